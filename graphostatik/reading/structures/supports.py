"""One support, as it is written under [supports] of any structure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatik import plane, space
from graphostatik.model.supports import Support
from graphostatik.reading.field import Field, components

KINDS = ("pin", "roller", "fixed", "guided", "spring")
_RIGID_BODY = "a rigid body stands on pins and rollers. For a guide or a spring, write it with [joints]."


def read_support(field: Field, dimension: int, up: str = "y", kinds: Sequence[str] = KINDS) -> Support:
    """One of the `kinds` by its name, a table, or the directions held. A roller bears along the axis `up`."""
    if field.value in ("guided", "spring") and field.value not in kinds:
        raise field.error(_RIGID_BODY)
    kind = field.choice(kinds) if isinstance(field.value, str) else None
    is_sprung = isinstance(field.value, Mapping) and "spring" in field.value
    if dimension == 3 and (is_sprung or kind in ("guided", "spring")):
        raise field.error("guides and springs are for plane structures. In space, let a bar stand for a spring.")
    if kind == "spring":
        raise field.error("a spring needs its stiffness, as in { spring = 500 }.")
    if kind:
        return _named(kind, dimension, up)
    if isinstance(field.value, Mapping) and field.value and dimension == 2:
        return support_in_table(field, kinds)
    items = field.items('"pin", "roller" or a list of the directions held')
    if items and not isinstance(items[0].value, list | tuple):
        items = [field]
    directions = [item.vector(dimension) for item in items]
    if not directions or not all(map(any, directions)):
        raise field.wrong('"pin", "roller" or directions that are not zero')
    held = tuple(map(space.unit, directions))
    if np.linalg.matrix_rank(np.array(held), tol=1e-6) < len(held):
        raise field.error("one direction follows from the others. List each direction held once.")
    return Support(held)


def read_body_support(field: Field) -> Support:
    """A pin, a roller, or a link such as { link = 150 }, which leaves its point at this angle."""
    if isinstance(field.value, Mapping) and "link" in field.value:
        return Support((components(1.0, field.table("link")["link"].number()),), is_link=True)
    return read_support(field, 2, kinds=("pin", "roller"))


def support_in_table(field: Field, kinds: Sequence[str] = KINDS, others: Sequence[str] = ()) -> Support:
    """A plane one, such as { type = "pin" } or { roller = 30 }. The caller reads the `others` among its keys."""
    keys = field.table(*others, "type", "roller", "spring")
    kind = keys["type"].otherwise("roller").choice(kinds)
    support = _named(kind, 2, "y")
    if keys["spring"].given or kind == "spring":
        if "spring" not in kinds:
            raise field.error(_RIGID_BODY)
        if support.holds_turn:
            raise field.error('a spring cannot hold the turn. Give it alone, or with type = "pin" to hold x too.')
        support = support._replace(spring=keys["spring"].positive())
    if not keys["roller"].given:
        return support
    if len(support.ways) > 1:
        raise field.error("only a roller has a track, or a guide. Leave out `type` or `roller`.")
    normal = complex(*components(1.0, keys["roller"].number())) * plane.UP
    return support._replace(ways=((normal.real, normal.imag),))


def _named(kind: str, dimension: int, up: str) -> Support:
    axes = space.axes(dimension)
    upright = (axes["xyz".index(up)],)
    ways = {"roller": upright, "spring": upright, "guided": axes[:1]}.get(kind, axes)
    return Support(ways, holds_turn=kind in ("fixed", "guided"))


def read_settlement(field: Field, name: str, support: Support) -> complex:
    """A depth or a vector, by which the support of this name moves."""
    move = field.point() if isinstance(field.value, list | tuple | Mapping) else field.number() * plane.DOWN
    if len(support.ways) == 1 and move and plane.are_parallel(move, complex(*support.ways[0]) * plane.UP):
        kind = "guide" if support.holds_turn else support.kind
        raise field.error(f"the {kind} at {name} is free to move that way, so nothing would follow from it.")
    return move

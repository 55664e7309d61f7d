"""The tables of a model file that describe a cross vault."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.errors import warn
from graphostatik.model.forms import ribs
from graphostatik.model.masonry.cross_vault import Courses, CrossVault, Rib
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.reading.field import Field

KEYS = ("cross_vault",)

_USUAL_STRIPS = 5
_MOST_STRIPS = 20
_MOST_OBLONG = 4  # the long side over the short one; beyond that the bay is a barrel vault with lunettes
_SEMICIRCLE = 5e-3  # of the rise: the half diagonal is no round number, so a rise that is meant to equal it is rounded

# In shares of the half diagonal.
_FLATTEST = 0.02
_STEEPEST = 4.0
_FLATTEST_STRIP = 0.001
_THINNEST_RIB = 0.001
_DEEPEST_RIB = 0.3


def read(fields: Mapping[str, Field], units: Units) -> CrossVault:
    own = fields["cross_vault"].table("spans", "rise", "load", "courses", "strips", "rib", "strip_rise", "edge_rises")
    corner = _corner(own["spans"])
    reach = abs(corner)
    rise = _rise(own["rise"], reach)
    courses = Courses(own["courses"].otherwise("parallel").choice(Courses))
    for key in ("strip_rise", "edge_rises"):
        if own[key].given and courses == Courses.PARALLEL:
            warn(f'{own[key].key}: it has no effect without `courses = "diagonal"`.')
    # Unless it is given, the strips are curved like a parabola through the groin's ends.
    strip_rise = rise * (corner.real * corner.imag / reach**2) ** 2
    if own["strip_rise"].given:
        strip_rise = _rise(own["strip_rise"], reach, _FLATTEST_STRIP)
    first, second = _for_both_sides(own["edge_rises"].otherwise(rise), "the rises of the edge arches AB and AD")
    return CrossVault(
        corner=corner,
        rise=rise,
        courses=courses,
        strips=own["strips"].otherwise(_USUAL_STRIPS).whole(2, _MOST_STRIPS),
        strip_rise=strip_rise,
        edge_rises=(_rise(first, reach), _rise(second, reach)),
        rib=_rib(own["rib"], reach, rise),
        loads=_loads(own["load"], fields["loads"], units),
    )


def _for_both_sides(field: Field, what: str) -> tuple[Field, Field]:
    wanted = f"{what}, as in [4, 6], or one number for both"
    if isinstance(field.value, int | float | str):
        return field, field
    items = field.items(wanted)
    if len(items) != 2:
        raise field.wrong(wanted)
    return items[0], items[1]


def _corner(field: Field) -> Point:
    first, second = (side.positive() for side in _for_both_sides(field, "the lengths of the sides AB and AD"))
    if max(first, second) > _MOST_OBLONG * min(first, second):
        raise field.error(
            f"one side is more than {_MOST_OBLONG} times the other, which is the limit. "
            "Treat so long a bay as a barrel vault, with [arch]."
        )
    return complex(first, second) / 2


def _rise(field: Field, reach: float, flattest: float = _FLATTEST) -> float:
    rise = field.positive()
    if not flattest * reach <= rise <= _STEEPEST * reach:
        raise field.wrong(f"a rise from {flattest * reach:.3g} to {_STEEPEST * reach:.3g} for these spans")
    return rise


def _rib(field: Field, reach: float, rise: float) -> Rib | None:
    if not field.given:
        return None
    own = field.table("shape", "depth")
    shape = own["shape"].otherwise("circular").choice(ribs.SHAPES)
    if shape == "circular" and rise > (1 + _SEMICIRCLE) * reach:
        raise own["shape"].error(
            f'a circular rib rises at most by half the diagonal, {reach:.4g}. Make it "pointed", or lower the rise.'
        )
    if shape == "pointed" and rise < reach:
        raise own["shape"].error(
            f'a pointed rib rises by more than half the diagonal, {reach:.4g}. Make it "circular", or raise it.'
        )
    depth = own["depth"].positive()
    deepest = _DEEPEST_RIB * reach
    if shape in ("elliptic", "parabolic"):  # the soffit must not fold where the centre line is most sharply curved
        deepest = min(deepest, reach**2 / (2 * rise))
    if shape == "elliptic":
        deepest = min(deepest, 2 * rise**2 / reach)
    thinnest = min(_THINNEST_RIB * reach, deepest)
    if not thinnest <= depth <= deepest:
        raise own["depth"].wrong(f"a depth from {thinnest:.3g} to {deepest:.3g} for this rib")
    return ribs.rib(shape, reach, rise, depth)


def _loads(own_weight: Field, cases: Field, units: Units) -> dict[str, float]:
    """Given for a square metre or a square foot. Each load case adds to the vault's own."""
    dead = own_weight.positive()
    added = {case: table.table("added")["added"].otherwise(0).within(0) for case, table in cases.entries()}
    return {case: (dead + more) * units.pressure_length**2 for case, more in (added or {"dead": 0.0}).items()}

"""The table [moving]."""

from __future__ import annotations

from collections.abc import Callable

from graphostatik import limits
from graphostatik.model.model import Structure
from graphostatik.model.moving import TO_THE_LEFT, TO_THE_RIGHT, Moving
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Framework
from graphostatik.problems.influence.tasks import task_for
from graphostatik.reading.combinations import cases_named
from graphostatik.reading.decimal_commas import TypedList, doubt_in
from graphostatik.reading.field import Field, warn_of_idle
from graphostatik.reading.results import own_name

_MOST_AXLES = 60
_HEADINGS = {"both": (TO_THE_RIGHT, TO_THE_LEFT), "right": (TO_THE_RIGHT,), "left": (TO_THE_LEFT,)}


def read_moving(table: Field, plate: Field, structure: Structure, always: tuple[str, ...]) -> Moving | None:
    """`always` are the load cases that count as permanent, unless the table names its own."""
    if not table.given:
        return None
    fields = table.table("deck", "lines", "train", "spacings", "heading", "uniform", "permanent")
    warn_of_idle(fields, heading="train")
    if fields["lines"].given and plate.peek("bars").given and not plate.peek("method").given:
        raise fields["lines"].error("plate.bars chooses the influence lines too. Keep one of the two.")
    train = _train(fields["train"], fields["spacings"])
    moving = Moving(
        lines=_lines(fields["lines"], structure),
        train=train,
        spacings=_spacings(fields["spacings"], len(train), isinstance(fields["train"].value, TypedList)),
        headings=_HEADINGS[fields["heading"].otherwise("both").choice(_HEADINGS)],
        uniform=fields["uniform"].positive() if fields["uniform"].given else 0.0,
    )
    moving = _with_deck(moving, fields["deck"], structure)
    permanent = fields["permanent"]
    cases = cases_named(permanent, structure.loads) if permanent.given else always
    moving = moving._replace(permanent=tuple(dict.fromkeys(cases)))
    task = task_for(structure, moving)  # it refuses what the structure does not have
    if permanent.given and task.permanent != moving.permanent:
        raise permanent.error(
            "these load cases cannot be added. That needs a train or a uniform, and a line other than M.max; on an "
            f"arch, point loads on its outline; and in a determinate frame or beam, up to {limits.FRAME_BARS} bars."
        )
    return moving._replace(permanent=task.permanent)


def _listed(field: Field, read: Callable[[Field], list[Field]] = Field.items) -> list[Field]:
    """One value may stand for a list of it."""
    if isinstance(field.value, str | int | float):
        return [field]
    items = read(field)
    if field.given and not items:
        raise field.error("is empty. Fill it, or leave it out.")
    return items


def _lines(field: Field, structure: Structure) -> tuple[str, ...]:
    items = _listed(field)
    limits.at_most(len(items), limits.DIVISIONS, "influence lines")
    return tuple(dict.fromkeys(own_name(item.name(), structure) for item in items))


def _train(field: Field, spacings: Field) -> tuple[float, ...]:
    axles = _listed(field)
    if not _are_counted(axles, spacings):
        axles = _listed(field, Field.series)
    limits.at_most(len(axles), _MOST_AXLES, "axles")
    return tuple(axle.positive() for axle in axles)


def _are_counted(axles: list[Field], spacings: Field) -> bool:
    """Whether the spacings bear out their number, so that no decimal comma can have made an axle."""
    is_list = isinstance(spacings.value, list | tuple)
    return is_list and len(spacings.value) == len(axles) - 1 and not doubt_in(spacings.value)


def _spacings(field: Field, axles: int, is_train_tight: bool) -> tuple[float, ...]:
    """Who leaves out the spaces in the train does so here too, and means no decimal comma by it."""
    gaps = max(axles - 1, 0)
    if isinstance(field.value, int | float) and gaps:
        return (field.positive(),) * gaps
    items = field.items("a list of the distances from axle to axle")
    spacings = tuple(item.positive() for item in items)
    if not axles and spacings:
        raise field.error("these are the distances between axles. Give the axle loads too, as in train = [80, 80].")
    if len(spacings) != gaps:
        raise field.wrong(
            f"the {gaps} distance(s) between the {axles} axle(s) of the train, or one number for all", gaps
        )
    if not is_train_tight:
        field.series(is_counted=True)
    return spacings


def _with_deck(moving: Moving, field: Field, structure: Structure) -> Moving:
    items = _listed(field)
    limits.at_most(len(items), limits.DIVISIONS, "places on a deck")
    if isinstance(structure, Beam):
        items = _listed(field, lambda own: own.series(is_ordered=True))
        return moving._replace(cross_girders=tuple(item.within(0, structure.length) for item in items))
    joints = [joint for item in items for joint in _joints(item.name(), structure)]
    return moving._replace(deck=tuple(dict.fromkeys(joints)))


def _joints(name: str, structure: Structure) -> list[str]:
    """A group of bars stands for all its joints."""
    if not isinstance(structure, Framework) or name in structure.joints:
        return [name]
    return [joint for bar in structure.bars if bar.group == name for joint in (bar.start, bar.end)] or [name]

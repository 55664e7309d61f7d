"""The handles in a force plan: its pole, and the points that free joints can follow."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from graphostatik.board.marks import Spot
from graphostatik.comparison.catalogue import method_for
from graphostatik.editor.building import Builder
from graphostatik.editor.handling import Changes, Handle, Move, Moved, number_text, number_value, vector_values
from graphostatik.editor.outcomes import Outcome
from graphostatik.model.model import truss_of
from graphostatik.model.plane.body import Body
from graphostatik.plane import Point, box_of
from graphostatik.reading.rewriting import Change, tidy
from graphostatik.reading.writing_out import written
from graphostatik.space import Vector
from graphostatik.wording import decimals_for, plain

_POLE = "O"
_DIGITS = 5


def _pole(outcome: Outcome) -> Handle | None:
    """If the method has a use for one that is set."""
    route = outcome.method.routes.get(outcome.model.kind) if outcome.method else None
    for figure in outcome.others if route and "pole" in route.heeds else ():
        for number, part in enumerate(figure.parts):
            spots = (entry.mark for entry in part.entries if isinstance(entry.mark, Spot))
            for spot in spots if part.scale.kind == "force" else ():
                if spot.label is not None and plain(spot.label) == _POLE:
                    return Handle("pole", "Pole", spot.at, figure=figure.id, part=number)
    return None


def free_pole(outcome: Outcome) -> Iterator[Handle]:
    handle = _pole(outcome)
    if handle is None:
        return
    pole = handle.at or 0j
    unit = outcome.model.units.force

    def write(to: Vector) -> Changes:
        changes = [Change(("plate", "pole"), written(to))]
        if outcome.method and outcome.method != method_for(outcome.model, None):  # a file's pole is for its own method
            changes.append(Change(("plate", "method"), outcome.method.name))
        return changes

    def moved(move: Move) -> Moved:
        to = move.to(pole)
        return Moved(write((to.real, to.imag)), f"pole ({number_text(to.real)}, {number_text(to.imag)}) {unit}")

    removal = None if outcome.model.settings.pole is None else lambda: [Change(("plate", "pole"), None)]
    values = partial(vector_values, (pole.real, pole.imag), unit, write)
    yield handle._replace(moved=moved, values=values, removal=removal)


def pole_of_thrust(outcome: Outcome, body: Body) -> Iterator[Handle]:
    """Through two points, the pole's distance is the thrust, and it slides on a parallel to their chord."""
    handle = _pole(outcome)
    if handle is None or len(body.through) != 2:  # three points fix it
        return
    thrust, unit = body.thrust, outcome.model.units.force
    way = 1 if (handle.at or 0j).real * thrust > 0 else -1

    def moved(move: Move) -> Moved:
        new = move.along(thrust, way * move.shift.real)
        return Moved([Change(("funicular", "thrust"), tidy(new))], f"thrust {number_text(new)} {unit}")

    value = number_value(f"Thrust in {unit}", thrust, "funicular", "thrust")
    yield handle._replace(moved=moved, values=lambda: [value])


def _rounded(new: Vector, old: Vector, decimals: int) -> Vector:
    return tuple(part if part == was else round(part, decimals) for part, was in zip(new, old, strict=True))


def plan_point_handles(builder: Builder, outcome: Outcome) -> Iterator[Handle]:
    model = outcome.model
    construction = outcome.construction
    plan = next((figure for figure in outcome.others if figure.is_force_plan), None)
    if construction is None or plan is None or model.wanted is None or not model.wanted.free:
        return
    from graphostatik.shaping.pulling import movable_points, pulled

    truss = truss_of(model)
    is_exact = bool(model.wanted.forces or model.wanted.equal or truss.shaped)  # rounding would spoil those
    decimals = decimals_for(box_of(truss.points.values()).size, _DIGITS)

    def moved(letter: str, start: Point, move: Move) -> Moved:
        joints = pulled(model, outcome.case, construction.choices, letter, start + move.shift * move.scale)
        if not is_exact:
            joints = {joint: _rounded(at, builder.joints[joint], decimals) for joint, at in joints.items()}
        return Moved(builder.with_joints_at(joints, keeping_loads=True), "")

    for letter, at in movable_points(model, outcome.case, construction).items():
        yield Handle(f"space:{letter}", "Point of the force plan", at, partial(moved, letter, at), figure=plan.id)

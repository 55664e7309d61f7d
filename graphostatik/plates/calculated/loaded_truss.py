"""What the plates of calculations share: a pin-jointed truss under some loads, and columns of numbers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping

from graphostatik import plane, space
from graphostatik.board.board import Board
from graphostatik.board.construction import Cell, Scale
from graphostatik.board.marks import Role, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.members import load_label
from graphostatik.draughting.views import space_view, truss_view
from graphostatik.draughting.views.space_givens import FEW_LOADS, loads_of
from graphostatik.draughting.views.space_view import View
from graphostatik.errors import ModelError, suggestion
from graphostatik.model.model import Model, find_case, truss_of
from graphostatik.model.truss import Framework
from graphostatik.wording import Number, Words, decimals_for, join

BLANK = Cell("")
_UNSTRESSED = 1e-9  # of the largest force
_MOST_DECIMALS = 8
_AS_NEAR = 1e-6  # of the plan's size
_TRUSS = Scale("truss", "length")


def stressed(forces: Mapping[str, float]) -> list[str]:
    noise = _UNSTRESSED * max(map(abs, forces.values()))
    return [bar for bar, force in forces.items() if abs(force) > noise]


def draw_senses(sketch: Sketch, model: Model, view: View, forces: Mapping[str, float]) -> None:
    """The bars in tension and in compression. The idle ones are hairlines."""
    truss = truss_of(model)
    carrying = set(stressed(forces))
    for bar in truss.bars:
        role = sense(forces[bar.name]) if bar.name in carrying else Role.OUTLINE
        sketch.line(view(truss.places[bar.start]), view(truss.places[bar.end]), role, subject=bar.name)
    if truss.dimension == 2:
        truss_view.draw_bearings(sketch, truss)


def draw_loaded(
    board: Board,
    figure: str,
    title: Words,
    model: Model,
    case: str,
    forces: Mapping[str, float],
    named: Iterable[str] = (),
) -> None:
    """With its loads, and the joints that the stressed bars are named after. In space, in elevation and plan."""
    truss = truss_of(model)
    sketch = board.sketch(figure, title, _TRUSS)
    if truss.dimension == 2:
        truss_view.draw_loads(sketch, model, case)
        if truss.frame_loads_of(case).imposes or not model.shows_provenance:  # so that the task can be set again
            truss_view.state_shape(sketch, model)
            named = truss.joints
        truss_view.state_supports(sketch, model)
    else:
        draw_senses(sketch, model, space.elevation, _in_front(truss, forces))
        space_view.draw_loads(sketch, model, case, space.elevation, "elevation", with_sizes=False)
        sketch = board.sketch(figure, title, _TRUSS, place="below")
        space_view.draw_loads(sketch, model, case, space.plan, "plan", with_sizes=False)
        _state_loads(board, figure, model, case)
    draw_senses(sketch, model, space.plan, forces)
    ends = {joint for bar in stressed(forces) for joint in (truss.bar[bar].start, truss.bar[bar].end)}
    ends.update(named)
    letter_joints(sketch, model, space.plan, [joint for joint in truss.joints if joint in ends])


def _state_loads(board: Board, figure: str, model: Model, case: str) -> None:
    """Under the figure, where they hide no bar."""
    loads = loads_of(truss_of(model), case)
    if len(loads) <= FEW_LOADS:
        for joint, load in loads.items():
            size = truss_view.force_label(model, space.length(load))
            board.write_under(figure, join(load_label(model, case, joint, loads), " = ", size))


def _in_front(truss: Framework, forces: Mapping[str, float]) -> dict[str, float]:
    """The forces of the bars in the nearer half, which would hide the others in the elevation."""
    box = plane.box_of(truss.points.values())
    middle = box.centre.imag + _AS_NEAR * box.size
    shown = dict(forces)
    for bar in truss.bars:
        if (truss.points[bar.start] + truss.points[bar.end]).imag / 2 > middle:
            shown[bar.name] = 0.0
    return shown


def letter_joints(sketch: Sketch, model: Model, view: View, joints: Iterable[str]) -> None:
    for joint in joints:
        sketch.spot(view(truss_of(model).places[joint]), truss_view.joint_label(model, joint), joint)


def figure_cell(value: float | None, decimals: int, signed: bool = True) -> Cell:
    return BLANK if value is None else Cell(Number(value, decimals, signed))


def decimals_of(values: Iterable[float], digits: int = 4) -> int:
    """As many as give the largest value so many digits."""
    return decimals_for(max(map(abs, values), default=0.0), digits)


def decimals_in_print(values: Collection[float]) -> int:
    """As many as the book gives, so that none of its digits is lost and none made up.

    >>> decimals_in_print([110.23, -112.4, 3])
    2
    """
    enough = (count for count in range(_MOST_DECIMALS) if all(round(value, count) == value for value in values))
    return next(enough, _MOST_DECIMALS)


def printed_on_plate(model: Model, case: str, known: Collection[str]) -> Mapping[str, float]:
    """A book's values for the steps of a calculation, which only its own plate has names for."""
    by_case = {find_case(name, model.cases): values for name, values in model.settings.printed}
    values = by_case.get(case, {})
    for name in values:
        if name not in known:
            raise ModelError(f'plate.printed.{case}: this plate has no value "{name}". {suggestion(name, known)}')
    return values

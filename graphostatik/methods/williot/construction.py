"""The course of the construction: the stretches, Williot's plan, Mohr's figures, and the displaced truss."""

from __future__ import annotations

from functools import partial
from statistics import geometric_mean, median

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Layout, Rank, Sign
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.draughting import plausibility
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.stiffness import bar_sections
from graphostatik.methods.williot.drawing import Draughtsman
from graphostatik.methods.williot.fixing import choose_beginning
from graphostatik.methods.williot.plan import DISPLACEMENT, Plan, offsets_by_trial
from graphostatik.methods.williot.stretches import (
    Stretches,
    find_stretches,
    refuse_without_stiffness,
    stretch_tables,
    stretch_terms,
)
from graphostatik.methods.williot.turning import Points
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.wording import Number, join, say
from graphostatik.wording.provenance import provenance

_TRUSS = "truss"
_WANTED_PLAN = 140.0  # millimetres, since all its names stand at the short stretches
_DISPLACED = LENGTH._replace(wanted_size=55.0)
# The greatest displacement is shown about this long: as a share of the truss's size, and of its usual bar.
_OF_TRUSS = 0.06
_OF_BAR = 0.3
_SHORT = 0.06  # of the plan's size
_MOST_DETAILED = 20  # bars
_SLIGHT = 0.1  # of the greatest stretch: what is less could be shown on no paper, so it asks for none


def construct(model: Model, case: str, board: Board) -> None:
    """
    >>> import graphostatik as gs
    >>> board = Board()
    >>> construct(gs.load("williot-girder"), "main", board)
    >>> str(board.finish().findings["B.ux"].found)
    'drawn'
    """
    truss = truss_of(model)
    refuse_without_stiffness(truss)
    _doubt_sections(board, model)
    title = say("figure.truss", unit=model.units.length)
    structure = board.sketch(_TRUSS, title, LENGTH, is_key=True)
    stretches = find_stretches(model, case, board)
    order, bodies = choose_beginning(board, truss, stretches)
    offsets = offsets_by_trial(board.scrap(DISPLACEMENT), truss, stretches, order)
    scale = DISPLACEMENT._replace(finest=_usual_stretch(stretches), wanted_size=_WANTED_PLAN)
    sketch = board.sketch("displacements", say("figure.williot"), scale)
    plan = Plan(sketch, truss, stretches, order, offsets)
    draughtsman = Draughtsman(model, plan)
    board.set_task(say("task.williot" if bodies else "task.williot_plain", terms=stretch_terms(truss, case)))
    board.tabulate(Layout.DISPLACEMENTS, Sign(say("note.displacement_signs"), r"\.uy$"))
    board.directions.append(draughtsman.beginning())
    lines = say("note.williot_free_lines") if truss.free_stretches(case) else provenance(say("note.williot_lines"))
    board.remarks.append(join(draughtsman.beginning(), " ", lines if any(stretches.bars.values()) else ""))
    if truss.springs:
        board.directions.append(say("note.williot_springs"))
        board.remarks.append(say("note.williot_springs"))
    for line in stretches.spring_sums:
        sketch.write_under(line)

    draughtsman.draw_plan()
    moves = draughtsman.read_displacements(draughtsman.draw_correction(bodies) if bodies else None)
    board.tables[:0] = stretch_tables(model, case, board, stretches.bars)
    has_room = model.shows_provenance or bool(model.settings.figures) or not _needs_detail(plan)
    _draw_displaced(board, truss, moves, Rank.SIDE if has_room else Rank.SPARE)
    if has_room:
        board.directions.append(say("task.williot_displaced"))
    else:  # its short stretches then need no larger paper
        board.rescale(sketch.figure, scale._replace(finest=0.0))
    if board.inked:
        truss_view.draw_truss(structure, model)
        truss_view.draw_loads(structure, model, case, adds_up=False)
        structure.write_under(bar_sections(truss, model.units, partial(truss_view.bar_label, model)), GIVEN)


def _doubt_sections(board: Board, model: Model) -> None:
    """Only the stoutest is named. A group is judged by its longest bar, since any truss may have a stub."""
    truss = truss_of(model)
    longest = {bar.group: truss.length(bar) for bar in sorted(truss.bars, key=truss.length)}
    group = max(longest, key=lambda own: truss.sections[own].area / longest[own] ** 2)
    plausibility.doubt_area(board, truss.sections[group].area, longest[group], model.units)


def _usual_stretch(stretches: Stretches) -> float:
    sizes = stretches.sizes
    least = _SLIGHT * max(sizes)
    return geometric_mean(max(size, least) for size in sizes)


def _needs_detail(plan: Plan) -> bool:
    """Whether stretches that are short beside the plan meet. Their detail then takes the displaced truss's room."""
    least = _SHORT * plane.box_of(plan.points.values()).size
    short = {name for name, stretch in plan.stretches.bars.items() if 0 < abs(stretch) < least}
    meet = any(sum(bar.name in short for bar in bars) > 1 for bars in plan.truss.bars_at.values())
    return meet and len(plan.truss.bars) < _MOST_DETAILED


def _draw_displaced(board: Board, truss: Framework, moves: Points, rank: Rank) -> None:
    box = plane.box_of(truss.points.values())
    greatest = float(max(map(abs, moves.values())))
    plausibility.doubt_displacement(board, greatest, box.size)
    shown = min(_OF_TRUSS * box.size, _OF_BAR * median(map(truss.length, truss.bars)))
    times = plane.round_number(shown / greatest)
    board.step(say("step.williot_displaced", times=Number(times)))
    caption = say("figure.displaced", times=Number(times))
    title = say("figure.displaced_truss")
    shown_on = _TRUSS if rank == Rank.SPARE else ""  # in a lesson
    sketch = board.sketch("displaced", title, _DISPLACED, caption=caption, rank=rank, copy_of=shown_on)
    places = {joint: sketch.lay_off(at, times * moves[joint]) for joint, at in truss.points.items()}
    for bar in truss.bars:
        sketch.add(Stroke((truss.points[bar.start], truss.points[bar.end]), Role.OUTLINE), GIVEN)
        sketch.line(places[bar.start], places[bar.end], Role.DEFLECTED)
    for joint, place_now in places.items():
        sketch.add(Spot(place_now, subject=joint))

"""The girder whose diagonals are unstressed, and the truss with one force in its whole chord.

The force plan comes first. The sought chord is then drawn from the left support, each bar parallel to its force, to
where it meets its strut. That the last bar arrives at the right support is the draughtsman's check.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.truss_view import bar_label, force_label, named_loads
from graphostatik.methods.shape import girder_plan, girder_view, results, trial
from graphostatik.methods.shape.girder_plan import LoadLine
from graphostatik.methods.shape.girder_view import Placed
from graphostatik.model.model import Model, truss_of
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.problems.shapes import Girder
from graphostatik.wording import Number, Words, join, listed, named, say


def construct(model: Model, case: str, girder: Girder, board: Board) -> None:
    board.directions.append(_numbering(model, girder))
    _state_task(model, girder, board)
    structure = board.sketch("truss", say("figure.truss", unit=model.units.length), LENGTH, is_key=True)
    plan = board.sketch("plan", say("figure.force_plan"), FORCE)
    line, points = _force_plan(model, case, girder, plan)
    ways = girder_plan.measure_chords(plan, model, girder, line, points)
    placed = _sought_chord(structure, plan, model, girder, line, points, ways)
    for bar in girder.diagonals:
        board.repeat(bar, by_inspection())
    if board.inked:
        girder_view.draw_girder(structure, model, case, girder, placed)
    board.step(say("shape.step_ordinates"))
    _measure_shape(structure, model, {joint: own.at for joint, own in placed.items()}, girder.given.joints[0])
    _measure_ordinates(structure, girder, placed)
    if board.inked:
        girder_view.draw_ordinates(board, model, girder, placed)


def _state_task(model: Model, girder: Girder, board: Board) -> None:
    """A remark has the wish in numbers, for the finished plate, which has no task."""
    chord = listed(map(named, girder.sought.joints), "-")
    if girder.chord_force is not None:
        force = _signed(model, girder.chord_force)
        board.set_task(say("shape.task_one_force", chord=chord, force=force))
        board.remarks += [say("shape.wanted_one_force", force=force), say("shape.note_one_force")]
        return
    if girder.wish is not None:
        words = {"bar": named(girder.wish.bar), "force": _signed(model, girder.wish.force)}
        size = say("shape.task_wish", **words)
        wish = say("shape.wanted_force", **words)
    else:
        at = truss_of(model).points
        joint = girder.sought.joints[girder.held or 0]
        depth = abs(at[joint] - at[girder.given.joints[girder.held or 0]])
        size = say("shape.task_held", joint=named(joint))
        wish = say("shape.wanted_depth", joint=named(joint), depth=join(Number(depth), " ", model.units.length))
        board.directions.append(say("shape.task_level_force", joint=named(joint)))
    board.set_task(say("shape.task_posts", chord=chord, size=size))
    board.remarks += [wish, say("shape.note_posts")]


def _numbering(model: Model, girder: Girder) -> Words:
    """A worksheet's table asks for bars that its figure does not show yet."""
    chord = listed(bar_label(model, bar) for bar in girder.sought.bars)
    struts = listed(bar_label(model, bar) for bar in girder.struts)
    return say("shape.task_numbers", chord=chord, struts=struts)


def _signed(model: Model, force: float) -> Words:
    return join("+" if force > 0 else "", force_label(model, force))


def _force_plan(model: Model, case: str, girder: Girder, plan: Sketch) -> tuple[LoadLine, list[Point]]:
    """The load line, and the point of each panel."""
    at = truss_of(model).points
    loads = named_loads(model, case)
    left = girder.given.joints[0]
    right = girder.given.joints[-1]
    beam = trial.trial_funicular(plan.board, {left: at[left].real, right: at[right].real}, list(loads.values()))
    reactions = trial.reactions(beam, left, right)
    pull = None
    if girder.held is not None:
        joint = girder.sought.joints[girder.held]
        depth = (at[girder.given.joints[girder.held]] - at[joint]).imag
        pull = trial.level_force(beam, at[joint].real, depth, named(joint))
    line = girder_plan.lay_off_loads(plan, girder, loads, reactions)
    if girder.chord_force is not None:
        return line, girder_plan.points_on_circle(plan, model, girder, line, girder.chord_force)
    if pull is None:
        through = girder_plan.point_of_wish(plan, model, girder, line)
    else:
        through = girder_plan.point_at_level_force(plan, line, pull)
    return line, girder_plan.points_on_vertical(plan, model, girder, line, through)


def _sought_chord(
    structure: Sketch,
    plan: Sketch,
    model: Model,
    girder: Girder,
    line: LoadLine,
    points: Sequence[Point],
    ways: Sequence[Point],
) -> dict[str, Placed]:
    """Every joint, with its place and the step in which the drawing reaches it."""
    board = plan.board
    placed = {joint: Placed(truss_of(model).points[joint]) for joint in girder.given.joints}
    for panel, (before, after) in enumerate(pairwise(points)):
        strut = girder.struts[panel]
        last, joint = girder.sought.joints[panel : panel + 2]
        opposite = girder.given.joints[panel + 1]
        is_upright = girder.chord_force is None
        board.step(_caption(model, girder, panel), joint)
        results.point_out(plan, line.sought[panel], before)
        foot = placed[opposite].at
        at = structure.apex(placed[last].at, ways[panel], foot, UP if is_upright else after - before)
        placed[joint] = Placed(at, board.now)
        girder_plan.measure_bar(plan, model, strut, (after, before), line.sense * (at - foot))
    last, right = girder.sought.joints[-2:]
    miss = plane.cross(ways[-1], plane.unit(placed[right].at - placed[last].at))
    board.closes_within(miss * board.findings[girder.sought.bars[-1]].value)
    key = "shape.step_closing" if girder.diagonals else "shape.step_closing_alone"
    board.step(say(key, bar=bar_label(model, girder.sought.bars[-1]), support=named(right)), right)
    results.point_out(plan, line.sought[-1], points[-1])
    return placed


def _caption(model: Model, girder: Girder, panel: int) -> Words:
    return say(
        "shape.step_post" if girder.chord_force is None else "shape.step_strut",
        last=named(girder.sought.joints[panel]),
        joint=named(girder.sought.joints[panel + 1]),
        opposite=named(girder.given.joints[panel + 1]),
        bar=bar_label(model, girder.sought.bars[panel]),
        strut=bar_label(model, girder.struts[panel]),
    )


def _measure_ordinates(structure: Sketch, girder: Girder, placed: Mapping[str, Placed]) -> None:
    """As the found chord would be set out: each joint's height over the first, and its run from the one before."""
    board = structure.board
    first, *within, _ = girder.sought.joints
    for joint in within:
        board.repeat(f"{joint}.height", structure.measure(placed[first].at, placed[joint].at, UP), "length")
    if girder.chord_force is not None:
        for before, joint in pairwise(girder.sought.joints):
            board.repeat(f"{joint}.run", structure.measure(placed[before].at, placed[joint].at, RIGHT), "length")


def _measure_shape(structure: Sketch, model: Model, places: Mapping[str, Point], support: str) -> None:
    board = structure.board
    truss = truss_of(model)
    assert model.wanted is not None
    for joint, axes in model.wanted.free.items():
        for axis, way, origin in zip("xy", (RIGHT, UP), truss.joints[support], strict=True):
            if axis in axes:
                value = results.coordinate(structure, places[support], places[joint], way, origin)
                board.record(f"{joint}.{axis}", value, "length")
    lengths = {bar.name: structure.distance(places[bar.start], places[bar.end]) for bar in truss.bars}
    results.state_load_path(structure, model, ((board.findings[bar].value, lengths[bar]) for bar in lengths))

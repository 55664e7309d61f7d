"""The normal forces, shears and moments of a plane frame, drawn on its bars. Moments lie on the stretched side."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Role, Spot, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.brackets import with_brackets_apart
from graphostatik.draughting.views.frame_ordinates import Diagram
from graphostatik.draughting.views.frame_signs import outer_side
from graphostatik.draughting.views.frame_stations import LETTERS, Stations, is_nil
from graphostatik.draughting.views.frame_values import Values
from graphostatik.draughting.views.frame_view import beams_of, is_rigid
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.plane import UP, unit
from graphostatik.wording import Symbol, listed, named, say

_FIBRE = 0.014  # of the frame's size: from a bar to the dashes along it
_SIMPLE_BARS = 3  # of a cantilever, which has no construction on it
_FLAT = 0.7  # of its width: the diagrams of a lower frame have room for more, one above the other
_LOW = 0.2  # of its height: that of the bars that bend
_HEADROOM = 0.14  # of its size, so that the shears' caption is not taken for the moments'
_SCALE = Scale("diagrams", "diagram", demand=0.8, claim=1.4, least_size=68.0)  # so that a student can draw in them
_SCALE_IF_FLAT = _SCALE._replace(least_size=80.0)
_SCALE_IF_SIMPLE = _SCALE._replace(least_size=54.0)  # so that one page will do


def draw_diagrams(board: Board, model: Model, case: str, stations: Stations) -> None:
    """A step for each. The stations give their shape, and the findings their numbers.

    One that is nil keeps its axes, or a worksheet would give that away.
    """
    notation = model.notation
    side = say(f"figure.{notation.moment_side}_side")
    truss = truss_of(model)
    beams = beams_of(truss, case)
    stations = {bar: own for bar, own in stations.items() if bar in beams}
    box = plane.box_of(truss.points.values())
    scale = _SCALE_IF_FLAT if box.height < _FLAT * box.width else _SCALE
    if len(truss.bars) <= _SIMPLE_BARS and len(truss.supports) == 1:
        scale = _SCALE_IF_SIMPLE
    apart = with_brackets_apart(model)
    bent = plane.box_of(truss.points[joint] for bar in stations for joint in (truss.bar[bar].start, truss.bar[bar].end))
    is_strutted = bent.height < _LOW * box.height  # so shears and moments together are as tall as the normal forces
    drawn = []
    for quantity in LETTERS:
        board.step(say("step.frame_moment", side=side) if quantity == "moment" else say(f"step.frame_{quantity}"))
        caption = say(f"figure.{quantity}_diagram", unit=model.units.of("moment" if quantity == "moment" else "force"))
        title, is_below = say("figure.inner_forces"), is_strutted and quantity == "moment"
        sketch = board.sketch(
            "diagrams", title, scale, caption=caption, rank=Rank.SIDE, place="below" if is_below else "flow"
        )
        if not sketch.inked:
            continue
        _draw_axes(sketch, apart, quantity, beams)
        _link_brackets(sketch, truss, truss_of(apart))
        if is_nil(stations, quantity, box.size):
            nil = say("figure.is_nil", letter=Symbol(LETTERS[quantity]))
            sketch.add(Spot(box.centre, nil, bare=True, toward=UP))
        else:
            diagram = Diagram(sketch, apart, truss, quantity, stations)
            Values(sketch, diagram, case).letter(diagram.draw())
        drawn.append(sketch)
    _give_like_room(drawn if bent == box else drawn[1:])  # struts may reach far beyond what bends
    if drawn and is_strutted:
        top = max(point.imag for entry in drawn[-1].entries for point in points_of(entry.mark))
        drawn[-1].give(Spot(complex(box.centre.real, top + _HEADROOM * box.size), bare=True))
    if drawn:  # they stand with the diagrams, which may be overleaf
        signs = [say(f"figure.frame_{notation.moment_sign}")] if notation.moment_sign else []
        sentences = (say("figure.frame_shear_sign"), say("figure.frame_moment_side", side=side), *signs)
        drawn[-1].write_under(listed(sentences, " "), GIVEN)
        if brackets := [named(bar.name) for bar in truss.bars if bar not in truss_of(apart).bars]:
            drawn[-1].write_under(say("figure.drawn_apart", bars=listed(brackets)), GIVEN)


def _draw_axes(sketch: Sketch, model: Model, quantity: str, beams: Collection[str]) -> None:
    """A bar that does not bend is only among the normal forces. A diagram letters the joints anew, round its values."""
    truss = truss_of(model)
    points = truss.points
    bars = [bar for bar in truss.bars if quantity == "normal" or bar.name in beams]
    gap = _FIBRE * plane.box_of(points.values()).size
    for bar in bars:
        start, end = points[bar.start], points[bar.end]
        sketch.give(Stroke((start, end), Role.BAR if bar.name in beams else Role.OUTLINE, subject=bar.name))
        if quantity == "moment" and model.notation.moment_sign:
            inward, inset = -gap * outer_side(truss, bar), gap * unit(end - start)
            sketch.give(Stroke((start + inward + inset, end + inward - inset), Role.CONSTRUCTION))
    for joint in dict.fromkeys(joint for bar in bars for joint in (bar.start, bar.end)):
        is_held = len(truss.bars_at[joint]) > 1 or joint in truss.supports
        if is_held and not is_rigid(truss, joint):
            sketch.give(Spot(points[joint]))
        runs = [unit(points[bar.other(joint)] - points[joint]) for bar in truss.bars_at[joint] if bar in bars]
        if is_rigid(truss, joint) and len(runs) == 2 and plane.are_parallel(*runs):  # nothing else shows its place
            tick = (points[joint] - gap * runs[0] * UP, points[joint] + gap * runs[0] * UP)
            sketch.give(Stroke(tick, Role.OUTLINE))
        away = -sum(runs) + 0.01 * UP
        letter = Spot(points[joint], truss_view.joint_label(model, joint), bare=True, toward=away)
        sketch.prompt(letter)


def _link_brackets(sketch: Sketch, whole: Framework, apart: Framework) -> None:
    for bar, moved in zip(whole.bars, apart.bars, strict=True):
        for root, own in ((bar.start, moved.start), (bar.end, moved.end)):
            if root != own:
                sketch.give(Stroke((whole.points[root], apart.points[own]), Role.PROJECTOR))


def _give_like_room(sketches: Sequence[Sketch]) -> None:
    """So their captions stand in line, and on a worksheet no gap tells on which side a diagram lies."""
    points = [point for sketch in sketches for entry in sketch.entries for point in points_of(entry.mark)]
    for sketch in sketches:
        sketch.give(*(Spot(corner, bare=True) for corner in plane.box_of(points)))

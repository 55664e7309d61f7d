"""The girder in ink. The sought chord is dated with the steps that find it, so no worksheet shows it."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, force_noise
from graphostatik.board.marks import Chain, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.givens import draw_dimensions, load_words
from graphostatik.methods.shape.results import draw_ordinate, height_of, length_decimals
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar
from graphostatik.plane import RIGHT, UP, Point
from graphostatik.problems.shapes import Girder
from graphostatik.wording import listed, say

_NARROWEST = 0.11  # of the span: a panel that has room for an ordinate's number
_BEYOND = 0.05  # of the span: how far the verticals reach past the sought chord


class Placed(NamedTuple):
    at: Point
    step: int = GIVEN


def draw_girder(sketch: Sketch, model: Model, case: str, girder: Girder, placed: Mapping[str, Placed]) -> None:
    """In the step that closes the sought chord."""
    truss = truss_of(model)
    noise = force_noise(sketch.board.findings)
    for bar in truss.bars:
        ends = (placed[bar.start].at, placed[bar.end].at)
        step = _step_of(bar, girder, placed, sketch.board.now)
        truss_view.draw_bar(sketch, bar.name, ends, noise, since=step)
        if model.labels.get(bar.name) != "":
            sketch.add(Stroke(ends, Role.LABEL, truss_view.bar_label(model, bar.name), bar.name), step)
        truss_view.draw_sense(sketch, bar.name, ends, noise, since=step)
    known = [joint for joint in placed if model.wanted and joint not in model.wanted.free]
    for joint, own in placed.items():
        sketch.add(Spot(own.at, truss_view.joint_label(model, joint), joint), GIVEN if joint in known else own.step)
    draw_dimensions(sketch, [truss.points[joint] for joint in known])
    if girder.chord_force is None:
        _draw_verticals(sketch, model, case, girder, placed)
    _draw_loads(sketch, model, case, girder, placed)
    truss_view.draw_bearings(sketch, truss)
    truss_view.draw_reactions(sketch, truss)


def _step_of(bar: Bar, girder: Girder, placed: Mapping[str, Placed], closing: int) -> int:
    if bar.name in (*girder.diagonals, girder.sought.bars[-1]):
        return closing
    return max(placed[bar.start].step, placed[bar.end].step)


def _outward(girder: Girder, placed: Mapping[str, Placed]) -> Point:
    """Up or down, from the given chord toward the sought one."""
    pairs = zip(girder.given.joints, girder.sought.joints, strict=True)
    return plane.unit(sum(placed[sought].at.imag - placed[given].at.imag for given, sought in pairs) or 1) * UP


def _tip(joint: str, girder: Girder, placed: Mapping[str, Placed]) -> Point:
    """The end of a joint's vertical. All reach to one level, and so betray nothing of the shape."""
    points = [own.at for own in placed.values()]
    vertical = plane.Line(placed[joint].at, _outward(girder, placed))
    return plane.span(vertical, points, _BEYOND * plane.box_of(points).width)[1]


def _draw_verticals(sketch: Sketch, model: Model, case: str, girder: Girder, placed: Mapping[str, Placed]) -> None:
    """Each stands until its joint is found. Under a load it stays, as its line of action."""
    loaded = truss_view.named_loads(model, case)
    for given, joint in zip(girder.given.joints[1:-1], girder.sought.joints[1:-1], strict=True):
        tip = _tip(joint, girder, placed)
        found = placed[joint]
        sketch.add(Stroke((placed[given].at, tip), Role.ACTION, subject=joint), GIVEN, found.step)
        if joint in loaded:
            sketch.add(Stroke((found.at, tip), Role.ACTION, subject=joint), found.step)


def _draw_loads(sketch: Sketch, model: Model, case: str, girder: Girder, placed: Mapping[str, Placed]) -> None:
    outward = _outward(girder, placed)
    loads = truss_view.named_loads(model, case)
    for joint, load in loads.items():
        at = placed[joint].at
        side = -outward if joint in girder.given.joints[1:-1] else UP
        if joint not in girder.given.joints:
            at = _tip(joint, girder, placed)
            side = outward
        pulls = plane.dot(side, load.vector) > 0
        sketch.add(Pointer(at, load.vector, Role.LOAD, load.label, pulls, joint=joint), GIVEN)
    sizes = (load_words(load.label, load.vector, model.units.force) for load in loads.values())
    sketch.write_under(listed(sizes, ";   "), GIVEN)


def draw_ordinates(board: Board, model: Model, girder: Girder, placed: Mapping[str, Placed]) -> None:
    """The found chord once more, alone, as it would be set out. Among the bars its dimensions would be lost."""
    points = [placed[joint].at for joint in girder.sought.joints]
    base = points[0]
    span = (points[-1] - base).real
    if min((right - left).real for left, right in pairwise(points)) < _NARROWEST * span:
        return  # the numbers would crowd one another, and the table has them
    title = say("figure.truss", unit=model.units.length)
    sketch = board.sketch("truss", title, LENGTH, place="below", caption=say("shape.ordinates"))
    sketch.line(base, base + span, Role.OUTLINE)
    sketch.add(Stroke(tuple(points), Role.TRACE))
    for joint in girder.sought.joints[1:-1]:
        draw_ordinate(sketch, base, placed[joint].at, height_of(board, joint, span))
    if girder.chord_force is not None:
        widths = tuple(board.result(f"{joint}.run", length_decimals(span)) for joint in girder.sought.joints[1:])
        sketch.add(Chain(tuple(points), RIGHT, widths))

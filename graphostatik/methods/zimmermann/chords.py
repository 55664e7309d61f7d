"""The chord forces: M/a is laid off from the moment point, and the web bars there cut the force off a parallel."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.marks import Link, Role
from graphostatik.board.measures import restated, with_sign
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Chord, Web, run_of
from graphostatik.draughting.views.truss_view import bar_label, joint_label
from graphostatik.methods.zimmermann.moments import Ordinate, depth_at
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.plane import UP, Line, Point
from graphostatik.wording import Symbol, Words, join, named, say

_SAME_WIDTH = 1e-6
_NO_FORCE = 1e-9  # of a panel's width, on the scale of forces
_ORDINATE = join(Symbol("M"), "/", Symbol("a"))


class Overlay(NamedTuple):
    """The girder drawn again, or one length of it, on the scale of its forces."""

    model: Model
    sketch: Sketch
    ratio: float
    panel: float
    is_in_line: bool  # with the funicular, and right under it

    @property
    def truss(self) -> Framework:
        return truss_of(self.model)

    def at(self, joint: str) -> Point:
        return self.ratio * self.truss.points[joint]

    def joint(self, joint: str) -> Words:
        return joint_label(self.model, joint) or named(joint)

    def record(self, bar: str, ends: tuple[Point, Point], force: float) -> float:
        label = bar_label(self.model, bar)
        if abs(force) > _NO_FORCE * self.ratio * self.panel:
            self.sketch.force(*ends, bar, force, label)
        else:
            force = restated(force, 0.0)
        return self.sketch.board.record(bar, force, label=label)


class ChordForce(NamedTuple):
    """A chord bar's force, as it lies between the web bars."""

    ends: Mapping[str, Point]  # each under that joint of the bar toward which it lies
    force: float


class Example(NamedTuple):
    """The web bar, and the chord bar beside it, whose points are lettered."""

    web: Web
    chord: Chord


def construct(
    overlays: Mapping[Chord, Overlay], ordinates: Mapping[str, Ordinate], example: Example | None
) -> dict[str, ChordForce]:
    spans: dict[str, ChordForce] = {}
    board = next(iter(overlays.values())).sketch.board
    for chord, overlay in overlays.items():
        moved = moved_joint(overlay, chord)
        words = {"bar": bar_label(overlay.model, chord.bar), "pivot": overlay.joint(chord.pivot)}
        board.step(say("zimmermann.step_next_chord" if spans else "zimmermann.step_chord", **words), chord.pivot)
        if moved:
            board.add_to_step(board.now, say("zimmermann.step_other_width"))
        with board.about(chord.bar):
            is_lettered = example is not None and example.chord == chord
            spans[chord.bar] = _span(overlay, chord, ordinates[chord.bar], is_lettered)
    if any(moved_joint(overlay, chord) for chord, overlay in overlays.items()):
        board.remarks.append(say("zimmermann.note_other_width"))
    return spans


def moved_joint(overlay: Overlay, chord: Chord) -> str | None:
    """A bar that is not one panel wide is made so, at the end that is further from its moment point."""
    at = overlay.truss.points
    if math.isclose(abs((at[chord.end] - at[chord.start]).real), overlay.panel, rel_tol=_SAME_WIDTH):
        return None
    reaches = {joint: abs((at[joint] - at[chord.pivot]).real) / overlay.panel for joint in (chord.start, chord.end)}
    return max(reaches, key=lambda joint: round(reaches[joint], 6))


def _span(overlay: Overlay, chord: Chord, ordinate: Ordinate, is_lettered: bool) -> ChordForce:
    sketch = overlay.sketch
    way = run_of(overlay.truss, chord)
    depth = depth_at(overlay.truss, chord)
    pivot = overlay.at(chord.pivot)
    tip = sketch.lay_off(pivot, math.copysign(ordinate.force, depth) * UP)
    parallel = sketch.parallel(tip, way)
    ends = {joint: sketch.intersect(parallel, _leg(overlay, chord, joint)) for joint in (chord.start, chord.end)}
    start, end = ends.values()
    if overlay.is_in_line:
        sketch.add(Link(min(pivot, tip, key=lambda point: -point.imag), 1, ordinate.foot))
    sketch.line(pivot, tip, Role.RESULTANT, _ORDINATE if is_lettered else None)
    if plane.dot(tip - start, tip - end) > 0:
        sketch.line(tip, min(start, end, key=lambda point: abs(point - tip)), Role.RAY)
    # A sagging moment presses a chord that runs to the right above its moment point.
    force = with_sign(sketch.distance(start, end), -ordinate.force * depth * way.real)
    return ChordForce(ends, overlay.record(chord.bar, (start, end), force))


def _leg(overlay: Overlay, chord: Chord, joint: str) -> Line:
    """From the moment point to one end of the bar, or to where that would be if the bar were one panel wide."""
    sketch = overlay.sketch
    pivot = overlay.at(chord.pivot)
    end = overlay.at(joint)
    if joint == moved_joint(overlay, chord):
        kept = overlay.at(chord.start if joint == chord.end else chord.end)
        across = sketch.lay_off(kept, math.copysign(overlay.ratio * overlay.panel, (end - kept).real))
        moved = sketch.intersect(sketch.join(kept, end), Line(across, UP))
        if abs(moved - kept) > abs(end - kept):
            sketch.line(end, moved, Role.CONSTRUCTION)
        sketch.line(pivot, moved, Role.CONSTRUCTION)
        end = moved
    return sketch.join(pivot, end)

"""The web forces for the travelling load on one side of a section, by resolving the one reaction on the other side.

All loads on one side of a section stress its web bar in the same sense. So the worst place of the load is one side, or
the other, or both.
"""

from __future__ import annotations

from typing import NamedTuple

from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Role, Spot
from graphostatik.board.measures import restated
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Chord, Web
from graphostatik.methods.girder.loading import Girder
from graphostatik.methods.girder.reaction_curves import Curve, Curves
from graphostatik.plane import DOWN, UP, Line, Point, cross
from graphostatik.wording import Symbol, Working, join, say

_NO_FORCE = 1e-9  # of the span, on the scale of forces


class Culmann(NamedTuple):
    """The line of the resultant of two of the three bars that are cut."""

    chord: Chord  # the third
    meeting: Point  # of that with the reaction
    pivot: Point


def lone_joint(girder: Girder, web: Web) -> str | None:
    """The joint that the bar's section goes round, if it does not part the supports."""
    if web.is_hanger:
        return web.start
    tip = web.start if web.passed == 1 else web.end
    return tip if len(web.chords) == 1 and tip not in girder.supports else None


def loads_passed(girder: Girder, web: Web, curve: Curve) -> int:
    """The number of the curve's ordinate for this bar. A lone joint's load belongs to neither side."""
    return girder.loads_passed(web.passed - (web.is_hanger and curve.side < 0))


def culmann_line(girder: Girder, space: Sketch, web: Web, curve: Curve) -> Culmann:
    """Of the two chords, that one is taken which passes nearer to the support."""
    at = girder.truss.points
    support = at[curve.support]

    def miss(chord: Chord) -> float:
        way = girder.way(chord)
        return round(abs(Line(at[chord.start], way).offset(support) / way.real) / girder.span, 6)

    in_turn = web.chords[:: curve.side]
    chord = in_turn[0] if web.is_hanger else min(in_turn, key=miss)
    meeting = space.intersect(space.join(at[chord.start], at[chord.end]), Line(support, UP))
    return Culmann(chord, meeting, space.point(at[chord.pivot]))


class Resolver(NamedTuple):
    """Draws the polygons of one web bar. Under the axis the reaction points down, and so all forces are reversed."""

    girder: Girder
    curves: Curves
    web: Web
    sketch: Sketch  # that of the curves, or scrap paper

    def between_parallels(self, curve: Curve) -> float:
        foot, tip = self._ordinate(curve)
        way = self.girder.way(self.web)
        corner = self.sketch.apex(tip, way, foot, self.girder.way(self.web.chords[0]))
        self.sketch.line(foot, corner, Role.RAY)
        return self._read(tip, corner, way)

    def by_culmann(self, curve: Curve, line: Culmann, letters: str = "") -> float:
        """The ordinate is laid off once more beyond the curve, which the polygon would else run along."""
        sketch = self.sketch
        on_axis, near = self._ordinate(curve)
        far = sketch.lay_off(near, sketch.vector(on_axis, near))
        name = self.girder.reaction(curve.support)
        if self.girder.model.shows_provenance:
            sketch.line(near, far, Role.REACTION, name)
        else:  # apart from its step, it says which that is
            low, high = (near, far)[:: curve.side]
            sketch.add(Spot(low, say("figure.start_of", force=name), toward=DOWN), GIVEN, GIVEN + 1)
            sketch.arrow(low, high, Role.REACTION, join(name, " = ", Working(abs(near.imag), self.girder.decimals)))
        sense = self._sense_for_room(line)
        tail, head = (near, far) if sense > 0 else (far, near)
        split = self._split(tail, head, line)
        if self.web.is_hanger:
            corner = self._at_joint(tail, split, line.chord)
            force = self._read(split, corner, sense * curve.side * self.girder.way(self.web))
        else:
            other = next(chord for chord in self.web.chords if chord != line.chord)
            corner = sketch.apex(head, self.girder.way(other), split, self.girder.way(self.web))
            self._ink_chord(head, corner, other)
            force = self._read(corner, split, sense * self.girder.way(self.web))
        for letter, point in zip(letters, (near, far, split, corner), strict=False):
            sketch.add(Spot(point, Symbol(letter), bare=True))
        return force

    def _sense_for_room(self, line: Culmann) -> int:
        """The polygon is drawn either way round, so that it reaches toward the low end of the curve."""
        way = self.girder.way(line.chord)
        run = line.pivot - line.meeting
        return -1 if cross(way, run) * way.real * run.real > 0 else 1

    def under_own_load(self, joint: str, line: Culmann | None) -> float:
        """Where the chord bends at the joint, the load also acts through the force that it gives to that chord."""
        sketch = self.sketch
        foot = sketch.point(complex(self.curves.ratio * self.girder.x(joint), self._free_height(joint)))
        split = foot
        if line is not None:
            share = self.curves.drawn[0].shares[joint]
            split = self._split(foot, sketch.lay_off(foot, share * UP), line)
        loaded = sketch.lay_off(split, self.girder.live[joint] * DOWN)
        sketch.line(split, loaded, Role.RAY)
        corner = self._at_joint(foot, loaded, self.web.chords[0])
        return self._read(loaded, corner, self.girder.way(self.web) * (1 if joint == self.web.start else -1))

    def _free_height(self, joint: str) -> float:
        """Where a load can be hung: over the curve, unless Culmann's polygons stand there or room is short."""
        if not self.web.is_hanger or not self.girder.is_parallel:
            return 0.0
        curve = self.curves.drawn[0]
        tip = curve.tips[self.girder.loads_passed(self.web.passed - 1)]
        height = tip.imag + self.girder.live[joint]
        return height if height <= curve.tips[curve.tall_end].imag else 0.0

    def _split(self, foot: Point, tip: Point, line: Culmann) -> Point:
        """The reaction is resolved along one chord and Culmann's line."""
        split = self.sketch.apex(tip, line.pivot - line.meeting, foot, self.girder.way(line.chord))
        self._ink_chord(foot, split, line.chord)
        self.sketch.line(tip, split, Role.CULMANN)
        return split

    def _at_joint(self, start: Point, end: Point, known: Chord) -> Point:
        """The known forces at a lone joint are closed by its web bar and its other chord bar."""
        other = next((chord for chord in self.web.chords if chord != known), known)
        corner = self.sketch.apex(end, self.girder.way(self.web), start, self.girder.way(other))
        self._ink_chord(start, corner, other)
        return corner

    def _ink_chord(self, start: Point, end: Point, chord: Chord) -> None:
        """A book's polygons stand on the curve, so their chords are thin. Every load presses the upper chord."""
        at = self.girder.truss.points
        run = at[chord.end] - at[chord.start]
        is_upper = cross(run, at[chord.pivot] - at[chord.start]) * run.real < 0
        role = Role.COMPRESSION if is_upper else Role.TENSION
        self.sketch.line(start, end, Role.RAY if self.girder.model.shows_provenance else role, self.girder.label(chord))

    def _ordinate(self, curve: Curve) -> tuple[Point, Point]:
        passed = loads_passed(self.girder, self.web, curve)
        return curve.feet[passed], curve.tips[passed]

    def _read(self, start: Point, end: Point, pulling: Point) -> float:
        force = self.sketch.measure(start, end, pulling)
        if abs(force) <= _NO_FORCE * self.curves.ratio * self.girder.span:
            return restated(force, 0.0)
        self.sketch.force(start, end, self.web.bar, force, self.girder.label(self.web))
        return force

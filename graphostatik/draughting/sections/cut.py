"""A part of a truss, cut free: what acts on it, and how it is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN, Scale
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.members import load_names
from graphostatik.draughting.sections.sections import Externals, Section, axis_from, squarest_pair
from graphostatik.draughting.views import truss_view
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import RIGHT, UP, Box, Line, Point, dot, unit
from graphostatik.wording import Symbol, Words, Working, join, listed, say

# A part is smaller than its truss, and its forces than the load line, so each has a scale of its own.
PART = Scale("part", "length")
PART_FORCES = Scale("section", "force")

_REACH = 1.25  # how far from a part, in its own size, a handout still shows a moment point
_ROUNDING = 1e-12  # of the largest external force
_FLATTEST = 0.4  # the sine between a straight section and a bar

# In lengths of the bars cut.
_OVERSHOOT = 0.2  # of the section's line, beyond the outer bars
_OFF_MIDDLE = 0.26
_BULGE = 0.3  # by which it goes round a joint between two bars in line


@dataclass(frozen=True)
class Cut:
    """One section, with what acts on the part that it cuts off."""

    model: Model
    case: str
    section: Section
    part: frozenset[str]
    externals: Externals  # of the whole truss

    @property
    def truss(self) -> Framework:
        return truss_of(self.model)

    @property
    def bars(self) -> list[Bar]:
        return [self.truss.bar[name] for name in self.section.bars]

    @property
    def inner_bars(self) -> list[Bar]:
        return [bar for bar in self.truss.bars if bar.start in self.part and bar.end in self.part]

    @property
    def is_for_handout(self) -> bool:
        """Else it is for a book's plate or a comparison, which shows every step of the construction."""
        return not self.model.shows_provenance and not self.model.settings.figures

    @cached_property
    def far_bar(self) -> str | None:
        """Of three, the only one whose moment point is out of a handout's reach."""
        if len(self.section.bars) != 3 or not self.is_for_handout:
            return None
        near = self.window.grown(_REACH * self.window.size)
        pivots = {name: plane.meet(*squarest_pair(self.others(name))) for name in self.section.bars}
        far = [name for name, pivot in pivots.items() if pivot is not None and not near.holds(pivot)]
        return far[0] if len(far) == 1 else None

    @cached_property
    def acting(self) -> Externals:
        """Those that act on the part and are not zero, from left to right."""
        noise = _ROUNDING * max((abs(vector) for _, vector in self.externals), default=0.0)
        acting = [(joint, vector) for joint, vector in self.externals if joint in self.part and abs(vector) > noise]
        return sorted(acting, key=lambda external: self.truss.points[external[0]].real)

    @cached_property
    def forces(self) -> list[Force]:
        """The same, each with its name."""
        loads = load_names(self.model, self.case)
        return [
            Force(self.truss.points[at], vector, loads[at] if self.is_load(at, vector) else reaction_symbol(at))
            for at, vector in self.acting
        ]

    @cached_property
    def lines(self) -> list[Line]:
        """The cut bars, each from its joint on the part outward."""
        return [axis_from(self.truss, bar, bar.start if bar.start in self.part else bar.end) for bar in self.bars]

    @cached_property
    def window(self) -> Box:
        """Round the part and the whole of the bars cut."""
        ends = (joint for bar in self.bars for joint in (bar.start, bar.end))
        return plane.box_of(self.truss.points[joint] for joint in (*self.part, *ends))

    @cached_property
    def straight_section(self) -> list[Point]:
        """Where it cuts each of three bars, if a straight one can pass well clear of the joints."""
        if len(self.bars) != 3:
            return []
        first, second, third = (_middle(self.truss, bar) for bar in self.bars)
        for line in (plane.line_through(first, third), Line(second, UP), Line(second, RIGHT)):
            points = [point for bar in self.bars if (point := _cut_by(self.truss, bar, line)) is not None]
            if len(points) == 3 and dot(points[1] - points[0], points[2] - points[1]) > 0:
                return points
        return []

    @property
    def labels(self) -> list[Words]:
        return [truss_view.bar_label(self.model, name) for name in self.section.bars]

    def symbol(self, name: str) -> Words:
        """A bar's force in an equation: S with the bar's number, or the author's own letters."""
        if name in self.model.labels:
            return truss_view.bar_label(self.model, name)
        return Symbol(f"S_{self.truss.bar_number[name]}")

    def others(self, name: str) -> list[Line]:
        """The lines of the bars that are cut together with this one."""
        return [line for other, line in zip(self.section.bars, self.lines, strict=True) if other != name]

    def line(self, name: str) -> Line:
        return self.lines[self.section.bars.index(name)]

    def stub_end(self, name: str) -> Point:
        straight = self.straight_section
        return straight[self.section.bars.index(name)] if straight else _middle(self.truss, self.truss.bar[name])

    def is_load(self, joint: str, vector: Point) -> bool:
        """Or one of its components; else it is a reaction."""
        x, y = self.truss.loads[self.case].get(joint, (0.0, 0.0))
        return bool(vector) and vector in (complex(x, y), complex(x, 0), complex(0, y))


def is_square(way: Point) -> bool:
    """Whether it is level or upright."""
    return plane.are_parallel(way, RIGHT) or plane.are_parallel(way, UP)


def draw_part(
    sketch: Sketch, cut: Cut, labels: Sequence[Words | None], numbered: bool = True, is_given: bool = False
) -> None:
    """The part with the stubs of the bars cut, and its external forces with these labels. Those are never given."""
    truss = cut.truss
    step = GIVEN if is_given else None
    for bar in cut.inner_bars:
        sketch.add(Stroke((truss.points[bar.start], truss.points[bar.end]), Role.TRACE, None, bar.name), step)
    for name, line, number in zip(cut.section.bars, cut.lines, cut.labels, strict=True):
        sketch.add(Stroke((line.through, cut.stub_end(name)), Role.BAR, number if numbered else None, name), step)
    if numbered or not cut.is_for_handout:  # else arrows end the stubs, and levers need the room
        sketch.add(section_line(cut), step)
    for joint in sorted(cut.part):
        letter = truss_view.joint_label(cut.model, joint) if cut.is_for_handout else None
        sketch.add(Spot(truss.points[joint], letter, joint), step)
    for (joint, vector), label in zip(cut.acting, labels, strict=True):
        sketch.add(force_pointer(cut, joint, vector, label))


def force_pointer(cut: Cut, joint: str, vector: Point, label: Words | None) -> Pointer:
    """On the side that is free of bars. A load and a reaction at one joint take opposite sides."""
    truss = cut.truss
    if not cut.is_load(joint, vector):
        side = truss_view.ground_side(truss, joint)
        if plane.are_parallel(side * UP, vector):
            side = truss_view.open_side(truss, joint, vector)
        pulls = dot(side, vector) > 0
        return Pointer(truss.points[joint], vector, Role.REACTION, label, pulls)
    pulls = dot(truss_view.open_side(truss, joint, vector), vector) > 0
    return Pointer(truss.points[joint], vector, Role.LOAD, label, pulls)


def section_line(cut: Cut) -> Stroke:
    """Through the bars cut, and a little beyond."""
    points = cut.straight_section or through_middles(cut.truss, cut.bars)
    overshoot = _OVERSHOOT * min(cut.truss.length(cut.bars[0]), cut.truss.length(cut.bars[-1]))
    beyond = overshoot * unit(points[-1] - points[0])
    return Stroke((points[0] - beyond, *points, points[-1] + beyond), Role.SECTION)


def through_middles(truss: Framework, bars: Sequence[Bar], clearance: float = 0.0) -> list[Point]:
    """The corners of a section. `clearance` is how far it keeps from a joint, if not by the length of the bars."""
    points = [_middle(truss, bars[0])]
    for before, bar in pairwise(bars):
        points += _way_round(truss, before, bar, clearance)
        points.append(_middle(truss, bar))
    return points


def _middle(truss: Framework, bar: Bar) -> Point:
    return (truss.points[bar.start] + truss.points[bar.end]) / 2


def _cut_by(truss: Framework, bar: Bar, line: Line) -> Point | None:
    """None unless the line cuts it near its middle, and not at a flat angle."""
    point = plane.meet(line, axis_from(truss, bar, bar.start))
    is_near = point is not None and abs(point - _middle(truss, bar)) <= _OFF_MIDDLE * truss.length(bar)
    is_flat = abs(plane.cross(line.direction, axis_from(truss, bar, bar.start).direction)) < _FLATTEST
    return point if is_near and not is_flat else None


def _way_round(truss: Framework, first: Bar, second: Bar, clearance: float) -> list[Point]:
    """Between two bars in line the section must pass their common joint, on the side where that has no bars."""
    run = _middle(truss, second) - _middle(truss, first)
    for joint in {first.start, first.end} & {second.start, second.end}:
        at = truss.points[joint]
        if plane.are_parallel(run, at - _middle(truss, first)):
            aside = (clearance * unit(run) or _BULGE * run) * UP
            if dot(aside, sum(truss_view.runs_from(truss, joint))) > 0:
                aside = -aside
            return [at + aside]
    return []


def length_words(model: Model, length: float) -> Words:
    """As it was measured, without its sign."""
    return join(Working(abs(length)), " ", model.units.length)


def whereabouts(model: Model, joint: Words, run: Point, near: float) -> Words:
    """Of a point that lies by `run` from the joint: so far to its left, and so far above it. `near` is as nothing."""
    offsets = {"right": run.real, "left": -run.real, "above": run.imag, "below": -run.imag}
    return listed(
        say(f"figure.lies_{side}", length=length_words(model, offset), joint=joint)
        for side, offset in offsets.items()
        if offset > near
    )

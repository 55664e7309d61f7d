"""A part of a truss, cut free: what acts on it, and how it is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import Scale
from graphostatik.board.marks import Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.members import load_names
from graphostatik.draughting.sections.sections import Externals, Section, axis_from
from graphostatik.draughting.views import truss_view
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework
from graphostatik.plane import UP, Box, Line, Point, dot, unit
from graphostatik.wording import Symbol, Words, Working, join, listed, say

# A part is smaller than its truss, and its forces than the load line, so each has a scale of its own.
PART = Scale("part", "length")
PART_FORCES = Scale("section", "force")

_ROUNDING = 1e-12  # of the largest external force

# In lengths of the bars cut.
_OVERSHOOT = 0.2  # of the section's line, beyond the outer bars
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
        return _middle(self.truss, self.truss.bar[name])

    def is_load(self, joint: str, vector: Point) -> bool:
        """Or one of its components; else it is a reaction."""
        x, y = self.truss.loads[self.case].get(joint, (0.0, 0.0))
        return bool(vector) and vector in (complex(x, y), complex(x, 0), complex(0, y))


def draw_part(sketch: Sketch, cut: Cut, labels: Sequence[Words | None], numbered: bool = True) -> None:
    """The part with the stubs of the bars cut, and its external forces with these labels."""
    truss = cut.truss
    for bar in truss.bars:
        if bar.start in cut.part and bar.end in cut.part:
            sketch.line(truss.points[bar.start], truss.points[bar.end], Role.TRACE, subject=bar.name)
    for name, line, number in zip(cut.section.bars, cut.lines, cut.labels, strict=True):
        sketch.line(line.through, cut.stub_end(name), Role.BAR, number if numbered else None, name)
    sketch.add(section_line(cut))
    for joint in sorted(cut.part):
        sketch.add(Spot(truss.points[joint], None, joint))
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
    points = through_middles(cut.truss, cut.bars)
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

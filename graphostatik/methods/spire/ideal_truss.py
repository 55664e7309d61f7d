"""The ideal truss of a four-sided spire by Ritter's moments, with the wind on the cross (Landsberg, Art. 256).

Each force is reckoned from the levers of the loads above a section. The first rafter's are shown; those of the
other bars are measured aside.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH, Rank, Scale
from graphostatik.board.marks import Arc, Dimension, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.views.truss_view import draw_bearings
from graphostatik.methods.spire.plane_trusses import into_the_face, normal_forces, symbol, wind_on_cross
from graphostatik.methods.spire.spire_views import draw_cross
from graphostatik.model.spire import Spire
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Line, Point
from graphostatik.problems.spires import chord_names, plane_bars
from graphostatik.wording import Symbol, Words, join, named, say

_SHOWN_STOREY = 3  # whose horizontal and diagonal the book works
_STUMP = 0.3  # of a cut bar, which is drawn as an arrow beyond the section
_ON_THE_BAR = 0.3  # of a dimension's usual offset: where a width stands beside its horizontal
# In widths of the spire:
_SECTION_OVERSHOOT = 0.12
_LEVEL = 0.2  # from which the angle α is marked
_TO_THE_HEIGHTS = 0.68  # from the axis to the dimensions e


class _Section(NamedTuple):
    pivot: str  # where the other bars that it cuts meet
    line: Line  # of the bar, pointing away from the part above
    rings_above: int  # counting the apex


def by_sections(spire: Spire, truss: Framework, board: Board) -> dict[str, float]:
    """Records the forces under the keys of `plane_bars`, and returns them."""
    storeys = len(spire.depths)
    windward, _ = chord_names(storeys)
    _draw_truss(board.sketch("ideal", say("figure.ideal_truss"), LENGTH, rank=Rank.SIDE), spire, truss)
    wind = [
        Force(truss.points[joint], force, Symbol(f"N{ring}"))
        for ring, (joint, force) in enumerate(zip(windward, normal_forces(spire), strict=True))
    ]
    forces = {}
    for key in plane_bars(storeys):
        section = _section(truss, storeys, key)
        names = {"bar": symbol(key), "point": named(section.pivot)}
        with board.about(f"bar {key}"):
            board.step(say("step.spire_moments", **names), section.pivot)
            loads = [*wind_on_cross(spire), *wind[: section.rings_above]]
            sketch = board.scrap(LENGTH)
            if key == "S1":
                title = say("figure.spire_section", **names)
                sketch = board.sketch("section", title, Scale("section", "length"), rank=Rank.SIDE)
                _draw_upper_part(sketch, spire, truss)
            forces[key] = _balance(sketch, truss.points[section.pivot], section.line, loads)
        board.record(key, forces[key], label=symbol(key))
    return forces


def _section(truss: Framework, storeys: int, key: str) -> _Section:
    """A rafter turns about the joint opposite. For any other bar the two rafters meet in the apex."""
    windward, leeward = chord_names(storeys)
    kind = key[0]
    storey = int(key[1:])
    bar = truss.bar[plane_bars(storeys)[key]]
    forward = plane.line_through(truss.points[bar.start], truss.points[bar.end])
    if kind == "S":
        return _Section(leeward[max(storey - 1, 1)], forward, storey)
    if kind == "T":
        return _Section(windward[storey], forward, storey)
    if kind == "H":  # its section slants, and passes under its windward joint
        return _Section("C", forward, storey + 1)
    return _Section("C", plane.line_through(truss.points[bar.end], truss.points[bar.start]), storey)


def _balance(sketch: Sketch, pivot: Point, line: Line, loads: Sequence[Force]) -> float:
    own = measure_lever(sketch, pivot, line).length
    scrap = sketch.board.scrap(FORCE)
    total = 0.0
    for load in loads:
        total -= scrap.reckon(abs(load.vector), measure_lever(sketch, pivot, load.line).length, own)
    return total


def _joint(truss: Framework, joint: str) -> Spot:
    """A windward joint's letter keeps clear of the arrow on it."""
    at = truss.points[joint]
    return Spot(at, named(joint), joint, toward=DOWN + LEFT if at.real < 0 else RIGHT)


def _draw_truss(sketch: Sketch, spire: Spire, truss: Framework) -> None:
    storeys = len(spire.depths)
    windward, _ = chord_names(storeys)
    marks: list[Mark] = [_joint(truss, joint) for joint in truss.joints]
    for key, name in plane_bars(storeys).items():
        bar = truss.bar[name]
        marks.append(Stroke((truss.points[bar.start], truss.points[bar.end]), Role.BAR, symbol(key), key))
    for ring, (joint, force) in enumerate(zip(windward[:-1], normal_forces(spire), strict=False)):
        marks.append(Pointer(truss.points[joint], force, Role.LOAD, Symbol(f"N{ring}"), joint=joint))
    marks.append(Arc(truss.points["A"], RIGHT, spire.slope, Symbol("α")))
    marks.append(Stroke((truss.points["A"], truss.points["A"] + _LEVEL * spire.width), Role.OUTLINE))
    levels = (spire.cross_height, 0.0, *(-depth for depth in spire.depths))
    marks += _heights(levels, _TO_THE_HEIGHTS * spire.width, RIGHT / 2)
    sketch.give(*marks, *_widths(spire, truss), *_levers(spire, truss), *_section_lines(spire, truss))
    draw_cross(sketch, spire)
    draw_bearings(sketch, truss)


def _heights(levels: Sequence[float], edge: float, beside: Point) -> list[Mark]:
    """e₀ is that of the cross, and e₁, e₂, … are those of the storeys. `edge` is the x at which they stand."""
    return [
        Dimension(complex(edge, upper), complex(edge, lower), Symbol(f"e{number}"), beside)
        for number, (upper, lower) in enumerate(pairwise(levels))
        if upper != lower
    ]


def _widths(spire: Spire, truss: Framework) -> list[Mark]:
    """c₁, c₂, … are the lengths of the horizontals."""
    windward, leeward = chord_names(len(spire.depths))
    return [
        Dimension(truss.points[left], truss.points[right], Symbol(f"c{ring}"), _ON_THE_BAR * UP)
        for ring, (left, right) in enumerate(zip(windward[1:-1], leeward[1:-1], strict=True), 1)
    ]


def _lever(pivot: Point, line: Line, label: Words) -> list[Mark]:
    """The line of action as far as the foot of the perpendicular, and that as a dimension."""
    foot = line.foot(pivot)
    return [Stroke((line.through, foot), Role.ACTION), Dimension(pivot, foot, label)]


def _levers(spire: Spire, truss: Framework) -> list[Mark]:
    """Those which the book's equations call by a letter: y of a diagonal about C, and n₁ of N₁ about K."""
    storeys = len(spire.depths)
    windward, leeward = chord_names(storeys)
    storey = min(_SHOWN_STOREY, storeys)
    diagonal = _section(truss, storeys, f"Y{storey}")
    marks = _lever(truss.points[diagonal.pivot], diagonal.line, Symbol(f"y{storey}"))
    if storeys >= _SHOWN_STOREY:
        marks += _lever(truss.points[leeward[2]], Line(truss.points[windward[1]], into_the_face(spire)), Symbol("n1"))
    return marks


def _section_lines(spire: Spire, truss: Framework) -> list[Mark]:
    """The book's II runs level through the tip, and its III slants through a horizontal."""
    storeys = len(spire.depths)
    ring = min(_SHOWN_STOREY, storeys - 1)
    bars = plane_bars(storeys)

    def middle(key: str) -> Point:
        bar = truss.bar[bars[key]]
        return (truss.points[bar.start] + truss.points[bar.end]) / 2

    level = _section_line(spire, "II", middle("S1"), middle("T1"))
    return level + _section_line(spire, "III", middle(f"S{ring + 1}"), middle(f"T{ring}"))


def _section_line(spire: Spire, numeral: str, left: Point, right: Point) -> list[Mark]:
    line = plane.line_through(left, right)
    start, end = plane.span(line, (left, right), _SECTION_OVERSHOOT * spire.width)
    return [
        Stroke((start, end), Role.SECTION),
        Spot(start, named(numeral), bare=True, toward=-line.direction),
        Spot(end, named(numeral), bare=True, toward=line.direction),
    ]


def _draw_upper_part(sketch: Sketch, spire: Spire, truss: Framework) -> None:
    """The tip above section II, with the levers of S₁, N₀ and W about the first leeward joint (Fig. 331)."""
    windward, leeward = (names[1] for names in chord_names(len(spire.depths)))
    left = truss.points[windward]
    pivot = truss.points[leeward]
    marks: list[Mark] = [
        Spot(0j, Symbol("C"), "C", toward=UP + RIGHT),
        Spot(left, named(windward), windward, toward=LEFT),
        Spot(pivot, named(leeward), leeward, toward=DOWN + RIGHT),
        Pointer(0j, into_the_face(spire), Role.LOAD, Symbol("N0")),
        *_section_line(spire, "II", left / 2, pivot / 2),
    ]
    for key, end in (("S1", left), ("T1", pivot)):
        tip = (1 / 2 + _STUMP) * end
        marks += [Stroke((0j, end / 2), Role.BAR), Stroke((tip, end), Role.OUTLINE)]
        marks.append(Stroke((end / 2, tip), Role.LOAD, symbol(key), arrow=True))
    marks += [
        Stroke((left, pivot), Role.OUTLINE),
        Dimension(left, pivot, Symbol("c1"), DOWN),
        Arc(left, RIGHT, spire.slope, Symbol("α")),
        Dimension(pivot, Line(0j, plane.unit(left)).foot(pivot), join(Symbol("c1"), " sin ", Symbol("α"))),
        *_lever(pivot, Line(0j, into_the_face(spire)), Symbol("n0")),
        Arc(0j, plane.unit(left), math.pi - 2 * spire.slope, join("180° − 2", Symbol("α"))),
        *_lever_of_the_cross(spire, pivot),
    ]
    for mark in marks:
        sketch.add(mark)
    draw_cross(sketch, spire)


def _lever_of_the_cross(spire: Spire, pivot: Point) -> list[Mark]:
    """It is e₀ + e₁, and stands clear of the lever n₀."""
    edge = Line(0j, into_the_face(spire)).foot(pivot).real
    levels = (spire.cross_height * UP, 0j, pivot)
    projectors = [Stroke((level, complex(edge, level.imag)), Role.PROJECTOR) for level in levels]
    return [*projectors, *_heights([level.imag for level in levels], edge, RIGHT)]

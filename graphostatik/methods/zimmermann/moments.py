"""The funicular whose ordinates are M/a, since its pole distance is a panel's width on the scale of those forces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH, Reading
from graphostatik.board.marks import Dimension, Link, Role
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Force, LoadLine
from graphostatik.draughting.forces.overlays import tied_ratio, tied_scale
from graphostatik.draughting.forces.poles import choose_pole
from graphostatik.draughting.forces.rays import ray_numerals
from graphostatik.draughting.forces.reactions import read_pair, record_reactions
from graphostatik.draughting.trusses.girder_panels import Chord, TriangleRow, run_of
from graphostatik.draughting.views.truss_view import force_label
from graphostatik.methods.zimmermann.lengths import WIDEST
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, RIGHT, UP, Line, Point
from graphostatik.wording import Number, Symbol, join, say

FULLEST = 0.86  # of the girder's depth, for the ordinate that comes nearest to its chord
_EMPTIEST_KEPT = 0.3
_FULLEST_CHOSEN = 0.92
_FULLEST_KEPT = 0.97
_PLAN_DEMAND = 0.6  # the force polygon has the girder's scale of forces, and must not ask for a larger one
_NO_MOMENT = 1e-9  # of the loads times the span
_NO_LENGTH = 1e-6  # of the girder's width


class Funicular(NamedTuple):
    space: Sketch
    plan: Sketch
    ratio: float  # the force M/a for which a unit of an ordinate's length stands
    loaded: Sequence[str]  # joints, in the strip's order
    supports: Sequence[str]  # likewise
    corners: Sequence[Point]  # of the load line
    polygon: Sequence[Point]  # from the first support's vertical to the second one's
    sides: Sequence[Line]
    closing: Line
    parting: Point  # of the load line, between the reactions

    def counts(self, joints: Sequence[str]) -> tuple[int, int]:
        """Of the loads and the supports among these joints."""
        return len(set(self.loaded) & set(joints)), len(set(self.supports) & set(joints))

    def shear(self, joints: Sequence[str]) -> float:
        """The sum of the external forces on the first joints of the strip, upward."""
        loads, supports = self.counts(joints)
        return self.plan.measure((self.corners[0], self.parting, self.corners[-1])[supports], self.corners[loads], UP)


class Ordinate(NamedTuple):
    top: Point  # on the closing line, or beyond a support on an outer side
    foot: Point
    force: float  # M/a, sagging


def funicular(
    board: Board, model: Model, strip: TriangleRow, loads: Mapping[str, Force], panel: float, enlargement: float
) -> Funicular:
    """Its ordinates stay within the depth of the girder, when that is enlarged so many times."""
    truss = truss_of(model)
    in_order = {joint: loads[joint] for joint in strip.joints if joint in loads}
    pole, needed = _trial(truss, strip, in_order, panel)
    needed /= enlargement
    width = plane.box_of(truss.points.values()).width * (WIDEST if enlargement > 1 else 1)
    ratio = board.choose(
        "ratio",
        make=lambda: tied_ratio(needed / FULLEST, needed / _FULLEST_CHOSEN, width, model.units),
        holds=lambda kept: _EMPTIEST_KEPT <= needed / kept <= _FULLEST_KEPT,
    )
    height = board.choose("pole height", lambda: pole.imag, lambda kept: abs(kept - pole.imag) < pole.real / 2)
    reading = Reading("force", ratio)
    space = board.sketch("truss", "", LENGTH, place="below", reading=reading)
    plan = board.sketch("plan", say("figure.force_polygon"), tied_scale(ratio)._replace(demand=_PLAN_DEMAND))
    distance = force_label(model, ratio * panel)
    panel_width = join(Number(panel), " ", model.units.length)
    board.step(say("zimmermann.step_load_line", force=distance, panel=panel_width))
    pole = plan.point(complex(ratio * panel, height))
    beam = _drawn(space, plan, truss, strip, in_order, pole, ratio)
    plan.spot(pole, Symbol("O"), toward=RIGHT)
    low = min(corner.imag for corner in beam.corners)
    plan.add(Dimension(low * UP, complex(pole.real, low), join(Symbol("H"), " = ", distance), DOWN))
    board.step(say("zimmermann.step_funicular"))
    _ink_rays(beam, truss, pole)
    board.step(say("zimmermann.step_closing"))
    space.line(beam.polygon[0], beam.polygon[-1], Role.CLOSING)
    plan.line(pole, beam.parting, Role.CLOSING)
    record_reactions(board, read_pair(plan, beam.corners, beam.parting, *beam.supports))
    return beam


def _trial(truss: Framework, strip: TriangleRow, loads: Mapping[str, Force], panel: float) -> tuple[Point, float]:
    """A rough sketch: its pole, and the ratio at which the fullest ordinate would just reach its chord."""
    rough = Board(inked=False)
    plan = rough.scrap(FORCE)
    line = LoadLine([Line(load.at, UP) for load in loads.values()], plan.chain(0j, [f.vector for f in loads.values()]))
    first, second = (truss.points[joint] for joint in strip.joints if joint in truss.supports)
    pole = choose_pole(line, plane.box_of(truss.points.values()), first, Line(second, UP))
    beam = _drawn(rough.scrap(LENGTH), plan, truss, strip, loads, pole, pole.real / panel)
    needed = max(abs(_ordinate(beam, truss, strip, chord).force / depth_at(truss, chord)) for chord in strip.chords)
    return pole, float(needed) if needed > _NO_MOMENT * beam.ratio else beam.ratio


def depth_at(truss: Framework, chord: Chord) -> float:
    """From the moment point up to the chord's line."""
    way = run_of(truss, chord)
    return plane.cross(way, truss.points[chord.start] - truss.points[chord.pivot]) / way.real


def _drawn(
    space: Sketch,
    plan: Sketch,
    truss: Framework,
    strip: TriangleRow,
    loads: Mapping[str, Force],
    pole: Point,
    ratio: float,
) -> Funicular:
    supports = [joint for joint in strip.joints if joint in truss.supports]
    corners = resolving.lay_off_forces(plan, list(loads.values())).corners
    start = space.point(complex(truss.points[supports[0]].real))
    line = LoadLine([Line(truss.points[joint], UP) for joint in loads], corners)
    _, sides, bends = resolving.funicular(space, line, pole, start)
    polygon = [start, *bends, space.intersect(sides[-1], Line(truss.points[supports[1]], UP))]
    closing = space.join(polygon[0], polygon[-1])
    parting = plan.intersect(plan.parallel(pole, closing.direction), Line(0j, UP))
    return Funicular(space, plan, ratio, list(loads), supports, corners, polygon, sides, closing, parting)


def _ink_rays(beam: Funicular, truss: Framework, pole: Point) -> None:
    shortest = _NO_LENGTH * plane.box_of(beam.polygon).width + beam.space.blur
    numerals = ray_numerals(len(beam.corners))
    for corner, (start, end), numeral in zip(beam.corners, pairwise(beam.polygon), numerals, strict=True):
        beam.plan.line(pole, corner, Role.RAY, numeral)
        beam.space.line(start, end, Role.FUNICULAR, numeral if abs(end - start) > shortest else None)
    joints = [beam.supports[0], *beam.loaded, beam.supports[1]]
    for joint, corner in zip(joints, beam.polygon, strict=True):
        beam.space.add(Link(corner, 1, truss.points[joint]))


def _ordinate(beam: Funicular, truss: Framework, strip: TriangleRow, chord: Chord) -> Ordinate:
    """The moment of some forces is cut off by the two sides that enclose them, produced if need be."""
    loads, supports = beam.counts(strip.joints[: chord.passed])
    vertical = Line(truss.points[chord.pivot], UP)
    top = beam.space.intersect((beam.sides[0], beam.closing, beam.sides[-1])[supports], vertical)
    foot = beam.space.intersect(beam.sides[loads], vertical)
    return Ordinate(top, foot, beam.ratio * beam.space.measure(foot, top, UP))


def measure_ordinates(beam: Funicular, truss: Framework, strip: TriangleRow) -> dict[str, Ordinate]:
    """By chord bar."""
    beam.space.board.step(say("zimmermann.step_ordinates"))
    ordinates = {chord.bar: _ordinate(beam, truss, strip, chord) for chord in strip.chords}
    stretches = list(pairwise(beam.polygon))
    bases = (stretches[0], (beam.polygon[0], beam.polygon[-1]), stretches[-1])
    for chord in strip.chords:
        top, foot, _ = ordinates[chord.bar]
        loads, supports = beam.counts(strip.joints[: chord.passed])
        beam.space.line(top, foot, Role.TRACE)
        _produce(beam.space, stretches[loads], foot)
        _produce(beam.space, bases[supports], top)
    return ordinates


def _produce(space: Sketch, side: tuple[Point, Point], to: Point) -> None:
    nearest = min(side, key=lambda end: abs(end - to))
    if (to - side[0]).real * (to - side[1]).real > 0 and abs(to - nearest) > _NO_LENGTH * abs(side[1] - side[0]):
        space.line(nearest, to, Role.CONSTRUCTION)

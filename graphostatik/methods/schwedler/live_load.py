"""What a load does that may stand on some zones and leave others free (Landsberg, Art. 244 and eq. 344).

A ring is pulled by the zones inside it, and pressed by its own. Each of the two gets a force plan, as in Fig. 334.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Role, Stroke
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.methods.schwedler import zones
from graphostatik.methods.schwedler.ring_triangles import ANYWHERE, APART, RingTriangles
from graphostatik.methods.schwedler.zones import Zones
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, Line, Point
from graphostatik.problems.domes import panel_in_true_size
from graphostatik.wording import Symbol, listed, say

_LIMITS = Scale("limits", "force")
_ALPHABET = "abcdefghiklmnopqrstuvwxyz"


class _LevelForce(NamedTuple):
    start: Point
    end: Point
    letters: tuple[Symbol, Symbol]  # at its ends
    name: Symbol
    step: int


def ring_limits(model: Model, case: str, loaded: Zones, board: Board) -> None:
    from_inside = _inner_zones_loaded(loaded, model.settings.letters_of(case, "greatest"), board)
    from_own = _own_zone_loaded(loaded, model.settings.letters_of(case, "least"), board)
    board.step(say("step.ring_limits"))
    for ring in sorted(from_inside.keys() | from_own.keys()):
        parts = [forces[ring] for forces in (from_inside, from_own) if ring in forces]
        board.record(f"R{ring + 1}.max", _together([part for part in parts if part > 0]))
        board.record(f"R{ring + 1}.min", _together([part for part in parts if part < 0]))


def _together(parts: Sequence[float]) -> float:
    """A part that stands alone stays as it was measured."""
    if not parts:
        return by_inspection()
    return sum(parts[1:], start=parts[0])


def _inner_zones_loaded(loaded: Zones, own_letters: Sequence[str], board: Board) -> dict[int, float]:
    """A ring's own joint is free, so both its rafters start from one point of the load line."""
    dome = loaded.dome
    sketch = board.sketch("greatest", say("figure.greatest_rings"), _LIMITS, caption="a", rank=Rank.SIDE)
    board.step(say("step.inner_zones"))
    letters = zones.letters(own_letters, _ALPHABET)
    corners = zones.load_line(sketch, loaded, letters)
    reach = max(_level_reach(corners[storey + 1], loaded.slope(storey)) for storey in dome.storeys)
    triangles = RingTriangles(dome, sketch, [*corners, reach * LEFT], in_a_row=True)
    forces = {}
    names = [next(zones.letters(own_letters, _ALPHABET))]  # of the start, and of each point of a full load
    level_forces = []
    for ring in range(1, len(dome.rings)):
        board.step(say("step.inner_zone", ring=Symbol(f"R{ring + 1}")), dome.joint(ring, 0))
        names.append(next(letters))
        above = _rafter(sketch, loaded, ring - 1, corners[ring], names[-1])
        sketch.line(0j, above, Role.TRACE)
        below = 0j  # at the foot the wall takes what is vertical
        if ring in dome.storeys:
            letter = next(letters)
            below = _rafter(sketch, loaded, ring, corners[ring], letter)
            level_forces.append(_LevelForce(below, above, (letter, names[-1]), Symbol(f"H{ring + 1}"), board.now))
        if dome.ring_bar(ring, 0):
            forces[ring] = triangles.resolve(ring, below, above, next(letters), ANYWHERE)
    _name_level_forces(sketch, level_forces)
    steps = (zones.segment(end, start, Symbol(f"H{ring}")) for ring, (start, end) in enumerate(pairwise(names), 1))
    sketch.write_under(say("figure.own_zone_too", forces=listed(steps, ";  ")))
    return forces


def _name_level_forces(sketch: Sketch, forces: Sequence[_LevelForce]) -> None:
    """At their lines. Where those overlap, a name there could be any one's, so all stand under the figure."""
    ends = [end.real for force in forces for end in (force.start, force.end)]
    if ends != sorted(ends, reverse=True):
        sketch.write_under(listed((zones.segment(*force.letters, force.name) for force in forces), ";  "))
        return
    for force in forces:
        sketch.add(Stroke((force.start, force.end), Role.LABEL, force.name), force.step)


def _level_reach(corner: Point, slope: Point) -> float:
    """How far out a rafter from this corner will meet the level line."""
    return abs(corner.imag * slope.real / slope.imag)


def _rafter(sketch: Sketch, loaded: Zones, storey: int, corner: Point, letter: Symbol) -> Point:
    end = sketch.intersect(sketch.parallel(corner, loaded.slope(storey)), Line(0j, RIGHT))
    sketch.line(corner, end, Role.COMPRESSION, Symbol(f"S{storey + 1}"))
    sketch.spot(end, letter, toward=DOWN)
    return end


def _own_zone_loaded(loaded: Zones, own_letters: Sequence[str], board: Board) -> dict[int, float]:
    """The rafter above is idle, so each load alone is resolved along the rafter below and the level.

    In place, the ring triangles would cover each other.
    """
    dome = loaded.dome
    sketch = board.sketch("least", say("figure.least_rings"), _LIMITS, caption="b", rank=Rank.SIDE)
    board.step(say("step.own_zones"))
    letters = zones.letters(own_letters, _ALPHABET)
    corners = zones.load_line(sketch, loaded, letters)
    ends = []
    for storey in dome.storeys:
        end = sketch.apex(corners[storey + 1], loaded.slope(storey), corners[storey], RIGHT)
        sketch.line(corners[storey + 1], end, Role.COMPRESSION, Symbol(f"S{storey + 1}"))
        sketch.line(end, corners[storey], Role.TRACE, Symbol(f"H{storey + 1}"))
        sketch.spot(end, next(letters), toward=LEFT)
        ends.append(end)
    triangles = RingTriangles(dome, sketch, [*corners, *ends], in_a_row=True)
    rings = (ring for ring in dome.storeys if dome.ring_bar(ring, 0))
    return {ring: triangles.resolve(ring, ends[ring], corners[ring], None, APART) for ring in rings}


def estimate_diagonals(dome: Dome, rafters: Sequence[float], board: Board) -> None:
    """Schwedler's estimate: a diagonal takes the whole difference between a loaded rafter and a free one."""
    for storey in dome.storeys[dome.has_apex :]:
        top, next_top, next_bottom, bottom = panel_in_true_size(dome, storey)
        rafter = Symbol(f"S{storey + 1}")
        diagonal = Symbol(f"Y{storey + 1}")
        board.step(say("step.diagonal_estimate", rafter=rafter, diagonal=diagonal), dome.joint(storey, 0))
        title = say("figure.diagonal_estimates")
        sketch = board.sketch("diagonals", title, Scale("estimates", "force"), rank=Rank.SIDE)
        foot = sketch.lay_off(0j, -rafters[storey] * plane.unit(bottom - top))
        end = sketch.apex(0j, next_bottom - top, foot, next_top - top)
        sketch.line(0j, foot, Role.TRACE, rafter)
        sketch.line(foot, end, Role.CONSTRUCTION)
        sketch.line(0j, end, Role.TENSION, diagonal)
        board.record(f"Y{storey + 1}.estimate", sketch.measure(0j, end, next_bottom - top))

"""Müller-Breslau's method for a regular dome under any joint loads (Landsberg, Art. 246-249).

Each diagonal is resolved along the ring and the rafter at its ends. A joint then has only the sums 𝔖 and ℜ, found by
one polygon in the meridian and one in the plan. The two ends of a ring bar give different sums, and the difference
is the diagonal's. The sums are drawn; the bars' own forces are reckoned from them, storey by storey from the top.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import Rank
from graphostatik.draughting.views.space_view import Views
from graphostatik.errors import MethodError
from graphostatik.methods.mueller_breslau import charts, counter_diagonals, feet, joints, panels
from graphostatik.methods.mueller_breslau.feet import HandedDown
from graphostatik.methods.mueller_breslau.forces import Forces, less
from graphostatik.methods.mueller_breslau.joints import Sums
from graphostatik.methods.mueller_breslau.panels import Factors
from graphostatik.model.dome import Panel
from graphostatik.model.model import Model, truss_of
from graphostatik.problems.domes import regular_dome
from graphostatik.wording import Number, say

_SAME_SUM = 1e-12  # two sums that differ by a smaller share differ by rounding, and their diagonal is idle


def construct(model: Model, case: str, board: Board) -> None:
    dome = regular_dome(truss_of(model), "mueller-breslau")
    if dome.has_apex:
        raise MethodError("Müller-Breslau's method starts from a lantern ring, and this roof has an apex. Use mayor.")
    views = Views(model, board, with_picture=False)
    board.set_task(say("task.mueller_breslau"))
    forces = Forces(model, dome, case, board)
    factors = panels.find_factors(dome, board)
    above = HandedDown([0.0] * dome.sides, defaultdict(float))
    for storey in dome.storeys:
        # The polygons of the topmost ring that has any stand beside the dome; those below give way.
        rank = Rank.SIDE if any(above.along_rafter) else Rank.MAIN
        sums = [joints.find_sums(forces, storey, side, own, rank) for side, own in enumerate(above.along_rafter)]
        above = _bars_of_storey(forces, storey, factors[storey], sums, above)
    feet.construct(forces, above)
    counter_diagonals.slacken_struts(forces, factors)
    if board.inked:
        charts.draw_forces(dome, board)
        views.draw(case)


def _bars_of_storey(
    forces: Forces, storey: int, factors: Factors, sums: Sequence[Sums], above: HandedDown
) -> HandedDown:
    """Its upper ring, its diagonals and its rafters. Returns what they hand down to the next ring."""
    dome = forces.dome
    starting: dict[int, float] = defaultdict(float)  # λ·Y of the diagonals that start at a meridian
    ending: dict[int, float] = defaultdict(float)
    along_ring: defaultdict[tuple[int, int], float] = defaultdict(float)
    for side in range(dome.sides):
        panel = dome.panel(storey, side)
        top, bottom = _diagonal_ends(panel, dome.sides)
        diagonal = _ring_bar_and_diagonal(forces, panel, factors, sums, above)
        along_rafter = forces.times(diagonal, factors.rafter)
        starting[top] += along_rafter
        ending[bottom] += along_rafter
        along_ring[bottom, side] = forces.times(diagonal, factors.lower)
    forces.board.step(say("step.rafters_from_sums", storey=Number(storey + 1)))
    rafters = [less(sums[side].rafter, starting[side]) for side in range(dome.sides)]
    for side, rafter in enumerate(rafters):
        forces.record(dome.rafter(storey, side), rafter)
    return HandedDown([rafter + ending[side] for side, rafter in enumerate(rafters)], along_ring)


def _diagonal_ends(panel: Panel, sides: int) -> tuple[int, int]:
    """The meridians of its top and of its bottom."""
    following = (panel.side + 1) % sides
    if panel.onward:
        return panel.side, following
    return following, panel.side


def _ring_bar_and_diagonal(
    forces: Forces, panel: Panel, factors: Factors, sums: Sequence[Sums], above: HandedDown
) -> float:
    """Y = (ℜ at the diagonal's end of the ring bar − ℜ at its other end) / ω₀. Records both bars, and returns Y."""
    dome = forces.dome
    side = panel.side
    following = (side + 1) % dome.sides
    ring_sums = {
        side: less(sums[side].ahead, above.along_ring[side, side]),
        following: less(sums[following].behind, above.along_ring[following, side]),
    }
    top, other = _diagonal_ends(panel, dome.sides)
    ring_force = ring_sums[other]
    difference = ring_sums[top] - ring_force
    if abs(difference) <= _SAME_SUM * abs(ring_force):
        difference = 0.0
    diagonal = forces.over(difference, factors.upper)

    ring_bar = dome.ring_bar(panel.storey, side) or ""
    key = "step.diagonal_from_lower_sums" if panel.storey else "step.diagonal_from_sums"
    forces.board.step(say(key, ring=forces.label(ring_bar), diagonal=forces.label(panel.diagonal)))
    forces.record(ring_bar, ring_force)
    forces.record(panel.diagonal, diagonal)
    return diagonal

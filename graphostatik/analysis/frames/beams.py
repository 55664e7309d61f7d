"""Reactions and inner forces of a beam. Tension and a sagging moment are positive, as is shear upward on the left."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphostatik.analysis.frames.loaded_bars import Inner
from graphostatik.analysis.frames.plane_frames import BarState, FrameSolver
from graphostatik.analysis.numerics.noise import or_zero
from graphostatik.analysis.solution import CaseSolution, Solution
from graphostatik.errors import MechanismError
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.beam import CALCULATED_BEAM, Beam
from graphostatik.model.plane.spans import level_frame
from graphostatik.model.truss import Framework
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.problems.skeletons import held_by
from graphostatik.wording import Number, Words, plain, say

_CAN_TURN = "the beam is a mechanism: a part of it can turn or drop. Add a support, or remove or move a hinge."
_CAN_ROLL = "the beam is a mechanism: it can roll away along its axis. Make one of its rollers a pin."


class Reactions(NamedTuple):
    forces: Mapping[str, Point]
    moments: Mapping[str, float]  # of the fixed supports, counter-clockwise


class BalancedBeam(NamedTuple):
    """Its solved frame, read by x. A `side` is just left (-1) or right (+1) of x."""

    reactions: Reactions
    starts: Sequence[float]  # of the bars, from left to right
    states: Sequence[BarState]

    def inner(self, x: float, side: int) -> Inner:
        number = (bisect_right if side > 0 else bisect_left)(self.starts, x, lo=1) - 1
        return self.states[number].inner(x - self.starts[number], side)

    def shear(self, x: float, side: int) -> float:
        return self.inner(x, side).shear

    def moment(self, x: float, side: int) -> float:
        return self.inner(x, side).moment

    def turning_places(self) -> list[float]:
        bars = zip(self.starts, self.states, strict=True)
        return [x + at for x, state in bars for at in state.bar.turning_places(state.start)]


def solve_beam(beam: Beam, cases: Sequence[str], units: Units) -> Solution:
    refuse_mechanism(beam)
    solved = {case: results(beam, case, balanced(beam, case)) for case in cases}
    notes = basis(beam)
    if beam.section and beam.kind != CALCULATED_BEAM:
        notes += [say("note.deflection_signs"), say("note.bending_only")]
    return Solution(units, solved, beam.degree, tuple(map(plain, notes)))


def basis(beam: Beam) -> list[Words]:
    """What the results of an indeterminate beam rest on."""
    if not beam.degree:
        return []
    sentences: list[Words] = [say("note.beam_indeterminate", degree=Number(beam.degree))]
    if len(beam.holders) > 1 and not any(map(beam.has_normal_force, beam.loads)):
        sentences.append(say("note.beam_hold_uncounted"))
    if beam.section is None:
        sentences.append(say("note.beam_unstretched" if beam.has_slanting_roller else "note.beam_one_section"))
    return sentences


def _solver(beam: Beam, refusal: str) -> FrameSolver:
    """The frames' own. `refusal` says in a beam's words why it is a mechanism, if it is one."""
    try:
        return FrameSolver(beam.frame, size=beam.length / len(beam.frame.bars))
    except MechanismError:
        raise MechanismError(refusal) from None


def refuse_mechanism(beam: Beam) -> None:
    if not beam.bearers:
        raise MechanismError(_CAN_TURN)
    bare = replace(beam, loads={})
    _solver(held_by(bare), _CAN_TURN)
    if beam.has_slanting_roller and not beam.holders:
        _solver(bare, _CAN_ROLL)


def balanced(beam: Beam, case: str) -> BalancedBeam:
    """Of a beam that is no mechanism, unless this load rolls it away."""
    loaded = replace(beam, loads={case: beam.loads[case]})
    if beam.inertias and not beam.degree and not beam.couples_at_hinges(case):
        # Its steps change no force, and one beside a support would cost digits.
        loaded = replace(loaded, skeleton=level_frame(beam.supports, beam.hinges, (0.0, beam.length)))
    refusal = f'under the inclined load of the case "{case}", {_CAN_ROLL}'
    held = loaded if beam.has_normal_force(case) else held_by(loaded)
    solved, states = _solver(held, refusal).balanced(case)
    forces = {name: complex(*solved.reactions.get(name, (0.0, 0.0))) for name in beam.supports}
    moments = {name: solved.values[f"{name}.moment"] for name, own in beam.supports.items() if own.holds_turn}
    reactions = Reactions(forces, moments)
    starts = [held.x[bar.start] for bar in held.skeleton.bars]
    return BalancedBeam(reactions, starts, list(_from_the_left(held.frame, case, reactions, states)))


def _from_the_left(
    frame: Framework, case: str, reactions: Reactions, states: Mapping[str, BarState]
) -> Iterator[BarState]:
    """Each bar goes on from the one before it. By its own end moments, a very short one would lose its shear."""
    end = Inner(0.0, 0.0, 0.0)
    for bar in frame.bars:
        force = complex(*frame.loads[case].get(bar.start, ())) + reactions.forces.get(bar.start, 0j)
        couple = frame.frame_loads_of(case).couple_on(bar.start) + reactions.moments.get(bar.start, 0.0)
        start = Inner(end.normal - force.real, end.shear + force.imag, end.moment - couple)
        state = states[bar.name]._replace(start=start)
        end = state.inner(frame.length(bar), -1)
        yield state


def results(beam: Beam, case: str, state: BalancedBeam) -> CaseSolution:
    values = {f"{name}.moment": size for name, size in state.reactions.moments.items()}
    values |= {name: state.inner(x, side).by_letter(name[0]) for name, x, side in beam.readings(case)}
    peaks = _peaks(beam, case, state)
    values |= {peak.name: moment for peak, moment, _ in peaks}
    levers = {name: 1.0 if name.startswith(("Q(", "N(")) else beam.length for name in values}
    forces = [abs(value) / levers[name] for name, value in values.items()]
    largest = max(
        map(abs, [*forces, *state.reactions.forces.values(), *(own.force for own in beam.loads[case].forces)])
    )
    values = {name: or_zero(value, largest * levers[name]) for name, value in values.items()}
    for peak, _, place in peaks:
        is_of_whole = peak in beam.extremes and peak.sign * values[peak.name] > 0
        if is_of_whole or (values[peak.name] and peak.start < place < peak.end):
            values[peak.place_name] = place
    if beam.section and beam.kind != CALCULATED_BEAM:
        from graphostatik.analysis.frames.deflections import deflections

        values |= deflections(beam, case, state.moment, state.reactions.forces)
    reactions = {
        name: (or_zero(force.real, largest), or_zero(force.imag, largest))
        for name, force in state.reactions.forces.items()
    }
    return CaseSolution(reactions=reactions, values=values)


def _peaks(beam: Beam, case: str, state: BalancedBeam) -> list[tuple[Peak, float, float]]:
    """Of the whole beam, and of each stretch under a distributed load: each with its moment and its place."""
    stations = beam.stations(case)
    cuts = sorted((x, side) for x in (*stations, *state.turning_places()) for side in (-1, 1))
    heights = [(x, state.moment(x, side)) for x, side in cuts]
    is_station = set(stations).__contains__
    peaks = []
    for peak in dict.fromkeys((*beam.extremes, *beam.moment_peaks(case))):
        within = heights[bisect_left(cuts, (peak.start, 1)) : bisect_left(cuts, (peak.end, 1))]
        within.sort(key=lambda height: not is_station(height[0]))
        peaks.append((peak, peak.among(moment for _, moment in within), peak.place_among(within)))
    return peaks

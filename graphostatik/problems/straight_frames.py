"""A straight, level chain of stiff bars is a beam. Here it is seen as one, and the results of the two are paired.

Inside the program a moment is positive where it stretches a bar's right side, seen from its first joint. So a beam
sags under a positive one. A frame's results M1 and M2 count the upper side instead, and that is undone here.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.errors import MethodError
from graphostatik.model.loads import Couple, Loads, PointLoad, joined
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.beam import Beam
from graphostatik.model.truss import Bar, Framework
from graphostatik.problems.deflection_places import deflection_readings

_DIGITS = 10  # of the length, to which a place is rounded: a difference of coordinates has noise beyond them

_Cut = tuple[float, int]  # a place, and just left (-1) or right (+1) of it


class Twin(NamedTuple):
    """A result in terms of those of the same structure, written another way."""

    sources: tuple[tuple[str, int], ...]  # their names, each with the sign that it takes
    seeks: int = 1  # of several, it is the greatest (1) or the least (-1)
    places: tuple[tuple[float, int], ...] = ()  # of an extreme's sources: a length, plus this times their own place


def is_straight(frame: Framework) -> bool:
    """Whether all its joints lie on one level line."""
    box = plane.box_of(frame.points.values())
    return box.height <= plane.PARALLEL * box.width


class _Axis:
    """A straight frame's places, from its left end."""

    def __init__(self, frame: Framework) -> None:
        box = plane.box_of(frame.points.values())
        self._decimals = _DIGITS - math.floor(math.log10(box.width))
        self._exact = {joint: at.real - box.low.real for joint, at in frame.points.items()}
        self.x = {
            joint: self.rounded(self._exact[joint]) for joint in sorted(frame.joints, key=self._exact.__getitem__)
        }

    def rounded(self, x: float) -> float:
        return round(x, self._decimals)

    def way(self, bar: Bar) -> int:
        return 1 if self.x[bar.end] > self.x[bar.start] else -1

    def along(self, bar: Bar, at: float) -> float:
        return self.rounded(self._exact[bar.start] + self.way(bar) * at) + 0.0


def as_beam(frame: Framework) -> Beam:
    """Of a straight frame. Its joints become stations, so that each has its results."""
    axis = _Axis(frame)
    x = axis.x
    chain = {frozenset(ends) for ends in pairwise(x)}
    if {frozenset((bar.start, bar.end)) for bar in frame.bars} != chain or len(frame.bending) < len(frame.bars):
        raise MethodError("its bars are no beam. That is one chain of stiff bars, each from a joint to the next.")
    hinged = {joint for _, joint in frame.hinges}
    for joint in sorted(hinged & frame.clamped):
        if all((bar.name, joint) in frame.hinges for bar in frame.bars_at[joint]):
            kind = '"pin"' if frame.bearings[joint].kind == "fixed" else "roller"
            raise MethodError(
                f"the hinge at {joint} lets it turn on its support. Make that a {kind}, without the hinge."
            )
        raise MethodError(f"a beam cannot have a hinge at a fixed support, as {joint} has. Move it aside.")
    for joint in (joint for joint, support in frame.bearings.items() if support.spring and support.track):
        raise MethodError(f"a beam's springs stand upright, and that at {joint} does not.")
    bars = (bar if axis.way(bar) > 0 else bar._replace(start=bar.end, end=bar.start) for bar in frame.bars)
    skeleton = Framework(
        joints={joint: (x[joint], 0.0) for joint in x},
        bars=tuple(sorted(bars, key=lambda bar: x[bar.start])),
        bearings={joint: frame.bearings[joint] for joint in x if joint in frame.bearings},
        sections=frame.sections if frame.has_all_sections else {},
        hinges=frame.hinges,
        stiff=frame.bending,
    )
    loads = {case: _along_axis(frame, case, axis) for case in frame.loads}
    return Beam(skeleton, loads, skeleton.sections.get(frame.bars[0].group))


def _along_axis(frame: Framework, case: str, axis: _Axis) -> Loads:
    loads = frame.frame_loads_of(case)
    names = frame.load_names.get(case, {})
    on_joints = {joint: complex(*frame.loads[case].get(joint, (0.0, 0.0))) for joint in axis.x}
    forces = [PointLoad(x, on_joints[joint], name=names.get(joint, "")) for joint, x in axis.x.items()]
    forces += [load._replace(at=axis.along(frame.bar[load.bar], load.at), bar="") for load in loads.forces]
    spreads = []
    for spread in loads.spreads:
        bar = frame.bar[spread.bar]
        if spread.first.real or spread.last.real:
            raise MethodError(
                f'a beam takes only upright distributed loads, and that on {bar.name} in "{case}" is not.'
            )
        spreads.append(spread.laid(axis.along(bar, spread.start), axis.along(bar, spread.end)))
        forces.append(PointLoad(spreads[-1].end, 0j))  # it stays a station, though the next load goes on from it
    for joint, move in loads.settlements.items():
        if move.real and any(support.is_slanting for support in frame.bearings.values()):
            raise MethodError(f"on a beam with a slanting roller a support may only sink, but {joint} shifts sideways.")
    if loads.strains and any(support.is_slanting for support in frame.bearings.values()):
        raise MethodError("a beam on a slanting roller takes no temperature or misfit, since that would lift it.")
    couples = tuple(Couple(axis.x[couple.on], couple.size, name=couple.name) for couple in loads.couples)
    return loads._replace(forces=tuple(forces), spreads=joined(spreads), couples=couples)


class _Result(NamedTuple):
    name: str
    letter: str  # N, Q, M or w
    first: _Cut  # it holds from this cut
    last: _Cut  # to this
    sign: int = 1  # that turns it into a beam's
    seeks: int = 0  # of an extreme between the two: 1 if a beam would call it the greatest, and -1 for the least
    origin: _Cut = (0.0, 1)  # from which the place of an extreme counts, and which way

    def place_of(self, other: _Result) -> tuple[float, int]:
        """As `Twin.places` has it."""
        start, way = self.origin
        other_start, other_way = other.origin if other.seeks else (other.first[0], 0)
        return way * (other_start - start), way * other_way

    def tells_of(self, other: _Result) -> bool:
        if self.letter != other.letter:
            return False
        if self.seeks:
            return self.seeks == other.seeks and other.first <= self.first and self.last <= other.last
        return self.first <= other.last and other.first <= self.last


def twins(frame: Framework, beam: Beam, case: str, *, of_frame: bool) -> dict[str, Twin]:
    """The inner forces and deflections of the frame by those of the beam, or the other way round."""
    axis = _Axis(frame)
    in_frame = list(_of_frame(frame, case, axis))
    in_beam = list(_of_beam(beam, case, axis))
    return _paired(in_frame, in_beam) if of_frame else _paired(in_beam, in_frame)


def _paired(own: Sequence[_Result], others: Sequence[_Result]) -> dict[str, Twin]:
    found = {}
    for result in own:
        telling = [other for other in others if other.tells_of(result)]
        sources = tuple((other.name, other.sign * result.sign) for other in telling)
        if sources and result.seeks:
            found[result.name] = Twin(sources, result.seeks * result.sign, tuple(map(result.place_of, telling)))
        elif sources:
            found[result.name] = Twin(sources[:1])
    return found


def _of_frame(frame: Framework, case: str, axis: _Axis) -> Iterator[_Result]:
    for joint, x in axis.x.items():
        yield _Result(f"{joint}.uy", "w", (x, -1), (x, 1), -1)
    for bar in frame.bars:
        loads = frame.frame_loads_of(case).on(bar.name)
        length = frame.length(bar)
        for name, letter, at, side in (*loads.inner_forces(length), ("", "N", 0.0, 1)):
            cut = (axis.along(bar, at), axis.way(bar) * side)
            yield _Result(bar.name + name, letter, cut, cut, -1 if letter == "M" else 1)
        origin = (axis.x[bar.start], axis.way(bar))
        whole = [Peak(".Mmax", 0, length, 1), Peak(".Mmin", 0, length, -1)] if any(loads) else []
        for peak in (*whole, *loads.moment_peaks(length, plane.UP)):
            left, right = sorted((axis.along(bar, peak.start), axis.along(bar, peak.end)))
            yield _Result(bar.name + peak.name, "M", (left, 1), (right, -1), -1, -peak.sign, origin)


def _of_beam(beam: Beam, case: str, axis: _Axis) -> Iterator[_Result]:
    following: Mapping[float, float] = dict(pairwise(beam.stations(case)))
    readings = beam.readings(case)
    if beam.section and not beam.has_slanting_roller:  # on which a frame would sink by its stretching too
        readings += deflection_readings(beam, case)
    for name, x, side in readings:
        letter = name[0]
        first = last = (axis.rounded(x), side)
        if not name.endswith(("+)", "-)")):
            first, last = (first[0], -1), (first[0], 1)
        elif letter == "N" or (
            letter == "Q" and side > 0 and not beam.loads[case].is_spread_over((x + following[x]) / 2)
        ):
            last = (axis.rounded(following[x]), -1)
        yield _Result(name, letter, first, last)
    for peak in (Peak("M.max", 0, beam.length, 1), Peak("M.min", 0, beam.length, -1), *beam.moment_peaks(case)):
        yield _Result(peak.name, "M", (axis.rounded(peak.start), 1), (axis.rounded(peak.end), -1), 1, peak.sign)

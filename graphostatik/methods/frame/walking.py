"""Going along one body from end to end: its polygon of forces, its line of thrust, and the forces at each cut."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.construction import LENGTH
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.frame_stations import Station
from graphostatik.methods.frame.free_bodies import FreeBody, Vertex, vertex_of
from graphostatik.methods.frame.loading import Acting, Loading
from graphostatik.methods.frame.resultants import Resultant, resultant_of
from graphostatik.model.truss import Bar
from graphostatik.plane import UP, Point, unit
from graphostatik.wording import Words

_STRIPS = 8  # of a distributed load: an even number, so that one cut is in the middle
_END = 1e-7  # of a field: a peak so near to its end is that end


class Side(NamedTuple):
    """A force in the polygon."""

    acting: Acting
    tail: Point
    head: Point
    spreads: frozenset[Words] = frozenset()  # for a strip: the names of all distributed loads that lie there


class UnloadedPiece(NamedTuple):
    """A piece of a bar on which no load acts, with the ray and the line of its resultant."""

    start: Point
    end: Point
    ray: tuple[Point, Point]
    resultant: Resultant
    is_strip: bool = False


class Cut(NamedTuple):
    """Through a bar just before a joint, with all that lies behind it."""

    bar: Bar
    joint: str
    bars: Sequence[Bar]
    forces: Sequence[Acting]  # with a distributed load as its resultant


class Walk:
    """A body is a tree. Each branch is gone through from its tip, so that its forces stand together in the polygon."""

    def __init__(self, loading: Loading, body: FreeBody, plan: Sketch) -> None:
        self._loading = loading
        self._truss = loading.truss
        self._body = body
        self._space = plan.board.scrap(LENGTH)
        self._plan = plan
        self._corner = 0j
        self._passed: list[Acting] = []
        self.cuts: list[Cut] = []
        self.sides: list[Side] = []
        self.stretches: list[UnloadedPiece] = []
        self.stations: dict[str, list[Station]] = {}
        self.pushes: dict[tuple[str, str], Point] = {}  # by bar and joint: the force on that end of the bar

    def go(self) -> Walk:
        self._gather(self._body.last, None)
        return self

    def _far_end(self, bar: Bar, vertex: Vertex) -> Vertex:
        return vertex_of(self._truss, bar, bar.other(vertex.joint))

    def _gather(self, vertex: Vertex, onward: Bar | None) -> tuple[Point, Resultant]:
        """All that lies behind a vertex, with the corner of the polygon at which it begins."""
        start = self._corner
        resultant = resultant_of(self._space, (), self._loading.largest)
        behind = [bar for bar in self._body.bars_at[vertex] if bar != onward]
        for bar in sorted(behind, key=lambda bar: -self._reach(self._far_end(bar, vertex), bar)):
            branch = self._along(bar, self._far_end(bar, vertex))
            if resultant.vector or resultant.couple:
                branch = resultant.plus(branch.through, branch.vector, branch.couple, self._corner - start)
            resultant = branch
        forces = self._body.acting.get(vertex, ())
        self._passed += forces
        for number, acting in enumerate(forces, 1):
            resultant = self._add(resultant, acting, start, closes=onward is None and number == len(forces))
        return start, resultant

    def _reach(self, vertex: Vertex, onward: Bar) -> float:
        """How far to the left the branch behind a vertex goes."""
        behind = [bar for bar in self._body.bars_at[vertex] if bar != onward]
        further = (self._reach(self._far_end(bar, vertex), bar) for bar in behind)
        return max([round(-self._truss.points[vertex.joint].real / self._loading.extent, 6), *further])

    def _add(self, resultant: Resultant, acting: Acting, start: Point, closes: bool = False) -> Resultant:
        if acting.vector:
            head = self._plan.lay_off(self._corner, acting.vector)
            if closes:
                self._plan.board.closes_within(abs(head))
                head = 0j
            self.sides.append(Side(acting, self._corner, head))
            self._corner = head
        return resultant.plus(acting.at, acting.vector, acting.couple, self._corner - start)

    def _along(self, bar: Bar, first: Vertex) -> Resultant:
        cuts_before = len(self.cuts)
        forces_before = len(self._passed)
        start, resultant = self._gather(first, bar)
        length = self._truss.length(bar)
        own = self._loading.own.on(bar.name)
        is_forward = first.joint == bar.start
        places = own.stations(length)[:: 1 if is_forward else -1]
        self.stations[bar.name] = []
        self.pushes[bar.name, first.joint] = self._plan.vector(start, self._corner)
        for near, far in pairwise(places):
            for force in (force for force in own.forces if force.at == near):
                resultant = self._add(resultant, self._loading.of_force(force), start)
            resultant = self._over_field(bar, near, far, start, resultant)
        self.pushes[bar.name, bar.other(first.joint)] = self._plan.vector(self._corner, start)
        if not is_forward:
            self.stations[bar.name].reverse()
        self._passed += self._loading.on_bar(bar)
        behind = [*(cut.bar for cut in self.cuts[cuts_before:]), bar]
        self.cuts.append(Cut(bar, bar.other(first.joint), behind, self._passed[forces_before:]))
        return resultant

    def _strip(self, bar: Bar, near: float, far: float) -> list[Acting]:
        low, high = sorted((near, far))
        spreads = [own for own in self._loading.own.on(bar.name).spreads if own.start <= low and high <= own.end]
        forces = [force for spread in spreads for force in self._loading.triangles(spread, low, high)]
        origin = self._loading.place(bar.name, near)
        return sorted(forces, key=lambda force: round(abs(force.at - origin) / (high - low), 6))

    def _over_field(self, bar: Bar, near: float, far: float, start: Point, resultant: Resultant) -> Resultant:
        """From one station to the next."""
        sign = math.copysign(1, far - near)
        first = self._cut(bar, near, sign, start, resultant)
        spreads = frozenset(acting.label for acting in self._strip(bar, near, far))
        if not spreads:
            self._note_stretch(bar, near, far, start, resultant)
            self.stations[bar.name] += [first, self._cut(bar, far, sign, start, resultant)]
            return resultant
        before = resultant
        stations = [first]
        self._note_stretch(bar, near, near, start, resultant)
        for low, high in pairwise(plane.divided([near, far], [_STRIPS])):
            for acting in self._strip(bar, low, high):
                resultant = self._add(resultant, acting, start)
                self.sides[-1] = self.sides[-1]._replace(spreads=spreads)
                ray = (start, self._corner)
                self.stretches.append(UnloadedPiece(acting.at, acting.at, ray, resultant, is_strip=True))
            stations.append(self._cut(bar, high, sign, start, resultant))
        self._note_stretch(bar, far, far, start, resultant)
        for share in _nil_shears(*(float(station.shear) for station in stations[:: _STRIPS // 2])):
            stations.append(self._peak(bar, near, near + share * (far - near), sign, before))
        self.stations[bar.name] += sorted(stations, key=lambda station: sign * station.at)
        return resultant

    def _note_stretch(self, bar: Bar, near: float, far: float, start: Point, resultant: Resultant) -> None:
        first, last = (self._loading.place(bar.name, at) for at in (near, far))
        self.stretches.append(UnloadedPiece(first, last, (start, self._corner), resultant))

    def _peak(self, bar: Bar, near: float, at: float, sign: float, resultant: Resultant) -> Station:
        for acting in self._strip(bar, near, at):
            resultant = resultant.plus(acting.at, acting.vector)
        return self._station(bar, at, sign, (0j, resultant.vector), resultant)._replace(is_peak=True)

    def _cut(self, bar: Bar, at: float, sign: float, start: Point, resultant: Resultant) -> Station:
        return self._station(bar, at, sign, (start, self._corner), resultant)

    def _station(self, bar: Bar, at: float, sign: float, ray: tuple[Point, Point], resultant: Resultant) -> Station:
        """The ray is split along the bar and across it. `sign` is -1 where the walk goes toward its first joint."""
        onward = sign * unit(self._truss.points[bar.end] - self._truss.points[bar.start])
        plan = self._plan.board.scrap(self._plan.scale)
        foot = plan.drop(ray[1], plane.Line(ray[0], onward))
        moment = resultant.moment(self._loading.place(bar.name, at))
        return Station(at, plan.measure(foot, ray[0], onward), plan.measure(foot, ray[1], onward * UP), -sign * moment)


def _nil_shears(first: float, middle: float, last: float) -> Iterator[float]:
    """Where the parabola through three shears, at equal distances, cuts the bar: as shares of the way."""
    square = 2 * (first - 2 * middle + last)
    linear = last - first - square
    under_root = linear**2 - 4 * square * first
    if under_root <= 0:
        return
    half_sum = -(linear + math.copysign(math.sqrt(under_root), linear)) / 2
    shares = [first / half_sum, *([half_sum / square] if square else [])]
    yield from (share for share in shares if _END < share < 1 - _END)

"""The labels choose in turn among their places. One that finds none moves out on a leader, or is reported as lost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from graphostatik.plane import Box, Point, heading, unit
from graphostatik.sheet.lettering.leaders import Leader, LeaderGrid
from graphostatik.sheet.lettering.obstacles import Numbers, Obstacles, Places, lie_within, places_of
from graphostatik.sheet.lettering.pinned import leader_to, name_marks
from graphostatik.sheet.lettering.requests import LabelRequest
from graphostatik.sheet.lettering.taken import Taken
from graphostatik.sheet.primitives import CLEARINGS, LEADERS, PAPER, Label, Path, Pen, Primitive, Ring, corners
from graphostatik.sheet.styles import HAIR, INK

_APART = 0.25 * (1 + 1j)  # side by side, two labels need a wider gap than from a line, or they read as one
_ELBOW_ROOM = 1.5 + 0.5j  # that a label keeps from others besides, where that costs little
_WORTH_OF_ELBOW_ROOM = 1.0
_WORDY = 3.2  # millimetres: half the width from which a label is no mere name
_WORD_SPACE = 0.45  # that such a one keeps besides, at either end
_CROWD = 12  # labels to a square centimetre, beyond which even leaders cannot be followed
_LONG_LEADER = 11.0  # millimetres, from which the eye loses its way
_END_PIECE = 10.0  # millimetres of a long line, on which a leader may start too
_OUT_OF_ROW = 5.0  # the most that one label's place counts against its row
_COST_OF_STRAYING = 1.0  # for each millimetre from the row
_RETRIES = 2
_WORTH_A_RETRY = 25  # labels without a place; more are not cured by another order
_AIR = 0.35  # beyond the clearance, which alone looks like a touch in print
_STEPS_ASIDE = (0j, *(_AIR * heading(angle) for angle in range(0, 360, 45)))
_MOST_EASED = 80  # labels; a figure with more has no air to give
_LEADER_PEN = Pen(HAIR, layer=LEADERS, kind="leaders")
_DOT_RADIUS = 0.2
_CLEARED = 0.4  # round a label; nearer to it, the dot of a dotted line would read as a decimal point


class Lettering(NamedTuple):
    primitives: list[Primitive]
    lost: list[int]  # requests, by number
    far: list[int]  # those on a long leader


_Seat = tuple[Point, bool]  # a label's centre, and whether a hairline passes under it


class _Outcome(NamedTuple):
    seats: Mapping[int, _Seat]
    leaders: Mapping[int, Leader]
    lost: list[int]

    @property
    def faults(self) -> tuple[int, float]:
        return len(self.lost), round(sum(leader.length for leader in self.leaders.values()), 3)


def place_labels(requests: Sequence[LabelRequest], primitives: Sequence[Primitive], bounds: Box) -> Lettering:
    """Clear of the primitives and of each other, and within the bounds.

    What only the task has heeds nothing that comes later, or its place would give the solution away.
    """
    wanted = [number for number, request in enumerate(requests) if request.versions[-1].setting.text]
    of_task = [number for number in wanted if requests[number].versions[-1].cue.until == 1]
    lasting = _placed(requests, [number for number in wanted if number not in of_task], primitives, bounds)
    if not of_task:
        return lasting
    given = [own for own in (*primitives, *lasting.primitives) if not own.cue.step]
    passing = _placed(requests, of_task, given, bounds)
    return Lettering(lasting.primitives + passing.primitives, lasting.lost + passing.lost, lasting.far + passing.far)


def _placed(
    requests: Sequence[LabelRequest], wanted: Sequence[int], primitives: Sequence[Primitive], bounds: Box
) -> Lettering:
    pinned = [piece for number in wanted for piece in _pinned(requests[number], primitives)]
    primitives = [*primitives, *pinned]
    wanted = [number for number in wanted if requests[number].pin is None]
    hopeful = _thinned(requests, wanted)
    if not hopeful:
        return Lettering(pinned, [], [])
    placer = _Placer({number: requests[number] for number in hopeful}, Obstacles(primitives), bounds)
    outcome = placer.eased(placer.best())
    drawn = [piece for number, seat in outcome.seats.items() for piece in _lettered(requests[number], seat)]
    for (number, leader), seat in zip(outcome.leaders.items(), placer.seats_of(outcome.leaders), strict=True):
        drawn += _led(requests[number], leader) + _lettered(requests[number], seat)
    crowded_out = set(wanted).difference(hopeful)
    far = [number for number, leader in outcome.leaders.items() if leader.length > _LONG_LEADER]
    return Lettering(pinned + drawn, sorted(crowded_out.union(outcome.lost)), far)


def _room(request: LabelRequest) -> Point:
    """Half its size, with what it keeps free of other labels."""
    return request.half + _APART + (_WORD_SPACE if request.half.real > _WORDY else 0)


def _pinned(request: LabelRequest, primitives: Sequence[Primitive]) -> list[Primitive]:
    """Nothing, unless the author has placed it."""
    if request.pin is None:
        return []
    leader = leader_to(request, request.pin)
    (on_hairline,) = Obstacles(primitives).is_crossed(np.array([request.pin]), np.array([request.half]))
    return (_led(request, leader) if leader else []) + _lettered(request, (request.pin, bool(on_hairline)))


def _is_long(request: LabelRequest) -> bool:
    return request.line is not None and abs(request.line[1] - request.line[0]) > 2 * _END_PIECE


def _thinned(requests: Sequence[LabelRequest], wanted: Sequence[int]) -> list[int]:
    crowds: Counter[tuple[float, float]] = Counter()
    kept = []
    for number in sorted(wanted, key=lambda number: requests[number].turn):
        anchor = requests[number].anchor
        square = (anchor.real // 10, anchor.imag // 10)
        is_long = _is_long(requests[number])
        crowds[square] += not is_long
        if is_long or crowds[square] <= _CROWD:
            kept.append(number)
    return kept


class _Placer:
    def __init__(self, requests: Mapping[int, LabelRequest], obstacles: Obstacles, bounds: Box) -> None:
        self._requests = requests
        self._obstacles = obstacles
        self._bounds = bounds
        offers = dict(self._open_seats())
        self._seats = {number: [seat for seat, _ in own] for number, own in offers.items()}
        self._good_seats = {
            number: [seat for seat, price in own if price <= own[0][1] + _WORTH_OF_ELBOW_ROOM]
            for number, own in offers.items()
            if requests[number].row is None
        }
        self._anchor = cache(obstacles.clearest_point)

    def best(self) -> _Outcome:
        """Labels that others have walled in get to choose first in another round."""
        order = sorted(self._requests, key=lambda number: (len(self._seats[number]) > 2, self._requests[number].turn))
        best = latest = self._in_turn(order)
        for _ in range(_RETRIES):
            walled_in = [number for number in (*latest.lost, *latest.leaders) if self._seats[number]]
            first = list(dict.fromkeys([*latest.lost, *walled_in]))
            if not 0 < len(first) <= _WORTH_A_RETRY:
                break
            order = first + [number for number in order if number not in first]
            latest = self._in_turn(order, leading_first=latest.lost)
            best = min(best, latest, key=lambda outcome: outcome.faults)
        return best

    def eased(self, outcome: _Outcome) -> _Outcome:
        """Each label steps back from the lines that it all but touches, if that makes its place no worse."""
        if not 0 < len(outcome.seats) <= _MOST_EASED:
            return outcome
        taken = Taken()
        for number, leader in outcome.leaders.items():
            taken.take_leader(leader, _room(self._requests[number]))
        for number, (centre, _) in outcome.seats.items():
            taken.take(centre, _room(self._requests[number]))
        seats = dict(outcome.seats)
        for number, airier in self._airier_seats(outcome.seats):
            half = _room(self._requests[number])
            taken.give_back(seats[number][0], half)
            seats[number] = next((seat for seat in airier if taken.is_free(seat[0], half)), seats[number])
            taken.take(seats[number][0], half)
        return outcome._replace(seats=seats)

    def _airier_seats(self, seats: Mapping[int, _Seat]) -> Iterator[tuple[int, list[_Seat]]]:
        """For each label the places just beside its own that have more air, the best first."""
        steps = {number: [(centre + step, 0.0) for step in _STEPS_ASIDE] for number, (centre, _) in seats.items()}
        places = places_of([self._requests[number]._replace(places=own) for number, own in steps.items()])
        costs, on_hairlines = self._obstacles.judge(places)
        air = self._obstacles.airiness(places.centres, places.halves, _AIR).round(2)
        is_fit = lie_within(places.centres, places.halves, self._bounds) & ~self._obstacles.is_loose(places, _AIR)
        for number, (own, *others) in zip(seats, np.arange(len(air)).reshape(len(seats), -1), strict=True):
            better = [at for at in others if air[at] > air[own] and costs[at] < costs[own] + 1e-6 and is_fit[at]]
            better.sort(key=lambda at: -air[at])
            yield number, [(complex(places.centres[at]), bool(on_hairlines[at])) for at in better]

    def seats_of(self, leaders: Mapping[int, Leader]) -> list[_Seat]:
        centres = np.array([leader.centre for leader in leaders.values()], dtype=complex)
        halves = np.array([self._requests[number].half for number in leaders], dtype=complex)
        return list(zip(centres.tolist(), self._obstacles.is_crossed(centres, halves).tolist(), strict=True))

    def _open_seats(self) -> Iterator[tuple[int, list[tuple[_Seat, float]]]]:
        """For each label the places that nothing fixed bars, with their prices, the best first."""
        places = places_of(list(self._requests.values()))
        costs, on_hairlines = self._obstacles.judge(places)
        prices = places.costs + costs
        self._line_up(places, prices)
        prices = prices.round(4)
        free = np.flatnonzero(np.isfinite(prices) & lie_within(places.centres, places.halves, self._bounds))
        free = free[np.lexsort((prices[free], places.owners[free]))]
        seats = zip(places.centres[free].tolist(), on_hairlines[free].tolist(), strict=True)
        offers = zip(seats, prices[free].tolist(), strict=True)
        counts = np.bincount(places.owners[free], minlength=len(self._requests))
        for number, count in zip(self._requests, counts.tolist(), strict=True):
            yield number, list(islice(offers, count))

    def _line_up(self, places: Places, prices: Numbers) -> None:
        """Each row takes the place that suits its labels best together, and to leave that costs them.

        One that must leave it keeps off the places of the others.
        """
        rows: dict[Point, list[int]] = {}
        for owner, request in enumerate(self._requests.values()):
            if request.row is not None:
                rows.setdefault(request.row, []).append(owner)
        for owners in rows.values():
            own = np.array([np.flatnonzero(places.owners == owner) for owner in owners])
            best = np.minimum(prices[own], _OUT_OF_ROW).sum(axis=0).round(4).argmin()
            strays = np.abs(places.centres[own] - places.centres[own[:, best, None]])
            seated = own[np.isfinite(prices[own[:, best]]), best]
            apart = places.centres[own, None] - places.centres[seated]
            needed = places.halves[own, None] + places.halves[seated] + 2 * _APART
            is_anothers = (np.abs(apart.real) < needed.real) & (np.abs(apart.imag) < needed.imag)
            is_anothers &= own[:, best, None, None] != seated
            prices[own] += _COST_OF_STRAYING * strays + _OUT_OF_ROW * (is_anothers.any(axis=-1) & (strays > 0))

    @cached_property
    def _grid(self) -> LeaderGrid:
        return LeaderGrid(self._obstacles, self._bounds)

    def _in_turn(self, order: Sequence[int], leading_first: Sequence[int] = ()) -> _Outcome:
        taken = Taken()
        leaders = self._lead([number for number in leading_first if not self._seats[number]], {}, {})
        for number, leader in leaders.items():
            taken.take_leader(leader, _room(self._requests[number]))
        seats = {}
        for number in (number for number in order if number not in leaders):
            if seat := self._free_seat(number, taken):
                taken.take(seat[0], _room(self._requests[number]))
                seats[number] = seat
        left_over = [number for number in order if number not in seats and number not in leaders]
        leaders |= self._lead(left_over, seats, leaders)
        return _Outcome(seats, leaders, [number for number in left_over if number not in leaders])

    def _free_seat(self, number: int, taken: Taken) -> _Seat | None:
        """Two names that stand close together read as one."""
        half = _room(self._requests[number])
        apart = (seat for seat in self._good_seats.get(number, ()) if taken.is_free(seat[0], half + _ELBOW_ROOM))
        close = (seat for seat in self._seats[number] if taken.is_free(seat[0], half))
        return next(chain(apart, close), None)

    def _lead(
        self, numbers: Sequence[int], seats: Mapping[int, _Seat], earlier: Mapping[int, Leader]
    ) -> dict[int, Leader]:
        if not numbers:
            return {}
        if not earlier:
            self._grid.clear()
        for number, (centre, _) in seats.items():
            self._grid.take(centre, self._requests[number].half)
        found = {}
        for number in numbers:
            if leader := self._leader(self._requests[number]):
                self._grid.take_leader(leader, self._requests[number].half)
                found[number] = leader
        return found

    def _leader(self, request: LabelRequest) -> Leader | None:
        """From the middle of its line, or from near an end if that spares a long one."""
        if request.line is None:
            return self._grid.cheapest(request.anchor, request.half)
        leader = self._grid.cheapest(self._anchor(request.line), request.half)
        if (leader and leader.length <= _LONG_LEADER) or not _is_long(request):
            return leader
        start, end = request.line
        piece = _END_PIECE * unit(end - start)
        anchors = (self._anchor((start, start + piece)), self._anchor((end - piece, end)))
        leaders = [leader, *(self._grid.cheapest(anchor, request.half) for anchor in anchors)]
        if not any(leaders):
            return self._grid.further(self._anchor(request.line), request.half)
        return min(filter(None, leaders), key=lambda own: round(own.length, 3))


def _led(request: LabelRequest, leader: Leader) -> list[Primitive]:
    last = request.versions[-1]
    cue = request.versions[0].cue._replace(until=last.cue.until)
    line = Path((leader.anchor, leader.end), _LEADER_PEN, cue, marks={"data-leader": last.bars})
    return [line, Ring(leader.anchor, _DOT_RADIUS, _LEADER_PEN, cue, fill=_LEADER_PEN.colour)]


def _lettered(request: LabelRequest, seat: _Seat) -> list[Primitive]:
    drawn: list[Primitive] = []
    centre, on_hairline = seat
    full = request.versions[-1].setting.ink
    for setting, cue, bars in request.versions:
        origin = centre - full.centre
        if request.anchor.real > centre.real:  # a shorter version keeps to the end that is nearer to its mark
            origin += full.width - setting.ink.width
        if on_hairline:
            clearing = Box(origin + setting.ink.low, origin + setting.ink.high).grown(_CLEARED)
            drawn.append(Path(corners(clearing), Pen(0, layer=CLEARINGS), cue, fill=PAPER))
        drawn.append(Label(origin, setting, INK, cue, {"data-for": bars, **name_marks(request, centre)}))
    return drawn

"""The moment area, cut into strips. Each strip's area over EI is the angle by which the beam bends along it."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.sketch import Sketch
from graphostatik.methods.funicular.beam.closing import Span
from graphostatik.methods.funicular.beam.polygon import Funicular, vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import UP, where
from graphostatik.problems.deflection_places import deflection_places

_THIRDS = (0, 1 / 3, 2 / 3, 1)  # of a strip's width, where its ordinates stand
# Times those ordinates, these give its mean height and its moment about its left edge, per width squared.
# Both are exact up to a cubic, and no load of a beam gives moments of a higher degree.
_FOR_AREA = (1 / 8, 3 / 8, 3 / 8, 1 / 8)
_FOR_MOMENT = (2 / 120, 9 / 120, 36 / 120, 13 / 120)
_STRIPS = 2  # over the whole beam. The sides touch the true line, so more would only crowd the rays.
_PROBES = [share / 100 for share in range(1, 100, 2)]  # for a change of sign; nearer to an edge it needs no cut
_ROUNDING = 1e-9  # of the pole distance times the beam's length
_SPARE_WIDTH = 0.2  # of a strip, by which a stretch may be wider before it gets another


class MomentStrip(NamedTuple):
    start: float
    end: float
    moments: tuple[float, ...]  # at its edges and its thirds
    stiffness: float

    @property
    def weight(self) -> float:
        """
        >>> triangle = MomentStrip(0, 3, (0, 2, 4, 6), stiffness=100)
        >>> round(triangle.weight, 9), round(triangle.x, 9)
        (0.09, 2.0)
        """
        return (self.end - self.start) * self._weighed(_FOR_AREA) / self.stiffness

    @property
    def x(self) -> float:
        """Of its centroid."""
        mean = self._weighed(_FOR_AREA)
        return self.place(self._weighed(_FOR_MOMENT) / mean if mean else 0.5)

    def _weighed(self, factors: Sequence[float]) -> float:
        return sum(factor * moment for factor, moment in zip(factors, self.moments, strict=True))

    def place(self, share: float) -> float:
        return self.start + share * (self.end - self.start)

    def moment(self, share: float) -> float:
        """On the curve through its four ordinates."""
        values = list(self.moments)
        for reach in range(1, len(_THIRDS)):
            values = [a + (b - a) * (3 * share - i) / reach for i, (a, b) in enumerate(pairwise(values))]
        return values[0]

    def up_to(self, share: float) -> MomentStrip:
        moments = tuple(self.moment(share * third) for third in _THIRDS)
        return MomentStrip(self.start, self.place(share), moments, self.stiffness)

    def share_weighing(self, weight: float) -> float:
        """How much of its width, from the left, has this weight."""
        return where(lambda share: self.up_to(share).weight / self.weight, weight / self.weight, 0.0, 1.0)

    def changes_of_sign(self) -> Iterator[float]:
        for before, after in pairwise(_PROBES):
            if self.moment(before) <= 0 < self.moment(after):
                yield self.place(where(self.moment, 0.0, before, after))
            elif self.moment(after) <= 0 < self.moment(before):
                yield self.place(where(self.moment, 0.0, after, before))


class MomentArea:
    """It lies between the loads' funicular and its closing lines."""

    def __init__(self, space: Sketch, beam: Beam, funicular: Funicular, spans: Sequence[Span]) -> None:
        self._space = space
        self._beam = beam
        self._funicular = funicular
        self._spans = spans
        self._noise = funicular.pole_distance * (_ROUNDING * beam.length + space.blur)

    def strips(self, case: str) -> list[MomentStrip]:
        """From end to end, with those that have no moment. None lies across a kink, a step or a change of sign."""
        stretches = []
        for start, end in pairwise(sorted({*deflection_places(self._beam, case), *self._beam.steps})):
            whole = self._strip(start, end)
            edges = (start, *whole.changes_of_sign(), end)
            stretches += [(left, right, any(whole.moments)) for left, right in pairwise(edges)]
        counts = self._space.board.choose(
            "strips of the moment area",
            lambda: tuple(self._count(*stretch) for stretch in stretches),
            lambda kept: len(kept) == len(stretches),
        )
        edges_of_all = []
        for (start, end, _), count in zip(stretches, counts, strict=True):
            edges_of_all += [start + (end - start) * i / count for i in range(count)]
        return [self._strip(*edges) for edges in pairwise([*edges_of_all, self._beam.length])]

    def _count(self, start: float, end: float, is_bent: bool) -> int:
        return max(1, math.ceil(_STRIPS * (end - start) / self._beam.length - _SPARE_WIDTH)) if is_bent else 1

    def _strip(self, start: float, end: float) -> MomentStrip:
        middle = (start + end) / 2
        places = (start, (2 * start + end) / 3, (start + 2 * end) / 3, end)
        moments = tuple(self._moment(x, middle) for x in places)
        if max(map(abs, moments)) <= abs(self._noise):
            moments = (0.0,) * len(_THIRDS)
        assert self._beam.section is not None
        return MomentStrip(start, end, moments, self._beam.section.modulus * self._beam.inertia_at(middle))

    def _moment(self, x: float, toward: float) -> float:
        """Where it jumps at x, on the side toward the other place."""
        places = self._funicular.places
        index = (bisect_left if toward < x else bisect_right)(places, x) - 1
        share = (x - places[index]) / (places[index + 1] - places[index])
        point = self._funicular.fields[index].at(share)
        closing_line = next(span.closing_line for span in self._spans if span.start <= toward <= span.end)
        base = self._space.intersect(closing_line, vertical(x))
        return float(self._funicular.pole_distance * self._space.measure(point, base, UP))

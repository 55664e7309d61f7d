"""A girder's two loads, and which of its bars are mirror images of each other."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphostatik import plane
from graphostatik.draughting.members import load_names
from graphostatik.draughting.trusses.girder_panels import (
    Chord,
    TriangleRow,
    Web,
    is_upright,
    refuse_slanting_loads,
    row_of,
    run_of,
)
from graphostatik.draughting.trusses.mirrors import images_of
from graphostatik.draughting.views.truss_view import bar_label, reaction_label
from graphostatik.errors import MethodError, warn
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Framework
from graphostatik.plane import Point
from graphostatik.wording import Symbol, Words, decimals_for

Weights = Mapping[str, float]  # by joint, downward, in the strip's order

_NAME = "girder"
_SYMBOLS = (("g", "p"), ("G", "P"), ("w_g", "w_p"))
_EQUAL = 1e-9  # of the span, or of a load


class Girder(NamedTuple):
    model: Model
    triangles: TriangleRow
    strip: TriangleRow  # the same, but the bars at a pointed end count as chords
    supports: tuple[str, str]  # left and right
    dead: Weights
    live: Weights
    upper: frozenset[str]  # the joints of the upper chord
    load_names: Mapping[str, Words]  # by joint, of the travelling load; a book has the same for both loads
    images: Mapping[str, str]  # of each bar in the mirror, if the girder and its loads are symmetric

    @property
    def truss(self) -> Framework:
        return truss_of(self.model)

    @property
    def span(self) -> float:
        return self.x(self.supports[1]) - self.x(self.supports[0])

    @property
    def symbols(self) -> dict[str, Words]:
        """The dead load is g and the travelling load p; but other letters where a bar or a joint has such a name."""
        taken = {self.model.labels.get(name, name) for name in (*self.truss.joints, *self.truss.bar)}
        letters = next((own for own in _SYMBOLS if taken.isdisjoint(own)), _SYMBOLS[-1])
        return dict(zip("gp", map(Symbol, letters), strict=True))

    @property
    def is_parallel(self) -> bool:
        return all(map(self.has_parallel_chords, self.strip.webs))

    @property
    def is_level(self) -> bool:
        return all(plane.are_parallel(self.way(chord), plane.RIGHT) for chord in self.strip.chords)

    @property
    def decimals(self) -> int:
        """Of the forces in its figures: about as many as the tables have."""
        return decimals_for(2 * sum(self.live.values()))

    def reaction(self, support: str) -> Words:
        return reaction_label(self.model, self.model.combinations.travelling[0], support)

    def x(self, joint: str) -> float:
        return self.truss.points[joint].real

    def way(self, member: Chord | Web) -> Point:
        return run_of(self.truss, member)

    def label(self, member: Chord | Web) -> Words:
        return bar_label(self.model, member.bar)

    def stands_for(self, bar: str) -> str:
        """The bar itself; but for one in the right half of a symmetric girder, its image in the left."""
        ends = self.truss.bar[bar]
        excess = self.x(ends.start) + self.x(ends.end) - sum(map(self.x, self.supports))
        return self.images.get(bar, bar) if excess > _EQUAL * self.span else bar

    def has_parallel_chords(self, web: Web) -> bool:
        return plane.are_parallel(self.way(web.chords[0]), self.way(web.chords[-1]))

    def stands_over(self, joint: str, support: str) -> bool:
        return abs(self.x(joint) - self.x(support)) <= _EQUAL * self.span

    def loads_passed(self, joints: int) -> int:
        """How many travelling loads stand on the first joints of the strip."""
        return len(self.live.keys() & self.strip.joints[:joints])


def girder_of(model: Model) -> Girder:
    truss = truss_of(model)
    strip = row_of(truss, _NAME)
    left, right = sorted(truss.supports, key=lambda joint: truss.points[joint].real)
    _refuse_overhangs(truss, strip, left, right)
    _refuse_loads(model)
    dead = _weights(truss, strip.joints, model.combinations.always)
    live = _weights(truss, strip.joints, model.combinations.travelling)
    if not live:
        raise MethodError(
            'the method girder needs a travelling load. Call its load case "live", or name it under [envelope] as '
            'travelling = ["NAME"].'
        )
    if not any(truss.points[left].real < truss.points[joint].real < truss.points[right].real for joint in live):
        raise MethodError("the travelling load stands only over the supports. Load a joint between them.")
    if model.moving:
        warn(
            "the method girder takes its travelling load from the load cases, so [moving] changes nothing. "
            "It is for the method influence."
        )
    return Girder(
        model=model,
        triangles=strip,
        strip=_with_pointed_ends(truss, strip),
        supports=(left, right),
        dead=dead,
        live=live,
        upper=_upper_joints(truss, strip),
        load_names=_load_names(model, {**dead, **live} if model.shows_provenance else live),
        images=images_of(truss, [dead, live]),
    )


def _upper_joints(truss: Framework, strip: TriangleRow) -> frozenset[str]:
    """Each chord bar leads on from a joint of its own chord."""
    first = strip.chords[0]
    is_first_upper = plane.cross(run_of(truss, first), truss.points[first.pivot] - truss.points[first.start]) < 0
    upper = {first.start if is_first_upper else first.pivot}
    for chord in strip.chords:
        if chord.start in upper:
            upper.add(chord.end)
    return frozenset(upper)


def _load_names(model: Model, weights: Weights) -> dict[str, Words]:
    case = model.combinations.travelling[0]
    loads = {case: {joint: (0.0, -weight) for joint, weight in weights.items()}}
    return load_names(replace(model, structure=replace(truss_of(model), loads=loads)), case)


def _refuse_overhangs(truss: Framework, strip: TriangleRow, left: str, right: str) -> None:
    slack = _EQUAL * (truss.points[right] - truss.points[left]).real
    reach = (truss.points[left].real - slack, truss.points[right].real + slack)
    beyond = [joint for joint in strip.joints if not reach[0] <= truss.points[joint].real <= reach[1]]
    for support, end in ((left, strip.webs[0]), (right, strip.webs[-1])):
        if support not in (end.start, end.end):
            beyond.append(end.start if support == left else end.end)
    if beyond:
        raise MethodError(
            f"the method girder needs a support at each end, but the girder goes on to {beyond[0]}. Use envelope."
        )


def _refuse_loads(model: Model) -> None:
    truss = truss_of(model)
    always, either, travelling = model.combinations
    if optional := [case for group in either for case in group]:
        raise MethodError(
            f'the method girder takes only dead and travelling loads, and load case "{optional[0]}" is neither. '
            "Name the cases under [envelope] as always or travelling, or use the method envelope."
        )
    for case in (*always, *travelling):
        refuse_slanting_loads(truss, case, _NAME, "envelope")
    for case in travelling:
        for joint in (joint for joint, load in truss.loads[case].items() if load[1] > 0):
            raise MethodError(
                f'the method girder needs a travelling load that acts downward, but in load case "{case}" that at '
                f"{joint} acts upward. Use envelope."
            )


def _weights(truss: Framework, joints: Iterable[str], cases: Sequence[str]) -> Weights:
    sums = {joint: -sum(truss.loads[case].get(joint, (0.0, 0.0))[1] for case in cases) for joint in joints}
    return {joint: weight for joint, weight in sums.items() if weight}


def _with_pointed_ends(truss: Framework, strip: TriangleRow) -> TriangleRow:
    """A slanting bar at an end is a diagonal between parallel chords. Elsewhere it is the end of a curved chord."""
    ways = [run_of(truss, chord) for chord in strip.chords]
    are_parallel = len(ways) > 1 and all(plane.are_parallel(way, ways[0]) for way in ways)
    ends = (strip.webs[0], strip.webs[-1])
    return strip.with_chords_for([web for web in ends if not are_parallel and not is_upright(truss, web)])


def live_over_dead(girder: Girder) -> float | None:
    """The one factor, if there is one, by which the full travelling load is a multiple of the dead load."""
    if girder.dead.keys() != girder.live.keys():
        return None
    factors = [girder.live[joint] / weight for joint, weight in girder.dead.items()]
    return factors[0] if all(math.isclose(factor, factors[0], rel_tol=_EQUAL) for factor in factors) else None

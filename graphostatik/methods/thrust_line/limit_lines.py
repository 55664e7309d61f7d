"""Choosing what fixes an arch's limit line, by trial: flatten, steepen and shift (Landsberg, Art. 280).

A limit line meets three conditions: at each it touches a bound, or leans at the angle of friction. A point of the back
with one of the soffit, or a joint that must not slide, keeps the pole on one side of a straight line. Try the nearest
or the furthest pole that is left. Where its line strays most, rule off more of the field, and try again. These trials
are not printed; a lesson shows a first guess, and the last one is drawn.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, combinations, groupby, pairwise
from typing import NamedTuple, TypeVar

from graphostatik import plane
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.three_points import Through
from graphostatik.methods.thrust_line.weights import Weight
from graphostatik.model.masonry.arch import ENDLESS_THRUST, LEFT_SIDE, ROUGH, WIDEST_BOUNDS, Arch, Joint
from graphostatik.plane import DOWN, UP, Line, Point, cross

# Which line is sought. Poles lie left of the load line, so the least thrust has the greatest x.
LEAST = 1
GREATEST = -1
AT_THE_WORST = 0.9995  # of the greatest offset or angle: joints within this share are those of the collapse
ON_THE_LIMIT = 1e-6  # a line that was laid on a limit passes it by rounding alone, which is less than this share

_BACK = 1
_SOFFIT = -1
_CONDITIONS = 3

_TOUCHING = 1e-11  # of the arch's weight: a pole that oversteps a bound by less is on it
_SAME_THRUST = 1e-9  # of the arch's weight
_DECIMALS = 6  # to which slopes and shares are compared, so that rounding breaks no tie
_TRIALS_A_STONE = 8  # each trial brings the thrust nearer its limit; far fewer are ever needed
_ACCURACY = 5e-10  # of a width or an angle that is needed
_ACCURACY_OF_A_FIT = 1e-7  # any nearer the limit, rounding would choose which three of its four conditions fix a line

_Found = TypeVar("_Found")


class Touch(NamedTuple):
    joint: int
    edge: float  # 1 at the back and -1 at the soffit; between them for a line that merely passes there


class Slip(NamedTuple):
    joint: int
    sense: int  # in which its force is turned from the normal; 1 is counter-clockwise


class Fit(NamedTuple):
    """The conditions that fix a line, between bounds of some width and at some angle of friction."""

    width: float  # as a share of each joint
    friction: float
    touches: tuple[Touch, ...]
    slips: tuple[Slip, ...]

    @property
    def is_fixed(self) -> bool:
        """It is not, where the arch can do without any thrust or can take an endless one."""
        return len(self.touches) + len(self.slips) == _CONDITIONS

    def points(self, joints: Sequence[Joint]) -> list[Through]:
        return [Through(joint, joints[joint].at(edge * self.width)) for joint, edge in self.touches]

    def in_half(self, joints: Sequence[Joint], side: int) -> Fit:
        """Of a symmetric line: two conditions in the left or right half. The third is the level force at the crown."""
        last = len(joints) - 1

        def own(joint: int) -> int:
            return min(joint, last - joint) if side == LEFT_SIDE else max(joint, last - joint)

        touches = sorted(Touch(own(joint), edge) for joint, edge in self.touches)
        if self.slips:
            joint, sense = self.slips[0]
            slip = Slip(own(joint), sense if own(joint) == joint else -sense)
            return self._replace(touches=(touches[0],), slips=(slip,))
        by_height = sorted(touches, key=lambda touch: joints[touch.joint].at(touch.edge * self.width).imag)
        return self._replace(touches=tuple(sorted((by_height[0], by_height[-1]))))


def leaning(joints: Sequence[Joint], slip: Slip, friction: float) -> Point:
    """The direction of the force in a joint that is about to slide."""
    return joints[slip.joint].normal * plane.heading(slip.sense * friction)


class _Bound(NamedTuple):
    """The pole must lie on the line's left."""

    line: Line
    touches: tuple[Touch, ...] = ()
    slips: tuple[Slip, ...] = ()


class _Corner(NamedTuple):
    """Of the field that is left for the pole, with the bound that leads on counter-clockwise."""

    pole: Point
    bound: _Bound


class Trials:
    """The trials for a row of joints under the weights between them.

    With a sketch, they go by the bounds as a hand pricked them. Some joints may keep angles of friction of their own.
    """

    def __init__(
        self,
        joints: Sequence[Joint],
        weights: Sequence[Weight],
        sketch: Sketch | None = None,
        frictions: Mapping[int, float] | None = None,
    ) -> None:
        self._joints = joints
        self._weights = weights
        self._frictions = frictions or {}
        self._sketch = sketch
        self._corners = list(accumulate((weight.size * DOWN for weight in weights), initial=0j))
        self._moments = list(accumulate((weight.size * weight.x for weight in weights), initial=0.0))
        self._total = abs(self._corners[-1])

    def limit(self, aim: int, width: float, friction: float) -> Fit | None:
        """The conditions of the line of least or greatest thrust; None if no line fits."""
        rim = [ENDLESS_THRUST * self._total * corner for corner in (-1j, 1j, -1 + 1j, -1 - 1j)]
        field = [_Corner(start, _Bound(plane.line_through(start, end))) for start, end in plane.sides(rim)]
        slips = self._slips(friction)
        for _ in range(_TRIALS_A_STONE * len(self._joints)):
            if not field:
                return None
            best = max(range(len(field)), key=lambda number: aim * field[number].pole.real)
            pole = field[best].pole
            stray = self._furthest_stray(pole, width, slips)
            if stray is None:
                return self._fit(pole, width, friction, (field[best - 1].bound, field[best].bound))
            field = _ruled_off(field, stray)
        return None

    def is_limit(self, kept: Fit | None, fresh: Fit | None) -> bool:
        """Whether conditions that were chosen before give as good a line as those that are found now."""
        if kept is None or fresh is None or not kept.is_fixed or not fresh.is_fixed:
            return kept == fresh
        if (kept.width, kept.friction) != (fresh.width, fresh.friction):
            return False
        if max(joint for joint, _ in kept.touches + kept.slips) >= len(self._joints):
            return False
        pole = self._pole(kept)
        wanted = self._pole(fresh)
        if pole is None or wanted is None or abs(pole - wanted) > _SAME_THRUST * self._total:
            return False
        first, other = (self._moment(fit.touches[0], fit.width, pole) for fit in (kept, fresh))
        return abs(first - other) <= _SAME_THRUST * self._total * abs(self._joints[-1].soffit - self._joints[0].soffit)

    def shares(self, fit: Fit) -> list[float]:
        """Where its line cuts each joint, from -1 at the soffit to 1 at the back."""
        pole = self._pole(fit)
        assert pole is not None
        own = self._moment(fit.touches[0], fit.width, pole)
        found = []
        for joint in range(len(self._joints)):
            middle, back = (self._moment(Touch(joint, _BACK), width, pole) for width in (0.0, 1.0))
            found.append((own - middle) / (back - middle))
        return found

    def first_guess(self, aim: int, width: float, friction: float) -> Fit:
        """The steepest line would run high at the crown and low at the springings, and the flattest the other way."""
        last = len(self._joints) - 1
        crown = min(range(1, last), key=lambda joint: round(abs(self._joints[joint].normal.imag), _DECIMALS))
        return Fit(width, friction, (Touch(0, -aim), Touch(crown, aim), Touch(last, -aim)), ())

    def thrust(self, fit: Fit) -> float:
        pole = self._pole(fit)
        return 0.0 if pole is None else -pole.real

    def furthest_strays(self, fit: Fit) -> list[int]:
        """Of each stretch in which its line leaves the bounds, the joint where that is furthest out."""
        excesses = [round(abs(share) - fit.width, _DECIMALS) for share in self.shares(fit)]
        stretches = groupby(range(len(excesses)), key=lambda joint: excesses[joint] > 0)
        return [max(joints, key=excesses.__getitem__) for is_outside, joints in stretches if is_outside]

    def is_symmetric(self, fit: Fit) -> bool:
        """Whether the ring, its weights and this line are their own mirror images."""
        pole = self._pole(fit) if fit.is_fixed else None
        if pole is None:
            return False
        width = self._joints[-1].soffit - self._joints[0].soffit
        gaps = [width.imag / abs(width), pole.imag / self._total + 0.5]
        for one, other in zip(self._weights, reversed(self._weights), strict=True):
            gaps += [(one.size - other.size) / self._total, (one.x + other.x) / abs(width) - 1]
        return max(map(abs, gaps)) <= _SAME_THRUST

    def admits(self, fit: Fit) -> bool:
        """Whether its line keeps to the bounds and to friction in every joint."""
        pole = self._pole(fit)
        assert pole is not None
        if any(bound.line.offset(pole) < -_SAME_THRUST * self._total for bound in self._slips(fit.friction)):
            return False
        return max(map(abs, self.shares(fit))) <= fit.width + _ACCURACY

    def narrowest(self, arch: Arch) -> Fit | None:
        """Where no line fits: the least width in which one does, whatever the friction."""
        widest = WIDEST_BOUNDS * arch.span / arch.thickness
        return least_that_fits(lambda width: self.limit(LEAST, width, ROUGH), arch.core, widest, _ACCURACY_OF_A_FIT)

    def safest(self, arch: Arch) -> Fit | None:
        """Where every line that fits would slide: the least angle of friction at which one holds."""
        return least_that_fits(
            lambda friction: self.limit(LEAST, arch.core, friction), arch.friction, ROUGH, _ACCURACY_OF_A_FIT
        )

    def _point(self, touch: Touch, width: float) -> Point:
        exact = self._joints[touch.joint].at(touch.edge * width)
        return exact if self._sketch is None else self._sketch.point(exact)

    def _moment(self, touch: Touch, width: float, pole: Point) -> float:
        """Of the force at the left springing, if the line passes this bound. The higher the line, the less it is."""
        point = self._point(touch, width)
        return cross(point, self._corners[touch.joint] - pole) + self._moments[touch.joint]

    def _through(self, first: Touch, second: Touch, width: float) -> _Bound:
        """The poles whose lines can pass both points lie on a parallel to the chord between them."""
        start, end = (self._point(touch, width) for touch in (first, second))
        way = plane.unit(start - end)
        distance = (self._moment(first, width, 0j) - self._moment(second, width, 0j)) / abs(start - end)
        return _Bound(Line(distance * way * UP, way), touches=(first, second))

    def _sliding(self, slip: Slip, friction: float) -> _Bound:
        way = leaning(self._joints, slip, self._frictions.get(slip.joint, friction))
        return _Bound(Line(self._corners[slip.joint], slip.sense * way), slips=(slip,))

    def _slips(self, friction: float) -> list[_Bound]:
        if friction == ROUGH and not self._frictions:
            return []
        return [self._sliding(Slip(joint, sense), friction) for joint in range(len(self._corners)) for sense in (1, -1)]

    def _tightest(self, edge: int, width: float, pole: Point) -> Touch:
        """The point of the back that a line meets first when it is raised, or of the soffit when it is lowered."""
        touches = (Touch(joint, edge) for joint in range(len(self._corners)))
        return max(touches, key=lambda touch: edge * self._moment(touch, width, pole))

    def _furthest_stray(self, pole: Point, width: float, slips: Sequence[_Bound]) -> _Bound | None:
        pinch = self._through(self._tightest(_BACK, width, pole), self._tightest(_SOFFIT, width, pole), width)
        worst = min((pinch, *slips), key=lambda bound: bound.line.offset(pole))
        return worst if worst.line.offset(pole) < -_TOUCHING * max(self._total, abs(pole)) else None

    def _fit(self, pole: Point, width: float, friction: float, bounds: Sequence[_Bound]) -> Fit:
        """Two slips leave the line free to rise, so it goes up to the back. Of four points, three will do."""
        slips = tuple(sorted(slip for bound in bounds for slip in bound.slips))
        touches = sorted({touch for bound in bounds for touch in bound.touches})
        if len(slips) == len(bounds):
            touches = [self._tightest(_BACK, width, pole)]
        if len(touches) <= _CONDITIONS:
            return Fit(width, friction, tuple(touches), slips)

        def area(three: Sequence[Touch]) -> float:
            return abs(plane.signed_area([self._joints[joint].at(edge * width) for joint, edge in three]))

        return Fit(width, friction, max(combinations(touches, _CONDITIONS), key=area), ())

    def _pole(self, fit: Fit) -> Point | None:
        bounds = [self._through(first, second, fit.width) for first, second in pairwise(fit.touches)]
        bounds += [self._sliding(slip, fit.friction) for slip in fit.slips]
        return plane.meet(bounds[0].line, bounds[1].line)


def _ruled_off(field: Sequence[_Corner], bound: _Bound) -> list[_Corner]:
    """What is left of the field on the bound's left."""
    left = []
    for corner, following in pairwise((*field, field[0])):
        is_kept = bound.line.offset(corner.pole) >= 0
        if is_kept:
            left.append(corner)
        if is_kept != (bound.line.offset(following.pole) >= 0):
            crossing = _crossing(bound.line, corner.pole, following.pole)
            left.append(_Corner(crossing, bound if is_kept else corner.bound))
    return left


def _crossing(line: Line, start: Point, end: Point) -> Point:
    """Measured from the nearer end, since the other may lie on the far rim."""
    near, far = sorted((start, end), key=lambda point: abs(line.offset(point)))
    return near + (far - near) * line.offset(near) / (line.offset(near) - line.offset(far))


def least_that_fits(
    trial: Callable[[float], _Found | None], too_little: float, enough: float, accuracy: float = _ACCURACY
) -> _Found | None:
    """What the trial gives for the least width or angle of friction at which it gives anything."""
    fit = trial(enough)
    while fit is not None and enough - too_little > accuracy * enough:
        middle = (too_little + enough) / 2
        tighter = trial(middle)
        if tighter is None:
            too_little = middle
        else:
            fit = tighter
            enough = middle
    return fit

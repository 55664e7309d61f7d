"""An arch's joints and the weights of its stones, found afresh from the sizes that the model gives.

Lengths, areas and moments are integrals round the edges, and places are the roots of those.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from graphostatik.analysis.masonry.thrusts import beside_line
from graphostatik.analysis.numerics.quadrature import integral
from graphostatik.model.masonry.arch import AT_THE_CROWN, Arch
from graphostatik.plane import Point

_PANELS = 12  # the radius of a steep parabola grows too fast for Gauss's rule in one
_ROOT_ACCURACY = 1e-15


class Section(NamedTuple):
    """A joint, and the masonry between it and the crown, which counts as negative left of that."""

    soffit: Point
    back: Point
    area: float
    moment: float  # the area times its x


class _Bend(NamedTuple):
    """A smooth stretch of the right half, as functions of its slope angle. The crown is at the origin."""

    point: Callable[[Any], Any]
    radius: Callable[[Any], Any]
    start: float
    end: float


class Ring(NamedTuple):
    sections: Sequence[Section]  # from left to right
    top: float  # the highest level of the back


def ring_of(arch: Arch) -> Ring:
    if arch.shape == "flat":
        return _flat(arch)
    bends = _bends(arch, _crown_to_lower_springing(arch))
    lower = bends[-1].end
    higher = _higher_springing(arch, bends)
    left, right = (lower, higher) if arch.step > 0 else (higher, lower)
    start = _point(bends, left)
    crown = complex(start.real, -start.imag)
    tip = _tip(bends[0], arch.thickness)
    top = bends[0].point(tip) + arch.thickness * _normal(tip)
    sections = []
    for distance in np.linspace(-_length(bends, left), _length(bends, right), arch.voussoirs + 1).tolist():
        section = Section(0j, top, 0.0, 0.0)
        if abs(distance) > AT_THE_CROWN * arch.span:
            section = _section(bends, _angle_after(bends, abs(distance)), tip, arch.thickness)
        sections.append(_moved(section, crown, side=math.copysign(1, distance)))
    return Ring(sections, float((crown + top).imag))


def _flat(arch: Arch) -> Ring:
    overhang = arch.thickness * math.tan(math.radians(arch.skew))
    soffits = np.linspace(0, arch.span, arch.voussoirs + 1)
    backs = np.linspace(-overhang, arch.span + overhang, arch.voussoirs + 1) + 1j * arch.thickness
    ends = zip(map(complex, soffits), map(complex, backs), strict=True)
    return Ring([Section(soffit, back, *beside_line(back, soffit)) for soffit, back in ends], arch.thickness)


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """Of a rising function. Rounding may put it just beyond an end."""
    from scipy.optimize import brentq

    if function(low) >= 0:
        return low
    if function(high) <= 0:
        return high
    return float(brentq(function, low, high, xtol=_ROOT_ACCURACY * high))


def _along(function: Callable[[Any], Any], start: float, end: float) -> float:
    panel = (end - start) / _PANELS
    return float(panel * integral(lambda t: function(start + panel * (np.arange(_PANELS)[:, None] + t)), 0, 1))


def _normal(angle: Any) -> Any:
    return 1j * np.exp(-1j * angle)


def _arc(first: Point, radius: float, start: float, end: float) -> _Bend:
    def point(angle: Any) -> Any:
        return first + radius * (_normal(angle) - _normal(start))

    return _Bend(point, lambda angle: radius + 0 * angle, start, end)


def _bends(arch: Arch, width: float) -> list[_Bend]:
    """The chord of an arc is as steep as the mean of its two ends."""
    chord = math.atan(arch.rise / width)
    if arch.shape == "circular":
        return [_arc(0j, width / math.sin(2 * chord), 0.0, 2 * chord)]
    if arch.shape == "pointed":
        start = 2 * chord - math.pi / 2
        return [_arc(0j, arch.rise / math.cos(start), start, math.pi / 2)]
    if arch.shape == "parabolic":
        return [_parabola(width, arch.rise)]
    reaches = [[math.sin(chord), 1 - math.sin(chord)], [1 - math.cos(chord), math.cos(chord)]]
    crown, haunch = np.linalg.solve(reaches, [width, arch.rise]).tolist()
    upper = _arc(0j, crown, 0.0, chord)
    return [upper, _arc(upper.point(chord), haunch, chord, math.pi / 2)]


def _parabola(width: float, rise: float) -> _Bend:
    steepest = 2 * rise / width

    def point(angle: Any) -> Any:
        share = np.tan(angle) / steepest
        return width * share - 1j * rise * share**2

    return _Bend(point, lambda angle: width / steepest / np.cos(angle) ** 3, 0.0, math.atan(steepest))


def _point(bends: Sequence[_Bend], angle: float) -> Point:
    return complex(next((bend for bend in bends if angle <= bend.end), bends[-1]).point(angle))


def _length(bends: Sequence[_Bend], angle: float) -> float:
    return sum(_along(bend.radius, bend.start, min(angle, bend.end)) for bend in bends if bend.start < angle)


def _angle_after(bends: Sequence[_Bend], length: float) -> float:
    return _root(lambda angle: _length(bends, angle) - length, bends[0].start, bends[-1].end)


def _higher_springing(arch: Arch, bends: Sequence[_Bend]) -> float:
    if not arch.step:
        return bends[-1].end
    return _root(lambda angle: abs(arch.step) - arch.rise - _point(bends, angle).imag, bends[0].start, bends[-1].end)


def _crown_to_lower_springing(arch: Arch) -> float:
    def excess(width: float) -> float:
        bends = _bends(arch, width)
        return width + _point(bends, _higher_springing(arch, bends)).real - arch.span

    if arch.shape == "pointed":
        return _root(excess, arch.span / 2, arch.rise)
    return _root(excess, arch.span / 2 if arch.shape == "parabolic" else max(arch.span / 2, arch.rise), arch.span)


def _tip(bend: _Bend, thickness: float) -> float:
    """The slope at which the back reaches the vertical through the crown."""
    return _root(lambda angle: float((bend.point(angle) + thickness * _normal(angle)).real), 0.0, bend.start)


def _section(bends: Sequence[_Bend], angle: float, tip: float, thickness: float) -> Section:
    """Down the back, in along the joint and up the soffit. The way back up the crown adds nothing."""
    soffit = _point(bends, angle)
    back = complex(soffit + thickness * _normal(angle))
    sums = np.array(beside_line(back, soffit))
    for bend in (bend for bend in bends if bend.start < angle):
        end = min(angle, bend.end)
        sums += _beside_bend(bend, thickness, tip if bend is bends[0] else bend.start, end)
        sums -= _beside_bend(bend, 0.0, bend.start, end)
    return Section(soffit, back, *sums.tolist())


def _beside_bend(bend: _Bend, offset: float, start: float, end: float) -> tuple[float, float]:
    def x(angle: Any) -> Any:
        return (bend.point(angle) + offset * _normal(angle)).real

    def drop(angle: Any) -> Any:
        return (bend.radius(angle) + offset) * np.sin(angle)

    area = _along(lambda angle: x(angle) * drop(angle), start, end)
    return area, _along(lambda angle: x(angle) ** 2 / 2 * drop(angle), start, end)


def _moved(section: Section, crown: Point, side: float) -> Section:
    soffit, back = (crown + complex(side * end.real, end.imag) for end in (section.soffit, section.back))
    return Section(soffit, back, side * section.area, section.moment + side * section.area * crown.real)

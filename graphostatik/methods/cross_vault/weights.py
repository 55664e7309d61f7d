"""The strips of one quarter of a cross vault, and their weights from their areas in plan."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.construction import Row, Table
from graphostatik.model.masonry.cross_vault import Courses, CrossVault
from graphostatik.model.units import Units
from graphostatik.wording import Symbol, Words, Working, decimals_for, join, listed, say

_MOST_LETTERED = 7  # strips whose names can be read on A4
_OBLONG = 1.5  # one side over the other, from which the shorter arch of the middle strip is too flat to draw


class WebStrip(NamedTuple):
    """Both its halves, which meet in the groin."""

    name: str
    at: float  # where it bears on the groin, from the crown in plan
    weight: float
    label: Symbol | None  # of many strips, only every second or third has one


class Half(NamedTuple):
    """From the groin to a ridge: half a parabolic arch."""

    span: float
    rise: float
    weight: float
    inside: float  # how much of the span lies in the bay


class Sample(NamedTuple):
    """The strip whose arches are drawn. All others have the same thrust."""

    number: int
    share: float  # of the way from the crown to the pier, at which its middle line meets the groin
    halves: tuple[Half, Half]  # GE in the web ASB, and EF in the web ASD


def strips(vault: CrossVault, load: float) -> list[WebStrip]:
    reach = abs(vault.corner)
    whole = load * area(vault)
    lettered = math.ceil(vault.strips / _MOST_LETTERED)
    found = []
    for number, (near, far) in enumerate(pairwise(edge / vault.strips for edge in range(vault.strips + 1)), 1):
        share = centroid(near, far) if vault.courses == Courses.DIAGONAL else (near + far) / 2
        label = None if (vault.strips - number) % lettered else Symbol(f"v{number}")
        found.append(WebStrip(f"v{number}", share * reach, whole * (far**2 - near**2), label))
    return found


def centroid(near: float, far: float) -> float:
    """Of the trapezium between two distances from the crown."""
    middle = (near + far) / 2
    return middle + (far - near) ** 2 / (12 * middle)


def area(vault: CrossVault) -> float:
    """What one groin carries: the quarter, or the triangle SUT (equation 414)."""
    quarter = vault.corner.real * vault.corner.imag
    if vault.courses == Courses.PARALLEL:
        return quarter
    return abs(vault.corner) ** 4 / (2 * quarter)


def added_triangles(vault: CrossVault, load: float) -> tuple[float, float]:
    """The weights of ANT beyond the edge arch AB, and of AMU beyond AD (equation 415)."""
    b, a = vault.corner.real, vault.corner.imag
    return load * b**3 / (2 * a), load * a**3 / (2 * b)


def sample(vault: CrossVault, load: float) -> Sample:
    """One that is large enough to be drawn well, and with diagonal courses reaches past an edge arch."""
    b, a = vault.corner.real, vault.corner.imag
    is_far_out = vault.courses == Courses.PARALLEL or max(a / b, b / a) >= _OBLONG
    number = math.ceil(0.75 * vault.strips) if is_far_out else vault.strips // 2 + 1
    share = (number - 0.5) / vault.strips
    if vault.courses == Courses.PARALLEL:
        rise = vault.rise * share**2
        weight = load * share * a * b / vault.strips
        first, second = (Half(share * side, rise, weight, share * side) for side in (b, a))
    else:
        first, second = (_diagonal_half(vault, load, share, slope) for slope in (b / a, a / b))
    return Sample(number, share, (first, second))


def _diagonal_half(vault: CrossVault, load: float, share: float, slope: float) -> Half:
    """All are arcs of one parabola, so the rises go with the squares of the spans (equation 405)."""
    reach = abs(vault.corner)
    span = share * reach * slope
    from_middle_of_side = vault.corner.real * vault.corner.imag / reach
    rise = vault.strip_rise * (span / from_middle_of_side) ** 2
    to_edge = (1 - share) * reach / slope
    return Half(span, rise, load * span * reach / vault.strips, min(span, to_edge))


def in_words(own: Sequence[WebStrip], units: Units) -> Words:
    decimals = decimals_for(own[-1].weight)
    sizes = listed([Working(strip.weight, decimals) for strip in own], "; ")
    return join(Symbol("v"), " = ", sizes, " ", units.force)


def table(vault: CrossVault, own: Sequence[WebStrip], units: Units) -> Table:
    force_decimals = decimals_for(own[-1].weight)
    length_decimals = decimals_for(abs(vault.corner))
    rows = []
    for strip in own:
        cells = (Symbol(strip.name), Working(strip.weight, force_decimals), Working(strip.at, length_decimals))
        rows.append(Row.of(*cells))
    heads = (say("table.vault_strip"), units.force, say("table.vault_from_crown", unit=units.length))
    return Table("loads", say("table.vault_weights"), heads, "lrr", tuple(rows), given=True)

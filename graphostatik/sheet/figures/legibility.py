"""How large a part must be drawn to be read. It is only an estimate: the lettering has the last word."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from graphostatik.board.construction import Part, Scale
from graphostatik.board.marks import Mark, Region, Spot, Stroke
from graphostatik.plane import Box, Point, box_of, middle
from graphostatik.sheet.scales import Ladder, ladder_of
from graphostatik.sheet.styles import Look
from graphostatik.wording import plain

# All in millimetres.
_BARE_FIGURE = 22.0
_PER_LABEL = 8.0  # the side of the square that each needs
_PER_LINE = 6.0
_BETWEEN_POINTS = 8.0  # that are lettered
_LETTERED_LINE = 10.0
_BAR = 11.0  # of a plane truss, with its number beside it
_BAR_AMONG_MANY = 15.0  # where the numbers have three digits
_WORKABLE = 10.0  # of the finest length that a scale names
_LARGEST_FOR_FINEST = 300.0  # of a whole figure; what is still too fine then gets a detail
_CHART = 100.0
_ON_A_FRAME = 68.0  # a diagram of its inner forces
_SMALL_SHEET = 200.0  # its width
_LARGEST_PICTURE = 90.0
_DIAGRAM_WIDTHS = {"length": 130.0}  # of a part with a second scale for its heights, by the kind of scale
_DIAGRAM_HEIGHTS = {"length": 55.0}
_DIAGRAM_SIDE = 32.0
_STACK_HEIGHT = 48.0  # of all diagrams under one structure
_LEAST_STACKED = 14.0
# A beam takes the width of the page first, and its diagrams then take what height is left.
_CLAIM_OF_BEAM = 2.0
_CLAIM_OF_ORDINATES = 0.8
# Influence lines are themselves what is measured, so their heights go before their width.
_CLAIM_OVER_STACK = 1.2
_CLAIM_OVER_TALL_STACK = 2.0  # but many would use up the height first, and leave the sheet's sides empty
_TALL_STACK = 3
_CLAIM_OF_STACK = 1.4

_MOST_FOR_KNOTS = 1.8  # how much a few close points may enlarge a whole figure; beyond that they get a detail
_MANY_BARS = 100
_MANY_LABELS = 40  # from which long names need a larger figure, since they cannot all stand round its rim
_USUAL_LETTERS = 3  # in a label
_SLENDEREST = 6.0


class Need(NamedTuple):
    """What a part asks of its scale group."""

    scale: Scale
    legible: float  # model units per millimetre
    extent: float  # in model units
    claim: float = 1.0  # how much sooner than others of its rank it is enlarged
    body: Box | None = None  # round its bars or its beam, without lines of action and the like
    reading: float = 0.0  # the factor at which its heights are also read as another quantity
    is_plan: bool = False  # of forces or areas, in which parallels are drawn
    is_ordinates: bool = False  # of a diagram under a structure

    @property
    def coarsest(self) -> float:
        """The scale beyond which it cannot be worked with, in model units per millimetre."""
        if not self.scale.finest:
            return math.inf
        return max(self.scale.finest / _WORKABLE, self.extent / _LARGEST_FOR_FINEST)


def ladder_for(needs: Sequence[Need], look: Look) -> Ladder:
    """They are of one scale group."""
    return ladder_of([need.scale for need in needs], look, [need.reading for need in needs])


def needs(part: Part, box: Box) -> list[Need]:
    """The box is round all its points."""
    first, *others = _needs(part, box)
    is_plan = part.scale.kind in ("force", "area") and not (part.height_scale or part.scale.stacked)
    reading = part.reading.factor * part.scale.reduction if part.reading and not part.reading.feet else 0.0
    heights = (own._replace(is_ordinates=part.scale.kind == "length") for own in others)
    return [first._replace(body=_body(part, box), reading=reading, is_plan=is_plan), *heights]


def _body(part: Part, box: Box) -> Box | None:
    if part.scale.kind != "length" or part.scale.reduction != 1:
        return None
    if part.height_scale:  # a beam over its diagrams
        return None if part.height_scale.group == part.scale.group else Box(0j, complex(box.width))
    bars = [mark for mark, *_ in part.entries if isinstance(mark, Stroke) and mark.tag and mark.tag[0] == "bar"]
    is_plane = bars and all(bar.tag == ("bar", "") for bar in bars)  # and not one of several views
    return box_of(point for bar in bars for point in bar.points) if is_plane else None


def for_slenderness(box: Box) -> float:
    """How many times longer a slender figure must be than a stout one."""
    slenderness = box.size / max(min(box.width, box.height), box.size / _SLENDEREST)
    return math.pow(max(1, slenderness / 1.6), 0.35)


def _needs(part: Part, box: Box) -> list[Need]:
    if part.height_scale and part.height_scale.group == part.scale.group:  # stretched by a fixed factor
        size = max(box.width / part.scale.reduction, box.height / part.height_scale.reduction)
        return [_need(part.scale, size, legible_size(part, box))]
    if heights := part.height_scale:
        width = _DIAGRAM_WIDTHS.get(part.scale.kind, _DIAGRAM_SIDE)
        if heights.stacked:
            claim = _CLAIM_OVER_TALL_STACK if heights.stacked >= _TALL_STACK else _CLAIM_OVER_STACK
            return [_need(part.scale, box.width, width, claim), _in_stack(heights, box.height)]
        height = _DIAGRAM_HEIGHTS.get(heights.kind, _DIAGRAM_SIDE)
        across, upward = (_CLAIM_OF_BEAM, _CLAIM_OF_ORDINATES) if part.scale.kind == "length" else (1.0, 1.0)
        return [_need(part.scale, box.width, width, across), _need(heights, box.height, height, upward)]
    if part.scale.stacked:  # it only lends lengths to such diagrams
        return [_in_stack(part.scale, box.size)]
    return [_need(part.scale, box.size / part.scale.reduction, part.scale.demand * legible_size(part, box), part.claim)]


def _in_stack(scale: Scale, extent: float) -> Need:
    return _need(scale, extent, max(_STACK_HEIGHT / scale.stacked, _LEAST_STACKED), _CLAIM_OF_STACK)


def _need(scale: Scale, extent: float, millimetres: float, claim: float = 1.0) -> Need:
    return Need(scale, scale.fixed or extent / millimetres, extent, claim)


def legible_size(part: Part, box: Box) -> float:
    """Of its longer side, in millimetres."""
    marks = [entry.mark for entry in part.entries if entry.until is None]
    if part.scale.kind == "picture":  # it is there to be looked at, not to be read closely
        return min(_BARE_FIGURE + _PER_LINE * math.sqrt(len(marks)), _LARGEST_PICTURE)
    if part.scale.kind == "chart" or not box.size:
        return _CHART
    strokes = [mark for mark in marks if isinstance(mark, Stroke)]
    lettered_lines = [stroke for stroke in strokes if stroke.label is not None]
    points = _distinct(_lettered_points(marks), box)
    places = _distinct([middle(stroke.points) for stroke in lettered_lines], box) + points

    by_labels = _BARE_FIGURE + _PER_LABEL * math.sqrt(len(places) * _wordiness(lettered_lines, len(places)))
    by_lines = _PER_LINE * math.sqrt(len({_rounded(stroke.points, box) for stroke in strokes}))
    least = max(by_labels, by_lines) * for_slenderness(box)
    least = max(least, part.least_share * _SMALL_SHEET)
    if part.scale.kind == "diagram":
        least = max(least, _ON_A_FRAME)

    for_knots = max(_by_length(lettered_lines, box, _LETTERED_LINE, quantile=0.25), _by_spacing(points))
    plane_bars = [stroke for stroke in strokes if stroke.tag == ("bar", "")] if lettered_lines else []
    bar = _BAR if len(plane_bars) < _MANY_BARS else _BAR_AMONG_MANY
    return max(least, min(for_knots, _MOST_FOR_KNOTS * least), _by_length(plane_bars, box, bar, quantile=0.5))


def _wordiness(lines: Sequence[Stroke], labels: int) -> float:
    """How many times the usual room their labels need. Level lettering between lines needs a gap of its length."""
    if labels < _MANY_LABELS or not lines:
        return 1.0
    letters = sum(len(plain(line.label or "")) for line in lines)
    return max(1.0, letters / len(lines) / _USUAL_LETTERS) ** 2


def _lettered_points(marks: Sequence[Mark]) -> list[Point]:
    points = [mark.at for mark in marks if isinstance(mark, Spot) and mark.label is not None and not mark.unlettered]
    return points + [middle(mark.outline) for mark in marks if isinstance(mark, Region)]


def _distinct(points: Sequence[Point], box: Box) -> list[Point]:
    """As shares of the box's size."""
    return list(dict.fromkeys(_rounded(points, box)))


def _rounded(points: Sequence[Point], box: Box) -> tuple[Point, ...]:
    """So that points which only rounding parts are equal."""
    steps = 10_000 / box.size
    places = [(point - box.low) * steps + 0.501 * (1 + 1j) for point in points]
    return tuple([complex(place.real // 1 / 10_000, place.imag // 1 / 10_000) for place in places])


def _by_length(strokes: Sequence[Stroke], box: Box, wanted: float, quantile: float) -> float:
    """The size at which all but this share of the strokes are as long as wanted."""
    shares = sorted(abs(stroke.points[-1] - stroke.points[0]) / box.size for stroke in strokes)
    shares = [share for share in shares if share > 1e-4]
    return wanted / shares[int(quantile * len(shares))] if shares else 0.0


def _by_spacing(shares: Sequence[Point]) -> float:
    """The size at which most lettered points lie far enough from the next."""
    if len(shares) < 3:
        return 0.0
    points = np.asarray(shapely.points([(share.real, share.imag) for share in shares]))
    _, gaps = shapely.STRtree(points).query_nearest(points, return_distance=True, exclusive=True, all_matches=False)
    return _BETWEEN_POINTS / float(np.sort(gaps)[len(gaps) * 2 // 5])

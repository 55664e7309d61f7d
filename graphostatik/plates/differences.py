"""The comparison plate: how far printed values lie from the calculation, all together and in each load case."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Scale, Table
from graphostatik.board.construction import Row as TableRow
from graphostatik.board.marks import Area, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.comparison import distribution
from graphostatik.comparison.distribution import difference, size_of_difference
from graphostatik.comparison.rows import Comparison, Row
from graphostatik.errors import MethodError
from graphostatik.model.model import Model
from graphostatik.model.scale_model import kind_of
from graphostatik.model.traits import framework_of, is_in_space
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.plates.composition import Composition, captioned, chapter_of, subtitle_of
from graphostatik.plates.tables.names import result_name
from graphostatik.sheet.layout.sheets import Item
from graphostatik.wording import Number, Term, Words, decimals_for, join, listed, say

_RANKED = 14  # rows in the table
_MOST_NAMED = 6  # in one load case
_FEWEST_FOR_COLUMNS = 20  # values
_NEAR = 2  # per cent
_FAR = 10  # per cent: every chart ends here
_BAND = 2  # standard deviations to either side
_CHART = Scale("chart", "chart")
# In widths of a chart:
_HALF_HEIGHT = 0.2
_GAP = 0.1  # under the structure
_TICK = 0.02
_TALLEST_COLUMN = 1.25
_LOW_COLUMN = 0.5  # beside a plane truss, whose figures are low too

_ByCase = Mapping[str, Sequence[Row]]


class _Frame(NamedTuple):
    """Where a chart stands."""

    origin: Point  # the left end of its axis
    width: float

    def at(self, along: float, per_cent: float) -> Point:
        """At a share of the width. What is further off than the chart reaches stands on its edge."""
        height = _HALF_HEIGHT * max(-1, min(1, per_cent / _FAR))
        return self.origin + self.width * complex(along, height)


def compose_differences(
    model: Model, comparison: Comparison, pencil: float | None, *, is_fitted: bool = False
) -> Composition:
    if not comparison.ranked():
        raise MethodError("a comparison plate needs printed values. Give them under [printed.CASE].")
    rows = distribution.with_a_share(comparison.rows)
    if not rows:
        raise MethodError("all printed values are calculated as zero, so there is no chart. `compare` lists them.")
    by_case = {case: [row for row in rows if row.case == case] for case in dict.fromkeys(row.case for row in rows)}
    board = Board()
    forces = [row for row in rows if kind_of(row.name) == "force"]
    if len(rows) >= _FEWEST_FOR_COLUMNS or not forces:
        histogram = board.sketch("distribution", say("figure.distribution"), _CHART)
        _histogram(histogram, rows, _TALLEST_COLUMN if is_in_space(model.structure) else _LOW_COLUMN)
    for case in by_case:
        _case_figure(board, model, case, [row for row in forces if row.case == case])
    figures = board.finish().figures
    groups: list[Sequence[Item]] = [(captioned(model, figure, str(i)),) for i, figure in enumerate(figures, 1)]
    groups.append([_medians(by_case), _ranking(rows)] if len(by_case) > 1 else [_ranking(rows)])
    notes: list[Words] = [listed(distribution.summary(comparison.rows), " "), _key(model)]
    if pencil:
        notes.append(say("note.fitted_band" if is_fitted else "note.pencil_band", pencil=Number(pencil)))
    subtitle = subtitle_of(model, say("sheet.comparison"), as_designed=model.settings.view == "comparison")
    return Composition((chapter_of(model, groups, subtitle, notes),), None)


def _key(model: Model) -> Words:
    sentences = [say("note.charts", far=Number(_FAR))]
    if framework_of(model.structure):
        sentences.append(say("note.weights_of_bars", near=Number(_NEAR), far=Number(_FAR)))
    return listed(sentences, " ")


def _worst_first(rows: Sequence[Row]) -> list[Row]:
    return sorted(rows, key=size_of_difference, reverse=True)


def _is_far_off(row: Row) -> bool:
    return size_of_difference(row) > _FAR


def _per_cent(value: float, decimals: int, *, signed: bool = False) -> Words:
    return join(Number(value, decimals, signed), " %")


# All values together


def _histogram(sketch: Sketch, rows: Sequence[Row], height: float) -> None:
    """A column for each per cent, and a last one for all that are far off. Its width is 1."""
    sizes = [size_of_difference(row) for row in rows]
    counts = _in_columns([sum(size <= bound for size in sizes) for bound in range(1, _FAR + 1)], len(rows))
    foretold = []
    if any(row.spread for row in rows):
        foretold = _in_columns([distribution.foretold_within(rows, bound) for bound in range(1, _FAR + 1)], len(rows))
    pitch = 1 / len(counts)
    rise = UP * height / max(*counts, *foretold)  # of one value
    for place, count in enumerate(foretold):
        sketch.add(Area(_column(place * pitch, (place + 1) * pitch, count * rise), Role.BAND))
    for place, count in enumerate(counts):
        outline = _column(place * pitch, (place + 1) * pitch, count * rise)
        if count:
            sketch.add(Stroke(outline, Role.FAILURE if place == _FAR else Role.BAR))
            sketch.add(Spot(plane.middle(outline[1:3]), Number(count), bare=True, toward=UP))
        tick = outline[0] + _TICK * DOWN
        sketch.line(outline[0], tick, Role.TRACE)
        sketch.add(Spot(tick, Number(place), bare=True, toward=DOWN))
    sketch.add(Spot(RIGHT + _TICK * DOWN, say("figure.and_more"), bare=True, toward=DOWN))
    sketch.line(0j, RIGHT, Role.TRACE)
    median = distribution.median_difference(rows)
    if median <= _FAR:
        foot = complex(median * pitch)
        top = foot + UP * (height + _GAP)
        column_top = foot + counts[max(math.ceil(median) - 1, 0)] * rise
        sketch.line(foot, column_top, Role.AXIS)
        sketch.line(column_top + UP * _GAP / 2, top, Role.AXIS)  # clear of the column's count
        sketch.add(Spot(top, say("figure.median", median=Number(median, 1)), bare=True, toward=RIGHT))


def _in_columns(running: Sequence[float], total: int) -> list[float]:
    return [more - fewer for fewer, more in pairwise([0, *running, total])]


def _column(left: Point, right: Point, rise: Point) -> tuple[Point, ...]:
    return (complex(left), left + rise, right + rise, complex(right))


# One load case


def _case_figure(board: Board, model: Model, case: str, rows: Sequence[Row]) -> None:
    """The chart is as wide as the structure, and stands under it."""
    if not rows:
        return
    title = say("figure.one_case", case=Term("case", case))
    truss = framework_of(model.structure)
    if truss is None or not any(row.name in truss.bar for row in rows):
        _chart(board.sketch(f"differences-{case}", title, _CHART), _Frame(0j, 1), rows)
        return
    sketch = board.sketch(f"differences-{case}", title, LENGTH)
    _on_structure(sketch, truss, rows)
    box = plane.box_of(truss.points.values())
    width = box.size or 1.0  # a lone upright bar has no plan
    low, high = box
    under_the_middle = complex((low + high).real / 2, low.imag) + width * (_GAP + _HALF_HEIGHT) * DOWN
    _chart(sketch, _Frame(under_the_middle + LEFT * width / 2, width), rows)


def _lettered(rows: Sequence[Row]) -> set[str]:
    """Those that are far off, or else the worst."""
    count = min(max(1, sum(map(_is_far_off, rows))), _MOST_NAMED)
    return {row.name for row in _worst_first(rows)[:count]}


def _weight(row: Row) -> Role:
    if _is_far_off(row):
        return Role.FAILURE
    return Role.BAR if size_of_difference(row) > _NEAR else Role.TRACE


def _on_structure(sketch: Sketch, truss: Framework, rows: Sequence[Row]) -> None:
    """The further off, the heavier; and the worst carry their difference."""
    printed = {row.name: row for row in rows}
    lettered = _lettered(rows)
    for bar in truss.bars:
        ends = (truss.points[bar.start], truss.points[bar.end])
        if bar.name not in printed:
            sketch.line(*ends, Role.OUTLINE)
            continue
        row = printed[bar.name]
        label = _per_cent(difference(row), 1, signed=True) if bar.name in lettered else None
        sketch.line(*ends, _weight(row), label, bar.name)


def _chart(sketch: Sketch, frame: _Frame, rows: Sequence[Row]) -> None:
    """From the smallest force to the largest."""
    rows = sorted(rows, key=lambda row: round(abs(row.analytic), 9))
    lettered = _lettered(rows)
    for level in (-_FAR, 0, _FAR):
        sketch.line(frame.at(0, level), frame.at(1, level), Role.PROJECTOR if level else Role.TRACE)
        sketch.add(Spot(frame.at(0, level), _per_cent(level, 0, signed=True), bare=True, toward=LEFT))
    if any(row.spread for row in rows):
        sketch.add(Area(_band(frame, rows), Role.BAND))
    for place, row in enumerate(rows):
        along = (place + 0.5) / len(rows)
        tip = frame.at(along, difference(row))
        sketch.add(Stroke((frame.at(along, 0), tip), Role.TRACE, None, row.name))
        label = result_name(row.name) if row.name in lettered else None
        role = Role.FAILURE if _is_far_off(row) else Role.BAR
        sketch.add(Spot(tip, label, row.name, role, toward=_label_side(row)))


def _label_side(row: Row) -> Point:
    """Never under the chart, which would lift its figure out of the row."""
    if difference(row) > 0:
        return UP
    return UP + RIGHT if _is_far_off(row) else DOWN


def _band(frame: _Frame, rows: Sequence[Row]) -> tuple[Point, ...]:
    steps = [
        (edge / len(rows), _BAND * distribution.spread_of(row))
        for place, row in enumerate(rows)
        for edge in (place, place + 1)
    ]
    upper = [frame.at(along, reach) for along, reach in steps]
    lower = [frame.at(along, -reach) for along, reach in reversed(steps)]
    return (*upper, *lower)


# Tables


def _table(name: str, keys: Sequence[str], aligns: str, lines: Sequence[Sequence[Words]]) -> Table:
    """Lines without a pencil lack the last column."""
    count = len(lines[0])
    heads = tuple(say(f"table.{key}") for key in keys[:count])
    rows = tuple(TableRow.of(*line) for line in lines)
    return Table(name, say(f"table.{name}"), heads, aligns[:count], rows)


def _medians(by_case: _ByCase) -> Table:
    has_pencil = any(row.spread for rows in by_case.values() for row in rows)
    lines = []
    for case, rows in by_case.items():
        line: list[Words] = [Term("case", case), Number(len(rows)), Number(distribution.median_difference(rows), 1)]
        if has_pencil:
            line.append(Number(distribution.foretold_median(rows), 1))
        lines.append(line)
    return _table("medians", ("case", "count", "in_the_book", "by_the_pencil"), "lrrr", lines)


def _ranking(rows: Sequence[Row]) -> Table:
    worst = _worst_first(rows)[:_RANKED]
    decimals = decimals_for(min(abs(row.analytic) for row in worst), 2)
    has_pencil = any(row.spread for row in worst)
    lines = []
    for row in worst:
        values = (Number(value, decimals, signed=True) for value in (row.printed or 0.0, row.analytic))
        line = [Term("case", row.case), result_name(row.name), *values, Number(difference(row), 1, signed=True)]
        if has_pencil:
            line.append(Number(size_of_difference(row) / distribution.spread_of(row), 1) if row.spread else "")
        lines.append(line)
    return _table("ranking", ("case", "name", "printed", "calculated", "per_cent", "in_spreads"), "llrrrr", lines)

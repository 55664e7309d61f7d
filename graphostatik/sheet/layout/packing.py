"""Fitting boxes into a room in reading order: rows one under another, and in a row short stacks side by side."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphostatik.plane import Box, Point

GAP = 5.0  # millimetres, at least, between two boxes
_ALIKE = 0.001  # millimetres, within which two widths are the same
_KEPT = 12  # shapes for each run of boxes
_LONGEST_ROW = 9
_TALLEST_STACK = 3
_FEW_ITEMS = 7  # for which every shape of the whole is worked out
_SHARES_OF_WIDTH = (1.0, 0.96, 0.92, 0.86, 0.8)  # of the room, which the rows of more items are tried in


class Shape(NamedTuple):
    """One box in one of its sizes, or two shapes side by side or one above the other."""

    width: float
    height: float
    box: int = -1
    side_by_side: bool = False
    halves: tuple[Shape, ...] = ()

    @property
    def size(self) -> Point:
        return complex(self.width, self.height)


Shapes = list[Shape]  # from narrow and tall to wide and low; none is beaten by another in both


def pack(
    groups: Sequence[Sequence[Sequence[Point]]], room: Point, is_orderly: bool = False, places: Sequence[str] = ()
) -> Shapes:
    """The arrangements that fit. The boxes of a group stay together, and each box has several sizes.

    In an orderly one of a few groups, a stack can only end a row, so that the eye never has to go back up.
    `places` says of each box whether it must stand "beside" or "below" the one before it in its group.

    >>> [shape.size for shape in pack([[[60 + 20j]], [[30 + 40j]], [[25 + 40j]]], 70 + 100j)]
    [(60+65j)]
    """
    count = 0
    of_groups = []
    for group in groups:
        of_boxes: list[Shapes] = []
        for sizes in group:
            shapes = _best([Shape(size.real, size.imag, count) for size in sizes], room)
            place = places[count] if places and of_boxes else ""
            if place == "beside":
                shapes = _best(_beside(of_boxes.pop(), shapes, room), room)
            elif place == "below":
                shapes = _best(_above(of_boxes.pop(), shapes), room)
            of_boxes.append(shapes)
            count += 1
        of_groups.append(_in_rows(of_boxes, room, is_orderly))
        if not of_groups[-1]:
            return []
    least_area = sum(min(shape.width * shape.height for shape in shapes) for shapes in of_groups)
    return _in_rows(of_groups, room, is_orderly) if least_area <= room.real * room.imag else []


def _in_rows(items: Sequence[Shapes], room: Point, is_orderly: bool) -> Shapes:
    if len(items) == 1:
        return items[0]
    if not all(items):
        return []
    if len(items) > _FEW_ITEMS:
        return _Rows(items, room).shapes()
    stacks: dict[tuple[int, int], Shapes] = {}  # the items from one number up to another
    rows: dict[tuple[int, int], Shapes] = {}
    unstacked: dict[tuple[int, int], Shapes] = {}  # the rows without a stack
    pages: dict[int, Shapes] = {}  # all items up to a number
    for end, item in enumerate(items, 1):
        stacks[end - 1, end] = item
        for start in range(max(0, end - _TALLEST_STACK), end - 1):
            stacks[start, end] = _best(_above(stacks[start, end - 1], item), room)
        whole = []
        for start in range(max(0, end - _LONGEST_ROW), end):
            row = list(item) if start == end - 1 else []
            for cut in range(max(start + 1, end - _TALLEST_STACK), end):
                before = unstacked[start, cut] if is_orderly else rows[start, cut] + stacks.get((start, cut), [])
                row += _beside(before, stacks[cut, end], room)
            if is_orderly:
                unstacked[start, end] = item if start == end - 1 else _beside(unstacked[start, end - 1], item, room)
            rows[start, end] = _best(row, room)
            whole += _above(pages[start], rows[start, end]) if start else rows[start, end]
        pages[end] = _best(whole, room)
    return pages[len(items)]


class _Rows:
    """For many items. How narrow a row can be at a given height is a sum, and so all rows are worked out at once."""

    def __init__(self, items: Sequence[Shapes], room: Point) -> None:
        self._room = room
        self._count = len(items)
        self._stacks = [list(items)]  # by the number of items in them less one, and by their first item
        for more in range(1, _TALLEST_STACK):
            pairs = zip(self._stacks[-1], items[more:], strict=False)
            self._stacks.append([_best(_above(upper, lower), room) for upper, lower in pairs])
        self._heights = np.unique([shape.height for stacks in self._stacks for stack in stacks for shape in stack])
        self._of_stacks = [self._least_widths(stacks) for stacks in self._stacks]
        self._of_rows = [np.full((self._count + 1, len(self._heights)), -GAP)]  # by length, first item and height
        for length in range(1, min(_LONGEST_ROW, self._count) + 1):
            ways = [self._ending_in(last, length) for last in range(1, min(_TALLEST_STACK, length) + 1)]
            self._of_rows.append(np.minimum.reduce(ways))

    def _least_widths(self, stacks: Sequence[Shapes]) -> NDArray[np.float64]:
        """Of each stack, at each of the heights."""
        widths = np.full((len(stacks), len(self._heights)), np.inf)
        numbers = [number for number, stack in enumerate(stacks) for _ in stack]
        levels = self._heights.searchsorted([shape.height for stack in stacks for shape in stack])
        widths[numbers, levels] = [shape.width for stack in stacks for shape in stack]
        return np.minimum.accumulate(widths, axis=1)

    def _ending_in(self, last: int, length: int) -> NDArray[np.float64]:
        """The least widths of the rows of this length whose last stack has so many items."""
        before = self._of_rows[length - last][: self._count - length + 1]
        return np.asarray(before + GAP + self._of_stacks[last - 1][length - last :])

    def shapes(self) -> Shapes:
        shapes = []
        for share in _SHARES_OF_WIDTH:
            page = self._lowest_page(share * self._room.real)
            if page is None:
                break
            shapes.append(page)
        return _best(shapes, self._room)

    def _lowest_page(self, width: float) -> Shape | None:
        heights = [*self._heights.tolist(), math.inf]
        levels = [(widths > width).sum(axis=1).tolist() for widths in self._of_rows]
        pages = [(-GAP, 0)]  # for all items up to a number: their height, and the length of their last row
        for end in range(1, self._count + 1):
            lengths = range(1, min(_LONGEST_ROW, end) + 1)
            pages.append(min((pages[end - n][0] + GAP + heights[levels[n][end - n]], n) for n in lengths))
        if pages[-1][0] > self._room.imag:
            return None
        rows = []
        end = self._count
        while end:
            length = pages[end][1]
            end -= length
            rows.append(self._row(end, length, levels[length][end]))
        return reduce(_one_above, reversed(rows))

    def _row(self, start: int, length: int, level: int) -> Shape:
        def width_with(last: int) -> float:
            before = self._of_rows[length - last][start, level]
            return float(before + self._of_stacks[last - 1][start + length - last, level])

        last = min(range(1, min(_TALLEST_STACK, length) + 1), key=width_with)
        shapes = self._stacks[last - 1][start + length - last]
        stack = next(shape for shape in shapes if shape.height <= self._heights[level])
        return stack if last == length else _one_beside(self._row(start, length - last, level), stack)


def _one_above(upper: Shape, lower: Shape) -> Shape:
    return Shape(max(upper.width, lower.width), upper.height + GAP + lower.height, -1, False, (upper, lower))


def _one_beside(left: Shape, right: Shape) -> Shape:
    return Shape(left.width + GAP + right.width, max(left.height, right.height), -1, True, (left, right))


def _above(upper: Shapes, lower: Shapes) -> Shapes:
    """For each width that either has, the lowest of both that keep within it."""
    joined = []
    i = j = 0
    while i < len(upper) and j < len(lower):
        joined.append(_one_above(upper[i], lower[j]))
        if j + 1 == len(lower) or (i + 1 < len(upper) and upper[i + 1].width < lower[j + 1].width):
            i += 1
        else:
            j += 1
    return joined


def _beside(lefts: Shapes, rights: Shapes, room: Point) -> Shapes:
    """Only the taller of two needs to be made lower."""
    lefts = _best(lefts, room)
    joined = []
    i = j = 0
    while i < len(lefts) and j < len(rights) and lefts[i].width + GAP + rights[j].width <= room.real:
        left = lefts[i]
        right = rights[j]
        joined.append(_one_beside(left, right))
        if left.height > right.height:
            i += 1
        else:
            j += 1
    return joined


def _best(shapes: Shapes, room: Point) -> Shapes:
    if len(shapes) == 1:
        return shapes if shapes[0].width <= room.real and shapes[0].height <= room.imag else []
    kept: Shapes = []
    lowest = room.imag
    for shape in sorted(shapes, key=lambda shape: ((shape.width + _ALIKE / 2) // _ALIKE, shape.height)):
        if shape.width <= room.real and shape.height <= lowest:
            kept.append(shape)
            lowest = shape.height - 0.01
    if len(kept) <= _KEPT:
        return kept
    return [kept[i * (len(kept) - 1) // (_KEPT - 1)] for i in range(_KEPT)]


def cells(shape: Shape, room: Box) -> Iterator[tuple[Shape, Box]]:
    """Each box with its share of the room. What a row or a stack has to spare is dealt out equally."""
    if not shape.halves:
        yield shape, room
        return
    members = list(_members(shape, shape.side_by_side))
    if shape.side_by_side:
        spare = (room.width - shape.width) / len(members)
        left = room.low.real
        for member in members:
            right = left + member.width + spare
            yield from cells(member, Box(complex(left, room.low.imag), complex(right, room.high.imag)))
            left = right + GAP
    else:
        spare = (room.height - shape.height) / len(members)
        top = room.high.imag
        for member in members:
            bottom = top - member.height - spare
            yield from cells(member, Box(complex(room.low.real, bottom), complex(room.high.real, top)))
            top = bottom - GAP


def _members(shape: Shape, side_by_side: bool) -> Iterator[Shape]:
    for half in shape.halves:
        if half.halves and half.side_by_side == side_by_side:
            yield from _members(half, side_by_side)
        else:
            yield half


def unevenness(shape: Shape, room: Box) -> float:
    """One large blank looks worse than many small ones, so blanks count by their squares."""
    total = 0.0
    for box, cell in cells(shape, room):
        blank = max((cell.width - box.width) * cell.height, (cell.height - box.height) * cell.width)
        total += (blank / (room.width * room.height)) ** 2
    return round(total, 6)

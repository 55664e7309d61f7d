"""Fitting boxes on a sheet in reading order, by cutting it again and again into rows and columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphostatik.plane import Box, Point

GAP = 9.0  # millimetres, at least, between two boxes
_KEPT = 14  # shapes kept for each run of boxes


class Shape(NamedTuple):
    """One box in one of its sizes, or two shapes side by side or one above the other."""

    width: float
    height: float
    box: int = -1
    option: int = 0
    side_by_side: bool = False
    halves: tuple[Shape, ...] = ()


def pack(groups: Sequence[Sequence[Sequence[Point]]], room: Point) -> Shape | None:
    """The evenest arrangement that fits, if any does. The boxes of a group stay together; each has several sizes."""
    count, runs = 0, []
    for group in groups:
        leaves = [
            _frontier([Shape(size.real, size.imag, count + i, option) for option, size in enumerate(sizes)], room)
            for i, sizes in enumerate(group)
        ]
        count += len(group)
        runs.append(_combined(leaves, room))
    if not all(runs) or sum(min(s.width * s.height for s in run) for run in runs) > room.real * room.imag:
        return None
    return min(_combined(runs, room), key=lambda shape: round(_unevenness(shape, room), 6), default=None)


def _combined(items: Sequence[list[Shape]], room: Point) -> list[Shape]:
    best = {(i, i + 1): shapes for i, shapes in enumerate(items)}
    for length in range(2, len(items) + 1):
        for first in range(len(items) - length + 1):
            last, joined = first + length, []
            for cut in range(first + 1, last):
                for a in best[first, cut]:
                    for b in best[cut, last]:
                        if a.width + GAP + b.width <= room.real:
                            joined.append(Shape(a.width + GAP + b.width, max(a.height, b.height), -1, 0, True, (a, b)))
                        if a.height + GAP + b.height <= room.imag:
                            joined.append(Shape(max(a.width, b.width), a.height + GAP + b.height, -1, 0, False, (a, b)))
            best[first, last] = joined if length == len(items) and len(joined) <= 60 else _frontier(joined, room)
    return best[0, len(items)]


def _frontier(shapes: list[Shape], room: Point) -> list[Shape]:
    """The shapes that fit, less those that another beats in both width and height."""
    kept: list[Shape] = []
    for shape in sorted(shapes, key=lambda s: (round(s.width, 3), round(s.height, 3))):
        if shape.width <= room.real and shape.height <= (kept[-1].height - 0.01 if kept else room.imag):
            kept.append(shape)
    return kept if len(kept) <= _KEPT else [kept[i * (len(kept) - 1) // (_KEPT - 1)] for i in range(_KEPT)]


def cells(shape: Shape, room: Box) -> Iterator[tuple[Shape, Box]]:
    """Each box with its share of the sheet. The spare room of a row or column is dealt out equally."""
    if not shape.halves:
        yield shape, room
        return
    members = list(_members(shape, shape.side_by_side))
    lengths = [member.width if shape.side_by_side else member.height for member in members]
    spare = ((room.width if shape.side_by_side else room.height) - sum(lengths) - GAP * (len(members) - 1)) / len(
        members
    )
    start = 0.0
    for member, length in zip(members, lengths, strict=True):
        end = start + length + spare
        if shape.side_by_side:
            cell = Box(room.low + start, complex(room.low.real + end, room.high.imag))
        else:
            cell = Box(complex(room.low.real, room.high.imag - end), room.high - 1j * start)
        yield from cells(member, cell)
        start = end + GAP


def _members(shape: Shape, side_by_side: bool) -> Iterator[Shape]:
    for half in shape.halves:
        if half.halves and half.side_by_side == side_by_side:
            yield from _members(half, side_by_side)
        else:
            yield half


def _unevenness(shape: Shape, room: Point) -> float:
    """One large blank looks worse than many small ones, so blanks count by their squares."""
    blanks = (
        max((cell.width - leaf.width) * cell.height, (cell.height - leaf.height) * cell.width)
        for leaf, cell in cells(shape, Box(0j, room))
    )
    return sum((blank / (room.real * room.imag)) ** 2 for blank in blanks)

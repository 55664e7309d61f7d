"""The table that sums the moments of inertia of a section's parts, by Steiner's theorem of parallel axes."""

from __future__ import annotations

import math

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Cell, Row, Table
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.problems.cross_sections.strips import Parts
from graphostatik.wording import (
    Number,
    Symbol,
    Words,
    Working,
    decimals_for,
    join,
    say,
    shortest_decimals,
    times_ten_to,
)

_INDEXES = ("x", "y", "xy")
_PLAIN = 1e5  # greater moments are listed in thousands, or their powers
_NOISE = 1e-9  # of the greatest moment


def has_own_products(parts: Parts) -> bool:
    return any(abs(product) > _NOISE * abs(x + y) for x, y, product in parts.moments)


def table(board: Board, section: CrossSection, units: Units, parts: Parts, centroid: Point, has_product: bool) -> Table:
    """A worksheet leaves blank what needs the centroid. A column of zeros is left out."""
    strips = parts.strips
    levers = [strip.centroid - centroid for strip in strips]
    factors = [(at.imag**2, at.real**2, at.real * at.imag) for at in levers]
    shifts = [[strip.area * factor for factor in own] for strip, own in zip(strips, factors, strict=True)]
    greatest = max(sum(abs(own[axis]) for own in (*parts.moments, *shifts)) for axis in (0, 1))
    power = 1.0 if greatest < _PLAIN else 1000.0 ** math.floor(math.log(greatest / 50, 1000))
    decimals = decimals_for(greatest / power)
    area_decimals = shortest_decimals([own.area for own in strips], decimals_for(sum(own.area for own in strips)))
    places = {"x": [own.centroid.real for own in strips], "y": [own.centroid.imag for own in strips]}
    place_decimals = shortest_decimals([*places["x"], *places["y"]], decimals_for(section.box.size))

    def summed(head: Words, values: list[float], digits: int, step: int) -> list[Cell]:
        cells = (Cell(Working(value, digits), step) for value in values)
        return [Cell(head), *cells, Cell(Working(sum(values), digits), board.now)]

    numbers: list[Words] = [say("table.label"), *map(Number, range(1, len(strips) + 1)), "Σ"]
    columns = [list(map(Cell, numbers)), summed(Symbol("A_i"), [own.area for own in strips], area_decimals, GIVEN)]
    for axis, values in places.items():
        columns.append([*summed(Symbol(f"{axis}_i"), values, place_decimals, GIVEN)[:-1], Cell("")])
    distances = {"x": [at.real for at in levers], "y": [at.imag for at in levers]}
    for axis, values in distances.items():
        if max(map(abs, values)) > _NOISE * section.box.size:
            column = summed(join("Δ", Symbol(axis)), values, decimals_for(section.box.size), board.now)
            columns.append([*column[:-1], Cell("")])
    for at, index in enumerate(_INDEXES if has_product else _INDEXES[:2]):
        own = (Symbol(f"I_{{{index},i}}"), parts.moments, GIVEN)
        for head, moments, step in (own, (say(f"table.shift_{index}"), shifts, board.now)):
            if max(abs(part[at]) for part in moments) > _NOISE * greatest:
                columns.append(summed(head, [part[at] / power for part in moments], decimals, step))
    top, *rows = map(Row, zip(*columns, strict=True))
    heads = tuple(cell.words for cell in top.cells)
    exponent = round(math.log10(power))
    unit = join(times_ten_to(exponent).lstrip("·") + " " if exponent else "", units.of("inertia"))
    title = say("table.parts", length=units.length, area=units.of("area"), inertia=unit)
    return Table("parts", title, heads, "r" * len(heads), tuple(rows), given=True, is_in_front=True)

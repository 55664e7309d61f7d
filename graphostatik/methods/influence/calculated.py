"""A line that no construction gives, inked like the others from what the solver has found."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from graphostatik.methods.influence.diagram import Diagram
from graphostatik.methods.influence.greatest import enter_section, mark_section
from graphostatik.methods.influence.loading import enter_extremes
from graphostatik.methods.influence.ordinates import Ordinate, Station, enter_ordinate, ink_line
from graphostatik.methods.influence.trains import ink_axles
from graphostatik.methods.influence.uniform import ink_bands
from graphostatik.model.moving import CalculatedLine, Covered, Placed
from graphostatik.plane import DOWN
from graphostatik.wording import say


def draw_calculated(diagram: Diagram, found: CalculatedLine) -> None:
    board = diagram.board
    line = diagram.line
    origin = complex(diagram.task.left_end)

    def loads(sign: int) -> Iterator[Placed | Covered | None]:
        placed, covered = found.worst[sign]
        if placed:
            board.step(say("influence.search_max" if sign > 0 else "influence.search_min", line=diagram.label))
            feet = {axle: origin + placed.places[axle] for axle in placed.ordinates}
            ordinates = {axle: (at, at + placed.ordinates[axle] * DOWN) for axle, at in feet.items()}
            ink_axles(diagram, ordinates, sign, placed.sides)
            yield placed
        if covered:
            board.step(say("influence.uniform_max" if sign > 0 else "influence.uniform_min", line=diagram.label))
            ink_bands(diagram, [(origin + start, origin + end) for start, end in covered.stretches], sign)
            yield covered

    with board.calculating():
        board.step(say("influence.calculate", line=diagram.label))
        if found.section is not None:
            mark_section(diagram, origin + found.section)
        elif line.bar and line.bar.name in diagram.task.frame.bending:
            points = diagram.task.frame.points
            mark_section(diagram, points[line.joint], points[line.bar.end] - points[line.bar.start])
        stations = _stations(diagram, found)
        ink_line(diagram, stations)
        enter_extremes(diagram, stations, loads)
        if found.section is not None:
            enter_section(diagram, found.section)


def _stations(diagram: Diagram, found: CalculatedLine) -> list[Station]:
    on_deck = {place for _, _, place in found.course}
    names = {place: enter_ordinate(diagram, place, own, place in on_deck) for place, own in found.ordinates.items()}
    stations = []
    for x, points in groupby(found.course, key=lambda point: point[0]):
        own = [Ordinate(height, x + height * DOWN, names.get(place, "")) for _, height, place in points]
        stations.append(Station(x, own[0], own[0], own[-1]))
    return stations

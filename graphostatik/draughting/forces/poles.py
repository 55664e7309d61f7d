"""Where to put the pole and begin the funicular. Any pole gives the same forces; these give a good drawing."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.draughting.forces.figure_pair import Diagrams, LoadLine
from graphostatik.errors import MethodError
from graphostatik.plane import DOWN, RIGHT, UP, Box, Line, Point, cross, dot, unit

# Scores are rounded to these decimals, so that rounding noise never decides between two equal choices.
SCORE_DECIMALS = 6
_TIE_BREAK = 0.01  # tips a direction that is square to the one wished for

# Distances in the force plan, in sizes of the load line.
_BESIDE_PARALLEL_LOADS = 0.8  # the outer rays then slope at about 30°
_BESIDE_RESULTANT = 0.9
_SHIFTS = (0, -0.125, 0.125, -0.25, 0.25)  # along parallel loads, to level the closing line
_RINGS = (0.5, 0.9)  # on which poles are tried round slanting loads
_SHORTEST_RAY = 0.15
_LONGEST_KEPT_RAY = 4.0
_ON_THE_LINE = 1e-7
_HEADINGS = range(7, 360, 30)  # degrees, off the usual slopes of loads

# Sines of the angle between a ray and the line that its side must cut.
_NO_CROSSING = 1e-4
_FLATTEST_KEPT = 0.05
_SQUARE_ENOUGH = 0.2

# What counts against a pole: a far funicular most, then flat crossings, the wrong side, and a large force plan.
_REACH_WEIGHT = 2.0
_FLATNESS_WEIGHT = 0.25
_SIDE_WEIGHT = 0.3
_DISTANCE_WEIGHT = 0.3

# Distances in the space diagram, in sizes of the structure.
_CLEARANCE = 0.17  # between the structure and a funicular under it: room for the bearings and their arrows
_OVERHANG = 0.1  # to each side of a funicular, within which the structure is in its way


def kept_pole(diagrams: Diagrams, loads: LoadLine, start: Point, finish: Line, side: Point = RIGHT) -> Point:
    """The pole of `choose_pole`, as a choice that the board keeps."""
    return keep_pole(diagrams, loads, finish, lambda: choose_pole(loads, diagrams.window, start, finish, side))


def keep_pole(diagrams: Diagrams, loads: LoadLine, finish: Line, make: Callable[[], Point]) -> Point:
    """A pole that is made in any way. One that was kept serves while its rays still cut their lines well."""
    return diagrams.board.choose("pole", make, lambda pole: pole_holds(pole, loads, finish))


def pole_holds(pole: Point, loads: LoadLine, finish: Line | None = None) -> bool:
    size = _size_of(loads)
    lengths = [abs(corner - pole) for corner in loads.corners]
    if min(lengths) < _SHORTEST_RAY * size or max(lengths) > _LONGEST_KEPT_RAY * size:
        return False
    return flattest_crossing(pole, loads, finish) >= _FLATTEST_KEPT


def choose_pole(loads: LoadLine, window: Box, start: Point, finish: Line | None = None, side: Point = RIGHT) -> Point:
    """Judge by eye a pole whose funicular stays near the structure and cuts every line squarely.

    The funicular will run from `start` to the line `finish`. `side` is where the pole should stand, from the load line.
    """
    direction = loads.lines[0].direction
    if loads.all_along(direction) and (finish is None or plane.are_parallel(finish.direction, direction)):
        return _beside_parallel_loads(loads, window, start, finish, side)
    return _among_slanting_loads(loads, window, start, finish, side)


def pole_for_resultant(diagrams: Diagrams, loads: LoadLine, free_side: Point) -> Point:
    """Opposite the middle of the resultant, where the outer sides meet squarely, unless a ray is then too flat."""
    first = loads.lines[0]
    side = _square_to(unit(loads.total), free_side)
    size = max(abs(corner - end) for corner in loads.corners for end in (loads.corners[0], loads.corners[-1]))
    middle = (loads.corners[0] + loads.corners[-1]) / 2
    pole = middle + _BESIDE_RESULTANT * size * side
    if flattest_crossing(pole, loads, None) >= _SQUARE_ENOUGH:
        return pole
    return choose_pole(loads, diagrams.window, first.through, Line(first.through, unit(loads.total)), side)


def checked_pole(pole: Point, loads: LoadLine, finish: Line | None = None) -> Point:
    """A ray along a force would give a side that never meets that force's line."""
    least = _ON_THE_LINE * plane.box_of(loads.corners).size
    for corner, line in loads.targets(finish):
        if abs(cross(corner - pole, line.direction)) <= least:
            raise MethodError(
                "the pole lies on the load line, or in line with one of its forces. A side of the funicular would then "
                "be parallel to the force that it has to meet. Move the pole aside."
            )
    return pole


def foreseen_polygon(loads: LoadLine, finish: Line | None, pole: Point, start: Point) -> list[Point]:
    """A funicular's corners by eye, and its end on the finish, if there is one. It stops where a side misses."""
    polygon = [start]
    for corner, line in loads.targets(finish):
        met = plane.meet(Line(polygon[-1], unit(corner - pole)), line)
        if met is None:
            break
        polygon.append(met)
    return polygon[1:]


def clear_start(diagrams: Diagrams, loads: LoadLine, pole: Point, line: Line, finish: Line | None) -> Point:
    """Among parallel forces the funicular can slide along this line. Slide it until it has left the structure."""
    away = line.direction
    if dot(away, DOWN + _TIE_BREAK) <= 0:
        away = -away
    polygon = foreseen_polygon(loads, finish, pole, line.through)
    nearest = min(dot(corner, away) for corner in (line.through, *polygon))
    offsets = [0.0, *(line.offset(action.through) for _, action in loads.targets(finish))]
    in_the_way = list(diagrams.window)
    if diagrams.outline:
        left = min(offsets) - _OVERHANG * diagrams.window.size
        right = max(offsets) + _OVERHANG * diagrams.window.size
        in_the_way = [point for point in diagrams.outline if left <= line.offset(point) <= right]
        in_the_way.append(line.through)
    edge = max(dot(point, away) for point in in_the_way)
    return line.through + (edge + _CLEARANCE * diagrams.window.size - nearest) * away


def _size_of(loads: LoadLine) -> float:
    box = plane.box_of(loads.corners)
    return abs(box.high - box.low) or 1.0


def _square_to(direction: Point, side: Point) -> Point:
    """Of the two directions square to this one, the one toward the side."""
    across = direction * UP
    if dot(across, side + _TIE_BREAK * UP) > 0:
        return across
    return -across


def flattest_crossing(pole: Point, loads: LoadLine, finish: Line | None) -> float:
    """The least sine at which a side of the funicular cuts the line that it runs to."""
    return min(abs(cross(unit(corner - pole), line.direction)) for corner, line in loads.targets(finish))


def _beside_parallel_loads(loads: LoadLine, window: Box, start: Point, finish: Line | None, side: Point) -> Point:
    """At the height that makes the closing line most nearly square to the loads."""
    direction = loads.lines[0].direction
    size = _size_of(loads)
    centre = plane.box_of(loads.corners).centre
    aside = _BESIDE_PARALLEL_LOADS * size * _square_to(direction, side)
    if finish is None:
        return centre + aside
    passed = [start, *(line.through for line in loads.lines), finish.through]
    widths = [cross(direction, after - before) for before, after in pairwise(passed)]

    def tilt(foot: Point) -> float:
        rise = sum(dot(corner - foot, direction) * width for corner, width in zip(loads.corners, widths, strict=True))
        return round(abs(rise) / size / window.size, SCORE_DECIMALS)

    feet = [centre + shift * size * direction for shift in _SHIFTS]
    return min(feet, key=tilt) + aside


def _among_slanting_loads(loads: LoadLine, window: Box, start: Point, finish: Line | None, side: Point) -> Point:
    """The best of the poles on two rings round the load line."""
    size = _size_of(loads)
    centre = plane.box_of(loads.corners).centre

    def penalty(pole: Point) -> float:
        flattest = flattest_crossing(pole, loads, finish)
        shortest = min(abs(corner - pole) for corner, _ in loads.targets(finish))
        if flattest < _NO_CROSSING or shortest < _SHORTEST_RAY * size:
            return math.inf
        reach = max(abs(corner - window.centre) for corner in foreseen_polygon(loads, finish, pole, start))
        total = _REACH_WEIGHT * reach / window.size
        total += _FLATNESS_WEIGHT / flattest
        total += _SIDE_WEIGHT * (1 - dot(unit(pole - centre), side))
        total += _DISTANCE_WEIGHT * abs(pole - centre) / size
        return round(total, SCORE_DECIMALS)

    return min(poles_round(loads, _RINGS, _HEADINGS), key=penalty)


def poles_round(loads: LoadLine, rings: Sequence[float], headings: Sequence[int]) -> list[Point]:
    """At these distances from the middle of the load line, in its own size, and in these directions, in degrees."""
    size = _size_of(loads)
    centre = plane.box_of(loads.corners).centre
    return [centre + ring * size * plane.heading(degrees) for ring in rings for degrees in headings]

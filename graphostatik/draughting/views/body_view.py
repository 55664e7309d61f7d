"""The space diagram of a system of forces, with all that is given and before anything is constructed."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH, Cell, Row, Table
from graphostatik.board.marks import Bearing, Pointer, Role, Spot, Stroke, points_of
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.views.body_scene import pulls
from graphostatik.draughting.views.body_supports import draw_supports
from graphostatik.draughting.views.givens import (
    degree_words,
    draw_dimensions,
    has_arc,
    is_by_components,
    load_words,
    slants,
)
from graphostatik.draughting.views.star_view import draw_star
from graphostatik.draughting.views.truss_view import load_sizes
from graphostatik.model.plane.body import Body
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, indexed, join, listed, named, plain, say

_CORNERS = frozenset("ABCDE")  # letters that no course gives to a load
_LOAD_LETTERS = tuple("FGPQW")
_RIGID = LENGTH._replace(claim=1.3)  # it has many more lines and labels than its force polygon
_HELD = _RIGID._replace(wanted_size=110.0)  # its supports take room that does not grow with it
_TWO_FUNICULARS = LENGTH._replace(claim=2.0)
_FEW_CORNERS = 8  # of a body. With more it is a curve, which is not dimensioned
_FEW_HEIGHTS = 3  # whose chain has room beside it for the number of a short link
_SAME_WAY = 0.05  # radians, which an unsteady hand may be off

# In shares of the structure's size.
_LETTER_WIDTH = 0.018  # where it is as wide as an A4 page allows
_LABEL_HEIGHT = 0.07
_ARROW = 0.15  # of a load on a rigid body
_TO_ARC = 0.12  # from its point to the middle of its angle's mark
_ARC = 0.04  # the radius of that
_SHORTEST_DIMENSION = 0.04  # that has room for its number
_SAME_PLACE = 1e-6
_BEYOND = 0.05  # a point of the solution at the figure's edge
_SHORTEST_LINE = 0.1  # of action, on a worksheet
_SHORTEST_BEHIND = 0.25  # where a shorter one would only run through the arrow and its size


def begin(
    body: Body, case: str, board: Board, units: Units | None = None, load_ends: Sequence[Point] = ()
) -> tuple[Diagrams, dict[str, Force]]:
    """Begins both figures, and returns them with the loads by their points. Distributed loads get their dimensions."""
    units = units or Units(force="")
    window = plane.box_of([*body.points.values(), *body.shape])
    forces = {
        name: Force(body.points[name], load, _load_name(body, case, name)) for name, load in body.forces(case).items()
    }
    if window.size:
        scale = _TWO_FUNICULARS if body.second_pole else _HELD if body.supports else _RIGID
        space = board.sketch("forces", say("figure.space_diagram"), scale)
        _draw_body(space, body, case)
        _Givens(space, body, forces, units, window.size).draw(load_ends)
    else:
        space = board.sketch("forces", say("figure.at_one_point"), FORCE)
        draw_star(space, forces, units, body.two_lines)
        window = window.grown(1)
    plan = board.sketch("plan", say("figure.force_polygon"), FORCE)
    return Diagrams(space, plan, window, tuple(body.points.values()), joins_pairs=True), forces


def give_lines_of_action(space: Sketch, forces: Iterable[Force]) -> None:
    """For the worksheet: to the edge of the figure, so that their ends tell nothing of it.

    Each runs the way that the solution draws it; or else onward, or else back.
    """
    if not space.entries or space.scale.kind != LENGTH.kind:
        return
    box = plane.box_of(point for entry in space.entries for point in points_of(entry.mark))
    solved = (entry.mark for entry in space.entries if entry.step != GIVEN)
    drawn = [mark.points for mark in solved if isinstance(mark, Stroke) and mark.role == Role.ACTION]
    for force in forces:
        onward = force.line.direction
        runs = [end - start for start, *_, end in drawn if start == force.at != end]
        ways = [way for way in (onward, -onward) if any(abs(plane.unit(run) - way) < _SAME_WAY for run in runs)]
        least = {onward: _SHORTEST_LINE, -onward: _SHORTEST_BEHIND}
        roomy = [way for way in least if _reach_within(box, force.at, way) > least[way] * box.size]
        for way in ways or roomy[:1]:
            beyond = (plane.dot(run, way) + _BEYOND * box.size for run in runs)
            reach = min([_reach_within(box, force.at, way), *_short_of_arcs(space, force.at, way, box.size)])
            end = force.at + max([reach, *beyond]) * way
            space.add(Stroke((force.at, end), Role.ACTION), GIVEN, GIVEN + 1)


def _short_of_arcs(space: Sketch, start: Point, way: Point, size: float) -> Iterator[float]:
    """How far a line may run before it meets the mark of another load's angle."""
    for arrow in (entry.mark for entry in space.entries):
        if isinstance(arrow, Pointer) and arrow.has_arc and arrow.at != start and not arrow.pulls:
            tail = (arrow.at - _TO_ARC * size * plane.unit(arrow.direction) - start) / way
            if abs(tail.imag) < _ARC * size and tail.real > (_SHORTEST_LINE + 2 * _ARC) * size:
                yield tail.real - 2 * _ARC * size


def _reach_within(box: plane.Box, start: Point, way: Point) -> float:
    axes = (axis for axis in (RIGHT, UP) if not plane.are_parallel(way, axis * UP))
    return min(max(plane.dot(corner - start, axis) / plane.dot(way, axis) for corner in box) for axis in axes)


def move_loads(space: Sketch, corners: Mapping[str, Point], pulls: bool) -> None:
    """From this step on, each of these loads' arrows stands at its corner of the cable or arch."""
    for number, entry in enumerate(tuple(space.entries)):
        if isinstance(entry.mark, Pointer) and entry.mark.role == Role.LOAD and entry.mark.joint in corners:
            space.entries[number] = entry._replace(until=space.board.now)
            space.add(entry.mark._replace(at=corners[entry.mark.joint], pulls=pulls))


def _load_name(body: Body, case: str, point: str) -> Words:
    """A load without a name goes by its point's, unless that is a support's, a hinge's or plainly a corner's."""
    if own := body.load_names.get(case, {}).get(point):
        return named(point) if own == point else indexed(own)
    if body.two_lines and len(body.forces(case)) == 1 and not point.startswith(_LOAD_LETTERS):
        return Symbol("P")
    is_place = point in body.supports or point in body.through or point in _CORNERS
    if (is_place and not _is_named_as_load(body, case, point)) or _lacks_load_letter(body, case, point):
        return Symbol("P_{" + point.replace("}", ")") + "}")
    return named(point)


def origin_name(body: Body, forces: Iterable[Force]) -> Words:
    """Of the first point, about which moments are taken. Where a force has its name, it gets a free letter."""
    name = named(next(iter(body.points)))
    labels = [force.label for force in forces]
    if name not in labels:
        return name
    return next((named(own) for own in sorted(_CORNERS) if own not in body.points and named(own) not in labels), name)


def _lacks_load_letter(body: Body, case: str, point: str) -> bool:
    """That of the user's notation, or the P that it replaces. A distributed load's resultant is no point load."""
    is_typed = point not in body.resultants.get(case, ())
    return bool(body.load_letter) and is_typed and not point.startswith(("P", body.load_letter[0]))


def _is_numbered(point: str, loads: Iterable[str]) -> bool:
    """With a letter that loads usually have, or that another load has too."""
    letters = "FP" + "".join(own[0] for own in loads if own != point and own[1:].isdigit())
    return point[0] in letters and point[1:].isdigit()


def _is_named_as_load(body: Body, case: str, point: str) -> bool:
    """As a cable's middle point F2 is, which bears the second of its loads."""
    is_unnamed = point in body.forces(case) and point not in body.load_names.get(case, {})
    return is_unnamed and point in body.through[1:-1] and _is_numbered(point, body.forces(case))


def given_points(body: Body, case: str) -> Words:
    """Those that a funicular is to pass. One that has no letter of its own is told by its load."""
    return listed(
        say("task.ring_at_load", load=named(name)) if _is_named_as_load(body, case, name) else named(name)
        for name in body.through
    )


def _draw_body(space: Sketch, body: Body, case: str) -> None:
    for name in (*body.supports, *body.through):
        space.give(Spot(body.points[name], named(name), name, unlettered=_is_named_as_load(body, case, name)))
    draw_supports(space, body)
    for name in body.through[:1] + body.through[-1:]:
        space.add(Bearing(body.points[name], "pin", UP if body.hangs else DOWN, name), GIVEN)
    if len(body.outline) > 1:
        is_solid = body.outline[0] == body.outline[-1] and not body.through
        role = Role.MASONRY if is_solid or body.is_shaped_by_loads else Role.BEAM
        space.add(Stroke(body.shape, role), GIVEN)
    if body.curve:
        space.write_under(say(f"figure.axis_{body.curve}", points=listed(map(named, body.through))), GIVEN)


class _Givens:
    """Sizes and places stand in the figure where they have room, and else in a table."""

    def __init__(self, space: Sketch, body: Body, forces: Mapping[str, Force], units: Units, size: float) -> None:
        self._space = space
        self._body = body
        self._forces = forces
        self._units = units
        self._size = size
        self._of_body = {*body.supports, *body.through, *(() if body.curve else body.outline)}
        self._is_free = not body.supports and not body.through  # on a structure, a ring means a hinge
        if self._is_free:
            self._of_body.add(next(iter(body.points)))  # moments are taken about it
        self._names = [name for name in body.points if name in self._of_body or name in forces]

    def draw(self, load_ends: Sequence[Point]) -> None:
        is_fixed_by_hinges = bool(self._body.through) and self._of_body == set(self._body.through)
        ways = (RIGHT,) if is_fixed_by_hinges and len(self._fixed_along(UP)) <= _FEW_HEIGHTS else (RIGHT, UP)
        places_fit = all(self._have_room(self._fixed_along(way), way) for way in ways)
        sizes_fit = (places_fit or bool(self._body.through)) and self._sizes_fit()
        self._draw_loads(sizes_fit)
        for way in (RIGHT, UP):
            points = self._dimensioned(way) if places_fit else self._main_points(way)
            if way == RIGHT:
                points += load_ends
            if points:
                draw_dimensions(self._space, points, (way,))
        for name in self._names:
            is_lettered = name in self._forces or name in self._body.supports or name in self._body.through
            if not is_lettered and (not places_fit or name not in self._body.outline):
                self._space.add(Spot(self._body.points[name], named(name), name, bare=not self._is_free), GIVEN)
        is_listed = places_fit or bool(self._body.through)
        if not sizes_fit and is_listed and not any(slants(force.vector) for force in self._forces.values()):
            loads = [(force.label or "", force.vector) for force in self._forces.values()]
            self._space.write_under(load_sizes(loads, self._units.force), GIVEN)
            sizes_fit = True
        if not sizes_fit or not places_fit:
            self._space.board.tables.append(self._table(with_places=not places_fit, with_sizes=not sizes_fit))

    def _main_points(self, way: Point) -> list[Point]:
        """What is dimensioned of a cable or an arch even beside a table: its hinges, and if they fit its loads."""
        hinges = [self._body.points[name] for name in self._body.through]
        loaded = [force.at for force in self._forces.values() if not plane.are_parallel(force.vector, way)]
        return hinges + loaded if hinges and self._have_room(hinges + loaded, way) else hinges

    def _words(self, force: Force) -> Words:
        return load_words(force.label, force.vector, self._units.force)

    def _draw_loads(self, with_sizes: bool) -> None:
        forces = list(self._forces.values())
        is_rigid = not self._body.through
        for name, force in self._forces.items():
            label = self._words(force) if with_sizes else force.label
            arrow = Pointer(force.at, force.vector, Role.LOAD, label, pulls(self._body, force, forces), joint=name)
            self._space.give(arrow._replace(has_arc=with_sizes and has_arc(force.vector), long=is_rigid))
            if self._is_free and name == next(iter(self._body.points)):
                self._space.give(Spot(force.at, origin_name(self._body, forces)))
            elif is_rigid and name not in self._body.supports:
                self._space.give(Spot(force.at, role=Role.LOAD))

    def _sizes_fit(self) -> bool:
        """Two neighbours can stand back to back, but a third finds no room."""
        widths = {name: _LETTER_WIDTH * self._size * len(plain(self._words(f))) for name, f in self._forces.items()}
        tails = {name: self._label_place(force) for name, force in self._forces.items()}
        crowded: list[str] = []
        for first, second in combinations(widths, 2):
            one, other = self._forces[first], self._forces[second]
            if one.at == other.at:
                if has_arc(one.vector) and has_arc(other.vector):
                    return False
                continue
            apart = tails[first] - tails[second]
            is_level = bool(self._body.through) or abs(apart.imag) < _LABEL_HEIGHT * self._size
            if is_level and abs(apart) < (widths[first] + widths[second]) / 2:
                if abs(apart) < (2 if self._body.through else 1) * _LABEL_HEIGHT * self._size:
                    return False
                crowded += [first, second]
        return len(crowded) == len(set(crowded))

    def _label_place(self, force: Force) -> Point:
        if self._body.is_shaped_by_loads:  # its point says nothing of its height
            return complex(force.at.real)
        if self._body.through or len(self._forces) > _FEW_CORNERS:
            return force.at
        way = 1 if pulls(self._body, force, list(self._forces.values())) else -1
        return force.at + way * _ARROW * self._size * force.line.direction

    def _dimensioned(self, way: Point) -> list[Point]:
        """What must be fixed, and as far as there is room the loads' points and the body's corners."""
        needed = self._fixed_along(way)
        if self._body.through:
            return needed
        loaded = needed + [force.at for force in self._forces.values()]
        corners = list(self._body.backdrop) if len(self._body.backdrop) <= _FEW_CORNERS else []
        if self._short_links(loaded + corners, way) <= self._short_links(loaded, way) <= 1:
            return loaded + corners
        return loaded if self._have_room(loaded, way) else needed

    def _fixed_along(self, way: Point) -> list[Point]:
        return [self._body.points[name] for name in self._names if self._is_fixed_along(name, way)]

    def _is_fixed_along(self, name: str, way: Point) -> bool:
        """A free load can slide along its line, and one on a curved axis needs a height only if it is level."""
        if self._is_corner(name):
            return True
        if self._body.curve and name in self._body.outline:
            return way == RIGHT or plane.are_parallel(self._forces[name].vector, RIGHT)
        return not plane.are_parallel(self._forces[name].vector, way)

    def _is_corner(self, name: str) -> bool:
        """Of the body. A load's point on a straight piece of an arch is none."""
        body = self._body
        if not body.through or name in body.through or name not in self._forces or body.outline.count(name) != 1:
            return name in self._of_body
        number = body.outline.index(name)
        beside = [body.points[own] for own in body.outline[max(number - 1, 0) : number + 2] if own != name]
        is_between = (
            len(beside) == 2 and plane.distance_to_segment(body.points[name], *beside) < _SAME_PLACE * self._size
        )
        return name in self._of_body and not is_between

    def _have_room(self, points: Sequence[Point], way: Point) -> bool:
        """On a rigid body, the number of a single short link steps aside."""
        return self._short_links(points, way) <= (0 if self._body.through else 1)

    def _short_links(self, points: Sequence[Point], way: Point) -> int:
        stations = sorted(plane.dot(point, way) / self._size for point in points)
        return sum(_SAME_PLACE < later - station < _SHORTEST_DIMENSION for station, later in pairwise(stations))

    def _table(self, with_places: bool, with_sizes: bool) -> Table:
        names = self._names if with_places else list(self._forces)
        heads: list[Words] = [say("table.given_point" if with_places else "table.given_force")]
        columns: list[Sequence[Words]] = [[self._row_name(name, with_places) for name in names]]
        if with_places:
            heads += [say("table.given_x", unit=self._units.length), say("table.given_y", unit=self._units.length)]
            origin = self._origin()
            columns.append([Number((self._body.places[name] - origin).real) for name in names])
            columns.append([Number((self._body.places[name] - origin).imag) for name in names])
        loads = [self._forces[name].vector if with_sizes and name in self._forces else 0j for name in names]
        if any(map(is_by_components, loads)) and not any(map(has_arc, loads)):
            heads += [say(f"table.given_along_{axis}", unit=self._units.force) for axis in "xy"]
            columns += [[Number(plane.dot(load, way)) if load else "" for load in loads] for way in (RIGHT, UP)]
        elif any(loads):
            heads.append(say("table.given_size", unit=self._units.force))
            columns.append([Number(abs(load)) if load else "" for load in loads])
            if any(not plane.are_parallel(load, DOWN) or load.imag > 0 for load in loads):
                heads.append(say("table.given_angle"))
                columns.append([degree_words(math.degrees(plane.turn(RIGHT, load))) if load else "" for load in loads])
        rows = tuple(Row(tuple(map(Cell, cells))) for cells in zip(*columns, strict=True))
        return Table("given", say("table.given_title"), tuple(heads), "l" + "r" * (len(heads) - 1), rows, given=True)

    def _row_name(self, point: str, with_places: bool) -> Words:
        """As the figure letters it."""
        label = self._forces[point].label if point in self._forces else None
        if label is None or label == named(point):
            return named(point)
        is_lettered = point in self._body.supports or point in self._body.through
        return join(named(point), ", ", label) if with_places and is_lettered else label

    def _origin(self) -> Point:
        """The model's own, unless that lies so far off that four digits would not tell the points apart."""
        first = next(iter(self._body.places.values()))
        return first if abs(first) > 2 * self._size else 0j

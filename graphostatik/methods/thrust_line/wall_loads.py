"""A wall's beds and the forces above each. These are reckoned from its sizes before the drawing begins."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import plane, wording
from graphostatik.draughting.load_letters import load_letters
from graphostatik.model.masonry.wall import LEFT_FACE, RIGHT_FACE, Wall, WallLoads
from graphostatik.plane import DOWN, Line, Point, cross
from graphostatik.wording import Symbol, Words, join

_ON_THE_FACE = 1e-9  # of a piece of it


class Load(NamedTuple):
    name: str
    at: Point
    force: Point
    own: Words | None = None  # the user's lettering, without the number of a bed

    @property
    def is_weight(self) -> bool:
        return self.name.startswith("G")

    @property
    def is_thrust(self) -> bool:
        return self.name.startswith("P")

    @property
    def family(self) -> Words:
        """What it is called in every bed."""
        return Symbol(self._letter) if self.own is None else self.own

    @property
    def symbol(self) -> Words:
        number = self.name.removeprefix(self._letter)
        if self.own is None:
            return indexed(self._letter, number)
        return self.own if self.is_thrust else join(self.own, Symbol(f"_{{{number}}}"))

    @property
    def _letter(self) -> str:
        return self.name[: 1 + self.name.count("'")]


class Course(NamedTuple):
    name: str  # that of its bed
    bed: tuple[Point, Point]  # the left and the right end of the joint under it
    loads: tuple[Load, ...]  # on all the masonry above that bed: its weight, the thrusts, the pressures

    @property
    def force(self) -> Point:
        return sum(load.force for load in self.loads)

    @property
    def push(self) -> float:
        """1 to the right, and -1 to the left."""
        return math.copysign(1, self.force.real)

    @property
    def is_added(self) -> bool:
        """Whether its bed lies between those of the model."""
        return not self.name.isdigit()


def indexed(letter: str, bed: str) -> Symbol:
    return Symbol(letter + bed if bed.isdigit() else f"{letter}_{{{bed}}}")


def courses(wall: Wall, case: str, beds: Mapping[str, float]) -> list[Course]:
    """From the top down. A thrust at a bed's level acts on the course under it; one at the base, on the last."""
    loads = wall.loads[case]
    thrust_names = load_letters("P", loads.names) if any(loads.names) else [None] * len(loads.thrusts)
    thrusts = [Load(f"P{count}", *own, thrust_names[count - 1]) for count, own in enumerate(loads.thrusts, 1)]
    found: list[Course] = []
    for name, bottom in beds.items():
        faces = {face: face_between(wall, face, wall.height, bottom) for face in wall.faces}
        own = [own_weight(wall, f"G{name}", faces[LEFT_FACE] + faces[RIGHT_FACE][::-1])]
        own += [thrust for thrust in thrusts if bottom < thrust.at.imag or not bottom]
        for face, corners in faces.items():
            pressures = pressure(wall, loads, face, corners, _pressure_name(loads, face, name))
            own += [load._replace(own=_own_pressure_name(loads, face)) for load in pressures]
        found.append(Course(name, (faces[LEFT_FACE][-1], faces[RIGHT_FACE][-1]), tuple(own)))
    return found


def each_once(courses: Sequence[Course]) -> list[Load]:
    return list({load.name: load for course in courses for load in course.loads}.values())


def _pressure_name(loads: WallLoads, face: int, course: str) -> str:
    """E where there is earth, and W for water alone. Of two alike, the right one has a prime."""
    letters = {own.face: "W" for own in loads.water} | {own.face: "E" for own in loads.earth}
    is_second = face == RIGHT_FACE and letters.get(LEFT_FACE) == letters.get(RIGHT_FACE)
    return letters.get(face, "") + "'" * is_second + course


def _own_pressure_name(loads: WallLoads, face: int) -> Words | None:
    """The user's for the earth, or else for the water."""
    name = next((own.name for own in loads.earth + loads.water if own.face == face), "")
    return wording.indexed(name) if name else None


def own_weight(wall: Wall, name: str, outline: Sequence[Point]) -> Load:
    """From a corner of its own, so that a thin course keeps its digits."""
    shape = [corner - outline[0] for corner in outline]
    return Load(name, outline[0] + plane.centroid(shape), wall.weight * wall.depth * plane.signed_area(shape) * DOWN)


def face_between(wall: Wall, face: int, top: float, bottom: float) -> list[Point]:
    """From the end of one bed to that of the next. A bed at a ledge ends at the inner corner."""
    corners = with_corners_at(wall.faces[face], (top, bottom))

    def end_of_bed(level: float) -> int:
        return corners.index(min((own for own in corners if own.imag == level), key=lambda own: face * own.real))

    return corners[end_of_bed(top) : end_of_bed(bottom) + 1]


def with_corners_at(corners: Sequence[Point], levels: Sequence[float]) -> list[Point]:
    """
    >>> with_corners_at([2 + 4j, 0j], [1.0])
    [(2+4j), (0.5+1j), 0j]
    """
    found = [corners[0]]
    for upper, lower in pairwise(corners):
        for level in sorted(set(levels), reverse=True):
            if lower.imag < level < upper.imag:
                share = (upper.imag - level) / (upper - lower).imag
                found.append(complex(upper.real + share * (lower - upper).real, level))
        found.append(lower)
    return found


def stresses(loads: WallLoads, face: int, upper: float, lower: float) -> tuple[Point, Point]:
    """Level + i·upright pressure at the two ends of a stretch that no surface cuts. Earth in water is buoyed up."""
    earths = [own for own in loads.earth if own.face == face and upper <= own.level]
    waters = [own for own in loads.water if own.face == face and upper <= own.level]

    def at(level: float) -> Point:
        stress = sum(water.weight * (water.level - level) for water in waters) * (1 + 1j)
        for earth in earths:
            upright = earth.surcharge + earth.weight * (earth.level - level)
            upright -= sum(water.weight * (min(water.level, earth.level) - level) for water in waters)
            stress += complex(earth.ratio * upright, upright)
        return stress

    return at(upper), at(lower)


def surfaces(loads: WallLoads, face: int) -> list[float]:
    return [backing.level for backing in loads.earth + loads.water if backing.face == face]


def pressure(wall: Wall, loads: WallLoads, face: int, corners: Sequence[Point], name: str) -> list[Load]:
    """The one force, if any, for all that presses on a stretch of one face, and for what stands on its batter.

    The trapezoid of pressure on each straight piece is two triangles, which act at its third points.
    """
    force = 0j
    moment = 0.0
    for upper, lower in pairwise(with_corners_at(corners, surfaces(loads, face))):
        run = lower - upper
        thirds = (upper + run / 3, lower - run / 3)
        for stress, at in zip(stresses(loads, face, upper.imag, lower.imag), thirds, strict=True):
            triangle = face * wall.depth * complex(stress.real * run.imag, -stress.imag * run.real) / 2
            force += triangle
            moment += cross(at, triangle)
    if not force:
        return []
    line = Line(-1j * force * moment / abs(force) ** 2, plane.unit(force))
    return [Load(name, _entry(line, corners), force)]


def _entry(line: Line, corners: Sequence[Point]) -> Point:
    """Where a line of action meets the face."""
    for upper, lower in pairwise(corners):
        point = plane.meet(line, plane.line_through(upper, lower))
        if point is not None and plane.distance_to_segment(point, upper, lower) <= _ON_THE_FACE * abs(lower - upper):
            return point
    return line.foot(plane.middle(corners))

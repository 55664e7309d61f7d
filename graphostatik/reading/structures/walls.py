"""The tables of a model file that describe a pier, a buttress or a retaining wall."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import shapely

from graphostatik import limits, plane
from graphostatik.model.masonry.wall import LEFT_FACE, RIGHT_FACE, Backing, Push, Wall, WallLoads
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.problems.masonry.wall_beds import base_of
from graphostatik.reading.field import Field
from graphostatik.reading.structures.arches import unit_weight
from graphostatik.reading.structures.bar_loads import load_name, without_name
from graphostatik.reading.structures.cross_sections import polygon

KEYS = ("wall",)

_BACKING = ("side", "level", "weight", "name")
_FACES = {"left": LEFT_FACE, "right": RIGHT_FACE}
_MOST_COURSES = 40
_MOST_THRUSTS = 40
_THINNEST_COURSE = 0.3  # of an even one: a bed that comes nearer to a ledge gives way to it
_ON_THE_FACE = 1e-3  # of the height: coordinates on a battered face are rounded


def read(fields: Mapping[str, Field], units: Units) -> Wall:
    own = fields["wall"].table("outline", "weight", "depth", "courses", "friction")
    corners = _corners(own["outline"])
    base = base_of([*corners, corners[0]])
    if base is None:
        raise own["outline"].error("has no level base to stand on. Give its lowest edge the same y at both ends.")
    origin = base[0]
    faces = _faces([corner - origin for corner in corners], own["outline"])
    wall = Wall(
        faces=faces,
        beds=_beds(own["courses"], faces, origin),
        weight=unit_weight(own["weight"], units),
        depth=own["depth"].otherwise(1 / units.pressure_length).positive(),
        friction=own["friction"].otherwise(30).within(1, 89),
        is_friction_given=own["friction"].given,
        loads={},
        origin=origin,
    )
    loads = {case: _loads(table, wall, origin, units) for case, table in fields["loads"].entries()}
    return replace(wall, loads=loads or {"dead": WallLoads()})


def _corners(field: Field) -> list[Point]:
    """Counter-clockwise, and each once."""
    wanted = "three or more corners in their order, as in [[0, 0], [2, 0], [2, 5], [1, 5]]"
    corners = [corner for corner, _ in groupby(item.point() for item in field.items(wanted))]
    limits.at_most(len(corners), limits.DIVISIONS, "corners")
    if corners[:1] == corners[-1:]:
        corners = corners[:-1]
    if len(corners) < 3:
        raise field.wrong(wanted)
    if not polygon(corners).is_valid:
        raise field.error("crosses or touches itself. List the corners in their order round the masonry.")
    return corners if plane.signed_area(corners) > 0 else corners[::-1]


def _faces(corners: Sequence[Point], field: Field) -> dict[int, tuple[Point, ...]]:
    top = max(corners, key=lambda corner: (corner.imag, -corner.real))
    start = corners.index(top)
    ring = [*corners[start:], *corners[:start], top]
    left = ring[: ring.index(0j) + 1]
    rest = ring[len(left) - 1 :]
    levels = [corner.imag for corner in rest]
    right = rest[levels.count(0) - 1 : levels.index(top.imag) + 1][::-1]
    is_notched = min(levels[levels.index(top.imag) :]) < top.imag
    if is_notched or any(lower.imag > upper.imag for face in (left, right) for upper, lower in pairwise(face)):
        raise field.error("a level bed would cut it in two pieces. Fill the notch, or leave out what stands beside it.")
    return {LEFT_FACE: tuple(left), RIGHT_FACE: tuple(right)}


def _beds(field: Field, faces: Mapping[int, Sequence[Point]], origin: Point) -> tuple[float, ...]:
    """At the levels that are listed; or evenly, and at every ledge."""
    height = faces[LEFT_FACE][0].imag
    if isinstance(field.value, list | tuple):
        limits.at_most(len(field.value), _MOST_COURSES, "beds")
        levels = {_level(item, height, origin) for item in field.series(is_ordered=True)} - {height}
    else:
        count = field.otherwise(4).whole(1, _MOST_COURSES)
        ledges = {upper.imag for face in faces.values() for upper, lower in pairwise(face) if upper.imag == lower.imag}
        even = (height * number / count for number in range(1, count))
        near = _THINNEST_COURSE * height / count
        levels = ledges | {level for level in even if all(abs(level - ledge) > near for ledge in ledges)}
    return tuple(sorted(levels | {0.0}, reverse=True))


def _level(field: Field, height: float, origin: Point) -> float:
    level = field.number() - origin.imag
    if not 0 <= level <= height:
        raise field.wrong(f"a level from the base at {origin.imag:g} to the top at {origin.imag + height:g}")
    return level


def _loads(table: Field, wall: Wall, origin: Point, units: Units) -> WallLoads:
    own = table.table("thrusts", "earth", "water")
    listed = {key: field.items("a table in braces, or a list of them", single=Mapping) for key, field in own.items()}
    limits.at_most(len(listed["thrusts"]), _MOST_THRUSTS, "thrusts")
    thrusts = [without_name(item) for item in listed["thrusts"]]
    loads = WallLoads(
        thrusts=tuple(_thrust(item, wall, origin) for item, _ in thrusts),
        names=tuple(name for _, name in thrusts),
        earth=tuple(_earth(item, wall, origin, units) for item in listed["earth"]),
        water=tuple(_backing(item.table(*_BACKING), wall, origin, units) for item in listed["water"]),
    )
    for key, backings in (("earth", loads.earth), ("water", loads.water)):
        if len({backing.face for backing in backings}) < len(backings):
            raise own[key].error("is given twice for one side. Keep one.")
    for earth in loads.earth:
        if any(water.face == earth.face and water.weight >= earth.weight for water in loads.water):
            raise own["earth"].error("is no heavier than the water in it, and would float. Give its weight when wet.")
    return loads


def _thrust(field: Field, wall: Wall, origin: Point) -> Push:
    own = field.table("at", "force")
    at = own["at"].point() - origin
    if polygon(wall.outline).distance(shapely.Point(at.real, at.imag)) > _ON_THE_FACE * wall.height:
        raise own["at"].error("is not on the masonry. Give the point where the force enters it.")
    force = complex(*own["force"].force(2))
    if not force:
        raise own["force"].error("is zero. Give a force, or leave this thrust out.")
    return Push(at, force)


def _backing(own: Mapping[str, Field], wall: Wall, origin: Point, units: Units) -> Backing:
    level = _level(own["level"], wall.height, origin) if own["level"].given else wall.height
    if not level:
        raise own["level"].error("is that of the base, so nothing presses on the wall. Raise it.")
    name = load_name(own["name"]) if own["name"].given else ""
    return Backing(_FACES[own["side"].choice(_FACES)], level, unit_weight(own["weight"], units), name=name)


def _earth(field: Field, wall: Wall, origin: Point, units: Units) -> Backing:
    """Rankine's active pressure, unless its coefficient is given."""
    own = field.table(*_BACKING, "friction", "coefficient", "surcharge")
    if own["coefficient"].given and own["friction"].given:
        raise field.error("has both an angle of friction and a coefficient, which follows from it. Keep one.")
    friction = own["friction"].otherwise(30).within(0, 60)
    sine = math.sin(math.radians(friction))
    return _backing(own, wall, origin, units)._replace(
        ratio=own["coefficient"].otherwise((1 - sine) / (1 + sine)).positive(),
        surcharge=own["surcharge"].otherwise(0).within(0) * units.pressure_length**2,
        friction=None if own["coefficient"].given else friction,
    )

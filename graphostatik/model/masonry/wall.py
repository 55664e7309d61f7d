"""A pier, buttress or retaining wall in level courses. The left end of its base is at the origin."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from graphostatik.plane import Point

LEFT_FACE = -1
RIGHT_FACE = 1


class Push(NamedTuple):
    """A force on the masonry, such as an arch's thrust."""

    at: Point
    force: Point


class Backing(NamedTuple):
    """Earth or water that lies against one face, and has a level surface."""

    face: int
    level: float
    weight: float  # of a unit of volume
    ratio: float = 1.0  # of the level pressure to the upright one
    surcharge: float = 0.0  # on a unit of the surface
    name: str = ""  # the user's
    friction: float | None = None  # of earth, in degrees, if the ratio follows from that


class WallLoads(NamedTuple):
    thrusts: tuple[Push, ...] = ()
    earth: tuple[Backing, ...] = ()
    water: tuple[Backing, ...] = ()
    names: tuple[str, ...] = ()  # the user's, for the thrusts


@dataclass(frozen=True)
class Wall:
    faces: Mapping[int, tuple[Point, ...]]  # the corners of each, from the top down
    beds: tuple[float, ...]  # their levels from the top down; the last is the base
    weight: float  # of a unit of volume
    depth: float  # square to the drawing
    friction: float  # degrees
    loads: Mapping[str, WallLoads]
    is_friction_given: bool = False  # an assumed one is held only against the joints between the courses
    origin: Point = 0j  # where the model file has the left end of its base

    kind = "masonry wall"

    @property
    def outline(self) -> tuple[Point, ...]:
        """Counter-clockwise."""
        return tuple(dict.fromkeys((*self.faces[LEFT_FACE], *self.faces[RIGHT_FACE][::-1])))

    @property
    def height(self) -> float:
        return self.faces[LEFT_FACE][0].imag

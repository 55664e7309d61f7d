"""A support: of a truss, a frame, a beam or a body alike."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphostatik import space
from graphostatik.space import Vector

_DECIMALS = 10  # of a degree: an angle comes back as it was written


class Support(NamedTuple):
    ways: tuple[Vector, ...]  # the directions held, each of unit length
    holds_turn: bool = False
    at: float = 0.0  # under a beam, from its left end. Elsewhere a support stands at its joint
    spring: float = 0.0  # the stiffness along the last of its ways, if it yields there
    is_link: bool = False  # a rod or a rope that leaves a body along its one way. It holds as a roller does

    @property
    def kind(self) -> str:
        if self.spring:
            return "spring"
        if len(self.ways) == len(self.ways[0]):
            return "fixed" if self.holds_turn else "pin"
        return "guided" if self.holds_turn else "roller"

    @property
    def flexibilities(self) -> tuple[float, ...]:
        """How far it yields along each of its ways, to a force of one."""
        return (0.0,) * (len(self.ways) - 1) + (1 / self.spring if self.spring else 0.0,)

    @property
    def track(self) -> float:
        """Of a plane roller or guide: the degrees at which it rises to the right, above -90 and up to 90.

        >>> Support(((-0.5, 0.75**0.5),)).track, Support(((1.0, 0.0),)).track, PIN.track
        (30.0, 90.0, 0.0)
        """
        if len(self.ways) > 1:
            return 0.0
        x, y = self.ways[0]
        rise = round(math.degrees(math.atan2(-x, y)), _DECIMALS) % 180
        return round(rise - 180, _DECIMALS) if rise > 90 else rise

    @property
    def holds_along(self) -> bool:
        """Whether it takes any level force, whatever it carries."""
        return len(self.ways) > 1 or self.track == 90

    @property
    def is_slanting(self) -> bool:
        return self.track not in (0, 90)


PIN = Support(space.axes(2))
ROLLER = Support(space.axes(2)[1:])


def directions_held(supports: Mapping[str, Support]) -> dict[str, tuple[Vector, ...]]:
    return {joint: support.ways for joint, support in supports.items()}

"""Finding by trial whether a wall fails between its courses, and where.

Trial beds are laid all the way down. Where the offset or the slant turns back between two, that level is closed in on.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatik import plane
from graphostatik.draughting.masonry import bases
from graphostatik.errors import MethodError
from graphostatik.methods.thrust_line import wall_loads
from graphostatik.model.masonry.wall import Wall
from graphostatik.plane import DOWN, cross
from graphostatik.problems.masonry.wall_beds import levels_to_try, named_beds, smooth_stretches

_TRIALS = 24  # in the wall's height, and three more in each stretch
_NO_GROWTH = 1e-11  # what rounding leaves where the strain is the same in every bed

# In shares of a stretch.
_FROM_END = 1e-4
_STEP = 1e-5  # between two beds that show whether the strain grows


class _Strain(NamedTuple):
    """Both count to the right, so that they pass smoothly through nothing."""

    share: float  # the offset, over half the bed
    slant: float  # in degrees from the vertical


def judged_beds(wall: Wall, case: str) -> dict[str, float]:
    """Their levels by name, from the top down."""
    levels = levels_to_try(wall, case, _peaks(wall, case))
    strains = dict(zip(levels, _strains(wall, case, levels), strict=True))
    shares = {level: abs(own.share) for level, own in strains.items()}
    slants = {level: abs(own.slant) for level, own in strains.items()}
    missed = {level: share for level, share in shares.items() if bases.overturns(share)}
    sliding = {level: slant for level, slant in slants.items() if slant > wall.friction + bases.ROUNDING}
    return named_beds(wall, missed, sliding)


def _strains(wall: Wall, case: str, levels: Sequence[float]) -> Iterator[_Strain]:
    for course in wall_loads.courses(wall, case, {str(number): level for number, level in enumerate(levels)}):
        force = course.force
        moment = sum(cross(load.at, load.force) for load in course.loads)
        if force.imag >= 0:
            raise MethodError("a part of the wall is lifted off its bed. Add weight, or check the signs.")
        left, right = course.bed
        middle = plane.middle(course.bed)
        offset = (moment - cross(middle, force)) / force.imag
        yield _Strain(2 * offset / (right - left).real, math.degrees(cmath.phase(force / DOWN)))


def _growths(wall: Wall, case: str, trials: Sequence[tuple[float, float]]) -> list[list[float]]:
    """For each level and its step, by how much the share and the slant grow downward."""
    levels = [level + way * step for level, step in trials for way in (1, -1)]
    strains = np.array(list(_strains(wall, case, levels)))
    growths: list[list[float]] = (strains[1::2] - strains[::2]).tolist()
    return growths


def _peaks(wall: Wall, case: str) -> Iterator[float]:
    rows = []
    for head, foot in smooth_stretches(wall, case):
        count = 3 + math.ceil(_TRIALS * (head - foot) / wall.height)
        closer_at_ends = (1 - np.cos(np.linspace(0, math.pi, count))) / 2
        shares = closer_at_ends.clip(_FROM_END, 1 - _FROM_END).tolist()
        rows.append([(head - share * (head - foot), _STEP * (head - foot)) for share in shares])
    trials = [trial for row in rows for trial in row]
    growths = dict(zip(trials, _growths(wall, case, trials), strict=True))
    for upper, lower in (pair for row in rows for pair in pairwise(row)):
        for part, (above, below) in enumerate(zip(growths[upper], growths[lower], strict=True)):
            if above * below < 0 and abs(above - below) > _NO_GROWTH:
                yield _closed_in(wall, case, part, (lower[0], upper[0]), upper[1], above)


def _closed_in(wall: Wall, case: str, part: int, between: tuple[float, float], step: float, above: float) -> float:
    """The level at which this part of the strain stops growing as it does above."""
    return plane.where(lambda level: above * _growths(wall, case, [(level, step)])[0][part], 0.0, *between)

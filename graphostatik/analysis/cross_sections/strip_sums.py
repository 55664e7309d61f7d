"""The check of the methods of inertia: the exact integrals, and what Mohr's area must give with these strips."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import shapely

from graphostatik.analysis.cross_sections.integrals import centroid_of, properties
from graphostatik.analysis.solution import Reference
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import dot
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT, Way, cuts_of
from graphostatik.wording import Number, Words, decimals_for, say

_EXACT = 1e-7  # of the moment of inertia


def exact_references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    section = model.structure_as(CrossSection)
    return dict.fromkeys(cases, Reference(properties(section), notices=_of_loads(section)))


def strip_references(model: Model, cases: Sequence[str]) -> dict[str, Reference]:
    section = model.structure_as(CrossSection)
    values = properties(section)
    by_mohr = {f"I.{way.axis}.mohr": _with_parabolas(section, way) for way in (LEVEL, UPRIGHT)}
    exact = {name: values[name.removesuffix(".mohr")] for name in by_mohr}
    miss = max(abs(by_mohr[name] / exact[name] - 1) for name in by_mohr)
    if miss < _EXACT:
        return dict.fromkeys(cases, Reference(values | by_mohr, notices=_of_loads(section)))
    notice = say("note.mohr_within", share=Number(100 * miss, decimals_for(100 * miss, 2)))
    notices = (notice,) if model.shows_provenance else ()  # other plates do not show the area
    return dict.fromkeys(cases, Reference(values | by_mohr, exact, notices=(*notices, *_of_loads(section))))


def _of_loads(section: CrossSection) -> tuple[Words, ...]:
    return (say("note.section_loads_unused"),) if section.is_loaded else ()


def _with_parabolas(section: CrossSection, way: Way) -> float:
    """Σ A·(d² + a·b / 3), where a and b reach from a strip's centroid to its two cuts."""
    centroid = centroid_of(section)
    outline, *holes = (
        [(dot(corner - centroid, way.along), dot(corner - centroid, way.across)) for corner in corners]
        for corners in section.boundaries
    )
    material = shapely.Polygon(outline, holes)
    reach = 2 * section.box.size
    total = 0.0
    for start, end in pairwise(cut - dot(centroid, way.across) for cut in cuts_of(section, way)):
        piece = material.intersection(shapely.box(-reach, start, reach, end))
        lever = piece.centroid.y
        total += piece.area * (lever**2 + (lever - start) * (end - lever) / 3)
    return total

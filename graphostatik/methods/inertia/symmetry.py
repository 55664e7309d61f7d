"""What a section's symmetry spares its plate."""

from __future__ import annotations

from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.problems.cross_sections.strips import LEVEL, UPRIGHT, Way, is_of_rectangles, parts_of

_FEW_CORNERS = 12
_LEAST_SPREAD = 0.07  # of the section's height, between its parts' centroids
_DECIMALS = 9  # of the section's size, to which corners are compared with their images


def is_mirrored(section: CrossSection, way: Way = UPRIGHT) -> bool:
    """About an axis that runs this way."""
    box = section.box

    def places(sign: int) -> list[set[tuple[float, float]]]:
        rings = ([(corner - box.centre) / box.size / way.across for corner in ring] for ring in section.boundaries)
        return [{(round(sign * own.real, _DECIMALS), round(own.imag, _DECIMALS)) for own in ring} for ring in rings]

    own, images = places(1), places(-1)
    return all(image in own for image in images)


def is_taught_by_parts(section: CrossSection) -> bool:
    """Strips serve a symmetric section of rectangles, a curved one, and one whose parts would leave nothing to draw."""
    if not is_mirrored(section):
        return True
    if len(section.outline) > _FEW_CORNERS or is_of_rectangles(section) or is_mirrored(section, LEVEL):
        return False
    levels = [part.centroid.imag for part in parts_of(section).strips]
    return max(levels) - min(levels) > _LEAST_SPREAD * section.box.height


def shown_ways(model: Model) -> tuple[bool, bool]:
    """Whether Culmann's is drawn, and whether Mohr's. A handout has one: Mohr's is simpler, where it is exact."""
    if model.shows_provenance:
        return True, True
    section = model.structure_as(CrossSection)
    is_mohrs = is_mirrored(section) and is_of_rectangles(section)
    return not is_mohrs, is_mohrs

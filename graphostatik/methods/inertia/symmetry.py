"""What a section's symmetry spares its plate."""

from __future__ import annotations

from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.problems.cross_sections.strips import UPRIGHT, Way, is_of_rectangles

_DECIMALS = 9  # of the section's size, to which corners are compared with their images


def is_mirrored(section: CrossSection, way: Way = UPRIGHT) -> bool:
    """About an axis that runs this way."""
    box = section.box

    def places(sign: int) -> list[set[tuple[float, float]]]:
        rings = ([(corner - box.centre) / box.size / way.across for corner in ring] for ring in section.boundaries)
        return [{(round(sign * own.real, _DECIMALS), round(own.imag, _DECIMALS)) for own in ring} for ring in rings]

    own, images = places(1), places(-1)
    return all(image in own for image in images)


def shown_ways(model: Model) -> tuple[bool, bool]:
    """Whether Culmann's is drawn, and whether Mohr's. A handout has one: Mohr's is simpler, where it is exact."""
    if model.shows_provenance:
        return True, True
    section = model.structure_as(CrossSection)
    is_mohrs = is_mirrored(section) and is_of_rectangles(section)
    return not is_mohrs, is_mohrs

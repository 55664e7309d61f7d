"""Which figures of a plate are drawn to one scale."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from graphostatik import plane
from graphostatik.board.construction import Figure, Part, Rank, Scale
from graphostatik.board.marks import points_of
from graphostatik.comparison.working import Worked

Renames = Mapping[str, str]  # from a method's names for its scale groups to the plate's

_DWARFED = 1.7  # a load case whose forces are this many times smaller than another's gets a scale of its own


def shared_by_cases(worked: Sequence[Worked]) -> dict[str, dict[str, str]]:
    """Load cases on one sheet share their force scales, so that they can be compared."""
    renames: dict[str, dict[str, str]] = {one.case: {} for one in worked}
    for group, sizes in _extents(worked).items():
        leader = ""
        for case in sorted(sizes, key=lambda case: -float(f"{sizes[case]:.6g}")):
            if not leader or sizes[case] < sizes[leader] / _DWARFED:
                leader = case
            renames[case][group] = f"{group}/{leader}"
    return renames


def _extents(worked: Sequence[Worked]) -> dict[str, dict[str, float]]:
    """Of each group but the lengths, in each load case."""
    extents: dict[str, dict[str, float]] = {}
    for one in worked if len(worked) > 1 else ():
        parts = (part for figure in one.construction.figures for part in figure.parts)
        for part in (part for part in parts if part.scale.kind != "length"):
            size = plane.box_of(point for entry in part.entries for point in points_of(entry.mark)).size
            sizes = extents.setdefault(part.scale.group, {})
            sizes[one.case] = max(sizes.get(one.case, 0.0), size / part.scale.reduction)
    return extents


def regrouped(figure: Figure, case: str, renames: Renames, prefix: str = "") -> Figure:
    """With the plate's names for its groups. Only carried lengths hold the main figures to a side figure's scale."""

    def renamed(scale: Scale) -> Scale:
        suffix = "" if figure.rank == Rank.MAIN or scale.is_carried else "/side"
        return scale._replace(group=prefix + renames.get(scale.group, scale.group) + suffix, source=(case, scale.group))

    return figure._replace(parts=tuple(rescaled(renamed, part) for part in figure.parts))


def rescaled(changed: Callable[[Scale], Scale], part: Part) -> Part:
    """Its scale of heights too, if it has one."""
    return part._replace(scale=changed(part.scale), height_scale=part.height_scale and changed(part.height_scale))


def fixed_at(scale: Scale, per_millimetre: float) -> Scale:
    """In one group with all others of its kind that have so many of the model's units to a millimetre."""
    return scale._replace(group=f"{scale.kind}={per_millimetre}", fixed=per_millimetre)

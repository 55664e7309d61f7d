"""Whether any line of thrust fits the rib. The load is taken stone by stone, so the number of strips has no say.

The webs have no thickness, so what they bring is fixed. The opposite groin may push at any level of the crown's joint.
"""

from __future__ import annotations

from itertools import pairwise

from graphostatik.board.construction import GIVEN
from graphostatik.methods.cross_vault import weights
from graphostatik.methods.cross_vault.rib import LineOfThrust, measure
from graphostatik.methods.thrust_line import deciding_line, pushes
from graphostatik.methods.thrust_line.pushes import Stone
from graphostatik.model.masonry.arch import ROUGH, Joint
from graphostatik.model.masonry.cross_vault import WIDEST_RIB, Courses, CrossVault, Rib
from graphostatik.plane import UP
from graphostatik.problems.masonry.verdict import Ground
from graphostatik.wording import Symbol, say

_RAY_EVERY = 2  # joints


def judge(line: LineOfThrust, vault: CrossVault, load: float) -> Ground:
    """A further line is drawn, unless the strips' line is inside a rib that stands."""
    rib = vault.rib
    if rib is None:
        return Ground.NO_RIB
    board = line.space.board
    is_inside = measure(line, vault, rib)
    stones = _stones(vault, rib, load)
    widest = WIDEST_RIB * abs(vault.corner) / rib.depth
    course = board.judge("deciding line", lambda: pushes.deciding_course(stones, ROUGH, widest, is_inside))
    if course is None:
        return Ground.RIB_FITS
    board.add_to_step(GIVEN, say("task.vault_deciding"))
    seen = deciding_line.construct(line.space, stones, course, ROUGH, _RAY_EVERY)
    if course.result == "H.min":
        replaced = Symbol("H" if vault.courses == Courses.PARALLEL else "R_h")
        board.remarks.append(say("note.vault_deciding", thrust=replaced))
    else:
        board.remarks.append(say("note.vault_nearest"))
    return Ground.RIB_OPENS if seen.opens else Ground.RIB_FITS


def _stones(vault: CrossVault, rib: Rib, load: float) -> list[Stone]:
    """Each with what the webs bring between its two joints."""
    reach = abs(vault.corner)
    beds = [*rib.joints, rib.normals[-1]]
    crown = Joint(*rib.crown)
    stones: list[Stone] = []
    for bed, (near, far) in zip(beds, pairwise([0.0, *(bed.through.real / reach for bed in beds)]), strict=True):
        weight = load * weights.area(vault) * (far**2 - near**2)
        at = reach * weights.centroid(near, far) + vault.rise * UP
        force = -weight * UP
        if vault.courses == Courses.PARALLEL:  # it acts three quarters of the way out, and meets the ridges' thrust
            at -= at.real / 4
            force += weight * reach / (2 * vault.rise * (near + far))
        stones.append(Stone(force, at, Joint.about(bed, rib.depth), None if stones else (crown, crown)))
    return stones

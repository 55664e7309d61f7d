"""Three-hinged arches, frames and trusses: the load divide, and the straight from the crown to the other foot."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.marks import Role
from graphostatik.draughting.sections.sections import joint_at
from graphostatik.methods.influence.cuts import Cut
from graphostatik.methods.influence.diagram import Straight
from graphostatik.methods.influence.discs import Arch
from graphostatik.methods.influence.effects import Section
from graphostatik.methods.influence.straights import WELL_APART, Straights
from graphostatik.plane import Point
from graphostatik.wording import say


class ArchStraights(Straights):
    def draw(self, arch: Arch, cut: Cut) -> None:
        """The cut goes through the first half, between its foot and the crown."""
        diagram = self._diagram
        foot, other_foot = arch.feet
        section = Section(self._setting, self._line, cut)
        if cut.part:
            cut = cut.from_side_of(foot)
        first = self._from_foot_to_crown(section, arch, cut)
        self._step("influence.other_half", crown=self._name(arch.crown), other=self._name(other_foot))
        at_crown = diagram.under(self._points[arch.crown], first)
        diagram.join(at_crown, diagram.zero_under(self._points[other_foot]), arch.halves[1].joints)
        if cut.part:
            self._hand_over(cut, self._second(section, cut, first, foot), first)

    def _from_foot_to_crown(self, section: Section, arch: Arch, cut: Cut) -> Straight:
        diagram = self._diagram
        foot = self._points[arch.feet[0]]
        if self._has_no_effect(cut, foot):
            start = diagram.zero_under(foot)
        else:
            start = self._lay_off_for_reaction(section, cut, arch.feet[0])
            if (divide := self._useful_divide(arch, cut)) is not None:
                return diagram.join(start, self._load_divide(section, arch, cut, divide), cut.rest)
        self._step("influence.at_crown", crown=self._name(arch.crown), support=self._name(arch.feet[0]))
        effect = section.of_load_at_crown(cut, arch)
        return diagram.join(start, self._lay_off(arch.crown, effect), cut.rest)

    def _useful_divide(self, arch: Arch, cut: Cut) -> Point | None:
        """Where it is to be expected, if that is on the sheet and not too near the foot's vertical."""
        foot, other_foot, crown = (self._points[joint] for joint in (*arch.feet, arch.crown))
        idle = plane.unit(cut.idle if cut.pivot is None else cut.pivot - foot)
        divide = plane.meet(plane.Line(foot, idle), plane.line_through(other_foot, crown))
        if divide is None or not self._setting.reaches(divide):
            return None
        return divide if self._across(divide, foot) >= WELL_APART * self._across(crown, foot) else None

    def _load_divide(self, section: Section, arch: Arch, cut: Cut, expected: Point) -> Point:
        """A load there calls up a reaction that does nothing to the quantity sought."""
        setting = self._setting
        view = setting.view
        foot, other_foot, crown = (self._points[joint] for joint in (*arch.feet, arch.crown))
        joint = joint_at(self._frame, expected, setting.near)
        letter = self._name(joint) if joint else setting.new_letter("E")
        names = {
            "support": self._name(arch.feet[0]),
            "other": self._name(arch.feet[1]),
            "crown": self._name(arch.crown),
        }
        if section.pivot is None:
            self._step("influence.divide_parallel", divide=letter, **names)
            near = view.parallel(foot, cut.idle)
        else:
            self._step("influence.divide", divide=letter, point=section.pivot_name, **names)
            near = view.join(foot, section.pivot)
        far = view.join(other_foot, crown)
        divide = view.intersect(near, far)
        if joint != arch.feet[1]:
            pivots = [section.pivot] if section.pivot is not None and section.is_in_reach else []
            view.line(*plane.span(near, (foot, divide, *pivots)), Role.ACTION)
            view.line(*plane.span(far, (other_foot, crown, divide)), Role.ACTION)
        if not joint:
            view.spot(divide, letter)
            setting.state(self._line, say("influence.divide_of", divide=letter))
        return self._diagram.under(divide, None)

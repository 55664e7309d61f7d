"""The reactions in a table of their own, with a row for each support."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from graphostatik.board.construction import Cell, Finding, Row, Table
from graphostatik.model.units import Units
from graphostatik.plates.tables.digits import Digits
from graphostatik.plates.tables.senses import with_sense
from graphostatik.wording import Numeral, Symbol, Term, Words, Working, join, named, say

_NONE = "–"
_NOTHING = 1e-7  # of the largest force


class Reactions(NamedTuple):
    supports: Mapping[str, Collection[str]]  # each with the parts of a reaction that it can take
    axes: str
    by_case: Mapping[str, Mapping[str, Finding]]  # with the plate's numbers for their steps
    digits: Digits
    has_senses: bool  # its moments have them in words, and no signs

    def is_turning(self, name: str) -> bool:
        """Whether it is a support's moment that has its sense in words."""
        return self.has_senses and name.endswith(".moment") and name.rpartition(".")[0] in self.supports

    def words(self, name: str, number: Numeral) -> Words:
        return with_sense(number) if self.is_turning(name) else number

    def among(self, names: Collection[str]) -> list[str]:
        """The results that are parts of a reaction. A shape's A.y may be a place instead."""
        kinds = {name: own.kind for findings in self.by_case.values() for name, own in findings.items()}
        parts = (f"{joint}.{part}" for joint in self.supports for part in (*self.axes, "moment"))
        return [name for name in parts if name in names and kinds[name] != "length"]

    def can_act(self, name: str) -> bool:
        """That a roller takes nothing along its track is no result."""
        joint, _, part = name.rpartition(".")
        return part in self.supports[joint]

    def are_worth_a_table(self, names: Collection[str]) -> bool:
        """Where each reaction is one component, a list says all."""
        joints = self._joints(names)
        return any(self._slants(findings, joint) for findings in self.by_case.values() for joint in joints)

    def _joints(self, names: Collection[str]) -> list[str]:
        return list(dict.fromkeys(name.rpartition(".")[0] for name in self.among(names)))

    def _slants(self, findings: Mapping[str, Finding], joint: str) -> bool:
        parts = (findings.get(f"{joint}.{axis}") for axis in self.axes)
        return sum(abs(own.value) > _NOTHING * self.digits.largest["force"] for own in parts if own) > 1

    def table(self, names: Collection[str], units: Units) -> Table:
        joints = self._joints(names)
        has_moments = any(f"{joint}.moment" in names for joint in joints)
        has_cases = len(self.by_case) > 1
        heads: list[Words] = [say("table.case")] if has_cases else []
        heads.append(say("table.support"))
        aligns = "l" * len(heads)
        polar: tuple[int, ...] = ()
        if self.axes == "xy":
            polar = (len(heads) + 2, len(heads) + 3)  # beside a lesson's drawing, the components must do
            heads += [say(f"table.{key}") for key in ("horizontal", "vertical", "reaction_size", "reaction_angle")]
        else:
            heads += map(Symbol, self.axes)
        if has_moments:
            heads.append(say("table.fixing", unit=units.of("moment")))
        rows = []
        for case, findings in self.by_case.items():
            for joint in joints:
                cells = [Cell(Term("case", case) if joint == joints[0] else "")] if has_cases else []
                cells += [Cell(named(joint)), *self._cells(findings, joint, has_moments)]
                rows.append(Row(tuple(cells), joint))
        title = say("table.reactions", unit=units.force)
        return Table("", title, tuple(heads), aligns.ljust(len(heads), "r"), tuple(rows), working_columns=polar)

    def _cells(self, findings: Mapping[str, Finding], joint: str, has_moments: bool) -> Sequence[Cell]:
        """What the support itself rules out is given. All else is left blank on a worksheet, be it nil or not."""
        parts = [f"{joint}.{axis}" for axis in self.axes]
        step = max((findings[name].step for name in parts if name in findings), default=1)

        def cell(name: str) -> Cell:
            if not self.can_act(name):
                return Cell("0")
            if name not in findings:
                return Cell(_NONE, step)
            return Cell(self.words(name, self.digits.number(name, findings[name].value)), findings[name].step)

        wholes = self._size_and_angle([name for name in parts if name in findings], findings, joint)
        cells = [*map(cell, parts), *(Cell(words, step) for words in wholes)]
        return [*cells, cell(f"{joint}.moment")] if has_moments else cells

    def _size_and_angle(self, parts: Sequence[str], findings: Mapping[str, Finding], joint: str) -> list[Words]:
        """Of the side of the force polygon whose components were read and checked. In space they are the answer."""
        if self.axes != "xy":
            return []
        noise = _NOTHING * self.digits.largest["force"]
        values = {name[-1]: findings[name].value for name in parts if abs(findings[name].value) > noise}
        if not values:
            return ["0" if parts else _NONE, _NONE]
        level, upright = values.get("x", 0.0), values.get("y", 0.0)
        size = math.hypot(level, upright)
        degrees = Working(math.degrees(math.atan2(upright, level)) % 360, 1)
        return [Working(size, self.digits.number(parts[0], size).decimals), join(degrees, "°")]

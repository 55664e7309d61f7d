"""Which results a plate's tables list, and in which order."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from graphostatik.board.construction import Finding, Layout
from graphostatik.model.model import Model
from graphostatik.model.traits import results_at_sections
from graphostatik.plates.tables.cases import CaseOnPlate
from graphostatik.plates.tables.digits import Digits
from graphostatik.plates.tables.names import is_in_beam
from graphostatik.plates.tables.reactions import Reactions

MOST_NAMED_ZEROS = 3  # in the foot note
_MOST_IDLE_BARS = 40  # beyond which a list of zeros would only hide the rest
_NOTHING = 1e-9  # of the largest value of its kind


class Listing:
    """A worksheet has a row for all that is `asked`, and a solution for the `names` among them.

    The reactions that are `apart` have a table of their own. `places` says which result tells where another occurs.
    """

    def __init__(
        self,
        model: Model,
        cases: Sequence[CaseOnPlate],
        findings: Mapping[str, Finding],
        reactions: Reactions,
        digits: Digits,
    ) -> None:
        self._model = model
        self._cases = cases
        self._form = cases[0].worked.construction.result_table
        self._findings = findings
        self._reactions = reactions
        self._digits = digits
        self._is_handout = not model.shows_provenance
        self.places = {name: at for name in self._findings if self._is_handout and (at := self._place_of(name))}
        self.asked = self._asked_for()
        are_apart = self._is_handout and self._reactions.are_worth_a_table(self.asked)
        self.apart = self._reactions.among(self.asked) if are_apart else []
        if self._form.has_diagrams and self._reactions.among(self.asked) and not are_apart:
            self._give_places_rows()
        self.names = self._worth_listing()

    def _give_places_rows(self) -> None:
        """Each under its result. Beside the reactions, their column would be all but empty."""
        self.asked = [own for name in self.asked for own in (name, self.places.get(name)) if own]
        self.places = {}

    def _place_of(self, name: str) -> str | None:
        """The result that says where this one occurs."""
        places = (f"{name}.at", f"{name}_at", re.sub(r"\.max$", ".at", name))
        return next((own for own in places if own != name and own in self._findings), None)

    def _asked_for(self) -> list[str]:
        """Whatever their values are: a worksheet has room for all of them."""
        own = {name for case in self._cases for name, finding in case.findings.items() if not finding.repeated}
        own -= set(self.places.values())
        reactions = self._reactions.among(own) if self._is_handout else []
        others = [name for name in self._findings if name in own and name not in reactions]
        reactions = list(filter(self._reactions.can_act, reactions))
        are_numbered = any(self._findings[name].label for name in others if not is_in_beam(name))
        return [*others, *reactions] if are_numbered else [*reactions, *others]

    def _worth_listing(self) -> list[str]:
        """A row of zeros goes, unless it says that a bar is unstressed, a book has printed it or it was asked for."""
        misses_bars = not self._form.has_diagrams and not self._findings.keys() >= set(self._form.bars)
        is_list = self._form.layout == Layout.LIST or (self._is_handout and self._form.layout == Layout.PROPERTIES)
        zeros = set(filter(self.is_nil, self.asked)) if is_list else set()
        idle_bars = zeros.intersection(self._form.bars)
        if misses_bars and (len(zeros - idle_bars) > MOST_NAMED_ZEROS or not self._is_handout):
            return self.asked  # an unsolved bar could not be told from an unstressed one
        kept = {*self.apart, *(name for case in self._cases for name in case.worked.printed)}
        kept |= results_at_sections(self._model.structure)
        if misses_bars or len(idle_bars) <= _MOST_IDLE_BARS:
            kept |= idle_bars
        return [name for name in self.asked if name not in zeros or name in kept] or self.asked

    def is_nil(self, name: str) -> bool:
        if name.endswith(".at"):  # the left end is a place like any other
            return False
        noise = _NOTHING * self._digits.largest[self._findings[name].kind]
        return all(abs(case.worked.analytic.get(name, 0)) <= noise for case in self._cases)

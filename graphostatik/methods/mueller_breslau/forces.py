"""The dome's forces as they are found, and the slide rule's work on them."""

from __future__ import annotations

from graphostatik import space
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE
from graphostatik.draughting.views.space_givens import loads_of
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model
from graphostatik.model.truss import reaction_names
from graphostatik.wording import Words


class Forces:
    def __init__(self, model: Model, dome: Dome, case: str, board: Board) -> None:
        self.model = model
        self.dome = dome
        self.case = case
        self.loads = loads_of(dome.truss, case)
        self.board = board
        self._slide_rule = board.scrap(FORCE)

    def __getitem__(self, name: str) -> float:
        return self.board.findings[name].value

    def label(self, bar: str) -> Words:
        return bar_label(self.model, bar)

    def record(self, bar: str, force: float) -> None:
        self.board.record(bar, force, label=self.label(bar))

    def record_reaction(self, joint: str, reaction: space.Vector) -> None:
        """Given with z up."""
        for name, part in zip(reaction_names(joint, 3), self.dome.truss.as_written(reaction), strict=True):
            self.board.record(name, part)

    def reaction(self, joint: str) -> space.Vector:
        return self.dome.truss.upright(tuple(self[name] for name in reaction_names(joint, 3)))

    def times(self, force: float, factor: float) -> float:
        return self._slide_rule.reckon(force, factor, 1)

    def over(self, force: float, factor: float) -> float:
        return self._slide_rule.reckon(force, 1, factor)


def less(force: float, part: float) -> float:
    """Where there is nothing to take away, a force stays as it was measured."""
    return force - part if part else force

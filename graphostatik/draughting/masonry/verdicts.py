"""The drawing's own finding of whether masonry stands."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Construction
from graphostatik.board.sketch import Sketch
from graphostatik.model.masonry.arch import Joint
from graphostatik.plane import Point
from graphostatik.problems.masonry.verdict import Verdict
from graphostatik.wording import listed

_CHOICE = "verdict"


def slants(board: Board, joints: Sequence[Joint], forces: Iterable[Point]) -> list[float]:
    """The angle between the force and the normal in each joint (Art. 279). The normals are not inked."""
    protractor = board.scrap(LENGTH)
    return [abs(protractor.angle(joint.normal, force)) for joint, force in zip(joints, forces, strict=True)]


def shares(space: Sketch, joints: Sequence[Joint], cuts: Iterable[Point]) -> list[float]:
    """How far from its middle a line cuts each joint, in shares of half the joint."""
    pairs = zip(joints, cuts, strict=True)
    return [space.distance(joint.at(0), cut) / abs(joint.back - joint.at(0)) for joint, cut in pairs]


def failing_joints(board: Board, excesses: Iterable[float], limit: float) -> tuple[int, ...]:
    """Those to be ringed, which the notes name too."""
    return board.judge("failing joints", lambda: tuple(joint for joint, own in enumerate(excesses) if own > limit))


def pronounce(board: Board, seen: Verdict, friction: float = 0.0) -> None:
    """It heads the plate's notes. The angle of friction is the one that the masonry has."""
    verdict = board.judge(_CHOICE, lambda: seen)
    board.remarks.insert(0, verdict.in_words({name: board.result(name) for name in board.findings}, friction))


def run_notes_together(board: Board) -> None:
    """As one paragraph, they leave the figures more room."""
    board.remarks[:] = [listed(board.remarks, " ")]


def pronounced(construction: Construction) -> Verdict | None:
    verdict = construction.choices.get(_CHOICE)
    return verdict if isinstance(verdict, Verdict) else None

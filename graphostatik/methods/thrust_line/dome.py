"""A masonry dome: one sector with its line of thrust (Landsberg, Art. 291), and the whole as a membrane."""

from __future__ import annotations

from itertools import pairwise

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.masonry import verdicts
from graphostatik.methods.thrust_line import deciding_line, dome_view, membrane, pushes, sector, weights
from graphostatik.methods.thrust_line.pushes import Stone
from graphostatik.model.masonry.arch import Joint
from graphostatik.model.masonry.dome import MasonryDome
from graphostatik.model.model import Model
from graphostatik.plane import DOWN
from graphostatik.problems.masonry.verdict import Ground, Verdict
from graphostatik.wording import Number, say


def construct(model: Model, case: str, board: Board) -> None:
    dome = model.structure_as(MasonryDome)
    stones = weights.sector_stones(dome)
    board.set_task(say("task.masonry_dome"))
    board.tables.append(dome_view.weights_table(dome, stones, model.units))
    space, keeps_to_third = sector.construct(dome, stones, model.units, board)
    verdicts.pronounce(board, Verdict.on(_judge(dome, space, keeps_to_third)), dome.friction)
    if keeps_to_third:
        verdicts.run_notes_together(board)
    membrane.construct(dome, board)


def _judge(dome: MasonryDome, space: Sketch, keeps_to_third: bool) -> Ground:
    """A further line is drawn, unless the book's keeps to the middle third of a dome that stands."""
    board = space.board
    stones = _fine_stones(dome)
    widest = 2 * dome.radius / dome.thickness
    course = board.judge("deciding line", lambda: pushes.deciding_course(stones, dome.friction, widest, keeps_to_third))
    if course is None:
        return Ground.DOME_FITS
    board.add_to_step(GIVEN, say("task.deciding_line", count=Number(len(stones))))
    every = len(stones) // (len(dome.angles) - 1)
    seen = deciding_line.construct(space, stones, course, dome.friction, every)
    key = "note.dome_deciding" if course.result == "H.min" else "note.dome_nearest"
    board.remarks.append(say(key, count=Number(len(stones))))
    if seen.opens:
        return Ground.DOME_OPENS
    return Ground.DOME_SLIDES if seen.slides else Ground.DOME_FITS


def _fine_stones(dome: MasonryDome) -> list[Stone]:
    """A ring may press at any level of its stone."""
    joints = [Joint.about(dome.joint(angle), dome.thickness) for angle in dome.fine_angles]
    pairs = zip(weights.lune_stones(dome, dome.fine_angles), pairwise(joints), strict=True)
    return [
        Stone(weight.size * DOWN, complex(weight.x, top.at(0).imag), bed, (top, bed)) for weight, (top, bed) in pairs
    ]

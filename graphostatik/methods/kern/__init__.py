"""The kern of a cross-section, and its stresses under an eccentric load (Landsberg, Art. 103-114 and 126-132)."""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH
from graphostatik.methods.kern import axes, cracked, eccentric, givens, outline
from graphostatik.methods.kern.resultant import Resultant, resultant_of
from graphostatik.methods.kern.setting import CARRIED, Setting, set_up
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.problems.cross_sections.hull import ON_THE_KERN
from graphostatik.wording import say


def construct(model: Model, case: str, board: Board) -> None:
    section = model.structure_as(CrossSection)
    setting = set_up(board, model, case)
    resultant = resultant_of(board.scrap(LENGTH), setting) if section.is_loaded else None
    if resultant and not section.takes_tension and board.judge("cracks", lambda: _cracks(board, setting, resultant)):
        cracked.construct(board, setting, resultant)
        return
    scale = CARRIED if section.is_loaded else LENGTH  # alone, it fills its page anyway
    space = board.sketch("kern", say("figure.kern"), scale)
    axes.draw_spare_circle(board, setting.inertia)
    givens.draw_given(space, setting)
    givens.state_properties(space, setting)
    kern = outline.construct(space, setting)
    if section.is_loaded:
        if not section.takes_tension:
            board.remarks.append(say("note.kern_holds"))
        eccentric.construct(board, kern, resultant)
    else:
        board.set_task(say("task.kern"))
        board.means = say("figure.kern_alone")
        board.remarks.append(say("note.kern_meaning"))
    board.tables += outline.corner_tables(board, setting)


def _cracks(board: Board, setting: Setting, resultant: Resultant) -> bool:
    edge = outline.edge_toward(board.scrap(LENGTH), setting, resultant.way)
    return resultant.eccentricity > abs(edge - setting.centroid) * (1 + ON_THE_KERN)

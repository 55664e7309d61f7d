"""The kern of a cross-section, and its stresses under an eccentric load (Landsberg, Art. 103-114 and 126-132)."""

from __future__ import annotations

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Rank
from graphostatik.board.sketch import Sketch
from graphostatik.methods.kern import cracked, eccentric, givens, outline
from graphostatik.methods.kern.inertia_circle import InertiaCircle, is_skew
from graphostatik.methods.kern.resultant import Resultant, resultant_of
from graphostatik.methods.kern.setting import CARRIED, Setting, set_up
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.problems.cross_sections.hull import ON_THE_KERN
from graphostatik.wording import Words, say

_WITH_OWN_PAGE = 115.0  # millimetres, at the least, for the kern's construction where the stresses go overleaf


def construct(model: Model, case: str, board: Board) -> None:
    section = model.structure_as(CrossSection)
    setting = set_up(board, section, section.loads[case], model.units)
    scrap = board.scrap(LENGTH)
    resultant = resultant_of(scrap, setting) if section.is_loaded else None
    if resultant and not section.takes_tension:
        circle = InertiaCircle(scrap, setting)
        if board.judge("cracks", lambda: _is_outside_kern(setting, circle, resultant)):
            cracked.construct(board, setting, circle, resultant)
            return
    board.set_task(_task(section, resultant))
    tangents = [end - start for start, end in plane.sides(setting.hull)]
    needs_circle = board.judge("needs the circle", lambda: any(is_skew(setting, way) for way in tangents))
    space, beside = _sketches(board, section.is_loaded, needs_circle)
    givens.draw_given(space, setting)
    circle = InertiaCircle(beside, setting, is_shown=needs_circle)
    (beside if needs_circle else space).write_under(givens.inertia_words(board, model.units, circle.base), GIVEN)
    board.directions.append(say("task.kern_base"))
    if needs_circle:
        board.step(say("step.kern_circle"))
    circle.draw()
    kern = outline.construct(space, setting, circle)
    if section.is_loaded:
        if not section.takes_tension:
            board.remarks.append(say("note.kern_holds"))
        eccentric.construct(board, kern, resultant)
    else:
        board.means = say("figure.kern_alone")
    board.tables += outline.corner_tables(board, setting)


def _task(section: CrossSection, resultant: Resultant | None) -> Words:
    if not section.is_loaded:
        return say("task.kern")
    if resultant is None:
        return say("task.kern_and_central_load")
    return say("task.kern_and_moment" if resultant.at is None else "task.kern_and_load")


def _sketches(board: Board, is_loaded: bool, needs_circle: bool) -> tuple[Sketch, Sketch]:
    """For the kern and for the circle. Where a figure of stresses needs the room, they share one caption."""
    if is_loaded and needs_circle:
        title = say("figure.kern_with_circle")
        scale = CARRIED._replace(least_size=_WITH_OWN_PAGE)
        return board.sketch("kern", title, scale), board.sketch("kern", title, scale)
    space = board.sketch("kern", say("figure.kern"), CARRIED)
    return space, board.sketch(
        "circle", say("figure.kern_circle"), CARRIED, rank=Rank.MAIN if needs_circle else Rank.SPARE
    )


def _is_outside_kern(setting: Setting, circle: InertiaCircle, resultant: Resultant) -> bool:
    edge = outline.edge_toward(circle.sketch, setting, circle, resultant.way)
    return resultant.eccentricity > abs(edge - setting.centroid) * (1 + ON_THE_KERN)

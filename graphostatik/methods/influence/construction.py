"""Influence lines from end to end: which construction each gets, and what the plate says of them.

>>> import graphostatik as gs
>>> board = Board()
>>> construct(gs.load("king-post"), "moving", board)
>>> round(board.finish().findings["A.y@D"].value, 9)
0.5
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from graphostatik import limits
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Layout
from graphostatik.errors import MethodError, ModelError
from graphostatik.methods.influence.arches import ArchStraights
from graphostatik.methods.influence.calculated import draw_calculated
from graphostatik.methods.influence.cuts import Cutter, under_foot
from graphostatik.methods.influence.diagram import Diagram
from graphostatik.methods.influence.discs import as_arch, as_gerber_beam, discs_of
from graphostatik.methods.influence.gerber import GerberStraights
from graphostatik.methods.influence.greatest import by_culmann, enter_section
from graphostatik.methods.influence.loading import finish_line, loads_in_words
from graphostatik.methods.influence.ordinates import read_line
from graphostatik.methods.influence.permanent import add_permanent, cases_in_words, permanent_in_words
from graphostatik.methods.influence.setting import Names, Setting, line_label, takes_two_pages
from graphostatik.methods.influence.straights import Straights, free_side
from graphostatik.methods.influence.train_view import draw_train, is_pictured
from graphostatik.methods.influence.unit_loads import UnitLoads
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.truss import Framework
from graphostatik.problems.influence.quantities import GREATEST, Quantity
from graphostatik.problems.influence.tasks import Task, task_of
from graphostatik.wording import Words, listed, say
from graphostatik.wording.provenance import provenance

_MOST_LINES = 5  # under one drawing of the structure
_WITHOUT_TENSION = ("x", "y", "moment", "M", "Q")
_MOST_COLUMNS = 6  # of ordinates, side by side in the table


def construct(model: Model, case: str, board: Board) -> None:
    """The lines that no construction gives must be on the board as `calculated`. They are only inked."""
    task = task_of(model)
    if board.calculated and board.pencil:
        raise MethodError("these influence lines are calculated, not constructed, so no pencil errs in them.")
    if board.inked:
        _refuse_too_many(task)
    board.set_task(_task_in_words(model, task))
    if not task.moving.has_loads and len(task.lines) <= _MOST_COLUMNS:
        board.tabulate(Layout.ORDINATES)
    _drop_idle_signs(task, board)
    system = None if task.is_indeterminate else _System(task.frame, task.lines)
    unit_loads = UnitLoads(model, task, board)
    names = Names(Counter(), {})
    for number, lines in enumerate(_batches(task, model)):
        setting = Setting(model, task, board, f"influence{number + 1 if number else ''}", lines, names)
        if not setting.is_overleaf:
            _state_givens(setting)
        for line in lines:
            with board.about(f"line {line.name}"):
                diagram = Diagram(setting, line)
                if system is None or line.name in board.calculated:
                    draw_calculated(diagram, board.calculated[line.name])
                elif line == GREATEST:
                    section, stations = by_culmann(diagram)
                    finish_line(diagram, stations)
                    enter_section(diagram, section)
                else:
                    if not system.draw(diagram):
                        unit_loads.draw(diagram)
                    stations = read_line(diagram)
                    finish_line(diagram, stations)
                    unit_loads.show_sample(diagram)
        setting.finish()
    if board.inked and is_pictured(task.moving):
        draw_train(board, task, model.units)
    if board.calculated:
        board.notices.append(provenance(_why_calculated(model, task)))
    side = say("influence.positive_below")  # a solution needs no such rule, since its ordinates have their signs
    board.directions.append(listed([side, *_signs(model, task), *_of_the_table(task, is_filled=False)], " "))
    if task.permanent:
        add_permanent(task, board, model)
    if task.moving.has_loads and model.cases:
        board.notices.append(cases_in_words(task, model.cases))
    remarks = [provenance(side), *_signs(model, task), *_of_the_table(task, is_filled=True), *_left_out(task)]
    board.remarks.append(listed(remarks, " "))


def _state_givens(setting: Setting) -> None:
    """Many loads have a line of their own, which would else run from border to border."""
    model, task = setting.model, setting.task
    deck = setting.deck_in_words()
    loads = [*loads_in_words(task, model.units), *permanent_in_words(model, task)]
    for sentences in filter(None, [deck, loads] if len(loads) > 1 else [deck + loads]):
        setting.view.write_under(listed(sentences, "  "), GIVEN)


def _drop_idle_signs(task: Task, board: Board) -> None:
    idle = [say("note.tension")] if all(line.kind in _WITHOUT_TENSION for line in task.lines) else []
    if all(line.kind != "M" for line in task.lines):
        idle.append(say("note.sagging"))
    signs = tuple(own for own in board.result_table.signs if own.note not in idle)
    board.result_table = board.result_table._replace(signs=signs)


def _refuse_too_many(task: Task) -> None:
    most = limits.DRAWN_ORDINATES // len(task.frame.joints)
    if len(task.lines) > most:
        raise ModelError(
            f"{len(task.lines)} influence lines are over the limit of {most} for a plate of a structure with "
            f"{len(task.frame.joints)} joints. Draw some at a time with --bar; `solve` and `compare` give them all."
        )


def _batches(task: Task, model: Model) -> list[Sequence[Quantity]]:
    lines = task.lines
    count = 2 if takes_two_pages(model, task) else math.ceil(len(lines) / _MOST_LINES)
    size = math.ceil(len(lines) / count)
    return [lines[first : first + size] for first in range(0, len(lines), size)]


def _why_calculated(model: Model, task: Task) -> Words:
    if not task.is_indeterminate:
        return say("influence.greatest_calculated")
    if isinstance(model.structure, Beam) and not model.structure.degree:  # it stands on slanting rollers alone
        return say("note.beam_calculated")
    return say("influence.calculated")


class _System:
    """How the structure stands: like a Gerber beam, as a three-hinged arch, or in some other way."""

    def __init__(self, frame: Framework, lines: Sequence[Quantity]) -> None:
        self._frame = frame
        self._discs = discs_of(frame)
        self._cutters = {disc: Cutter(frame, disc, lines) for disc in self._discs}
        self._seats = as_gerber_beam(frame, self._discs)
        self._arch = as_arch(frame, self._discs)

    def draw(self, diagram: Diagram) -> bool:
        """By a classical construction, if there is one."""
        return self._of_reaction(diagram) if diagram.line.bar is None else self._of_section(diagram)

    def _of_reaction(self, diagram: Diagram) -> bool:
        if self._seats:
            GerberStraights(diagram).draw(self._seats, None)
        elif self._arch:
            arch = self._arch if self._arch.feet[0] == diagram.line.joint else self._arch.reversed()
            ArchStraights(diagram).draw(arch, under_foot(self._frame, arch.halves[0], diagram.line))
        return bool(self._seats or self._arch)

    def _of_section(self, diagram: Diagram) -> bool:
        line = diagram.line
        disc = next(disc for disc in self._discs if line.bar and line.bar.name in disc.bars)
        cut = self._cutters[disc].cut_for(diagram.board, line)
        if cut is None:
            return False
        if self._seats:
            GerberStraights(diagram).draw(self._seats, cut)
            return True
        hinges = {joint for other in self._discs if other != disc for joint in other.joints}
        if free := free_side(cut, {*self._frame.supports, *hinges}):
            Straights(diagram).of_free_part(free)
            diagram.stay_on_base(self._frame.joints)
        elif self._arch:
            ArchStraights(diagram).draw(self._arch if self._arch.halves[0] == disc else self._arch.reversed(), cut)
        return bool(free or self._arch)


def _task_in_words(model: Model, task: Task) -> Words:
    lines = [line_label(line, model) for line in task.lines if line != GREATEST]
    key = "influence.task_calculated" if task.is_indeterminate else "influence.task"
    if len(lines) == 1:
        key = "influence.task_one_calculated" if task.is_indeterminate else "influence.task_one"
    sentences: list[Words] = [say(key, lines=listed(lines))] if lines else []
    if task.moving.has_loads and lines:
        sentences.append(say("influence.task_worst"))
    if GREATEST in task.lines:
        sentences.append(say("influence.task_greatest"))
    return listed(sentences, " ")


def _signs(model: Model, task: Task) -> list[Words]:
    kinds = {line.kind for line in task.lines if line != GREATEST}
    sentences: list[Words] = []
    if "x" in kinds:
        sentences.append(say("note.reaction_signs"))
    if "M" in kinds and not isinstance(model.structure, Beam):
        sentences.append(
            say("influence.arch_moment" if isinstance(model.structure, Body) else "influence.frame_moment")
        )
    if GREATEST in task.lines and not isinstance(model.structure, Beam):
        sentences.append(say("influence.greatest_sags"))
    if "moment" in kinds:
        sentences.append(say("note.fixing_sign"))
    if "Q" in kinds:
        sentences.append(say("influence.shear_sign"))
    return sentences


def _left_out(task: Task) -> list[Words]:
    """What it means that the table has no row for a limit."""
    has_limits = task.moving.has_loads and task.lines != (GREATEST,)
    if GREATEST in task.lines:
        return [
            *([] if task.is_simple_span else [say("influence.hogging_unsought")]),
            *([provenance(say("influence.others_unlisted"))] if has_limits else []),
        ]
    return [provenance(say("influence.unlisted"))] if has_limits else []


def _of_the_table(task: Task, is_filled: bool) -> list[Words]:
    moving = task.moving
    if not moving.has_loads:
        return []
    has_jump = is_filled and moving.train and any(map(task.jump, task.lines))
    sentences: list[Words] = [say("influence.places_at_jump" if has_jump else "influence.places")]
    if moving.train:
        sentences.append(say("influence.value_both" if moving.uniform else "influence.value_train"))
    else:
        sentences.append(say("influence.value_uniform"))
    return sentences

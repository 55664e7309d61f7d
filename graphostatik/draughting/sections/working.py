"""What Culmann's and Ritter's methods share: the reactions first, then the sections that are shown, then all others."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from graphostatik import limits, plane
from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, LENGTH, Rank, Scale
from graphostatik.board.marks import Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import reactions, resolving
from graphostatik.draughting.forces.figure_pair import Diagrams
from graphostatik.draughting.forces.poles import SCORE_DECIMALS
from graphostatik.draughting.sections import sections
from graphostatik.draughting.sections.cut import Cut, section_line
from graphostatik.draughting.sections.detours import Detours
from graphostatik.draughting.sections.equilibrium import state_equilibrium
from graphostatik.draughting.sections.sections import Externals, Section
from graphostatik.draughting.views import truss_view
from graphostatik.errors import MethodError
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import reaction_names
from graphostatik.plane import Point
from graphostatik.wording import Number, Words, join, listed, named, say
from graphostatik.wording.provenance import provenance

NEAR_THE_PART = 0.8  # how far from a part, in its own size, a point may lie and still be drawn

_OUTLINE = Scale("outline", "length", least_share=truss_view.SHARE_OF_OUTLINE)
_MOST_BARS = limits.BARS // 20  # each section is a walk through the truss, so the work grows with the square
_PER_BAR = 6.0  # millimetres of the truss's size on a handout
_WIDEST_TRUSS = 120.0
_FEW_FORCES = 4  # on a part, so that its equation fits a line and its funicular can be followed
_BEST_SHARE = 0.33  # of the joints, in the part that is shown: clear of the support, but small
_BARS_NAMED = 20  # in a notice; the rest are counted


class Work(NamedTuple):
    """Where one section is worked, and for which of its bars."""

    board: Board
    bars: tuple[str, ...]
    figure: str | None = None  # None where it is worked aside
    rank: Rank = Rank.SIDE
    name: Words | None = None  # of the section's line, where the truss has several

    def part_sketch(self, scale: Scale, cut: Cut) -> Sketch:
        """The worksheet's truss has no section lines, so its title names none."""
        bars = listed(cut.labels)
        title = say("figure.section", bars=bars)
        named_title = say("figure.named_section", name=self.name, bars=bars) if self.name else title
        return self.sketch(scale, named_title, blank_title=title)

    def sketch(self, scale: Scale, title: Words, suffix: str = "", blank_title: Words | None = None) -> Sketch:
        """The worksheet has the title too, or a blank one where that would give a step away."""
        if self.figure is None:
            return self.board.scrap(scale)
        sketch = self.board.sketch(self.figure + suffix, title, scale, rank=self.rank)
        self.board.title_blank(sketch.figure, blank_title or title)
        return sketch


class SectionMethod(NamedTuple):
    solve: Callable[[Cut, Work], Iterator[tuple[str, float]]]  # gives each bar's force in the step that finds it
    task: str  # the phrase for its worksheet
    main_sections: int  # how many of those shown count as main figures
    reactions: Callable[[Model, str, Board], dict[str, Point] | None] | None = None  # its own way, where that serves
    finds_all: bool = False  # the bars of a section come out together, whichever of them is asked for


def construct_with(method: SectionMethod, model: Model, case: str, board: Board) -> None:
    truss = truss_of(model)
    limits.at_most(len(truss.bars), _MOST_BARS, "bars for the method of sections")
    found = [*sections.all_sections(truss), *sections.at_the_supports(truss)]
    _check_reach(model, found)
    scale = LENGTH._replace(wanted_size=min(_PER_BAR * len(truss.bars), _WIDEST_TRUSS))
    structure = board.sketch("truss", say("figure.truss", unit=model.units.length), scale, is_key=True)

    # Which sections are clear depends on the reactions, and whether those need a figure on the sections.
    aside = board.within("aside", inked=False)
    externals = _external_forces(method._replace(reactions=None), model, case, aside)
    cuts = [_cut(model, case, section, externals, board) for section in found]
    shown = _shown(model, cuts, board)
    if all(cut.part.isdisjoint(truss.supports) for cut in shown):
        board.step(say("step.free_end"))
        for joint in truss.supports:
            for name in reaction_names(joint, 2):
                board.record(name, aside.findings[name].value)
        if board.inked and Detours(model, case, board).can_spare_reactions():
            state_equilibrium(model, case, board)
    else:
        externals = _external_forces(method, model, case, board)
        cuts = [replace(cut, externals=externals) for cut in cuts]
        shown = [replace(cut, externals=externals) for cut in shown]

    sought: list[str] = []
    for number, cut in enumerate(shown, 1):
        rank = Rank.MAIN if number <= method.main_sections else Rank.SIDE
        letters = _section_name(number) if len(shown) > 1 and cut.is_for_handout else None
        work = Work(board, _sought_in(cut, sought, method.finds_all), f"section{number}", rank, letters)
        sought += work.bars
        key = "step.section" if len(cut.section.bars) < 4 else "step.section_of_four"
        board.step(say(key, bars=listed(cut.labels)))
        _draw_section(structure, cut, letters)
        _solve(method, cut, work, board)
    _work_aside(method, [*shown, *cuts], board)

    sought.sort(key=truss.bar_number.__getitem__)  # as in the table
    task = say(method.task, bars=listed(truss_view.bar_label(model, name) for name in sought))
    board.set_task(task if _keeps_to_named(model) else join(task, " ", say("step.task_further_sections")))
    _notice_missed(model, board)
    if board.inked:
        truss_view.draw_truss(structure, model, plain_bars=_keeps_to_named(model))
        if not _keeps_to_named(model):
            _mark_unsolved(structure)
        truss_view.draw_loads(structure, model, case, adds_up=False)
        truss_view.draw_reactions(structure, truss)


def _section_name(number: int) -> str:
    """
    >>> _section_name(1), _section_name(4), _section_name(12)
    ('I-I', 'IV-IV', 'XII-XII')
    """
    tens, ones = divmod(number, 10)
    numeral = "X" * tens + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[ones]
    return f"{numeral}-{numeral}"


def _draw_section(structure: Sketch, cut: Cut, name: Words | None) -> None:
    """Its name stands at its upper end, or at the right one of a level section."""
    line = section_line(cut)
    structure.add(line)
    if name:
        start, end = sorted((line.points[0], line.points[-1]), key=lambda at: (round(at.imag, 6), at.real))
        structure.add(Spot(end, name, bare=True, toward=plane.unit(end - start)))


def _keeps_to_named(model: Model) -> bool:
    """A handout that asks for certain bars says nothing of the others."""
    return bool(model.settings.bars) and not model.shows_provenance


def _check_reach(model: Model, found: Sequence[Section]) -> None:
    if not found:
        raise MethodError("no section through three bars or fewer parts this truss. Use cremona.")
    if any(set(section.bars) == set(model.settings.bars) for section in found):
        return
    for name in model.settings.bars:
        if not any(name in section.gives for section in found):
            raise MethodError(
                f"no section reaches {name}. It would have to cut two or three bars that do not all meet in one point, "
                "or four of which the other three do. Use cremona."
            )


def _external_forces(method: SectionMethod, model: Model, case: str, board: Board) -> Externals:
    """The reactions, found and recorded, and the loads."""
    loads = truss_view.named_loads(model, case)
    found = method.reactions(model, case, board) if method.reactions and not model.settings.figures else None
    found = found or Detours(model, case, board).halves(loads) or _by_funicular(model, case, board)
    return [*found.items(), *((joint, force.vector) for joint, force in loads.items())]


def _by_funicular(model: Model, case: str, board: Board) -> dict[str, Point]:
    """It has a figure of its own. A handout leaves that off, since the section has a funicular too."""
    truss = truss_of(model)
    loads = truss_view.named_loads(model, case)
    detours = Detours(model, case, board)
    rank = Rank.SPARE if detours.can_spare_reactions() else Rank.SIDE
    space = board.scrap(LENGTH)
    if loads and reactions.can_construct(truss):
        space = board.sketch("reactions", say("figure.reactions"), _OUTLINE, rank=rank, copy_of="truss")
        truss_view.draw_outline(space, model, case)
    diagrams = Diagrams(space, board.scrap(FORCE), reactions.window_of(truss), tuple(truss.points.values()))
    found = detours.reactions(diagrams, loads)
    if rank == Rank.SPARE and board.inked:
        state_equilibrium(model, case, board)
    return found


def _cut(model: Model, case: str, section: Section, externals: Externals, board: Board) -> Cut:
    """With the side that has no support, if there is one; or else with the lighter side."""
    truss = truss_of(model)
    sides = sections.sides_of(truss, section)
    first = truss.bar[min(section.bars)]

    def joint_on_best_side() -> str:
        free = [side for side in sides if side.isdisjoint(truss.supports)]
        best = free[0] if free else sections.lighter_side(truss, section, externals)
        return first.start if first.start in best else first.end

    with board.about(section.topic):
        joint = board.choose("side", joint_on_best_side, lambda kept: kept in (first.start, first.end))
    part = next(side for side in sides if joint in side)
    return Cut(model, case, section, part, externals)


def _solve(method: SectionMethod, cut: Cut, work: Work, board: Board) -> None:
    with work.board.about(cut.section.topic):
        for name, force in method.solve(cut, work):
            if name in work.bars or name not in board.findings:
                enter = board.repeat if work.figure is None and _keeps_to_named(cut.model) else board.record
                enter(name, force, label=truss_view.bar_label(cut.model, name))


def _work_aside(method: SectionMethod, cuts: Sequence[Cut], board: Board) -> None:
    """Every further bar that a section gives. Each section has a board of its own, to keep it out of the lesson."""
    if all(name in board.findings for cut in cuts for name in cut.section.gives):
        return
    if not _keeps_to_named(cuts[0].model):
        board.step(say("step.further_sections"))
    for cut in cuts:
        unknown = tuple(name for name in cut.section.gives if name not in board.findings)
        if unknown:
            _solve(method, cut, Work(board.within("aside", inked=False), unknown), board)


def _mark_unsolved(structure: Sketch) -> None:
    """A plain bar looks like a tie. So those that no section has reached get a line of their own in the last step."""
    for number, entry in enumerate(tuple(structure.entries)):
        if isinstance(entry.mark, Stroke) and entry.mark.tag and entry.mark.subject not in structure.board.findings:
            structure.entries[number] = entry._replace(until=structure.board.now)
            structure.add(entry.mark._replace(role=Role.UNSOLVED))


def _name_in_notice(model: Model, name: str) -> Words:
    """As on the plate, and by its joints for `compare`, which has no numbers."""
    label = truss_view.bar_label(model, name)
    return label if label == named(name) else join(label, " (", named(name), ")")


def _notice_missed(model: Model, board: Board) -> None:
    missed = [name for name in truss_of(model).bar if name not in board.findings]
    if not missed:
        return
    names: Words = listed(_name_in_notice(model, name) for name in missed[:_BARS_NAMED])
    if len(missed) > _BARS_NAMED:
        names = say("note.and_more", bars=names, count=Number(len(missed) - _BARS_NAMED, 0))
    notice = say("note.no_section" if len(missed) > 1 else "note.no_section_one", bars=names)
    board.notices.append(provenance(notice) if model.settings.bars else notice)


# Which sections are shown


def _shown(model: Model, cuts: Sequence[Cut], board: Board) -> list[Cut]:
    """The section that is named by all its bars; or one for each bar that is named; or else the clearest."""
    wanted = model.settings.bars
    named_whole = [cut for cut in cuts if set(cut.section.bars) == set(wanted)]
    if named_whole:
        return named_whole

    def clearest(name: str, candidates: Sequence[Cut]) -> Cut:
        by_topic = {cut.section.topic: cut for cut in candidates}
        topic = board.choose(name, lambda: min(candidates, key=_drawbacks).section.topic, by_topic.__contains__)
        return by_topic[topic]

    if not wanted:
        return [clearest("section", cuts)]
    shown: list[Cut] = []
    for name in wanted:
        if not any(name in cut.section.gives for cut in shown):
            shown.append(clearest(f"section for {name}", [cut for cut in cuts if name in cut.section.gives]))
    return shown


def _sought_in(cut: Cut, earlier: Sequence[str], finds_all: bool = False) -> tuple[str, ...]:
    """The bars that were asked for and have no figure yet, or all that the section gives."""
    needs_all = finds_all or cut.far_bar in cut.model.settings.bars
    wanted = cut.section.gives if needs_all else cut.model.settings.bars or cut.section.gives
    names = [name for name in cut.section.gives if name in wanted and name not in earlier]
    return tuple(sorted(names, key=cut.truss.bar_number.__getitem__))


def _drawbacks(cut: Cut) -> tuple[float, ...]:
    """Best is a section through three bars, well inside the truss, with few forces and no far point. Worst first."""
    share = len(cut.part) / len(cut.truss.joints)
    return (
        len(cut.section.bars) != 3,
        len(cut.section.bars) == 4 and not _has_bars_in_line(cut),
        not cut.forces,
        _has_far_moment_point(cut),
        len(cut.forces) > _FEW_FORCES,
        _has_far_resultant(cut),
        plane.are_parallel(cut.lines[1].direction, plane.UP),  # a section through a post has to slant
        round(abs(share - _BEST_SHARE), SCORE_DECIMALS),
    )


def _has_bars_in_line(cut: Cut) -> bool:
    """As the usual section through a K-truss has: the two halves of a post."""
    for first, second in combinations(cut.lines, 2):
        joining = second.through - first.through
        if plane.are_parallel(first.direction, second.direction) and plane.are_parallel(first.direction, joining):
            return True
    return False


def _has_far_moment_point(cut: Cut) -> bool:
    if len(cut.section.bars) == 2:
        return False
    near = cut.window.grown(NEAR_THE_PART * cut.window.size)
    points = [plane.meet(*sections.squarest_pair(cut.others(name))) for name in _sought_in(cut, ())]
    return any(point is not None and not near.holds(point) for point in points)


def _has_far_resultant(cut: Cut) -> bool:
    resultant = resolving.judge_resultant(cut.forces) if cut.forces else None
    if resultant is None:
        return True
    return abs(resultant.offset(cut.window.centre)) > (0.5 + NEAR_THE_PART) * cut.window.size

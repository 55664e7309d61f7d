"""The lines of least and greatest thrust in a masonry arch and its abutments (Landsberg, Art. 267-283).

Each line is the funicular of the stones' weights through three points on the edges of the ring, or at the angle of
friction in place of one or two of them. The points are guessed, and moved to where the line strays. A symmetric arch
has one line in each half. If it is steep or has abutments, each line is found in the left half of a figure of its own,
on a load line that is half as long. Any other arch is drawn twice, and whole.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from typing import NamedTuple, TypeVar

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, GIVEN, LENGTH, Rank, Scale
from graphostatik.board.marks import Role, Spot
from graphostatik.draughting.masonry import verdicts
from graphostatik.errors import MethodError
from graphostatik.methods.thrust_line import abutment_trials, arch_lines, arch_view, weights
from graphostatik.methods.thrust_line.abutment_trials import Decision
from graphostatik.methods.thrust_line.abutments import Abutment, Strain
from graphostatik.methods.thrust_line.arch_lines import BOTH_SIDES, NO_THRUST, Drawing, ThrustLine
from graphostatik.methods.thrust_line.arch_view import END_LETTERS
from graphostatik.methods.thrust_line.limit_lines import AT_THE_WORST, GREATEST, LEAST, ON_THE_LIMIT, Fit, Trials
from graphostatik.methods.thrust_line.line_styles import (
    DECIDING_LINE,
    GREATEST_LINE,
    LEAST_LINE,
    NEAREST_LINE,
    LineStyle,
)
from graphostatik.model.masonry.arch import LEFT_SIDE, RIGHT_SIDE, ROUGH, Arch
from graphostatik.model.model import Model
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.problems.masonry.verdict import Ground, Verdict
from graphostatik.wording import Number, Symbol, Words, listed, say

_NO_LINE = "no line of thrust comes near this arch: its shape does not suit its loads. Change one."
_LOAD_LINE = 6.8  # centimetres, at the least

# In millimetres, at the least.
_POLYGON = 50.0
_MIRRORED_POLYGON = 100.0  # if there is room
_MIRRORED_ARCH = 95.0  # which has half the lines, and should leave room for their table
_LENGTHS = LENGTH._replace(least_size=115.0, claim=1.5)

_SMALL_THRUST = 0.18  # of the weight: beside the whole load line, it would be too short to measure
_MOST_MISJUDGED = 2.0  # times the true thrust: the pole of a worse attempt would stand far outside the figure

_Chosen = TypeVar("_Chosen", bound=Fit | None)


class _Drawn(NamedTuple):
    drawing: Drawing
    line: ThrustLine


def construct(model: Model, case: str, board: Board) -> None:
    arch = model.structure_as(Arch)
    search = _Search(model, case, board)
    trials = search.trials
    least = _choose(board, trials, "least thrust", trials.limit(LEAST, arch.core, arch.friction))
    if least is not None:
        greatest = _choose(board, trials, "greatest thrust", trials.limit(GREATEST, arch.core, arch.friction))
        verdict = search.limit_lines(least, greatest if greatest and greatest.is_fixed else None)
    elif safest := trials.safest(arch):
        verdict = search.safest_line(_choose(board, trials, "safest line", safest))
    elif nearest := trials.narrowest(arch):
        verdict = search.nearest_line(_choose(board, trials, "nearest line", nearest))
    else:
        raise MethodError(_NO_LINE)
    verdicts.pronounce(board, verdict, arch.friction)
    verdicts.run_notes_together(board)


def _scales(stones: Sequence[weights.Weight], is_mirrored: bool) -> tuple[Scale, Scale]:
    """Of the arch, and of the polygon of these weights."""
    forces = FORCE._replace(finest=sum(stone.size for stone in stones) / _LOAD_LINE, least_size=_POLYGON)
    if is_mirrored:
        return _LENGTHS._replace(least_size=_MIRRORED_ARCH), forces._replace(wanted_size=_MIRRORED_POLYGON)
    return _LENGTHS, forces


def _fitting(arch: Arch) -> Ground:
    return Ground.ARCH_FITS if arch.core == 1 else Ground.ARCH_FITS_THIRD


def _choose(board: Board, trials: Trials, name: str, fresh: _Chosen) -> _Chosen:
    return board.choose(name, lambda: fresh, lambda kept: trials.is_limit(kept, fresh))


class _Search:
    """The lines of one arch, one after the other."""

    def __init__(self, model: Model, case: str, board: Board) -> None:
        self._arch = model.structure_as(Arch)
        self._ring = ArchRing(self._arch)
        self._stones = weights.voussoirs(self._ring, case)
        self._lists_all = model.shows_provenance
        self._has_friction = self._arch.bed_friction < ROUGH or self._lists_all  # as part of the task
        self._case = case
        self._units = model.units
        self._board = board
        self._bounds = say("note.the_ring" if self._arch.core == 1 else "note.the_third")
        self.trials = Trials(self._ring.joints, self._stones)

    def limit_lines(self, least: Fit, greatest: Fit | None) -> Verdict:
        board = self._board
        arch = self._arch
        decision = None
        if arch.abutment:
            decision = board.judge("deciding line", lambda: abutment_trials.decide(self._ring, self._stones, least))
        are_symmetric = greatest is not None and not arch.abutment and self._is_symmetric(least, greatest)
        in_halves = are_symmetric and (self._lists_all or not self._is_steep(least))
        has_both = greatest is not None and (self._lists_all or not arch.abutment)  # the least decides for abutments
        asked = {LEAST_LINE: least} | ({GREATEST_LINE: greatest} if greatest and has_both else {})
        self._has_friction |= any(fit.slips for fit in asked.values())
        if in_halves:
            content, task = "halves", "in_halves"
        elif are_symmetric:
            content, task = "mirrored", "both_in_half"
        elif arch.abutment and not (has_both or decision) and self._is_symmetric(least):
            content, task = "mirrored", "least_in_half"
        else:
            content, task = "least", "limit_lines" if has_both else "least_line"
        first = self._begin(content, *asked.values()) if in_halves else self._begin(content, least)
        board.set_task(say(f"task.{task}"))
        left = first._replace(sides=(LEFT_SIDE,))
        lines = {LEAST_LINE: self._limit_line(left if in_halves else first, least, LEAST_LINE)}
        if greatest is None:
            board.remarks += [] if arch.abutment else [say("note.no_greatest")]
        else:
            with nullcontext() if has_both else board.untold():
                if in_halves:
                    second = first._replace(sides=(RIGHT_SIDE,))
                else:
                    second = self._on_second_arch(greatest, has_both, are_symmetric)
                lines[GREATEST_LINE] = self._limit_line(second, greatest, GREATEST_LINE, is_asked=has_both)
        board.remarks.append(say("note.joint_points", bounds=self._bounds))
        if self._has_friction:
            board.add_to_step(GIVEN, say("task.slant"))
            board.remarks.append(say("note.slant"))
        return self._on_abutments(lines, least, decision) if arch.abutment else Verdict.on(_fitting(arch))

    def safest_line(self, fit: Fit) -> Verdict:
        """Every line that fits would slide. The one that needs the least friction shows where."""
        drawing, line = self._best_line(fit, "safest")
        slants = self._slants(line)
        needed = self._board.record("friction", max(slants), "angle")
        self._ring_failing(_Drawn(drawing, line), slants, AT_THE_WORST * needed, "note.only_slides")
        return Verdict.on(Ground.ARCH_SLIDES if needed > self._arch.friction else _fitting(self._arch))

    def nearest_line(self, fit: Fit) -> Verdict:
        """No line fits. The one that needs the least width shows where the arch would open."""
        arch = self._arch
        drawing, line = self._best_line(fit, "nearest")
        shares = verdicts.shares(drawing.trial.space, self._ring.joints, line.points)
        needed = self._board.record("needed", max(shares), "ratio")
        self._ring_failing(_Drawn(drawing, line), shares, max(arch.core, AT_THE_WORST * needed), "note.nearest_line")
        opening = Ground.ARCH_OPENS if arch.core == 1 else Ground.ARCH_LEAVES_THIRD
        return Verdict.on(opening if needed > arch.core else _fitting(arch))

    # The figures

    def _begin(self, content: str, *fits: Fit) -> Drawing:
        board = self._board
        is_mirrored = content == "mirrored"
        stones = arch_lines.left_half(self._stones) if is_mirrored else self._stones
        lengths, forces = _scales(stones, is_mirrored)
        space = board.sketch("arch", say(f"figure.arch_{content}"), lengths)
        title = say("figure.least_plan" if content in ("least", "mirrored") else "figure.arch_plans")
        plan = board.sketch("plan", title, forces)
        trial_plan = board.sketch("plan", title, forces, place="beside")
        arch_view.draw_arch(space, self._ring, self._case, self._units)
        arch_view.describe_arch(space, self._ring, self._case, self._units, self._has_friction)
        board.tables.append(arch_view.weights_table(self._ring, self._case, stones, self._units))
        board.step(say("step.voussoirs"))
        return arch_lines.begin(self._ring, self._stones, (space, plan, trial_plan), fits, is_mirrored)

    def _on_second_arch(self, fit: Fit, is_shown: bool, is_mirrored: bool) -> Drawing:
        """The chords and closing lines of two lines would cross each other. As one side figure, it may go overleaf."""
        board = self._board
        title = say("figure.arch_greatest")
        stones = arch_lines.left_half(self._stones) if is_mirrored else self._stones
        lengths, forces = (scale._replace(is_carried=True) for scale in _scales(stones, is_mirrored))
        space = board.sketch("greatest-plan", title, lengths, rank=Rank.SIDE if is_shown else Rank.SPARE)
        plan = board.sketch("greatest-plan", title, forces)
        trial_plan = board.sketch("greatest-plan", title, forces, place="beside")
        arch_view.draw_arch(space, self._ring, self._case, self._units)
        board.focus_on("greatest-plan")
        board.step(say("step.arch_anew"))
        with board.about("second arch"):
            return arch_lines.begin(self._ring, self._stones, (space, plan, trial_plan), [fit], is_mirrored)

    def _enter(self, name: str, value: float, kind: str = "force", *, is_asked: bool) -> None:
        """A handout lists only what its task asks for."""
        enter = self._board.record if is_asked or self._lists_all else self._board.repeat
        enter(name, value, kind)

    def _is_symmetric(self, *fits: Fit) -> bool:
        return self._board.judge("symmetric", lambda: all(map(self.trials.is_symmetric, fits)))

    def _is_steep(self, least: Fit) -> bool:
        weight = sum(stone.size for stone in self._stones)
        return self._board.judge("steep", lambda: self.trials.thrust(least) < _SMALL_THRUST * weight)

    # The lines

    def _limit_line(self, drawing: Drawing, fit: Fit, style: LineStyle, *, is_asked: bool = True) -> _Drawn:
        board = self._board
        if not fit.is_fixed:
            raise MethodError(NO_THRUST)
        aim = LEAST if style is LEAST_LINE else GREATEST
        with board.about(f"line {style.key}"):
            is_corrected = self._attempt(drawing, fit, aim, style)
            laid_on = self._in_own_half(drawing, self._as_tried(drawing, fit, aim))
            touches = _joint_numbers(laid_on.touches)
            if fit.slips:
                slips = _joint_numbers(laid_on.slips)
                board.step(say("step.thrust_by_friction", thrust=style.thrust, slips=slips, joints=touches))
                if is_asked:
                    board.write_under(drawing.trial.space.figure, _about_to_slide(laid_on, style), GIVEN)
            else:
                board.step(say("step.corrected_points" if is_corrected else f"step.points_{style.key}", joints=touches))
            drawing.mark_points(laid_on, style, are_given=True)
            line = drawing.draw_line(laid_on, style)
            board.add_to_step(board.now, say("step.line_stays", bounds=self._bounds))
            pole = line.funicular.pole
            self._enter(f"H.{style.key}", drawing.measure_thrust(pole, style), is_asked=is_asked)
            for letter, size in zip("AB", drawing.measure_uprights(pole), strict=True):
                self._enter(f"V{letter}.{style.key}", size, is_asked=is_asked and letter in drawing.uprights)
            self._enter(f"φ.{style.key}", max(self._slants(line)), "angle", is_asked=is_asked and self._has_friction)
        return _Drawn(drawing, line)

    def _best_line(self, fit: Fit, kind: str) -> _Drawn:
        if not fit.is_fixed:
            raise MethodError(NO_THRUST)
        self._has_friction |= bool(fit.slips)
        drawing = self._begin("best", fit)
        self._board.set_task(say(f"task.{kind}_line"))
        self._attempt(drawing, fit, LEAST, NEAREST_LINE)
        self._board.step(say(f"step.{kind}_line", joints=_joint_numbers(fit.touches + fit.slips)))
        if self._is_symmetric(fit):
            fit = fit.in_half(self._ring.joints, LEFT_SIDE)
        drawing.mark_points(fit, NEAREST_LINE, are_given=True)
        return _Drawn(drawing, drawing.draw_line(fit, NEAREST_LINE))

    def _attempt(self, drawing: Drawing, fit: Fit, aim: int, style: LineStyle) -> bool:
        """Through the crown and the springings, as anyone would begin. It is drawn only if it strays."""
        board = self._board
        guess = self.trials.first_guess(aim, self._arch.core, self._arch.friction)
        thrust = self.trials.thrust(fit)
        if not thrust / _MOST_MISJUDGED < self.trials.thrust(guess) < _MOST_MISJUDGED * thrust:
            return False
        strays = self.trials.furthest_strays(guess)
        if drawing.sides != BOTH_SIDES:
            strays = [joint for joint in strays if drawing.sides[0] * (2 * joint - self._arch.voussoirs) >= 0]
        if not strays:
            return False
        guess = self._in_own_half(drawing, guess)
        style = style._replace(pole=Symbol("O_1"), thrust=Symbol("H_1"))
        with board.about("first attempt"), drawing.rubbed_out_after():
            board.step(
                say("step.points_min" if aim == LEAST else "step.points_max", joints=_joint_numbers(guess.touches))
            )
            drawing.mark_points(guess, style)
            line = drawing.draw_line(guess, style)
            board.step(say("step.attempt_strays", bounds=self._bounds, joints=listed(map(Number, strays))))
            for joint in strays:
                drawing.trial.space.add(Spot(line.points[joint], role=Role.FAILURE))
        return True

    def _in_own_half(self, drawing: Drawing, fit: Fit) -> Fit:
        return fit if drawing.sides == BOTH_SIDES else fit.in_half(self._ring.joints, drawing.sides[0])

    def _as_tried(self, drawing: Drawing, fit: Fit, aim: int) -> Fit:
        """A hand's trials may end at a neighbouring joint. Whether a line fits, and what limits it, is not theirs."""
        space = drawing.trial.space
        if not space.blur:
            return fit
        tried = Trials(self._ring.joints, self._stones, space).limit(aim, fit.width, fit.friction)
        if tried is None or not tried.is_fixed or len(tried.slips) != len(fit.slips):
            return fit
        return tried

    def _on_abutments(self, lines: Mapping[LineStyle, _Drawn], least: Fit, decision: Decision | None) -> Verdict:
        """Where the line of least thrust does not fit them, the line that is best for them decides."""
        arch = self._arch
        board = self._board
        first = lines[LEAST_LINE].drawing
        if self._lists_all and GREATEST_LINE in lines:  # a lesson has turned to the second arch
            board.focus_on("arch")
        if decision and decision.fit:
            with board.about(f"line {DECIDING_LINE.key}"):
                board.step(say("step.best_for_abutments", joints=_joint_numbers(decision.fit.touches)))
                first.mark_points(decision.fit, DECIDING_LINE)
                lines = {DECIDING_LINE: _Drawn(first, first.draw_line(decision.fit, DECIDING_LINE)), **lines}
        is_mirrored = not (decision and decision.fit) and self._is_symmetric(least)
        board.add_to_step(GIVEN, say("task.left_abutment" if is_mirrored else "task.through_abutments"))
        shown = next(iter(lines))
        sides = (LEFT_SIDE,) if is_mirrored else BOTH_SIDES
        strains = {style: self._carry_down(own.line, style, sides * (style is shown)) for style, own in lines.items()}
        share = max(own.share for own in strains[shown])
        slant = max(own.slant for own in strains[shown])
        slides = slant > arch.bed_friction * (1 + ON_THE_LIMIT)
        if decision:
            board.add_to_step(GIVEN, say("task.best_for_abutments"))
            board.step(say(f"step.{decision.result}"))
            board.remarks.append(say("note.best_for_abutments" if decision.fit else "note.least_is_best"))
            if decision.result == "abutment_friction":
                slides = board.record(decision.result, slant, "angle") > arch.bed_friction
            else:
                board.record(decision.result, share, "ratio")
        if slides or share > 1:
            return Verdict.on(Ground.ABUTMENT_SLIDES if slides else Ground.ABUTMENT_OVERTURNS)
        return Verdict.on(_fitting(arch), Ground.ABUTMENTS_HOLD if arch.bed_friction < ROUGH else Ground.ABUTMENTS_FIT)

    def _carry_down(self, line: ThrustLine, style: LineStyle, drawn_sides: Sequence[int]) -> list[Strain]:
        """Through both abutments. For a limit line, it enters the offsets in their feet."""
        strains = []
        for side, letter in END_LETTERS.items():
            abutment = Abutment(self._board, self._ring, side, line, style)
            with self._board.about(f"line {style.key}"), self._board.about(f"abutment {letter}"):
                strains.append(abutment.draw(self._units) if side in drawn_sides else abutment.try_aside())
            if style is not DECIDING_LINE:
                self._enter(f"e{letter}.{style.key}", strains[-1].offset, "length", is_asked=side in drawn_sides)
        return strains

    def _slants(self, line: ThrustLine) -> list[float]:
        self._board.step(say("step.friction", angle=Number(self._arch.friction)))
        return verdicts.slants(self._board, self._ring.joints, (side.direction for side in line.funicular.sides))

    def _ring_failing(self, drawn: _Drawn, excesses: Sequence[float], limit: float, note: str) -> None:
        failing = verdicts.failing_joints(self._board, excesses, limit)
        for joint in failing:
            drawn.drawing.trial.space.add(Spot(drawn.line.points[joint], role=Role.FAILURE))
        self._board.remarks.append(say(note, joints=listed(map(Number, failing))))


def _about_to_slide(fit: Fit, style: LineStyle) -> Words:
    return say("figure.about_to_slide", thrust=style.thrust, joints=_joint_numbers(fit.slips))


def _joint_numbers(conditions: Sequence[tuple[int, float]]) -> Words:
    return listed(map(Number, sorted({joint for joint, _ in conditions})))

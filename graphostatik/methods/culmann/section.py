"""Culmann's section through a plane truss: the external forces on one part, balanced along the bars cut.

The construction is that of `draughting.three_lines` (Landsberg, Art. 175).
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Pointer, Role, Spot, Stroke, Tag, points_of, sense
from graphostatik.board.measures import by_inspection, restated
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.three_lines import Side, along_line_and_hinge, along_three_lines
from graphostatik.draughting.sections.cut import PART, PART_FORCES, Cut, draw_part
from graphostatik.draughting.sections.known_forces import force_name, in_components
from graphostatik.draughting.sections.sections import squarest_pair
from graphostatik.draughting.sections.working import SectionMethod, Work, construct_with
from graphostatik.draughting.views.truss_view import bar_label, drawn_loads, joint_label
from graphostatik.methods.culmann.resultant import crop_far_end, find_resultant, show_resultant
from graphostatik.model.model import Model
from graphostatik.wording import Symbol, Words, Working, join, listed, say

_PART = PART._replace(least_size=75.0)  # directions are carried from it to the polygon
_FORCES = PART_FORCES._replace(least_size=60.0)
_LEAST_PART = 65.0  # millimetres, with the whole of the bars cut
_WIDEST = 145.0  # of its figure
_ROUNDING = 1e-10  # of the largest external force
_ALL_BUT_A_COUPLE = 0.01  # a resultant, as a share of the largest force
_ANY_LEEWAY = 1e4  # a handout crops Culmann's line, however far it runs
_LEEWAY = 1.6  # for Culmann's line among upright forces, whose figure then grows in width alone


def construct(model: Model, case: str, board: Board) -> None:
    construct_with(SectionMethod(_solve, "step.task_culmann", main_sections=1, finds_all=True), model, case, board)


def _solve(cut: Cut, work: Work) -> Iterator[tuple[str, float]]:
    space = work.part_sketch(_PART, cut)
    outline = [cut.truss.points[joint] for joint in sorted(cut.part)]
    is_summed = work.figure is not None and _takes_resultant(cut, work.board)
    resolved = in_components(cut, work.board) if is_summed else cut
    if space.inked:
        _draw_part(space, resolved, is_summed)
    if not cut.forces:
        work.board.step(say("step.nothing_acts"))
        for name in cut.section.gives:
            yield name, by_inspection()
        return
    forces = cut.forces
    if is_summed:
        forces = [find_resultant(space, cut)]
        show_resultant(space, resolved, forces[0])
    plan = work.sketch(_FORCES, say("figure.section_forces"), "-plan")
    pole = Symbol("O" if cut.is_for_handout else "O'")  # the funicular of the reactions has one too
    diagrams = Diagrams(space, plan, cut.window, outline, pole_letter=pole, joins_pairs=True)
    sides = _sides(diagrams, cut, forces)
    _state_resultant(plan, cut)
    directions = [*_say_what_is_far(space, cut), say("step.culmann_start", force=forces[0].label or "")]
    if work.figure == "section1":
        work.board.directions += [say("step.task_part_resultant"), *directions] if is_summed else directions

    _ask_for_room(space, cut)
    found = _read_forces(plan, cut, sides)
    work.board.step(say("step.culmann_sense"))
    _draw_senses(space, cut, {name: side for name, side in sides.items() if found[name]})
    yield from found.items()


def _say_what_is_far(space: Sketch, cut: Cut) -> list[Words]:
    """Under the figure. Returns what the worksheet must say of it."""
    if any(isinstance(own.mark, Stroke) and own.mark.role == Role.CLOSING for own in space.entries):
        space.write_under(say("figure.no_culmann_line"))
        return [say("step.task_no_culmann_line")]
    return [say("step.task_far_n")] if cut.is_for_handout and crop_far_end(space, cut) else []


def _ask_for_room(space: Sketch, cut: Cut) -> None:
    """The further Culmann's line reaches, the larger the figure must be for the part to be read."""
    if not (space.inked and cut.is_for_handout):
        return
    points = [point for own in space.entries for point in points_of(own.mark)]
    width = min(plane.box_of(points).width, space.window.width if space.window else math.inf)
    size = min(_LEAST_PART * width / cut.window.size, _WIDEST)
    space.board.rescale(space.figure, PART._replace(wanted_size=max(size, _PART.least_size)))
    space.board.rescale(f"{space.figure}-plan", PART_FORCES)  # neither is worth a second page
    for number, entry in enumerate(space.entries):  # no size may stand on these, as it may on a line of action
        if isinstance(entry.mark, Stroke) and entry.mark.role == Role.ACTION:
            space.entries[number] = entry._replace(mark=entry.mark._replace(role=Role.CONSTRUCTION))


def _takes_resultant(cut: Cut, board: Board) -> bool:
    """Whether a handout shows the part's forces as one."""
    loads = drawn_loads(cut.model, cut.case)
    are_several = len(cut.forces) > 1 or any(len(loads.get(joint, ())) > 1 for joint in cut.part)
    if not (cut.is_for_handout and len(cut.section.bars) == 3 and are_several):
        return False
    vectors = [force.vector for force in cut.forces]
    return board.judge("has resultant", lambda: abs(sum(vectors)) > _ALL_BUT_A_COUPLE * max(map(abs, vectors)))


def _draw_part(space: Sketch, cut: Cut, is_summed: bool) -> None:
    labels = [force_name(cut, *acts) for acts in cut.acting] if is_summed else [force.label for force in cut.forces]
    draw_part(space, cut, labels, is_given=cut.is_for_handout)
    if not cut.is_for_handout:
        for joint in sorted(cut.part):
            space.add(Spot(cut.truss.points[joint], joint_label(cut.model, joint), bare=True))


def _read_forces(plan: Sketch, cut: Cut, sides: dict[str, Side]) -> dict[str, float]:
    noise = _ROUNDING * max(abs(force.vector) for force in cut.forces)
    forces = {}
    for name, side in sides.items():
        force = plan.measure(*side, cut.line(name).direction)
        if abs(force) > noise:
            forces[name] = force
            plan.add(Stroke(side, sense(force), bar_label(cut.model, name), name, Tag("force"), arrow=True))
        else:
            forces[name] = restated(force, 0.0)
    idle = [bar_label(cut.model, name) for name in forces if not forces[name]]
    if len(idle) == 1 and len(cut.section.bars) > 2:
        others = listed(label for label in cut.labels if label != idle[0])
        plan.write_under(say("figure.two_suffice", bar=idle[0], others=others))
    elif idle:
        plan.write_under(say("figure.unstressed" if len(idle) > 1 else "figure.one_unstressed", bars=listed(idle)))
    return forces


def _state_resultant(plan: Sketch, cut: Cut) -> None:
    """Its size, if the polygon shows it."""
    for mark in (entry.mark for entry in plan.entries):
        if isinstance(mark, Stroke) and mark.role == Role.RESULTANT and mark.label is not None:
            size = Working(abs(mark.points[1] - mark.points[0]))
            plan.write_under(join(mark.label, " = ", size, " ", cut.model.units.force))


def _sides(diagrams: Diagrams, cut: Cut, forces: Sequence[Force]) -> dict[str, Side]:
    """For each bar that the section gives, its side of the force polygon."""
    names = cut.section.bars
    if len(names) == 2:
        return dict(zip(names, _along_two_lines(diagrams, cut), strict=True))
    if len(names) == 3:
        are_upright = all(plane.are_parallel(force.vector, plane.UP) for force in forces)
        leeway = _LEEWAY if are_upright else 1.0
        if cut.is_for_handout and len(forces) == 1:
            leeway = _ANY_LEEWAY
        sides = along_three_lines(diagrams, forces, cut.lines, cut.labels, leeway)
        return dict(zip(names, sides, strict=True))
    return {name: _fourth_bar(diagrams, cut, name) for name in cut.section.gives}


def _along_two_lines(diagrams: Diagrams, cut: Cut) -> list[Side]:
    diagrams.board.step(say("step.two_bars"))
    corners = resolving.lay_off_forces(diagrams.plan, cut.forces).corners
    first, second = cut.lines
    corner = diagrams.plan.apex(corners[-1], first.direction, corners[0], second.direction)
    return [(corners[-1], corner), (corner, corners[0])]


def _fourth_bar(diagrams: Diagrams, cut: Cut, name: str) -> Side:
    """Three bars through one point act like a hinge there, as in a K-truss. Their own forces stay unknown."""
    others = [bar_label(cut.model, other) for other in cut.section.bars if other != name]
    meeting = say("step.culmann_three_meet", bars=listed(others))
    pair = squarest_pair(cut.others(name))
    triangle = along_line_and_hinge(diagrams, cut.forces, pair, cut.line(name), bar_label(cut.model, name), meeting)
    return triangle.end, triangle.split


def _draw_senses(space: Sketch, cut: Cut, sides: dict[str, Side]) -> None:
    """Each force's arrow in the polygon is carried to its stub."""
    for name, (tail, head) in sides.items():
        run = head - tail
        pulls = plane.dot(run, cut.line(name).direction) > 0
        space.add(Pointer(cut.stub_end(name), run, Role.RESULTANT, pulls=pulls, bold=cut.is_for_handout))

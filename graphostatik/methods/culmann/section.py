"""Culmann's section through a plane truss: the external forces on one part, balanced along the bars cut.

The construction is that of `draughting.three_lines` (Landsberg, Art. 175).
"""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Pointer, Role, Spot, Stroke, Tag, sense
from graphostatik.board.measures import by_inspection, restated
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import resolving
from graphostatik.draughting.forces.figure_pair import Diagrams
from graphostatik.draughting.forces.three_lines import Side, along_line_and_hinge, along_three_lines
from graphostatik.draughting.sections.cut import PART, PART_FORCES, Cut, draw_part
from graphostatik.draughting.sections.sections import squarest_pair
from graphostatik.draughting.sections.working import SectionMethod, Work, construct_with
from graphostatik.draughting.views.truss_view import bar_label, joint_label
from graphostatik.model.model import Model
from graphostatik.wording import Symbol, Working, join, listed, say

_PART = PART._replace(least_size=75.0)  # directions are carried from it to the polygon
_FORCES = PART_FORCES._replace(least_size=60.0)
_ROUNDING = 1e-10  # of the largest external force
_LEEWAY = 1.6  # for Culmann's line among upright forces, whose figure then grows in width alone


def construct(model: Model, case: str, board: Board) -> None:
    construct_with(SectionMethod(_solve, "step.task_culmann", main_sections=1, finds_all=True), model, case, board)


def _solve(cut: Cut, work: Work) -> Iterator[tuple[str, float]]:
    space = work.sketch(_PART, say("figure.section", bars=listed(cut.labels)))
    if space.inked:
        draw_part(space, cut, [force.label for force in cut.forces])
        for joint in sorted(cut.part):
            space.add(Spot(cut.truss.points[joint], joint_label(cut.model, joint), bare=True))
    if not cut.forces:
        work.board.step(say("step.nothing_acts"))
        for name in cut.section.gives:
            yield name, by_inspection()
        return
    plan = work.sketch(_FORCES, say("figure.section_forces"), "-plan")
    outline = [cut.truss.points[joint] for joint in sorted(cut.part)]
    diagrams = Diagrams(space, plan, cut.window, outline, pole_letter=Symbol("O'"), joins_pairs=True)
    sides = _sides(diagrams, cut)
    if work.figure == "section1":
        work.board.directions.append(say("step.culmann_start", force=cut.forces[0].label or ""))

    _state_resultant(plan, cut)
    if any(isinstance(own.mark, Stroke) and own.mark.role == Role.CLOSING for own in space.entries):
        space.write_under(say("figure.no_culmann_line"))
        if work.figure == "section1":
            work.board.directions.append(say("step.task_no_culmann_line"))

    noise = _ROUNDING * max(abs(force.vector) for force in cut.forces)
    forces = {}
    for name, side in sides.items():
        force = plan.measure(*side, cut.line(name).direction)
        if abs(force) > noise:
            forces[name] = force
            plan.add(Stroke(side, sense(force), bar_label(cut.model, name), name, Tag("force"), arrow=True))
        else:
            forces[name] = restated(force, 0.0)
    work.board.step(say("step.culmann_sense"))
    _draw_senses(space, cut, {name: side for name, side in sides.items() if forces[name]})
    yield from forces.items()


def _state_resultant(plan: Sketch, cut: Cut) -> None:
    """Its size, if the polygon shows it."""
    for mark in (entry.mark for entry in plan.entries):
        if isinstance(mark, Stroke) and mark.role == Role.RESULTANT and mark.label is not None:
            size = Working(abs(mark.points[1] - mark.points[0]))
            plan.write_under(join(mark.label, " = ", size, " ", cut.model.units.force))


def _sides(diagrams: Diagrams, cut: Cut) -> dict[str, Side]:
    """For each bar that the section gives, its side of the force polygon."""
    names = cut.section.bars
    if len(names) == 2:
        return dict(zip(names, _along_two_lines(diagrams, cut), strict=True))
    if len(names) == 3:
        are_upright = all(plane.are_parallel(force.vector, plane.UP) for force in cut.forces)
        sides = along_three_lines(diagrams, cut.forces, cut.lines, cut.labels, _LEEWAY if are_upright else 1.0)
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
        space.add(Pointer(cut.stub_end(name), run, Role.RESULTANT, pulls=pulls, short=True))

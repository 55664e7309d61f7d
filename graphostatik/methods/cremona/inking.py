"""The finished plan and its truss in ink, each mark dated back to its step; and what each step teaches of the signs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate, combinations, pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN, force_noise
from graphostatik.board.marks import Barb, Region, Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.members import load_names
from graphostatik.draughting.trusses.spaces import Edge
from graphostatik.draughting.views import truss_view
from graphostatik.methods.cremona.naming import space_symbol
from graphostatik.methods.cremona.plan import ForcePlan, Member
from graphostatik.wording import Words, listed, named, say

_MOST_NAMED = 24  # unstressed bars under the figure; the table has them all
_MOST_SIDE_BY_SIDE = 4  # forces of different sizes on one line
_SLIGHT = 0.018  # of the plan's size
_SAME_PLACE = 1e-3  # of a force's length
_MOST_WITH_LANES = 40  # forces; among more, one that has stepped aside would fall on others


def ink_truss(structure: Sketch, plan: ForcePlan, is_part: bool) -> None:
    spaces = plan.spaces
    legs = {force.joint: leg for force, leg in spaces.legs.items() if force.is_load}
    truss_view.draw_truss(structure, plan.model, lettered=plan.naming.has_numbers, dimensioned=not is_part)
    truss_view.draw_loads(structure, plan.model, plan.case, legs, sizes_under=is_part, adds_up=False)
    truss_view.draw_reactions(structure, plan.truss, plan.reaction_names)
    for force, end in spaces.leads.items():
        structure.add(Stroke((plan.truss.points[force.joint], end), Role.ACTION), GIVEN)
    if not plan.naming.has_letters:
        return
    for space in range(len(spaces.outer)):
        at, outward = spaces.outlook(space)
        structure.add(Spot(at, space_symbol(space), toward=outward, bare=True, apart=True), GIVEN)
    for space, face in enumerate(spaces.inner, len(spaces.outer)):
        structure.add(Region(spaces.outline(face), space_symbol(space)), GIVEN)


def ink_plan(plan: ForcePlan) -> None:
    board = plan.sketch.board
    noise = force_noise(board.findings)
    _part_loads(plan)
    has_start = any(entry.step == GIVEN for entry in plan.sketch.entries)
    for space, point in plan.points.items():
        spot = Spot(point, space_symbol(space), unlettered=not plan.naming.has_letters)
        plan.sketch.add(spot, plan.dates[space] if space or has_start else GIVEN)
    stressed = {member: pieces for member, pieces in plan.pieces.items() if abs(plan.known[member]) > noise}
    edges = [edge for pieces in stressed.values() for edge in pieces]
    is_numbered = plan.naming.has_numbers and not board.is_preview
    overlapping = _most_overlapping(plan, edges) if is_numbered else 1
    is_roomy = overlapping <= _MOST_SIDE_BY_SIDE and len(edges) <= _MOST_WITH_LANES
    side_by_side = is_numbered and is_roomy and not plan.model.shows_provenance
    for pieces in stressed.values():
        _ink_member(plan, pieces, side_by_side)

    idle = [pieces[0] for bar, pieces in plan.pieces.items() if isinstance(bar, str) and bar not in stressed]
    if 0 < len(idle) <= _MOST_NAMED and not plan.naming.has_letters:
        key = "figure.unstressed" if len(idle) > 1 else "figure.one_unstressed"  # a lone number would read as a count
        plan.sketch.write_under(say(key, bars=listed(map(plan.naming.member, idle))))
    if board.is_preview:
        return
    if side_by_side:
        _name_slight_forces(plan, stressed)
    if overlapping > 1 and not side_by_side:
        board.remarks.append(say("note.overlapping"))
    elif side_by_side and _has_forces_on_one_line(plan.sketch):
        board.remarks.append(say("note.side_by_side"))
    if len(plan.spaces.edges) > len(plan.truss.bars):
        board.remarks.append(say("note.crossings"))


def _name_slight_forces(plan: ForcePlan, stressed: Mapping[Member, Sequence[Edge]]) -> None:
    """The rings at their ends hide them, so a reader would look for them in vain."""
    least = _SLIGHT * plane.box_of(plan.points.values()).size
    slight = [own[0] for bar, own in stressed.items() if isinstance(bar, str) and abs(plan.known[bar]) < least]
    if 0 < len(slight) <= _MOST_SIDE_BY_SIDE:
        key = "figure.slight_forces" if len(slight) > 1 else "figure.slight_force"
        plan.sketch.write_under(say(key, bars=listed(map(plan.naming.member, slight))))


def _part_loads(plan: ForcePlan) -> None:
    """Loads that have arrows of their own at one joint follow each other in the plan too."""
    names = load_names(plan.model, plan.case)
    for joint, parts in truss_view.drawn_loads(plan.model, plan.case).items():
        if len(parts) == 1:
            continue
        entries = plan.sketch.entries
        whole, entry = next(
            (own.mark, own) for own in entries if isinstance(own.mark, Stroke) and own.mark.label == names[joint]
        )
        entries.remove(entry)
        corners = accumulate((part.vector for part in parts), initial=whole.points[0])
        for part, ends in zip(parts, pairwise(corners), strict=True):
            plan.sketch.add(whole._replace(points=ends, label=part.label), entry.step)


def _has_forces_on_one_line(plan: Sketch) -> bool:
    """Whether any covers a piece of another. Bars with one and the same force share their line."""
    marks = (entry.mark for entry in plan.entries)
    forces = [mark for mark in marks if isinstance(mark, Stroke) and (mark.arrow or mark.steps_aside)]
    return any(_cover(first, second) for first, second in combinations(forces, 2))


def _cover(first: Stroke, second: Stroke) -> bool:
    length = abs(first.points[1] - first.points[0])
    if not length:
        return False
    line = plane.line_through(*first.points)
    near = _SAME_PLACE * length
    if any(abs(line.offset(end)) > near for end in second.points):
        return False
    low, high = sorted(map(line.station, second.points))
    are_twins = abs(low) + abs(high - length) < near and first.role == second.role
    return min(high, length) - max(low, 0) > near and not are_twins


def _ink_member(plan: ForcePlan, pieces: Sequence[Edge], steps_aside: bool) -> None:
    for number, edge in enumerate(pieces):
        ends = (plan.points[edge.left], plan.points[edge.right])
        step = max(plan.dates[edge.left], plan.dates[edge.right])
        if not isinstance(edge.member, str):  # the lead of a force on an inner joint
            plan.sketch.add(Stroke(ends, Role.CONSTRUCTION), step)
            continue
        found = plan.sketch.board.findings[edge.member]
        tag = None if number else Tag("force")
        stroke = Stroke(ends, sense(found.value), plan.naming.label(edge.member), edge.member, tag)
        plan.sketch.add(stroke._replace(steps_aside=steps_aside), max(step, found.step))


def show_senses(plan: ForcePlan) -> None:
    noise = force_noise(plan.sketch.board.findings)
    for step, joint in plan.joint_of_step.items():
        _show_travel(plan, step, joint, noise)


def _show_travel(plan: ForcePlan, step: int, joint: str, noise: float) -> None:
    """For this step alone, arrowheads go round the joint's polygon. The caption reads the new bars' signs from them."""
    board = plan.sketch.board
    sentences: list[Words] = []
    for bar in plan.truss.bars_at[joint]:
        edge = next(piece for piece in plan.pieces[bar.name] if joint in piece.ends)
        found = board.findings[bar.name]
        role = sense(found.value, noise)
        tail, head = (edge.left, edge.right) if edge.ends[0] == joint else (edge.right, edge.left)
        if board.inked and role != Role.UNSTRESSED and max(plan.dates[tail], plan.dates[head]) <= step:
            travel = Barb(plan.points[tail], plan.points[head], True, role, bar.name, midway=True)
            plan.sketch.add(travel, step, step + 1)
        if found.step == step:
            sentences.append(say(f"sense.{role.value}", bar=plan.naming.member(edge), joint=named(joint)))
    board.add_to_step(step, say("sense.travel", signs=listed(sentences, "; ")))


def _most_overlapping(plan: ForcePlan, edges: Sequence[Edge]) -> int:
    """The most forces of different sizes that leave one point in the same direction."""
    runs: dict[int, list[complex]] = {}
    for edge in edges:
        for space in (edge.left, edge.right):
            runs.setdefault(space, []).append(plan.points[edge.beyond(space)] - plan.points[space])
    return max((_sizes_along(run, own) for own in runs.values() for run in own), default=1)


def _sizes_along(way: complex, runs: Sequence[complex]) -> int:
    alike = (run for run in runs if plane.dot(run, way) > 0 and plane.are_parallel(run, way))
    return len({round(abs(run) / abs(way), 5) for run in alike})

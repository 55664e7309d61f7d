"""Föppl's force plan in elevation and plan (El-Schasly, Abb. 3b): the joints' polygons, moved together.

No force is found here. It shows that the polygons fit, with each bar standing once.
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import space
from graphostatik.board.construction import GIVEN, Rank, Scale, force_noise
from graphostatik.board.marks import Link, Role, Spot, Stroke, Tag, sense
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.joints.joint_walk import JointWalk
from graphostatik.draughting.joints.reciprocal import Side, sides_of
from graphostatik.methods.culmann import two_views
from graphostatik.methods.culmann.two_views import ORIGIN
from graphostatik.model.truss import reaction_names
from graphostatik.space import Vector
from graphostatik.wording import say


class _Force(NamedTuple):
    side: Side
    vector: Vector
    step: int  # in which it was found


def draw_force_plan(walk: JointWalk) -> None:
    """Where there is one."""
    forces = _forces(walk)
    if not forces:
        return
    points = _points(forces)
    views = two_views.begin(walk.board, "plan", say("figure.moved_together"), Scale("joined", "force"), Rank.MAIN)
    dates = {next(iter(points)): GIVEN}
    for force in sorted(forces, key=lambda force: force.step):
        dates.setdefault(force.side.tail, force.step)
        dates.setdefault(force.side.head, force.step)
    noise = force_noise(walk.board.findings)
    for sketch, view, name in views.printed:
        for force in forces:
            tail = view(points[force.side.tail])
            if abs(view(force.vector)) > noise:
                sketch.add(_stroke(walk, force.side, (tail, tail + view(force.vector)), name), force.step)
        for point, step in dates.items():
            sketch.add(Spot(view(points[point])), step)
    for point, step in dates.items():
        views.plan.add(Link(space.plan(points[point]), 1, space.elevation(points[point])), step)


def _stroke(walk: JointWalk, side: Side, ends: tuple[complex, complex], view: str) -> Stroke:
    if isinstance(side.force, str):
        return Stroke(ends, sense(walk.forces[side.force]), walk.label(side.force), side.force, Tag("force", view))
    if side.force.is_load:
        return Stroke(ends, Role.LOAD, walk.load_label(side.joint), arrow=True)
    return Stroke(ends, Role.REACTION, reaction_symbol(side.joint), arrow=True)


def _forces(walk: JointWalk) -> list[_Force]:
    """Each stressed bar once, and the loads and reactions."""
    truss = walk.truss
    findings = walk.board.findings
    noise = force_noise(walk.board.findings)
    bars = [bar for bar in truss.bars if abs(walk.forces[bar.name]) > noise]
    reactions = {joint: walk.reaction(joint) or ORIGIN for joint in truss.supports}
    held = [joint for joint, reaction in reactions.items() if space.length(reaction) > noise]
    forces = []
    for side in sides_of(walk, bars, list(walk.loads), held) or ():
        if isinstance(side.force, str):
            if side.joint == truss.bar[side.force].start:
                vector = space.times(walk.forces[side.force], walk.fans[side.joint][side.force])
                forces.append(_Force(side, vector, findings[side.force].step))
        elif side.force.is_load:
            forces.append(_Force(side, walk.loads[side.joint], min(findings[bar.name].step for bar in bars)))
        else:
            forces.append(_Force(side, reactions[side.joint], findings[reaction_names(side.joint, 3)[0]].step))
    return forces


def _points(forces: Sequence[_Force]) -> dict[int, Vector]:
    """Each force is moved to its place in the order in which it was found."""
    leaving: dict[int, list[tuple[int, int, int, Vector]]] = {}
    for side, vector, step in forces:
        leaving.setdefault(side.tail, []).append((step, side.tail, side.head, vector))
        leaving.setdefault(side.head, []).append((step, side.head, side.tail, space.times(-1, vector)))
    start = min(forces, key=lambda force: force.step).side.tail
    points = {start: ORIGIN}
    queue = sorted(leaving[start])
    while queue:
        _, tail, head, vector = heapq.heappop(queue)
        if head not in points:
            points[head] = tuple(map(float, space.add(points[tail], vector)))
            for onward in leaving[head]:
                heapq.heappush(queue, onward)
    return points

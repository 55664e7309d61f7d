"""The handles of a truss, a frame or a system of forces: its joints, supports and the loads on its joints."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial

from graphostatik import space
from graphostatik.board.marks import Bearing, Pointer, Role
from graphostatik.editor.building import Builder
from graphostatik.editor.handles.beams import FIRST_SPRING
from graphostatik.editor.handling import Changes, Handle, Move, Moved, Value, number_text, number_value, vector_values
from graphostatik.editor.load_arrows import dragged, force_handle
from graphostatik.editor.outcomes import Outcome
from graphostatik.editor.views import PLAN, PLANE, origin_of, seen, unseen, views_of
from graphostatik.errors import ModelError
from graphostatik.model.supports import Support
from graphostatik.plane import DOWN, Point, unit
from graphostatik.reading.field import Field
from graphostatik.reading.rewriting import tidy

_UNDER_JOINT = 4.4  # millimetres from a joint to its support's handle
_HOP = 4.0  # within which a support that is dragged goes over to another joint
_END_ON = 1e-6  # of its size: a load that shows less than this has no handle in that view
NONE = "none"
_OWN_DIRECTIONS = "as written"


def joint_handles(builder: Builder, outcome: Outcome) -> Iterator[Handle]:
    for part, view in enumerate(views_of(builder.structure)):
        entries = outcome.structure.parts[part].entries if outcome.structure else ()
        marks = [entry.mark for entry in entries if entry.until is None]
        arrows = {mark.joint: mark for mark in marks if isinstance(mark, Pointer) and mark.role == Role.LOAD}
        grounds = {mark.joint: mark.toward for mark in marks if isinstance(mark, Bearing)}
        own = _View(builder, view, part)
        for joint, load in builder.loads.items() if outcome.shows_its_loads else ():
            if abs(seen(builder.structure, view, load)) > _END_ON * space.length(load):
                yield own.load(joint, arrows.get(joint))
        if view != PLAN:
            yield from (own.support(joint, grounds.get(joint, DOWN)) for joint in builder.structure.supports)
        yield from map(own.joint, builder.joints)


class _View:
    def __init__(self, builder: Builder, view: str, part: int) -> None:
        self._builder = builder
        self._structure = builder.structure
        self._units = builder.model.units
        self._view = view
        self._part = part

    def _seen(self, joint: str) -> Point:
        return seen(self._structure, self._view, self._builder.joints[joint])

    def _handle(self, kind: str, joint: str, title: str) -> Handle:
        at = self._seen(joint) - origin_of(self._structure, self._view)
        return Handle(f"{kind}:{joint}", title, at, part=self._part, view=self._view, subject=joint)

    def joint(self, joint: str) -> Handle:
        return self._handle("joint", joint, f"{'Joint' if self._builder.is_truss else 'Point'} {joint}")._replace(
            moved=partial(self._joint_moved, joint),
            values=partial(self._joint_values, joint),
            removal=partial(self._builder.without_joint, joint),
        )

    def _joint_moved(self, joint: str, move: Move) -> Moved:
        place = unseen(self._structure, self._view, move.to(self._seen(joint)), self._builder.joints[joint])
        if self._builder.is_truss and (other := self._builder.joint_at(place)) not in (None, joint):
            raise ModelError(f"{joint} cannot stand on {other}.")
        return Moved(self._builder.with_joints_at({joint: place}), f"{joint} ({', '.join(map(number_text, place))})")

    def _joint_values(self, joint: str) -> list[Value]:
        builder = self._builder
        place = builder.joints[joint]
        values = vector_values(place, self._units.length, lambda typed: builder.with_joints_at({joint: typed}))
        values.append(self._support_kind(joint))
        truss = self._structure
        if truss.is_frame and len(truss.bars_at[joint]) > 1:
            is_hinge = len(truss.rigid_ends[joint]) < 2
            values.append(Value("Hinge", is_hinge, lambda typed: builder.with_hinge(joint, typed.flag())))
        elif builder.is_truss:
            values.append(self._freedom(joint, len(place)))
        return values

    def _freedom(self, joint: str, dimension: int) -> Value:
        wanted = self._builder.model.wanted
        ways = (NONE, "x", "y", "xy") if dimension == 2 else (NONE, "x", "y", "z", "xy", "xz", "yz", "xyz")

        def changes(typed: Field) -> Changes:
            way = typed.choice(ways)
            return self._builder.with_freedom(joint, None if way == NONE else way)

        return Value("Free for form finding", wanted.free.get(joint, NONE) if wanted else NONE, changes, ways)

    def _support_kind(self, joint: str) -> Value:
        shown = _kind_of(self._structure.bearings.get(joint))
        kinds = [NONE, *self._builder.support_kinds, *self._builder.further_support_kinds]
        written = {NONE: None, "spring": {"spring": FIRST_SPRING}}

        def changes(typed: Field) -> Changes:
            kind = typed.choice(kinds)
            return self._builder.with_support(joint, written.get(kind, kind))

        return Value("Support", shown, changes, list(dict.fromkeys([*kinds, shown])))

    def support(self, joint: str, ground: Point) -> Handle:
        return self._handle("support", joint, f"Support {joint}")._replace(
            offset=_UNDER_JOINT * unit(ground),
            moved=partial(self._support_moved, joint, _UNDER_JOINT * unit(ground)),
            values=partial(self._support_values, joint),
            removal=partial(self._builder.with_support, joint, None),
        )

    def _support_moved(self, joint: str, offset: Point, move: Move) -> Moved:
        """It takes its joint along, unless it is brought to another one."""
        reached = self._seen(joint) + move.shift * move.scale
        for other in self._builder.joints.keys() - self._structure.supports.keys():
            misses = (reached - self._seen(other), reached + offset * move.scale - self._seen(other))
            if self._view == PLANE and min(map(abs, misses)) < min(_HOP, abs(move.shift) / 2) * move.scale:
                return Moved(self._builder.with_support_moved(joint, other), f"Support at {other}")
        return self._joint_moved(joint, move)

    def _support_values(self, joint: str) -> list[Value]:
        ways = self._structure.supports[joint]
        values = [self._support_kind(joint)]
        support = self._structure.bearings[joint]
        if support.spring:
            values.append(number_value("Stiffness", support.spring, "supports", joint, "spring"))
        if support.is_link:
            angle = math.degrees(math.atan2(ways[0][1], ways[0][0])) % 360
            values.append(number_value("Angle of its link in °", angle, "supports", joint, "link"))
        elif support.kind == "roller" and self._view == PLANE:

            def changes(typed: Field) -> Changes:
                angle = tidy(typed.number())
                return self._builder.with_support(joint, {"roller": angle} if angle else "roller")

            values.append(Value("Rise of its track in °", math.degrees(math.atan2(-ways[0][0], ways[0][1])), changes))
        return values

    def load(self, joint: str, arrow: Pointer | None) -> Handle:
        builder = self._builder
        load = builder.loads[joint]
        shown = seen(self._structure, self._view, load)

        def write(force: Point) -> Changes:
            return builder.with_load(joint, unseen(self._structure, self._view, force, load))

        handle = self._handle("load", joint, f"Load at {joint}")._replace(removal=partial(builder.without_load, joint))
        if arrow is not None:  # on a cable it hangs where the load's line meets that
            handle = handle._replace(at=arrow.at)
        handle = force_handle(handle, shown, self._units.force, write, pulls=arrow is not None and arrow.pulls)
        if self._view == PLANE:
            return handle

        def moved(move: Move) -> Moved:
            force = dragged(shown, handle.offset, move)
            force = complex(float(f"{force.real:.3g}"), float(f"{force.imag:.3g}"))
            whole = unseen(self._structure, self._view, force, load)
            return Moved(write(force), f"({', '.join(map(number_text, whole))}) {self._units.force}")

        values = partial(vector_values, load, self._units.force, partial(builder.with_load, joint))
        return handle._replace(moved=moved, values=values)


def _kind_of(support: Support | None) -> str:
    if support is None:
        return NONE
    return _OWN_DIRECTIONS if support.kind == "roller" and len(support.ways) > 1 else support.kind

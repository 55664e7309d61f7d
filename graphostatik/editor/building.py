"""The changes that move, add and delete joints, bars, supports and loads."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count, pairwise, product
from string import ascii_uppercase
from typing import Any

from graphostatik import space
from graphostatik.editor.handling import Changes
from graphostatik.editor.load_arrows import force_written, with_name
from graphostatik.editor.pruning import without_mentions
from graphostatik.errors import ModelError
from graphostatik.model.model import Model, truss_of
from graphostatik.model.traits import free_joints
from graphostatik.model.truss import Bar
from graphostatik.reading.field import Field
from graphostatik.reading.manuscripts import Manuscript
from graphostatik.reading.rewriting import Change, Key, tidy, value_at
from graphostatik.reading.structures.bar_loads import is_several, joint_force, without_name
from graphostatik.reading.writing_out import form_written_out, loads_written_out, support_written, written
from graphostatik.space import Vector

_SAME_PLACE = 1e-11  # of a coordinate
_ON_A_BAR = 1e-7  # of its length


def free_name(taken: Collection[str]) -> str:
    """
    >>> free_name({"A", "B", "D"}), free_name(set(ascii_uppercase))
    ('C', 'A1')
    """
    numbered = (f"{letter}{number}" for number in count(1) for letter in ascii_uppercase)
    return next(name for names in (ascii_uppercase, numbered) for name in names if name not in taken)


def _is_between(point: Vector, start: Vector, end: Vector) -> bool:
    length = math.dist(start, end)
    if not length:
        return False
    way = space.unit(space.subtract(end, start))
    along = space.dot(space.subtract(point, start), way)
    miss = math.dist(point, space.add(start, space.times(along, way)))
    return miss <= _ON_A_BAR * length < min(along, length - along)


class Builder:
    """For a truss, a frame or a system of forces, in one load case. It changes nothing itself."""

    def __init__(self, manuscript: Manuscript, model: Model, case: str) -> None:
        self._manuscript = manuscript
        self.tables = manuscript.tables
        self.model = model
        self.case = case
        self.structure = free_joints(model.structure) or truss_of(model)
        self.is_truss = self.structure is model.structure
        self._key = "joints" if self.is_truss else "points"
        self.joints = {joint: at for joint, at in self.structure.joints.items() if self._is_written(joint)}
        self.loads = {
            joint: load for joint, load in self.structure.loads.get(case, {}).items() if self._has_load(joint)
        }

    @property
    def support_kinds(self) -> tuple[str, ...]:
        return ("pin", "roller", "fixed") if self.structure.is_frame else ("pin", "roller")

    @property
    def further_support_kinds(self) -> tuple[str, ...]:
        """Those that are chosen from a list, but not reached by clicking on."""
        if not self.structure.bars or self.structure.dimension == 3:
            return ()
        return ("guided", "spring") if self.structure.is_frame else ("spring",)

    def _is_written(self, joint: str) -> bool:
        """The loads of a list stand at points of their own, which the file does not have."""
        return self.is_truss or value_at(self.tables, self._key, joint) is not None

    def _has_load(self, joint: str) -> bool:
        """What bars pass on to a joint has its handle on those bars."""
        return self._has_rules or value_at(self.tables, "loads", self.case, joint) is not None

    @cached_property
    def _has_rules(self) -> bool:
        return any(value_at(self.tables, key) is not None for key in ("roof", "zones", "surface"))

    @cached_property
    def _plain_loads(self) -> Changes:
        return loads_written_out(self._manuscript)

    @cached_property
    def plain(self) -> Changes:
        """A form and its loads, written out. Only then can joints and bars come and go."""
        return [*self._plain_loads, *form_written_out(self._manuscript)]

    @cached_property
    def _written_out(self) -> Builder:
        manuscript = self._manuscript.changed(self.plain) if self.plain else self._manuscript
        return Builder(manuscript, self.model, self.case)

    # Joints

    def with_joints_at(self, places: Mapping[str, Vector], keeping_loads: bool = False) -> Changes:
        """A roof's loads follow its joints. Those of a dome need it to be regular."""
        is_dome = any(value_at(self.tables, key) is not None for key in ("zones", "surface"))
        loads = self._plain_loads if is_dome or keeping_loads else ()
        return [*loads, *(Change((self._key, joint), written(at)) for joint, at in places.items())]

    def joint_at(self, place: Vector) -> str | None:
        noise = _SAME_PLACE * space.length(place)
        return next((joint for joint, own in self.joints.items() if math.dist(own, place) <= noise), None)

    def with_joint(self, name: str, at: Vector) -> Changes:
        """A joint on a bar parts it."""
        if name in self.joints:
            raise ModelError(f'There is a joint "{name}" already. Choose another name.')
        if twin := self.joint_at(at):
            raise ModelError(f"{twin} stands there already.")
        changes = [*self.plain, Change((self._key, name), written(at))]
        bars = self.structure.bars
        parted = [bar for bar in bars if _is_between(at, self.joints[bar.start], self.joints[bar.end])]
        for bar in parted:
            if without_mentions(self._written_out.tables, (), [bar]):
                raise ModelError(f"Bar {bar.name} has a load, a hinge or a name of its own. Delete that, or the bar.")
        pieces = {bar.name: [f"{bar.start}-{name}", f"{name}-{bar.end}"] for bar in parted}
        return [*changes, *self._written_out._with_bars_replaced(pieces)]

    def without_joint(self, joint: str) -> Changes:
        gone = self._written_out._without([joint], self.structure.bars_at[joint])
        return [*self.plain, Change((self._key, joint), None), *gone]

    def _without(self, joints: Collection[str], bars: Sequence[Bar]) -> Changes:
        """These bars, and all that speaks of them or of these joints."""
        return [*without_mentions(self.tables, joints, bars), *self._with_bars_replaced({bar.name: [] for bar in bars})]

    # Bars

    def _list_of(self, group: str) -> Key:
        return ("bars",) if isinstance(value_at(self.tables, "bars"), list) else ("bars", group)

    def _with_bars_replaced(self, pieces: Mapping[str, Sequence[str]]) -> Iterator[Change]:
        bars = self.structure.bars
        for group in dict.fromkeys(bar.group for bar in bars if bar.name in pieces):
            names = [name for bar in bars if bar.group == group for name in pieces.get(bar.name, [bar.name])]
            yield Change(self._list_of(group), names or None)
            stiff = value_at(self.tables, "stiff")
            if not names:
                yield Change(("sections", group), None)
            if not names and isinstance(stiff, list) and group in stiff:
                yield Change(("stiff",), [name for name in stiff if name != group])

    def with_bar(self, start: str, end: str) -> Changes:
        """In pieces, where it passes other joints."""
        truss = self.structure
        ends = (self.joints[start], self.joints[end])
        passed = [joint for joint, at in self.joints.items() if _is_between(at, *ends)]
        passed.sort(key=lambda joint: math.dist(self.joints[joint], ends[0]))
        names = [f"{first}-{second}" for first, second in pairwise([start, *passed, end])]
        new = [name for name in names if not truss.find_bar(name)]
        if not new:
            return []
        group = truss.bars[-1].group if truss.bars and truss.sections else "bars"  # a new group would have no section
        key = self._written_out._list_of(group)
        present = len(value_at(self._written_out.tables, *key) or ())
        return [*self.plain, *(Change((*key, number), name) for number, name in enumerate(new, present))]

    def without_bars(self, bars: Sequence[Bar]) -> Changes:
        return [*self.plain, *self._written_out._without((), bars)]

    def with_stiff(self, bar: Bar, is_stiff: bool) -> Changes:
        truss = self.structure
        stiff = [own.name for own in truss.bars if (is_stiff if own == bar else own.name in truss.bending)]
        hinges = self._with_hinges({(name, joint) for name, joint in truss.hinges if name in stiff})
        return [Change(("stiff",), True if len(stiff) == len(truss.bars) else stiff or False), *hinges]

    def with_hinge(self, joint: str, is_hinge: bool) -> Changes:
        truss = self.structure
        if not truss.is_frame:
            raise ModelError("In a truss every joint is a hinge. Make the bars stiff first.")
        hinges = {(bar, own) for bar, own in truss.hinges if own != joint}
        stiff = [bar.name for bar in truss.bars_at[joint] if bar.name in truss.bending]
        return self._with_hinges(hinges | {(bar, joint) for bar in stiff[1:] if is_hinge})

    def _with_hinges(self, hinges: Collection[tuple[str, str]]) -> Changes:
        truss = self.structure
        changes = []
        for bar in truss.bars:
            ends = [joint for joint in (bar.start, bar.end) if (bar.name, joint) in hinges]
            if ends != [joint for joint in (bar.start, bar.end) if (bar.name, joint) in truss.hinges]:
                changes.append(Change(("hinges", f"{bar.end}-{bar.start}"), None))
                changes.append(Change(("hinges", bar.name), ends[0] if len(ends) == 1 else ends or None))
        return changes

    # Supports

    def _own_supports(self) -> Changes:
        """[supports] replaces all those of a form."""
        if not self.is_truss or value_at(self.tables, "supports"):
            return []
        return [
            Change(("supports", joint), support_written(self.structure, joint)) for joint in self.structure.supports
        ]

    def with_support(self, joint: str, kind: Any) -> Changes:
        is_last = kind is None and list(self.structure.supports) == [joint]  # a form would bring its own back
        return [*(self.plain if is_last else ()), *self._own_supports(), Change(("supports", joint), kind)]

    def with_support_moved(self, joint: str, to: str) -> Changes:
        own = self._own_supports()
        kind = support_written(self.structure, joint) if own else value_at(self.tables, "supports", joint)
        return [*own, Change(("supports", to), kind), Change(("supports", joint), None)]

    # Loads

    def with_load(self, joint: str, load: Vector) -> Changes:
        """So that the joint's whole load is this. A couple or a settlement there stays."""
        key: Key = ("loads", self.case, joint)
        forces, others = self._written_out._parted(value_at(self._written_out.tables, *key))
        whole = self.structure.loads.get(self.case, {}).get(joint)
        for force in forces:
            load = space.add(load, force)
        if whole is not None:
            load = space.subtract(load, whole)
        entry = force_written(complex(*load)) if len(load) == 2 else written(load)
        entry = with_name(entry, self.structure.load_names.get(self.case, {}).get(joint, ""))
        return [*self._plain_loads, Change(key, [entry, *others] if others else entry)]

    def _parted(self, entry: Any) -> tuple[list[Vector], list[Any]]:
        items = [] if entry is None else entry if is_several(entry) else [entry]
        words = ("couple", "settlement")
        others = [
            item
            for item, word in product(items, words)
            if isinstance(item, Mapping) and value_at(item, word) is not None
        ]
        dimension = len(next(iter(self.joints.values())))
        return [joint_force(without_name(Field(item))[0], dimension) for item in items if item not in others], others

    def without_load(self, joint: str) -> Changes:
        return [*self._plain_loads, Change(("loads", self.case, joint), None)]

    def with_bar_load(self, bar: Bar, load: Mapping[str, Any]) -> Changes:
        key: Key = ("loads", self.case, bar.name)
        present = value_at(self.tables, *key)
        if present is None:
            return [Change(key, load)]
        return [Change(key, [*(present if isinstance(present, list) else [present]), load])]

    # Form finding

    def with_freedom(self, joint: str, axes: str | None) -> Changes:
        free = dict(self.model.wanted.free if self.model.wanted else {}) | {joint: axes}
        return [Change(("wanted", "free"), {name: own for name, own in free.items() if own} or None)]

    def with_wish(self, bar: Bar, force: float | None) -> Changes:
        forces = dict(self.model.wanted.forces if self.model.wanted else {}) | {bar.name: force}
        table = {name: tidy(own) for name, own in forces.items() if own is not None}
        return [Change(("wanted", "unstressed"), None), Change(("wanted", "forces"), table or None)]

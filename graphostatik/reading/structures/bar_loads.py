"""One load case of a truss or a frame: forces and couples on joints, loads on bars, own weight, settlements."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from graphostatik import limits, plane, space
from graphostatik.errors import ModelError, suggestion, warn
from graphostatik.model.loads import Couple, Loads, PointLoad, Spread, Strain, name_of_sum
from graphostatik.model.names import fold
from graphostatik.model.truss import Bar, Framework, JointLoads, Section
from graphostatik.reading.field import Field
from graphostatik.reading.structures.supports import read_settlement
from graphostatik.space import Vector

_ON_A_BAR = "a load such as { at = 2, force = [0, -10] }, { uniform = [0, -5] } or { from = [0, 0], to = [0, -6] }"
STRAINS = ("temperature", "misfit")
_LONGEST_NAME = 20
_AT_THE_END = 1e-9  # of a bar's length
_TYPED_LENGTH = 1e-3  # of it, by which a place may overshoot the bar because its length was rounded


class Case(NamedTuple):
    on_joints: JointLoads
    on_frame: Loads
    passed_on: Loads  # to the joints, by the bars of a plane structure that do not bend
    names: Mapping[str, str]  # the user's for the forces on joints
    parts: Mapping[str, tuple[PointLoad, ...]]  # where a plane joint has several


def read_case(table: Field, truss: Framework, present: JointLoads) -> Case:
    """A bar that does not bend passes its loads to its two joints (Landsberg, Art. 213)."""
    if isinstance(table.value, list | tuple):
        raise ModelError(f"{table.key}: a load needs a load case. Put it under a heading such as [loads.dead].")
    case = _Case(truss, present)
    for name, field in table.entries():
        if name in truss.joints:
            for item in one_or_many(field):
                case.read_joint_load(name, *without_name(item))
        elif fold(name) == "own_weight":
            case.read_own_weight(field)
        elif fold(name) in STRAINS:
            for bar, own in _by_group(field, truss).items():
                case.read_strain(bar, fold(name), own)
        elif "-" in name:
            bar = truss.bar[Field(truss.find_bar(name) or name, table.key).among(truss.bar, "bar")]
            is_reversed = name.split("-")[0].strip() != bar.start
            for item in one_or_many(field):
                case.read_bar_load(bar, *without_name(item), is_reversed)
        else:
            raise table.error(
                f'there is no joint "{name}". {suggestion(name, [*truss.joints, "own_weight", *STRAINS])}'
            )
    limits.at_most(len(case.forces) + len(case.spreads), limits.DIVISIONS, "loads on stiff bars")
    couples = tuple(
        Couple(0.0, size, joint, name_of_sum(case.couple_names[joint])) for joint, size in case.couples.items()
    )
    on_frame = Loads(tuple(case.forces), tuple(case.spreads), couples, case.settlements, tuple(case.strains.values()))
    passed_on = Loads(tuple(case.passed_forces), tuple(case.passed_spreads))
    parts = {joint: tuple(own) for joint, own in case.parts.items() if len(own) > 1}
    return Case(case.on_joints, on_frame, passed_on, _names_of_sums(table, case.force_names), parts)


def _names_of_sums(table: Field, by_joint: Mapping[str, list[str]]) -> dict[str, str]:
    for joint, names in by_joint.items():
        if any(names) and not all(names):
            warn(f"{table.key}.{joint}: `name` is not shown, since the load is added to one without a name there.")
    return {joint: name_of_sum(names) for joint, names in by_joint.items() if all(names)}


def without_name(load: Field) -> tuple[Field, str]:
    """Any load's table may have a `name`. Returns the rest of it, and that."""
    if not isinstance(load.value, Mapping) or not load.peek("name").given:
        return load, ""
    rest = {key: value for key, value in load.value.items() if fold(str(key)) != "name"}
    return Field(rest, load.key), load_name(load.peek("name"))


def load_name(field: Field) -> str:
    name = field.name()
    if not 0 < len(name) <= _LONGEST_NAME:
        raise field.wrong(f'a symbol of at most {_LONGEST_NAME} characters, such as "G" or "F_1"')
    return name


def joint_force(load: Field, dimension: int) -> Vector:
    """Beside a name, its components need a key: { force = [0, -10], name = "G" }."""
    is_wrapped = isinstance(load.value, Mapping) and load.peek("force").given
    return (load.table("force")["force"] if is_wrapped else load).force(dimension)


def read_point_load(table: Field, dimension: int) -> tuple[Field, Vector]:
    """Its place, for the caller to read, and its force: under `force`, or by the keys of a force beside `at`."""
    rest = {key: field.value for key, field in table.entries() if fold(key) != "at"}
    if any(fold(key) in ("size", "angle", "x", "y", "z") for key in rest) and not table.peek("force").given:
        return table.peek("at"), Field(rest, table.key).force(dimension)
    own = table.table("at", "force")
    return own["at"], own["force"].force(dimension)


def _warn_of_idle_name(load: Field, name: str) -> None:
    if name:
        warn(f"{load.key}.name: it is not shown. Only forces and couples are lettered by their names.")


def is_several(load: object) -> bool:
    """Whether it is a list of loads, and not one force as the list of its components."""
    return isinstance(load, list | tuple) and any(isinstance(item, Mapping | list | tuple) for item in load)


def one_or_many(field: Field) -> list[Field]:
    return field.items() if is_several(field.value) else [field]


def _by_group(field: Field, truss: Framework) -> dict[Bar, Field]:
    """Each bar's number, where one is given for all or one for each group."""
    if not isinstance(field.value, Mapping):
        return dict.fromkeys(truss.bars, field)
    groups = dict.fromkeys(bar.group for bar in truss.bars)
    given = {Field(name, field.key).among(groups, "bar group"): own for name, own in field.entries()}
    return {bar: given[bar.group] for bar in truss.bars if bar.group in given}


def with_strain(strain: Strain, kind: str, field: Field, section: Section, length: float) -> Strain:
    """With a further temperature or misfit, as `kind` says."""
    size = field.number()
    if kind == "misfit":
        if abs(size) >= length:
            raise field.wrong(f"by how much it is too long, in the unit in which its length is {length:.6g}")
        return strain._replace(misfit=strain.misfit + size)
    if not section.expansion:
        raise field.error("needs the strain for one degree. Give [sections] an alpha, such as 1.2e-5 for steel.")
    return strain._replace(temperature=strain.temperature + size)


class _Case:
    def __init__(self, truss: Framework, present: JointLoads) -> None:
        self._truss = truss
        self.on_joints = dict(present)
        self.forces: list[PointLoad] = []
        self.spreads: list[Spread] = []
        self.passed_forces: list[PointLoad] = []
        self.passed_spreads: list[Spread] = []
        self.couples: dict[str, float] = {}
        self.parts: dict[str, list[PointLoad]] = {}
        self.force_names = {joint: [""] for joint, load in present.items() if any(load)}
        self.couple_names: dict[str, list[str]] = {}
        self.settlements: dict[str, complex] = {}
        self.strains: dict[str, Strain] = {}

    def _push(self, joint: str, load: Vector, name: str) -> None:
        self.force_names.setdefault(joint, []).append(name)
        self.on_joints[joint] = space.add(self.on_joints[joint], load) if joint in self.on_joints else load

    def read_joint_load(self, joint: str, field: Field, name: str) -> None:
        is_table = isinstance(field.value, Mapping)
        if is_table and field.peek("couple").given:
            self._read_couple(joint, field.table("couple")["couple"])
            self.couple_names.setdefault(joint, []).append(name)
        elif is_table and any(field.peek(kind).given for kind in STRAINS):
            raise field.error('a temperature or a misfit belongs to a bar, as in "A-B" = { temperature = 30 }.')
        elif is_table and field.peek("settlement").given:
            self._read_settlement(joint, field.table("settlement")["settlement"])
            _warn_of_idle_name(field, name)
        elif (
            self._truss.is_frame
            and self._truss.dimension == 2
            and isinstance(field.value, list | tuple)
            and len(field.value) == 3
        ):
            raise field.wrong("a force [x, y]. A couple is written { couple = 12 }, and a list gives several loads", 2)
        else:
            force = joint_force(field, self._truss.dimension)
            self._push(joint, force, name)
            if self._truss.dimension == 2:
                self.parts.setdefault(joint, []).append(PointLoad(0.0, complex(*force), name=name))

    def _read_couple(self, joint: str, field: Field) -> None:
        truss = self._truss
        if truss.dimension == 3:
            raise field.error("couples are for plane frames. In space, give two opposite forces.")
        if not truss.rigid_ends[joint] and joint not in truss.clamped:
            raise field.error(
                f"{joint} is a hinge, which cannot take a couple. Put it on a joint where a bar is stiff: see `stiff`."
            )
        if bar := truss.only_rigid_bar(joint):
            warn(
                f"{field.key}: at the hinge {joint} it acts on {bar.name}, whose end is not freed under [hinges]. "
                "To put it on another bar, free this one instead."
            )
        self.couples[joint] = self.couples.get(joint, 0.0) + field.number()

    def _read_settlement(self, joint: str, field: Field) -> None:
        truss = self._truss
        if joint not in truss.supports:
            raise field.error(f"{joint} is no support, so it cannot settle.")
        self._refuse_unless_elastic("settlement", field)
        move = read_settlement(field, joint, truss.bearings[joint])
        self.settlements[joint] = self.settlements.get(joint, 0j) + move

    def read_strain(self, bar: Bar, kind: str, field: Field) -> None:
        truss = self._truss
        self._refuse_unless_elastic(kind, field)
        so_far = self.strains.get(bar.name, Strain(bar=bar.name))
        self.strains[bar.name] = with_strain(so_far, kind, field, truss.sections[bar.group], truss.length(bar))

    def _refuse_unless_elastic(self, kind: str, field: Field) -> None:
        if self._truss.dimension == 3:
            raise field.error(f"a {kind} is for plane structures, and this one is in space.")
        if self._truss.shaped:
            raise field.error(f"a {kind} would change the shape, by which a structure with shaped = true stands.")
        if not self._truss.has_all_sections:
            wanted = "E, A and alpha" if kind == "temperature" else "E and A"
            raise field.error(f"a {kind} needs [sections] with {wanted}, and with I for bars that bend.")

    def read_own_weight(self, field: Field) -> None:
        """Per length of bar: one number for all, or one for each group."""
        truss = self._truss
        upward = space.axes(truss.dimension)["xyz".index(truss.up)]
        for bar, weight in _by_group(field, truss).items():
            load = space.times(-weight.within(0), upward)
            self._spread(bar, (0.0, truss.length(bar)), (load, load), field, is_own_weight=True)

    def read_bar_load(self, bar: Bar, field: Field, name: str, is_reversed: bool) -> None:
        """Places count from the joint that is written first."""
        if not isinstance(field.value, Mapping):
            raise field.wrong(_ON_A_BAR)
        if field.peek("couple").given:
            raise field.error("a couple stands on a joint. Part the bar there, and write C = { couple = 12 }.")
        if kinds := [kind for kind in STRAINS if field.peek(kind).given]:
            for kind in kinds:
                self.read_strain(bar, kind, field.table(*STRAINS)[kind])
            _warn_of_idle_name(field, name)
        elif field.peek("at").given or field.peek("force").given:
            place, force = read_point_load(field, self._truss.dimension)
            at = self._place(place, bar, is_reversed)
            self._force(bar, at, force, field, name)
            if len(force) == 2 and bar.name not in self._truss.bending:
                self.passed_forces.append(PointLoad(at, complex(*force), bar.name, name))
        else:
            self._read_spread(bar, field, name, is_reversed)

    def _place(self, field: Field, bar: Bar, is_reversed: bool) -> float:
        length = self._truss.length(bar)
        if not 0 <= field.number() <= length * (1 + _TYPED_LENGTH):
            raise field.wrong(f"a distance along the bar, from 0 to its length of {length:.6g}")
        at = field.number()
        if at > length * (1 - _AT_THE_END):
            at = length
        return length - at if is_reversed else at

    def _read_spread(self, bar: Bar, field: Field, name: str, is_reversed: bool) -> None:
        truss = self._truss
        own = field.table("uniform", "from", "to", "per", "over")
        keys = [key for key in ("uniform", "from", "to") if own[key].given]
        if keys not in (["uniform"], ["from", "to"]):
            raise field.wrong(_ON_A_BAR)
        intensities = [own[key].force(truss.dimension) for key in (keys[0], keys[-1])]
        stretch = [0.0, truss.length(bar)]
        if own["over"].given:
            places = own["over"].items("two distances along the bar, such as [1, 3]")
            if len(places) != 2 or places[0].number() >= places[1].number():
                raise own["over"].wrong("two distances along the bar, the smaller first", 2)
            stretch = sorted(self._place(place, bar, is_reversed) for place in places)
        share = 1.0
        if own["per"].otherwise("length").choice(("length", "plan")) == "plan":
            share = self._level_share(bar, own["per"])
            intensities = [space.times(share, intensity) for intensity in intensities]
        if is_reversed:
            intensities.reverse()
        self._spread(bar, (stretch[0], stretch[1]), (intensities[0], intensities[1]), field, name, level_share=share)

    def _level_share(self, bar: Bar, field: Field) -> float:
        truss = self._truss
        run = space.subtract(truss.places[bar.end], truss.places[bar.start])
        share = math.hypot(*run[: truss.dimension - 1]) / truss.length(bar)
        if share < plane.PARALLEL:
            raise field.error(f"{bar.name} is vertical, and has no length in plan. Leave `per` out.")
        return share

    def _carries_it(self, bar: Bar, field: Field) -> bool:
        if bar.name not in self._truss.bending:
            return False
        if self._truss.dimension == 3:
            raise field.error(f"in space, the stiff bar {bar.name} takes loads at its joints only. Part it there.")
        return True

    def _force(self, bar: Bar, at: float, force: Vector, field: Field, name: str = "") -> None:
        share = at / self._truss.length(bar)
        if 0 < share < 1 and self._carries_it(bar, field):
            self.forces += [PointLoad(at, complex(*force), bar.name, name)] if any(force) else []
            return
        for joint, part in ((bar.start, 1 - share), (bar.end, share)):
            if part:
                self._push(joint, space.times(part, force), name if part == 1 else "")

    def _spread(
        self,
        bar: Bar,
        stretch: tuple[float, float],
        intensities: tuple[Vector, Vector],
        field: Field,
        name: str = "",
        level_share: float = 1.0,
        is_own_weight: bool = False,
    ) -> None:
        start, end = stretch
        first, last = intensities
        if not any(first + last) or start == end:
            return
        if self._carries_it(bar, field):
            self.spreads.append(
                Spread(start, end, complex(*first), complex(*last), bar.name, level_share, is_own_weight, name)
            )
            return
        if len(first) == 2:
            passed = Spread(start, end, complex(*first), complex(*last), bar.name, level_share, is_own_weight, name)
            self.passed_spreads.append(passed)
        for intensity, third in ((first, 1 / 3), (last, 2 / 3)):  # two triangles
            self._force(bar, start + third * (end - start), space.times((end - start) / 2, intensity), field)

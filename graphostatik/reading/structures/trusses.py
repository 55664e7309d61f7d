"""The tables of a model file that describe a truss."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from graphostatik import limits
from graphostatik.errors import ModelError, suggestion
from graphostatik.model.forms import roofs
from graphostatik.model.names import fold
from graphostatik.model.supports import Support
from graphostatik.model.truss import Bar, Framework, JointLoads, bar_between
from graphostatik.model.units import Units
from graphostatik.reading.decimal_commas import doubt_in
from graphostatik.reading.field import Field
from graphostatik.reading.geometry_checks import check_geometry
from graphostatik.reading.structures import dome_forms, roof_forms
from graphostatik.reading.structures.bar_loads import read_case
from graphostatik.reading.structures.dome_loads import surface_loads, zone_loads
from graphostatik.reading.structures.roof_loads import roof_loads
from graphostatik.reading.structures.sections import read_hinges, read_sections
from graphostatik.reading.structures.spires import read_spire
from graphostatik.reading.structures.supports import read_support
from graphostatik.space import Vector

KEYS = (
    "joints",
    "bars",
    "supports",
    "form",
    "roof",
    "sections",
    "up",
    "zones",
    "wind",
    "envelope",
    "surface",
    "hinges",
    "stiff",
    "shaped",
)


def read(fields: Mapping[str, Field], units: Units) -> Framework:
    """A named form, or joints and bars, or a form with some of its own added or moved."""
    if fields["form"].peek("type").given and _form_name(fields["form"]) == "spire":
        return read_spire(fields, units)
    if fields["wind"].given:
        raise fields["wind"].error(
            "is for the form spire. Put wind on a roof truss under [roof], on a dome under [surface]."
        )
    _refuse_misplaced_switches(fields)
    truss = _form(fields["form"]) if fields["form"].given else Framework({}, (), {})
    joints = _joints(fields["joints"], truss.joints)
    truss = replace(truss, joints=joints, bars=_bars(fields["bars"], joints, truss.bars))
    truss = replace(truss, up=_up(fields, truss.dimension))
    check_geometry(truss)
    if fields["supports"].given or not truss.supports:
        truss = replace(truss, bearings=_supports(fields["supports"], truss))
    loads: dict[str, JointLoads] = {}
    if fields["roof"].given:
        loads |= roof_loads(fields["roof"], truss, units)
    if fields["zones"].given:
        loads |= zone_loads(fields["zones"], truss, units)
        truss = replace(truss, has_lantern=fields["zones"].peek("lantern").given)
    if fields["surface"].given:
        loads |= surface_loads(fields["surface"], truss, units)
    truss = _with_stiffness(truss, fields, units)
    truss = replace(truss, shaped=fields["shaped"].otherwise(False).flag())
    if truss.shaped and truss.is_frame:
        raise fields["shaped"].error(
            "is for pin-jointed bars, but some of these are stiff. Leave one or the other out."
        )
    cases = {case: read_case(table, truss, loads.get(case, {})) for case, table in fields["loads"].entries()}
    return replace(
        truss,
        loads=loads | {case: own.on_joints for case, own in cases.items()},
        frame_loads={case: own.on_frame for case, own in cases.items() if truss.is_frame or own.on_frame.imposes},
        passed_on={case: own.passed_on for case, own in cases.items() if any(own.passed_on)},
        load_names={case: own.names for case, own in cases.items() if own.names},
        load_parts={case: own.parts for case, own in cases.items() if own.parts},
    )


def read_unfinished(top: Field, units: Units) -> Framework:
    """As far as it has been built. It may lack joints, bars and supports, and its geometry is not checked."""
    fields = {key: top.peek(key) for key in KEYS}
    truss = _form(fields["form"]) if fields["form"].given else Framework({}, (), {})
    if not truss.joints and not fields["joints"].value:
        return truss
    truss = replace(truss, joints=_joints(fields["joints"], truss.joints))
    bars = fields["bars"].value
    if any(bars.values()) if isinstance(bars, Mapping) else bars:
        truss = replace(truss, bars=_bars(fields["bars"], truss.joints, truss.bars))
    truss = replace(truss, up=_up(fields, truss.dimension))
    if fields["supports"].value:
        truss = replace(truss, bearings=_supports(fields["supports"], truss))
    with suppress(ModelError):
        truss = replace(truss, stiff=_stiff_bars(fields["stiff"], truss), hinges=read_hinges(fields["hinges"], truss))
        truss = _with_stiffness(truss, fields, units)
    loads: dict[str, JointLoads] = {}
    for case, table in top.peek("loads").entries():
        loads[case] = {}
        with suppress(ModelError, ZeroDivisionError):  # a loaded bar may have no length yet
            loads[case] = read_case(table, truss, {}).on_joints
    return replace(truss, loads=loads)


def _refuse_misplaced_switches(fields: Mapping[str, Field]) -> None:
    """In TOML, a key that is written under a heading belongs to that table."""
    tables = [fields[key] for key in ("joints", "bars", "supports", "hinges")]
    for table in [*tables, *(case for _, case in fields["loads"].entries())]:
        for name, field in table.entries() if isinstance(table.value, Mapping) else ():
            if fold(name) in ("stiff", "shaped") and isinstance(field.value, bool):
                raise field.error(
                    f"stands under a heading, so it belongs to that table. Move {name} above the first one."
                )


def _with_stiffness(truss: Framework, fields: Mapping[str, Field], units: Units) -> Framework:
    truss = replace(
        truss,
        sections=read_sections(fields["sections"], truss, units),
        hinges=read_hinges(fields["hinges"], truss),
        stiff=_stiff_bars(fields["stiff"], truss),
    )
    if (truss.clamped or truss.hinges) and not truss.is_frame:
        what = '"guided" and "fixed" supports' if truss.clamped else "[hinges]"
        raise ModelError(
            f"{what} are for bars that bend. Write stiff = true above the first table, or give [sections] an I."
        )
    for bar in truss.bars if truss.sections else ():
        if truss.sections[bar.group].area == math.inf and bar.name not in truss.bending:
            raise ModelError(f'sections: the section of the bar group "{bar.group}" is missing its A. Give it.')
    return truss


def _stiff_bars(field: Field, truss: Framework) -> frozenset[str] | None:
    """All, or those of some groups. A bar's own name may stand for it."""
    if not field.given:
        return None
    if truss.dimension == 3:
        raise field.error("is for plane structures. In space, [sections] say how each group of bars bends and twists.")
    if isinstance(field.value, bool):
        return frozenset(truss.bar if field.value else ())
    known = [*dict.fromkeys(bar.group for bar in truss.bars), *truss.bar]
    items = field.items("true, or a list of bar groups", single=str)
    names = {Field(truss.find_bar(item.name()) or item.name(), item.key).among(known, "bar group") for item in items}
    return frozenset(bar.name for bar in truss.bars if not names.isdisjoint((bar.name, bar.group)))


def _form_name(table: Field) -> str:
    return table.peek("type").choice([*roofs.FORMS, *dome_forms.FORMS, "spire"])


def _form(table: Field) -> Framework:
    name = _form_name(table)
    return roof_forms.plane_form(name, table) if name in roofs.FORMS else dome_forms.FORMS[name](table)


def _up(fields: Mapping[str, Field], dimension: int) -> str:
    if dimension == 2:
        return fields["up"].otherwise("y").choice(("y",))
    return fields["up"].otherwise("z").choice(("z",) if fields["form"].given else ("y", "z"))


def _joints(table: Field, of_form: Mapping[str, Vector]) -> dict[str, Vector]:
    written = dict(table.entries())
    if not written and not of_form:
        raise table.error("is missing. Give joints such as A = [0, 0], or a named [form].")
    limits.at_most(len(written), limits.BARS, "joints")
    joints = dict(of_form) | {name: field.numbers() for name, field in written.items()}
    counts = Counter(len(at) for at in (of_form or joints).values())
    dimension = 3 if counts[3] > counts[2] else 2
    if dimension == 3 and not of_form:
        _doubt_decimal_commas(list(written.values()))
    for name, field in written.items():
        if "-" in name:
            raise field.error("a joint's name cannot hold a hyphen, which joins the ends of a bar. Rename it.")
        if len(joints[name]) != dimension:
            field.vector(dimension)
    return joints


def _doubt_decimal_commas(joints: Sequence[Field]) -> None:
    """With a decimal comma in most joints, a plane truss passes for one in space."""
    in_space = (field for field in joints if len(field.numbers()) == 3)
    first = next(in_space)
    if all((doubt := doubt_in(field.value)) and doubt.is_certain for field in chain([first], in_space)):
        first.series()


def _bars(table: Field, joints: Mapping[str, Vector], of_form: tuple[Bar, ...]) -> tuple[Bar, ...]:
    groups = [("bars", table)] if isinstance(table.value, list | tuple) else list(table.entries())
    bars = {frozenset((bar.start, bar.end)): bar for bar in of_form}
    for group, listed in groups:
        items = listed.items('a list of bars, such as ["A-B", "B-C"]')
        limits.at_most(len(bars) + len(items), limits.BARS, "bars")
        for item in items:
            bar = _bar(item, group, joints)
            twin = bars.setdefault(frozenset((bar.start, bar.end)), bar)
            if twin is not bar:
                cure = "Keep one. If there really are two side by side, give that one the sum of their areas."
                raise item.error(f'bar "{bar.name}" is given twice: {twin.group} has "{twin.name}". {cure}')
    if not bars:
        raise table.error('is missing. Give groups of bars, such as rafters = ["A-C", "C-B"].')
    return tuple(bars.values())


def _bar(item: Field, group: str, joints: Mapping[str, Vector]) -> Bar:
    if isinstance(item.value, list | tuple):
        ends = [end.name() for end in item.items()]
    else:
        ends = [end.strip() for end in item.name().split("-")]
    if len(ends) != 2 or ends[0] == ends[1] or not all(ends):
        raise item.wrong('two different joints with a hyphen between them, such as "A-B"')
    for end in ends:
        if end not in joints:
            raise item.error(f'bar "{"-".join(ends)}" ends at the unknown joint "{end}". {suggestion(end, joints)}')
    return bar_between(ends[0], ends[1], group)


def _supports(table: Field, truss: Framework) -> dict[str, Support]:
    supports = {
        Field(joint, table.key).among(truss.joints, "joint"): read_support(field, truss.dimension, truss.up)
        for joint, field in table.entries()
    }
    if not supports:
        raise table.error('is missing, so the truss is a mechanism. Give supports such as A = "pin" and B = "roller".')
    return supports

"""Materials and cross-sections, by bar group, and which ends of stiff bars are hinged."""

from __future__ import annotations

import math
from collections.abc import Mapping

from graphostatik import space
from graphostatik.errors import ModelError, suggestion
from graphostatik.model.truss import Framework, Section
from graphostatik.model.units import MILLIMETRES, Units
from graphostatik.reading.field import Field

# Each key with the power of length in its unit, in the order of a section's fields.
_POWERS = {"E": -2, "A": 2, "I": 4, "I_weak": 4, "J": 4, "G": -2, "W": 3, "W_weak": 3}
_KEYS = (*_POWERS, "web", "ends", "alpha")
_MOST_EXPANSION = 1e-3  # of any solid; more is a table's value without its power of ten


def read_sections(table: Field, truss: Framework, units: Units) -> dict[str, Section]:
    """Values directly under [sections] hold for every group that gives none of its own."""
    if not table.given:
        return {}
    groups = dict.fromkeys(bar.group for bar in truss.bars)
    own = {name: field for name, field in table.entries() if isinstance(field.value, dict)}
    for name in own:
        if name not in groups:
            raise table.error(f'there is no bar group "{name}". {suggestion(name, groups)}')
    common = Field({name: field.value for name, field in table.entries() if name not in own}, table.key)
    defaults = common.table("length", *_KEYS)
    ratio = read_ratio(defaults["length"], units)
    typed_in = "" if ratio == 1 else defaults["length"].unit(MILLIMETRES)
    sections = {}
    for group in groups:
        written = own.get(group, Field({}, f"{table.key}.{group}")).table(*_KEYS)
        sections[group] = _section(
            {key: f.otherwise(defaults[key].value) for key, f in written.items()}, group, truss, ratio
        )._replace(typed_in=typed_in)
    return sections


def _section(fields: Mapping[str, Field], group: str, truss: Framework, ratio: float) -> Section:
    may_not_stretch = truss.dimension == 2 and fields["I"].given and not fields["A"].given and not fields["W"].given
    for key in ("E", *([] if may_not_stretch else ["A"]), *(["G"] if fields["J"].given else [])):
        if not fields[key].given:
            raise ModelError(f'sections: the section of the bar group "{group}" is missing its {key}. Give it.')
        fields[key].positive()
    modulus, area, inertia, weak, torsion, shear, resistance, weak_resistance = (
        fields[key].otherwise(0).within(0) * ratio**power for key, power in _POWERS.items()
    )
    if may_not_stretch:
        area = math.inf
    if fields["ends"].otherwise("stiff").choice(("stiff", "hinged")) == "hinged":
        inertia = weak = torsion = 0.0
    if truss.dimension == 2 and (weak or torsion or fields["web"].given):
        raise ModelError(f"sections.{group}: a plane frame bends in its plane only. Remove I_weak, J and web.")
    web = truss.upright(fields["web"].vector(3)) if fields["web"].given else (0.0, 0.0, 0.0)
    web = space.unit(web) if any(web) else web
    expansion = read_expansion(fields["alpha"])
    return Section(modulus, area, inertia, weak, torsion, shear, resistance, weak_resistance, web, expansion)


def read_ratio(unit: Field, units: Units) -> float:
    """Of the sections' unit of length to the model's."""
    if not unit.given or unit.value == units.length:
        return 1.0
    units.refuse_symbols(unit.key)
    return MILLIMETRES[unit.unit(MILLIMETRES)] / units.millimetres


def read_expansion(field: Field) -> float:
    if abs(field.otherwise(0).number()) > _MOST_EXPANSION:
        raise field.wrong("the strain for one degree, such as 1.2e-5 for steel")
    return field.otherwise(0).number()


def read_hinges(table: Field, truss: Framework) -> frozenset[tuple[str, str]]:
    if table.given and not isinstance(table.value, Mapping):
        raise table.wrong('each bar with the joint at which it is free to turn, such as hinges = { "C-G" = "G" }')
    hinges = set()
    for written, field in table.entries():
        bar = truss.bar[Field(truss.find_bar(written) or written, table.key).among(truss.bar, "bar")]
        ends = field.items() if isinstance(field.value, list | tuple) else [field]
        hinges |= {(bar.name, end.among((bar.start, bar.end), f"end of {bar.name} called")) for end in ends}
    return frozenset(hinges)

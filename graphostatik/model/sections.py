"""Materials and cross-sections, by bar group."""

from __future__ import annotations

from graphostatik.errors import suggestion
from graphostatik.model.field import Field
from graphostatik.model.truss import Section, Truss
from graphostatik.model.units import MILLIMETRES, Units

# Each key with the power of length in its unit.
_POWERS = {"E": -2, "A": 2}


def read_sections(table: Field, truss: Truss, units: Units) -> dict[str, Section]:
    """Values directly under [sections] hold for every group that gives none of its own."""
    if not table.given:
        return {}
    groups = list(dict.fromkeys(bar.group for bar in truss.bars))
    own = {name: field for name, field in table.entries() if isinstance(field.value, dict)}
    for name in own:
        if name not in groups:
            raise table.error(f'there is no bar group "{name}". {suggestion(name, groups)}')
    common = Field({name: field.value for name, field in table.entries() if name not in own}, table.key)
    defaults = common.table("length", *_POWERS)
    ratio = MILLIMETRES[defaults["length"].otherwise(units.length).choice(MILLIMETRES)] / units.millimetres
    sections = {}
    for group in groups:
        written = own.get(group, Field({}, f"{table.key}.{group}")).table(*_POWERS)
        fields = {key: field.otherwise(defaults[key].value) for key, field in written.items()}
        for key in ("E", "A"):
            if not fields[key].given:
                raise table.error(f'the section of the bar group "{group}" is missing its {key}. Give E and A.')
        sections[group] = Section(*(fields[key].positive() * ratio**power for key, power in _POWERS.items()))
    return sections

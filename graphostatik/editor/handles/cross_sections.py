"""The handles of a cross-section: its corners or its sizes, its round holes, and the point of its load."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

from graphostatik.editor.handles.points import point_handle
from graphostatik.editor.handling import Handle, Value, number_value, round_step, size_moved
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.units import Units
from graphostatik.plane import RIGHT, UP, dot
from graphostatik.reading.field import Field
from graphostatik.reading.rewriting import Key, Tables, value_at
from graphostatik.reading.structures.profiles import SIZES

_TABLE = "cross_section"
_LEAST_SIZE = 0.01  # of the section's


def section_handles(section: CrossSection, tables: Tables, case: str, units: Units) -> Iterator[Handle]:
    if value_at(tables, _TABLE, "shape") is None:
        yield from _corner_handles(tables, (_TABLE, "outline"), "corner:", units)
    else:
        yield from _size_handles(section, tables, units)
    for number, hole in enumerate(Field(value_at(tables, _TABLE, "holes") or []).items()):
        key = (_TABLE, "holes", number)
        if isinstance(hole.value, Mapping):
            yield _bore_handle(hole, key, f"centre:hole{number + 1}", units)
        else:
            yield from _corner_handles(tables, key, f"corner:hole{number + 1}.", units)
    load = section.loads.get(case)
    if load and load.at is not None:
        place = point_handle("place:force", "Force", ("loads", case, "at"), load.at, units)
        size = number_value(f"Force in {units.force}, tension positive", load.force, "loads", case, "force")
        yield place._replace(values=lambda: [*place.values(), size])


def _corner_handles(tables: Tables, key: Key, prefix: str, units: Units) -> Iterator[Handle]:
    for number, item in enumerate(Field(value_at(tables, *key)).items()):
        yield point_handle(f"{prefix}{number + 1}", "Corner", (*key, number), item.point(), units)


def _bore_handle(hole: Field, key: Key, name: str, units: Units) -> Handle:
    """The centre is dragged, and the diameter typed."""
    centre = point_handle(name, "Round hole", (*key, "centre"), hole.peek("centre").point(), units)
    diameter = number_value(f"Diameter in {units.length}", hole.peek("diameter").number(), *key, "diameter")
    return centre._replace(values=lambda: [*centre.values(), diameter])


def _size_handles(section: CrossSection, tables: Tables, units: Units) -> Iterator[Handle]:
    """Thicknesses are typed: a handle for one would stand on top of the others."""
    table = Field(value_at(tables, _TABLE))
    shape = table.peek("shape").choice(SIZES)
    sizes = {key: table.peek(key).number() for key in SIZES[shape] if table.peek(key).given}
    least = round_step(_LEAST_SIZE * section.box.size)

    def values() -> list[Value]:
        return [number_value(f"{key.title()} in {units.length}", size, _TABLE, key) for key, size in sizes.items()]

    for key, way in {"width": RIGHT, "height": UP, "diameter": RIGHT}.items():
        if key in sizes:
            reach = dot(section.box.high, way)
            edge = [corner for corner in section.outline if dot(corner, way) > reach - least * 1e-6]
            moved = partial(size_moved, (_TABLE, key), sizes[key], least, way * sizes[key] / reach)
            yield Handle(key, "Section", (edge[0] + edge[1]) / 2, moved, values)

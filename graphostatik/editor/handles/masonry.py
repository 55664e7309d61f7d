"""The handles of an arch and of a wall."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

from graphostatik.editor.handles.points import point_handle
from graphostatik.editor.handles.spans import LoadedLength
from graphostatik.editor.handling import Changes, Handle, number_value, round_step, size_moved
from graphostatik.editor.load_arrows import force_handle, force_written
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, RIGHT, UP, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.problems.masonry.wall_beds import base_of
from graphostatik.reading.field import Field
from graphostatik.reading.rewriting import Change, Key, Tables, value_at

_LEAST_SIZE = 0.01  # of the span
_CLEAR_OF_RING = 1.8  # millimetres, so that a thin ring's two handles stand apart


def arch_handles(arch: Arch, span: LoadedLength) -> Iterator[Handle]:
    sizes = {"span": arch.span, "rise": arch.rise, "thickness": arch.thickness}
    if arch.shape == "flat":
        del sizes["rise"]
    values = [number_value(f"{key.title()} in {span.units.length}", size, "arch", key) for key, size in sizes.items()]
    least = round_step(_LEAST_SIZE * arch.span)

    def handle(key: str, at: Point, way: Point, offset: Point) -> Handle:
        moved = partial(size_moved, ("arch", key), sizes[key], least, way)
        return Handle(key, "Arch", at, moved, lambda: values, offset=offset)

    ring = ArchRing(arch)
    yield from span.handles(("point", "uniform"))
    if "rise" in sizes:
        yield handle("rise", ring.crown.soffit, UP, _CLEAR_OF_RING * DOWN)
    yield handle("thickness", ring.crown.back, UP, 0j)
    yield handle("span", ring.joints[-1].soffit, RIGHT, 0j)


def wall_handles(tables: Tables, case: str, units: Units) -> Iterator[Handle]:
    corners = [item.point() for item in Field(value_at(tables, "wall", "outline")).items()]
    base = base_of([*corners, corners[0]])
    origin = base[0] if base else 0j
    thrusts = value_at(tables, "loads", case, "thrusts") or []
    key: Key = ("loads", case, "thrusts")
    keys = [key] if isinstance(thrusts, Mapping) else [(*key, number) for number in range(len(thrusts))]
    for number, own in enumerate(keys, 1):
        thrust = Field(value_at(tables, *own))
        at = thrust.peek("at").point()
        place = point_handle(f"place:thrust{number}", "Thrust", (*own, "at"), at, units)._replace(at=at - origin)
        place = place._replace(removal=partial(list, [Change(own, None)]))
        force = complex(*thrust.peek("force").force(2))
        yield force_handle(place._replace(name=f"load:thrust{number}"), force, units.force, partial(_thrust, own))
        yield place
    for number, corner in enumerate(corners):
        handle = point_handle(f"corner:{number + 1}", "Corner", ("wall", "outline", number), corner, units)
        yield handle._replace(at=corner - origin)


def _thrust(key: Key, force: Point) -> Changes:
    return [Change((*key, "force"), force_written(force))]

"""Turning the lines of a drawing into a model file."""

from __future__ import annotations

import json
import math
import re
import statistics
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from graphostatik import limits
from graphostatik.errors import ModelError
from graphostatik.model.names import clean_name
from graphostatik.model.units import MILLIMETRES
from graphostatik.reading.cad.drawings import Drawing, Segment, Unit
from graphostatik.reading.cad.line_choice import choose_lines
from graphostatik.reading.cad.obj_files import read_obj
from graphostatik.reading.cad.wireframes import wireframe
from graphostatik.reading.field import Field
from graphostatik.space import Vector

_USUAL_TOLERANCE = 1 / 5000  # of the drawing's size
_WIDEST_TOLERANCE = 1 / 20  # of its median line, since one stray line far away makes any drawing huge
_LEAST_TOLERANCE = 2e-7  # a model refuses joints that are nearer than half of this
_NEARLY_FLAT = 0.01  # depth over size, below which a stray coordinate is likelier than a space truss
_BARS_A_LINE = 8


class Imported(NamedTuple):
    """The text of a model file that still needs its supports and loads, and what was done to the drawing."""

    text: str
    report: tuple[str, ...]


class _Axis(NamedTuple):
    """One of the model's axes, as one of the drawing's."""

    number: int
    sign: int = 1

    def __str__(self) -> str:
        return ("-" if self.sign < 0 else "") + "xyz"[self.number]


def import_file(
    path: Path,
    tolerance: float | None,
    length: str | None,
    up: str | None,
    layers: Sequence[str] | None,
    blocks: Sequence[str] | None,
) -> Imported:
    drawing = _read(path)
    tolerance_for = partial(_tolerance, given=tolerance)
    segments, choices = choose_lines(drawing, layers, blocks, tolerance_for)
    omissions = [*choices, *_omissions(drawing)]
    if not segments:
        raise ModelError(" ".join(["no straight lines are left to become bars.", *omissions[:8]]))
    near = tolerance_for(segments)
    frame = wireframe(segments, near)
    used = {joint: frame.places[joint] for pair in frame.bars for joint in pair}
    order = sorted(used, key=lambda joint: ([round(part / near) for part in used[joint]], joint))
    names = {joint: f"J{number}" for number, joint in enumerate(order, 1)}

    up = Field(up or drawing.up, "up").choice("yz")
    axes = _axes(list(used.values()), near, up)
    unit, unit_notes = _unit(drawing.unit, length)
    joints = {names[joint]: _coordinates(used[joint], axes, unit.factor) for joint in order}
    groups: dict[str, list[str]] = {}
    for (start, end), layer in frame.bars.items():
        group = clean_name(layer)[: limits.NAME_LENGTH].strip() or "bars"
        groups.setdefault(group, []).append(f"{names[start]}-{names[end]}")

    kind = f"a space truss with {up} up" if len(axes) == 3 else f"a plane truss from {axes[0]} and {axes[1]}"
    summary = f"{len(joints)} joints and {len(frame.bars)} bars, as {kind}. Add supports and loads to it."
    report = (summary, *frame.report, *omissions, *unit_notes, *_view_notes(list(joints.values()), axes, near))
    return Imported("\n".join(_lines(clean_name(path.stem), unit.model_unit, up, joints, groups)) + "\n", report)


def _read(path: Path) -> Drawing:
    if path.suffix.lower() == ".obj":
        drawing = read_obj(path)
    elif path.suffix.lower() == ".dxf":
        from graphostatik.reading.cad.dxf_files import read_dxf  # an OBJ file should not wait for ezdxf

        drawing = read_dxf(path)
    else:
        raise ModelError("only DXF and OBJ drawings can be imported. End the name with .dxf or .obj.")
    if not drawing.segments:
        refusal = "the drawing has no straight lines. Draw the bars as lines or polylines."
        raise ModelError(" ".join([refusal, *_omissions(drawing)[:8]]))
    return drawing


def _omissions(drawing: Drawing) -> list[str]:
    counted = [f"Left out {count} × {what}: {why}." for (what, why), count in sorted(drawing.left_out.items())]
    return [*counted, *drawing.notes]


def _tolerance(segments: Sequence[Segment], given: float | None) -> float:
    ends = [end for segment in segments for end in (segment.start, segment.end)]
    size = float(np.ptp(np.array(ends), axis=0).max())
    if size < 1e-9:
        raise ModelError("all lines of the drawing lie in one point. Draw the bars with a length.")
    if given is None:
        usual_line = statistics.median(math.dist(segment.start, segment.end) for segment in segments) or size
        usual = min(size * _USUAL_TOLERANCE, usual_line * _WIDEST_TOLERANCE)
        return max(float(f"{usual:.1g}"), _LEAST_TOLERANCE * size)
    return max(Field(given, "tolerance").within(0, size / 2), _LEAST_TOLERANCE * size)


def _unit(own: Unit | None, given: str | None) -> tuple[Unit, list[str]]:
    if given:
        length = Field(given, "length").unit(MILLIMETRES)
        return Unit(length, length), []
    if own is None:
        return Unit("metres", "m"), ["The drawing names no unit; metres are assumed."]
    if own.factor != 1:
        return own, [f"The drawing is in {own.name}. Its lengths are converted to {own.model_unit}."]
    if "survey" in own.name:
        return own, [f"The drawing is in {own.name}, which are taken as {own.model_unit}."]
    return own, []


def _axes(places: Sequence[Vector], near: float, up: str) -> list[_Axis]:
    """A drawing that is flat along one axis is a plane truss. One that lies level is seen from above."""
    is_flat = np.ptp(np.array(places), axis=0) <= near
    x, y, z = map(_Axis, range(3))
    if is_flat[2]:
        return [x, y]
    if is_flat[1]:
        return [x, z] if up == "z" else [x, _Axis(2, -1)]
    if is_flat[0]:
        return [y, z] if up == "z" else [z, y]
    return [x, y, z]


def _coordinates(place: Vector, axes: Sequence[_Axis], factor: float) -> list[float]:
    return [float(f"{axis.sign * factor * place[axis.number]:.15g}") + 0.0 for axis in axes]  # + 0.0 undoes -0


def _view_notes(places: Sequence[Sequence[float]], axes: Sequence[_Axis], near: float) -> list[str]:
    if axes[-1].sign < 0:
        return ["It lies level, and is seen from above. If it comes out upside down, give --up z."]
    offsets = np.array(places) - places[0]
    if len(axes) == 3 and np.linalg.matrix_rank(offsets, tol=near) < 3:
        return ["It lies in one slanting plane. To get a plane truss, turn it into the xy plane in CAD."]
    extents = np.ptp(offsets, axis=0)
    if len(axes) == 3 and extents.min() < _NEARLY_FLAT * extents.max():
        return [f"It is only {extents.min():.3g} deep. If it is meant to be plane, give a --tolerance above that."]
    return []


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _lines(
    title: str, unit: str, up: str, joints: Mapping[str, list[float]], groups: Mapping[str, list[str]]
) -> Iterator[str]:
    first, *_, last = joints
    in_space = len(joints[first]) == 3
    yield f"title = {_quoted(title)}"
    yield f'units = {{ length = "{unit}", force = "kN" }}'
    if in_space:
        yield f'up = "{up}"'
    yield "\n[joints]"
    yield from (f"{name} = {place}" for name, place in joints.items())
    yield "\n[bars]"
    for group, bars in groups.items():
        key = group if re.fullmatch("[A-Za-z0-9_]+", group) else _quoted(group)
        yield f"{key} = ["
        for start in range(0, len(bars), _BARS_A_LINE):
            yield "    " + " ".join(f'"{bar}",' for bar in bars[start : start + _BARS_A_LINE])
        yield "]"
    load = [-10 if axis == up else 0 for axis in "xyz"] if in_space else [0, -10]
    yield f'\n[supports]\n# {first} = "pin"\n# {last} = "roller"'
    yield f"\n# [loads.dead]\n# {last} = {load}"

"""Turning the lines of a drawing into a model file."""

from __future__ import annotations

import json
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from graphostatik import limits
from graphostatik.errors import ModelError
from graphostatik.model.drawings import Drawing, read_drawing
from graphostatik.model.field import Field, clean_name
from graphostatik.model.geometry_checks import joints_on_bars
from graphostatik.model.units import MILLIMETRES
from graphostatik.space import Vector


class Imported(NamedTuple):
    """The text of a model file that still needs its supports and loads, and what was done to the drawing."""

    text: str
    report: tuple[str, ...]


def import_file(path: Path, tolerance: float | None, length: str | None, up: str | None) -> Imported:
    drawing = read_drawing(path)
    ends = [end for segment in drawing.segments for end in segment[:2]]
    size = float(np.ptp(np.array(ends), axis=0).max())
    if size < 1e-9:
        raise ModelError("all lines of the drawing lie in one point. Draw the bars with a length.")
    near = (
        float(f"{size / 5000:.1g}")
        if tolerance is None
        else max(Field(tolerance, "tolerance").within(0, size / 2), 2e-7 * size)
    )
    places, joint_of = _merged(ends, near)
    gaps = [math.dist(end, places[joint]) for end, joint in joint_of.items() if end != places[joint]]
    report = (
        [f"Joined {len(gaps)} line end(s) to a joint within {near:g}; the widest gap was {max(gaps):.3g}."]
        if gaps
        else []
    )
    bars = _bars(drawing, places, joint_of, near, report)
    report += [
        f"Left out {count} × {kind}: only straight lines become bars."
        for kind, count in sorted(drawing.left_out.items())
    ]
    unit = Field(length or drawing.unit or "m", "length").choice(MILLIMETRES)
    report += [] if length or drawing.unit else ["The drawing names no unit; metres are assumed."]
    used = sorted(
        {joint for pair in bars for joint in pair}, key=lambda joint: [round(part / near) for part in places[joint]]
    )
    names, vertical = {joint: f"J{i}" for i, joint in enumerate(used, 1)}, Field(up or drawing.up, "up").choice("yz")
    axes = _axes([places[joint] for joint in used], near, vertical)
    kind = (
        f"a space truss with {vertical} up"
        if len(axes) == 3
        else f"a plane truss from {' and '.join('xyz'[a] for a in axes)}"
    )
    report.insert(0, f"{len(used)} joints and {len(bars)} bars, as {kind}. Add supports and loads to it.")
    joints = {names[joint]: [float(f"{places[joint][axis]:.15g}") + 0.0 for axis in axes] for joint in used}
    groups: dict[str, list[str]] = {}
    for (start, end), layer in bars.items():
        groups.setdefault(clean_name(layer)[: limits.NAME_LENGTH].strip() or "bars", []).append(
            f"{names[start]}-{names[end]}"
        )
    return Imported(_text(clean_name(path.stem), unit, vertical, joints, groups), tuple(report))


def _merged(ends: Sequence[Vector], near: float) -> tuple[list[Vector], dict[Vector, int]]:
    """The place that most ends share becomes the joint, and takes in the ends near it."""
    places: list[Vector] = []
    grid: dict[tuple[int, ...], list[int]] = {}
    joint_of = {}
    for end, _ in Counter(ends).most_common():
        cell = tuple(math.floor(part / near) for part in end)
        around = (joint for other in product(*((i - 1, i, i + 1) for i in cell)) for joint in grid.get(other, ()))
        gap, joint = min(((math.dist(end, places[joint]), joint) for joint in around), default=(math.inf, 0))
        if gap > near:
            joint = len(places)
            places.append(end)
            grid.setdefault(cell, []).append(joint)
        joint_of[end] = joint
    return places, joint_of


def _bars(
    drawing: Drawing, places: Sequence[Vector], joint_of: Mapping[Vector, int], near: float, report: list[str]
) -> dict[tuple[int, int], str]:
    lines = [
        (joint_of[start], joint_of[end], layer)
        for start, end, layer in drawing.segments
        if joint_of[start] != joint_of[end]
    ]
    if not lines:
        raise ModelError("the tolerance is longer than every line. Choose a smaller one.")
    at, passed = np.array(places) - places[0], dict[int, list[int]]()
    for line, joint in joints_on_bars(at, np.array([line[:2] for line in lines]), near):
        passed.setdefault(line, []).append(joint)
    pieces = []
    for i, (start, end, layer) in enumerate(lines):
        between = sorted((math.dist(places[start], places[joint]), joint) for joint in passed.get(i, ()))
        pieces += [(pair, layer) for pair in pairwise([start, *(joint for _, joint in between), end])]
    bars: dict[tuple[int, int], str] = {}
    for pair, layer in pieces:
        if pair[::-1] not in bars:
            bars.setdefault(pair, layer)
    limits.at_most(len(bars), limits.BARS, "bars")
    counts = {
        "Cut {} line(s) at joints that lie on them.": len(passed),
        "Left out {} line(s) shorter than the tolerance.": len(drawing.segments) - len(lines),
        "Left out {} line(s) that repeat another.": len(pieces) - len(bars),
    }
    report += [message.format(count) for message, count in counts.items() if count]
    return bars


def _axes(places: Sequence[Vector], near: float, up: str) -> list[int]:
    """A drawing that is flat along one axis is a plane truss."""
    flat = [axis for axis in (2, 1, 0) if np.ptp([place[axis] for place in places]) <= near]
    axes = [axis for axis in range(3) if axis not in flat[:1]]
    return axes[::-1] if axes == [1, 2] and up == "y" else axes


def _text(title: str, unit: str, up: str, joints: Mapping[str, list[float]], groups: Mapping[str, list[str]]) -> str:
    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    def listed(bars: Sequence[str]) -> Iterator[str]:
        return ("    " + " ".join(f'"{bar}",' for bar in bars[i : i + 8]) for i in range(0, len(bars), 8))

    first, *_, last = joints
    in_space = len(joints[first]) == 3
    lines = [
        f"title = {quoted(title)}",
        f'units = {{ length = "{unit}", force = "kN" }}',
        *([f'up = "{up}"'] if in_space else []),
    ]
    lines += ["", "[joints]", *(f"{name} = {place}" for name, place in joints.items()), "", "[bars]"]
    for group, bars in groups.items():
        lines += [f"{group if re.fullmatch('[A-Za-z0-9_]+', group) else quoted(group)} = [", *listed(bars), "]"]
    load = [-10 * (axis == (up if in_space else "y")) for axis in "xyz"[: len(joints[first])]]
    lines += [
        "",
        "[supports]",
        f'# {first} = "pin"',
        f'# {last} = "roller"',
        "",
        "# [loads.dead]",
        f"# {last} = {load}",
    ]
    return "\n".join(lines) + "\n"

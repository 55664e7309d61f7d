"""Loads on joints from a table."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from graphostatik.errors import listing, warn
from graphostatik.model.names import fold
from graphostatik.reading.tables import columns
from graphostatik.reading.tables.records import Record, Records
from graphostatik.reading.tables.senses import refuse_downward

_WAYS = {"down": ("y", -1), "up": ("y", 1), "right": ("x", 1), "left": ("x", -1)}


def read_loads(
    records: Records, only_case: str, joints: object, *, up: str, bends: bool, is_shared: bool
) -> dict[str, Any]:
    """`joints` are as the model has them. A `shared` table lists them or the supports too, so most rows lack a load."""
    cases: dict[str, Any] = {} if "case" in records else {only_case: {}}
    empty = []
    for record in records:
        force = _force(record, up)
        couple = record.number("couple") if bends and record.has("couple") else 0.0
        if not force and not couple and is_shared:
            continue
        if not force and not couple and all(map(record.is_blank, force_columns(records))):
            empty.append(record.name("joint"))
        _put(cases.setdefault(record.case(only_case), {}), record, force or {"x": 0.0}, couple)
    refuse_downward(records, f"f{up}")
    if records.choice.has_plain_axes:
        _doubt_plain_axes(records, cases, joints)
    name = records.choice.table.grid.name
    if empty:
        warn(f"{name}: the cells for the load on {listing(empty)} are empty. If no load is meant, write 0 or a dash.")
    elif not any(cases.values()):
        warn(f"{name}: the cells for the loads are all empty.")
    _warn_of_look_alikes(list(cases))
    return cases


def force_columns(records: Records) -> list[str]:
    components = [column for column in ("fx", "fy", "fz", "down") if column in records]
    has_way = "angle" in records or ("direction" in records and not components)
    return [*components, "size"] if has_way and "size" in records else components


def _force(record: Record, up: str) -> dict[str, float]:
    force = {axis: record.number(f"f{axis}") for axis in "xyz" if record.has(f"f{axis}")}
    if record.has("down"):
        force[up] = force.get(up, 0.0) - record.number("down")
    if "size" in record.records and "angle" in record.records:
        force |= {column: record.number(column) for column in ("size", "angle") if record.has(column)}
    elif force_columns(record.records) == ["size"] and record.has("size"):
        axis, sign = _way(record, up)
        force[axis] = sign * record.number("size")
    return force


def _way(record: Record, up: str) -> tuple[str, int]:
    word = record.name("direction").casefold()
    if along := re.fullmatch(r"([+-]?)[fp]?([xyz])", word):
        return along[2], -1 if along[1] == "-" else 1
    word = re.sub("wards?$", "", word).replace("↓", "down").replace("↑", "up")
    if word not in _WAYS:
        raise record.error("direction", f'holds "{word[:20]}". Write x, y, z, -y, down, up, left or right.')
    if record.number("size") < 0:
        raise record.error("size", f'has a minus sign beside "{word}", which leaves its sense open. Remove one.')
    axis, sign = _WAYS[word]
    return up if axis == "y" else axis, sign


def _put(loads: dict[str, Any], record: Record, force: Mapping[str, float], couple: float) -> None:
    """With a column of directions, each component has a row of its own."""
    joint = record.name("joint")
    if "direction" in record.records and isinstance(loads.get(joint), dict) and loads[joint].keys().isdisjoint(force):
        force = loads.pop(joint) | force
    cure = 'Add the two up, or part them by a column "case". Name one of another heading with case = "HEADING"'
    record.put(loads, joint, [force, {"couple": couple}] if couple else force, cure)


def _doubt_plain_axes(records: Records, cases: Mapping[str, Any], joints: object) -> None:
    forces = [
        (joint, list(force.values())[:2])
        for loads in cases.values()
        for joint, force in loads.items()
        if isinstance(force, dict)
    ]
    entries = joints.items() if isinstance(joints, Mapping) else ()
    places = {joint: list(at)[:2] for joint, at in entries if isinstance(at, list | tuple)}
    if len(forces) > 1 and all(places.get(joint) == force for joint, force in forces):
        fault = "no header of a force was found, for x and y are the joints' places"
        raise records.choice.error(f"{fault}. Name the loads' columns", fx="HEADING", fy="HEADING")
    name = records.choice.table.grid.name
    if not columns.heading(records.choice.head("fx")).unit and records.choice.table.kind_titled != "loads":
        warn(f"{name}: the columns x and y are read as forces. If they are, call them fx and fy.")


def _warn_of_look_alikes(cases: Sequence[str]) -> None:
    """A slip in one row would part its load from the others of its case."""
    spellings: dict[str, str] = {}
    for case in cases:
        first = spellings.setdefault(fold(unicodedata.normalize("NFKC", case)).strip(".,;:"), case)
        if first != case:
            warn(f'"{first}" and "{case}" are read as two load cases. If they are one, spell them alike.')

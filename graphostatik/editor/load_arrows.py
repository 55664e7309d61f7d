"""Dragging the free end of a load's arrow: its length gives the size, and its direction the angle."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from typing import Any

from graphostatik.editor.handling import (
    Changes,
    Handle,
    Move,
    Moved,
    Value,
    number_text,
    round_step,
    to_step,
    typed_number,
    vector_values,
)
from graphostatik.plane import Point, unit
from graphostatik.reading.field import components
from graphostatik.reading.rewriting import tidy

ARROW = 8.4  # millimetres from a joint to its load's handle, which keeps clear of the label at the arrow's end
_SIZE_STEPS = 100  # in a load as it was taken, at most
_HANDY_ANGLE = 15  # degrees
_MAGNET = 3
_UNSTEADY = 1.8  # millimetres sideways, by which a hand strays that means only to change the size


def angle_of(force: Point) -> float:
    return math.degrees(cmath.phase(force)) % 360


def resized(size: float, factor: float) -> float:
    """Round, and never quite nothing: the handle would go with it."""
    step = round_step(abs(size) / _SIZE_STEPS)
    return to_step(size * factor, step) or math.copysign(step, size)


def dragged(force: Point, arm: Point, move: Move) -> Point:
    """The arm reaches from the load's point to its handle."""
    ratio = (arm + move.shift) / arm
    angle = angle_of(force * ratio)
    if abs(ratio.imag * arm) <= _UNSTEADY:
        return unit(force) * resized(abs(force), ratio.real)
    handy = to_step(angle, _HANDY_ANGLE)
    angle = handy if abs(handy - angle) <= _MAGNET else round(angle)
    return complex(*components(resized(abs(force), abs(ratio)), angle))


def force_written(force: Point) -> Any:
    """By components or by size and angle, whichever has the fewer digits."""
    parts = [tidy(force.real), tidy(force.imag)]
    polar = {"size": tidy(abs(force)), "angle": tidy(angle_of(force))}
    is_shorter = len(str(list(polar.values()))) < len(str(parts))
    return polar if all(parts) and is_shorter else parts


def with_name(load: Any, name: str) -> Any:
    """A load as it is written, which must be a table to hold a name."""
    if not name:
        return load
    return (load if isinstance(load, dict) else {"force": load}) | {"name": name}


def force_values(force: Point, unit_of_force: str, write: Callable[[Point], Changes]) -> list[Value]:
    return [
        typed_number(f"Size in {unit_of_force}", abs(force), lambda size: write(size * unit(force))),
        typed_number("Angle in °", angle_of(force), lambda angle: write(complex(*components(abs(force), angle)))),
        *vector_values((force.real, force.imag), unit_of_force, lambda parts: write(complex(*parts))),
    ]


def force_handle(
    handle: Handle, force: Point, unit_of_force: str, write: Callable[[Point], Changes], pulls: bool = False
) -> Handle:
    """At the free end of an arrow that `pulls` at its point, or pushes. `write` gives the changes for a new force."""
    arm = ARROW * unit(force) * (1 if pulls else -1)

    def moved(move: Move) -> Moved:
        new = dragged(force, arm, move)
        return Moved(write(new), f"{number_text(abs(new))} {unit_of_force} at {angle_of(new):.0f}°")

    def values() -> list[Value]:
        return [*force_values(force, unit_of_force, write), *handle.values()]

    return handle._replace(offset=arm, moved=moved, values=values)

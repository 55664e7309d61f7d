"""Loads per square metre of a roof, turned into loads on the joints of one truss."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from graphostatik.model.truss import Framework, JointLoads
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, PARALLEL, Point, turn, unit
from graphostatik.reading.field import Field, warn_of_idle

# The share of the wind pressure that acts normal to a face sloping at α, in radians.
# The Handbuch lets the wind dip by 10°; its earlier edition squares the sine (3rd edition, Art. 30).
WIND_RULES: dict[str, Callable[[float], float]] = {
    "normal": lambda _: 1.0,
    "sine": lambda slope: math.sin(slope + math.radians(10)),
    "sine-squared": lambda slope: math.sin(slope + math.radians(10)) ** 2,
}


def roof_loads(table: Field, truss: Framework, units: Units) -> dict[str, JointLoads]:
    fields = table.table("spacing", "dead", "dead_on", "snow", "half_snow", "wind", "wind_rule", "eaves", "chord")
    if truss.dimension != 2:
        raise table.error("is for plane trusses. Load a dome with [surface], or its joints with [loads].")
    warn_of_idle(fields, dead_on="dead", half_snow="snow", wind_rule="wind")
    strip = fields["spacing"].positive() * units.pressure_length**2
    chord = [item.among(truss.joints, "joint") for item in fields["chord"].items()] or _upper_chord(truss)
    chord.sort(key=lambda joint: truss.points[joint].real)
    if len(chord) < 2:
        raise fields["chord"].wrong("the joints that carry the roof, from left to right")
    skipped = () if fields["eaves"].otherwise(True).flag() else tuple(truss.supports)
    cases = {}
    if fields["dead"].given:
        on_plan = fields["dead_on"].otherwise("slope").choice(("slope", "plan")) == "plan"
        weight = fields["dead"].within(0) * strip * DOWN
        cases["dead"] = _shared(truss, chord, lambda a, b: weight * ((b - a).real if on_plan else abs(b - a)), skipped)
    if fields["snow"].given:
        snow = fields["snow"].within(0) * strip * DOWN
        cases["snow"] = _shared(truss, chord, lambda a, b: snow * (b - a).real, skipped)
        if fields["half_snow"].otherwise(False).flag():
            mid = (truss.points[chord[0]] + truss.points[chord[-1]]).real / 2
            cases["snow_left"] = _shared(truss, chord, lambda a, b: snow * max(min(b.real, mid) - a.real, 0), skipped)
    if fields["wind"].given:
        rule = WIND_RULES[fields["wind_rule"].otherwise("normal").choice(WIND_RULES)]
        cases |= _wind(truss, chord, fields["wind"].number() * strip, rule)
    return {case: loads for case, loads in cases.items() if loads}


def _wind(
    truss: Framework, chord: Sequence[str], pressure: float, rule: Callable[[float], float]
) -> dict[str, JointLoads]:
    def on_panel(run: Point, side: int) -> Point:
        faces_the_wind = side * run.imag > PARALLEL * abs(run)
        return pressure * rule(math.atan2(abs(run.imag), run.real)) * run * DOWN if faces_the_wind else 0j

    return {
        "wind_left": _shared(truss, chord, lambda a, b: on_panel(b - a, +1)),
        "wind_right": _shared(truss, chord, lambda a, b: on_panel(b - a, -1)),
    }


def _shared(
    truss: Framework, chord: Sequence[str], on_panel: Callable[[Point, Point], Point], skipped: Sequence[str] = ()
) -> JointLoads:
    """Each panel's load, halved to its two joints."""
    loads = dict.fromkeys(chord, 0j)
    for left, right in pairwise(chord):
        half = on_panel(truss.points[left], truss.points[right]) / 2
        loads[left] += half
        loads[right] += half
    least = 1e-9 * max(map(abs, loads.values()))
    return {j: (p.real + 0.0, p.imag) for j, p in loads.items() if abs(p) > least and j not in skipped}


def _upper_chord(truss: Framework) -> list[str]:
    """From the top of the left end, always along the steepest bar that leads to the right."""
    at = truss.points
    chord = [min(at, key=lambda joint: (at[joint].real, -at[joint].imag))]
    while True:
        last = chord[-1]
        runs = {bar.other(last): unit(at[bar.other(last)] - at[last]) for bar in truss.bars_at[last]}
        onward = [(turn(DOWN, run), joint) for joint, run in runs.items() if run.real > PARALLEL]
        if not onward:
            return chord
        chord.append(max(onward)[1])

"""A straight beam under vertical loads and couples."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from graphostatik import limits
from graphostatik.model.field import Field
from graphostatik.model.units import Units

KEYS = ("beam", "supports")


class SpanLoads(NamedTuple):
    """Loads along a span. Forces count downward and couples counter-clockwise."""

    point: tuple[tuple[float, ...], ...] = ()  # x, P
    uniform: tuple[tuple[float, ...], ...] = ()  # from x, to x, q
    couple: tuple[tuple[float, ...], ...] = ()  # x, M

    def intensity(self, x: float) -> float:
        return sum(q for start, end, q in self.uniform if start < x < end)


class BeamSupport(NamedTuple):
    at: float
    kind: str


class Reading(NamedTuple):
    """A place where the shear or the moment is reported: just left of a station (-1) or just right (+1)."""

    name: str
    x: float
    side: int


@dataclass(frozen=True)
class Beam:
    length: float
    supports: Mapping[str, BeamSupport]  # from left to right
    hinges: tuple[float, ...]
    loads: Mapping[str, SpanLoads]

    kind = "beam"

    def stations(self, case: str) -> list[float]:
        """Every place where something begins, ends or acts."""
        point, uniform, couple = self.loads[case]
        places = {0.0, self.length, *self.hinges, *(support.at for support in self.supports.values())}
        return sorted(places | {x for x, _ in point + couple} | {x for start, end, _ in uniform for x in (start, end)})

    def readings(self, case: str) -> list[Reading]:
        stations, loads = self.stations(case), self.loads[case]
        jumps = {x for x, _ in loads.couple} | {at for at, kind in self.supports.values() if kind == "fixed"}
        found = []
        for i, x in enumerate(stations):
            sides = [side for side in (-1, 1) if 0 <= i + side < len(stations)]
            signs = {side: f"{x:.10g}{'+' if side > 0 else '-'}" for side in sides}
            if x in jumps and len(sides) == 2:
                found += [Reading(f"M({signs[side]})", x, side) for side in sides]
            else:
                found.append(Reading(f"M({x:.10g})", x, sides[0]))
            # Between two stations the shear changes only under a distributed load.
            found += [
                Reading(f"Q({signs[s]})", x, s) for s in sides if s > 0 or loads.intensity((stations[i - 1] + x) / 2)
            ]
        return sorted(found, key=lambda reading: reading.name[0])


def span_loads(table: Field, length: float, keys: tuple[str, ...] = SpanLoads._fields) -> SpanLoads:
    forms = {"point": "[x, P]", "uniform": "[from, to, q]", "couple": "[x, M]"}
    lists = {}
    for key, field in table.table(*keys).items():
        items = field.items(f"a list of {forms[key]}")
        items = [field] if items and not isinstance(items[0].value, list | tuple) else items
        limits.at_most(len(items), limits.DIVISIONS, "loads")
        for item in items:
            *places, _ = numbers = item.numbers() or (0.0,)
            if len(numbers) != forms[key].count(",") + 1:
                raise item.wrong(forms[key])
            if not all(0 <= x <= length for x in places) or places != sorted(set(places)):
                raise item.wrong(f"places from left to right between 0 and {length:g}")
        lists[key] = tuple(item.numbers() for item in items)
    return SpanLoads(**lists)


def read(fields: Mapping[str, Field], units: Units) -> Beam:
    own = fields["beam"].table("length", "hinges")
    length, supports = own["length"].positive(), {}
    for name, field in fields["supports"].entries():
        keys = field.table("at", "type")
        supports[name] = BeamSupport(
            keys["at"].within(0, length), keys["type"].otherwise("roller").choice(("pin", "roller", "fixed"))
        )
    limits.at_most(len(supports) + len(own["hinges"].items()), limits.DIVISIONS, "supports and hinges")
    if len({at for at, _ in supports.values()}) < max(len(supports), 1):
        raise fields["supports"].error('give each support a place of its own, such as A = { at = 0, type = "pin" }.')
    hinges = sorted({item.within(0, length) for item in own["hinges"].items()})
    loads = {case: span_loads(table, length) for case, table in fields["loads"].entries()}
    turning = {x for own_loads in loads.values() for x, _ in own_loads.couple} | {
        at for at, kind in supports.values() if kind == "fixed"
    }
    if clash := set(hinges) & {0.0, length, *turning}:
        raise own["hinges"].error(
            f"the hinge at {min(clash):g} is at an end, a couple or a fixed support. Move it aside."
        )
    return Beam(length, dict(sorted(supports.items(), key=lambda item: item[1].at)), tuple(hinges), loads)

"""A three-hinged frame, read again as the [points] of an arch. So it passes all checks that those do."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any

from graphostatik import plane
from graphostatik.errors import MethodError, ModelError, warn
from graphostatik.model.loads import Loads, PointLoad, Spread, joined, name_of_sum
from graphostatik.model.plane.body import Body
from graphostatik.model.truss import Bar, Framework
from graphostatik.model.units import Units
from graphostatik.plane import Point
from graphostatik.reading.field import Field
from graphostatik.reading.structures import bodies

_THREE_HINGED = "it is neither a level beam, nor one chain of stiff bars from a pin over a hinge to a pin."


def is_three_hinged(frame: Framework) -> bool:
    """Whether its stiff bars run from a pin over one hinge to a pin."""
    ends = {joint for joint, bars in frame.bars_at.items() if len(bars) != 2}
    hinges = {joint for _, joint in frame.hinges} - ends
    is_pinned = [support.kind for support in frame.bearings.values()] == ["pin", "pin"]
    return is_pinned and ends == set(frame.bearings) and len(hinges) == 1 and len(frame.bending) == len(frame.bars)


def as_arch(frame: Framework, units: Units) -> Body:
    """Distributed loads that no curve can be drawn for are replaced by their resultants, with a warning."""
    if not is_three_hinged(frame):
        raise MethodError(_THREE_HINGED)
    frame = replace(frame, joints={joint: frame.joints[joint] for joint in _chain(frame)})
    with suppress(ModelError):
        return _read(frame, units)
    gathered = replace(frame, frame_loads={case: _with_resultants(own) for case, own in frame.frame_loads.items()})
    arch = _read(gathered, units)
    warn(
        "the distributed loads are drawn as their resultants. The reactions are exact, but the line of thrust only "
        "outside the loaded stretches. The method frame draws it within them too."
    )
    names = _load_points(gathered)
    resultants = {
        case: tuple(names[load.bar, load.at] for spread in loads.spreads for load in _resultants(spread))
        for case, loads in frame.frame_loads.items()
    }
    return replace(arch, resultants=resultants)


def _load_points(frame: Framework) -> dict[tuple[str, float], str]:
    """A name for each place on a bar at which a force acts."""
    names = (name for name in map("P{}".format, count(1)) if name not in frame.joints)
    loaded = sorted({(load.bar, load.at) for own in frame.frame_loads.values() for load in own.forces})
    return {place: next(names) for place in loaded}


def _read(frame: Framework, units: Units) -> Body:
    """Its joints are in their order from the left foot."""
    chain = list(frame.joints)
    (crown,) = {joint for _, joint in frame.hinges}.intersection(chain[1:-1])
    on_bars = _load_points(frame)
    places = {joint: complex(*frame.joints[joint]) for joint in chain}
    places |= {name: _place(frame, frame.bar[bar], at) for (bar, at), name in on_bars.items()}
    cases = {case: _load_case(frame, case, on_bars) for case in frame.loads}
    tables = {
        "points": {name: [at.real, at.imag] for name, at in places.items()},
        "funicular": {"through": [chain[0], crown, chain[-1]], "outline": chain},
        "loads": {case: own for case, own in cases.items() if own or not frame.frame_loads_of(case).imposes},
    }
    names = {case: _load_names(frame, case, on_bars) for case in cases}
    arch = bodies.read(Field(tables).table(*bodies.KEYS, "loads"), units)
    return replace(arch, loads={case: arch.loads.get(case, {}) for case in cases}, frame=frame, load_names=names)


def _load_names(frame: Framework, case: str, on_bars: dict[tuple[str, float], str]) -> dict[str, str]:
    names: dict[str, list[str]] = {}
    for load in frame.frame_loads_of(case).forces:
        names.setdefault(on_bars[load.bar, load.at], []).append(load.name)
    return {point: name_of_sum(own) for point, own in names.items()} | dict(frame.load_names.get(case, {}))


def _with_resultants(loads: Loads) -> Loads:
    resultants = (force for spread in loads.spreads for force in _resultants(spread))
    return loads._replace(forces=(*loads.forces, *resultants), spreads=())


def _resultants(spread: Spread) -> list[PointLoad]:
    """Those of its two triangles, or one for both if they push the same way."""
    start, end, first, last, bar, *_ = spread
    run = end - start
    if plane.are_parallel(first, last) and plane.dot(first, last) >= 0:
        share = (1 + abs(last) / (abs(first) + abs(last))) / 3
        return [PointLoad(start + share * run, (first + last) * run / 2, bar)]
    return [PointLoad(start + run / 3, first * run / 2, bar), PointLoad(end - run / 3, last * run / 2, bar)]


def _chain(frame: Framework) -> list[str]:
    """Its joints from the left foot to the right one."""
    feet = sorted(frame.bearings, key=lambda joint: frame.points[joint].real)
    chain = feet[:1]
    while chain[-1] != feet[1]:
        neighbours = (bar.other(chain[-1]) for bar in frame.bars_at[chain[-1]])
        chain.append(next(joint for joint in neighbours if joint not in chain[-2:]))
    return chain


def _place(frame: Framework, bar: Bar, at: float) -> Point:
    start, end = (complex(*frame.joints[joint]) for joint in (bar.start, bar.end))
    return end if at == frame.length(bar) else start + (end - start) * at / frame.length(bar)


def _load_case(frame: Framework, case: str, on_bars: dict[tuple[str, float], str]) -> dict[str, Any]:
    own = frame.frame_loads_of(case)
    if own.couples:
        raise MethodError(f'a line of thrust cannot take the couple of the load case "{case}".')
    forces = {joint: complex(*force) for joint, force in frame.loads[case].items()}
    for load in own.forces:
        name = on_bars[load.bar, load.at]
        forces[name] = forces.get(name, 0j) + load.force
    rows = [
        [spread.start, spread.end, *spread.downward, *filter(None, [spread.name])]
        for spread in joined(_level(frame, case))
    ]
    return {name: [force.real, force.imag] for name, force in forces.items()} | ({"linear": rows} if rows else {})


def _level(frame: Framework, case: str) -> Iterator[Spread]:
    """Its distributed loads per level length."""
    for spread in frame.frame_loads_of(case).spreads:
        start, end = (_place(frame, frame.bar[spread.bar], at).real for at in (spread.start, spread.end))
        share = abs(end - start) / (spread.end - spread.start)
        if spread.first.real or spread.last.real or share < plane.PARALLEL:
            raise ModelError(f"the load on {spread.bar} is no weight per level length.")
        yield spread.laid(start, end, factor=1 / share)

"""What is written by its x, as on a beam or over an arch, put into the joints and bars of a frame."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from graphostatik.model.loads import Loads, Spread, Strain
from graphostatik.model.supports import Support
from graphostatik.model.truss import Bar, Framework, JointLoads, Section, bar_between

AXIS = "axis"  # the group of the bars


def level_frame(
    supports: Mapping[str, Support],
    hinges: Sequence[float],
    places: Iterable[float],
    section: Section | None = None,
    name_of: Callable[[float], str] | None = None,
) -> Framework:
    """A chain of stiff bars along the x axis, with a joint at each support, at each hinge and at these places.

    `name_of` names the joint at an x. Without it, a joint goes by its support or else by its place.
    """
    held = {support.at: name for name, support in supports.items()}
    stations = sorted({*held, *hinges, *places})
    names = {x: name_of(x) if name_of else held.get(x, f"x = {x:.10g}") for x in stations}
    bars = {end: bar_between(names[start], names[end], AXIS) for start, end in pairwise(stations)}
    return Framework(
        joints={name: (x, 0.0) for x, name in names.items()},
        bars=tuple(bars.values()),
        bearings={names[x]: supports[held[x]]._replace(at=0.0) for x in sorted(held)},
        up="y",
        sections={AXIS: section} if section else {},
        hinges=frozenset((bar.name, bar.end) for end, bar in bars.items() if end in hinges),
        stiff=frozenset(bar.name for bar in bars.values()),
    )


def under(frame: Framework, cases: Mapping[str, Loads]) -> Framework:
    """A level frame under loads that go by their x, in place of its own."""
    joints = {x: joint for joint, (x, _) in frame.joints.items()}
    return replace(
        frame,
        loads={case: _on_joints(loads, joints) for case, loads in cases.items()},
        frame_loads={case: _on_bars(frame, loads, joints) for case, loads in cases.items()},
    )


def _on_joints(loads: Loads, joints: Mapping[float, str]) -> JointLoads:
    sums: dict[str, complex] = {}
    for load in (load for load in loads.forces if load.at in joints):
        sums[joints[load.at]] = sums.get(joints[load.at], 0j) + load.force
    return {joint: (force.real, force.imag) for joint, force in sums.items()}


def _on_bars(frame: Framework, loads: Loads, joints: Mapping[float, str]) -> Loads:
    forces = []
    couples = [own._replace(at=0.0, on=joints[own.at]) for own in loads.couples if own.at in joints]
    strains = [own for own in loads.strains if own.bar]
    length = max(joints)
    for bar in frame.bars:
        left, right = frame.xs(bar)
        within = (own for own in loads.forces if left < own.at < right and own.force)
        forces += [own._replace(at=own.at - left, bar=bar.name) for own in within]
        couples += [own._replace(at=own.at - left, on=bar.name) for own in loads.couples if left < own.at < right]
        whole = (own for own in loads.strains if not own.bar)
        strains += [Strain(own.temperature, own.misfit * (right - left) / length, bar.name) for own in whole]
    spreads = shared_out(frame, loads.spreads)
    return loads._replace(forces=tuple(forces), spreads=spreads, couples=tuple(couples), strains=tuple(strains))


def shared_out(frame: Framework, spreads: Sequence[Spread]) -> tuple[Spread, ...]:
    """Loads per level length, to the bars under them, whichever way those slope and run."""
    return tuple(part for bar in frame.bars for part in _over(frame, bar, spreads) if part.first or part.last)


def _over(frame: Framework, bar: Bar, spreads: Sequence[Spread]) -> Iterator[Spread]:
    start, end = frame.xs(bar)
    left, right = sorted((start, end))
    length = frame.length(bar)
    share = (right - left) / length
    for part in filter(None, (spread.between(left, right) for spread in spreads)):
        from_left = (length if x == right - left else x / share for x in (part.start, part.end))
        near, far = (at if start == left else length - at for at in from_left)
        yield part.laid(near, far, bar.name, share)._replace(level_share=share)

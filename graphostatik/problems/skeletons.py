"""The frame of a beam or of a three-hinged arch, with the joints and the supports that a method needs."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, count, pairwise

from graphostatik import plane
from graphostatik.errors import MethodError
from graphostatik.model.loads import Loads, Spread
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.plane.spans import AXIS, level_frame, shared_out, under
from graphostatik.model.supports import PIN, ROLLER
from graphostatik.model.truss import Framework, bar_between
from graphostatik.problems.halves import ON_THE_LINE, passed

_LETTERS = "CDEFGHJKL"  # for joints; later ones are the symbols of forces


def station_name(x: float) -> str:
    return f"{x:.10g}"


def beam_frame(beam: Beam, places: Iterable[float] = (), name_of: Callable[[float], str] | None = None) -> Framework:
    """With a joint at each couple and at these places too, and all of one section. `name_of` names one by its x."""
    couples = (couple.at for loads in beam.loads.values() for couple in loads.couples)
    joints = (0.0, beam.length, *couples, *places)
    return under(level_frame(beam.supports, beam.hinges, joints, beam.section, name_of), beam.loads)


def holder_of(beam: Beam) -> str:
    """The support that is best left to hold it along its axis. An upright guide cannot help doing so."""
    own = beam.restraints
    return max(own, key=lambda name: (name not in beam.bearers, own[name].holds_turn, own[name].holds_along))


def held_by(beam: Beam, holder: str | None = None) -> Beam:
    """On level tracks but for this support, or a guide, or the first. Under upright loads one is as good as any."""
    holder = holder or min(beam.restraints, key=lambda name: name in beam.bearers)
    bearings = {name: beam.skeleton.bearings[name] for name in beam.restraints}
    bearings |= {name: bearings[name]._replace(ways=(PIN if name == holder else ROLLER).ways) for name in beam.bearers}
    return replace(beam, skeleton=replace(beam.skeleton, bearings=bearings))


def lettered_frame(beam: Beam) -> Framework:
    """For a construction, which letters all joints. A force of no size marks a place, so it gets a joint too."""
    supports = {support.at: name for name, support in beam.supports.items()}
    letters = (name for name in chain(_LETTERS, map("K{}".format, count(1))) if name not in beam.supports)
    marked = [load.at for loads in beam.loads.values() for load in loads.forces if not load.force]
    for loads in beam.loads.values():
        marked += [x for spread in loads.spreads if not any(spread.downward) for x in (spread.start, spread.end)]
    return beam_frame(replace(beam, section=None), marked, lambda x: supports.get(x) or next(letters))


def beam_skeleton(beam: Beam, places: Iterable[float]) -> Framework:
    """For upright loads, with a joint at each of these places too. All joints go by their places."""
    own = (0.0, beam.length, *beam.hinges, *(support.at for support in beam.supports.values()))
    distinct = {station_name(x): x for x in (*places, *own)}
    return beam_frame(held_by(replace(beam, loads={}, section=None)), distinct.values(), station_name)


def arch_skeleton(body: Body) -> Framework:
    """Its bars follow the outline from the left foot. Without an outline they join the points from left to right."""
    if len(body.through) != 3 or body.is_shaped_by_loads:
        raise MethodError(
            "of the models with [points], only a three-hinged arch or frame keeps its shape under a moving load. "
            "Give [funicular] `through` with its three hinges, and its `outline`."
        )
    if body.curve:
        raise MethodError(
            f"funicular.outline: this method needs straight bars, and a {body.curve} has none. "
            "List points along the axis instead, or use the method funicular."
        )
    first, crown, last = body.through
    bars = tuple(bar_between(start, end, AXIS) for start, end in _pieces(body))
    ends = dict.fromkeys(joint for bar in bars for joint in (bar.start, bar.end))
    at_crown = [bar for bar in bars if crown in (bar.start, bar.end)]
    if not ends.keys() >= set(body.through) or len(ends) != len(bars) + 1 or len(at_crown) != 2:
        raise MethodError(
            f"funicular.outline: it must be the axis, one line from {first} over the hinge "
            f"{crown} to {last}. To a bracket it goes out and back again."
        )
    return Framework(
        {name: (body.points[name].real, body.points[name].imag) for name in ends},
        bars,
        bearings={foot: PIN for foot in ends if foot in (first, last)},
        hinges=frozenset({(at_crown[0].name, crown)}),
        stiff=frozenset(bar.name for bar in bars),
    )


def arch_frame(body: Body) -> Framework:
    """A three-hinged arch with its loads, which must act on its outline."""
    if not body.outline or body.is_shaped_by_loads or len(body.through) != 3:
        raise MethodError("it is no frame. That needs [funicular] `through` with three hinges, and its `outline`.")
    frame = arch_skeleton(body)
    joint_at = {body.points[joint]: joint for joint in frame.joints}
    loads = {}
    for case in body.loads:
        sums: dict[str, complex] = {}
        for name, force in body.forces(case).items():
            joint = name if name in frame.joints else joint_at.get(body.points[name])
            if joint is None:
                raise MethodError(
                    f"the load at {name} is off the outline, so no bar carries it. Lead that over {name}."
                )
            sums[joint] = sums.get(joint, 0j) + force
        loads[case] = {joint: (force.real, force.imag) for joint, force in sums.items()}
    on_bars = {case: Loads(spreads=shared_out(frame, _summed(own.level))) for case, own in body.spreads.items()}
    return replace(frame, loads=loads, frame_loads=on_bars, load_names=body.load_names, up="y")


def _summed(spreads: tuple[Spread, ...]) -> list[Spread]:
    """Where several lie on each other, a bar gets their sum."""
    edges = sorted({x for spread in spreads for x in (spread.start, spread.end)})
    sizes = {ends: Loads(spreads=spreads).bulges(*ends, plane.UP) for ends in pairwise(edges)}
    return [Spread(*ends, first * plane.UP, last * plane.UP) for ends, (first, last) in sizes.items()]


def _pieces(body: Body) -> list[tuple[str, str]]:
    """Each once, cut at the points that lie on it, and without a line straight from foot to foot."""
    points = body.points
    feet = {body.through[0], body.through[-1]}
    outline = list(body.outline) or sorted(points, key=lambda name: points[name].real)
    if points[outline[0]].real > points[outline[-1]].real:
        outline.reverse()
    near = ON_THE_LINE * plane.box_of(points.values()).size
    named = {at: name for name, at in points.items()}
    pieces: dict[frozenset[str], tuple[str, str]] = {}
    for start, end in pairwise(outline):
        if points[start] != points[end] and {start, end} != feet:
            ends = (points[start], points[end])
            inner = {name: at for at, name in named.items() if all(abs(at - own) > near for own in ends)}
            for piece in pairwise([start, *passed(inner, *ends, near), end]):
                pieces.setdefault(frozenset(piece), piece)
    return list(pieces.values())

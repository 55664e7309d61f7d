"""A plane frame itself on the board: bars, hinges, bearings, dimensions, loads and reactions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from graphostatik import plane
from graphostatik.board.construction import GIVEN, force_noise
from graphostatik.board.marks import Dimension, Pointer, Role, Spot, Stroke, Tag
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.load_letters import load_letters
from graphostatik.draughting.members import given_name
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.couples import couple_mark, draw_fixing_moment
from graphostatik.draughting.views.givens import (
    are_crowded,
    draw_dimensions,
    has_arc,
    load_words,
    slants,
)
from graphostatik.draughting.views.imposed import draw_imposed
from graphostatik.draughting.views.passed_loads import state_passed_loads
from graphostatik.draughting.views.spread_view import draw_spreads, place_on
from graphostatik.model.loads import PointLoad, name_of_sum
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework, reaction_names
from graphostatik.plane import RIGHT, UP, Point, dot, unit
from graphostatik.wording import Number, Words, join, listed, named, say

_MOST_SIZED = 4  # loads whose sizes stand at their arrows
_TYPED_ROOT = 4e-4  # the share by which a slanting length, typed as 3.162, misses the true one
_SAME = 1e-6  # of a distributed load's length
_CLEAR_OF_BAR = 0.75  # a cosine
_SLANTING_IN = 0.3  # a cosine
_RAISED = 1.2  # a tangent
_TICK = 0.014  # of the frame's size
_HINGE_OFFSET = 0.03  # of the frame's size, from a joint at which other bars are rigid


class LoadNames:
    """From the left: forces are P, couples M, and the resultants of distributed loads W."""

    def __init__(self, model: Model, case: str) -> None:
        truss = truss_of(model)
        own = truss.frame_loads_of(case)
        at = truss.points
        on_joints = {joint: at[joint] for joint, load in truss.loads[case].items() if any(load)}
        on_bars = {force: place_on(truss, force.bar, force.at) for force in own.forces}
        names = [given_name(model, case, joint) for joint in on_joints] + [own.name for own in on_bars]
        forces = _numbered("P", [*on_joints.values(), *on_bars.values()], names)
        self.of_joints = dict(zip(on_joints, forces, strict=False))
        self.of_forces = dict(zip(on_bars, forces[len(on_joints) :], strict=True))
        couples = [joint for joint in dict.fromkeys(couple.on for couple in own.couples) if own.couple_on(joint)]
        names = [name_of_sum([couple.name for couple in own.on(joint).couples]) for joint in couples]
        self.of_couples = dict(zip(couples, _numbered("M", [at[joint] for joint in couples], names), strict=True))
        middles = [place_on(truss, spread.bar, (spread.start + spread.end) / 2) for spread in own.spreads]
        self.of_spreads = dict(zip(own.spreads, _numbered("W", middles, [""] * len(middles)), strict=True))


def _numbered(letter: str, places: Sequence[Point], names: Sequence[str]) -> list[Words]:
    """But for those that the user has named."""
    order = sorted(range(len(places)), key=lambda index: (round(places[index].real, 9), places[index].imag))
    letters = load_letters(letter, [names[index] for index in order])
    return [letters[order.index(index)] for index in range(len(places))]


def pulls_clear(points: Mapping[str, Point], bars: Iterable[Bar], at: Point, force: Point) -> bool:
    """Whether an arrow is freer of the bars when it pulls than when it pushes."""
    ends = [(points[bar.start], points[bar.end]) for bar in bars]
    runs = [unit(far - at) for pair in ends for near, far in (pair, pair[::-1]) if near == at]
    way = unit(force)
    return bool(runs) and max(dot(way, run) for run in runs) < max(dot(-way, run) for run in runs) - 0.3


def beams_of(truss: Framework, case: str) -> frozenset[str]:
    """The bars that bend. A stiff one that is unloaded and free to turn at both ends is a tie or a strut."""
    own = truss.frame_loads_of(case)

    def turns_freely(bar: Bar, joint: str) -> bool:
        return bar not in truss.rigid_ends[joint] or not (is_rigid(truss, joint) or own.couple_on(joint))

    loaded = {load.bar for loads in (own.forces, own.spreads) for load in loads}
    links = {bar.name for bar in truss.bars if turns_freely(bar, bar.start) and turns_freely(bar, bar.end)} - loaded
    return (truss.bending - links) or truss.bending


def draw_bare_frame(sketch: Sketch, model: Model, case: str | None = None) -> None:
    """Its bars, joints and bearings. Without a load case, all stiff bars are beams."""
    truss = truss_of(model)
    beams = truss.bending if case is None else beams_of(truss, case)
    noise = force_noise(sketch.board.findings)
    for bar in truss.bars:
        ends = (truss.points[bar.start], truss.points[bar.end])
        if bar.name in beams:
            sketch.add(Stroke(ends, Role.BEAM, None, bar.name, Tag("bar")), GIVEN)
        else:
            truss_view.draw_bar(sketch, bar.name, ends, noise)
    for joint in truss.joints:
        _draw_joint(sketch, model, joint, _lee_side(truss, case, joint) if case and joint in truss.clamped else 0j)
    truss_view.draw_bearings(sketch, truss)


def draw_frame(sketch: Sketch, model: Model, case: str) -> None:
    """Call it last, when the forces are known; the marks are dated back to their steps."""
    truss = truss_of(model)
    draw_bare_frame(sketch, model, case)
    _state_places(sketch, model, case)
    truss_view.state_supports(sketch, model)
    _Loads(sketch, model, case).draw()
    state_passed_loads(sketch, model, case)
    draw_imposed(sketch, truss, case, model.units)
    truss_view.draw_reactions(sketch, truss, along=_CLEAR_OF_BAR)
    for joint in truss.supports:
        draw_fixing_moment(sketch, joint, truss.points[joint], side=_side_of_moment(sketch, truss, case, joint))


def _side_of_moment(sketch: Sketch, truss: Framework, case: str, joint: str) -> Point:
    """The lee side, and further from the ground if the reaction's arrow slants in from there."""
    lee, ground = _lee_side(truss, case, joint), truss_view.ground_side(truss, joint)
    reaction = complex(*(sketch.board.findings[name].value for name in reaction_names(joint, 2)))
    arrow = unit(reaction * dot(reaction, ground))
    return unit(lee - _RAISED * ground) if dot(arrow, lee) > _SLANTING_IN else lee


def _lee_side(truss: Framework, case: str, joint: str) -> Point:
    """Across a bar from a distributed load that reaches the joint, if there is one."""
    for bar in truss.bars_at[joint]:
        across = unit(truss.points[bar.end] - truss.points[bar.start]) * UP
        for spread in truss.frame_loads_of(case).on(bar.name).spreads:
            reaches = spread.start == 0 if joint == bar.start else math.isclose(spread.end, truss.length(bar))
            if reaches and not spread.is_own_weight:
                return math.copysign(1, dot(spread.first + spread.last, across)) * across
    return 0j


def is_rigid(truss: Framework, joint: str) -> bool:
    return len(truss.rigid_ends[joint]) > 1 or joint in truss.clamped


def _draw_joint(sketch: Sketch, model: Model, joint: str, taken: Point) -> None:
    """Only a hinge is ringed. Where other bars are rigid at its joint, it stands a little way along its own.

    The letter keeps off the side that is `taken`.
    """
    truss = truss_of(model)
    at = truss.points[joint]
    rigid = truss.rigid_ends[joint]
    is_fast = is_rigid(truss, joint)
    is_free_end = len(truss.bars_at[joint]) == 1 and joint not in truss.supports
    outward = -sum(truss_view.runs_from(truss, joint)) - taken + 0.01 * UP
    sketch.add(
        Spot(at, truss_view.joint_label(model, joint), joint, bare=is_fast or is_free_end, toward=outward), GIVEN
    )
    size = plane.box_of(truss.points.values()).size
    for bar in (bar for bar in truss.bars_at[joint] if is_fast and bar not in rigid):
        sketch.add(Spot(at + _HINGE_OFFSET * size * unit(truss.points[bar.other(joint)] - at)), GIVEN)


def _state_places(sketch: Sketch, model: Model, case: str) -> None:
    truss = truss_of(model)
    own = truss.frame_loads_of(case)
    places = [(force.bar, force.at) for force in own.forces]
    places += [(spread.bar, at) for spread in own.spreads for at in (spread.start, spread.end)]
    inner = [(bar, at) for bar, at in dict.fromkeys(places) if 0 < at < truss.length(truss.bar[bar])]
    square = [place for place in inner if _is_square(truss, truss.bar[place[0]])]
    points = [*truss.points.values(), *(place_on(truss, *place) for place in square)]
    if are_crowded(points):
        truss_view.state_shape(sketch, model)
    else:
        level = {place: at for place in inner if place not in square and (at := _by_level_distance(truss, *place))}
        if are_crowded([*points, *level.values()]):
            level = {}
        draw_dimensions(sketch, [*points, *level.values()], [RIGHT])
        draw_dimensions(sketch, points, [UP])
        inner = [place for place in inner if place not in square and place not in level]
    names = {(force.bar, force.at): name for force, name in LoadNames(model, case).of_forces.items()}
    words = []
    for bar, at in inner:
        is_alone = len(own.on(bar).forces) == 1 and not own.on(bar).spreads
        if is_alone and _has_room(sketch, dimension := _along_bar(truss, own.on(bar).forces[0])):
            sketch.give(dimension)
            continue
        load = names.get((bar, at), say("figure.load_edge"))
        place = join(Number(at), " ", model.units.length)
        words.append(say("figure.load_place", load=load, at=place, joint=named(truss.bar[bar].start), bar=named(bar)))
    if words:
        sketch.write_under(listed(words, ";  "), GIVEN)


def _along_bar(truss: Framework, load: PointLoad) -> Dimension:
    """On the side of the load's arrow."""
    bar = truss.bar[load.bar]
    side = truss.upward(bar) * (1 if dot(truss.upward(bar), load.force) <= 0 else -1)
    return Dimension(truss.points[bar.start], place_on(truss, load.bar, load.at), Number(load.at), side)


def _has_room(sketch: Sketch, dimension: Dimension) -> bool:
    """Not where a construction has a point over that stretch of the bar."""
    start, run = dimension.start, dimension.end - dimension.start
    points = (entry.mark.at - start for entry in sketch.entries if isinstance(entry.mark, Spot) and entry.step > GIVEN)
    return not any(
        dot(own, dimension.beside) > _SAME * abs(run) and abs(own.real - run.real / 2) <= abs(run.real)
        for own in points
    )


def _by_level_distance(truss: Framework, bar: str, at: float) -> Point | None:
    """The place on a slanting bar, if its level distance is a round number."""
    start = truss.points[truss.bar[bar].start]
    run = place_on(truss, bar, at) - start
    level = float(f"{run.real:.3g}")
    if not math.isclose(level, run.real, rel_tol=_SAME if at == float(f"{at:.3g}") else _TYPED_ROOT):
        return None
    return start + complex(level, run.imag)


def _is_square(truss: Framework, bar: Bar) -> bool:
    """Level or upright, so that a chain of dimensions can run along it."""
    return not slants(truss.points[bar.end] - truss.points[bar.start])


def _top_of_bands(bands: Sequence[Stroke], at: Point, back: Point) -> Point:
    """Where a force's arrow must end to stand on the distributed loads over its point, and not within them."""
    line = plane.Line(at, back)
    reaches = [0.0]
    for _, first, last, _ in (band.points for band in bands):
        near = _SAME * abs(last - first)
        low, high = sorted((line.offset(first), line.offset(last)))
        crossing = plane.meet(line, plane.line_through(first, last))
        if crossing is not None and low - near <= 0 <= high + near:
            reaches.append(line.station(crossing))
    return line.at(max(reaches))


def _pulls_at(truss: Framework, joint: str, force: Point) -> bool:
    """A load pushes while it can, since the construction lies ahead of it."""
    is_free = all(dot(-unit(force), run) < _CLEAR_OF_BAR for run in truss_view.runs_from(truss, joint))
    return (joint in truss.supports or not is_free) and dot(truss_view.open_side(truss, joint, force), force) > 0


class _Loads:
    def __init__(self, sketch: Sketch, model: Model, case: str) -> None:
        self._sketch = sketch
        self._units = model.units
        self._truss = truss_of(model)
        self._case = case
        self._own = self._truss.frame_loads_of(case)
        self._names = LoadNames(model, case)

    def draw(self) -> None:
        drawn = len(self._sketch.entries)
        draw_spreads(self._sketch, self._truss, self._own.spreads, self._units.of("line load"))
        marks = (entry.mark for entry in self._sketch.entries[drawn:])
        self._draw_forces([mark for mark in marks if isinstance(mark, Stroke) and not mark.arrow])
        for joint, name in self._names.of_couples.items():
            size = self._own.couple_on(joint)
            label = join(name, " = ", Number(abs(size)), " ", self._units.of("moment"))
            self._sketch.add(couple_mark(self._truss.points[joint], size, label, Role.LOAD), GIVEN)
            self._tick(joint)
            if bar := self._truss.only_rigid_bar(joint):
                self._sketch.write_under(say("figure.couple_on", couple=name, bar=named(bar.name)), GIVEN)
        self._state_own_weight()

    def _tick(self, joint: str) -> None:
        """On a straight run, nothing else shows where a couple acts."""
        truss = self._truss
        runs = truss_view.runs_from(truss, joint)
        if is_rigid(truss, joint) and len(runs) == 2 and plane.are_parallel(*runs):
            across = _TICK * plane.box_of(truss.points.values()).size * runs[0] * UP
            self._sketch.give(Stroke((truss.points[joint] - across, truss.points[joint] + across), Role.OUTLINE))

    def _draw_forces(self, bands: Sequence[Stroke]) -> None:
        truss = self._truss
        forces = [
            (name, truss.points[joint], complex(*truss.loads[self._case][joint]), joint)
            for joint, name in self._names.of_joints.items()
        ]
        forces += [
            (name, place_on(truss, load.bar, load.at), load.force, load.bar)
            for load, name in self._names.of_forces.items()
        ]
        forces.sort(key=lambda own: (round(own[1].real, 9), own[1].imag))
        statements = []
        for name, at, force, place in forces:
            pulls = place in truss.joints and _pulls_at(truss, place, force)
            if not pulls and self._is_under_spread(at) and (top := _top_of_bands(bands, at, -unit(force))) != at:
                self._sketch.add(Stroke((top, at), Role.ACTION), GIVEN)
                at = top
            has_room = len(forces) <= _MOST_SIZED
            label = load_words(name, force, self._units.force) if has_room else name
            with_arc = has_room and has_arc(force)
            self._sketch.add(Pointer(at, force, Role.LOAD, label, pulls, joint=place, has_arc=with_arc), GIVEN)
            if not has_room:
                statements.append(load_words(name, force, self._units.force))
        if statements:
            self._sketch.write_under(listed(statements, ";  "), GIVEN)

    def _is_under_spread(self, at: Point) -> bool:
        stretches = ([place_on(self._truss, own.bar, x) for x in (own.start, own.end)] for own in self._own.spreads)
        return any(plane.distance_to_segment(at, start, end) <= _SAME * abs(end - start) for start, end in stretches)

    def _state_own_weight(self) -> None:
        bars: dict[float, list[str]] = {}
        for spread in (spread for spread in self._own.spreads if spread.is_own_weight):
            bars.setdefault(abs(spread.first), []).append(spread.bar)
        for weight, names in bars.items():
            size = join(Number(weight), " ", self._units.of("line load"))
            words = say("figure.own_weight", size=size)
            if len(bars) > 1 or len(names) < len(self._truss.bending):
                words = say("figure.own_weight_of", size=size, bars=listed(map(named, names)))
            self._sketch.write_under(words, GIVEN)

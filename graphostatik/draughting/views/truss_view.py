"""A plane truss itself on the board: bars, joints, bearings, dimensions, loads and reactions."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import combinations

from graphostatik import plane
from graphostatik.board.construction import GIVEN, force_noise
from graphostatik.board.marks import Barb, Bearing, Pointer, Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.reactions import crown_hinge, loads_on, reaction_symbol, window_of
from graphostatik.draughting.members import load_names
from graphostatik.draughting.views.givens import (
    are_crowded,
    draw_dimensions,
    has_arc,
    load_words,
    slope_words,
    spring_label,
    track_mark,
    track_phrase,
)
from graphostatik.draughting.views.load_parts import parts_of, stand_apart, state_parts
from graphostatik.draughting.views.passed_loads import state_passed_loads
from graphostatik.errors import warn
from graphostatik.model.model import Model, truss_of
from graphostatik.model.supports import Support
from graphostatik.model.truss import Framework, reaction_names
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point, dot, unit
from graphostatik.wording import Number, Symbol, Words, decimals_for, join, lettering, listed, named, plain, say

SHARE_OF_OUTLINE = 0.4  # of a small sheet's width: a funicular is drawn on it, and its directions carried off

_ON_A_BAR = 0.6  # the cosine between a bearing and a bar, from which they would overlap
_OVER_NARROW_BEARING = 0.83  # likewise for one that stands underneath, and is narrowed for that
_ALONG_A_BAR = 0.96  # likewise for an arrow
_MUCH_FREER = 0.3  # the difference of cosines for which an arrow pulls instead of pushing
_MOST_SIZED = 7  # loads whose sizes stand at their arrows; those of more stand under the figure
# In millimetres.
_SIZES_OF_TRUSS = (70.0, 85.0, 100.0, 115.0, 125.0)  # that its loads' sizes may ask for
_TIGHTEST = 0.9  # of that size; on a smaller truss the sizes push each other off their arrows
_ARROW = 11.0
_LETTER = 2.2  # its width, with a share of the gap between two labels
_LINE_OF_TEXT = 5.0
_FEWEST_IN_A_RUN = 3  # equal loads in a row, which are written as P2 … P6
_MOST_PLACES = 60  # joints whose coordinates stand under the figure; a larger truss is measured off the plate


def bar_label(model: Model, name: str) -> Words:
    """The author's own letters; else a number in a plane truss; or, where there are no numbers, its ends' names."""
    truss = truss_of(model)
    if name in model.labels:
        return lettering(model.labels[name]) if model.labels[name] else named(name)
    if truss.dimension == 2 and model.settings.names != "bow":
        return Number(truss.bar_number[name], 0)
    return named(name)


def joint_label(model: Model, joint: str) -> Words | None:
    text = model.labels.get(joint, joint)
    return lettering(text) if text else None


def reaction_label(model: Model, case: str, joint: str, part: str = "R") -> Words:
    """The author's letter for the whole reaction R, or for its part x or y; else as the table calls it."""
    if own := model.labels.get(f"{case}.{joint}.{part}"):
        return lettering(own)
    return reaction_symbol(joint) if part == "R" else join(named(joint), Symbol(f"_{part}"))


def force_label(model: Model, size: float) -> Words:
    return join(Number(size), " ", model.units.force)


def named_loads(model: Model, case: str) -> dict[str, Force]:
    names = load_names(model, case)
    return {joint: load._replace(label=names[joint]) for joint, load in loads_on(truss_of(model), case).items()}


def draw_bar(
    sketch: Sketch, name: str, ends: tuple[Point, Point], noise: float, view: str = "", since: int = GIVEN
) -> None:
    """Plain until its force is found, and from then on in tension, in compression or unstressed.

    A force below `noise` counts as none. A bar whose place is sought too stands only `since` that step.
    """
    found = sketch.board.findings.get(name)
    tag = Tag("bar", view)
    if since == GIVEN:
        sketch.add(Stroke(ends, Role.BAR, None, name, tag), GIVEN, found.step if found else None)
    if found:
        sketch.add(Stroke(ends, sense(found.value, noise), None, name, tag), max(since, found.step))


def draw_sense(sketch: Sketch, name: str, ends: tuple[Point, Point], noise: float, since: int = GIVEN) -> None:
    """Arrowheads show what the bar does to its joints: a tie pulls at them, and a strut presses on them."""
    found = sketch.board.findings.get(name)
    if found and abs(found.value) > noise:
        for joint, other in (ends, ends[::-1]):
            sketch.add(Barb(joint, other, found.value > 0, sense(found.value), name), max(since, found.step))


def draw_truss(
    sketch: Sketch, model: Model, lettered: bool = True, dimensioned: bool = True, plain_bars: bool = False
) -> None:
    """Call it last, when the forces are known; the marks are dated back to their steps. `plain_bars` show no force."""
    truss = truss_of(model)
    noise = force_noise(sketch.board.findings)
    for bar in truss.bars:
        ends = (truss.points[bar.start], truss.points[bar.end])
        if plain_bars:
            sketch.add(Stroke(ends, Role.BAR, None, bar.name, Tag("bar")), GIVEN)
        else:
            draw_bar(sketch, bar.name, ends, noise)
        if not (plain_bars or sketch.board.is_preview):
            draw_sense(sketch, bar.name, ends, noise)
        if lettered and model.labels.get(bar.name) != "":
            sketch.add(Stroke(ends, Role.LABEL, bar_label(model, bar.name), bar.name), GIVEN)
    for joint, at in truss.points.items():
        sketch.add(Spot(at, joint_label(model, joint), joint), GIVEN)
    draw_bearings(sketch, truss)
    if dimensioned and not sketch.board.is_preview:
        state_shape(sketch, model)
    state_supports(sketch, model)
    if lettered and sketch.inked and not sketch.board.is_preview:
        _warn_of_namesakes(model)


def _warn_of_namesakes(model: Model) -> None:
    """The textbooks' U2 is a bar of the lower chord, and a named form's is a joint of it."""
    truss = truss_of(model)
    joints = {plain(label): joint for joint in truss.joints if (label := joint_label(model, joint))}
    for bar in filter(model.labels.get, truss.bar):
        label = plain(bar_label(model, bar))
        if label in joints:
            warn(
                f"the bar {bar} and the joint {joints[label]} are both lettered {label}. Give the joint another "
                f'letter under [labels], such as "{joints[label]}" = "c", or none with "".'
            )


def state_shape(sketch: Sketch, model: Model) -> None:
    """By chains of dimensions. Where those would be crowded, by the whole width and height, and coordinates."""
    points = truss_of(model).points
    if not are_crowded(list(points.values())):
        draw_dimensions(sketch, points.values())
        return
    box = plane.box_of(points.values())
    draw_dimensions(sketch, box)
    if len(points) > _MOST_PLACES:
        return
    decimals = decimals_for(box.size) + 1
    places = []
    origin = min((points[joint] for joint in truss_of(model).supports), key=_from_the_left, default=box.low)
    for joint in sorted(points, key=lambda joint: _from_the_left(points[joint])):
        x = Number(round((points[joint] - origin).real, decimals))
        y = Number(round((points[joint] - origin).imag, decimals))
        places.append(say("figure.place", name=joint_label(model, joint) or named(joint), x=x, y=y))
    sketch.write_under(say("figure.coordinates", joints=listed(places, "  ")), GIVEN)


def _from_the_left(point: Point) -> tuple[float, float]:
    return point.real, point.imag


def state_supports(sketch: Sketch, model: Model) -> None:
    """What their symbols leave open: a spring's stiffness, and a slanting track."""
    truss = truss_of(model)
    for joint, support in truss.bearings.items():
        if support.spring:
            sketch.add(spring_label(truss.points[joint], support, ground_side(truss, joint), model.units), GIVEN)
        track = complex(*support.ways[0]) * UP
        if support.is_slanting and support.kind == "roller":
            sketch.add(track_mark(truss.points[joint], support, ground_side(truss, joint)), GIVEN)
        elif support.is_slanting:
            sketch.write_under(say(track_phrase(support), joint=named(joint), angle=slope_words(track)), GIVEN)


def draw_outline(sketch: Sketch, model: Model, case: str) -> None:
    """The truss as the mere setting of a side construction, with its supports and the names of its loads."""
    truss = truss_of(model)
    for bar in truss.bars:
        sketch.add(Stroke((truss.points[bar.start], truss.points[bar.end]), Role.OUTLINE), GIVEN)
    for joint in filter(None, [*truss.supports, crown_hinge(truss)]):
        sketch.add(Spot(truss.points[joint], joint_label(model, joint)), GIVEN)
    for joint, (at, load, name) in named_loads(model, case).items():
        pulls = dot(open_side(truss, joint, load), load) > 0
        sketch.add(Pointer(at, load, Role.LOAD, name, pulls, short=True), GIVEN)


def draw_bearings(sketch: Sketch, truss: Framework) -> None:
    for joint, support in truss.bearings.items():
        at = truss.points[joint]
        runs = runs_from(truss, joint)
        if support.spring and len(support.ways) > 1:
            sketch.add(Bearing(at, "roller", min((LEFT, RIGHT), key=lambda side: _crowding(side, runs)), joint), GIVEN)
        ground = _wall_side(support, runs) if support.holds_turn else ground_side(truss, joint)
        crowding = _crowding(ground, runs)
        opening = math.tan(math.acos(crowding)) if _ON_A_BAR < crowding <= _OVER_NARROW_BEARING else math.inf
        sketch.add(Bearing(at, support.kind, ground, joint, opening), GIVEN)


def _sides(support: Support) -> list[Point]:
    """On which its ground may lie."""
    way = complex(*support.ways[-1])
    return [DOWN, LEFT, RIGHT, UP] if support.kind in ("pin", "fixed") else [way, -way]


def _wall_side(support: Support, runs: Sequence[Point]) -> Point:
    return max(_sides(support), key=lambda side: round(dot(side, -sum(runs)), 6))


def runs_from(truss: Framework, joint: str) -> list[Point]:
    return [unit(truss.points[bar.other(joint)] - truss.points[joint]) for bar in truss.bars_at[joint]]


def _crowding(side: Point, runs: Sequence[Point]) -> float:
    """The cosine of the angle to the nearest of them."""
    return max(dot(side, run) for run in runs)


def ground_side(truss: Framework, joint: str) -> Point:
    """Where the bearing stands: below if it can, against the wall beside a level roller, and never on a bar."""
    runs = runs_from(truss, joint)
    others = (truss.points[other] for other in truss.supports if other != joint)
    is_on_wall = any(plane.are_parallel(other - truss.points[joint], UP) for other in others)

    def misfit(side: Point) -> tuple[bool, float]:
        height = abs(side.imag) if is_on_wall else side.imag
        is_underneath = plane.are_parallel(side, UP) and side.imag < 0 and not (is_on_wall or truss.is_frame)
        limit = _OVER_NARROW_BEARING if is_underneath else _ON_A_BAR
        return _crowding(side, runs) > limit, round(height + 0.1 * _crowding(side, runs), 6)

    return min(_sides(truss.bearings[joint]), key=misfit)


def open_side(truss: Framework, joint: str, direction: Point) -> Point:
    """The side from which an arrow reaches the joint: pushing, unless pulling is much freer of bars."""
    runs = runs_from(truss, joint)
    if joint in truss.supports:
        runs.append(ground_side(truss, joint))
    ahead = unit(direction)
    return ahead if _crowding(ahead, runs) < _crowding(-ahead, runs) - _MUCH_FREER else -ahead


def drawn_loads(model: Model, case: str) -> dict[str, list[Force]]:
    """For each joint its load or, on a handout, those that have arrows of their own there, clockwise."""
    truss = truss_of(model)
    drawn = {}
    for joint, load in named_loads(model, case).items():
        parts = parts_of(truss, case, joint, load)
        is_parted = stand_apart(parts) and not model.shows_provenance and not model.settings.figures
        drawn[joint] = _clockwise(truss, joint, parts) if is_parted else [load]
    return drawn


def _clockwise(truss: Framework, joint: str, parts: Sequence[Force]) -> list[Force]:
    inward = sum(runs_from(truss, joint)) or DOWN
    sides = [own.direction * (1 if own.pulls else -1) for own in _arrows_of_parts(truss, joint, parts)]
    return [part for part, _ in sorted(zip(parts, sides, strict=True), key=lambda own: plane.turn(own[1], inward))]


def draw_loads(
    sketch: Sketch,
    model: Model,
    case: str,
    legs: Mapping[str, Point] | None = None,
    sizes_under: bool = False,
    adds_up: bool = True,
) -> None:
    """Each with its name. Its size and angle stand with that if there is room, and else under the figure.

    Unless the method `adds_up` the loads of one joint, it takes them as `drawn_loads` gives them.
    """
    truss = truss_of(model)
    loads = named_loads(model, case)
    parts = {joint: parts_of(truss, case, joint, load) for joint, load in loads.items()}
    for joint in (joint for joint in parts if parts[joint]):
        are_sized = stand_apart(parts[joint]) and not sizes_under and len(parts) <= _MOST_SIZED
        is_summed = adds_up or len(drawn_loads(model, case)[joint]) == 1
        state_parts(sketch, joint, parts[joint], loads[joint], model.units.force, are_sized, is_summed)
        if stand_apart(parts[joint]):
            sized = [own._replace(label=load_words(own.label, own.vector, model.units.force)) for own in parts[joint]]
            sketch.give(*_arrows_of_parts(truss, joint, sized if are_sized else parts[joint]))
            del loads[joint]
    sides = {joint: legs[joint] if legs else open_side(truss, joint, load.vector) for joint, load in loads.items()}
    needed = next((size for size in _SIZES_OF_TRUSS if _have_room(model, loads, sides, size)), None)
    has_room = not sizes_under and needed is not None
    if needed and has_room and needed > max(_SIZES_OF_TRUSS[0], sketch.scale.wanted_size):
        least = max(sketch.scale.least_size, _TIGHTEST * needed)
        sketch.board.rescale(sketch.figure, sketch.scale._replace(wanted_size=needed, least_size=least))
    # Where the sizes stand under the figure, one arc serves all loads that are parallel.
    by_heading = {round(plane.turn(RIGHT, own[1]), 6): joint for joint, own in reversed(loads.items())}
    with_arc = {joint for joint in (loads if has_room else by_heading.values()) if has_arc(loads[joint][1])}
    for joint, (at, load, name) in loads.items():
        label = load_words(name, load, model.units.force) if has_room else name
        pulls = dot(sides[joint], load) > 0
        sketch.add(Pointer(at, load, Role.LOAD, label, pulls, joint=joint, has_arc=joint in with_arc), GIVEN)
    if loads and not has_room:
        sizes = load_sizes([(name or "", load) for _, load, name in loads.values()], model.units.force)
        sketch.write_under(sizes, GIVEN)
    state_passed_loads(sketch, model, case)
    if truss.frame_loads_of(case).imposes:
        from graphostatik.draughting.views.imposed import draw_imposed

        draw_imposed(sketch, truss, case, model.units)


def _arrows_of_parts(truss: Framework, joint: str, parts: Sequence[Force]) -> list[Pointer]:
    """Each on its open side, unless an opposite one has taken that."""
    taken: list[Point] = []
    arrows = []
    for at, load, name in parts:
        side = open_side(truss, joint, load)
        if taken and _crowding(side, taken) > _ALONG_A_BAR:
            side = -side
        taken.append(side)
        arrows.append(Pointer(at, load, Role.LOAD, name, dot(side, load) > 0, joint=joint))
    return arrows


def _have_room(model: Model, loads: Mapping[str, Force], sides: Mapping[str, Point], millimetres: float) -> bool:
    """Whether their sizes, each behind its arrow, keep clear of each other on a truss of this size."""
    if len(loads) > _MOST_SIZED:
        return False
    scale = millimetres / window_of(truss_of(model)).size
    places = {joint: scale * load.at + _ARROW * unit(sides[joint]) for joint, load in loads.items()}
    letters = {joint: len(plain(load_words(name, load, model.units.force))) for joint, (_, load, name) in loads.items()}

    def are_clear(first: str, second: str) -> bool:
        apart = places[first] - places[second]
        return abs(apart.imag) > _LINE_OF_TEXT or abs(apart.real) > _LETTER * (letters[first] + letters[second]) / 2

    return all(are_clear(*pair) for pair in combinations(loads, 2))


def load_sizes(loads: Sequence[tuple[Words, Point]], unit_of_force: str) -> Words:
    """Such as: P1 = P7 = 5 kN;  P2 … P6 = 10 kN."""
    equal: dict[str, list[int]] = {}
    for number, (_, load) in enumerate(loads):
        equal.setdefault(plain(load_words(None, load, unit_of_force)), []).append(number)
    statements = []
    for numbers in equal.values():
        names = [loads[number][0] for number in numbers]
        is_a_run = len(numbers) >= _FEWEST_IN_A_RUN and numbers[-1] - numbers[0] == len(numbers) - 1
        subject = join(names[0], " … ", names[-1]) if is_a_run else listed(names, " = ")
        statements.append(load_words(subject, loads[numbers[0]][1], unit_of_force))
    return listed(statements, ";   ")


def draw_reactions(
    sketch: Sketch, truss: Framework, names: Mapping[str, Words] | None = None, along: float = _ALONG_A_BAR
) -> None:
    """An arrow whose cosine with a bar is above `along` goes to the other side of its joint."""
    noise = force_noise(sketch.board.findings)
    for joint in truss.supports:
        x, y = (sketch.board.findings[name] for name in reaction_names(joint, 2))
        reaction = complex(x.value, y.value)
        if abs(reaction) <= noise:
            continue
        into_ground = dot(unit(reaction), ground_side(truss, joint))
        if abs(into_ground) > 0.3:  # its arrow stands on the ground's side of the joint
            pulls = into_ground > 0
        else:
            pulls = dot(open_side(truss, joint, reaction), reaction) > 0
        if _crowding(unit(reaction) * (1 if pulls else -1), runs_from(truss, joint)) > along:
            pulls = not pulls
        name = names[joint] if names else reaction_symbol(joint)
        pointer = Pointer(truss.points[joint], reaction, Role.REACTION, name, pulls, joint=joint)
        sketch.add(pointer._replace(clear_of_bearing=(into_ground if pulls else -into_ground) > 0.5), x.step)

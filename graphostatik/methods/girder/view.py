"""The girder as it is given: and its two loads. In the end each bar shows in which senses it is stressed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import GIVEN, force_noise
from graphostatik.board.marks import Pointer, Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Web
from graphostatik.draughting.views import truss_view
from graphostatik.draughting.views.givens import are_crowded, draw_dimensions
from graphostatik.methods.girder.loading import Girder, Weights
from graphostatik.plane import DOWN, RIGHT
from graphostatik.wording import Number, Words, decimals_for, join, listed, named, say

_TO_THE_MIDDLE = 0.5 + 1e-9  # of the span
_MOST_LISTED = 4  # joints in a row
_SHORT_WEB_BAR = 0.05  # of the span; it leaves no room for its name between those of the chords


def draw_girder(sketch: Sketch, girder: Girder, shown: Sequence[Web]) -> None:
    """Call it last, when the limits are known."""
    _draw_bars(sketch, girder, _lettered(girder, shown))
    for joint, at in girder.truss.points.items():
        sketch.add(Spot(at, truss_view.joint_label(girder.model, joint), joint), GIVEN)
    truss_view.draw_bearings(sketch, girder.truss)
    _state_shape(sketch, girder)
    for joint, name in girder.load_names.items():
        side = truss_view.open_side(girder.truss, joint, DOWN)
        pointer = Pointer(girder.truss.points[joint], DOWN, Role.LOAD, name, side == DOWN, short=True, joint=joint)
        sketch.add(pointer, GIVEN)
    statements = [say("girder.live", loads=_sizes(girder, girder.live), **girder.symbols)]
    if girder.dead:
        sizes = _sizes(girder, girder.dead) if girder.model.shows_provenance else _by_joint(girder, girder.dead)
        statements.insert(0, say("girder.dead", loads=sizes, **girder.symbols))
    sketch.write_under(listed(statements, ".   "), GIVEN)


def _draw_bars(sketch: Sketch, girder: Girder, lettered: set[str]) -> None:
    noise = force_noise(sketch.board.findings)
    for bar in girder.truss.bars:
        ends = (girder.truss.points[bar.start], girder.truss.points[bar.end])
        limits = [sketch.board.findings[f"{bar.name}.{limit}"] for limit in ("max", "min")]
        senses = {sense(limit.value, noise) for limit in limits} - {Role.UNSTRESSED}
        role = Role.ALTERNATING if len(senses) > 1 else next(iter(senses), Role.UNSTRESSED)
        sketch.add(Stroke(ends, Role.BAR, None, bar.name, Tag("bar")), GIVEN, limits[0].step)
        sketch.add(Stroke(ends, role, None, bar.name, Tag("bar")), limits[0].step)
        if bar.name in lettered and girder.model.labels.get(bar.name) != "":
            sketch.add(Stroke(ends, Role.LABEL, truss_view.bar_label(girder.model, bar.name), bar.name), GIVEN)


def _lettered(girder: Girder, shown: Sequence[Web]) -> set[str]:
    """A shallow symmetric girder names its chords on the left, its web on the right, and the bars of its polygons."""
    at = girder.truss.points
    webs = girder.strip.webs
    is_shallow = any(abs(at[web.end] - at[web.start]) < _SHORT_WEB_BAR * girder.span for web in webs)
    if not girder.images or not is_shallow:
        return set(girder.truss.bar)
    chords = {girder.stands_for(chord.bar) for chord in girder.strip.chords}
    on_the_right = {girder.images[girder.stands_for(web.bar)] for web in webs}
    resolved = [*shown, *filter(girder.has_parallel_chords, webs)]
    middle = [web for web in webs if girder.images[web.bar] == web.bar]  # the plan needs both chords beside it
    cut = {chord.bar for web in (*shown, *middle) for chord in web.chords}
    return chords | on_the_right | cut | {web.bar for web in resolved}


def _sizes(girder: Girder, weights: Weights) -> Words:
    sizes = [(name, weights.get(joint, 0.0)) for joint, name in girder.load_names.items()]
    loads = [(name, size * DOWN) for name, size in sizes]
    words = truss_view.load_sizes(loads, girder.model.units.force)
    upward = [name for name, size in sizes if size < 0]
    return say("girder.upward", loads=words, names=listed(upward)) if upward else words


def _by_joint(girder: Girder, weights: Weights) -> Words:
    """Such as: 6 kN at A, B; 12 kN at U1 … U5. The arrows and their names are those of the travelling load."""
    equal: dict[float, list[str]] = {}
    for joint, weight in weights.items():
        equal.setdefault(weight, []).append(joint)
    statements = []
    for weight, joints in equal.items():
        key = "girder.at_joints" if weight > 0 else "girder.up_at_joints"
        size = join(Number(abs(weight)), " ", girder.model.units.force)
        chords = ([own for own in joints if (own in girder.upper) == is_upper] for is_upper in (False, True))
        statements.append(say(key, size=size, joints=listed(_along_chord(girder, own) for own in chords if own)))
    return listed(statements, "; ")


def _along_chord(girder: Girder, joints: Sequence[str]) -> Words:
    names = [truss_view.joint_label(girder.model, joint) or named(joint) for joint in joints]
    chord = [own for own in girder.strip.joints if (own in girder.upper) == (joints[0] in girder.upper)]
    is_a_run = chord.index(joints[-1]) - chord.index(joints[0]) == len(joints) - 1
    return join(names[0], " … ", names[-1]) if is_a_run and len(joints) > _MOST_LISTED else listed(names)


def _state_shape(sketch: Sketch, girder: Girder) -> None:
    """A curved chord has too many heights for a chain of dimensions, so they are listed."""
    at = girder.truss.points
    if not are_crowded(list(at.values())) or are_crowded([complex(point.real) for point in at.values()]):
        truss_view.state_shape(sketch, girder.model)
        return
    draw_dimensions(sketch, at.values(), ways=(RIGHT,))
    support = girder.supports[0]
    decimals = decimals_for(plane.box_of(at.values()).size) + 1
    heights = {joint: round((at[joint] - at[support]).imag, decimals) for joint in girder.strip.joints}
    inner = [joint for joint in heights if joint not in girder.supports]
    if girder.images:
        inner = [joint for joint in inner if girder.x(joint) - girder.x(support) <= _TO_THE_MIDDLE * girder.span]
    upper = _listed({joint: heights[joint] for joint in inner if joint in girder.upper})
    lower = _listed({joint: heights[joint] for joint in inner if joint not in girder.upper})
    key = "girder.half_heights" if girder.images else "girder.heights"
    sketch.write_under(say(key, support=named(support), upper=upper, lower=lower), GIVEN)
    if heights[girder.supports[1]]:
        other = girder.supports[1]
        sketch.write_under(say("girder.height_of", support=named(other), height=Number(heights[other])), GIVEN)


def _listed(heights: Mapping[str, float]) -> Words:
    if all(first == second for first, second in pairwise(heights.values())):
        return say("girder.all_at", height=Number(next(iter(heights.values()), 0.0)))
    return listed(map(Number, heights.values()), "  ")

"""The diagrams of plane frames, held against the forces on one side of a cut."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pytest
import shapely
from diagrams import CAPTIONS, UNITS, caption_of, each_quantity, inner_forces
from reader import RULER, corners, gap, number
from specimens import cross, each, way
from student import printed
from tracing import (
    CURVE,
    FINE,
    HEAVY,
    Ordinate,
    apart,
    centre_of,
    cuts_between,
    from_own_ordinate,
    line,
    polylines,
    solid_lines,
    support,
    text_of,
    values_in,
)

import graphostatik as gs

# One bar is named against the way round the frame, since no side may depend on that.
FRAME = {
    "stiff": True,
    "joints": {"A": [0, 0], "C": [0, 4], "G": [5, 6], "D": [12, 5], "B": [12, 1]},
    "bars": ["A-C", "C-G", "G-D", "B-D"],
    "hinges": {"C-G": "G"},
    "supports": {"A": "pin", "B": "pin"},
    "loads": {"main": {"C": [8, 0], "C-G": {"uniform": [0, -9]}, "G-D": {"at": 3, "force": [-4, -30]}}},
}
MODELS = {
    "hinged frame": (FRAME, {}),
    "clamped frame": (FRAME | {"supports": {"A": "fixed", "B": "pin"}, "hinges": {}}, {}),
}
FRAMES = ["hinged frame", "clamped frame"]


@cache
def plate_of(name, figure=None):
    model, options = MODELS[name]
    return printed(model, figure=figure, **options)


@cache
def solved(name):
    return gs.solve(MODELS[name][0])["main"].flat()


class Cut(NamedTuple):
    bar: str
    at: complex
    along: complex  # on the way from A to B, so that the frame's inside is on the right
    forces: list
    inner: dict


JOINTS = {name: complex(*at) for name, at in FRAME["joints"].items()}


@cache
def cuts_through(name):
    values = solved(name)
    behind = [(JOINTS["A"], complex(values["A.x"], values["A.y"]))]
    cuts = []
    for first, second in pairwise("ACGDB"):
        bar = first + second
        start = JOINTS[first]
        length = abs(JOINTS[second] - start)
        along = (JOINTS[second] - start) / length

        def on_bar(reach, bar=bar, start=start, along=along):
            if bar == "CG":
                return [(start + along * reach / 2, -9j * reach)]
            return [(start + 3 * along, -4 - 30j)] if bar == "GD" and reach > 3 else []

        behind += [(start, 8)] if first == "C" else []
        for reach in cuts_between([0, 3, length], 0.05):
            at = start + reach * along
            forces = behind + on_bar(reach)
            cuts.append(Cut(bar, at, along, forces, inner_forces(forces, values.get("A.moment", 0), at, along)))
        behind = behind + on_bar(length)
    return cuts


def edge_of(outlines):
    """Of all that they cover together. Seams of a hair's breadth are closed."""
    areas = (shapely.make_valid(shapely.Polygon(outline.coords)).buffer(RULER / 4) for outline in outlines)
    return shapely.union_all(list(areas)).boundary


def frames_diagram(name, quantity):
    """The frame over that caption, its outlines, and the ordinates at the scale of the longest.

    A moment lies on the stretched side. A positive shear and a compression lie outside.
    """
    figure = plate_of(name).figures["diagrams"]
    caption = caption_of(figure, f"{CAPTIONS[quantity]} {quantity} in {UNITS[quantity]}")
    assert caption.text.endswith(UNITS[quantity])
    bars = solid_lines(figure, HEAVY)
    frames = [bars[first : first + 4] for first in (0, 4, 8)]
    above = [own for own in frames if own[0].start.imag > caption.start.imag]
    own = min(above, key=lambda own: gap(caption.box, (own[0].start + own[3].start) / 2))
    per_metre = own[0].run.imag / 4
    places = {joint: own[0].start + per_metre * at for joint, at in JOINTS.items()}
    axis = line(places.values())
    assert apart([bar.shape for bar in own], [axis]) < RULER

    outlines = [points for points in polylines(figure, FINE) if gap(axis, points[0]) < RULER]
    longest = max(
        abs(cross(points[-1] - points[0], at - points[0]) / (points[-1] - points[0]))
        for points in outlines
        for at in points
    )
    cuts = cuts_through(name)
    outward = (1j if quantity == "Q" else -1j) * longest / max(abs(cut.inner[quantity]) for cut in cuts)
    ordinates = {cut.bar: [] for cut in cuts}
    for cut in cuts:
        value = cut.inner[quantity]
        ordinates[cut.bar].append(Ordinate(places["A"] + per_metre * cut.at + value * outward * cut.along, value))
    assert longest > 4
    return figure, places, outlines, ordinates


@each(*FRAMES)
@each_quantity
def test_a_frames_diagram_has_the_true_ordinates_on_their_side_over_its_own_caption(name, quantity):
    figure, places, outlines, ordinates = frames_diagram(name, quantity)
    axis = line(places.values())
    expected = [line([places[a], *(own.tip for own in ordinates[a + b]), places[b]]) for a, b in ordinates]
    # Inside a corner the two areas meet in a mitre, which adds nothing to them and takes nothing away.
    assert apart([axis, edge_of(map(line, outlines))], [axis, edge_of(expected)]) < CURVE
    assert "A positive shear turns a piece of the bar clockwise. Moments lie on the stretched side." in text_of(figure)


@each(*FRAMES)
@each_quantity
def test_each_value_on_a_frames_diagram_stands_at_its_ordinate_and_none_is_missing(name, quantity):
    figure, places, _, by_bar = frames_diagram(name, quantity)
    ordinates = [own for bar in by_bar.values() for own in bar]
    ordinates = [own._replace(value=abs(own.value)) if quantity == "M" else own for own in ordinates]
    axes = [own.shape for own in solid_lines(figure, HEAVY)]
    axis = line(places.values())
    own_labels = [own for own in figure.labels if own.box.distance(axis) < min(own.box.distance(axes)) + RULER]
    written = values_in([own._replace(text=own.text.rpartition(": ")[2]) for own in own_labels])
    inset = 0.16 * abs(places["D"] - places["G"])  # by which a number keeps off the corner
    for label, value in written:
        assert from_own_ordinate(figure, label, value._replace(rounding=0.011), ordinates) < inset + 3, label.text
    sizes = [pytest.approx(value.value, abs=0.011) for _, value in written]
    for bar in by_bar.values():
        values = [own.value for own in bar]
        for value in (values[0], values[-1], max(values), min(values)):
            assert abs(value) < 0.01 or (abs(value) if quantity == "M" else value) in sizes


@each("hinged frame")
def test_a_frames_line_of_thrust_is_the_resultants_line_at_every_cut(name):
    figure = plate_of(name, "thrust").figures["thrust"]
    sides = [own for own in figure.strokes if own.pen[1] == HEAVY and own.element.get("stroke-dasharray")]
    per_metre = 1000 / figure.ratios[0]
    origin = support(figure, "A")
    misses = np.empty((len(cuts_through(name)), len(sides)))
    for row, cut in enumerate(cuts_through(name)):
        size = abs(sum(force for _, force in cut.forces))
        for column, side in enumerate(sides):
            ends = [(end - origin) / per_metre for end in (side.start, side.end)]
            levers = [sum(cross(at - end, force) for at, force in cut.forces) / size for end in ends]
            misses[row, column] = per_metre * max(map(abs, levers))
    assert misses.min(axis=0).max() < CURVE
    assert misses.min(axis=1).max() < 2 * CURVE
    hinges = [(ring - origin) / per_metre for ring in figure.rings]
    assert sorted(hinges, key=abs) == pytest.approx([JOINTS[joint] for joint in "AGB"], abs=0.01)


@each(*FRAMES)
def test_a_frames_loads_and_reactions_point_their_way_at_their_places(name):
    figure = plate_of(name).figures["frame"]
    per_metre = 1000 / figure.ratios[0]
    origin = next(own.start for own in figure.marked("bar") if own.get("bar") == "A-C")
    wind, weight = (cuts_through(name)[-1].forces[number] for number in (1, 3))
    held = [(JOINTS[key], complex(solved(name)[f"{key}.x"], solved(name)[f"{key}.y"])) for key in "AB"]
    arrows = figure.marked_arrows("load") + figure.marked_arrows("reaction")
    for arrow, (at, force) in zip(arrows, [wind, weight, *held], strict=True):
        assert way(arrow) == pytest.approx(force / abs(force), abs=2e-3)
        assert cross(way(arrow), origin + per_metre * at - arrow.end) == pytest.approx(0, abs=RULER)
    spread = [own for own in figure.arrows if own.pen[1] == FINE]
    assert [way(own) for own in spread] == pytest.approx([-1j] * len(spread), abs=2e-3)
    reach = [(own.end - origin).real / per_metre for own in spread]
    assert (min(reach), max(reach)) == pytest.approx((0, 5), abs=0.01)


@each("hinged frame")
def test_a_frames_force_plan_has_its_forces_in_their_order_round_the_frame(name):
    plan = plate_of(name).figures["plan"]
    forces = [force for _, force in cuts_through(name)[-1].forces]
    arrows = [own for own in plan.arrows if own.pen[1] == HEAVY]
    tail = next(own.start for own in plan.beside("RA", arrows) if abs(cross(way(own), forces[0])) < 0.1)
    for letters, force in zip(("RA", "P1", "W", "P2", "RB"), [*forces, -sum(forces)], strict=True):
        head = tail + force / plan.scales("kN")[0]
        assert min(abs(own.start - tail) + abs(own.end - head) for own in plan.beside(letters, arrows)) < RULER
        tail = head


@each("clamped frame")
def test_a_fixed_foot_has_a_wall_and_a_moment_that_turns_as_calculated(name):
    figure = plate_of(name).figures["frame"]
    (wall,) = figure.marked("support")
    (arc,) = polylines(figure, HEAVY)
    foot = centre_of(wall.shape)
    assert (wall.get("support"), way(wall).imag) == ("A", pytest.approx(0))
    assert np.sign(cross(arc[0] - foot, arc[1] - foot)) == np.sign(solved(name)["A.moment"])
    assert arc[-1] in [corners(head)[2] for head in figure.elements("polygon")]  # its notch
    assert foot not in figure.rings


@each(*FRAMES)
def test_a_frames_loads_are_stated_as_given(name):
    text = text_of(plate_of(name).figures["frame"])
    for words in ("9 kN/m", "P1 = 8 kN", "P2 = (-4, -30) kN"):
        assert words in text
    is_noted = name == "hinged frame"  # its construction takes the room of a dimension along the rafter
    assert ("P2: 3 m from G along G-D" in text) == is_noted
    assert len(plate_of(name).figures["frame"].lettered("3")) == (1 if is_noted else 2)  # one is a height


@each("hinged frame")
def test_each_body_that_is_cut_free_is_held_by_the_forces_written_at_it(name):
    figure = plate_of(name, "bodies").figures["bodies"]
    left = solved(name)["A.x"] + 8 + 1j * (solved(name)["A.y"] - 9 * abs(JOINTS["G"] - JOINTS["C"]))
    labels = figure.lettered("FG")
    arrows = [min(figure.arrows, key=lambda own: label.box.distance(own.shape)) for label in labels]
    bars = solid_lines(figure, HEAVY)
    on_left = min(arrows, key=lambda own: own.shape.distance(bars[1].shape))
    (on_right,) = set(arrows) - {on_left}
    assert (way(on_left), way(on_right)) == pytest.approx((-left / abs(left), left / abs(left)), abs=3e-3)
    assert [number(label.text[5:]).value for label in labels] == pytest.approx([abs(left)] * 2, abs=0.051)

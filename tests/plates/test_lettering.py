"""No label is lost on paper that the program chooses, and each stands at its own line. Read from the SVG alone."""

import random
import re
import warnings
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
import shapely
from kit import DATA, truss
from reader import Plate, gap, xy

import graphostatik as gs
from graphostatik.errors import GraphostatikWarning
from graphostatik.plane import Box
from graphostatik.sheet.layout import packing
from graphostatik.sheet.lettering.obstacles import gaps_between


def girder(panels, height=lambda share: 3.0):
    """Of 4 · panels − 3 bars."""
    joints = {f"U{i}": [3.0 * i, 0.0] for i in range(panels + 1)}
    joints |= {f"T{i}": [3.0 * i, height(i / panels)] for i in range(1, panels)}
    bottom = [f"U{i}" for i in range(panels + 1)]
    top = [bottom[0], *(f"T{i}" for i in range(1, panels)), bottom[-1]]
    pairs = [*pairwise(top), *pairwise(bottom), *zip(top[1:-1], bottom[1:-1], strict=True)]
    pairs += [(top[i], bottom[i + 1]) if i < panels / 2 else (top[i + 1], bottom[i]) for i in range(1, panels - 1)]
    bars = " ".join(f"{start}-{end}" for start, end in pairs)
    return truss(joints, bars, {bottom[0]: "pin", bottom[-1]: "roller"}, {joint: [0, -10] for joint in bottom[1:-1]})


def irregular(count, seed):
    """A strip of triangles between this odd number of joints."""
    chance = random.Random(seed)
    joints = {
        f"J{i}": [round(2 * i + chance.uniform(-0.6, 0.6), 2), round(3.5 * (i % 2) + chance.uniform(-0.7, 0.7), 2)]
        for i in range(count)
    }
    bars = " ".join(f"J{i}-J{i + step}" for i in range(count) for step in (1, 2) if i + step < count)
    loads = {f"J{i}": [chance.choice([0, 0, 2]), -chance.randint(2, 20)] for i in range(1, count, 4)}
    return truss(joints, bars, {"J0": "pin", f"J{count - 1}": "roller"}, loads)


MODELS = {
    "huddled plan": DATA / "lettering" / "huddled-plan.json",
    "53 bars": DATA / "lettering" / "labels-53-bars.toml",
    "K truss": DATA / "lettering" / "k-truss.toml",
    "roof": girder(26, lambda share: 15.6 * (1 - abs(2 * share - 1))),
    "irregular": irregular(51, seed=1),
    "flat crossings": irregular(31, seed=3),
    "long girder": girder(50),
}


def each_model(test):
    marked = [pytest.param(name, marks=pytest.mark.xdist_group(f"lettering {name}")) for name in MODELS]
    return pytest.mark.parametrize("name", marked)(test)


def read(plate):
    return Plate(*(plate.svg(sheet) for sheet in range(1, plate.sheets + 1)))


@cache
def drawn(name):
    """A warning of lost labels would be an error here."""
    plate = gs.draw(MODELS[name])
    assert plate.sheets == 1
    return read(plate)


def named_bars(plate, figure):
    """In a figure and its details."""
    groups = [group for name, group in plate.figures.items() if name.split("-detail")[0] == figure]
    return {bar for group in groups for label in group.labels for bar in label.bars}


def lines_of(figure):
    """As they are seen: a force that is set aside counts there."""
    return {line.get(mark): line for mark in ("bar", "force", "aside") for line in figure.marked(mark)}


def leaders_to(figure, label):
    leaders = (line for line in figure.marked("leader") if line.get("leader").split("|") == label.bars)
    return [line for line in leaders if gap(label.box, line.end) < 1]


def in_line(one, other):
    return all(abs(((end - one.start) / one.run).imag * abs(one.run)) < 0.06 for end in (other.start, other.end))


@each_model
def test_every_bar_and_every_force_has_its_number(name):
    plate = drawn(name)
    forces = next(iter(gs.solve(MODELS[name]).cases.values())).bars
    assert named_bars(plate, "truss") == set(forces)
    assert named_bars(plate, "plan") >= {bar for bar, force in forces.items() if abs(force) > 1e-6}


@each_model
def test_a_number_is_nearer_to_its_own_line_than_to_any_other_or_has_a_leader(name):
    for figure in (drawn(name).figures["truss"], drawn(name).figures["plan"]):
        lines = lines_of(figure)
        rivals = [line for line in lines.values() if abs(line.run) > 1]
        tree = shapely.STRtree([line.shape for line in rivals])
        for label in (label for label in figure.labels if label.bars):
            own = lines[label.bars[0]]
            if leaders := leaders_to(figure, label):
                assert gap(own.shape, leaders[0].start) < 0.1, label.text
                continue
            distance = label.box.distance(own.shape)
            assert distance < 1.6, label.text
            nearer = [rivals[index] for index in tree.query(label.box, "dwithin", distance)]
            assert all(in_line(own, line) for line in nearer), label.text


@pytest.mark.xdist_group("lettering long girder")
def test_where_forces_overlap_a_number_keeps_off_the_shorter_ones_though_those_are_named_in_a_detail():
    plan = drawn("long girder").figures["plan"]
    chord = {bar: line for bar, line in lines_of(plan).items() if re.fullmatch(r"T\d+-T\d+", bar)}
    lefts = {bar: min(line.start.real, line.end.real) for bar, line in chord.items()}
    labels = [label for label in plan.labels if label.bars and label.bars[0] in chord]
    assert len(labels) > 10
    for label in labels:
        at = next((leader.start.real for leader in leaders_to(plan, label)), label.box.centroid.x)
        first_point_beyond = max(left for left in lefts.values() if left < at)
        assert first_point_beyond == pytest.approx(lefts[label.bars[0]], abs=0.01), label.text


@pytest.mark.xdist_group("lettering long girder")
def test_a_detail_is_larger_than_its_figure_and_is_named_there():
    plate = drawn("long girder")
    details = [group for name, group in plate.figures.items() if name.startswith("plan-detail")]
    assert details
    for detail in details:
        caption = next(label.text for label in detail.labels if re.match(r"Fig\. \w+\. Detail", label.text))
        assert detail.scales("kN")[0] < plate.figures["plan"].scales("kN")[0] / 1.2
        signs = [label.text for group in (plate.figures["plan"], *details) for label in group.labels]
        assert caption.partition(". Detail")[0] in signs


def test_a_long_girder_is_drawn_in_lengths_at_one_scale():
    figure = read(gs.draw(girder(30), paper="A4-portrait")).figures["truss"]
    chord = [line for bar, line in lines_of(figure).items() if re.fullmatch(r"U\d+-U\d+", bar)]
    assert len({line.start.imag for line in chord}) > 1
    assert [abs(line.run) for line in chord] == pytest.approx([3000 / figure.ratios[0]] * 30, abs=0.01)
    assert "Widths from the left: 30 × 3" in [label.text for label in figure.labels]


def test_on_too_small_a_paper_every_loss_is_warned_of():
    model = girder(120)
    with pytest.warns(GraphostatikWarning, match="found no room") as caught:
        plate = gs.draw(model, paper="A4")
    lost = [trouble for page in plate._pages for block in page.blocks for trouble in block.lost]
    assert str(caught[0].message).startswith(f"{len(lost)} labels")
    unnamed = set(model["bars"]["all"]) - named_bars(read(plate), "truss")
    assert unnamed <= {trouble.cue.subject for trouble in lost}


def test_a_side_figure_grows_until_its_long_names_have_room():
    dome = {"form": {"type": "schwedler", "sides": 16, "storeys": 2, "span": 40, "rise": 10, "lantern": 8}}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        plate = gs.draw(dome | {"surface": {"skin": 0.8}}, paper="A3")
    assert not [warning for warning in caught if "no room" in str(warning.message)]
    for page in plate._pages:
        boxes = [Box(block.box.low + block.shift, block.box.high + block.shift) for block in page.blocks[1:]]
        shapes = [shapely.box(low.real, low.imag, high.real, high.imag) for low, high in boxes]
        assert shapely.STRtree(shapes).query(shapes, "intersects").shape[1] == len(shapes)


def test_the_gap_between_a_label_and_a_line_is_that_which_shapely_finds():
    chance = np.random.default_rng(1)
    centres, halves, starts, ends = chance.integers(1, 9, (4, 3000, 2)) @ np.array([1, 1j])
    halves /= 4
    boxes = shapely.box(
        (centres - halves).real, (centres - halves).imag, (centres + halves).real, (centres + halves).imag
    )
    lines = [shapely.LineString([xy(start), xy(end)]) for start, end in zip(starts, ends, strict=True)]
    assert gaps_between(centres, halves, starts, ends) == pytest.approx(shapely.distance(boxes, lines))


@pytest.mark.parametrize("seed", range(10))
def test_many_boxes_are_packed_in_their_order_and_as_low_as_by_the_full_search(seed, monkeypatch):
    chance = random.Random(seed)
    groups = [[[complex(chance.uniform(20, 90), chance.uniform(20, 90)) for _ in range(2)]] for _ in range(12)]
    room = Box(0j, 250 + 500j)
    lowest = min(packing.pack(groups, room.high), key=lambda shape: shape.height)
    placed = list(packing.cells(lowest, room))
    assert [box.box for box, _ in placed] == list(range(12))
    assert all(box.width <= cell.width + 1e-9 and box.height <= cell.height + 1e-9 for box, cell in placed)
    monkeypatch.setattr(packing, "_FEW_ITEMS", 12)
    assert lowest.height <= min(shape.height for shape in packing.pack(groups, room.high)) + 0.02


@pytest.mark.parametrize("title", ["Cremona’s force plan", "Cremona's Force Plan"])
def test_a_title_that_names_the_method_is_not_repeated(title):
    (border,) = Plate(gs.draw(girder(4) | {"title": title}).svg()).borders
    assert sum("force plan" in label.text.lower() for label in border.labels) == 1

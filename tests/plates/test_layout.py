"""A handout's paper, scales and arrangement, measured on seeded random models."""

import io
import random
import re
from collections import Counter
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from kit import DATA, king_post
from pypdf import PdfReader
from random_frames import random_frame
from random_girders import random_girder
from reader import Plate, number
from specimens import ANGLE, IN_CM, starter

import graphostatik as gs
from graphostatik.board.construction import FORCE, GIVEN, LENGTH
from graphostatik.model.units import Units
from graphostatik.plane import box_of
from graphostatik.sheet.layout.packing import pack
from graphostatik.sheet.primitives import FINISHED, Label
from graphostatik.sheet.scales import ladder_of
from graphostatik.sheet.styles import STYLES, Look

PLAIN = {1, 2, 2.5, 4, 5}
TWO_WINDS = DATA / "layout" / "two-winds.toml"


def truss(chance, **more):
    form = {"type": chance.choice(["pratt", "english", "warren"]), "panels": 4}
    form |= {"span": chance.randint(8, 18), "rise": chance.randint(2, 4)}
    loads = {"T1": [chance.randint(0, 5), -chance.randint(3, 40)], "T2": [0, -chance.randint(3, 40)]}
    return {"form": form, "loads": {"main": loads}, **more}


def beam(chance, **more):
    length = chance.randint(5, 14)
    supports = {"A": {"at": 0, "type": "pin"}, "B": {"at": length - chance.choice([0, 1.5]), "type": "roller"}}
    loads = {"point": [[2, chance.randint(3, 90)]], "uniform": [[3, length, chance.randint(1, 12)]]}
    return {"beam": {"length": length}, "supports": supports, "loads": {"main": loads}, **more}


def points(chance, **more):
    loaded = {f"P{i}": [3 * i + chance.randint(0, 1), chance.randint(1, 3)] for i in (1, 2, 3)}
    loads = {name: [0, -chance.randint(2, 30)] for name in loaded}
    return {"points": loaded | {"A": [0, 0], "C": [5, 4], "B": [12, 1]}, "loads": {"main": loads}, **more}


def arch(chance):
    span = chance.randint(6, 14)
    return {
        "arch": {"shape": "circular", "span": span, "rise": span * chance.choice([0.25, 0.4]), "thickness": span / 9}
    }


def section(chance, **more):
    size = chance.uniform(0.2, 2)
    return (
        IN_CM | {"cross_section": {"outline": [[round(size * x), round(size * y)] for x, y in ANGLE["outline"]]}} | more
    )


FAMILIES = {
    "cremona": (truss, {}),
    "culmann": (truss, {"method": "culmann"}),
    "ritter": (truss, {"method": "ritter"}),
    "williot": (lambda chance: truss(chance, sections={"E": 2e8, "A": 4e-4}), {"method": "williot"}),
    "girder": (lambda chance: random_girder(chance.randrange(100)), {"method": "girder"}),
    "beam": (beam, {}),
    "elastic line": (lambda chance: beam(chance, sections={"E": 2e8, "I": 1e-4}), {"method": "elastic-line"}),
    "influence": (lambda chance: beam(chance, moving={"lines": ["B.y", "M(2)"], "uniform": 4}), {}),
    "resultant": (points, {}),
    "three hinges": (lambda chance: points(chance, funicular={"through": ["A", "C", "B"]}), {}),
    "arch": (lambda chance: starter("arch", arch=starter("arch")["arch"] | arch(chance)["arch"]), {}),
    "inertia": (section, {}),
    "eccentric load": (lambda chance: section(chance, loads={"main": {"force": -900, "at": [5, 9]}}), {}),
}
FRAMES = {f"frame {seed}": lambda seed=seed: random_frame(seed) for seed in range(8)}
FRAMES |= {name: lambda name=name: DATA / "layout" / f"{name}.toml" for name in ("tied-frame", "wind-on-a-post")}
ALL = [*FRAMES, *(f"{family} {seed}" for family in FAMILIES for seed in range(2))]


def each(names):
    marked = [pytest.param(name, marks=pytest.mark.xdist_group(f"layout {name}")) for name in names]
    return pytest.mark.parametrize("name", marked)


@cache
def drawn(name):
    if name in FRAMES:
        return gs.draw(FRAMES[name]())
    make, options = FAMILIES[name.rpartition(" ")[0]]
    return gs.draw(make(random.Random(name)), **options)


def figures(plate):
    return {block.marks["data-figure"]: block for page in plate._pages for block in page.blocks if block.frames}


def size_of_bars(block):
    return box_of(at for own in block.shown(FINISHED) if "data-bar" in own.marks for at in own.points).size


def stated_scales(block, step=FINISHED):
    """Each with whether a bar follows it, which begins with a 0."""
    labels = [own for own in block.shown(step) if isinstance(own, Label)]
    for label in labels:
        if re.fullmatch(r"1 cm = .*|[\d.,]+ : [\d.,]+", label.setting.text):
            end = label.origin + label.setting.width
            yield label.setting.text, any(own.setting.text == "0" and abs(own.origin - end) < 6 for own in labels)


def largest_blank(page):
    """The largest empty rectangle, at least 4 cm each way, as a share of the page."""
    xs, ys = np.arange(12, page.width - 12, 4), np.arange(25, page.height - 28, 4)
    is_free = np.ones((len(ys), len(xs)), bool)
    for block in page.blocks[1:]:
        low, high = (corner + block.shift for corner in block.box)
        is_free[np.ix_((low.imag < ys) & (ys < high.imag), (low.real < xs) & (xs < high.real))] = False
    largest = 0
    for bottom in range(len(ys)):
        for height, row in enumerate(np.logical_and.accumulate(is_free[bottom:]), 1):
            width = max(map(len, row.tobytes().split(b"\0")))
            largest = max(largest, width * height * (min(width, height) >= 10))
    return largest * 16 / (page.width * page.height)


@each(ALL)
def test_an_ordinary_exercise_prints_on_a4_and_is_one_file(name):
    plate = drawn(name)
    assert plate.sheets == 1
    assert [sorted((page.width, page.height)) for page in plate._pages] in ([[210, 297]], 2 * [[210, 297]])


@each(ALL)
def test_forces_moments_and_areas_are_read_with_a_plain_ruler(name):
    texts = [text for block in figures(drawn(name)).values() for text, _ in stated_scales(block)]
    sizes = [number(text[7:]).value for text in texts if text.startswith("1 cm") and "/cm²" not in text]  # but stresses
    assert texts
    assert {float(f"{size:e}".partition("e")[0]) for size in sizes} <= PLAIN


@each(ALL)
def test_each_scale_has_one_bar_on_a_page(name):
    for page in drawn(name)._pages:
        stated = [own for block in page.blocks if block.frames for own in stated_scales(block)]
        assert Counter(text for text, has_bar in stated if has_bar) == Counter({text for text, _ in stated})
        given = [own for block in page.blocks if block.frames for own in stated_scales(block, GIVEN)]
        assert {text for text, has_bar in given if has_bar} == {text for text, _ in given}


@each(ALL)
def test_figures_run_in_reading_order_and_leave_no_large_blank(name):
    first, *_ = pages = drawn(name)._pages
    assert largest_blank(first) < 0.2
    for page in pages:
        boxes = [[corner + block.shift for corner in block.box] for block in page.blocks if block.frames]
        for (low, high), (next_low, next_high) in pairwise(boxes):
            assert next_low.real > high.real or next_high.imag < low.imag


@each(FRAMES)
def test_a_frame_is_at_least_70_mm_and_no_smaller_than_its_diagrams(name):
    blocks = figures(drawn(name))
    assert size_of_bars(blocks["frame"]) > 69.99
    assert all(own.across >= blocks["frame"].frames[0].across * 0.999 for own in blocks["diagrams"].frames)


def size_of_lines(block):
    return box_of(at for own in block.shown(FINISHED) if "data-force" in own.marks for at in own.points).size


@each(["cremona 0", "cremona 1"])
def test_a_force_plan_is_large_enough_to_measure(name):
    assert size_of_lines(figures(drawn(name))["plan"]) > 80


def test_a_second_page_is_taken_where_it_makes_the_force_plans_workable():
    plate = gs.draw(king_post(loads={"snow": {"C": [0, -10]}, "crane": {"D": [0, -11]}}))
    assert [sorted((page.width, page.height)) for page in plate._pages] == 2 * [[210, 297]]
    assert min(size_of_lines(figures(plate)[f"plan-{case}"]) for case in ("snow", "crane")) > 70


def test_a_long_beam_leaves_its_diagrams_their_height():
    supports = {
        name: {"at": at, "type": "roller" if at else "pin"} for name, at in zip("ABC", (0, 4.5, 11), strict=True)
    }
    loads = {"point": [[7, 30]], "uniform": [[0, 12.5, 5]]}
    plate = gs.draw({"beam": {"length": 12.5}, "supports": supports, "loads": {"main": loads}})
    *_, moments, shears = figures(plate)["beam"].frames
    assert (43.67 + 41.15) / moments.upward > 25
    assert (40.18 + 22.32) / shears.upward > 25


def test_most_structures_have_a_ratio_that_a_plain_ruler_measures():
    scales = [next(iter(figures(drawn(name)).values())).frames[0].across for name in ALL]
    awkward = [scale for scale in scales if float(f"{scale:e}".partition("e")[0]) not in PLAIN]
    assert len(awkward) < 0.3 * len(scales)


def test_two_load_cases_get_a_page_each_in_the_pdf_and_one_sheet_in_the_other_formats(tmp_path):
    plate = gs.draw(TWO_WINDS)
    left, right = (figures(plate)[f"truss-wind_{side}"] for side in ("left", "right"))
    assert size_of_bars(left) == pytest.approx(size_of_bars(right))
    assert size_of_bars(left) > 90
    pages = PdfReader(io.BytesIO(plate.pdf())).pages
    assert [sorted(round(float(side) / 72 * 25.4) for side in page.mediabox[2:]) for page in pages] == 2 * [[210, 297]]
    for suffix in ("svg", "png", "dxf"):
        assert [path.name for path in plate.save(tmp_path / f"roof.{suffix}")] == [f"roof.{suffix}"]
    assert re.search(r'viewBox="0 0 (420 297|297 420)"', plate.svg())
    on_sheet = Plate(plate.svg()).figures
    boxes = [box_of(line.start for line in on_sheet[f"truss-wind_{side}"].strokes) for side in ("left", "right")]
    assert boxes[0].high.real < boxes[1].low.real or boxes[0].low.imag > boxes[1].high.imag


def test_tables_side_by_side_have_their_titles_in_line():
    tables = [block for block in gs.draw(TWO_WINDS)._pages[-1].blocks if "data-table" in block.marks]
    left, right = (block.box.high + block.shift for block in tables)
    assert left.real < right.real
    assert left.imag == pytest.approx(right.imag)


def test_a_given_paper_takes_a_second_page_rather_than_a_second_file():
    plate = gs.draw(starter("masonry-dome"), paper="A4")
    assert (plate.sheets, len(plate._pages)) == (1, 2)


def test_a_figure_that_is_drawn_alone_or_left_blank_has_the_bars_that_it_leaves_to_others_on_its_plate():
    model = king_post(loads={"snow": {"C": [0, -10]}, "crane": {"D": [0, -11]}, "ice": {"C": [0, -9]}})
    assert [has_bar for _, has_bar in stated_scales(figures(gs.draw(model))["plan-ice"])] == [False]
    alone = figures(gs.draw(model, figure="plan-ice"))["plan-ice"]
    assert [has_bar for _, has_bar in stated_scales(alone)] == [True]
    blank = figures(gs.draw(model, worksheet=True))["plan-ice"]
    assert [has_bar for _, has_bar in stated_scales(blank, GIVEN)] == [True]


def test_lengths_that_are_also_read_as_stresses_take_the_ratios_that_make_those_plain():
    ladder = ladder_of([LENGTH], Look(STYLES["engraved"], "en", Units()), readings=[4.0])
    assert [10 * 4 * ladder.scale(rung) for rung in range(8, 12)] == pytest.approx([4, 5, 10, 20])


def test_the_steps_of_the_scales_are_those_of_the_look():
    ladder = ladder_of([FORCE], Look(STYLES["engraved"], "en", Units(), scale_steps=(1.0, 3.0)))
    assert [ladder.scale(rung) for rung in range(-1, 3)] == [0.3, 1, 3, 10]


def test_an_orderly_packing_has_no_stack_before_the_end_of_a_row():
    low, tall, room = [[40 + 20j]], [[40 + 45j]], 90 + 50j
    assert pack([low, low, tall], room)
    assert not pack([low, low, tall], room, is_orderly=True)
    assert pack([tall, low, low], room, is_orderly=True)

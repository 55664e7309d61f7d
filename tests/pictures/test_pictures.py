"""A written plate of every method, taken as its reader takes it: with a ruler, the printed scale and the table."""

import io
import math
import re

import pytest
import reader
import shapely
from PIL import Image
from reader import RULER, Plate, gap, number, xy
from specimens import (
    BODIES,
    CREMONA,
    KERNS,
    LEFT_RIGHT,
    LETTERED,
    PLANE_TRUSSES,
    PLATES,
    THROUGH_POINTS,
    TRIPODS,
    as_in_table,
    cross,
    drawn,
    each,
    loads_of,
    measures,
    model_of,
    reaction,
    read,
    size_written_at,
    structure_of,
    way,
)
from student import printed

import graphostatik as gs

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")
THOUSANDTHS = {"mm": 1000, "mrad": 1000}  # in which small results are lettered


# What holds on every plate


@each(*PLATES)
def test_the_table_gives_each_result_with_its_sign(name):
    model, options = PLATES[name]
    results = gs.compare(model, **{key: value for key, value in options.items() if key not in ("style", "names")}).rows
    truths = {as_in_table(row.name): row.analytic for row in results}
    for joint in (row.name[:-2] for row in results if row.name.endswith(".y") and row.name[:-2] + "y" in truths):
        x, y = truths.get(f"{joint}x", 0), truths[f"{joint}y"]
        truths |= {f"x{joint}": x, f"y{joint}": y}  # of a joint whose place was sought
        truths |= {} if x else {f"R{joint}": y}  # of a beam
        truths |= {f"{joint} size": math.hypot(x, y), f"{joint} angle": math.degrees(math.atan2(y, x)) % 360}
    if name == "elastic line":  # a slope at a support goes by that one's letter
        truths |= {f"φ{key}": truths[f"φ({own['at']})"] for key, own in model["supports"].items()}
    plate = printed(model, provenance=True, **options) if name == "kern" else read(name)  # a handout has only corners
    rows = plate.rows()
    assert len(rows) > 2
    for row in rows:
        for column in ("drawn", "calculated"):
            value, rounding = number(row[column])
            truth = truths[row["Name"]] * THOUSANDTHS.get(row.get("Unit"), 1)
            assert value == pytest.approx(truth, abs=1.001 * rounding or 1e-3), row


@each(*PLATES)
def test_each_scale_bar_is_as_long_as_its_statement_says(name):
    bars = [bar for figure in read(name).figures.values() for bar in figure.scale_bars()]
    stated = {label.text for figure in read(name).figures.values() for label in figure.statements}
    assert bars
    assert {statement for statement, _, _ in bars} == stated
    for statement, length, end in bars:
        if statement.startswith("1 cm = "):
            assert statement.split()[-1] == end.split()[-1]
            per_millimetre = number(statement[7:]).value / 10
        else:
            paper, nature = (number(part).value for part in statement.removeprefix("w: ").split(" : "))
            per_millimetre = nature / paper / {"m": 1000, "cm": 10, "mm": 1}[end.split()[-1]]
        assert length * per_millimetre == pytest.approx(number(end).value, rel=1e-3)


@each(*PLATES)
def test_each_name_stands_at_its_line(name):
    plate = read(name)
    numbers = {row["Name"]: row.get("No.") or row["Name"] for row in plate.rows()}
    for figure in plate.figures.values():
        for label in (label for label in figure.labels if label.bars):
            for bar in label.bars:
                lines = [line for line in figure.strokes if bar in (line.get("bar"), line.get("force"))]
                lines = [line for line in figure.marked("aside") if line.get("aside") == bar] or lines
                lines = [line for line in figure.marked("conjugate") if line.get("conjugate") == bar] or lines
                assert not lines or any(figure.names(label, line.shape, within=3) for line in lines), label.text
                if lines and bar in numbers and name != "schwedler":
                    assert numbers[bar] in re.split(r", | = ", label.text.strip("()").replace("S'", ""))
        for leader in figure.marked("leader"):
            ends_at = [label for label in figure.labels if gap(label.box, leader.end) < 1]
            assert leader.get("leader").split("|") in [label.bars for label in ends_at]


@each(*PLATES)
def test_the_png_shows_what_the_svg_does(name):
    picture = Image.open(io.BytesIO(drawn(name).png(dpi=76.2))).convert("L")
    first_sheet = reader.Plate(drawn(name).svg())
    heads = [arrow.end - 1.5 * way(arrow) for f in first_sheet.figures.values() for arrow in f.marked_arrows("load")]
    inks = [picture.getpixel((int(3 * head.real), int(-3 * head.imag))) for head in heads]
    assert inks or name in ("arch", "masonry dome", "inertia", "inertia circle", *KERNS)
    assert all(ink < 160 for ink in inks)


# The structure


@each(*PLANE_TRUSSES)
def test_the_truss_is_the_models_at_the_printed_scale_with_all_its_names(name):
    figure, given = structure_of(read(name)), model_of(name).structure
    (ratio,) = figure.ratios
    assert {line.get("bar") for line in figure.marked("bar")} == set(given.bar)
    for line in figure.marked("bar"):
        start, end = line.get("bar").split("-")
        run = complex(*given.joints[end]) - complex(*given.joints[start])
        assert line.run * ratio / 1000 == pytest.approx(run, abs=RULER * ratio / 1000)
        assert (figure.point(start), figure.point(end)) == (line.start, line.end)
    named = {bar for label in figure.labels for bar in label.bars}
    assert named == (set() if name == "funicular of a truss" else set(given.bar))


@each(*PLANE_TRUSSES, *BODIES, "beam")
def test_the_arrows_on_the_structure_balance(name):
    plate = read(name)
    figure = structure_of(plate)
    forces = []
    for arrow in figure.marked_arrows("load"):
        # A body's loads have their sizes in the force polygon alone.
        size = abs(complex(*loads_of(name)[arrow.get("load")])) if name in BODIES else size_written_at(figure, arrow)
        forces.append((arrow.end, size * way(arrow)))
    for arrow in figure.marked_arrows("reaction"):
        joint = arrow.get("reaction")
        assert way(arrow) == pytest.approx(reaction(plate, joint) / abs(reaction(plate, joint)), abs=5e-3)
        assert any(figure.names(label, arrow.shape, within=3) for label in figure.lettered(f"R{joint}"))
        forces.append((arrow.end, abs(reaction(plate, joint)) * way(arrow)))
    largest = max(abs(force) for _, force in forces)
    reach = max(abs(at - forces[0][0]) for at, _ in forces)
    assert len(forces) > 2
    assert abs(sum(force for _, force in forces)) < 3e-3 * largest
    assert abs(sum(cross(at - forces[0][0], force) for at, force in forces)) < 3e-3 * largest * reach


@each(*PLANE_TRUSSES, *BODIES, "resultant")
def test_each_load_points_its_way_and_its_shaft_runs_from_tail_to_head(name):
    figure = structure_of(read(name))
    loads = {joint: complex(*load) for joint, load in loads_of(name).items()}
    for lines in (figure.marked_arrows("load"), figure.marked("load")):
        ways = {line.get("load"): way(line) for line in lines}
        assert ways == pytest.approx({joint: load / abs(load) for joint, load in loads.items()}, abs=1e-3)
    assert [way(line) for line in figure.marked("reaction")] == pytest.approx(
        [way(arrow) for arrow in figure.marked_arrows("reaction")], abs=1e-3
    )


@each(*PLANE_TRUSSES, *BODIES, "beam", *TRIPODS, "schwedler")
def test_a_roller_has_rollers_and_a_pin_has_none(name):
    plate, given = read(name), model_of(name).structure
    figure = structure_of(plate)
    if name == "beam":
        kinds = {joint: support.kind for joint, support in given.supports.items()}
    elif name in THROUGH_POINTS:
        kinds = {"A": "pin", "B": "pin"}
    else:
        freedoms = 3 if name in (*TRIPODS, "schwedler") else 2
        kinds = {joint: "pin" if len(ways) == freedoms else "roller" for joint, ways in given.supports.items()}
    symbols = {own.get("data-support"): own for own in figure.elements("polygon") if own.get("data-support")}
    assert set(symbols) == ({"A"} if name == "schwedler" else set(kinds))
    wheels = [reader.corners(wheel)[0] for wheel in figure.elements("circle") if wheel.get("r") == "0.6"]
    for joint, symbol in symbols.items():
        tip, left, right = reader.corners(symbol)
        under = [wheel for wheel in wheels if abs(wheel - (left + right) / 2) < 2]
        assert (symbol.get("data-kind"), len(under)) == (kinds[joint], 3 if kinds[joint] == "roller" else 0)
        assert min(gap(label.box, tip) for label in figure.lettered(joint)) < 9
        if kinds[joint] == "roller" and name != "schwedler":  # it rolls square to its reaction
            held = reaction(plate, joint)
            assert ((right - left) * held.conjugate()).real == pytest.approx(0, abs=0.02 * abs(held))


# Ritter's plate for named bars has a plain truss and no force polygon.
WITH_POLYGONS = [own for own in PLANE_TRUSSES if not own.startswith("ritter")]


@each(*(own for own in WITH_POLYGONS if own != "funicular of a truss"), *TRIPODS, "schwedler", "mueller-breslau")
def test_each_line_has_the_style_that_the_legend_gives_its_sign(name):
    plate = read(name)
    meanings = {pen: words for words, pen in plate.legend.items() if words in ("Tension", "Compression", "Unstressed")}
    assert len(meanings) == len(plate.legend.keys() & {"Tension", "Compression", "Unstressed"})
    seen = set()
    are_arrows = name.startswith("culmann's")  # their heads give their senses, and other programs read their class
    aside = {line.get("aside"): line for figure in plate.figures.values() for line in figure.marked("aside")}
    for own in (line for figure in plate.figures.values() for line in figure.marked("bar") + figure.marked("force")):
        bar = own.get("bar") or own.get("force")
        line = aside.get(own.get("force"), own)
        is_setting = name in ("schwedler", "mueller-breslau") and line.pen not in meanings
        is_cut_off = name.startswith("culmann's") and bar not in plate.drawn
        if not is_setting and not is_cut_off:
            force = plate.value(bar)
            meaning = own.element.get("class").title() if are_arrows and own.get("force") else meanings[line.pen]
            seen.add(meaning)
            assert meaning == ("Tension" if force > 0 else "Compression" if force < 0 else "Unstressed")
    assert "Compression" in seen
    assert "Tension is positive" in plate.words


@each("cremona", "cremona in colour")
def test_a_strut_is_heavier_than_a_tie_even_in_a_photocopy(name):
    plate = read(name)
    border = plate.borders[0]
    widths = {}
    for words in ("Tension", "Compression"):
        (label,) = border.lettered(words)
        lines = [line for line in border.elements("line") if abs(reader.corners(line)[1] - label.start) < 3]
        widths[words] = sum(float(line.get("stroke-width")) for line in lines)
    assert widths["Compression"] > 1.5 * widths["Tension"]


# The forces


@each(*CREMONA, "culmann's section", *TRIPODS[:2], "schwedler", "mueller-breslau")
def test_a_bars_force_measured_with_the_printed_scale_is_the_one_in_the_table(name):
    plate, measured = read(name), set()
    for figure in plate.figures.values():
        for line in (line for line in figure.marked("force") if line.get("view") in (None, "true")):
            assert measures(abs(line.run), figure.scales("kN"), plate.drawn[line.get("force")]), line.get("force")
            assert float(line.get("force-scale")) in map(pytest.approx, figure.scales("kN"))
            measured.add(line.get("force"))
    stressed = {bar for bar, printed in plate.drawn.items() if "-" in bar and printed.value}
    assert measured == stressed or (name == "culmann's section" and measured)


@each(*LETTERED)
def test_each_bar_lies_between_the_two_spaces_whose_points_its_force_joins(name):
    plate = read(name)
    figure, plan = plate.figures["truss"], plate.figures["plan"]
    bars = {line.get("bar"): line for line in figure.marked("bar")}
    faces = shapely.get_parts(shapely.polygonize([line.shape for line in bars.values()]))
    letters = [label for label in figure.labels if re.fullmatch(r"[a-z]\d?", label.text)]
    places = {label.text: (*figure.anchors(label), complex(*label.box.centroid.coords[0]))[0] for label in letters}
    inner = {letter: face for letter, at in places.items() for face in faces if gap(face, at) == 0}
    points = {letter: at for at, names in plan.lettered_rings for letter in names}
    assert len(inner) == len({face.wkt for face in inner.values()}) == len(faces)
    assert set(places) == set(points) - {"O"}
    borders = {row["Name"]: row["Points"].split("–") for row in plate.rows() if row.get("Points")}
    for letter in {letter for pair in borders.values() for letter in pair} - set(inner):
        assert letter in borders[min(bars, key=lambda bar: gap(bars[bar].shape, places[letter]))]
    for row in (row for row in plate.rows() if row.get("Points")):
        bar, (first, second) = bars[row["Name"]], row["Points"].split("–")
        middle = (bar.start + bar.end) / 2
        sides = [
            {letter for letter, face in inner.items() if gap(face, middle + k * way(bar)) == 0} for k in LEFT_RIGHT
        ]
        assert sides[0] | sides[1] == {first, second} & set(inner)
        # Clockwise round the bar's first joint, its force runs from the space on its left to that on its right.
        left, right = (first, second) if first in sides[0] or second in sides[1] else (second, first)
        pull = (points[right] - points[left]) * plan.scales("kN")[0] / way(bar)
        assert pull == pytest.approx(plate.value(row["Name"]), abs=0.1 * plan.scales("kN")[0])


@each(*LETTERED)
def test_each_letter_of_the_force_plan_stands_at_its_point(name):
    plan = read(name).figures["plan"]
    for at, letters in plan.lettered_rings:
        for label in plan.lettered(letters[0]):
            assert plan.names(label, shapely.Point(xy(at)), within=3.6)


@each(*WITH_POLYGONS, "culmann's three lines", "funicular on three lines", "beam")
def test_the_reactions_in_the_force_polygon_measure_as_in_the_table(name):
    plate = read(name)
    shown = plate
    if name == "culmann's section":  # its plate leaves that polygon off
        shown = Plate(gs.draw(model_of(name), method="culmann", figure="reactions").svg())
    for joint in model_of(name).structure.supports:
        measured = [
            figure.to_ring(arrow).run * scale
            for figure in shown.figures.values()
            for scale in figure.scales("kN")
            for arrow in figure.beside(f"R{joint}", figure.arrows)
        ]
        assert reaction(plate, joint) in [pytest.approx(force, rel=3e-3) for force in measured]

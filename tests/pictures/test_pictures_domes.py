"""The plates of domes, spires and masonry, as their reader takes them."""

import re
from functools import cache

import pytest
import reader
from reader import RULER
from specimens import (
    each,
    measures,
    read,
    starter,
    structure_of,
    way,
)
from student import printed as as_handout
from tracing import HEAVY

pytestmark = pytest.mark.filterwarnings("ignore:.*nearly a mechanism")


@cache
def free_arch():
    """Without abutments, each limit line has a page."""
    model = starter("arch")
    del model["arch"]["abutment"]
    return as_handout(model)


def test_each_poles_distance_is_the_tables_thrust_and_its_line_has_the_legends_style():
    plate = free_arch()
    for key, letter, words in (("plan", "Omin", "least"), ("greatest-plan", "Omax", "greatest")):
        plan = plate.figures[key]
        weights = [arrow for arrow in plan.arrows if arrow.pen[1] == HEAVY][-16:]
        load_line = weights[0].start.real
        assert [way(arrow) for arrow in weights] == pytest.approx([-1j] * 16)
        pole, pen = plan.point(letter), plate.legend[f"Line of {words} thrust"]
        assert measures(load_line - pole.real, plate.figures["plan"].scales("kN"), plate.drawn[f"H{letter[1:]}"])
        outer_rays = [line for line in plan.strokes if line.pen == pen and line.start == pole]
        assert [line.end.imag for line in outer_rays] == pytest.approx([weights[0].start.imag, weights[-1].end.imag])


@each("masonry dome")
def test_the_domes_diagrams_and_ring_pushes_measure_as_in_the_table(name):
    plate = read(name)
    membrane, plan = plate.figures["membrane"], plate.figures["plan"]
    (scale,) = membrane.scales("kN/m")
    curves = [reader.corners(line) for line in membrane.elements("polyline") if line.get("stroke-width") == "0.25"]
    for letter, (axis, *tips, _) in zip("TR", curves, strict=True):
        forces = [printed.value for key, printed in plate.drawn.items() if re.fullmatch(rf"{letter}\d+", key)]
        assert [(tip - axis).real * scale for tip in tips[-len(forces) :]] == pytest.approx(forces, abs=0.1)
    pushes = {key: printed for key, printed in plate.drawn.items() if re.fullmatch(r"h\d+", key) and printed.value}
    assert len(pushes) > 2
    for key, printed in pushes.items():
        assert any(measures(abs(line.run), plan.scales("kN"), printed) for line in plan.beside(key))


@each("four-sided spire", "eight-sided spire")
def test_the_force_plans_of_a_spire_measure_as_in_the_table(name):
    plate = read(name)
    endings = {"cremona": " without the cross", "substitute": " substitute apex", "face": ""}
    measured = 0
    for key, ending in endings.items():
        plan = plate.figures.get(f"{key}-plan")
        for label in (label for label in plan.labels if label.bars) if plan else ():
            for bar, letters in zip(label.bars, label.text.replace("𝔖", "T").split(", "), strict=True):
                if letters.isdigit():  # a bar of the substitute apex alone, which is no result
                    continue
                (line,) = [line for line in plan.marked("force") if line.get("force") == bar]
                printed = plate.drawn[letters + ending]
                assert measures(abs(line.run), plan.scales("kN"), printed)
                seen = next((own for own in plan.marked("aside") if own.get("aside") == bar), line)
                assert abs(seen.run - line.run) < 0.05
                assert seen.pen == plate.legend["Tension" if printed.value > 0 else "Compression"]
                measured += 1
    assert measured > 4


@each("schwedler")
def test_the_meridians_arrows_and_its_load_line_balance(name):
    plate = read(name)
    meridian, plan = structure_of(plate), plate.figures["plan"]
    assert [way(arrow) for arrow in meridian.marked_arrows("load")] == pytest.approx([-1j, -1j])
    assert [way(arrow) for arrow in meridian.marked_arrows("reaction")] == pytest.approx([1j])
    runs = [plan.to_ring(arrow).run for arrow in plan.arrows]
    assert sum(runs) == pytest.approx(0, abs=RULER)
    assert measures(max(run.imag for run in runs), plan.scales("kN"), plate.drawn["Az"])


@each("four-sided spire", "eight-sided spire")
def test_the_elevation_of_a_spire_stands_under_its_apex(name):
    figure = read(name).figures["elevation"]
    tips = [end for line in figure.marked("bar") for end in (line.start, line.end)]
    assert max(tips, key=lambda tip: tip.imag) == pytest.approx(figure.point("C"), abs=RULER)


@pytest.mark.parametrize(("home", "key", "letter"), [("arch", "plan", "Omin"), (*["greatest-plan"] * 2, "Omax")])
def test_the_plate_shows_how_each_pole_is_found(home, key, letter):
    """Each closing line has its parallel through the trial pole. From its end, a parallel to a chord leads on."""
    plate = free_arch()
    arch, plan = plate.figures[home], plate.figures[key]
    pen = plate.legend["Closing line"]
    from_trial = [line for line in plan.strokes if line.pen == pen and line.start == plan.point("O'")]
    assert len(from_trial) == 2
    to_pole = [line for line in plan.strokes if line.end == plan.point(letter) and line.pen[2]]
    assert [line.start.imag for line in to_pole] == pytest.approx([line.end.imag for line in from_trial], abs=RULER)
    closing = [line for line in arch.strokes if line.pen == pen and line not in from_trial]
    assert [-way(line) for line in from_trial] == pytest.approx([way(line) for line in closing], abs=1e-3)
    dashed = [line for line in arch.strokes if line.pen == to_pole[0].pen and line not in to_pole]
    chords = [line for line in dashed if {line.start, line.end} <= set(arch.rings)]
    assert [-way(line) for line in to_pole] == pytest.approx([way(line) for line in chords], abs=1e-3)

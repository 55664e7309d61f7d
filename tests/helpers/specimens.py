"""A plate of every method, and what the tests of pictures share."""

import math
import re
import warnings
from functools import cache

import pytest
import reader
from kit import king_post, truss
from reader import RULER

import graphostatik as gs
from graphostatik.reading.decoding import parse
from graphostatik.wording import catalogue, plain, say


def starter(form, **changes):
    return parse(gs.new(form)) | changes


# Lopsided, so that no mirror image or swap of two names can pass for the truth.
ROOF = {
    "form": {"type": "english", "span": 12, "rise": 3.5, "panels": 4},
    "loads": {"main": {"T1": [3, -8], "T2": [0, -12], "T3": [0, -5]}},
}
GIRDER = {"form": {"type": "pratt", "span": 12, "rise": 2.5, "panels": 4}, "loads": {"main": {"U1": [2, -14]}}}
CRANE = king_post(supports={"A": "pin", "D": {"roller": 20}}, loads={"main": {"B": [1, -3], "C": [0, -2]}})
TRIPOD = truss(
    {"A": [0, 0, 0], "B": [5, 1, 0], "C": [1, 4, 0], "S": [2.2, 1.6, 4]},
    "S-A S-B S-C",
    dict.fromkeys("ABC", "pin"),
    {"S": [9, 2, -6]},
)
FRAME = {
    "points": {"A": [0, 0], "W": [0, 2], "G": [0, 4], "F": [3, 4], "E": [6, 4], "B": [6, 0]},
    "loads": {"main": {"W": [10, 0], "F": [0, -20]}},
    "funicular": {"through": ["A", "G", "B"], "outline": ["A", "W", "G", "F", "E", "B"]},
}
BEAM = {
    "beam": {"length": 9},
    "supports": {"A": {"at": 0, "type": "pin"}, "B": {"at": 5, "type": "roller"}},
    "loads": {"main": {"point": [[2, 6], [9, 11]]}},
}
DOME = {
    "form": {"type": "schwedler", "sides": 6, "rings": [[2, 4], [4.5, 2.6], [6, 0]]},
    "zones": {"live": 1.3},
    "loads": {"side": {"1": [1, 0.5, -4], "2'": [0, 0, -3]}},
}
BOWSTRING = {
    "form": {"type": "pratt", "span": 15, "rise": 3, "panels": 5},
    "loads": {"main": {"U1": [0, -14], "U2": [0, -9], "U3": [0, -20], "U4": [0, -6]}},
    "wanted": {"unstressed": ["diagonals"], "free": {"T1": "y", "T3": "y", "T4": "y"}},
}
ONE_FORCE = {
    "form": {"type": "english", "span": 12, "rise": 2, "panels": 4},
    "loads": {"main": {"T1": [0, -8], "T2": [0, -12], "T3": [0, -5]}},
    "wanted": {"forces": {"tie": 18}, "unstressed": ["diagonals"], "free": {"tie": "xy"}},
}
IDLE_RINGS = {
    "form": {"type": "schwedler", "sides": 6, "rings": [[2, 4], [4.5, 2.6], [6, 1.5], [8, 0]]},
    "zones": {"dead": 1.3, "lantern": 12},
    "wanted": {"unstressed": ["ring2", "ring3"], "free": {"ring2": "z", "ring3": "z"}},
}
DIAGONAL_VAULT = {
    "cross_vault": {"spans": [6, 5], "rise": 2, "load": 5, "courses": "diagonal", "edge_rises": [1.8, 1.5]}
}
TRAVELLED = {
    "dead": {"U1": [0, -6], "U2": [0, -9], "U3": [0, -5]},
    "live": {"U1": [0, -20], "U2": [0, -26], "U3": [0, -14]},
}
ANGLE = {"outline": [[0, 0], [140, 0], [140, 60], [60, 60], [60, 120], [0, 120]]}
IN_CM = {"units": {"length": "cm", "force": "kN"}}
PLATES = {
    "cremona": (ROOF, {"names": "both"}),
    "cremona by numbers": (ROOF, {}),
    "cremona in colour": (CRANE, {"style": "colour", "names": "both"}),
    "cremona with three hinges": (starter("three-hinged"), {"case": "wind_left", "names": "both"}),
    "cremona on a wall": (starter("cantilever"), {"case": "snow", "names": "both"}),
    "funicular of a truss": (ROOF, {"method": "funicular"}),
    "culmann's section": (ROOF, {"method": "culmann"}),
    "ritter": (ROOF, {"method": "ritter", "bars": ["T1-U2"]}),
    "ritter between parallel chords": (GIRDER, {"method": "ritter", "bars": ["T1-U2"]}),
    "envelope": (ROOF | {"loads": {"dead": ROOF["loads"]["main"], "wind": {"T1": [9, 14]}}}, {"method": "envelope"}),
    "girder with parallel chords": (GIRDER | {"loads": TRAVELLED}, {"method": "girder"}),
    "girder with a curved chord": (
        {"form": {"type": "sickle", "span": 12, "rise": 3, "camber": 0, "panels": 4}, "loads": TRAVELLED},
        {"method": "girder"},
    ),
    "zimmermann": (GIRDER | {"loads": {"main": TRAVELLED["live"]}}, {"method": "zimmermann"}),
    "williot": (ROOF | {"sections": {"E": 2e8, "A": 4e-4}}, {"method": "williot"}),
    "elastic line": (BEAM | {"sections": {"E": 2e8, "I": 1e-4}}, {"method": "elastic-line"}),
    "influence lines of a truss": (ROOF | {"moving": {"train": [30, 50], "spacings": [2]}}, {}),
    "influence lines of a beam": (BEAM | {"moving": {"lines": ["B.y", "M(2)", "Q(2)"], "uniform": 4}}, {}),
    "influence lines of an arch": (starter("three-hinged-arch", moving={"train": 20}), {}),
    "influence lines of a frame": (starter("frame", moving={"train": [30, 50], "spacings": 2, "uniform": 4}), {}),
    "resultant": (starter("forces"), {}),
    "culmann's three lines": (starter("three-lines"), {"method": "culmann"}),
    "funicular on three lines": (starter("three-lines"), {"method": "funicular", "pole": (12, -3)}),
    "cable": (starter("cable"), {}),
    "three-hinged arch": (starter("three-hinged-arch"), {}),
    "three-hinged frame": (FRAME, {}),
    "frame": (starter("frame"), {}),
    "beam": (BEAM, {}),
    "arch": (starter("arch"), {}),
    "retaining wall": (starter("retaining-wall"), {}),
    "masonry dome": (starter("masonry-dome"), {}),
    "cross vault": (starter("cross-vault"), {}),
    "cross vault with diagonal courses": (DIAGONAL_VAULT, {}),
    "mayor": (TRIPOD, {}),
    "culmann in space": (TRIPOD, {"method": "culmann"}),
    "landsberg": (TRIPOD, {"method": "landsberg"}),
    "schwedler": (DOME, {"method": "schwedler", "case": "live"}),
    "mueller-breslau": (DOME, {"method": "mueller-breslau", "case": "side"}),
    "shape with idle diagonals": (BOWSTRING, {}),
    "shape with one force": (ONE_FORCE, {}),
    "shape with idle rings": (IDLE_RINGS, {}),
    "inertia": (starter("cross-section"), {}),
    "inertia circle": (starter("cross-section"), {"method": "inertia-circle"}),
    "kern": (IN_CM | {"cross_section": ANGLE}, {"method": "kern"}),
    "eccentric load": (IN_CM | {"cross_section": ANGLE, "loads": {"main": {"force": -900, "at": [20, 90]}}}, {}),
    "skew load without tension": (
        IN_CM | {"cross_section": ANGLE | {"tension": False}, "loads": {"main": {"force": -900, "at": [95, 25]}}},
        {},
    ),
    "four-sided spire": (starter("spire"), {}),
    "eight-sided spire": (
        {"form": {"type": "spire", "sides": 8, "base": 3, "height": 24, "storeys": 4}, "wind": {"pressure": 1.2}},
        {},
    ),
}
CREMONA = [name for name in PLATES if name.startswith("cremona")]
LETTERED = [name for name in CREMONA if PLATES[name][1].get("names")]
PLANE_TRUSSES = [*CREMONA, "funicular of a truss", "culmann's section", "ritter", "ritter between parallel chords"]
THROUGH_POINTS = ["cable", "three-hinged arch", "three-hinged frame"]
BODIES = ["culmann's three lines", "funicular on three lines", *THROUGH_POINTS]
KERNS = ["kern", "eccentric load", "skew load without tension"]
TRIPODS = ["mayor", "culmann in space", "landsberg"]
SIZE = re.compile(r"(\S+ = )?([\d.]+|\(.*\))( kN)?(, [\d.]+°)?")
ARC = 2.4  # the radius of a load's angle, beyond which its label stands
LEFT_RIGHT = (0.05j, -0.05j)  # a step from a line to either side of it


def each(*names):
    """A plate is drawn once, so its tests stay with one worker."""
    return pytest.mark.parametrize("name", [pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in names])


@cache
def drawn(name):
    model, options = PLATES[name]
    return gs.draw(model, **options)


@cache
def read(name):
    plate = drawn(name)
    return reader.Plate(*(plate.svg(n) for n in range(1, plate.sheets + 1)))


@cache
def exhibit(name):
    """A plate of the gallery. No test's filter may hide its warnings from the others that read it."""
    with warnings.catch_warnings(action="error"):
        return gs.draw(name)


def with_exhibit(name):
    """The mark that keeps a test with the worker which has drawn that plate of the gallery."""
    if name in ("plan-1", "abb-7-12"):
        return pytest.mark.xdist_group("plan-1")
    if name.startswith("abb-"):
        return pytest.mark.xdist_group("dissertation")
    if name.startswith("handbuch-"):
        return pytest.mark.xdist_group("handbuch")
    return pytest.mark.xdist_group(f"exhibit {name}")


def exhibits(*names):
    return pytest.mark.parametrize("name", [pytest.param(name, marks=with_exhibit(name)) for name in names])


@cache
def lesson_of(name):
    return exhibit(name).html()


def model_of(name):
    return gs.load(PLATES[name][0])


def loads_of(name):
    model = model_of(name)
    return model.structure.loads[PLATES[name][1].get("case", model.cases[0])]


def structure_of(plate):
    return next(figure for figure in plate.figures.values() if figure.marked("load"))


def way(stroke):
    return stroke.run / abs(stroke.run)


def cross(a, b):
    return (a.conjugate() * b).imag


def reaction(plate, joint):
    if f"R{joint}" in plate.drawn and "beam" in plate.figures:  # an upright one is listed as a whole
        return 1j * plate.value(f"R{joint}")
    is_level_nil = f"{joint}x" not in plate.drawn and "beam" in plate.figures  # a beam's loads are all upright
    return complex(0.0 if is_level_nil else plate.value(f"{joint}x"), plate.value(f"{joint}y"))


def measures(length, scales, printed):
    """Whether a length on paper is the printed number, at one of the scales under its figure."""
    return any(abs(length * scale - abs(printed.value)) <= RULER * scale + printed.rounding for scale in scales)


def size_written_at(figure, arrow):
    """The number that stands at an arrow's free end, or under the figure by the name that stands there."""
    names = [label for label in figure.labels if re.fullmatch(r"[PF]\d+", label.text)]
    name = min(names, key=lambda own: own.box.distance(arrow.shape), default=None)
    left, low, right, high = arrow.shape.bounds
    is_slanting = min(right - left, high - low) > RULER  # its angle's arc stands between it and its name
    if name and figure.names(name, arrow.shape, within=3 + ARC * is_slanting):
        return stated_size(figure, name.text)
    sizes = [label for label in figure.labels if SIZE.fullmatch(label.text) and not label.bars]
    label = min(sizes, key=lambda own: own.box.distance(arrow.shape))
    assert figure.names(label, arrow.shape, within=3 + ARC * ("°" in label.text))
    return size_in(SIZE.fullmatch(label.text)[2])


def size_in(text):
    """Of a number, or of a pair of components."""
    return math.hypot(*map(float, re.findall(r"-?[\d.]+", text)))


def stated_size(figure, name):
    """From a line such as: P1 = P7 = 5 kN; P2 … P6 = 10 kN."""
    text = " ".join(label.text for label in sorted(figure.labels, key=lambda own: -own.start.imag) if " " in label.text)
    for names, size in re.findall(r"((?:[PF]\d+ [=…] )+)([\d.]+|\(.*?\)) kN", text):
        numbers = [int(digits) for digits in re.findall(r"\d+", names)]
        if int(name[1:]) in (range(numbers[0], numbers[1] + 1) if "…" in names else numbers):
            return size_in(size)
    raise AssertionError(f"no size is stated for {name}")


def as_in_table(name):
    """As the reader calls a result's row, or its cell in the row of a support or an extreme."""
    if name.endswith((".at", "_at")):
        return "place of " + as_in_table("w.max" if name == "w.at" else name[:-3])
    for heading in ("result", "section_result"):
        if f"{heading}.{name}" in catalogue("en"):
            return plain(say(f"{heading}.{name}"))
    for pattern, spelt in _SPELLINGS.items():
        if match := re.fullmatch(pattern, name):
            return match.expand(spelt)
    stem, _, ending = name.rpartition(".")
    return f"{ending} {as_in_table(stem)}" if ending in ("min", "max") else name


_SPELLINGS = {
    r"([MNHw])\.(min|max)": r"\1\2",
    r"(φ|eA|eB)\.(min|max)": r"\1 at H\2",
    r"(.*)\.([xyz])": r"\1\2",
    r"(.*)\.(size|estimate)": r"\1 \2",
    r"(.*)\.moment": r"M\1",
    r"(.*)\.end": r"N\1",
    r"(.*)\.face": r"\1 without the cross",
    r"(.*)\.apex": r"\1 substitute apex",
    r"((.*)-.*)\.([xy])1": r"\2\3 on \1",
    r"(.*-(.*))\.([xy])2": r"\2\3 on \1",
    r"((.*)-.*)\.([NQM])1": r"\3\2 in \1",
    r"(.*-(.*))\.([NQM])2": r"\3\2 in \1",
}

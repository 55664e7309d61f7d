"""An outline lies where the file has it, wherever the model's first point is and however the model is recast."""

import pytest

import graphostatik as gs
from graphostatik.board.marks import Area, Bearing, Pointer, Role, Stroke
from graphostatik.plates.amending import applying

AWAY = 30 + 20j
SECTION = {"E": 2e8, "A": 1e-3, "I": 1e-4}
PINS = {"A": "pin", "B": "pin"}
SIMPLE = {"A": "pin", "B": "roller"}


def placed(**points):
    return {name: [(at + AWAY).real, (at + AWAY).imag] for name, at in points.items()}


def loaded(model, **more):
    """Each model has its one upright load at C."""
    return model | {"loads": {"main": {"C": [0, -10], **more}}}


FREE = loaded({"points": placed(P1=1j, C=2 + 2j, P3=5 + 0j)}, P1=[4, -1], P3=[3, -5])
NUMBERED = {"points": placed(P1=1j, P2=2 + 2j, P3=5), "loads": {"main": {"P1": [4, 1], "P2": [0, -10], "P3": [3, -5]}}}
CONCURRENT = {"points": placed(P1=1j, P2=2 + 2j), "loads": {"main": {"P1": [4, 1], "P2": [0, -10]}}}
BODY = loaded({"points": placed(C=2 + 2j, A=0j, B=6 + 0j), "supports": SIMPLE})
HINGES = placed(C=3 + 2j, A=0j, B=7 + 0j)
ARCH = loaded({"points": HINGES, "funicular": {"through": ["A", "C", "B"], "outline": ["A", "C", "B"]}})
CABLE = loaded({"points": placed(B=7 + 0j, C=3 - 2j, A=0j), "funicular": {"through": ["A", "C", "B"]}})
TRUSS = loaded({"joints": HINGES, "bars": ["A-C", "C-B", "A-B"], "supports": SIMPLE})
STIFF = {"bars": {"all": ["A-C", "C-B"]}, "stiff": True}
FRAME = loaded({"joints": HINGES, "supports": SIMPLE} | STIFF)
HINGED = loaded({"joints": HINGES, "supports": PINS, "hinges": {"A-C": "C"}} | STIFF)
ROW = loaded({"joints": placed(B=7 + 0j, C=3 + 0j, A=0j), "supports": SIMPLE} | STIFF)
BEAM = {
    "beam": {"length": 7},
    "supports": {"B": {"at": 6, "type": "roller"}, "A": {"at": 1, "type": "pin"}},
    "loads": {"main": {"point": [[3, 10]]}},
}


def first_marks(model, corner, method, monkeypatch):
    """Of the figure that has the outline."""
    seen = []
    outlined = applying.outlined
    monkeypatch.setattr(applying, "outlined", lambda *given: seen.append(outlined(*given)) or seen[-1])
    x, y = corner
    gs.draw(model | {"outline": [[x, y], [x + 1, y], [x, y + 1]]}, method=method)
    parts = ([entry.mark for entry in item.figure.parts[0].entries] for item in seen[-1].figures)
    return next(marks for marks in parts if getattr(marks[0], "role", None) == Role.BACKDROP)


def first_corner(marks):
    return next(mark.points[0] for mark in marks if isinstance(mark, Stroke) and mark.role == Role.BACKDROP)


CASES = {
    "free forces": (FREE, None),
    "numbered forces": (NUMBERED, None),
    "concurrent forces": (CONCURRENT, None),
    "body": (BODY, None),
    "cable": (CABLE, None),
    "arch": (ARCH, None),
    "arch as frame": (ARCH, "frame"),
    "truss": (TRUSS, None),
    "truss by a funicular": (TRUSS, "funicular"),
    "frame": (FRAME, None),
    "frame as arch": (HINGED, "funicular"),
    "bars as beam": (ROW, "funicular"),
    "bars as bent beam": (ROW | {"sections": {"all": SECTION}}, "elastic-line"),
    "beam": (BEAM, None),
    "beam as frame": (BEAM, "frame"),
}


@pytest.mark.parametrize(("model", "method"), CASES.values(), ids=CASES)
def test_an_outline_that_begins_at_a_load_is_drawn_from_that_load(model, method, monkeypatch):
    places = model.get("points") or model.get("joints") or {"C": [3, 0]}
    marks = first_marks(model, places.get("C") or places["P2"], method, monkeypatch)
    load = next(own for own in marks if isinstance(own, Pointer) and own.role == Role.LOAD and not own.direction.real)
    assert first_corner(marks) == pytest.approx(load.at)


@pytest.mark.parametrize("model", [ARCH, HINGED, ROW, TRUSS], ids=["arch", "frame", "bars", "truss"])
def test_an_outline_keeps_to_the_supports_over_influence_lines(model, monkeypatch):
    marks = first_marks(model, [AWAY.real, AWAY.imag], "influence", monkeypatch)
    left = min((own.at for own in marks if isinstance(own, Bearing)), key=lambda at: at.real)
    assert first_corner(marks) == pytest.approx(left)


@pytest.mark.parametrize("method", ["inertia", "kern"])
def test_an_outline_keeps_to_a_cross_section_that_stands_elsewhere(method, monkeypatch):
    model = {"cross_section": {"outline": [[30, 20], [34, 20], [34, 22], [30, 26]]}}
    marks = first_marks(model, [30, 20], method, monkeypatch)
    corners = [at for own in marks if isinstance(own, Area) and own.role == Role.MASONRY for at in own.outline]
    assert first_corner(marks) == pytest.approx(complex(min(at.real for at in corners), min(at.imag for at in corners)))

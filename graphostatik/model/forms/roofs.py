"""The named forms of plane trusses, from span, rise and panels. A is the left eave and B the right."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik import limits
from graphostatik.model.supports import PIN, ROLLER, Support
from graphostatik.plane import RIGHT, UP, Line, Point, meet

Pair = tuple[str, str]


class Size(NamedTuple):
    span: float
    rise: float
    panels: int
    camber: float  # of the tie above the eaves, at mid-span


class Outline(NamedTuple):
    joints: Mapping[str, Point]
    bars: Mapping[str, Sequence[Pair]]
    supports: Mapping[str, Support] = {"A": PIN, "B": ROLLER}


def _chord(*joints: str) -> list[Pair]:
    return list(pairwise(joints))


def _two_chords(size: Size, shape: Callable[[float], float]) -> Outline:
    """Two chords that meet at the eaves, with posts, and diagonals that fall toward the middle."""
    n = size.panels
    joints = {"A": 0j, "B": complex(size.span)}
    for letter, height in (("T", size.rise), ("U", size.camber)):
        joints |= {f"{letter}{i}": complex(size.span * i / n, height * shape(i / n)) for i in range(1, n)}
    top, bottom = (["A", *(f"{letter}{i}" for i in range(1, n)), "B"] for letter in "TU")
    diagonals = [(top[i], bottom[i + 1]) if i < n / 2 else (top[i + 1], bottom[i]) for i in range(1, n - 1)]
    posts = list(zip(top[1:-1], bottom[1:-1], strict=True))
    return Outline(joints, {"rafters": _chord(*top), "tie": _chord(*bottom), "diagonals": diagonals, "posts": posts})


def _english(size: Size) -> Outline:
    return _two_chords(size, lambda t: 1 - abs(2 * t - 1))


def _sickle(size: Size) -> Outline:
    return _two_chords(size, lambda t: 4 * t * (1 - t))


def _king_post(size: Size) -> Outline:
    half = size.span / 2
    joints = {"A": 0j, "B": complex(size.span), "C": complex(half, size.rise), "D": complex(half, size.camber)}
    return Outline(joints, {"rafters": _chord("A", "C", "B"), "tie": _chord("A", "D", "B"), "post": [("C", "D")]})


def _mirrored(left: Mapping[str, Point], twins: Mapping[str, str], span: float) -> dict[str, Point]:
    return dict(left) | {twin: span - left[name].conjugate() for name, twin in twins.items()}


def _german(size: Size) -> Outline:
    king = _king_post(size)
    joints = _mirrored({**king.joints, "T1": king.joints["C"] / 2}, {"T1": "T2"}, size.span)
    bars = {**king.bars, "rafters": _chord("A", "T1", "C", "T2", "B"), "struts": [("T1", "D"), ("T2", "D")]}
    return Outline(joints, bars)


def _queen_post(size: Size) -> Outline:
    third = size.span / 3
    left = {"A": 0j, "C": complex(size.span / 2, size.rise), "T1": complex(third, size.rise * 2 / 3)}
    joints = _mirrored(left | {"U1": complex(third, size.camber)}, {"A": "B", "T1": "T2", "U1": "U2"}, size.span)
    bars = {
        "rafters": _chord("A", "T1", "C", "T2", "B"),
        "tie": _chord("A", "U1", "U2", "B"),
        "collar": [("T1", "T2")],
        "posts": [("T1", "U1"), ("T2", "U2")],
        "diagonals": [("T1", "U2")],  # without it the middle panel of a pin-jointed truss would sway
    }
    return Outline(joints, bars)


def _polonceau(size: Size) -> Outline:
    ridge = complex(size.span / 2, size.rise)
    foot = meet(Line(ridge / 2, ridge * UP / abs(ridge)), Line(size.camber * UP, RIGHT))
    assert foot is not None  # a rafter is never vertical, so its normal is never level
    left = {"A": 0j, "C": ridge, "T1": ridge / 2, "U1": foot}
    joints = _mirrored(left, {"A": "B", "T1": "T2", "U1": "U2"}, size.span)
    bars = {
        "rafters": _chord("A", "T1", "C", "T2", "B"),
        "tie": _chord("A", "U1", "U2", "B"),
        "struts": [("T1", "U1"), ("T2", "U2")],
        "braces": _chord("U1", "C", "U2"),
    }
    return Outline(joints, bars)


def _compound_polonceau(size: Size) -> Outline:
    simple = _polonceau(size).joints
    ridge, foot = simple["C"], simple["U1"]
    left = {"A": 0j, "C": ridge, "T1": ridge / 4, "T2": ridge / 2, "T3": ridge * 0.75}
    left |= {"U1": foot / 2, "E": foot, "V1": (foot + ridge) / 2}
    twins = {"A": "B", "T3": "T4", "T2": "T5", "T1": "T6", "E": "F", "U1": "U2", "V1": "V2"}
    bars = {
        "rafters": _chord("A", "T1", "T2", "T3", "C", "T4", "T5", "T6", "B"),
        "tie": _chord("A", "U1", "E", "F", "U2", "B"),
        "struts": [("T1", "U1"), ("T2", "E"), ("T3", "V1"), ("T4", "V2"), ("T5", "F"), ("T6", "U2")],
        "braces": _chord("U1", "T2", "V1") + _chord("E", "V1", "C", "V2", "F") + _chord("V2", "T5", "U2"),
    }
    return Outline(_mirrored(left, twins, size.span), bars)


def _pratt(size: Size) -> Outline:
    return _two_chords(size._replace(camber=0), lambda _: 1)


def _howe(size: Size) -> Outline:
    pratt = _pratt(size)
    rising = [("U" + top[1:], "T" + bottom[1:]) for top, bottom in pratt.bars["diagonals"]]
    return pratt._replace(bars={**pratt.bars, "diagonals": rising})


def _warren(size: Size) -> Outline:
    n, bay = size.panels, size.span / size.panels
    top, bottom = [f"T{i}" for i in range(1, n + 1)], ["A", *(f"U{i}" for i in range(1, n)), "B"]
    joints = {name: complex(i * bay) for i, name in enumerate(bottom)}
    joints |= {name: complex((i + 0.5) * bay, size.rise) for i, name in enumerate(top)}
    diagonals = [pair for i in range(n) for pair in _chord(bottom[i], top[i], bottom[i + 1])]
    return Outline(joints, {"rafters": _chord(*top), "tie": _chord(*bottom), "diagonals": diagonals})


def _cantilever(size: Size) -> Outline:
    """Pinned to the wall at A, and held level at B above it."""
    n, tip = size.panels, complex(size.span, size.camber)
    top, bottom = ([first, *(f"{letter}{i}" for i in range(1, n)), "C"] for first, letter in ("BT", "AU"))
    joints = {name: tip * i / n for i, name in enumerate(bottom)}
    joints |= {name: size.rise * UP + (tip - size.rise * UP) * i / n for i, name in enumerate(top)}
    bars = {
        "rafters": _chord(*top),
        "soffit": _chord(*bottom),
        "diagonals": list(zip(bottom[: n - 1], top[1:n], strict=True)),
        "posts": list(zip(top[:n], bottom[:n], strict=True)),
    }
    return Outline(joints, bars, {"A": PIN, "B": Support(PIN.ways[:1])})


def _three_hinged(size: Size) -> Outline:
    """Two trussed halves on pins, hinged at the crown C. The outer chord is an ellipse."""
    n, half = size.panels // 2, size.span / 2

    def ellipse(share: float) -> Point:
        return complex(half * (1 - math.cos(share * math.pi / 2)), size.rise * math.sin(share * math.pi / 2))

    left = {"A": 0j, "C": complex(half, size.rise)} | {f"T{i}": ellipse(i / n) for i in range(1, n)}
    left |= {f"U{i}": 1.15 * left["C"] * (i + 0.5) / n - 0.15 * ellipse((i + 0.5) / n) for i in range(1, n - 1)}
    twins = {"A": "B"} | {name: f"{name[0]}{2 * n - 1 - int(name[1:]) - (name[0] == 'U')}" for name in list(left)[2:]}
    top, bottom = (["A", *(name for name in left if name[0] == letter), "C"] for letter in "TU")
    web = [pair for i in range(1, n - 1) for pair in _chord(top[i], bottom[i], top[i + 1])]
    halves = {"rafters": _chord(*top), "soffit": _chord(*bottom), "diagonals": web}
    bars = {
        group: pairs + [(twins.get(b, b), twins.get(a, a)) for a, b in reversed(pairs)]
        for group, pairs in halves.items()
    }
    return Outline(_mirrored(left, twins, size.span), bars, {"A": PIN, "B": PIN})


class Form(NamedTuple):
    build: Callable[[Size], Outline]
    panels: int  # when none are asked for
    allowed: range
    camber: float = 0.0  # as a share of the rise, when none is asked for


_MOST = limits.BARS // 4
FORMS = {
    "king-post": Form(_king_post, 2, range(2, 3)),
    "queen-post": Form(_queen_post, 4, range(3, 5)),
    "english": Form(_english, 6, range(2, _MOST, 2)),
    "german": Form(_german, 4, range(4, 5)),
    "polonceau": Form(_polonceau, 4, range(4, 5), 0.125),
    "compound-polonceau": Form(_compound_polonceau, 8, range(8, 9), 0.125),
    "pratt": Form(_pratt, 6, range(2, _MOST)),
    "howe": Form(_howe, 6, range(2, _MOST)),
    "warren": Form(_warren, 5, range(1, _MOST)),
    "sickle": Form(_sickle, 6, range(2, _MOST), 0.5),
    "cantilever": Form(_cantilever, 4, range(1, _MOST)),
    "three-hinged": Form(_three_hinged, 8, range(4, _MOST, 2)),
}

"""What the author of a model changes on its plate. None of it touches a force."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from graphostatik.plane import Point
from graphostatik.wording import Words

VALUE = "{value}"  # in a label's new text, it stands for the number that the label had
PLACES = ("before", "after", "beside", "below")


class LabelChange(NamedTuple):
    name: str  # as typed: that of its mark, or what it reads
    text: Words | None = None
    offset: Point | None = None  # of its middle from its mark, in millimetres of paper
    hide: bool = False


class FigureChange(NamedTuple):
    """Of a figure or a table."""

    id: str
    title: Words | None = None
    hide: bool | None = None  # False brings a spare figure onto the plate
    place: str = ""  # one of PLACES
    neighbour: str = ""  # the ID from which that counts
    scales: Mapping[str, float] = {}  # by their keys: 100 for 1 : 100, or so much to a centimetre
    labels: tuple[LabelChange, ...] = ()


class Outline(NamedTuple):
    """It stands behind the structure, only to be seen. A ring within another is a hole."""

    rings: tuple[tuple[Point, ...], ...]
    landmarks: Mapping[str, Point]  # joints in the rings' coordinates, since a figure has an origin of its own

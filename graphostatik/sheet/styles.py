"""How each role looks. In both styles the roles differ in line as well, so that a photocopy still reads."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from graphostatik.board.construction import PLAIN_SCALES
from graphostatik.board.marks import Role
from graphostatik.model.units import Units
from graphostatik.sheet.primitives import FILLS, LETTERS, LINES, STRUTS, SYMBOLS, TIES, Pen
from graphostatik.sheet.text.typefaces import Setting, typeset, wrap
from graphostatik.wording import Words, runs

# Widths of line, in millimetres.
HAIR = 0.13
FINE = 0.25
HEAVY = 0.45
BOLD = 0.8
DOUBLE = 0.95

# Sizes of type, in millimetres.
SYMBOL = 3.5
NUMERAL = 2.8
SMALL = 3.0
CAPTION = 3.6

HAIRLINE = Pen(HAIR)
RULE = Pen(FINE, layer=SYMBOLS)
INK = Pen(0, layer=LETTERS, kind="lettering")

_DASH = (1.4, 0.9)
_LONG_DASH = (2.2, 1.0)
_CHAIN = (3.6, 0.8, 0.4, 0.8)
_DOT = (0.3, 0.7)

_PENS = {
    Role.BAR: Pen(HEAVY, layer=TIES),
    Role.BEAM: Pen(DOUBLE, layer=TIES),
    Role.RIB: Pen(1.4, "#b9b9b9"),
    Role.TENSION: Pen(HEAVY, layer=TIES),
    Role.COMPRESSION: Pen(DOUBLE, layer=STRUTS, core=0.5),
    Role.UNSTRESSED: Pen(FINE, dashes=_DASH, layer=LINES),
    Role.UNSOLVED: Pen(HEAVY, dashes=_DOT, layer=LINES),
    Role.ALTERNATING: Pen(HEAVY, dashes=(1.8, 0.6), layer=TIES),
    Role.COUNTER: Pen(FINE, dashes=_DOT, layer=LINES),
    Role.LABEL: Pen(DOUBLE),
    Role.OUTLINE: Pen(HAIR),
    Role.BACKDROP: Pen(FINE, "#8c8c8c"),
    Role.LOAD: Pen(HEAVY, layer=TIES),
    Role.REACTION: Pen(HEAVY, layer=TIES),
    Role.RESULTANT: Pen(FINE, layer=LINES),
    Role.ACTION: Pen(HAIR, dashes=_DASH),
    Role.TRACE: Pen(FINE, layer=LINES),
    Role.RAY: Pen(HAIR),
    Role.FUNICULAR: Pen(FINE, layer=LINES),
    Role.CLOSING: Pen(FINE, dashes=_CHAIN, layer=LINES),
    Role.CULMANN: Pen(FINE, dashes=(3.6, 0.8, 0.4, 0.8, 0.4, 0.8), layer=LINES),
    Role.CONJUGATE: Pen(FINE, layer=LINES),
    Role.COMBINED: Pen(HAIR, dashes=_LONG_DASH),
    Role.CONSTRUCTION: Pen(HAIR, dashes=_DASH),
    Role.PROJECTOR: Pen(HAIR, dashes=_DOT),
    Role.SECTION: Pen(FINE, dashes=(2.6, 1.0), layer=LINES),
    Role.AXIS: Pen(HAIR, dashes=_CHAIN),
    Role.MOMENT_AXIS: Pen(FINE, dashes=_CHAIN, layer=LINES),
    Role.THRUST: Pen(HEAVY, layer=TIES),
    Role.FRAME_THRUST: Pen(HEAVY, dashes=_DASH, layer=LINES),
    Role.CABLE: Pen(HEAVY, layer=TIES),
    Role.LEAST_THRUST: Pen(HEAVY, layer=TIES),
    Role.NEAREST_THRUST: Pen(HEAVY, layer=TIES),
    Role.GREATEST_THRUST: Pen(HEAVY, dashes=_LONG_DASH, layer=TIES),
    Role.FAILURE: Pen(DOUBLE, layer=TIES),
    Role.MOVED: Pen(HEAVY, dashes=_LONG_DASH, layer=TIES),
    Role.DEFLECTED: Pen(HEAVY, layer=TIES),
    Role.TURNED: Pen(FINE, dashes=_LONG_DASH, layer=LINES),
    Role.CENTROID_LINE: Pen(HAIR, dashes=_DOT),
    Role.ANTIPOLE_LINE: Pen(HAIR, dashes=_DASH),
    Role.PRINCIPAL_AXIS: Pen(FINE, dashes=_CHAIN, layer=LINES),
    Role.ELLIPSE: Pen(HEAVY, layer=TIES),
    Role.MASONRY: Pen(FINE, layer=LINES),
    Role.FILL: Pen(HAIR),
    Role.DIAGRAM: Pen(HAIR),
    Role.BAND: Pen(HAIR, layer=FILLS),
    Role.KERN: Pen(FINE, layer=LINES),
    Role.NEUTRAL_AXIS: Pen(HEAVY, dashes=_CHAIN, layer=TIES),
}
_ENGRAVED = {role: pen._replace(kind=role.value) for role, pen in _PENS.items()}

# Hues of Okabe and Ito's palette, which readers with any kind of colour blindness tell apart; some darkened for print.
BLUE = "#0072b2"
VERMILION = "#d55e00"
_GREEN = "#00795a"
_PURPLE = "#a8487f"
_OCHRE = "#a06c00"
_GREY = "#666666"
_HUES = {
    BLUE: (Role.TENSION, Role.CABLE, Role.GREATEST_THRUST, Role.KERN, Role.ELLIPSE, Role.ANTIPOLE_LINE),
    VERMILION: (
        Role.COMPRESSION,
        Role.THRUST,
        Role.LEAST_THRUST,
        Role.NEAREST_THRUST,
        Role.FAILURE,
        Role.MOVED,
        Role.NEUTRAL_AXIS,
    ),
    _GREEN: (Role.LOAD, Role.REACTION, Role.RESULTANT, Role.COMBINED, Role.TURNED, Role.CENTROID_LINE),
    _PURPLE: (Role.CLOSING, Role.CULMANN, Role.SECTION, Role.MOMENT_AXIS, Role.FRAME_THRUST, Role.PRINCIPAL_AXIS),
    _OCHRE: (Role.FUNICULAR, Role.RAY, Role.CONJUGATE, Role.DIAGRAM),
    _GREY: (Role.UNSTRESSED, Role.UNSOLVED, Role.OUTLINE, Role.ACTION, Role.CONSTRUCTION, Role.PROJECTOR, Role.FILL),
}
_COLOUR = _ENGRAVED | {
    role: _ENGRAVED[role]._replace(colour=hue, core=0.0) for hue, roles in _HUES.items() for role in roles
}


class Style(NamedTuple):
    pens: Mapping[Role, Pen]
    tints: Mapping[Role, str]  # an area without a tint is hatched


STYLES = {
    "engraved": Style(
        _ENGRAVED,
        {
            Role.MASONRY: "#f0f0f0",
            Role.BACKDROP: "#f5f5f5",
            Role.BAND: "#e2e2e2",
            Role.CULMANN: "#efefef",
            Role.KERN: "#c8c8c8",
        },
    ),
    "colour": Style(
        _COLOUR,
        {
            Role.MASONRY: "#f4ecdc",
            Role.BACKDROP: "#f3f3f3",
            Role.BAND: "#dbe9f2",
            Role.DIAGRAM: "#faf0d7",
            Role.CULMANN: "#f6e6ee",
            Role.KERN: "#b4d3e8",
        },
    ),
}


class Medium(Enum):
    PRINT = auto()
    SCREEN = auto()  # where a scale cannot be stated, and a figure has only its caption under it
    PHONE = auto()  # where there is no room for that either


class Look(NamedTuple):
    """Everything about a plate's appearance that is not in its figures."""

    style: Style
    language: str
    units: Units
    zoom: float = 1.0  # by which all will be enlarged once it is laid out
    medium: Medium = Medium.PRINT
    scale_steps: tuple[float, ...] = PLAIN_SCALES  # what 1 cm may stand for: rising from 1, and under 10
    has_border: bool = True

    def set(self, words: Words, size: float) -> Setting:
        return typeset(runs(words, self.language), size)

    def wrap(self, words: Words, size: float, width: float) -> list[Setting]:
        return wrap(runs(words, self.language), size, width)

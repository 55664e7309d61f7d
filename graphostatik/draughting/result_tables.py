"""The table of results that a kind of structure has, unless its method says otherwise."""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.construction import Layout, ResultTable, Sign
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Structure
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.supports import PIN, Support
from graphostatik.model.truss import Framework
from graphostatik.wording import say

_TENSION = Sign(say("note.tension"))
_REACTIONS = Sign(say("note.reaction_signs"), r"\.[xyz]$")
_IN_SPACE = _REACTIONS._replace(note=say("note.signs_in_space"))
_FIXING = Sign(say("note.fixing_sign"), r"\.moment$")
_OF_A_PLANE_FRAME = (_REACTIONS, Sign(say("note.hinge_signs"), r"-.*\.[xy][12]$"), _FIXING)
_OF_A_BEAM = (
    Sign(say("note.sagging"), "."),
    Sign(say("note.deflection_signs"), r"^w\.max$"),
    _FIXING,
)


def usual_table(structure: Structure) -> ResultTable:
    supports = _supports(structure)
    axes = "xyz" if isinstance(structure, Framework) and structure.dimension == 3 else "xy"
    return _with_signs(structure)._replace(reactions={name: _parts(own) for name, own in supports.items()}, axes=axes)


def _supports(structure: Structure) -> Mapping[str, Support]:
    match structure:
        case Body() if structure.through:
            return dict.fromkeys((structure.through[0], structure.through[-1]), PIN)
        case Framework() | Body():
            return structure.bearings
        case Beam():
            return structure.supports
    return {}


def _parts(support: Support) -> list[str]:
    held = [
        axis for axis, *shares in zip("xyz", *support.ways, strict=False) if any(abs(own) > 1e-12 for own in shares)
    ]
    return [*held, "moment"] if support.holds_turn else held


def _with_signs(structure: Structure) -> ResultTable:
    match structure:
        case Framework():
            signs = (_TENSION, _IN_SPACE) if structure.dimension == 3 else (_TENSION, *_OF_A_PLANE_FRAME)
            return ResultTable(signs=signs, bars=frozenset(structure.bar), has_diagrams=structure.is_frame)
        case Beam():
            return ResultTable(signs=(_REACTIONS, *_OF_A_BEAM), has_diagrams=True)
        case Body() if structure.through:
            return ResultTable(signs=(_TENSION._replace(names=r"^N|\.end$"), _REACTIONS))
        case Body() if not structure.supports:
            return ResultTable(signs=(_REACTIONS._replace(note=say("note.resultant_signs")),))
        case CrossSection():
            return ResultTable(Layout.PROPERTIES)
    return ResultTable(signs=(_REACTIONS,))

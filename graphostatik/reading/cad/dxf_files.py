"""The straight lines of a DXF drawing's model space, with its blocks put in their places."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.xclip import XClip

from graphostatik import limits
from graphostatik.errors import GraphostatikError
from graphostatik.reading.cad.drawings import NOT_STRAIGHT, UNREADABLE, Drawing, Segment, Unit, is_usable
from graphostatik.reading.cad.dxf_documents import open_dxf
from graphostatik.reading.cad.dxf_edges import Fill, pieces_of
from graphostatik.space import Vector

# By the number in $INSUNITS. The survey units are longer by two parts in a million, which no force notices.
_UNITS = {
    1: Unit("inches", "in"),
    2: Unit("feet", "ft"),
    3: Unit("miles", "ft", 5280),
    4: Unit("millimetres", "mm"),
    5: Unit("centimetres", "cm"),
    6: Unit("metres", "m"),
    7: Unit("kilometres", "m", 1000),
    8: Unit("microinches", "in", 1e-6),
    9: Unit("mils", "in", 1e-3),
    10: Unit("yards", "ft", 3),
    11: Unit("ångströms", "mm", 1e-7),
    12: Unit("nanometres", "mm", 1e-6),
    13: Unit("micrometres", "mm", 1e-3),
    14: Unit("decimetres", "m", 0.1),
    15: Unit("decametres", "m", 10),
    16: Unit("hectometres", "m", 100),
    21: Unit("US survey feet", "ft"),
    22: Unit("US survey inches", "in"),
    23: Unit("US survey yards", "ft", 3),
    24: Unit("US survey miles", "ft", 5280),
}
_UNSEEN = "CAD does not show it"


def read_dxf(path: Path) -> Drawing:
    document, names_its_unit, damaged = open_dxf(path)
    walk = _Walk(document)
    walk.left_out.update((kind, UNREADABLE) for kind in damaged)
    walk.through(document.modelspace(), _Setting())
    walk.count_paper_space()
    unit = _UNITS.get(document.units) if names_its_unit else None
    return Drawing(walk.segments, walk.left_out, unit, "z", list(walk.notes), walk.fills, has_symbols=True)


class _Setting(NamedTuple):
    """What an entity inherits from the blocks around it."""

    matrix: Any = None  # from the block's coordinates to the world's
    layer: str = "0"  # what layer 0 means here
    frozen_by: str = ""  # a frozen layer hides a block whole; one that is off hides only what is on it
    blocks: tuple[str, ...] = ()
    placing: int = 0

    def placed(self, point: Any) -> Vector:
        return tuple(map(float, self.matrix.transform(point) if self.matrix else point))


class _Walk:
    def __init__(self, document: Any) -> None:
        self.segments: list[Segment] = []
        self.fills: list[Segment] = []
        self.left_out: Counter[tuple[str, str]] = Counter()
        self.notes: dict[str, None] = {}
        self._document = document
        names = (_legible(layer.dxf.name) for layer in document.layers)
        self._spellings = {name.casefold(): name for name in names}  # CAD's names have no letter case
        self._frozen = {_legible(layer.dxf.name).casefold() for layer in document.layers if layer.is_frozen()}
        self._off = {_legible(layer.dxf.name).casefold() for layer in document.layers if layer.is_off()}
        self._off.add("defpoints")  # AutoCAD's layer for what is never printed
        self._seen = 0

    def through(self, entities: Iterable[Any], setting: _Setting) -> None:
        for entity in entities:
            self._count(1)
            try:
                self._take(entity, setting)
            except GraphostatikError:
                raise
            except Exception:  # whatever is wrong with this entity, the others still stand
                self.left_out[entity.dxftype(), UNREADABLE] += 1

    def count_paper_space(self) -> None:
        for layout in self._document.layouts:
            count = sum(entity.dxftype() != "VIEWPORT" for entity in layout) if layout.is_any_paperspace else 0
            if count:
                self.left_out[f'entity of the layout "{_legible(layout.name)}"', "only model space is read"] += count

    def _count(self, more: int) -> None:
        self._seen += more
        limits.at_most(self._seen, 8 * limits.BARS, "entities and lines")

    def _take(self, entity: Any, setting: _Setting) -> None:
        own = _legible(entity.dxf.layer) if entity.dxf.is_supported("layer") else "0"
        layer = setting.layer if own == "0" else self._spellings.setdefault(own.casefold(), own)
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            self.left_out[f"invisible {entity.dxftype()}", _UNSEEN] += 1
        elif entity.dxftype() == "INSERT":
            self._enter(entity, layer, setting)
        else:
            self._add_edges(entity, layer, setting)

    def _add_edges(self, entity: Any, layer: str, setting: _Setting) -> None:
        is_hidden = layer.casefold() in self._frozen or layer.casefold() in self._off
        hidden_by = setting.frozen_by or (layer if is_hidden else "")
        pieces = pieces_of(entity)
        self._count(len(pieces))

        def placed(start: Any, end: Any) -> Segment:
            ends = setting.placed(start), setting.placed(end)
            return Segment(*ends, layer, hidden_by, setting.blocks, setting.placing)

        for piece in pieces:
            if isinstance(piece, str):
                self.left_out[piece, _UNSEEN if piece.startswith("invisible") else NOT_STRAIGHT] += 1
            elif isinstance(piece, Fill):
                sides = (placed(*side) for side in combinations(piece.corners, 2))
                self.fills += [side for side in sides if is_usable(side.start + side.end) and not hidden_by]
            elif is_usable((line := placed(*piece)).start + line.end):
                self.segments.append(line)
            else:
                self.left_out[entity.dxftype(), "a coordinate is no finite number"] += 1

    def _enter(self, insert: Any, layer: str, setting: _Setting) -> None:
        """The entities stay as they are, and only their points are moved: ezdxf cannot move every kind of entity."""
        block = insert.block()
        name = _legible(insert.dxf.name if block is None else block.name)
        if obstacle := _obstacle(block, name, setting):
            self.left_out[f'block "{name}"', obstacle] += 1
            return
        clip = XClip(insert)
        if clip.has_clipping_path and clip.is_clipping_enabled:
            self.notes[f'The block "{name}" is clipped in CAD, but is read whole.'] = None
        frozen_by = setting.frozen_by or (layer if layer.casefold() in self._frozen else "")
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self._count(1)
            matrix = copy.matrix44() @ setting.matrix if setting.matrix else copy.matrix44()
            self.through(block, _Setting(matrix, layer, frozen_by, (*setting.blocks, name), self._seen))


def _obstacle(block: Any, name: str, setting: _Setting) -> str:
    if block is None:
        return "the file does not define it"
    if block.block.is_xref or block.block.is_xref_overlay:
        file = _legible(block.block.dxf.get("xref_path", "")) or "another file"
        return f"it is an external reference to {file}. Bind it in CAD, or import that file"
    if name in setting.blocks or len(setting.blocks) >= limits.NESTING:
        return "it holds itself, or lies too deep in other blocks"
    return ""


def _legible(name: str) -> str:
    """Files before AutoCAD 2007 write a letter that their code page lacks as \\U+0159, or as \\M+ and its bytes."""
    # ezdxf keeps bytes that are not UTF-8 as surrogates. They come from a Windows code page.
    name = re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), name)
    return decode_mif_to_unicode(decode_dxf_unicode(name)) if "\\" in name else name

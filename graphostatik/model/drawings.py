"""The straight lines of a DXF or OBJ drawing."""

from __future__ import annotations

import io
import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from graphostatik import limits
from graphostatik.errors import GraphostatikError, ModelError
from graphostatik.model.decoding import read_bytes, read_text
from graphostatik.model.field import Field
from graphostatik.space import Vector

_DXF_BYTES = 4 * limits.FILE_BYTES
_DXF_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}


class Segment(NamedTuple):
    start: Vector
    end: Vector
    layer: str


class Drawing(NamedTuple):
    segments: list[Segment]
    left_out: Counter[str]
    unit: str | None
    up: str


def read_drawing(path: Path) -> Drawing:
    readers = {".obj": _read_obj, ".dxf": _read_dxf}
    if path.suffix.lower() not in readers:
        raise ModelError("only DXF and OBJ drawings can be imported. End the name with .dxf or .obj.")
    drawing = readers[path.suffix.lower()](path)
    if not drawing.segments:
        raise ModelError("the drawing has no straight lines. Draw the bars as lines or polylines.")
    if not all(abs(part) <= limits.MAGNITUDE for segment in drawing.segments for part in segment.start + segment.end):
        raise ModelError("a coordinate in the drawing is not a finite number of any use. Remove that line.")
    return drawing


def _read_obj(path: Path) -> Drawing:
    vertices: list[Vector] = []
    segments: list[Segment] = []
    layer, left_out = "bars", Counter[str]()
    for number, line in enumerate(read_text(path).replace("\\\n", " ").split("\n"), 1):
        key, *words = line.partition("#")[0].split() or [""]
        key, place = key.lower(), f"line {number}"
        if key == "v":
            vertices.append(Field(words[:3], place).vector(3))
        elif key in ("g", "o"):
            layer = " ".join(words) or "bars"
        elif key in ("l", "f"):
            indices = [Field(word.partition("/")[0], place).whole(-len(vertices), len(vertices)) for word in words]
            if 0 in indices or len(indices) < 2:
                raise ModelError(f"{place}: a line or face needs two or more vertices, counted from 1. Correct it.")
            corners = [vertices[i - (i > 0)] for i in indices]
            segments += [Segment(a, b, layer) for a, b in pairwise(corners + corners[:1] * (key == "f"))]
            limits.at_most(len(segments), 2 * limits.BARS, "lines")
        elif key in ("p", "curv", "surf"):
            left_out[{"p": "point", "curv": "curve", "surf": "surface"}[key]] += 1
    return Drawing(segments, left_out, None, "y")


def _read_dxf(path: Path) -> Drawing:
    try:
        from ezdxf import filemanagement
    except ImportError as error:
        raise ModelError(
            'reading DXF needs ezdxf. Install the extra: pip install ".[dxf]" in the source folder.'
        ) from error
    read_bytes(path, _DXF_BYTES)
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    segments, left_out = [], Counter[str]()
    try:
        try:
            document = filemanagement.readfile(path)
        except OSError:  # ezdxf does not know a DXF that a text editor has saved again
            lines = read_text(path, _DXF_BYTES).split("\n")
            document = filemanagement.read(io.StringIO("\n".join(line.rstrip() for line in lines)))
        for seen, (entity, layer) in enumerate(_pieces(document.modelspace(), "", 0), 1):
            limits.at_most(seen, 2 * limits.BARS, "entities")
            if entity is not None and entity.dxftype() == "LINE":
                segments.append(Segment(tuple(entity.dxf.start), tuple(entity.dxf.end), _legible(layer)))
            elif entity is not None:
                left_out[entity.dxftype()] += 1
    except GraphostatikError:
        raise
    except Exception as error:  # a damaged file can make ezdxf raise nearly anything
        raise ModelError(f"not a DXF drawing that can be read ({str(error)[:120]}). Save it again as DXF.") from error
    return Drawing(segments, left_out, _DXF_UNITS.get(document.units), "z")


def _legible(layer: str) -> str:
    """ezdxf keeps bytes that are not UTF-8 as surrogates. They come from a Windows code page."""
    return re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), layer)


def _pieces(entities: Iterable[Any], inherited: str, depth: int) -> Iterator[tuple[Any, str]]:
    """Polylines and blocks are taken apart, and count as None. Inside a block, layer 0 means the block's own layer."""
    limits.at_most(depth, limits.NESTING, "levels of blocks")
    for entity in entities:
        layer = inherited if inherited and entity.dxf.get("layer", "0") == "0" else entity.dxf.get("layer", "0")
        if entity.dxftype() not in ("LWPOLYLINE", "POLYLINE", "INSERT"):
            yield entity, layer
            continue
        for copy in entity.multi_insert() if entity.dxftype() == "INSERT" and entity.mcount > 1 else [entity]:
            yield None, layer
            yield from _pieces(copy.virtual_entities(), layer, depth + 1)

"""Labels know their names, and one that the author has moved stands where it is told. All others keep clear of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from graphostatik.board.construction import Part
from graphostatik.board.marks import Chain
from graphostatik.board.naming import label_name
from graphostatik.plane import Point
from graphostatik.sheet.lettering.leaders import Leader
from graphostatik.sheet.lettering.requests import LabelRequest
from graphostatik.sheet.primitives import Marks

_ASTRAY = 3.0  # millimetres from all its usual places, from which a label needs a leader
_SHORTEST_LEADER = 1.5


def named_and_pinned(requests: Sequence[LabelRequest], part: Part) -> Iterator[LabelRequest]:
    """A chain of dimensions has asked for its labels in their order."""
    counts = {entry.name: len(entry.mark.labels) for entry in part.entries if isinstance(entry.mark, Chain)}
    asked: Counter[str] = Counter()
    for request in requests:
        names = [label_name(name, asked[name], counts.get(name, 1)) for name in request.entries]
        asked.update(request.entries)
        pins = (request.anchor + part.offsets[name] for name in names if name in part.offsets)
        yield request._replace(name="|".join(names), pin=next(pins, None))


def leader_to(request: LabelRequest, centre: Point) -> Leader | None:
    """None while it stands about where it might have stood by itself."""
    if any(abs(centre - place) <= _ASTRAY for place, _ in request.places):
        return None
    away = request.anchor - centre
    half = request.half
    end = centre + complex(max(-half.real, min(half.real, away.real)), max(-half.imag, min(half.imag, away.imag)))
    return Leader(request.anchor, end, centre) if abs(end - request.anchor) > _SHORTEST_LEADER else None


def name_marks(request: LabelRequest, centre: Point) -> Marks:
    """By which a model file can call the label, and the offset that would keep it where it is."""
    offset = centre - request.anchor + 1e-4 * (1 + 1j)  # clear of the halves, which could round either way
    return {"data-name": request.name, "data-offset": f"{offset.real:z.1f} {offset.imag:z.1f}"} if request.name else {}

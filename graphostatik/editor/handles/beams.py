"""The handles of a beam: its supports, its hinges and its free end."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from graphostatik.editor.handles.spans import LoadedLength
from graphostatik.editor.handling import Changes, Handle, Move, Moved, Value, number_text, number_value, typed_number
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import DOWN
from graphostatik.reading.rewriting import Change, tidy
from graphostatik.reading.structures.supports import KINDS

_UNDER_BEAM = 3.4  # millimetres down to a support's handle
FIRST_SPRING = 1000  # the stiffness of a new one


def beam_handles(beam: Beam, span: LoadedLength) -> Iterator[Handle]:
    yield from span.handles()
    yield from (_support(beam, span, name) for name in beam.supports)
    yield from (_hinge(beam, span, number) for number in range(len(beam.hinges)))

    def stretched(move: Move) -> Moved:
        length = move.along(beam.length, move.shift.real)
        return Moved(_with_length(beam, span, length), f"length {number_text(length)}")

    length = typed_number(f"Length in {span.units.length}", beam.length, partial(_with_length, beam, span))
    yield Handle("end", "Beam", complex(beam.length), stretched, lambda: [length])


def _with_length(beam: Beam, span: LoadedLength, length: float) -> Changes:
    """A support at the end goes with it, and so do the loads there in every load case."""
    loads = (span._replace(case=case).with_place_moved(beam.length, length) for case in beam.loads)
    at_end = (name for name, support in beam.supports.items() if support.at == beam.length)
    return [
        Change(("beam", "length"), tidy(length)),
        *(Change(("supports", name, "at"), tidy(length)) for name in at_end),
        *(change for own in loads for change in own),
    ]


def with_kind(name: str, kind: str) -> Changes:
    keys = {"type": kind, "roller": None, "spring": FIRST_SPRING if kind == "spring" else None}
    return [Change(("supports", name, key), value) for key, value in keys.items()]


def _support(beam: Beam, span: LoadedLength, name: str) -> Handle:
    support = beam.supports[name]
    moved = partial(span.slid, support.at, lambda x: [Change(("supports", name, "at"), tidy(x))], f"{name} at")
    values = [
        number_value(f"x in {span.units.length}", support.at, "supports", name, "at"),
        Value("Support", support.kind, lambda typed: with_kind(name, typed.choice(KINDS)), KINDS),
    ]
    if support.kind == "roller":
        values.append(number_value("Rise of its track in °", support.track, "supports", name, "roller"))
    if support.spring:
        values.append(
            number_value(f"Stiffness in {span.units.of('line load')}", support.spring, "supports", name, "spring")
        )
    removal = [Change(("supports", name), None), *(Change(("loads", case, name), None) for case in beam.settlements)]
    handle = Handle(f"support:{name}", f"Support {name}", complex(support.at), moved, lambda: values, lambda: removal)
    return handle._replace(offset=_UNDER_BEAM * DOWN, subject=name)


def with_hinges(*places: float) -> Changes:
    return [Change(("beam", "hinges"), [tidy(x) for x in sorted(places)] or None)]


def _hinge(beam: Beam, span: LoadedLength, number: int) -> Handle:
    at = beam.hinges[number]
    instead = partial(with_hinges, *beam.hinges[:number], *beam.hinges[number + 1 :])
    moved = partial(span.slid, at, instead, "hinge at")
    value = typed_number(f"x in {span.units.length}", at, instead)
    return Handle(f"hinge:{number + 1}", "Hinge", complex(at), moved, lambda: [value], instead)

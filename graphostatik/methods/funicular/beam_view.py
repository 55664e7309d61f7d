"""A beam with its supports, hinges and loads."""

from __future__ import annotations

import math
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.board import Sketch
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Arc, Area, Bearing, Dimension, Mark, Pointer, Role, Spot, Stroke
from graphostatik.model.beam import Beam, SpanLoads
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP
from graphostatik.wording import Number, join, named


def span_load_marks(loads: SpanLoads, level: float, span: float, units: Units) -> list[Mark]:
    """Distributed loads are stacked on the level, and point loads stand on top of them."""
    marks: list[Mark] = []
    stacked: list[tuple[float, float, float]] = []

    def top(start: float, end: float) -> float:
        return max((height for a, b, height in stacked if a < end and start < b), default=level)

    for start, end, q in loads.uniform:
        low = top(start, end)
        high = low + span * (0.012 + 0.02 * abs(q) / (max(abs(load[2]) for load in loads.uniform) or 1))
        outline = (complex(start, low), complex(start, high), complex(end, high), complex(end, low))
        marks += [Area(outline, Role.DIAGRAM), Stroke((*outline, outline[0]), Role.RESULTANT)]
        marks.append(
            Spot(
                complex(0.7 * start + 0.3 * end, high),
                join(Number(q), " ", units.of("line load")),
                bare=True,
                toward=UP,
            )
        )
        stacked.append((start, end, high))
    for x, size in loads.point:
        label = join(Number(abs(size)), " ", units.force) if len(loads.point) < 6 else Number(abs(size))
        marks += [Pointer(complex(x, top(x - 1e-9, x + 1e-9)), size * DOWN, Role.LOAD, label, size < 0)] if size else []
    for x, size in loads.couple:
        label = join(Number(abs(size)), " ", units.of("moment"))
        marks.append(
            Arc(
                complex(x, level),
                plane.heading(-30 if size > 0 else 210),
                math.copysign(4.2, size),
                label,
                Role.LOAD,
                True,
            )
        )
    return marks


def draw_beam(sketch: Sketch, beam: Beam, case: str, units: Units) -> None:
    marks: list[Mark] = [Stroke((0j, complex(beam.length)), Role.BEAM), *(Spot(complex(x)) for x in beam.hinges)]
    for name, (at, kind) in beam.supports.items():
        toward = DOWN if kind != "fixed" else LEFT if at < beam.length / 2 else RIGHT
        marks += [
            Bearing(complex(at), kind, toward),
            Spot(
                complex(at),
                named(name),
                name,
                bare=True,
                toward=DOWN + (2 if at < beam.length else -2) * LEFT,
                apart=True,
            ),
        ]
    ends = sorted({0.0, beam.length, *beam.hinges, *(at for at, _ in beam.supports.values())})
    marks += [Dimension(complex(a), complex(b), Number(b - a), 1.5 * DOWN) for a, b in pairwise(ends)]
    for mark in (*marks, *span_load_marks(beam.loads[case], 0.0, beam.length, units)):
        sketch.add(mark, GIVEN)

"""The strips, their weights, and the second funicular as they stand on the plate, step by step."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import Entry
from graphostatik.board.marks import Area, Link, Pointer, Role, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import dimension_pole
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.methods.elastic_line.polygon import Piece, Polygon, support_points
from graphostatik.methods.elastic_line.strips import MomentStrip
from graphostatik.methods.funicular.beam.polygon import draw_pole, vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Fine
from graphostatik.plane import DOWN, Point
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, listed, named, say

CURVE_POINTS = 20  # straight pieces in which the elastic line crosses a strip
_MOST_LETTERED = 14  # weights; beyond that their names would hide the rays
_SHORTEST_ARROW = 0.07  # of the load line's length


def _weighty(strips: Sequence[MomentStrip]) -> list[MomentStrip]:
    return [strip for strip in strips if strip.weight]


def _weight_name(number: int) -> Symbol:
    return Symbol(f"W{number}")


def _side_name(number: int) -> Words:
    """The first funicular has the Roman numerals."""
    return Number(number, 0)


def closing_name(piece: Piece, beam: Beam) -> Symbol:
    return Symbol(f"t{1 + sum(x <= piece.start for x in beam.hinges)}" if beam.hinges else "t")


def _shaded(entry: Entry) -> Entry:
    """In hatching, the edges of the strips would be lost."""
    return entry._replace(mark=entry.mark._replace(role=Role.BAND)) if isinstance(entry.mark, Area) else entry


def draw_strips(diagram: Sketch, strips: Sequence[MomentStrip], way: int) -> None:
    """Each weight stands on the free side of the base line."""
    diagram.board.step(say("step.elastic_strips"))
    weighty = _weighty(strips)
    diagram.entries[:] = map(_shaded, diagram.entries)
    for number, strip in enumerate(weighty, 1):
        for share in (0, 1):
            diagram.line(
                complex(strip.place(share)), complex(strip.place(share), -way * strip.moment(share)), Role.TRACE
            )
        name = _weight_name(number) if len(weighty) <= _MOST_LETTERED else None
        diagram.add(Pointer(complex(strip.x), strip.weight * DOWN, Role.RESULTANT, name, pulls=way < 0, short=True))


def draw_weights(plan: Sketch, strips: Sequence[MomentStrip], levels: Sequence[Point], pole: Point, fine: Fine) -> None:
    board = plan.board
    weighty = _weighty(strips)
    is_lettered = len(weighty) <= _MOST_LETTERED
    corners = [levels[0], *(level for strip, level in zip(strips, levels[1:], strict=True) if strip.weight)]
    board.step(say("step.elastic_load_line"))
    _draw_load_line(plan, corners, is_lettered)
    mark_start(plan, names_force=False)
    if is_lettered:
        decimals = decimals_for(fine.factor * max(abs(strip.weight) for strip in weighty), digits=3)
        sizes = (
            join(_weight_name(number), " = ", Working(fine.factor * strip.weight, decimals))
            for number, strip in enumerate(weighty, 1)
        )
        plan.write_under(say("figure.elastic_sizes", sizes=listed(sizes, "; "), unit=fine.name))

    distance = join(Number(fine.factor * pole.real), " ", fine.name)
    board.step(say("step.elastic_pole", distance=distance, times=Number(1 / pole.real)))
    draw_pole(plan, pole, Symbol("O'"))
    for number, corner in enumerate(corners, 1):
        plan.line(pole, corner, Role.RAY, _side_name(number) if is_lettered else None, f"second ray {number}")
    dimension_pole(plan, corners, pole, join(Symbol("H'"), " = ", distance))


def _draw_load_line(plan: Sketch, corners: Sequence[Point], is_lettered: bool) -> None:
    """Where it runs to and fro, or a weight is slight, arrows and their names would hide each other."""
    runs = [(head - tail).imag for tail, head in pairwise(corners)]
    turns = sum(first * second < 0 for first, second in pairwise(runs))
    box = plane.box_of(corners)
    if is_lettered and turns <= 1 and min(map(abs, runs)) > _SHORTEST_ARROW * box.height:
        for number, (tail, head) in enumerate(pairwise(corners), 1):
            plan.arrow(tail, head, Role.LOAD, _weight_name(number))
        return
    plan.line(corners[0], box.low, Role.LOAD)
    plan.line(corners[0], box.high, Role.LOAD)
    if is_lettered:
        plan.write_under(say("figure.elastic_unlettered"))


def draw_sides(space: Sketch, polygon: Polygon) -> None:
    """In the step in hand."""
    turning = [bend for bend in polygon.bends if bend.strip.weight]
    corners = [polygon.bends[0].start, *(bend.corner for bend in turning), polygon.bends[-1].end]
    for number in range(1, len(corners)):
        name = _side_name(number) if len(turning) <= _MOST_LETTERED else None
        space.line(corners[number - 1], corners[number], Role.FUNICULAR, name, f"second ray {number}")
    for bend in turning:
        space.add(Link(bend.corner, 1, complex(bend.strip.x)))


def draw_curve(space: Sketch, polygon: Polygon) -> None:
    space.board.step(say("step.elastic_curve"))
    if space.inked:
        shares = [i / CURVE_POINTS for i in range(1, CURVE_POINTS + 1)]
        points = (polygon.inscribed(bend, share) for bend in polygon.bends for share in shares)
        space.add(Stroke((polygon.bends[0].start, *points), Role.TRACE))


def draw_closing(space: Sketch, beam: Beam, case: str, polygon: Polygon, pieces: Sequence[Piece]) -> None:
    points = support_points(space, beam, case, polygon)
    for piece in pieces:
        name = closing_name(piece, beam)
        space.board.step(_closing_caption(beam, case, piece), name.spelling)
        ends = [space.intersect(piece.closing_line, vertical(x)) for x in (piece.start, piece.end)]
        space.line(ends[0], ends[1], Role.CLOSING, name, f"closing line {name.spelling}")
        for reason, x in piece.reasons:
            point = ends[x == piece.end] if reason == "hinge" else points[x]
            space.spot(point)


def _closing_caption(beam: Beam, case: str, piece: Piece) -> Words:
    supports = {support.at: name for name, support in beam.bearers.items()}
    name = closing_name(piece, beam)

    def point_words(reason: str, x: float) -> Words:
        if reason == "hinge":
            return say("step.elastic_hinge", x=Number(x))
        sinks = beam.settlements.get(case, {}).get(supports[x])
        return say("step.elastic_sunk" if sinks else "step.elastic_support", support=named(supports[x]))

    first, *others = (point_words(*reason) for reason in piece.reasons)
    for guide, own in beam.restraints.items():
        if guide not in beam.bearers and piece.start <= own.at <= piece.end:
            return say("step.elastic_guided", support=named(guide), line=name, point=first)
    if not others:
        return say("step.elastic_tangent", line=name, point=first)
    return say("step.elastic_closing", line=name, first=first, second=others[0])

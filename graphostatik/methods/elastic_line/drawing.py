"""The strips, their weights, and the second funicular as they stand on the plate, step by step."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from graphostatik import plane
from graphostatik.board.construction import Entry
from graphostatik.board.marks import Area, Link, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import dimension_pole
from graphostatik.draughting.forces.starts import mark_start
from graphostatik.methods.elastic_line.polygon import Piece, Polygon, support_points
from graphostatik.methods.elastic_line.strips import MomentStrip
from graphostatik.methods.elastic_line.weights import Weight
from graphostatik.methods.funicular.beam.polygon import draw_pole, vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Fine
from graphostatik.plane import DOWN, LEFT, Point
from graphostatik.wording import Number, Symbol, Words, Working, decimals_for, join, listed, named, say

CURVE_POINTS = 20  # straight pieces in which the elastic line crosses a strip
_MOST_LETTERED = 14  # weights; beyond that their names would hide the rays
_SHORTEST_ARROW = 0.04  # of the load line's length
_ONE_RAY = 0.03  # likewise: between two rays so close there is no room for a number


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


def draw_strips(diagram: Sketch, strips: Sequence[MomentStrip], weights: Sequence[Weight], way: int) -> None:
    """Each weight stands on the free side of the base line."""
    diagram.board.step(say("step.elastic_strips"))
    diagram.entries[:] = map(_shaded, diagram.entries)
    for number, weight in enumerate(weights, 1):
        for strip, share in ((strips[weight.first], 0), (strips[weight.last - 1], 1)):
            x = strip.place(share)
            diagram.line(complex(x), complex(x, -way * strip.moment(share)), Role.TRACE)
        name = _weight_name(number) if len(weights) <= _MOST_LETTERED else None
        diagram.add(Pointer(complex(weight.x), weight.size * DOWN, Role.RESULTANT, name, pulls=way < 0, short=True))


def draw_weights(plan: Sketch, weights: Sequence[Weight], levels: Sequence[Point], pole: Point, fine: Fine) -> None:
    board = plan.board
    is_lettered = len(weights) <= _MOST_LETTERED
    corners = [levels[0], *(levels[weight.last] for weight in weights)]
    board.step(say("step.elastic_load_line"))
    _draw_load_line(plan, corners, is_lettered)
    mark_start(plan, names_force=False)
    if is_lettered:
        decimals = decimals_for(fine.factor * max(abs(weight.size) for weight in weights), digits=3)
        sizes = (
            join(_weight_name(number), " = ", Working(fine.factor * weight.size, decimals))
            for number, weight in enumerate(weights, 1)
        )
        plan.write_under(say("figure.elastic_sizes", sizes=listed(sizes, "; "), unit=fine.name))

    distance = join(Number(fine.factor * pole.real), " ", fine.name)
    board.step(say("step.elastic_pole", distance=distance, times=Number(1 / pole.real)))
    draw_pole(plan, pole, Symbol("O'"))
    names = _ray_names(corners) if is_lettered else {}
    for number, corner in enumerate(corners, 1):
        plan.line(pole, corner, Role.RAY, names.get(number), f"second ray {number}")
    dimension_pole(plan, corners, pole, join(Symbol("H'"), " = ", distance))


def _ray_names(corners: Sequence[Point]) -> dict[int, Words]:
    """By their numbers. Rays that all but coincide share a label."""
    near = _ONE_RAY * plane.box_of(corners).height
    bundles: dict[int, list[int]] = {}
    for number, corner in enumerate(corners, 1):
        first = next((own for own in bundles if abs(corners[own - 1] - corner) < near), number)
        bundles.setdefault(first, []).append(number)
    return {first: ", ".join(map(str, numbers)) for first, numbers in bundles.items()}


def _draw_load_line(plan: Sketch, corners: Sequence[Point], is_lettered: bool) -> None:
    """Where it runs to and fro more than once, arrows and their names would hide each other."""
    runs = [(head - tail).imag for tail, head in pairwise(corners)]
    turns = sum(first * second < 0 for first, second in pairwise(runs))
    box = plane.box_of(corners)
    if not is_lettered or turns > 2:
        plan.line(corners[0], box.low, Role.LOAD)
        plan.line(corners[0], box.high, Role.LOAD)
        if is_lettered:
            plan.write_under(say("figure.elastic_unlettered"))
        return
    main_sense = max(runs, key=abs)  # those weights come first, and so keep to the load line
    for number in sorted(range(1, len(corners)), key=lambda own: runs[own - 1] * main_sense < 0):
        tail, head = corners[number - 1 : number + 1]
        if abs(head - tail) > _SHORTEST_ARROW * box.height:
            plan.arrow(tail, head, Role.LOAD, _weight_name(number))
        else:
            plan.line(tail, head, Role.LOAD)
            plan.add(Spot((tail + head) / 2, _weight_name(number), bare=True, toward=LEFT))


def draw_sides(space: Sketch, polygon: Polygon, weights: Sequence[Weight]) -> None:
    """In the step in hand."""
    turns = [polygon.corner_under(weight) for weight in weights]
    corners = [polygon.bends[0].start, *turns, polygon.bends[-1].end]
    for number, side in enumerate(pairwise(corners), 1):
        name = _side_name(number) if len(weights) <= _MOST_LETTERED else None
        space.line(*side, Role.FUNICULAR, name, f"second ray {number}")
    for corner, weight in zip(turns, weights, strict=True):
        space.add(Link(corner, 1, complex(weight.x)))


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

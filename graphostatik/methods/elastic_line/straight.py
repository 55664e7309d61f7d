"""A beam that no moment bends: its pieces stay straight, and follow the supports that sink."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting import plausibility
from graphostatik.draughting.views.beam_diagrams import FIGURE
from graphostatik.methods.elastic_line.polygon import Piece, piece_beside, pieces_through
from graphostatik.methods.funicular.beam.polygon import vertical
from graphostatik.model.plane.beam import Beam
from graphostatik.model.units import Fine
from graphostatik.plane import DOWN, RIGHT, UP, Point, round_number
from graphostatik.problems import deflection_places as places
from graphostatik.wording import Number, decimals_for, join, say

_DEPTH = 0.12  # of the beam's length: about as long as the greatest deflection is drawn


def construct(beam: Beam, case: str, board: Board, fine: Fine) -> None:
    rough = Board().scrap(LENGTH)
    deepest = max(abs(point.imag) for point in _corners(rough, _pieces(rough, beam, case, 1)).values())
    times = round_number(_DEPTH * beam.length / deepest) if deepest else 1
    board.set_task(say("task.straight_pieces"))
    board.remarks.append(say("note.straight_pieces"))
    caption = join(say("figure.deflections", unit=fine.name), ". ", say("figure.displaced", times=Number(times)))
    space = board.sketch(FIGURE, "", LENGTH, place="below", caption=caption)

    board.step(say("step.straight_supports", times=Number(times)))
    space.line(0j, complex(beam.length), Role.OUTLINE)
    pieces = _pieces(space, beam, case, times)
    board.step(say("step.straight_pieces"))
    corners = _corners(space, pieces)
    for piece in pieces:
        space.line(corners[piece.start], corners[piece.end], Role.DEFLECTED)
    for x in beam.hinges:
        space.spot(corners[x])

    board.step(say("step.straight_read"))
    points = {x: _point_at(space, pieces, x) for x in places.deflection_places(beam, case)}
    depths = {x: space.measure(complex(x), point, DOWN) / times for x, point in points.items()}
    _enter(space, beam, case, pieces, depths)
    _letter(space, beam, case, points, fine)
    plausibility.doubt_displacement(board, deepest, beam.length)


def _pieces(space: Sketch, beam: Beam, case: str, times: float) -> list[Piece]:
    depths = beam.settlements.get(case, {})
    points = {}
    for name, support in beam.bearers.items():
        points[support.at] = space.lay_off(complex(support.at), times * depths.get(name, 0.0) * DOWN)
        space.spot(points[support.at])
    return pieces_through(space, beam, points, lambda _: RIGHT)


def _point_at(space: Sketch, pieces: Sequence[Piece], x: float) -> Point:
    return space.intersect(next(own.closing_line for own in pieces if own.start <= x <= own.end), vertical(x))


def _corners(space: Sketch, pieces: Sequence[Piece]) -> dict[float, Point]:
    return {x: _point_at(space, pieces, x) for piece in pieces for x in (piece.start, piece.end)}


def _enter(space: Sketch, beam: Beam, case: str, pieces: Sequence[Piece], depths: Mapping[float, float]) -> None:
    board = space.board
    for name, x, side in places.slope_readings(beam):
        start, end, *_ = piece_beside(pieces, x, side)
        board.record(name, (depths[end] - depths[start]) / (end - start), "slope")
    for name, x, _ in places.deflection_readings(beam, case):
        board.record(name, depths[x], "displacement")
    least = (1 - places.TIE) * max(map(abs, depths.values()))
    leftmost = board.judge("greatest", lambda: min(x for x in depths if abs(depths[x]) >= least))
    board.record(places.GREATEST, depths[leftmost], "displacement")
    board.record(places.PLACE_OF_GREATEST, space.measure(0j, complex(leftmost), RIGHT), "length")
    for peak in places.deflection_peaks(beam):
        board.repeat(peak.name, peak.among((depths[peak.start], depths[peak.end])), "displacement")


def _letter(space: Sketch, beam: Beam, case: str, points: Mapping[float, Point], fine: Fine) -> None:
    """At the ends, the hinges, and the supports that sink."""
    board = space.board
    decimals = decimals_for(fine.factor * abs(board.findings[places.GREATEST].value))
    sunk = {own.at: beam.settlements.get(case, {}).get(name) for name, own in beam.bearers.items()}
    for name, x, _ in places.deflection_readings(beam, case):
        size = round(fine.factor * board.findings[name].value, decimals)
        if size and sunk.get(x, x in (0, beam.length, *beam.hinges)):
            space.line(complex(x), points[x], Role.RAY)
            words = board.result(name, decimals, signed=True, factor=fine.factor)
            space.add(Spot(points[x], words, bare=True, toward=DOWN if size > 0 else UP))

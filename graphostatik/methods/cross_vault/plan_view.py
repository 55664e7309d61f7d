"""The plan of a cross vault: its groins, ridges and strips, and the level forces on one quarter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Scale
from graphostatik.board.marks import Area, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.methods.cross_vault.weights import Sample
from graphostatik.model.masonry.cross_vault import Courses, CrossVault
from graphostatik.model.units import Units
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, join, say

_LENGTH = Scale("bay", "length", demand=1.3)  # its letters crowd in one quarter
_FINEST = 0.625  # of the quarter's shorter side: the room that a letter and an arrow take
_PIER = 0.035  # half its side, as a share of the half diagonal
_MOST_ARROWS = 8  # on one ridge
_MIRRORS = (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)  # from the quarter at A to those at A, B, C and D


def draw(board: Board, vault: CrossVault, load: float, sample: Sample, units: Units) -> Sketch:
    scale = _LENGTH._replace(finest=_FINEST * min(vault.corner.real, vault.corner.imag))
    sketch = board.sketch("vault", say(f"figure.vault_plan_{vault.courses}"), scale)
    near, far = (_strip_edge(vault, number / vault.strips) for number in (sample.number - 1, sample.number))
    marks = [*_bay(vault), *_strips(vault), Area((*near, *far[::-1]), Role.FILL), *_sample_letters(vault, sample)]
    if vault.courses == Courses.DIAGONAL:
        marks += _added_triangles(vault)
    sketch.give(*marks)
    corner = vault.corner
    draw_dimensions(sketch, (-corner, corner))
    sketch.write_under(_givens(vault, load, units), GIVEN)
    return sketch


def _givens(vault: CrossVault, load: float, units: Units) -> Words:
    size: Words = join(
        Symbol("q"), " = ", Number(load / units.pressure_length**2), f" {units.force}/{units.customary}²"
    )
    if vault.courses == Courses.DIAGONAL:
        size = say("figure.vault_width", load=size, width=Number(abs(vault.corner) / vault.strips))
    return say("figure.vault_load", load=size, unit=units.length)


def _mirrored(points: Sequence[Point]) -> Iterator[tuple[Point, ...]]:
    for mirror in _MIRRORS:
        yield tuple(complex(point.real * mirror.real, point.imag * mirror.imag) for point in points)


def _bay(vault: CrossVault) -> Iterator[Mark]:
    corner = vault.corner
    piers = [pier for (pier,) in _mirrored([corner])]
    yield Area((0j, corner.real, corner, corner.imag * UP), Role.MASONRY)
    yield Stroke((*piers, corner), Role.BAR)
    for pier, name, outward in zip(piers, "ABCD", _MIRRORS, strict=True):
        square = tuple(pier + _PIER * abs(corner) * way for way in _MIRRORS)
        yield Stroke((0j, pier), Role.BAR)
        yield Area(square, Role.BAND)
        yield Stroke((*square, square[0]), Role.MASONRY)
        yield Spot(square[1] if name == "A" else square["ABCD".index(name)], Symbol(name), bare=True, toward=outward)
    for end, name in ((complex(corner.real), "M"), (corner.imag * UP, "N")):
        yield Stroke((-end, end), Role.AXIS)
        yield Spot(end, Symbol(name), bare=True, toward=plane.unit(end))
    yield Spot(0j, Symbol("S"), toward=DOWN)


def _strip_edge(vault: CrossVault, share: float) -> tuple[Point, Point, Point]:
    """From the ridge SN over the groin to the ridge SM, or to where they are produced."""
    on_groin = share * vault.corner
    if vault.courses == Courses.PARALLEL:
        return on_groin.imag * UP, on_groin, complex(on_groin.real)
    square = share * abs(vault.corner) ** 2
    return square / vault.corner.imag * UP, on_groin, complex(square / vault.corner.real)


def _within_bay(vault: CrossVault, edge: tuple[Point, Point, Point]) -> tuple[Point, Point, Point]:
    first, on_groin, last = edge
    corner = vault.corner
    if first.imag > corner.imag:
        first = on_groin + (first - on_groin) * (corner - on_groin).imag / (first - on_groin).imag
    if last.real > corner.real:
        last = on_groin + (last - on_groin) * (corner - on_groin).real / (last - on_groin).real
    return first, on_groin, last


def _strips(vault: CrossVault) -> Iterator[Mark]:
    for number in range(1, vault.strips):
        edge = _strip_edge(vault, number / vault.strips)
        inside = _within_bay(vault, edge)
        yield from (Stroke(points, Role.OUTLINE) for points in _mirrored(inside))
        for end in (0, -1):
            if abs(edge[end] - inside[end]) > plane.PARALLEL * abs(vault.corner):
                yield Stroke((inside[end], edge[end]), Role.PROJECTOR)


def _sample_letters(vault: CrossVault, sample: Sample) -> Iterator[Mark]:
    sides = (LEFT + UP, UP, RIGHT + DOWN)
    for point, name, side in zip(_strip_edge(vault, sample.share), "GEF", sides, strict=True):
        yield Spot(point, Symbol(name), toward=side)


def _added_triangles(vault: CrossVault) -> Iterator[Mark]:
    """The strips are thought to go on beyond the edge arches, as far as the ridges (Fig. 401)."""
    top, _, right = _strip_edge(vault, 1.0)
    yield Stroke((vault.corner.imag * UP, top, right, complex(vault.corner.real)), Role.CONSTRUCTION)
    yield Spot(top, Symbol("T"), bare=True, toward=LEFT)
    yield Spot(right, Symbol("U"), bare=True, toward=DOWN)


def _push_crowns(sketch: Sketch, middle: tuple[Point, Point, Point], names: Sequence[str]) -> None:
    first, on_groin, last = middle
    for crown, name in zip((first, last), names, strict=True):
        sketch.add(Pointer(crown, on_groin - crown, Role.RESULTANT, Symbol(name) if name else None, short=True))


def show_thrusts_in_ridges(sketch: Sketch, vault: CrossVault, sample: Sample) -> None:
    """What the neighbouring quarters do to this one (Fig. 399)."""
    numbers = range(1, vault.strips + 1) if vault.strips <= _MOST_ARROWS else [sample.number]
    for number in numbers:
        names = ("h1", "h2") if number == sample.number else ("", "")
        _push_crowns(sketch, _strip_edge(vault, (number - 0.5) / vault.strips), names)


def show_thrusts_on_edges(sketch: Sketch, vault: CrossVault, sample: Sample) -> None:
    """The edge arches opposite AB and AD get the same push, and have room to show it."""
    _push_crowns(sketch, _strip_edge(vault, sample.share), ("h", "h"))
    for middle, name in ((vault.corner.imag * DOWN, "W1"), (vault.corner.real * LEFT, "W2")):
        sketch.add(Pointer(middle, middle, Role.REACTION, Symbol(name), short=True))


def show_pier_force(sketch: Sketch, vault: CrossVault, in_plan: Point) -> None:
    name = "H" if vault.courses == Courses.PARALLEL else "R'"
    sketch.add(Pointer(vault.corner, in_plan, Role.REACTION, Symbol(name), pulls=True))

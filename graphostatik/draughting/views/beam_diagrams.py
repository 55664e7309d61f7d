"""A beam's moments, shears and normal forces on level bases under it, whether they were drawn or calculated."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Scale, Sequel
from graphostatik.board.marks import Link, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.views.beam_view import hinge_names
from graphostatik.draughting.views.ordinates import paint_diagram
from graphostatik.model.peaks import Peak
from graphostatik.model.plane.beam import Beam
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Symbol, Words, join, say

FIGURE = "beam"
BEAM = LENGTH._replace(least_size=110.0)
MOMENTS = Scale("moments", "moment")
FORCES = Scale("shears", "force")
_NORMAL_FORCES = Scale("normal-forces", "force", letter="N")
_FAINT = 0.08  # of another diagram's height
_SLIVER = 0.02  # of the largest moment
_ROUNDING = 1e-9
_SAME_PLACE = 1e-6  # of the beam's length
_BESIDE = 0.025  # and likewise
_MOST_STATIONS = 14  # whose values find room on a diagram; with more, they go into the table


class Ordinate(NamedTuple):
    x: float
    name: str  # of the finding that is its height


class _Run(NamedTuple):
    start: Ordinate
    end: Ordinate
    is_level: bool


def has_room(beam: Beam, case: str) -> bool:
    return len(beam.stations(case)) <= _MOST_STATIONS


def title_of(beam: Beam, case: str) -> Words:
    return say("figure.beam_inner_forces" if beam.has_normal_force(case) else "figure.beam")


def begin_diagram(board: Board, title: Words, heights: Scale, unit: str, sequel: Sequel | None = None) -> Sketch:
    """Its letter and its unit stand at its base, since a caption between two diagrams could be that of either."""
    return board.sketch(FIGURE, title, LENGTH, place="below", height_scale=heights, sequel=sequel, unit=unit)


def begin_normal_forces(board: Board, title: Words, beam: Beam, case: str, unit: str) -> Sketch:
    """Once the shears are found. It shares their scale, unless one of the two would then look like nothing."""
    shear = max(abs(found.value) for name, found in board.findings.items() if name.startswith("Q("))
    pushes = [load.force.real for load in beam.loads[case].forces]
    pushes += [board.findings[f"{name}.x"].value for name in beam.supports]
    less, more = sorted((shear, max(map(abs, pushes))))
    is_apart = board.judge(_NORMAL_FORCES.group, lambda: _ROUNDING * more < less < _FAINT * more)
    if is_apart:
        board.letter_heights(FIGURE, FORCES, "Q")
    return begin_diagram(board, title, _NORMAL_FORCES if is_apart else FORCES, unit)


def _paint(diagram: Sketch, beam: Beam, letter: str, curve: Sequence[Point]) -> None:
    diagram.give(Spot(0j, Symbol(letter), bare=True, toward=LEFT, apart=True))
    paint_diagram(diagram, (0j, complex(beam.length)), curve, Role.TRACE)
    diagram.give(Stroke((0j, complex(beam.length)), Role.BAR))


def first_extreme(moments: Sequence[float], sign: int, noise: float) -> int:
    """The number of the greatest (1) or least (-1). Among equal ones, rounding must not decide."""
    greatest = max(sign * moment for moment in moments)
    return next(number for number, moment in enumerate(moments) if sign * moment >= greatest - noise)


def draw_moments(
    diagram: Sketch,
    beam: Beam,
    case: str,
    curve: Sequence[Point],
    moments: Sequence[Ordinate],
    noise: float,
    way: int = 1,
) -> list[int]:
    """Letters the extremes, and where there is room all `moments`. Returns the numbers of those that differ and count.

    The `curve` has the ordinates' tips from left to right. A value below the `noise` is none.
    With a `way` of -1 the diagram is turned over, onto the compressed side.
    """
    _paint(diagram, beam, "M", [complex(tip.real, way * tip.imag) for tip in curve])
    every = has_room(beam, case)
    tips = [_tip(diagram, moment).conjugate() for moment in moments]
    names: dict[int, Symbol] = {}
    for key, sign in (("max", 1), ("min", -1)):
        names.setdefault(first_extreme([-tip.imag for tip in tips], sign, noise), Symbol(f"M_{{{key}}}"))
    kept: dict[int, Point] = {}
    for number in sorted(range(len(moments)), key=lambda own: own not in names):
        at = tips[number]
        if abs(at.imag) <= noise or any(_is_same(at, other, noise) for other in kept.values()):
            continue
        kept[number] = at
        value = diagram.board.result(moments[number].name, signed=True)
        at = complex(at.real, way * at.imag)
        if number in names:
            _letter(diagram, at, join(names[number], " = ", value))
        elif every:
            _letter(diagram, at, value, _side_of_jump(tips, number, noise))
    return list(kept)


def _side_of_jump(tips: Sequence[Point], number: int, noise: float) -> Point:
    """At a couple, each of the two values stands on its own side."""
    own = tips[number]
    for other, side in ((number + 1, LEFT), (number - 1, RIGHT)):
        if 0 <= other < len(tips) and tips[other].real == own.real and abs(tips[other] - own) > noise:
            return side
    return 0j


def letter_places(diagram: Sketch, beam: Beam, case: str, way: int, unit: str) -> None:
    """Of the extreme moments that no dimension fixes, each at the foot of its ordinate."""
    board = diagram.board
    for peak in beam.moment_peaks(case) if has_room(beam, case) else ():
        if peak.place_name in board.findings:
            x = float(board.findings[peak.place_name].value)
            is_between = min(x - peak.start, peak.end - x) > _SAME_PLACE * beam.length
            if is_between and _stands_out(board, beam, peak, x):
                words = join(Symbol("x"), " = ", board.result(peak.place_name), " ", unit)
                away = way * math.copysign(1, board.findings[peak.name].value) * UP
                diagram.add(Spot(complex(x), words, bare=True, toward=away))


def peak_at(board: Board, beam: Beam, case: str, x: float, moment: float, noise: float) -> Ordinate | None:
    """A turn of the moment between two stations has a name, unless one of them outdoes it."""
    for peak in beam.moment_peaks(case):
        is_own = peak.start < x < peak.end and abs(board.findings[peak.name].value - moment) <= noise
        if is_own and _stands_out(board, beam, peak, x):
            return Ordinate(x, peak.name)
    return None


def _stands_out(board: Board, beam: Beam, peak: Peak, x: float) -> bool:
    """The whole beam's extreme does. Another is too low to be seen, or right beside a station only repeats that."""
    (extreme,) = (own for own in beam.extremes if own.sign == peak.sign)
    moment = board.findings[peak.name].value
    is_extreme = math.isclose(moment, board.findings[extreme.name].value)
    is_visible = abs(moment) > _SLIVER * max(abs(board.findings[own.name].value) for own in beam.extremes)
    return is_extreme or (is_visible and min(x - peak.start, peak.end - x) > _BESIDE * beam.length)


def draw_forces(
    diagram: Sketch, beam: Beam, case: str, letter: str, curve: Sequence[Point], noise: float, parts_above: int
) -> None:
    """The shears Q or the normal forces N, with projection lines to the beam, which stands so many parts above."""
    _paint(diagram, beam, letter, curve)
    if has_room(beam, case):
        _letter_forces(diagram, beam, case, letter, noise)
        for x in beam.stations(case):
            diagram.add(Link(complex(x), parts_above, complex(x)), GIVEN)


def enter_hinge_forces(board: Board, beam: Beam, case: str) -> None:
    """The table has the shear that a hinge hands on, and any normal force. Under a load it is that to the right."""
    loaded = {load.at for load in beam.loads[case].forces}
    hinges = hinge_names(beam)
    for name, x, side in beam.readings(case):
        if x in hinges and side > 0 and not name.startswith("M"):
            label = None if x in loaded else Symbol(f"{name[0]}_{{{hinges[x]}}}")
            board.findings[name] = board.findings[name]._replace(label=label, repeated=False)


def list_extremes(board: Board, beam: Beam, case: str) -> None:
    """Both are asked for, even a nil one, unless it is plain beforehand that the beam bends only one way."""
    if len(beam.restraints) > 1 and not _bends_one_way(beam, case):
        for peak in beam.extremes:
            board.findings[peak.name] = board.findings[peak.name]._replace(repeated=False)
    else:
        _leave_out_clamped_extreme(board, beam)


def _bends_one_way(beam: Beam, case: str) -> bool:
    """A simple beam does, under loads of one sense."""
    loads = beam.loads[case]
    forces = [own.force for own in loads.forces] + [end for own in loads.spreads for end in (own.first, own.last)]
    senses = {force.imag > 0 for force in forces if abs(force.imag) > _ROUNDING * abs(force)}
    is_simple = all(own.at in (0, beam.length) and not own.holds_turn for own in beam.restraints.values())
    return is_simple and len(senses) < 2 and not loads.couples


def _leave_out_clamped_extreme(board: Board, beam: Beam) -> None:
    """If the only one lies at a built-in end, the table has it among the reactions already."""
    clamps = {own.at for own in beam.supports.values() if own.holds_turn} & {0, beam.length}
    peaks = [peak for peak in beam.extremes if peak.place_name in board.findings]
    if len(peaks) != 1:
        return
    (peak,) = peaks
    if any(abs(board.findings[peak.place_name].value - x) <= _BESIDE * beam.length for x in clamps):
        for name in (peak.name, peak.place_name):
            board.findings[name] = board.findings[name]._replace(repeated=True)


def draw_normal_forces(diagram: Sketch, beam: Beam, case: str, after: Callable[[float], float], noise: float) -> None:
    """`after` gives the force that holds from a station up to the next."""
    curve = [complex(x, after(left)) for left, right in pairwise(beam.stations(case)) for x in (left, right)]
    draw_forces(diagram, beam, case, "N", curve, noise, parts_above=1)


def _letter_forces(diagram: Sketch, beam: Beam, case: str, letter: str, noise: float) -> None:
    """A level stretch has its value once, and any other one at each end."""
    runs = _runs(diagram, beam, case, letter, noise)
    level_ends = [_tip(diagram, end) for run in runs if run.is_level for end in (run.start, run.end)]
    labels = [(run.start._replace(x=(run.start.x + run.end.x) / 2), 0j) for run in runs if run.is_level]
    for run in runs:
        for end, other_end, inward in ((run.start, run.end, RIGHT), (run.end, run.start, LEFT)):
            own_height, other_height = (_tip(diagram, own).imag for own in (end, other_end))
            is_under_slope = own_height * (other_height - own_height) > 0  # the diagram rises over its label
            taken = (*level_ends, *(_tip(diagram, own) for own, _ in labels))
            if not any(_is_same(_tip(diagram, end), other, noise) for other in taken):
                labels.append((end, -2 * inward if is_under_slope else inward))
    for ordinate, aside in labels:
        at = _tip(diagram, ordinate)
        if abs(at.imag) > noise:
            _letter(diagram, at, diagram.board.result(ordinate.name, signed=True), aside / 2)


def _runs(diagram: Sketch, beam: Beam, case: str, letter: str, noise: float) -> list[_Run]:
    """From station to station, with level ones of one height joined."""
    names = {(x, side): name for name, x, side in beam.readings(case) if name.startswith(letter)}
    # Under a linear load the shear may come back to its first value, and yet not be level.
    curves = [spread for spread in beam.loads[case].spreads if letter == "Q" and not spread.is_uniform]

    def are_equal(first: Ordinate, second: Ordinate) -> bool:
        return abs((_tip(diagram, first) - _tip(diagram, second)).imag) <= noise

    runs: list[_Run] = []
    for left, right in pairwise(beam.stations(case)):
        start = Ordinate(left, names[left, 1])
        end = Ordinate(right, names.get((right, -1), start.name))
        is_level = are_equal(start, end) and not any(curve.start <= left < curve.end for curve in curves)
        if is_level and runs and runs[-1].is_level and are_equal(runs[-1].end, start):
            start = runs.pop().start
        runs.append(_Run(start, end, is_level))
    return runs


def _tip(diagram: Sketch, ordinate: Ordinate) -> Point:
    return complex(ordinate.x, diagram.board.findings[ordinate.name].value)


def _is_same(first: Point, second: Point, noise: float) -> bool:
    return abs(first.real - second.real) <= _ROUNDING * abs(first.real) and abs((first - second).imag) <= noise


def _letter(diagram: Sketch, at: Point, words: Words, aside: Point = 0j) -> None:
    outward = UP if at.imag > 0 else DOWN
    diagram.add(Spot(at, words, bare=True, toward=outward + aside))

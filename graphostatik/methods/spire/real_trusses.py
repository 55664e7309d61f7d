"""From the ideal truss of a four-sided spire back to the two real ones, in its side faces (Landsberg, Art. 255-258)."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import Rank, Scale
from graphostatik.board.marks import Arc, Role, Spot, sense
from graphostatik.board.measures import with_sign
from graphostatik.board.sketch import Sketch
from graphostatik.methods.spire.between import complement, draw_between
from graphostatik.methods.spire.plane_trusses import symbol
from graphostatik.model.spire import Spire
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point, unit
from graphostatik.problems.domes import panel_in_true_size
from graphostatik.problems.spires import as_dome, plane_bars, real_bars
from graphostatik.wording import Number, Symbol, Words, join, say

_FIRST_FACE = 0
_SECOND_FACE = 2
_OVERSHOOT = 1.12  # the arms mn and mr reach so far past the greatest force


def construct(spire: Spire, truss: Framework, ideal: Mapping[str, float], board: Board) -> None:
    draw_between(spire, truss, board)
    first = _reduced(spire, truss, ideal, board)
    for key, name in real_bars(spire, _FIRST_FACE).items():
        board.record(name, first[key], label=symbol(key, primes=1))
    if spire.opposed:
        second = _exchanged(spire, first, board)
        for key, name in real_bars(spire, _SECOND_FACE).items():
            board.record(name, second[key], label=symbol(key, primes=2))
    else:
        for key, name in real_bars(spire, _SECOND_FACE).items():
            board.repeat(name, first[key])


def _reduced(spire: Spire, truss: Framework, ideal: Mapping[str, float], board: Board) -> dict[str, float]:
    """Two real bars share each ideal force (eq. 365-368). A horizontal does not lean, and takes just half."""
    real = {key: force / 2 for key, force in ideal.items() if key[0] == "H"}
    title = say("figure.reduction")
    board.step(say("step.reduction", bars=say("step.the_rafters")))
    for kind in "ST":  # on one line, a windward and a leeward force would often fall together
        rafters = {key: force for key, force in ideal.items() if key[0] == kind}
        sketch = board.sketch("reduction", title, Scale("rafters", "force"), rank=Rank.SIDE)
        real |= _project(sketch, rafters, _lean(spire, truss, "S1"), complement("δ"))
    board.write_under("reduction", say("figure.reduction_scales"))
    for key in (key for key in ideal if key[0] == "Y"):
        with board.about(f"bar {key}"):
            board.step(say("step.reduction", bars=symbol(key)))
            sketch = board.sketch("reduction", title, Scale("diagonals", "force"))
            real |= _project(sketch, {key: ideal[key]}, _lean(spire, truss, key), Symbol("ε"))
    return real


def _lean(spire: Spire, truss: Framework, key: str) -> Point:
    """The real bar, turned so that its ideal twin lies level."""
    length = truss.length(truss.bar[plane_bars(len(spire.depths))[key]])
    true_length = spire.length(spire.bar[real_bars(spire, _FIRST_FACE)[key]])
    return complex(length, math.sqrt(max(true_length**2 - length**2, 0)))


def _project(sketch: Sketch, ideal: Mapping[str, float], lean: Point, angle: Words) -> dict[str, float]:
    """Half of each force is laid off on mn, and projected onto mr, which leans as the real bars do."""
    real = {}
    for key, force in ideal.items():
        foot = sketch.lay_off(0j, abs(force) / 2 * RIGHT)
        top = sketch.apex(0j, lean, foot, UP)
        real[key] = with_sign(sketch.distance(0j, top), force)
        sketch.line(foot, top, Role.CONSTRUCTION)
        sketch.spot(foot, join("½", symbol(key)), toward=DOWN)
        sketch.spot(top, symbol(key, primes=1), toward=UP)
    reach = _OVERSHOOT * max(map(abs, ideal.values())) / 2
    for letter, end in (("n", reach * RIGHT), ("r", reach * lean / lean.real)):
        sketch.line(0j, end, Role.BAR)
        sketch.add(Spot(end, Symbol(letter), bare=True, toward=RIGHT))
    sketch.spot(0j, Symbol("m"), toward=LEFT)
    sketch.add(Arc(0j, RIGHT, cmath.phase(lean), angle))
    return real


def _exchanged(spire: Spire, real: Mapping[str, float], board: Board) -> dict[str, float]:
    """Art. 258: a pair of forces Z along the other diagonal cancels Y', and adds to the panel's four sides."""
    dome = as_dome(spire)
    forces = dict(real)
    for storey in dome.storeys[1:]:
        number = storey + 1
        diagonal = f"Y{number}"
        with board.about(f"storey {number}"):
            board.step(say("step.exchange_diagonal", bar=symbol(diagonal, primes=1)))
            caption = say("figure.storey", storey=Number(number))
            title = say("figure.exchange_diagonal")
            sketch = board.sketch("exchange", title, Scale("diagonals", "force"), caption=caption, rank=Rank.SIDE)
            found = _resolve_pair(sketch, panel_in_true_size(dome, storey), real[diagonal])
        forces[diagonal] = found["Z"]
        for key, letter in ((f"S{number}", "L"), (f"T{number}", "R"), (f"H{storey}", "O"), (f"H{number}", "U")):
            if key in forces:  # the lowest panel has the wall for its lower side
                forces[key] += found[letter]
    return forces


def _resolve_pair(sketch: Sketch, panel: Sequence[Point], cancelled: float) -> dict[str, float]:
    """Z along mn, resolved at its top into O and L, and at its bottom into U and R. The sides oppose it."""
    top, next_top, next_bottom, bottom = panel
    end = sketch.lay_off(0j, abs(cancelled) * unit(next_bottom - top))
    upper = sketch.apex(0j, next_top - top, end, bottom - top)
    lower = sketch.apex(0j, next_bottom - next_top, end, next_bottom - bottom)
    sides = {"Z": (0j, end), "O": (0j, upper), "L": (upper, end), "U": (end, lower), "R": (lower, 0j)}
    forces = {}
    for letter, ends in sides.items():
        forces[letter] = with_sign(sketch.distance(*ends), -cancelled if letter == "Z" else cancelled)
        sketch.line(*ends, sense(forces[letter]), Symbol(letter))
    for letter, point in {"m": 0j, "n": end, "o": upper, "p": lower}.items():
        sketch.spot(point, Symbol(letter))
    return forces

"""The reactions at a pin and a roller, as Ritter's method has them: from the three equations of the whole truss."""

from __future__ import annotations

from collections.abc import Iterator

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Rank
from graphostatik.board.measures import by_inspection
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.reactions import loads_on, pin_and_roller, reaction_symbol, window_of
from graphostatik.draughting.views import truss_view
from graphostatik.methods.ritter.equation import Equation, Factor, Term
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import reaction_names
from graphostatik.plane import RIGHT, UP, Line, Point, dot
from graphostatik.wording import Number, Symbol, Words, join, named, say

_WAYS = {"x": RIGHT, "y": UP}
_SUMS = {"x": "H", "y": "V"}
_NOTHING = 1e-12  # of a load, or of the truss's size


def by_equations(model: Model, case: str, board: Board) -> dict[str, Point] | None:
    """They are recorded, and worked under the truss. None unless the roller's track is level or upright."""
    truss = truss_of(model)
    supports = pin_and_roller(truss)
    loads = list(loads_on(truss, case).values())
    if supports is None or not loads or truss.bearings[supports.roller].is_slanting:
        return None
    pin, roller, held = supports
    axis, idle = "yx" if plane.are_parallel(held.direction, UP) else "xy"
    board.step(say("step.ritter_roller", pin=named(pin), roller=named(roller)), pin)
    sketch = board.sketch("reactions", say("figure.reactions"), LENGTH, rank=Rank.SPARE)
    truss_view.draw_outline(sketch, model, case)

    def lever(line: Line) -> Factor:
        return Factor.of_lever(measure_lever(sketch, truss.points[pin], line).length)

    near = _NOTHING * window_of(truss).size
    parts = [part for way in (UP, RIGHT) for part in _parts(loads, way)]
    turning = [part for part in parts if abs(part.line.offset(truss.points[pin])) > near]
    terms = [Term(abs(part.vector), Number(abs(part.vector)), lever(part.line), True) for part in turning]
    moments = join("Σ", reaction_symbol(pin, "M"))
    own = lever(Line(held.through, _WAYS[axis]))
    at_roller = _solve(model, board, f"{roller}.{axis}", Equation(moments, _symbol(roller, axis), own, terms))
    board.record(f"{roller}.{idle}", by_inspection())

    board.step(say("step.ritter_pin", pin=named(pin)), pin)
    for name, way in _WAYS.items():
        terms = [_summand(dot(part.vector, way)) for part in _parts(loads, way)]
        if name == axis and at_roller:
            sign = Factor(1.0 if at_roller > 0 else -1.0, None)
            terms.insert(0, Term(abs(at_roller), board.size_of(f"{roller}.{axis}"), sign, False))
        forces = join("Σ", Symbol(_SUMS[name]))
        _solve(model, board, f"{pin}.{name}", Equation(forces, _symbol(pin, name), Factor(1.0, None), terms))
    return {joint: complex(*(board.findings[own].value for own in reaction_names(joint, 2))) for joint in (pin, roller)}


def _parts(loads: list[Force], way: Point) -> Iterator[Force]:
    """The components along it. Their levers can be read off the dimensions."""
    for load in loads:
        if abs(size := dot(load.vector, way)) > _NOTHING * abs(load.vector):
            yield Force(load.at, size * way)


def _summand(load: float) -> Term:
    return Term(abs(load), Number(abs(load)), Factor(1.0 if load > 0 else -1.0, None), True)


def _symbol(joint: str, axis: str) -> Words:
    return join(named(joint), Symbol(f"_{axis}"))


def _solve(model: Model, board: Board, name: str, equation: Equation) -> float:
    is_given = equation.factor.written is None and all(term.is_load for term in equation.terms)  # a sum of loads
    force = board.record(name, float(equation.force) if is_given else equation.force)
    if equation.terms:
        value = join(equation.unknown, " = ", board.result(name, signed=True), " ", model.units.force)
        for figure in ("truss", "reactions"):
            board.write_under(figure, join(equation.words(), ";   ", value))
    return force

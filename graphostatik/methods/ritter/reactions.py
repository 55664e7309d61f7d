"""The reactions at a pin and a roller, as Ritter's method has them: from the three equations of the whole truss."""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Rank
from graphostatik.board.measures import by_inspection
from graphostatik.draughting.forces.reactions import loads_on, pin_and_roller
from graphostatik.draughting.sections.equation import Equation
from graphostatik.draughting.sections.equilibrium import Equilibrium
from graphostatik.draughting.views import truss_view
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import reaction_names
from graphostatik.plane import Point
from graphostatik.wording import named, say


def by_equations(model: Model, case: str, board: Board) -> dict[str, Point] | None:
    """They are recorded, and worked under the truss. None unless the roller's track is level or upright."""
    truss = truss_of(model)
    supports = pin_and_roller(truss)
    if supports is None or not loads_on(truss, case) or truss.bearings[supports.roller].is_slanting:
        return None
    pin, roller, _ = supports
    board.step(say("step.ritter_roller", pin=named(pin), roller=named(roller)), pin)
    sketch = board.sketch("reactions", say("figure.reactions"), LENGTH, rank=Rank.SPARE)
    truss_view.draw_outline(sketch, model, case)
    equilibrium = Equilibrium(model, case, board, sketch)
    equilibrium.write_components()
    held, moments = equilibrium.of_roller(supports)
    _solve(equilibrium, board, held, moments)
    (idle,) = set(reaction_names(roller, 2)) - {held}
    board.record(idle, by_inspection())

    board.step(say("step.ritter_pin", pin=named(pin)), pin)
    for name, equation in equilibrium.of_pin(pin, roller):
        _solve(equilibrium, board, name, equation)
    return {joint: complex(*(board.findings[own].value for own in reaction_names(joint, 2))) for joint in (pin, roller)}


def _solve(equilibrium: Equilibrium, board: Board, name: str, equation: Equation) -> None:
    is_given = equation.factor.written is None and all(term.is_load for term in equation.terms)  # a sum of loads
    board.record(name, float(equation.force) if is_given else equation.force)
    for figure in ("truss", "reactions"):
        equilibrium.write(figure, name, equation)

"""The equations of a whole truss on two supports, as they are written under it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import reactions
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.reactions import PinAndRoller, reaction_symbol
from graphostatik.draughting.sections.equation import Equation, Factor, Term
from graphostatik.model.model import Model, truss_of
from graphostatik.plane import RIGHT, UP, Point, dot, unit
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, named, say

_WAYS = {"y": UP, "x": RIGHT}
_SUMS = {"x": "H", "y": "V"}
_MOST_TERMS = 10  # that fit under a whole truss
_NOTHING = 1e-12  # of a load, or of the truss's size


class Equilibrium:
    """Levers are measured on the sketch. The reactions are those on the board."""

    def __init__(self, model: Model, case: str, board: Board, sketch: Sketch) -> None:
        self._truss = truss_of(model)
        self._unit = model.units.force
        self._loads = reactions.loads_on(self._truss, case)
        self._board = board
        self._sketch = sketch
        self._near = _NOTHING * reactions.window_of(self._truss).size

    def of_roller(self, supports: PinAndRoller) -> tuple[str, Equation]:
        """The result that the moments about the pin give, if the track is level or upright."""
        pin, roller, held = supports
        axis = "y" if plane.are_parallel(held.direction, UP) else "x"
        unknown = Force(held.through, _WAYS[axis], _symbol(roller, axis))
        return f"{roller}.{axis}", self._moments(pin, [unknown], self._loads)

    def of_pin(self, pin: str, other: str) -> Iterator[tuple[str, Equation]]:
        """The sums of forces, once the other support's reaction is known."""
        noise = _NOTHING * sum(abs(load.vector) for load in self._loads.values())
        for axis, letter in _SUMS.items():
            way = _WAYS[axis]
            sizes = (dot(part.vector, way) for part in _parts(self._loads.values(), way))
            terms = [Term(abs(size), Number(abs(size)), _sign(size), True) for size in sizes]
            known = self._board.findings[f"{other}.{axis}"].value
            if abs(known) > noise:
                terms.insert(0, Term(abs(known), self._board.size_of(f"{other}.{axis}"), _sign(known), False))
            yield f"{pin}.{axis}", Equation(join("Σ", Symbol(letter)), _symbol(pin, axis), _sign(1), terms, _MOST_TERMS)

    def write(self, figure: str, name: str, equation: Equation) -> None:
        if equation.terms:
            self._board.write_under(figure, join(equation.words(), ";   ", self._result(name)))

    def write_all(self) -> None:
        supports = reactions.pin_and_roller(self._truss)
        if supports is None:
            pin, other = sorted(self._truss.supports, key=lambda joint: self._truss.points[joint].real)
            self._write_three_hinges(pin, other)
        else:
            pin, other, _ = supports
            if self._truss.bearings[other].is_slanting:
                self._write_slanting(supports)
            else:
                self.write("truss", *self.of_roller(supports))
        for name, equation in self.of_pin(pin, other):
            self.write("truss", name, equation)

    def _write_slanting(self, supports: PinAndRoller) -> None:
        pin, roller, held = supports
        found = complex(*(self._board.findings[f"{roller}.{axis}"].value for axis in "xy"))
        unknown = Force(held.through, unit(found or held.direction), reaction_symbol(roller))
        equation = self._moments(pin, [unknown], self._loads)
        if equation.terms:
            size = join(equation.unknown, " = ", Working(abs(found)), " ", self._unit)
            self._board.write_under("truss", join(equation.words(), ";   ", size))

    def _write_three_hinges(self, first: str, second: str) -> None:
        crown = reactions.crown_hinge(self._truss)
        assert crown is not None
        unknowns = [Force(self._truss.points[second], way, _symbol(second, axis)) for axis, way in _WAYS.items()]
        half = reactions.part_from(self._truss, second, hinge=crown)
        on_half = self._moments(crown, unknowns, [joint for joint in self._loads if joint in half])
        results = listed((self._result(f"{second}.{axis}") for axis in _WAYS), ";   ")
        self._board.write_under("truss", self._moments(first, unknowns, self._loads).words())
        part = say("figure.half_on", joint=named(second), equation=on_half.words())
        self._board.write_under("truss", join(part, ";   ", results))

    def _moments(self, joint: str, unknowns: Iterable[Force], loaded: Iterable[str]) -> Equation:
        pivot = self._truss.points[joint]

        def terms(forces: Iterable[Force], is_load: bool) -> Iterator[Term]:
            for force in forces:
                if abs(force.line.offset(pivot)) > self._near:
                    lever = Factor.of_lever(measure_lever(self._sketch, pivot, force.line).length)
                    yield Term(abs(force.vector), force.label or Number(abs(force.vector)), lever, is_load)

        loads = [self._loads[own] for own in loaded]
        known = list(terms((part for way in _WAYS.values() for part in _parts(loads, way)), True))
        first, *others = terms(unknowns, False)
        name = join("Σ", reaction_symbol(joint, "M"))
        return Equation(name, first.written, first.factor, [*others, *known], _MOST_TERMS)

    def _result(self, name: str) -> Words:
        joint, _, axis = name.rpartition(".")
        return join(_symbol(joint, axis), " = ", self._board.result(name, signed=True), " ", self._unit)


def state_equilibrium(model: Model, case: str, board: Board) -> None:
    """For reactions that were constructed in a figure which the plate leaves off."""
    Equilibrium(model, case, board, Board(inked=False).scrap(LENGTH)).write_all()


def _parts(loads: Iterable[Force], way: Point) -> Iterator[Force]:
    """The components along it. Their levers can be read off the dimensions."""
    for load in loads:
        if abs(size := dot(load.vector, way)) > _NOTHING * abs(load.vector):
            yield Force(load.at, size * way)


def _sign(force: float) -> Factor:
    return Factor(1.0 if force > 0 else -1.0, None)


def _symbol(joint: str, axis: str) -> Words:
    return join(named(joint), Symbol(f"_{axis}"))

"""The equations of a whole truss on two supports, as they are written under it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces import reactions
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.levers import measure_lever
from graphostatik.draughting.forces.reactions import PinAndRoller, reaction_symbol
from graphostatik.draughting.sections.equation import MOST_TERMS_IN_WIDTH, Equation, Factor, Term, moments_about
from graphostatik.draughting.views.givens import has_arc
from graphostatik.draughting.views.truss_view import drawn_loads
from graphostatik.errors import DisagreementError
from graphostatik.model.model import Model, truss_of
from graphostatik.plane import RIGHT, UP, Point, dot, unit
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, named, plain, say

_WAYS = {"y": UP, "x": RIGHT}
_SUMS = {"x": "H", "y": "V"}
_MOST_COMPONENTS = 6  # sizes; more would take the plan's room
_NOTHING = 1e-12  # of a load, or of the truss's size


class Equilibrium:
    """Levers are measured on the sketch. The reactions are those on the board."""

    def __init__(self, model: Model, case: str, board: Board, sketch: Sketch) -> None:
        self._truss = truss_of(model)
        self._unit = model.units.force
        self._loads = drawn_loads(model, case)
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
        noise = _NOTHING * sum(abs(load.vector) for load in self._loads_at(self._loads))
        for axis, letter in _SUMS.items():
            way = _WAYS[axis]
            sizes = (dot(part.vector, way) for part in _parts(self._loads_at(self._loads), way))
            terms = [Term(abs(size), Number(abs(size)), Factor.of_sign(size), True) for size in sizes]
            known = self._value(other, axis)
            if abs(known) > noise:
                size = self._board.size_of(f"{other}.{axis}")
                terms.insert(0, Term(abs(known), size, Factor.of_sign(known), False))
            name = join("Σ", Symbol(letter))
            yield f"{pin}.{axis}", Equation(name, _symbol(pin, axis), Factor.of_sign(1), terms, MOST_TERMS_IN_WIDTH)

    def write(self, figure: str, name: str, equation: Equation) -> None:
        words = self._checked(equation, self._board.findings[name].value)
        if equation.terms:
            self._board.write_under(figure, join(words, ";   ", self._result(name)))

    def write_components(self) -> None:
        """Of the slanting loads that were given by size and angle, since the equations use them."""
        loads = [load for load in self._loads_at(self._loads) if has_arc(load.vector)]
        equal: dict[str, list[Words]] = {}
        sizes: dict[str, Words] = {}
        for (axis, way), load in product(reversed(_WAYS.items()), loads):
            size = Number(abs(dot(load.vector, way)))
            equal.setdefault(axis + plain(size), []).append(join(load.label or "", Symbol(f"_{axis}")))
            sizes[axis + plain(size)] = join(size, " ", self._unit)
        if 0 < len(equal) <= _MOST_COMPONENTS:
            statements = (listed([*names, sizes[key]], " = ") for key, names in equal.items())
            self._board.write_under("truss", listed(statements, ";   "))

    def write_all(self) -> None:
        self.write_components()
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
        found = complex(*(self._value(roller, axis) for axis in "xy"))
        unknown = Force(held.through, unit(found or held.direction), reaction_symbol(roller))
        equation = self._moments(pin, [unknown], self._loads)
        if equation.terms:
            size = join(equation.unknown, " = ", Working(abs(found)), " ", self._unit)
            self._board.write_under("truss", join(self._checked(equation, abs(found)), ";   ", size))

    def _write_three_hinges(self, first: str, second: str) -> None:
        crown = reactions.crown_hinge(self._truss)
        assert crown is not None
        half = reactions.part_from(self._truss, second, hinge=crown)
        results = listed((self._result(f"{second}.{axis}") for axis in _WAYS), ";   ")
        self._board.write_under("truss", self._about_hinge(first, second, self._loads))
        on_half = self._about_hinge(crown, second, [joint for joint in self._loads if joint in half])
        part = say("figure.half_on", joint=named(second), equation=on_half)
        self._board.write_under("truss", join(part, ";   ", results))

    def _about_hinge(self, hinge: str, pin: str, loaded: Iterable[str]) -> Words:
        """With those of the pin's two components that have a lever."""
        both = {axis: Force(self._truss.points[pin], way, _symbol(pin, axis)) for axis, way in _WAYS.items()}
        unknowns = {axis: force for axis, force in both.items() if self._has_lever(force, hinge)}
        equation = self._moments(hinge, unknowns.values(), loaded)
        return self._checked(equation, *(self._value(pin, axis) for axis in unknowns))

    def _has_lever(self, force: Force, joint: str) -> bool:
        return abs(force.line.offset(self._truss.points[joint])) > self._near

    def _moments(self, joint: str, unknowns: Iterable[Force], loaded: Iterable[str]) -> Equation:
        pivot = self._truss.points[joint]

        def terms(forces: Iterable[Force], is_load: bool) -> Iterator[Term]:
            for force in forces:
                if self._has_lever(force, joint):
                    lever = Factor.of_lever(measure_lever(self._sketch, pivot, force.line).length)
                    yield Term(abs(force.vector), force.label or Number(abs(force.vector)), lever, is_load)

        loads = self._loads_at(loaded)
        known = list(terms((part for way in _WAYS.values() for part in _parts(loads, way)), True))
        first, *others = terms(unknowns, False)
        return Equation(moments_about(joint), first.written, first.factor, [*others, *known], MOST_TERMS_IN_WIDTH)

    def _loads_at(self, joints: Iterable[str]) -> list[Force]:
        return [load for joint in joints for load in self._loads[joint]]

    def _value(self, joint: str, axis: str) -> float:
        return self._board.findings[f"{joint}.{axis}"].value

    def _checked(self, equation: Equation, *unknowns: float) -> Words:
        """Its words, if these reactions satisfy it. They are checked in turn, so no wrong term can be printed."""
        if self._board.pencil is None and not equation.holds_for(*unknowns):
            raise DisagreementError(f"the reactions do not satisfy the equation {plain(equation.words())}.")
        return equation.words()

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


def _symbol(joint: str, axis: str) -> Words:
    return join(named(joint), Symbol(f"_{axis}"))

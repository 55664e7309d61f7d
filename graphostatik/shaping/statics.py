"""The forces of a truss in any shape, by how much they miss the wishes, and how both change as its joints move."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphostatik.analysis.numerics.matrices import Entries, Floats, Solve, scattered, sparse_factors
from graphostatik.errors import MethodError
from graphostatik.model.truss import Framework
from graphostatik.model.wanted import Wanted
from graphostatik.shaping.freedom import Bars, Freedom, Rated, along
from graphostatik.shaping.loads import Loads
from graphostatik.shaping.wishes import wishes_of

_SINGULAR = 1e-10  # of the largest singular value
_FEW_UNKNOWNS = 120
_NUDGE = 0.1  # of a typical bar: enough to undo whatever is special about a shape


class State(NamedTuple):
    forces: Rated  # of the bars, and then of the supports along the directions held
    misfits: Rated  # all zero where the wishes are met and the joints are in balance


class Statics:
    """Of one load case. Its forces are measured in `unit`."""

    def __init__(self, freedom: Freedom, loads: Loads, wanted: Wanted) -> None:
        truss = freedom.truss
        self._count = len(truss.bars)
        self._wishes = wishes_of(wanted, truss)
        at_rest = loads.on(freedom.bars(freedom.at_rest)).values
        whole_load = np.linalg.norm(at_rest.reshape(-1, truss.dimension), axis=1).sum()
        self.unit = float(np.abs(self._wishes.values).max(initial=whole_load)) or 1.0
        self._loads = loads
        self._incidence = _incidence(freedom)
        self._ends = np.array([freedom.starts, freedom.ends])
        self._held = _held(freedom)
        self._flexibilities = _flexibilities(truss)

        equilibrium = self._equilibrium(freedom.bars(_NUDGE * scattered(freedom.count)))
        rows, columns = equilibrium.shape
        self._unknown_forces = columns
        self.is_mechanism = False
        self._is_redundant = columns > rows
        if truss.shaped:
            rank = np.linalg.matrix_rank(equilibrium, _SINGULAR)
            self.is_mechanism = bool(rank < rows)
            self._is_redundant = bool(rank < columns)
        if self._is_redundant and truss.springs:
            raise MethodError("form finding cannot do an indeterminate truss on springs. Make its supports rigid.")

    def state(self, bars: Bars) -> State:
        """It raises LinAlgError where a truss has fallen into a mechanism."""
        loads = self._loads.on(bars).times(1 / self.unit)
        matrix, right = self._equations(bars, loads.values)
        if self.is_mechanism:
            return self._by_least_squares(bars, loads, matrix, right)
        solve = _solver(matrix)
        unknowns = solve(right)
        rates = -solve(self._disturbances(bars, loads, unknowns))
        wishes, values = self._wishes
        misfits = Rated(wishes @ unknowns[: self._count] - values / self.unit, wishes @ rates[: self._count])
        return State(self._forces(unknowns, rates), misfits)

    def _by_least_squares(self, bars: Bars, loads: Rated, matrix: Floats, right: Floats) -> State:
        """A mechanism has no forces until its shape suits its loads, so the wishes help to fix them."""
        wishes = np.zeros((len(self._wishes.values), matrix.shape[1]))
        wishes[:, : self._count] = self._wishes.matrix
        matrix = np.vstack([matrix, wishes])
        right = np.concatenate([right, self._wishes.values / self.unit])
        inverse = np.linalg.pinv(matrix, _SINGULAR)
        unknowns = inverse @ right
        disturbances = np.zeros((len(matrix), len(bars.moves)))
        disturbances[: len(matrix) - len(wishes)] = self._disturbances(bars, loads, unknowns)
        rates = -inverse @ disturbances
        misfits = Rated(matrix @ unknowns - right, matrix @ rates + disturbances)
        return State(self._forces(unknowns, rates), misfits)

    def _forces(self, unknowns: Floats, rates: Floats) -> Rated:
        return Rated(unknowns[: self._unknown_forces], rates[: self._unknown_forces])

    def _equilibrium(self, bars: Bars) -> Floats:
        ways = bars.ways.values
        matrix = np.zeros((len(self._incidence), ways.shape[1], self._count + self._held.shape[1]))
        for joints, sense in zip(self._ends, (1, -1), strict=True):
            matrix[joints, :, np.arange(self._count)] = sense * ways
        matrix = matrix.reshape(len(self._held), -1)
        matrix[:, self._count :] = self._held
        return matrix

    def _equations(self, bars: Bars, loads: Floats) -> tuple[Floats, Floats]:
        """A·s = -loads; with redundant bars also F·s + Aᵀ·u = 0, and the displacements u are unknown too."""
        equilibrium = self._equilibrium(bars)
        if not self._is_redundant:
            return equilibrium, -loads
        rows, columns = equilibrium.shape
        flexibilities = np.zeros(columns)
        flexibilities[: self._count] = self._flexibilities * bars.lengths.values
        matrix = np.block([[equilibrium, np.zeros((rows, rows))], [np.diag(flexibilities), equilibrium.T]])
        return matrix, np.concatenate([-loads, np.zeros(columns)])

    def _disturbances(self, bars: Bars, loads: Rated, unknowns: Floats) -> Floats:
        """How each move would upset each equation, if the unknowns stayed as they are."""
        forces = unknowns[: self._count]
        pulls = (forces[:, None, None] * bars.ways.rates).reshape(self._count, -1)
        unbalanced = (self._incidence @ pulls).reshape(loads.rates.shape) + loads.rates
        if not self._is_redundant:
            return unbalanced
        displacements = unknowns[self._unknown_forces :].reshape(len(self._incidence), -1)
        gaps = (self._flexibilities * forces)[:, None] * bars.lengths.rates
        gaps += along(self._incidence.T @ displacements, bars.ways.rates)
        return np.vstack([unbalanced, gaps, np.zeros((self._held.shape[1], len(bars.moves)))])


def _solver(matrix: Floats) -> Solve:
    """The search corrects its own rounding, so a small system is inverted without refinement."""
    if len(matrix) <= _FEW_UNKNOWNS:
        inverse = np.linalg.inv(matrix)
        return lambda right: inverse @ right
    rows, columns = np.nonzero(matrix != 0)
    factors = sparse_factors(Entries(rows, columns, matrix[rows, columns], (len(matrix), len(matrix))))
    if factors is None:
        raise np.linalg.LinAlgError("singular")
    return factors.solve


def _incidence(freedom: Freedom) -> Floats:
    """By joint and bar: 1 at its start, and -1 at its end."""
    incidence = np.zeros((len(freedom.number), len(freedom.starts)))
    bars = np.arange(len(freedom.starts))
    incidence[freedom.starts, bars] = 1
    incidence[freedom.ends, bars] = -1
    return incidence


def _held(freedom: Freedom) -> Floats:
    """The supports' columns in the equations of equilibrium."""
    truss = freedom.truss
    ways = [(joint, way) for joint, ways in truss.supports.items() for way in ways]
    held = np.zeros((len(truss.joints), truss.dimension, len(ways)))
    for column, (joint, way) in enumerate(ways):
        held[freedom.number[joint], :, column] = way
    return held.reshape(-1, len(ways))


def _flexibilities(truss: Framework) -> Floats:
    """Each bar's 1/EA, of which only the proportions count."""
    if not truss.sections:
        return np.ones(len(truss.bars))
    sections = [truss.sections[bar.group] for bar in truss.bars]
    stiffnesses = np.array([section.modulus * section.area for section in sections])
    return np.asarray(np.sort(stiffnesses)[len(sections) // 2] / stiffnesses)

"""Pull a point of Cremona's force plan, and the free joints follow. The loads on the joints stay as they are."""

from __future__ import annotations

from functools import partial

import numpy as np

from graphostatik.analysis.numerics.matrices import Floats
from graphostatik.board.choices import Choices
from graphostatik.board.construction import Construction
from graphostatik.board.marks import Spot
from graphostatik.draughting.trusses import spaces as bow
from graphostatik.model.model import Model, truss_of
from graphostatik.model.wanted import Wanted
from graphostatik.plane import Point
from graphostatik.shaping.collapse import SLIM, Shares, resistance
from graphostatik.shaping.descent import MET, Trial, leeway, settled, tried
from graphostatik.shaping.following import followed
from graphostatik.shaping.freedom import Freedom, Rated, stacked
from graphostatik.shaping.loads import fixed_loads
from graphostatik.shaping.plan_points import PlanPoints
from graphostatik.shaping.statics import Statics
from graphostatik.space import Vector
from graphostatik.wording import Symbol

_LONGEST_PULL = 4  # times the largest force
_WARY = 0.25  # the share of a bar or a triangle from which it resists a pull
_STILL = 1e-6  # the rate under which a point does not move


def movable_points(model: Model, case: str, construction: Construction) -> dict[str, Point]:
    """By their letters, the points of the figure "plan" that the free joints can move while the wishes are kept."""
    plans = [figure for figure in construction.figures if figure.id == "plan" and figure.parts]
    pull = _pull_of(model, case, construction.choices) if plans else None
    start = pull.start() if pull else None
    if pull is None or start is None:
        return {}
    spots = (entry.mark for entry in plans[0].parts[0].entries if isinstance(entry.mark, Spot))
    drawn = {spot.label: spot.at for spot in spots if isinstance(spot.label, Symbol)}
    letters = map(bow.letter, pull.movable_spaces(start))
    return {letter: drawn[Symbol(letter)] for letter in letters if Symbol(letter) in drawn}


def pulled(model: Model, case: str, choices: Choices, letter: str, target: Point) -> dict[str, Vector]:
    """The free joints, moved as little as brings this point to the target, or as near to it as it can come.

    Wishes that the model does not yet meet are met first. If they cannot be, the joints stay where they are.
    """
    pull = _pull_of(model, case, choices)
    if pull is None:
        return {}
    start = pull.start()
    moves = pull.toward(pull.letters.index(letter), target, start) if start else pull.freedom.at_rest
    return pull.freedom.joints(moves)


def _pull_of(model: Model, case: str, choices: Choices) -> _Pull | None:
    spaces = choices.get("spaces")
    if model.wanted and model.wanted.free and model.kind == "plane truss" and isinstance(spaces, bow.Spaces):
        return _Pull(model, model.wanted, case, spaces)
    return None


class _Pull:
    def __init__(self, model: Model, wanted: Wanted, case: str, spaces: bow.Spaces) -> None:
        truss = truss_of(model)
        self.freedom = Freedom(truss, wanted.free)
        self.letters = [bow.letter(space) for space in range(spaces.total)]
        self._shares = Shares(self.freedom)
        self._points = PlanPoints(truss, case, spaces)
        # The wishes may be for another load case than the one that is shown.
        wishes = {case: Wanted()} | {wanted.case or case: wanted}
        self._cases = [Statics(self.freedom, fixed_loads(self.freedom, name), own) for name, own in wishes.items()]
        self._unit = self._cases[0].unit

    def start(self) -> Trial | None:
        """The shape that meets the wishes."""
        trial = tried(self._judge, self.freedom.at_rest)
        if trial is None or trial.misfit <= MET:
            return trial
        trial = settled(self._judge, trial)
        return trial if trial.misfit <= MET and trial.shares.values.min() > SLIM / 2 else None

    def movable_spaces(self, start: Trial) -> list[int]:
        bars = self.freedom.bars(start.moves)
        forces = self._cases[0].state(bars).forces
        ways = leeway(start).ways
        points = (self._points.point(space, bars, forces, self._unit) for space in range(len(self.letters)))
        return [space for space, point in enumerate(points) if np.abs(point.rates @ ways).max(initial=0) > _STILL]

    def toward(self, space: int, target: Point, start: Trial) -> Floats:
        bars = self.freedom.bars(start.moves)
        forces = self._cases[0].state(bars).forces
        largest = float(np.abs(forces.values).max()) or 1.0
        here = self._points.point(space, bars, forces, self._unit).values
        run = np.array([target.real, target.imag]) / self._unit - here
        goal = here + run / max(1, float(np.linalg.norm(run)) / (_LONGEST_PULL * largest))

        judge = partial(self._judge_pull, space, goal, largest)
        return followed(judge, judge(start.moves))

    def _judge(self, moves: Floats) -> Trial:
        bars = self.freedom.bars(moves)
        shares = self._shares.of(bars)
        misfits = stacked(*(statics.state(bars).misfits for statics in self._cases))
        return Trial(moves, misfits, resistance(shares), shares)

    def _judge_pull(self, space: int, goal: Floats, largest: float, moves: Floats) -> Trial:
        bars = self.freedom.bars(moves)
        states = [statics.state(bars) for statics in self._cases]
        point = self._points.point(space, bars, states[0].forces, self._unit)
        miss = Rated(point.values - goal, point.rates).times(1 / largest)
        shares = self._shares.of(bars)
        costs = stacked(miss, _crowding(shares), _straying(moves, self.freedom.size))
        return Trial(moves, stacked(*(state.misfits for state in states)), costs, shares)


def _crowding(shares: Rated) -> Rated:
    """Costs that set in without a kink, and grow without bound toward collapse."""
    excess = np.maximum(_WARY / shares.values - 1, 0)
    return Rated(excess**2, (-2 * excess * _WARY / shares.values**2)[:, None] * shares.rates)


def _straying(moves: Floats, size: float) -> Rated:
    """A force vanishes only as its joints go off to infinity. They are held back beyond the truss's own size."""
    excess = np.maximum(np.abs(moves) - size, 0)
    return Rated(excess**2, np.diag(2 * excess * np.sign(moves)))

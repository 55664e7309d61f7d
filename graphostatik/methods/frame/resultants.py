"""The resultant of all forces on one side of a cut, carried along a body from force to force.

Its lines make the line of thrust. The moment at the cut is its size times its distance from there.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from graphostatik.board.measures import Reckoned
from graphostatik.board.sketch import Sketch
from graphostatik.methods.frame.loading import Acting
from graphostatik.plane import UP, Line, Point, cross, unit

_FLATTEST = 0.02  # the sine below which two lines give no clear point
_ALL_BUT_NIL = 1e-3  # of the largest load: a smaller resultant has no clear line


class Resultant(NamedTuple):
    space: Sketch
    least: float  # the size below which it counts as a couple
    vector: Point = 0j
    through: Point = 0j
    couple: float = 0.0  # what is left where the forces all but cancel

    @property
    def has_line(self) -> bool:
        return abs(self.vector) > self.least

    @property
    def line(self) -> Line:
        return Line(self.through, unit(self.vector))

    def moment(self, about: Point) -> float:
        """Counter-clockwise."""
        if not self.vector:
            return Reckoned(self.couple)
        offset = self.space.measure(self.space.drop(about, self.line), about, self.vector * UP)
        return abs(self.vector) * offset + self.couple

    def plus(self, at: Point, force: Point, couple: float = 0.0, total: Point | None = None) -> Resultant:
        """It turns where it meets the force. A parallel force or a couple moves it aside, by the rule of three.

        `total` is the new resultant, where the force plan has it.
        """
        vector = self.vector + force if total is None else total
        if not self.vector and not self.couple and not couple:
            return self._replace(vector=vector, through=at)
        meets_clearly = self.has_line and force and abs(cross(unit(self.vector), unit(force))) > _FLATTEST
        if meets_clearly and not couple and not self.couple:
            return self._replace(vector=vector, through=self.space.apex(self.through, self.vector, at, force))
        moment = float(self.moment(at)) + couple
        if abs(vector) <= self.least:
            return self._replace(vector=vector, through=at, couple=moment)
        through = self.space.lay_off(at, -moment / abs(vector) * unit(vector) * UP)
        return self._replace(vector=vector, through=through, couple=0.0)


def resultant_of(space: Sketch, forces: Iterable[Acting], largest: float) -> Resultant:
    """`largest` is the frame's largest load."""
    resultant = Resultant(space, _ALL_BUT_NIL * largest)
    for force in forces:
        resultant = resultant.plus(force.at, force.vector, force.couple)
    return resultant

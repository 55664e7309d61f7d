"""What is drawn for the strips that run one way: their axis through the centroid, and the moments about it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Link, Role
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.cross_sections import strip_funiculars as funiculars
from graphostatik.draughting.cross_sections.inertia import is_nil, product_funicular
from graphostatik.draughting.cross_sections.strip_funiculars import AreaPolygon, First, MomentPolygon
from graphostatik.methods.inertia import inking, mohrs_area
from graphostatik.methods.inertia.axes import axis_letter
from graphostatik.methods.inertia.symmetry import shown_ways
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.model import Model
from graphostatik.plane import Line, Point, box_of, span
from graphostatik.problems.cross_sections.strips import LEVEL, Way, strips_of
from graphostatik.wording import Number, Symbol, Words, Working, join, listed, say

_BETWEEN = 0.1  # the two funiculars, in shares of the section's size
_SAME_CLARITY = 6  # decimals
_FINEST_OF_PRODUCT = 0.09  # of its size: a shorter intercept than twice that cannot be made 20 mm long
_OWN_LENGTH = Scale("product", "length")


class Sketches(NamedTuple):
    section: Sketch
    funiculars: Sketch
    areas: Sketch
    parts_back: int  # from the funiculars to the section


class OneWay:
    """`find_axis` comes first, and `find_inertia` goes on from what it has drawn."""

    areas: AreaPolygon
    first: First
    moments: MomentPolygon

    def __init__(
        self, model: Model, way: Way, first_number: int, sketches: Sketches, stretch: float, *, is_taught: bool = True
    ) -> None:
        """The section is drawn `stretch` times larger across the strips than along them.

        Unless it `is_taught`, all is drawn in the step in hand.
        """
        assert isinstance(model.structure, CrossSection)
        self.way = way
        self.strips = strips_of(model.structure, way)
        self.numbered = dict(enumerate(self.strips, first_number))
        self._units = model.units
        self._box = model.structure.box
        self.section, self._space, self._plan, self._parts_back = sketches
        self._size = math.sqrt(self._box.width * self._box.height / stretch)  # of a square as large, as it is drawn
        self._stretch = stretch
        self._is_taught = is_taught
        self._shows_culmann, self._shows_mohr = shown_ways(model)
        self._board = self._space.board
        self._poles = (1, 2) if way == LEVEL else (3, 4)
        self._topic = f"strips along {way.axis}"
        self._names: dict[str, Words] = {
            "strips": say(f"strips.{way.axis}"),
            "first": Number(first_number),
            "last": Number(first_number + len(self.strips) - 1),
            "meeting": Symbol(f"E_{way.axis}"),
            "axis": Symbol(way.axis),
            "inertia": Symbol(f"I_{way.axis}"),
            "intercept": Symbol(f"n_{way.axis}"),
            "area": Symbol(f"F_{way.axis}"),
            "pole": Symbol(f"O{self._poles[0]}"),
            "distance": Symbol(f"H{self._poles[0]}"),
            "second_pole": Symbol(f"O{self._poles[1]}"),
            "second_distance": Symbol(f"H{self._poles[1]}"),
        }

    def find_axis(self) -> float:
        """Returns the whole area."""
        names = self._names
        with self._board.about(self._topic):
            self._step("area_polygon")
            self.areas = funiculars.area_polygon(self._plan, self.strips, self.way, self._size)
            inking.area_polygon(self._plan, self.areas, self.numbered, names["pole"], names["distance"])
            self._step("area_funicular")
            self.first = funiculars.first_funicular(self._space, self.strips, self.way, self.areas, 0.0)
            inking.first_funicular(self._space, self.first, self.numbered, self.way, names["meeting"])
            for strip, corner in zip(self.strips, self.first.corners, strict=True):
                self._project(strip.centroid, corner, Role.CENTROID_LINE)
                beyond = Line(corner, self.way.along).foot(self.first.meeting)  # a worksheet's lines end in a row
                given = Link(beyond, self._parts_back, strip.centroid, Role.CENTROID_LINE)
                self._space.add(given, GIVEN, until=self._board.now)
        return self._plan.distance(self.areas.corners[0], self.areas.corners[-1])

    def draw_axis(self, centroid: Point) -> None:
        """From the section's far edge to where the outer sides meet."""
        far, near = span(Line(centroid, self.way.along), self._box)
        self.section.line(far, near, Role.AXIS)
        self.section.add(axis_letter(self.way, far, near))
        self._project(near, self.first.meeting, Role.AXIS)

    def find_inertia(self) -> float:
        """Both ways, of which a handout shows one."""
        scrap = self._board.scrap(self._space.scale)
        with self._board.about(self._topic):
            inertia, by_culmann = self._by_culmann(self._space if self._shows_culmann else scrap)
            if self._shows_mohr:
                self._step("mohrs_area")
            by_mohr = self._by_mohr(self._space if self._shows_mohr else scrap)
        if self._shows_culmann and self._shows_mohr:
            self._space.write_under(say("figure.both_workings", culmann=by_culmann, mohr=by_mohr))
        elif self._shows_mohr:
            self._space.write_under(join(self._names["inertia"], " = ", by_mohr))
        else:
            self._space.write_under(by_culmann)
        return inertia

    def clarity(self, centroid: Point) -> float:
        """Of its funicular for the product: the mean gap from a point to the next, in shares of that one's size."""
        trial = product_funicular(self._board.scrap(self._space.scale), self.way, self.moments, centroid)
        points = (*trial.corners, *trial.ends)
        gaps = [sorted(abs(other - point) for other in points)[1] for point in points]
        return round(fmean(gaps) / (box_of(points).size or 1), _SAME_CLARITY)

    def find_product(self, centroid: Point, polar: float) -> float:
        """A funicular that would only show its two ends in one point is left out."""
        scrap = self._board.scrap(self._space.scale)
        trial = product_funicular(scrap, self.way, self.moments, centroid)
        if is_nil(self._board, funiculars.moment_of(scrap, self.areas, self.moments, trial.intercept), polar):
            self._step("no_product")
            self._board.repeat("I.xy", by_inspection(), "inertia")
            return 0.0
        if self._is_taught:
            self._board.focus_on(self._space.figure)  # which has had all the room until now
        self._step("product_of_inertia")
        size = box_of((*trial.corners, *trial.ends)).size
        finest = max(abs(trial.intercept) / 2, _FINEST_OF_PRODUCT * size)
        centimetre = 10 / self._units.millimetres
        if centimetre / 2 < finest < centimetre:  # true size is easier to measure than a slight enlargement
            finest = centimetre
        scale = _OWN_LENGTH._replace(finest=finest)
        rank = Rank.SIDE if self._is_taught else Rank.SPARE
        space = self._board.sketch("product", say("figure.product_funicular"), scale, rank=rank)
        space.write_under(say("figure.product_sides", second_pole=self._names["second_pole"]), GIVEN)
        third = product_funicular(space, self.way, self.moments, centroid)
        inking.product_funicular(space, third, self.numbered, self.way)
        product, working = self._record_product(space, "xy", third.intercept)
        space.write_under(working)
        return product

    def _find_antipoles(self) -> list[Point]:
        self._culmanns_step("antipoles")
        section = self.section if self._shows_culmann else self._board.scrap(self._space.scale)
        found = [funiculars.antipole(section, strip, self.way, self.first.axis) for strip in self.strips]
        for strip, antipole in zip(self.strips, found, strict=True):
            inking.antipole(section, strip.centroid, antipole, self._stretch)
        return [antipole.at for antipole in found]

    def _by_culmann(self, space: Sketch) -> tuple[float, Words]:
        names = self._names
        antipoles = self._find_antipoles()
        self._culmanns_step("moment_polygon")
        self.moments = funiculars.moment_polygon(space, self.first, self.way, antipoles, self._size)
        inking.moment_polygon(space, self.first, self.moments, names["second_pole"], names["second_distance"])
        self._culmanns_step("second_funicular")
        clear = _BETWEEN * self._size + max(-self.moments.depth, 0.0)
        start = self.first.axis.at(clear)
        second = funiculars.second_funicular(space, self.moments, self.first.axis, start)
        inking.second_funicular(space, second, self.numbered, names["intercept"])
        space.line(self.first.meeting, start + min(self.moments.depth, 0.0) * self.way.along, Role.AXIS)
        for antipole, corner in zip(self.moments.antipoles, second.corners, strict=True):
            space.add(Link(corner, self._parts_back, antipole, Role.ANTIPOLE_LINE))
        return self._record_product(space, self.way.axis, second.intercept)

    def _culmanns_step(self, key: str) -> None:
        if self._shows_culmann:
            self._step(key)

    def _record_product(self, space: Sketch, index: str, intercept: float) -> tuple[float, Words]:
        """Of both pole distances and the intercept, with its working."""
        moment = funiculars.moment_of(space, self.areas, self.moments, intercept)
        self._board.record(f"I.{index}", moment, "inertia")
        symbols = (self._names["distance"], self._names["second_distance"], Symbol(f"n_{{{index}}}"))
        working = _working(symbols, (self.areas.distance, abs(self.moments.distance), intercept))
        result = self._sized(self._board.result(f"I.{index}"), "inertia")
        return moment, join(Symbol(f"I_{{{index}}}"), " = ", working, " = ", result)

    def _by_mohr(self, space: Sketch) -> Words:
        """Returns its working."""
        area = mohrs_area.find(space, self.strips, self.way, self.first, self.moments, self._names["area"])
        moment = space.by_slide_rule(2 * self.areas.distance * area)
        name = f"I.{self.way.axis}.mohr"
        self._board.repeat(name, moment, "inertia")
        symbols = (Number(2), self._names["distance"], self._names["area"])
        result = self._sized(self._board.result(name), "inertia")
        return join(_working(symbols, (self.areas.distance, area), "2 × "), " = ", result)

    def pole_distances(self) -> dict[str, Words]:
        first = self._sized(Working(self.areas.distance), "area")
        sizes = (first, self._sized(Working(abs(self.moments.distance)), "length"))
        return {f"H{number}": size for number, size in zip(self._poles, sizes, strict=True)}

    def _sized(self, size: Words, kind: str) -> Words:
        return join(size, "\N{NO-BREAK SPACE}", self._units.of(kind))

    def _step(self, key: str) -> None:
        if self._is_taught:
            self._board.step(say(f"step.{key}", **self._names))

    def _project(self, in_section: Point, in_funicular: Point, role: Role) -> None:
        self._space.add(Link(in_funicular, self._parts_back, in_section, role))


def _working(symbols: Sequence[Words], factors: Sequence[float], exact: str = "") -> Words:
    numbers = (Working(own) if own > 0 else join("(", Working(own), ")") for own in factors)
    return join(listed(symbols, " "), " = ", exact, listed(numbers, " × "))

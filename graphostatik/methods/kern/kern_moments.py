"""An edge's stress is the moment about the kern point on the other side, over the area and that width (Art. 114)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.marks import Spot
from graphostatik.board.sketch import Sketch
from graphostatik.methods.kern.outline import Kern
from graphostatik.methods.kern.resultant import Resultant
from graphostatik.methods.kern.setting import Setting
from graphostatik.methods.kern.stress_figure import Limits
from graphostatik.plane import Point
from graphostatik.wording import Symbol, decimals_for, say


class ByKern(NamedTuple):
    ends: tuple[Point, Point]  # of the kern on the force line: away from the load, and toward it
    widths: tuple[float, float]  # from the centroid to each
    stresses: Limits  # that they give: at the near edge, and at the far one


def find(sketch: Sketch, kern: Kern, resultant: Resultant) -> ByKern:
    setting = kern.setting
    load = setting.load

    def about(way: Point) -> tuple[Point, float, float]:
        end = kern.edge(sketch, way)
        width = sketch.distance(setting.centroid, end)
        if resultant.at is None:
            moment = -abs(load.moment) * plane.dot(way, resultant.way)
        else:
            moment = load.force * sketch.measure(end, resultant.at, -way)
        return end, width, sketch.by_slide_rule(moment / (setting.inertia.area * width))

    away, toward = about(-resultant.way), about(resultant.way)
    return ByKern((away[0], toward[0]), (away[1], toward[1]), (away[2], toward[2]))


def enter_aside(board: Board, found: ByKern, names: Sequence[str]) -> None:
    """As a check that the plate does without."""
    for number, (width, name, stress) in enumerate(zip(found.widths, names, found.stresses, strict=True), 1):
        board.repeat(f"kern_{number}", width, "length")
        board.repeat(f"{name}_by_kern", stress, "stress")


def enter(sketch: Sketch, setting: Setting, resultant: Resultant, found: ByKern, names: Sequence[str]) -> None:
    """With the kern's two points, and the working under the figure."""
    board = sketch.board
    formula = "bending" if resultant.at is None else "moment"
    decimals = decimals_for(max(map(abs, found.stresses)))
    products = []
    for number, (point, name, stress) in enumerate(zip(found.ends, names, found.stresses, strict=True), 1):
        sketch.add(Spot(point, Symbol(f"U{number}"), toward=point - setting.centroid))
        board.record(f"kern_{number}", sketch.distance(setting.centroid, point), "length")
        board.repeat(f"{name}_by_kern", stress, "stress")
        value = board.result(f"{name}_by_kern", decimals, signed=True)
        products.append(say(f"figure.kern_{formula}_{number}", stress=value))
    sketch.write_under(say("figure.by_kern", first=products[0], second=products[1], unit=setting.units.of("stress")))

"""The four-sided spire (Landsberg, Art. 255-258).

Its two side faces are merged into an ideal truss in the plane of symmetry. That is solved by Cremona's plan and by
moments, and its forces are then shared out among the real bars.
"""

from __future__ import annotations

from collections.abc import Mapping

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Scale
from graphostatik.board.marks import Mark, Role, Spot, Stroke
from graphostatik.draughting.forces.figure_pair import Force
from graphostatik.draughting.forces.resolving import lay_off_forces
from graphostatik.methods.spire import ideal_truss, plane_trusses, real_trusses, spire_views
from graphostatik.methods.spire.force_plans import cremona_plan, dimensions
from graphostatik.methods.spire.plane_trusses import letters, symbol
from graphostatik.model.model import Model
from graphostatik.model.spire import CASE, Spire
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, RIGHT, UP, Line, unit
from graphostatik.problems.spires import chord_names, plane_bars
from graphostatik.wording import Symbol, join, say


def construct(model: Model, spire: Spire, board: Board) -> None:
    board.set_task(say("task.four_sided"))
    spire_views.draw_views(spire, model.units, board)
    wind = {f"N{ring}": abs(force) for ring, force in enumerate(plane_trusses.normal_forces(spire))}
    board.tables.append(spire_views.wind_table(spire, wind, model.units))
    truss = plane_trusses.ideal_truss(spire)
    _without_the_cross(model, spire, truss, board)
    if spire.cross:
        _with_substitute_apex(model, spire, truss, board)
    ideal = ideal_truss.by_sections(spire, truss, board)
    real_trusses.construct(spire, truss, ideal, board)
    _uplift(spire, truss, ideal, board)


def _labels(spire: Spire, bars: Mapping[str, str]) -> dict[str, str]:
    """The book's letters for these bars, and for the wind on the joints."""
    windward, _ = chord_names(len(spire.depths))
    loads = {f"{CASE}.{joint}": f"N{ring}" for ring, joint in enumerate(windward)}
    return loads | {name: letters(key) for key, name in bars.items()}


def _without_the_cross(model: Model, spire: Spire, truss: Framework, board: Board) -> None:
    """The wind on the cross acts at no joint, so Cremona's plan has to leave it out."""
    bars = plane_bars(len(spire.depths))
    title = say("figure.ideal_plan")
    setting = dimensions(truss.points)
    forces = cremona_plan(model, truss, _labels(spire, bars), board, "cremona", title, Rank.MAIN, setting)
    for key, name in bars.items():
        board.record(f"{key}.face", forces[name], label=symbol(key))


def _with_substitute_apex(model: Model, spire: Spire, ideal: Framework, board: Board) -> None:
    """Art. 257: with the apex moved up to the cross, its wind acts at a joint too."""
    bars = plane_trusses.substitute_bars(len(spire.depths))
    truss = plane_trusses.substitute_truss(spire)
    added = (name for name in truss.bar if name not in bars.values())
    labels = {name: str(number) for number, name in enumerate(added, 1)}
    labels |= _labels(spire, bars) | {f"{CASE}.C'": "W", f"{CASE}.O": "N0"}
    setting = _real_apex(ideal, truss)
    forces = cremona_plan(model, truss, labels, board, "substitute", say("figure.substitute_apex"), Rank.SIDE, setting)
    board.write_under("substitute-truss", say("figure.real_apex"), GIVEN)
    for key, name in bars.items():
        board.record(f"{key}.apex", forces[name], label=symbol(key))


def _real_apex(ideal: Framework, substitute: Framework) -> list[Mark]:
    """C and its two bars, which the substitute replaces; and the dimensions, which go by C and not by O and P."""
    points = {joint: at + substitute.points["A"] - ideal.points["A"] for joint, at in ideal.points.items()}
    bars = (Stroke((points[bar.other("C")], points["C"]), Role.ACTION) for bar in ideal.bars_at["C"])
    return [*bars, Spot(points["C"], Symbol("C"), toward=UP), *dimensions(points | {"C'": substitute.points["C'"]})]


def _uplift(spire: Spire, truss: Framework, ideal: Mapping[str, float], board: Board) -> None:
    """What the bars lift at a windward foot, less the weight there. Two real feet share the ideal one's forces."""
    lowest = len(spire.depths)
    sketch = board.sketch("anchor", say("figure.anchor"), Scale("anchor", "force"), rank=Rank.SIDE)
    board.step(say("step.uplift"), "A")
    forces = []
    for key in (f"S{lowest}", f"Y{lowest}"):
        other = truss.bar[plane_bars(lowest)[key]].other("A")
        way = unit(truss.points[other] - truss.points["A"])
        forces.append(Force(0j, ideal[key] / 2 * way, join("½", symbol(key))))
    forces.append(Force(0j, plane_trusses.normal_forces(spire)[-1] / 2, join("½", Symbol(f"N{lowest}"))))
    forces.append(Force(0j, spire.weight / 4 * DOWN, join("¼", Symbol("G"))))
    corners = lay_off_forces(sketch, [own if own.vector else own._replace(label=None) for own in forces]).corners
    foot = sketch.drop(corners[-1], Line(0j, RIGHT))
    sketch.line(0j, foot, Role.CONSTRUCTION)
    sketch.arrow(corners[-1], foot, Role.REACTION, say("result.uplift"))
    board.record("uplift", sketch.measure(foot, corners[-1], UP))

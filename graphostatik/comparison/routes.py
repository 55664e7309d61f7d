"""For each method, the kinds of model that it can do: what constructs each, and what checks it.

Each function imports its own method. Importing all of them would take longer than drawing a small plate.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from graphostatik.analysis import solver
from graphostatik.analysis.solution import Reference
from graphostatik.board.board import Board
from graphostatik.model.model import Model
from graphostatik.model.plane.beam import CALCULATED_BEAM


class Loading(Enum):
    """What a method makes of a model's load cases."""

    EACH_CASE = auto()
    COMBINED = auto()  # all together give one result, which stands under the name ENVELOPE
    MOVING = auto()  # they play no part: its load is that of [moving]
    NONE = auto()  # every case would give the same plate
    WANTED = auto()  # it finds the shape that has the [wanted] forces, and draws that in place of the model's


class Route(NamedTuple):
    """How a method does one kind of model."""

    construct: Callable[[Model, str, Board], object]
    check: Callable[[Model, Sequence[str]], Mapping[str, Reference]] = solver.references
    heeds: tuple[str, ...] = ()  # the settings that it has a use for


Routes = Mapping[str, Route]  # by the kind of model


def cremona() -> Routes:
    from graphostatik.methods.cremona import construct

    return {"plane truss": Route(construct, heeds=("names",))}


def mayor() -> Routes:
    from graphostatik.analysis.derived_results import with_reactions
    from graphostatik.methods.mayor.plan import construct

    return {"space truss": Route(construct, with_reactions, heeds=("a", "joints", "true_sizes"))}


def funicular() -> Routes:
    from graphostatik.methods.funicular import forces, truss
    from graphostatik.methods.funicular.beam import construction as beam

    return {
        "system of forces": Route(forces.construct, heeds=("pole",)),
        "beam": Route(beam.construct, heeds=("pole",)),
        "plane truss": Route(truss.construct, heeds=("pole",)),
    }


def frame() -> Routes:
    from graphostatik.methods.frame.construction import construct

    return {"plane frame": Route(construct)}


def culmann() -> Routes:
    from graphostatik.analysis.derived_results import with_reactions
    from graphostatik.methods.culmann import in_space, section, three_lines

    return {
        "space truss": Route(in_space.construct, heeds=("joints",)),
        "plane truss": Route(section.construct, with_reactions, heeds=("bars", "names")),
        "system of forces": Route(three_lines.construct),
    }


def ritter() -> Routes:
    from graphostatik.analysis.derived_results import with_reactions
    from graphostatik.methods.ritter.section import construct

    return {"plane truss": Route(construct, with_reactions, heeds=("bars", "names"))}


def envelope() -> Routes:
    from graphostatik.analysis.changing_loads.envelopes import references
    from graphostatik.methods.envelope import construct

    return {"plane truss": Route(construct, references, heeds=("names",))}


def girder() -> Routes:
    from graphostatik.analysis.changing_loads.girders import references
    from graphostatik.methods.girder import construct

    return {"plane truss": Route(construct, references, heeds=("bars", "letters", "names"))}


def zimmermann() -> Routes:
    from graphostatik.methods.zimmermann import construct

    return {"plane truss": Route(construct, heeds=("names",))}


def williot() -> Routes:
    from graphostatik.analysis.derived_results import with_stretches
    from graphostatik.methods.williot.construction import construct

    return {"plane truss": Route(construct, with_stretches, heeds=("names",))}


def elastic_line() -> Routes:
    from graphostatik.methods.elastic_line.construction import construct

    return {"beam": Route(construct, heeds=("pole",))}


def influence() -> Routes:
    from graphostatik.analysis.changing_loads.influence import calculated_lines, references
    from graphostatik.methods.influence.construction import construct

    def with_calculated(model: Model, case: str, board: Board) -> None:
        board.calculated = board.calculated or calculated_lines(model)  # during a drag no check has found them
        construct(model, case, board)

    kinds = ("plane truss", "plane frame", "frame", "beam", CALCULATED_BEAM, "system of forces")
    return dict.fromkeys(kinds, Route(with_calculated, references, ("bars",)))


def thrust_line() -> Routes:
    from graphostatik.methods import cross_vault
    from graphostatik.methods.thrust_line import arch, dome, wall

    return {
        "masonry arch": Route(arch.construct),
        "masonry dome": Route(dome.construct),
        "masonry wall": Route(wall.construct),
        "cross vault": Route(cross_vault.construct),
    }


def kern() -> Routes:
    from graphostatik.analysis.cross_sections.kerns import references
    from graphostatik.methods.kern import construct

    return {"cross-section": Route(construct, references)}


def landsberg() -> Routes:
    from graphostatik.analysis.derived_results import with_reactions
    from graphostatik.methods.landsberg.axes import construct

    return {"space truss": Route(construct, with_reactions, heeds=("bars", "joints"))}


def schwedler() -> Routes:
    from graphostatik.analysis.domes.zone_formulas import references
    from graphostatik.methods.schwedler.plan import construct

    return {"space truss": Route(construct, references, heeds=("joints", "letters"))}


def mueller_breslau() -> Routes:
    from graphostatik.analysis.domes.counter_diagonals import references
    from graphostatik.methods.mueller_breslau.storeys import construct

    return {"space truss": Route(construct, references)}


def spire() -> Routes:
    from graphostatik.analysis.domes.spire_formulas import references
    from graphostatik.methods.spire import construct

    return {"spire": Route(construct, references)}


def inertia() -> Routes:
    from graphostatik.analysis.cross_sections.strip_sums import strip_references
    from graphostatik.methods.inertia.funiculars import construct

    return {"cross-section": Route(construct, strip_references)}


def inertia_circle() -> Routes:
    from graphostatik.analysis.cross_sections.strip_sums import exact_references
    from graphostatik.methods.inertia.circle import construct

    return {"cross-section": Route(construct, exact_references, heeds=("letters",))}


def shape() -> Routes:
    from graphostatik.analysis.classical_shapes import references
    from graphostatik.methods.shape import construct

    return {"plane truss": Route(construct, references, heeds=("names",)), "space truss": Route(construct, references)}

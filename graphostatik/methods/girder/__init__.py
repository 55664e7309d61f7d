"""A girder under a dead and a travelling load (Landsberg, Art. 178-194).

A web bar is stressed most when the load stands on one side of it only. The other side then bears nothing but its
reaction, which is read from a curve. The chords are stressed most by the full load, for which one force plan serves.
"""

from __future__ import annotations

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Layout
from graphostatik.methods.girder import full_load, limits, reaction_curves, travelling, view
from graphostatik.methods.girder.loading import girder_of
from graphostatik.model.model import Model
from graphostatik.wording import say

_WITH_POLYGONS = LENGTH._replace(least_size=130.0)  # on a handout; the scale of Culmann's polygons is tied to it


def construct(model: Model, case: str, board: Board) -> None:
    girder = girder_of(model)
    board.set_task(say("girder.task", **girder.symbols))
    board.result_table = board.result_table._replace(
        layout=Layout.LOAD_SHARES, load_symbols=girder.symbols, images=girder.images
    )
    scale = LENGTH if model.shows_provenance or girder.is_parallel else _WITH_POLYGONS
    structure = board.sketch("truss", say("girder.figure", unit=model.units.length), scale)
    curves = reaction_curves.construct(girder, board)
    effects, shown = travelling.construct(girder, structure, curves)
    full = full_load.construct(girder, board, curves)
    limits.record(girder, board, full, effects)
    limits.show_reversals(girder, structure)
    if board.inked:
        view.draw_girder(structure, girder, shown)

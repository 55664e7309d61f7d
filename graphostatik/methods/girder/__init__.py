"""A girder under a dead and a travelling load (Landsberg, Art. 178-194).

A web bar is stressed most when the load stands on one side of it only. The other side then bears nothing but its
reaction, which is read from a curve. The chords are stressed most by the full load, for which one force plan serves.
"""

from __future__ import annotations

from collections.abc import Sequence

from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Layout
from graphostatik.draughting.trusses.girder_panels import Web
from graphostatik.methods.girder import full_load, limits, reaction_curves, shears, travelling, view
from graphostatik.methods.girder.loading import girder_of
from graphostatik.model.model import Model
from graphostatik.wording import say

_ON_HANDOUT = LENGTH._replace(least_size=130.0)  # the scale of the web's forces is tied to it


def construct(model: Model, case: str, board: Board) -> None:
    girder = girder_of(model)
    if model.shows_provenance:
        task, title = "girder.task", "girder.figure"
    elif girder.is_level:
        task, title = "girder.task_of_shears", "girder.figure_of_shears"
    else:
        task = "girder.task_of_shears" if girder.is_parallel else "girder.task_of_polygons"
        title = "girder.figure_of_reactions"
    board.set_task(say(task, **girder.symbols))
    board.result_table = board.result_table._replace(
        layout=Layout.LOAD_SHARES, load_symbols=girder.symbols, images=girder.images
    )
    scale = LENGTH if model.shows_provenance else _ON_HANDOUT
    structure = board.sketch("truss", say(title, unit=model.units.length), scale)
    shown: Sequence[Web] = ()
    if girder.is_level and not model.shows_provenance:
        curves, effects = shears.construct(girder, structure)
    else:
        in_steps = not model.shows_provenance
        curves = shears.as_reactions(girder, board) if in_steps else reaction_curves.construct(girder, board)
        effects, shown = travelling.construct(girder, structure, curves)
    full = full_load.construct(girder, board, curves)
    limits.record(girder, board, full, effects)
    limits.show_reversals(girder, structure)
    if board.inked:
        view.draw_girder(structure, girder, shown)

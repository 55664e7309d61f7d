"""The reactions of a body by a funicular and its closing line."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphostatik.draughting.forces import knots, reactions
from graphostatik.draughting.forces.figure_pair import Diagrams, Force
from graphostatik.draughting.forces.hinges import Pairing, foresee_held, kept_hinge
from graphostatik.draughting.forces.starts import give_outset
from graphostatik.draughting.views.body_scene import scene_of
from graphostatik.draughting.views.body_supports import reach_of, support_names
from graphostatik.methods.funicular.free_pole import held_outset, in_order
from graphostatik.methods.funicular.trial_plans import foreseen_loads
from graphostatik.model.plane.body import Body
from graphostatik.plane import Line, Point
from graphostatik.wording import Symbol, named, say


def construct(diagrams: Diagrams, body: Body, forces: Sequence[Force], pole: Point | None) -> None:
    board = diagrams.board
    held = reactions.held_lines(body)
    names, lines = zip(*held, strict=True)
    at_pin = reactions.pairing_at_pin(names)
    with board.about("reactions"):
        pairing = at_pin or kept_hinge(board, lines, diagrams.window)
        if at_pin is None and board.choose("swap", lambda: _is_clearer_swapped(forces, lines, pairing)):
            pairing = _swapped(pairing)
        foreseen = foresee_held(forces, [lines[index] for index in pairing])
        slides = foreseen_loads(forces).all_along(foreseen.line.direction)  # clear of the body, with any pole
        if pole is None and not slides:
            order, pole, _ = held_outset(diagrams, scene_of(body, forces), forces, foreseen)
            forces = in_order(forces, order)
    board.means = say("sheet.reactions")
    board.set_task(say("step.task_supported", supports=support_names(body)))
    lettered = diagrams._replace(closing_letter=Symbol("s"), outline=reach_of(body))
    found = reactions.on_three_lines(lettered, held, forces, pole, pairing)
    reactions.show_reactions(diagrams, body, found)
    first, second, _ = (named(names[index]) for index in pairing)
    if at_pin is None:
        diagrams.space.spot(foreseen.hinge)
        board.directions.append(say("step.task_from_meeting", first=first, second=second))
    elif not slides:
        board.directions.append(say("step.task_from_pin", pin=first))
    give_outset(diagrams)


def _swapped(pairing: Pairing) -> Pairing:
    first, second, third = pairing
    return second, first, third


def _is_clearer_swapped(forces: Sequence[Force], lines: Sequence[Line], pairing: Pairing) -> bool:
    """The two reactions that meet in the hinge can be laid off in either order."""
    helds = (foresee_held(forces, [lines[index] for index in own]) for own in (pairing, _swapped(pairing)))
    total = sum(force.vector for force in forces)
    polygons = np.cumsum([[total, *held.reactions] for held in helds], axis=1)
    return bool(knots.best(knots.tangles(polygons, knots.sizes(polygons)))[0])

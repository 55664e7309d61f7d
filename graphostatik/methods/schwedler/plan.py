"""Schwedler's force plan for loads on whole zones (Landsberg, Art. 244 and 254).

All meridians then carry the same, so one is drawn. At each joint the rafters leave a level force H, which the two ring
bars take. The diagonals are idle.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from graphostatik.board.board import Board
from graphostatik.board.construction import FORCE, Scale
from graphostatik.board.marks import Role
from graphostatik.board.measures import by_inspection
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.meridians import record_all_round, record_feet
from graphostatik.methods.schwedler import dome_views, joint_views, live_load, zones
from graphostatik.methods.schwedler.ring_triangles import ANY_SIZE, ANYWHERE, APART_BUT_LARGE, RingTriangles
from graphostatik.methods.schwedler.zones import Zones
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model, truss_of
from graphostatik.plane import DOWN, LEFT, RIGHT, Line, Point
from graphostatik.problems.domes import regular_dome
from graphostatik.wording import Symbol, Words, listed, say

_GREEK = "αβγδεζηϑκλμνξοπρστυφχψω"
_ROOM_FOR_A_LABEL = 0.09  # of the load line: a shorter H is named under the figure, by the letters at its ends


def construct(model: Model, case: str, board: Board) -> None:
    dome = regular_dome(truss_of(model), "schwedler")
    is_live = case != "dead"  # any other load may stand on some zones and leave the rest free
    loaded = zones.zones_of(model, dome, case, "P" if is_live else "G")
    board.set_task(say("task.schwedler_live" if is_live else "task.schwedler"))
    meridian = board.sketch("meridian", say("figure.meridian"), Scale("meridian", "length"))  # first, but drawn last
    plan = board.sketch("plan", say("figure.meridian_plan"), FORCE)
    dome_views.draw_views(dome, board)
    rafters = _force_plan(model, loaded, plan, model.settings.letters_of(case, "plan"))
    if is_live:
        live_load.ring_limits(model, case, loaded, board)
        live_load.estimate_diagonals(dome, rafters, board)
        if model.settings.table or not model.settings.figures:  # only a plate composed by hand can lack it
            board.remarks.append(say("note.estimate"))
    dome_views.draw_meridian(meridian, model, loaded)
    joint_views.draw_joint(model, dome, board)


def _force_plan(model: Model, loaded: Zones, plan: Sketch, own_letters: Sequence[str]) -> list[float]:
    """Records all forces, and returns those of the rafters."""
    dome = loaded.dome
    board = plan.board
    letters = zones.letters(own_letters, _GREEK)
    before = next(zones.letters(own_letters, _GREEK))
    board.step(say("step.zone_loads"))
    corners = zones.load_line(plan, loaded, letters, with_wall=True)
    points = [0j]  # on the level line
    rafters = []
    too_short: list[Words] = []
    for storey in dome.storeys:
        letter = next(letters)
        rafter = Symbol(f"S{storey + 1}")
        level_force = Symbol(f"H{storey + 1}")
        joint = dome_views.joint_name(model, dome, storey)
        board.step(say("step.rafter", joint=joint, rafter=rafter, point=letter, h=level_force), dome.joint(storey, 0))
        point, force = _rafter(plan, loaded, storey, corners[storey + 1], rafter)
        is_roomy = abs(point - points[-1]) > _ROOM_FOR_A_LABEL * abs(corners[-1])
        plan.line(point, points[-1], Role.TRACE, level_force if is_roomy else None)
        if not is_roomy:
            too_short.append(zones.segment(letter, before, level_force))
        before = letter
        plan.spot(point, letter, toward=DOWN + LEFT)
        points.append(point)
        rafters.append(force)
    if too_short:
        plan.write_under(listed(too_short, ";  "))
    record_feet(dome, plan, corners[-1], points[-1])
    triangles = RingTriangles(dome, plan, [*corners, *points])
    _rings(dome, triangles, points, letters, as_in_a_book=bool(own_letters), may_enlarge=_has_room(model))
    for name in dome.diagonals:
        board.repeat(name, by_inspection())
    return rafters


def _has_room(model: Model) -> bool:
    """For enlarged triangles. On an author's paper and at an author's scales they could cost a further sheet."""
    settings = model.settings
    is_laid_out = settings.paper is not None and any(figure.force_scale for figure in settings.figures)
    return settings.provenance or not is_laid_out


def _rafter(plan: Sketch, loaded: Zones, storey: int, corner: Point, label: Symbol) -> tuple[Point, float]:
    """It carries all the loads above it, so its parallel runs from their end to the level line."""
    dome = loaded.dome
    slope = loaded.slope(storey)
    point = plan.intersect(plan.parallel(corner, slope), Line(0j, RIGHT))
    force = plan.measure(corner, point, slope)
    record_all_round(plan.board, dome.rafters(storey), force, label)
    if force:
        plan.force(corner, point, dome.rafter(storey, 0), force, label, "true")
    return point, force


def _rings(
    dome: Dome,
    triangles: RingTriangles,
    points: Sequence[Point],
    letters: Iterator[Symbol],
    as_in_a_book: bool,
    may_enlarge: bool,
) -> None:
    """The level force of each joint is the step between two points of the level line; the foot's leads back to 0.

    In place, the foot ring's triangle would cover the rafters. Only a plate with a book's own letters keeps it there.
    """
    inner = ANY_SIZE if may_enlarge else ANYWHERE
    for ring, (end, start) in enumerate(pairwise([*points, 0j])):
        if dome.ring_bar(ring, 0):
            freely = inner if ring in dome.storeys else APART_BUT_LARGE
            reductions = ANYWHERE if as_in_a_book else freely
            force = triangles.resolve(ring, start, end, next(letters), reductions, is_final=True)
            record_all_round(triangles.board, dome.ring_bars(ring), force, Symbol(f"R{ring + 1}"))

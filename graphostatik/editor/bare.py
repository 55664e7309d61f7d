"""The structure alone, where no method can draw it: with its motion, or with its redundant bars."""

from __future__ import annotations

from collections.abc import Mapping
from statistics import median

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Figure
from graphostatik.board.marks import Bearing, Pointer, Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.comparison.soundness import Soundness
from graphostatik.draughting.views import beam_view, body_view, truss_view
from graphostatik.draughting.views.section_view import draw_section
from graphostatik.editor.views import ELEVATION, PLAN, PLANE, origin_of, seen, views_of
from graphostatik.model.cross_section import CrossSection
from graphostatik.model.masonry.arch import Arch
from graphostatik.model.masonry.wall import Wall
from graphostatik.model.model import Model, Structure, truss_of
from graphostatik.model.plane.beam import Beam
from graphostatik.model.plane.body import Body
from graphostatik.model.truss import Framework
from graphostatik.plane import DOWN, Point
from graphostatik.problems.masonry.arch_ring import ArchRing
from graphostatik.problems.skeletons import beam_frame
from graphostatik.wording import Number, join, named, say

_FIGURE = "structure"
_LARGEST_MOTION = 0.22  # of a typical bar's length
_NOTICED = 0.3  # of the largest motion: smaller ones get no arrow
_NOISE = 1e-9  # of the largest force
_MOST_SIZED = 8  # loads whose sizes stand at their arrows
SOUND = Soundness("sound", "")


def bare_figure(
    model: Model, case: str, soundness: Soundness = SOUND, forces: Mapping[str, float] | None = None
) -> Figure | None:
    """None if there is nothing to draw."""
    board = Board()
    structure = model.structure
    title = say("figure.key")
    match structure:
        case Framework() if structure.joints:
            for view in views_of(structure):
                sketch = board.sketch(_FIGURE, title, LENGTH, place="below" if view == PLAN else "flow")
                _draw_truss(sketch, model, case, view, soundness, forces or {})
        case Beam():
            sketch = board.sketch(_FIGURE, title, LENGTH)
            if case in structure.loads:
                beam_view.draw_beam(sketch, _FIGURE, structure, case, model.units)
            else:
                _draw_truss(sketch, Model("", model.units, beam_frame(structure)), case, PLANE, SOUND, {})
            _draw_motion(sketch, beam_frame(structure), PLANE, soundness)
        case Body() if case in structure.loads:
            body_view.begin(structure, case, board, model.units)
        case Body():
            sketch = board.sketch(_FIGURE, title, LENGTH)
            for name, at in structure.points.items():
                sketch.spot(at, named(name))
        case Arch():
            joints = ArchRing(structure).joints
            ring = [*(joint.soffit for joint in joints), *(joint.back for joint in joints[::-1])]
            board.sketch(_FIGURE, title, LENGTH).add(Stroke((*ring, ring[0]), Role.MASONRY))
        case CrossSection():
            draw_section(board.sketch(_FIGURE, title, LENGTH), structure)
        case Wall():
            outline = structure.outline
            board.sketch(_FIGURE, title, LENGTH).add(Stroke((*outline, outline[0]), Role.MASONRY))
    return next(iter(board.finish().figures), None)


def frame_of(structure: Structure) -> Framework | None:
    """The frame whose motion shows that the structure is a mechanism, if it is one that bends."""
    match structure:
        case Beam():
            return beam_frame(structure)
        case Framework(is_frame=True):
            return structure
    return None


def _points(truss: Framework, view: str) -> dict[str, Point]:
    origin = origin_of(truss, view)
    return {joint: seen(truss, view, at) - origin for joint, at in truss.joints.items()}


def _draw_truss(
    sketch: Sketch, model: Model, case: str, view: str, soundness: Soundness, forces: Mapping[str, float]
) -> None:
    truss = truss_of(model)
    at = _points(truss, view)
    noise = _NOISE * max(map(abs, forces.values()), default=0.0)
    for bar in truss.bars:
        role = Role.BEAM if bar.name in truss.bending else Role.BAR
        if bar.name in forces:
            role = sense(forces[bar.name], noise)
        elif bar.name in soundness.redundant:
            role = Role.FAILURE
        elif soundness.involved and bar.name not in soundness.involved:
            role = Role.TRACE
        label = named(bar.name) if role == Role.FAILURE else None
        sketch.add(Stroke((at[bar.start], at[bar.end]), role, label, bar.name, Tag("bar", view)))
    for joint, point in at.items():
        name = None if view == ELEVATION else truss_view.joint_label(model, joint)
        is_rigid = len(truss.rigid_ends[joint]) > 1
        role = Role.FAILURE if joint in soundness.redundant else Role.BAR
        sketch.add(Spot(point, name, joint, role, bare=is_rigid and role == Role.BAR))
    if view != PLAN:
        _draw_bearings(sketch, truss, at)
    _draw_loads(sketch, model, case, view)
    _draw_motion(sketch, truss, view, soundness)


def _is_among_bars(truss: Framework, joint: str) -> bool:
    return truss.dimension == 2 and bool(truss.bars_at[joint])


def _draw_bearings(sketch: Sketch, truss: Framework, at: Mapping[str, Point]) -> None:
    for joint, support in truss.bearings.items():
        ground = truss_view.ground_side(truss, joint) if _is_among_bars(truss, joint) else DOWN
        sketch.add(Bearing(at[joint], support.kind, ground, joint))


def _draw_loads(sketch: Sketch, model: Model, case: str, view: str) -> None:
    truss = truss_of(model)
    at = _points(truss, view)
    loads = truss.loads.get(case, {})
    for joint, load in loads.items():
        shown = seen(truss, view, load)
        if not shown:
            continue
        side = truss_view.open_side(truss, joint, shown) if _is_among_bars(truss, joint) else -shown
        size = join(Number(abs(shown)), " ", model.units.force)
        label = size if view == PLANE and len(loads) <= _MOST_SIZED else None
        sketch.add(Pointer(at[joint], shown, Role.LOAD, label, plane.dot(side, shown) > 0, joint=joint, view=view))


def _draw_motion(sketch: Sketch, truss: Framework, view: str, soundness: Soundness) -> None:
    if not soundness.motion or not truss.bars:
        return
    at = _points(truss, view)
    reach = _LARGEST_MOTION * median(map(truss.length, truss.bars))
    moves = {joint: seen(truss, view, move) for joint, move in soundness.motion.items()}
    moved = {joint: point + reach * moves.get(joint, 0) for joint, point in at.items()}
    for bar in truss.bars:
        if max(abs(moved[end] - at[end]) for end in (bar.start, bar.end)) > 1e-6 * reach:
            sketch.line(moved[bar.start], moved[bar.end], Role.MOVED)
    for joint, move in moves.items():
        if abs(move) > _NOTICED:
            sketch.add(Pointer(moved[joint], move, Role.THRUST, pulls=True, short=True))

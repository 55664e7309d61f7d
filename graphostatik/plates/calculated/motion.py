"""The plate of `check`: a mechanism before and after it moves, or an indeterminate truss with its redundant bars."""

from __future__ import annotations

from statistics import median

from graphostatik import space
from graphostatik.board.board import Board
from graphostatik.board.construction import LENGTH, Scale
from graphostatik.board.marks import Pointer, Role, Spot, Stroke, Tag
from graphostatik.board.sketch import Sketch
from graphostatik.comparison.soundness import Soundness
from graphostatik.draughting.views.space_view import View, axonometric, draw_projectors
from graphostatik.draughting.views.truss_view import draw_bearings
from graphostatik.errors import MethodError
from graphostatik.model.model import Model
from graphostatik.model.traits import pin_jointed
from graphostatik.model.truss import Framework
from graphostatik.plates.composition import Composition, captioned, chapter_of
from graphostatik.plates.finishing import finished, lettered_pages
from graphostatik.plates.plate import Plate
from graphostatik.plates.request import look_of
from graphostatik.wording import Words, named, say

_LARGEST_MOTION = 0.22  # of a typical bar's length: plain to see, while the truss is still known again
_NOTICED = 0.3  # of the largest motion: smaller ones get no arrow


def motion_plate(model: Model, diagnosis: Soundness, style: str | None, paper: str | None, lang: str) -> Plate:
    truss = pin_jointed(model.structure)
    if truss is None:
        raise MethodError("only a pin-jointed truss has a plate of its check. Leave the output file out.")
    board = Board()
    title = _title(diagnosis)
    if truss.dimension == 2:
        sketch = board.sketch("check", title, LENGTH)
        _draw(sketch, truss, diagnosis, space.plan, "")
        draw_bearings(sketch, truss)
    else:
        elevation = board.sketch("check", title, LENGTH)
        _draw(elevation, truss, diagnosis, space.elevation, "elevation")
        plan = board.sketch("check", title, LENGTH, place="below")
        _draw(plan, truss, diagnosis, space.plan, "plan")
        draw_projectors(plan, truss.places.values(), every=False)
        picture = board.sketch("axonometry", say("figure.axonometry"), Scale("picture", "picture"))
        _draw(picture, truss, diagnosis, axonometric, None)
    figures = board.finish().figures
    groups = [[captioned(model, figure, str(i))] for i, figure in enumerate(figures, 1)]
    chapter = chapter_of(model, groups, say("check.title"), [diagnosis.remark])
    pages = lettered_pages(Composition((chapter,), paper), look_of(model, style, lang))
    return finished(Plate(tuple(pages)), model.files)


def _title(diagnosis: Soundness) -> Words:
    if diagnosis.moving:
        return say("check.motion")
    if diagnosis.degree:
        return say("check.redundant")
    return say("figure.key")


def _draw(sketch: Sketch, truss: Framework, diagnosis: Soundness, view: View, view_name: str | None) -> None:
    """A view without a name is only a picture, whose bars are not tagged."""
    involved = set(diagnosis.involved)
    redundant = set(diagnosis.redundant)
    moving = set(diagnosis.moving)
    is_lettered = view_name in ("", "plan")
    tag = None if view_name is None else Tag("bar", view_name)
    reach = _LARGEST_MOTION * median(map(truss.length, truss.bars))
    at = {joint: view(place) for joint, place in truss.places.items()}
    moved = {joint: at[joint] + reach * view(truss.upright(move)) for joint, move in diagnosis.motion.items()}

    def role_of(bar: str) -> Role:
        if moved:
            return Role.TRACE
        if bar in redundant:
            return Role.FAILURE
        if involved and bar not in involved:
            return Role.OUTLINE
        return Role.BAR

    for bar in truss.bars:
        label = named(bar.name) if is_lettered and bar.name in redundant else None
        sketch.add(Stroke((at[bar.start], at[bar.end]), role_of(bar.name), label, bar.name, tag))
        if bar.start in moving or bar.end in moving:
            sketch.line(moved[bar.start], moved[bar.end], Role.MOVED)
    for joint, point in at.items():
        if is_lettered:
            role = Role.FAILURE if joint in redundant else Role.BAR
            sketch.add(Spot(point, named(joint), joint, role))
        if joint in moving and abs(moved[joint] - point) > _NOTICED * reach:
            sketch.add(Pointer(moved[joint], moved[joint] - point, Role.RESULTANT, pulls=True, short=True))

"""A regular dome as the Handbuch shows it: one meridian with its loads, the front, and part of the plan."""

from __future__ import annotations

from graphostatik import space
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, force_noise
from graphostatik.board.marks import Area, Bearing, Link, Mark, Pointer, Role, Spot, Stroke
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.rays import roman
from graphostatik.draughting.views.givens import draw_dimensions, load_words
from graphostatik.draughting.views.space_view import VIEWS, dome_bars
from graphostatik.draughting.views.truss_view import draw_bar, joint_label
from graphostatik.methods.schwedler.zones import Zones
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Number, Symbol, Words, join, named, plain, say

_MOST_NUMBERED = 12  # rings
_MANY_SIDES = 12  # from here on a quarter of the plan shows enough; with fewer, a half is drawn

# In radii of the foot ring:
_ON_THE_AXIS = 1e-4  # a bar this near to the middle plane is still shown
_OVERSHOOT = 0.05  # of an axis
_WALL = (0.96, 1.06, 1.06 - 0.1j, 0.96 - 0.1j)  # its section under the foot

# In radii of the lantern ring: half of the lantern, from the ring up to its eave, and out and up to its tip.
_LANTERN = (1, 1 + 0.6j, 1.15 + 0.6j, 1.05j)


def joint_name(model: Model, dome: Dome, ring: int) -> Words:
    joint = dome.joint(ring, 0)
    return named(model.labels.get(joint) or joint)


def _mirrored(point: Point) -> Point:
    return -point.conjugate()


def _axis(dome: Dome) -> Stroke:
    top = dome.meridian[0]
    foot = dome.meridian[-1]
    overshoot = _OVERSHOOT * foot.real
    return Stroke(((foot.imag - overshoot) * UP, (top.imag + 2 * overshoot) * UP), Role.AXIS)


# The meridian


def draw_meridian(sketch: Sketch, model: Model, loaded: Zones) -> None:
    dome = loaded.dome
    board = sketch.board
    sketch.give(_axis(dome))
    for ring in range(len(dome.rings)):
        sketch.give(*_ring_in_section(model, loaded, ring))
    noise = force_noise(board.findings)
    for storey in dome.storeys:
        name = dome.rafter(storey, 0)
        ends = (dome.meridian[storey], dome.meridian[storey + 1])
        draw_bar(sketch, name, ends, noise, "elevation")
        sketch.give(Stroke(ends, Role.LABEL, Symbol(f"S{storey + 1}"), name))
    sketch.give(*_support(loaded))
    draw_dimensions(sketch, [dome.meridian[-1].imag * UP, *dome.meridian])
    sides = say("figure.sides", sides=Number(dome.sides), angle=Number(90 - 180 / dome.sides))
    board.write_under("meridian", sides, GIVEN)


def _ring_in_section(model: Model, loaded: Zones, ring: int) -> list[Mark]:
    """Its radius with its numeral, its joint, and the load on that."""
    dome = loaded.dome
    at = dome.meridian[ring]
    joint = dome.joint(ring, 0)
    numeral = named(roman(ring + 1)) if ring < _MOST_NUMBERED and at.real else None
    marks: list[Mark] = [
        Stroke((at.imag * UP, at), Role.OUTLINE),
        Spot(at.imag * UP, numeral, bare=True, toward=UP + RIGHT),
        Spot(at, joint_label(model, joint), joint, toward=DOWN + LEFT),
    ]
    load = loaded.loads[ring] * DOWN
    if load:
        label = _load_label(loaded.names[ring], load, model.units.force)
        marks.append(Pointer(at, load, Role.LOAD, label, joint=joint, view="elevation"))
    return marks


def _load_label(name: Words, load: Point, unit: str) -> Words:
    """A load that is called by a number cannot be said to equal its size."""
    if plain(name).isdigit():
        return join(name, " (", load_words(None, load, unit), ")")
    return load_words(name, load, unit)


def _support(loaded: Zones) -> list[Mark]:
    dome = loaded.dome
    foot = dome.meridian[-1]
    joint = dome.joint(-1, 0)
    marks: list[Mark] = [Bearing(foot, "roller" if dome.ring_bar(-1, 0) else "pin", DOWN, joint)]
    total = sum(loaded.loads)
    if total:
        reaction = Pointer(foot, total * UP, Role.REACTION, Symbol("D_0"), joint=joint, view="elevation")
        marks.append(reaction._replace(pulls=total < 0, clear_of_bearing=True))
    return marks


# The whole dome


def draw_views(dome: Dome, board: Board) -> None:
    """The front above the plan, turned so that the first meridian lies in the paper."""
    if not board.inked:
        return
    front = board.sketch("views", say("figure.dome_views"), VIEWS, rank=Rank.SIDE)
    plan = board.sketch("views", say("figure.dome_views"), VIEWS, place="below")
    _draw_bars(dome, front, plan)
    foot = dome.meridian[-1]
    reach = (1 + _OVERSHOOT) * foot.real
    plan.give(Link(complex(foot.real), 1, foot), Stroke((reach * DOWN, 0j, reach * RIGHT), Role.AXIS))
    front.give(_axis(dome))
    right_wall = tuple(foot.imag * UP + foot.real * corner for corner in _WALL)
    for wall in (right_wall, tuple(map(_mirrored, right_wall))):
        front.give(Area(wall, Role.FILL), Stroke((wall[-1], *wall[:-1]), Role.MASONRY))
    if dome.truss.has_lantern and not dome.has_apex:
        front.give(*_lantern(dome.meridian[0]))


def _draw_bars(dome: Dome, front: Sketch, plan: Sketch) -> None:
    def turned(place: space.Vector) -> space.Vector:
        return space.raised((space.plan(place) - dome.centre) / dome.outward(0), place[2])

    truss = dome.truss
    slack = _ON_THE_AXIS * dome.meridian[-1].real
    sides = {bar: space.add(turned(truss.places[bar.start]), turned(truss.places[bar.end])) for bar in truss.bars}
    in_front = [bar for bar, (_, backward, _) in sides.items() if backward <= slack]
    in_plan = [bar for bar in in_front if sides[bar][0] >= -slack or dome.sides < _MANY_SIDES]
    front.give(*dome_bars(dome, in_front, lambda place: space.elevation(turned(place)), "elevation", Role.TRACE))
    plan.give(*dome_bars(dome, in_plan, lambda place: space.plan(turned(place)), "plan", Role.TRACE))


def _lantern(ring: Point) -> list[Mark]:
    half = [ring.imag * UP + ring.real * corner for corner in _LANTERN]
    eave = half[1]
    outline = (*half, *map(_mirrored, reversed(half)))
    return [Stroke(outline, Role.TRACE), Stroke((eave, _mirrored(eave)), Role.TRACE)]

"""A space truss in elevation above its plan, and in an axonometric view."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial

from graphostatik import plane, space
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, Rank, Scale, force_noise
from graphostatik.board.marks import Bearing, Link, Pointer, Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.forces.reactions import reaction_symbol
from graphostatik.draughting.members import Hold, hold_label, is_vertical, load_label
from graphostatik.draughting.views import space_givens
from graphostatik.draughting.views.givens import draw_dimensions
from graphostatik.draughting.views.space_givens import FEW_JOINTS, FEW_LOADS, loads_of
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.model.dome import Dome
from graphostatik.model.model import Model, truss_of
from graphostatik.model.truss import Bar, Framework, reaction_names
from graphostatik.plane import DOWN, UP, Point
from graphostatik.problems.domes import dome_of
from graphostatik.space import Vector
from graphostatik.wording import Number, Words, join, say

View = Callable[[Vector], Point]

VIEWS = Scale("views", "length")
_PICTURE = Scale("picture", "picture")
_AZIMUTHS = (68, 22, -22, -68, 45, -45, 5)  # degrees by which a picture may be turned; the first is the usual one
_TILT = plane.heading(28)  # of the line of sight, below the level
_MANY_BARS = 30  # from here on, unstressed bars are hairlines
_MOST_BEARINGS = 16  # more would cover each other in the elevation
_AS_HEAVY = 0.99  # of the greatest load on a ring
_END_ON = 1e-6  # of its length: a force that shows less than this is seen as a point


def axonometric(vector: Vector, azimuth: float = _AZIMUTHS[0]) -> Point:
    turned = space.plan(vector) / plane.heading(azimuth)
    return complex(turned.real, vector[2] * _TILT.real + turned.imag * _TILT.imag)


class Views:
    """Begin it first, so that its figures come first; draw it last, when the forces are known."""

    def __init__(
        self, model: Model, board: Board, with_picture: bool = True, picture_rank: Rank = Rank.PICTURE
    ) -> None:
        self._model = model
        self._truss = truss_of(model)
        self._board = board
        self._is_small = len(self._truss.joints) <= FEW_JOINTS
        self.elevation = board.sketch("views", say("figure.views"), VIEWS)
        self.plan = board.sketch("views", say("figure.views"), VIEWS, place="below")
        self._picture: Sketch | None = None
        self._azimuth = _AZIMUTHS[0]
        if with_picture:
            self._picture = board.sketch("axonometry", say("figure.axonometry"), _PICTURE, rank=picture_rank)
        if with_picture and self._is_small:
            self._azimuth = board.choose("line of sight", lambda: _clearest_azimuth(self._truss))

    def draw(self, case: str) -> None:
        """With the dimensions, the axes and the loads' components, so that the task can be redrawn."""
        truss = self._truss
        for sketch, view, name in ((self.elevation, space.elevation, "elevation"), (self.plan, space.plan, "plan")):
            draw_bars(sketch, self._model, truss.bars, view, name)
            if self._is_small or name == "plan":
                draw_joints(sketch, self._model, truss.joints, view)
            draw_loads(sketch, self._model, case, view, name)
        for joint in truss.supports:
            self._draw_support(joint)
        draw_projectors(self.plan, truss.places.values(), every=self._is_small)
        if self._picture is not None and self._picture.inked:
            self._draw_picture(self._picture, case)
        if not self._board.is_preview:
            space_givens.state_places(self.elevation, self.plan, self._model)
            space_givens.state_loads(self._board, "views", self._model, case)

    def draw_spare_elevation(self, case: str) -> None:
        """For a plate on which another figure has the plan."""
        sketch = self._board.sketch("elevation", say("figure.elevation"), Scale("elevation", "length"), rank=Rank.SPARE)
        if not sketch.inked:
            return
        draw_bars(sketch, self._model, self._truss.bars, space.elevation, "elevation")
        draw_loads(sketch, self._model, case, space.elevation, "elevation")
        points = [space.elevation(place) for place in self._truss.places.values()]
        half = [point for point in points if point.real >= plane.box_of(points).centre.real]
        rightmost = {round(point.imag, 6): point for point in sorted(half, key=lambda point: point.real)}
        draw_dimensions(sketch, [plane.box_of(points).centre.real + 1j * min(rightmost), *rightmost.values()])

    def _draw_support(self, joint: str) -> None:
        truss = self._truss
        place = truss.places[joint]
        ways = [truss.upright(way) for way in truss.supports[joint]]
        is_pin = len(ways) == 3
        if len(truss.supports) <= _MOST_BEARINGS:
            hangs = all(truss.places[bar.other(joint)][2] < place[2] - 1e-9 for bar in truss.bars_at[joint])
            kind = "pin" if is_pin else "roller"
            self.elevation.add(Bearing(space.elevation(place), kind, UP if hangs else DOWN, joint), GIVEN)
        for number, way in enumerate(ways):
            if is_pin or is_vertical(way):
                continue
            label = hold_label(truss, Hold(joint, number)) if self._is_small else None
            held = Pointer(space.plan(place), space.plan(way), Role.RESULTANT, label, pulls=True, short=True)
            self.plan.add(held, GIVEN)

    def _draw_picture(self, sketch: Sketch, case: str) -> None:
        truss = self._truss
        view = partial(axonometric, azimuth=self._azimuth)
        loads = loads_of(truss, case)
        draw_bars(sketch, self._model, truss.bars, view, "")
        draw_loads(sketch, self._model, case, view, "", with_sizes=False)
        if self._is_small:
            draw_joints(sketch, self._model, truss.joints, view)
            _draw_ground(sketch, truss, view)
            _draw_reactions(sketch, truss, view)
        elif len(loads) <= FEW_LOADS:
            picked = self._model.settings.joints
            neighbours = [bar.other(joint) for joint in picked for bar in truss.bars_at[joint]]
            draw_joints(sketch, self._model, dict.fromkeys([*loads, *picked, *neighbours]), view)


def _clearest_azimuth(truss: Framework) -> int:
    """The one in which no joint comes near to a bar that is not its own."""
    return max(_AZIMUTHS, key=lambda azimuth: clearance(truss, partial(axonometric, azimuth=azimuth)))


def clearance(truss: Framework, view: View) -> float:
    """The least gap between a joint and a bar that is not its own, in shares of the picture's size."""
    at = {joint: view(place) for joint, place in truss.places.items()}
    gaps = []
    for bar in truss.bars:
        strangers = [at[joint] for joint in at if joint not in (bar.start, bar.end)]
        gaps += [plane.distance_to_segment(point, at[bar.start], at[bar.end]) for point in strangers]
    return round(min(gaps, default=0.0) / (plane.box_of(at.values()).size or 1.0), 3)


def _draw_ground(sketch: Sketch, truss: Framework, view: View) -> None:
    """A line round the feet, where they stand on one level and no bars join them: it gives the picture its depth."""
    feet = [truss.places[joint] for joint in truss.supports]
    are_joined = any(bar.start in truss.supports and bar.end in truss.supports for bar in truss.bars)
    if len(feet) < 3 or are_joined or len({round(foot[2], 9) for foot in feet}) > 1:
        return
    centre = plane.middle([space.plan(foot) for foot in feet])
    feet.sort(key=lambda foot: plane.turn(plane.RIGHT, space.plan(foot) - centre))
    sketch.add(Stroke(tuple(map(view, [*feet, feet[0]])), Role.PROJECTOR), GIVEN)


def _draw_reactions(sketch: Sketch, truss: Framework, view: View) -> None:
    findings = sketch.board.findings
    noise = force_noise(sketch.board.findings)
    for joint in truss.supports:
        parts = [findings[name] for name in reaction_names(joint, 3) if name in findings]
        if len(parts) < 3:
            continue
        seen = view(truss.upright(tuple(float(part.value) for part in parts)))
        if abs(seen) <= noise:
            continue
        at = view(truss.places[joint])
        inward = sum(plane.unit(view(truss.places[bar.other(joint)]) - at) for bar in truss.bars_at[joint])
        pulls = plane.dot(seen, inward) < 0
        sketch.add(Pointer(at, seen, Role.REACTION, reaction_symbol(joint), pulls, short=True), parts[0].step)


def draw_joints(sketch: Sketch, model: Model, joints: Iterable[str], view: View) -> None:
    places = truss_of(model).places
    for joint in joints:
        sketch.add(Spot(view(places[joint]), joint_label(model, joint), joint), GIVEN)


def draw_bars(sketch: Sketch, model: Model, bars: Iterable[Bar], view: View, name: str) -> None:
    """In a large truss idle bars, and those behind others, are hairlines, so that the stressed ones stand out."""
    truss = truss_of(model)
    noise = force_noise(sketch.board.findings)
    is_large = len(truss.bars) > _MANY_BARS
    role = Role.OUTLINE if is_large else Role.BAR
    tag = Tag("bar", name) if name else None
    box = plane.box_of(truss.points.values())
    middle = box.centre.imag + _END_ON * box.size
    for bar in bars:
        start = truss.places[bar.start]
        end = truss.places[bar.end]
        plain = Stroke((view(start), view(end)), role, None, bar.name, tag)
        found = sketch.board.findings.get(bar.name)
        is_behind = name == "elevation" and (start[1] + end[1]) / 2 > middle
        if found is None or (is_large and (is_behind or abs(found.value) <= noise)):
            sketch.add(plain, GIVEN)
        else:
            sketch.add(plain, GIVEN, found.step)
            sketch.add(plain._replace(role=sense(found.value, noise)), found.step)


def dome_bars(dome: Dome, bars: Iterable[Bar], view: View, name: str, role: Role) -> Iterator[Stroke]:
    """Where their forces are not the subject: the rafters and rings have this role, and the diagonals stand back."""
    diagonals = set(dome.diagonals)
    for bar in bars:
        ends = (view(dome.truss.places[bar.start]), view(dome.truss.places[bar.end]))
        yield Stroke(ends, Role.OUTLINE if bar.name in diagonals else role, None, bar.name, Tag("bar", name))


def draw_loads(sketch: Sketch, model: Model, case: str, view: View, name: str, with_sizes: bool = True) -> None:
    """Only a view with a name is marked for other programs. The plan repeats no size that the elevation has."""
    truss = truss_of(model)
    loads = loads_of(truss, case)
    are_few = len(loads) <= FEW_LOADS
    long_arrows = loads.keys() if are_few else _full_loads(truss, loads)
    for joint, load in loads.items():
        at = view(truss.places[joint])
        if not _shows(view, load):
            if len(loads) < len(truss.joints) / 2:
                sketch.add(Spot(at, None, joint, Role.LOAD), GIVEN)
            continue
        label: Words | None = None
        if are_few:
            label = load_label(model, case, joint, loads)
            if with_sizes and not (name == "plan" and _shows(space.elevation, load)):
                label = join(label, " = ", Number(space.length(load)), " ", model.units.force)
        stands_in_a_row = not are_few and is_vertical(space.unit(load))  # weights, which are compared by their tops
        pulls = not stands_in_a_row and _is_freer_ahead(truss, joint, load, view)
        arrow = Pointer(at, view(load), Role.LOAD, label, pulls, short=joint not in long_arrows)
        if name:
            arrow = arrow._replace(joint=joint, view=name)
        sketch.add(arrow, GIVEN)


def _full_loads(truss: Framework, loads: Mapping[str, Vector]) -> set[str]:
    """Where the weights on one ring of a dome differ, as under snow on one side: the joints with the greatest."""
    dome = dome_of(truss)
    if dome is None or not all(is_vertical(space.unit(load)) for load in loads.values()):
        return set()
    full: set[str] = set()
    for ring in dome.rings:
        sizes = {joint: space.length(loads[joint]) for joint in ring if joint in loads}
        greatest = max(sizes.values(), default=0.0)
        heaviest = {joint for joint, size in sizes.items() if size > _AS_HEAVY * greatest}
        if len(heaviest) < len(sizes):
            full |= heaviest
    return full


def _shows(view: View, load: Vector) -> bool:
    return abs(view(load)) > _END_ON * space.length(load)


def _is_freer_ahead(truss: Framework, joint: str, load: Vector, view: View) -> bool:
    """Whether a pushing arrow would lie on a bar, and a pulling one would not."""
    on_a_bar = 0.97  # the cosine of 14°
    way = plane.unit(view(load))
    runs = [view(space.subtract(truss.places[bar.other(joint)], truss.places[joint])) for bar in truss.bars_at[joint]]
    cosines = [plane.dot(plane.unit(run), way) for run in runs if run]
    return bool(cosines) and min(cosines) < -on_a_bar and max(cosines) < on_a_bar


def draw_projectors(plan: Sketch, places: Iterable[Vector], every: bool = True) -> None:
    """From the plan up to the elevation, which must be the part before it."""
    in_order = sorted(places)
    for place in in_order if every else (in_order[0], in_order[-1]):
        plan.add(Link(space.plan(place), 1, space.elevation(place)), GIVEN)

"""A handout's web between level chords: the limits of each panel's shear, resolved along its diagonal.

A diagonal is one line from the least shear to the greatest, so the base parts it into its thrust and its pull.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN
from graphostatik.board.marks import Area, Role, Spot, Stroke, Tag, sense
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Web, is_upright
from graphostatik.draughting.views.truss_view import joint_label
from graphostatik.methods.girder import reaction_curves, slants
from graphostatik.methods.girder.loading import Girder
from graphostatik.methods.girder.reaction_curves import Curve, Curves
from graphostatik.methods.girder.travelling import Effect, hangers_in_words, of_lone_post
from graphostatik.methods.girder.webs import Resolver, loads_passed, lone_joint
from graphostatik.model.notation import LETTERS
from graphostatik.plane import DOWN, LEFT, RIGHT, UP, Point
from graphostatik.wording import Symbol, Words, Working, join, listed, named, say

# Both are shares of the span.
_ROOM_FOR_VALUE = 0.06  # of a share or a step
_BETWEEN_PARTS = 0.05


def construct(girder: Girder, structure: Sketch) -> tuple[Curves, Mapping[str, Effect]]:
    """The effects go by bar."""
    board = structure.board
    shear = Symbol(girder.model.notation.letters.get("shear", LETTERS["shear"]))
    caption = say("girder.shears", shear=shear, **girder.symbols)
    curves = _steps(girder, board, slants.ratio_for(girder, board), caption, shear)
    crossings = slants.crossings(girder, curves.ratio)
    diagonals = slants.diagonals_of(girder)
    twins = slants.twins_of(girder)
    effects = {}
    for web in (web for web in girder.strip.webs if web not in twins):
        with board.about(web.bar):
            if lone_joint(girder, web):
                forces = of_lone_post(Resolver(girder, curves, web, board.scrap(curves.sketch.scale)))
            elif web in crossings:
                forces = _of_diagonal(girder, curves, web, crossings[web])
            elif web in diagonals:
                forces = _of_diagonal(girder, curves._replace(sketch=board.scrap(curves.sketch.scale)), web, 0.0)
            else:
                forces = _of_post(girder, curves, web)
        effects[web.bar] = Effect(forces, board.now)
    if twins:
        board.step(say("girder.twins"))
    for twin, drawn in twins.items():
        effects[twin.bar] = Effect([-force for force in effects[drawn.bar].forces], board.now)
    ends = [girder.label(web) for web in diagonals if web not in crossings and web not in twins]
    unseen = [
        *([say("girder.in_plan", bars=listed(ends))] if ends else []),
        *([say("girder.twins")] if twins else []),
        *_posts_in_words(girder, curves),
        *hangers_in_words(girder, [web for web in girder.strip.webs if lone_joint(girder, web) in girder.live]),
    ]
    for words in unseen:
        structure.write_under(words)
    return curves, effects


# The shears


def as_reactions(girder: Girder, board: Board) -> Curves:
    """The same steps between slanting chords, where each is resolved as the reaction of the unloaded part."""
    left, right = map(girder.reaction, girder.supports)
    caption = say("girder.reactions", left=left, right=right, **girder.symbols)
    return _steps(girder, board, slants.ratio_beside_polygons(girder, board), caption, listed((left, right)))


def _steps(girder: Girder, board: Board, ratio: float, caption: Words, letter: Words) -> Curves:
    left, right = girder.supports
    parted = say("girder.parted", left=girder.reaction(left), right=girder.reaction(right))
    shares = _parted_loads(girder, reaction_curves.base_under(girder, board, ratio, parted))
    sketch = reaction_curves.base_under(girder, board, ratio, caption, is_first=False)
    feet = reaction_curves.feet_on(girder, sketch)
    curves = []
    for support, side, key in ((left, 1, "girder.step_greatest"), (right, -1, "girder.step_least")):
        with board.about(support):
            board.step(say(key, reaction=girder.reaction(support)), support)
            curves.append(reaction_curves.summed(girder, sketch, feet, support, side, shares[support]))
            _ink_steps(girder, sketch, curves[-1])
    start = complex(ratio * girder.x(left))
    sketch.add(Spot(start, letter, bare=True, toward=LEFT), GIVEN, GIVEN + 1)
    _keep_clear(girder, sketch, curves[0].tips[0])
    return Curves(sketch, ratio, curves)


def _keep_clear(girder: Girder, sketch: Sketch, highest: Point) -> None:
    """Of the part above, whose numbers would else be read as this one's."""
    over = highest + _BETWEEN_PARTS * sketch.scale.reduction * girder.span * UP
    sketch.add(Stroke((highest, over), Role.LABEL), GIVEN)


def _parted_loads(girder: Girder, sketch: Sketch) -> dict[str, Mapping[str, float]]:
    """By support. What the ray leaves of a load goes to the right one, and counts downward."""
    left, right = girder.supports
    words = {"left": girder.reaction(left), "right": girder.reaction(right)}
    sketch.board.step(say("girder.step_parted", **words), left)
    under = reaction_curves.shares_of(girder, sketch, girder.live, (left, right), 1)
    decimals = girder.decimals + any(_is_half_way(share, girder.decimals) for share in under.values())
    over = {}
    for joint, weight in girder.live.items():
        if girder.stands_over(joint, left) or girder.stands_over(joint, right):
            over[joint] = 0.0 if girder.stands_over(joint, left) else -weight
            continue
        foot = complex(sketch.scale.reduction * girder.x(joint))
        cut = foot + float(under[joint]) * UP
        top = sketch.lay_off(foot, weight * UP)
        over[joint] = sketch.measure(top, cut, UP)
        sketch.line(cut, top, Role.RESULTANT)
        sketch.spot(cut)
        for at, share, toward in ((foot, under[joint], DOWN + RIGHT), (top, over[joint], UP + RIGHT)):
            if len(girder.live) * _ROOM_FOR_VALUE < 1:
                sketch.add(Spot(at, Working(abs(share), decimals), bare=True, toward=toward))
    _keep_clear(girder, sketch, complex(sketch.scale.reduction * girder.x(left), max(girder.live.values())))
    return {left: under, right: over}


def _is_half_way(share: float, decimals: int) -> bool:
    """Both shares of its load would be rounded up, and their sum be too large."""
    return round(abs(float(share)) * 10.0**decimals % 1, 6) == 0.5


def _panels(girder: Girder, ratio: float) -> dict[int, tuple[float, float]]:
    """By the number of loads on their left. A load over a support leaves no panel beyond it."""
    stations = pairwise(reaction_curves.stations_of(girder, ratio))
    return {passed: ends for passed, ends in enumerate(stations) if ends[1] > ends[0]}


def _ink_steps(girder: Girder, sketch: Sketch, curve: Curve) -> None:
    ratio = sketch.scale.reduction
    panels = _panels(girder, ratio)
    steps = [complex(x, curve.tips[passed].imag) for passed, ends in panels.items() for x in ends]
    outline = (complex(steps[0].real), *steps, complex(steps[-1].real))
    sketch.add(Area(outline, Role.BAND))
    sketch.add(Stroke(tuple(dict.fromkeys(outline)), Role.RAY))
    for passed, (start, end) in panels.items():
        if not curve.is_nil(passed) and end - start >= _ROOM_FOR_VALUE * ratio * girder.span:
            value = Working(curve.tips[passed].imag, girder.decimals, signed=True)
            sketch.add(Spot(curve.tips[passed], value, bare=True, toward=curve.side * UP))


# The bars


def _loaded(girder: Girder, curves: Curves, web: Web) -> list[tuple[Point, Point]]:
    """The feet and the tips of its ordinates, the longer first."""
    steps = [(curve, loads_passed(girder, web, curve)) for curve in curves.drawn]
    ordinates = [(curve.feet[passed], curve.tips[passed]) for curve, passed in steps if not curve.is_nil(passed)]
    return sorted(ordinates, key=lambda own: -float(f"{abs(own[1].imag):.6g}"))


def _of_diagonal(girder: Girder, curves: Curves, web: Web, x: float) -> list[float]:
    sketch = curves.sketch
    label: Words | None = girder.label(web)
    sketch.board.step(say("girder.step_diagonal", bar=girder.label(web)), web.start)
    way = girder.way(web)
    on_base = sketch.point(complex(x))
    forces = []
    for _, tip in _loaded(girder, curves, web):
        end = sketch.apex(on_base, way, tip, girder.way(web.chords[0]))
        forces.append(sketch.measure(end, on_base, way))
        sketch.line(tip, end, Role.RAY)
        sketch.add(Stroke((end, on_base), sense(forces[-1]), label, web.bar, Tag("force")))
        label = None
    return forces


def _of_post(girder: Girder, curves: Curves, web: Web) -> list[float]:
    curves.sketch.board.step(say("girder.step_post", bar=girder.label(web)), web.start)
    forces = []
    for foot, tip in _loaded(girder, curves, web):
        forces.append(curves.sketch.measure(tip, foot, girder.way(web)))
        if girder.loads_passed(web.passed) not in _panels(girder, curves.ratio):  # with the load over its support
            curves.sketch.force(tip, foot, web.bar, forces[-1], girder.label(web))
    return forces


def _posts_in_words(girder: Girder, curves: Curves) -> list[Words]:
    """Their lines would be the steps' own edges, and would cross the diagonals'."""
    joints = (girder.supports[0], *girder.live, girder.supports[1])
    panels = _panels(girder, curves.ratio)
    posts: list[Words] = []
    stretches: list[Words] = []
    for web in girder.strip.webs:
        passed = girder.loads_passed(web.passed)
        is_post = is_upright(girder.truss, web) and not lone_joint(girder, web)
        if is_post and passed in panels and girder.stands_for(web.bar) == web.bar:
            start, end = (joint_label(girder.model, joint) or named(joint) for joint in joints[passed : passed + 2])
            posts.append(girder.label(web))
            stretches.append(join(start, "–", end))
    key = "girder.posts_carry" if len(posts) > 1 else "girder.post_carries"
    return [say(key, bars=listed(posts), panels=listed(stretches))] if posts else []

"""The web bars one by one: what the travelling load does to each from either side, and which of that is shown."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphostatik import plane
from graphostatik.board.board import Board
from graphostatik.board.construction import GIVEN, LENGTH, Scale
from graphostatik.board.marks import Role, Spot
from graphostatik.board.sketch import Sketch
from graphostatik.draughting.trusses.girder_panels import Web, is_upright
from graphostatik.draughting.views.truss_view import bar_label
from graphostatik.errors import warn
from graphostatik.methods.girder.loading import Girder
from graphostatik.methods.girder.reaction_curves import Curve, Curves
from graphostatik.methods.girder.webs import Culmann, Resolver, culmann_line, loads_passed, lone_joint
from graphostatik.plane import UP, Line
from graphostatik.wording import Words, listed, say

_LETTERS = ("mnop", "rstu")  # of the first two polygons by Culmann's line, in a book
_HEIGHTS = {1: (0.3, 0.68), 2: (0.45, 0.45)}  # of the ordinates shown, on one curve or two: their polygons find room
_LOWEST = 0.35  # of a curve; lower ordinates give polygons that cannot be lettered
_LOWEST_APART = 0.15  # likewise, in a figure of their own
_SAMPLES = 2
_POLYGONS = Scale("polygons", "force", demand=0.7)
_CLEAR_OF_BAR = 0.99  # the cosine of 8°
_THROUGH_SUPPORT = 1e-6  # of the span
_OWN_LOAD = 0  # beside the sides of the two curves


class Effect(NamedTuple):
    """The forces in a web bar for each stretch of the travelling load."""

    forces: Sequence[float]
    step: int


class _Forces(NamedTuple):
    """As they are found: by bar, and by the side of the curve."""

    values: dict[tuple[str, int], float]
    steps: dict[str, int]
    hangers: list[Web]  # which a handout does not draw on the curves, since they have no ordinate
    level: list[Web]  # between parallel chords, whose triangles a handout does not draw on its steps either

    def effect(self, bar: str, image: str | None) -> Effect:
        """In a symmetric girder, a load on the left acts as one on the right does on the bar's mirror image."""
        from_the_left = (image, 1) if image and (bar, -1) not in self.values else (bar, -1)
        keys = ((bar, 1), from_the_left, (bar, _OWN_LOAD))
        step = max(self.steps[bar], self.steps[image or bar])
        return Effect([self.values[key] for key in keys if key in self.values], step)


def construct(girder: Girder, structure: Sketch, curves: Curves) -> tuple[Mapping[str, Effect], list[Web]]:
    """By bar; and the bars whose polygons are shown. Slanting chords need long polygons, so those are few."""
    board = structure.board
    parallel = [web for web in girder.strip.webs if girder.has_parallel_chords(web)]
    curved = [web for web in girder.strip.webs if web not in parallel]
    found = _Forces({}, {}, [], [])
    for web in parallel:
        with board.about(web.bar):
            _between_parallels(Resolver(girder, curves, web, curves.sketch), found)
    shown = board.choose("shown", lambda: _shown(girder, curves, curved), lambda kept: _serve(girder, curves, kept))
    for number, (web, side) in enumerate(shown):
        curve = next(curve for curve in curves.drawn if curve.side == side)
        letters = _LETTERS[number] if number < len(_LETTERS) and girder.model.shows_provenance else ""
        with board.about(web.bar):
            resolver = Resolver(girder, curves, web, _sketch_for(girder, curves, web, curve))
            found.values[web.bar, side] = _in_figure(resolver, structure, curve, letters)
    if curved:
        board.step(say("girder.step_others"))
    for web in curved:
        _aside(Resolver(girder, curves, web, board.scrap(curves.sketch.scale)), found)
    _tell_of_unseen(girder, structure, found)
    if girder.model.shows_provenance:
        reading = say("girder.note_symmetric" if girder.images else "girder.note_sides", **girder.symbols)
        board.remarks.append(say("girder.note_culmann" if curved else "girder.note_parallel", reading=reading))
    elif shown:
        board.write_under("polygons", say("girder.others_alike"))
    effects = {web.bar: found.effect(web.bar, girder.images.get(web.bar)) for web in girder.strip.webs}
    return effects, [web for web, _ in shown]


def _sketch_for(girder: Girder, curves: Curves, web: Web, curve: Curve) -> Sketch:
    """A book draws a polygon on its curve. A handout gives it a place of its own."""
    if girder.model.shows_provenance:
        return curves.sketch
    key = "girder.loaded_right" if curve.side > 0 else "girder.loaded_left"
    caption = say(key, bar=girder.label(web), **girder.symbols)
    board = curves.sketch.board
    title = say("girder.triangles" if girder.is_parallel else "girder.polygons")
    sketch = board.sketch("polygons", title, _POLYGONS, caption=caption)
    board.title_blank("polygons", title)
    return sketch


def _tell_of_unseen(girder: Girder, structure: Sketch, found: _Forces) -> None:
    if found.level:
        structure.write_under(say("girder.between_parallels", bars=listed(map(girder.label, found.level))))
    for words in hangers_in_words(girder, found.hangers):
        structure.write_under(words)


def hangers_in_words(girder: Girder, hangers: Sequence[Web]) -> list[Words]:
    key = "girder.hangers" if len(hangers) > 1 else "girder.hanger"
    return [say(key, bars=listed(map(girder.label, hangers)))] if hangers else []


def of_lone_post(resolver: Resolver) -> list[float]:
    """Between parallel chords only its own joint's load stresses it, if there is one."""
    girder, _, web, sketch = resolver
    joint = lone_joint(girder, web) or ""
    is_loaded = joint in girder.live
    sketch.board.step(say("girder.step_hanger" if is_loaded else "girder.step_idle", bar=girder.label(web)), joint)
    return [resolver.under_own_load(joint, None)] if is_loaded else []


def _loaded(girder: Girder, curves: Curves, web: Web) -> list[Curve]:
    """Those whose reaction does something to this bar."""
    if lone_joint(girder, web) and girder.has_parallel_chords(web):
        return []
    return [curve for curve in curves.drawn if not curve.is_nil(loads_passed(girder, web, curve))]


def _between_parallels(resolver: Resolver, found: _Forces) -> None:
    girder, curves, web, sketch = resolver
    board = sketch.board
    bar = girder.label(web)
    joint = lone_joint(girder, web)
    loaded = _loaded(girder, curves, web)
    unseen = resolver if girder.model.shows_provenance else resolver._replace(sketch=board.scrap(sketch.scale))
    if joint:
        for force in of_lone_post(unseen):
            found.values[web.bar, _OWN_LOAD] = force
        if joint in girder.live and unseen is not resolver:
            found.hangers.append(web)
    elif loaded:
        is_post = is_upright(girder.truss, web)
        board.step(say("girder.step_post" if is_post else "girder.step_diagonal", bar=bar), web.start)
        if unseen is not resolver:
            found.level.append(web)
    for curve in loaded:
        found.values[web.bar, curve.side] = _as_sample(unseen, curve, found).between_parallels(curve)
    found.steps[web.bar] = board.now


def _as_sample(resolver: Resolver, curve: Curve, found: _Forces) -> Resolver:
    """A handout that has none of Culmann's polygons shows the triangles of its first diagonals instead."""
    girder, curves, web, _ = resolver
    diagonals = [own for own in found.level if not is_upright(girder.truss, own)]
    if not girder.is_parallel or curve.side < 0 or web not in diagonals[:_SAMPLES]:
        return resolver
    passed = loads_passed(girder, web, curve)
    sketch = _sketch_for(girder, curves, web, curve)
    sketch.add(Spot(curve.feet[passed]), GIVEN)
    sketch.line(curve.feet[passed], curve.tips[passed], Role.REACTION, girder.reaction(curve.support))
    return resolver._replace(sketch=sketch)


def _shown(girder: Girder, curves: Curves, curved: Sequence[Web]) -> tuple[tuple[Web, int], ...]:
    """Each with its curve's side: the bars that are asked for; or else a pulled diagonal and a pressed post."""
    if asked := girder.model.settings.bars:
        shown = [(web, curve.side) for web in curved if web.bar in asked for curve in _loaded(girder, curves, web)]
        for bar in (bar for bar in asked if all(web.bar != bar for web, _ in shown)):
            warn(f"bar {bar} needs no polygon by Culmann's line here, so asking for it changes nothing.")
        return tuple(shown)
    shown = []
    tall = [
        curve
        for curve in curves.drawn
        if any(curve.height(loads_passed(girder, web, curve)) >= _LOWEST for web in curved)
    ] or curves.drawn
    wishes = zip((tall[0], tall[-1]), (False, True), _HEIGHTS[len(tall)], strict=True)
    for curve, wants_post, height in reversed(list(wishes)):  # there are fewer pressed posts to choose from
        taken = {loads_passed(girder, own, curve) for own, side in shown if side == curve.side}
        others = [web for web in curved if all(web != own for own, _ in shown)]
        others = [web for web in others if loads_passed(girder, web, curve) not in taken]
        able = [web for web in others if curve in _loaded(girder, curves, web) and _is_telling(girder, web, curve)]
        if not girder.model.shows_provenance:
            able = [web for web in able if all(girder.images.get(web.bar) != own.bar for own, _ in shown)]
            able = _clearest(girder, curves, able, curve)
        liked = [web for web in able if is_upright(girder.truss, web) == wants_post and not web.is_hanger] or able
        liked = [web for web in liked if _is_pressed(girder, curves, web, curve) == wants_post] or liked
        misses = {web: round(abs(curve.height(loads_passed(girder, web, curve)) - height), 6) for web in liked}
        if liked:
            shown.insert(0, (min(liked, key=misses.__getitem__), curve.side))
    return tuple(shown)


def _clearest(girder: Girder, curves: Curves, webs: Sequence[Web], curve: Curve) -> list[Web]:
    """For a handout, where a polygon's force must be one of the table's, and not a mere part of one."""

    def gives_limit(web: Web) -> bool:
        senses = [_is_pressed(girder, curves, web, own) for own in _loaded(girder, curves, web)]
        return not web.is_hanger and len(set(senses)) == len(senses)

    whole = list(filter(gives_limit, webs))
    tall = [web for web in whole if curve.height(loads_passed(girder, web, curve)) >= _LOWEST_APART] or whole
    return [web for web in tall if _runs_clear(girder, web, curve)] or tall


def _runs_clear(girder: Girder, web: Web, curve: Curve) -> bool:
    """Whether its Culmann's line can be told from the bars at its two ends."""
    at = girder.truss.points
    line = culmann_line(girder, Board(inked=False).scrap(LENGTH), web, curve)
    way = plane.unit(line.pivot - line.meeting)
    leaving = {curve.support: way, line.chord.pivot: -way}
    return all(
        plane.dot(own, plane.unit(at[bar.other(joint)] - at[joint])) < _CLEAR_OF_BAR
        for joint, own in leaving.items()
        for bar in girder.truss.bars_at[joint]
    )


def _is_pressed(girder: Girder, curves: Curves, web: Web, curve: Curve) -> bool:
    """By a rough sketch."""
    rough = Board(inked=False)
    line = culmann_line(girder, rough.scrap(LENGTH), web, curve)
    return Resolver(girder, curves, web, rough.scrap(curves.sketch.scale)).by_culmann(curve, line) < 0


def _serve(girder: Girder, curves: Curves, kept: Sequence[tuple[Web, int]]) -> bool:
    return all(
        web in girder.strip.webs
        and not girder.has_parallel_chords(web)
        and any(curve.side == side for curve in _loaded(girder, curves, web))
        for web, side in kept
    )


def _is_telling(girder: Girder, web: Web, curve: Curve) -> bool:
    """Chords that meet over the support, as in a roof, carry its reaction alone."""
    at = girder.truss.points
    vertical = Line(at[curve.support], UP)
    first, second = (plane.meet(plane.line_through(at[own.start], at[own.end]), vertical) for own in web.chords)
    return abs((first or 0j) - (second or 0j)) > _THROUGH_SUPPORT * girder.span


def _in_figure(resolver: Resolver, structure: Sketch, curve: Curve, letters: str) -> float:
    girder, _, web, sketch = resolver
    line = culmann_line(girder, structure, web, curve)
    other = next(chord for chord in web.chords if chord != line.chord)
    words = {"bar": girder.label(web), "chord": girder.label(line.chord), "other": girder.label(other)}
    sketch.board.step(say("girder.step_culmann", reaction=girder.reaction(curve.support), **words), line.chord.pivot)
    key = "girder.step_culmann_joint" if web.is_hanger else "girder.step_culmann_rest"
    sketch.board.add_to_step(sketch.board.now, say(key, **words))
    _draw_line(girder, structure, line, curve)
    if not girder.model.shows_provenance:
        for bar in girder.truss.bars_at[curve.support]:
            if bar.other(curve.support) == line.chord.pivot:
                structure.write_under(say("girder.on_bar", bar=words["bar"], other=bar_label(girder.model, bar.name)))
    return resolver.by_culmann(curve, line, letters)


def _draw_line(girder: Girder, structure: Sketch, line: Culmann, curve: Curve) -> None:
    at = girder.truss.points
    structure.line(line.meeting, line.pivot, Role.CULMANN)
    if abs(line.meeting - at[curve.support]) > _THROUGH_SUPPORT * girder.span + structure.blur:
        nearer = line.chord.start if curve.side > 0 else line.chord.end
        structure.line(at[nearer], line.meeting, Role.CONSTRUCTION)
        structure.line(at[curve.support], line.meeting, Role.ACTION)


def _aside(resolver: Resolver, found: _Forces) -> None:
    girder, curves, web, sketch = resolver
    space = sketch.board.scrap(LENGTH)
    for curve in _loaded(girder, curves, web):
        if (web.bar, curve.side) not in found.values:
            found.values[web.bar, curve.side] = resolver.by_culmann(curve, culmann_line(girder, space, web, curve))
    if web.is_hanger and web.start in girder.live:
        line = culmann_line(girder, space, web, curves.drawn[0])
        found.values[web.bar, _OWN_LOAD] = resolver.under_own_load(web.start, line)
    if web.is_hanger and web.end in girder.live and len(curves.drawn) == 1:
        # The load at the bar's other end counts among those on the right, and must not come again in the mirror.
        rest = curves.drawn[0].without(web.end)
        force = resolver.by_culmann(rest, culmann_line(girder, space, web, rest))
        found.values[girder.images[web.bar], -1] = force
    found.steps[web.bar] = sketch.board.now

"""Symbols that are known by how they lie to the structure. Each rule sees a net of the lines that are still in."""

from __future__ import annotations

import statistics
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, compress, pairwise
from typing import NamedTuple

import numpy as np

from graphostatik.reading.cad.nets import ALIKE, SLIP, Floats, Net

SMALL = 1 / 3  # of the structure's size, as a support or a leader is
TINY = 0.1  # of the structure's size, as the hatching of the ground is
_FINER = 0.7  # than the structure's lines, as those of a support are
_LOPSIDED = 1.15  # one side of a triangle over the other
_FEWEST_STROKES = 4  # of hatching or a line load
_DENSE = 0.3  # the spacing of strokes over their length
_CLOSE = 0.1  # of a line's length: how far a bar may miss its joint
_OVERSHOOT = 0.15  # of an extension line's length
_NEARLY_ALL = 0.9
_SHALLOW = 0.15  # the height of a line load over its length


class Suspect(NamedTuple):
    lines: Collection[int]
    like: str  # the symbol that they may be
    is_sure: bool


def supports(net: Net) -> Iterator[Suspect]:
    """Small, finely drawn figures that hang on one point."""
    for part in net.parts(net.ends):
        size, usual = net.size(part), net.usual_length(part)
        hanging: set[int] = set()
        found: set[int] = set()
        for hinge, *points in net.pendants(part):
            if np.ptp(net.places[[hinge, *points]], axis=0).max() > SMALL * size:
                continue
            lines = {line for point in points for line in net.through[point]}
            if _is_plain(net, points, lines) or statistics.median(net.lengths[at] for at in lines) >= _FINER * usual:
                continue
            nearby = {line for point in points for line in net.passing(net.places[point], SLIP * usual)}
            if not nearby <= lines.union(net.through[hinge]):  # it is held elsewhere too, but carelessly drawn
                continue
            hanging.update([hinge, *points])
            own = {line for line in lines if hanging.issuperset(net.ends[line])}
            for suspect in _as_support(net, own - found, hinge, size):
                found.update(suspect.lines if suspect.is_sure else ())
                yield suspect


def _is_plain(net: Net, points: Sequence[int], lines: Collection[int]) -> bool:
    """A stub, an overhang or a bent arm is no figure."""
    is_path = len(lines) <= len(points) and all(len(net.beside[point]) <= 2 for point in points)
    return is_path or len(lines) < 3


def _as_support(net: Net, lines: set[int], hinge: int, size: float) -> Iterator[Suspect]:
    """Bare triangles may be a hinged part. Those of a support are even, and stand below or beside their tip."""
    figure = net.only(lines)
    bars = set(net.through[hinge]) - lines
    is_like_bars = 2 * sum(net.lengths[at] > TINY * size and net.is_drawn_like(at, bars) for at in lines) > len(lines)
    if not figure.beside[hinge] or not all(figure.is_braced(at, lines) and not figure.ends_freely(at) for at in lines):
        yield Suspect(lines, "a support", is_sure=not is_like_bars)
        return
    sides = net.places[sorted(figure.beside[hinge])] - net.places[hinge]
    lengths = np.linalg.norm(sides, axis=1)
    is_even = lengths.max() <= _LOPSIDED * lengths.min()
    rise, depth = sides.mean(axis=0) @ net.up, np.linalg.norm(sides.mean(axis=0))
    is_upright = min(abs(rise), depth + rise) <= ALIKE * depth
    if is_even or net.size(lines) <= TINY * size:
        yield Suspect(lines, "a support", is_sure=bool(is_even and is_upright and not is_like_bars))


def hatching(net: Net, lines: Collection[int], is_on_a_truss: bool) -> Iterator[Suspect]:
    """Parallel strokes that end at no joint. So do a frame's posts, or the stays of a bridge."""
    tiny = TINY * net.size(net.ends)
    by_way = defaultdict(list)
    for line in (line for line in lines if not all(map(net.is_shared, net.ends[line]))):
        by_way[tuple(np.outer(net.way(line), net.way(line)).round(2).flat)].append(line)
    for parallel in by_way.values():
        strokes = [line for line in parallel if misses_all_joints(net, line)]
        if len(strokes) < _FEWEST_STROKES:
            continue
        spacing, in_step = _in_step(net, strokes, parallel)
        length = net.usual_length(strokes)
        end_freely = 2 * sum(map(net.ends_freely, strokes)) > len(strokes)
        is_fringe = end_freely and spacing <= 2 * length and length <= tiny
        is_dense = spacing <= _DENSE * length
        field = {*strokes, *(line for line in in_step if is_fringe or net.is_stroke(line))}
        if is_fringe and (carriers := _slanted_from(net, field)):
            yield Suspect(field | _ground_among(net, carriers, field), "hatching", is_sure=True)
        elif is_fringe or is_dense or is_on_a_truss:
            is_alone = len(field) == len(lines) and end_freely and spacing <= _CLOSE * length
            is_sure = (is_alone or (is_dense and is_on_a_truss)) and field.issuperset(in_step)
            yield Suspect(field, "hatching", is_sure)


def _in_step(net: Net, strokes: list[int], parallel: list[int]) -> tuple[float, list[int]]:
    """The strokes' spacing, and the lines that keep it: some strokes happen to end at a joint."""
    from scipy.spatial import KDTree

    way = net.way(strokes[0])
    middles = KDTree(net.tips[strokes].mean(axis=1))
    spacing = float(np.median(middles.query(middles.data, k=[2])[0]))
    rows = KDTree(np.cross(middles.data, way))
    pitch = float(np.median(rows.query(rows.data, k=[2])[0]))
    places = net.tips[parallel].mean(axis=1)
    steps = np.asarray(rows.query(np.cross(places, way))[0])
    keeps_step = np.minimum(abs(steps - pitch), abs(steps - 2 * pitch)) <= SLIP * pitch
    is_near = middles.query(places)[0] <= 3 * spacing
    longest = (1 + _CLOSE) * max(net.lengths[line] for line in strokes)
    return spacing, [line for line in compress(parallel, keeps_step & is_near) if net.lengths[line] <= longest]


def misses_all_joints(net: Net, line: int) -> bool:
    """A web bar that is set a little off its joint still has another bar's end near it."""
    if not net.is_stroke(line):
        return False
    reach = _CLOSE * net.lengths[line]
    for end in net.tips[line]:
        across = [other for other in net.passing(end, reach) if net.cosine(other, line) < 1 - ALIKE]
        if not (np.linalg.norm(net.tips[across] - end, axis=2) <= reach).any():
            return True
    return False


def _slanted_from(net: Net, strokes: set[int]) -> list[int]:
    met = ((line, stroke) for stroke in strokes for end in net.ends[stroke] for line in net.through[end])
    counts = Counter(line for line, stroke in met if net.is_slanting(line, stroke))
    return [line for line, count in counts.items() if count >= _FEWEST_STROKES]


def _ground_among(net: Net, carriers: Iterable[int], strokes: set[int]) -> set[int]:
    """The lines that end in the air and brace nothing."""
    rest = net.only(net.ends.keys() - strokes)
    return {line for line in carriers if rest.ends_freely(line) and not rest.is_braced(line, rest.ends)}


def overlaps(net: Net) -> Iterator[Suspect]:
    """A line that ends along a bar would put a joint into it where nothing else meets."""
    tiny = TINY * net.size(net.ends)
    for line, ends in net.ends.items():
        for end, far in (ends, ends[::-1]):
            for bar in (other for other in net.through[end] if _ends_along(net, line, end, other)):
                if bar in net.through[far] and not net.across(line, end):
                    yield Suspect([line], "a symbol", is_sure=True)
                elif bar not in net.through[far] and net.lengths[line] <= tiny and len(net.beside[far]) == 2:
                    yield Suspect([line], "the outline of a wall", is_sure=False)


def _ends_along(net: Net, line: int, end: int, bar: int) -> bool:
    if end in net.ends[bar] or not net.are_parallel(line, bar) or not net.ends_at_a_joint(bar):
        return False
    return min(net.distance(end, own) for own in net.ends[bar]) > SLIP * net.lengths[bar]


def passing_lines(net: Net) -> Iterator[Suspect]:
    """Centre lines and the ground end at no joint. Nor does a beam with two overhangs, but the structure needs that."""
    for line, run in net.runs.items():
        if net.ends_at_a_joint(line) or not net.ends_freely(line):
            continue
        joints = [point for point in run if net.across(line, point)]
        if not joints:
            continue
        if _is_doubled(net, line, joints):
            yield Suspect([line], "a centre line", is_sure=True)
        elif not all(map(net.is_free, net.ends[line])):
            continue
        elif len(joints) == 1 and len(net.beside[joints[0]]) > 3:
            yield Suspect([line], "a centre line", _is_foreign(net, line, joints[0]) and _outruns_all(net, line))
        elif net.is_level(line) and (net.tips[list(net.ends)] @ net.up).min() >= net.tips[line, 0] @ net.up - net.near:
            yield from _as_ground(net, line, joints)


def _is_doubled(net: Net, line: int, joints: Sequence[int]) -> bool:
    """Whether it lies on bars, which do all that it does between its joints."""
    run = net.runs[line]
    bars = {other for point in run for other in net.through[point] if net.ends_at_a_joint(other)}
    steps = {frozenset(step) for bar in bars for step in pairwise(net.runs[bar])}
    is_covered = [frozenset(step) in steps for step in pairwise(run)]
    shared = sum(net.distance(*step) for step in compress(pairwise(run), is_covered))
    return shared > SLIP * net.lengths[line] and all(is_covered[run.index(joints[0]) : run.index(joints[-1])])


def _is_foreign(net: Net, line: int, joint: int) -> bool:
    return all(net.segments[other].layer != net.segments[line].layer for other in net.across(line, joint))


def _outruns_all(net: Net, line: int) -> bool:
    """Whether both its ends lie beyond all other lines but its like."""
    others = [other for other in net.ends if not (net.are_parallel(line, other) and net.is_stroke(other))]
    stations = (net.tips[others] - net.tips[line, 0]) @ net.way(line)
    return bool(((stations > net.near) & (stations < net.lengths[line] - net.near)).all())


def _as_ground(net: Net, line: int, joints: Sequence[int]) -> Iterator[Suspect]:
    """The lowest line is the ground if only supports stand on it, and a chord if it lies in larger triangles."""
    standing = {other for joint in joints for other in net.across(line, joint)}
    height = np.ptp(net.tips[list(net.ends)] @ net.up)
    if np.ptp(net.tips[list(standing)] @ net.up) <= min(SMALL * height, TINY * net.lengths[line]):
        legs = [other for other in standing if net.is_slanting(line, other)]
        yield Suspect([line, *legs], "the ground", is_sure=True)
    elif not net.is_braced(line, net.ends) and (len(joints) == 1 or _outruns_all(net, line)):
        yield Suspect([line], "the ground", is_sure=False)


class _Crossing(NamedTuple):
    """Where a dimension line meets an extension line, or would if it went on."""

    extension: int
    line: int
    place: Floats
    inward: Floats
    has_gap: bool


def dimensions(net: Net, sheet: Net) -> Iterator[Suspect]:
    """Two extension lines run just past a dimension line. If that stops short of them, for a dot, it is no beam."""
    crossings = [crossing for line in net.ends for crossing in _crossings(net, sheet, line)]
    for first, second in combinations(crossings, 2):
        span = second.place - first.place
        facing = min(span @ first.inward, -span @ second.inward) > (1 - SLIP**2) * np.linalg.norm(span)
        if facing and first.has_gap == second.has_gap:
            lines = {first.extension, second.extension, first.line, second.line}
            yield Suspect(lines & net.ends.keys(), "a dimension", is_sure=first.has_gap)


def _crossings(net: Net, sheet: Net, extension: int) -> Iterator[_Crossing]:
    reach = _OVERSHOOT * net.lengths[extension]
    for end, root in (net.ends[extension], net.ends[extension][::-1]):
        if not net.is_free(end) or net.is_free(root):
            continue
        back = (net.places[root] - net.places[end]) / net.lengths[extension]
        for line in sheet.passing(net.places[end], 2 * reach):
            stop, other = sorted(sheet.ends[line], key=partial(net.distance, end))
            overshoot = (net.places[stop] - net.places[end]) @ back
            place = net.places[end] + overshoot * back
            is_loose = not set(sheet.across(line, stop)) - {extension}
            if is_loose and net.near < overshoot <= reach and net.cosine(line, extension) <= ALIKE:
                inward = (net.places[other] - net.places[stop]) / net.lengths[line]
                has_gap = bool((net.places[stop] - place) @ inward > overshoot / 2)
                yield _Crossing(extension, line, place, inward, has_gap)


def leaders(net: Net, is_on_a_truss: bool) -> Iterator[Suspect]:
    """A short path that slants off into the air. A truss could not carry it between its joints."""
    longest = SMALL * net.size(net.ends)
    for end in [point for point in net.beside if net.is_free(point)]:
        path, root = _path_from(net, end)
        if not path or net.length(path) > longest:
            continue
        held_by = [line for line in net.through[root] if line != path[-1]]
        if not held_by or not all(net.is_slanting(line, path[-1]) for line in held_by):
            continue
        is_between_joints = len(held_by) == 1 and net.is_braced(held_by[0], net.ends)
        has_landing = len(path) == 2 and net.is_level(path[0]) and net.is_slanting(*path)
        if has_landing or (is_on_a_truss and is_between_joints):
            yield Suspect(path, "a leader", has_landing and is_on_a_truss and is_between_joints)


def _path_from(net: Net, point: int) -> tuple[list[int], int]:
    """The lines from a free end to the first fork, and that fork."""
    path: list[int] = []
    while len(onward := [line for line in net.through[point] if line not in path]) == 1:
        if net.runs[onward[0]][1:-1] or point not in net.ends[onward[0]]:
            break
        path.append(onward[0])
        point = net.other_end(onward[0], point)
    return path, point


def combs(net: Net, is_on_a_truss: bool) -> Iterator[Suspect]:
    """A line on a row of posts that stand on one bar: a line load without arrowheads, or a storey or railing."""
    for pieces, run in _backs(net):
        back = pieces[0]
        if len(run) <= _FEWEST_STROKES or any(len(set(net.through[at]).difference(pieces)) != 1 for at in run[1:-1]):
            continue
        teeth = [(line, point) for point in run[1:-1] for line in net.across(back, point) if point in net.ends[line]]
        if len(teeth) < len(run) - 2 or not all(net.are_parallel(line, teeth[0][0]) for line, _ in teeth):
            continue
        feet = [net.other_end(line, point) for line, point in teeth]
        under = {line for foot in feet for line in net.across(teeth[0][0], foot)}
        own = {line for point in run for line in net.through[point]}
        is_straight = np.linalg.matrix_rank(net.places[feet] - net.places[feet[0]], tol=len(feet) * net.near) == 1
        is_carried = is_on_a_truss or 2 * sum(len(net.beside[foot]) == 3 for foot in feet) > len(feet)
        is_braced = any(net.is_braced(piece, net.ends) for piece in pieces)
        is_outermost = is_braced or all(len(net.beside[end]) == 2 for end in (run[0], run[-1]))
        is_above = (net.places[run[1]] - net.places[feet[0]]) @ net.up >= -net.near
        posts = [line for line, _ in teeth]
        height, span = net.usual_length(posts), net.length(pieces)
        has_panels = _SHALLOW * span < height < span / (len(run) - 1) / _FINER
        is_girder = has_panels and net.is_drawn_like(back, under) and net.ends.keys() <= own | under
        if is_straight and is_carried and is_outermost and is_above and under and not is_girder:
            yield Suspect([*pieces, *posts], "a line load", is_sure=False)


def _backs(net: Net) -> Iterator[tuple[list[int], list[int]]]:
    """Each line with those that lead it straight on past a single post, and the points along them."""
    seen: set[int] = set()
    for first in (line for line in net.ends if line not in seen):
        pieces, run = [first], list(net.runs[first])
        for _ in range(2):
            while len(net.through[run[-1]]) == len(net.beside[run[-1]]) == 3:
                onward = [at for at in net.through[run[-1]] if at not in pieces and net.are_parallel(at, first)]
                if len(onward) != 1:
                    break
                more = net.runs[onward[0]]
                run += more[1:] if more[0] == run[-1] else more[-2::-1]
                pieces += onward
            run.reverse()
        seen.update(pieces)
        yield pieces, run


def is_boxed(net: Net, part: Collection[int]) -> bool:
    """Like a sheet's border, a title block or a table: a closed rectangle, with hardly a slanting line in it."""
    lines = sorted(part, key=net.lengths.__getitem__, reverse=True)
    across = [line for line in lines if net.cosine(line, lines[0]) <= ALIKE]
    if not across:
        return False
    tips = net.tips[lines] @ np.array([net.way(lines[0]), net.way(across[0])]).T
    low, high = tips.min(axis=(0, 1)), tips.max(axis=(0, 1))
    is_square = np.abs(tips[:, 1] - tips[:, 0]).min(axis=1) <= net.near
    is_on_rim = np.minimum(tips.max(axis=1) - low, high - tips.min(axis=1)).min(axis=1) <= net.near
    is_closed = net.length(compress(lines, is_on_rim)) >= (1 - ALIKE) * 2 * (high - low).sum()
    return bool(is_closed and net.length(compress(lines, is_square)) >= _NEARLY_ALL * net.length(lines))

"""What makes a figure a knot, measured on the written SVG. Each measure yields its culprits. Lengths are in mm."""

import re
from collections import Counter
from itertools import combinations

import shapely
from reader import corners, gap, xy
from tracing import HAIR, HATCH, area, dot, line

ROMAN = re.compile(r"[IVXL]+")
WHITE = "#ffffff"


def width(stroke):
    return float(stroke.pen[1] or 0)


def common_length(one, other):
    """Over which the second runs within half a millimetre of the first, at both its ends."""
    way = one.run / abs(one.run)
    ends = [(end - one.start) / way for end in (other.start, other.end)]
    if max(abs(end.imag) for end in ends) > 0.5:
        return 0.0
    low, high = sorted(end.real for end in ends)
    return min(high, abs(one.run)) - max(low, 0)


def heavy(strokes):
    return [own for own in strokes if width(own) > 0.4 and abs(own.run) > 1]


def merged_forces(figure):
    """An arrow that lies along another or along a bar or a bar's force, and a tie that fills a strut."""
    bars = heavy(figure.marked("bar") + figure.marked("force"))
    arrows = heavy(figure.arrows)
    pairs = [*combinations(arrows, 2), *((bar, arrow) for bar in bars for arrow in arrows)]
    pairs += [(one, other) for one, other in combinations(heavy(figure.marked("force")), 2) if one.pen != other.pen]
    return [(one.start, other.start) for one, other in pairs if common_length(one, other) > 1.5]


def repeated_names(figure):
    """A load's name that stands more than twice beside arrows on one line."""
    arrows = heavy(figure.arrows)
    counts = Counter(label.text for label in figure.labels)
    for text in (text for text, count in counts.items() if count > 2 and re.fullmatch(r"[A-Z]\d+", text)):
        named = figure.beside(text, arrows)
        for one in named:
            in_line = [own for own in named if abs(((own.start - one.start) / one.run).imag * abs(one.run)) < 0.1]
            if len(in_line) > 4:
                yield text
                break


def _under(figure, strokes, labels):
    tree = shapely.STRtree([own.shape for own in strokes if own.run])
    return [label for label in labels if len(tree.query(label.box, "intersects"))]


def labels_on_lines(figure):
    """Hairlines are cleared away under a label; no other line is."""
    lines = [own for own in figure.strokes if width(own) > 0.2]
    return [label.text for label in _under(figure, lines, figure.labels)]


def labels_on_labels(figure):
    return [(one.text, other.text) for one, other in combinations(figure.labels, 2) if one.box.intersects(other.box)]


def values_in_hatching(figure):
    hatching = [own for own in figure.strokes if own.pen[1] == HATCH]
    values = [label for label in figure.labels if re.fullmatch(r"(\S+ = )?[+-][\d.]+|\d+\.\d+", label.text)]
    return [label.text for label in _under(figure, hatching, values)]


def values_off_their_ordinates(figure):
    """An ordinate that is drawn for a value has a number at its tip, or the leader of one."""
    numbers = [label for label in figure.labels if re.search(r"\d", label.text)]
    for ordinate in (own for own in figure.strokes if own.element.get("class") == "ordinate"):
        if not any(figure.names(label, shapely.Point(xy(ordinate.end)), within=2.5) for label in numbers):
            yield ordinate.end


def fans(figure):
    """For each pole its rays, and its numerals with the share of the way along their rays at which they stand."""
    rays = [own for own in figure.strokes if own.pen[1:] == (HAIR, None) and abs(own.run) > 8]
    for pole in figure.rings:
        fan = [own for own in rays if abs(own.start - pole) < 0.01]
        numerals = [label for label in figure.labels if ROMAN.fullmatch(label.text) and len(fan) > 2]
        shares = {}
        for label in numerals:
            centre = complex(*label.box.centroid.coords[0])
            ray = min(fan, key=lambda own: gap(own.shape, centre))
            if figure.names(label, ray.shape):
                shares[label.text] = (ray, dot(centre - pole, ray.run) / abs(ray.run) ** 2)
        if len(shares) > 2:
            yield fan, shares


def numerals_out_of_row(figure):
    """Far from the row, or nearest to a ray that has another. Rays that are too close for a row are let off."""
    for fan, shares in fans(figure):
        row = sorted(share for _, share in shares.values())[len(shares) // 2]
        rays = Counter(ray.end for ray, _ in shares.values())
        for text, (ray, share) in shares.items():
            has_room = all(gap(own.shape, ray.end) > 4 for own in fan if own.end != ray.end)
            if has_room and (abs(share - row) * abs(ray.run) > 3 or rays[ray.end] > 1):
                yield text


def _solids(figure):
    polygons = (own for own in figure.elements("polygon") if own.get("fill") != WHITE and not own.get("stroke"))
    return [(own, corners(own)) for own in polygons]


def clashing_barbs(figure):
    """The arrowheads that show the sense of two bars' forces run into each other."""
    barbs = [area(points) for own, points in _solids(figure) if own.get("class") == "sense"]
    return [one.centroid for one, other in combinations(barbs, 2) if one.intersects(other)]


def couples(figure):
    """The curved arrows, each with its head."""
    heads = [points for _, points in _solids(figure) if len(points) == 4]
    for curve in map(corners, figure.elements("polyline")):
        yield from (line([*curve, head[0]]).union(area(head)) for head in heads if abs(head[2] - curve[-1]) < 0.003)


def couples_on_supports(figure):
    walls = [own.shape for own in figure.marked("support") if own.get("kind") == "fixed"]
    return [couple.centroid for couple in couples(figure) for wall in walls if wall.distance(couple) < 0.5]


NEVER = (
    merged_forces,
    repeated_names,
    labels_on_lines,
    labels_on_labels,
    values_off_their_ordinates,
    couples_on_supports,
)
SELDOM = (values_in_hatching, numerals_out_of_row, clashing_barbs)  # where a figure is too crowded for better


def knots_of(plate, measures=NEVER + SELDOM):
    """Each as the measure's name, the figure's and the culprit."""
    figures = plate.figures.items()
    return [(own.__name__, name, culprit) for name, figure in figures for own in measures for culprit in own(figure)]

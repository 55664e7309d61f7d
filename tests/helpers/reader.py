"""Reads a written SVG as a person would: by its lines, its lettering, its printed scales, its table and its legend.

It takes nothing from the program but the file. Lengths are millimetres of paper, and y is up.
"""

import html
import re
import unicodedata
import xml.etree.ElementTree as ET
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import shapely
from fontTools.pens.boundsPen import ControlBoundsPen
from fontTools.svgLib.path import parse_path

RULER = 0.03  # how closely a length can be taken from coordinates with three decimals, and a table with four digits
BESIDE = 1.6  # the widest gap between a label and the line that it names
HREF = "{http://www.w3.org/1999/xlink}href"


class Label(NamedTuple):
    text: str
    box: shapely.Polygon
    start: complex  # of its baseline
    bars: list


class Stroke(NamedTuple):
    start: complex
    end: complex
    element: ET.Element

    @property
    def run(self):
        return self.end - self.start

    @property
    def shape(self):
        return shapely.LineString([xy(self.start), xy(self.end)])

    @property
    def pen(self):
        return tuple(self.element.get(key) for key in ("stroke", "stroke-width", "stroke-dasharray"))

    def get(self, mark):
        return self.element.get(f"data-{mark}")


class Number(NamedTuple):
    value: float
    rounding: float  # half a unit of its last digit


class Step(NamedTuple):
    joint: str  # that the lesson marks
    sentence: str


def steps_of(lesson):
    items = re.findall(r'<li data-joint="(.*?)">(.*?)</li>', lesson)
    plain = ((joint, re.sub("<.*?>", "", words).replace("\N{NO-BREAK SPACE}", " ")) for joint, words in items)
    return [Step(*map(html.unescape, item)) for item in plain]


def xy(point):
    return point.real, point.imag


def kind(element):
    return element.tag.rpartition("}")[2]


def corners(element):
    if kind(element) == "line":
        pairs = [(element.get("x1"), element.get("y1")), (element.get("x2"), element.get("y2"))]
    elif kind(element) == "circle":
        pairs = [(element.get("cx"), element.get("cy"))]
    else:
        pairs = [pair.split(",") for pair in element.get("points").split()]
    return [complex(float(x), -float(y)) for x, y in pairs]


def number(text):
    digits, raised = re.match(r"([+-]?[\d.,]+)(?:·10([⁰¹²³⁴-⁹]+))?", text).groups()
    digits = digits.replace(",", ".")
    power = 10 ** int(unicodedata.normalize("NFKC", raised or "0"))
    last = 10 if re.fullmatch(r"[+-]?\d{4}0", digits) else 10.0 ** -len(digits.partition(".")[2])
    return Number(power * float(digits), 0.5 * power * last if float(digits) else 0.0)


def gap(shape, point):
    return shape.distance(shapely.Point(xy(point)))


class Group:
    """A figure, a table, or the border with its legend."""

    def __init__(self, element, glyphs):
        self.element = element
        self.labels = [self._label(child, glyphs) for child in element if child.get("class") == "label"]
        self.labels = [label for label in self.labels if label]

    @staticmethod
    def _label(element, glyphs):
        points, starts = [], []
        for span in element:
            size, _, _, _, x, y = map(float, span.get("transform")[7:-1].split())
            starts.append(complex(x, -y))
            for use in span:
                left, bottom, right, top = glyphs[use.get(HREF)[1:]]
                shift = float(use.get("x", 0))
                points += [(x + size * (left + shift), size * bottom - y), (x + size * (right + shift), size * top - y)]
        bars = element.get("data-for", "").split("|") if element.get("data-for") else []
        return points and Label(element.get("data-text"), shapely.MultiPoint(points).envelope, starts[0], bars)

    def elements(self, *kinds):
        return [child for child in self.element if kind(child) in kinds]

    @cached_property
    def strokes(self):
        lines = [child for child in self.elements("line", "polyline") if child.get("class") != "side"]
        return [Stroke(start, end, line) for line in lines for start, end in pairwise(corners(line))]

    def marked(self, mark, view=None):
        return [line for line in self.strokes if line.get(mark) and view in (None, line.get("view"))]

    @cached_property
    def arrows(self):
        """Each from its tail to the tip of its head, whichever way its shaft was written."""
        heads = [corners(head) for head in self.elements("polygon") if len(corners(head)) == 4]
        found = []
        for shaft in self.strokes:
            for end, tail in ((shaft.end, shaft.start), (shaft.start, shaft.end)):
                tips = [head[0] for head in heads if abs(head[2] - end) < 0.003 and self._is_ahead(head[0], tail, end)]
                found += [Stroke(tail, tip, shaft.element) for tip in tips[:1]]
        return found

    def marked_arrows(self, mark):
        return [arrow for arrow in self.arrows if arrow.get(mark)]

    @cached_property
    def shafts(self):
        return {arrow.element for arrow in self.arrows}

    @staticmethod
    def _is_ahead(tip, tail, end):
        return abs(tip - tail) > abs(end - tail) + 0.98 * abs(tip - end)

    @cached_property
    def rings(self):
        return [corners(ring)[0] for ring in self.elements("circle") if float(ring.get("r")) > 0.65]

    @property
    def lettered_rings(self):
        rings = (ring for ring in self.elements("circle") if ring.get("data-point"))
        return [(corners(ring)[0], ring.get("data-point").split()) for ring in rings]

    def to_ring(self, arrow):
        """An arrow stops short of the ring on its point."""
        beyond = [ring for ring in self.rings if abs(ring - arrow.end) < 0.71 and gap(self._onward(arrow), ring) < 0.01]
        return arrow._replace(end=beyond[0]) if beyond else arrow

    @staticmethod
    def _onward(arrow):
        return arrow._replace(start=arrow.end, end=arrow.end + arrow.run / abs(arrow.run)).shape

    def anchors(self, label):
        """The dots that leaders from this label end in."""
        dots = [corners(dot)[0] for dot in self.elements("circle") if dot.get("r") == "0.2"]
        return [line.start for line in self.strokes if line.start in dots and gap(label.box, line.end) < 1]

    def names(self, label, shape, within=BESIDE):
        return label.box.distance(shape) < within or any(gap(shape, dot) < 0.3 for dot in self.anchors(label))

    def lettered(self, text):
        return [label for label in self.labels if text in re.split(", | = ", label.text)]

    def point(self, text):
        """The ring that stands nearest to this letter."""
        (label,) = self.lettered(text)
        return (*self.anchors(label), min(self.rings, key=lambda ring: gap(label.box, ring)))[0]

    def beside(self, text, strokes=None):
        return [
            line
            for label in self.lettered(text)
            for line in (self.strokes if strokes is None else strokes)
            if self.names(label, line.shape)
        ]

    def scales(self, unit):
        """For each scale that is printed in this unit, what a millimetre stands for."""
        stated = (re.fullmatch(r"1 cm = (\S+) (\S+)", label.text) for label in self.labels)
        return [number(match[1]).value / 10 for match in stated if match and match[2] == unit]

    @property
    def ratios(self):
        stated = (re.fullmatch(r"(?:\w: )?([\d.,]+) : ([\d.,]+)", label.text) for label in self.labels)
        return [number(match[2]).value / number(match[1]).value for match in stated if match]

    @property
    def statements(self):
        return [label for label in self.labels if re.fullmatch(r"1 cm = .*|(\w: )?\S+ : \S+", label.text)]

    def scale_bars(self):
        """For each: the statement before it, its length on paper, and what is written at its end."""
        for statement in self.statements:
            row = [own for own in self.labels if abs(own.start.imag - statement.start.imag) < 0.01]
            following = sorted((own for own in row if own.start.real > statement.start.real), key=x_of)
            if not following or following[0].text != "0":  # another figure has its bar
                continue
            zero, end = following[:2]
            between = shapely.box(zero.start.real, zero.start.imag, end.start.real, end.start.imag + 2)
            xs = [at.real for piece in self.elements("polygon") for at in corners(piece) if gap(between, at) == 0]
            yield statement.text, max(xs) - min(xs), end.text

    def rows(self):
        """A table's rows, each as pairs of a column's head and the text in it."""
        level = [line for line in self.strokes if not line.run.imag]
        rule = max((line.pen[1] for line in level), key=float)
        for left, right in sorted({(line.start.real, line.end.real) for line in level if line.pen[1] == rule}):
            *_, neck, _ = sorted(line.start.imag for line in level if (line.start.real, line.end.real) == (left, right))
            edges = [line.start.real for line in self.strokes if not line.run.real and left < line.start.real < right]
            cells = {}
            for label in self.labels:
                if left < label.start.real < right and label.start.imag < neck + 3 and label.text not in "§*†‡":
                    column = sum(edge < label.box.centroid.x for edge in edges)
                    cells.setdefault(round(label.start.imag, 2), {})[column] = label.text
            heads, *body = (cells[y] for y in sorted(cells, reverse=True))
            yield from ([(heads[column], row.get(column, "")) for column in sorted(heads)] for row in body)


def x_of(label):
    return label.start.real


class Plate:
    def __init__(self, *svgs):
        self.figures, self.tables, self.borders = {}, {}, []
        for root in map(ET.fromstring, svgs):
            glyphs = {path.get("id"): self._bounds(path.get("d")) for path in root.iter() if kind(path) == "path"}
            for element in (child for child in root if kind(child) == "g"):
                group = Group(element, glyphs)
                if element.get("data-figure"):
                    self.figures[element.get("data-figure")] = group
                elif element.get("data-table"):
                    self.tables[element.get("data-table")] = group
                else:
                    self.borders.append(group)

    @staticmethod
    def _bounds(outline):
        pen = ControlBoundsPen(None)
        parse_path(outline, pen)
        return pen.bounds

    def rows(self, table="forces"):
        """Where one column stands for both the drawn and the calculated values, it goes by both names."""
        groups = [self.tables[name] for name in sorted(self.tables) if name.startswith(table)]
        rows = [result for group in groups for row in group.rows() for result in self._results_in(group, dict(row))]
        rows = [{head: self._signed(text) for head, text in row.items()} for row in rows]
        if rows and "Name" not in rows[0] and "greatest" in rows[0]:
            rows = [result for row in rows for result in self._results_of_girder(row)]
        if rows and "greatest" in rows[0]:  # an envelope's, with two results in a row
            limits = {"greatest": "max", "least": "min"}
            rows = [
                row | {"Name": f"{limits[limit]} {row['Name']}", "Force": row[limit]}
                for row in rows
                for limit in limits
            ]
        if rows and "ux" in rows[0]:  # displacements, with two in a row and their unit in the title
            assert "Displacements in mm" in [label.text for label in self.tables[table].labels]
            pairs = ((row, part) for row in rows for part in ("ux", "uy"))
            rows = [{"Name": f"{row['Joint']}.{part}", "Unit": "mm", "Value": row[part]} for row, part in pairs]
        for row in rows:
            both = row.get("Force") or row.get("Value")
            if both and table == "forces":
                row.update(drawn=both, calculated=both)
            elif "graphic" in row:
                row["drawn"] = row["graphic"]
        return rows

    @staticmethod
    def _signed(text):
        """A moment with its sense in words counts counter-clockwise."""
        size, _, sense = text.rpartition(" ")
        signs = {"clockwise": "−", "counter-clockwise": "+", "rechtsdrehend": "−", "linksdrehend": "+"}
        return signs[sense] + size if sense in signs else text

    @staticmethod
    def _results_in(group, row):
        """A support's row has several, and so has that of an extreme with its place. One unit stands in the title."""
        if "Support" in row:
            joint = row["Support"]
            names = {"horizontal": "{}x", "vertical": "{}y", "size": "{} size", "angle to +x": "{} angle"}
            names |= {axis: "{}" + axis for axis in "xyz"} | {head: "M{}" for head in row if head.startswith("M in")}
            cells = ((names[head].format(joint), row[head]) for head in row if head in names)
            return [{"Name": name, "Value": text} for name, text in cells if text != "–"]
        if "Name" not in row:
            return [row]
        titles = (re.fullmatch(r"Results in (\S+)", label.text) for label in group.labels)
        if title := next(filter(None, titles), None):
            row["Unit"] = title[1]
        row["Name"] = re.sub(r"^R(\S+) = (?=\1[xy]$)", "", row["Name"])  # a reaction that is all one component
        names = row["Name"].split(" = ") if re.search(" = .*(max|min| f)$", row["Name"]) else [row["Name"]]
        places = [row.pop(head) for head in list(row) if head.startswith("at x in")]
        results = [row | {"Name": name} for name in names]
        return results + [{"Name": f"place of {names[-1]}", "Value": place} for place in places if place]

    def _results_of_girder(self, row):
        """Its row has all parts of one bar's force, and names the bar only as the figure does."""
        parts = {"g": ".dead", "p": ".live", "g + p": ".full", "pmax": ".live_max", "pmin": ".live_min"}
        bar = next(label.bars[0] for label in self.figures["truss"].lettered(row["No."]) if label.bars)
        names = {head: bar + part for head, part in parts.items()} | {"greatest": f"max {bar}", "least": f"min {bar}"}
        return [{"Name": names[head], "Force": row[head]} for head in row if head != "No."]

    @cached_property
    def drawn(self):
        """The table's drawn values by their names."""
        return {row["Name"]: number(row["drawn"]) for row in self.rows()}

    def value(self, name):
        """A table leaves out its zeros, and says so."""
        words = self.words.replace("\N{NO-BREAK SPACE}", " ")
        is_said = "What is not listed is zero." in words or f" {name} = 0" in words
        is_along_track = name[:-1] in self.rollers and {f"{name[:-1]}{axis}" for axis in "xyz"} & self.drawn.keys()
        if name not in self.drawn and (is_said or is_along_track):
            return 0.0
        return self.drawn[name].value

    @cached_property
    def rollers(self):
        """The supports that do not hold every way. In space no symbol tells."""
        kinds = {
            own.get("data-support"): own.get("data-kind") for group in self.figures.values() for own in group.element
        }
        return {name[:-1] for name in self.drawn if kinds.get(name[:-1]) not in ("pin", "fixed")}

    @cached_property
    def legend(self):
        """What each kind of line means: the words that stand right of its sample, on any page."""
        return {
            label.text: sample.pen
            for border in self.borders
            for sample in border.strokes
            if abs(sample.run - 10) < 0.01
            for label in border.labels
            if abs(label.start - sample.end - (2 - 0.9j)) < 0.01
        }

    @property
    def words(self):
        labels = sorted(self.borders[0].labels, key=lambda label: -label.start.imag)
        return " ".join(label.text for label in labels)

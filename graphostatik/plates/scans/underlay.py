"""A figure laid over an old scan, fitted by points that both have."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from io import BytesIO
from itertools import pairwise
from pathlib import Path as File
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

from graphostatik import plane
from graphostatik.errors import ModelError, suggestion
from graphostatik.model.names import clean_name
from graphostatik.plane import Box, Point
from graphostatik.plates.scans.reading import dark_on_light, read_scan
from graphostatik.reading.field import Field
from graphostatik.sheet.pages import cropped
from graphostatik.sheet.primitives import (
    LETTERS,
    STRUTS,
    TIES,
    Block,
    Label,
    Page,
    Path,
    Pen,
    Picture,
    Primitive,
    Ring,
    corners,
    stacked,
)
from graphostatik.sheet.styles import INK, SMALL, Look
from graphostatik.wording import Number, Words, named, plain, say

_PIXELS_PER_MILLIMETRE = 8  # about 200 dpi
_MOST_PIXELS = 3000  # along a side, to keep the file small
_LEAST_LIKENESS = 0.2  # points of another shape fit best when shrunk together, to less than this of their size
_INK = 0.3  # of the way from the paper's grey to the darkest: what is darker counts as ink
_WHITE = 255
_PALEST_BLACK = 110  # the scan is paled, so that the drawing stands out
_MARK = Pen(0.25, "#c0007a", layer=LETTERS)
# In millimetres:
_NEAR = 0.5  # within which a line counts as lying on the scan's ink
_APART = 1  # matched points that are nearer in the figure fix no scale
_MARGIN = 6  # of scan round the figure
_ARMS = (1.3 + 1.3j, 1.3 - 1.3j)  # of the cross on a matched point
_LINE_PITCH = 4.2  # of the report
_DESCENDERS = 1


class _Fit(NamedTuple):
    """From the scan to the paper. A pixel is the point (column, −row), since rows count downward."""

    factor: Point  # turns and scales
    shift: Point
    pixel_height: float = 1.0  # in widths of a pixel

    def on_paper(self, pixel: Point) -> Point:
        return self.factor * _stretched(pixel, self.pixel_height) + self.shift

    def in_scan(self, point: Point) -> Point:
        return _stretched((point - self.shift) / self.factor, 1 / self.pixel_height)


def _stretched(point: Point, upward: float) -> Point:
    return complex(point.real, upward * point.imag)


def underlaid(
    pages: Sequence[Page], scan_file: File, matches: Mapping[str, Sequence[float]], look: Look
) -> tuple[Page, list[str]]:
    """The first figure that has all the matched points, over the scan; and how well the two fit."""
    pixels = _matched_pixels(matches)
    scan, pixel_height, scan_notes = read_scan(scan_file)
    _refuse_outside(pixels, scan)
    block = _figure_with(pixels, pages)
    points = _points(block)
    fit = _best_fit(list(pixels.values()), [points[name] for name in pixels], pixel_height)

    box = block.box.grown(_MARGIN)
    scan = dark_on_light(scan, _pixels_under(box, scan, fit))
    image = _warped(scan, box, fit)

    placed = {name: fit.on_paper(pixel) for name, pixel in pixels.items()}
    misses = {name: abs(at - points[name]) for name, at in placed.items()}
    report = _report(misses, _share_on_ink(block, image, box))
    page = cropped(_laid_over(block, image, box, list(placed.values()), report, look), pages[0].title)
    return page, [*(plain(line, look.language) for line in report), *scan_notes]


def _matched_pixels(matches: Mapping[str, Sequence[float]]) -> dict[str, Point]:
    pixels = {clean_name(name): Field(list(at), f"match {name}").point().conjugate() for name, at in matches.items()}
    if len(set(pixels.values())) < 2:
        raise ModelError(
            "an underlay needs two or more different points of the scan, each matched to a point of the figure."
        )
    return pixels


def _refuse_outside(pixels: Mapping[str, Point], scan: Image.Image) -> None:
    for name, at in pixels.items():
        if not (0 <= at.real <= scan.width and 0 <= -at.imag <= scan.height):
            raise ModelError(f"match {name}: it is outside the scan, which has {scan.width} × {scan.height} pixels.")


def _figure_with(pixels: Mapping[str, Point], pages: Sequence[Page]) -> Block:
    figures = [block for page in pages for block in page.blocks if block.frames]
    block = max(figures, key=lambda own: len(pixels.keys() & _points(own).keys()))
    points = _points(block)
    for name in pixels:
        if name not in points:
            figure = block.marks["data-figure"]
            raise ModelError(f'the figure {figure} has no point "{name}". {suggestion(name, points)}')
    return block


def _points(block: Block) -> dict[str, Point]:
    """By letter or joint. Of a joint in elevation and plan, the plan's comes last and stays."""
    points: dict[str, Point] = {}
    for ring in block.primitives:
        if not isinstance(ring, Ring):
            continue
        for letter in ring.marks.get("data-point", "").split():
            points[letter] = ring.centre
        if ring.cue.subject:
            points[ring.cue.subject] = ring.centre
    return points


def _best_fit(pixels: Sequence[Point], points: Sequence[Point], pixel_height: float) -> _Fit:
    """The shift, turn and scale with the least sum of squared misses.

    >>> _best_fit([0j, 100 + 0j], [5 + 0j, 5 + 50j], pixel_height=1)
    _Fit(factor=0.5j, shift=(5+0j), pixel_height=1)
    """
    seen = np.array([_stretched(pixel, pixel_height) for pixel in pixels])
    drawn = np.array(points)
    if np.abs(drawn - drawn[0]).max() < _APART:
        raise ModelError("the matched points coincide in the figure. Choose points that lie far apart.")
    seen_arms = seen - seen.mean()
    drawn_arms = drawn - drawn.mean()
    factor = complex(np.vdot(seen_arms, drawn_arms) / np.vdot(seen_arms, seen_arms))
    if abs(factor) * np.abs(seen_arms).max() < _LEAST_LIKENESS * np.abs(drawn_arms).max():
        raise ModelError(
            "the matched points do not form the same shape in the scan as in the figure. Check their names."
        )
    return _Fit(factor, complex(drawn.mean() - factor * seen.mean()), pixel_height)


def _pixels_under(box: Box, scan: Image.Image, fit: _Fit) -> tuple[int, int, int, int]:
    """Left, top, right and bottom of the part of the scan that the figure covers; never empty."""
    covered = plane.box_of([fit.in_scan(corner).conjugate() for corner in corners(box)])
    left = int(np.clip(covered.low.real, 0, scan.width - 1))
    top = int(np.clip(covered.low.imag, 0, scan.height - 1))
    right = int(np.clip(covered.high.real, left + 1, scan.width))
    bottom = int(np.clip(covered.high.imag, top + 1, scan.height))
    return left, top, right, bottom


def _warped(scan: Image.Image, box: Box, fit: _Fit) -> Image.Image:
    """The part of the scan that lies in the box, upright on the paper."""
    pixel_size = max(1 / _PIXELS_PER_MILLIMETRE, box.size / _MOST_PIXELS)
    # A fine scan is averaged down first, or its lines would break up.
    coarser = max(1, min(int(pixel_size / abs(fit.factor)), *scan.size))
    scan = scan.reduce(coarser)
    fit = fit._replace(factor=fit.factor * coarser)
    corner = complex(box.low.real, box.high.imag)
    top_left = fit.in_scan(corner)
    right = fit.in_scan(corner + pixel_size) - top_left
    down = fit.in_scan(corner + pixel_size * plane.DOWN) - top_left
    matrix = (right.real, down.real, top_left.real, -right.imag, -down.imag, -top_left.imag)
    size = (round(box.width / pixel_size), round(box.height / pixel_size))
    return scan.transform(size, Image.Transform.AFFINE, matrix, Image.Resampling.BICUBIC, fillcolor=_WHITE)


def _share_on_ink(block: Block, image: Image.Image, box: Box) -> float:
    """How much of the figure's heavy lines has ink of the scan near it."""
    pixel_size = box.width / image.width
    reach = round(_NEAR / pixel_size)
    greys = np.asarray(image)
    windows = sliding_window_view(np.pad(greys, reach, "edge"), (2 * reach + 1, 2 * reach + 1))
    paper = float(np.median(greys))
    palest_ink = paper - _INK * (paper - greys.min())
    samples = np.array([box.centre, *_along_heavy_lines(block)])  # the centre, for a figure that has none
    columns = ((samples.real - box.low.real) / pixel_size).astype(int)
    rows = ((box.high.imag - samples.imag) / pixel_size).astype(int)
    return float(np.mean(windows[rows, columns].min(axis=(1, 2)) < palest_ink))


def _along_heavy_lines(block: Block) -> list[Point]:
    """A point about every millimetre."""
    points: list[Point] = []
    for path in block.primitives:
        if isinstance(path, Path) and path.pen.layer in (STRUTS, TIES) and path.cue.until is None:
            for start, end in pairwise(path.points):
                points += np.linspace(start, end, int(abs(end - start)) + 2).tolist()
    return points


def _report(misses: Mapping[str, float], on_ink: float) -> list[Words]:
    share = say("note.on_ink", share=Number(100 * on_ink, decimals=0), near=Number(_NEAR))
    if len(misses) <= 2:  # two points always fit
        return [say("note.fit_two"), share]
    worst = max(misses, key=lambda name: round(misses[name], 6))
    mean_square = sum(miss**2 for miss in misses.values()) / len(misses)
    fit = say(
        "note.fit",
        count=Number(len(misses)),
        mean=Number(mean_square**0.5, decimals=2),
        point=named(worst),
        worst=Number(misses[worst], decimals=2),
    )
    return [fit, share]


def _laid_over(
    block: Block, image: Image.Image, box: Box, matched: Sequence[Point], report: Sequence[Words], look: Look
) -> Block:
    paled = image.point(lambda grey: _PALEST_BLACK + grey * (_WHITE - _PALEST_BLACK) // _WHITE)
    buffer = BytesIO()
    paled.save(buffer, "PNG")
    added: list[Primitive] = [Picture(box, buffer.getvalue())]
    added += [Path((at - arm, at + arm), _MARK) for at in matched for arm in _ARMS]
    baseline = complex(box.centre.real, box.low.imag)
    for words in report:
        for line in look.wrap(words, SMALL, box.width):
            baseline += _LINE_PITCH * plane.DOWN
            added.append(Label(baseline - line.width / 2, line, INK))
    whole = plane.box_of((*box, baseline + _DESCENDERS * plane.DOWN))
    return block._replace(primitives=stacked([*block.primitives, *added]), box=whole)

"""Where each figure lies on the screen, and at what scale. Both hold still for as long as the figure fits."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from graphostatik.board.construction import Figure, Part, Rank
from graphostatik.editor.views import origin_in
from graphostatik.model.model import Structure
from graphostatik.plane import Box, Point, box_of
from graphostatik.sheet.figures.extents import Extent
from graphostatik.sheet.figures.panel import Captioned, FigurePanel
from graphostatik.sheet.layout.arranging import Fit
from graphostatik.sheet.layout.fitting import Fitter
from graphostatik.sheet.layout.packing import cells
from graphostatik.sheet.primitives import Frame
from graphostatik.sheet.styles import Look, Medium

# Millimetres of a pane that its figure leaves free.
_HEAD = 8.0  # for its title
_FOOT = 6.0  # for its scale bars
_ROOM_TO_DRAG = 0.04  # of the pane, on each side
_OVERLAP = 5.0  # of two parts' margins
_SMALLEST_KEPT = 0.4  # of its pane: a force plan that has shrunk further is fitted anew
_SHARES = (0.58, 0.5)  # of the screen, that the structure may get
_GROWTHS = (1.0, 1.2, 1.45, 2.0)
_TOO_SMALL = -4.5  # a merit
_BLANK_WIDTH = 16_000.0  # millimetres of structure, across a pane that is still empty
_LEAST_ZOOM = 1e-3
_MOST_ZOOM = 1e3


class Camera(NamedTuple):
    frames: tuple[Frame, ...]  # for each part; of the model's own coordinates, where it shows the structure
    zoom: float = 1.0  # by the user
    is_users: bool = False

    def frames_for(self, structure: Structure, parts: Sequence[Part]) -> list[Frame]:
        pairs = zip(self.frames, parts, strict=False)
        return [frame._replace(origin=frame.place(origin_in(structure, part))) for frame, part in pairs]

    def moved(self, factor: float, shift: Point) -> Camera:
        """What was at a point of the screen is then at factor × point + shift."""
        if not _LEAST_ZOOM < self.zoom * factor < _MOST_ZOOM:
            return self
        frames = (Frame(factor * at + shift, across / factor, upward / factor) for at, across, upward in self.frames)
        return Camera(tuple(frames), self.zoom * factor, is_users=True)


def room_in(pane: Box) -> Box:
    margin = _ROOM_TO_DRAG * (pane.high - pane.low)
    return Box(pane.low + margin + _FOOT * 1j, pane.high - margin - _HEAD * 1j)


def blank_camera(pane: Box, look: Look) -> Camera:
    scale = _BLANK_WIDTH / look.units.millimetres / pane.width
    return Camera((Frame(pane.low + complex(pane.width / 8, pane.height / 3), scale, scale),))


def _fit(figure: Figure, pane: Box, look: Look) -> tuple[FigurePanel, Fit | None]:
    free = (part._replace(scale=part.scale._replace(fixed=0.0)) for part in figure.parts)
    item = Captioned(figure._replace(parts=tuple(free), rank=Rank.MAIN, lines=()), "", "")
    panel = FigurePanel(item, look._replace(medium=Medium.PHONE))  # which has no footer
    return panel, Fitter([[panel]], room_in(pane), look).fit_anyhow()


def fitted(figure: Figure, structure: Structure, pane: Box, look: Look) -> Camera:
    panel, fit = _fit(figure, pane, look)
    if fit is None:  # its labels alone take more than the pane
        return fitted(figure, structure, pane.grown(pane.size / 4), look)
    ((shape, _),) = cells(fit.shape, fit.room)
    frames = panel.frames(fit.scales, shape.size, fit.room.centre)
    pairs = zip(frames, figure.parts, strict=True)
    return Camera(tuple(frame._replace(origin=frame.place(-origin_in(structure, part))) for frame, part in pairs))


def still_serves(camera: Camera, figure: Figure, structure: Structure, pane: Box, look: Look, is_built: bool) -> bool:
    """A figure that is built on, `is_built`, may be small and may reach the pane's edge."""
    if len(camera.frames) != len(figure.parts):
        return False
    if camera.is_users:
        return True
    extents = [Extent(part, look) for part in figure.parts]
    pairs = list(zip(extents, camera.frames_for(structure, figure.parts), strict=True))
    drawn = [box_of(map(frame.place, extent.model)) for extent, frame in pairs]
    whole = box_of(corner for box in drawn for corner in box)
    lettered = box_of(frame.origin + corner for extent, frame in pairs for corner in extent.room_in(frame).box)
    if any(first.overlaps(second) for first, second in combinations(drawn, 2)):
        return False
    if is_built:
        return all(map(pane.holds, whole))
    is_large = max(lettered.width / pane.width, lettered.height / pane.height) > _SMALLEST_KEPT
    return is_large and all(map(pane.grown(_OVERLAP / 2).holds, lettered))


def panes_for(figures: Sequence[Figure | None], room: Point, look: Look) -> tuple[Box, ...]:
    """For the structure and the figures beside it: those in which the smallest is largest.

    Where a figure's lettering alone would fill its pane, they share a larger room.
    """
    if not all(figures):
        return next(_divisions(Box(0j, room), len(figures)))

    def merit(panes: Sequence[Box]) -> float:
        fits = [_fit(figure, pane, look)[1] for figure, pane in zip(figures, panes, strict=True) if figure]
        merits = [fit.merit if fit else -math.inf for fit in fits]
        return round(min(merits) + 0.3 * sum(merits) + merits[0], 6)

    for growth in _GROWTHS:
        merits = {panes: merit(panes) for panes in _divisions(Box(0j, growth * room), len(figures))}
        best = max(merits, key=lambda panes: merits[panes])
        if merits[best] > _TOO_SMALL:
            break
    return best


def _divisions(screen: Box, count: int) -> Iterator[tuple[Box, ...]]:
    is_wide = screen.width > screen.height
    if count == 1:
        yield (screen,)
        return
    if count == 2:
        yield from (screen.cut(share, is_wide) for share in _SHARES)
        yield screen.cut(0.5, not is_wide)
        return
    first, rest = screen.cut(0.5, is_wide)
    yield first, *rest.cut(0.5, not is_wide)
    upper, lower = screen.cut(0.6, is_upright=False)
    yield *upper.cut(0.58, is_upright=True), lower
    first, rest = screen.cut(0.42, is_wide)
    yield first, *rest.cut(0.5, is_wide)

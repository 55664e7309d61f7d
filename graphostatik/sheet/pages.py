"""What can be done with finished pages: read their lettering, crop one to a figure, join two, or enlarge one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from graphostatik.board.construction import GIVEN
from graphostatik.plane import Box
from graphostatik.sheet.primitives import Block, Frame, Label, Page, Path, Pen, Primitive, Ring, box_around

_CROP_MARGIN = 3.0  # millimetres


def labels_of(pages: Iterable[Page]) -> Iterator[Label]:
    """The labels of all steps. Slides share their blocks, which are read only once."""
    blocks = {id(block.primitives): block for page in pages for block in page.blocks}
    for block in blocks.values():
        yield from (primitive for primitive in block.primitives if isinstance(primitive, Label))


def lacking_letters(pages: Iterable[Page]) -> set[str]:
    return {letter for label in labels_of(pages) for letter in label.setting.lacking}


def cropped(block: Block, title: str) -> Page:
    """A page just large enough for one figure."""
    if block.alone:
        block = block._replace(primitives=block.alone, box=box_around(block.alone))
    box = block.box.grown(_CROP_MARGIN)
    return Page(round(box.width, 1), round(box.height, 1), (block._replace(shift=-box.low),), title)


def sets_task(blocks: Iterable[Block]) -> bool:
    """Whether a worksheet shows anything of these."""
    return any(any(block.shown(GIVEN)) for block in blocks)


def as_sheets(pages: Iterable[Page]) -> list[Page]:
    """For formats that have no pages. Upright ones are joined side by side, and lying ones one above the other."""
    sheets: list[Page] = []
    for page in pages:
        sheets.append(_joined(sheets.pop(), page) if page.is_overleaf and sheets else page)
    return sheets


def _joined(first: Page, second: Page) -> Page:
    def moved(page: Page, shift: complex) -> tuple[Block, ...]:
        return tuple(block._replace(shift=block.shift + shift) for block in page.blocks)

    if second.width < second.height:
        return first._replace(width=first.width + second.width, blocks=first.blocks + moved(second, first.width))
    return first._replace(height=first.height + second.height, blocks=moved(first, 1j * second.height) + second.blocks)


def enlarged(block: Block, zoom: float) -> Block:
    """With lines and lettering in proportion. A slide is laid out small and then enlarged, to be read from afar."""
    if zoom == 1:
        return block
    return block._replace(
        primitives=tuple(_enlarged(primitive, zoom) for primitive in block.primitives),
        alone=tuple(_enlarged(primitive, zoom) for primitive in block.alone),
        box=_box_times(block.box, zoom),
        shift=block.shift * zoom,
        frames=tuple(Frame(origin * zoom, across / zoom, upward / zoom) for origin, across, upward in block.frames),
    )


def _box_times(box: Box, zoom: float) -> Box:
    return Box(box.low * zoom, box.high * zoom)


def _pen_times(pen: Pen, zoom: float) -> Pen:
    return pen._replace(width=pen.width * zoom, dashes=tuple(dash * zoom for dash in pen.dashes))


def _enlarged(primitive: Primitive, zoom: float) -> Primitive:
    pen = _pen_times(primitive.pen, zoom)
    match primitive:
        case Path():
            return primitive._replace(points=tuple(point * zoom for point in primitive.points), pen=pen)
        case Ring():
            return primitive._replace(centre=primitive.centre * zoom, radius=primitive.radius * zoom, pen=pen)
        case Label(setting=small):
            spans = tuple(span._replace(offset=span.offset * zoom, size=span.size * zoom) for span in small.spans)
            setting = small._replace(spans=spans, width=small.width * zoom, ink=_box_times(small.ink, zoom))
            return primitive._replace(origin=primitive.origin * zoom, setting=setting)
    return primitive._replace(box=_box_times(primitive.box, zoom))

"""Bounds on input, far above real use. Past one, the refusal is quick and nothing large is allocated."""

from graphostatik.errors import ModelError

FILE_BYTES = 8_000_000
NESTING = 16
BARS = 50_000
FRAME_BARS = 200  # that are constructed; a walk along a body calls itself for each
CASES = 200
TEXT_LENGTH = 2_000
NAME_LENGTH = 60
LABEL_LENGTH = 120
MAGNITUDE = 1e15
CROSSINGS = 20_000
EXCHANGES = 40
DIVISIONS = 400
DRAWN_ORDINATES = 20_000  # influence lines times joints, since each figure shows the structure again
SHAPE_RATES = 80_000  # bars times free coordinates, which the search works out thousands of times
PENCIL_RUNS = 10_000
VARIANTS = 200
SLIDES = 1_000
SHEETS = 60
EDITOR_REQUEST_BYTES = 1_000_000
SCAN_PIXELS = 80_000_000


def at_most(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise ModelError(f"{count:,} {what} are over the limit of {limit:,}. Use fewer.")

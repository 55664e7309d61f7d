"""The sheets of an .xlsx workbook, with each cell as its author sees it."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, takewhile
from typing import Any
from xml.etree import ElementTree

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape

from graphostatik import limits
from graphostatik.errors import GraphostatikError, ModelError
from graphostatik.reading.field import Field
from graphostatik.reading.tables.cells import Cell, Grid, Measure, Merged, Row, Unusable, filled_rows

_UNPACKED_BYTES = 16 * limits.FILE_BYTES
_LAST_ROW = 2**20  # of any workbook
# A strict workbook differs from an ordinary one in these namespaces, and in nothing that is read here.
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)""")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')  # in a number's format


def read_workbook(content: bytes, file: str) -> list[Grid]:
    try:
        content = _ordinary(content, file)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # of styles and the like, which it would not keep
            values = ExcelReader(io.BytesIO(content), read_only=True, data_only=True)
            values.read()
            formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True, rich_text=True)
            merged, is_uncalculated = _merged_ranges(values), _is_uncalculated(values)
            return [
                _sheet(sheet, formulas[sheet.title], merged[sheet.title], is_uncalculated, file)
                for sheet in values.wb.worksheets
            ]
    except GraphostatikError:
        raise
    except Exception as error:  # a damaged file can make openpyxl raise nearly anything
        raise ModelError(f"{file} is not a workbook that can be read. Save it as .xlsx or CSV.") from error


def _ordinary(content: bytes, file: str) -> bytes:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.at_most(unpacked, _UNPACKED_BYTES, f"bytes packed in {file}")
        if not any(strict in archive.read("_rels/.rels") for strict in _STRICT):
            return content
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as copy:
            for name in dict.fromkeys(archive.namelist()):
                part = archive.read(name)
                for strict, ordinary in _STRICT.items():
                    part = part.replace(strict, ordinary)
                copy.writestr(name, part)
    return packed.getvalue()


def _merged_ranges(reader: ExcelReader) -> dict[str, list[str]]:
    """By sheet. openpyxl does not tell them of a workbook that is opened only for reading."""
    parts = {sheet.name: part.target for sheet, part in reader.parser.find_sheets()}
    return {name: [own.decode() for own in _MERGED.findall(reader.archive.read(part))] for name, part in parts.items()}


def _is_uncalculated(reader: ExcelReader) -> bool:
    """A program wrote it, and left the formulas to whoever opens it. openpyxl takes a missing flag for a set one."""
    book = ElementTree.fromstring(reader.archive.read(reader.parser.workbook_part_name))
    return any(own.get("fullCalcOnLoad") in ("1", "true") for own in book.iterfind("{*}calcPr"))


def _sheet(values: Any, formulas: Any, merged: Sequence[str], is_uncalculated: bool, file: str) -> Grid:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    struck: list[tuple[int, int]] = []
    rows = filled_rows(_rows(values, formulas, is_uncalculated, struck), file)
    return Grid(file, values.title, _with_merged_cells(rows, merged), struck=struck)


def _rows(values: Any, formulas: Any, is_uncalculated: bool, struck: list[tuple[int, int]]) -> Iterator[Row]:
    """From each cell as it is shown and as it was typed. Those that are struck through are noted."""
    both = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    for number, (shown, typed) in enumerate(islice(both, _LAST_ROW), 1):
        struck.extend((number, place) for place, cell in enumerate(typed) if _is_struck(cell))
        yield Row(number, [_cell(*pair, is_uncalculated) for pair in zip(shown, typed, strict=True)])


def _with_merged_cells(rows: Sequence[Row], ranges: Sequence[str]) -> list[Row]:
    cells = {row.number: list(row.cells) for row in rows}
    for written in ranges:
        left, top, _, bottom = (bound or 0 for bound in range_boundaries(written))
        first = cells[top][left - 1] if len(cells.get(top, ())) >= left else ""
        if isinstance(first, float | Measure):
            first = f"{first.number if isinstance(first, Measure) else first:.15g}"
        for number in takewhile(cells.__contains__, range(top, bottom + 1)):
            cells[number] += [""] * (left - len(cells[number]))
            cells[number][left - 1] = Merged(first) if isinstance(first, str) else first
    return [Row(number, own) for number, own in cells.items()]


def _is_struck(typed: Any) -> bool:
    """In whole, or in some of its letters."""
    if typed.value is None:
        return False
    runs = typed.value if isinstance(typed.value, CellRichText) else ()
    fonts = [typed.font, *(run.font for run in runs if isinstance(run, TextBlock))]
    return any(font.strike for font in fonts)


def _cell(shown: Any, typed: Any, is_uncalculated: bool) -> Cell:
    value = shown.value
    lacks_result = not value if is_uncalculated else value is None and shown.data_type != "str"  # 0 may stand in
    if typed.data_type == "f" and lacks_result:
        return Unusable("is a formula without a result. Have a spreadsheet program recalculate it, and save it.")
    if shown.data_type == "e":
        return Unusable(f"is the error {value}. Mend its formula.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unusable("is a date, as a spreadsheet makes of 1-2 or 1.2. Format the cell as text, and type it again.")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(Field(value).number(), shown.number_format) if abs(value) <= limits.MAGNITUDE else str(value)
    return "" if value is None else unescape(str(value)).strip()


def _number(number: float, form: str) -> Cell:
    is_true, unit = _shown_by(form, number < 0)
    if number and not is_true:
        return Unusable(f"holds {number:g}, but its format {form} shows another number. Give it a plain format.")
    return Measure(number, unit) if unit else number


@lru_cache(maxsize=256)
def _shown_by(form: str, is_negative: bool) -> tuple[bool, str]:
    """Whether a format shows the number with its own size and sign, and what it adds in the place of a unit.

    >>> _shown_by('#,##0.0 "kN"', True), _shown_by("0.0,", False), _shown_by("0.0;0.0", True)
    ((True, 'kN'), (False, ''), (False, ''))
    """
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', form[:255]) or [""]
    has_own_sign = is_negative and len(sections) > 1
    section = sections[1] if has_own_sign else sections[0]
    code = _LITERAL.sub("", section)
    words = _LITERAL.sub(lambda literal: literal[1] or literal[2] or literal[3] or "", section)
    is_scaled = bool(re.search(r"[0#?]\.?,+(?![0#?,])|%", code))
    has_minus = bool(re.match(r"[^0#?]*[-−]|.*[-−]\W*$", words))
    is_marked = has_minus or "(" in words or "↓" in words or "[red]" in section.casefold()
    unit = re.split(r"(?i:General)|[0#?](?![^\W\d])[0#?.,]*|[0#?]", words)[-1].strip(" ()[]-")
    is_true = not is_scaled and (is_marked if has_own_sign else not has_minus)
    is_word = re.search(r"[^\W\d_]|[°↓↑←]", unit)
    return is_true, unit if is_word else ""

"""Opening a DXF file, also one that a text editor has saved again or that has a damaged entity."""

from __future__ import annotations

import codecs
import io
import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf import filemanagement
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFStructureError
from ezdxf.lldxf.tagger import binary_tags_loader, tag_compiler
from ezdxf.lldxf.types import DXFTag

from graphostatik import limits
from graphostatik.errors import ModelError
from graphostatik.reading.decoding import read_bytes, read_text

_BYTES = 4 * limits.FILE_BYTES
_UNITS_VARIABLE = "$INSUNITS"
_FOLLOWERS = ("VERTEX", "ATTRIB", "SEQEND")  # records that belong to the entity before them
_FRAMEWORK = ("SECTION", "ENDSEC", "TABLE", "ENDTAB", "BLOCK", "ENDBLK", "EOF")
_BINARY = b"AutoCAD Binary DXF"
_NOT_OF_WINDOWS = ("cp437", "cp85", "cp86", "iso", "mac")
_IN_UTF_8 = re.compile(rb"\$ACADVER[\s\d\x00\x01]+AC10(2[1-9]|[3-9])")  # from AutoCAD 2007 on
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE[\s\d\x00\x03]+([A-Za-z][\w-]+)")

_Tag = tuple[str, str]  # a group code and its value


class Opened(NamedTuple):
    document: Any
    names_its_unit: bool  # if not, ezdxf would make up a header that says metres
    damaged: Sequence[str] = ()  # the kinds of the entities that had to be cut out


def open_dxf(path: Path) -> Opened:
    content = read_bytes(path, _BYTES)
    if content.startswith(b"AC10"):
        raise ModelError("this is a DWG file, whatever its name. Save it as DXF.")
    if not content.strip():
        raise ModelError("the file is empty. Save the drawing again as DXF.")
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    encoding = _encoding(content)
    try:
        if content.startswith(_BINARY) and encoding and encoding.startswith(_NOT_OF_WINDOWS):
            document = _binary(content, encoding)
        else:
            document = filemanagement.readfile(path, encoding)
        return Opened(document, _UNITS_VARIABLE.encode() in content)
    except Exception:  # a damaged file can make ezdxf raise nearly anything
        text = read_text(path, _BYTES) if encoding in (None, "utf-8") else content.decode(encoding, "replace")
    try:
        sound, damaged = _without_damage(text)
        return Opened(filemanagement.read(io.StringIO(sound)), _UNITS_VARIABLE in text, damaged)
    except Exception as error:
        raise ModelError(f"not a DXF drawing that can be read ({str(error)[:120]}). Save it again as DXF.") from error


def _encoding(content: bytes) -> str | None:
    """ezdxf knows only the code pages of Windows, and believes the header even of a file that is plainly UTF-8."""
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        named = None if _IN_UTF_8.search(content) else _CODE_PAGE.search(content)
        return named and _codec(named[1].decode())
    return "utf-8"


def _codec(code_page: str) -> str | None:
    """Python's name for it.

    >>> [_codec(name) for name in ("DOS850", "ANSI_1251", "iso8859-2", "MACINTOSH", "UNDEFINED")]
    ['cp850', 'cp1251', 'iso8859-2', 'mac-roman', None]
    """
    try:
        name = codecs.lookup(re.sub("(?i)^(dos|ansi_)", "cp", code_page)).name
        return name if b"AC10".decode(name) == "AC10" else None
    except (LookupError, UnicodeError):
        return None


def _binary(content: bytes, encoding: str) -> Any:
    """In a code page that ezdxf takes for Windows-1252."""

    def recoded(tag: Any) -> Any:
        if not isinstance(tag.value, str):
            return tag
        return DXFTag(tag.code, tag.value.encode("cp1252", "surrogateescape").decode(encoding, "replace"))

    return Drawing.load(map(recoded, binary_tags_loader(content)))


def _without_damage(text: str) -> tuple[str, list[str]]:
    """ezdxf's own recovery guesses at broken numbers, which would move a joint. Such an entity goes as a whole."""
    lines = [line.strip() for line in text.strip().split("\n")]
    kept: list[_Tag] = []
    damaged = []
    for record in _records(list(zip(lines[::2], lines[1::2], strict=False))):
        kind = record[0][1]
        if kind in _FRAMEWORK or _is_sound(record):
            kept += record
        else:
            damaged.append(kind[:30])
    return "".join(f"{code}\n{value}\n" for code, value in kept), damaged


def _records(tags: Sequence[_Tag]) -> Iterator[list[_Tag]]:
    record: list[_Tag] = []
    for code, value in tags:
        if record and code == "0" and value not in _FOLLOWERS:
            yield record
            record = []
        record.append((code, value))
    if record:
        yield record


def _is_sound(record: Sequence[_Tag]) -> bool:
    try:
        tags = [DXFTag(int(code), value) for code, value in record]
        list(tag_compiler(iter([*tags, DXFTag(0, "EOF")])))
    except (ValueError, OverflowError, DXFStructureError):
        return False
    return True

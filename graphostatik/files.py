"""Writing outputs all or none, and never over an input or a read-only file."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from graphostatik.errors import ModelError, warn
from graphostatik.interrupts import held_back

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_DXF_HEAD = 1 << 16  # bytes, which hold its header
_OWN_DXF = re.compile(rb"\$VERSIONGUID\s+2\s+\{[0-]+\}")  # a plate has zeros there, and CAD its own number


def real(path: Path) -> Path:
    """The file that is meant. A symbolic link is written through, and stays a link."""
    return Path(os.path.realpath(path))


def check_outputs(paths: Iterable[Path], inputs: Sequence[Path] = ()) -> None:
    """Refuse what must not be replaced."""
    names: dict[Path, Path] = {}
    for path in paths:
        with _refusing(path):
            target = real(path)
            with suppress(FileNotFoundError):
                _check_replaceable(path, target.stat(), inputs)
        if names.setdefault(target, path) != path:
            raise ModelError(f"cannot write both {names[target]} and {path}: they are one file. Choose another name.")


def _check_replaceable(path: Path, status: os.stat_result, inputs: Sequence[Path]) -> None:
    if not stat.S_ISREG(status.st_mode):
        raise ModelError(f"cannot write {path}: it is a folder or a device. Name a file.")
    for source in inputs:
        with suppress(OSError):  # an input that is gone cannot be lost
            if os.path.samestat(status, source.stat()):
                raise ModelError(f"cannot write {path}: it would replace the input {source.name}. Choose another name.")
    # The system lets root write anything, so the mode is asked as well.
    if not status.st_mode & _WRITABLE or not os.access(real(path), os.W_OK):
        raise ModelError(f"cannot write {path}: it is read-only. Choose another name, or make it writable.")
    if path.suffix.lower() == ".dxf" and _is_others_drawing(real(path)):
        raise ModelError(f"cannot write {path}: it would replace a drawing from another program. Choose another name.")


def _is_others_drawing(file: Path) -> bool:
    """A model is often named after the drawing that it was imported from, and its plate after the model."""
    with file.open("rb") as stream:
        head = stream.read(_DXF_HEAD)
    return b"SECTION" in head and not _OWN_DXF.search(head)


def write_whole(contents: Mapping[Path, bytes], inputs: Sequence[Path] = ()) -> list[Path]:
    """Write drafts beside the targets, then move them into place. A failure or Ctrl-C takes every step back."""
    check_outputs(contents, inputs)
    with held_back() as checkpoint, ExitStack() as undo:
        drafts = {}
        for path, content in contents.items():
            with _refusing(path):
                drafts[path] = _write_draft(real(path), content, undo)
            checkpoint()
        for path, draft in drafts.items():
            with _refusing(path):
                _move_into_place(draft, real(path), undo)
            checkpoint()
        undo.pop_all()
        for draft in drafts.values():
            _quietly(_backup_for(draft).unlink)
    return list(contents)


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ModelError(f"cannot write {path}: {error.strerror or error}. Choose another name or place.") from error
    except ValueError as error:  # such as a null character
        raise ModelError(f"cannot write {str(path)!r}: no file can have this name. Choose another.") from error


def _write_draft(target: Path, content: bytes, undo: ExitStack) -> Path:
    for folder in reversed(target.parents):
        if not folder.exists():
            folder.mkdir(exist_ok=True)
            undo.callback(_quietly, folder.rmdir)
    draft = target.with_name(f".{os.urandom(8).hex()}.part")  # the target's own name may leave no room for more
    undo.callback(_quietly, draft.unlink)
    draft.write_bytes(content)
    if target.exists():
        draft.chmod(stat.S_IMODE(target.stat().st_mode))
    return draft


def _move_into_place(draft: Path, target: Path, undo: ExitStack) -> None:
    if target.exists():
        backup = _backup_for(draft)
        undo.callback(_restore, backup, target)
        try:
            backup.hardlink_to(target)  # so that a viewer never finds the file missing
        except OSError:  # a memory stick has no links
            target.replace(backup)
    else:
        undo.callback(_quietly, target.unlink)
    draft.replace(target)


def _backup_for(draft: Path) -> Path:
    return draft.with_suffix(".old")


def _restore(backup: Path, target: Path) -> None:
    if not backup.exists():
        return
    try:
        if target.exists() and target.samefile(backup):
            backup.unlink()
        else:
            backup.replace(target)
    except OSError as error:
        warn(f"the old {target} could not be put back: {error.strerror}. It is kept as {backup}.")


def _quietly(remove: Callable[[], None]) -> None:
    """A file may be gone already, and a folder not empty."""
    with suppress(OSError):
        remove()

"""Writing output whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from graphostatik.errors import ModelError


def write_whole(contents: Mapping[Path, bytes]) -> list[Path]:
    """Write all files beside their targets first, and only then move them into place."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = Path(os.path.realpath(path))  # through a symbolic link, which must stay one
            if target.exists() and not target.is_file():
                raise ModelError(f"cannot write {path}: it is a folder or a device. Name a file.")
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".{target.name[:100]}.{os.getpid()}.part")
            drafts[draft] = target
            draft.write_bytes(content)
            if target.exists():
                draft.chmod(target.stat().st_mode)
        for draft, path in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise ModelError(f"cannot write {path}: {error.strerror}. Choose another place.") from error
    finally:
        for draft in drafts:
            draft.unlink(missing_ok=True)
    return list(contents)


def numbered(path: Path, number: int, last: int) -> Path:
    """plate.svg becomes plate-03.svg, with as many digits as the last number has."""
    return path.with_name(f"{path.stem}-{number:0{len(str(last))}}{path.suffix}")

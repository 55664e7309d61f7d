"""What each command does."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path

from graphostatik import api, collection
from graphostatik.cli import reports
from graphostatik.errors import DisagreementError, ModelError
from graphostatik.files import write_whole

_CHOICES = ("method", "case", "bars", "joints", "a", "pole")


def draw(options: Namespace) -> int:
    from graphostatik.plates.plate import format_of

    format_of(Path(options.output))
    keys = (*_CHOICES, "figure", "style", "paper", "lang", "editable_text")
    plate = api.draw(options.model, **{key: getattr(options, key) for key in keys})
    reports.written(plate.save(options.output, dpi=options.dpi))
    return 0


def solve(options: Namespace) -> int:
    sys.stdout.write(reports.report(api.solve(options.model, case=options.case), options.format))
    return 0


def compare(options: Namespace) -> int:
    comparison = api.compare(options.model, **{key: getattr(options, key) for key in _CHOICES})
    sys.stdout.write(reports.report(comparison, options.format))
    if not comparison.agrees:
        raise DisagreementError(f"{options.model}: the drawing and the calculation disagree.")
    return 0


def gallery(options: Namespace) -> int:
    if options.output is None:
        if options.names:
            raise ModelError("gallery needs a folder to draw into. Add -o DIR.")
        print("\n".join(collection.names()))
        return 0
    with reports.progress_bar("plates") as progress:
        files = api.gallery(options.output, options.names, style=options.style, lang=options.lang, progress=progress)
    reports.written(files)
    return 0


def new(options: Namespace) -> int:
    _write_model(api.new(options.form), options.output)
    return 0


def _write_model(text: str, output: str | None) -> None:
    if output is None:
        sys.stdout.write(text)
    elif Path(output).exists():
        raise ModelError(f"{output} exists, and may hold your work. Choose another name, or delete it first.")
    else:
        reports.written(write_whole({Path(output): text.encode()}))

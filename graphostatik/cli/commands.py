"""What each command does."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from graphostatik import api, collection
from graphostatik.cli import reports
from graphostatik.errors import DisagreementError, ModelError
from graphostatik.files import write_whole

_CHOICES = ("method", "case", "bars", "joints", "a", "pole", "pencil", "runs", "seed")


def _picked(options: Namespace, *keys: str) -> dict[str, Any]:
    return {key: getattr(options, key) for key in (*_CHOICES, *keys)}


def draw(options: Namespace) -> int:
    from graphostatik.plates.plate import format_of

    format_of(Path(options.output))
    wishes = _picked(options, "figure", "style", "paper", "lang", "view", "underlay", "editable_text")
    with reports.progress_bar("attempts") as progress:
        plate = api.draw(options.model, match=dict(options.match or ()), progress=progress, **wishes)
    reports.written(plate.save(options.output, dpi=options.dpi), plate.notes)
    return 0


def solve(options: Namespace) -> int:
    if options.equations:
        print(*api.elasticity_equations(options.model, case=options.case), sep="\n\n")
    else:
        sys.stdout.write(reports.report(api.solve(options.model, case=options.case), options.format))
    return 0


def compare(options: Namespace) -> int:
    with reports.progress_bar("attempts") as progress:
        if options.output:
            reports.written(
                api.draw(options.model, view="comparison", progress=progress, **_picked(options)).save(options.output)
            )
            return 0
        comparison = api.compare(options.model, progress=progress, **_picked(options))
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

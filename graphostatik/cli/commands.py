"""What each command does."""

from __future__ import annotations

import os
import sys
import threading
from argparse import Namespace
from contextlib import suppress
from pathlib import Path
from typing import Any

from graphostatik import api, collection
from graphostatik.cli import reports
from graphostatik.errors import DisagreementError, GraphostatikError, ModelError, warn_of_idle
from graphostatik.files import real, write_whole
from graphostatik.interrupts import expect_ctrl_c
from graphostatik.model.model import Model
from graphostatik.model.truss import Framework
from graphostatik.reading.sources import Source, load
from graphostatik.watching import after_each_save

# Shares of a progress bar.
_READ = 0.3
_LAID_OUT = 0.6

_OWN_OPTIONS = ("run", "model", "drawing", "output", "format", "dpi", "watch", "list_names")


def _choices(options: Namespace) -> dict[str, Any]:
    """Every flag that the command does not heed itself goes to the library, as the argument of its name."""
    return {key: value for key, value in vars(options).items() if key not in _OWN_OPTIONS}


def _warn_of_idle(options: Namespace, doer: str, cure: str, **usual: object) -> None:
    """Of those among these flags that do not have their usual value."""
    for flag, value in usual.items():
        if getattr(options, flag) != value:
            warn_of_idle(doer, flag, cure)


def _check_suffix(output: str, *, has_lesson: bool) -> None:
    from graphostatik.plates.plate import format_of

    format_of(Path(output))
    if not has_lesson and Path(output).suffix.lower() == ".html":
        raise ModelError(f"{output}: only a construction has a lesson. Save this plate as SVG, PDF or PNG.")


def draw(options: Namespace) -> int:
    if options.list_names:
        _warn_of_idle(options, "the list of names", "It is for a file.", watch=False)
        print(api.draw(options.model, **_drawing_choices(options)).names(), end="")
        return 0
    _check_suffix(options.output, has_lesson=True)
    if options.watch:
        return _watch(options)
    reports.written(*_drawn(options.model, options))
    return 0


def _drawing_choices(options: Namespace) -> dict[str, Any]:
    return _choices(options) | {"match": dict(options.match or ())}


def _drawn(model: Source, options: Namespace) -> tuple[list[Path], tuple[str, ...]]:
    """The files written, and the plate's notes."""
    choices = _drawing_choices(options)
    with reports.progress_bar("drawing") as gauge:
        plate = api.draw(model, progress=gauge.stage(_LAID_OUT, is_repeated=not options.steps), **choices)
        saving = gauge.stage(is_repeated=plate.key is not None)
        return plate.save(options.output, dpi=options.dpi, progress=saving), plate.notes


def _watch(options: Namespace) -> int:
    expect_ctrl_c()
    with suppress(KeyboardInterrupt):
        for outcome in after_each_save(options.model, lambda model: _drawn(model, options)[0]):
            if isinstance(outcome, GraphostatikError):
                print(f"graphostatik: {outcome}\nThe last good plate stays.", file=sys.stderr)
            else:
                reports.written(outcome)
            print(f"watching {options.model}; Ctrl-C stops", file=sys.stderr)
    return 0


def _read(options: Namespace, gauge: reports.Gauge) -> Model:
    model = load(options.model)
    gauge.share = _READ
    return model


def check(options: Namespace) -> int:
    if options.output is not None:
        _check_suffix(options.output, has_lesson=False)
    else:
        _warn_of_idle(options, "check", "It is for the plate: add -o FILE.", style=None, paper=None, lang="en")
    with reports.progress_bar("checking") as gauge:
        model = _read(options, gauge)
        diagnosis = api.check(model)
    print(diagnosis)
    if options.output is not None:
        with reports.progress_bar("drawing") as gauge:
            plate = diagnosis.plate(style=options.style, paper=options.paper, lang=options.lang)
            written = plate.save(options.output, progress=gauge.stage())
        reports.written(written)
    elif (diagnosis.moving or diagnosis.degree) and _is_pin_jointed(model):
        print("Add -o FILE to have it drawn.", file=sys.stderr)
    return 0


def _is_pin_jointed(model: Model) -> bool:
    """Nothing else has a plate of its check."""
    return isinstance(model.structure, Framework) and not model.structure.is_frame


def shape(options: Namespace) -> int:
    with reports.progress_bar("shaping") as gauge:
        shaped = api.shape(_read(options, gauge), case=options.case)
    _write_model(shaped.text, options.output)
    print(*shaped.report, sep="\n", file=sys.stderr)
    return 0


def edit(options: Namespace) -> int:
    from graphostatik.editor.server import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        print("The editor is at this address. Save your work there; Ctrl-C stops.", file=sys.stderr)
        if not options.no_browser:
            import webbrowser

            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    expect_ctrl_c()
    with suppress(KeyboardInterrupt):
        serve(options.model, options.port, announce)
    return 0


def import_drawing(options: Namespace) -> int:
    text, report = api.import_drawing(options.drawing, **_choices(options))
    _write_model(text, options.output)
    print(*report, sep="\n", file=sys.stderr)
    return 0


def solve(options: Namespace) -> int:
    if options.equations:
        _warn_of_idle(options, "the force method", "Its equations come only as text.", format="table")
        with reports.progress_bar("solving") as gauge:
            equations = api.elasticity_equations(_read(options, gauge), case=options.case)
        print(*equations, sep="\n\n")
        return 0
    with reports.progress_bar("solving") as gauge:
        solution = api.solve(_read(options, gauge), case=options.case)
    sys.stdout.write(reports.report(solution, options.format))
    return 0


def compare(options: Namespace) -> int:
    if options.output is not None:
        return _draw_comparison(options)
    with reports.progress_bar("attempts") as gauge:
        comparison = api.compare(options.model, progress=gauge.stage(), **_choices(options))
    sys.stdout.write(reports.report(comparison, options.format))
    if not comparison.agrees:
        raise DisagreementError(f"{options.model}: the drawing and the calculation disagree.")
    return 0


def _draw_comparison(options: Namespace) -> int:
    _check_suffix(options.output, has_lesson=False)
    _warn_of_idle(options, "the comparison plate", "Leave out -o to get the rows.", format="table")
    with reports.progress_bar("attempts") as gauge:
        plate = api.draw(options.model, view="comparison", progress=gauge.stage(_LAID_OUT), **_choices(options))
        written = plate.save(options.output, progress=gauge.stage())
    reports.written(written, plate.notes)
    return 0


def gallery(options: Namespace) -> int:
    if options.output is None:
        if options.names:
            raise ModelError("gallery needs a folder to draw into. Add -o DIR.")
        _warn_of_idle(options, "the list of names", "Add -o DIR to draw.", style=None, lang="en", lean=False)
        print("\n".join(collection.names()))
        return 0
    with reports.progress_bar("plates") as gauge:
        workers = min(os.cpu_count() or 1, 2)
        files = api.gallery(options.output, workers=workers, progress=gauge.stage(), **_choices(options))
    reports.written(files)
    return 0


def new(options: Namespace) -> int:
    _write_model(api.new(options.form), options.output)
    return 0


def _write_model(text: str, output: str | None) -> None:
    if output is None:
        sys.stdout.write(text)
    elif Path(output).suffix.lower() == ".json":
        raise ModelError(f"{output}: the model is written as TOML. End the name with .toml.")
    elif os.path.lexists(output) or os.path.lexists(real(Path(output))):
        raise ModelError(f"{output} exists, and may hold your work. Choose another name, or delete it first.")
    else:
        reports.written(write_whole({Path(output): text.encode()}))

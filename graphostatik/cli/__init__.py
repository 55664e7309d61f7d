"""The command: parse, call the library, print."""

from __future__ import annotations

import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence

from graphostatik.cli.arguments import parser
from graphostatik.errors import DisagreementError, GraphostatikError, GraphostatikWarning


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 done; 1 drawing and calculation disagree; 2 the input is wrong or the method does not apply."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    options = parser().parse_args(arguments)
    with warnings.catch_warnings():
        warnings.simplefilter("default", GraphostatikWarning)
        warnings.showwarning = lambda message, *_, **__: print(f"graphostatik: warning: {message}", file=sys.stderr)
        try:
            status: int = options.run(options)
            sys.stdout.flush()
        except GraphostatikError as error:
            print(f"graphostatik: {error}", file=sys.stderr)
            return 1 if isinstance(error, DisagreementError) else 2
        except BrokenPipeError:  # as with `| head`; the flush at exit must not fail again
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except KeyboardInterrupt:
            return 130
    return status


def run() -> int:
    """The whole process. It makes next to no cycles, so searching for them as often as usual costs a tenth of it."""
    gc.set_threshold(100_000)
    status = main()
    gc.freeze()  # which spares the last search, at exit
    return status

"""Records as CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping, Sequence


def csv_text(records: Sequence[Mapping[str, object]]) -> str:
    def as_text(value: object) -> object:
        """A spreadsheet would run a name such as =A1 as a formula."""
        return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@")) else value

    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerows([list(records[0]), *([as_text(value) for value in record.values()] for record in records)])
    return buffer.getvalue()

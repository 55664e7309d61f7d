"""Which load cases can act together, for the greatest and least bar forces."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from graphostatik.model.field import Field

ENVELOPE = "envelope"  # the name under which the result stands, like a load case


class Combinations(NamedTuple):
    always: tuple[str, ...] = ()
    either: tuple[tuple[str, ...], ...] = ()  # of each group one case acts, or none
    travelling: tuple[str, ...] = ()  # each joint's load may act or not


def read_combinations(table: Field, cases: Collection[str]) -> Combinations:
    """Without a table: dead load always; one kind of snow and one wind at most; a live load on any joints."""
    if not table.given:
        groups: dict[str, list[str]] = {}
        for case in (case for case in cases if case not in ("dead", "live")):
            groups.setdefault(next((kind for kind in ("snow", "wind") if case.startswith(kind)), case), []).append(case)
        always, travelling = (tuple(case for case in cases if case == name) for name in ("dead", "live"))
        return Combinations(always, tuple(map(tuple, groups.values())), travelling)
    fields = table.table(*Combinations._fields)

    def names(field: Field) -> tuple[str, ...]:
        items = [field] if isinstance(field.value, str) else field.items("a list of load cases")
        return tuple(item.among(cases, "load case") for item in items)

    read = Combinations(
        names(fields["always"]), tuple(map(names, fields["either"].items())), names(fields["travelling"])
    )
    used = [*read.always, *(case for group in read.either for case in group), *read.travelling]
    if not used or len(set(used)) < len(used):
        raise table.error("must name at least one load case, and none of them twice.")
    return read

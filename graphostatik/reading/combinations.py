"""The table [envelope]: which load cases can act together."""

from __future__ import annotations

from collections.abc import Collection

from graphostatik.model.combinations import Combinations
from graphostatik.reading.field import Field


def cases_named(field: Field, cases: Collection[str]) -> tuple[str, ...]:
    return tuple(item.among(cases, "load case") for item in field.items("a list of load cases", single=str))


def read_combinations(table: Field, cases: Collection[str]) -> Combinations:
    """Without a table: dead load always; one kind of snow and one wind at most; a live load on any joints."""
    if not table.given:
        groups: dict[str, list[str]] = {}
        for case in (case for case in cases if case not in ("dead", "live")):
            groups.setdefault(next((kind for kind in ("snow", "wind") if case.startswith(kind)), case), []).append(case)
        always, travelling = (tuple(case for case in cases if case == name) for name in ("dead", "live"))
        return Combinations(always, tuple(map(tuple, groups.values())), travelling)
    fields = table.table(*Combinations._fields)
    always = cases_named(fields["always"], cases)
    either = tuple(cases_named(group, cases) for group in fields["either"].items())
    read = Combinations(always, either, cases_named(fields["travelling"], cases))
    used = [*read.always, *(case for group in read.either for case in group), *read.travelling]
    if not used or len(set(used)) < len(used):
        raise table.error("must name at least one load case, and none of them twice.")
    return read

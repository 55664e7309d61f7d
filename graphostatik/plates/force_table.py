"""The table that gives each force as drawn and as calculated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphostatik.board.construction import GIVEN, Cell, Row, Table
from graphostatik.comparison.working import Worked
from graphostatik.model.model import Model
from graphostatik.wording import Number, Symbol, Term, Words, catalogue, decimals_for, join, named, plain, say

_MOST_ROWS = 160  # in one table; the rest goes on in another, which can move to the next sheet
_MOST_CASES = 4


def force_tables(model: Model, worked: Sequence[Worked], first_steps: Sequence[int]) -> list[Table]:
    tables = []
    for start in range(0, len(worked), _MOST_CASES):
        batch = slice(start, start + _MOST_CASES)
        whole = _table(model, worked[batch], first_steps[batch], named_cases=len(worked) > 1)
        tables += [whole._replace(rows=whole.rows[i : i + _MOST_ROWS]) for i in range(0, len(whole.rows), _MOST_ROWS)]
    return [table._replace(id=f"forces{i or ''}") for i, table in enumerate(tables)]


def _table(model: Model, worked: Sequence[Worked], first_steps: Sequence[int], named_cases: bool) -> Table:
    findings = {
        name: one.construction.findings[name]
        for one in worked
        for name in one.analytic
        if name in one.construction.findings
    }
    largest: dict[str, float] = {}
    for one in worked:
        for name, found in one.construction.findings.items():
            largest[found.kind] = max(largest.get(found.kind, 0.0), abs(one.analytic[name]))
    findings = {name: found for name, found in findings.items() if not found.repeated}
    names = _worth_listing(list(findings), worked, largest.get("force", 0.0))
    labels = {name: label for name in names if (label := findings[name].label) is not None and plain(label) != name}
    columns: list[tuple[Words, str, list[Cell]]] = []
    if labels:
        columns.append((say("table.label"), "r", [Cell(labels.get(name, "")) for name in names]))
    columns.append((say("table.name"), "l", [Cell(result_name(name)) for name in names]))
    if len(worked) == 1 and any(findings[name].segment for name in names):
        columns.append((say("table.segment"), "c", [Cell(findings[name].segment or "") for name in names]))
    if len(largest) > 1:
        columns.append((say("table.unit"), "l", [Cell(model.units.of(findings[name].kind)) for name in names]))
    bands: list[tuple[Words, int]] = [("", len(columns))]
    decimals = {kind: _decimals(worked, kind, size) for kind, size in largest.items()}
    digits = {name: decimals[findings[name].kind] for name in names}
    for one, first_step in zip(worked, first_steps, strict=True):
        own = _case_columns(one, digits, first_step)
        columns += own
        bands.append((Term("case", one.case), len(own)))
    rows = tuple(Row(tuple(cells[i] for _, _, cells in columns), name) for i, name in enumerate(names))
    title: Words = say("table.results") if set(largest) != {"force"} else say("table.forces", unit=model.units.force)
    if len(names) < len(findings):
        title = join(title, say("table.others_zero"))
    heads, aligns = tuple(head for head, _, _ in columns), "".join(align for _, align, _ in columns)
    return Table("forces", title, heads, aligns, rows, tuple(bands) if named_cases else ())


def _decimals(worked: Sequence[Worked], kind: str, largest: float) -> int:
    """Four digits for the largest value, and up to two more so that the smaller ones get three."""
    sizes = sorted(
        abs(one.analytic[name]) for one in worked for name, f in one.construction.findings.items() if f.kind == kind
    )
    sizes = [size for size in sizes if size > 1e-6 * largest] or [largest]
    return min(max(decimals_for(largest), decimals_for(sizes[len(sizes) // 4], 3)), decimals_for(largest) + 2)


def _worth_listing(names: list[str], worked: Sequence[Worked], largest: float) -> list[str]:
    """Where most of a large structure is idle, a list of zeros would only hide the rest."""
    stressed = [name for name in names if any(abs(one.analytic.get(name, 0)) > 1e-9 * largest for one in worked)]
    return stressed if stressed and len(names) - len(stressed) > 40 else names


def result_name(name: str) -> Words:
    joint, dot, axis = name.rpartition(".")
    if dot and f"result.{axis}" in catalogue("en"):
        return join(named(joint), " ", say(f"result.{axis}"))
    if f"result.{name}" in catalogue("en"):
        return say(f"result.{name}")
    return join(named(joint), Symbol(f"_{axis}")) if dot and axis in ("x", "y", "z") else named(name)


def _case_columns(one: Worked, digits: dict[str, int], first_step: int) -> list[tuple[Words, str, list[Cell]]]:
    findings = one.construction.findings
    sources = {"drawn": {name: found.value for name, found in findings.items()}, "calculated": one.analytic}
    sources |= {key: values for key, values in (("printed", one.printed), ("exact", one.exact)) if values}

    def cell(values: Mapping[str, float], name: str) -> Cell:
        if name not in values or name not in findings:
            return Cell("", GIVEN)
        return Cell(Number(values[name], digits[name], signed=True), first_step + max(findings[name].step, 1))

    return [(say(f"table.{key}"), "r", [cell(values, name) for name in digits]) for key, values in sources.items()]

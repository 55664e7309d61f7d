"""Which lines of a drawing are the structure: not those that CAD hides, and not the symbols that stand around it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from graphostatik.errors import ModelError, suggestion
from graphostatik.reading.cad.drawings import Drawing, Segment
from graphostatik.reading.cad.symbols import symbols_among

_AS_SYMBOLS = "which look like symbols or stand apart"
_NAME_ALL = "--layer and --block take only what they name, so name all layers or all blocks that you want."


def choose_lines(
    drawing: Drawing,
    layers: Sequence[str] | None,
    blocks: Sequence[str] | None,
    tolerance: Callable[[Sequence[Segment]], float],
) -> tuple[list[Segment], list[str]]:
    """The lines, and an account of those that are left out. None leaves the choice to the program."""
    offered, report = _on_layers(drawing.segments, layers)
    named = offered
    if blocks is not None:
        wanted = _matched(blocks, (name for segment in drawing.segments for name in segment.blocks), "block")
        named = [segment for segment in offered if not segment.blocks or wanted.intersection(segment.blocks)]
    kept = named
    if named and drawing.has_symbols and None in (layers, blocks):
        symbols = symbols_among(named, drawing.fills, tolerance(named))
        # What the user has named is taken whole.
        unnamed = {number for number, line in enumerate(named) if (blocks if line.blocks else layers) is None}
        for suspect in symbols.doubtful:
            if doubtful := sorted(unnamed.intersection(suspect.lines)):
                raise ModelError(_doubt([named[number] for number in doubtful], suspect.like))
        left_out = symbols.sure & unnamed
        kept = [line for number, line in enumerate(named) if number not in left_out]
    report += [*_account_of_layers(offered, kept), *_account_of_blocks(offered, kept, is_guessed=blocks is None)]
    return kept, ([*report, _NAME_ALL] if len(kept) < len(named) else report)


def _matched(wanted: Iterable[str], known: Iterable[str], what: str) -> set[str]:
    """CAD's names have no letter case."""
    spellings = dict.fromkeys(known)
    found = set()
    for name in wanted:
        alike = {own for own in spellings if own.casefold() == name.casefold()}
        if not alike:
            raise ModelError(f'there is no {what} "{name}" with straight lines. {suggestion(name, spellings)}')
        found |= alike
    return found


def _on_layers(segments: Sequence[Segment], layers: Sequence[str] | None) -> tuple[list[Segment], list[str]]:
    """If none are named, on all that CAD shows."""
    known = (name for segment in segments for name in (segment.layer, segment.hidden_by, *segment.aliases) if name)
    wanted = _matched(layers or (), known, "layer")
    kept = []
    others: Counter[str] = Counter()
    for segment in segments:
        deciding = segment.hidden_by or segment.layer
        if (layers is None and not segment.hidden_by) or wanted.intersection([deciding, *segment.aliases]):
            kept.append(segment)
        else:
            others[deciding] += 1
    reason = "is hidden or never printed. --layer takes it in" if layers is None else "was not chosen"
    return kept, [f'Left out {count} line(s) of the layer "{name}", which {reason}.' for name, count in others.items()]


def _doubt(lines: Sequence[Segment], like: str) -> str:
    first = lines[0]
    kind, name = ("block", first.block) if first.blocks else ("layer", first.layer)
    start, end = (", ".join(f"{part + 0.0:.8g}" for part in np.round(at, 6)) for at in (first.start, first.end))
    return (
        f'{len(lines)} line(s) may be bars or {like}, such as that from ({start}) to ({end}) of the {kind} "{name}". '
        f"Name each {kind} of bars with --{kind}, which takes it whole. "
        "If symbols lie among the bars, first move them to a layer of their own."
    )


def _account_of_layers(offered: Sequence[Segment], kept: Sequence[Segment]) -> Iterator[str]:
    before, after = (Counter(line.layer for line in lines if not line.blocks) for lines in (offered, kept))
    for layer, count in (before - after).items():
        share = f"{count} of the {before[layer]}" if after[layer] else count
        yield f'Left out {share} line(s) of the layer "{layer}", {_AS_SYMBOLS}. --layer takes them in.'


def _account_of_blocks(offered: Sequence[Segment], kept: Sequence[Segment], is_guessed: bool) -> Iterator[str]:
    before, after = (Counter(line.block for line in lines if line.blocks) for lines in (offered, kept))
    copies = Counter(name for name, _ in {(line.block, line.placing) for line in offered})
    reason = "it looks like a symbol. --block takes it in" if is_guessed else "it was not chosen"
    for name, count in before.items():
        block = f'{copies[name]} × block "{name}", {count} line(s)'
        if not after[name]:
            yield f"Left out {block}: {reason}."
        elif after[name] < count:
            yield f"Took in {block}, but for {count - after[name]} {_AS_SYMBOLS}. --block takes them in."
        else:
            yield f"Took in {block}."

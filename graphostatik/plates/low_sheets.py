"""What is too tall for its sheet: a stack of parts goes on in further figures, and a girder's forces go beside it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from graphostatik.board.construction import GIVEN, Construction, Entry, Figure, Part, Rank, Sequel
from graphostatik.board.marks import Chain, Role, Spot, Stroke, Tag
from graphostatik.comparison.working import Worked
from graphostatik.sheet.papers import SLIDE, paper_named
from graphostatik.wording import Phrase, say

_MOST_JOINTS_BESIDE = 12  # a longer girder needs a slide's whole width, and its forces go to the next


def for_paper(worked: Sequence[Worked], paper: str | None) -> Sequence[Worked]:
    """Only a slide that lies on its long side changes them."""
    if paper is None:
        return worked
    size = paper_named(paper)
    if size.name != SLIDE or size.sheets[0].imag > size.sheets[0].real:
        return worked
    return [one._replace(construction=_with_overlay_beside(_parted(_sparing(one.construction)))) for one in worked]


def _sparing(construction: Construction) -> Construction:
    figures = (
        own._replace(rank=Rank.SPARE) if own.parts[0].scale.is_for_print else own for own in construction.figures
    )
    return construction._replace(figures=tuple(figures))


def for_handout(worked: Sequence[Worked], paper: str | None) -> list[Worked]:
    """A stack that would crowd a page goes on overleaf. Several load cases on one sheet take larger paper instead."""
    if len(worked) > 1 if paper is None else paper_named(paper).name not in ("A4", "letter"):
        return list(worked)
    return [one._replace(construction=_with_overleaf(one.construction)) for one in worked]


def _with_overleaf(construction: Construction) -> Construction:
    """There the structure stands once more, with only what is given."""
    parts = construction.figures[0].parts if construction.figures else ()
    later = (figure.parts[0].sequel for figure in construction.figures[1:])
    if sequel := next((own for own in later if own and own.is_overleaf), None):
        return _with_structure_again(construction, sequel)
    cuts = [(number, part.sequel) for number, part in enumerate(parts) if part.sequel and part.sequel.is_overleaf]
    if not cuts:
        return construction
    ((cut, sequel),) = cuts
    first, *others = construction.figures
    given = parts[0]._replace(entries=tuple(own for own in parts[0].entries if own.step == GIVEN))
    under = (part.linked_up_to(depth) for depth, part in enumerate(parts[cut:], 1))
    second = Figure(sequel.id, sequel.title, tuple(map(_carried, (given, *under))), sequel.id, Rank.SIDE)
    first = first._replace(title=say("figure.beam_and_funicular"), parts=parts[:cut])
    ranked = (own._replace(rank=Rank.SIDE) if own.family == sequel.id else own for own in others)
    return construction._replace(figures=(first, second, *ranked))


def _carried(part: Part) -> Part:
    """Places are carried from the first page to the second, so both have one scale of lengths."""
    return part._replace(scale=part.scale._replace(is_carried=True)) if part.scale.kind == "length" else part


def _with_structure_again(construction: Construction, sequel: Sequel) -> Construction:
    """A whole figure goes overleaf, and needs the structure's directions there."""
    first, *others = construction.figures
    given = (own for own in first.parts[0].entries if own.step == GIVEN and not isinstance(own.mark, Chain))
    moved = [own._replace(family=sequel.id, rank=Rank.SIDE) for own in others if own.parts[0].sequel == sequel]
    staying = [own for own in others if own.parts[0].sequel != sequel]
    entries = _in_senses(given, moved[0].parts[0], construction.result_table.images)
    again = Figure(sequel.id, sequel.title, (first.parts[0]._replace(entries=tuple(entries)),), sequel.id, Rank.SIDE)
    return construction._replace(figures=(first, *staying, again, *moved))


def _in_senses(given: Iterable[Entry], plan: Part, images: Mapping[str, str]) -> Iterator[Entry]:
    """In the end each bar is drawn as its force is in the plan, or as that of its mirror image."""
    forces = (own.mark for own in plan.entries if isinstance(own.mark, Stroke) and own.mark.tag == Tag("force"))
    senses = {force.subject: force.role for force in forces}
    last = max(own.step for own in plan.entries)
    for entry in given:
        mark = entry.mark
        if isinstance(mark, Stroke) and mark.tag == Tag("bar"):
            role = senses.get(mark.subject) or senses.get(images.get(mark.subject, ""), Role.UNSTRESSED)
            yield entry._replace(until=last)
            yield Entry(mark._replace(role=role), last, name=f"{entry.name}-stressed")
        else:
            yield entry._replace(until=None)


def _parted(construction: Construction) -> Construction:
    """A figure of a sequel's family goes with it. The structure gives way to a main figure with the last focus."""
    structure, *others = figures = construction.figures
    focus = construction.steps[-1].focus
    if any(own.id == focus and own.rank == Rank.MAIN for own in others):
        leading = (own._replace(family=focus) for own in sorted(others, key=lambda own: own.id != focus))
        return construction._replace(figures=(*leading, structure._replace(rank=Rank.SIDE)))
    sequels = {part.sequel.id for figure in figures for part in figure.parts if part.sequel}
    pieces = (piece for figure in figures for piece in _pieces(figure))
    ranked = (piece._replace(rank=Rank.SIDE) if piece.family in sequels else piece for piece in pieces)
    return construction._replace(figures=tuple(ranked))


def _pieces(figure: Figure) -> Iterator[Figure]:
    cuts = [number for number, part in enumerate(figure.parts) if number and part.sequel]
    for first, last in pairwise([0, *cuts, len(figure.parts)]):
        parts = tuple(part.linked_within(above) for above, part in enumerate(figure.parts[first:last]))
        sequel = parts[0].sequel if first else None
        yield Figure(sequel.id, sequel.title, parts, sequel.id) if sequel else figure._replace(parts=parts)


def has_overlay(figure: Figure) -> bool:
    """Whether its last part has forces on a scale that is tied to that of its first."""
    return figure.parts[0].scale.kind == "length" and figure.parts[-1].scale.is_tied


def overlay_apart(figure: Figure) -> tuple[Figure, Figure]:
    """The girder with all else that stands under it, and the forces."""
    title = say("figure.truss", **figure.title.slots) if isinstance(figure.title, Phrase) else figure.title
    lengths = tuple(part for part in figure.parts if not part.scale.is_tied)
    forces = tuple(_loose(part) for part in figure.parts if part.scale.is_tied)
    girder = figure._replace(title=title, parts=lengths)
    return girder, Figure(f"{figure.id}-forces", say("figure.overlay"), forces)


def _with_overlay_beside(construction: Construction) -> Construction:
    """The girder and its forces get the first sheet. A funicular follows with the force plan."""
    if not construction.figures or not has_overlay(construction.figures[0]):
        return construction
    first, *later = construction.figures
    plan, *others = sorted(later, key=lambda own: own.rank != Rank.MAIN)
    girder, forces = overlay_apart(first)
    if sum(isinstance(own.mark, Spot) for own in girder.parts[0].entries) > _MOST_JOINTS_BESIDE:
        forces = forces._replace(rank=Rank.SIDE)
    funiculars: Sequence[Part] = [_loose(part) for part in girder.parts[1:]]
    plan = plan._replace(parts=(*funiculars, *plan.parts), rank=Rank.SIDE)
    return construction._replace(figures=(girder._replace(parts=girder.parts[:1]), forces, plan, *others))


def _loose(part: Part) -> Part:
    return part.linked_within(0)._replace(place="flow")

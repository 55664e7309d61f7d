"""Names for marks that last from run to run.

A name says what the mark stands for. It says nothing of where the mark lies, of the step's number, or of whether a bar
is pulled or pressed, since these change when the structure moves.
"""

from __future__ import annotations

from collections.abc import Callable

from graphostatik.board.marks import Barb, Bearing, Mark, Pointer, Region, Role, Spot, Stroke
from graphostatik.wording import Symbol

# The roles between which one and the same line can change.
_FORCES = frozenset({Role.TENSION, Role.COMPRESSION, Role.UNSTRESSED, Role.THRUST, Role.CABLE})


def mark_name(mark: Mark, occasion: Callable[[], str]) -> str:
    """A mark that stands for no bar, joint or letter goes by the occasion on which it was drawn.

    >>> from graphostatik.board.marks import Tag
    >>> mark_name(Stroke((0j, 1j), Role.TENSION, None, "A-C", Tag("force")), lambda: "joint A")
    'force A-C'
    >>> mark_name(Stroke((0j, 1j), Role.RAY), lambda: "reactions")
    'reactions/ray'
    """
    kind, subject = _of_stroke(mark) if isinstance(mark, Stroke) else (_kind(mark), _subject(mark))
    if subject:
        return f"{kind} {subject}"
    return f"{occasion()}/{kind}"


def label_name(mark: str, index: int, count: int) -> str:
    """That of its mark. A chain of dimensions has several labels, which are counted along it.

    >>> label_name("load C", 0, 1), label_name("given/chain", 1, 3)
    ('load C', 'given/chain #2')
    """
    return mark if count == 1 else f"{mark} #{index + 1}"


def _of_stroke(stroke: Stroke) -> tuple[str, str]:
    """Its kind and its subject."""
    subject = stroke.subject or _subject(stroke)
    if stroke.tag:
        return " ".join(stroke.tag).strip(), subject
    return "force" if stroke.role in _FORCES else str(stroke.role), subject


def _kind(mark: Mark) -> str:
    if isinstance(mark, Pointer):
        return mark.role.value
    return type(mark).__name__.lower()


def _subject(mark: Mark) -> str:
    if isinstance(mark, Pointer | Bearing) and mark.joint:
        return mark.joint
    if isinstance(mark, Stroke | Spot | Barb) and mark.subject:
        return mark.subject
    if isinstance(mark, Stroke | Spot | Region) and isinstance(mark.label, Symbol):
        return mark.label.spelling
    return ""

"""Words on how values were found or checked, which a handout leaves out."""

from __future__ import annotations

from graphostatik.wording import Joined, Words


class _Provenance(Joined):
    __slots__ = ()


def provenance(*pieces: Words) -> Joined:
    """A remark of that kind, or such a part of one."""
    return _Provenance(pieces)


def without_provenance(words: Words) -> Words:
    """Empty if nothing else is left.

    >>> from graphostatik.wording import join, plain
    >>> plain(without_provenance(join("Tension is positive.", provenance(" All is measured."))))
    'Tension is positive.'
    """
    if not isinstance(words, Joined):
        return words
    kept = () if isinstance(words, _Provenance) else tuple(map(without_provenance, words.pieces))
    return Joined(kept) if any(not isinstance(piece, str) or piece.strip() for piece in kept) else ""

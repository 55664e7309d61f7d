"""What a draughtsman decides by eye: the order of the joints, the spaces, a pole, Mayor's a.

No choice changes a force. Kept and used again, they make a drawing hold still while the structure moves a little, and
make all attempts with the pencil the same drawing.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TypeVar, cast

Choices = Mapping[str, object]  # plain, immutable data, by names such as "joint C/pole"
Choice = TypeVar("Choice")


class Chooser:
    """Hands out the choices that were kept, and makes those that are missing or no longer hold."""

    def __init__(self, kept: Choices) -> None:
        self.made: dict[str, object] = {}
        self._kept = kept
        self._names = Names()

    def choose(self, name: str, make: Callable[[], Choice], holds: Callable[[Choice], bool] | None) -> Choice:
        name = self._names.unique(name)
        choice = cast("Choice", self._kept.get(name))
        if name not in self._kept or (holds and not holds(choice)):
            choice = make()
        self.made[name] = choice
        return choice


class Names:
    """Tells like things apart by their order.

    >>> names = Names()
    >>> names.unique("ray"), names.unique("pole"), names.unique("ray")
    ('ray', 'pole', 'ray 2')
    """

    def __init__(self) -> None:
        self._counts: dict[str, int] = {}

    def unique(self, name: str) -> str:
        count = self._counts[name] = self._counts.get(name, 0) + 1
        return name if count == 1 else f"{name} {count}"

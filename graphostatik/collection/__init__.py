"""The plates that come with the program. Each is an ordinary model file in `models`."""

from __future__ import annotations

from pathlib import Path

_MODELS = Path(__file__).with_name("models")


def names() -> list[str]:
    return sorted(path.stem for path in _MODELS.glob("*.toml"))


def model_file(name: str) -> Path | None:
    wanted = name.strip().casefold()
    return _MODELS / f"{wanted}.toml" if wanted in names() else None

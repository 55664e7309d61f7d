"""Draws the tutorial's pictures anew from its own examples: `python tests/helpers/draw_tutorial.py`."""

import shlex
import shutil
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from manual import BLOCK, DOCS, pictures_of

from graphostatik.cli import main

TUTORIAL = DOCS / "tutorial.md"


def follow(page):
    """Saves its files and runs its commands, in the present folder."""
    for kind, name, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif kind == "sh":
            for line in text.splitlines():
                if main(shlex.split(line)[1:]) != 0:
                    sys.exit(f"no picture was changed, since this failed: {line}")


def draw_pictures(folder):
    with TemporaryDirectory() as scratch, chdir(scratch):
        follow(TUTORIAL)
        for picture in pictures_of(TUTORIAL):
            shutil.copyfile(picture.name, folder / picture.name)


if __name__ == "__main__":
    draw_pictures(DOCS / "tutorial")

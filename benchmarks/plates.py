"""Whole-process time and memory of each gallery plate, of the gallery, and of ever larger structures."""

import json
import os
import sys
import tempfile
from pathlib import Path

import clock
from structures import Tables, pratt, ribbed_dome

from graphostatik import collection


def each_plate() -> None:
    for name in collection.names():
        svg, pdf = (clock.graphostatik("draw", name, "-o", f"plate.{suffix}", runs=1) for suffix in ("svg", "pdf"))
        print(f"| {name} | {svg.seconds:.2f} s | {pdf.seconds:.2f} s | {pdf.megabytes:.0f} MB |", flush=True)


def whole_gallery() -> None:
    cost = clock.graphostatik("gallery", "-o", "gallery", runs=1)
    print(f"| gallery | {cost.seconds:.1f} s | {cost.megabytes:.0f} MB |")


def grown(work: str, sizes: list[Tables], command: str, *options: str) -> None:
    costs = []
    for tables in sizes:
        Path("model.json").write_text(json.dumps(tables))
        costs.append(clock.graphostatik(command, "model.json", *options, runs=1))
    print(f"| {work} |", *(f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB |" for cost in costs), flush=True)


def growth() -> None:
    grown("`compare`: 201, 2,001, 20,001 bars", [pratt(n) for n in (51, 501, 5001)], "compare")
    grown("`draw`: 21, 201, 2,001 bars", [pratt(n) for n in (6, 51, 501)], "draw", "-o", "plate.svg")
    grown(
        "`solve`: frames of 500, 5,000, 50,000 members",
        [ribbed_dome(*n) for n in ((25, 10), (50, 50), (200, 125))],
        "solve",
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in (each_plate, whole_gallery, growth):
            if part.__name__ in sys.argv or len(sys.argv) == 1:
                part()

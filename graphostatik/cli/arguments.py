"""The commands and their flags."""

from __future__ import annotations

import argparse
from collections.abc import Callable

import graphostatik
from graphostatik.cli import commands
from graphostatik.comparison.catalogue import METHODS


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="graphostatik", description="Graphic statics, constructed and checked.")
    top.add_argument("--version", action="version", version=f"graphostatik {graphostatik.__version__}")
    subparsers = top.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[[argparse.Namespace], int], purpose: str) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        sub.set_defaults(run=run)
        return sub

    draw = command("draw", commands.draw, "construct the forces and draw a plate")
    _model(draw)
    _method(draw)
    outcome = draw.add_mutually_exclusive_group(required=True)
    outcome.add_argument("-o", "--output", metavar="FILE", help="its suffix picks the format")
    outcome.add_argument("--list-names", action="store_true", help="print the keys that change its figures and labels")
    draw.add_argument("--figure", metavar="ID", help="one figure alone, cropped")
    _look(draw)
    draw.add_argument("--names", help="numbers, bow or both: how a Cremona plate tells the bars apart")
    draw.add_argument("--provenance", action="store_true", help="say how each value was found and checked")
    draw.add_argument("--editable-text", action="store_true", help="SVG lettering as text, not as outlines")
    draw.add_argument(
        "--view",
        help="construction, comparison (with printed values), moments (of a frame), forces (calculated), "
        "work (for a truss's displacements) or equations (of a stiff dome)",
    )
    draw.add_argument(
        "--displacement",
        dest="displacements",
        action="append",
        metavar="C.down",
        help="by virtual work; may be repeated",
    )
    draw.add_argument("--steps", action="store_true", help="a page for each step")
    draw.add_argument("--worksheet", action="store_true", help="the task, without the solution")
    draw.add_argument("--variants", type=int, metavar="N", help="N worksheets with other round loads, and their key")
    draw.add_argument("--watch", action="store_true", help="draw again whenever the model is saved")
    _pencil(draw)
    draw.add_argument("--underlay", metavar="SCAN", help="lay a figure over this picture")
    draw.add_argument(
        "--match", action="append", type=_match, metavar="NAME=X,Y", help="a point's pixel in the scan; two or more"
    )
    draw.add_argument("--dpi", type=float, default=150, help="of a PNG (150)")

    solve = command("solve", commands.solve, "find the forces by algebra alone")
    _model(solve)
    _format(solve)
    solve.add_argument("--equations", action="store_true", help="the force method for a dome with stiff rafters")

    compare = command("compare", commands.compare, "list graphic beside analytic and printed results")
    _model(compare)
    _method(compare)
    _format(compare)
    _pencil(compare)
    compare.add_argument("-o", "--output", metavar="FILE", help="draw the comparison plate instead")

    check = command("check", commands.check, "tell whether a structure stands; draw its motion or its redundant bars")
    _model(check, case=False)
    check.add_argument("-o", "--output", metavar="FILE", help="draw what was found")
    _look(check)

    shape = command("shape", commands.shape, "move the free joints so that the bars have the forces under [wanted]")
    _model(shape, case=False)
    shape.add_argument("--case", help="the load case that the forces are wanted for")
    shape.add_argument("-o", "--output", metavar="FILE", help="the new model; default: standard output")

    edit = command("edit", commands.edit, "change a model in the browser, and watch its construction follow")
    edit.add_argument("model", metavar="MODEL", help="a TOML or JSON file, which may be new, or a gallery plate")
    edit.add_argument("--port", type=int, default=0, metavar="N", help="default: any that is free")
    edit.add_argument("--no-browser", action="store_true", help="only print the address")

    importer = command("import", commands.import_drawing, "turn the lines of a DXF or OBJ drawing into a model")
    importer.add_argument("drawing", metavar="DRAWING")
    importer.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    importer.add_argument(
        "--tolerance", type=float, help="ends this near become one joint; default: 1/5000 of the size"
    )
    importer.add_argument("--length", metavar="UNIT", help="the drawing's unit, where it names none or a wrong one")
    importer.add_argument("--up", help="y or z; default: y for OBJ and z for DXF")
    importer.add_argument(
        "--layer", dest="layers", action="append", metavar="NAME", help="only this layer or group; may be repeated"
    )
    blocks = importer.add_mutually_exclusive_group()
    blocks.add_argument(
        "--block", dest="blocks", action="append", metavar="NAME", help="of the blocks, only this; may be repeated"
    )
    blocks.add_argument("--no-blocks", dest="blocks", action="store_const", const=[], help="leave all blocks out")

    gallery = command("gallery", commands.gallery, "draw the plates that come with the program")
    gallery.add_argument("names", nargs="*", metavar="NAME", help="all plates where none is given")
    gallery.add_argument("-o", "--output", metavar="DIR", help="without it, the names are listed")
    gallery.add_argument("--lean", action="store_true", help="without single PDFs and lessons, as for a repository")
    _look(gallery, paper=False)

    new = command("new", commands.new, "write a commented model to start from")
    new.add_argument(
        "form", metavar="FORM", help="such as king-post, pratt, schwedler, beam or arch; a wrong name lists all"
    )
    new.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    return top


def _model(sub: argparse.ArgumentParser, case: bool = True) -> None:
    sub.add_argument("model", metavar="MODEL", help="a TOML or JSON file, or the name of a gallery plate")
    if case:
        sub.add_argument("--case", help="one load case, not all")


def _method(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--method", help=f"{', '.join(METHODS)}; default: the one that suits the model")
    sub.add_argument(
        "--bar",
        dest="bars",
        action="append",
        metavar="A-C",
        help="show this bar's section or influence line; may be repeated",
    )
    sub.add_argument("--joint", dest="joints", action="append", metavar="J", help="show only these joints in space")
    sub.add_argument("-a", type=float, metavar="LENGTH", help="Mayor's constant")
    sub.add_argument("--pole", type=float, nargs=2, metavar=("X", "Y"), help="from the start of the load line")


def _pencil(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--pencil", type=float, metavar="MM", help="draw as a hand would, this uncertain in every point")
    sub.add_argument("--runs", type=int, default=200, help="attempts with the pencil (200)")
    sub.add_argument("--seed", type=int, default=0, help="for the pencil and for variants (0)")


def _match(text: str) -> tuple[str, tuple[float, float]]:
    name, _, place = text.rpartition("=")
    try:
        x, y = map(float, place.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f'"{text}" is not a name and a pixel, such as A=120,455') from None
    return name, (x, y)


def _format(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--format", type=str.lower, choices=("table", "csv", "json"), default="table")


def _look(sub: argparse.ArgumentParser, paper: bool = True) -> None:
    sub.add_argument("--style", help="engraved or colour")
    if paper:
        sub.add_argument(
            "--paper", help="A4 to A0, letter or 16:9, at will with -portrait or -landscape; default: what will do"
        )
    sub.add_argument("--lang", default="en", help="en or de")

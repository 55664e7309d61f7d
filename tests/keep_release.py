"""Keeps the commit that is checked out as a release: its models, examples, interface and results.

    PYTHONPATH=tests/helpers python tests/keep_release.py

It writes `releases/COMMIT`. What an earlier release has kept in the same words and numbers is not kept again.
"""

import inspect
import json
import math
import re
import subprocess
import tomllib
import warnings
from pathlib import Path

from manual import BLOCK, is_model

import graphostatik as gs
from graphostatik import collection
from graphostatik.cli.arguments import parser
from graphostatik.comparison.catalogue import METHODS
from graphostatik.reading.starters import starter_names

RELEASES = Path(__file__).with_name("releases")
CHECKOUT = Path(gs.__file__).parent.parent


def read(path):
    return path.read_text(encoding="utf-8")


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def as_numbers(version):
    return tuple(map(int, version.split(".")))


def releases():
    """The folders, the oldest first."""
    return sorted((path.parent for path in RELEASES.glob("*/version")), key=lambda own: as_numbers(version_of(own)))


def version_of(release):
    return read(release / "version").strip()


def last_kept(name, among):
    """The file of this name in the latest of these releases that has one."""
    return next((release / name for release in reversed(among) if (release / name).exists()), None)


def specimens():
    """An object of each public class that has members."""
    found = [function("king-post") for function in (gs.load, gs.solve, gs.compare, gs.draw, gs.check)]
    return {type(own).__name__: own for own in [*found, gs.shape(tomllib.loads(gs.new("wanted")))]}


def interface():
    public = {name: getattr(gs, name) for name in gs.__all__}
    described = set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", read(CHECKOUT / "docs/python.md")))))
    commands = parser()._subparsers._group_actions[0].choices
    marks = set(re.findall(r"data-[a-z-]+", read(CHECKOUT / "docs/commands.md")))
    objects = specimens()
    return {
        "functions": {name: arguments(own) for name, own in public.items() if inspect.isfunction(own)},
        "classes": {
            name: [base.__name__ for base in own.__mro__[1:] if issubclass(base, BaseException)]
            for name, own in public.items()
            if inspect.isclass(own)
        },
        "members": {
            name: sorted(described & {key for key in dir(own) if key[0] != "_"}) for name, own in objects.items()
        },
        "flags": {name: list(command._option_string_actions) for name, command in commands.items()},
        "names": {"gallery": list(collection.names()), "starters": list(starter_names()), "methods": list(METHODS)},
        "marks": {"king-post": sorted(marks & set(re.findall(r"data-[a-z-]+", objects["Plate"].svg())))},
    }


def arguments(function):
    return {
        name: [own.kind.name, None if own.default is own.empty else repr(own.default)]
        for name, own in inspect.signature(function).parameters.items()
    }


def results(path):
    """To nine digits, and without the notes, whose wording is free."""
    found = {"solve": gs.solve(path).as_json()}
    try:
        found["compare"] = gs.compare(path).as_json()
    except gs.MethodError:  # no method draws it
        pass
    else:
        rows = found["compare"]["rows"]
        keys = [key for key in rows[0] if key != "found"]  # a later plate may draw what this one reckons
        found["compare"] |= {"keys": keys, "rows": [[row[key] for key in keys] for row in rows]}
    for own in found.values():
        own.pop("notes", None)
    return json.loads(json.dumps(found), parse_float=lambda text: float(f"{float(text):.9g}"))


def is_alike(one, other, noise):
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(is_alike(one[key], other[key], noise) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(is_alike(*pair, noise) for pair in zip(one, other, strict=True))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=noise)
    return one == other or type(one) is type(other) is int  # among equal differences, rounding decides the rank


def without_words(text):
    """Its tables, but for the title and the notes on its plate."""
    tables = tomllib.loads(text)
    plate = {key: value for key, value in tables.get("plate", {}).items() if key not in ("note", "subtitle")}
    return tables | {"plate": plate, "title": ""}


def keep_model(release, name, text, earlier):
    """Its text only if that has changed, and its results only if they have."""
    known = last_kept(name, earlier)
    if known is None or without_words(read(known)) != without_words(text):
        write(release / name, text)
    path = last_kept(name, [*earlier, release])
    found = results(path)
    noise = 1e-7 * max(abs(record["value"]) for record in gs.solve(path).records())
    name = name.with_suffix(".results.json")
    known = last_kept(name, earlier)
    if known is None or not is_alike(found, json.loads(read(known)), noise):
        write(release / name, json.dumps(found, ensure_ascii=False, separators=(",", ":")) + "\n")


def examples(page):
    """The files that a page has its reader save, with its commands and programs as further files."""
    if page.suffix == ".ipynb":
        cells = [cell for cell in json.loads(read(page))["cells"] if cell["cell_type"] == "code"]
        return {"program.txt": "".join("".join(cell["source"]) + "\n" for cell in cells)}
    blocks = BLOCK.findall(read(page))
    files = {name: text for _, name, text in blocks if name}
    lines = [line for kind, name, text in blocks if kind == "sh" and not name for line in text.splitlines()]
    if commands := [line + "\n" for line in lines if line.startswith("graphostatik")]:
        files["commands.txt"] = "".join(commands)
    programs = [text for kind, name, text in blocks if kind == "python" and not name]
    return files | {f"program-{number}.txt": text for number, text in enumerate(programs, 1)}


def keep_page(release, page, earlier):
    folder = Path("docs", "notebook" if page.suffix == ".ipynb" else page.stem.lower())
    files = examples(page)
    known = last_kept(folder, earlier)
    if known and all((known / name).exists() and read(known / name) == text for name, text in files.items()):
        return
    for name, text in files.items():
        write(release / folder / name, text)
    for name in (name for name in files if is_model(name, page)):
        keep_model(release, folder / name, files[name], earlier)


def keep(release):
    earlier = releases()
    release.mkdir()  # a release is never written again
    for name in collection.names():
        keep_model(release, Path("gallery", f"{name}.toml"), read(collection.model_file(name)), earlier)
    for name in starter_names():
        keep_model(release, Path("starters", f"{name}.toml"), gs.new(name), earlier)
    pages = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/**/*.md")), *CHECKOUT.glob("docs/*.ipynb")]
    for page in pages:
        if page.stem != "extending":  # its examples use what is not public
            keep_page(release, page, earlier)
    sections = [
        f' "{key}": {{\n' + ",\n".join(f'  "{name}": {json.dumps(own)}' for name, own in table.items()) + "\n }"
        for key, table in interface().items()
    ]
    write(release / "interface.json", "{\n" + ",\n".join(sections) + "\n}\n")
    write(release / "version", gs.__version__ + "\n")


if __name__ == "__main__":
    warnings.simplefilter("ignore", gs.GraphostatikWarning)
    commit = subprocess.check_output(["git", "rev-parse", "--short=7", "HEAD"], cwd=CHECKOUT, text=True).strip()
    keep(RELEASES / commit)

"""What a release read and answered, every later one must read and answer alike.

Each folder of `releases` is named after its commit. It holds that commit's models and the examples of its docs, with
the results that it gave, as far as no earlier folder has the same. `keep_release.py` writes it, and it is never
written again; a result that was wrong is corrected in `corrected`.
"""

import inspect
import json
import re
import shlex
import shutil
from functools import cache
from pathlib import Path

import pytest
from keep_release import RELEASES, as_numbers, last_kept, read, releases, specimens, version_of
from kit import ROOT, marked, sheets
from manual import BLOCK, PAGES

import graphostatik as gs
from graphostatik.cli import main
from graphostatik.comparison.catalogue import METHODS
from graphostatik.tabular import noise_of

pytestmark = pytest.mark.filterwarnings("ignore:.*(nearly a mechanism|elastic-line draws its deflections)")


def each(pattern, is_wanted=None):
    return for_paths(filter(is_wanted, RELEASES.glob(pattern)))


def for_paths(paths):
    return pytest.mark.parametrize("path", sorted(paths), ids=lambda path: path.relative_to(RELEASES).as_posix())


def as_released(path):
    """The file itself, or the same one that an earlier release has kept."""
    release, *name = path.relative_to(RELEASES).parts
    folders = releases()
    return last_kept(Path(*name), folders[: folders.index(RELEASES / release) + 1])


def corrected(path, name, value):
    """57dba0e gave the force in each side of an arch's funicular without its sign."""
    is_arch = path.stem == "three-hinged-arch" and path.is_relative_to(RELEASES / "57dba0e")
    return -value if is_arch and re.fullmatch(r"N\d+", name) else value


def assert_holds(now, then, finest, place="result"):
    """All that was there is there still; more may have come. A number is right to the noise that it owns to."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{place} has lost {key}"
            assert_holds(now[key], value, finest, f"{place}.{key}")
    elif isinstance(then, list):
        for axis, (part, released) in enumerate(zip(now, then, strict=True)):
            assert_holds(part, released, finest, f"{place}[{axis}]")
    elif isinstance(then, float):
        assert abs(now - then) <= max(1e-6 * abs(then), finest, noise_of(now)), place
    else:
        assert now == then, place


MODELS = {
    *(path for path in RELEASES.glob("*/**/*.toml") if as_released(path.with_suffix(".results.json"))),  # no notation
    *(path.with_suffix("").with_suffix(".toml") for path in RELEASES.glob("*/**/*.results.json")),
}


@for_paths(MODELS)
def test_a_released_model_has_its_released_results(path):
    model = gs.load(as_released(path))
    results = as_released(path.with_suffix(".results.json"))
    then = json.loads(read(results))
    path = results.with_name(path.name)
    for case in then["solve"]["cases"].values():
        for name, value in case.get("values", {}).items():
            case["values"][name] = corrected(path, name, value)
    solution = gs.solve(model)
    finest = 1e-9 * max(abs(record["value"]) for record in solution.records())
    assert_holds(solution.as_json(), then["solve"], finest)
    if "compare" in then:
        now = gs.compare(model).as_json()
        rows = {(row["case"], row["name"]): row for row in now["rows"]}
        keys = then["compare"].pop("keys")
        for row in (dict(zip(keys, values, strict=True)) for values in then["compare"].pop("rows")):
            row |= {key: corrected(path, row["name"], row[key]) for key in ("graphic", "analytic")}
            rank = row.pop("rank", None)  # among equal differences, rounding decides it
            assert (rows[row["case"], row["name"]].get("rank") is None) == (rank is None)
            assert_holds(rows[row["case"], row["name"]], row, max(finest, 1e-7), row["name"])
        assert_holds(now, then["compare"], finest)


def names(release, kind):
    """The first release has a file for every name, and no list of them."""
    listed = json.loads(read(release / "interface.json")).get("names", {})
    return listed.get(kind) or [path.stem for path in release.glob(f"{kind}/*.toml")]


@for_paths(releases())
def test_released_plates_starters_and_methods_keep_their_names(path):
    for name in names(path, "gallery"):
        assert gs.load(name).cases == gs.load(as_released(path / "gallery" / f"{name}.toml")).cases, name
    assert [name for name in names(path, "starters") if "title" not in gs.new(name)] == []
    assert set(names(path, "methods")) <= set(METHODS)


@cache
def manual():
    return [BLOCK.findall(read(page)) for page in PAGES]


def gone_from_the_manual(folder):
    """The commands and programs that no page has word for word, with these very files. Its tests run the others."""
    examples = [line for path in folder.glob("commands.txt") for line in read(path).splitlines()]
    examples += [read(path) for path in sorted(folder.glob("program*.txt"))]
    files = {path.name: read(path) for path in folder.iterdir() if not path.name.endswith((".txt", ".results.json"))}

    def missing(blocks):
        saved = {name: text for _, name, text in blocks if name}
        if not files.items() <= saved.items():
            return examples
        standing = {own for _, name, text in blocks if not name for own in (text, *text.splitlines())}
        return [example for example in examples if example not in standing]

    return min(map(missing, manual()), key=len)


def with_what_they_read(examples, folder):
    """The commands that write their files come first."""
    commands = [line for path in folder.glob("commands.txt") for line in read(path).splitlines()]
    needed = list(examples)
    for line in reversed(commands):
        output = re.search(r"-o (\S+)", line)
        if output and line not in needed and any(output[1] in example for example in needed):
            needed.append(line)
    return [line for line in commands if line in needed] + [own for own in examples if own not in commands]


@each("*/docs/*", gone_from_the_manual)
def test_the_examples_in_a_releases_docs_run(path, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(path, tmp_path / "page"))
    for example in with_what_they_read(gone_from_the_manual(path), path):
        if example.startswith("graphostatik "):
            words = shlex.split(example)[1:]
            assert main(words) == 0, capsys.readouterr().err
            printed, said = capsys.readouterr()
            assert "wrote" in said if "-o" in words else printed
        else:
            variables = {}
            exec(example, variables)
            assert variables["gs"] is gs


@each("*/interface.json")
def test_released_functions_take_their_arguments_and_classes_keep_their_members(path):
    then = json.loads(read(path))
    for name, released in then["functions"].items():
        now = inspect.signature(getattr(gs, name)).parameters
        for place, (key, (kind, default)) in enumerate(released.items()):
            assert (now[key].kind.name, default and repr(now[key].default)) == (kind, default)
            assert kind != "POSITIONAL_OR_KEYWORD" or list(now)[place] == key
        assert all(now[key].default is not inspect.Parameter.empty for key in now.keys() - released.keys())
    for name, bases in then["classes"].items():
        assert set(bases) <= {base.__name__ for base in getattr(gs, name).__mro__}
    results = specimens()
    for name, members in then["members"].items():
        assert isinstance(results[name], getattr(gs, name))
        assert [member for member in members if not hasattr(results[name], member)] == []
    drawn = set(re.findall(r"data-[a-z-]+", results["Plate"].svg()))
    assert set(then.get("marks", {}).get("king-post", ())) <= drawn


@each("*/interface.json")
def test_released_commands_keep_their_flags(path, capsys):
    for command, flags in json.loads(read(path))["flags"].items():
        with pytest.raises(SystemExit):
            main([command, "--help"])
        assert set(flags) <= set(re.findall(r"-[\w-]+", capsys.readouterr().out))


@pytest.mark.parametrize(
    ("model", "marks"),
    [
        ("king-post", "figure length-scale bar force force-scale point text"),
        ("abb-7-12", "figure length-scale bar view force force-scale conjugate text"),
    ],
)
def test_a_released_model_is_drawn_with_the_released_marks(model, marks):
    (sheet,) = sheets(gs.draw(RELEASES / "57dba0e/gallery" / f"{model}.toml"))
    assert [mark for mark in marks.split() if not marked(sheet, f"data-{mark}")] == []
    assert {line.get("class") for line in marked(sheet, "data-force")} == {"tension", "compression"}
    assert {label.get("class") for label in marked(sheet, "data-text")} == {"label"}


@pytest.mark.parametrize(
    ("model", "figures"),
    [
        ("gallery/ritter-section", "reactions section1-1 section1-2 section1-3 truss"),
        ("starters/cross-section", "funiculars product"),
        ("starters/eccentric-load", "kern stresses"),
        ("starters/frame", "balance1 bodies diagrams frame plan"),
        ("starters/williot", "displaced displacements truss"),
        ("gallery/handbuch-art-245", "1 2 3 4 5 6"),
    ],
)
def test_a_released_model_keeps_its_one_file_and_its_figures(model, figures):
    path = RELEASES / "0b32f12" / f"{model}.toml"
    plate = gs.draw(path)
    assert plate.sheets == 1
    for figure in figures.split():
        mark = f'data-figure="{figure}"'
        assert mark in plate.svg() or mark in gs.draw(path, figure=figure).svg()


def test_a_girders_post_has_its_released_mark_with_provenance():
    plate = gs.draw(RELEASES / "0b32f12/starters/girder.toml", provenance=True)
    assert "T2-U2" in {line.get("data-force") for sheet in sheets(plate) for line in marked(sheet, "data-force")}


def test_each_release_has_a_version_of_its_own_and_this_one_is_the_greatest(capsys):
    assert {path.parent for path in RELEASES.glob("*/interface.json")} == set(releases())
    versions = [*map(version_of, releases()), gs.__version__]
    assert versions == sorted(set(versions), key=as_numbers)
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"graphostatik {gs.__version__}\n"


def test_the_page_on_upgrading_has_every_version_after_the_first():
    headings = re.findall(r"^## To (\S+)$", read(ROOT / "docs/upgrading.md"), re.MULTILINE)
    assert headings == [gs.__version__, *map(version_of, releases()[:0:-1])]

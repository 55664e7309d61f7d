"""The pages of the manual, and the examples on them."""

import re
from pathlib import Path

from kit import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def pictures_of(page):
    return [page.parent / path for path in re.findall(r"!\[[^]]+\]\(([^)]+)\)", page.read_text(encoding="utf-8"))]


def is_model(name, page):
    """Whether the file that this page has its reader save is a model, and no notation or spreadsheet."""
    return Path(name).suffix == ".toml" and f'notation = "{name}"' not in page.read_text(encoding="utf-8")

"""A model of each kind that the funicular takes, and what its construction holds."""

import reader
from specimens import starter

import graphostatik as gs
from graphostatik.comparison import working
from graphostatik.comparison.catalogue import METHODS
from graphostatik.wording import plain

FUNICULAR = METHODS["funicular"]
EYE_BOLT = {
    "points": {name: [0, 0] for name in ("F1", "F2", "F3")},
    "loads": {
        "main": {"F1": {"size": 4, "angle": 30}, "F2": {"size": 6, "angle": 105}, "F3": {"size": 4, "angle": 225}}
    },
}
CONVERGING = {
    "points": {"P": [0, 4], "Q": [6, 4], "S": [3, 5]},
    "loads": {"main": {"P": [3, -4], "Q": [-6, -8], "S": [0, -5]}},
}
COUPLE = {
    "points": {"P": [0, 0], "Q": [3, 1], "S": [5, 3]},
    "loads": {"main": {"P": [0, -4], "Q": [3, 0], "S": [-3, 4]}},
}
CANTILEVER = {
    "beam": {"length": 4},
    "supports": {"A": {"at": 0, "type": "fixed"}},
    "loads": {"main": {"point": [[4, 5], [2, 3]], "uniform": [[0, 2, 4]], "couple": [[3, 6]]}},
}
HELD = {
    "points": {"A": [0, 0], "B": [10, 0], "P1": [2, 0], "P2": [7, 0]},
    "loads": {"main": {"P1": {"size": 10, "angle": 240}, "P2": [0, -15]}},
    "supports": {"A": "pin", "B": {"roller": 20}},
}
MODELS = {name: starter(name) for name in ("forces", "beam", "gerber-beam", "cable", "three-hinged-arch")}
MODELS |= {"eye bolt": EYE_BOLT, "converging": CONVERGING, "couple": COUPLE, "cantilever": CANTILEVER, "held": HELD}
MODELS["second pole"] = starter("forces", funicular={"second_pole": True})


def constructed(model, inked=True, choices=None):
    return working.construct(gs.load(model), FUNICULAR, "main", inked=inked, choices=choices)


def marks(construction):
    return [entry.mark for figure in construction.figures for part in figure.parts for entry in part.entries]


def lettering(construction):
    return [plain(mark.label) for mark in marks(construction) if getattr(mark, "label", None)]


def worksheet(model):
    plate = gs.draw(model, worksheet=True)
    return reader.Plate(*(plate.svg(n) for n in range(1, plate.sheets + 1)))


def all_text(sheet):
    groups = [*sheet.figures.values(), *sheet.tables.values(), *sheet.borders]
    return " ".join(label.text for group in groups for label in group.labels)

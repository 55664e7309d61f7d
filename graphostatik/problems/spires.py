"""A spire's faces as they fall to its rings, and the names that the Handbuch gives to its plane trusses."""

from __future__ import annotations

from itertools import pairwise

from graphostatik.model.dome import Dome
from graphostatik.model.spire import Spire
from graphostatik.problems.domes import regular_dome

# The joints of the rings in the book's figures. A spire with more rings has numbers.
_WINDWARD = "EFGI"
_LEEWARD = "JKLM"


def as_dome(spire: Spire) -> Dome:
    return regular_dome(spire, "spire")


def face_shares(spire: Spire) -> list[float]:
    """The area of a face, seen from the front, that falls to the apex and to each ring by the lever rule."""
    shares = [0.0] * (len(spire.depths) + 1)
    for i, (top, bottom) in enumerate(pairwise((0.0, *spire.depths))):
        strip = spire.base / spire.height * (bottom - top) / 6
        shares[i] += strip * (2 * top + bottom)
        shares[i + 1] += strip * (top + 2 * bottom)
    return shares


def chord_names(storeys: int) -> tuple[list[str], list[str]]:
    """The windward and the leeward joints of a plane truss from the apex down, with the book's letters."""
    rings = storeys - 1
    if rings <= len(_WINDWARD):
        windward = list(_WINDWARD[:rings])
        leeward = list(_LEEWARD[:rings])
    else:
        windward = [f"E{ring}" for ring in range(1, storeys)]
        leeward = [f"J{ring}" for ring in range(1, storeys)]
    return ["C", *windward, "A"], ["C", *leeward, "B"]


def plane_bars(storeys: int) -> dict[str, str]:
    """Rafters S and T, horizontals H and diagonals Y, each with its name as a bar."""
    windward, leeward = chord_names(storeys)
    bars = {f"S{m}": f"{windward[m - 1]}-{windward[m]}" for m in range(1, storeys + 1)}
    bars |= {f"T{m}": f"{leeward[m - 1]}-{leeward[m]}" for m in range(1, storeys + 1)}
    bars |= {f"H{m}": f"{windward[m]}-{leeward[m]}" for m in range(1, storeys)}
    return bars | {f"Y{m}": f"{windward[m]}-{leeward[m - 1]}" for m in range(2, storeys + 1)}


def real_bars(spire: Spire, side: int) -> dict[str, str]:
    """The bars of one side face of a four-sided spire (0 or 2), under the keys of `plane_bars`."""
    dome = as_dome(spire)
    windward, leeward = {0: (1, 0), 2: (2, 3)}[side]  # the meridians at the face's two edges
    bars = {f"S{m + 1}": dome.rafter(m, windward) for m in dome.storeys}
    bars |= {f"T{m + 1}": dome.rafter(m, leeward) for m in dome.storeys}
    bars |= {f"H{m}": dome.ring_bar(m, side) or "" for m in dome.storeys[1:]}
    return bars | {f"Y{m + 1}": dome.panel(m, side).diagonal for m in dome.storeys[1:]}

"""Commented model files to start from."""

from __future__ import annotations

from pathlib import Path

from graphostatik.model.forms.roofs import FORMS
from graphostatik.reading.field import Field
from graphostatik.reading.structures.roof_forms import plane_form

_FOLDER = Path(__file__).with_name("templates")

_TRUSS = """\
# Draw it with:  graphostatik draw FILE -o plate.pdf
title = "{title}"
units = {{ length = "m", force = "kN" }}   # also cm, mm, ft, in; N, kg, t, kp, Mp, lb, kip

[plate]
paper = "A4"      # a page for each load case; also letter, A3 to A0 and 16:9

[form]
type = "{name}"
span = {span}
rise = {rise}
{panels}
[roof]            # loads per square metre; each kind becomes a load case
spacing = 4       # from truss to truss
dead = 0.6        # on the slope
snow = 0.75       # on the plan
{wind}
# The form's joints are {joints}.
# A load case of your own gives a force [x, y] for each joint, with y up:
# [loads.lamp]
# {joint} = [0, -2]
"""
_WIND = "wind = 0.7        # normal to the slope that faces it, from the left and from the right\n"


def starter_names() -> list[str]:
    return [*FORMS, *(path.stem for path in sorted(_FOLDER.glob("*.toml")))]


def starter(form: str) -> str:
    name = Field(form, "form").choice(starter_names())
    return _roof_truss(name) if name in FORMS else (_FOLDER / f"{name}.toml").read_text(encoding="utf-8")


def _roof_truss(name: str) -> str:
    girder = name in ("pratt", "howe", "warren")
    span, rise = {"cantilever": (6, 2.5), "three-hinged": (20, 7)}.get(name, (12, 2 if girder else 3.5))
    joints = list(plane_form(name, Field({"span": span, "rise": rise})).joints)
    return _TRUSS.format(
        title=f"{name.replace('d-p', 'd P').capitalize().replace('polonceau', 'Polonceau')} truss",
        name=name,
        span=span,
        rise=rise,
        panels=f"panels = {FORMS[name].panels}\n" if len(FORMS[name].allowed) > 2 else "",
        wind="" if girder else _WIND,
        joints=", ".join(joints),
        joint=joints[-1],
    )

"""What each beam's calculation sheet says."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from torsion_solver import Beam, Materials
from torsion_solver.arrays import take
from torsion_solver.models.registry import MODELS

from ..assumptions import constants_note
from ..diagrams.common import material_text, short_name
from ..figures.section_sketch import Sketch
from ..figures.text import literal
from ..formats.table import by_name, titles
from ..results.checks import Checked
from ..results.code_checks import CodeChecked
from ..results.outcome import notes
from ..schedule.fields import FIELDS
from ..schedule.schedule import ACTION_FIELDS, Schedule
from ..units import Units
from . import combined, comparisons, trusses
from .code_sheets import code_parts
from .lines import Line, given, indices, line_rows, two_up
from .pages import Part, Sheet

WORKINGS: dict[str, Callable[[Beam, Any, Materials], list[Line]]] = {
    "stm": trusses.stm,
    "stm-calibrated": trusses.stm_calibrated,
    "hsu-1990": trusses.hsu_1990,
    "ju-simple": comparisons.ju_simple,
    "smmt": comparisons.membrane,
    "multi-potential": comparisons.membrane,
    "space-truss": combined.space_truss,
    "ca-stm": combined.ca_stm,
    "aci318": comparisons.aci318,
    "ec2": comparisons.ec2,
}


def plan_sheets(checked: Checked | CodeChecked, units: Units) -> list[Sheet]:
    columns, sheets = by_name(checked.table), []
    models = columns["id"].size // len(checked.schedule.names)
    names = titles(columns["id"], columns)
    places = {row: place for place, row in enumerate(checked.schedule.good.tolist())}
    for index in range(columns["id"].size):
        row = {key: values[index] for key, values in columns.items()}
        title = f"{names[index]} ({row['model']})" if models > 1 else names[index]
        reasons, place = _listed(row["reason"]), places.get(index // models)
        if place is None:
            sheets.append(Sheet(title, f"Verdict: {row['status']}", reasons, [], None, []))
            continue
        basis = notes(checked.basis, [row["findings"]], isinstance(checked, Checked) and checked.designed)
        if isinstance(checked, CodeChecked):
            basis, parts = list(map(literal, basis[:-1])), code_parts(checked, place, row, units)
        else:
            method = f"By the {MODELS[row['model']].title}"
            told = row["model"].startswith("stm") and not constants_note(
                checked.basis.materials
            )  # else among the notes
            method += f"; {material_text(checked.basis.materials)}." if told else "."
            basis, parts = [method, *map(literal, basis)], _parts(checked, place, row, units)
        warnings: Part = "Warnings", [f"• {text}" for text in _listed(row["warnings"]) if text not in row["reason"]]
        sketch = _sketch(checked.schedule, place, units)
        sheets.append(
            Sheet(title, _verdict(row), reasons, basis, sketch, [part for part in (warnings, *parts) if part[1]])
        )
    return sheets


def _listed(joined: str) -> list[str]:
    return [literal(text) for text in joined.split("; ") if text]


def _verdict(row: Mapping[str, Any]) -> str:
    text = f"Verdict: {row['status']}"
    if 0 < row["utilisation"] < np.inf:
        text += f". Utilisation {row['utilisation']:.3f}"
        if "clause" in row:
            text += f": {row['governs']}, {row['clause']}"
        elif row["utilisation_bound"] < np.inf:
            text += f", and {row['utilisation_bound']:.3f} by {row['bound']}"
    return text


def _sketch(schedule: Schedule, place: int, units: Units) -> Sketch:
    beam, length = take(schedule.beam, place), units["length"]
    width, depth = (f"{float(side) / length.size:.4g}" for side in (beam.width, beam.depth))
    size = {"rectangle": f"{width} × {depth}", "circle": f"Diameter {width}", "outline": f"As {width} × {depth}"}
    caption = [f"{size[str(beam.kind)]} {length.name}", short_name(schedule.drawn.bars[place], 70) or "bars schematic"]
    return Sketch(beam, schedule.drawn.groups[place], float(schedule.drawn.arrangement.legs[place]), caption)


def _parts(checked: Checked, place: int, row: Mapping[str, Any], units: Units) -> list[Part]:
    beam, result = take(checked.schedule.beam, place), take(checked.verdicts[row["model"]].result, place)
    materials, factor = checked.basis.materials, checked.basis.factor
    loads = [
        Line(
            f"Applied {action.replace('_', ' ')}",
            f"${field[0]}_{{{field[1:]}}}$".replace("_{}", "") + ", ignored" * (action in checked.basis.ignore),
            row.get(field, np.nan),
            FIELDS[field].kind,
        )
        for field, action in ACTION_FIELDS.items()
    ]
    with np.errstate(all="ignore"):
        steps = WORKINGS[row["model"]](beam, result, materials) if result.torque > 0 else []
    outcome = [
        *indices(beam, materials),
        Line("Failure mode", row["failure"] or "not given by this model", row["mode"]),
        Line(
            "Nominal strength",
            f"$T_n$, limited by {row['governs']}" if row["governs"] else "$T_n$",
            row["Tn"],
            "moment",
        ),
        Line("Factored strength", f"{factor:g} $T_n$", row["Tn_factored"], "moment"),
        Line("Utilisation", f"$|T|$/({factor:g} $T_n$)", row["utilisation"]),
        Line("Calibrated strength", "by stm-calibrated, in pure torsion", row["Tn_calibrated"], "moment"),
        Line("Lower bound", f"$T_{{low}}$, from {row['bound']}", row["Tn_bound"], "moment"),
        Line("its utilisation", f"$|T|$/({factor:g} $T_{{low}}$)", row["utilisation_bound"]),
    ]
    return [
        ("Given", two_up(line_rows(given(beam) + loads, units))),
        ("Result", line_rows(outcome, units)),
        ("Working", line_rows(steps, units)),
    ]

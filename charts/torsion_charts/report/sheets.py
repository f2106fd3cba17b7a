"""A calculation sheet for each beam, as one PDF."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from torsion_solver import Beam, InputError, Materials
from torsion_solver.arrays import take
from torsion_solver.models.registry import MODELS
from torsion_solver.parallel import Progress, run_tasks, worker_count

from ..diagrams.common import material_text
from ..figures.canvas import figure_bytes, print_settings
from ..figures.column import Column
from ..figures.pages import Bookmark, bind, new_page
from ..figures.style import MM
from ..figures.text import literal, wrap
from ..formats.table import by_name
from ..results.checks import DISCLAIMER, Checked
from ..schedule.fields import FIELDS
from ..schedule.reader import ACTION_FIELDS
from ..units import Units
from . import combined, comparisons, trusses
from .lines import Line, given, indices

WORKINGS: dict[str, Callable[[Beam, Any, Materials], list[Line]]] = {
    "stm": trusses.stm,
    "hsu-1990": trusses.hsu_1990,
    "ju-simple": comparisons.ju_simple,
    "smmt": comparisons.membrane,
    "multi-potential": comparisons.membrane,
    "space-truss": combined.space_truss,
    "ca-stm": combined.ca_stm,
    "aci318": comparisons.aci318,
    "ec2": comparisons.ec2,
}
MOST_SHEETS = 2000
_SERIAL_SHEETS = 8
_SIZE, _PAGE_HEIGHT = 8.5, 246
_WIDTHS = (46, 92, -24, 14)


@dataclass(frozen=True)
class Sheet:
    title: str
    parts: list[tuple[str, list[list[str]] | list[str]]]  # each a heading, and a table or paragraphs


def check_report_size(sheets: int) -> None:
    if sheets > MOST_SHEETS:
        raise InputError(f"--report would hold {sheets:,} sheets; the limit is {MOST_SHEETS:,}. Split the schedule.")


def report(checked: Checked, units: Units, paper: str, jobs: int | None, progress: Progress | None) -> bytes:
    sheets = plan_sheets(checked, units)
    tasks = [(sheet, f"Sheet {k} of {len(sheets)}", paper) for k, sheet in enumerate(sheets, start=1)]
    pages: list[bytes] = []
    bookmarks = []
    drawn = run_tasks(_sheet_pages, tasks, worker_count(jobs, small=len(tasks) < _SERIAL_SHEETS), progress)
    for sheet, own in zip(sheets, drawn, strict=True):
        bookmarks.append(Bookmark(sheet.title, len(pages)))
        pages += own
    return bind(pages, bookmarks, "Torsion calculation sheets")


def plan_sheets(checked: Checked, units: Units) -> list[Sheet]:
    schedule, columns, sheets = checked.schedule, by_name(checked.table), []
    places = {row: place for place, row in enumerate(schedule.good.tolist())}
    for index, (name, model) in enumerate(zip(columns["id"], columns["model"], strict=True)):
        row = {key: values[index] for key, values in columns.items()}
        title = f"{name} ({model})" if len(checked.strengths) > 1 else name
        warnings = [literal(text) for text in row["warnings"].split("; ") if text]
        if (place := places.get(index // len(checked.strengths))) is None:
            sheets.append(Sheet(title, [("Not checked: the row could not be read", warnings)]))
            continue
        beam, result = take(schedule.beam, place), take(checked.strengths[model], place)
        loads = [
            Line(
                f"Applied {key.replace('_', ' ')}",
                f"${field[0]}_{{{field[1:]}}}$".replace("_{}", ""),
                value,
                FIELDS[field].kind,
            )
            for field, key in ACTION_FIELDS.items()
            if not np.isnan(value := schedule.load(field)[place])
        ]
        with np.errstate(all="ignore"):
            steps = WORKINGS[model](beam, result, checked.materials) if result.torque > 0 else []
        outcome = [
            *indices(beam, checked.materials),
            Line("Failure mode", row["failure"] or "not given by this model", row["mode"]),
            Line(
                "Nominal strength",
                f"$T_n$, limited by {row['governs']}" if row["governs"] else "$T_n$",
                row["Tn"],
                "moment",
            ),
            Line("Factored strength", f"{checked.factor:g} $T_n$", row["Tn_factored"], "moment"),
            Line("Utilisation", f"$|T|$/({checked.factor:g} $T_n$)", row["utilisation"]),
            Line("Verdict", "", row["status"]),
        ]
        method = f"By the {MODELS[model].title}" + (f"; {material_text(checked.materials)}" if model == "stm" else "")
        parts: list[tuple[str, list[list[str]] | list[str]]] = [
            ("", [f"{method}. {DISCLAIMER.format(factor=checked.factor)}"]),
            ("Given", _rows(given(beam) + loads, units)),
            ("Working", _rows(steps, units)),
            ("Result", _rows(outcome, units)),
            ("Warnings", [f"• {text}" for text in warnings] or ["None."]),
        ]
        sheets.append(Sheet(title, [part for part in parts if part[1]]))
    return sheets


def draw_sheet(sheet: Sheet, number: str, paper: str) -> list[Figure]:
    """One page, or more if it overflows."""
    footer, pages = f"torsion-charts {version('torsion-charts')}: calculation sheet", list[Figure]()

    def page() -> tuple[Column, float]:
        column = new_page(paper, footer, number + (", continued" if pages else ""), inset=7)
        bottom, column.size = column.y + _PAGE_HEIGHT, _SIZE
        column.heading(literal(sheet.title[:150]), 13)
        pages.append(column.figure)
        return column, bottom

    with print_settings():
        column, bottom = page()
        for heading, content in sheet.parts:
            if column.y + _height(content, column.width) > bottom:
                column, bottom = page()
            if heading:
                column.heading(heading, 10)
            if rows := [row for row in content if isinstance(row, list)]:
                column.table(rows, _WIDTHS, header=False)
            for text in content:
                if isinstance(text, str):
                    column.paragraph(text, after=0.15 if heading else 0.5)
    return pages


def _sheet_pages(sheet: Sheet, number: str, paper: str) -> list[bytes]:
    return [figure_bytes(figure, "pdf") for figure in draw_sheet(sheet, number, paper)]


def _height(content: Sequence[list[str] | str], width: float) -> float:
    lines = sum(
        len(wrap(item, _SIZE, width * MM))
        if isinstance(item, str)
        else max(len(wrap(cell, _SIZE, (abs(room) - 2) * MM)) for cell, room in zip(item, _WIDTHS, strict=True))
        for item in content
    )
    return 8 + 4.7 * lines


def _rows(lines: Sequence[Line], units: Units) -> list[list[str]]:
    rows = []
    for line in lines:
        unit = units.get(line.kind or "")
        if isinstance(line.value, str):
            rows.append([line.what, line.formula, line.value, ""])
        elif not np.isnan(line.value):
            value = float(line.value) / (unit.size if unit else 1)
            text = f"{value:.0f}" if abs(value) >= 1e4 else f"{value:.5g}"
            rows.append([line.what, line.formula, text.replace("-", "−"), unit.name if unit else line.kind or ""])
    return rows

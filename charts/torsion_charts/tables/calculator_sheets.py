"""The sheets with live formulas: the calculator, and rows for a schedule."""

from collections.abc import Mapping
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from torsion_solver.verification.status import NOT_VERIFIED, OK, TOO_WEAK

from ..assumptions import constants_note
from ..expressions import to_spreadsheet
from ..formats.book import Book
from ..settings import DEFAULT_FACTOR, Settings
from ..units import SYSTEMS, Units
from .calculation import INPUTS, OPTIONAL_INPUTS, RESULTS, Input, example, steps
from .recalculation import values
from .step import Step

_READY_ROWS = 20
_TYPED = (*INPUTS, *OPTIONAL_INPUTS)
_SYMBOLS = {"phi_l": "φL", "phi_t": "φt", "phi_s": "φs", "alpha": "α (deg)", "torque": "Tn"}


def write_calculator(book: Book, settings: Settings, tables: Mapping[str, Any], accuracy: str) -> None:
    sheet = book.sheet("Calculator", "Torsional strength of a rectangular beam", settings.paper)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    for column, width in enumerate((42, 24, 7, 24, 7, 42)):
        sheet.set_column(column, column, width)
    sheet.write_string(
        1, 0, "Type in the yellow cells. The two columns are separate beams. This is not a building-code check."
    )
    sheet.write_row(2, 0, constants_note(settings.materials), book.look("strong"))
    layout = steps(settings, SYSTEMS["si"])
    rows = {item.name: 4 + k for k, item in enumerate(_TYPED)} | {"factor": 4 + len(_TYPED)}
    first = rows["factor"] + 3
    rows |= {name: first + k for k, name in enumerate(RESULTS)}
    sheet.set_row(rows["remarks"], 78)
    row = rows["remarks"] + 1
    sheet.merge_range(row, 0, row, 5, accuracy, book.look("text"))
    sheet.set_row(row, 48)
    bands = {3: ["Beam", "SI", "", "US customary", "", ""], first - 1: ["Results", *[""] * 4, "How"]}
    for step in layout:
        if step.group:
            row += 2
            bands[row] = [step.group, *[""] * 5]
        if step.name not in rows:
            row += 1
            rows[step.name] = row
        sheet.write_string(rows[step.name], 0, step.label, book.look("text"))
        sheet.write_string(rows[step.name], 5, step.how, book.look("text"))
    for band, texts in bands.items():
        sheet.write_row(band, 0, texts, book.look("band"))
    sheet.write_column(4, 0, [*(item.label for item in _TYPED), "Strength factor"])

    for which, (column, units) in enumerate(zip((1, 3), SYSTEMS.values(), strict=True)):
        cells = {name: xl_rowcol_to_cell(row, column) for name, row in rows.items()}
        inputs = example(settings, units, which) | {"factor": DEFAULT_FACTOR}
        calculation = steps(settings, units)
        names = {f"Tn_{units['moment'].suffix}": "torque", f"Tn_calibrated_{units['moment'].suffix}": "calibrated"}
        outputs = {
            "failure_mode": "mode",
            "strut_angle": "alpha",
            "utilisation": "utilisation",
            "utilisation_calibrated": "calibrated_utilisation",
            "status": "verdict",
        }
        names |= {name + ("", "_US")[which]: key for name, key in outputs.items()}
        for item in _TYPED:
            sheet.write_number(cells[item.name], inputs[item.name], book.look("input"))
            sheet.write_string(rows[item.name], column + 1, " " + units[item.kind].name)
            sheet.data_validation(cells[item.name], _validation(item, units))
            names[f"{item.name}_{units[item.kind].suffix}"] = item.name
        _write_factor(book, sheet, cells["factor"])
        _colour_status(book, sheet, rows["verdict"], rows["verdict"], column)
        _write_steps(book, sheet, calculation, cells, values(calculation, inputs, tables))
        for step in calculation:
            if step.kind:
                sheet.write_string(rows[step.name], column + 1, " " + units[step.kind].name)
        for name, key in names.items():
            book.workbook.define_name(name, f"=Calculator!{xl_rowcol_to_cell(rows[key], column, True, True)}")


def write_schedule(book: Book, settings: Settings, tables: Mapping[str, Any], system: str) -> None:
    units, which = SYSTEMS[system], list(SYSTEMS).index(system)
    sheet = book.sheet(f"Schedule {system.upper()}", paper=settings.paper)
    # The first column is repeated in print, and would cut these short.
    sheet.write_string(0, 1, "A schedule of beams", book.look("title"))
    sheet.write_string(
        1, 1, "One beam a row. For more, fill a whole row down: its working lies to the right of the remarks."
    )
    sheet.write_string(2, 0, "Factor", book.look("strong"))
    _write_factor(book, sheet, "B3")
    sheet.write_row(3, 1, constants_note(settings.materials), book.look("strong"))
    calculation = steps(settings, units)
    ordered = sorted(calculation, key=lambda s: RESULTS.index(s.name) if s.name in RESULTS else len(RESULTS))
    headings = ["Beam", *(f"{item.name} ({units[item.kind].name})" for item in _TYPED)]
    headings += [_SYMBOLS.get(s.name, s.label) + (f" ({units[s.kind].name})" if s.kind else "") for s in ordered]
    columns = {name: 1 + k for k, name in enumerate([*(item.name for item in _TYPED), *(s.name for s in ordered)])}
    sheet.write_row(4, 0, headings, book.look("heading"))
    sheet.set_row(4, 48)
    sheet.set_column(0, len(headings), 9)
    sheet.set_column(columns["remarks"] + 1, len(headings), 14)
    for name, width in (
        ("verdict", 18),
        ("mode", 18),
        ("torque", 18),
        ("factored", 10),
        ("calibrated", 11),
        ("calibrated_utilisation", 11),
        ("utilisation", 11),
        ("remarks", 55),
    ):
        sheet.set_column(columns[name], columns[name], width)
    first = example(settings, units, which)
    for row in range(5, 5 + _READY_ROWS):
        inputs = {name: value if row == 5 else None for name, value in first.items()}
        sheet.write_row(row, 0, ["Example" if row == 5 else None, *inputs.values()], book.look("input"))
        cells = {name: xl_rowcol_to_cell(row, column) for name, column in columns.items()} | {"factor": "$B$3"}
        _write_steps(book, sheet, calculation, cells, values(calculation, inputs | {"factor": DEFAULT_FACTOR}, tables))
    for item in _TYPED:
        sheet.data_validation(5, columns[item.name], 9999, columns[item.name], _validation(item, units))
    _colour_status(book, sheet, 5, 9999, columns["verdict"])
    sheet.freeze_panes(5, 1)
    sheet.set_landscape()
    sheet.repeat_rows(4)
    # Whole columns, so that rows which are filled down later are printed too.
    sheet.print_area(0, 0, sheet.xls_rowmax - 1, columns["remarks"])
    sheet.repeat_columns(0)
    sheet.fit_to_pages(2, 0)


def _write_steps(book: Book, sheet: Any, calculation: list[Step], cells: dict[str, str], known: dict[str, Any]) -> None:
    for step in calculation:
        look = "remark" if step.name == "remarks" else "result" if step.name in RESULTS else "step"
        formula = to_spreadsheet(step.expression, cells)
        sheet.write_formula(cells[step.name], formula, book.look(look, step.decimals), known[step.name])


def _colour_status(book: Book, sheet: Any, first: int, last: int, column: int) -> None:
    """Green is for a beam that has passed, and nothing else."""
    for status, look in (OK, "passed"), (TOO_WEAK, "failed"), (NOT_VERIFIED, "failed"):
        rule = {"type": "cell", "criteria": "==", "value": f'"{status}"', "format": book.look(look)}
        sheet.conditional_format(first, column, last, column, rule)


def _write_factor(book: Book, sheet: Any, cell: str) -> None:
    sheet.write_number(cell, DEFAULT_FACTOR, book.look("input"))
    sheet.data_validation(cell, _between(0.1, 1, "A factor from 0.1 to 1."))


def _validation(item: Input, units: Units) -> dict[str, Any]:
    low, high = item.limits(units)
    return _between(low, high, f"{item.label}: from {low:g} to {high:.0f} {units[item.kind].name}.")


def _between(low: float, high: float, message: str) -> dict[str, Any]:
    return {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high, "error_message": message}

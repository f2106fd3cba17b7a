"""The sheets of numbers that the calculator reads, laid out to be read by people too."""

import itertools
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range_abs

from torsion_solver import SweepResult, balanced_point, mode_names
from torsion_solver.arrays import Array
from torsion_solver.geometry import shape_factor
from torsion_solver.truss.lines import yield_limits

from ..formats.book import Book
from ..settings import Settings

HEAD_ROWS, KEY_COLUMNS = 4, 3
_PRINTED = 0.6, 1.5  # the a and n of the block that is printed
_MOST_BREAKS = 1000  # Excel takes 1023


def calculator_tables(settings: Settings, grid: SweepResult) -> dict[str, Array]:
    """Each named range, with the values that its cells hold."""
    a, n = grid.a[:, None, None], grid.n[:, None]
    axes = {"a": grid.a, "n": grid.n, "G": 16 * shape_factor(grid.n), "phi_l": grid.phi_l, "phi_t": grid.phi_t}
    return {
        "strength_table": _blocks(grid.phi_s).round(6),
        "angle_table": _blocks(grid.alpha_deg).round(3),
        "bar_limits": yield_limits(grid.phi_t, a, n, settings.materials)[0].reshape(-1, 1).round(6),
        "stirrup_limits": yield_limits(grid.phi_l, a, n, settings.materials)[1].reshape(-1, 1).round(6),
    } | {f"axis_{name}": axis.round(12)[:, None] for name, axis in axes.items()}


def write_tables(book: Book, settings: Settings, grid: SweepResult, tables: dict[str, Array]) -> None:
    for name, title, cells, decimals, range_name in (
        ("Strength", "Strength index, φs = Tn/Tb", tables["strength_table"], 3, "strength_table"),
        ("Angle", "Strut angle, α (degrees)", tables["angle_table"], 1, "angle_table"),
        ("Mode", "Failure mode", mode_names(_blocks(grid.mode)), None, None),
        ("Thickness", "Shear-flow thickness, td pc/Ac", _blocks(grid.thickness_ratio).round(4), 3, None),
    ):
        sheet = _matrix(book, settings, name, title, cells, decimals)
        if range_name:
            _name_range(book, sheet, range_name, KEY_COLUMNS, cells)

    sheet = _list(
        book, settings, "Boundaries", "Failure boundaries", "A steel yields if its index is within its limit."
    )
    for start, axis, headings, name in (
        (0, settings.phi_t, ("a", "n", "φt", "limit of φL"), "bar_limits"),
        (5, settings.phi_l, ("a", "n", "φL", "limit of φt"), "stirrup_limits"),
    ):
        keys = list(itertools.product(settings.a, settings.n, axis))
        _columns(book, sheet, start, headings, keys, tables[name], 4)
        _name_range(book, sheet, name, start + 3, tables[name])
    _print_one_block(sheet, settings, "Failure boundaries", max(len(settings.phi_l), len(settings.phi_t)), 9)
    sheet.fit_to_pages(1, 1)

    sheet = _list(book, settings, "Balanced", "The balanced point", "Mxub = Tb pc/(fc Ac²); all but fy are ratios.")
    keys = [(a * settings.materials.fy_per_a, a, n) for a, n in itertools.product(settings.a, settings.n)]
    point = balanced_point(grid.a[:, None], grid.n, settings.materials)
    cells = np.stack([point.eta_lb, point.eta_tb, point.m_xub], axis=-1).reshape(-1, 3).round(8)
    _columns(book, sheet, 0, ("fy (MPa)", "a", "n", "ηLb", "ηtb", "Mxub"), keys, cells, 5)

    sheet = _list(book, settings, "Grid", "The axes of the tables", "G = 4 n/(1 + n)².")
    for column, (name, symbol) in enumerate({"a": "a", "n": "n", "G": "G", "phi_l": "φL", "phi_t": "φt"}.items()):
        sheet.write_string(HEAD_ROWS - 1, column, symbol, book.look("heading"))
        look = book.look("centre", 4 if name == "G" else None)
        sheet.write_column(HEAD_ROWS, column, tables[f"axis_{name}"][:, 0].tolist(), look)
        _name_range(book, sheet, f"axis_{name}", column, tables[f"axis_{name}"])


def _blocks(values: Array) -> Array:
    """One row for each a, n and φL, and one column for each φt."""
    return values.transpose(2, 3, 0, 1).reshape(-1, values.shape[1])


def _matrix(book: Book, settings: Settings, name: str, title: str, cells: Array, decimals: int | None) -> Any:
    sheet = book.sheet(name, title, settings.paper)
    sheet.set_column(0, KEY_COLUMNS + cells.shape[1], 5.7)
    sheet.write_string(2, KEY_COLUMNS, "φt →", book.look("strong"))
    sheet.write_row(3, 0, ["a", "n", "φL ↓", *settings.phi_t], book.look("heading"))
    key, look = book.look("key"), book.look("centre", decimals)
    write = sheet.write_string if decimals is None else sheet.write_number
    rows = zip(itertools.product(settings.a, settings.n, settings.phi_l), cells.tolist(), strict=True)
    for row, (keys, line) in enumerate(rows, start=HEAD_ROWS):
        sheet.write_row(row, 0, keys, key)
        for column, value in enumerate(line, start=KEY_COLUMNS):
            write(row, column, value, look)
    sheet.freeze_panes(HEAD_ROWS, KEY_COLUMNS)
    _print_one_block(sheet, settings, title, len(settings.phi_l), KEY_COLUMNS + cells.shape[1])
    sheet.repeat_rows(2, 3)
    sheet.repeat_columns(0, KEY_COLUMNS - 1)
    sheet.set_print_scale(62)
    sheet.set_v_pagebreaks(list(range(KEY_COLUMNS + 15, KEY_COLUMNS + cells.shape[1], 15))[:_MOST_BREAKS])
    return sheet


def _print_one_block(sheet: Any, settings: Settings, title: str, rows: int, columns: int) -> None:
    """All of them would take five hundred pages."""
    blocks = list(itertools.product(settings.a, settings.n))
    usual = min(blocks, key=lambda own: (abs(own[0] - _PRINTED[0]), abs(own[1] - _PRINTED[1])))
    first = HEAD_ROWS + blocks.index(usual) * rows
    sheet.print_area(first, 0, first + rows - 1, columns - 1)
    sheet.set_header(f"&L{title}, for a = {usual[0]:g} and n = {usual[1]:g}&RFor another block, print a selection")


def _list(book: Book, settings: Settings, name: str, title: str, note: str) -> Any:
    sheet = book.sheet(name, title, settings.paper)
    sheet.write_string(1, 0, note)
    sheet.set_column(0, 9, 11)
    sheet.freeze_panes(HEAD_ROWS, 0)
    sheet.repeat_rows(HEAD_ROWS - 1)
    sheet.fit_to_pages(1, 0)
    return sheet


def _columns(
    book: Book, sheet: Any, start: int, headings: tuple[str, ...], keys: list[Any], cells: Array, decimals: int
) -> None:
    sheet.write_row(HEAD_ROWS - 1, start, headings, book.look("heading"))
    for row, (key, line) in enumerate(zip(keys, cells.tolist(), strict=True), start=HEAD_ROWS):
        sheet.write_row(row, start, key, book.look("key"))
        sheet.write_row(row, start + len(key), line, book.look("centre", decimals))


def _name_range(book: Book, sheet: Any, name: str, column: int, cells: Array) -> None:
    area = xl_range_abs(HEAD_ROWS, column, HEAD_ROWS + cells.shape[0] - 1, column + cells.shape[1] - 1)
    book.workbook.define_name(name, f"={sheet.name}!{area}")

"""aids.xlsx: the most that each section takes, and its capacity table."""

from collections.abc import Sequence
from typing import Any

from ..formats.book import Book
from . import wording
from .capacity_table import CapacityTable
from .choice_chart import Most
from .rounding import decimals_for, rounded
from .subject import Subject
from .table_page import footing_lines, heading_lines, mark_of

_LOOKS = {"": "figure", wording.LESS_DUCTILE: "step", wording.BRITTLE: "failed"}
_COLUMN_WIDTH = 11


def aids_workbook(sections: Sequence[tuple[Most, CapacityTable]], paper: str) -> bytes:
    book = Book("Torsion design aids")
    _overview(book, [most for most, _ in sections], paper)
    for most, table in sections:
        _section(book, most.subject, table, paper)
    return book.finish()


def _overview(book: Book, sections: Sequence[Most], paper: str) -> None:
    sheet, first = book.sheet("Sections", "The most that each section takes, factored", paper), sections[0].subject
    moment, force = first.units["moment"], first.units["force"]
    sheet.write_string(1, 0, f"By {wording.method_text(first)}. {wording.scope_text(first)}")
    figures = ["Torque alone", "Shear alone"] if sections[0].line else ["Ductile", "In its table"]
    units = (moment, force if sections[0].line else moment)
    headings = ["Section", *(f"{name} ({unit.name})" for name, unit in zip(figures, units, strict=True))]
    sheet.write_row(3, 0, [*headings, "Materials", "Beams"], book.look("heading"))
    for row, most in enumerate(sections, start=4):
        sheet.write_url(row, 0, f"internal:'{most.subject.slug}'!A1", string=most.subject.label)
        values = most.torque, float(most.line[0].max()) if most.line else most.in_table
        shown = [rounded(value / unit.size) if value > 0 else "none" for value, unit in zip(values, units, strict=True)]
        sheet.write_row(row, 1, shown, book.look("step"))
        sheet.write_string(row, 3, "  " + wording.materials_text(most.subject))
        sheet.write_string(row, 4, ", ".join(most.subject.beams)[:1000], book.look("text"))
    for column, width in enumerate((28, 20, 20, 66, 36)):
        sheet.set_column(column, column, width)
    _print_wide(sheet)


def _section(book: Book, subject: Subject, table: CapacityTable, paper: str) -> None:
    title, *given = heading_lines(subject)
    sheet, units, last = book.sheet(subject.slug, title, paper), subject.units, max(len(table.stirrups), 8) + 1
    sheet.write_column(1, 0, given)
    top = len(given) + 2
    sheet.write_row(top, 0, ["", "Stirrups", *map(subject.written, table.stirrups)], book.look("heading"))
    sheet.write_row(top + 1, 0, ["Bars", f"At/s ({units['area per length'].name})"], book.look("heading"))
    rates = [own.rate / units["area per length"].size for own in table.stirrups]
    sheet.write_row(top + 1, 2, rates, book.look("key", units["area per length"].decimals - 1))
    for row, bars in enumerate(table.bar_sets):
        sheet.write_string(top + 2 + row, 0, subject.written(bars), book.look("key"))
        area = book.look("key", 0 if subject.system == "si" else 2, f" {units['area'].name}")
        sheet.write_number(top + 2 + row, 1, bars.area / units["area"].size, area)
        for column, torque in enumerate((table.torque[row] / units["moment"].size).tolist()):
            if torque > 0:
                mark, decimals = mark_of(table, row, column), decimals_for(torque)
                look = book.look(_LOOKS[mark], decimals, mark or "  ")
                sheet.write_number(top + 2 + row, 2 + column, round(torque, decimals), look)
            else:
                sheet.write_string(top + 2 + row, 2 + column, wording.NOT_PASSED, book.look("centre"))
    for row, line in enumerate(footing_lines(subject), start=top + 3 + len(table.bar_sets)):
        sheet.merge_range(row, 0, row, last, line, book.look("text"))
        sheet.set_row(row, 15 * (len(line) // (_COLUMN_WIDTH * (last + 1)) + 1))
    sheet.set_column(0, last, _COLUMN_WIDTH + 1)
    sheet.set_column(1, 1, 17)
    sheet.freeze_panes(top + 2, 2)
    _print_wide(sheet)


def _print_wide(sheet: Any) -> None:
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 1)

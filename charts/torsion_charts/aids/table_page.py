"""The capacity table as a page of the booklet."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from torsion_solver.codes.basis import CodeBasis

from ..figures.canvas import position
from ..figures.chart_files import Place
from ..figures.column import Column
from ..figures.pages import new_page
from ..figures.printing import print_settings
from ..schedule.grid import abridged
from ..settings import Settings
from . import wording
from .capacity_table import CapacityTable
from .rounding import three_figures
from .subject import Subject

_KEY_WIDTH, _MARK_WIDTH, _PITCH, _SIZE = 27, 2.2, 6.2, 9
_TINT = "#F6D5C8"


def heading_lines(subject: Subject) -> list[str]:
    """The page and the workbook's sheet both start so."""
    lines = [
        f"{subject.label}: factored torque in {subject.units['moment'].name}",
        f"{wording.materials_text(subject)}; {wording.method_text(subject)}",
        wording.scope_text(subject),
    ]
    return lines + [f"For {abridged([name[:40] for name in subject.beams])}"] * bool(subject.beams)


def footing_lines(subject: Subject) -> list[str]:
    how = "--code" if isinstance(subject.basis, CodeBasis) else f"--model {subject.basis.model}"
    exact = (
        f"With that very cage, check {how}, with the constants and options above, passes any torque up to the figure."
    )
    return [*wording.MARKS, f"{exact} The marks are by the calibrated softened truss.", *wording.assumptions(subject)]


def mark_of(table: CapacityTable, row: int, column: int) -> str:
    return wording.BRITTLE if table.brittle[row, column] else "" if table.ductile[row, column] else wording.LESS_DUCTILE


def table_page(subject: Subject, table: CapacityTable, settings: Settings, place: Place) -> Figure:
    with print_settings():
        column = new_page(settings.paper, place.footer, str(place.number), inset=3)
        title, given, scope, *beams = map(wording.printed, heading_lines(subject))
        column.y += 1
        column.paragraph(title, 13, bold=True, after=0.2)
        for line in given, *beams:
            column.paragraph(line, 9, after=0.1)
        column.paragraph(scope, 9, bold=True)
        _draw_table(column, subject, table, settings.style == "black")
        for line in footing_lines(subject):
            column.paragraph(wording.printed(line), 9, after=0.25)
    return column.figure


def _draw_table(column: Column, subject: Subject, table: CapacityTable, black: bool) -> None:
    pitch = min((column.width - _KEY_WIDTH) / len(table.stirrups), 20)
    rights = (column.left + _KEY_WIDTH + pitch * np.arange(1, len(table.stirrups) + 1) - _MARK_WIDTH).tolist()
    column.rule()
    sizes = [own.bar.with_legs(own.legs) for own in table.stirrups]
    for key, cells, bold in (
        ("Stirrups", sizes, True),
        (
            f"at $s$ ({subject.units['length'].name})",
            [subject.number(own.spacing, "length") for own in table.stirrups],
            True,
        ),
        (
            f"$A_t/s$ ({subject.units['area per length'].name})",
            [subject.number(own.rate, "area per length", 3) for own in table.stirrups],
            False,
        ),
    ):
        column.put(key, column.left, 8.5)
        for cell, right in zip(cells, rights, strict=True):
            column.put(cell, right + 1, 8.5, bold, right=True)
        column.y += 4.3
    column.put(f"Bars, $A_L$ ({subject.units['area'].name})", column.left, 8.5)
    column.y += 4.8
    column.rule()
    for row, bars in enumerate(table.bar_sets):
        line = Column(column.figure, column.left, column.y + 0.9, column.width)
        line.put(subject.written(bars), column.left, _SIZE, bold=True)
        line.put(subject.number(bars.area, "area"), column.left + _KEY_WIDTH - 3, _SIZE, right=True)
        for place, (torque, right) in enumerate(zip(table.torque[row].tolist(), rights, strict=True)):
            mark = mark_of(table, row, place) if torque > 0 else ""
            text = three_figures(torque / subject.units["moment"].size) if torque > 0 else wording.NOT_PASSED
            line.put(text, right, _SIZE, bold=torque > 0 and not mark, right=True)
            line.put(mark, right + 0.25, _SIZE)
            if mark == wording.BRITTLE:
                _shade(column, right + _MARK_WIDTH - pitch, pitch, black)
        column.y += _PITCH
    column.y += 0.5
    column.rule()
    column.y += 2


def _shade(column: Column, left: float, width: float, black: bool) -> None:
    """Without grey, the cell is boxed."""
    (x0, y0), (x1, y1) = (
        position(column.figure, *own) for own in ((left + 0.3, column.y + _PITCH - 0.3), (left + width, column.y))
    )
    face, edge = ("none", "black") if black else (_TINT, "none")
    column.figure.add_artist(Rectangle((x0, y0), x1 - x0, y1 - y0, fc=face, ec=edge, linewidth=0.3, zorder=0))

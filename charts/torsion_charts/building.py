"""`torsion-charts build`: every chart, table and fit."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from torsion_solver.parallel import Progress, run_tasks, worker_count

from .book.contents import Page, bind_book, draw_page, plan_book
from .diagrams import catalogue
from .figures.canvas import figure_bytes
from .figures.layout import chart_files, file_names
from .files import manifest
from .files.ownership import publish_build, refuse_foreign
from .files.writing import staging, write
from .formulas import as_json, as_text, fits_document, refit
from .settings import Settings
from .tables import grids
from .tables.workbook import check_fits_sheet, lookup_workbook

BOOK, WORKBOOK = "chart-book.pdf", "tables/lookup.xlsx"


def build(folder: Path, settings: Settings, jobs: int | None = None, progress: Progress | None = None) -> list[str]:
    """Write everything into `folder`, and return the names. A failure leaves the folder as it was."""
    check_fits_sheet(settings)
    refuse_foreign(folder, [BOOK, WORKBOOK])  # at once, for the commonest clash; all names are checked below
    workers, refits = worker_count(jobs), refit(settings)
    parts = catalogue.all_charts(settings, refits, workers, progress)
    sizes = {part: settings.sheet_size if part == catalogue.SHEETS else settings.size for part in parts}
    charts = [(chart, sizes[part]) for part in parts for chart in parts[part]]
    pages = plan_book(settings, refits, parts)
    fits = fits_document(refits, settings)
    contents: dict[str, Any] = {
        "fits.json": as_json(fits),
        "fits.txt": as_text(fits),
        "tables/strength.csv": grids.strength_csv(settings, jobs=jobs, progress=progress),
        "tables/balanced.csv": grids.balanced_csv(settings),
        "tables/boundaries.csv": grids.boundaries_csv(settings),
    }
    names = [BOOK, WORKBOOK, *contents, *(name for chart, _ in charts for name in file_names(chart, settings))]
    refuse_foreign(folder, names)
    tasks: list[tuple[Any, ...]] = [(_workbook, settings)]
    tasks += [(chart_files, chart, size, settings) for chart, size in charts]
    tasks += [(_page, page, number, settings) for number, page in enumerate(pages, start=1)]
    drawn = []
    with staging(folder) as stage:
        for name, content in contents.items():
            write(stage, name, content)
        for files, remarks in run_tasks(_noting_warnings, tasks, workers, progress):
            if BOOK in files:
                drawn.append(files.pop(BOOK))
            for name, content in files.items():
                write(stage, name, content)
            for remark in remarks:
                warnings.warn(remark, stacklevel=2)
        write(stage, BOOK, bind_book(pages, drawn))
        write(stage, manifest.NAME, manifest.manifest_text(settings, stage, names))
        publish_build(stage, folder, names)
    return [*names, manifest.NAME]


def _noting_warnings(make: Callable[..., dict[str, bytes]], *arguments: Any) -> tuple[dict[str, bytes], list[Any]]:
    """A worker's warnings go back with its files, to be shown as the caller shows its own."""
    with warnings.catch_warnings(record=True) as caught:
        return make(*arguments), [warning.message for warning in caught]


def _workbook(settings: Settings) -> dict[str, bytes]:
    return {WORKBOOK: lookup_workbook(settings)}


def _page(page: Page, number: int, settings: Settings) -> dict[str, bytes]:
    return {BOOK: figure_bytes(draw_page(page, number, settings), "pdf")}

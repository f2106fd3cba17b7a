"""`build`: every chart, table and fit, with the chart book and a manifest."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from torsion_solver.parallel import Progress, worker_count

from .book.contents import Page, bind_book, draw_page, plan_book
from .book.formula_page import formula_page
from .diagrams import catalogue
from .diagrams.catalogue import Entry
from .explorer.page import explorer_page
from .figures.chart_files import chart_files, files_and_page
from .figures.drawing import drawing_of
from .files import manifest
from .files.manifest import Manifest, Redrawn
from .files.ownership import publish_build, refuse_foreign
from .files.staging import staging
from .files.writing import write
from .formulas import as_json, as_text, fits_document, refit
from .jobs import Job, Made, run_jobs
from .redrawing import chart_jobs, files_of
from .settings import Settings, updated
from .tables import grids
from .tables.workbook import check_fits_sheet, lookup_workbook

BOOK, WORKBOOK, EXPLORER = "chart-book.pdf", "tables/lookup.xlsx", "explorer.html"
FITS, TABLES = ("fits.json", "fits.txt"), ("tables/strength.csv", "tables/balanced.csv", "tables/boundaries.csv")


def build(
    folder: Path,
    settings: Settings,
    jobs: int | None = None,
    progress: Progress | None = None,
    redrawn: Sequence[Redrawn] = (),
) -> list[str]:
    """Write everything into `folder`, and return the names. A failure leaves the folder as it was.

    `redrawn` are those of a manifest that is being repeated.
    """
    check_fits_sheet(settings)
    entries, record, again = catalogue.entries(settings), Manifest(settings), list[Job]()
    names = [BOOK, WORKBOOK, EXPLORER, *FITS, *TABLES, *files_of(entries, settings)]
    for own in redrawn:
        changed = updated(settings, own.settings, manifest.NAME)
        files = [name for name in files_of(catalogue.entries(changed), changed) if name in own.files]
        record, again = record.redrawing(changed, files), again + chart_jobs(changed, files)
        names += [name for name in files if name not in names]
    refuse_foreign(folder, names)
    pages = plan_book(entries)
    with staging(folder) as stage:
        drawn = run_jobs([*_every_job(settings, entries, pages), *again], stage, worker_count(jobs), progress)
        write(stage, BOOK, bind_book(pages, drawn.pages, settings))
        write(stage, manifest.NAME, record.listing(stage, names).text())
        publish_build(stage, folder, names)
    return [*names, manifest.NAME]


def _every_job(settings: Settings, entries: Sequence[Entry], pages: Sequence[Page]) -> list[Job]:
    """The slowest first. Those that need the fits go together, to find them once."""
    by_name = {page.name: page for page in pages}
    charts = {entry: partial(_charts, entry, settings, by_name) for entry in entries}
    written = {page.write: partial(_written, page, settings) for page in pages if page.write}
    fitted = [charts.pop(entry) for entry in entries if catalogue.RESIDUALS in entry.names]
    fitted += [written.pop(formula_page)] if formula_page in written else []
    return [
        *(job for entry, job in charts.items() if entry.slow),
        partial(_workbook, settings),
        partial(_fits, settings, fitted),
        partial(_tables, settings),
        partial(_explorer, settings),
        *written.values(),
        *(job for entry, job in charts.items() if not entry.slow),
    ]


def _charts(entry: Entry, settings: Settings, pages: Mapping[str, Page]) -> Made:
    made, size = Made(), entry.size(settings)
    for chart in entry.charts():
        if page := pages.get(chart.name):
            files, drawing = files_and_page(chart, size, settings, page.place)
            made |= Made(files, {page.number: (chart.title, drawing)})
        else:
            made |= Made(chart_files(chart, size, settings))
    return made


def _written(page: Page, settings: Settings) -> Made:
    return Made(pages={page.number: (page.name, drawing_of(draw_page(page, settings)))})


def _workbook(settings: Settings) -> Made:
    return Made({WORKBOOK: lookup_workbook(settings)})


def _explorer(settings: Settings) -> Made:
    return Made({EXPLORER: explorer_page(settings.materials).encode()})


def _fits(settings: Settings, others: Sequence[Job]) -> Made:
    document = fits_document(refit(settings), settings)
    made = Made(dict(zip(FITS, (as_json(document).encode(), as_text(document).encode()), strict=True)))
    for job in others:
        made |= job()
    return made


def _tables(settings: Settings) -> Made:
    tables = grids.strength_csv(settings), grids.balanced_csv(settings), grids.boundaries_csv(settings)
    return Made(dict(zip(TABLES, map(b"".join, tables), strict=True)))

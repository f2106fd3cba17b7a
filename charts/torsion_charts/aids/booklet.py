"""`aids`: the booklet, the workbook, the charts and the table of all the cages."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from torsion_solver import InputError
from torsion_solver.aids.shear_torsion import ShearTorsion, shear_torsion
from torsion_solver.arrays import blank_of
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.parallel import Progress, worker_count

from ..figures.chart import Chart
from ..figures.chart_files import Place, files_and_page
from ..figures.drawing import drawing_of
from ..figures.pdf import Bookmark, bind
from ..files.staging import staging
from ..files.writing import publish, write
from ..formats.exports import as_csv
from ..formats.table import Series, Table, by_name
from ..jobs import Made, run_jobs
from ..schedule.grid import abridged
from ..settings import Settings
from .capacity_table import CapacityTable, capacity_table
from .choice_chart import MOST_ON_A_CHART, Most, choice_aid, most_of
from .shear_chart import shear_aid
from .steel_chart import steel_aid
from .subject import Subject
from .table_page import table_page
from .uncovered import Lists, left_off, uncovered_table, warning_lines
from .workbook import aids_workbook

TITLE = "Torsion design aids"
BOOKLET, WORKBOOK, CAPACITIES = "aids.pdf", "aids.xlsx", "tables/capacity.csv"
UNCOVERED = "tables/not-covered.csv"
_SERIAL_SECTIONS = 2
_OCCASIONAL = ("charts/sections*", "charts/steel-*", "charts/shear-torsion-*", UNCOVERED)


@dataclass(frozen=True)
class Solved:
    table: CapacityTable
    envelopes: ShearTorsion | None


@contextmanager
def naming(subject: Subject) -> Iterator[None]:
    """An error says which section it is of."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject.label}: {error}") from None


def solved(subject: Subject) -> Solved:
    with naming(subject):
        table, basis = capacity_table(subject), subject.basis
        if isinstance(basis, CodeBasis):
            return Solved(table, shear_torsion(subject.section, basis, subject.catalogue, subject.system == "us"))
        return Solved(table, None)


def write_aids(
    folder: Path, subjects: Sequence[Subject], settings: Settings, jobs: int | None, progress: Progress | None
) -> list[str]:
    """The names of the files. They go in together, or not at all."""
    for subject in subjects:
        with naming(subject):
            subject.steel  # noqa: B018 - refuses a section that takes no steel, before any is drawn
    each, opening = 2 + isinstance(subjects[0].basis, CodeBasis), -(-len(subjects) // MOST_ON_A_CHART)
    work = [partial(_section, own, settings, opening + 1 + each * k) for k, own in enumerate(subjects)]
    with staging(folder) as stage:
        made = run_jobs(work, stage, worker_count(jobs, len(work) <= _SERIAL_SECTIONS), progress)
        kept: list[tuple[Most, CapacityTable, dict[str, Lists]]] = list(made.kept)
        sections = [(most, table) for most, table, _ in kept]
        uncovered = uncovered_table(pair for *_, by_chart in kept for pair in by_chart.items())
        made |= run_jobs([partial(_choices, [most for most, _ in sections], settings)], stage, 1, None)
        pages = [made.pages[number] for number in sorted(made.pages)]
        bookmarks = [Bookmark(title, page) for page, (title, _) in enumerate(pages)]
        write(stage, BOOKLET, bind([drawing for _, drawing in pages], bookmarks, TITLE))
        write(stage, WORKBOOK, aids_workbook(sections, settings.paper))
        write(stage, CAPACITIES, as_csv(_stacked([table.rows for _, table in sections]), subjects[0].units, True))
        names = [BOOKLET, WORKBOOK, CAPACITIES, *made.files]
        if uncovered[0].values.size:
            write(stage, UNCOVERED, as_csv(uncovered, subjects[0].units, True))
            names.append(UNCOVERED)
        publish(stage, folder, names)
    found = (path.relative_to(folder).as_posix() for pattern in _OCCASIONAL for path in folder.glob(pattern))
    if earlier := sorted(set(found) - set(names)):
        warnings.warn(f"left from an earlier run, perhaps with other inputs: {abridged(earlier)}", stacklevel=2)
    return names


def _drawn(chart: Chart, settings: Settings, footer: str, number: int) -> Made:
    files, drawing = files_and_page(chart, settings.size, settings, Place(f"{TITLE}: {footer}", number))
    return Made(files, {number: (chart.title, drawing)})


def _section(subject: Subject, settings: Settings, number: int) -> Made:
    found = solved(subject)
    aids = [steel_aid(subject, found.table), *([shear_aid(subject, found.envelopes)] if found.envelopes else [])]
    charts, general = [aid.chart for aid in aids], left_off(subject.cases)  # the command warns of those once
    for line in warning_lines({words: cases for words, cases in aids[-1].uncovered.items() if words not in general}):
        warnings.warn(f"{subject.label}: {line}", stacklevel=2)
    last = number + len(charts)
    page = drawing_of(table_page(subject, found.table, settings, Place(f"{TITLE}: {subject.label}", last)))
    made = Made(
        {},
        {last: (f"{subject.label}: capacity table", page)},
        (
            (
                most_of(subject, found.table, found.envelopes),
                found.table,
                {aid.chart.name: aid.uncovered for aid in aids},
            ),
        ),
    )
    for place, chart in enumerate(charts):
        made |= _drawn(chart, settings, subject.label, number + place)
    return made


def _choices(sections: Sequence[Most], settings: Settings) -> Made:
    """From the weakest section to the strongest."""
    made, order = Made(), np.argsort([np.fmax(own.torque, 0) or own.in_table for own in sections], kind="stable")
    for number, part in enumerate(np.array_split(order, -(-order.size // MOST_ON_A_CHART)), start=1):
        aid = choice_aid([sections[k] for k in part], "sections" + f"-{number}" * (number > 1))
        made |= _drawn(aid.chart, settings, "choosing a section", number)
    return made


def _stacked(tables: Sequence[Table]) -> Table:
    """A column that only some have, such as the wall, is blank for the rest."""
    columns = {series.name: series for table in sorted(tables, key=len, reverse=True) for series in table}
    named = [(by_name(table), table[0].values.size) for table in tables]

    def whole(series: Series) -> Series:
        parts = (own.get(series.name, np.full(size, blank_of(series.values))) for own, size in named)
        return Series(series.name, np.concatenate(list(parts)), series.kind, series.decimals)

    return list(map(whole, columns.values()))

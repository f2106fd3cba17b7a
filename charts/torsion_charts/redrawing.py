"""`build --only`: some of the charts, leaving the rest of the folder and its manifest true."""

import warnings
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from torsion_solver.parallel import Progress, worker_count

from .diagrams import catalogue
from .diagrams.catalogue import Entry
from .figures.chart_files import chart_files, file_names
from .files import manifest
from .files.manifest import Manifest
from .files.ownership import publish_build, refuse_foreign
from .files.staging import staging
from .files.writing import write
from .jobs import Job, Made, run_jobs
from .schedule.grid import abridged
from .settings import Settings

_SERIAL_CHARTS = 6  # are drawn before a pool could start


def redraw(
    folder: Path, settings: Settings, patterns: Sequence[str], jobs: int | None = None, progress: Progress | None = None
) -> list[str]:
    """Write some charts, and leave the rest. The manifest notes any settings in which they differ from the rest."""
    charts = catalogue.names_matching(patterns, settings)
    names = [name for chart in charts for name in file_names(chart, settings)]
    refuse_foreign(folder, names)
    with staging(folder) as stage:
        run_jobs(chart_jobs(settings, names), stage, worker_count(jobs, len(charts) <= _SERIAL_CHARTS), progress)
        record = (manifest.of_folder(folder) or Manifest(settings)).still_in(folder).redrawing(settings, names)
        write(stage, manifest.NAME, record.listing(stage, names).text())
        publish_build(stage, folder, names, whole=False)
    drawn_alike = replace(settings, formats=())
    if others := [
        name
        for name in record.sums
        if name.rpartition(".")[0].removeprefix("charts/") in charts
        and replace(record.settings_of(name), formats=()) != drawn_alike
    ]:
        warnings.warn(f"not among --formats, so left as drawn with other settings: {abridged(others)}", stacklevel=2)
    return [*names, manifest.NAME]


def files_of(entries: Sequence[Entry], settings: Settings) -> list[str]:
    return [name for entry in entries for chart in entry.names for name in file_names(chart, settings)]


def chart_jobs(settings: Settings, files: Collection[str]) -> list[Job]:
    wanted = (entry for entry in catalogue.entries(settings) if set(files_of([entry], settings)) & set(files))
    return [partial(_some_files, entry, settings, files) for entry in wanted]


def _some_files(entry: Entry, settings: Settings, wanted: Collection[str]) -> Made:
    charts = (chart for chart in entry.charts() if set(file_names(chart.name, settings)) & set(wanted))
    files = (item for chart in charts for item in chart_files(chart, entry.size(settings), settings).items())
    return Made({name: content for name, content in files if name in wanted})

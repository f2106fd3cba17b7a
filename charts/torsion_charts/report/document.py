"""The report: a summary of all the beams, then a calculation sheet for each, as one PDF."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from torsion_solver import InputError
from torsion_solver.parallel import Progress, run_tasks, worker_count

from ..figures.drawing import Drawing, drawing_of
from ..figures.pdf import Bookmark, bind
from ..figures.text import literal
from ..results.checks import Checked
from ..results.code_checks import CodeChecked
from ..units import Units
from .pages import draw_sheet, draw_summary
from .sheets import plan_sheets
from .summary import plan_summary

MOST_SHEETS = 2000
_MOST_TITLE = 200  # characters
_SERIAL_SHEETS = 8


def check_report(sheets: int, project: str) -> None:
    if sheets > MOST_SHEETS:
        raise InputError(f"--report would hold {sheets:,} sheets; the limit is {MOST_SHEETS:,}. Split the schedule.")
    if len(project) > _MOST_TITLE:
        raise InputError(f"--title has {len(project)} characters; the limit is {_MOST_TITLE}")


def report(
    checked: Checked | CodeChecked, units: Units, paper: str, project: str, jobs: int | None, progress: Progress | None
) -> bytes:
    heading = literal(project)
    summary, sheets = plan_summary(checked, units, heading), plan_sheets(checked, units)
    tasks: list[tuple[Any, ...]] = [
        (draw_summary, page, f"Summary {k} of {len(summary)}", paper, heading)
        for k, page in enumerate(summary, start=1)
    ]
    tasks += [
        (draw_sheet, sheet, f"Sheet {k} of {len(sheets)}", paper, heading) for k, sheet in enumerate(sheets, start=1)
    ]
    drawn = list(run_tasks(_drawn, tasks, worker_count(jobs, small=len(sheets) < _SERIAL_SHEETS), progress))
    pages, bookmarks = [page for (page,) in drawn[: len(summary)]], []
    for sheet, own in zip(sheets, drawn[len(summary) :], strict=True):
        bookmarks.append(Bookmark(sheet.title, len(pages)))
        pages += own
    return bind(pages, bookmarks, project or "Torsion calculation sheets")


def _drawn(draw: Callable[..., list[Figure]], *arguments: Any) -> list[Drawing]:
    return [drawing_of(figure) for figure in draw(*arguments)]

"""Pieces of output that workers make side by side: files, and pages of a book."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from torsion_solver.parallel import Progress, run_tasks

from .figures.drawing import Drawing
from .figures.printing import LOCK
from .files.writing import write

Pages = dict[int, tuple[str, Drawing]]  # each page's title and drawing, by its number


@dataclass(frozen=True)
class Made:
    files: dict[str, bytes] = field(default_factory=dict)
    pages: Pages = field(default_factory=dict)
    kept: tuple[Any, ...] = ()  # whatever else the caller needs

    def __or__(self, other: "Made") -> "Made":
        return Made(self.files | other.files, self.pages | other.pages, self.kept + other.kept)


Job = Callable[[], Made]


def run_jobs(jobs: Sequence[Job], stage: Path, workers: int, progress: Progress | None) -> Made:
    """Files are written as they come, in the order of the jobs, and only their names are kept."""
    whole = Made()
    for made, remarks in run_tasks(_noting_warnings, [(job,) for job in jobs], workers, progress):
        whole |= replace(made, files=dict.fromkeys(made.files, b""))
        for name, content in made.files.items():
            write(stage, name, content)
        for remark in dict.fromkeys(remarks):
            warnings.warn(remark, stacklevel=2)
    return whole


def _noting_warnings(job: Job) -> tuple[Made, list[str]]:
    """A worker's warnings go back with its work, to be shown as the caller shows its own."""
    with LOCK, warnings.catch_warnings(record=True) as caught:  # which changes the whole process, as drawing does
        made = job()
    return made, [str(own.message) for own in caught if not issubclass(own.category, DeprecationWarning)]

"""`torsion-charts build`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ..settings import DEFAULTS
from .help_groups import Grouped
from .options import PATH, parallel_options, setting_options, take_typed, with_typed
from .running import say


@click.command(cls=Grouped)
@click.option("--out", type=PATH, default="output", show_default=True, metavar="DIR", help="Where to write.")
@click.option(
    "--only", multiple=True, metavar="NAMES", help="Redraw these charts alone, as in modes-phi-a,sheet-420-*."
)
@parallel_options
@setting_options("charts", "paper", "formats", "look", "grid", "fits", "materials")
def build(out: Path, only: tuple[str, ...], jobs: int | None, config: Path | None, **options: Any) -> None:
    """Write every chart, table and fit.

    A LIST is 1,2,3 or start:stop:step, and a RANGE is low:high. With --only, the settings that you do not give
    are those that the folder was built with.
    """
    from ..files import manifest
    from ..files.config import read_config

    typed, patterns = take_typed(options), " ".join(only).lower().replace(",", " ").split()
    if only and not patterns:
        raise click.UsageError("--only needs the name of a chart")
    stored = read_config(config) if config else manifest.of_folder(out) if only else None
    settings = with_typed(stored.settings if stored else DEFAULTS, typed)
    if "size" in typed and "sheet_size" not in typed and (only or settings.size == "slide"):
        settings, typed = replace(settings, sheet_size=settings.size), typed | {"sheet_size": settings.size}
    from torsion_solver.parallel import workers_started

    from ..progress import progress_bar

    if only:
        from ..redrawing import redraw

        names = redraw(out, settings, patterns, jobs, progress_bar)
    else:
        again = [
            replace(own, settings={key: value for key, value in own.settings.items() if key not in typed})
            for own in (stored.redrawn if stored else ())
        ]
        with workers_started(jobs, "torsion_charts.building"):
            from .. import building

            names = building.build(out, settings, jobs, progress_bar, again)
    say(f"Wrote {len(names)} files to {out}")

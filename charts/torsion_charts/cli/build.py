"""`torsion-charts build`."""

from pathlib import Path
from typing import Any

import click

from .options import PATH, parallel_options, setting_options, take_settings
from .running import say


@click.command()
@click.option("--out", type=PATH, default="output", show_default=True, metavar="DIR", help="Where to write.")
@parallel_options
@setting_options("charts", "paper", "formats", "look", "grid", "fits", "materials")
def build(out: Path, jobs: int | None, **options: Any) -> None:
    """Write every chart, table and fit.

    A LIST is 1,2,3 or start:stop:step, and a RANGE is low:high.
    """
    settings = take_settings(options)
    from .. import building
    from ..progress import progress_bar

    names = building.build(out, settings, jobs, progress_bar)
    say(f"Wrote {len(names)} files to {out}")

"""`torsion-charts aids`."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from .beam_options import beam_options, factor_option, read_options
from .design import DESIGN_MODELS, bar_sizes_option
from .help_groups import Grouped
from .options import PATH, parallel_options, setting_options, take_settings
from .running import say
from .verdict_options import CODE_NAMES, check_choices, code_basis, theta_option


@click.command(cls=Grouped)
@click.option("--section", "sections", multiple=True, metavar="LIST", help="As in 300x500,400x600 or 12x24in.")
@click.option("--out", type=PATH, default="aids", show_default=True, metavar="DIR", help="Where to write.")
@click.option("--model", type=click.Choice(DESIGN_MODELS), default="stm-calibrated", show_default=True)
@click.option("--code", type=click.Choice(CODE_NAMES, case_sensitive=False), help="Go by a code, and add shear.")
@theta_option
@factor_option
@bar_sizes_option
@click.option("--loads", type=PATH, metavar="FILE", help="Load cases to mark on the charts.")
@click.option("--loads-sheet", metavar="NAME", help="Of that file, if it is a workbook.")
@beam_options(steel=False, actions=False, without=("id", "section"))
@setting_options("annex", "materials", "formats", "look", "paper", size="page")
@parallel_options
def aids(
    sections: tuple[str, ...],
    out: Path,
    model: str,
    code: str | None,
    theta: float | None,
    factor: float,
    bar_sizes: str | None,
    loads: Path | None,
    loads_sheet: str | None,
    jobs: int | None,
    **options: Any,
) -> None:
    """Write design aids for your own sections: a booklet, a workbook, and each chart with its numbers.

    The sections are those of --section, or of the schedule FILE. Any value may carry a unit, as in 12in or 60ksi.

    \b
    torsion-charts aids --section 300x500,400x600 --fc 30 --fy 420 --cover 30 --out aids
    """
    sized, file = options["size"] is not None, options["file"]
    settings = take_settings(options)
    settings = settings if sized else replace(settings, size=settings.sheet_size)
    check_choices(code, None, "")
    listed = [
        own.strip() for text in sections for own in re.split(r"[,;]|(?<=[\dmn])\s+(?=\d+\s*[xX×])", text) if own.strip()
    ]
    for wrong, why in (
        (file and listed, "give the sections in a file or with --section, not both"),
        (theta is not None and not code, "--theta needs --code"),
        (loads_sheet and not loads, "--loads-sheet needs --loads"),
    ):
        if wrong:
            raise click.UsageError(why)
    from torsion_solver.verification.basis import Basis

    from ..aids import booklet
    from ..aids.reading import read_subjects
    from ..aids.uncovered import left_off, warning_lines
    from ..progress import progress_bar
    from ..schedule.reader import Forces

    for own in filter(None, (file, loads)):
        if own.resolve() in [
            (out / name).resolve() for name in (booklet.WORKBOOK, booklet.CAPACITIES, booklet.UNCOVERED)
        ]:
            raise click.UsageError(f"that would overwrite {own}; choose another folder with --out")
    basis = (
        code_basis(code, theta, (), settings, options)
        if code
        else Basis(model=model, factor=factor, materials=settings.materials)
    )
    reading, forces = replace(read_options(options), by_code=bool(code)), Forces(loads, loads_sheet) if loads else None
    subjects, notes = read_subjects(file or listed, forces, reading, basis, bar_sizes)
    for note in notes + ["no cover is given, so one is assumed; each page says which"] * any(
        own.cover_assumed for own in subjects
    ):
        say(f"Note: {note}")
    for line in warning_lines(left_off(case for own in subjects for case in own.cases)):
        say(f"Warning: {line}")
    names = booklet.write_aids(out, subjects, settings, jobs, progress_bar)
    if booklet.UNCOVERED in names:
        say(f"Note: every case that a chart does not cover is in {out / booklet.UNCOVERED}")
    say(f"Wrote {len(names)} files to {out}; start with {out / booklet.BOOKLET}")

"""`torsion-charts design`."""

from pathlib import Path
from typing import Any

import click

from .beam_options import (
    FORMATS,
    beam_options,
    factor_option,
    finish,
    ignore_option,
    rendered,
    result_options,
    take_schedule,
)
from .options import output_format, setting_options, take_settings

_OVERVIEW = (
    "id",
    "T",
    "M",
    "V",
    "N",
    "My",
    "Vz",
    "Al_required",
    "At_s_required",
    "bars",
    "stirrups",
    "Tn",
    "Tn_calibrated",
    "Tn_factored",
    "utilisation",
    "utilisation_bound",
    "alpha_deg",
    "status",
)
DESIGN_MODELS = ("stm", "stm-calibrated", "hsu-1990", "space-truss")


@click.command()
@click.option("--model", type=click.Choice(DESIGN_MODELS), default="stm", show_default=True, help="The design method.")
@click.option("--angle", type=float, metavar="DEG", help="A strut angle of your choice.  [default: for least steel]")
@click.option(
    "--bar-sizes",
    type=click.Choice(["metric", "us", "canadian"], case_sensitive=False),
    help="[default: metric, or us with --units us]",
)
@factor_option
@ignore_option
@result_options
@beam_options(steel=False)
@setting_options("materials")
def design(
    model: str,
    angle: float | None,
    bar_sizes: str | None,
    factor: float,
    ignore: tuple[str, ...],
    file_format: str | None,
    out: Path | None,
    **options: Any,
) -> int:
    """Find the least steel for a torque, then real bars, and check them.

    FILE is a schedule of sections and torques. The CSV and xlsx results are schedules that check reads. This is not a
    building-code design.

    \b
    torsion-charts design --b 300 --h 500 --fc 30 --fy 420 --torque 40
    """
    settings, file_format = take_settings(options), output_format(file_format, out, FORMATS)
    schedule = take_schedule(options, "design", outputs=[out])
    from torsion_solver.verification.basis import Basis, ignored_actions

    from ..formats.table import by_name
    from ..results.designs import design_schedule
    from ..results.outcome import notes

    basis = Basis(model=model, factor=factor, materials=settings.materials, ignore=ignored_actions(ignore))
    table = design_schedule(schedule, basis, angle, bar_sizes, options["units"])
    content = rendered(table, options["units"], file_format, out, _OVERVIEW, notes(basis, by_name(table)["findings"]))
    return finish(table, schedule, content, out)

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
    loads_options,
    rendered,
    result_options,
    take_schedule,
)
from .help_groups import Grouped
from .options import deliver, output_format, parallel_options, setting_options, take_settings
from .verdict_options import check_choices, code_basis, code_options, report_options

_OVERVIEW = (
    "id storey case station cases T M V N My Vz Al_required At_s_required bars stirrups Tn Tn_calibrated Tn_factored "
    "utilisation utilisation_bound alpha_deg status"
)
_CODE_OVERVIEW = (
    "id storey case station cases T M V N My Vz Al_required At_s_required Av_s_required bars stirrups utilisation Tn "
    "mode status"
)
DESIGN_MODELS = ("stm", "stm-calibrated", "hsu-1990", "space-truss")
bar_sizes_option = click.option(
    "--bar-sizes",
    type=click.Choice(["metric", "us", "canadian"], case_sensitive=False),
    help="[default: metric, or us with --units us]",
)


@click.command(cls=Grouped)
@click.option("--model", type=click.Choice(DESIGN_MODELS), default="stm", show_default=True, help="The design method.")
@click.option("--angle", type=float, metavar="DEG", help="A strut angle of your choice.  [default: for least steel]")
@bar_sizes_option
@code_options
@factor_option
@ignore_option
@loads_options
@result_options
@report_options
@beam_options(steel=False)
@setting_options("annex", "materials", "paper")
@parallel_options
def design(
    model: str,
    angle: float | None,
    bar_sizes: str | None,
    code: str | None,
    theta: float | None,
    compatibility: bool,
    factor: float,
    ignore: tuple[str, ...],
    envelope: bool,
    file_format: str | None,
    out: Path | None,
    report: Path | None,
    title: str,
    jobs: int | None,
    **options: Any,
) -> int:
    """Find the steel that is required, then real bars, and check them.

    FILE is a schedule of sections and actions. The CSV and xlsx results are schedules that check reads. Without --code,
    the design will not generally meet a building code.

    \b
    torsion-charts design --code aci318 --section 300x500 --cover 40 --fc 30 --fy 420 --torque 25 --moment 90 --shear 80
    torsion-charts design --b 300 --h 500 --fc 30 --fy 420 --torque 40
    """
    settings, file_format = take_settings(options), output_format(file_format, out, FORMATS)
    check_choices(code, report, title)
    if angle is not None and theta is not None:
        raise click.UsageError("--angle and --theta are the same thing; give one")
    schedule = take_schedule(
        options,
        "code design" if code else "design",
        outputs=[out, report],
        by_code=bool(code),
        sheet_each=bool(report) and not envelope,
    )
    from torsion_solver.verification.basis import Basis, ignored_actions

    from ..formats.table import by_name
    from ..progress import progress_bar
    from ..results import judging
    from ..results.outcome import notes
    from ..units import SYSTEMS

    if report:
        from ..report.document import check_report
        from ..results.envelope import beams_of

        check_report(beams_of(schedule).first.size if envelope else len(schedule.names), title)
    angle, system = theta if angle is None else angle, options["units"]
    basis = (
        code_basis(code, angle, ignore, settings, options)
        if code
        else Basis(model=model, factor=factor, materials=settings.materials, ignore=ignored_actions(ignore))
    )
    table = judging.designed(
        schedule, basis, compatibility=compatibility, envelope=envelope, angle=angle, bar_sizes=bar_sizes, system=system
    )
    overview, once = (
        (_CODE_OVERVIEW if code else _OVERVIEW).split(),
        notes(basis, by_name(table)["findings"], designed=True),
    )
    status = finish(table, schedule, rendered(table, system, file_format, out, overview, once), out)
    if report:
        from ..report.document import report as write_report
        from ..results.rereading import checked_again

        deliver(
            write_report(checked_again(table, basis), SYSTEMS[system], settings.paper, title, jobs, progress_bar),
            report,
        )
    return status

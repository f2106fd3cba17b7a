"""`torsion-charts check`."""

from pathlib import Path
from typing import Any

import click

from .beam_options import (
    FORMATS,
    MODEL_NAMES,
    beam_options,
    combined_options,
    factor_option,
    finish,
    ignore_option,
    loads_options,
    model_option,
    rendered,
    result_options,
    take_model_options,
    take_schedule,
)
from .help_groups import Grouped
from .options import (
    PATH,
    check_picture,
    deliver,
    output_format,
    parallel_options,
    picture_bytes,
    setting_options,
    take_settings,
)
from .verdict_options import check_choices, code_basis, code_options, report_options

_OVERVIEW = (
    "id storey case station cases model Tn Tn_calibrated Tn_factored T M V N My Vz utilisation utilisation_bound mode "
    "failure governs phi_l phi_t alpha_deg Tcr status"
)
_CODE_OVERVIEW = (
    "id storey case station cases T M V N My Vz utilisation utilisation_stirrups utilisation_bars "
    "utilisation_concrete clause T_code Tn mode status"
)


@click.command(cls=Grouped)
@model_option(MODEL_NAMES, "stm")
@code_options
@factor_option
@ignore_option
@combined_options
@loads_options
@result_options
@click.option("--plot", type=PATH, metavar="FILE", help="Mark the beams on a design sheet (.png, .pdf, .svg, ...).")
@report_options
@beam_options()
@setting_options("annex", "materials", "look", "paper", size="page")
@parallel_options
def check(
    model: str,
    code: str | None,
    compatibility: bool,
    factor: float,
    ignore: tuple[str, ...],
    envelope: bool,
    file_format: str | None,
    out: Path | None,
    plot: Path | None,
    report: Path | None,
    title: str,
    jobs: int | None,
    **options: Any,
) -> int:
    """Give the strength, failure mode and verdict of one beam, or of a schedule.

    FILE is CSV or a workbook. With FILE, the options that describe a beam supply its missing columns. Any value
    may carry a unit, as in 12in or 60ksi. Without --code, this is not a building-code check.

    \b
    Which actions each method takes. A beam with any other is "not verified", unless --ignore names it.
      T alone             stm, stm-calibrated, hsu-1990, ju-simple, smmt, multi-potential, aci318, ec2
      T, M, N             space-truss
      T, M, V, N, My, Vz  ca-stm
      T, M, V, N          --code, by either building code

    \b
    torsion-charts check --b 300 --h 500 --fc 30 --fy 420 --bars 4T16 --stirrups T10@150
    torsion-charts check beams.xlsx --out results.xlsx --report sheets.pdf
    """
    sized = options["size"] is not None
    model_options = take_model_options(options, model)
    settings, file_format = take_settings(options), output_format(file_format, out, FORMATS)
    check_picture(plot)
    check_choices(code, report, title)
    schedule = take_schedule(
        options, outputs=(out, plot, report), by_code=bool(code), sheet_each=bool(report) and not envelope
    )
    from torsion_solver.verification.basis import bases_for

    from ..progress import progress_bar
    from ..results import judging
    from ..units import SYSTEMS

    if report:
        from ..report.document import check_report
        from ..results.envelope import beams_of

        sheets = beams_of(schedule).first.size if envelope else len(schedule.names)
        check_report(sheets * (len(MODEL_NAMES) if model == "all" else 1), title)
    bases = (
        code_basis(code, model_options.get("theta"), ignore, settings, options)
        if code
        else bases_for(model, factor, settings.materials, ignore, model_options)
    )
    checked = judging.checked(
        schedule, bases, compatibility=compatibility, envelope=envelope, jobs=jobs, progress=progress_bar
    )
    overview = (_CODE_OVERVIEW if code else _OVERVIEW).split()
    content = rendered(checked.table, options["units"], file_format, out, overview, checked.notes)
    status = finish(checked.table, schedule, content, out)
    if plot:
        from ..diagrams.checked_beams import marked_sheet

        deliver(
            picture_bytes(marked_sheet(checked), plot, settings, settings.size if sized else settings.sheet_size), plot
        )
    if report:
        from ..report.document import report as write_report

        deliver(write_report(checked, SYSTEMS[options["units"]], settings.paper, title, jobs, progress_bar), report)
    return status

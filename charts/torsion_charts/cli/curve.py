"""`torsion-charts curve`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from .beam_options import (
    CURVE_MODELS,
    FORMATS,
    beam_options,
    chosen_rows,
    combined_options,
    model_option,
    ratio_options,
    rendered,
    report_problems,
    result_options,
    take_model_options,
    take_ratios,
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
from .running import BAD_INPUT, FAILED, say


@click.command(cls=Grouped)
@model_option(CURVE_MODELS, "stm")
@click.option(
    "--beam", "wanted", multiple=True, metavar="NAME", help="Of the schedule; may be repeated.  [default: all]"
)
@ratio_options
@combined_options
@result_options
@click.option("--plot", type=PATH, metavar="FILE", help="Draw the curves (.png, .pdf, .svg, ...).")
@beam_options()
@setting_options("materials", "look")
@parallel_options
def curve(
    model: str,
    wanted: tuple[str, ...],
    file_format: str | None,
    out: Path | None,
    plot: Path | None,
    jobs: int | None,
    **options: Any,
) -> int:
    """Draw and export torque-twist curves.

    Text shows cracking, yield, the peak and failure; the other formats hold every point. ca-stm scales the
    applied actions in proportion, or takes them as ratios to the torque; the axial force is held.

    \b
    torsion-charts curve --section 300x500 --fc 30 --fy 420 --bars 4T16 --stirrups T10@150 --plot curve.png
    """
    model_options = take_model_options(options, model)
    settings, file_format = take_settings(options), output_format(file_format, out, FORMATS)
    check_picture(plot)
    schedule = take_schedule(options, outputs=(out, plot))
    import numpy as np

    from torsion_solver import Actions
    from torsion_solver.arrays import take

    from ..assumptions import constants_note
    from ..formats import text
    from ..progress import progress_bar
    from ..results.curves import curve_models, curve_table, trace_all
    from ..results.outcome import with_assumed
    from ..units import SYSTEMS

    rows, problems = chosen_rows(schedule, wanted)
    units, models = SYSTEMS[options["units"]], curve_models(model, model_options)
    names, actions = [schedule.good_names[row] for row in rows], take(schedule.proportions(), rows)
    if ratios := take_ratios(options):
        torque = np.ones(len(rows))
        actions = Actions(
            torque=torque, axial=actions.axial, **{name: ratio * torque for name, ratio in ratios.items()}
        )
    curves, refusals = trace_all(
        names, take(schedule.beam, rows), actions, models, settings.materials, jobs, progress_bar
    )
    bad = report_problems(schedule.names, problems)
    for refusal in refusals:
        say(f"{'Warning' if model == 'all' and curves else 'Error'}: {refusal}")
    if not curves:
        return BAD_INPUT
    if plot:
        from ..diagrams.common import stating
        from ..diagrams.responses import curve_chart

        deliver(picture_bytes(stating(curve_chart(curves, units), settings.materials), plot, settings), plot)
    table, assumed = with_assumed(curve_table(curves), (), settings.materials), constants_note(settings.materials)
    if file_format == "text":
        marked = [replace(series, values=series.values[table[4].values != ""]) for series in table[:5]]
        deliver("\n".join([*text.grid(marked, units), *assumed]) + "\n", out)
    else:
        notes = ["Nominal values, without a factor.", *assumed]
        deliver(rendered(table, options["units"], file_format, out, (), notes), out)
    for item in curves:
        for warning in item.response.warnings:
            say(f"Warning: {item.name} ({item.model}): {warning}")
    if bad or (refusals and model != "all"):
        return BAD_INPUT
    return 0 if all("peak" in item.response.events for item in curves) else FAILED

"""`torsion-charts interaction`."""

from pathlib import Path
from typing import Any

import click

from .beam_options import (
    FORMATS,
    beam_options,
    chosen_rows,
    combined_options,
    factor_option,
    ignore_option,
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
from .running import BAD_INPUT, FAILED, NOT_OK, say

_DIAGRAMS = {"tm": "moment", "tv": "shear", "tn": "axial"}


@click.command(cls=Grouped)
@click.option(
    "--diagram",
    type=click.Choice(list(_DIAGRAMS), case_sensitive=False),
    default="tm",
    help="Torque with bending, shear or axial force.  [default: tm]",
)
@model_option(("space-truss", "ca-stm"), "all")
@click.option("--beam", "wanted", multiple=True, metavar="NAME", help="Rows of the schedule to use; may be repeated.")
@click.option("--rays", type=int, default=49, show_default=True, metavar="N", help="Points on the ca-stm curve.")
@ratio_options
@combined_options
@factor_option
@ignore_option
@result_options
@click.option("--plot", type=PATH, metavar="FILE", help="Draw the diagram (.png, .pdf, ...), and print no points.")
@beam_options()
@setting_options("materials", "look")
@parallel_options
def interaction(
    diagram: str,
    model: str,
    wanted: tuple[str, ...],
    rays: int,
    factor: float,
    ignore: tuple[str, ...],
    file_format: str | None,
    out: Path | None,
    plot: Path | None,
    jobs: int | None,
    **options: Any,
) -> int:
    """Draw and export a section's T-M, T-V or T-N diagram.

    The rows of FILE are load cases of one section, and are marked on the plot. Those that lie outside the
    factored strength are named, and the exit status is then 1. The section may be in FILE or in the options.

    \b
    torsion-charts interaction --section 300x500 --fc 30 --fy 420 --bars 4T20 --stirrups T10@150 --plot tm.png
    """
    model_options, action, ratios = take_model_options(options, model), _DIAGRAMS[diagram], take_ratios(options)
    only_drawn = plot and not (out or file_format)
    settings, file_format = take_settings(options), output_format(file_format, out, FORMATS)
    check_picture(plot)
    if action in ratios:
        raise click.UsageError(f"the {diagram} diagram varies the {action} itself, so it takes no ratio for it")
    schedule = take_schedule(options, outputs=(out, plot))
    import numpy as np

    import torsion_solver
    from torsion_solver.interacting import check_rays, models_for
    from torsion_solver.verification.basis import bases_for

    from ..formats import text
    from ..progress import progress_bar
    from ..results import load_cases
    from ..results.outcome import assumed_notes, ignored_note, with_assumed
    from ..units import SYSTEMS

    able = models_for("shear" if ratios.get("shear") else action, model)
    bases = bases_for(model, factor, settings.materials, ignore, model_options, able)
    for basis in bases:
        check_rays(rays, basis.model)
    ignored = bases[0].ignore
    if drawn := {action, *ratios} & set(ignored):
        raise click.UsageError(f"--ignore names the {min(drawn)}, which this diagram is drawn with")
    rows, problems = chosen_rows(schedule, wanted)
    bad, units = report_problems(schedule.names, problems), SYSTEMS[options["units"]]
    if not rows:
        return BAD_INPUT
    beam, (cases, axial) = (
        load_cases.one_section(schedule, rows),
        load_cases.load_cases(schedule, rows, action, ignored),
    )
    shared: dict[str, Any] = {f"{name}_ratio": ratio for name, ratio in ratios.items()}
    shared |= {"rays": rays, "axial": axial, "materials": settings.materials, "jobs": jobs, "progress": progress_bar}
    found = {
        basis.model: torsion_solver.interaction(beam, action, basis.model, **shared, **basis.options) for basis in bases
    }
    for name, points in found.items():
        for warning, where in points.warnings.items():
            say(f"Warning: {name}, at {where.sum()} of {where.size} points: {warning}")
    if not any(np.any(points.torque > 0) for points in found.values()):
        say("Error: no point of the diagram could be found")
        return FAILED
    if plot:
        from ..diagrams.common import stating
        from ..diagrams.interactions import section_chart

        held = "".join(f", ${key[0].upper()}/T$ = {options[key]:g}" for key in ("m_over_t", "v_over_t") if options[key])
        held += f", $N$ = {units['force'].show(axial)}" if axial else ""
        held += "".join(f". {note}" for note in ignored_note(ignored))
        chart = stating(section_chart(beam, action, found, cases, factor, units, held), settings.materials)
        deliver(picture_bytes(chart, plot, settings), plot)
    table, assumed = load_cases.interaction_table(found, action), assumed_notes(ignored, settings.materials)
    if only_drawn:
        for note in [*assumed, "For the points, give --out or --format."]:
            say(note)
    elif file_format == "text":
        deliver("\n".join([*text.grid(table[:-1], units), *assumed]) + "\n", out)
    else:
        notes = ["Nominal values, without a factor.", *assumed]
        deliver(
            rendered(with_assumed(table, ignored, settings.materials), options["units"], file_format, out, (), notes),
            out,
        )
    judged = load_cases.judged_cases(schedule, rows, bases, found, action, ratios, jobs)
    for line in load_cases.case_lines(judged):
        say(line)
    return BAD_INPUT if bad else NOT_OK if load_cases.any_fails(judged) else 0

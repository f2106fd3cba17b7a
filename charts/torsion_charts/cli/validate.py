"""`torsion-charts validate`."""

from pathlib import Path
from typing import Any

import click

from .beam_options import (
    MODEL_NAMES,
    beam_options,
    factor_option,
    ignore_option,
    model_option,
    read_options,
    report_problems,
    take_schedule,
)
from .help_groups import Grouped
from .options import PATH, deliver, parallel_options, setting_options, take_settings
from .running import BAD_INPUT, say


@click.command(cls=Grouped)
@model_option(MODEL_NAMES, "all")
@factor_option
@ignore_option
@click.option(
    "--format", "file_format", type=click.Choice(["text", "csv", "json"]), default="text", help="Of what is printed."
)
@click.option("--out", type=PATH, metavar="DIR", help="Also write the tables and charts here.")
@beam_options(actions=False)
@setting_options("materials", "formats", "look")
@parallel_options
def validate(
    model: str,
    factor: float,
    ignore: tuple[str, ...],
    file_format: str,
    out: Path | None,
    jobs: int | None,
    **options: Any,
) -> int:
    """Compare the models with tests.

    FILE is a schedule with a column T_test_kNm of measured torques; without it the 169 bundled tests are used.
    The charts show --model, or stm when all are run.

    \b
    torsion-charts validate --out validation
    """
    settings = take_settings(options)
    from torsion_solver.verification.basis import ignored_actions

    from ..formats.exports import as_csv
    from ..progress import progress_bar
    from ..units import SYSTEMS
    from ..validation import printout
    from ..validation.bundled import bundled_tests
    from ..validation.comparison import assumption_lines, compare, unexplained_problems

    bundled, units = options["file"] is None, SYSTEMS[options["units"]]
    written = [out / f"{name}.csv" for name in printout.TABLES] if out else []
    schedule = bundled_tests(read_options(options)) if bundled else take_schedule(options, "validate", written)
    comparison = compare(schedule, model, settings.materials, jobs, progress_bar, ignored_actions(ignore))
    tables = printout.tables(comparison, bundled, factor)
    if out:
        from ..diagrams.validation import KINDS, validation_chart
        from ..figures.chart_files import chart_files
        from ..files.writing import save_files

        files = {f"{name}.csv": as_csv(table, units, for_file=True).encode() for name, table in tables.items()}
        for kind in KINDS if "stm-calibrated" in comparison.calculated else KINDS[:-1]:
            files |= chart_files(
                validation_chart(comparison, kind, "stm" if model == "all" else model, units), settings.size, settings
            )
        save_files(out, files)
        say(f"Wrote {len(files)} files to {out}")
    assumed = assumption_lines(comparison)
    for line in assumed if file_format != "text" else []:
        say(f"Note: {line}")
    deliver(printout.printed(tables, units, file_format, bundled, assumed, factor), None)
    return BAD_INPUT if report_problems(schedule.names, unexplained_problems(schedule)) else 0

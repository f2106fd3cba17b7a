"""`torsion-charts table`."""

from pathlib import Path
from typing import Any

import click

from ..settings import updated
from ..values import choices, in_stress_units, numbers
from .options import PATH, deliver, output_format, parallel_options, parsed, setting_options, take_settings
from .running import say

_QUANTITIES = ("phi-s", "alpha-deg", "mode", "thickness-ratio")
_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", ",": ",", ";": ";"}


@click.command()
@click.argument(
    "which", type=click.Choice(["strength", "boundaries", "balanced"]), default="strength", metavar="[TABLE]"
)
@click.option("--out", type=PATH, metavar="FILE", help="Write here instead of to standard output.")
@click.option("--format", "file_format", type=click.Choice(["csv", "xlsx"]), help="[default: by --out, or csv]")
@click.option("--quantity", metavar="LIST", help="Of phi_s, alpha_deg, mode, thickness_ratio.  [default: all]")
@click.option("--layout", type=click.Choice(["long", "matrix"]), default="long", help="A matrix has phi_t across.")
@click.option("--delimiter", type=click.Choice(list(_DELIMITERS)), metavar="NAME", help="comma, semicolon or tab.")
@click.option("--decimal-comma", is_flag=True, help="Write 0,5 for 0.5, between semicolons.")
@click.option("--fy", metavar="LIST", help="Yield strengths in MPa, or as in 60ksi, in place of --a.")
@setting_options("grid", "materials", "paper")
@parallel_options
def table(
    which: str,
    out: Path | None,
    file_format: str | None,
    quantity: str | None,
    layout: str,
    delimiter: str | None,
    decimal_comma: bool,
    fy: str | None,
    jobs: int | None,
    **options: Any,
) -> None:
    """Export lookup tables on your own grid.

    TABLE is strength (the default), boundaries or balanced. A workbook holds them all, with the calculator.
    A LIST is 1,2,3 or start:stop:step.

    \b
    torsion-charts table --fy 400,500 --n 1,2 --out strength.csv
    """
    if fy and options["a"]:
        raise click.UsageError("give --fy or --a, not both")
    settings, matrix = take_settings(options), layout == "matrix"
    if fy:
        per_a = settings.materials.fy_per_a  # a is rounded as the workbook rounds it, so that fy stays on the table
        settings = updated(
            settings,
            {"a": [round(value / per_a, 10) for value in parsed("--fy", in_stress_units(numbers(150, 1400)), fy)]},
        )
    chosen = parsed("--quantity", choices(*_QUANTITIES), quantity or (_QUANTITIES[:1] if matrix else _QUANTITIES))
    columns = [name.replace("-", "_") for name in chosen]
    separator = _DELIMITERS[delimiter or ("semicolon" if decimal_comma else "comma")]
    if decimal_comma and separator == ",":
        raise click.UsageError("--decimal-comma needs --delimiter semicolon or tab")
    if output_format(file_format, out, ("csv", "xlsx")) == "xlsx":
        from ..tables.workbook import lookup_workbook

        return deliver(lookup_workbook(settings), out)
    if which != "strength" and (matrix or quantity):
        raise click.UsageError("--layout matrix and --quantity belong to the strength table")
    if matrix and len(columns) > 1:
        raise click.UsageError("a matrix holds one --quantity")

    from ..assumptions import constants_note
    from ..progress import progress_bar
    from ..tables import grids

    for note in constants_note(settings.materials):  # a grid of plain numbers has no room for it
        say(f"Note: {note}")
    dialect = grids.Dialect(separator, decimal_comma)
    if which != "strength":
        return deliver((grids.balanced_csv if which == "balanced" else grids.boundaries_csv)(settings, dialect), out)
    points = grids.grid_points(settings)
    grids.check_csv_size(points, 6 * len(columns) + (0 if matrix else 12), out)
    if (rows := points // len(settings.phi_t) if matrix else points) >= 2**20:
        say(f"Warning: {rows:,} rows are more than a spreadsheet opens (1,048,576).")
    return deliver(grids.strength_csv(settings, columns, dialect, matrix, jobs, progress_bar), out)

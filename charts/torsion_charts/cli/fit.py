"""`torsion-charts fit`."""

from pathlib import Path
from typing import Any

import click

from ..values import in_stress_units, span
from .options import PATH, deliver, parsed, setting_options, take_settings
from .running import say


@click.command()
@click.option("--fy", "fy_range", metavar="RANGE", help="Range of fy in MPa, for both fitted forms.")
@click.option("--n", "n_range", metavar="RANGE", help="n, or a range of n, for both fitted forms.")
@click.option(
    "--format", "file_format", type=click.Choice(["text", "json"]), default="text", help="Of what is printed."
)
@click.option("--out", type=PATH, metavar="DIR", help="Also write fits.json, fits.txt and the residual chart here.")
@setting_options("fits", "materials", "formats", "look")
def fit(fy_range: str | None, n_range: str | None, file_format: str, out: Path | None, **options: Any) -> None:
    """Refit the balanced-point formulas, and state their errors.

    Gives the paper's form c1/(c2 + fy), a wide form in fy and n, and the exact closed form. A RANGE is low:high.

    \b
    torsion-charts fit --fy 400:600 --n 1:3
    """
    for option, parse, value in (
        ("--fy", in_stress_units(span(100, 1500)), fy_range),
        ("--n", span(1, 20, single=True), n_range),
    ):
        if value is not None:
            parsed(option, parse, value)
    for form in "fit", "wide":
        options[f"{form}_fy"] = options[f"{form}_fy"] or fy_range
        options[f"{form}_n"] = options[f"{form}_n"] or n_range
    settings = take_settings(options)
    from ..formulas import as_json, as_text, fits_document, refit

    refits = refit(settings)
    document = fits_document(refits, settings)
    if out:
        from ..diagrams.residuals import residual_chart
        from ..figures.chart_files import chart_files
        from ..files.writing import save_files

        files = chart_files(residual_chart(refits, settings.materials), settings.size, settings)
        save_files(out, {"fits.json": as_json(document), "fits.txt": as_text(document), **files})
        say(f"Wrote {len(files) + 2} files to {out}")
    deliver(as_json(document) if file_format == "json" else as_text(document), None)

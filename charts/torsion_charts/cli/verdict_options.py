"""Options that `check` and `design` share: the building code, and the report."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from ..settings import DEFAULTS, Settings
from .options import PATH, together

if TYPE_CHECKING:
    from torsion_solver.codes.basis import CodeBasis

CODE_NAMES = ("aci318", "ec2")
_OF_MODELS = ("model", "factor", "steel_layout", "no_tension_stiffening")

theta_option = click.option(
    "--theta", type=float, metavar="DEG", help="Strut angle for a code.  [default: 45, or the best with --code ec2]"
)
code_options = together(
    click.option(
        "--code",
        type=click.Choice(CODE_NAMES, case_sensitive=False),
        help="Go by ACI 318-19 or EN 1992-1-1:2004, with shear and bending. The actions must be factored.",
    ),
    theta_option,
    click.option("--compatibility", is_flag=True, help="With --code: the torque can be shed once the beam cracks."),
)
report_options = together(
    click.option("--report", type=PATH, metavar="FILE", help="Write a PDF with a calculation sheet for each beam."),
    click.option("--title", default="", metavar="TEXT", help="Of the project, on every page of the report."),
)


def check_choices(code: str | None, report: Path | None, title: str) -> None:
    """An option that would have no effect is an error, not ignored."""
    context = click.get_current_context()
    typed = [name for name in context.params if context.get_parameter_source(name) == ParameterSource.COMMANDLINE]
    for names, idle, why in (
        (_OF_MODELS, code, "does not go with --code, which has its own formulas and factors"),
        (["compatibility"], not code, "needs --code"),
        (DEFAULTS.of_group("annex"), code != "ec2", "needs --code ec2"),
    ):
        if idle and (given := [name for name in names if name in typed]):
            raise click.UsageError(f"--{given[0].replace('_', '-')} {why}")
    if report and report.suffix.lower() != ".pdf":
        raise click.UsageError(f"--report writes one PDF file, so its name must end in .pdf, not {report.name!r}")
    if title and not report:
        raise click.UsageError("--title is printed on the report; give --report too")


def code_basis(
    code: str, theta: float | None, ignore: tuple[str, ...], settings: Settings, options: dict[str, Any]
) -> "CodeBasis":
    from torsion_solver.verification.basis import basis_of_code

    return basis_of_code(code, theta, options["units"], settings.of_group("annex"), ignore, settings.materials)

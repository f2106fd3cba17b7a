"""The command line. Commands import NumPy and the rest only once they run, so that --help is quick."""

import click

from .build import build
from .check import check
from .curve import curve
from .design import design
from .fit import fit
from .interaction import interaction
from .running import run
from .table import table
from .validate import validate


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="torsion-charts")
def cli() -> None:
    """Design charts, tables and beam checks for torsion in reinforced concrete.

    Results go to standard output, and messages to standard error. Exit status: 0 done; 1 a beam is too weak
    or cannot be designed; 2 bad input; 3 the run failed; 130 interrupted.
    """


for command in build, fit, table, check, design, curve, interaction, validate:
    cli.add_command(command)


def main(arguments: list[str] | None = None) -> int:
    return run(cli, arguments)

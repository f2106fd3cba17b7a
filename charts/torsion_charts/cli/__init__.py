"""The command line. Each command is a module of its name, loaded only when it is run.

Commands in turn import NumPy and the rest only once their options are read, so that help is quick.
"""

import sys

INTERRUPTED = 130
COMMANDS = {
    "build": "Write every chart, table and fit, and the chart book.",
    "aids": "Write design aids for your own sections.",
    "fit": "Refit the balanced-point formulas, and state their errors.",
    "table": "Export lookup tables on your own grid.",
    "check": "Check beams by a model or a building code.",
    "design": "Find the steel, by a model or a building code.",
    "curve": "Draw and export torque-twist curves.",
    "interaction": "Draw and export T-M, T-V and T-N diagrams.",
    "validate": "Compare the models with tests.",
}
_LISTED = "\n".join(f"  {name:<12} {text}" for name, text in COMMANDS.items())
HELP = f"""\
Usage: torsion-charts COMMAND [OPTIONS]

  Design charts, tables and beam checks for torsion in reinforced concrete.

Commands:
{_LISTED}

Options:
  --version    Show the version.
  -h, --help   Show this; after a command, show its options.

Results go to standard output, and messages to standard error. Exit status: 0 done; 1 a beam is too
weak, not verified or cannot be designed; 2 bad input; 3 the run failed; 130 interrupted.
"""


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments[:1] in ([], ["--help"], ["-h"]):
        sys.stdout.write(HELP)
        return 0
    try:
        from .running import run

        return run(arguments)
    except KeyboardInterrupt:
        sys.stderr.write("Interrupted; no file was left half-written.\n")
        return INTERRUPTED

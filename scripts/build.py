"""Set up .venv and run `torsion-charts build`; any arguments are passed on."""

import sys

from environment import run

if __name__ == "__main__":
    sys.exit(run("-m", "torsion_charts", "build", *sys.argv[1:]))

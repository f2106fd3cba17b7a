"""Set up .venv and run the tests; any arguments go to pytest."""

import sys

from environment import run

if __name__ == "__main__":
    sys.exit(run("-m", "pytest", *(sys.argv[1:] or ["-q", "-n", "2", "--dist", "loadfile"]), dev=True))

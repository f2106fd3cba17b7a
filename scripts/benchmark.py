"""Measure speed and memory, as ratios within one run.

    python scripts/benchmark.py [sweep] [scale] [table] [check] [codes] [export] [ca-stm] [start] [build] [waits]

With no names it runs them all, which takes about twelve minutes and 3 GB of memory.
"""

import sys

from environment import ROOT, run

if __name__ == "__main__":
    sys.exit(run(str(ROOT / "scripts" / "measurements.py"), *sys.argv[1:]))

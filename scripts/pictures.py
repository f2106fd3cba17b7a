"""Refresh the small pictures in output/pictures that the README and the gallery show."""

import shutil
import sys
import tempfile
from pathlib import Path

from environment import ROOT, run

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        options = ["--out", folder, "--grades", "420", "--formats", "png", "--dpi", "110"]
        if status := run("-m", "torsion_charts", "build", *options):
            sys.exit(status)
        shutil.copytree(
            Path(folder, "charts"), ROOT / "output/pictures", ignore=shutil.ignore_patterns("*.csv"), dirs_exist_ok=True
        )

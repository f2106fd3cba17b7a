"""Refresh the small pictures in output/pictures that the README and the gallery show."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import ROOT, run

PICTURES, LOOK = ROOT / "output/pictures", ["--formats", "png", "--dpi", "110"]
AID = ["aids", "--section", "400x600", "--fc", "30", "--fy", "420", "--cover", "25"]


def charts_of(folder: str, *command: str) -> Path:
    if status := run("-m", "torsion_charts", *command, "--out", folder, *LOOK):
        sys.exit(status)
    return Path(folder, "charts")


def photograph_explorer(profile: str) -> None:
    """Of the page that `build.py` wrote."""
    if not (browser := shutil.which("chromium")):
        sys.exit("The explorer's picture needs chromium on the PATH; the others are done.")
    flags = ["headless", "hide-scrollbars", "window-size=1280,1040", "disable-background-networking", "no-first-run"]
    flags += ["disable-component-update", f"user-data-dir={profile}", f"screenshot={PICTURES / 'explorer.png'}"]
    flags += ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    page = (ROOT / "output/explorer.html").as_uri()
    subprocess.run([browser, *(f"--{flag}" for flag in flags), page], check=True, capture_output=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for path in charts_of(folder, "build", "--only", "*", "--grades", "420").glob("*.png"):
            shutil.copy(path, PICTURES)
        for name, method in ("steel", []), ("shear-torsion", ["--code", "aci318"]):
            shutil.copy(charts_of(folder, *AID, *method) / f"{name}-400x600.png", PICTURES / f"aid-{name}.png")
        photograph_explorer(folder)

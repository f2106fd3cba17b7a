"""Make the project's virtual environment, using the standard library alone."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
CONSTRAINTS = ROOT / "scripts/constraints.txt"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*arguments: str, dev: bool = False) -> int:
    """Run the environment's Python in the project folder, installing first if need be."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked the version
        sys.exit("torsion-charts needs Python 3.11 or newer.")
    try:
        _install(dev)
        return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)
    except KeyboardInterrupt:
        return 130


def _install(dev: bool) -> None:
    stamp = VENV / ("installed-dev" if dev else "installed")
    # An editable install points at this folder, so a moved checkout needs a new one too.
    recipe = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes()
    wanted = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing torsion-charts into .venv ...", file=sys.stderr)
    if not (PYTHON.exists() and stamp.exists()):
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    pip += ["--editable", ".[dev]" if dev else "."]
    pinned = [*pip, "--constraint", str(CONSTRAINTS), "--only-binary", ":all:"]
    if subprocess.run(pinned, cwd=ROOT, capture_output=True, check=False).returncode and subprocess.call(pip, cwd=ROOT):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_text(wanted)

"""The waits for drawing, against release 0.1.0 in the same run. It needs the project's git history."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from statistics import median

from environment import ROOT

FIRST_RELEASE = "17bcbca"
COMMAND = ["-m", "torsion_charts"]
_ROUNDS = 3
_TWELVE = "200x300,250x400,250x500,300x500,300x600,350x700,400x600,400x800,500x900,600x1000,800x1500,1000x2000"
# The build without what 0.1.0 did not have. The workbook stays as large as it is now.
_SAME_CHARTS = """
import sys
from torsion_charts.cli import main
from torsion_solver.parallel import workers_started
with workers_started(None, "torsion_charts.building"):
    from torsion_charts import building
every, pages, later = building.catalogue.entries, building.plan_book, building.catalogue.CORRECTIONS
building.catalogue.entries = lambda s: [e for e in every(s) if e.part != later and "thickness" not in e.names[0]]
building.plan_book = lambda entries: [page for page in pages(entries) if page.name != later]
sys.exit(main(sys.argv[1:]))
"""


def measure_waits() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        first, beams = _first_release(folder / "first"), folder / "beams.csv"
        rows = (
            f"B{k},{300 + 10 * (k % 7)},{500 + 20 * (k % 5)},30,420,30,4T20,T10@125,{10 + k % 20}" for k in range(40)
        )
        beams.write_text("\n".join(["id,b,h,fc,fy,cover,bars,stirrups,T", *rows]))
        report = [*COMMAND, "check", str(beams), "--report", "r.pdf"]
        aids = [*COMMAND, "aids", "--section", _TWELVE, "--fc", "30", "--fy", "420", "--cover", "30"]
        runs: dict[str, tuple[list[str], dict[str, str]]] = {
            "first build": ([*COMMAND, "build"], first),
            "same charts": (["-c", _SAME_CHARTS, "build"], {}),
            "build": ([*COMMAND, "build"], {}),
            "one sheet": ([*COMMAND, "build", "--only", "sheet-420-detail"], {}),
            "first report": (report, first),
            "report": (report, {}),
            "12 aids": (aids, {}),
            "12 aids by a code": ([*aids, "--code", "aci318"], {}),
        }
        # Interleaved, so that a busy spell of the machine falls on all alike.
        rounds = [{name: _seconds(*run) for name, run in runs.items()} for _ in range(_ROUNDS)]
    against = dict.fromkeys(("same charts", "build"), "first build") | {"one sheet": "build", "report": "first report"}
    for name in runs:
        ratios = [own[name] / own[against[name]] for own in rounds if name in against]
        share = f", {min(ratios):.2f} to {max(ratios):.2f} of {against[name]}" if ratios else ""
        print(f"{name}: {median(own[name] for own in rounds):.1f} s{share}")


def _first_release(folder: Path) -> dict[str, str]:
    """The environment in which Python runs it."""
    archive = subprocess.run(
        ["git", "archive", FIRST_RELEASE, "solver", "charts"], cwd=ROOT, capture_output=True, check=True
    )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return {"PYTHONPATH": os.pathsep.join(str(folder / root) for root in ("solver", "charts"))}


def _seconds(arguments: list[str], environment: Mapping[str, str]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, *arguments], cwd=folder, env={**os.environ, **environment}, capture_output=True, check=True
        )
        return time.perf_counter() - start

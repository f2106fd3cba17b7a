"""The published tests that come with the package, as one schedule. data/README.md credits them."""

import csv
import math
from dataclasses import replace
from pathlib import Path

from ..schedule.columns import ReadOptions
from ..schedule.grid import Grid
from ..schedule.reader import read_schedule
from ..schedule.schedule import Schedule

DATA = Path(__file__).parent.parent / "data"
JU, COMPILED = "Ju et al. (2020)", "compiled, second-hand"
LABELS = ("named_by", "maybe_hollow", "repairs_ju_2020", "doubt")  # how sure each compiled row is
ASSUMED_FY, ASSUMED_STIRRUP = 450.0, 10.0  # most compiled rows give only the yield forces and the stirrup's centreline


def published_rows(name: str) -> list[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def bundled_tests(options: ReadOptions | None = None) -> Schedule:
    rows = [row | {"collection": JU} for row in published_rows("ju-2020.csv")]
    rows += map(_as_schedule_row, published_rows("compiled-tests.csv"))
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    cells = [[row.get(heading, "") for heading in headings] for row in rows]
    schedule = read_schedule(
        Grid("the bundled tests", [headings, *cells], ",", all_beams=True), options or ReadOptions(), "validate"
    )
    labels = {name: [row.get(name, "") for row in rows] for name in ("collection", *LABELS, "assumed")}
    return replace(schedule, texts=schedule.texts | labels, notes=[])


def _as_schedule_row(row: dict[str, str]) -> dict[str, str]:
    """Areas come from the yield forces, which every row has."""
    fyl, fyt = (float(row[name] or ASSUMED_FY) for name in ("fyl_MPa", "fyt_MPa"))
    stirrup = math.sqrt(4 / math.pi * float(row["At_mm2"])) if row["At_mm2"] else ASSUMED_STIRRUP
    centre = (float(row["b_mm"]) - float(row["x1_mm"])) / 2
    # One stirrup lies too shallow for that diameter: the reader takes no cover under 5 mm.
    cover = max(centre - stirrup / 2, 5)
    return {name: row[name] for name in ("b_mm", "h_mm", "fc_MPa", "s_mm", "T_test_kNm", *LABELS)} | {
        "programme": row["series"],
        "specimen": row["specimen"] or f"line {row['source_line']}",
        "fyl_MPa": str(fyl),
        "fyt_MPa": str(fyt),
        "Al_mm2": str(1e3 * float(row["Alfyl_kN"]) / fyl),
        "At_s_mm2_per_mm": str(float(row["Atfyt_s_N_per_mm"]) / fyt),
        "cover_mm": str(cover),
        "stirrup_diameter_mm": str(2 * (centre - cover)),
        "collection": COMPILED,
        "assumed": "" if row["fyl_MPa"] else f"fy {ASSUMED_FY:g} MPa, stirrup diameter {2 * (centre - cover):g} mm",
    }

"""What `validate` prints and writes."""

import json
import textwrap
from dataclasses import replace

from ..formats.exports import as_csv, records
from ..formats.table import Table, by_name
from ..formats.text import cells, grid
from ..units import Units
from .bundled import ASSUMED_FY, ASSUMED_STIRRUP
from .comparison import Comparison, assumption_table, specimen_table, statistics
from .published import NOT_REPRODUCED, combined_action_specimens, leu_lee_table_2

TABLES = ("statistics", "specimens", "excluded", "assumptions", "leu-lee-table-2", "combined-action-specimens")
_CREDIT = (
    "79 tests are by Hsu (1968), McMullen & Rangan (1978), Koutchoukali & Belarbi (2001) and Fang & Shiau (2004), "
    "as collected by Ju et al. (2020). 90 more are second-hand, from V. Mehta's compilation; all are run as solid, and "
    f"where one gives only its yield forces, fy is taken as {ASSUMED_FY:g} MPa and the stirrup as "
    f"{ASSUMED_STIRRUP:g} mm. stm-calibrated was fitted to these tests, so judge it by its left-out figures. "
    "smmt is a reconstruction, and ju-simple does not reproduce its paper's mean."
)

_SAID = "by", "constants"  # in the headings and the notes


def tables(comparison: Comparison, bundled: bool, factor: float) -> dict[str, Table]:
    found = [
        statistics(comparison, factor),
        specimen_table(comparison),
        comparison.excluded,
        assumption_table(comparison),
    ]
    if bundled:
        found += [leu_lee_table_2(), combined_action_specimens(comparison.materials)]
    return dict(zip(TABLES, found, strict=False))


def printed(
    found: dict[str, Table], units: Units, file_format: str, bundled: bool, assumed: list[str], factor: float
) -> str:
    if file_format == "csv":
        return as_csv(found["statistics"], units)
    if file_format == "json":
        return (
            json.dumps({name: records(table, units) for name, table in found.items()}, indent=1, ensure_ascii=False)
            + "\n"
        )
    lines = [
        "Test over calculated strength. cov: sample coefficient of variation; p5: 5th percentile.",
        f"below_factor: how many lie below {factor:g}.",
    ]
    if bundled:
        lines += textwrap.wrap(_CREDIT, 110)
    by = by_name(found["statistics"])["by"]
    for kind, title in (
        ("overall", "Overall"),
        ("collection", "By collection"),
        ("left out", "The calibration, refitted"),
        ("programme", "By programme"),
        ("mode", "By the failure mode of stm"),
        ("concrete", "By concrete strength"),
    ):
        if (by == kind).any():
            part = [replace(s, values=s.values[by == kind]) for s in found["statistics"] if s.name not in _SAID]
            lines += ["", title, *grid(part, units)]
    if assumed:
        lines += ["", "Assumed or ignored"]
        lines += [line for text in assumed for line in textwrap.wrap(text, 110, subsequent_indent="    ")]
    if found["excluded"][0].values.size:
        lines += ["", "Left out as printed" if bundled else "Left out"]
        for programme, name, reason in zip(*(cells(series, units) for series in found["excluded"]), strict=True):
            lines += textwrap.wrap(f"{programme} {name}: {reason}".strip(), 110, subsequent_indent="    ")
    if bundled:
        paired = [replace(s, name="printed") if s.name.endswith("_printed") else s for s in found["leu-lee-table-2"]]
        lines += ["", "Table 2 of Leu & Lee (2000), rebuilt, beside the printed values", *grid(paired, units)]
        lines += ["", "ca-stm beside the three tests that can be run", *grid(found["combined-action-specimens"], units)]
        lines += textwrap.wrap(NOT_REPRODUCED, 110)
    return "\n".join(lines) + "\n"

"""What `validate` prints and writes."""

import json
import textwrap
from dataclasses import replace

from ..formats.exports import as_csv, records
from ..formats.table import Table, by_name
from ..formats.text import cells, grid
from ..units import Units
from .comparison import Comparison, assumption_table, specimen_table, statistics
from .published import NOT_REPRODUCED, combined_action_specimens, leu_lee_table_2

TABLES = ("statistics", "specimens", "excluded", "assumptions", "leu-lee-table-2", "combined-action-specimens")
_CREDIT = (
    "The tests are by Hsu (1968), McMullen & Rangan (1978), Koutchoukali & Belarbi (2001) and Fang & Shiau (2004), "
    "as collected by Ju et al. (2020). smmt is a reconstruction, and ju-simple does not reproduce its paper's mean."
)


def tables(comparison: Comparison, bundled: bool) -> dict[str, Table]:
    found = [statistics(comparison), specimen_table(comparison), comparison.excluded, assumption_table(comparison)]
    if bundled:
        found += [leu_lee_table_2(), combined_action_specimens(comparison.materials)]
    return dict(zip(TABLES, found, strict=False))


def printed(found: dict[str, Table], units: Units, file_format: str, bundled: bool, assumed: list[str]) -> str:
    if file_format == "csv":
        return as_csv(found["statistics"], units)
    if file_format == "json":
        return (
            json.dumps({name: records(table, units) for name, table in found.items()}, indent=1, ensure_ascii=False)
            + "\n"
        )
    lines = ["Test over calculated strength. cov: sample coefficient of variation; p5: 5th percentile."]
    if bundled:
        lines += textwrap.wrap(_CREDIT, 110)
    by = by_name(found["statistics"])["by"]
    for kind, title in (
        ("overall", "Overall"),
        ("programme", "By programme"),
        ("mode", "By the failure mode of stm"),
        ("concrete", "By concrete strength"),
    ):
        if (by == kind).any():
            part = [replace(s, values=s.values[by == kind]) for s in found["statistics"] if s.name != "by"]
            lines += ["", title, *grid(part, units)]
    if assumed:
        lines += ["", "Assumed or ignored"]
        lines += [line for text in assumed for line in textwrap.wrap(text, 110, subsequent_indent="    ")]
    if found["excluded"][0].values.size:
        lines += ["", "Left out"]
        for programme, name, reason in zip(*(cells(series, units) for series in found["excluded"]), strict=True):
            lines += textwrap.wrap(f"{programme} {name}: {reason}".strip(), 110, subsequent_indent="    ")
    if bundled:
        paired = [replace(s, name="printed") if s.name.endswith("_printed") else s for s in found["leu-lee-table-2"]]
        lines += ["", "Table 2 of Leu & Lee (2000), rebuilt, beside the printed values", *grid(paired, units)]
        lines += ["", "ca-stm beside the three tests that can be run", *grid(found["combined-action-specimens"], units)]
        lines += textwrap.wrap(NOT_REPRODUCED, 110)
    return "\n".join(lines) + "\n"

"""A table of results for reading in a terminal."""

import textwrap
from collections.abc import Iterable, Sequence

from ..units import Units
from .table import Series, Table, by_name, titles

_WIDTH = 110
LABELS = {
    "Tn": "Nominal strength, Tn",
    "Tn_calibrated": "Calibrated strength",
    "Al_calibrated_required": "By the calibrated strength",
    "At_s_calibrated_required": "  with At/s",
    "Tn_factored": "Factored strength",
    "factor": "Strength factor",
    "mode": "Failure mode",
    "failure": "  in which",
    "governs": "Limited by",
    "phi_l": "Longitudinal index, phi_l",
    "phi_t": "Transverse index, phi_t",
    "alpha_deg": "Strut angle, degrees",
    "td": "Shear-flow thickness",
    "shear_stress": "Nominal shear stress",
    "Tcr": "Cracking torque",
    "T": "Applied torque",
    "M": "Bending moment",
    "V": "Shear force",
    "N": "Axial force",
    "My": "Lateral bending moment",
    "Vz": "Lateral shear force",
    "bound": "Lower bound, from",
    "Tn_bound": "  nominal strength",
    "utilisation_bound": "  utilisation",
    "hoop_b": "Hoop's width",
    "hoop_h": "Hoop's depth",
    "stirrup_diameter": "Stirrup diameter",
    "bar_diameter": "Bar diameter",
    "bar_spacing": "Bar spacing",
    "aggregate": "Aggregate size",
    "read_as": "Read as a table of",
    "unique_name": "Unique name",
    "cases": "Load cases of this beam",
    "ignored": "Ignored on request",
    "Al_required": "Least longitudinal steel",
    "At_s_required": "Least stirrups, At/s",
    "alpha_required_deg": "  at a strut angle of",
    "td_required": "  and a shear-flow zone of",
    "alpha_least_deg": "Least angle for yield",
    "T_most": "Most with both steels yielding",
    "Al_top_required": "  at the top",
    "Al_bottom_required": "  at the bottom",
}
_CODE_LABELS = {
    "utilisation_stirrups": "  of the stirrups",
    "utilisation_bars": "  of the bars",
    "utilisation_concrete": "  of the concrete",
    "governs": "Governed by",
    "clause": "  in clause",
    "T_threshold": "Torsion is neglected below",
    "T_design": "Torque to carry",
    "theta_deg": "Strut angle, degrees",
    "effective_depth": "Effective depth",
    "At_s_required": "Torsion needs At/s, one leg",
    "Av_s_required": "Shear needs Av/s, all legs",
    "Al_required": "Torsion needs Al",
    "As_top_required": "Bending needs, at the top",
    "As_bottom_required": "Bending needs, at the bottom",
    "T_code": "In pure torsion: code, factored",
    "Tn": "  softened truss, mean",
    "mode": "  its failure mode",
    "failure": "  in which",
    "Tn_calibrated": "  calibrated truss, mean",
}


def as_text(table: Table, units: Units, overview: Sequence[str], notes: Sequence[str]) -> str:
    """One beam in full; several as the `overview` columns, with their reasons and warnings beneath."""
    columns = {series.name: series for series in table}
    names = [_one_line(name) for name in titles(columns["id"].values, by_name(table))]
    by_code = "code" in columns
    if len(names) == 1:
        labels, hidden = (
            LABELS | (_CODE_LABELS if by_code else {}),
            ("reason", "findings", "warnings", "basis", "constants", *["model"] * by_code),
        )
        shown = [s for s in table if s.name not in hidden and cells(s, units)[0]]
        rows = [
            [
                labels.get(s.name, s.name.capitalize() if s.is_text or s.name == "utilisation" else s.name),
                f"{cells(s, units)[0]} {_unit(s, units)}",
            ]
            for s in shown
        ]
        lines = aligned(rows, [False, False])
    else:
        several = len(set(columns["model"].values)) > 1
        wanted = [name for name in overview if name in columns and (several or name not in ("model", "governs"))]
        lines = grid([columns[name] for name in wanted if not (several and name == "failure")], units)
        if not by_code:
            lines.append("" if several else f"\nModel: {columns['model'].values[0]}")
    reasons = columns["reason"].values
    # A warning that is also a reason is given once, with its advice.
    others = [
        "; ".join(w for w in text.split("; ") if w not in reason)
        for text, reason in zip(columns["warnings"].values, reasons, strict=True)
    ]
    lines += _listed("Reasons", names, columns["model"].values, reasons)
    lines += _listed("Warnings", names, columns["model"].values, others)
    return "\n".join([*lines, "", *(line for note in notes for line in textwrap.wrap(note, _WIDTH))]) + "\n"


def grid(table: Table, units: Units) -> list[str]:
    """The columns that hold anything, under their names and units."""
    shown = [(s, texts) for s in table if any(texts := cells(s, units))]
    rows = [[s.name for s, _ in shown], [_unit(s, units) for s, _ in shown], *zip(*(t for _, t in shown), strict=True)]
    return aligned([row for row in rows if any(row)], [not s.is_text for s, _ in shown])


def cells(series: Series, units: Units) -> list[str]:
    series = series.shown(units)
    if series.is_text:
        return [_one_line(text) for text in series.values.tolist()]
    return [f"{x:.{series.decimals}f}" if x == x else "" for x in series.values.tolist()]


def aligned(rows: Sequence[Sequence[str]], right: Sequence[bool]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    line = "  ".join(f"{{:{'>' if flush else '<'}{width}}}" for width, flush in zip(widths, right, strict=True))
    return [line.format(*row).rstrip() for row in rows]


def _unit(series: Series, units: Units) -> str:
    return units[series.kind].name if series.kind else ""


def _one_line(text: str) -> str:
    """Control characters in a name must not reach the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _listed(heading: str, names: list[str], models: Iterable[str], entries: Iterable[str]) -> list[str]:
    lines, several = [], len(set(models)) > 1
    for name, model, entry in zip(names, models, entries, strict=True):
        if entry:
            lines.append(f"  {name} ({model}):" if several else f"  {name}:")
            lines += [f"    {_one_line(part)}" for part in entry.split("; ")]
    return ["", heading, *lines] if lines else []

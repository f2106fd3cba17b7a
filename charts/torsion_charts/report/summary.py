"""The report's first pages: every beam's verdict."""

import numpy as np

from torsion_solver.models.registry import MODELS

from ..diagrams.common import short_name
from ..figures.text import literal
from ..formats.table import Series, by_name, titles
from ..formats.text import cells
from ..results.checks import Checked
from ..results.code_checks import CodeChecked
from ..results.outcome import tally
from ..units import Units
from .pages import SummaryPage, summary_pages


def plan_summary(checked: Checked | CodeChecked, units: Units, project: str) -> list[SummaryPage]:
    c, moment = by_name(checked.table), units["moment"].name
    several = c["id"].size > len(checked.schedule.names)
    if isinstance(checked, CodeChecked):
        second, utilisation = Series(f"Shear, {units['force'].name}", c["V"], "force"), c["utilisation"]
        last, remarks, preface = "Reason, or what governs", c["governs"] + ", " + c["clause"], checked.notes[:-1]
        remarks = remarks + np.where(
            ["compatibility" in own.split() for own in c["findings"]], ". The torque was shed", ""
        )
    else:
        second = Series(f"Factored, {moment}", c["factor"] * np.fmin(c["Tn"], c["Tn_bound"]), "moment")
        utilisation, last, remarks = (
            np.fmax(c["utilisation"], c["utilisation_bound"]),
            "Reason, or lower bound",
            c["bound"],
        )
        method = "" if several else f"By the {MODELS[checked.basis.model].title}. "
        legend = "The factored strength and the utilisation are those of the lower bound, where one applies."
        preface = [method + legend, *checked.notes]
    names = titles(c["id"], c)
    figures = [Series(f"Torque, {moment}", c["T"], "moment"), second, Series("Utilisation", utilisation)]
    rows = [["Sheet", "Beam", *(series.name for series in figures), "Verdict", last]]
    for k, numbers in enumerate(zip(*(cells(series, units) for series in figures), strict=True)):
        name = short_name(names[k], 80) + (f" ({c['model'][k]})" if several else "")
        shown = (text.replace("-", "−").replace("inf", "∞") for text in numbers)
        # The advice, which is the second sentence, is left to the sheet.
        causes = "; ".join(part.split(". ")[0] for part in c["reason"][k].split("; "))
        rows.append([str(k + 1), name, *shown, c["status"][k], literal((causes or remarks[k].strip(", "))[:600])])
    return list(summary_pages(tally(checked.table), preface, rows, project))

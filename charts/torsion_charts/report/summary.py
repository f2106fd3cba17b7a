"""The report's first pages: every beam's verdict."""

import numpy as np

from torsion_solver.models.registry import MODELS
from torsion_solver.verification.verdict import OK

from ..diagrams.common import short_name
from ..figures.text import literal
from ..formats.table import Series, by_name
from ..formats.text import cells
from ..results.checks import Checked
from ..results.outcome import tally
from ..units import Units
from .pages import SummaryPage, summary_pages


def plan_summary(checked: Checked, units: Units, project: str) -> list[SummaryPage]:
    c, moment, several = by_name(checked.table), units["moment"].name, len(checked.verdicts) > 1
    figures = [
        Series("T", c["T"], "moment"),
        Series("Tn", c["factor"] * np.fmin(c["Tn"], c["Tn_bound"]), "moment"),
        Series("utilisation", np.fmax(c["utilisation"], c["utilisation_bound"])),
    ]
    rows = [
        [
            "Sheet",
            "Beam",
            f"Torque, {moment}",
            f"Factored, {moment}",
            "Utilisation",
            "Verdict",
            "Reason, or lower bound",
        ]
    ]
    for k, numbers in enumerate(zip(*(cells(series, units) for series in figures), strict=True)):
        name = short_name(c["id"][k], 60) + (f" ({c['model'][k]})" if several else "")
        shown = (text.replace("-", "−").replace("inf", "∞") for text in numbers)
        # The advice, which is the second sentence, is left to the sheet.
        causes = "; ".join(part.split(". ")[0] for part in c["reason"][k].split("; "))
        remark = c["bound"][k] if c["status"][k] == OK else causes or c["bound"][k]
        rows.append([str(k + 1), name, *shown, c["status"][k], literal(remark[:600])])
    method = "" if several else f"By the {MODELS[checked.basis.model].title}. "
    legend = "The factored strength and the utilisation are those of the lower bound, where one applies."
    return list(summary_pages(tally(checked.table), [method + legend, *checked.notes], rows, project))

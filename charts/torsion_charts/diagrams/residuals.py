"""How far the fitted formulas lie from the exact balanced point."""

from collections.abc import Sequence

import numpy as np

from torsion_solver import Beam, Materials
from torsion_solver.fits import exact_value
from torsion_solver.materials import DEFAULT_MATERIALS

from ..figures.chart import Axis, Chart, Curve, Rank
from ..formulas import OTHER_MODEL, SYMBOLS, Refit, ranges_text
from . import common
from .common import Beams, Path

_LABEL_AT = {"eta_lb": 95, "eta_tb": 5, "m_xub": 22}  # of 121 points: where the paper's three curves lie apart


def residual_chart(refits: Sequence[Refit], materials: Materials, beams: Beams = None) -> Chart:
    """The paper's formulas over the whole range, against ours over their own."""
    short, wide = ([r for r in refits if r.form == form] for form in ("paper", "wide"))
    n = float(np.mean(short[0].ours["MPa"].n_range))
    ends = [fy for r in refits for fy in r.ours["MPa"].fy_range]
    curves = []
    for paper, widened in zip(short, wide, strict=True):
        families = (
            (f"Leu & Lee{common.for_their_constants(materials)}", paper.published["MPa"], (min(ends), max(ends))),
            ("refit, the paper's form", paper.ours["MPa"], paper.ours["MPa"].fy_range),
            ("refit, wide form", widened.ours["MPa"], widened.ours["MPa"].fy_range),
        )
        for series, (legend, fit, span) in enumerate(families):
            fy = np.linspace(*span, 121)
            error = 100 * (fit(fy, n) / exact_value(fit.quantity, fy, n, materials) - 1)
            label = f"${SYMBOLS[fit.quantity]}$" if series == 0 else None
            at = _LABEL_AT[fit.quantity]
            name, near = f"{fit.quantity} {legend}", (fy[at], error[at])
            curves.append(Curve(name, fy, error, "series", series, None, label, near, legend, Rank.MAJOR, True))
    errors = np.concatenate([curve.y for curve in curves])
    worst = [max(r.ours["MPa"].max_error for r in group) for group in (short, wide)]

    def locate(beam: Beam) -> Path:
        return beam.mean_fy, np.zeros(beam.shape)

    chart = Chart(
        name="fit-residuals",
        title="Errors of the balanced-point formulas",
        conditions=common.conditions(f"Three formulas in each family, at $n$ = {n:g}", materials),
        caption=f"The paper's form, refitted, stays within {worst[0]:.2%} for {ranges_text(short[0].ours['MPa'])}. "
        f"The wide form stays within {worst[1]:.2%} for {ranges_text(wide[0].ours['MPa'])}."
        + f" {OTHER_MODEL}"
        * (materials != DEFAULT_MATERIALS),
        x=Axis("fy_MPa", "Yield strength, $f_y$ (MPa)", min(ends), max(ends)),
        y=Axis("error_percent", "Error of the formula (%)", np.floor(errors.min() - 0.2), np.ceil(errors.max() + 0.2)),
        curves=tuple(curves),
        square=False,
    )
    return common.with_beams(chart, beams, locate)

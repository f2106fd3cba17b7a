"""The balanced point against a and n, with its fitted formulas: Leu & Lee's figures 7 and 9."""

from collections.abc import Sequence

import numpy as np

from torsion_solver import Beam, Fit, Materials, chart_position
from torsion_solver.fits import exact_value, published_fit

from ..figures.chart import Axis, Chart, Curve
from ..formulas import SYMBOLS
from . import common
from .common import SOURCE, Beams, Path


def balanced_chart(fits: Sequence[Fit], n: Sequence[float], materials: Materials, beams: Beams = None) -> Chart:
    """The quantities of `fits`: the two steel ratios, or the torque."""
    low, high = (value / materials.fy_per_a for value in fits[0].fy_range)
    a = np.linspace(min(0.3, low), max(0.8, high), 101)
    curves, ratios = [], common.several("n", n)
    for fit in fits:
        for series, ratio in enumerate(ratios):
            values = exact_value(fit.quantity, a * materials.fy_per_a, ratio, materials)
            label = f"${SYMBOLS[fit.quantity]}$" if series == (len(ratios) - 1) // 2 else None
            name, legend = f"{fit.quantity} n={ratio:g}", f"$n$ = {ratio:g}"
            curves.append(
                Curve(name, a, values, "series", series, None, label, (a[8], values[8]), legend, upright=True)
            )
        fy, ratio = np.linspace(*fit.fy_range, 41), fit.n_range[0]
        paper = published_fit(fit.quantity, fit.fy_range, fit.n_range, materials=materials)
        for series, (name, formula) in enumerate((("refitted", fit), ("paper's fit", paper))):
            legend = name + common.for_their_constants(materials) * series
            values = formula(fy, ratio)
            curves.append(
                Curve(f"{fit.quantity} {name}", fy / materials.fy_per_a, values, "fit", series, legend=legend)
            )

    def locate(beam: Beam) -> Path:
        position = chart_position(beam, materials)
        return position.a, getattr(position.balanced, fits[0].quantity)

    heights = np.concatenate([curve.y for curve in curves])
    limits = np.floor(heights.min() * 50 - 0.2) / 50, np.ceil(heights.max() * 50 + 0.2) / 50
    torque = fits[0].quantity == "m_xub"
    formulas = " and ".join(
        f"${SYMBOLS[fit.quantity]}$ = {fit.coefficients[0]:g}/({fit.coefficients[1]:g} + $f_y$)" for fit in fits
    )
    y_label = r"$\bar{M}_{xub} = T_b\,p_c/(f_c A_c^2)$" if torque else r"$\eta_{Lb}$ and $\eta_{tb}$"
    chart = Chart(
        name="balanced-torque" if torque else "balanced-steel",
        title="Balanced torsional strength" if torque else "Steel ratios at the balanced point",
        conditions=common.conditions(f"Lines are exact; the fits are for $n$ = {fits[0].n_range[0]:g}", materials),
        caption=f"The refit, drawn over its range, is {formulas}, with $f_y$ in MPa. "
        f"After {SOURCE}, Fig. {9 if torque else 7}.",
        x=Axis("a", rf"$a = \varepsilon_y/\varepsilon_{{cu}} = f_y$/({materials.fy_per_a:g} MPa)", a[0], a[-1]),
        y=Axis("m_xub" if torque else "eta", f"Balanced {'torque' if torque else 'steel'}, {y_label}", *limits),
        curves=tuple(curves),
        square=False,
    )
    return common.with_beams(chart, beams, locate)

"""The charts that a build draws."""

from collections.abc import Sequence

from ..figures.chart import Chart
from ..formulas import Refit
from ..settings import Settings
from . import balanced, contours, interactions, modes, residuals, responses, sheets, validation

SHEETS = "Design sheets"


def all_charts(settings: Settings, refits: Sequence[Refit]) -> dict[str, list[Chart]]:
    """The charts by the part of the book that holds them."""
    return {
        SHEETS: design_sheets(settings),
        "The nine charts of Leu & Lee": paper_charts(settings, refits),
        "Twist and combined actions": [
            responses.b1_curves(settings.materials),
            interactions.normalised_chart((1, 2, 3, 4)),
            interactions.worked_family(settings.materials),
        ],
        "Accuracy": [
            residuals.residual_chart(refits, settings.materials),
            *validation.bundled_charts(settings.materials),
        ],
    }


def paper_charts(settings: Settings, refits: Sequence[Refit]) -> list[Chart]:
    """Leu & Lee's nine, in their order."""
    s, materials = settings, settings.materials
    fits = [refit.ours["MPa"] for refit in refits if refit.form == "paper"]
    return [
        modes.section_modes(*s.section, s.section_fc, s.section_fy, materials),
        modes.eta_modes(s.chart_a, s.base_n, materials),
        modes.eta_modes(s.chart_a[0], s.chart_n, materials),
        modes.phi_modes(s.chart_a, s.base_n, s.phi_max, materials),
        modes.phi_modes(s.chart_a[0], s.chart_n, s.phi_max, materials),
        balanced.balanced_chart(fits[:2], s.chart_n, materials),
        contours.strength_chart(s.contour_a, s.base_n, s.phi_max, materials),
        balanced.balanced_chart(fits[2:], s.chart_n, materials),
        contours.angle_chart(s.chart_a[0], s.base_n, sheets.VIEWS[0], materials),
    ]


def design_sheets(settings: Settings) -> list[Chart]:
    return [
        sheets.sheet_chart(fy, settings.base_n, view, settings.materials)
        for fy in settings.grades
        for view in sheets.VIEWS
    ]

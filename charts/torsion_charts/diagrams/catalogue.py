"""The charts that a build draws."""

import operator
from collections.abc import Sequence
from typing import Any

from torsion_solver.parallel import Progress, run_tasks

from ..figures.chart import Chart
from ..formulas import Refit
from ..settings import Settings
from . import balanced, contours, corrections, interactions, modes, residuals, responses, sheets, thickness, validation

SHEETS, CORRECTIONS = "Design sheets", "Strong concrete and thick cover"


def all_charts(
    settings: Settings, refits: Sequence[Refit], workers: int = 1, progress: Progress | None = None
) -> dict[str, list[Chart]]:
    """The charts by the part of the book that holds them. Each is solved once, the slowest first."""
    materials = settings.materials
    tasks: list[tuple[Any, ...]] = [
        (validation.bundled_charts, materials),
        (interactions.worked_family, materials),
        (design_sheets, settings),
        (paper_charts, settings, refits),
        (thickness_charts, settings),
        (responses.b1_curves, materials),
    ]
    (*tests, before_and_after), family, design, nine, walls, curves = run_tasks(operator.call, tasks, workers, progress)
    return {
        CORRECTIONS: [corrections.concrete_chart(), corrections.cover_chart(), before_and_after],
        SHEETS: design,
        "Walls of hollow sections": walls,
        "The nine charts of Leu & Lee": nine,
        "Twist and combined actions": [curves, interactions.normalised_chart((1, 2, 3, 4)), family],
        "Accuracy": [residuals.residual_chart(refits, materials), *tests],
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


def thickness_charts(settings: Settings) -> list[Chart]:
    return [
        thickness.thickness_chart(fy, settings.base_n, thickness.VIEW, settings.materials) for fy in settings.grades
    ]

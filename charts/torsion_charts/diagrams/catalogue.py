"""The charts that a build draws, each known by name before it is solved."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

from torsion_solver import InputError, fit_balanced

from ..figures.chart import Chart
from ..formulas import refit
from ..settings import Settings
from . import balanced, contours, corrections, interactions, modes, residuals, responses, sheets, thickness, validation

SHEETS, CORRECTIONS, ACCURACY = "Design sheets", "Strong concrete and thick cover", "Accuracy"
RESIDUALS = "fit-residuals"


@dataclass(frozen=True)
class Entry:
    """Charts that are solved together."""

    part: str  # of the book
    names: tuple[str, ...]
    solve: Callable[[], Chart | Sequence[Chart]]
    slow: bool = False

    def charts(self) -> Sequence[Chart]:
        return [found] if isinstance(found := self.solve(), Chart) else found

    def size(self, settings: Settings) -> str:
        return settings.sheet_size if self.part == SHEETS else settings.size


def entries(s: Settings) -> list[Entry]:
    """In the order of the book."""
    materials, a, n = s.materials, s.chart_a, s.base_n
    walls, nine, twist = "Walls of hollow sections", "The nine charts of Leu & Lee", "Twist and combined actions"

    def entry(part: str, name: str, solve: Callable[..., Chart], *arguments: Any, slow: bool = False) -> Entry:
        return Entry(part, (name,), partial(solve, *arguments), slow)

    return [
        entry(CORRECTIONS, "correction-concrete", corrections.concrete_chart),
        entry(CORRECTIONS, "correction-cover", corrections.cover_chart),
        entry(CORRECTIONS, "validation-calibration", validation.calibration_chart, materials),
        *(
            entry(SHEETS, sheets.sheet_name(fy, view), sheets.sheet_chart, fy, n, view, materials)
            for fy in s.grades
            for view in sheets.VIEWS
        ),
        *(
            entry(walls, f"thickness-{fy:g}", thickness.thickness_chart, fy, n, thickness.VIEW, materials)
            for fy in s.grades
        ),
        entry(nine, "modes-section", modes.section_modes, *s.section, s.section_fc, s.section_fy, materials),
        entry(nine, "modes-eta-a", modes.eta_modes, a, n, materials),
        entry(nine, "modes-eta-n", modes.eta_modes, a[0], s.chart_n, materials),
        entry(nine, "modes-phi-a", modes.phi_modes, a, n, s.phi_max, materials),
        entry(nine, "modes-phi-n", modes.phi_modes, a[0], s.chart_n, s.phi_max, materials),
        entry(nine, "balanced-steel", _balanced, ("eta_lb", "eta_tb"), s),
        entry(nine, "strength-contours", contours.strength_chart, s.contour_a, n, s.phi_max, materials),
        entry(nine, "balanced-torque", _balanced, ("m_xub",), s),
        entry(nine, "strut-angle", contours.angle_chart, a[0], n, sheets.VIEWS[0], materials),
        entry(twist, "torque-twist", responses.b1_curves, materials, slow=True),
        entry(twist, "interaction-normalised", interactions.normalised_chart, (1, 2, 3, 4)),
        entry(twist, "interaction-family", interactions.worked_family, materials, slow=True),
        entry(ACCURACY, RESIDUALS, _residuals, s),
        Entry(
            ACCURACY,
            tuple(f"validation-{kind}" for kind in validation.KINDS[:-1]),
            partial(validation.bundled_charts, materials),
            slow=True,
        ),
    ]


def names_matching(patterns: Sequence[str], settings: Settings) -> list[str]:
    """A pattern is a chart's name, perhaps with * in it."""
    names = [name for entry in entries(settings) for name in entry.names]
    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in names):
            hint = " For another grade, give --grades." * pattern.startswith(("sheet-", "thickness-"))
            raise InputError(
                f"--only: there is no chart named {pattern[:60]!r}.{hint} The charts are {', '.join(names)}"
            )
    return [name for name in names if any(fnmatchcase(name, pattern) for pattern in patterns)]


def _balanced(quantities: Sequence[str], s: Settings) -> Chart:
    fits = [fit_balanced(name, s.fit_fy, s.fit_n, method=s.method, materials=s.materials) for name in quantities]
    return balanced.balanced_chart(fits, s.chart_n, s.materials)


def _residuals(settings: Settings) -> Chart:
    return residuals.residual_chart(refit(settings), settings.materials)

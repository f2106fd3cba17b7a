"""Every chart of a build as a function that returns its Axes."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, TypedDict, Unpack

from matplotlib.axes import Axes

from torsion_solver import Actions, Beam, InputError, Materials, fit_balanced, interaction, torque_twist
from torsion_solver.interacting import models_for
from torsion_solver.materials import DEFAULT_MATERIALS

from .diagrams import (
    balanced,
    contours,
    corrections,
    interactions,
    modes,
    residuals,
    responses,
    sheets,
    thickness,
    validation,
)
from .diagrams.common import Beams, single_beams, stating, warn_of_units
from .docstrings import with_shared_parameters
from .figures.chart import Chart
from .figures.layout import show
from .formulas import refit
from .results.curves import Traced, curve_models
from .settings import DEFAULT_FACTOR, DEFAULTS
from .specimens import B1, WORKED_SECTION
from .units import units_named
from .validation.bundled import bundled_tests
from .validation.comparison import compare

if TYPE_CHECKING:
    from .api import Source

Values = float | Sequence[float]


class Look(TypedDict, total=False):
    style: str
    size: str


def _show(chart: Chart, ax: Axes | None, look: Look, size: str = DEFAULTS.size) -> Axes:
    if unknown := set(look) - set(Look.__annotations__):
        raise InputError(f"a chart takes no argument named {min(unknown)}")
    return show(chart, ax, look.get("style", DEFAULTS.style), look.get("size", size))


@with_shared_parameters
def plot_section_modes(
    ax: Axes | None = None,
    *,
    width: float = DEFAULTS.section[0],
    depth: float = DEFAULTS.section[1],
    fc: float = DEFAULTS.section_fc,
    fy: float = DEFAULTS.section_fy,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """Failure modes on the ρL–ρt plane of one section.

    Parameters
    ----------
    width, depth
        In mm.
    fc
        Cylinder strength, in MPa.

    Examples
    --------
    >>> ax = plot_section_modes(width=300, depth=500, fc=30, fy=420)
    """
    chart = modes.section_modes(width, depth, fc, fy, materials, beams)
    warn_of_units(b=width, h=depth, fc=fc, fy=fy)
    return _show(chart, ax, look)


@with_shared_parameters
def plot_eta_modes(
    ax: Axes | None = None,
    *,
    a: Values = DEFAULTS.chart_a,
    n: Values = DEFAULTS.base_n,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """Failure modes on the ηL–ηt plane, for several a or several n.

    Parameters
    ----------
    a, n
        Yield over crushing strain, and long side over short side. Either may be a list.

    Examples
    --------
    >>> ax = plot_eta_modes(a=0.6, n=[1, 2, 3])
    """
    return _show(modes.eta_modes(a, n, materials, beams), ax, look)


@with_shared_parameters
def plot_failure_modes(
    ax: Axes | None = None,
    *,
    a: Values = DEFAULTS.chart_a,
    n: Values = DEFAULTS.base_n,
    phi_max: float = DEFAULTS.phi_max,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """The normalised failure-mode diagram on the φL–φt plane, for several a or several n.

    Parameters
    ----------
    a, n
        Yield over crushing strain, and long side over short side. Either may be a list.

    Examples
    --------
    >>> ax = plot_failure_modes(a=[0.4, 0.6], style="black", size="single")
    """
    return _show(modes.phi_modes(a, n, phi_max, materials, beams), ax, look)


@with_shared_parameters
def plot_balanced_steel(
    ax: Axes | None = None,
    *,
    n: Sequence[float] = DEFAULTS.chart_n,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """ηLb and ηtb against a, with the fitted curves. Beams are marked at their ηLb.

    Parameters
    ----------
    n
        The aspect ratios, a curve for each.

    Examples
    --------
    >>> ax = plot_balanced_steel(n=[1, 2])
    """
    return _show(_balanced(("eta_lb", "eta_tb"), n, materials, beams), ax, look)


@with_shared_parameters
def plot_balanced_torque(
    ax: Axes | None = None,
    *,
    n: Sequence[float] = DEFAULTS.chart_n,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """M̄xub against a, with the fitted curve.

    Parameters
    ----------
    n
        The aspect ratios, a curve for each.

    Examples
    --------
    >>> ax = plot_balanced_torque(n=[1, 2])
    """
    return _show(_balanced(("m_xub",), n, materials, beams), ax, look)


def _balanced(quantities: Sequence[str], n: Sequence[float], materials: Materials, beams: Beams) -> Chart:
    fits = [fit_balanced(name, DEFAULTS.fit_fy, DEFAULTS.fit_n, materials=materials) for name in quantities]
    return balanced.balanced_chart(fits, n, materials, beams)


@with_shared_parameters
def plot_strength_contours(
    ax: Axes | None = None,
    *,
    a: Values = DEFAULTS.contour_a,
    n: float = DEFAULTS.base_n,
    phi_max: float = DEFAULTS.phi_max,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """Contours of φs, with the boundaries, for one or several a.

    Examples
    --------
    >>> ax = plot_strength_contours(a=[0.4, 0.7], phi_max=2)
    """
    return _show(contours.strength_chart(a, n, phi_max, materials, beams), ax, look)


@with_shared_parameters
def plot_strut_angles(
    ax: Axes | None = None,
    *,
    a: float = DEFAULTS.chart_a[0],
    n: float = DEFAULTS.base_n,
    phi_max: float = sheets.VIEWS[0],
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """Contours of the strut angle, with the 31° and 59° limits.

    Examples
    --------
    >>> ax = plot_strut_angles(a=0.6, n=2)
    """
    return _show(contours.angle_chart(a, n, phi_max, materials, beams), ax, look)


@with_shared_parameters
def plot_design_sheet(
    ax: Axes | None = None,
    *,
    fy: float = 420.0,
    n: float = DEFAULTS.base_n,
    phi_max: float = sheets.VIEWS[0],
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """The design sheet of one steel grade. Its notes are printed at the default size, a full page.

    Examples
    --------
    >>> ax = plot_design_sheet(fy=460, n=2, phi_max=3)
    """
    chart = sheets.sheet_chart(fy, n, phi_max, materials, beams)
    warn_of_units(fy=fy)
    return _show(chart, ax, look, DEFAULTS.sheet_size)


@with_shared_parameters
def plot_thickness_ratio(
    ax: Axes | None = None,
    *,
    fy: float = 420.0,
    n: float = DEFAULTS.base_n,
    phi_max: float = thickness.VIEW,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """Contours of τ = td pc/Ac for one steel grade.

    Examples
    --------
    >>> ax = plot_thickness_ratio(fy=500)
    """
    chart = thickness.thickness_chart(fy, n, phi_max, materials, beams)
    warn_of_units(fy=fy)
    return _show(chart, ax, look)


@with_shared_parameters
def plot_concrete_correction(ax: Axes | None = None, *, beams: Beams = None, **look: Unpack[Look]) -> Axes:
    """The factor that stm-calibrated applies to the strength of the concrete.

    Examples
    --------
    >>> ax = plot_concrete_correction(size="slide")
    """
    return _show(corrections.concrete_chart(beams), ax, look)


@with_shared_parameters
def plot_cover_correction(ax: Axes | None = None, *, beams: Beams = None, **look: Unpack[Look]) -> Axes:
    """The cover that stm-calibrated takes off each face.

    Examples
    --------
    >>> ax = plot_cover_correction(style="black")
    """
    return _show(corrections.cover_chart(beams), ax, look)


@with_shared_parameters
def plot_fit_residuals(
    ax: Axes | None = None, *, beams: Beams = None, materials: Materials = DEFAULT_MATERIALS, **look: Unpack[Look]
) -> Axes:
    """Errors of the paper's balanced-point formulas and of the refitted ones. Beams are marked at their mean fy.

    Examples
    --------
    >>> ax = plot_fit_residuals(materials=Materials(softening="belarbi-hsu"))
    """
    refits = refit(replace(DEFAULTS, **vars(materials)))
    return _show(residuals.residual_chart(refits, materials, beams), ax, look)


@with_shared_parameters
def plot_torque_twist(
    ax: Axes | None = None,
    *,
    beams: Beams = None,
    model: str = "stm",
    actions: Actions | None = None,
    units: str = "si",
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """The torque–twist curve of each beam (by default Hsu's B1), by one model or by "all" that have a curve.

    Parameters
    ----------
    beams
        A `Beam`, or a mapping of names to beams: a curve for each, six at most.
    model
        As for `torque_twist`, or "all".
    actions
        Their proportions, in N and N·mm, for ca-stm.

    Examples
    --------
    >>> ax = plot_torque_twist(model="stm-calibrated", units="us")
    """
    found = [
        Traced(name, own, torque_twist(beam, own, actions, materials=materials))
        for name, beam in single_beams({"B1": B1} if beams is None else beams)
        for own in curve_models(model, {})
    ]
    return _show(stating(responses.curve_chart(found, units_named(units)), materials), ax, look)


@with_shared_parameters
def plot_validation(
    ax: Axes | None = None,
    *,
    against: str = "calculated",
    model: str = "stm",
    tests: "Source | None" = None,
    beams: Beams = None,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """A model against published tests, or your own.

    Parameters
    ----------
    against
        "calculated", "fc", "phi", "modes", "models" or "calibration".
    model
        Whose predictions the first three show.
    tests
        A schedule with measured torques; by default, the bundled tests.
    beams
        A `Beam`, or a mapping of names to beams. They are marked where a test would equal the prediction.

    Examples
    --------
    >>> ax = plot_validation(against="fc", model="stm-calibrated")
    """
    from .api import read_beams

    if against not in validation.KINDS:
        raise InputError(f"against must be one of {', '.join(validation.KINDS)}, not {against!r}")
    schedule = bundled_tests() if tests is None else read_beams(tests, "validate", "si", {})
    comparison = compare(schedule, {"models": "all", "calibration": "stm-calibrated"}.get(against, model), materials)
    return _show(validation.validation_chart(comparison, against, model, units_named("si"), beams), ax, look)


@with_shared_parameters
def plot_interaction(
    ax: Axes | None = None,
    *,
    beam: Beam = WORKED_SECTION,
    action: str = "moment",
    model: str = "all",
    loads: Mapping[str, Actions] | None = None,
    factor: float = DEFAULT_FACTOR,
    units: str = "si",
    materials: Materials = DEFAULT_MATERIALS,
    jobs: int | None = None,
    **look: Unpack[Look],
) -> Axes:
    """Torque against the "moment", "shear" or "axial" force of one section, with named load cases marked.

    Parameters
    ----------
    beam
        One rectangle, with its steel.
    action
        "moment", "shear" or "axial".
    model
        "space-truss", "ca-stm", or "all" that take the action.
    loads
        Names and their `Actions`, in N and N·mm, to mark. The factored strength is then drawn too. An axial force
        that they all share is held. A case with any other action is starred, and warned of.

    Examples
    --------
    >>> ax = plot_interaction(model="space-truss", loads={"ULS": Actions(torque=30e6, moment=60e6)})
    """
    system, models = units_named(units), models_for(action, model)
    cases, axial, partial = interactions.marked_cases(loads or {}, action)
    found = {name: interaction(beam, action, name, axial=axial, materials=materials, jobs=jobs) for name in models}
    held = f", $N$ = {system['force'].show(axial)}" if axial else ""
    if partial:
        warnings.warn(f"{', '.join(partial)}: {interactions.PARTIAL}; use check", stacklevel=2)
        held += f". Marked *: {interactions.PARTIAL}"
    chart = interactions.section_chart(beam, action, found, cases, factor, system, held)
    return _show(stating(chart, materials), ax, look)


@with_shared_parameters
def plot_normalised_interaction(
    ax: Axes | None = None, *, steel_ratios: Values = (1, 2, 3, 4), beams: Beams = None, **look: Unpack[Look]
) -> Axes:
    """T/T0 against M/M0 by the space truss. Beams are marked where they carry their greatest torque.

    Parameters
    ----------
    steel_ratios
        The yield force of the bottom bars over that of the top bars, a curve for each.

    Examples
    --------
    >>> ax = plot_normalised_interaction(steel_ratios=[1, 3])
    """
    return _show(interactions.normalised_chart(steel_ratios, beams), ax, look)


@with_shared_parameters
def plot_interaction_family(
    ax: Axes | None = None,
    *,
    beam: Beam = WORKED_SECTION,
    materials: Materials = DEFAULT_MATERIALS,
    **look: Unpack[Look],
) -> Axes:
    """T–M curves of one section by ca-stm, for several ratios of torque to shear.

    Parameters
    ----------
    beam
        One rectangle, with its steel.

    Examples
    --------
    >>> ax = plot_interaction_family(size="single")
    """
    return _show(interactions.worked_family(materials, beam), ax, look)

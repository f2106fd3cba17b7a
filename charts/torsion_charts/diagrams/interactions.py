"""Interaction diagrams."""

from collections.abc import Mapping, Sequence

import numpy as np

from torsion_solver import Actions, Beam, Interaction, Materials
from torsion_solver.arrays import Array
from torsion_solver.interacting import moment_family
from torsion_solver.models.space_truss import chord_forces, normalised_torque
from torsion_solver.verification.basis import check_factor

from ..figures.chart import Axis, Chart, Curve
from ..specimens import WORKED_SECTION
from ..units import SYSTEMS, Units
from . import common
from .common import Beams, Path

Case = tuple[str, float, float]  # its name, the other action and the torque
ACTION_NAMES = {
    "moment": ("M", "moment", "Bending moment, $M$"),
    "shear": ("V", "force", "Shear force, $V$"),
    "axial": ("N", "force", "Axial force, tension positive, $N$"),
}
PARTIAL = "it has other actions too, so it may fail even inside the line"
_SHEAR_SPANS = (np.inf, 1000, 500, 300)  # T/V in mm


def marked_cases(loads: Mapping[str, Actions], action: str) -> tuple[list[Case], float, list[str]]:
    """The cases; the axial force that they share, to be held; and those with actions that are not drawn."""
    values = {name: {key: float(np.asarray(own)) for key, own in vars(case).items()} for name, case in loads.items()}
    forces = {own["axial"] for own in values.values()}
    axial = forces.pop() if len(forces) == 1 and action != "axial" else 0.0
    drawn = {"torque", action, *["axial"] * bool(axial)}
    partial = [name for name, own in values.items() if any(own[key] for key in own.keys() - drawn)]
    return (
        [(f"{name}{'*' * (name in partial)}", own[action], own["torque"]) for name, own in values.items()],
        axial,
        list(map(str, partial)),
    )


def section_chart(
    beam: Beam,
    action: str,
    found: Mapping[str, Interaction],
    cases: Sequence[Case],
    factor: float,
    units: Units,
    held: str = "",
) -> Chart:
    """With load cases, the factored strength is drawn too: that is the line they must stay within."""
    check_factor(factor)
    symbol, kind, words = ACTION_NAMES[action]
    across, moment, curves = units[kind], units["moment"], []
    for series, (model, points) in enumerate(found.items()):
        x, y = points.action / across.size, points.torque / moment.size
        if np.isnan(y).all():
            continue
        near = _along(x, y, 0.7 - 0.4 * series)
        curves.append(Curve(model, x, y, "series", series, None, model, near, model))
        if cases:
            scale = 1 if action == "axial" else factor  # the axial force is held, not scaled
            label, near = f"× {factor:g}", _along(scale * x, factor * y, 0.3 + 0.4 * series)
            curves.append(
                Curve(
                    f"{model} factored",
                    scale * x,
                    factor * y,
                    "factored",
                    series,
                    None,
                    label,
                    near,
                    f"{model} {label}",
                )
            )
    names = [case[0] for case in cases]
    x, y = np.array([case[1] for case in cases]) / across.size, np.abs([case[2] for case in cases]) / moment.size
    x = np.abs(x) if action == "shear" else x
    xs, ys = np.concatenate([[0], x, *(c.x for c in curves)]), np.concatenate([y, *(c.y for c in curves)])
    low = -common.round_up(-1.02 * np.nanmin(xs)) if np.nanmin(xs) < 0 else 0
    chart = Chart(
        name=f"interaction-t{symbol.lower()}",
        title=f"Torque with {words.split(',')[0].lower()}",
        conditions=_section_text(beam, units) + held,
        x=Axis(
            f"{symbol}_{across.suffix}",
            f"{words} ({across.name})",
            low,
            common.round_up(1.02 * max(np.nanmax(xs), 1e-3)),
        ),
        y=Axis(f"T_{moment.suffix}", f"Torque, $T$ ({moment.name})", 0, common.round_up(1.08 * np.nanmax(ys))),
        curves=tuple(curves),
        square=False,
    )
    return common.with_points(chart, names, x, y, "load cases") if cases else chart


def normalised_chart(steel_ratios: float | Sequence[float], beams: Beams = None) -> Chart:
    ratios, curves = common.several("steel_ratios", steel_ratios), []
    for series, ratio in enumerate(ratios):
        corner, share = (1 - 1 / ratio) / 2, 1 - np.linspace(0, 1, 120) ** 2
        x = corner + np.concatenate([(-1 / ratio - corner) * share, (1 - corner) * share[-2::-1]])
        near = (corner + 0.15, float(normalised_torque(corner + 0.15, ratio)))
        curves.append(
            Curve("steel ratio", x, normalised_torque(x, ratio), "series", series, ratio, f"$r$ = {ratio:g}", near)
        )

    def locate(beam: Beam) -> Path:
        top, bottom = chord_forces(beam)
        return (1 - top / bottom) / 2, np.sqrt((1 + bottom / top) / 2)

    chart = Chart(
        name="interaction-normalised",
        title="Torsion with bending by the space truss",
        conditions="$r$ is the yield force of the bottom bars over that of the top bars",
        caption=r"$M_0 = 2 Z_u h$ and $T_0 = 2 F_0 \sqrt{4 Z_o A_t f_{yt}/(s\,u)}$, where $Z_o$ and $Z_u$ are the "
        "yield forces of one top and one bottom corner bar, and $F_0$, $u$ and $h$ run through those bars. "
        "Left of each peak the top bars yield; right of it, the bottom bars. After Lampert & Thürlimann (1971).",
        x=Axis("m_over_m0", "Bending moment, $M/M_0$", min(-1.0, -1 / min(ratios)) - 0.1, 1.1, 0.05),
        y=Axis("t_over_t0", "Torque, $T/T_0$", 0, np.ceil(5 * np.sqrt((1 + max(ratios)) / 2) + 0.3) / 5, 0.05),
        curves=tuple(curves),
        square=False,
    )
    return common.with_beams(chart, beams, locate)


def worked_family(materials: Materials, beam: Beam = WORKED_SECTION) -> Chart:
    curves = []
    family = moment_family(beam, [1 / span for span in _SHEAR_SPANS], 37, materials)
    for series, (span, points) in enumerate(zip(_SHEAR_SPANS, family, strict=True)):
        x, y = points.action / 1e6, points.torque / 1e6
        label = f"$T/V$ = {span / 1e3:g} m" if series else "no shear"
        curves.append(Curve(f"T/V={span:g} mm", x, y, "series", series, None, label, _along(x, y, 0.5), label))
    moments, torques = (np.concatenate([getattr(curve, axis) for curve in curves]) for axis in "xy")
    low, high = -common.round_up(-np.nanmin(moments)), common.round_up(np.nanmax(moments))
    return Chart(
        name="interaction-family",
        title="Torsion with bending and shear: a worked section",
        conditions=common.conditions(_section_text(beam, SYSTEMS["si"]), materials),
        caption="Peak strengths by the combined-action softened truss model, with the three actions growing in "
        "proportion. The model has no answer without torque, so the curves stop short of the axis.",
        x=Axis("M_kNm", "Bending moment, $M$ (kN·m)", low, high),
        y=Axis("T_kNm", "Torque, $T$ (kN·m)", 0, common.round_up(1.06 * np.nanmax(torques))),
        curves=tuple(curves),
        square=False,
    )


def _along(x: Array, y: Array, share: float) -> tuple[float, float]:
    place = np.nanargmin(np.abs(x - np.nanmin(x) - share * (np.nanmax(x) - np.nanmin(x))) + 0 * y)
    return x[place], y[place]


def _section_text(beam: Beam, units: Units) -> str:
    def show(value: Array, kind: str) -> str:
        return f"{float(f'{value.item() / units[kind].size:.4g}'):g} {units[kind].name}"

    sides = f"{show(beam.width, 'length').split()[0]} × {show(beam.depth, 'length')}"
    rate = show(beam.stirrup_area / beam.spacing, "area per length")
    return (
        f"{sides}, $f_c$ = {show(beam.fc, 'stress')}, $f_{{yL}}$ = {show(beam.fyl, 'stress')}, "
        f"$A_L$ = {show(beam.longitudinal_area, 'area')}, $A_t/s$ = {rate}"
    )

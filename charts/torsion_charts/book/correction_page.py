"""The book's page on strong concrete and thick cover: the two corrections, an example, and the tests."""

from dataclasses import replace

from torsion_solver import Beam, Materials, chart_position, solve_beam
from torsion_solver.beam import torque_scale
from torsion_solver.models.calibrated import FITTED, effective_beam, stm_calibrated

from ..diagrams.corrections import concrete_chart, cover_chart
from ..diagrams.validation import calibration_chart
from ..figures.column import Column
from ..figures.layout import framed
from ..settings import Settings
from ..specimens import COVERED_SECTION
from ..validation.headline import LEFT_OUT


def correction_page(column: Column, settings: Settings) -> None:
    column.size = 9
    column.paragraph(
        r"The sheets overestimate such beams. Read $f_{ce}$ and $\delta$, take $\delta$ off every face, and use the "
        "sheet with that smaller section, $f_{ce}$ and the same steel, to check or to design. A box's wall loses "
        r"$\delta$ too, and what is left must hold the shear-flow zone. Neither loss comes before the beam is well "
        rf"cracked, so raise a lower result to {FITTED.floor:g} $T_{{cr}}$, but never above the uncorrected strength. "
        r"For the real section, $T_{cr} = 0.415\sqrt{f_c}\,A_c \min(A_c/p_c, \mathrm{wall})$ in MPa and mm "
        "(33 MPa is 4790 psi)."
    )
    halves = [
        replace(column, left=column.left + k * (column.width / 2 + 1), width=column.width / 2 - 1) for k in (0, 1)
    ]
    for chart, half in zip((concrete_chart(), cover_chart()), halves, strict=True):
        framed(chart, half, 75, settings.style)
    column.y = halves[0].y + 1
    beam = COVERED_SECTION
    column.heading("An example")
    column.paragraph(
        f"A beam is {beam.width:g} × {beam.depth:g} mm with {beam.cover:g} mm of cover, $f_c$ = {beam.fc:g} MPa and "
        f"$f_y$ = {beam.fyl:g} MPa. It has $A_L$ = {beam.longitudinal_area:g} mm², and "
        f"$A_t$ = {beam.stirrup_area:g} mm² at $s$ = {beam.spacing:g} mm."
    )
    column.table(example_rows(beam, settings.materials), (62, 54, column.width - 116))
    column.heading("The tests before and after")
    framed(calibration_chart(settings.materials), column, 69, settings.style)
    column.paragraph(
        "The five constants were fitted to these tests, with the paper's concrete law. Refitted with each series left "
        f"out in turn, they give a COV of {LEFT_OUT.cov}. The result is still a mean strength: apply a factor.",
        after=0,
    )


def example_rows(beam: Beam, materials: Materials) -> list[tuple[str, ...]]:
    def steps(section: Beam) -> list[str]:
        at, torque = chart_position(section, materials), solve_beam(section, materials).torque
        balanced = at.balanced.m_xub * torque_scale(section)
        return [
            f"{section.width:.1f} × {section.depth:.1f} mm, {section.fc:.1f} MPa",
            f"{at.phi_l:.2f}, {at.phi_t:.2f}",
            f"{torque / balanced:.3f} × {balanced / 1e6:.1f} = {torque / 1e6:.1f} kN·m",
        ]

    result = stm_calibrated(beam, materials)
    names = (
        "Section and concrete",
        r"Enter at $\varphi_L$, $\varphi_t$",
        r"$\varphi_s \times \bar{M}_{xub}\,f_c A_c^2/p_c$",
    )
    corrected = rf"With $\delta$ = {result.details['lost_cover']:.1f} mm and $f_{{ce}}$"
    floor = f"{FITTED.floor:g} $T_{{cr}}$ = {result.details['floor_torque'] / 1e6:.1f} kN·m"
    return [
        ("Step", "Uncorrected", corrected),
        *zip(names, steps(beam), steps(effective_beam(beam)), strict=True),
        (f"Compare with {floor}", "", f"$T_n$ = {result.torque / 1e6:.1f} kN·m"),
    ]

"""The two corrections of stm-calibrated, to be read before a design sheet is entered."""

import numpy as np

from torsion_solver import Beam
from torsion_solver.arrays import filled
from torsion_solver.models.calibrated import FITTED, effective_fc, lost_cover

from ..figures.chart import Axis, Chart, Curve
from . import common
from .common import Beams, Path

CONCRETE_RULE = rf"$f_{{ce}} = f_c\,({FITTED.full_strength:g}/f_c)^{{{FITTED.power:g}}}$, at most $f_c$"
COVER_RULE = rf"$\delta = {FITTED.spalling_rate:g}\,(c - {FITTED.sound_cover:g}\,p_c)$, from 0 to $c$"
_PERIMETERS = (800, 1200, 1600, 2000, 2500, 3000, 4000)
_MOST_COVER = 70


def concrete_chart(beams: Beams = None) -> Chart:
    fc = np.union1d(np.linspace(10, 110, 201), FITTED.full_strength)
    chart = Chart(
        name="correction-concrete",
        title="Correction for strong concrete",
        conditions=f"{CONCRETE_RULE}; in MPa",
        caption="The struts of strong concrete gain less than its cylinder strength. Use $f_{ce}$ in place of $f_c$.",
        x=Axis("fc_MPa", "Cylinder strength, $f_c$ (MPa)", 10, 110, 2),
        y=Axis("fce_over_fc", "Factor, $f_{ce}/f_c$", 0.4, 1.1, 0.02),
        curves=(Curve("fce/fc", fc, effective_fc(fc) / fc),),
        square=False,
    )
    return common.with_beams(chart, beams, lambda beam: (beam.fc, effective_fc(beam.fc) / beam.fc))


def cover_chart(beams: Beams = None) -> Chart:
    curves = []
    for perimeter in _PERIMETERS:
        start = FITTED.sound_cover * perimeter
        # Each line ends where it meets the one on which all the cover is lost.
        cover = np.linspace(start, min(start * FITTED.spalling_rate / (FITTED.spalling_rate - 1), _MOST_COVER), 21)
        lost = lost_cover(cover, perimeter)
        curves.append(
            Curve(
                "pc_mm",
                cover,
                lost,
                "contour",
                0,
                perimeter,
                f"{perimeter}",
                (cover[10], lost[10]),
                "perimeter $p_c$ (mm)",
            )
        )
    whole = np.array([0, _MOST_COVER])
    curves.append(Curve("all", whole, whole, "boundary", label="all the cover", label_near=(10, 10)))

    def locate(beam: Beam) -> Path:
        return filled(beam.cover, 0), lost_cover(filled(beam.cover, 0), beam.perimeter)

    chart = Chart(
        name="correction-cover",
        title="Correction for thick cover",
        conditions=COVER_RULE,
        caption=r"Thick cover spalls. Take $\delta$ off every face, and off the wall of a box; the steel is unchanged.",
        x=Axis("cover_mm", "Clear cover, $c$ (mm)", 0, _MOST_COVER, 2),
        y=Axis("lost_mm", r"Cover lost, $\delta$ (mm)", 0, _MOST_COVER, 2),
        curves=tuple(curves),
        square=False,
    )
    return common.with_beams(chart, beams, locate)

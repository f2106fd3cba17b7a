"""Hsu's (1990) shear-flow zone method, which assumes that both steels yield. Brackets give his equations."""

import numpy as np

from .. import findings
from ..arrays import Array, take
from ..beam import Beam, centreline, thickness_scale, torque_scale
from ..materials import Materials
from ..results import Strength, failure_mode
from ..roots import find_roots


def angle_limits(beam: Beam, torque: Array, materials: Materials) -> tuple[Array, Array]:
    """The strut angles between which both steels yield: 12° + 33° k(εLy) and 78° - 33° k(εty)."""

    def reach(fy: Array) -> Array:
        room = np.maximum(0.27 - 45 * fy / materials.steel_modulus, 1e-9)
        return np.asarray(33 * torque / torque_scale(beam) / room)

    return 12 + reach(beam.fyl), 78 - reach(beam.fyt)


def hsu_1990(beam: Beam, materials: Materials) -> Strength:
    """T = 2 A0 sqrt(nL nt) [4], with td from [20, 24, 25]."""

    def excess(td: Array, rows: Array) -> Array:
        # With [24, 25], [20] becomes td³ p0 nL nt = A0 ((nL + nt)²/(0.8 fc))².
        part = take(beam, rows)
        area, perimeter, bars, stirrups = _forces(part, td)
        return np.asarray(
            td**3 * perimeter * bars * stirrups / (area * ((bars + stirrups) ** 2 / (0.8 * part.fc)) ** 2) - 1
        )

    # The smallest root lies before the first trial thickness that is too large.
    rows, scale = np.arange(beam.fc.size), thickness_scale(beam)
    high = np.full(rows.size, np.nan)
    with np.errstate(all="ignore"):
        for tau in np.linspace(0.1, 2, 39):
            open_rows = rows[np.isnan(high) & (tau * scale <= beam.short_side / 2)]
            trial = tau * scale[open_rows]
            high[open_rows] = np.where(excess(trial, open_rows) > 0, trial, np.nan)
    td = find_roots(excess, 0.0, high, rows.size)
    area, perimeter, bars, stirrups = _forces(beam, td)
    torque = 2 * area * np.sqrt(bars * stirrups)
    angle = np.degrees(np.arctan2(np.sqrt(stirrups), np.sqrt(bars)))
    least, most = angle_limits(beam, torque, materials)
    solved = ~np.isnan(td)
    return Strength(
        torque=torque,
        mode=failure_mode(angle > least, angle < most) * solved,
        strut_angle=angle,
        shear_flow_thickness=td,
        governs=np.where(solved, "yield of both steels (assumed)", "").astype(object),
        warnings={
            findings.HSU_NO_ROOT: ~solved,
            findings.HSU_ANGLE: (angle <= least) | (angle >= most),
        },
        details={
            "A0": area,
            "p0": perimeter,
            "nL": bars,
            "nt": stirrups,
            "zeta": (bars + stirrups) / (0.8 * beam.fc * td),
            "least_angle": least,
            "greatest_angle": most,
        },
    )


def _forces(beam: Beam, td: Array) -> tuple[Array, Array, Array, Array]:
    area, perimeter = centreline(beam, td)
    return area, perimeter, beam.longitudinal_area * beam.fyl / perimeter, beam.stirrup_area * beam.fyt / beam.spacing

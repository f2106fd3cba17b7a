"""The softened truss, corrected for strong concrete and thick cover. Unlike the other models, it is fitted to tests.

    fce = fc min(1, (33 MPa/fc)^0.58)
    lost = 1.8 (cover - 0.012 pc), from nothing to all of the clear cover, off every face
    T = the softened truss with fce and that smaller outline, and the same steel

Neither correction acts until the beam is well cracked, so T is at least 1.3 Tcr where the uncorrected truss is.
docs/models/stm-calibrated.md has the fit and its limits.
"""

from dataclasses import dataclass, replace

import numpy as np

from .. import details, findings
from ..arrays import Array, Values, filled
from ..beam import WALLS, Beam
from ..materials import Materials
from ..response import Response
from ..results import Strength
from .stm import solve_beam
from .stm_curve import stm_curve

NAME = "stm-calibrated"
THICKEST_TESTED_COVER = 0.026  # of pc
_THINNEST_WALL = 0.02  # of the real one: a cover that is thicker than the wall must still leave something to solve


@dataclass(frozen=True)
class Calibration:
    full_strength: float = 33.0  # MPa; concrete up to this counts in full
    power: float = 0.58
    sound_cover: float = 0.012  # of pc; cover up to this stays on
    spalling_rate: float = 1.8
    floor: float = 1.3  # of the cracking torque


FITTED = Calibration()


def effective_fc(fc: Values, calibration: Calibration = FITTED) -> Array:
    """fce, in MPa.

    >>> round(float(effective_fc(66.0)), 2)
    44.15
    """
    return np.asarray(fc * np.minimum(1, (calibration.full_strength / fc) ** calibration.power))


def lost_cover(cover: Values, perimeter: Values, calibration: Calibration = FITTED) -> Array:
    """The depth that is taken off every face.

    >>> round(float(lost_cover(40.0, 2000.0)), 1)
    28.8
    """
    return np.asarray(np.clip(calibration.spalling_rate * (cover - calibration.sound_cover * perimeter), 0, cover))


def effective_beam(beam: Beam, calibration: Calibration = FITTED) -> Beam:
    """A cover that is not given loses nothing."""
    lost = lost_cover(filled(beam.cover, 0), beam.perimeter, calibration)
    area, perimeter = details.inset(beam, lost)
    walls = {name: getattr(beam, name) for name in ("wall", *WALLS)}
    return replace(
        beam,
        width=beam.width - 2 * lost,
        depth=beam.depth - 2 * lost,
        area=area,
        perimeter=perimeter,
        fc=effective_fc(beam.fc, calibration),
        cover=beam.cover - lost,
        **{name: np.maximum(wall - lost, _THINNEST_WALL * wall) for name, wall in walls.items()},
    )


def floor_torque(beam: Beam, calibration: Calibration = FITTED) -> Array:
    return np.asarray(calibration.floor * details.cracking_torque(beam))


def stm_calibrated(beam: Beam, materials: Materials, calibration: Calibration = FITTED) -> Strength:
    """The mode, angle and thickness are the corrected truss's, unless the uncorrected one is the weaker."""
    effective, floor = effective_beam(beam, calibration), floor_torque(beam, calibration)
    whole = solve_beam(beam, materials)
    changed = np.any(effective.fc < beam.fc) or np.any(effective.area < beam.area)
    reduced = solve_beam(effective, materials) if changed else whole
    uncorrected = whole.torque <= np.maximum(reduced.torque, floor)
    held = ~uncorrected & (reduced.torque < floor)

    def chosen(name: str) -> Array:
        return np.asarray(np.where(uncorrected, getattr(whole, name), getattr(reduced, name)))

    return Strength(
        torque=np.where(held, floor, chosen("torque")),
        mode=chosen("mode"),
        strut_angle=chosen("strut_angle"),
        shear_flow_thickness=chosen("shear_flow_thickness"),
        governs=np.where(held, "the concrete, soon after cracking", chosen("governs")),
        warnings={
            findings.THIN_WALL: np.where(
                uncorrected, *(truss.warnings[findings.THIN_WALL] for truss in (whole, reduced))
            ),
            findings.NO_COVER: np.isnan(beam.cover),
            findings.UNTESTED_COVER: beam.cover > THICKEST_TESTED_COVER * beam.perimeter * (1 + 1e-9),
            findings.OTHER_CONSTANTS: np.full(beam.shape, materials != Materials()),
        },
        details={
            "effective_fc": effective.fc,
            "lost_cover": (beam.width - effective.width) / 2,
            "uncorrected_torque": whole.torque,
            "reduced_torque": reduced.torque,
            "floor_torque": floor,
        },
    )


def calibrated_curve(beam: Beam, materials: Materials) -> Response:
    """The curve of whichever truss gives the strength. At the floor, that is the uncorrected one, cut short."""
    result = stm_calibrated(beam, materials)
    torque, reduced = float(result.torque[0]), float(result.details["reduced_torque"][0])
    if torque == reduced:
        curve = stm_curve(effective_beam(beam), materials)
    else:
        curve = stm_curve(beam, materials, torque if torque < result.details["uncorrected_torque"][0] else None)
    return replace(curve, warnings=tuple(finding for finding, where in result.warnings.items() if where[0]))

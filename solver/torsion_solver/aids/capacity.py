"""What one section carries in pure torsion, for any longitudinal steel and stirrups."""

from dataclasses import dataclass, replace

import numpy as np

from .. import details
from ..actions import Loads
from ..arrays import Array
from ..beam import Beam
from ..codes.assessment import CONCRETE
from ..codes.basis import CodeBasis
from ..codes.registry import pure_torsion_strengths
from ..models.calibrated import NAME as CALIBRATED
from ..models.calibrated import stm_calibrated
from ..results import Mode, Strength
from ..truss.normalised import ANGLE_LIMITS
from ..verification.basis import Basis
from ..verification.verdict import verify
from .by_code import laid
from .steel import Steel
from .trials import with_steel


@dataclass(frozen=True, eq=False)
class Capacity:
    torque: Array  # factored, by the model or the code; zero where it has no answer
    passed: Array  # the most that a check would pass, which is less where a lower bound applies
    level: Array  # where more steel adds nothing
    mode: Array  # these three by the calibrated truss, unless the model is the plain one
    strut_angle: Array
    below_cracking: Array


def capacity(section: Beam, basis: Basis | CodeBasis, steel: Steel, area: Array, rate: Array) -> Capacity:
    """Where the size of the bars matters, it is the least favourable in `steel`."""
    thinnest, thickest = (with_steel(section, area, rate, diameters) for diameters in steel.extremes)
    shown = calibrated = stm_calibrated(thickest, basis.materials)
    torque = passed = calibrated.torque * (basis.factor if isinstance(basis, Basis) else 1)
    level = calibrated.torque == calibrated.details["floor_torque"]
    if isinstance(basis, CodeBasis):
        each = [pure_torsion_strengths(laid(beam), basis) for beam in (thinnest, thickest)]
        torque = passed = np.min([list(own.values()) for own in each], axis=(0, 1))
        limit = section_limit(section, basis, steel)
        level = torque >= limit * (1 - 1e-6)
    elif basis.model != CALIBRATED:
        none = np.zeros(area.shape)
        verdict = verify(thickest, Loads(none + 1, none, none, none, none, none), basis, jobs=1)
        torque, level = basis.factor * np.nan_to_num(verdict.result.torque), none > 0
        passed = np.fmin(torque, basis.factor * verdict.bound_torque)
        shown = verdict.result if basis.model == "stm" else calibrated
    below = shown.torque < details.cracking_torque(thickest)
    return Capacity(torque, passed, level, shown.mode, shown.strut_angle, below)


def section_limit(section: Beam, basis: CodeBasis, steel: Steel) -> float:
    ample = section.area * 10
    beams = (with_steel(section, ample, ample / section.perimeter, diameters) for diameters in steel.extremes)
    at = replace(basis, theta=basis.theta or 45.0)
    return min(float(pure_torsion_strengths(laid(beam), at)[CONCRETE][0]) for beam in beams)


def is_ductile(beam: Beam, truss: Strength) -> Array:
    """Both steels yield, after cracking, with the struts within their limits."""
    within = (truss.strut_angle >= ANGLE_LIMITS[0]) & (truss.strut_angle <= ANGLE_LIMITS[1])
    return np.asarray((truss.mode == Mode.I) & within & (truss.torque >= details.cracking_torque(beam)))

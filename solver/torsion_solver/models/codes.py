"""Nominal pure-torsion strength by two building codes, without safety factors, for comparison only."""

import numpy as np

from .. import details, findings
from ..arrays import Array
from ..beam import Beam, thickness_scale
from ..errors import InputError
from ..findings import Finding
from ..materials import Materials
from ..results import Strength


def aci318(beam: Beam, materials: Materials, theta: float = 45.0) -> Strength:
    """ACI 318-19, 22.7: Ao = 0.85 Aoh, with fy at most 420 MPa and sqrt(fc) at most 8.3 MPa."""
    tangent = _tangent("aci318", theta, 30, 60)
    enclosed, perimeter = details.inset(beam, details.stirrup_depth(beam))
    thickness = np.fmin(enclosed / perimeter, beam.wall)
    limits = _steel_limits(beam, 0.85 * enclosed, perimeter, tangent, most_fy=420)
    limits["concrete"] = 1.7 * enclosed * thickness * (0.17 + 0.66) * np.minimum(np.sqrt(beam.fc), 8.3)
    warnings = {
        findings.ACI_STEEL_CAP: np.maximum(beam.fyl, beam.fyt) > 420,
        findings.ACI_CONCRETE_CAP: beam.fc > 8.3**2,
    }
    warnings |= details.assumed(beam, "cover", "stirrup_diameter")
    return _least(limits, theta, np.full(beam.shape, np.nan), warnings, {"Aoh": enclosed, "ph": perimeter})


def ec2(beam: Beam, materials: Materials, theta: float = 45.0) -> Strength:
    """EN 1992-1-1:2004, 6.3.2."""
    tangent = _tangent("ec2", theta, 21.8, 45)
    thickness = np.fmin(np.maximum(thickness_scale(beam), 2 * details.bar_depth(beam)), beam.wall)
    thickness = np.minimum(thickness, beam.short_side / 2)
    enclosed, perimeter = details.inset(beam, thickness / 2)
    limits = _steel_limits(beam, enclosed, perimeter, tangent, most_fy=np.inf)
    efficiency = 0.6 * (1 - beam.fc / 250)
    limits["concrete"] = 2 * efficiency * beam.fc * enclosed * thickness * tangent / (1 + tangent**2)
    warnings = {findings.EC2_CONCRETE_RANGE: beam.fc > 90}
    warnings |= details.assumed(beam, "cover", "stirrup_diameter", "bar_diameter")
    return _least(limits, theta, thickness, warnings, {"Ak": enclosed, "uk": perimeter, "nu": efficiency})


def _tangent(code: str, theta: float, low: float, high: float) -> float:
    if not low <= theta <= high:
        raise InputError(f"{code} allows a strut angle from {low:g} to {high:g} degrees, not {theta:g}")
    return float(np.tan(np.radians(theta)))


def _steel_limits(beam: Beam, area: Array, perimeter: Array, tangent: float, most_fy: float) -> dict[str, Array]:
    return {
        "stirrups": 2 * area * beam.stirrup_area * np.minimum(beam.fyt, most_fy) / (beam.spacing * tangent),
        "longitudinal bars": 2 * area * beam.longitudinal_area * np.minimum(beam.fyl, most_fy) * tangent / perimeter,
    }


def _least(
    limits: dict[str, Array], theta: float, thickness: Array, warnings: dict[Finding, Array], more: dict[str, Array]
) -> Strength:
    torques = np.array(list(limits.values()))
    return Strength(
        torque=torques.min(axis=0),
        mode=np.zeros(thickness.shape, np.int8),
        strut_angle=np.full(thickness.shape, float(theta)),
        shear_flow_thickness=thickness,
        governs=np.array(list(limits), dtype=object)[torques.argmin(axis=0)],
        warnings=warnings,
        details=more | limits,
    )

"""Nominal pure-torsion strength by two building codes, without safety factors, for comparison only."""

import numpy as np

from .. import details, findings
from ..arrays import Array
from ..beam import Beam
from ..codes.aci318.edition import SI
from ..codes.aci318.torsion import torsion_stress
from ..codes.basis import Annex, check_angle
from ..codes.ec2.concrete import efficiency
from ..codes.ec2.torsion import effective_wall, strut_torque
from ..findings import Finding
from ..materials import Materials
from ..results import Strength


def aci318(beam: Beam, materials: Materials, theta: float = 45.0) -> Strength:
    """ACI 318-19, 22.7: Ao = 0.85 Aoh, with fy at most 420 MPa, and sqrt(fc) at most 8.3 MPa in Vc."""
    tangent = _tangent("aci318", theta)
    enclosed, perimeter = details.inset(beam, details.stirrup_depth(beam))
    limits = _steel_limits(beam, 0.85 * enclosed, perimeter, tangent, most_fy=SI.most_fy_in_shear)
    most_stress = SI.shear * SI.root(beam.fc, capped=True) + SI.struts * SI.root(beam.fc)
    limits["concrete"] = most_stress / torsion_stress(1.0, enclosed, perimeter, beam.wall)
    warnings = {
        findings.ACI_STEEL_CAP: np.maximum(beam.fyl, beam.fyt) > 420,
        findings.ACI_CONCRETE_CAP: beam.fc > 8.3**2,
    }
    warnings |= details.assumed(beam, "cover", "stirrup_diameter")
    return _least(limits, theta, np.full(beam.shape, np.nan), warnings, {"Aoh": enclosed, "ph": perimeter})


def ec2(beam: Beam, materials: Materials, theta: float = 45.0) -> Strength:
    """EN 1992-1-1:2004, 6.3.2."""
    tangent, thickness, nu = _tangent("ec2", theta), effective_wall(beam), efficiency(beam.fc)
    enclosed, perimeter = details.inset(beam, thickness / 2)
    limits = _steel_limits(beam, enclosed, perimeter, tangent, most_fy=np.inf)
    limits["concrete"] = strut_torque(nu * beam.fc, enclosed, thickness, 1 / tangent)
    warnings = {findings.EC2_CONCRETE_RANGE: beam.fc > 90}
    warnings |= details.assumed(beam, "cover", "stirrup_diameter", "bar_diameter")
    return _least(limits, theta, thickness, warnings, {"Ak": enclosed, "uk": perimeter, "nu": nu})


def _tangent(code: str, theta: float) -> float:
    check_angle(code, theta, Annex())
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

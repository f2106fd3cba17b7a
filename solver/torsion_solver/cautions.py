"""Warnings that hold whichever model gave the strength."""

import numpy as np

from . import details, findings
from .arrays import Array
from .beam import Beam
from .findings import Finding
from .materials import DEFAULT_MATERIALS
from .results import Strength
from .truss.normalised import ANGLE_LIMITS, chart_position

STRONG_CONCRETE = 50.0  # MPa
# What the 169 bundled tests span; for fy, those that state it.
TESTED = {
    "fc": (14, 110, " MPa"),
    "fy": (285, 600, " MPa"),
    "aspect ratio": (1, 8, ""),
    "steel index": (0.1, 5.1, ""),
}


def cautions(beam: Beam, result: Strength, pure_torsion: Array) -> dict[Finding, Array]:
    position, (flattest, steepest) = chart_position(beam, DEFAULT_MATERIALS), ANGLE_LIMITS
    thin = beam.wall * (1 + 1e-9) < result.shear_flow_thickness
    found = {finding: result.mode == mode for mode, finding in findings.NOT_YIELDING.items()} | {
        findings.STRUT_ANGLE.naming(span=f"{flattest:g}-{steepest:g}"): np.abs(result.strut_angle - 45) > steepest - 45,
        findings.BELOW_CRACKING: pure_torsion & (result.torque < details.cracking_torque(beam)),
        findings.WIDE_SPACING: beam.spacing > details.spacing_limit(beam) * details.ROUNDED,
        findings.THICK_COVER: beam.cover + details.stirrup_diameter(beam) > 0.75 * result.shear_flow_thickness,
        findings.THIN_WALL: thin | result.warnings.get(findings.THIN_WALL, False),
        findings.STRONG_CONCRETE: beam.fc > STRONG_CONCRETE,
        findings.UNTESTED_SHAPE: (beam.kind != "rectangle") | ~np.isnan(beam.wall),
        findings.OPEN_OUTLINE: beam.kind == "outline",
    }
    values = [beam.fc], [beam.fyl, beam.fyt], [beam.aspect_ratio], [position.phi_l, position.phi_t]
    for (name, (low, high, unit)), given in zip(TESTED.items(), values, strict=True):
        outside = (np.min(given, axis=0) < low) | (np.max(given, axis=0) > high)
        found[findings.UNTESTED[name].naming(span=f"{low:g}-{high:g}{unit}")] = outside
    return found

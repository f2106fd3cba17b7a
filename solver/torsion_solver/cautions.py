"""Warnings that hold whichever model gave the strength."""

import numpy as np

from . import details
from .arrays import Array
from .beam import Beam
from .materials import DEFAULT_MATERIALS
from .results import Mode, Strength
from .truss.normalised import ANGLE_LIMITS, chart_position

# What the 79 usable tests collected by Ju et al. (2020) span.
TESTED = {
    "fc": (14, 94, " MPa"),
    "fy": (285, 560, " MPa"),
    "aspect ratio": (1, 3.3, ""),
    "steel index": (0.25, 2.9, ""),
}
THIN_WALL = "wall thinner than the shear-flow zone"


def cautions(beam: Beam, result: Strength, pure_torsion: Array) -> dict[str, Array]:
    position, (flattest, steepest) = chart_position(beam, DEFAULT_MATERIALS), ANGLE_LIMITS
    found = {
        "mode II: the longitudinal bars do not yield": result.mode == Mode.II,
        "mode III: the stirrups do not yield": result.mode == Mode.III,
        "mode IV: neither steel yields, so failure is brittle": result.mode == Mode.IV,
        f"strut angle outside {flattest:g}-{steepest:g} degrees": np.abs(result.strut_angle - 45) > steepest - 45,
        "strength below the cracking torque": pure_torsion & (result.torque < details.cracking_torque(beam)),
        "stirrups too far apart: spacing over 300 mm or an eighth of their perimeter": (
            beam.spacing > details.spacing_limit(beam) * (1 + 1e-6)
        ),
        "thick cover: the stirrup lies deeper than 0.75 of the shear-flow zone": (
            beam.cover + details.stirrup_diameter(beam) > 0.75 * result.shear_flow_thickness
        ),
        THIN_WALL: (beam.wall * (1 + 1e-9) < result.shear_flow_thickness) | result.warnings.get(THIN_WALL, False),
        "fc above 50 MPa: truss models tend to overestimate": beam.fc > 50,
        "outside the tested range: not a solid rectangle": (beam.kind != "rectangle") | ~np.isnan(beam.wall),
    }
    values = [beam.fc], [beam.fyl, beam.fyt], [beam.aspect_ratio], [position.phi_l, position.phi_t]
    for (name, (low, high, unit)), given in zip(TESTED.items(), values, strict=True):
        outside = (np.min(given, axis=0) < low) | (np.max(given, axis=0) > high)
        found[f"{name} outside the tested range of {low:g}-{high:g}{unit}"] = outside
    return found

"""What the cracked concrete can bear, and the parts that the three models share."""

import numpy as np

from ... import details, findings
from ...arrays import Array
from ...beam import Beam
from ...materials import softening
from ...results import Strength, withheld

DETAILS = ("cover", "stirrup_diameter", "bar_diameter", "bar_spacing", "aggregate_size")
INTERLOCK, CRUSHING = "aggregate interlock", "crushing"


def crack_spacing(beam: Beam) -> Array:
    """sm [3]. The paper does not print the two spacings in it; they are the usual CEB expressions."""
    cover, bar, stirrup = details.cover(beam), details.bar_diameter(beam), details.stirrup_diameter(beam)
    along = 2 * (beam.long_side / 2 - cover - bar + details.bar_spacing(beam) / 10)
    along += 0.1 * bar * beam.area / beam.longitudinal_area
    across = 2 * (beam.short_side / 2 - cover - stirrup + beam.spacing / 10)
    across += 0.1 * stirrup * beam.short_side * beam.spacing / (2 * beam.stirrup_area)
    return np.asarray(np.sqrt(2) / (1 / along + 1 / across))


def interlock_capacity(beam: Beam, tensile_strain: Array) -> Array:
    """The shear stress that a crack can pass [1, 2]. Above 40 MPa cracks run through the aggregate."""
    aggregate = np.maximum(details.aggregate_size(beam) - np.where(beam.fc > 40, 0.16 * beam.fc, 0), 0)
    return np.asarray(0.18 * np.sqrt(beam.fc) / (0.31 + 24 * crack_spacing(beam) * tensile_strain / (aggregate + 16)))


def crushing_capacity(beam: Beam, principal_strain: Array) -> Array:
    """[5]."""
    return np.asarray(beam.fc * softening(principal_strain))


def within_scope(beam: Beam, result: Strength) -> Strength:
    result = withheld(result, beam.kind != "rectangle", findings.RECTANGLES_ONLY.naming(model="this model"))
    return withheld(result, beam.wall < result.shear_flow_thickness, findings.THICK_WALLS_ONLY)

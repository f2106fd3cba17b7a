"""The plastic space truss of Lampert & Thürlimann (1971). Brackets give their equation numbers.

All the steel yields and the concrete is not checked, so the result is an upper bound for heavy steel.
"""

from dataclasses import dataclass

import numpy as np

from .. import details, findings
from ..actions import Loads
from ..arrays import Array, Values
from ..beam import Beam, concrete_area, steel_by_face
from ..codes.ec2.concrete import efficiency
from ..findings import Finding
from ..materials import Materials, stress_block
from ..results import Strength, withheld
from ..truss.normalised import chart_position

TANGENT_LIMITS = (0.5, 2.0)  # [44]


def normalised_torque(moment_ratio: Values, steel_ratio: Values) -> Array:
    """T/T0 at M/M0 when the bottom steel is `steel_ratio` times the top: the lower of [24] and [25].

    >>> normalised_torque(np.array([0, 1 / 3, 1]), 3.0).round(3).tolist()
    [1.0, 1.414, 0.0]
    """
    return np.asarray(
        np.sqrt(np.maximum(np.minimum(steel_ratio * (1 - moment_ratio), 1 + steel_ratio * moment_ratio), 0))
    )


@dataclass(frozen=True, eq=False)
class Cage:
    """The rectangle through the corner bars."""

    width: Array
    depth: Array

    @classmethod
    def of(cls, beam: Beam) -> "Cage":
        return cls(beam.width - 2 * details.bar_depth(beam), beam.depth - 2 * details.bar_depth(beam))

    @property
    def area(self) -> Array:
        return np.asarray(self.width * self.depth)

    @property
    def perimeter(self) -> Array:
        return np.asarray(2 * (self.width + self.depth))


def chord_forces(beam: Beam, axial: Values = 0.0) -> tuple[Array, Array]:
    """What the top and the bottom bars can give beyond the axial force. Side bars count half to each."""
    top, bottom, sides = steel_by_face(beam)
    return (top + sides / 2) * beam.fyl - axial / 2, (bottom + sides / 2) * beam.fyl - axial / 2


def load_factor(chord: Array, twisting: Array, pull: Array) -> Array:
    """The k at which k² `twisting` + k `pull` is all that a chord can give, in a form free of cancellation."""
    root = np.sqrt(pull * pull + 4 * twisting * chord)
    return np.asarray(np.where(pull > 0, 2 * chord / (pull + root), (root - pull) / (2 * twisting)))


def space_truss(beam: Beam, materials: Materials, loads: Loads) -> Strength:
    """The torque at failure as T and M grow in proportion, with N held."""
    cage, stirrups, torque = Cage.of(beam), beam.stirrup_area * beam.fyt / beam.spacing, np.abs(loads.torque)
    with np.errstate(all="ignore"):
        # At load factor k, a chord needs k² `twisting` for the torque, and ± k `bending` for the moment.
        twisting, bending = (torque / (2 * cage.area)) ** 2 * cage.perimeter / (2 * stirrups), loads.moment / cage.depth
        top, bottom = chord_forces(beam, loads.axial)
        factors = np.array([load_factor(top, twisting, -bending), load_factor(bottom, twisting, bending)])
        limits = factors * torque
        failure = limits.min(axis=0)
        tangent = stirrups * 2 * cage.area / failure  # [35]
        chord = np.abs(bending) * factors.min(axis=0)
    thickness = effective_wall(beam, cage)
    stress = failure / (2 * cage.area * thickness)  # [41]
    squash = 0.85 * beam.fc * concrete_area(beam) + beam.longitudinal_area * beam.fyl
    result = Strength(
        torque=failure,
        mode=np.zeros(torque.size, np.int8),
        strut_angle=np.degrees(np.arctan(tangent)),
        shear_flow_thickness=thickness,
        governs=np.where(factors[0] < factors[1], "top bars and stirrups", "bottom bars and stirrups").astype(object),
        warnings=_warnings(beam, materials, loads, tangent, stress, chord),
        details={
            "F0": cage.area,
            "u": cage.perimeter,
            "h0": cage.depth,
            "top_force": top,
            "bottom_force": bottom,
            "stirrup_force": stirrups,
            "top_limit": limits[0],
            "bottom_limit": limits[1],
            "shear_stress": stress,
        },
    )
    result = withheld(result, -loads.axial > squash, findings.AXIAL_CRUSHES, torque=0.0)
    result = withheld(result, np.minimum(top, bottom) < 0, findings.AXIAL_YIELDS, torque=0.0)
    result = withheld(
        result,
        (beam.kind != "rectangle") | (np.minimum(cage.width, cage.depth) <= 0),
        findings.TRUSS_NO_CAGE,
    )
    return withheld(result, torque == 0, findings.TRUSS_NEEDS_TORQUE)


def _warnings(
    beam: Beam, materials: Materials, loads: Loads, tangent: Array, stress: Array, chord: Array
) -> dict[Finding, Array]:
    at = chart_position(beam, materials)
    # The paper gives no figure for the shear stress, so the diagonals [42] are held to the limit of EN 1992-1-1.
    diagonals = stress > efficiency(beam.fc) * beam.fc * np.sin(2 * np.arctan(tangent)) / 2
    return {
        findings.TRUSS_ANGLE: (tangent < TANGENT_LIMITS[0]) | (tangent > TANGENT_LIMITS[1]),
        findings.TRUSS_SPACING: beam.spacing > spacing_limit(beam) * details.ROUNDED,
        findings.TRUSS_STRESS: diagonals,
        findings.TRUSS_HEAVY_STEEL: (loads.moment == 0) & (at.phi_l > 1) | (at.phi_t > 1),
        findings.TRUSS_COMPRESSION: (loads.axial < 0) | (chord > balanced_force(beam, materials)),
    } | details.assumed(beam, "cover", "stirrup_diameter", "bar_diameter")


def balanced_force(beam: Beam, materials: Materials) -> Array:
    """In the compression zone of a section whose concrete crushes just as its bars yield."""
    depth = np.fmin(beam.depth / (1 + beam.fyl / materials.fy_per_a), beam.wall)
    return np.asarray(
        stress_block(materials.crushing_strain, 0.0, materials.peak_strain) * beam.fc * beam.width * depth
    )


def torque_under(beam: Beam, moment: Values, axial: Values) -> Array:
    """The torque at failure under a given M and N: [24] and [25] with dimensions. NaN if those alone are too much."""
    cage, (top, bottom) = Cage.of(beam), chord_forces(beam, axial)
    spare = np.minimum(top + moment / cage.depth, bottom - moment / cage.depth)
    spare = np.where(spare < -1e-9 * (top + bottom), np.nan, np.maximum(spare, 0))
    return np.asarray(
        2 * cage.area * np.sqrt(2 * spare * beam.stirrup_area * beam.fyt / (beam.spacing * cage.perimeter))
    )


def effective_wall(beam: Beam, cage: Cage) -> Array:
    """[40]."""
    return np.asarray(np.fmin(np.minimum(beam.short_side / 6, np.minimum(cage.width, cage.depth) / 5), beam.wall))


def spacing_limit(beam: Beam) -> Array:
    """[45]."""
    return np.asarray(np.minimum(beam.short_side / 2, 200))

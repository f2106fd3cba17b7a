"""The sixteen equations of the four-panel box. Tension is positive.

Panels are numbered left, top, right, bottom, along the first axis of every panel array. The unknowns, along the
first axis of `x`, are: the stirrup strain of each panel; its shear strain; the strain at the centre; the two
curvatures, each times half the section's size; td over the wall for each panel; and the load factor.
"""

from dataclasses import dataclass

import numpy as np

from ...actions import Loads
from ...arrays import Array, filled
from ...beam import WALLS, Beam, steel_by_face
from ...materials import Materials, softening, steel_stress, stress_block

STRAINS, STIRRUP, SHEAR, THICKNESS = slice(0, 11), slice(0, 4), slice(4, 8), slice(11, 15)
CENTRE, LATERAL, VERTICAL, LOAD = 8, 9, 10, 15
CRACKING_STRAIN, NO_TENSION_STRAIN, STEEL_LIMIT = 0.00014, 0.007, 0.05
AXIAL_REACHED = 0.15  # the load factor by which the axial force is fully applied; cracking is at about 1
_THINNEST = 0.05  # of the wall: td would collapse in a panel whose shear flow reverses
_SIDE = np.array([1.0, 1, -1, -1])[:, None, None]
_CORNERS = np.array([[1.0, -1, 1, -1], [1, 1, -1, -1]])[:, :, None, None]  # left or right, top or bottom


@dataclass(frozen=True, eq=False)
class Box:
    """Many cases, along the last axis of every array."""

    width: Array
    depth: Array
    walls: Array
    fc: Array
    fcr: Array
    fyl: Array
    fyt: Array
    stirrups: Array  # At/s
    panel_steel: Array  # at the centre of each panel
    corner_steel: Array
    unit: Array  # T, Vy, Vz, My and Mz at a load factor of 1
    axial: Array
    tied: Array  # whether left and right, and top and bottom, are alike by symmetry
    materials: Materials


def make_box(beam: Beam, loads: Loads, materials: Materials, steel_layout: str, tension_stiffening: bool) -> Box:
    b, h, total = beam.width, beam.depth, beam.longitudinal_area
    left, upper, right, lower = walls = np.array([filled(getattr(beam, name), beam.short_side / 2) for name in WALLS])
    fcr = 0.5 * np.sqrt(beam.fc) * (1 - (b - left - right) * (h - upper - lower) / (b * h))
    top, bottom, sides = steel_by_face(beam)
    at_bars = ~np.isnan(beam.top_area) & (steel_layout == "bars")
    shared = total / 4 + np.array([0 * top, top - bottom, 0 * top, bottom - top]) / 4
    panel_steel = np.where(at_bars, np.array([sides, 0 * sides, sides, 0 * sides]) / 2, shared)
    corner_steel = np.where(at_bars, np.array([top, top, bottom, bottom]) / 2, 0)

    # Reversing the torque and both shears reverses every shear flow, which changes nothing else.
    sign = np.sign(loads.torque)
    actions = np.array(
        [sign * loads.torque, sign * loads.shear, sign * loads.lateral_shear, loads.lateral_moment, loads.moment]
    )
    thickness = np.fmin(beam.wall, beam.short_side / 4)
    cracking = fcr * thickness * np.array([b * h, h, b, b * (h + b / 3) / 2, h * (b + h / 3) / 2])
    tied = [
        (loads.shear == 0) & (loads.lateral_moment == 0) & (left == right),
        (loads.lateral_shear == 0) & (loads.moment == 0) & (upper == lower) & (top == bottom),
    ]
    return Box(
        width=b,
        depth=h,
        walls=walls[:, None],
        fc=beam.fc,
        fcr=fcr * tension_stiffening,
        fyl=beam.fyl,
        fyt=beam.fyt,
        stirrups=beam.stirrup_area / beam.spacing,
        panel_steel=panel_steel[:, None],
        corner_steel=corner_steel[:, None],
        unit=actions / (np.abs(actions) / cracking).sum(axis=0),
        axial=loads.axial,
        tied=np.array(tied),
        materials=materials,
    )


@dataclass(frozen=True, eq=False)
class Panels:
    """The state for `x` of shape (16, trials, cases)."""

    residuals: Array  # the first fifteen equations; the last is the caller's control
    by_panel: Array  # each of MEASURES in each panel; it reaches 1 at its event
    b0: Array
    h0: Array
    twist: Array
    td: Array
    strain_l: Array
    principal: Array
    surface_strain: Array
    cos_squared: Array
    strut_stress: Array
    tension: Array
    flow: Array

    @property
    def measures(self) -> Array:
        return np.asarray(self.by_panel.max(axis=1))


MEASURES = ("cracking", "bars yield", "stirrups yield", "crushing", "steel limit")


def evaluate(box: Box, x: Array, held_thickness: Array | None = None) -> Panels:
    """With `held_thickness`, td is held there in place of following from the strains."""
    m, strain_t, shear, load = box.materials, x[STIRRUP], x[SHEAR], x[LOAD]
    td = x[THICKNESS] * box.walls
    b0, h0 = box.width - (td[0] + td[2]) / 2, box.depth - (td[1] + td[3]) / 2
    widths, area = np.array([h0, b0, h0, b0]), b0 * h0
    spans = np.array([b0, h0, b0, h0])
    lateral, vertical = x[LATERAL] * 2 / box.width, x[VERTICAL] * 2 / box.depth
    curvature_l = np.array([lateral, vertical, lateral, vertical])
    reach = curvature_l * spans / 2
    strain_l = x[CENTRE] + _SIDE * reach
    twist = (shear * widths).sum(axis=0) / (2 * area)

    diameter = np.hypot(strain_l - strain_t, shear) + 1e-300
    principal = (strain_l + strain_t + diameter) / 2
    cos2 = (principal - strain_l) / diameter
    sin2, sine = 1 - cos2, shear / diameter
    curvature_t = (strain_t - strain_t[[2, 3, 0, 1]]) / spans
    bending = np.abs(twist * sine - _SIDE * curvature_l * cos2 - curvature_t * sin2) * box.walls + 1e-300
    mean = np.maximum(diameter - principal, 0)
    half_fall = np.minimum(bending / 2, mean)
    surface = mean + half_fall
    free_thickness = np.maximum(np.minimum(2 * mean / bending, 1), _THINNEST)

    strut = (
        stress_block(surface, mean - half_fall, m.peak_strain)
        * softening(np.maximum(principal, 0), m.softening)
        * -box.fc
    )
    fading = np.maximum(NO_TENSION_STRAIN - principal, 0) / (NO_TENSION_STRAIN - CRACKING_STRAIN)
    tension = box.fcr * np.minimum(principal / CRACKING_STRAIN, fading * fading)
    corner_strain = x[CENTRE] + _CORNERS[0] * reach[0] + _CORNERS[1] * reach[1]
    corners = box.corner_steel * steel_stress(corner_strain, box.fyl, m.steel_modulus)
    force = (strut * cos2 + tension * sin2) * td * widths + box.panel_steel * steel_stress(
        strain_l, box.fyl, m.steel_modulus
    )

    torque, shear_y, shear_z, moment_y, moment_z = box.unit[:, None] * load
    flow = torque / (2 * area) + _SIDE * np.array([shear_y, shear_z, shear_y, shear_z]) / (2 * widths)
    axial = box.axial * np.minimum(load / AXIAL_REACHED, 1)
    residuals = np.empty((15, *load.shape))
    residuals[0:4] = (strut * sin2 + tension * cos2) * td + box.stirrups * steel_stress(
        strain_t, box.fyt, m.steel_modulus
    )
    residuals[4:8] = (tension - strut) * td * sine / 2 - flow
    residuals[8] = (force.sum(axis=0) + corners.sum(axis=0) - axial) / (2 * (b0 + h0))
    residuals[9] = ((force[2] - force[0] - (_CORNERS[0] * corners).sum(axis=0)) / 2 - moment_y / b0) / h0
    residuals[10] = ((force[3] - force[1] - (_CORNERS[1] * corners).sum(axis=0)) / 2 - moment_z / h0) / b0
    residuals[:11] /= np.sqrt(box.fc) * box.walls.min(axis=0) * 0.2 * np.abs(load[0])  # about the shear flow
    residuals[11:] = x[THICKNESS] - (free_thickness if held_thickness is None else held_thickness)

    bars = np.maximum(strain_l * (box.panel_steel > 0), corner_strain * (box.corner_steel > 0))
    measures = np.array(
        [
            principal / CRACKING_STRAIN,
            bars * (m.steel_modulus / box.fyl),
            strain_t * (m.steel_modulus / box.fyt),
            surface / m.crushing_strain,
            np.maximum(bars, strain_t) / STEEL_LIMIT,
        ]
    )
    return Panels(residuals, measures, b0, h0, twist, td, strain_l, principal, surface, cos2, strut, tension, flow)

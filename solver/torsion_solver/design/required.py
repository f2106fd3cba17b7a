"""The steel that a torque needs, before bars are chosen."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..actions import Loads
from ..arrays import Array, take
from ..beam import Beam, centreline, thickness_scale, torque_scale
from ..geometry import area_ratio, perimeter_ratio, shape_factor
from ..materials import Materials, softening, stress_block
from ..models.calibrated import effective_beam, floor_torque
from ..models.hsu_1990 import angle_limits
from ..roots import find_roots
from ..truss.closed_forms import from_strains
from ..truss.normalised import ANGLE_LIMITS

_TRIALS, _ZOOMS = 15, 3


@dataclass(frozen=True, kw_only=True, eq=False)
class Required:
    """The steel is NaN where the section is too small."""

    longitudinal_area: Array
    stirrup_rate: Array  # At/s
    strut_angle: Array
    shear_flow_thickness: Array
    most_torque: Array  # nominal, that this method can design the section for
    details: dict[str, Array] = field(default_factory=dict)


def stm_steel(beam: Beam, loads: Loads, angle: float | None, materials: Materials) -> Required:
    """The least Al + At pc/s that carries the torque in mode I, within the angle limits or at `angle`."""
    rows, (low, high) = np.arange(beam.fc.size), ANGLE_LIMITS if angle is None else (angle, angle)
    # A section carries most at about the angle where both steels yield together.
    mean = materials.crushing_strain * materials.steel_modulus / 2
    best = np.clip(np.degrees(np.arctan(np.sqrt((beam.fyl + mean) / (beam.fyt + mean)))), low, high)
    trials = np.linspace(-1, 1, _TRIALS if angle is None else 1)
    reach, most = high - low, np.zeros(rows.size)
    for _ in range(_ZOOMS if angle is None else 1):
        angles = np.clip(best[:, None] + reach * trials, low, high)
        repeated = np.repeat(rows, trials.size)
        steel = _at_angle(take(beam, repeated), np.abs(loads.torque[repeated]), angles.ravel(), materials)
        volume = steel.longitudinal_area + steel.stirrup_rate * beam.perimeter[repeated]
        chosen = rows * trials.size + np.nan_to_num(volume, nan=np.inf).reshape(angles.shape).argmin(axis=1)
        best = np.where(np.isnan(volume[chosen]), best, angles.ravel()[chosen])
        most = np.maximum(most, steel.most_torque.reshape(angles.shape).max(axis=1))
        reach *= 2 / (_TRIALS - 1)
    return replace(take(steel, chosen), most_torque=most)


def calibrated_steel(beam: Beam, loads: Loads, angle: float | None, materials: Materials) -> Required:
    """That of the corrected section; or, for a torque below the calibration's floor, of the uncorrected one."""
    whole, reduced = (stm_steel(section, loads, angle, materials) for section in (beam, effective_beam(beam)))
    light = np.abs(loads.torque) <= floor_torque(beam)
    steel: dict[str, Any] = {
        name: np.where(light, getattr(whole, name), getattr(reduced, name))
        for name in ("longitudinal_area", "stirrup_rate", "strut_angle", "shear_flow_thickness")
    }
    return Required(
        **steel, most_torque=np.minimum(whole.most_torque, np.maximum(reduced.most_torque, floor_torque(beam)))
    )


def _at_angle(beam: Beam, torque: Array, angle: Array, materials: Materials) -> Required:
    mean, g = materials.crushing_strain / 2, shape_factor(beam.aspect_ratio)
    yield_l, yield_t = beam.fyl / materials.steel_modulus, beam.fyt / materials.steel_modulus
    spread, target = np.tan(np.radians(angle)) ** 2, torque / torque_scale(beam)
    # εt + εd at which the last steel yields. Beyond it lies mode I, where more strain means less torque.
    least = np.maximum(yield_t + mean, (yield_l + mean) / spread) * (1 + 1e-7)

    def truss(log_excess: Array, rows: Array | slice) -> tuple[Array, Array, Array, Array]:
        stretch = least[rows] * np.exp(log_excess)
        t = from_strains(
            spread[rows] * stretch - mean, stretch - mean, yield_l[rows], yield_t[rows], g[rows], materials
        )
        return t.torque, t.eta_l, t.eta_t, t.tau

    root = find_roots(lambda x, rows: truss(x, rows)[0] / target[rows] - 1, 0, 40, target.size, 1e-12)
    _, eta_l, eta_t, tau = truss(root, slice(None))
    most, _, _, thickest = truss(np.zeros(target.size), slice(None))
    wall = beam.wall / thickness_scale(beam)
    if (thin := np.flatnonzero(wall < thickest)).size:
        needs = _in_thin_wall(target[thin], wall[thin], spread[thin], yield_l[thin], yield_t[thin], g[thin], materials)
        most[thin] = np.minimum(most[thin], needs[0])
        # A box is given the lesser of its two strengths, so it needs the greater of the two amounts of steel.
        governs = (tau[thin] > wall[thin]) & ((needs[2] > eta_t[thin]) | (target[thin] > most[thin]))
        for values, walled in (eta_l, needs[1]), (eta_t, needs[2]), (tau, wall[thin]):
            values[thin[governs]] = walled[governs]
    possible = np.where((target <= most) & ~np.isnan(eta_l), 1, np.nan)
    return Required(
        longitudinal_area=possible * eta_l * beam.area * beam.fc / beam.fyl,
        stirrup_rate=possible * eta_t * beam.area * beam.fc / (beam.perimeter * beam.fyt),
        strut_angle=possible * angle,
        shear_flow_thickness=possible * tau * thickness_scale(beam),
        most_torque=most * torque_scale(beam),
    )


def _in_thin_wall(
    target: Array, tau: Array, spread: Array, yield_l: Array, yield_t: Array, g: Array, materials: Materials
) -> tuple[Array, Array, Array]:
    """The most M̄ in mode I, and the ηL and ηt for `target`, when the zone fills the wall.

    The thickness and the angle fix both stretches (see truss/equations.py), which leaves the inner strain.
    """
    outer, area, perimeter = materials.crushing_strain, area_ratio(tau, g), perimeter_ratio(tau, g)
    v = (1 + 1 / spread) * area / (tau * perimeter)
    u, sine = spread * v, 2 * np.sqrt(spread) / (1 + spread)

    # The inner strain at which the last steel still yields.
    inner = np.minimum(*((outer * (s - 1) - 2 * y) / (s + 1) for s, y in ((u, yield_l), (v, yield_t)))) * (1 - 1e-7)
    beta = softening((u + v) * (outer - inner) / 2 - (outer + inner) / 2, materials.softening)
    most = stress_block(outer, inner, materials.peak_strain) * beta * tau * area * sine
    shear_flow = np.where(target <= most, target / (2 * area), np.nan)
    # Both steels yield, so equilibrium alone gives them.
    return most, shear_flow * perimeter / np.sqrt(spread), shear_flow * np.sqrt(spread)


def hsu_steel(beam: Beam, loads: Loads, angle: float | None, materials: Materials) -> Required:
    """Hsu's (1990) design method: td = 4 T/(Ac fc) [36], A0 = Ac - pc td/2 [37], at 45° where his limits allow."""
    torque, (low, high) = np.abs(loads.torque), ANGLE_LIMITS if angle is None else (angle, angle)
    least, greatest = angle_limits(beam, torque, materials)
    # The limits close in linearly as the torque grows.
    rise, fall = (least - 12) / torque, (78 - greatest) / torque
    most = np.minimum.reduce([66 / (rise + fall), (high - 12) / rise, (78 - low) / fall])
    most = np.fmin(most, beam.wall * beam.area * beam.fc / 4)
    td = np.where(torque <= most, 4 * torque / (beam.area * beam.fc), np.nan)
    alpha = np.clip(45, np.maximum(least, low), np.minimum(greatest, high)) + 0 * td
    area, perimeter, tangent = beam.area - beam.perimeter * td / 2, centreline(beam, td)[1], np.tan(np.radians(alpha))
    return Required(
        longitudinal_area=torque * perimeter / (2 * area * beam.fyl * tangent),
        stirrup_rate=torque * tangent / (2 * area * beam.fyt),
        strut_angle=alpha,
        shear_flow_thickness=td,
        most_torque=most,
        details={"A0": area, "p0": perimeter, "least_angle": least},
    )

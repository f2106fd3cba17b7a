"""The simple strength model: the torque at which aggregate interlock or the struts give way."""

import numpy as np

from ... import details, findings
from ...arrays import Array, take
from ...beam import Beam, centreline, thickness_scale, torque_scale
from ...materials import Materials
from ...results import Strength, failure_mode
from ...roots import find_roots
from . import capacity


def ju_simple(beam: Beam, materials: Materials) -> Strength:
    rho_l = beam.longitudinal_area / beam.area
    rho_t = beam.stirrup_area * details.inset(beam, details.stirrup_depth(beam))[1] / (beam.spacing * beam.area)
    td = thickness_scale(beam) * np.minimum(10.6 * ((rho_l + rho_t) / beam.fc) ** 0.42, 0.75)  # [8]
    ratio = np.minimum(rho_t * beam.fyt / (rho_l * beam.fyl), 2.4)
    angle = 36 + 12 * ratio - 2.5 * ratio**2  # [9]

    def excess(share: Array, rows: Array) -> Array:
        state = _state(take(beam, rows), share * torque_scale(beam)[rows], td[rows], angle[rows], materials)
        return np.asarray(np.maximum(state["tau"] / state["tau_cap"], state["sigma"] / state["sigma_cap"]) - 1)

    torque = find_roots(excess, 0, 2, td.size) * torque_scale(beam)  # both demands grow with the torque
    state = _state(beam, torque, td, angle, materials)
    slips = state["tau"] / state["tau_cap"] > state["sigma"] / state["sigma_cap"]
    result = Strength(
        torque=torque,
        mode=failure_mode(state["fl"] >= beam.fyl, state["ft"] >= beam.fyt),
        strut_angle=angle,
        shear_flow_thickness=td,
        governs=np.where(slips, capacity.INTERLOCK, capacity.CRUSHING).astype(object),
        warnings={findings.JU_OVERPREDICTS: np.ones(td.size, bool)} | details.assumed(beam, *capacity.DETAILS),
        details={"rho_l": rho_l, "rho_t": rho_t, "sm": capacity.crack_spacing(beam), **state},
    )
    return capacity.within_scope(beam, result)


def _state(beam: Beam, torque: Array, td: Array, angle: Array, materials: Materials) -> dict[str, Array]:
    area, perimeter = centreline(beam, td)
    flow, tangent, deviation = torque / (2 * area), np.tan(np.radians(angle)), np.radians(45 - angle)
    strut = flow * (tangent + 1 / tangent) / td  # [21]
    fl = flow * perimeter / (tangent * beam.longitudinal_area)  # [10]
    ft = flow * beam.spacing * tangent / beam.stirrup_area  # [22]

    def strain(stress: Array, fy: Array) -> Array:
        """Hardening at a hundredth of Es [12]."""
        return np.asarray((stress + 99 * np.maximum(stress - fy, 0)) / materials.steel_modulus)

    principal = strain(fl, beam.fyl) + strain(ft, beam.fyt)  # [20]
    return {
        "fl": fl,
        "ft": ft,
        "er": principal,
        "sigma": strut,
        "sigma_cap": capacity.crushing_capacity(beam, principal),
        "tau": np.abs(strut * np.sin(2 * deviation) / 2),  # [23]
        "tau_cap": capacity.interlock_capacity(beam, principal * np.cos(deviation) ** 2),  # [25]
    }

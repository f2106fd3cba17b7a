"""The softened truss model for real beams (Leu & Lee 2000, general procedure)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, broadcast, checked, map_arrays, reshaped
from ..beam import Beam, require_steel, thickness_scale, torque_scale
from ..errors import InputError
from ..findings import THIN_WALL
from ..geometry import shape_factor
from ..materials import DEFAULT_MATERIALS, Materials
from ..results import Mode, Strength, yield_named
from ..truss.equations import Problem
from ..truss.solve import solve_hollow


@dataclass(frozen=True, kw_only=True, eq=False)
class TrussStrength(Strength):
    twist: Array  # rad/mm
    softening: Array
    longitudinal_strain: Array
    stirrup_strain: Array
    inner_strain: Array  # on the inner face of the zone: zero unless a wall cuts it short


def solve_beam(
    beam: Beam, materials: Materials = DEFAULT_MATERIALS, *, surface_strain: ArrayLike | None = None
) -> TrussStrength:
    """The softened truss in full, without the cautions that `strength` adds.

    Parameters
    ----------
    beam
        One or many, with their steel.
    materials
        The model's constants; by default, Leu & Lee's.
    surface_strain
        Of the concrete, for a state before failure; by default, the crushing strain.

    Returns
    -------
    Strength
        It also has `twist` in rad/mm, `softening`, `longitudinal_strain`, `stirrup_strain` and `inner_strain`.

    Examples
    --------
    >>> b1 = Beam.rectangle(254, 381, fc=27.58, fyl=313.71, fyt=341.29,
    ...                     longitudinal_area=506.7, stirrup_area=71.26, spacing=152.4)
    >>> round(float(solve_beam(b1).torque) / 1e6, 2)
    22.27
    """
    require_steel(beam)
    strain = checked("surface_strain", materials.crushing_strain if surface_strain is None else surface_strain)
    if np.any(strain > materials.crushing_strain):
        raise InputError(f"surface_strain must be at most the crushing strain, {materials.crushing_strain:g}")
    strain = broadcast(beam=np.asarray(beam.area), surface_strain=strain)["surface_strain"]
    flat = map_arrays(beam, lambda values: np.broadcast_to(values, strain.shape).ravel())
    yields = flat.fyl / materials.steel_modulus, flat.fyt / materials.steel_modulus
    g, length = shape_factor(flat.aspect_ratio), thickness_scale(flat)
    problem = Problem(flat.eta_l, flat.eta_t, *yields, g, strain.ravel(), materials)
    state, thin = solve_hollow(problem, flat.wall / length)
    result = TrussStrength(
        torque=state.torque * torque_scale(flat),
        mode=state.mode,
        strut_angle=state.strut_angle,
        shear_flow_thickness=state.tau * length,
        governs=yield_named(np.where(state.mode == Mode.I, "yield of both steels", "crushing"), state.mode),
        warnings={THIN_WALL: thin},
        twist=state.twist / length,
        softening=state.softening,
        longitudinal_strain=state.strain_l,
        stirrup_strain=state.strain_t,
        inner_strain=np.asarray(state.inner_strain),
    )
    return reshaped(result, strain.shape)

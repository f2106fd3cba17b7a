"""The torque–twist curve of the softened truss. It has no tension in the concrete, so it starts out cracked."""

import numpy as np

from .. import response
from ..arrays import Array, take
from ..beam import Beam
from ..materials import Materials
from ..response import Response, first_crossing, highest
from .stm import TrussStrength, solve_beam


def stm_curve(beam: Beam, materials: Materials, until: float | None = None) -> Response:
    """For a flat array of one beam, to crushing or `until` some torque. All the steps are solved together."""
    steps = materials.crushing_strain * np.linspace(0, 1, 141)[1:] ** 1.5

    def at(strains: Array) -> TrussStrength:
        return solve_beam(take(beam, 0), materials, surface_strain=strains)

    def yield_point(name: str, fy: Array) -> Array:
        def excess(strains: Array, _: object = None) -> Array:
            return np.asarray(getattr(at(strains), name) * materials.steel_modulus / fy[0] - 1)

        return first_crossing(excess, steps, excess(steps)[None])

    torques, end = at(steps).torque[None], steps[-1:]
    if until is not None:
        end = first_crossing(lambda strains, _: at(strains).torque - until, steps, torques - until)
    events = {
        response.BARS_YIELD: yield_point("longitudinal_strain", beam.fyl),
        response.STIRRUPS_YIELD: yield_point("stirrup_strain", beam.fyt),
        response.PEAK: highest(lambda strains, _: at(strains).torque, steps, torques) if until is None else end,
        response.FAILURE: end,
    }
    strains, places = response.with_events(steps, {name: float(strain[0]) for name, strain in events.items()})
    state = at(strains)
    return Response(
        twist=state.twist,
        torque=state.torque,
        events=places,
        details={
            "surface_strain": strains,
            "longitudinal_strain": state.longitudinal_strain,
            "stirrup_strain": state.stirrup_strain,
            "alpha_deg": state.strut_angle,
            "td": state.shear_flow_thickness,
        },
        warnings=tuple(text for text, where in state.warnings.items() if where.any()),
    )

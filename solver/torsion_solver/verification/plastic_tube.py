"""What the steel of a cracked rectangle carries under all six actions, by the equilibrium of a plastic truss.

A wall of width w with a shear flow q needs a longitudinal force q² w/nt, where nt = At fyt/s. Each face's bars supply
that for their own wall and half of it for each neighbour, and take the moment at their real lever arm. No strut is
flatter than cot α = 2.5, as in EN 1992-1-1. The concrete is not checked. Every demand grows with the torque.
"""

import numpy as np

from .. import flexure
from ..actions import Loads
from ..arrays import Array, filled
from ..beam import Beam
from ..models.space_truss import Cage, chord_forces, load_factor

_FLATTEST = 2.5


def plastic_torque(beam: Beam, loads: Loads, zone: Array, modulus: float) -> Array:
    return np.asarray(np.abs(loads.torque) * plastic_factor(beam, loads, zone, modulus))


def plastic_factor(beam: Beam, loads: Loads, zone: Array, modulus: float) -> Array:
    """By how much the actions can grow in proportion, with N held. The torque flows in a zone of this thickness."""
    cage, stirrups = Cage.of(beam), beam.stirrup_area * beam.fyt / beam.spacing
    width, depth = beam.width - filled(zone, 0), beam.depth - filled(zone, 0)
    top, bottom = chord_forces(beam, loads.axial)
    with np.errstate(all="ignore"):
        flow = np.abs(loads.torque) / (2 * width * depth)
        in_web, in_flange = np.abs(loads.shear) / (2 * cage.depth), np.abs(loads.lateral_shear) / (2 * cage.width)
        # The wall in which shear adds to torsion, and the mean of that wall and the one opposite.
        web, flange = (flow + in_web) ** 2 * depth / stirrups, (flow + in_flange) ** 2 * width / stirrups
        webs, flanges = (flow**2 + in_web**2) * depth / stirrups, (flow**2 + in_flange**2) * width / stirrups
        factors = [_FLATTEST * stirrups / (flow + np.maximum(in_web, in_flange))]
        for chord, demand, moment, section in (
            (bottom, flange + webs, loads.moment, flexure.vertical_section(beam, True, modulus)),
            (top, flange + webs, -loads.moment, flexure.vertical_section(beam, False, modulus)),
            ((top + bottom) / 2, web + flanges, np.abs(loads.lateral_moment), flexure.lateral_section(beam, modulus)),
        ):
            arm = np.clip(flexure.bending_strength(section, loads.axial) / chord, 0, section.depth)
            pull = np.where(moment > 0, moment / arm, moment / section.depth)
            factors.append(np.where(chord > 0, load_factor(chord, demand, pull), 0))
        return np.asarray(np.fmin.reduce(factors))

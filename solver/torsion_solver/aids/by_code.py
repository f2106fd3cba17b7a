"""What a building code says of a section whose bars are known by their area alone."""

from dataclasses import replace

import numpy as np

from .. import details
from ..actions import Loads
from ..arrays import Values
from ..beam import Beam
from ..codes.assessment import CONCRETE, Assessment
from ..codes.basis import CodeBasis
from ..codes.registry import assess
from ..codes.section import Section, section_of
from ..verification.arrangement import Arrangement
from .trials import Diameters, with_steel

_AMPLE = 1e14  # a torque above any threshold


def laid(beam: Beam, legs: Values = 2) -> Section:
    return section_of(beam, replace(Arrangement.unknown(beam.spacing), legs=legs * np.ones(beam.shape)))


def assessed(section: Section, basis: CodeBasis, torque: Values, shear: Values = 0.0) -> Assessment:
    """At the angle that a design would take."""
    none = np.zeros(section.beam.shape)
    loads = Loads(none + torque, none, none + shear, none, none, none)
    return assess(section, loads, none > 0, basis, designing=True)


def code_values(
    section: Beam, basis: CodeBasis, diameters: Diameters, torque: float = _AMPLE, spacing: float = 100.0
) -> dict[str, float]:
    """In pure torsion, with ample stirrups and next to no bars. `most_torque` is the limit of the section."""
    beam = with_steel(section, np.ones(1), np.full(1, 100.0), diameters, spacing)
    found = assessed(laid(beam), basis, torque)
    values = found.values | {"most_torque": torque / found.utilisation(CONCRETE)}
    return {name: float(np.ravel(value)[0]) for name, value in values.items()}


def legs_needed(section: Beam, basis: CodeBasis, diameter: float) -> int:
    """The least even number, where the shear is light."""
    across = section.width - 2 * details.cover(section) - diameter
    gaps = np.ceil(across / code_values(section, basis, (diameter, 32.0))["most_leg_gap"]).item()
    return 2 if section.wall > 0 else 2 * int(np.ceil((gaps + 1) / 2))


def least_steel(section: Beam, basis: CodeBasis, extremes: tuple[Diameters, ...], legs: int = 2) -> tuple[float, float]:
    """Al and At/s. ACI's least Al falls as the torque rises, so it is taken just above the threshold."""
    areas, rates = [], []
    for diameters in extremes:
        threshold = code_values(section, basis, diameters)["Tth"]
        v = code_values(section, basis, diameters, 1.0001 * threshold if threshold > 0 else 1.0)
        areas.append(v.get("Al_min", 0.0))
        rates.append(v["least_rate"] / (legs if basis.code == "ec2" else 2))  # for ACI only the outer legs count
    return max(areas), max(rates)

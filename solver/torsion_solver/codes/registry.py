"""Each code by name, and the values that all of them compare."""

from dataclasses import replace

import numpy as np

from ..actions import Loads
from ..arrays import Array
from .aci318 import requirements as aci318
from .assessment import GROUPS, Assessment
from .basis import CodeBasis
from .ec2 import requirements as ec2
from .section import Section

_CODES = {"aci318": aci318.assess, "ec2": ec2.assess}
_AMPLE_TORQUE = 1e15  # above any threshold


def assess(
    section: Section, loads: Loads, compatibility: Array, basis: CodeBasis, designing: bool = False
) -> Assessment:
    found = _CODES[basis.code](section, loads, compatibility, basis, designing)
    provided = {
        "rate": section.legs * section.leg_rate,
        "s": np.where(section.beam.stirrup_area > 0, section.beam.spacing, np.nan),
        "leg_gap": np.where(section.beam.stirrup_area > 0, section.leg_gap, np.nan),
        "bar_gap": section.bar_gap,
        "smallest_bar": section.smallest_bar,
    }
    return replace(found, values=found.values | provided)


def pure_torsion_strengths(section: Section, basis: CodeBasis) -> dict[str, Array]:
    """The factored torque that the stirrups, the bars and the concrete can each carry alone."""
    nothing = np.zeros(section.beam.shape)
    loads = Loads(nothing + _AMPLE_TORQUE, nothing, nothing, nothing, nothing, nothing)
    found = assess(section, loads, nothing > 0, basis)
    return {group: _AMPLE_TORQUE / found.utilisation(group) for group in GROUPS}

"""How the steel is laid, as far as that is known, and whether it can form a truss."""

from dataclasses import dataclass, fields

import numpy as np

from .. import details, findings
from ..actions import Loads
from ..arrays import Array, filled
from ..beam import Beam
from ..findings import Finding

WIDEST_TRUSS_SPACING = 305.0  # ACI's 12 in


@dataclass(frozen=True, kw_only=True, eq=False)
class Arrangement:
    """What a drawing tells and areas do not. Each is NaN where it is not known."""

    corner_bars: Array  # how many of the four corners can have a bar
    unpaired_area: Array  # of bars that can have no twin opposite them
    mixed_area: Array  # of bars in several sizes and without faces: all but four of the smallest
    loose_count: Array  # of bars without faces
    top_count: Array
    bottom_count: Array
    side_count: Array  # on both sides together
    top_diameter: Array  # the largest
    bottom_diameter: Array
    smallest_diameter: Array
    legs: Array
    spacing: Array  # NaN where the beam's own only stands in, to give it an At/s

    @classmethod
    def unknown(cls, spacing: Array) -> "Arrangement":
        return cls(**{f.name: np.full(spacing.shape, np.nan) for f in fields(cls)} | {"spacing": spacing})

    def unsure_area(self, loads: Loads) -> Array:
        """Under a moment, it matters too much which face has the larger bars to assume that both have."""
        bent = (loads.moment != 0) | (loads.lateral_moment != 0)
        return np.asarray(np.maximum(filled(self.unpaired_area, 0), bent * filled(self.mixed_area, 0)))


def truss_spacing_limit(beam: Beam) -> Array:
    """Beyond this a crack may pass between two stirrups.

    It is the limit of EN 1992-1-1, 9.2.3, capped as in ACI 318. Hsu's tighter one is only a caution, since the ten
    bundled tests between the two average 1.01 of their predicted strength.
    """
    return np.asarray(np.minimum(np.minimum(beam.perimeter / 8, beam.short_side), WIDEST_TRUSS_SPACING))


def outside_wall(beam: Beam) -> Array:
    thickness = filled(beam.cover, 0) + details.stirrup_diameter(beam) + filled(beam.bar_diameter, 0)
    return np.asarray(thickness > beam.wall * details.ROUNDED)


def arrangement_findings(beam: Beam, arrangement: Arrangement, loads: Loads) -> dict[Finding, Array]:
    bare_face = (np.minimum(beam.top_area, beam.bottom_area) == 0) & (beam.longitudinal_area > 0)
    has_stirrups, too_few = beam.stirrup_area > 0, (arrangement.corner_bars < 4) | bare_face
    unsure = arrangement.unsure_area(loads) > 0
    return {
        findings.TOO_FEW_BARS: too_few,
        findings.STIRRUPS_MISS_CRACKS: has_stirrups
        & (arrangement.spacing > truss_spacing_limit(beam) * details.ROUNDED),
        findings.STEEL_OUTSIDE_WALL: outside_wall(beam),
        findings.UNPAIRED_BARS: unsure & ~too_few,
        findings.ASSUMED_SYMMETRY: (arrangement.mixed_area > 0) & ~unsure,
        findings.OPEN_STIRRUP: arrangement.legs < 2,
        findings.OUTER_LEG: arrangement.legs > 2,
        findings.ASSUMED_SPACING: has_stirrups & np.isnan(arrangement.spacing),
    }

"""How the steel is laid, as far as that is known, and whether it can form a truss."""

from dataclasses import dataclass, fields

import numpy as np

from .. import details, findings
from ..arrays import Array
from ..beam import Beam
from ..findings import Finding

WIDEST_TRUSS_SPACING = 305.0  # ACI's 12 in


@dataclass(frozen=True, kw_only=True, eq=False)
class Arrangement:
    """What a drawing tells and areas do not. Each is NaN where it is not known."""

    corner_bars: Array  # how many of the four corners can have a bar
    bar_sizes: Array  # how many sizes there are among bars whose faces are not named
    symmetric_share: Array  # of the area of such bars: the part that is sure to lie symmetrically
    legs: Array
    spacing: Array  # NaN where the beam's own only stands in, to give it an At/s

    @classmethod
    def unknown(cls, spacing: Array) -> "Arrangement":
        return cls(**{f.name: np.full(spacing.shape, np.nan) for f in fields(cls)} | {"spacing": spacing})


def truss_spacing_limit(beam: Beam) -> Array:
    """Beyond this a crack may pass between two stirrups.

    It is the limit of EN 1992-1-1, 9.2.3, capped as in ACI 318. Hsu's tighter one is only a caution, since tests beyond
    it reach their predicted strength.
    """
    return np.asarray(np.minimum(np.minimum(beam.perimeter / 8, beam.short_side), WIDEST_TRUSS_SPACING))


def arrangement_findings(beam: Beam, arrangement: Arrangement) -> dict[Finding, Array]:
    bare_face = (np.minimum(beam.top_area, beam.bottom_area) == 0) & (beam.longitudinal_area > 0)
    has_stirrups, too_few = beam.stirrup_area > 0, (arrangement.corner_bars < 4) | bare_face
    return {
        findings.TOO_FEW_BARS: too_few,
        findings.STIRRUPS_MISS_CRACKS: has_stirrups & (arrangement.spacing > truss_spacing_limit(beam) * (1 + 1e-6)),
        findings.STEEL_OUTSIDE_WALL: beam.cover + details.stirrup_diameter(beam) > beam.wall,
        findings.UNPAIRED_BARS: (arrangement.symmetric_share < 1) & ~too_few,
        findings.ASSUMED_SYMMETRY: (arrangement.bar_sizes > 1) & (arrangement.symmetric_share == 1),
        findings.OUTER_LEG: arrangement.legs > 2,
        findings.ASSUMED_SPACING: has_stirrups & np.isnan(arrangement.spacing),
    }

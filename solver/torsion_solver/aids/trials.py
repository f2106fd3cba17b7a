"""One section with many amounts of steel."""

from dataclasses import replace

import numpy as np

from ..arrays import Array, Values, map_arrays
from ..beam import Beam

Diameters = tuple[Values, Values]  # the stirrup's and the bars'


def with_steel(section: Beam, area: Array, rate: Array, diameters: Diameters, spacing: Values = 100.0) -> Beam:
    """The section once for each Al and At/s."""
    ones = np.ones(area.shape)
    return replace(
        map_arrays(section, lambda values: np.broadcast_to(values, area.shape)),
        longitudinal_area=area,
        stirrup_area=rate * spacing,
        spacing=spacing * ones,
        stirrup_diameter=diameters[0] * ones,
        bar_diameter=diameters[1] * ones,
    )

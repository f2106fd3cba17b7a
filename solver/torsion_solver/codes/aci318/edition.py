"""The constants as each edition prints them. They differ by up to 2%."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...details import PSI

PHI = 0.75  # for shear and torsion (21.2.1)


@dataclass(frozen=True, kw_only=True)
class Edition:
    stress: float  # its units, in MPa and mm
    length: float
    # Each of these multiplies √fc.
    threshold: float
    cracking: float
    shear: float
    shear_by_bars: float
    most_shear: float
    struts: float
    least_stirrups: float
    least_torsion_bars: float
    least_bending_bars: float
    # Stresses
    most_root: float
    least_fc: float
    stirrup_floor: float
    bending_floor: float
    most_fy_in_shear: float
    most_fy_in_minimum: float
    most_fy: float
    full_block_fc: float
    block_step: float
    # Lengths
    size_effect_depth: float
    foot: float  # the limit on several spacings, which is doubled for light shear
    thinnest_bar: float

    def root(self, fc: Array, capped: bool = False) -> Array:
        """√fc, as a stress in MPa."""
        return np.asarray(np.minimum(np.sqrt(fc / self.stress), self.most_root if capped else np.inf) * self.stress)


SI = Edition(
    stress=1,
    length=1,
    threshold=0.083,
    cracking=0.33,
    shear=0.17,
    shear_by_bars=0.66,
    most_shear=0.42,
    struts=0.66,
    least_stirrups=0.062,
    least_torsion_bars=0.42,
    least_bending_bars=0.25,
    most_root=8.3,
    least_fc=17,
    stirrup_floor=0.35,
    bending_floor=1.4,
    most_fy_in_shear=420,
    most_fy_in_minimum=550,
    most_fy=690,
    full_block_fc=28,
    block_step=7,
    size_effect_depth=250,
    foot=300,
    thinnest_bar=9.5,  # a No. 10 bar
)
INCH_POUND = Edition(
    stress=PSI,
    length=25.4,
    threshold=1,
    cracking=4,
    shear=2,
    shear_by_bars=8,
    most_shear=5,
    struts=8,
    least_stirrups=0.75,
    least_torsion_bars=5,
    least_bending_bars=3,
    most_root=100,
    least_fc=2500,
    stirrup_floor=50,
    bending_floor=200,
    most_fy_in_shear=60_000,
    most_fy_in_minimum=80_000,
    most_fy=100_000,
    full_block_fc=4000,
    block_step=1000,
    size_effect_depth=10,
    foot=12,
    thinnest_bar=0.375,
)

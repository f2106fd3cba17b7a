"""The fair test of a calibrated model: each series is predicted by constants that were fitted without it."""

from dataclasses import astuple

import numpy as np

from torsion_solver import Beam, Materials
from torsion_solver.arrays import Array, take
from torsion_solver.models.calibrated import Calibration, stm_calibrated

# Round numbers, since starting from the released constants would bring the left-out series back in.
_START = np.array(astuple(Calibration(30, 0.5, 0.01, 1.5, 1.2)))


def fit_calibration(beam: Beam, tested: Array, materials: Materials) -> Calibration:
    """By least squares on the logarithm of test over calculated strength."""
    from scipy.optimize import least_squares

    def errors(shares: Array) -> Array:
        return np.asarray(np.log(tested / stm_calibrated(beam, materials, Calibration(*shares * _START)).torque))

    # The rules have corners, along which a tighter tolerance would creep for hundreds of steps and gain nothing.
    found = least_squares(errors, np.ones(_START.size), bounds=(0.05, 20), diff_step=1e-4, ftol=1e-5)
    return Calibration(*(found.x * _START).tolist())


def left_out_torques(beam: Beam, tested: Array, series: Array, materials: Materials) -> Array:
    torques = np.empty(tested.size)
    for name in set(series.tolist()):
        own = series == name
        calibration = fit_calibration(take(beam, ~own), tested[~own], materials)
        torques[own] = stm_calibrated(take(beam, own), materials, calibration).torque
    return torques

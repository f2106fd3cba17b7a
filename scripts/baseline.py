"""The benchmark's yardstick: Leu & Lee's general procedure in plain Python, one point at a time."""

import math

TOLERANCE = 1e-10
_MEAN_STRAIN, _K1 = 0.00175, 35 / 48


def torque_ratio(eta_l: float, eta_t: float, a: float, n: float) -> float:
    """M̄, averaging td and β with their updates on each pass, from the paper's start."""
    g, yield_strain, tau, beta = n / (4 * (1 + n) ** 2), 0.0035 * a, 0.75, 0.5
    for _ in range(10_000):
        area, perimeter, strut = 1 - tau / 2 + g * tau * tau, 1 - 4 * g * tau, _K1 * beta
        strain_l = _strain(area * strut / eta_l, yield_strain)
        strain_t = _strain(area * strut / (perimeter * eta_t), yield_strain)
        bars = eta_l * min(strain_l / yield_strain, 1) / perimeter
        stirrups = eta_t * min(strain_t / yield_strain, 1)
        new_tau = (bars + stirrups) / strut
        new_beta = min(1, 1 / (0.8 + 170 * (strain_l + strain_t + _MEAN_STRAIN)))
        if abs(new_tau - tau) <= TOLERANCE * new_tau and abs(new_beta - beta) <= TOLERANCE * new_beta:
            return 2 * area * math.sqrt(bars * stirrups)
        tau, beta = (tau + new_tau) / 2, (beta + new_beta) / 2
    raise ArithmeticError("the paper's procedure did not converge")


def _strain(demand: float, yield_strain: float) -> float:
    strain = _MEAN_STRAIN * (demand - 1)
    if strain >= yield_strain:
        return strain
    return -_MEAN_STRAIN / 2 + math.sqrt(_MEAN_STRAIN**2 / 4 + _MEAN_STRAIN * demand * yield_strain)

"""Ordinary bending of a solid rectangle as a textbook does it, sharing nothing with the solver."""

from scipy.optimize import brentq


def bending_by_hand(b, h, fc, fy, layers, thrust=0.0):
    """Mn about mid-depth, in N·mm. `layers` are areas with their depths from the compressed face."""
    beta = min(0.85, max(0.65, 0.85 - 0.05 * (fc - 28) / 7))

    def forces(c):
        a = min(beta * c, h)
        bars = [(area * (max(-fy, min(fy, 600 * (c - d) / c)) - 0.85 * fc * (d < a)), d) for area, d in layers]
        return [(0.85 * fc * a * b, a / 2), *bars]

    c = brentq(lambda c: sum(force for force, _ in forces(c)) - thrust, 1e-6, 10 * h)
    return sum(force * (h / 2 - depth) for force, depth in forces(c))

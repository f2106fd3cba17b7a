"""Round numbers for scales, and rounding to the safe side."""

import math

import numpy as np


def round_step(least: float) -> float:
    """The next of 1, 2, 5, 10, ...

    >>> round_step(2.2), round_step(0.011)
    (5.0, 0.02)
    """
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


def multiples(step: float, low: float, high: float) -> list[float]:
    return [float(f"{k * step:.10g}") for k in np.arange(math.ceil(low / step), high // step + 1).tolist()]


def rounded(value: float, digits: int = 3, up: bool = False) -> float:
    """To so many significant digits: a strength down, and a need `up`.

    >>> rounded(26.19), rounded(1201, up=True)
    (26.1, 1210.0)
    """
    if not value > 0:
        return value
    place = 10.0 ** (math.floor(math.log10(value)) + 1 - digits)
    return float(f"{(math.ceil(value / place - 1e-9) if up else math.floor(value / place + 1e-9)) * place:.{digits}g}")


def decimals_for(value: float) -> int:
    """Those that show three figures."""
    return max(2 - math.floor(math.log10(value) + 1e-9), 0)


def three_figures(value: float) -> str:
    return f"{value:.{decimals_for(value)}f}"

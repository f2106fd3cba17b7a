"""Bracketed roots of many equations at once."""

from collections.abc import Callable

import numpy as np

from .arrays import Array, Values


def find_roots(
    residual: Callable[[Array, Array], Array], low: Values, high: Values, count: int, tolerance: float = 1e-15
) -> Array:
    """One root for each of `count` equations, or NaN where the bracket holds none.

    `residual(x, rows)` evaluates the equations numbered `rows`: those not yet solved.
    """
    if count == 0:
        return np.empty(0)
    from scipy.optimize.elementwise import find_root  # slow to import, and most runs never need it

    bracket = np.broadcast_to(low, count).astype(float), np.broadcast_to(high, count).astype(float)
    with np.errstate(all="ignore"):
        found = find_root(
            lambda x, rows: residual(x, rows.astype(np.intp)),
            bracket,
            args=(np.arange(count),),
            tolerances={"xatol": tolerance},
        )
    return np.where(found.success, found.x, np.nan)

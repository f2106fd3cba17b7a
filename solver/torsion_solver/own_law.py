"""A softening law of the user's own: a formula in the principal tensile strain, or a function of it."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from .arrays import Array
from .errors import InputError
from .formula import parsed, value_of

Law: TypeAlias = str | Callable[[Any], Any]

CHECKED_STRAIN = 1.0  # a steel index of 0.05 reaches about 0.06
_STRAINS = np.union1d(np.linspace(0, 0.1, 10_001), np.geomspace(1e-7, CHECKED_STRAIN, 4001))
_ROUNDING = 1e-12
_STEP = 1e-7  # relative, for the slope


def check_law(law: Law) -> None:
    """The solver needs a β within (0, 1] that does not rise: only then has the truss one solution."""
    if not (fault := _formula_fault(law) if isinstance(law, str) else _fault(law)):
        return
    raise InputError(f"the softening {law_name(law)} {fault}")


def law_name(law: Law) -> str:
    return f"law {law!r}" if isinstance(law, str) else f"function {getattr(law, '__name__', type(law).__name__)}"


@lru_cache(maxsize=64)
def _formula_fault(law: str) -> str:
    try:
        parsed(law)
    except InputError as error:
        raise InputError(
            f"softening must be vecchio-collins or belarbi-hsu, or a formula in er; in {law[:60]!r}, {error}"
        ) from None
    return _fault(law)


def _fault(law: Law) -> str:
    """What is wrong at the least strain where anything is."""
    beta = _values(law, _STRAINS)
    faults = {
        "has no value at er = {er}": np.isnan(beta),
        "leaves (0, 1]: it is {beta} at er = {er}. Cap it, as in min(1, ...)": beta > 1 + _ROUNDING,
        "leaves (0, 1]: it is {beta} at er = {er}. Give it a floor, as in max(0.1, ...)": beta <= 0,
        "rises with strain, from {beta} at er = {er}": np.append(beta[1:] > beta[:-1] * (1 + _ROUNDING), False),
    }
    firsts = {text: int(where.argmax()) for text, where in faults.items() if where.any()}
    if not firsts:
        return ""
    text = min(firsts, key=firsts.__getitem__)
    return text.format(beta=f"{beta[firsts[text]]:.6g}", er=f"{_STRAINS[firsts[text]]:.3g}")


def _values(law: Law, strain: Array) -> Array:
    with np.errstate(all="ignore"):
        if isinstance(law, str):
            return np.broadcast_to(value_of(parsed(law), strain), strain.shape)
        try:
            return np.broadcast_to(np.asarray(law(strain.copy()), float), strain.shape)
        except (ArithmeticError, TypeError, ValueError):  # written for one number, with math or an if
            return np.array([_one_value(law, own) for own in strain.ravel().tolist()]).reshape(strain.shape)


def _one_value(law: Callable[[float], Any], strain: float) -> float:
    try:
        return float(law(strain))
    except (ArithmeticError, TypeError, ValueError) as error:
        if strain <= CHECKED_STRAIN:
            raise InputError(f"the softening {law_name(law)} fails at er = {strain:.3g}: {error}") from None
        return np.nan


def inverse_and_slope(law: Law, tensile_strain: Array) -> tuple[Array, Array]:
    """1/β and its slope, in the precision of the strain."""
    strain = np.maximum(np.asarray(tensile_strain, float), 0)
    step = _STEP * (strain + 1e-3)
    with np.errstate(all="ignore"):
        inverse, further = (1 / _bounded(law, own) for own in (strain, strain + step))
        kind = np.result_type(tensile_strain, np.float32)
        return np.asarray(inverse, kind), np.asarray((further - inverse) / step, kind)


def _bounded(law: Law, strain: Array) -> Array:
    """The search for a root strays beyond the strains that were checked, so there β is kept positive and below."""
    beta = _values(law, np.asarray(strain))
    if not np.any(strain > CHECKED_STRAIN):
        return beta
    last = _values(law, np.array([CHECKED_STRAIN]))[0]
    least = np.maximum(last * (CHECKED_STRAIN / strain) ** 2, 1e-150)
    return np.where(strain > CHECKED_STRAIN, np.fmin(np.fmax(beta, least), last), beta)

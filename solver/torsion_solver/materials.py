"""Concrete and steel laws. Stresses are in MPa; compression is a positive magnitude."""

from dataclasses import dataclass

import numpy as np

from .arrays import Array, Values
from .errors import InputError
from .own_law import Law, check_law, inverse_and_slope

NAMED_FORMULAS = {"vecchio-collins": "min(1, 1/(0.8 + 170*er))", "belarbi-hsu": "0.9/sqrt(1 + 600*er)"}
SOFTENING_LAWS = tuple(NAMED_FORMULAS)
_ALLOWED = {"crushing_strain": (0.001, 0.01), "peak_strain": (0.001, 0.005), "steel_modulus": (1e5, 3e5)}


@dataclass(frozen=True, kw_only=True)
class Materials:
    """The model's constants. The defaults are Leu & Lee's.

    Parameters
    ----------
    crushing_strain
        εcu, of the concrete at failure; at most twice the next.
    peak_strain
        εc0, of the concrete at its greatest stress.
    steel_modulus
        Es, in MPa.
    softening
        "vecchio-collins", "belarbi-hsu", a formula in the principal tensile strain `er`, or a function of that strain.
        Up to a strain of 1 it must lie in (0, 1] and never rise.

    Examples
    --------
    >>> Materials(crushing_strain=0.003, softening="0.9/sqrt(1 + 400*er)").fy_per_a
    600.0
    """

    crushing_strain: float = 0.0035
    peak_strain: float = 0.002
    steel_modulus: float = 200_000.0
    softening: Law = "vecchio-collins"

    def __post_init__(self) -> None:
        for name, (low, high) in _ALLOWED.items():
            if not low <= getattr(self, name) <= high:
                raise InputError(f"{name} must be from {low:g} to {high:g}, not {getattr(self, name):g}")
        if self.crushing_strain > 2 * self.peak_strain:
            raise InputError(
                f"the crushing strain ({self.crushing_strain:g}) must be at most twice the peak strain "
                f"({self.peak_strain:g}), where the concrete parabola returns to zero"
            )
        if not isinstance(self.softening, str) and not callable(self.softening):
            raise InputError(
                f"softening must be {' or '.join(SOFTENING_LAWS)}, a formula or a function, not {self.softening!r}"
            )
        if self.softening not in SOFTENING_LAWS:
            check_law(self.softening)

    @property
    def fy_per_a(self) -> float:
        """The yield strength at which a = εy/εcu is 1: 700 MPa by default."""
        return round(self.steel_modulus * self.crushing_strain, 9)


DEFAULT_MATERIALS = Materials()


def inverse_softening(tensile_strain: Array, law: Law) -> tuple[Array, Array]:
    """1/β and its slope against the principal tensile strain εr.

    Vecchio & Collins: β = min(1, 1/(0.8 + 170 εr)), Leu & Lee (2000) eq. 15.
    Belarbi & Hsu: β = 0.9/sqrt(1 + 600 εr).
    """
    if law == "belarbi-hsu":
        root = np.sqrt(1 + 600 * tensile_strain)
        return root / 0.9, (300 / 0.9) / root
    if law != "vecchio-collins":
        return inverse_and_slope(law, tensile_strain)
    line = 0.8 + 170 * tensile_strain
    if line.size and line.min() > 1:  # always so at the crushing strain
        return line, np.array(170, dtype=line.dtype)
    return np.maximum(line, 1), (line > 1).astype(line.dtype) * 170


def softening(tensile_strain: Values, law: Law = "vecchio-collins") -> Array:
    """The softening coefficient β.

    >>> float(softening(0.01))
    0.4
    """
    return 1 / inverse_softening(np.asarray(tensile_strain), law)[0]


def stress_block(outer_strain: Values, inner_strain: Values, peak_strain: float) -> Values:
    """k1, the mean of the parabola 2x - x² between two strains; Leu & Lee eq. 17 when the inner is zero.

    >>> round(48 * stress_block(0.0035, 0.0, 0.002), 9)
    35.0
    """
    x, y = outer_strain / peak_strain, inner_strain / peak_strain
    return x + y - (x * x + x * y + y * y) / 3


def steel_stress(strain: Values, yield_strength: Values, modulus: float) -> Array:
    """Elastic-perfectly plastic steel, alike in tension and compression."""
    return np.asarray(np.maximum(np.minimum(modulus * strain, yield_strength), -yield_strength))

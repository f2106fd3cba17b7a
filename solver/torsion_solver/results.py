"""What every strength model returns."""

from dataclasses import dataclass, field, replace
from enum import IntEnum

import numpy as np

from .arrays import Array, blank_of, map_arrays
from .findings import Finding


class Mode(IntEnum):
    """Failure modes. Arrays hold these numbers, and 0 where a model does not tell the mode.

    Examples
    --------
    >>> Mode(2).name, Mode.IV == 4
    ('II', True)
    """

    I = 1  # noqa: E741 - both steels yield
    II = 2  # only the stirrups yield
    III = 3  # only the longitudinal bars yield
    IV = 4  # neither yields


def failure_mode(bars_yield: Array, stirrups_yield: Array) -> Array:
    return np.asarray(4 - np.asarray(bars_yield, np.int8) - 2 * np.asarray(stirrups_yield, np.int8))


def yield_named(governs: Array, mode: Array) -> Array:
    """Where the concrete crushes only after a steel has yielded, say so: that beam is not brittle."""
    steels = "both steels", "the stirrups", "the bars"
    words = np.array(["crushing", *(f"yield of {steel}, then crushing" for steel in steels), "crushing"], dtype=object)
    return np.where(governs == "crushing", words[mode], governs)


def mode_names(modes: Array) -> Array:
    """Roman numerals for an array of modes.

    Parameters
    ----------
    modes
        Numbers from 1 to 4, or 0 for none.

    Returns
    -------
    ndarray
        Of strings; empty for 0.

    Examples
    --------
    >>> mode_names(np.array([1, 4])).tolist()
    ['I', 'IV']
    """
    return np.array(["", *Mode.__members__])[modes]


@dataclass(frozen=True, kw_only=True, eq=False)
class Strength:
    """A model's answer for each beam. Where it has none, the torque is NaN and a warning says why.

    Attributes
    ----------
    torque
        Nominal, in N·mm: a mean value with no factor.
    mode
        1 to 4, as in `Mode`; 0 if the model does not tell.
    strut_angle, shear_flow_thickness
        In degrees from the beam's axis, and in mm.
    governs
        In words, what limits the strength.
    warnings
        Each `Finding`, and the beams that it applies to.
    details
        The model's own intermediate values, by name.

    Examples
    --------
    >>> from torsion_solver import Beam, strength
    >>> steel = {"longitudinal_area": 804, "stirrup_area": 78.5, "spacing": 150}
    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, **steel)
    >>> strength(beam).governs
    'yield of both steels'
    """

    torque: Array  # nominal, N·mm
    mode: Array
    strut_angle: Array  # degrees from the beam's axis
    shear_flow_thickness: Array  # mm
    governs: Array  # in words, what limits the strength
    warnings: dict[Finding, Array] = field(default_factory=dict)  # each finding, and the beams it applies to
    details: dict[str, Array] = field(default_factory=dict)  # the model's own intermediate values


def withheld(result: Strength, where: Array, reason: Finding, torque: float = np.nan) -> Strength:
    """No answer for these beams, with `reason` as their first warning."""
    if not where.any():
        return result

    emptied = map_arrays(result, lambda values: np.where(where, blank_of(values), values).astype(values.dtype))
    return replace(emptied, torque=np.where(where, torque, result.torque), warnings={reason: where} | emptied.warnings)

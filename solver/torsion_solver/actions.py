"""The forces applied to a section."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, broadcast, checked
from .beam import Beam


@dataclass(frozen=True, kw_only=True, eq=False)
class Actions:
    """The forces applied to a section. Arrays broadcast against the beam.

    Parameters
    ----------
    torque
        N·mm.
    moment
        N·mm, positive when it stretches the bottom face.
    shear
        N, along the depth.
    axial
        N, positive in tension.
    lateral_moment, lateral_shear
        N·mm about the vertical axis, and N along the width.

    Examples
    --------
    >>> Actions(torque=30e6, moment=45e6).shear
    0.0
    """

    torque: ArrayLike
    moment: ArrayLike = 0.0  # Mz, positive when it stretches the bottom face
    shear: ArrayLike = 0.0  # Vy, along the depth
    axial: ArrayLike = 0.0  # N, tension positive
    lateral_moment: ArrayLike = 0.0  # My
    lateral_shear: ArrayLike = 0.0  # Vz, along the width


@dataclass(frozen=True, eq=False)
class Loads:
    """Checked actions, one of each for every beam of a flat array."""

    torque: Array
    moment: Array
    shear: Array
    axial: Array
    lateral_moment: Array
    lateral_shear: Array

    @property
    def combined(self) -> Array:
        """Where the torque does not act alone."""
        return np.asarray(np.any([getattr(self, f.name) for f in fields(self)[1:]], axis=0))


def aligned(beam: Beam, actions: Actions | None) -> tuple[Beam, Loads, tuple[int, ...]]:
    """The beam and its actions as flat arrays of one length, and their common shape. None means pure torsion."""
    values = vars(actions or Actions(torque=1.0))
    loads = broadcast(beam=np.asarray(beam.area), **{k: checked(k, v, signed=True) for k, v in values.items()})
    shape = loads.pop("beam").shape
    flat = Beam(**{name: np.broadcast_to(value, shape).ravel() for name, value in vars(beam).items()})
    return flat, Loads(**{name: value.ravel() for name, value in loads.items()}), shape

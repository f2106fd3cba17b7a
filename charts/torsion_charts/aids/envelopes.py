"""Limits on the plane of shear and torque."""

import numpy as np
from matplotlib.path import Path

from torsion_solver.aids.shear_torsion import Line
from torsion_solver.arrays import Array

from .subject import Subject


def shown(subject: Subject, line: Line) -> Line:
    return line[0] / subject.units["force"].size, line[1] / subject.units["moment"].size


def encloses(line: Line, shear: Array | float, torque: Array | float) -> Array:
    """Whether points lie within a limit; both in the same units."""
    x, y = np.concatenate([[-1, line[0][0]], line[0], [-1]]), np.concatenate([[-1, -1], line[1], [line[1][-1]]])
    return Path(np.column_stack([x, y])).contains_points(np.column_stack([np.ravel(shear), np.ravel(torque)]))

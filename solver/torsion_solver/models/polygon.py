"""The space truss of Lampert & Thürlimann (1971) for any convex polygon, as a linear programme."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import checked
from ..errors import ConvergenceError, InputError


def polygon_torque(
    stringers: ArrayLike,
    yield_forces: ArrayLike,
    stirrup_force: ArrayLike,
    *,
    axial: float = 0.0,
    moment_y: float = 0.0,
    moment_z: float = 0.0,
) -> float:
    """The greatest torque of any convex polygon of stringers, by the plastic space truss [36-39].

    Parameters
    ----------
    stringers
        (y, z) points in mm, in order round the polygon.
    yield_forces
        In N, for all the stringers or for each. They have no limit in compression.
    stirrup_force
        At fy/s in N/mm, for all the walls or for each, starting from the first stringer to the second.
    axial, moment_y, moment_z
        About the origin, in N and N·mm: N = Σ Z, My = Σ Z z and Mz = -Σ Z y, where Z is a stringer's tension.

    Returns
    -------
    float
        In N·mm.

    Examples
    --------
    >>> corners = [(-150, -250), (150, -250), (150, 250), (-150, 250)]
    >>> round(polygon_torque(corners, [100e3, 100e3, 300e3, 300e3], 300, moment_y=100e6) / 1e6, 2)
    116.19
    """
    from scipy.optimize import linprog

    points = checked("stringers", stringers, signed=True)
    if points.ndim != 2 or points.shape[1] != 2 or len(points) < 3:
        raise InputError("stringers must be three or more (y, z) points")
    forces, stirrups = checked("yield_forces", yield_forces, least=0), checked("stirrup_force", stirrup_force)
    if {forces.shape, stirrups.shape} - {(), (len(points),)}:
        raise InputError(f"yield_forces and stirrup_force must each be one number, or {len(points)}")
    following = np.roll(points, -1, axis=0)
    walls, twice_area = following - points, np.sum(points[:, 0] * following[:, 1] - following[:, 0] * points[:, 1])
    offsets = points[None] - points[:, None]
    sides = np.sign(twice_area) * (walls[:, None, 0] * offsets[:, :, 1] - walls[:, None, 1] * offsets[:, :, 0])
    if twice_area == 0 or sides.min() < -1e-9 * abs(twice_area):
        raise InputError("stringers must go in order round a convex polygon")

    # The unknowns are the stringer forces and the square of the shear flow, all scaled to be of order one.
    length, force = np.sqrt(abs(twice_area)), max(float(forces.max()), abs(axial), 1.0)
    thrust, middles = np.hypot(*walls.T) / stirrups, (points + following) / 2
    arms = np.column_stack([points.T, thrust @ middles / thrust.sum()]) / length
    equations = np.array([np.ones(len(points) + 1), arms[1], -arms[0]]) * np.append(np.ones(len(points)), -1)
    actions = checked("the actions", [axial, moment_y / length, moment_z / length], signed=True) / force
    bounds = [(None, limit) for limit in np.broadcast_to(forces / force, len(points))] + [(0, None)]
    found = linprog(np.append(np.zeros(len(points)), -1), A_eq=equations, b_eq=actions, bounds=bounds)
    if found.status == 2:
        raise InputError("the stringers cannot carry this axial force and bending, even without torque")
    if not found.success:
        raise ConvergenceError(f"the linear programme failed: {found.message}")
    return float(abs(twice_area) * np.sqrt(max(found.x[-1], 0) * force / thrust.sum()))

"""The softened truss reduced to two equations. Brackets give Leu & Lee's (2000) equation numbers.

Let εh be half the fall in strain across the shear-flow zone (εd, unless a thin wall cuts the zone short),
and w = (σd/fc)(A0/Ac) the strut force. Then the stretches u = (εL + εd)/εh and v = (εt + εd)/εh are explicit
in τ and w [23, 25, 38], and what remains is

    equilibrium  td p0/A0 = 1/u + 1/v      [1, 2]
    softening    w = k1 β(εr) A0/Ac        [15, 16]
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Values
from ..geometry import area_ratio, perimeter_ratio
from ..materials import Materials, inverse_softening, stress_block
from ..results import failure_mode

TOLERANCE = 1e-10
_AT_YIELD = 1 - 1e-9  # steel exactly at yield counts as yielded, whichever way it was rounded


@dataclass(frozen=True, eq=False)
class Problem:
    """Points to solve: 1-D arrays of one length, or floats shared by them all."""

    eta_l: Array
    eta_t: Array
    yield_l: Values  # yield strains
    yield_t: Values
    g: Values
    surface_strain: Values
    materials: Materials


@dataclass(frozen=True, eq=False)
class State:
    """The truss at each point of a problem."""

    problem: Problem
    tau: Array
    force: Array  # w
    u: Array
    v: Array
    inner_strain: Values = 0.0

    @property
    def mean_strain(self) -> Values:
        return (self.problem.surface_strain + self.inner_strain) / 2

    @property
    def half_fall(self) -> Values:
        return (self.problem.surface_strain - self.inner_strain) / 2

    @property
    def k1(self) -> Values:
        return stress_block(self.problem.surface_strain, self.inner_strain, self.problem.materials.peak_strain)

    @property
    def strain_l(self) -> Array:
        return self.u * self.half_fall - self.mean_strain

    @property
    def strain_t(self) -> Array:
        return self.v * self.half_fall - self.mean_strain

    @property
    def softening(self) -> Array:
        return np.asarray(self.force / (self.k1 * area_ratio(self.tau, self.problem.g)))

    @property
    def torque(self) -> Array:
        """M̄ = T pc/(fc Ac²) [20, 40]."""
        area, perimeter = area_ratio(self.tau, self.problem.g), perimeter_ratio(self.tau, self.problem.g)
        return np.asarray(2 * area * self.force / (perimeter * np.sqrt(self.u * self.v)))

    @property
    def strut_angle(self) -> Array:
        """In degrees [8]."""
        with np.errstate(invalid="ignore"):
            ratio = self.u / self.v
        ratio[self.u == self.v] = 1  # with no steel at all, both stretches are infinite
        return np.asarray(np.arctan(np.sqrt(ratio)) * (180 / np.pi))

    @property
    def twist(self) -> Array:
        """Twist times Ac/pc [11, 12]; infinite without steel."""
        with np.errstate(divide="ignore"):
            return np.asarray(2 * self.half_fall / (self.tau * np.sin(np.radians(2 * self.strut_angle))))

    @property
    def mode(self) -> Array:
        def yielded(stretch: Array, yield_strain: Values) -> Array:
            return np.asarray(stretch >= (yield_strain * _AT_YIELD + self.mean_strain) / self.half_fall)

        return failure_mode(yielded(self.u, self.problem.yield_l), yielded(self.v, self.problem.yield_t))


def stretch(yielded: Array, yield_ratio: Values, offset: Values = 0.5) -> Array:
    """u or v, from its value if that steel has yielded, εy/εh and εd/(2 εh) [37, 38].

    Steel takes the lower of its elastic and its yield stress, so the larger stretch holds.
    """
    elastic = yielded * yield_ratio
    elastic += offset * offset
    np.sqrt(elastic, out=elastic)
    elastic += offset
    return np.maximum(elastic, yielded, out=elastic)


def trial_state(problem: Problem, tau: Array, force: Array, inner_strain: Values = 0.0) -> State:
    """The state whose steel agrees with these τ and w, whether or not the two equations hold."""
    half_fall = (problem.surface_strain - inner_strain) / 2
    offset = (problem.surface_strain + inner_strain) / (4 * half_fall)

    u = stretch(force / problem.eta_l, problem.yield_l / half_fall, offset)
    v = stretch(force / (perimeter_ratio(tau, problem.g) * problem.eta_t), problem.yield_t / half_fall, offset)
    return State(problem, tau, force, u, v, inner_strain)


def balance(state: State) -> tuple[Array, Array]:
    """Left side over right side of the equilibrium and the softening equations: both 1 at a solution."""
    problem = state.problem
    area, total = area_ratio(state.tau, problem.g), state.u + state.v
    inverse, _ = inverse_softening(total * state.half_fall - state.mean_strain, problem.materials.softening)
    equilibrium = state.tau * perimeter_ratio(state.tau, problem.g) * state.u * state.v / (area * total)
    return equilibrium, state.force * inverse / (state.k1 * area)


def converged(state: State) -> Array:
    """Where both residuals are within tolerance, on the physical branch; never where either is NaN."""
    equilibrium, softening = balance(state)
    error = np.maximum(np.abs(equilibrium - 1), np.abs(softening - 1))
    return np.asarray((error <= TOLERANCE) & (state.tau < 1.5))

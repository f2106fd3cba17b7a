"""The softened membrane model for torsion: its equations, and their solution step by step.

This is a reconstruction, since Ju et al. do not print the model; docs/models/smmt.md says what is assumed.
The axes are fixed at 45°. The mean compressive strain e2 is prescribed, and the unknowns are the uniaxial
tensile strain u1 and the shear strain g, held as ln u1 and as `skew` = g/(u1 + e2).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array, map_arrays, take
from ...beam import Beam
from ...geometry import area_ratio, perimeter_ratio, shape_factor, thickness_from_slenderness
from ...materials import Materials, stress_block
from ...roots import find_roots

STEPS = np.geomspace(1e-6, 0.0025, 250)
CRACKING_STRAIN = 1.45 * 0.00008
_TOLERANCE = 1e-10
_WIDENING = np.cumsum(np.geomspace(0.01, 1, 36))  # of ln u1


@dataclass(frozen=True, eq=False)
class Tube:
    """The few values of a beam that the equations need."""

    area: Array
    perimeter: Array
    g: Array
    fc: Array
    fyl: Array
    fyt: Array
    bars: Array  # Al
    stirrups: Array  # At/s
    materials: Materials

    @classmethod
    def of(cls, beam: Beam, materials: Materials) -> "Tube":
        steel = beam.longitudinal_area, beam.stirrup_area / beam.spacing
        g = shape_factor(beam.aspect_ratio)
        return cls(beam.area, beam.perimeter, g, beam.fc, beam.fyl, beam.fyt, *steel, materials)


@dataclass(frozen=True, eq=False)
class Membrane:
    e2: Array
    u1: Array
    e1: Array
    shear_strain: Array
    strain_l: Array
    strain_t: Array
    past_yield_l: Array  # elastic stress less the stress on the yield line: positive once yielded
    past_yield_t: Array
    td: Array
    zeta: Array
    s1: Array
    s2: Array
    t21: Array
    steel_l: Array  # ρL fL
    steel_t: Array
    torque: Array
    twist: Array

    @property
    def residuals(self) -> Array:
        total = self.s1 + self.s2
        along, across = self.steel_l, self.steel_t
        return np.array([(along + across - self.s2 + self.s1) / total, (along - across + 2 * self.t21) / total])

    @property
    def principal_strain(self) -> Array:
        return np.asarray((self.e1 - self.e2 + np.hypot(self.e1 + self.e2, self.shear_strain)) / 2)

    @property
    def strut_angle(self) -> Array:
        return np.asarray(45 + np.degrees(np.arctan(2 * self.t21 / (self.s1 + self.s2))) / 2)


def compression_block(x: Array, zeta: Array) -> Array:
    """The mean stress over ζ fc, when the surface is strained to x times the softened peak strain."""
    beyond = np.maximum(x, 1)
    falling = 1 - 1 / (3 * beyond) - (beyond - 1) ** 3 / (3 * beyond * (4 / zeta - 1) ** 2)
    return np.where(x <= 1, stress_block(x, 0.0, 1.0), falling)


def membrane(tube: Tube, e2: Array, log_u1: Array, skew: Array) -> Membrane:
    u1, root_fc = np.exp(log_u1), np.sqrt(tube.fc)
    shear = skew * (u1 + e2)
    strain_l, strain_t = (u1 - e2 + shear) / 2, (u1 - e2 - shear) / 2
    poisson = np.minimum(0.16 + 680 * np.maximum(np.maximum(strain_l, strain_t), 0), 1.52)
    e1 = u1 + poisson * e2
    tau = thickness_from_slenderness(4 * e2 / (e1 + e2), tube.g)
    td, area, perimeter = (
        tau * tube.area / tube.perimeter,
        tube.area * area_ratio(tau, tube.g),
        tube.perimeter * perimeter_ratio(tau, tube.g),
    )

    deviation = np.degrees(np.arctan(shear / (e1 + e2))) / 2
    zeta = np.minimum(5.8 / root_fc, 0.9) * np.maximum(1 - np.abs(deviation) / 24, 0.001) / np.sqrt(1 + 400 * u1)
    s2 = compression_block(2 * e2 / (zeta * tube.materials.peak_strain), zeta) * zeta * tube.fc
    y = 2 * u1 / CRACKING_STRAIN
    s1 = np.where(y <= 1, y / 2, (0.5 + (y**0.6 - 1) / 0.6) / y) * 1.45 * 3875 * root_fc * CRACKING_STRAIN

    def steel(strain: Array, ratio: Array, fy: Array) -> tuple[Array, Array]:
        stiffening, elastic = (0.31 * root_fc / fy) ** 1.5 / ratio, tube.materials.steel_modulus * strain
        yielded = (0.91 - 2 * stiffening) * fy + (0.02 + 0.25 * stiffening) * elastic
        return ratio * np.minimum(elastic, yielded), elastic - yielded

    steel_l, past_l = steel(strain_l, tube.bars / (perimeter * td), tube.fyl)
    steel_t, past_t = steel(strain_t, tube.stirrups / td, tube.fyt)
    t21, torque, twist = (s1 + s2) * shear / (2 * (e1 + e2)), area * td * (s1 + s2), perimeter * (e1 + e2) / (2 * area)
    return Membrane(
        e2, u1, e1, shear, strain_l, strain_t, past_l, past_t, td, zeta, s1, s2, t21, steel_l, steel_t, torque, twist
    )


@dataclass(frozen=True, eq=False)
class Path:
    """The solution at every step, for many beams. It is NaN where a step did not converge."""

    tube: Tube
    log_u1: Array
    skew: Array

    @cached_property
    def sampled(self) -> Membrane:
        return membrane(map_arrays(self.tube, lambda values: values[:, None]), STEPS, self.log_u1, self.skew)

    def at(self, e2: Array, rows: Array) -> Membrane:
        """Between the steps, continuing from the one before."""
        tube, before = take(self.tube, rows), np.clip(np.searchsorted(STEPS, e2, side="right") - 1, 0, None)
        log_u1 = self.log_u1[rows, before] + np.log(e2 / STEPS[before])
        return membrane(tube, e2, *_solve(tube, e2, log_u1, self.skew[rows, before]))


def trace(tube: Tube) -> Path:
    """The last path is kept, since smmt and multi-potential follow the same one and are often run in turn."""
    key = tuple(value.tobytes() if isinstance(value, np.ndarray) else value for value in vars(tube).values())
    for kept, path in _last[:]:
        if kept == key:
            return path
    _last[:] = [(key, path := _traced(map_arrays(tube, np.copy)))]
    return path


_last: list[tuple[object, Path]] = []


def _traced(tube: Tube) -> Path:
    """All the beams advance together, each step starting from the last that converged."""
    log_u1, skew = np.full((2, tube.fc.size, STEPS.size), np.nan)
    guess, last_skew, rise = (
        np.full(tube.fc.size, np.log(STEPS[0])),
        np.zeros(tube.fc.size),
        np.log(STEPS[1] / STEPS[0]),
    )
    for step, e2 in enumerate(STEPS):
        log_u1[:, step], skew[:, step] = _solve(tube, np.full(guess.size, e2), guess, last_skew)
        solved = ~np.isnan(log_u1[:, step])
        guess, last_skew = np.where(solved, log_u1[:, step], guess) + rise, np.where(solved, skew[:, step], last_skew)
    return Path(tube, log_u1, skew)


def _solve(tube: Tube, e2: Array, start: Array, start_skew: Array) -> tuple[Array, Array]:
    log_u1, skew, nudge = start.copy(), start_skew.copy(), np.array([[0, 1e-7, 0], [0, 0, 1e-7]])[:, :, None]
    for _ in range(12):
        both = membrane(tube, e2, log_u1 + nudge[0], skew + nudge[1]).residuals
        (first, second), done = both[:, 0], np.abs(both[:, 0]).max(axis=0) <= _TOLERANCE
        if np.all(done | np.isnan(start)):
            break
        (a, b), (c, d) = (both[:, 1:] - both[:, :1]) / 1e-7
        log_u1 -= np.where(done, 0, np.clip((d * first - b * second) / (a * d - b * c), -0.3, 0.3))
        skew -= np.where(done, 0, np.clip((a * second - c * first) / (a * d - b * c), -0.1, 0.1))
    # A long move may have landed on another branch.
    missed = np.flatnonzero(~(done & (np.abs(log_u1 - start) < 0.4)) & ~np.isnan(start))
    if missed.size:
        log_u1[missed], skew[missed] = _bracketed(take(tube, missed), e2[missed], start[missed])
    return log_u1, skew


def _bracketed(tube: Tube, e2: Array, start: Array) -> tuple[Array, Array]:
    """The root nearest to `start`, with the shear strain found inside the search for u1."""

    def balanced_skew(log_u1: Array, rows: Array) -> Array:
        part, strain = take(tube, rows), e2[rows]
        return find_roots(lambda x, k: membrane(take(part, k), strain[k], log_u1[k], x).residuals[1], -1, 1, rows.size)

    def residual(log_u1: Array, rows: Array) -> Array:
        return np.asarray(membrane(take(tube, rows), e2[rows], log_u1, balanced_skew(log_u1, rows)).residuals[0])

    rows, offsets = np.arange(start.size), np.concatenate([-_WIDENING[::-1], [0], _WIDENING])
    trials = start[:, None] + offsets
    values = residual(trials.ravel(), np.repeat(rows, offsets.size)).reshape(trials.shape)
    rising = (values[:, :-1] <= 0) & (values[:, 1:] > 0)
    nearest = np.where(rising, np.abs(offsets[:-1] + offsets[1:]), np.inf).argmin(axis=1)
    log_u1 = find_roots(residual, trials[rows, nearest], trials[rows, nearest + 1], rows.size)
    skew = balanced_skew(log_u1, rows)
    good = np.abs(membrane(tube, e2, log_u1, skew).residuals).max(axis=0) <= _TOLERANCE
    return np.where(good, log_u1, np.nan), np.where(good, skew, np.nan)

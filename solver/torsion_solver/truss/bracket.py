"""Nested bracketed searches: slow and sure, for points that Newton misses and for thin walls."""

import numpy as np

from ..arrays import Array, take
from ..geometry import thickness_from_slenderness
from ..roots import find_roots
from .equations import Problem, State, balance, trial_state

_LOG_TINY = -300.0


def bracket_solid(problem: Problem) -> State:
    """Search for τ, with the whole strain gradient inside the concrete."""
    count = problem.eta_l.size

    def state_at(log_tau: Array, part: Problem) -> State:
        return _softened(part, np.exp(log_tau), np.zeros(log_tau.size))

    def residual(log_tau: Array, rows: Array) -> Array:
        return np.asarray(np.log(balance(state_at(log_tau, take(problem, rows)))[0]))

    # Both stretches exceed 1, so td p0/A0 stays below 2.
    thickest = thickness_from_slenderness(np.full(count, 2.01), problem.g)
    return state_at(find_roots(residual, _LOG_TINY, np.log(thickest), count), problem)


def bracket_wall(problem: Problem, tau: Array) -> State:
    """Search for the strain on the inner face of a wall that is thinner than the solid section's zone."""

    def state_at(share: Array, part: Problem, part_tau: Array) -> State:
        return _softened(part, part_tau, share * part.surface_strain)

    def residual(share: Array, rows: Array) -> Array:
        return np.asarray(1 - 1 / balance(state_at(share, take(problem, rows), tau[rows]))[0])

    # The bracket starts just below zero for a wall that is within rounding of the solid section's zone.
    return state_at(find_roots(residual, -1e-6, 1 - 1e-9, tau.size), problem, tau)


def _softened(problem: Problem, tau: Array, inner_strain: Array) -> State:
    """The state that satisfies the softening equation, whose balance rises steadily with w."""

    def residual(log_force: Array, rows: Array) -> Array:
        state = trial_state(take(problem, rows), tau[rows], np.exp(log_force), inner_strain[rows])
        return np.asarray(np.log(balance(state)[1]))

    return trial_state(problem, tau, np.exp(find_roots(residual, _LOG_TINY, 0.1, tau.size)), inner_strain)

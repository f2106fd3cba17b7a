"""Solve truss problems: Newton first, a bracketed search for what it misses, and an error for the rest."""

from dataclasses import replace

import numpy as np

from ..arrays import Array, Values, take
from ..errors import ConvergenceError
from ..geometry import thickness_from_slenderness
from .bracket import bracket_solid, bracket_wall
from .equations import Problem, State, converged, trial_state
from .newton import newton, polish

_NO_STEEL = 1e-100  # η below this gives a torque under 1e-50 of the balanced one


def solve(problem: Problem) -> State:
    """The state of a solid section at every point."""
    with np.errstate(all="ignore"):  # whatever overflows fails the residual check
        state = trial_state(problem, *newton(problem))
        missed = np.flatnonzero(~converged(state))
        if missed.size:
            _put(state, missed, _second_try(take(problem, missed), state.tau[missed], state.force[missed]))
    return state


def solve_hollow(problem: Problem, wall: Values) -> tuple[State, Array]:
    """The state with a wall of thickness τ = `wall` (NaN if solid), and where that wall is too thin.

    A zone cut short by the wall can come out stronger than the solid section. That is an artefact, so the
    weaker of the two states is returned.
    """
    state = replace(solve(problem), inner_strain=np.zeros(problem.eta_l.size))
    thin = (state.tau > wall) & (state.force > 0)
    rows = np.flatnonzero(thin)
    if rows.size:
        walled = bracket_wall(take(problem, rows), np.broadcast_to(wall, thin.shape)[rows])
        _require_converged(walled)
        weaker = walled.torque < state.torque[rows]
        _put(state, rows[weaker], take(walled, weaker))
        np.asarray(state.inner_strain)[rows[weaker]] = np.asarray(walled.inner_strain)[weaker]
    return state, thin


def _second_try(problem: Problem, tau: Array, force: Array) -> State:
    polish(problem, tau, force, steps=2)
    state = trial_state(problem, tau, force)
    bare = np.minimum(problem.eta_l, problem.eta_t) < _NO_STEEL
    if bare.any():
        _put(state, bare, _without_steel(take(problem, bare)))
    missed = ~(bare | converged(state))
    if missed.any():
        _put(state, missed, _last_try(take(problem, missed), tau[missed], force[missed]))
    return state


def _last_try(problem: Problem, tau: Array, force: Array) -> State:
    polish(problem, tau, force, steps=6)
    state = trial_state(problem, tau, force)
    missed = ~converged(state)
    if missed.any():
        searched = bracket_solid(take(problem, missed))
        _require_converged(searched)
        _put(state, missed, searched)
    return state


def _without_steel(problem: Problem) -> State:
    """The limit as a steel vanishes: it stretches without bound, and the other is not strained."""
    u = np.where(problem.eta_l < _NO_STEEL, np.inf, 1.0)
    v = np.where(problem.eta_t < _NO_STEEL, np.inf, 1.0)
    return State(problem, thickness_from_slenderness(1 / u + 1 / v, problem.g), np.zeros(u.size), u, v)


def _put(state: State, rows: Array, part: State) -> None:
    state.tau[rows], state.force[rows], state.u[rows], state.v[rows] = part.tau, part.force, part.u, part.v


def _require_converged(state: State) -> None:
    missed = np.flatnonzero(~converged(state))
    if missed.size:
        eta_l, eta_t = state.problem.eta_l[missed[0]], state.problem.eta_t[missed[0]]
        raise ConvergenceError(
            f"the softened truss did not converge at {missed.size} point(s), "
            f"the first with eta_l = {eta_l:g} and eta_t = {eta_t:g}"
        )

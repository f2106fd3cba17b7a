"""Newton's method on the sixteen equations, for many cases at once."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, Record, map_arrays
from .panels import LATERAL, LOAD, STRAINS, THICKNESS, VERTICAL, Box, evaluate

TOLERANCE = 1e-9
PLANE = -1
_NUDGE = 1e-7
_TRIALS = np.hstack([np.zeros((16, 1)), _NUDGE * np.eye(16)])[:, :, None]
# Symmetry would be lost to rounding once the steel yields, so alike panels are made to stay alike.
_TIES = ((LATERAL, [2, 6, 13], [0, 4, 11]), (VERTICAL, [3, 7, 14], [1, 5, 12]))


@dataclass(frozen=True, eq=False)
class Control:
    """The sixteenth equation: `measure` equals `target`, or, for PLANE, `normal` · x does."""

    measure: Array
    target: Array
    normal: Array

    @classmethod
    def plane(cls, normal: Array, through: Array) -> "Control":
        return cls(np.full(normal.shape[1], PLANE), (normal * through).sum(axis=0), normal)

    @classmethod
    def event(cls, measure: Array) -> "Control":
        return cls(measure, np.ones(measure.size), np.zeros((16, measure.size)))


def cases(record: Record, index: Array) -> Record:
    """Some of the cases of a `Box` or a `Control`."""
    return map_arrays(record, lambda values: values[..., index])


def scales(x: Array) -> Array:
    """What counts as a change of order one in each unknown."""
    scale = np.ones_like(x)
    scale[STRAINS], scale[LOAD] = np.linalg.norm(x[STRAINS], axis=0), np.abs(x[LOAD])
    return scale


def correct(
    box: Box, guess: Array, control: Control, held_thickness: Array | None = None, iterations: int = 12
) -> tuple[Array, Array, Array]:
    """The solution, whether it was found, and its measures."""
    x, scale, count = guess.copy(), scales(guess), guess.shape[1]
    found, measures = np.zeros(count, bool), np.full((5, count), np.nan)
    step, lowest, halvings = np.zeros_like(x), np.full(count, np.inf), np.zeros(count, int)
    active, part = np.arange(count), box
    for _ in range(iterations):
        if not active.size:
            break
        trials = x[:, None, active] + _TRIALS * scale[:, None, active]
        state = evaluate(part, trials, None if held_thickness is None else held_thickness[:, None, active])
        kind = control.measure[active]
        # One panel leads in all the trials, or two equal panels would both seem to drive the measure.
        each, measures_now = np.arange(active.size), state.by_panel[:, :, 0]
        measured = state.by_panel[kind, measures_now[kind, :, each].argmax(axis=1), :, each].T
        controlled = np.where(kind == PLANE, (control.normal[:, None, active] * trials).sum(axis=0), measured)
        residuals = np.concatenate([state.residuals, [controlled - control.target[active]]])
        for tied, (curvature, second, first) in zip(part.tied, _TIES, strict=True):
            if tied.any():
                scaled = trials / scale[:, None, active]
                alike = np.concatenate([scaled[second] - scaled[first], scaled[[curvature]]])
                residuals[[*second, curvature]] = np.where(tied, alike, residuals[[*second, curvature]])
        error = np.nan_to_num(np.linalg.norm(residuals[:, 0], axis=0), nan=np.inf)
        done = error < TOLERANCE
        found[active[done]], measures[:, active[done]] = True, measures_now[:, :, done].max(axis=1)

        # A step that made things worse is halved, but only twice: a corner may have to be crossed.
        back = ~done & (error >= lowest[active]) & ((halvings[active] < 2) | np.isinf(error))
        onward = ~done & ~back
        rows = active[back]
        step[:, rows] /= 2
        x[:, rows] -= step[:, rows]
        halvings[rows] += 1
        rows = active[onward]
        step[:, rows] = _newton_step(residuals[:, :, onward]) * scale[:, rows]
        moved = x[:, rows] + step[:, rows]
        moved[THICKNESS] = np.clip(moved[THICKNESS], 0.02, 1)
        step[:, rows], x[:, rows], lowest[rows], halvings[rows] = moved - x[:, rows], moved, error[onward], 0
        if done.any():
            active = active[~done]
            part = cases(box, active)
    return x, found, measures


def _newton_step(residuals: Array) -> Array:
    jacobian = np.nan_to_num((residuals[:, 1:] - residuals[:, :1]).transpose(2, 0, 1) / _NUDGE, posinf=0, neginf=0)
    right = -residuals[:, 0].T[:, :, None]
    # Yielded steel can leave an unknown without stiffness; the small diagonal then leaves it where it is.
    jacobian += 1e-11 * np.eye(16)
    try:
        step = np.linalg.solve(jacobian, right)[:, :, 0].T
    except np.linalg.LinAlgError:
        step = (np.linalg.pinv(jacobian) @ right)[:, :, 0].T
    return np.asarray(step / np.maximum(np.abs(step).max(axis=0, initial=0) / 0.5, 1))


def settle(box: Box, guess: Array, control: Control, rounds: int = 10) -> tuple[Array, Array, Array]:
    """For a poor guess: hold td, solve, move td part of the way to where it belongs, and at last release it."""
    x = guess
    for _ in range(rounds):
        x = correct(box, x, control, x[THICKNESS], iterations=3)[0]
        x[THICKNESS] -= 0.35 * evaluate(box, x[:, None]).residuals[11:, 0]
    return correct(box, x, control, iterations=16)

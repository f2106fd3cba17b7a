"""Follow each case from zero load, through cracking, to failure. The cases advance together."""

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from .correcting import PLANE, Control, cases, correct, scales, settle
from .panels import AXIAL_REACHED, CENTRE, LATERAL, LOAD, MEASURES, SHEAR, STIRRUP, STRAINS, THICKNESS, VERTICAL, Box

CRACKING, CRUSHING, STEEL_LIMIT = (MEASURES.index(name) for name in ("cracking", "crushing", "steel limit"))
_GROWTH = 0.07
_LEAP, _LATE = 0.08, 0.6  # a change in td over the wall; a share of the crushing strain
_MOST_ATTEMPTS = 900

# What to try, in turn, until a step succeeds: which control, what share of a full step, and whether to settle td.
_STRAINS, _SURFACE, _ONWARD, _TENSILE = range(4)
_LADDER = np.array(
    [
        (_STRAINS, 1, 0),
        (_STRAINS, 0.3, 0),
        (_SURFACE, 0.5, 0),
        (_ONWARD, 0.3, 0),
        (_STRAINS, 0.08, 0),
        (_SURFACE, 0.1, 0),
        (_TENSILE, 0.5, 0),
        (_STRAINS, 1, 1),
        (_SURFACE, 1, 1),
        (_STRAINS, 3, 1),
        (_SURFACE, 3, 1),
        (_TENSILE, 4, 1),
        (_STRAINS, 8, 1),
        (_STRAINS, 20, 1),
    ]
)


@dataclass(frozen=True, eq=False)
class Paths:
    """The converged states, of shape (16, steps, cases), NaN after each case's last."""

    x: Array
    measures: Array
    count: Array
    finished: Array  # reached failure, as against stalling
    first_leap: Array  # the step, if any, at which the path could go on only by a leap


def follow(box: Box) -> Paths:
    size = box.fc.size
    x, alive, measures = _first_state(box)
    xs, history, count = np.full((16, 64, size), np.nan), np.full((5, 64, size), np.nan), alive.astype(int)
    xs[:, 0, alive], history[:, 0, alive] = x[:, alive], measures[:, alive]
    # Strains are measured from the state under the axial force alone, once that force is fully applied.
    before, origin, loading = x * (np.arange(16)[:, None] >= 11), np.zeros((16, size)), box.axial != 0
    before[LOAD] = 0
    farthest, most, rung, finished = _distance(x, origin), measures.copy(), np.zeros(size, int), np.zeros(size, bool)
    first_leap = np.full(size, _MOST_ATTEMPTS)
    for _ in range(_MOST_ATTEMPTS):
        if not (rows := np.flatnonzero(alive)).size:
            break
        kind, share, settling = _LADDER[rung[rows]].T
        growth = share * np.where(measures[CRACKING, rows] < 0.6, 5, 1) * _GROWTH
        guess, control = _predict(
            x[:, rows], before[:, rows], origin[:, rows], measures[:, rows], kind, growth, rung[rows] == 0
        )
        new, good, reached = _attempt(cases(box, rows), guess, control, settling > 0)

        # Only a state that sets a record is new; anything else would let the path circle or unload.
        distance = _distance(new, origin[:, rows])
        record = (distance > farthest[rows] * (1 + 1e-6)) | (reached[CRUSHING] > most[CRUSHING, rows] * (1 + 1e-6))
        near = _distance(new, x[:, rows]) < (0.3 + 6 * growth) * _distance(x[:, rows], 0 * new)
        good &= record & (near | (settling > 0)) & (new[LOAD] > 0)
        ended = good & (np.maximum(reached[CRUSHING], reached[STEEL_LIMIT]) >= 1)
        if ended.any():
            last = np.where(reached[CRUSHING] >= 1, CRUSHING, STEEL_LIMIT)[ended]
            ends = x[:, rows[ended]], new[:, ended], measures[:, rows[ended]], reached[:, ended]
            new[:, ended], good[ended], reached[:, ended] = at_event(cases(box, rows[ended]), last, *ends)
        # The equations have other branches, some of them stronger. Close to crushing, a leap to one is no way on.
        leap = np.abs(new - x[:, rows])[THICKNESS].max(axis=0) > _LEAP
        good &= ~(leap & (measures[CRUSHING, rows] > _LATE))
        finished[rows] = good & ended
        leaps = rows[good & leap & (settling > 0)]
        first_leap[leaps] = np.minimum(first_leap[leaps], count[leaps])

        taken = rows[good]
        if count.max() >= xs.shape[1]:
            xs, history = (np.concatenate([a, np.full_like(a, np.nan)], axis=1) for a in (xs, history))
        before[:, taken], x[:, taken], measures[:, taken] = x[:, taken], new[:, good], reached[:, good]
        xs[:, count[taken], taken], history[:, count[taken], taken] = x[:, taken], measures[:, taken]
        count[taken] += 1
        farthest[taken], most = np.maximum(farthest[taken], distance[good]), np.fmax(most, measures)
        if (loaded := taken[loading[taken] & (x[LOAD, taken] >= AXIAL_REACHED)]).size:
            origin[STIRRUP, loaded], origin[CENTRE, loaded], loading[loaded] = (
                x[STIRRUP, loaded],
                x[CENTRE, loaded],
                False,
            )
            farthest[loaded], before[:, loaded] = _distance(x[:, loaded], origin[:, loaded]), x[:, loaded]
        rung[rows] = np.where(good, 0, rung[rows] + 1)
        alive &= ~finished & (rung < len(_LADDER))
    steps = max(count.max(initial=0), 1)
    return Paths(xs[:, :steps], history[:, :steps], count, finished, first_leap)


def at_event(
    box: Box, measure: Array, low: Array, high: Array, below: Array, above: Array
) -> tuple[Array, Array, Array]:
    """The state between two others at which a measure is exactly 1."""
    each = np.arange(measure.size)
    share = (1 - below[measure, each]) / (above[measure, each] - below[measure, each])
    return correct(box, low + share * (high - low), Control.event(measure), iterations=20)


def refined_peak(box: Box, before: Array, best: Array, after: Array) -> Array:
    """Bisect both sides of the highest state, again and again."""
    size = best.shape[1]
    both, each = cases(box, np.tile(np.arange(size), 2)), np.arange(size)
    for _ in range(7):
        low, high = np.hstack([before, best]), np.hstack([best, after])
        middle, normal = (low + high) / 2, np.zeros_like(low)
        normal[STRAINS] = (high - low)[STRAINS] / (_distance(high, low) * scales(middle)[0] + 1e-300)
        solved, good, _ = correct(both, middle, Control.plane(normal, middle), iterations=6)
        good &= _distance(solved, middle) <= _distance(high, low)
        solved = np.where(good, solved, np.hstack([before, after]))
        five = np.stack([before, solved[:, :size], best, solved[:, size:], after], axis=1)
        top = 1 + np.argmax(five[LOAD, 1:4] * np.array([1, 1 + 1e-12, 1])[:, None], axis=0)
        before, best, after = five[:, top - 1, each], five[:, top, each], five[:, top + 1, each]
    return best


def _distance(x: Array, origin: Array) -> Array:
    return np.asarray(np.linalg.norm((x - origin)[STRAINS], axis=0))


def _first_state(box: Box) -> tuple[Array, Array, Array]:
    """Under load control, well below cracking, from an elastic estimate."""
    x, walls = np.zeros((16, box.fc.size)), box.walls[:, 0]
    stiffness = 5000 * np.sqrt(box.fc) * 0.6 * walls.min(axis=0)
    b0, h0 = box.width - 0.6 * walls[0], box.depth - 0.6 * walls[1]
    axial_strain = box.axial / (stiffness * 2 * (b0 + h0))
    x[THICKNESS], x[LOAD] = 0.6, AXIAL_REACHED * 2e-5 / np.maximum(np.abs(axial_strain), 2e-5)
    torque, shear_y, shear_z, moment_y, moment_z = box.unit * x[LOAD]
    flows = torque / (2 * b0 * h0) + np.array([shear_y / h0, shear_z / b0, -shear_y / h0, -shear_z / b0]) / 2
    x[SHEAR], x[CENTRE] = 2 * flows / stiffness, axial_strain * x[LOAD] / AXIAL_REACHED
    x[LATERAL], x[VERTICAL] = -moment_y / (stiffness * b0 * h0), -moment_z / (stiffness * b0 * h0)
    normal = np.zeros_like(x)
    normal[LOAD] = 1 / x[LOAD]
    control = Control.plane(normal, x)
    if not box.fcr.all():  # the estimate needs tension in the concrete, so that is taken away by degrees
        for share in 0.4 ** np.arange(8):
            x = settle(replace(box, fcr=0.5 * share * np.sqrt(box.fc)), x, control, rounds=2)[0]
    x, found, measures = settle(box, x, control)
    if (rows := np.flatnonzero(~found)).size:  # a panel with almost no shear flow is slow to settle
        x[:, rows], found[rows], measures[:, rows] = settle(
            cases(box, rows), x[:, rows], cases(control, rows), rounds=40
        )
    return x, found, measures


def _predict(
    x: Array, before: Array, origin: Array, measures: Array, kind: Array, growth: Array, first: Array
) -> tuple[Array, Control]:
    radius, secant = _distance(x, origin), x - before
    outward, length = np.zeros_like(x), _distance(x, before)
    outward[STRAINS] = (x - origin)[STRAINS]
    # Go on along the last step where that leads outwards; otherwise straight outwards.
    ahead = (secant * outward).sum(axis=0) / (length * radius + 1e-300)
    along = (length > 0) & (ahead > 0.2) & first | ((kind == _ONWARD) & (length > 0))
    reach = growth * radius / (length * np.where(kind == _ONWARD, 1, np.maximum(ahead, 0.2)) + 1e-300)
    guess = x + np.where(along, secant * reach, outward * growth)
    guess[THICKNESS] = np.clip(guess[THICKNESS], 0.05, 1)
    guess[LOAD] = np.maximum(guess[LOAD], x[LOAD] / 2)
    normal = outward / radius**2
    normal[STRAINS] = np.where((kind == _ONWARD) & along, secant[STRAINS] / (length * radius + 1e-300), normal[STRAINS])
    measure = np.select([kind == _SURFACE, kind == _TENSILE], [CRUSHING, CRACKING], PLANE)
    target = np.where(
        measure == PLANE, (normal * guess).sum(axis=0), measures[measure, np.arange(kind.size)] * (1 + growth)
    )
    return guess, Control(measure, target, normal)


def _attempt(box: Box, guess: Array, control: Control, settling: Array) -> tuple[Array, Array, Array]:
    if not settling.any():
        return correct(box, guess, control)
    x, good, measures = guess.copy(), np.zeros(settling.size, bool), np.empty((5, settling.size))
    for chosen, solve in (~settling, correct), (settling, settle):
        rows = np.flatnonzero(chosen)
        x[:, rows], good[rows], measures[:, rows] = solve(cases(box, rows), guess[:, rows], cases(control, rows))
    return x, good, measures

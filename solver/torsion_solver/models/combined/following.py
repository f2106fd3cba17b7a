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


@dataclass(eq=False)
class _Walk:
    """Where each case has got to. The last axis of every array runs over the cases."""

    x: Array
    measures: Array
    before: Array  # the state before x
    origin: Array  # strains are measured from the state under the axial force alone, once that is fully applied
    loading: Array  # the axial force is still being applied
    farthest: Array  # from the origin, so far
    most_crushing: Array
    rung: Array  # of the ladder, for the next attempt
    alive: Array


@dataclass(frozen=True, eq=False)
class _Step:
    """An attempt to go on, for the cases in `rows`."""

    rows: Array
    x: Array
    measures: Array
    good: Array
    distance: Array  # from the origin
    settled: Array


def follow(box: Box) -> Paths:
    walk = _start(box)
    paths = _recorded(_no_paths(box.fc.size), walk, np.flatnonzero(walk.alive))
    for _ in range(_MOST_ATTEMPTS):
        if not walk.alive.any():
            break
        step = _try_step(box, walk)
        ended = _stop_at_failure(box, walk, step)
        leapt = _refuse_late_leaps(walk, step)
        paths.finished[step.rows] = step.good & ended
        paths.first_leap[leapt] = np.minimum(paths.first_leap[leapt], paths.count[leapt])
        taken = _advance(walk, step)
        paths = _recorded(paths, walk, taken)
        _move_origin_once_loaded(walk, taken)
        walk.alive &= ~paths.finished & (walk.rung < len(_LADDER))
    steps = max(paths.count.max(initial=0), 1)
    return replace(paths, x=paths.x[:, :steps], measures=paths.measures[:, :steps])


def _start(box: Box) -> _Walk:
    x, found, measures = _first_state(box)
    unloaded, origin = np.zeros_like(x), np.zeros_like(x)
    unloaded[THICKNESS] = x[THICKNESS]
    return _Walk(
        x=x,
        measures=measures,
        before=unloaded,
        origin=origin,
        loading=box.axial != 0,
        farthest=_distance(x, origin),
        most_crushing=measures[CRUSHING].copy(),
        rung=np.zeros(found.size, int),
        alive=found,
    )


def _no_paths(size: int) -> Paths:
    x, measures = np.full((16, 64, size), np.nan), np.full((len(MEASURES), 64, size), np.nan)
    return Paths(x, measures, np.zeros(size, int), np.zeros(size, bool), np.full(size, _MOST_ATTEMPTS))


def _recorded(paths: Paths, walk: _Walk, rows: Array) -> Paths:
    """With the present state of these cases, and twice the room when that runs out."""
    if paths.count.max(initial=0) >= paths.x.shape[1]:
        x, measures = (np.concatenate([own, np.full_like(own, np.nan)], axis=1) for own in (paths.x, paths.measures))
        paths = replace(paths, x=x, measures=measures)
    paths.x[:, paths.count[rows], rows] = walk.x[:, rows]
    paths.measures[:, paths.count[rows], rows] = walk.measures[:, rows]
    paths.count[rows] += 1
    return paths


def _try_step(box: Box, walk: _Walk) -> _Step:
    """Predict and correct, each case by the rung of the ladder that it is on."""
    rows = np.flatnonzero(walk.alive)
    own = cases(walk, rows)
    kind, share, settling = _LADDER[own.rung].T
    growth = share * np.where(own.measures[CRACKING] < 0.6, 5, 1) * _GROWTH
    guess, control = _predict(own.x, own.before, own.origin, own.measures, kind, growth, own.rung == 0)
    x, converged, measures = _attempt(cases(box, rows), guess, control, settling > 0)
    # Only a state that sets a record is new; anything else would let the path circle or unload.
    distance = _distance(x, own.origin)
    record = (distance > own.farthest * (1 + 1e-6)) | (measures[CRUSHING] > own.most_crushing * (1 + 1e-6))
    near = _distance(x, own.x) < (0.3 + 6 * growth) * _distance(own.x, 0 * x)
    good = converged & record & (near | (settling > 0)) & (x[LOAD] > 0)
    return _Step(rows, x, measures, good, distance, settling > 0)


def _stop_at_failure(box: Box, walk: _Walk, step: _Step) -> Array:
    """Shorten the steps that pass crushing or the steel's limit, so that they end on it. Returns which those are."""
    ended = step.good & (np.maximum(step.measures[CRUSHING], step.measures[STEEL_LIMIT]) >= 1)
    if ended.any():
        rows, event = step.rows[ended], np.where(step.measures[CRUSHING] >= 1, CRUSHING, STEEL_LIMIT)[ended]
        ends = walk.x[:, rows], step.x[:, ended], walk.measures[:, rows], step.measures[:, ended]
        step.x[:, ended], step.good[ended], step.measures[:, ended] = at_event(cases(box, rows), event, *ends)
    return np.asarray(ended)


def _refuse_late_leaps(walk: _Walk, step: _Step) -> Array:
    """The equations have other branches, some of them stronger. Close to crushing, a leap to one is no way on.

    Returns the cases that leap earlier.
    """
    leap = np.abs(step.x - walk.x[:, step.rows])[THICKNESS].max(axis=0) > _LEAP
    step.good[leap & (walk.measures[CRUSHING, step.rows] > _LATE)] = False
    return np.asarray(step.rows[step.good & leap & step.settled])


def _advance(walk: _Walk, step: _Step) -> Array:
    """Take the good steps, and put the other cases on the next rung. Returns the cases that moved."""
    taken = step.rows[step.good]
    walk.before[:, taken] = walk.x[:, taken]
    walk.x[:, taken], walk.measures[:, taken] = step.x[:, step.good], step.measures[:, step.good]
    walk.farthest[taken] = np.maximum(walk.farthest[taken], step.distance[step.good])
    walk.most_crushing = np.fmax(walk.most_crushing, walk.measures[CRUSHING])
    walk.rung[step.rows] = np.where(step.good, 0, walk.rung[step.rows] + 1)
    return np.asarray(taken)


def _move_origin_once_loaded(walk: _Walk, taken: Array) -> None:
    rows = taken[walk.loading[taken] & (walk.x[LOAD, taken] >= AXIAL_REACHED)]
    for unknowns in STIRRUP, CENTRE:
        walk.origin[unknowns, rows] = walk.x[unknowns, rows]
    walk.loading[rows], walk.before[:, rows] = False, walk.x[:, rows]
    walk.farthest[rows] = _distance(walk.x[:, rows], walk.origin[:, rows])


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

"""A torque–twist curve, and the searches that find its special points."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from .arrays import Array
from .roots import find_roots

CRACKING, BARS_YIELD, STIRRUPS_YIELD, PEAK, FAILURE = "cracking", "bars yield", "stirrups yield", "peak", "failure"

# Gives a value for each control strain. Both arrays are flat; the second says whose curve each belongs to.
Along = Callable[[Array, Array], Array]


@dataclass(frozen=True, kw_only=True, eq=False)
class Response:
    """One beam's curve, in the order of loading. A step that did not converge holds NaN, and is warned of.

    Attributes
    ----------
    twist, torque
        In rad/mm and N·mm.
    events
        The index of each that occurs, of "cracking", "bars yield", "stirrups yield", "peak" and "failure".
    details
        The model's strains and thickness at each point, by name.
    warnings
        As text.

    Examples
    --------
    >>> from torsion_solver import Beam, torque_twist
    >>> steel = {"longitudinal_area": 804, "stirrup_area": 78.5, "spacing": 150}
    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, **steel)
    >>> curve = torque_twist(beam)
    >>> round(float(curve.torque[curve.events["failure"]]) / 1e6, 2)
    51.68
    """

    twist: Array  # rad/mm
    torque: Array  # N·mm
    events: dict[str, int]  # the point at which each occurs, of cracking, bars yield, stirrups yield, peak, failure
    details: dict[str, Array] = field(default_factory=dict)  # a value for each point
    warnings: tuple[str, ...] = ()


def first_crossing(excess: Along, controls: Array, sampled: Array) -> Array:
    """The control at which each curve's `excess` first reaches zero, or NaN. `sampled` has a row for each curve."""
    reached = sampled >= 0
    rows, found = np.flatnonzero(reached.any(axis=1)), np.full(len(sampled), np.nan)
    after = reached[rows].argmax(axis=1)
    low, high = controls[np.maximum(after - 1, 0)], controls[after]
    roots = find_roots(lambda x, which: excess(x, rows[which]), low, high, rows.size, 1e-13)
    found[rows] = np.where(np.isnan(roots), high, roots)  # at the very first step, or just after a missed one
    return found


def highest(torque: Along, controls: Array, sampled: Array, until: Array | float = np.inf) -> Array:
    """The control at each curve's highest point, up to `until`.

    It narrows in on the best sample without using slopes, because a peak is often a corner.
    """
    rows, until = np.arange(len(sampled)), np.broadcast_to(until, len(sampled))
    best = np.where((controls <= until[:, None]) & ~np.isnan(sampled), sampled, -np.inf).argmax(axis=1)
    low, high = controls[np.maximum(best - 1, 0)], np.minimum(controls[np.minimum(best + 1, controls.size - 1)], until)
    for _ in range(8):
        trials = np.linspace(low, high, 9, axis=1)
        values = torque(trials.ravel(), np.repeat(rows, 9)).reshape(trials.shape)
        best = np.nan_to_num(values, nan=-np.inf).argmax(axis=1)
        low, high = trials[rows, np.maximum(best - 1, 0)], trials[rows, np.minimum(best + 1, 8)]
    return np.asarray(trials[rows, best])


def with_events(controls: Array, events: dict[str, float]) -> tuple[Array, dict[str, int]]:
    """The steps up to failure with the events among them, and the place of each event."""
    events = {name: at for name, at in events.items() if at <= events[FAILURE]}
    merged = np.union1d(controls[controls <= events[FAILURE]], list(events.values()))
    return merged, {name: int(np.searchsorted(merged, at)) for name, at in sorted(events.items(), key=lambda e: e[1])}

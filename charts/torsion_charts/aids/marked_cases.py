"""The user's load cases as points on an aid."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from torsion_solver.arrays import Array

from ..figures.chart import Axis, Chart, Marks, inside
from ..figures.text import literal
from .subject import Case
from .uncovered import shortened

_MOST_NAMED, _LONGEST = 12, 22
_APART = 0.06  # of the frame: nearer to a point that is named, there is no room for another name


def markable(cases: Iterable[Case]) -> tuple[list[Case], tuple[Array, Array]]:
    """Those that have a place on a chart of shear and torque, with their shears and their torques."""
    kept = [own for own in dict.fromkeys(cases) if not own.beyond and (own.torque or own.shear)]
    return kept, (np.array([own.shear for own in kept], float), np.array([own.torque for own in kept], float))


def labels_of(cases: Sequence[Case]) -> dict[str, str]:
    """By name. A long one loses the words that all of them share, such as a storey, and then its middle."""
    words = {own.name: own.name.split() for own in cases}
    shared = set.intersection(*map(set, words.values())) if words else set()
    telling = {name: " ".join(word for word in own if word not in shared) or name for name, own in words.items()}
    return {name: literal(name if len(name) <= _LONGEST else shortened(telling[name], _LONGEST)) for name in words}


def with_cases(chart: Chart, cases: Sequence[Case], x: Array, y: Array, legend: str = "your cases") -> Chart:
    """The outermost are named. Those beyond the frame are counted in the legend."""
    shown = np.flatnonzero(inside(x, y, chart.x, chart.y))
    places, labels = np.column_stack([_share(chart.x, x[shown]), _share(chart.y, y[shown])]), [""] * shown.size
    named, short = [np.zeros(2)], labels_of(cases)
    for k in np.argsort(-np.hypot(*places.T), kind="stable").tolist():
        if len(named) <= _MOST_NAMED and np.hypot(*(np.array(named) - places[k]).T).min() > _APART:
            labels[k] = short[cases[shown[k]].name]
            named.append(places[k])
    legend += f" ({x.size - shown.size} beyond the frame)" * (shown.size < x.size)
    return replace(chart, marks=(*chart.marks, Marks("cases", x[shown], y[shown], "beam", 0, tuple(labels), legend)))


def _share(axis: Axis, values: Array) -> Array:
    if axis.log:
        return np.asarray(np.log(values / axis.low) / np.log(axis.high / axis.low))
    return (values - axis.low) / (axis.high - axis.low)

"""What a design is asked for, and the bars it gives back."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..actions import Loads
from ..arrays import Array, map_arrays, take
from ..beam import Beam
from ..verification.basis import Basis
from ..verification.status import OK
from ..verification.verdict import verify

MARGIN = 1.0001  # so that a design still passes once its numbers have been rounded for printing


@dataclass(frozen=True, kw_only=True)
class Brief(Basis):
    angle: float | None
    bar_sizes: str
    spacing_step: float
    size_step: float

    def nominal(self, loads: Loads) -> Loads:
        """What the unfactored strength must reach. The axial force is held as it is; see the combined models."""
        return replace(map_arrays(loads, lambda values: values / self.factor), axial=loads.axial)


def verified_costs(trial: Beam, loads: Loads, brief: Brief, rows: Array, cost: Array) -> Array:
    """The cost of trials that `check` would call ok, with a margin, and infinity for the rest.

    `rows` says whose each trial is. Only a row's cheapest matters, so dearer ones are tried only while none has passed.
    """
    order = np.lexsort((cost, rows))
    rank = np.empty(order.size, int)
    rank[order] = np.arange(order.size) - np.searchsorted(rows[order], rows[order])
    verified = np.full(cost.size, np.inf)
    for start, end in pairwise((0, 4, 64, 1024, np.inf)):
        due = np.isfinite(cost) & (rank >= start) & (rank < end) & ~np.isin(rows, rows[np.isfinite(verified)])
        if due.any():
            raised = map_arrays(take(loads, due), lambda values: MARGIN * values)
            verified[due] = np.where(verify(take(trial, due), raised, brief, jobs=1).status == OK, cost[due], np.inf)
    return verified


@dataclass(frozen=True, eq=False)
class Reinforced:
    """Beams with their chosen steel, which is NaN where none was found."""

    beam: Beam
    bars: Array  # as written on a drawing
    stirrup: Array  # the name of its size

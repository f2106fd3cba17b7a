"""The load cases of each beam, where one cage must serve them all."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array


@dataclass(frozen=True, eq=False)
class Cases:
    owner: Array  # for each case, its beam: 0, 1, 2 and so on, without gaps

    @classmethod
    def of(cls, keys: Array) -> "Cases":
        return cls(np.unique(keys, return_inverse=True)[1])

    @cached_property
    def first(self) -> Array:
        """For each beam, its first case."""
        return np.unique(self.owner, return_index=True)[1]

    def reduced(self, how: np.ufunc, values: Array) -> Array:
        """One value for each beam."""
        found: Array = values[self.first]
        how.at(found, self.owner, values)
        return found

    def shared(self, how: np.ufunc, values: Array) -> Array:
        """That value, for each case."""
        return np.asarray(self.reduced(how, values)[self.owner])

    def greatest(self, values: Array) -> Array:
        """For each case, that case of its beam which has the greatest value."""
        order = np.lexsort((-np.nan_to_num(values, nan=-np.inf), self.owner))
        return np.asarray(order[np.searchsorted(self.owner[order], self.owner)])

    def of_beams(self, beams: Array) -> tuple[Array, Array]:
        """The cases of these beams, which may repeat; and for each, its beam's place in the list."""
        order, counts = np.argsort(self.owner, kind="stable"), np.bincount(self.owner)
        place = np.repeat(np.arange(beams.size), counts[beams])
        within = np.arange(place.size) - np.searchsorted(place, place)
        return order[(np.cumsum(counts) - counts)[beams][place] + within], place

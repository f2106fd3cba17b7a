"""What a design is asked for, and the bars it gives back."""

from dataclasses import dataclass, replace

from ..actions import Loads
from ..arrays import Array, map_arrays, take
from ..beam import Beam
from ..verification.basis import Basis
from ..verification.verdict import OK, verify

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


def passes(trial: Beam, loads: Loads, brief: Brief, promising: Array) -> Array:
    """Which of the promising trials `check` would call ok, with a margin. The loads are the applied ones."""
    raised = map_arrays(take(loads, promising), lambda values: MARGIN * values)
    good = promising.copy()
    good[promising] = verify(take(trial, promising), raised, brief, jobs=1).status == OK
    return good


@dataclass(frozen=True, eq=False)
class Reinforced:
    """Beams with their chosen steel, which is NaN where none was found."""

    beam: Beam
    bars: Array  # as written on a drawing
    stirrup: Array  # the name of its size

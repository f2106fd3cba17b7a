"""What a design is asked for, and the bars it gives back."""

from dataclasses import dataclass

from ..arrays import Array
from ..beam import Beam
from ..materials import Materials

MARGIN = 1.0001  # so that a design still passes once its numbers have been rounded for printing


@dataclass(frozen=True, kw_only=True)
class Brief:
    model: str
    factor: float
    angle: float | None
    bar_sizes: str
    spacing_step: float
    size_step: float
    materials: Materials


@dataclass(frozen=True, eq=False)
class Reinforced:
    """Beams with their chosen steel, which is NaN where none was found."""

    beam: Beam
    bars: Array  # as written on a drawing
    stirrup: Array  # the name of its size

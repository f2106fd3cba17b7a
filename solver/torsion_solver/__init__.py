"""Torsion in reinforced concrete: arrays in, arrays out, in N, mm and MPa.

The names in `__all__` are the public interface. The modules beneath may change.
"""

from .actions import Actions
from .analysis import strength, torque_twist
from .beam import Beam
from .details import cracking_torque
from .errors import ConvergenceError, InputError
from .findings import Finding
from .fits import Fit, fit_balanced
from .grid import SweepResult, sweep
from .interacting import Interaction, interaction
from .materials import Materials
from .models.polygon import polygon_torque
from .models.stm import solve_beam
from .response import Response
from .results import Mode, Strength, mode_names
from .truss.closed_forms import balanced_point
from .truss.lines import failure_boundaries
from .truss.normalised import chart_position, solve_normalised

__all__ = [
    "Actions",
    "Beam",
    "ConvergenceError",
    "Finding",
    "Fit",
    "InputError",
    "Interaction",
    "Materials",
    "Mode",
    "Response",
    "Strength",
    "SweepResult",
    "balanced_point",
    "chart_position",
    "cracking_torque",
    "failure_boundaries",
    "fit_balanced",
    "interaction",
    "mode_names",
    "polygon_torque",
    "solve_beam",
    "solve_normalised",
    "strength",
    "sweep",
    "torque_twist",
]

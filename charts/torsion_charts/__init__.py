"""Charts, tables and beam checks for torsion in reinforced concrete.

The names in `__all__` are the public interface. The modules beneath may change. Each is loaded on first use,
so that a command that draws nothing does not wait for Matplotlib.
"""

TYPE_CHECKING = False  # importing it from typing would double the time that --help takes

if TYPE_CHECKING:
    from .aid_plots import plot_section_choice, plot_shear_torsion_aid, plot_steel_aid
    from .api import check, design, validate
    from .plots import (
        plot_balanced_steel,
        plot_balanced_torque,
        plot_concrete_correction,
        plot_cover_correction,
        plot_design_sheet,
        plot_eta_modes,
        plot_failure_modes,
        plot_fit_residuals,
        plot_interaction,
        plot_interaction_family,
        plot_normalised_interaction,
        plot_section_modes,
        plot_strength_contours,
        plot_strut_angles,
        plot_thickness_ratio,
        plot_torque_twist,
        plot_validation,
    )

__all__ = [
    "check",
    "design",
    "plot_balanced_steel",
    "plot_balanced_torque",
    "plot_concrete_correction",
    "plot_cover_correction",
    "plot_design_sheet",
    "plot_eta_modes",
    "plot_failure_modes",
    "plot_fit_residuals",
    "plot_interaction",
    "plot_interaction_family",
    "plot_normalised_interaction",
    "plot_section_choice",
    "plot_section_modes",
    "plot_shear_torsion_aid",
    "plot_steel_aid",
    "plot_strength_contours",
    "plot_strut_angles",
    "plot_thickness_ratio",
    "plot_torque_twist",
    "plot_validation",
    "validate",
]


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = ".aid_plots" if name.endswith(("_aid", "_choice")) else ".plots" if name.startswith("plot_") else ".api"
    return getattr(import_module(module, __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

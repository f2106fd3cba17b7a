"""Every strength model by name. A new model is one module and one line in `MODELS`."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..errors import InputError
from ..response import Response
from ..results import Strength
from .calibrated import calibrated_curve, stm_calibrated
from .codes import aci318, ec2
from .combined.ca_stm import ca_stm, ca_stm_curve
from .hsu_1990 import hsu_1990
from .ju.simple import ju_simple
from .ju.smmt import membrane_curve, multi_potential, smmt
from .space_truss import space_truss
from .stm import solve_beam
from .stm_curve import stm_curve


@dataclass(frozen=True)
class Model:
    title: str
    solve: Callable[..., Strength]  # takes a flat beam and the materials; then the loads, if it uses any
    curve: Callable[..., Response] | None = None  # takes the same, for one beam
    uses: tuple[str, ...] = ()  # the actions it takes besides torque
    options: tuple[str, ...] = ()  # its keyword arguments
    research: bool = True  # it predicts a mean strength, where a code's formula is meant to be safe
    checks_struts: bool = True  # false if it takes the steel to yield, however much there is
    concrete_tension: bool = False  # its strength includes tension in the concrete
    dips: bool = False  # under fixed other actions, it can fail a torque and pass a greater one
    batch: int = 200_000  # beams solved together; more are shared among workers


MODELS = {
    "stm": Model("softened truss model (Leu & Lee 2000)", solve_beam, stm_curve),
    "stm-calibrated": Model(
        "softened truss model, calibrated for strong concrete and thick cover", stm_calibrated, calibrated_curve
    ),
    "hsu-1990": Model("shear-flow zone method (Hsu 1990)", hsu_1990, checks_struts=False),
    "ju-simple": Model("simple strength model (Ju et al. 2020)", ju_simple),
    "smmt": Model(
        "softened membrane model for torsion (reconstructed)",
        smmt,
        partial(membrane_curve, cut_off=False),
        concrete_tension=True,
        batch=1000,
    ),
    "multi-potential": Model(
        "multi-potential model (Ju et al. 2020)",
        multi_potential,
        partial(membrane_curve, cut_off=True),
        concrete_tension=True,
        batch=1000,
    ),
    "space-truss": Model(
        "plastic space truss (Lampert & Thürlimann 1971)", space_truss, uses=("moment", "axial"), checks_struts=False
    ),
    "ca-stm": Model(
        "combined-action softened truss model",
        ca_stm,
        ca_stm_curve,
        uses=("moment", "shear", "axial", "lateral_moment", "lateral_shear"),
        options=("steel_layout", "tension_stiffening", "softening"),
        concrete_tension=True,
        dips=True,
        batch=100,
    ),
    "aci318": Model("ACI 318-19 formulas, without safety factors", aci318, options=("theta",), research=False),
    "ec2": Model("EN 1992-1-1:2004 formulas, without safety factors", ec2, options=("theta",), research=False),
}


def model_named(name: str) -> Model:
    if not isinstance(name, str) or name not in MODELS:
        raise InputError(f"model must be one of {', '.join(MODELS)}, not {name!r}")
    return MODELS[name]


def options_by_model(
    model: str, options: Mapping[str, Any], among: Iterable[str] = MODELS
) -> dict[str, dict[str, Any]]:
    """The models that `model` names. With "all", each option goes only to the models that take it."""
    if model != "all":
        model_named(model)
        return {model: dict(options)}
    return {name: {key: value for key, value in options.items() if key in MODELS[name].options} for name in among}

"""What a beam is judged by."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..actions import Loads
from ..codes.basis import CodeBasis, annex_of
from ..errors import InputError
from ..findings import ACTIONS
from ..materials import DEFAULT_MATERIALS, Materials
from ..models.registry import MODELS, model_named, options_by_model


@dataclass(frozen=True, kw_only=True)
class Basis:
    model: str
    factor: float
    materials: Materials = DEFAULT_MATERIALS
    ignore: tuple[str, ...] = ()  # the actions that other steel carries, as `ignored_actions` gives them
    options: Mapping[str, Any] = field(default_factory=dict)  # the model's own

    def __post_init__(self) -> None:
        model_named(self.model)
        check_factor(self.factor)


def check_factor(factor: float) -> None:
    if not isinstance(factor, int | float) or not 0 < factor <= 1:
        raise InputError(f"the strength factor must be above 0 and at most 1, not {factor!r}")


def ignored_actions(symbols: str | Iterable[str] | None) -> tuple[str, ...]:
    """The actions' names in `Actions`.

    >>> ignored_actions("v, M")
    ('moment', 'shear')
    """
    listed = symbols if isinstance(symbols, Iterable) and not isinstance(symbols, str) else [symbols or ""]
    given = {word.lower(): word for word in " ".join(map(str, listed)).replace(",", " ").split()}
    known = [symbol for symbol, _ in ACTIONS.values()]
    if unknown := given.keys() - set(map(str.lower, known)):
        raise InputError(f"only {', '.join(known)} can be ignored, not {given[min(unknown)]!r}")
    return tuple(action for action, (symbol, _) in ACTIONS.items() if symbol.lower() in given)


def symbols_of(actions: Iterable[str]) -> str:
    """As they are typed: M,V."""
    return ",".join(ACTIONS[action][0] for action in actions)


def without(loads: Loads, actions: Iterable[str]) -> Loads:
    return replace(loads, **dict.fromkeys(actions, np.zeros(loads.torque.shape)))


def bases_for(
    model: str,
    factor: float,
    materials: Materials,
    ignore: str | Iterable[str] | None,
    options: Mapping[str, Any] | None,
    among: Iterable[str] = MODELS,
) -> list[Basis]:
    """One for each model that `model` names."""
    actions = ignored_actions(ignore)
    return [
        Basis(model=name, factor=factor, materials=materials, ignore=actions, options=own)
        for name, own in options_by_model(model, options or {}, among).items()
    ]


def basis_of_code(
    code: str,
    theta: float | None,
    units: str,
    national: Mapping[str, float],
    ignore: str | Iterable[str] | None,
    materials: Materials,
) -> CodeBasis:
    """ACI's edition is the one that matches the units."""
    return CodeBasis(
        code=code,
        theta=theta,
        inch_pound=units == "us" and code == "aci318",
        annex=annex_of(national),
        ignore=ignored_actions(ignore),
        materials=materials,
    )

"""Which code a beam is judged by, and the choices that the code leaves open."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from math import atan, degrees, floor

from ..errors import InputError
from ..materials import DEFAULT_MATERIALS, Materials

TITLES = {"aci318": "ACI 318-19", "ec2": "EN 1992-1-1:2004"}
_ALLOWED = {"alpha_cc": (0.8, 1), "alpha_ct": (0.8, 1), "gamma_c": (1, 2), "gamma_s": (1, 1.5), "most_cot": (1, 3)}


@dataclass(frozen=True, kw_only=True)
class Annex:
    """Eurocode's national parameters, at their recommended values."""

    alpha_cc: float = 1.0
    alpha_ct: float = 1.0
    gamma_c: float = 1.5
    gamma_s: float = 1.15
    most_cot: float = 2.5  # of the strut angle; the least is 1

    def __post_init__(self) -> None:
        for own in fields(self):
            (low, high), value = _ALLOWED[own.name], getattr(self, own.name)
            if not isinstance(value, int | float) or not low <= value <= high:
                raise InputError(f"{own.name} must be from {low:g} to {high:g}, not {value!r}")


@dataclass(frozen=True, kw_only=True)
class CodeBasis:
    code: str
    theta: float | None = None  # degrees
    inch_pound: bool = False  # ACI's edition
    annex: Annex = field(default_factory=Annex)
    ignore: tuple[str, ...] = ()
    materials: Materials = DEFAULT_MATERIALS  # of the softened truss that is shown beside the code

    def __post_init__(self) -> None:
        if not isinstance(self.code, str) or self.code not in TITLES:
            raise InputError(f"code must be {' or '.join(TITLES)}, not {self.code!r}")
        if self.theta is not None:
            check_angle(self.code, self.theta, self.annex)

    @property
    def description(self) -> str:
        if self.code == "aci318":
            return f"{TITLES[self.code]}, {'inch-pound' if self.inch_pound else 'SI'} edition"
        return ", ".join([TITLES[self.code], *(f"{name} {value:g}" for name, value in vars(self.annex).items())])


def check_angle(code: str, theta: float, annex: Annex) -> None:
    low, high = (30, 60) if code == "aci318" else (floor(10 * degrees(atan(1 / annex.most_cot))) / 10, 45)
    if not low <= theta <= high:
        raise InputError(f"{code} allows a strut angle from {low:g} to {high:g} degrees, not {theta:g}")


def annex_of(values: Mapping[str, float]) -> Annex:
    if unknown := set(values) - _ALLOWED.keys():
        raise InputError(f"there is no national parameter {min(unknown)}; they are {', '.join(_ALLOWED)}")
    return Annex(**values)

"""Units for input and display. Inside, everything is N, mm and MPa."""

from dataclasses import dataclass

from torsion_solver import InputError
from torsion_solver.details import PSI

INCH = 25.4
POUND = PSI * INCH**2
KILOGRAM = 9.80665


@dataclass(frozen=True)
class Unit:
    name: str
    suffix: str  # in the name of a column
    size: float  # in N, mm and MPa
    decimals: int

    def show(self, value: float) -> str:
        return f"{value / self.size:.{self.decimals}f} {self.name}"


SYSTEMS = {
    "si": {
        "length": Unit("mm", "mm", 1, 1),
        "area": Unit("mm²", "mm2", 1, 1),
        "area per length": Unit("mm²/mm", "mm2_per_mm", 1, 4),
        "stress": Unit("MPa", "MPa", 1, 2),
        "force": Unit("kN", "kN", 1e3, 1),
        "force per length": Unit("N/mm", "N_per_mm", 1, 1),
        "moment": Unit("kN·m", "kNm", 1e6, 2),
        "curvature": Unit("1/m", "per_m", 1e-3, 6),
        "twist": Unit("deg/m", "deg_per_m", 1.7453292519943295e-5, 4),
    },
    "us": {
        "length": Unit("in", "in", INCH, 2),
        "area": Unit("in²", "in2", INCH**2, 3),
        "area per length": Unit("in²/in", "in2_per_in", INCH, 5),
        "stress": Unit("psi", "psi", PSI, 0),
        "force": Unit("kip", "kip", 1e3 * POUND, 2),
        "force per length": Unit("lb/in", "lb_per_in", POUND / INCH, 0),
        "moment": Unit("kip·ft", "kipft", 12e3 * POUND * INCH, 2),
        "curvature": Unit("1/ft", "per_ft", 1 / (12 * INCH), 6),
        "twist": Unit("deg/ft", "deg_per_ft", 1.7453292519943295e-2 / (12 * INCH), 4),
    },
}
Units = dict[str, Unit]


def units_named(name: str) -> Units:
    if name not in SYSTEMS:
        raise InputError(f"units must be si or us, not {name!r}")
    return SYSTEMS[name]

"""Units as people write them."""

import itertools
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from torsion_solver.details import PSI

from ..units import INCH, KILOGRAM, POUND

_FOOT, _KIP = 12 * INCH, 1e3 * POUND


@dataclass(frozen=True)
class Named:
    name: str
    kind: str
    size: float
    us: bool


_TABLE = (
    ("length", "mm", 1, "millimetre millimetres millimeter millimeters mmxmm"),
    ("length", "cm", 10, "centimetres centimeters cmxcm"),
    ("length", "m", 1e3, "metre metres meter meters mxm"),
    ("length", "in", INCH, "inch inches inxin"),
    ("length", "ft", _FOOT, "foot feet"),
    ("area", "mm²", 1, "sqmm"),
    ("area", "cm²", 100, "sqcm"),
    ("area", "m²", 1e6, "sqm"),
    ("area", "in²", INCH**2, "sqin"),
    ("area", "ft²", _FOOT**2, "sqft"),
    ("area per length", "mm²/mm", 1, ""),
    ("area per length", "mm²/m", 1e-3, ""),
    ("area per length", "cm²/m", 0.1, ""),
    ("area per length", "cm²/cm", 10, ""),
    ("area per length", "in²/in", INCH, "sqinin"),
    ("area per length", "in²/ft", INCH / 12, "sqinft"),
    ("stress", "MPa", 1, "nmm2 mnm2 nsqmm"),
    ("stress", "kPa", 1e-3, "knm2"),
    ("stress", "GPa", 1e3, "knmm2"),
    ("stress", "kN/cm²", 10, ""),
    ("stress", "kgf/cm²", KILOGRAM / 100, "kgcm2 ksc"),
    ("stress", "psi", PSI, "lbin2 lbfin2"),
    ("stress", "ksi", 1e3 * PSI, "kipin2"),
    ("force", "kN", 1e3, ""),
    ("force", "N", 1, ""),
    ("force", "daN", 10, ""),
    ("force", "MN", 1e6, ""),
    ("force", "tf", 1e3 * KILOGRAM, "tonf ton tons tonne tonnes"),
    ("force", "kgf", KILOGRAM, "kp"),
    ("force", "kip", _KIP, "kips k"),
    ("force", "lb", POUND, "lbs lbf"),
)
_FORCES_IN_MOMENTS = {"tf": "t", "kgf": "kg"}  # alone, these would be masses


def squashed(text: str) -> str:
    """Lower-case letters and digits alone.

    >>> squashed("f′c  (N/mm²)")
    'fcnmm2'
    """
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text.replace("×", "x")).lower())


def _named(kind: str, name: str, size: float) -> Named:
    return Named(name, kind, size, us=bool(re.search("in|ft|si|kip|lb", name)))


def product(force: Named, length: Named) -> Named:
    return _named("moment", f"{force.name}·{length.name}", force.size * length.size)


def _moments() -> Iterator[tuple[str, Named]]:
    """Any force times any length; the longer names also the other way round, as in ft-kip."""
    forces, lengths = ([row for row in _TABLE if row[0] == kind] for kind in ("force", "length"))
    for (_, force, pull, others), (_, length, reach, _) in itertools.product(forces, lengths):
        unit = product(_named("force", force, pull), _named("length", length, reach))
        for name in force.lower(), *others.split(), *_FORCES_IN_MOMENTS.get(force, "").split():
            imperial = length in ("in", "ft")
            if len(name) > 1 or name == "n" or (name == "k") == imperial:  # km and tin are no moments
                yield name + length, unit
            if (len(name) > 1 and name != "mn") or (name == "k" and imperial):
                yield length + name, unit


UNITS = dict(_moments()) | {
    key: _named(kind, name, size) for kind, name, size, others in _TABLE for key in (squashed(name), *others.split())
}


@lru_cache(maxsize=4096)
def unit_named(text: str) -> Named | None:
    text = text.strip(" ()[]")
    key = {'"': "in", "″": "in", "”": "in", "''": "in", "′′": "in", "'": "ft"}.get(text) or squashed(text).replace(
        "per", ""
    )
    unit = UNITS.get(key)
    return None if unit and unit.kind == "moment" and "/" in text else unit  # kN/m is no moment


def unit_choices(kind: str) -> str:
    if kind == "moment":
        return "kN·m, kip·ft, or any other force times a length"
    return ", ".join(name for own_kind, name, _, _ in _TABLE if own_kind == kind)


def split_unit(heading: str) -> tuple[str, Named | None]:
    """A heading's name, squashed, and the unit at its end.

    >>> name, unit = split_unit("Moment-y (kN*m)")
    >>> name, unit.name
    ('momenty', 'kN·m')
    """
    for gap in re.finditer(r"[\s_,/(\[-]+", heading):
        tail = heading[gap.end() :]
        # A letter alone, as in M_k or Shear-N, is more likely a subscript.
        if (unit := unit_named(tail)) and (unit.kind != "force" or len(tail) > 1):
            return squashed(heading[: gap.start()]), unit
    return squashed(heading), None

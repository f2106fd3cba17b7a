"""Units as people write them."""

import re
import unicodedata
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
    ("force", "MN", 1e6, ""),
    ("force", "tf", 1e3 * KILOGRAM, "tonf"),
    ("force", "kgf", KILOGRAM, ""),
    ("force", "kip", _KIP, "kips k"),
    ("force", "lb", POUND, "lbs lbf"),
    ("moment", "kN·m", 1e6, "mkn"),
    ("moment", "kN·cm", 1e4, ""),
    ("moment", "N·m", 1e3, ""),
    ("moment", "N·mm", 1, ""),
    ("moment", "MN·m", 1e9, ""),
    ("moment", "tf·m", 1e6 * KILOGRAM, "tm tonfm"),
    ("moment", "kgf·m", 1e3 * KILOGRAM, "kgm"),
    ("moment", "kgf·cm", 10 * KILOGRAM, "kgcm"),
    ("moment", "kip·ft", _KIP * _FOOT, "kipsft kft ftkip ftkips ftk"),
    ("moment", "kip·in", _KIP * INCH, "kipsin kin inkip inkips ink"),
    ("moment", "lb·ft", POUND * _FOOT, "lbfft ftlb ftlbf ftlbs"),
    ("moment", "lb·in", POUND * INCH, "lbfin inlb inlbf inlbs"),
)


def squashed(text: str) -> str:
    """Lower-case letters and digits alone.

    >>> squashed("f′c  (N/mm²)")
    'fcnmm2'
    """
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text.replace("×", "x")).lower())


UNITS = {
    key: Named(name, kind, size, us=bool(re.search("in|ft|si|kip|lb", name)))
    for kind, name, size, others in _TABLE
    for key in (squashed(name), *others.split())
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
    return ", ".join(name for own_kind, name, _, _ in _TABLE if own_kind == kind)

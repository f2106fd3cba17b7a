"""The force tables of analysis programs: their headings, axes and signs. docs/forces.md cites the sources."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from torsion_solver import InputError

from .headings import Heading, Sign, field_for
from .qualifiers import Qualifiers, split_qualifiers
from .unit_names import split_unit

PLAIN = "plain"


@dataclass(frozen=True)
class Program:
    title: str
    signatures: tuple[str, ...]  # a table is this program's if it has every heading of one of them
    headings: Mapping[str, str]  # by field, squashed and divided by spaces
    signs: Mapping[str, Sign] = field(default_factory=dict)  # where they are not ours

    def meaning(self, heading: str) -> Heading | None:
        name, qualifiers = _name(heading)
        own = next((own for own, names in self.headings.items() if name in names.split()), None)
        if not own:
            return None
        unit = split_unit(split_qualifiers(heading)[0])[1]
        unit = unit if unit and field_for(own, unit) else None
        return Heading(own, unit, qualifiers=qualifiers, sign=self.signs.get(own, Sign.OURS))


_Z_UP = {"M": "my", "V": "vz", "My": "mz", "Vz": "vy"}
_THREE_IN_ONE = [f"{bar}{at}case" for bar in ("bar", "member") for at in ("node", "point", "pointm", "pointft")]
_UNCONFIRMED = {"M": Sign.UNKNOWN, "N": Sign.UNKNOWN}
PROGRAMS = {
    "etabs": Program(
        "ETABS or SAP2000", ("p v2 m3", "outputcase m3"), {"N": "p", "V": "v2", "Vz": "v3", "My": "m2", "M": "m3"}
    ),
    "staad": Program(
        "STAAD",
        ("lc fy mz", "lc sheary momentz", "jt sheary momz"),
        {"N": "fx axial axialforce", "V": "fy sheary", "Vz": "fz shearz", "T": "mx", "My": "my momenty momy"}
        | {"M": "mz momentz momz", "case": "load", "station": "jt"},
        {"M": Sign.BY_END, "N": Sign.BY_END},
    ),
    "robot": Program(
        "Robot",
        tuple(f"{name} my" for name in _THREE_IN_ONE),
        {"id": " ".join(["bar", *_THREE_IN_ONE]), "N": "fx", "Vz": "fy", "V": "fz"}
        | {"T": "mx", "M": "my", "My": "mz"},
        {"N": Sign.OPPOSITE},
    ),
    "midas": Program(
        "midas",
        ("elem shearz momenty",),
        {"case": "load", "station": "part", "N": "axial", "Vz": "sheary", "V": "shearz", "M": "momenty"}
        | {"My": "momentz"},
        _UNCONFIRMED,
    ),
    "rfem": Program("RFEM", ("n vy vz mt my mz",), _Z_UP | {"T": "mt mx", "N": "n", "station": "x"}),
    "scia": Program(
        "SCIA", ("n vy vz mx my mz", "dx vz my"), _Z_UP | {"T": "mx", "N": "n", "station": "dx"}, _UNCONFIRMED
    ),
    "eurocode": Program("Eurocode axes", ("myed", "vzed"), _Z_UP | {"T": "mt mx", "N": "n"}, _UNCONFIRMED),
}
_OTHER_NAMES = {"sap2000": "etabs", "sap": "etabs", "rstab": "rfem"}
NAMES = (*PROGRAMS, *_OTHER_NAMES, PLAIN)


def program_for(headings: Sequence[str], wanted: str | None) -> Program | None:
    """The one that was asked for, or else the first whose signature the headings have."""
    if wanted and wanted not in NAMES:
        raise InputError(f"there is no program {wanted!r}; choose from {', '.join(NAMES)}")
    if wanted:
        return PROGRAMS.get(_OTHER_NAMES.get(wanted, wanted))
    names = {_name(text)[0] for text in headings} | {split_unit(split_qualifiers(text)[0])[0] for text in headings}
    return next((own for own in PROGRAMS.values() if any(set(s.split()) <= names for s in own.signatures)), None)


def _name(heading: str) -> tuple[str, Qualifiers]:
    rest, qualifiers = split_qualifiers(heading)
    return re.sub(r"^([mvf][txyz]|n)[es]?d$", r"\1", split_unit(rest)[0]), qualifiers

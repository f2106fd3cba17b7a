"""What a code says of a section: its named values, and the requirements that compare them."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..findings import Finding

STIRRUPS, BARS, CONCRETE = GROUPS = ("stirrups", "bars", "concrete")
Values = dict[str, Array]


@dataclass(frozen=True)
class Requirement:
    """The value named `demand` may not exceed that named `limit`. It does not apply where either is NaN."""

    clause: str
    what: str
    demand: str
    limit: str
    finding: Finding
    group: str = ""  # one of GROUPS if it is of strength; minimums and spacing have none
    face: str = ""

    def ratio(self, values: Values) -> Array:
        demand, limit = values[self.demand], values[self.limit]
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((demand <= 0) & (limit >= 0), 0, demand / np.maximum(limit, 0))

    @property
    def broken(self) -> Finding:
        return self.finding.naming(clause=self.clause, face=self.face)


@dataclass(frozen=True, eq=False)
class Assessment:
    values: Values  # in N, mm and MPa
    requirements: tuple[Requirement, ...]
    findings: dict[Finding, Array]  # besides those of the requirements

    def utilisation(self, group: str) -> Array:
        return np.asarray(np.max([own.ratio(self.values) for own in self.requirements if own.group == group], axis=0))


def where_applies(applies: Array, value: Array | float) -> Array:
    return np.where(applies, value, np.nan)

"""Beams and their load cases, as they were read."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from torsion_solver import Actions, Beam, Finding
from torsion_solver.actions import Loads
from torsion_solver.arrays import Array, filled, map_arrays, take
from torsion_solver.findings import ACTIONS
from torsion_solver.verification.status import Found
from torsion_solver.verification.verdict import proportions

from .assembling import Drawn
from .load_cases import LoadCases
from .unit_names import Named

ACTION_FIELDS = {"T": "torque"} | {symbol: action for action, (symbol, _) in ACTIONS.items()}


@dataclass(frozen=True, eq=False)
class Schedule:
    """Every row has a name and a problem, which is empty if it was read. The numbers are for the good rows alone."""

    cases: LoadCases  # for every row
    beam: Beam
    drawn: Drawn
    notes: list[str]  # on the input as a whole
    texts: dict[str, list[str]]  # the other columns of text, for every row
    stated: set[Named]  # the units that the input names, in which a bare number beside it may be

    @cached_property
    def names(self) -> list[str]:
        return list(self.cases.names)

    @cached_property
    def problems(self) -> list[str]:
        return list(self.cases.problems)

    @cached_property
    def good(self) -> Array:
        """The good rows' places among them all."""
        return np.flatnonzero(self.cases.problems == "")

    @cached_property
    def good_names(self) -> list[str]:
        return list(self.cases.names[self.good])

    @cached_property
    def loads(self) -> dict[str, Array]:
        return {name: values[self.good] for name, values in self.cases.loads.items()}

    @property
    def doubts(self) -> Found:
        return {finding: where[self.good] for finding, where in self.cases.doubts.items()}

    def load(self, name: str) -> Array:
        return self.loads.get(name, np.full(self.good.size, np.nan))

    def applied(self) -> Loads:
        """An action that is not given is NaN."""
        return Loads(**{action: self.load(name) for name, action in ACTION_FIELDS.items()})

    def proportions(self) -> Actions:
        return Actions(**vars(proportions(map_arrays(self.applied(), lambda values: filled(values, 0)))))

    def compatible(self, by_default: bool) -> Array:
        """Where the torque is one of compatibility. What a row says comes first."""
        return filled(self.cases.compatibility[self.good], by_default) > 0

    def doubting(self, finding: Finding, where: Array) -> "Schedule":
        """`where` is for every row."""
        return replace(self, cases=replace(self.cases, doubts=self.cases.doubts | {finding: where}))

    def only(self, rows: Array) -> "Schedule":
        kept = np.searchsorted(self.good, rows[self.cases.problems[rows] == ""])
        texts = {name: [own[row] for row in rows.tolist()] for name, own in self.texts.items()}
        cases, beam, drawn = take(self.cases, rows), take(self.beam, kept), take(self.drawn, kept)
        return replace(self, cases=cases, beam=beam, drawn=drawn, texts=texts)

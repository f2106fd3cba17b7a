"""The strength and the verdict of each beam in a schedule."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from torsion_solver import chart_position, cracking_torque, findings, mode_names
from torsion_solver.materials import DEFAULT_MATERIALS
from torsion_solver.parallel import Progress
from torsion_solver.verification.basis import Basis
from torsion_solver.verification.verdict import Verdict, verify

from ..formats.table import Series, Table, by_name, interleaved, texts
from ..schedule.schedule import Schedule
from .echo import action_columns, bar_columns, section_columns, steel_columns
from .outcome import bound_columns, finding_columns, for_every_row, notes, status_columns

MODE_WORDS = (
    "",
    "both steels yield",
    "only the stirrups yield",
    "only the longitudinal bars yield",
    "neither steel yields",
)


@dataclass(frozen=True, eq=False)
class Checked:
    schedule: Schedule
    basis: Basis  # the first model's; the others differ only in their model and its options
    verdicts: dict[str, Verdict]  # by model, for the good rows
    table: Table  # a row for each row of the schedule and each model
    designed: bool = False

    @property
    def notes(self) -> list[str]:
        return notes(self.basis, by_name(self.table)["findings"], self.designed)


def check_schedule(
    schedule: Schedule, bases: Sequence[Basis], jobs: int | None = None, progress: Progress | None = None
) -> Checked:
    if bases[0].materials == DEFAULT_MATERIALS and "constants" in schedule.texts:
        stored = (" softening" in f" {text}" for text in schedule.texts["constants"])
        schedule = schedule.doubting(findings.OTHER_LAW, np.fromiter(stored, bool))
    verdicts = {
        basis.model: verify(
            schedule.beam, schedule.applied(), basis, schedule.drawn.arrangement, jobs, progress, schedule.doubts
        )
        for basis in bases
    }
    table = interleaved([_table(schedule, basis, verdicts[basis.model]) for basis in bases])
    return Checked(schedule, bases[0], verdicts, table)


def _table(schedule: Schedule, basis: Basis, verdict: Verdict) -> Table:
    beam, result, size = schedule.beam, verdict.result, schedule.good.size
    position = chart_position(beam, basis.materials)
    table = [
        Series("Tn", result.torque, "moment"),
        Series("Tn_calibrated", verdict.calibrated_torque, "moment"),
        Series("mode", mode_names(result.mode)),
        Series("failure", texts(MODE_WORDS)[result.mode]),
        Series("governs", result.governs),
        Series("phi_l", position.phi_l),
        Series("phi_t", position.phi_t),
        Series("alpha_deg", result.strut_angle, decimals=1),
        Series("td", result.shear_flow_thickness, "length"),
        Series("shear_stress", result.details.get("shear_stress", np.full(size, np.nan)), "stress"),
        Series("Tcr", cracking_torque(beam), "moment"),
        Series("factor", np.full(size, basis.factor), decimals=2),
        Series("Tn_factored", basis.factor * result.torque, "moment"),
        *action_columns(schedule),
        Series("utilisation", verdict.utilisation),
        *bound_columns(verdict),
        *status_columns(verdict.status, verdict.reasons),
        *section_columns(beam),
        *bar_columns(schedule),
        *steel_columns(beam),
        *finding_columns(schedule, basis, verdict.reasons, verdict.warnings),
    ]
    return for_every_row(table, schedule, basis.model)

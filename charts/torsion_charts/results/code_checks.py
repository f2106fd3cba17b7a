"""The verdict of a building code on each beam in a schedule, with the softened truss beside it."""

from dataclasses import dataclass, replace

import numpy as np

from torsion_solver import findings, mode_names, strength
from torsion_solver.arrays import Array, filled
from torsion_solver.codes.assessment import Assessment
from torsion_solver.codes.basis import TITLES, Annex, CodeBasis
from torsion_solver.codes.registry import pure_torsion_strengths
from torsion_solver.verification.code_verdict import CodeVerdict, verify_by_code
from torsion_solver.verification.status import Found, within

from ..formats.table import Series, Table, blanked, texts
from ..schedule.schedule import Schedule
from .checks import MODE_WORDS
from .echo import action_columns, bar_columns, section_columns, steel_columns
from .outcome import finding_columns, for_every_row, notes, status_columns


@dataclass(frozen=True, eq=False)
class CodeChecked:
    schedule: Schedule
    basis: CodeBasis
    verdict: CodeVerdict  # for the good rows
    table: Table

    @property
    def notes(self) -> list[str]:
        return notes(self.basis, ())


def check_by_code(schedule: Schedule, basis: CodeBasis, compatibility: bool) -> CodeChecked:
    relieved = schedule.compatible(compatibility)
    if basis.code == "ec2" and basis.annex == Annex() and "basis" in schedule.texts:
        stored = (text.startswith(TITLES["ec2"]) and text != basis.description for text in schedule.texts["basis"])
        schedule = schedule.doubting(findings.OTHER_ANNEX, np.fromiter(stored, bool))
    verdict = _verdict(schedule, relieved, basis)
    table = [
        *load_columns(schedule, basis, relieved),
        *utilisation_columns(verdict),
        *status_columns(verdict.status, verdict.reasons),
        *blanked(required_columns(verdict.assessment), ~verdict.covered),
        *comparison_columns(verdict, basis),
        *section_columns(schedule.beam),
        *bar_columns(schedule),
        *steel_columns(schedule.beam),
        *finding_columns(schedule, basis, verdict.reasons, verdict.warnings),
    ]
    return CodeChecked(schedule, basis, verdict, for_every_row(table, schedule, "stm"))


def _verdict(schedule: Schedule, relieved: Array, basis: CodeBasis) -> CodeVerdict:
    """A hoop's greater cover is the worse for strength; its lesser is the worse for spacings and some minimums."""

    def verified(cover: Array, doubts: Found) -> CodeVerdict:
        beam = replace(schedule.beam, cover=cover)
        return verify_by_code(beam, schedule.applied(), relieved, basis, schedule.drawn.arrangement, doubts)

    verdict, least = verified(schedule.beam.cover, schedule.doubts), schedule.drawn.least_cover
    if np.isnan(least).all():
        return verdict
    further = {
        findings.LESSER_COVER.naming(what=str(finding)): where & ~verdict.reasons.get(finding, np.False_)
        for finding, where in verified(filled(least, schedule.beam.cover), schedule.doubts).reasons.items()
    }
    verdict = verified(schedule.beam.cover, schedule.doubts | within(further))
    return replace(verdict, warnings=verdict.warnings | {findings.TWO_COVERS: ~np.isnan(least)})


def load_columns(schedule: Schedule, basis: CodeBasis, compatibility: Array) -> Table:
    size, refused = schedule.good.size, schedule.cases.compatibility[schedule.good] == 0
    words = texts(["", "yes", "no"])[compatibility + 2 * refused]
    return [
        Series("code", np.full(size, basis.code, dtype=object)),
        Series("basis", np.full(size, basis.description, dtype=object)),
        *action_columns(schedule),
        *[Series("compatibility", words)] * any(words),
    ]


def utilisation_columns(verdict: CodeVerdict) -> Table:
    return [
        Series("utilisation", verdict.utilisation),
        *(Series(f"utilisation_{group}", values) for group, values in verdict.utilisations.items()),
        Series("governs", verdict.governs),
        Series("clause", verdict.clause),
    ]


def required_columns(assessment: Assessment) -> Table:
    """Before any minimum."""
    v = assessment.values
    return [
        Series("T_threshold", v["Tth"], "moment"),
        Series("T_design", v["Td"], "moment"),
        Series("theta_deg", np.degrees(np.arctan(1 / v["cot"])), decimals=1),
        Series("effective_depth", v["d"], "length"),
        Series("At_s_required", v["At_s"], "area per length"),
        Series("Av_s_required", v["Av_s"], "area per length"),
        Series("Al_required", v["Al"], "area"),
        *(Series(f"As_{face}_required", np.maximum(v[f"Am_{face}"], 0), "area") for face in ("top", "bottom")),
    ]


def comparison_columns(verdict: CodeVerdict, basis: CodeBasis) -> Table:
    beam, alone = verdict.section.beam, pure_torsion_strengths(verdict.section, basis)
    truss, calibrated = (
        strength(beam, model, materials=basis.materials, jobs=1) for model in ("stm", "stm-calibrated")
    )
    return [
        Series("T_code", np.where(verdict.covered, np.min(list(alone.values()), axis=0), np.nan), "moment"),
        Series("Tn", truss.torque, "moment"),
        Series("mode", mode_names(truss.mode)),
        Series("failure", texts(MODE_WORDS)[truss.mode]),
        Series("Tn_calibrated", calibrated.torque, "moment"),
    ]

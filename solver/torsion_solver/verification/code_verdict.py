"""A beam's verdict by a building code."""

from dataclasses import dataclass

import numpy as np

from .. import details, findings
from ..actions import Loads
from ..arrays import Array, filled, map_arrays
from ..beam import Beam, concrete_area
from ..codes.assessment import GROUPS, Assessment
from ..codes.basis import CodeBasis
from ..codes.registry import assess
from ..codes.section import Section, section_of
from .arrangement import Arrangement, arrangement_findings
from .basis import without
from .status import Found, decide, merged, within

_MOST_THRUST = 0.1  # of fc Ag
_ROUNDING = 1 + 1e-9


@dataclass(frozen=True, kw_only=True, eq=False)
class CodeVerdict:
    status: Array
    section: Section
    assessment: Assessment  # of any shape as if it were a rectangle; see `covered`
    covered: Array  # where it is one
    utilisations: dict[str, Array]  # of strength alone, by group
    governs: Array
    clause: Array
    warnings: Found
    reasons: Found

    @property
    def utilisation(self) -> Array:
        return np.asarray(np.max(list(self.utilisations.values()), axis=0))


def verify_by_code(
    beam: Beam,
    applied: Loads,
    compatibility: Array,
    basis: CodeBasis,
    arrangement: Arrangement,
    doubts: Found | None = None,
) -> CodeVerdict:
    """For flat arrays. An action that was not given is NaN. `doubts` are those about the input."""
    given = map_arrays(applied, lambda values: filled(values, 0))
    loads, section, covered = without(given, basis.ignore), section_of(beam, arrangement), beam.kind == "rectangle"
    assessment = assess(section, loads, compatibility, basis)
    unloaded = np.isnan(np.fmax.reduce(list(vars(applied).values())))
    judged = covered & ~unloaded
    ratios = [np.where(judged, own.ratio(assessment.values), np.nan) for own in assessment.requirements]
    broken = merged(
        *(
            {own.broken: ratio > (_ROUNDING if own.group else details.ROUNDED)}
            for own, ratio in zip(assessment.requirements, ratios, strict=True)
        )
    )
    warnings = beyond_scope(beam, given, basis) | within(
        assessment.findings | _unknowns(section, loads, assessment, arrangement), covered
    )
    strength = [(own, ratio) for own, ratio in zip(assessment.requirements, ratios, strict=True) if own.group]
    utilisations = {group: np.max([ratio for own, ratio in strength if own.group == group], axis=0) for group in GROUPS}
    worst, never = np.argmax([filled(ratio, 0) for _, ratio in strength], axis=0), np.zeros(beam.shape, bool)
    weak = np.max(list(utilisations.values()), axis=0) > _ROUNDING
    status, reasons = decide(
        broken | warnings, doubts or {}, weak=weak, unloaded=unloaded, untwisted=never, unanswered=never
    )
    return CodeVerdict(
        status=status,
        section=section,
        assessment=assessment,
        covered=covered,
        utilisations=utilisations,
        governs=np.array([own.what for own, _ in strength], dtype=object)[worst] * judged,
        clause=np.array([own.clause for own, _ in strength], dtype=object)[worst] * judged,
        warnings=within(warnings),
        reasons=reasons,
    )


def beyond_scope(beam: Beam, given: Loads, basis: CodeBasis) -> Found:
    """What no steel can mend."""
    loads = without(given, basis.ignore)
    lateral = {
        findings.UNCHECKED[action].naming(model="the code check"): getattr(loads, action) != 0
        for action in ("lateral_moment", "lateral_shear")
    }
    return (
        lateral
        | {findings.CODE_SHAPE: beam.kind != "rectangle"}
        | {findings.CODE_COLUMN: (-loads.axial > _MOST_THRUST * beam.fc * concrete_area(beam))}
        | {findings.IGNORED[action]: getattr(given, action) != 0 for action in basis.ignore}
    )


def _unknowns(section: Section, loads: Loads, assessment: Assessment, arrangement: Arrangement) -> Found:
    """What had to be assumed, and what could not be."""
    beam, twisted, laid = (
        section.beam,
        assessment.values["twisted"],
        arrangement_findings(section.beam, arrangement, loads),
    )
    faceless = np.isnan(beam.top_area) & (beam.longitudinal_area > 0)
    spread = faceless & (arrangement.loose_count >= 4) & (arrangement.unsure_area(loads) == 0)
    unplaced = faceless & ~spread & ((loads.moment != 0) | (twisted & (arrangement.loose_count >= 4)))
    return {
        findings.TOO_FEW_BARS: laid[findings.TOO_FEW_BARS] & (loads.torque != 0),
        findings.NEEDS_FACES: unplaced,
        findings.NEEDS_BARS: twisted & np.isnan(section.bar_gap) & ~laid[findings.TOO_FEW_BARS],
        findings.NEEDS_SPACING: laid[findings.ASSUMED_SPACING],
        findings.ASSUMED_LAYOUT: spread & (arrangement.loose_count > 4),
        **{finding: laid[finding] for finding in (findings.OPEN_STIRRUP, findings.STEEL_OUTSIDE_WALL)},
        **details.assumed(beam, "cover", "stirrup_diameter", "bar_diameter"),
    }

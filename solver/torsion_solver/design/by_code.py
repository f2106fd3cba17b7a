"""Design to a building code. What a section needs depends on its bars, so the two are found in turn."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from .. import details, findings
from ..actions import Loads
from ..arrays import Array, concatenated, filled, in_any, map_arrays, scattered, take
from ..beam import Beam
from ..codes.assessment import CONCRETE, Assessment
from ..codes.basis import CodeBasis
from ..codes.registry import assess
from ..codes.section import FACES, OPPOSITE, section_of
from ..findings import Severity
from ..verification.basis import without
from ..verification.code_verdict import beyond_scope, verify_by_code
from ..verification.status import NO_DESIGN, NOT_VERIFIED, OK, Found, merged, of_severity, within
from .bars import Catalogue
from .brief import MARGIN
from .cage import BarCage, Needs, first_guess, lightest_cage, reinforced
from .cases import Cases
from .enlarging import larger_section

_FREE_ROUNDS, _ROUNDS = 3, 14  # after the free ones, needs only grow, so that the choice cannot circle
_BEAMS_AT_ONCE = 2000
_NEAR_THE_LIMIT = (0.95, 1.2)  # of the concrete's utilisation: as much as a stirrup's size can change
_LEAST_WALL = 0.2  # of the short side; a thinner one meets ACI's 9.7.6.3.4 only in a huge box
_MOST_STEEL = 0.04  # of the section, on one face


@dataclass(frozen=True, kw_only=True)
class CodeBrief:
    basis: CodeBasis
    catalogue: Catalogue
    spacing_step: float
    size_step: float


@dataclass(frozen=True, eq=False)
class CodeDesign:
    status: Array
    reasons: Found
    warnings: Found
    beam: Beam  # with the cover that was used, and no steel
    cage: BarCage  # of use only where the status is ok
    required: Assessment  # with that cage, or else with middling bars
    larger: Beam  # NaN unless there is no design, and some size would do


def design_by_code(
    beam: Beam, applied: Loads, compatibility: Array, brief: CodeBrief, cases: Cases, doubts: Found
) -> CodeDesign:
    """For flat arrays of load cases. An action that was not given is NaN. `doubts` are those about the input."""
    given = map_arrays(applied, lambda values: filled(values, 0))
    assumed, beam = details.assumed(beam, "cover"), replace(beam, cover=details.cover(beam))
    loads, guess = without(given, brief.basis.ignore), first_guess(beam.fc.size, brief.catalogue)
    warnings = doubts | beyond_scope(beam, given, brief.basis)
    warnings |= of_severity(_assessed(beam, guess, loads, compatibility, brief).findings, Severity.UNVERIFIED)
    doubts = {
        finding: cases.shared(np.logical_or, where)
        for finding, where in within(of_severity(warnings, Severity.UNVERIFIED)).items()
    }
    sought = ~in_any(doubts.values(), beam.shape)
    cages, passed = _cages(
        take(beam, sought), take(loads, sought), compatibility[sought], brief, Cases.of(cases.owner[sought])
    )
    found = np.zeros(beam.shape, bool)
    found[sought] = passed
    cage = _either(found, scattered(cages, sought), guess)
    required = _assessed(beam, cage, loads, compatibility, brief)
    failed, overload = sought & ~found, required.utilisation(CONCRETE)

    def fails(trial: Beam, rows: Array, sharing: Cases) -> Array:
        return ~_cages(trial, take(loads, rows), compatibility[rows], brief, sharing)[1]

    # No steel can mend these.
    causes = {
        own.broken: failed & cases.shared(np.logical_or, own.ratio(required.values) > 1)
        for own in required.requirements
        if own.group == CONCRETE or own.finding == findings.WALL_INSIDE
    }
    causes[findings.NO_CAGE] = failed & ~np.any(list(causes.values()), axis=0)
    return CodeDesign(
        status=np.select([found, failed], [OK, NO_DESIGN], NOT_VERIFIED).astype(object),
        reasons=merged(doubts, causes),
        warnings=within(warnings | assumed),
        beam=beam,
        cage=cage,
        required=required,
        larger=larger_section(
            beam, cases, np.minimum(overload, 1e6), failed, brief.size_step, fails, together=10, least_wall=_LEAST_WALL
        ),
    )


def _assessed(beam: Beam, cage: BarCage, loads: Loads, compatibility: Array, brief: CodeBrief) -> Assessment:
    return assess(
        section_of(*reinforced(beam, cage, brief.catalogue)), loads, compatibility, brief.basis, designing=True
    )


def _cages(beam: Beam, loads: Loads, compatibility: Array, brief: CodeBrief, cases: Cases) -> tuple[BarCage, Array]:
    batch = cases.owner // _BEAMS_AT_ONCE
    parts = [np.flatnonzero(batch == number) for number in range(batch.max(initial=0) + 1)]
    found = [
        _fitted(take(beam, rows), take(loads, rows), compatibility[rows], brief, Cases.of(cases.owner[rows]))
        for rows in parts
    ]
    back = np.argsort(np.concatenate(parts))
    return take(concatenated([cage for cage, _ in found]), back), np.concatenate([good for _, good in found])[back]


def _fitted(beam: Beam, loads: Loads, compatibility: Array, brief: CodeBrief, cases: Cases) -> tuple[BarCage, Array]:
    """The cheapest stirrup may be thick, and so lie deeper and lower the section's limit. Near that, try thinner."""
    cage, passed = _settled(beam, loads, compatibility, brief, cases)
    if passed.all() or len(brief.catalogue.stirrups) == 1:
        return cage, passed
    overload = cases.shared(np.fmax, _assessed(beam, cage, loads, compatibility, brief).utilisation(CONCRETE))
    if not (near := ~passed & (overload > _NEAR_THE_LIMIT[0]) & (overload < _NEAR_THE_LIMIT[1])).any():
        return cage, passed
    thinner = replace(brief, catalogue=replace(brief.catalogue, stirrups=brief.catalogue.stirrups[:-1]))
    part = take(beam, near), take(loads, near), compatibility[near]
    again, passed[near] = _fitted(*part, thinner, Cases.of(cases.owner[near]))
    return _either(near, scattered(again, near), cage), passed


def _settled(beam: Beam, loads: Loads, compatibility: Array, brief: CodeBrief, cases: Cases) -> tuple[BarCage, Array]:
    """The cage, and whether it passes."""
    # A result may be checked again in the other units, so an ACI design meets both editions.
    editions = (False, True) if brief.basis.code == "aci318" else (False,)
    briefs = [replace(brief, basis=replace(brief.basis, inch_pound=edition)) for edition in editions]
    raised, cage = map_arrays(loads, lambda values: MARGIN * values), first_guess(beam.fc.size, brief.catalogue)
    passed, relief, earlier = np.zeros(beam.shape, bool), dict.fromkeys(FACES, np.zeros(beam.shape)), list[Needs]()
    before: BarCage | None = None
    for number in range(_ROUNDS):
        assessed = [_assessed(beam, cage, raised, compatibility, own) for own in briefs]
        for face in FACES:  # bars in compression, to keep the opposite ones ductile
            more = np.max([own.values[f"relief_{OPPOSITE[face]}"] for own in assessed], axis=0)
            relief[face] = np.where(more > 0, assessed[0].values[f"As_{face}"] + more, relief[face])
        earlier = [_strictest([*(_needs(own, beam, relief) for own in assessed), *earlier], cases)]
        lightest = lightest_cage(
            take(beam, cases.first), take(earlier[0], cases.first), brief.catalogue, brief.spacing_step
        )
        cage = _either(passed, cage, take(lightest, cases.owner))
        if number == 0:  # it was asked of the first guess, whose bars may be far too heavy
            relief = dict.fromkeys(FACES, np.zeros(beam.shape))
        if number < _FREE_ROUNDS - 1:
            earlier = []
            continue
        if before is not None and _same(before, cage):
            break
        before, good = cage, ~passed
        for own, own_loads in product(briefs, (raised, loads)):
            if good.any():
                good[good] = _passes(
                    take(beam, good), take(cage, good), take(own_loads, good), compatibility[good], own
                )
        passed |= cases.shared(np.logical_and, good)
        if passed.all():
            break
    return cage, passed


def _passes(beam: Beam, cage: BarCage, loads: Loads, compatibility: Array, brief: CodeBrief) -> Array:
    steel, arrangement = reinforced(beam, cage, brief.catalogue)
    verdict = verify_by_code(steel, loads, compatibility, brief.basis, arrangement)
    buildable = np.maximum(steel.top_area, steel.bottom_area) <= _MOST_STEEL * verdict.section.gross_area
    ductile = ~verdict.warnings.get(findings.DEEP_NEUTRAL_AXIS, np.False_)
    return np.asarray((verdict.status == OK) & buildable & ductile)


def _needs(assessment: Assessment, beam: Beam, relief: dict[str, Array]) -> Needs:
    v, none = assessment.values, np.full(beam.shape, np.nan)
    faces = {}
    for face in FACES:
        own = (r for r in assessment.requirements if r.face == face and r.limit in (f"As_{face}", f"As_half_{face}"))
        faces[face] = np.fmax.reduce([relief[face], *(v[f"As_{face}"] + v[r.demand] - v[r.limit] for r in own)])
    return Needs(
        faces=faces,
        spread=np.fmax(v["Al"], v.get("Al_min", none)) / details.inset(beam, details.cover(beam))[1],
        torsion_rate=v["At_s"],
        shear_rate=v["Av_s"],
        least_rate=v.get("minimum", v["least_rate"]),  # a design has the minimum even where ACI would let it off
        least_leg_rate=v.get("least_leg_rate", none),
        most_spacing=np.fmin(v["most_spacing"], 0.75 * v["d"]),
        most_leg_gap=v["most_leg_gap"],
        most_bar_gap=v["most_bar_gap"],
        least_bar=v.get("least_bar", none),
    )


def _strictest(several: list[Needs], cases: Cases) -> Needs:
    def of(how: np.ufunc, values: list[Array]) -> Array:
        return cases.shared(how, how.reduce(values))

    faces = {face: of(np.fmax, [needs.faces[face] for needs in several]) for face in FACES}
    rest = {
        name: of(np.fmin if name.startswith("most") else np.fmax, [getattr(needs, name) for needs in several])
        for name in vars(several[0])
        if name != "faces"
    }
    return Needs(faces=faces, **rest)


def _same(one: BarCage, other: BarCage) -> bool:
    parts = (
        (getattr(one, name)[part], values)
        for name in ("size", "count")
        for part, values in getattr(other, name).items()
    )
    return all(np.array_equal(*pair) for pair in [*parts, (one.spacing, other.spacing)])


def _either(where: Array, chosen: BarCage, otherwise: BarCage) -> BarCage:
    size, count = (
        {
            part: np.where(where, values, getattr(otherwise, name)[part])
            for part, values in getattr(chosen, name).items()
        }
        for name in ("size", "count")
    )
    return BarCage(size, count, np.where(where, chosen.spacing, otherwise.spacing))

"""Design to a building code. What a section needs depends on its bars, so the two are found in turn."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from .. import details, findings
from ..actions import Loads
from ..arrays import Array, concatenated, filled, map_arrays, scattered, take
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
from .enlarging import larger_section

_FREE_ROUNDS, _ROUNDS = 3, 14  # after the free ones, needs only grow, so that the choice cannot circle
_ROWS_AT_ONCE = 2000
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


def design_by_code(beam: Beam, applied: Loads, compatibility: Array, brief: CodeBrief) -> CodeDesign:
    """For flat arrays. An action that was not given is NaN."""
    given = map_arrays(applied, lambda values: filled(values, 0))
    assumed, beam = details.assumed(beam, "cover"), replace(beam, cover=details.cover(beam))
    loads, guess = without(given, brief.basis.ignore), first_guess(beam.fc.size, brief.catalogue)
    warnings = beyond_scope(beam, given, brief.basis)
    warnings |= of_severity(_assessed(beam, guess, loads, compatibility, brief).findings, Severity.UNVERIFIED)
    doubts = within(of_severity(warnings, Severity.UNVERIFIED))
    sought = ~np.any([np.zeros(beam.shape, bool), *doubts.values()], axis=0)
    cages, passed = _cages(take(beam, sought), take(loads, sought), compatibility[sought], brief)
    found = np.zeros(beam.shape, bool)
    found[sought] = passed
    cage = _either(found, scattered(cages, sought), guess)
    required = _assessed(beam, cage, loads, compatibility, brief)
    failed, overload = sought & ~found, required.utilisation(CONCRETE)

    def fails(trial: Beam, rows: Array) -> Array:
        return ~_cages(trial, take(loads, rows), compatibility[rows], brief)[1]

    struts = next(own.broken for own in required.requirements if own.group == CONCRETE)
    return CodeDesign(
        status=np.select([found, failed], [OK, NO_DESIGN], NOT_VERIFIED).astype(object),
        reasons=merged(doubts, {struts: failed & (overload > 1), findings.NO_CAGE: failed & ~(overload > 1)}),
        warnings=within(warnings | assumed),
        beam=beam,
        cage=cage,
        required=required,
        larger=larger_section(beam, np.minimum(overload, 1e6), failed, brief.size_step, fails, together=10),
    )


def _assessed(beam: Beam, cage: BarCage, loads: Loads, compatibility: Array, brief: CodeBrief) -> Assessment:
    return assess(
        section_of(*reinforced(beam, cage, brief.catalogue)), loads, compatibility, brief.basis, designing=True
    )


def _cages(beam: Beam, loads: Loads, compatibility: Array, brief: CodeBrief) -> tuple[BarCage, Array]:
    parts = np.array_split(np.arange(beam.fc.size), beam.fc.size // _ROWS_AT_ONCE + 1)
    found = [_settled(take(beam, rows), take(loads, rows), compatibility[rows], brief) for rows in parts]
    return concatenated([cage for cage, _ in found]), np.concatenate([passed for _, passed in found])


def _settled(beam: Beam, loads: Loads, compatibility: Array, brief: CodeBrief) -> tuple[BarCage, Array]:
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
        earlier = [_strictest([*(_needs(own, beam, relief) for own in assessed), *earlier])]
        cage = _either(passed, cage, lightest_cage(beam, earlier[0], brief.catalogue, brief.spacing_step))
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
        passed |= good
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
        most_spacing=np.fmin(v["most_spacing"], 0.75 * v["d"]),
        most_leg_gap=v["most_leg_gap"],
        most_bar_gap=v["most_bar_gap"],
        least_bar=v.get("least_bar", none),
    )


def _strictest(several: list[Needs]) -> Needs:
    faces = {face: np.fmax.reduce([needs.faces[face] for needs in several]) for face in FACES}
    rest = {
        name: (np.fmin if name.startswith("most") else np.fmax).reduce([getattr(needs, name) for needs in several])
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

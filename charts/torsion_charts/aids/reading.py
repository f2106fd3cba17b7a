"""The sections that aids are wanted for, from a list or a schedule, each with its load cases."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from torsion_solver import Actions, Beam, InputError, findings
from torsion_solver.arrays import Array, checked, take
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.verification.basis import Basis

from ..formats.table import titles
from ..schedule.columns import ReadOptions
from ..schedule.grid import Grid, abridged
from ..schedule.hoop import deeper_than
from ..schedule.load_cases import LoadCases
from ..schedule.reader import Forces, read_forces, read_schedule
from ..schedule.schedule import ACTION_FIELDS, Schedule
from .subject import STRAY, TELLING, Case, Subject, subject_of, told_apart

MOST_SECTIONS = 60


def read_subjects(
    source: Path | Sequence[str],
    forces: Forces | None,
    options: ReadOptions,
    basis: Basis | CodeBasis,
    bar_sizes: str | None,
) -> tuple[list[Subject], list[str]]:
    """With notes on the reading. `source` is a schedule, or sections such as 300x500; none if the options give one."""
    listed = not isinstance(source, Path)
    schedule = (
        _listed(source, options) if not isinstance(source, Path) else read_schedule(source, options, "aids", forces)
    )
    _refuse(schedule.cases)
    values = np.column_stack([np.nan_to_num(getattr(schedule.beam, name), nan=-1) for name in TELLING])
    _, firsts, which = np.unique(values.round(6), axis=0, return_index=True, return_inverse=True)
    if firsts.size > MOST_SECTIONS:
        raise InputError(
            f"there are {firsts.size:,} different sections, and a booklet takes {MOST_SECTIONS}; split them"
        )
    subjects, cases = [], np.array(_cases(schedule.cases), object)
    for kind in np.argsort(firsts).tolist():
        subject, rows = (
            subject_of(take(schedule.beam, firsts[kind]), basis, options.units, bar_sizes),
            which.ravel() == kind,
        )
        names = () if listed else tuple(dict.fromkeys(schedule.cases.names[rows]))
        subjects.append(replace(subject, beams=names, cases=_loaded(cases[rows])))
    notes = [] if listed else schedule.notes
    if listed and forces:
        loads, described, notes = read_forces(forces, options, schedule.stated)
        subjects = _with_forces(subjects, loads, described)
    return told_apart(subjects), notes


def _listed(sections: Sequence[str], options: ReadOptions) -> Schedule:
    if len(sections) < 2:
        values = options.values | ({"section": sections[0]} if sections else {})
        return read_schedule(None, replace(options, values=values, columns=(), program=None), "aids")
    grid = Grid(
        "the list of sections", [["id", "section"], *([own, own] for own in sections)], first_row=0, all_beams=True
    )
    _listed(sections[:1], options)  # so that an option which is missing is asked for as an option
    return read_schedule(grid, replace(options, columns=(), program=None), "aids")


def _refuse(cases: LoadCases) -> None:
    if wrong := [
        f"{problem} [{name[:40]}]" for name, problem in zip(cases.names, cases.problems, strict=True) if problem
    ]:
        raise InputError(abridged(wrong).removesuffix(" [beam]"))


def _with_forces(subjects: Sequence[Subject], rows: LoadCases, described: Mapping[str, Array]) -> list[Subject]:
    """A case goes to every section that its row does not contradict. One that suits none is named on them all."""
    _refuse(rows)
    cases, matches = np.array(_cases(rows), object), [_suits(own.section, described) for own in subjects]
    strays = [replace(own, beyond=STRAY) for own in _loaded(cases[~np.any(matches, axis=0)])]
    return [replace(own, cases=_loaded([*cases[match], *strays])) for own, match in zip(subjects, matches, strict=True)]


def _suits(section: Beam, described: Mapping[str, Array]) -> Array:
    """Stronger concrete is no better: it raises the cracking torque, and a code's least steel."""
    agree = [
        np.isnan(described[name]) | np.isclose(described[name], np.nan_to_num(getattr(section, name)), rtol=2e-3)
        for name in TELLING
    ]
    deeper = deeper_than(section.cover, {**described, "width": section.width, "depth": section.depth})
    return np.asarray(np.all(agree, axis=0) & ~deeper)


def _loaded(cases: Iterable[Case]) -> tuple[Case, ...]:
    return tuple(dict.fromkeys(own for own in cases if own.torque or own.shear or own.bent or own.beyond))


def _cases(rows: LoadCases) -> list[Case]:
    loads = {
        action: np.nan_to_num(rows.loads.get(name, np.zeros(rows.names.size))) for name, action in ACTION_FIELDS.items()
    }
    return _as_cases([name.replace(", ", " ") for name in titles(rows.names, rows.labels)], loads, rows.doubts)


def named_cases(loads: Mapping[str, Actions] | None) -> tuple[Case, ...]:
    if not all(
        isinstance(own, Actions) and all(np.size(v) == 1 for v in vars(own).values()) for own in (loads or {}).values()
    ):
        raise InputError("loads must map each name to the Actions of one case")
    values = {
        action: np.array([checked(action, getattr(own, action), signed=True).item() for own in (loads or {}).values()])
        for action in ACTION_FIELDS.values()
    }
    return _loaded(_as_cases(list(map(str, loads or {})), values, {}))


def _as_cases(
    names: Sequence[str] | Array, loads: Mapping[str, Array], doubts: Mapping[findings.Finding, Array]
) -> list[Case]:
    """Tension and lateral actions lower what a section carries, so a mark for such a case would mislead."""
    causes = {f"as {finding}": where for finding, where in doubts.items()} | {
        "for its axial force": loads["axial"] != 0,
        "for its lateral actions": (loads["lateral_moment"] != 0) | (loads["lateral_shear"] != 0),
    }
    beyond = np.select(list(causes.values()), list(causes), "").tolist()
    sizes = (np.abs(loads[action]).tolist() for action in ("torque", "shear"))
    return list(map(Case, names, *sizes, (loads["moment"] != 0).tolist(), beyond))

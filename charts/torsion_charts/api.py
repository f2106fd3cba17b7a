"""`check` and `design` for programs: the same reader and the same columns as the commands."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from typing import Any, TypedDict, Unpack

import pandas as pd

from torsion_solver import InputError, Materials
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.materials import DEFAULT_MATERIALS
from torsion_solver.verification.basis import Basis, bases_for, basis_of_code, ignored_actions

from .docstrings import with_shared_parameters
from .formats.table import Table
from .results import judging
from .results.outcome import notes
from .schedule.columns import ReadOptions
from .schedule.reader import Forces, read_schedule
from .schedule.schedule import Schedule
from .settings import DEFAULT_FACTOR
from .units import SYSTEMS
from .validation.bundled import bundled_tests
from .validation.comparison import assumption_lines, compare, statistics, unexplained_problems

Source = str | PathLike[str] | pd.DataFrame | Mapping[str, Any]
Ignored = str | Iterable[str] | None  # "M,V" or ["M", "V"]

_WORTH_A_WARNING = ("columns not used", "passed over", "both are checked", "is not used; it")


class Reading(TypedDict, total=False):
    """How to read the beams; each is the command's option of the same name."""

    sheet: str
    columns: Mapping[str, str]  # field to heading
    decimal: str
    hash_bars: str
    cube_factor: float
    encoding: str
    program: str  # --from
    loads_sheet: str


@with_shared_parameters
def check(
    beams: Source,
    model: str = "stm",
    *,
    loads: Source | None = None,
    envelope: bool = False,
    code: str | None = None,
    theta: float | None = None,
    compatibility: bool = False,
    national: Mapping[str, float] | None = None,
    factor: float = DEFAULT_FACTOR,
    ignore: Ignored = None,
    units: str = "si",
    materials: Materials = DEFAULT_MATERIALS,
    options: Mapping[str, Any] | None = None,
    jobs: int | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """The strength and verdict of each beam.

    A row that cannot be read stays in the result, with the status "refused" and the cause under `reason`. Input that
    cannot be read at all raises `InputError`.

    Parameters
    ----------
    beams
        A path, a DataFrame or a mapping of headings to values, read as the command reads a schedule. A heading may
        carry a unit, as in "b_in".
    model
        As for `strength`, or "all". Only space-truss and ca-stm take bending or axial force, and only ca-stm shear.
    loads
        The forces, in the same forms, if they are apart from the beams. They are joined by name.
    options
        The model's own, as for `strength`.

    Returns
    -------
    DataFrame
        The command's columns, with units in their names. Only a `status` of "ok" is a pass. What the command says once
        is in `attrs["notes"]`.

    Examples
    --------
    >>> beam = {"section": "300x500", "fc": 30, "fy": 420, "Al": 804, "At": 78.5, "s": 150}
    >>> check(beam)[["Tn_kNm", "mode"]].round(2).values.tolist()
    [[51.68, 'I']]
    """
    schedule = read_beams(beams, "check", units, reading, loads, bool(code))
    own = dict(options or {}) | ({} if theta is None else {"theta": theta})
    _check_choices(code, model, factor, compatibility, national, set(own) - {"theta"})
    bases = (
        basis_of_code(code, own.get("theta"), units, national or {}, ignore, materials)
        if code
        else bases_for(model, factor, materials, ignore, own)
    )
    checked = judging.checked(schedule, bases, compatibility=compatibility, envelope=envelope, jobs=jobs)
    frame = as_frame(checked.table, units)
    return _with_notes(frame if envelope or loads is not None else _indexed(frame, beams, schedule), checked.basis)


@with_shared_parameters
def design(
    beams: Source,
    model: str = "stm",
    *,
    loads: Source | None = None,
    envelope: bool = False,
    code: str | None = None,
    theta: float | None = None,
    compatibility: bool = False,
    national: Mapping[str, float] | None = None,
    factor: float = DEFAULT_FACTOR,
    ignore: Ignored = None,
    angle: float | None = None,
    bar_sizes: str | None = None,
    units: str = "si",
    materials: Materials = DEFAULT_MATERIALS,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """The steel that each section requires, and real bars that pass a check.

    Parameters
    ----------
    beams
        A path, a DataFrame or a mapping of headings to values, read as the command reads a schedule. A heading may
        carry a unit, as in "b_in".
    model
        "stm", "stm-calibrated", "hsu-1990" or "space-truss".
    loads
        The forces, in the same forms, if they are apart from the beams. They are joined by name.
    angle
        The strut angle, in degrees; by default, that of least steel. It is the same as `theta`.
    bar_sizes
        "metric", "us" or "canadian"; by default, those of the units.

    Returns
    -------
    DataFrame
        The command's columns, with units in their names. `check` takes it as it is, with the same `code`.

    Examples
    --------
    >>> designed = design({"section": "300x500", "fc": 30, "fy": 420, "cover": 30, "T_kNm": 25})
    >>> check(designed).status.tolist()
    ['ok']
    """
    schedule = read_beams(beams, "code design" if code else "design", units, reading, loads, bool(code))
    _check_choices(code, model, factor, compatibility, national, set())
    if angle is not None and theta is not None:
        raise InputError("angle and theta are the same thing; give one")
    angle = theta if angle is None else angle
    basis = (
        basis_of_code(code, angle, units, national or {}, ignore, materials)
        if code
        else Basis(model=model, factor=factor, materials=materials, ignore=ignored_actions(ignore))
    )
    table = judging.designed(
        schedule, basis, compatibility=compatibility, envelope=envelope, angle=angle, bar_sizes=bar_sizes, system=units
    )
    frame = as_frame(table, units)
    return _with_notes(
        frame if envelope or loads is not None else _indexed(frame, beams, schedule), basis, designed=True
    )


@with_shared_parameters
def validate(
    tests: Source | None = None,
    model: str = "all",
    *,
    factor: float = DEFAULT_FACTOR,
    ignore: Ignored = None,
    materials: Materials = DEFAULT_MATERIALS,
    jobs: int | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """Statistics of test over calculated strength.

    Parameters
    ----------
    tests
        A path, a DataFrame or a mapping, with a column such as T_test_kNm; by default, the bundled tests.
    model
        As for `strength`, or "all".
    factor
        The tests below it are counted.

    Returns
    -------
    DataFrame
        A row for each model and group of tests, with their count, mean, coefficient of variation and lowest values.

    Examples
    --------
    >>> overall = validate(model="stm").iloc[0]
    >>> round(float(overall["mean"]), 2)
    0.96
    """
    schedule = (
        bundled_tests(_read_options("si", reading)) if tests is None else read_beams(tests, "validate", "si", reading)
    )
    comparison = compare(schedule, model, materials, jobs, ignore=ignored_actions(ignore))
    for line in [] if tests is None else assumption_lines(comparison):
        warnings.warn(line, stacklevel=2)
    return as_frame(statistics(comparison, factor), "si")


def _check_choices(
    code: str | None,
    model: str,
    factor: float,
    compatibility: bool,
    national: Mapping[str, float] | None,
    options: set[str],
) -> None:
    """An argument that would have no effect is an error, not ignored."""
    if code and (model != "stm" or factor != DEFAULT_FACTOR or options):
        raise InputError("a code has its own formulas and factors, so it takes no model, factor or model's options")
    if compatibility and not code:
        raise InputError("compatibility needs a code")
    if national and code != "ec2":
        raise InputError('national parameters need code="ec2"')


def _read_options(units: str, reading: Reading) -> ReadOptions:
    if unknown := set(reading) - set(Reading.__annotations__):
        raise InputError(f"there is no argument named {min(unknown)}")
    how: dict[str, Any] = {**reading, "columns": tuple(reading.get("columns", {}).items())}
    how.pop("loads_sheet", None)
    return ReadOptions(units=units, **how)


def _readable(source: Source, name: str) -> Source:
    if isinstance(source, Mapping):
        return pd.DataFrame([source] if all(map(pd.api.types.is_scalar, source.values())) else dict(source))
    if not isinstance(source, str | PathLike | pd.DataFrame):
        raise InputError(f"{name} must be a path, a DataFrame or a mapping, not {type(source).__name__}")
    return source


def read_beams(
    beams: Source, purpose: str, units: str, reading: Reading, loads: Source | None = None, by_code: bool = False
) -> Schedule:
    forces = None if loads is None else Forces(_readable(loads, "loads"), reading.get("loads_sheet"))
    options = replace(_read_options(units, reading), by_code=by_code)
    schedule = read_schedule(_readable(beams, "beams"), options, purpose, forces)
    if refused := [problem for problem in unexplained_problems(schedule) if problem]:
        warnings.warn(f"{len(refused)} row(s) refused; the first is {refused[0]}", stacklevel=3)
    for note in schedule.notes:
        if note.startswith(("no forces", "no beam")) or any(words in note for words in _WORTH_A_WARNING):
            warnings.warn(note, stacklevel=3)
    return schedule


def _with_notes(frame: pd.DataFrame, basis: Basis | CodeBasis, designed: bool = False) -> pd.DataFrame:
    frame.attrs["notes"] = notes(basis, frame["findings"], designed)
    return frame


def as_frame(table: Table, units: str) -> pd.DataFrame:
    return pd.DataFrame({shown.name: shown.values for shown in (series.shown(SYSTEMS[units]) for series in table)})


def _indexed(frame: pd.DataFrame, source: Source, schedule: Schedule) -> pd.DataFrame:
    """Rows keep the index of a DataFrame that they came from."""
    if isinstance(source, pd.DataFrame):
        frame.index = source.index[schedule.cases.number].repeat(len(frame) // len(schedule.names))
    return frame

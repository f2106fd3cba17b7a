"""The design aids as functions that return their Axes."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypedDict, Unpack

from matplotlib.axes import Axes

from torsion_solver import Actions, Beam, InputError, Materials
from torsion_solver.materials import DEFAULT_MATERIALS
from torsion_solver.models.calibrated import NAME as CALIBRATED
from torsion_solver.verification.basis import Basis, basis_of_code

from .aids.booklet import naming, solved
from .aids.capacity_table import capacity_table
from .aids.choice_chart import choice_aid, most_of
from .aids.reading import MOST_SECTIONS, named_cases
from .aids.shear_chart import shear_aid
from .aids.steel_chart import steel_aid
from .aids.subject import Subject, same_section, subject_of, told_apart
from .aids.uncovered import Aid, warning_lines
from .diagrams.common import Beams, single_beams, warn_of_units, with_beams
from .docstrings import with_shared_parameters
from .figures.layout import show
from .settings import DEFAULT_FACTOR, DEFAULTS
from .specimens import AID_SECTION


class AidOptions(TypedDict, total=False):
    """Each is the option of the same name of `torsion-charts aids`."""

    model: str
    code: str | None
    theta: float | None
    national: Mapping[str, float] | None
    factor: float
    units: str
    bar_sizes: str | None
    materials: Materials
    loads: Mapping[str, Actions] | None
    style: str
    size: str


@with_shared_parameters
def plot_steel_aid(
    ax: Axes | None = None, *, beam: Beam | None = None, beams: Beams = None, **options: Unpack[AidOptions]
) -> Axes:
    """Contours of factored torque over the bars and stirrups of one section.

    Parameters
    ----------
    beam
        One section. Its steel is passed over, and a cover is assumed if it has none. By default it is that of `beams`.
    beams
        A `Beam`, or a mapping of names to beams, to mark at their steel. They must be of that very section.
    **options
        `model` (by default "stm-calibrated") and `factor`; or `code` ("aci318" or "ec2"), `theta` in degrees and
        `national`. `units` ("si" or "us"), `bar_sizes` ("metric", "us" or "canadian") and `materials`. `loads`, which
        maps names to `Actions` in N and N·mm, to mark. `style` and `size`, as for any chart; the default size is
        "page".

    Examples
    --------
    >>> section = Beam.rectangle(300, 600, fc=30, fyl=420, fyt=420, cover=30)
    >>> ax = plot_steel_aid(beam=section, loads={"ULS": Actions(torque=40e6)})
    """
    own = single_beams(beams)
    subject = _subject(beam or (own[0][1] if own else AID_SECTION), options)
    for name, other in own:
        if not same_section(subject, subject_of(other, subject.basis, subject.system, None)):
            raise InputError(
                f"{name or 'a beam'} has another section, cover or materials than this aid, so it cannot be marked"
            )
    with naming(subject):
        aid = steel_aid(subject, capacity_table(subject))
    area, rate = (subject.units[kind].size for kind in ("area", "area per length"))
    marked = with_beams(
        aid.chart, beams, lambda own: (own.longitudinal_area / area, own.stirrup_area / own.spacing / rate)
    )
    return _show(replace(aid, chart=marked), ax, options)


@with_shared_parameters
def plot_shear_torsion_aid(ax: Axes | None = None, *, beam: Beam = AID_SECTION, **options: Unpack[AidOptions]) -> Axes:
    """The shear and torque that each practical stirrup carries in one section, by a building code.

    Parameters
    ----------
    beam
        One section. Its steel is passed over, and a cover is assumed if it has none.
    **options
        As for `plot_steel_aid`, with no model; `code` is "aci318" by default.

    Examples
    --------
    >>> section = Beam.rectangle(300, 600, fc=30, fyl=420, fyt=420, cover=30)
    >>> ax = plot_shear_torsion_aid(beam=section, code="ec2")
    """
    subject = _subject(beam, {**options, "code": options.get("code") or "aci318"})
    envelopes = solved(subject).envelopes
    assert envelopes
    return _show(shear_aid(subject, envelopes), ax, options)


@with_shared_parameters
def plot_section_choice(
    ax: Axes | None = None, *, sections: Beam | Sequence[Beam] = AID_SECTION, **options: Unpack[AidOptions]
) -> Axes:
    """The most that each of several sections can take.

    Parameters
    ----------
    sections
        A `Beam` that holds several, or a list of beams.
    **options
        As for `plot_steel_aid`.

    Examples
    --------
    >>> sections = Beam.rectangle([300, 400], [500, 700], fc=30, fyl=420, fyt=420, cover=30)
    >>> ax = plot_section_choice(sections=sections)
    """
    listed = [own for _, own in single_beams(sections)]
    if not 0 < len(listed) <= MOST_SECTIONS:
        raise InputError(f"sections must hold 1 to {MOST_SECTIONS} beams, not {len(listed)}")
    found = {subject: solved(subject) for subject in told_apart([_subject(own, options) for own in listed])}
    return _show(
        choice_aid([most_of(subject, own.table, own.envelopes) for subject, own in found.items()]), ax, options
    )


def _subject(beam: Beam, options: AidOptions) -> Subject:
    if unknown := set(options) - set(AidOptions.__annotations__):
        raise InputError(f"an aid takes no argument named {min(unknown)}")
    code, theta, national = options.get("code"), options.get("theta"), options.get("national")
    units, materials = options.get("units", "si"), options.get("materials", DEFAULT_MATERIALS)
    if code and options.keys() & {"model", "factor"}:
        raise InputError("a code has its own formulas and factors, so it takes no model or factor")
    if (theta is not None and not code) or (national and code != "ec2"):
        raise InputError('theta needs a code, and national parameters need code="ec2"')
    basis = (
        basis_of_code(code, theta, units, national or {}, None, materials)
        if code
        else Basis(
            model=options.get("model", CALIBRATED), factor=options.get("factor", DEFAULT_FACTOR), materials=materials
        )
    )
    cases = named_cases(options.get("loads"))
    subject = subject_of(beam, basis, units, options.get("bar_sizes"))
    warn_of_units(**{name: getattr(subject.section, name) for name in ("fc", "fyl", "fyt")})
    return replace(subject, cases=cases)


def _show(aid: Aid, ax: Axes | None, options: AidOptions) -> Axes:
    for line in warning_lines(aid.uncovered):
        warnings.warn(line, stacklevel=3)
    return show(aid.chart, ax, options.get("style", DEFAULTS.style), options.get("size", DEFAULTS.sheet_size))

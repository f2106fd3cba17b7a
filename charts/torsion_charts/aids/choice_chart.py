"""The chart for choosing a section: the most that each can take."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from torsion_solver import cracking_torque
from torsion_solver.aids.shear_torsion import Line, ShearTorsion
from torsion_solver.codes.basis import CodeBasis

from ..assumptions import constants_note
from ..diagrams.common import round_up
from ..figures.chart import Axis, Chart, Curve, Marks
from . import wording
from .capacity_table import CapacityTable
from .envelopes import encloses, shown
from .marked_cases import markable, with_cases
from .rounding import round_step, rounded
from .subject import STRAY, Case, Subject
from .uncovered import COMBINED, Aid, left_off, not_torsion_alone, page_lines

MOST_ON_A_CHART = 12
_WIDE_RANGE = 8  # beyond this ratio between the sections, the axes are logarithmic


@dataclass(frozen=True, eq=False)
class Most:
    """Factored, in N and mm."""

    subject: Subject
    torque: float  # of a model's best ductile cage, NaN if there is none; or what a code's stirrups carry
    in_table: float
    line: Line | None = None  # the same with shear


def most_of(subject: Subject, table: CapacityTable, envelopes: ShearTorsion | None) -> Most:
    in_table = float(np.nanmax(table.torque))
    if envelopes:
        return Most(subject, max(float(envelopes.most[1].max()), in_table), in_table, envelopes.most)
    return Most(subject, float(np.fmax.reduce(table.torque[table.ductile], initial=np.nan)), in_table)


def choice_aid(sections: Sequence[Most], name: str = "sections") -> Aid:
    subjects, by_code = [own.subject for own in sections], sections[0].line is not None
    first, materials = subjects[0], {own.label: wording.materials_text(own) for own in subjects}
    alike = len(set(materials.values())) == 1
    cases = list(dict.fromkeys(case for own in subjects for case in own.cases))
    combined = [] if by_code else not_torsion_alone(cases)
    uncovered = {"Too much for any section listed for them": _too_much(sections), COMBINED: combined} | left_off(cases)
    conditions = [
        f"{materials[first.label] if alike else 'Materials and cover differ'}; {wording.method_text(first)}; "
        + ("bending needs further bars." if by_code else "torsion alone."),
        *constants_note(first.basis.materials),
        *page_lines(uncovered),
    ]
    chart = (_by_code if by_code else _by_model)(sections, name, wording.printed(" ".join(conditions)))
    each = [] if alike else [wording.printed(f"{label}: {text}.") for label, text in materials.items()]
    return Aid(replace(chart, caption=" ".join([chart.caption, *each])), uncovered)


def _too_much(sections: Sequence[Most]) -> list[Case]:
    """A point does not show which curve is its own. A schedule's case has one section, and any other may choose."""
    beyond, carried = list[Case](), set[Case]()
    for most in sections:
        cases, actions = markable(most.subject.cases)
        if most.line and cases:
            within = encloses(most.line, *actions)
            beyond += compress(cases, ~within)
            carried.update(() if most.subject.beams else compress(cases, within))
    return [own for own in dict.fromkeys(beyond) if own not in carried]


def _axis(column: str, label: str, values: Sequence[float], reach: float) -> Axis:
    least, most = min(values), max(values)
    if most > _WIDE_RANGE * least:
        return Axis(column, label, round_step(least / reach) / 2, round_step(1.3 * most), 1, log=True)
    return Axis(column, label, 0, round_up(1.12 * most))


def _with_torque(subject: Subject) -> list[Case]:
    return [case for case in subject.cases if case.torque and case.beyond != STRAY]


def _by_model(sections: Sequence[Most], name: str, conditions: str) -> Chart:
    first, rows = sections[0].subject, np.arange(len(sections), dtype=float)[::-1]
    assert not isinstance(first.basis, CodeBasis)
    unit = first.units["moment"]
    least = np.array([first.basis.factor * cracking_torque(own.subject.section).item() for own in sections]) / unit.size
    most, tabled = (np.array([getattr(own, key) for own in sections]) / unit.size for key in ("torque", "in_table"))
    ductile, further = most > 0, ~(tabled < 1.02 * most)
    loads = [max(case.torque / unit.size, least.min()) for own in sections for case in _with_torque(own.subject)]
    spans = [np.array([least[k], most[k]]) for k in np.flatnonzero(ductile)]
    marks = [
        Marks(key, x[own], rows[own], marker, series, tuple(f"{rounded(value):g}" for value in x[own]) * labelled, key)
        for key, x, own, marker, series, labelled in (
            ("its best ductile cage", most, ductile, "balanced", 0, True),
            ("its strongest cage, not ductile", tabled, further, "event", 2, True),
            ("cracking, factored", least, least > 0, "event", 1, False),
        )
        if own.any()
    ]
    chart = Chart(
        name=name,
        title="Choosing a section",
        conditions=conditions,
        caption="Take a section whose solid mark lies beyond the torque. Short of its line, it needs at "
        "least the steel "
        f"for its cracking torque. {wording.scope_text(first)}",
        x=_axis(
            f"T_{unit.suffix}", f"Factored torque, $T$ ({unit.name})", [*least, *np.fmax(most, tabled), *loads], 1.2
        ),
        y=Axis("section", "", -0.6, len(sections) - 0.4, names=tuple(own.subject.label for own in reversed(sections))),
        curves=tuple(
            Curve("ductile", span, np.full(2, row), "boundary", legend="ductile")
            for span, row in zip(spans, rows[ductile], strict=True)
        ),
        marks=tuple(marks),
        square=False,
    )
    greatest = [
        (max(cases, key=lambda case: case.torque), row)
        for own, row in zip(sections, rows, strict=True)
        if (cases := _with_torque(own.subject))
    ]
    if not greatest:
        return chart
    torques = np.maximum([case.torque / unit.size for case, _ in greatest], chart.x.low)
    cases, below = [case for case, _ in greatest], min(0.3, 0.035 * len(sections))
    heights = np.array([row for _, row in greatest]) - below
    return with_cases(chart, cases, torques, heights, "your greatest torque")


def _by_code(sections: Sequence[Most], name: str, conditions: str) -> Chart:
    first = sections[0].subject
    force, moment = first.units["force"], first.units["moment"]
    lines = [shown(first, own.line) for own in sections if own.line]
    x = _axis(f"V_{force.suffix}", f"Factored shear, $V$ ({force.name})", [line[0].max() for line in lines], 4)
    y = _axis(f"T_{moment.suffix}", f"Factored torque, $T$ ({moment.name})", [line[1].max() for line in lines], 4)
    curves = []
    for place, (own, (shear, torque)) in enumerate(zip(sections, lines, strict=True)):
        # Logarithms stretch the ends, so those get more points.
        ends, last = np.geomspace(1e-4, 1, 100), shear.size - 1
        places = np.unique([*ends, *np.arange(0, last, 0.25), *(last - ends)])
        shear, torque = (np.interp(places, np.arange(last + 1), values) for values in (shear, torque))
        within = (shear >= x.low) & (torque >= y.low)
        shear, torque = shear[within], torque[within]
        at = np.abs(shear / shear.max() - (0.3, 0.55, 0.75)[place % 3]).argmin()
        label = own.subject.label
        curves.append(Curve(label, shear, torque, "series", place % 6, None, label, (shear[at], torque[at])))
    chart = Chart(
        name=name,
        title="Choosing a section",
        conditions=conditions,
        caption="Each curve is the most that a section takes with the heaviest stirrups of its own chart. "
        "Take one that "
        "encloses the shear and the torque with room to spare, since bending may govern the size.",
        x=x,
        y=y,
        curves=tuple(curves),
        square=False,
    )
    cases, actions = markable(case for own in sections for case in own.subject.cases)
    if not cases:
        return chart
    shear, torque = shown(first, actions)
    return with_cases(chart, cases, np.maximum(shear, x.low), np.maximum(torque, y.low))

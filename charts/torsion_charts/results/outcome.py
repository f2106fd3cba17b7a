"""The columns that tell what became of each row, for checks and designs alike."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from torsion_solver import Finding, Materials, findings
from torsion_solver.arrays import Array
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.verification.basis import Basis, symbols_of
from torsion_solver.verification.status import FAILING, NO_LOAD, NO_RESULT, NO_TORQUE, OK, REFUSED, Found
from torsion_solver.verification.verdict import Verdict

from ..assumptions import constants_note, constants_text
from ..formats.table import Series, Table, by_name, joined, spread, texts
from ..schedule.fields import LABELS
from ..schedule.schedule import Schedule

STATUSES = (OK, *FAILING, NO_RESULT, REFUSED, NO_TORQUE, NO_LOAD)
_NO_COVER = (
    "Cover was not allowed for in the calibrated strength where none was given, and 40 mm can cost over two fifths."
)
_MEETS_NO_CODE = (
    "This design will not generally meet a building code. For one that does, use --code aci318 or --code ec2."
)
_CODE_SCOPE = (
    "By {basis}: the strength of this section under factored actions. Anchorage, service states, fire and seismic "
    "rules are not checked."
)
_BESIDE_THE_CODE = (
    "For comparison, Tn and the mode are the softened truss's mean prediction in pure torsion, with all the bars."
)
_DISCLAIMER = (
    "This is not a building-code check. Tn is a nominal strength, which the models predict as a mean; "
    "the factored strength is {factor:g} Tn."
)


def notes(basis: Basis | CodeBasis, codes: Iterable[str], designed: bool = False) -> list[str]:
    """What every output says once. `codes` are the rows' `findings`."""
    if isinstance(basis, CodeBasis):
        beside = " ".join([_BESIDE_THE_CODE, *constants_note(basis.materials)])
        return [_CODE_SCOPE.format(basis=basis.description), *ignored_note(basis.ignore), beside]
    uncovered = any(findings.NO_COVER.code in own.split() for own in set(codes))
    once = [_DISCLAIMER.format(factor=basis.factor), *assumed_notes(basis.ignore, basis.materials)]
    return [*once, *[_NO_COVER] * uncovered, *[_MEETS_NO_CODE] * designed]


def ignored_note(actions: Sequence[str]) -> list[str]:
    return [f"Ignored on request: {symbols_of(actions)}. Other steel must carry that."] if actions else []


def assumed_notes(actions: Sequence[str], materials: Materials) -> list[str]:
    return [*ignored_note(actions), *constants_note(materials)]


def with_assumed(table: Table, actions: Sequence[str], materials: Materials) -> Table:
    """For a table that has no such columns otherwise."""
    size = table[0].values.size
    ignored = [Series("ignored", texts([symbols_of(actions)] * size))] if actions else []
    return [*table, *ignored, *_constants_column(materials, size)]


def _constants_column(materials: Materials, size: int) -> Table:
    return [Series("constants", texts([constants_text(materials)] * size))] if constants_note(materials) else []


def bound_columns(verdict: Verdict) -> Table:
    return [
        Series("bound", verdict.bound),
        Series("Tn_bound", verdict.bound_torque, "moment"),
        Series("utilisation_bound", verdict.bound_utilisation),
    ]


def status_columns(status: Array, reasons: Found) -> Table:
    return [
        Series("status", status),
        Series("reason", joined({finding.with_advice: where for finding, where in reasons.items()}, status.size)),
    ]


def finding_columns(schedule: Schedule, basis: Basis | CodeBasis, reasons: Found, warnings: Found) -> Table:
    size = schedule.good.size
    expected = "T" in schedule.loads or (isinstance(basis, CodeBasis) and bool(schedule.loads))
    warnings = warnings | {findings.BLANK_TORQUE: np.isnan(schedule.load("T")) & expected}
    for symbol in "MVN":
        if (blank := np.isnan(schedule.load(symbol))).any() and not blank.all():
            warnings[findings.BLANK_ACTION.naming(symbol=symbol)] = blank
    forgotten = findings.OTHER_LAW in schedule.cases.doubts  # its cause is kept, to hold the row up again
    return [
        Series("ignored", np.full(size, symbols_of(basis.ignore), dtype=object)),
        *_constants_column(basis.materials, size),
        *([Series("constants", texts(schedule.texts["constants"])[schedule.good])] if forgotten else []),
        Series("findings", joined(_by_code(reasons, warnings), size, " ")),
        Series("warnings", joined({key: where for key, where in warnings.items() if key != findings.NO_COVER}, size)),
    ]


def _by_code(*several: Mapping[Finding, Array]) -> dict[str, Array]:
    merged: dict[str, Array] = {}
    for found in several:
        for finding, where in found.items():
            merged[finding.code] = where | merged.get(finding.code, False)
    return merged


def for_every_row(table: Table, schedule: Schedule, model: str) -> Table:
    """The good rows' results under their names, with the refused rows among them."""
    table, problems = spread(table, schedule.good, len(schedule.names)), texts(schedule.problems)
    columns, refused = by_name(table), problems != ""
    columns["mode"][refused] = columns["status"][refused] = REFUSED
    columns["warnings"][refused] = columns["reason"][refused] = problems[refused]
    columns["findings"][refused] = findings.UNREADABLE.code
    labels, carried = (
        [Series(name, own[name]) for name in names if name in own]
        for own, names in (
            (schedule.cases.labels, (*LABELS, "read_as")),
            (schedule.cases.carried, schedule.cases.carried),
        )
    )
    return [
        Series("id", schedule.cases.names),
        *labels,
        Series("model", np.full(refused.size, model, object)),
        *table,
        *carried,
    ]


def tally(table: Table) -> str:
    """Such as "3 rows: 2 ok, 1 not verified"."""
    counts = Counter(by_name(table)["status"].tolist())
    listed = ", ".join(f"{counts[status]:,} {status}" for status in STATUSES if counts[status])
    return f"{counts.total():,} row{'s' * (counts.total() != 1)}: {listed}"


def common_reasons(table: Table, most: int = 8) -> list[str]:
    """With how many rows have each. Rows in error are reported one by one, so they are left out."""
    columns = by_name(table)
    counts: Counter[str] = Counter()
    for text, count in Counter(columns["reason"][~np.isin(columns["status"], [REFUSED, NO_RESULT])].tolist()).items():
        counts.update(dict.fromkeys(filter(None, text.split("; ")), count))
    lines = [f"{count:,} × {reason}" for reason, count in counts.most_common(most)]
    return lines + ["and more: see the column reason"] * (len(counts) > most)

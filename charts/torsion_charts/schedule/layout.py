"""Choose the columns for each field."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from torsion_solver import InputError
from torsion_solver.arrays import Array

from . import office
from .exports import member_ends, with_names_filled, with_steps_paired
from .fields import ACTIONS, FIELDS, LABELS
from .grid import Grid, abridged
from .header import Chosen
from .places import with_row_for_each_place
from .programs import Program
from .qualifiers import NO_QUALIFIERS
from .sheet import Column, Sheet, find_sheet
from .titles import with_title_signs, with_title_units
from .unit_names import squashed, unit_choices
from .unread import looks_like_action

# Columns that check and design write, which are no surprise when their results are read back.
_OUR_RESULT = re.compile(
    r"model|code|clause|factor|reason|findings|ignored|bound|utilisation(_\w+)?|mode|failure|governs|status|warnings"
    r"|brittle|read_as|cases|phi_[lt]|alpha_\w+|\w+_(required|needed|most)_\w+"
    r"|(Tn|Tcr|td|A0|p0|shear_stress|theta|effective_depth|T_(threshold|code|capacity))_\w+"
)
_AXES = {"my": "the lateral moment", "mz": "the vertical moment", "vy": "the vertical shear", "vz": "the lateral shear"}


@dataclass(frozen=True)
class Table:
    name: str
    rows: list[int]  # their numbers in the source
    columns: dict[str, Column] = field(default_factory=dict)
    further: list[Column] = field(default_factory=list)  # of the actions that have several
    unread: list[Column] = field(default_factory=list)  # they look like actions
    overlong: set[int] = field(default_factory=set)  # some of the rows' numbers
    notes: list[str] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    program: Program | None = None
    ends: Array | None = None  # see `member_ends`
    delimiter: str | None = None
    hides_errors: bool = False


def find_table(
    grid: Grid, chosen: Chosen, wanted: Collection[str], given: Collection[str], from_program: str | None
) -> Table:
    """`given` are the fields that options supply."""
    sheet = find_sheet(grid, chosen, wanted, from_program)
    sheet = office.with_bars_joined(office.with_stirrups_told_from_shear(_without_results(sheet)), chosen)
    sheet = with_title_signs(with_title_units(office.with_layers_merged(sheet)))
    sheet = office.with_grades(sheet, given) if "fc" in wanted else sheet
    unwanted = [column for column in sheet.columns if column.field and column.field not in wanted]
    sheet = with_row_for_each_place(sheet.swapped(unwanted, []))
    ends = member_ends(sheet)
    if sheet.program or "fc" not in wanted:  # an export, or a file of forces alone
        sheet = with_names_filled(sheet)
    if not ends.any() and (sheet.program or any(own.meaning.name == "steptype" for own in sheet.columns)):
        sheet = with_steps_paired(sheet)
        ends = ends[: len(sheet.rows)]
    settled = {name: _settled(sheet, name) for name in wanted if sheet.of_field(name)}
    used = [column for columns in settled.values() for column in columns]
    left = sheet.swapped([*used, *sheet.of_field(*LABELS)], []).columns
    columns = {name: own[0] for name, own in settled.items()}
    if "id" not in columns and "case" in columns:
        columns["id"] = columns.pop("case")
    return Table(
        name=grid.name,
        rows=sheet.rows,
        columns=columns,
        further=[column for own in settled.values() for column in own[1:]],
        unread=[own for own in left if own.field in ("", *ACTIONS) and looks_like_action(own)],
        overlong=sheet.overlong,
        notes=sheet.notes + _notes(sheet, used, [*left, *unwanted]),
        headings=sheet.headings,
        program=sheet.program,
        ends=ends,
        delimiter=grid.delimiter,
        hides_errors=grid.hides_errors,
    )


def _without_results(sheet: Sheet) -> Sheet:
    """T_design is ours only beside T_threshold. Elsewhere it is the torque."""
    by_code = any(column.heading.startswith("T_threshold_") for column in sheet.columns)

    def ours(column: Column) -> bool:
        understood = column.field and not column.meaning.unclear
        return (
            column.heading.startswith("T_design_") and by_code
            if understood
            else bool(_OUR_RESULT.fullmatch(column.heading))
        )

    return sheet.swapped([column for column in sheet.columns if ours(column) and not column.meaning.chosen], [])


def _settled(sheet: Sheet, name: str) -> list[Column]:
    """One column; but all of an action's, if their headings or --column tell them apart."""
    every = sheet.of_field(name)
    chosen = [column for column in every if column.meaning.chosen]
    rivals = chosen or [column for column in every if not column.meaning.unclear] or every
    if name in LABELS:
        texts = [" ".join(filter(None, row)) for row in zip(*(column.texts for column in rivals), strict=True)]
        return [replace(rivals[0], cells=texts)]
    if FIELDS[name].kind == "text":
        order = [squashed(name), *FIELDS[name].headings.split()]
        return [min(rivals, key=lambda own: order.index(own.meaning.name) if own.meaning.name in order else 0)]
    if chosen and name in ACTIONS:  # naming Mu,max does not drop Mu,min
        rivals = chosen + [own for own in every if not own.meaning.chosen and _is_partner(own, chosen)]
    if unclear := next((column for column in rivals if column.meaning.unclear), None):
        raise InputError(
            f"{sheet.name}: {unclear.label}: {unclear.meaning.unclear!r} is not one of the units "
            f"{unit_choices(FIELDS[name].kind)}. Say what it is with --column 'FIELD_UNIT={unclear.heading}', "
            f"or drop it with --column 'ignore={unclear.heading}'"
        )
    alike = [own for own in rivals if not (name in ACTIONS and (own.meaning.chosen or own.qualifiers != NO_QUALIFIERS))]
    if len(alike) > 1:
        both, way = " and ".join(repr(column.heading) for column in alike), f"--column '{name}=HEADING'"
        advice = f"name each that applies with {way}, and drop the rest with --column ignore=HEADING"
        raise InputError(
            f"{sheet.name}: columns {both} both give {name}; {advice if name in ACTIONS else f'choose with {way}'}"
        )
    return rivals


def _is_partner(column: Column, chosen: list[Column]) -> bool:
    return not column.meaning.unclear and all(own.qualifiers != NO_QUALIFIERS for own in (column, *chosen))


def _notes(sheet: Sheet, used: list[Column], unused: list[Column]) -> list[str]:
    notes = [
        f"{column.heading!r} is read as {_AXES[column.meaning.name]}; --column changes that"
        for column in used
        if column.meaning.name in _AXES
    ]
    if sheet.program:
        read = ", ".join(dict.fromkeys(f"{own.heading} is {own.field}" for own in used if own.field in ACTIONS))
        notes.append(f"read as a table of {sheet.program.title} ({read}); --from changes that")
    if headings := list(dict.fromkeys(column.heading for column in unused)):
        notes.append(f"columns not used: {abridged(headings)}")
    return notes

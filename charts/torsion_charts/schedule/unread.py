"""Tell whether a column that was not read may hold an action."""

import re

import numpy as np

from torsion_solver.arrays import Array

from .qualifiers import split_qualifiers
from .sheet import Column
from .unit_names import split_unit, unit_named

UNREAD = "unread"  # heads such a column in our results, so that it holds them up again when they are checked again
_SYMBOL = re.compile(
    r"(?:[tmvnpq]|sf|bm|tm|af)(?:[xyztbs]{1,2}|[123]{2}|[123](?=[a-z]))?(?:u|ed|sd|d|f|k|e|star)?|f[xyz123]|[tmvp]u?\d"
)
_WORDS = re.compile(
    rf"^{UNREAD}|moment|shear|torsi|torq|torsao|axial|force|thrust|tension|compression|bending|hogging|sagging|prestress"
    r"|kraft|cortante|effort|tranchant|taglio|flector|fletor|torcente|load(?!.*(?:case|comb|type|name|no))"
)
_NO_ACTION = re.compile(r"ratio|utili|legs|rebar|reinf|steel|factor(?!ed)|check|inertia|spacing|dia")
_NUMBER = re.compile(r"[-+−(]?[\d.,\s]*[1-9][\d.,\s]*(?:[eE][-+]?\d+)?\)?-?\s*(.*)")


def looks_like_action(column: Column) -> bool:
    """By its unit, or else by its heading, or by the units in its cells."""
    if column.stated:
        return column.stated.kind in ("force", "moment")
    whole, bare = (split_unit(text)[0] for text in (column.heading, split_qualifiers(column.heading)[0]))
    short = split_unit(split_qualifiers(re.split(r"[(\[]", column.heading.removeprefix("after "))[0])[0])[0]
    if (_SYMBOL.fullmatch(bare) or _SYMBOL.fullmatch(short) or _WORDS.search(whole)) and not _NO_ACTION.search(whole):
        return True
    units = (unit_named(match[1]) for text in set(column.texts[:1000]) if (match := _NUMBER.fullmatch(text)))
    return any(unit and unit.kind in ("force", "moment") for unit in units)


def holds_value(column: Column) -> Array:
    """Where a cell is a number other than zero, or a spreadsheet's error."""
    texts = column.texts
    valued = {text for text in set(texts) if _NUMBER.fullmatch(text) or re.match(r"#[A-Za-z]", text)}
    return np.array([text in valued for text in texts])

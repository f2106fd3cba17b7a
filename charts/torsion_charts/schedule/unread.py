"""Tell whether a column that was not read may hold an action."""

import re

import numpy as np

from torsion_solver.arrays import Array

from .qualifiers import split_qualifiers
from .sheet import Column
from .unit_names import unit_named

UNREAD = "unread"  # heads such a column in our results, so that it holds them up again when they are checked again
# A heading's first word: Pu, Mxx, Fz, Mhog, MuA, V2.
_SYMBOL = re.compile(
    r"(?:[tmvnpq]|sf|bm|tm|af)(?:[xyz]{1,2}|[tbs]|[123]{2})?(?:u|ed|sd|d|f|k|e|star)?|f[xyz123]|[tmvp]u?\d(?:u|ed)?"
    r"|[tmv](?:u|ed|sd)\w{1,3}|[tmv](?:u|ed|sd)?"
    r"(?:[ijlr]|(?:hog|sag|pos|neg|sup|span|mid|top|bot|end|face|env|max|min)\w*)"
)
_WORDS = re.compile(
    r"mom|shear|tors|torq|axial|force|thrust|tension|compression|bending|flexur|hogging|sagging|prestress"
    r"|kraft|cortante|effort|tranchant|taglio|flector|fletor|load(?!.*(?:case|comb|type|name|no))"
)
_NO_ACTION = re.compile(r"ratio\b|utili|legs|rebar|reinf|steel|factor(?!ed)|\bcheck\b|inertia|spacing|\bdia(meter)?\b")
_NUMBER = re.compile(r"[-+−(]?[\d.,\s]*[1-9][\d.,\s]*(?:[eE][-+]?\d+)?\)?-?\s*(.*)")


def looks_like_action(column: Column) -> bool:
    """By its unit, or else by its heading, or by the units in its cells."""
    if column.stated:
        return column.stated.kind in ("force", "moment")
    if column.field:  # an action's, whose place another column took
        return True
    heading = column.heading.removeprefix("after ")
    words, bare = (re.findall(r"[^\W_]+", text.lower()) for text in (heading, split_qualifiers(heading)[0]))
    named = any(map(_SYMBOL.fullmatch, words[:1] + bare[:1])) or _WORDS.search("".join(words))
    if heading.startswith(UNREAD) or (named and not _NO_ACTION.search(" ".join(words))):
        return True
    units = (unit_named(match[1]) for text in set(column.texts[:1000]) if (match := _NUMBER.fullmatch(text)))
    return any(unit and unit.kind in ("force", "moment") for unit in units)


def holds_value(column: Column) -> Array:
    """Where a cell is a number other than zero, or a spreadsheet's error."""
    texts = column.texts
    valued = {text for text in set(texts) if _NUMBER.fullmatch(text) or re.match(r"#[A-Za-z]", text)}
    return np.array([text in valued for text in texts])

"""The user's cases that an aid does not cover. A page has room for a few names, and a table holds them all."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..figures.chart import Chart
from ..formats.table import Series, Table, texts
from .subject import Case

Lists = dict[str, list[Case]]  # under the words that say why

COMBINED = "Shear or bending is not covered for"
_ON_A_PAGE, _IN_A_WARNING = 60, 400  # characters of names in one list
_LISTS_ON_A_PAGE = 4


@dataclass(frozen=True, eq=False)
class Aid:
    chart: Chart
    uncovered: Lists


def left_off(cases: Iterable[Case]) -> Lists:
    """Those that no aid covers."""
    lists: Lists = {}
    for case in dict.fromkeys(cases):
        if case.beyond:
            lists.setdefault(f"Not covered, {case.beyond}", []).append(case)
    return lists


def not_torsion_alone(cases: Iterable[Case]) -> list[Case]:
    """Those with shear or bending, unless they are left off altogether."""
    return [own for own in cases if (own.shear or own.bent) and not own.beyond]


def shortened(name: str, most: int) -> str:
    """Cases differ mostly in how their names end."""
    return name if len(name) <= most else f"{name[: most // 4]}…{name[most // 4 + 1 - most :]}"


def page_lines(lists: Lists) -> list[str]:
    """Of a bounded length, since the chart gives way to them."""
    kept = [(words, cases) for words, cases in lists.items() if cases]
    if len(kept) > _LISTS_ON_A_PAGE:
        rest = [case for _, cases in kept[_LISTS_ON_A_PAGE - 1 :] for case in cases]
        kept[_LISTS_ON_A_PAGE - 1 :] = [("Not covered, for other reasons", rest)]
    return [f"{words}: {_named(cases, _ON_A_PAGE, 44)}." for words, cases in kept]


def warning_lines(lists: Lists) -> list[str]:
    return [f"{words}: {_named(cases, _IN_A_WARNING, 120)}." for words, cases in lists.items() if cases]


def _named(cases: Sequence[Case], room: int, longest: int) -> str:
    """The greatest first, and the number of the rest."""
    names = list(dict.fromkeys(own.name for own in _greatest_first(cases)))
    short = [shortened(name, longest) for name in names[:room]]
    fit = int(np.searchsorted(np.cumsum([len(name) + 2 for name in short]), room))
    return ", ".join(short[:fit]) + f" and {len(names) - fit:,} more" * (fit < len(names))


def _greatest_first(cases: Sequence[Case]) -> list[Case]:
    actions = np.array([(own.torque, own.shear) for own in cases]).reshape(-1, 2)
    sizes = np.hypot(*(actions / actions.max(axis=0, initial=1)).T)
    return [cases[k] for k in np.argsort(-sizes, kind="stable")]


def uncovered_table(by_chart: Iterable[tuple[str, Lists]]) -> Table:
    rows = [
        (chart, words.removesuffix(" for"), case)
        for chart, lists in by_chart
        for words, cases in lists.items()
        for case in _greatest_first(cases)
    ]
    return [
        Series("chart", texts([chart for chart, _, _ in rows])),
        Series("case", texts([case.name for *_, case in rows])),
        Series("T", np.array([case.torque for *_, case in rows], float), "moment"),
        Series("V", np.array([case.shear for *_, case in rows], float), "force"),
        Series("reason", texts([words for _, words, _ in rows])),
    ]

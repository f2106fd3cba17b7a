"""The words in a heading that qualify its field, as in Mu,max, Top left or Bottom dia."""

import re
from dataclasses import dataclass

from .fields import ACTIONS, STEEL

NEGATIVE = "negative"
BAR_FIELDS = ("bars", "top_bars", "bottom_bars", "side_bars")


@dataclass(frozen=True)
class Qualifiers:
    part: str = ""  # one of several columns of an action, all of which are checked
    place: str = ""  # along the beam
    piece: str = ""  # "count" or "size", where bars take two columns

    def suit(self, field: str) -> bool:
        takers = ((self.part, ACTIONS), (self.place, ACTIONS + STEEL), (self.piece, BAR_FIELDS))
        return all(field in fields for given, fields in takers if given)


NO_QUALIFIERS = Qualifiers()


def _word(pattern: str) -> str:
    return rf"(?<![^\W_])(?:{pattern})(?![^\W_])"


_AT_END = r"(?=\s*(?:$|[_(\[)\]]))"
_PATTERNS = [
    (kind, value, re.compile(pattern, re.I))
    for kind, value, pattern in (
        ("part", "max", r"max(?:imum)?(?![a-z])\.?|^max(?=[tmvn])"),
        ("part", "min", r"min(?:imum)?(?![a-z])\.?|^min(?=[tmvn])"),
        ("part", NEGATIVE, _word("hog|hogging|neg|negative|compression") + rf"|[-−–]ve\b|(?<=[\w(\s])[-−–]{_AT_END}"),
        ("part", "positive", _word("sag|sagging|pos|positive|tension") + rf"|\+ve\b|(?<=[\w(\s])\+{_AT_END}"),
        ("part", "one", _word("for") + r"[^(\[]*"),
        ("part", "one", _word("design|factored|ultimate|applied|uls|envelope")),
        ("place", "left", _word("left|start")),
        ("place", "right", _word("right")),
        ("place", "mid", _word("mid[- ]?span|mid|middle|centre|center|span")),
        ("place", "end", _word("supports?|ends?")),
        ("piece", "count", _word(r"(?:nos?|number)\.?(?: of)?|qty|quantity|count|n(?= ?(?:top|bot|btm|side))")),
        ("piece", "size", _word(r"dia|diameter|size|db|[øφ⌀]")),
    )
]


def split_qualifiers(heading: str) -> tuple[str, Qualifiers]:
    """The heading without them.

    >>> split_qualifiers("Mu- left (kNm)")
    ('Mu (kNm)', Qualifiers(part='negative', place='left', piece=''))
    """
    found: dict[str, str] = {}
    for kind, value, pattern in sorted(_PATTERNS, key=lambda row: row[0] != "place"):
        heading, count = pattern.subn(" ", heading)
        if count and (kind not in found or value == NEGATIVE):
            found[kind] = value
    heading = re.sub(r"[(\[]\W*[)\]]", " ", heading)
    return " ".join(heading.split()).strip(" _,.-"), Qualifiers(**found)

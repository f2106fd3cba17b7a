"""The words in a heading that qualify its field, as in Mu,max, Top left or Bottom dia."""

import re
from dataclasses import dataclass

from .fields import ACTIONS, STEEL

NEGATIVE, POSITIVE, EITHER = "negative", "positive", "either"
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
_OF_MOMENT = r"^(?P<kept>M[A-Za-z,]{0,3}?|.*moment)[\W_]*"
# In this order. A heading with a sense and a sign, such as "Mu (hogging -ve)", may state a convention or a part.
_PATTERNS = [
    (kind, value, re.compile(pattern, re.I))
    for kind, value, pattern in (
        ("place", "left", _word("left|start")),
        ("place", "right", _word("right")),
        ("place", "mid", _word("mid[- ]?span|mid|middle|centre|center|span")),
        ("place", "end", _word("supports?|ends?")),
        ("part", "one", _word("for") + r"[^(\[]*"),
        ("part", "one", _word("design|factored|ultimate|applied|uls|envelope")),
        ("part", "max", r"max(?:imum)?(?![a-z])\.?|^max(?=[tmvn])"),
        ("part", "min", r"min(?:imum)?(?![a-z])\.?|^min(?=[tmvn])"),
        ("part", EITHER, r"\+/?[-−]|±|\||" + _word("abs|absolute")),
        ("sense", NEGATIVE, _word("hog|hogging|compression")),
        ("sense", NEGATIVE, _OF_MOMENT + r"top\b\)?"),
        ("sense", POSITIVE, _word("sag|sagging|tension")),
        ("sense", POSITIVE, _OF_MOMENT + r"(?:bottom|bot|btm)\b\)?"),
        ("sign", NEGATIVE, _word("neg|negative") + rf"|[-−–]ve\b|(?<=[\w(\s])[-−–]{_AT_END}|^\s*[-−–]"),
        ("sign", POSITIVE, _word("pos|positive") + rf"|\+ve\b|(?<=[\w(\s])\+{_AT_END}|^\s*\+"),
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
    for kind, value, pattern in _PATTERNS:
        heading, count = pattern.subn(r"\g<kept> " if pattern.groups else " ", heading)
        if count:
            found[kind] = EITHER if kind in ("sense", "sign") and found.get(kind, value) != value else value
    if said := [found.pop(kind) for kind in ("sense", "sign") if kind in found]:
        found["part"] = said[0] if len(said) == 1 or set(said) == {POSITIVE} else EITHER
    heading = re.sub(r"[(\[]\W*[)\]]", " ", heading)
    return " ".join(heading.split()).strip(" _,.-"), Qualifiers(**found)

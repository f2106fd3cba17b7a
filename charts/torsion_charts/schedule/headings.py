"""Tell from a heading which field a column holds, and in what unit."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache

from .fields import ACTIONS, AS_AREA, FIELDS, WHEN_QUALIFIED
from .qualifiers import NO_QUALIFIERS, Qualifiers, split_qualifiers
from .unit_names import UNITS, Named, split_unit, squashed, unit_named

_FIELDS_BY_NAME: dict[str, list[str]] = defaultdict(list)
for _name, _field in FIELDS.items():
    for _heading in (squashed(_name), *_field.headings.split()):
        _FIELDS_BY_NAME[_heading].append(_name)


class Sign(Enum):
    """Of a column's M or N. Ours is positive in sagging and in tension."""

    OURS = 1
    OPPOSITE = -1
    UNKNOWN = 0  # so both are checked
    UNKNOWN_IF_POSITIVE = 3  # it may be a size, listed without its sign
    BY_END = 2  # opposite at a member's start, and ours at its end


@dataclass(frozen=True)
class Heading:
    field: str
    unit: Named | None = None
    unclear: str = ""  # what stands where its unit should, and is none that suits
    name: str = ""  # the heading without its unit, squashed
    qualifiers: Qualifiers = NO_QUALIFIERS
    sign: Sign = Sign.OURS
    chosen: bool = False  # by --column


@lru_cache(maxsize=8192)
def understand(text: str) -> Heading | None:
    """None for a heading that is not ours.

    >>> found = understand("Stirrup spacing, s [cm]")
    >>> found.field, found.unit.name
    ('s', 'cm')
    """
    text = unicodedata.normalize("NFKC", text.replace("×", "x")).strip().rstrip(":*")
    if len(text) > 80:
        return None
    whole = _unqualified(text)
    if not whole or whole.unclear or whole.field in ACTIONS:
        rest, qualifiers = split_qualifiers(text)
        # "Design torque" is a name of its own, but "Mu-" is not "Mu".
        needed = qualifiers != NO_QUALIFIERS and not (whole and not whole.unclear and qualifiers.part == "one")
        name, unit = split_unit(rest)
        if name in WHEN_QUALIFIED:
            rest = f"{WHEN_QUALIFIED[name]} {unit.name if unit else ''}".strip()
        is_unit = not text.startswith(rest[:1]) and re.match(r"[(\[]|[mt]$", rest)  # as in "Span (m)"
        if needed and not is_unit and (base := _unqualified(rest)) and qualifiers.suit(base.field):
            return replace(base, qualifiers=qualifiers)
    return whole


def _unqualified(text: str) -> Heading | None:
    splits = [(text[: gap.start()], text[gap.end() :]) for gap in re.finditer(r"[\s_,/(\[-]+", text)]
    for name, unit_text in splits:
        unit = unit_named(unit_text)
        for shorter in name, re.sub(r"[\s_]+in$", "", name, flags=re.I):  # "width in mm"
            if unit and (found := _with_unit(shorter, unit)):
                return found
    key = squashed(text)
    if fields := _fields_named(key):
        return Heading(fields[-1], name=key)  # a bare "t" is the torque
    if text == "D":  # the overall depth; a small d is the effective depth, which is not wanted
        return Heading("h", name="d")
    for cut in range(len(key) - 2, 0, -1):  # "fcMPa"
        if (unit := unit_named(key[cut:])) and "/" not in text and (found := _with_unit(key[:cut], unit)):
            return found
    for name, rest in reversed(splits):
        bracketed = text[len(name) :].lstrip().startswith(("(", "["))
        if (bracketed or unit_named(rest) or "/" in rest) and (fields := _fields_named(squashed(name))):
            if FIELDS[fields[-1]].kind == "force" and rest.strip(")] ") == "t":  # elsewhere t is no unit
                return Heading(fields[-1], UNITS["tf"], name=squashed(name))
            plain = FIELDS[fields[-1]].kind == "text" or not squashed(rest)
            return Heading(fields[-1], unclear="" if plain else rest.strip(")] "), name=squashed(name))
    return None


def field_for(field: str, unit: Named) -> str | None:
    """The field that a column of this name holds when it has this unit."""
    if field in AS_AREA and unit.kind == "area":
        return AS_AREA[field]
    if field in ("At", "stirrups") and unit.kind == "area per length":
        return "At_s"
    return field if FIELDS[field].kind == unit.kind else None


def _with_unit(name: str, unit: Named) -> Heading | None:
    key = squashed(name)
    for field in ["h"] if name.strip() == "D" else _fields_named(key):
        if suited := field_for(field, unit):
            return Heading(suited, unit, name=key)
    return None


def _fields_named(key: str) -> list[str]:
    """By one name, or by two for the same field, as in "width b"."""
    if key in _FIELDS_BY_NAME:
        return _FIELDS_BY_NAME[key]
    for cut in range(1, len(key)):
        first, second = _FIELDS_BY_NAME.get(key[:cut], []), _FIELDS_BY_NAME.get(key[cut:], [])
        if len(key) > 4 and (both := [field for field in first if field in second]):
            return both
    if design := re.fullmatch(r"(m[tyz23]|v[yz23])(ed|sd|u|d)", key):  # as in Mz,Ed
        return _FIELDS_BY_NAME[design[1]]
    return []

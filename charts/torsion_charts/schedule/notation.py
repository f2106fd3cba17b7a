"""Sections, bars, stirrups and grades as they are written on drawings."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from torsion_solver.design.bars import CANADIAN_BARS, US_BARS, Bar, BarGroup, area_of, metric_bar

from .quantities import CellError, Conventions, read_quantity
from .unit_names import UNITS, Named, unit_named

_ROUND = "ØøφΦϕ⌀∅Фф"
_DECIMAL = r"\d+(?:[.,]\d)?"
_SIZE = (
    rf"(?:(?:#|no\.?)\s*(?P<us>\d+)"
    rf"|(?P<canadian>\d[05])\s?M(?!m)"
    rf"|(?:(?:[{_ROUND}]|%%c|dia\.?|HA|HD|DB|RB|[THYNRDB])\s*)?(?P<mm>{_DECIMAL})\s*(?:mm)?\s*(?:[{_ROUND}]|dia\.?|tor)?)"
)
# A count runs straight into the size only where a letter or sign divides them.
_COUNT = (
    r"\(?(?P<count>\d+)\)?"
    r"(?:\s*(?:nos?\.?(?=\s*[^\d\s.])|nos\.?|no\.?(?=\s*\d+\s*mm)))?"
    r"(?:\s*[-–x×*]\s*|\s+|(?=[^\d\s.,]))"
)
_BARS = re.compile(rf"{_COUNT}{_SIZE}(?:\s*bars?)?\s*\(?(?P<face>top|bottom|bot|btm|sides?|t|b|tb)?\.?\)?", re.I)
_TOP_AND_BOTTOM = re.compile(r"\s*\(?\b(?:T\s*&\s*B|top (?:&|and) bottom)\b\)?", re.I)
_LEGS = rf"(?:(?P<legs>\d\d?)\s*(?:[- ]?(?:legged|legs?|L)\s*[-,]?\s*|[-x×]?\s*(?=[#{_ROUND}THYNRD])|-(?=\d\dM(?!m))))?"
_STIRRUPS = re.compile(
    rf"{_LEGS}{_SIZE}(?:\s*(?:closed\s*)?(?:stirrups?|links?|ties?|hoops?))?"
    r"(?:\s*(?:@|at|c/|[-–/])\s*(?P<spacing>[\d.,].*?))?"
    r"(?:\s*(?:c/c|c\.?c\.?|o\.?c\.?|o/c|ctrs?\.?|crs\.?|cts\.?|centres|centers))?"
    r"(?:\s*\(?(?P<legs_after>\d)\s*-?(?:legged|legs?|L)\)?)?",
    re.I,
)
_LENGTH = r"(\d[\d.,]*)\s*(mm|cm|m|in\.?|ft|\"|”)?"
_RECTANGLE = re.compile(
    rf"(?:[a-z]{{1,4}}(?:-?\d{{1,3}}[a-z]?[ :-]+(?=\d)|[ -]?))?"  # a mark may come first: B400X600, GB2 300x500
    rf"{_LENGTH}\s*[wb]?\s*(?:[x×*/]|by)\s*[hd]?\s*{_LENGTH}\s*(?:[dh]|dp|deep)?",
    re.I,
)
_CIRCLE = re.compile(rf"(?:[{_ROUND}]|dia\.?|D)\s*{_LENGTH}|{_LENGTH}\s*(?:[{_ROUND}]|dia\.?)", re.I)
_FACES = {"": "", "t": "top", "b": "bottom", "s": "sides"}
_METRIC_SIZES = {*range(4, 15), 15, 16, 18, 19, 20, 22, 24, 25, 26, 28, 29, 30, 32, 35, 36, 38, 40, 41, 50, 51}


@dataclass(frozen=True)
class Drawing:
    """How to take "#12"."""

    hash_bars: str | None  # "us" or "mm", if the user has said
    inches: bool  # the sections are in inches
    metric_hash: str = ""  # a size in this input that no US bar has


def unheard_of_hash(texts: set[str]) -> str:
    sizes = (int(size) for text in sorted(texts) for size in re.findall(r"#\s*(\d{1,2})", text))
    return next((f"#{size}" for size in sizes if size not in US_BARS and size in _METRIC_SIZES), "")


def read_section(text: str, unit: Named | None, conventions: Conventions) -> tuple[float, float, float]:
    """Width, depth and diameter, with NaN for those it lacks."""
    if circle := _CIRCLE.fullmatch(text):
        return math.nan, math.nan, read_quantity(" ".join(filter(None, circle.groups())), "diameter", unit, conventions)
    if not (match := _RECTANGLE.fullmatch(text)) or re.match(r"[TLIU][ -]?\d", text, re.I):
        raise CellError(f"{text[:40]!r} is not a rectangle such as 300x500 or a circle such as D500")
    b, b_unit, h, h_unit = match.groups()
    width = read_quantity(f"{b} {b_unit or h_unit or ''}", "b", unit, conventions)
    return width, read_quantity(f"{h} {h_unit or b_unit or ''}", "h", unit, conventions), math.nan


def section_units(text: str) -> list[Named]:
    """The units of length that a cell gives for itself."""
    units = (unit_named(name) for _, name in re.findall(_LENGTH, text, re.I) if name)
    return [unit for unit in units if unit]


@lru_cache(maxsize=4096)
def read_bar_groups(text: str, drawing: Drawing) -> tuple[BarGroup, ...]:
    groups = []
    for term in re.split(r"\s*(?:[+&;]|,(?!\d$|\d\D*[+&;])|\band\b)\s*", _TOP_AND_BOTTOM.sub(" tb", text)):
        if not (match := _BARS.fullmatch(term)) or not 0 < int(match["count"]) <= 500:
            raise CellError(f"{text[:40]!r} is not a set of bars such as 4T16, 4#5 or 4-20M")
        face = (match["face"] or "").lower()
        groups += [
            BarGroup(int(match["count"]), _bar(match, drawing, stirrup=False), _FACES[own])
            for own in (face if face == "tb" else [face[:1]])
        ]
    faces = {group.face for group in groups}
    if "" in faces and len(faces) > 1:
        raise CellError(f"in {text[:40]!r}, write top, bottom or side after every group of bars, or after none")
    return tuple(groups)


def read_bars(text: str, drawing: Drawing) -> tuple[float, ...]:
    """Total area, largest diameter, and the top and bottom areas if the cell names its faces."""
    groups = read_bar_groups(text, drawing)
    placed = (
        area_of(g for g in groups if g.face == face) if groups[0].face else math.nan for face in ("top", "bottom")
    )
    return area_of(groups), max(group.bar.diameter for group in groups), *placed


def read_stirrups(text: str, unit: Named | None, conventions: Conventions, drawing: Drawing) -> tuple[float, ...]:
    """One leg's area, the diameter, the spacing (NaN if it is not in the cell) and the number of legs."""
    if not (match := _STIRRUPS.fullmatch(text)):
        raise CellError(f"{text[:40]!r} is not a stirrup such as T10@150 or #4@8in")
    legs = int(match["legs"] or match["legs_after"] or 2)
    if legs < 2:
        raise CellError(f"{text!r} has one leg, and torsion needs a closed stirrup")
    if not match["spacing"] and text.replace(".", "").isdecimal() and not (unit and unit.name == "mm"):
        raise CellError(
            f"{text!r} could be a bar number, a diameter or an area; write #4 or T10, or head the column At"
        )
    bar = _bar(match, drawing, stirrup=True)
    spacing = read_quantity(match["spacing"], "s", unit, conventions) if match["spacing"] else math.nan
    return bar.area, bar.diameter, spacing, legs


def _bar(match: re.Match[str], drawing: Drawing, stirrup: bool) -> Bar:
    if match["canadian"]:
        if int(match["canadian"]) not in CANADIAN_BARS:
            raise CellError(f"there is no {match['canadian']}M bar")
        return CANADIAN_BARS[int(match["canadian"])]
    size = float((match["us"] or match["mm"]).replace(",", "."))
    if match["us"] and drawing.hash_bars != "mm":
        # Sizes that are as usual in millimetres as they are unusual as US numbers.
        doubtful = (stirrup and size > 6) or (not drawing.inches and size in ((6,) if stirrup else (10, 14, 18)))
        if drawing.hash_bars is None and (doubtful or drawing.metric_hash):
            because = f" ({drawing.metric_hash} is no US size)" if drawing.metric_hash else ""
            raise CellError(
                f"#{size:g} could be a US bar number or millimetres{because}; say which with --hash-bars us or mm"
            )
        if size not in US_BARS:
            raise CellError(f"there is no US bar #{size:g}; if it means millimetres, use --hash-bars mm")
        return US_BARS[int(size)]
    if match["mm"] and drawing.inches and size < 12 and not re.search(rf"mm|[{_ROUND}THYRD]", match[0], re.I):
        raise CellError(f"{match[0]!r} could mean bar #{size:g} or {size:g} mm; write #{size:g} or T{size:g}")
    if not (4 if stirrup else 6) <= size <= (32 if stirrup else 57):
        raise CellError(f"{size:g} mm is not a plausible bar diameter")
    return metric_bar(size)


def read_concrete(text: str, cube_factor: float | None) -> float | None:
    """The cylinder strength of a class such as C30/37; None if the cell is no class."""
    if both := re.fullmatch(r"L?C\s?(\d{2,3})\s?/\s?\d{2,3}", text, re.I):
        return float(both[1])
    if single := re.fullmatch(r"[CMB][ -]?(\d{2})", text, re.I):
        if cube_factor is None:
            raise CellError(
                f"{text!r} is a cube strength in many codes; give cylinder over cube strength with --cube-factor "
                "(about 0.8, or 1 if it is a cylinder strength)"
            )
        return float(single[1]) * cube_factor
    return None


def read_steel_grade(text: str) -> float | None:
    """B500B, Fe415 or Grade 60; None if the cell is no grade."""
    if metric := re.fullmatch(r"(?:B|S|Fe|Fy|HRB|HPB|Grade|Gr\.?)[ -]?([2-7]\d\d)[A-Z]?", text, re.I):
        return float(metric[1])
    if us := re.fullmatch(r"(?:A\d+ )?(?:Grade|Gr\.?)[ -]?(40|50|60|75|80|100)", text, re.I):
        return float(us[1]) * UNITS["ksi"].size
    return None

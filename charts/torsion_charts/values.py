"""Turn a setting, typed as an option or written in TOML, into a checked value. Standard library only."""

import math
import re
from collections.abc import Callable
from typing import Any

Parser = Callable[[Any], Any]
MOST_AXIS_VALUES = 1_000_000
_STRESS_UNITS = {
    "mpa": 1.0,
    "n/mm2": 1.0,
    "n/mm²": 1.0,
    "ksi": 4448.2216152605 / 25.4**2,
    "psi": 4.4482216152605 / 25.4**2,
}
_STRESSES = re.compile(rf"(\d[\d.:,;\s-]*?)\s*({'|'.join(_STRESS_UNITS)})", re.I)


class NotAllowed(ValueError):
    """Its message says what is allowed."""


def number(low: float, high: float, whole: bool = False) -> Parser:
    def parse(value: Any) -> float:
        result = _float(value)
        if not low <= result <= high or (whole and result != int(result)):
            raise NotAllowed(f"a {'whole ' if whole else ''}number from {low:g} to {high:g}")
        return int(result) if whole else result

    return parse


def numbers(low: float, high: float, most: int = MOST_AXIS_VALUES) -> Parser:
    """A list, or start:stop:step; returned in rising order without repeats."""

    def parse(value: Any) -> tuple[float, ...]:
        rule = f"1 to {most:,} numbers from {low:g} to {high:g}, as a list such as 1,2,3 or as start:stop:step"
        result = sorted({x for item in _items(value, r"[,;\s]+") for x in _expanded(item, most)})
        if not result or len(result) > most or not all(low <= x <= high for x in result):
            raise NotAllowed(rule)
        return tuple(result)

    return parse


def span(low: float, high: float, single: bool = False) -> Parser:
    """low:high, or one value if `single` allows."""

    def parse(value: Any) -> tuple[float, float]:
        ends = [_float(item) for item in _items(value, r"[:,\s]+|(?<=\d)[-–]")]
        if len(ends) in (1, 2) and low <= ends[0] <= ends[-1] <= high and (single or ends[0] < ends[-1]):
            return ends[0], ends[-1]
        raise NotAllowed(f"{'one value or ' if single else ''}a rising range low:high within {low:g} to {high:g}")

    return parse


def in_stress_units(parse: Parser, digits: int = 9) -> Parser:
    """Stresses are in MPa, unless a unit follows them: 60ksi, 40,60 ksi or 40ksi,420MPa. So many decimals are kept."""

    def in_mpa(run: re.Match[str]) -> str:
        size = _STRESS_UNITS[run[2].lower()]
        return re.sub(r"[\d.]+", lambda own: str(round(_float(own[0]) * size, digits)), run[1])

    def converted(value: Any) -> Any:
        text = ",".join(map(str, value)) if isinstance(value, list | tuple) else value
        try:
            if isinstance(text, str) and _STRESSES.search(text):
                return parse(_STRESSES.sub(in_mpa, text))
            return parse(value)
        except NotAllowed as rule:
            raise NotAllowed(f"{rule}, in MPa or followed by ksi or psi") from None

    return converted


def sides(value: Any) -> tuple[float, float]:
    lengths = [_float(item) for item in _items(value, r"[xX×,\s]+")]
    if len(lengths) != 2 or not all(20 <= length <= 20_000 for length in lengths):
        raise NotAllowed("two sides from 20 to 20000 mm, such as 254x381")
    return lengths[0], lengths[1]


def choice(*allowed: str) -> Parser:
    spellings = {"color": "colour", "tif": "tiff"}

    def parse(value: Any) -> str:
        word = str(value).strip().lower().replace("_", "-").replace("–", "-")
        word = spellings.get(word, word)
        if word not in allowed:
            raise NotAllowed(f"one of {', '.join(allowed)}")
        return word

    return parse


def name_or_formula(*names: str) -> Parser:
    """The solver checks a formula."""

    def parse(value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise NotAllowed(f"{' or '.join(names)}, or a formula in er")
        try:
            return str(choice(*names)(value))
        except NotAllowed:
            return " ".join(str(value).split())

    return parse


def choices(*allowed: str) -> Parser:
    def parse(value: Any) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(choice(*allowed), _items(value, r"[,\s]+") or [""])))

    return parse


def _items(value: Any, separators: str) -> list[Any]:
    if isinstance(value, str):
        return [item for item in re.split(separators, value) if item]
    return list(value) if isinstance(value, list | tuple) else [value]


def _float(value: Any) -> float:
    """NaN, which no range admits, for anything that is not a number."""
    try:
        return math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _expanded(item: Any, most: int) -> list[float]:
    if not (isinstance(item, str) and item.count(":") == 2):
        return [_float(item)]
    start, stop, step = map(_float, item.split(":"))
    if not (step > 0 and 0 <= (stop - start) / step <= most):
        return [math.nan]
    return [round(start + k * step, 12) for k in range(math.floor((stop - start) / step + 1e-9) + 1)]

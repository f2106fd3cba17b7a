"""Fonts, measuring and wrapping. Only fonts that come with Matplotlib are used."""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font

_FAMILIES = ["STIXGeneral", "DejaVu Sans"]
_MEASURING_DPI = 720
_WORD = re.compile(r"(?:\\\$|\$[^$]*\$ = |\$[^$]*\$|\d (?=MPa|GPa|mm|ksi|psi|kN)|[^ ])+")  # with its value and unit


def font(size: float, bold: bool = False) -> FontProperties:
    weight = "bold" if bold else "normal"
    return FontProperties(family=_FAMILIES, style="normal", size=size, weight=weight, math_fontfamily="stix")


def lettering(size: float, bold: bool = False) -> dict[str, Any]:
    """Arguments for any text, so that nothing depends on the caller's Matplotlib settings."""
    return {"fontproperties": font(size, bold), "usetex": False, "parse_math": True}


def literal(text: str) -> str:
    """A user's text, to be shown as typed. A character that the fonts lack appears as its code point."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(c if ord(c) in _characters() else f"[U+{ord(c):04X}]" for c in text).replace("$", r"\$")


@cache
def _characters() -> frozenset[int]:
    folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
    maps = (FT2Font(str(folder / name)).get_charmap() for name in ("STIXGeneral.ttf", "DejaVuSans.ttf"))
    return frozenset().union(*maps)


@cache
def _scratch() -> tuple[Figure, RendererAgg]:
    return Figure(dpi=_MEASURING_DPI), RendererAgg(1, 1, _MEASURING_DPI)


@lru_cache(maxsize=8192)
def measure(text: str, size: float, bold: bool = False) -> tuple[float, float]:
    """Width and height in points."""
    figure, renderer = _scratch()
    artist = figure.text(0, 0, text, **lettering(size, bold))
    box = artist.get_window_extent(renderer)
    artist.remove()
    return box.width * 72 / _MEASURING_DPI, box.height * 72 / _MEASURING_DPI


def wrap(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width` points."""
    lines, used, space = [""], 0.0, 0.3 * size
    for word in _WORD.findall(text):
        for piece in _pieces(word, size, width, bold):
            length = measure(piece, size, bold)[0]
            if used and used + length > width:
                lines.append("")
                used = 0
            lines[-1] += f" {piece}" if used else piece
            used += length + space
    return lines


def _pieces(word: str, size: float, width: float, bold: bool) -> list[str]:
    """A word, halved until it fits a line."""
    letters = re.findall(r"\\\$|\$[^$]*\$|.", word)
    if len(letters) < 2 or measure(word, size, bold)[0] <= width:
        return [word]
    halves = "".join(letters[: len(letters) // 2]), "".join(letters[len(letters) // 2 :])
    return [piece for half in halves for piece in _pieces(half, size, width, bold)]

"""Fonts, measuring and wrapping."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from .glyphs import FAMILIES, font_file, foreign_family
from .printing import LOCK, print_settings
from .raster import Raster
from .typesetting import as_drawn, typeset

_WORD = re.compile(
    r"(?:\\\$|\$[^$]*\$ = |\$[^$]*\$|\d (?=MPa|GPa|mm|ksi|psi|kN|kip|in[²).,])|[^ ])+"
)  # with its value and unit


def font(size: float, bold: bool = False, text: str = "") -> FontProperties:
    """`text` is given where it may be a user's, which may need a font of the system."""
    with LOCK:
        foreign = [] if text.isascii() else list(filter(None, map(foreign_family, text)))
    families, weight = [*FAMILIES, *dict.fromkeys(foreign)], "bold" if bold else "normal"
    return FontProperties(family=families, style="normal", size=size, weight=weight, math_fontfamily="stix")


def lettering(size: float, bold: bool = False, text: str = "") -> dict[str, Any]:
    """Arguments for any text, so that nothing depends on the caller's Matplotlib settings."""
    return {"fontproperties": font(size, bold, text), "usetex": False, "parse_math": True}


def literal(text: str) -> str:
    """A user's text, to be shown as typed. A character that no font has appears as its code point."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    with LOCK:
        return "".join(c if font_file(c) else f"[U+{ord(c):04X}]" for c in text).replace("$", r"\$")


def width_of(text: str, size: float, bold: bool = False) -> float:
    """Of one line, in points."""
    drawn, mathematics = as_drawn(text)
    return size * typeset(drawn, bold, mathematics).width


@cache
def _scratch() -> tuple[Figure, Raster]:
    return Figure(dpi=72), Raster(1, 1, 72)


@lru_cache(maxsize=8192)
def measure(text: str, size: float, bold: bool = False) -> tuple[float, float]:
    """Width and height in points, of the box that Matplotlib gives it."""
    with print_settings():
        figure, renderer = _scratch()
        artist = figure.text(0, 0, text, **lettering(size, bold, text))
        box = artist.get_window_extent(renderer)
        artist.remove()
    return box.width, box.height


def wrap(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width` points."""
    lines, used, space = [""], 0.0, 0.26 * size
    for word in _WORD.findall(text):
        for piece in _pieces(word, size, width, bold):
            length = width_of(piece, size, bold)
            if used and used + length > width:
                lines.append("")
                used = 0
            lines[-1] += f" {piece}" if used else piece
            used += length + space
    return lines


def _pieces(word: str, size: float, width: float, bold: bool) -> list[str]:
    """A word, halved until it fits a line."""
    letters = re.findall(r"\\\$|\$[^$]*\$|.", word)
    if len(letters) < 2 or width_of(word, size, bold) <= width:
        return [word]
    halves = "".join(letters[: len(letters) // 2]), "".join(letters[len(letters) // 2 :])
    return [piece for half in halves for piece in _pieces(half, size, width, bold)]

"""Set a line of text as glyphs.

Matplotlib parses a whole line that holds any mathematics, and does so again for every figure and resolution. Here it
parses only what lies between dollar signs, once. Lengths are in font sizes, from the start of the baseline.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser
from matplotlib.path import Path

from .glyphs import EM, FAMILIES, Glyph, font_file, glyph, kerning
from .printing import LOCK, print_settings

_DOLLAR = re.compile(r"(?<!\\)\$")
_PARSED_SIZE = 1000  # Matplotlib rounds a formula's extent to whole points

Placed = tuple[Glyph, float, float, float]  # then its size, x and y
Rule = tuple[float, float, float, float]  # x, y, width and height


@dataclass(frozen=True, eq=False)
class Line:
    glyphs: tuple[Placed, ...]
    rules: tuple[Rule, ...]
    width: float
    ascent: float
    descent: float

    @cached_property
    def outline(self) -> Path:
        parts = [
            Path(own.vertices * (size / EM) + (x, y), own.verbs) for own, size, x, y in self.glyphs if own.verbs.size
        ]
        square = Path.unit_rectangle()
        parts += [Path(np.asarray(square.vertices) * (w, h) + (x, y), square.codes) for x, y, w, h in self.rules]
        return Path.make_compound_path(*parts)


def as_drawn(text: str) -> tuple[str, bool]:
    """The text as Matplotlib gives it to a renderer, and whether it holds mathematics."""
    count = len(_DOLLAR.findall(text))
    return (text, True) if count > 0 and count % 2 == 0 else (text.replace(r"\$", "$"), False)


@lru_cache(maxsize=20_000)
def typeset(text: str, bold: bool, mathematics: bool) -> Line:
    if not mathematics:
        return _plain(text, bold)
    glyphs, rules, width = list[Placed](), list[Rule](), 0.0
    parts = [
        _formula(part) if index % 2 else typeset(part.replace(r"\$", "$"), bold, False)
        for index, part in enumerate(_DOLLAR.split(text))
    ]
    for part in parts:
        glyphs += [(own, size, x + width, y) for own, size, x, y in part.glyphs]
        rules += [(x + width, y, w, h) for x, y, w, h in part.rules]
        width += part.width
    return Line(tuple(glyphs), tuple(rules), width, max(p.ascent for p in parts), max(p.descent for p in parts))


def _plain(text: str, bold: bool) -> Line:
    glyphs, x, before = list[Placed](), 0.0, ("", "")
    with LOCK:
        for character in text:
            file = font_file(character, bold) or str(font_file(" ", bold))
            if file == before[0]:
                x += kerning(file, before[1], character)
            own, before = glyph(file, ord(character)), (file, character)
            glyphs.append((own, 1.0, x / EM, 0.0))
            x += own.advance
    top, bottom = max((g[0].top for g in glyphs), default=0), min((g[0].bottom for g in glyphs), default=0)
    return Line(tuple(glyphs), (), x / EM, top / EM, -bottom / EM)


@lru_cache(maxsize=4096)
def _formula(source: str) -> Line:
    look = FontProperties(family=list(FAMILIES), size=_PARSED_SIZE, math_fontfamily="stix")
    with print_settings():
        found: Any = MathTextParser("path").parse(f"${source}$", 72, look)
        glyphs = tuple(
            (glyph(str(font.fname), code), size / _PARSED_SIZE, x / _PARSED_SIZE, y / _PARSED_SIZE)
            for font, size, code, *_, x, y in found.glyphs
        )
    rules: Any = tuple(tuple(float(value) / _PARSED_SIZE for value in rule) for rule in found.rects)
    width, ascent, descent = (float(v) / _PARSED_SIZE for v in (found.width, found.height - found.depth, found.depth))
    return Line(glyphs, rules, width, ascent, descent)


@lru_cache(maxsize=4096)
def _needs_shaping(text: str) -> bool:
    """Scripts that join or run from the right, and characters beyond two bytes, are left to Matplotlib."""
    return any(ord(c) > 0xFFFF or unicodedata.bidirectional(c) in ("R", "AL", "NSM") for c in text)


class Typesetter(RendererBase):
    """The part of a renderer that sets its text."""

    def line_of(self, s: str, prop: FontProperties, ismath: Any) -> Line | None:
        return None if _needs_shaping(s) else typeset(s, prop.get_weight() == "bold", bool(ismath))

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> tuple[float, float, float]:
        if (line := self.line_of(s, prop, ismath)) is None:
            return super().get_text_width_height_descent(s, prop, ismath)
        size = float(np.asarray(self.points_to_pixels(prop.get_size_in_points())))
        return size * line.width, size * (line.ascent + line.descent), size * line.descent

"""The outlines of characters. Our own text uses the fonts that come with Matplotlib; a user's may need others."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.font_manager import findSystemFonts, fontManager
from matplotlib.ft2font import FT2Font, Kerning, LoadFlags

from torsion_solver.arrays import Array

EM = 2048  # the unit of every length here is 1/EM of the font's size
FAMILIES = ("STIXGeneral", "DejaVu Sans")
_FILES = {False: ("STIXGeneral.ttf", "DejaVuSans.ttf"), True: ("STIXGeneralBol.ttf", "DejaVuSans-Bold.ttf")}
_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")


@dataclass(frozen=True, eq=False)
class Glyph:
    font: str  # its PostScript name
    code: int  # in Unicode
    advance: float
    vertices: Array
    verbs: Array  # Matplotlib's path codes
    top: float
    bottom: float


@cache
def _opened(file: str) -> FT2Font:
    font = FT2Font(file)
    font.set_size(EM, 72)
    return font


@cache
def glyph(file: str, code: int) -> Glyph:
    font = _opened(file)
    advance = font.load_char(code, flags=LoadFlags.NO_HINTING).linearHoriAdvance / 2**16
    vertices, verbs = font.get_path()
    heights = np.append(vertices[:, 1], 0)
    name = re.sub(r"[^A-Za-z0-9-]", "", font.postscript_name) or "Unnamed"
    return Glyph(name, code, advance, vertices, verbs, float(heights.max()), float(heights.min()))


@cache
def kerning(file: str, left: str, right: str) -> float:
    font = _opened(file)
    return font.get_kerning(font.get_char_index(ord(left)), font.get_char_index(ord(right)), Kerning.UNFITTED) / 64


@cache
def font_file(character: str, bold: bool = False) -> str | None:
    """The first font that has the character."""
    for name in _FILES[bold] + _FILES[False]:
        if _opened(str(_FOLDER / name)).get_char_index(ord(character)):
            return str(_FOLDER / name)
    return _system_font(character)[0] or None


def foreign_family(character: str) -> str:
    """That of the system's font which a character needs, if it needs one."""
    file = font_file(character)
    return _system_font(character)[1] if file and _FOLDER not in Path(file).parents else ""


@cache
def _system_font(character: str) -> tuple[str, str]:
    """The file and family of an installed font that has the character, or two empty texts."""
    if character.isprintable():
        for file, family in _installed():
            try:
                font = FT2Font(file)
            except (OSError, RuntimeError):  # removed since Matplotlib listed it
                continue
            if font.scalable and font.get_char_index(ord(character)):
                return file, family
    return "", ""


@cache
def _installed() -> list[tuple[str, str]]:
    """Plain faces first, and then by name, so that the choice is the same in every run."""
    for file in sorted(set(findSystemFonts()) - {str(entry.fname) for entry in fontManager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError):  # Matplotlib's list is as old as its first run
            fontManager.addfont(file)
    own = [entry for entry in fontManager.ttflist if _FOLDER not in Path(entry.fname).parents]
    own = [entry for entry in own if not getattr(entry, "index", 0) and "emoji" not in entry.name.lower()]
    own.sort(key=lambda entry: (entry.style != "normal", entry.weight not in (400, "normal"), entry.name, entry.fname))
    return [(str(entry.fname), entry.name) for entry in own if "last" not in entry.name.lower().split()]

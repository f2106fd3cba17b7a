"""Put a row's values together into a beam, and check them against each other."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from torsion_solver.arrays import Array, filled
from torsion_solver.beam import WALLS, equivalent_sides
from torsion_solver.details import diameter_of
from torsion_solver.verification.arrangement import Arrangement

from . import hoop, notation
from .bar_sets import read_bar_sets
from .columns import Cells
from .quantities import tidy

NOMINAL_SPACING = 100.0  # stands in where only At/s is given
STEEL_SHARE = (2e-4, 0.2)  # of the volume, that is plausible for each steel
_COUNTS_AND_SIZES = (
    "loose_count",
    "top_count",
    "bottom_count",
    "side_count",
    "top_diameter",
    "bottom_diameter",
    "smallest_diameter",
)
_AGREEMENT = 0.03  # tabulated and nominal bar areas differ by up to 2%

Values = dict[str, Array]


@dataclass(frozen=True, eq=False)
class Drawn:
    """What the notation tells of each row's steel, besides its area."""

    arrangement: Arrangement
    groups: Array  # of bars; empty unless they account for all of Al
    bars: Array  # the same as text
    hoop: Values  # its sides, as given
    least_cover: Array  # NaN unless the hoop has less on two faces than the beam's


def outline(cells: Cells, required: bool = True) -> Values:
    unit = cells.table.columns["section"].unit if cells.has("section") else None
    drawn = cells.parts("section", lambda cell: notation.read_section(tidy(cell), unit, cells.conventions), 3)
    b, h, diameter = (
        _merged(cells, name, "section", part) for name, part in zip(("b", "h", "diameter"), drawn, strict=True)
    )
    circle = ~np.isnan(diameter)
    cells.refuse(circle & ~np.isnan(np.fmax(b, h)), ["diameter", "section"], "give a diameter or b and h, not both")
    area, perimeter = cells.numbers("area"), cells.numbers("perimeter")
    general = ~circle & np.isnan(np.fmax(b, h)) & ~np.isnan(area + perimeter)
    cells.refuse(general & (perimeter**2 < 12.56 * area), ["perimeter"], "too short to enclose the area")
    for name, side in ("b", b), ("h", h):
        if required and (name == "b" or cells.has(name)):
            _require(cells, np.isnan(side) & ~circle & ~general, [name, "section", "diameter", "area", "perimeter"])
    short, long = equivalent_sides(area, perimeter)
    width, depth = np.select([circle, general], [diameter, short], b), np.select([circle, general], [diameter, long], h)
    shortest, cover = np.minimum(width, depth), cells.numbers("cover")
    cells.refuse(
        np.maximum(width, depth) > 20 * shortest, ["b", "section", "area"], "one side is over 20 times the other"
    )
    cells.refuse(cover > shortest / 3, ["cover"], "over a third of the section")
    return {
        "kind": np.select([circle, general], ["circle", "outline"], "rectangle"),
        "width": width,
        "depth": depth,
        "area": np.select([circle, general], [np.pi * diameter**2 / 4, area], b * h),
        "perimeter": np.select([circle, general], [np.pi * diameter, perimeter], 2 * (b + h)),
        "cover": cover,
    } | _walls(cells, width, depth)


def _walls(cells: Cells, width: Array, depth: Array) -> Values:
    wall, names = cells.numbers("wall"), [f"wall_{name.removesuffix('_wall')}" for name in WALLS]
    left, top, right, bottom = walls = np.array(
        [filled(cells.numbers(name), np.where(wall > 0, wall, np.nan)) for name in names]
    )
    some = np.isnan(walls).any(axis=0) & ~np.isnan(walls).all(axis=0)
    cells.refuse(some, names, "give all four walls, or a column wall for the rest")
    thick = (left + right > width) | (top + bottom > depth)
    cells.refuse(thick, ["wall", *names], "thicker than half the section; leave it empty for a solid one")
    return dict(zip(WALLS, walls, strict=True))


def materials(cells: Cells) -> Values:
    fc = cells.numbers("fc" if cells.has("fc") else "fcu")
    _require(cells, np.isnan(fc), ["fc", "fcu"])
    if cells.options.cube_factor is None and cells.has("fc") and "fck" in cells.table.columns["fc"].label.lower():
        grades = (cells.texts(name) for name in ("fy", "fyl", "fyt") if cells.has(name))
        indian = np.any([[text[:2].lower() == "fe" for text in texts] for texts in grades], axis=0)
        cells.refuse(indian, ["fc"], "beside an Fe grade, fck is a cube strength; give --cube-factor (about 0.8)")
    cells.refuse(
        _named_fc(cells) < (1 - _AGREEMENT) * fc, ["named_fc"], "names a weaker concrete than the fc that is given"
    )
    found, both = {"fc": fc, "aggregate_size": cells.numbers("aggregate")}, cells.numbers("fy")
    for name in "fyl", "fyt":
        found[name] = filled(cells.numbers(name), both)
        if name == "fyl" or cells.has("fyl") or cells.has("fyt"):
            _require(cells, np.isnan(found[name]), [name, "fy"])
    return found


def _named_fc(cells: Cells) -> Array:
    return cells.parts("named_fc", lambda cell: (notation.read_concrete(tidy(cell), 1) or np.nan,), 1)[0]


def described(cells: Cells) -> Values:
    """As much as a row of forces tells of its own section and materials; NaN for the rest."""
    with np.errstate(all="ignore"):
        values = outline(cells, required=False)
    values |= hoop.read_hoop(cells, values)
    if cells.has("wall"):  # empty means solid
        values |= {name: filled(values[name], 0) for name in WALLS}
    values["fc"] = np.fmin(cells.numbers("fc" if cells.has("fc") else "fcu"), _named_fc(cells))
    values |= {name: filled(cells.numbers(name), cells.numbers("fy")) for name in ("fyl", "fyt")}
    return values


def no_steel(cells: Cells, section: Values) -> tuple[Values, Drawn]:
    nothing, unknown = np.full(cells.size, "", dtype=object), np.full(cells.size, np.nan)
    drawn = Drawn(Arrangement.unknown(unknown), nothing, nothing, {}, unknown)
    return {"cover": hoop.cover_to_design(cells, section)}, drawn


def steel(cells: Cells, section: Values) -> tuple[Values, Drawn]:
    found = _longitudinal(cells)
    unit = cells.table.columns["stirrups"].unit if cells.has("stirrups") else None
    area, diameter, spacing, legs = cells.parts(
        "stirrups", lambda cell: notation.read_stirrups(tidy(cell), unit, cells.conventions, cells.drawing), 4
    )
    area, spacing = _merged(cells, "At", "stirrups", area), _merged(cells, "s", "stirrups", spacing)
    diameter, rate = filled(cells.numbers("stirrup_diameter"), diameter), cells.numbers("At_s")
    cells.refuse(np.abs(area / spacing / rate - 1) > _AGREEMENT, ["At_s"], "disagrees with At and s")
    area = np.where(np.isnan(rate), filled(area, np.pi * diameter**2 / 4), area)
    unspaced = np.isnan(spacing) & ~(area > 0) & ~np.isnan(rate)
    unspaced |= np.isnan(spacing) & (area == 0)  # no stirrups need no spacing
    spacing = np.where(unspaced, NOMINAL_SPACING, filled(spacing, area / rate))
    area = filled(area, rate * spacing)
    _require(cells, np.isnan(area), ["At", "stirrups", "At_s", "stirrup_diameter"])
    cells.refuse(
        np.isnan(spacing) & (cells.has("s") | ~np.isnan(area)), ["s", "stirrups", "At_s"], "the spacing is missing"
    )

    for names, share in (
        (["Al", "bars", "Al_top", "top_bars"], found["longitudinal_area"] / section["area"]),
        (["At", "stirrups", "At_s"], area / spacing * section["perimeter"] / section["area"]),
    ):
        wrong = (share > STEEL_SHARE[1]) | ((share > 0) & (share < STEEL_SHARE[0]))
        cells.refuse(wrong, names, "not plausible for this section (0.02% to 20% of its volume); check the units")
    # Ju et al. (2020) give the distance from the section's centre to each bar in place of its diameter.
    long, short = np.maximum(section["width"], section["depth"]), np.minimum(section["width"], section["depth"])
    implied = [side / 2 - section["cover"] - cells.numbers(name) for name, side in (("cx", long), ("cy", short))]
    bars, stirrups = (np.where((size >= 3) & (size <= 60), size, np.nan) for size in implied)
    found |= {
        "bar_diameter": filled(filled(cells.numbers("bar_diameter"), found["bar_diameter"]), bars),
        "bar_spacing": cells.numbers("bar_spacing"),
        "stirrup_area": area,
        "stirrup_diameter": filled(diameter, stirrups),
        "spacing": spacing,
    }
    size = filled(found["stirrup_diameter"], diameter_of(area))
    sides = hoop.checked_hoop(cells, section, size)
    found["cover"], least_cover = hoop.covers(section, sides, size)
    laid = _laid(cells, section | found, legs, np.where(unspaced, np.nan, spacing))
    return found, Drawn(*laid, sides, least_cover)


def _laid(cells: Cells, beam: Values, legs: Array, spacing: Array) -> tuple[Arrangement, Array, Array]:
    sets, total = read_bar_sets(cells), beam["longitudinal_area"]
    counted = np.where(total > 0, np.round(total / (np.pi * cells.numbers("bar_diameter") ** 2 / 4)), np.nan)
    # An odd bar spoils only a rectangle's symmetry, and only where nothing else says which face has it.
    unplaced = (beam["kind"] == "rectangle") & np.isnan(beam["top_area"])
    arrangement = Arrangement(
        corner_bars=filled(sets.corner_bars, np.minimum(counted, 4)),
        unpaired_area=sets.odd_side_area + sets.unpaired_area * unplaced,
        mixed_area=sets.mixed_area * unplaced,
        legs=_legs(cells, legs),
        **{name: getattr(sets, name) for name in _COUNTS_AND_SIZES},
        spacing=spacing,
    )
    whole = np.abs(sets.area - total) <= _AGREEMENT * sets.area
    return arrangement, sets.groups * whole, sets.text * whole


def _legs(cells: Cells, drawn: Array) -> Array:
    """From their own column, as in 4 or 4L. Where the stirrups' notation says so too, the fewer count."""
    if not cells.has("legs"):
        return drawn
    own = np.array(
        [float(found[0]) if (found := re.match(r"\d{1,2}(?![\d.,])", text)) else np.nan for text in cells.texts("legs")]
    )
    return np.where(drawn > 2, np.fmin(own, drawn), filled(own, drawn))


def _longitudinal(cells: Cells) -> Values:
    def drawn(name: str) -> list[Array]:
        return cells.parts(name, lambda cell: notation.read_bars(tidy(cell), cells.drawing), 4)

    bars, upper, lower, sides = map(drawn, ("bars", "top_bars", "bottom_bars", "side_bars"))
    top = filled(_merged(cells, "Al_top", "top_bars", upper[0]), bars[2])
    bottom = filled(_merged(cells, "Al_bottom", "bottom_bars", lower[0]), bars[3])
    faces = ["Al_top", "top_bars"], ["Al_bottom", "bottom_bars"]
    for names, own, other in (faces[0], top, bottom), (faces[1], bottom, top):
        cells.refuse(np.isnan(own) & ~np.isnan(other), names, "give the top and the bottom steel together")
    total = filled(_merged(cells, "Al", "bars", bars[0]), top + bottom + filled(sides[0], 0))
    cells.refuse(
        ~np.isnan(bars[0] + sides[0]), ["side_bars"], "give side bars with top and bottom bars, not with all the bars"
    )
    _require(cells, np.isnan(total) & np.isnan(np.fmax(top, bottom)), ["Al", "bars", *faces[0], *faces[1]])
    cells.refuse(top + bottom > 1.01 * total, ["Al", "bars"], "less than the top and bottom steel together")
    diameter = np.fmax.reduce([bars[1], upper[1], lower[1]])
    return {"longitudinal_area": total, "top_area": top, "bottom_area": bottom, "bar_diameter": diameter}


def _merged(cells: Cells, name: str, drawn_name: str, drawn: Array) -> Array:
    """A value from its own column, or else from the drawing's notation. If both give it, they must agree."""
    own = cells.numbers(name)
    clash = np.abs(own - drawn) > _AGREEMENT * drawn
    if clash.any():
        cells.refuse(clash, [name], f"disagrees with {cells.table.columns[drawn_name].label}")
    return filled(own, drawn)


def _require(cells: Cells, missing: Array, names: Sequence[str]) -> None:
    cells.refuse(missing, names, "is empty")

"""A beam as the columns of a clean schedule, so that results show what was read and can be read again."""

import numpy as np

from torsion_solver import Beam
from torsion_solver.arrays import Array
from torsion_solver.beam import WALLS
from torsion_solver.details import diameter_of

from ..formats.table import Series, Table
from ..schedule.fields import FIELDS
from ..schedule.schedule import ACTION_FIELDS, Schedule


def _given(table: Table) -> Table:
    return [series for series in table if not np.isnan(series.values).all()]


def section_columns(beam: Beam) -> Table:
    def only(kind: str, values: Array) -> Array:
        return np.where(beam.kind == kind, values, np.nan)

    outline = [
        Series("b", only("rectangle", beam.width), "length"),
        Series("h", only("rectangle", beam.depth), "length"),
        Series("diameter", only("circle", beam.width), "length"),
        Series("area", only("outline", beam.area), "area"),
        Series("perimeter", only("outline", beam.perimeter), "length"),
        Series("wall", beam.wall, "length"),
        *(
            Series(
                f"wall_{name.removesuffix('_wall')}",
                np.where(getattr(beam, name) > beam.wall, getattr(beam, name), np.nan),
                "length",
            )
            for name in WALLS
        ),
        Series("cover", beam.cover, "length"),
    ]
    return _given(outline) + [Series(name, getattr(beam, name), "stress") for name in ("fc", "fyl", "fyt")]


def steel_columns(beam: Beam) -> Table:
    return [
        Series("Al", beam.longitudinal_area, "area"),
        *_given([Series("Al_top", beam.top_area, "area"), Series("Al_bottom", beam.bottom_area, "area")]),
        Series("At", beam.stirrup_area, "area"),
        Series("s", beam.spacing, "length"),
    ]


def bar_columns(schedule: Schedule) -> Table:
    """Areas alone would lose the count of the bars and of the legs, and where they lie. The verdict needs those."""
    legs = schedule.drawn.arrangement.legs
    bars = [Series("bars", schedule.drawn.bars)] if any(schedule.drawn.bars) else []
    beam = schedule.beam
    # Sizes that the other columns imply are left out, or they would go stale when the steel is edited.
    implied = np.isclose(beam.stirrup_diameter, diameter_of(beam.stirrup_area), rtol=1e-7)
    places = schedule.drawn.hoop | {
        "stirrup_diameter": np.where(implied, np.nan, beam.stirrup_diameter),
        "bar_diameter": np.where(schedule.drawn.bars == "", beam.bar_diameter, np.nan),
        "bar_spacing": beam.bar_spacing,
        "aggregate": beam.aggregate_size,
    }
    lengths = (Series(name, values, "length") for name, values in places.items())
    return bars + _given([Series("legs", np.where(legs != 2, legs, np.nan), decimals=0), *lengths])


def action_columns(schedule: Schedule) -> Table:
    """T, M, V and N always, and the lateral actions if there are any."""
    names = [name for name in ACTION_FIELDS if len(name) == 1 or name in schedule.loads]
    return [Series(name, schedule.load(name), FIELDS[name].kind) for name in names]

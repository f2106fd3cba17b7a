"""Direct design for torsion with bending by the space truss (Lampert & Thürlimann 1971, eqs 56 to 62)."""

from dataclasses import replace

import numpy as np

from .. import details
from ..actions import Loads
from ..arrays import concatenated, filled, map_arrays, take
from ..beam import Beam
from ..errors import InputError
from ..materials import Materials
from ..models.space_truss import TANGENT_LIMITS, Cage, effective_wall, space_truss, spacing_limit
from ..verification.verdict import negligible
from .bars import CATALOGUES, BarGroup, Catalogue, sizes_of, written
from .brief import Brief, Reinforced, verified_costs
from .detailing import FIXING_COST, Options, short_list, stirrup_options
from .required import Required, stm_steel

_ASSUMED_STIRRUP, _ASSUMED_BAR = 10.0, 20.0  # they place the corner bars until real ones are chosen
_CHOICES = 12
_ROWS_AT_ONCE = 50


def space_truss_steel(beam: Beam, loads: Loads, angle: float | None, materials: Materials) -> Required:
    """At fy/s = T tanα/(2 F0); each face takes T u/(4 F0 tanα) ± M/h + N/2. The default 45° needs least steel.

    The truss does not check the concrete, so the softened truss says when the section is too small.
    """
    placed = replace(
        beam,
        stirrup_diameter=filled(beam.stirrup_diameter, _ASSUMED_STIRRUP),
        bar_diameter=filled(beam.bar_diameter, _ASSUMED_BAR),
    )
    cage, alpha, most = Cage.of(placed), angle or 45.0, stm_steel(beam, loads, angle, materials).most_torque
    if np.any(beam.kind != "rectangle"):
        raise InputError("space-truss designs rectangles only")
    possible = np.where((np.abs(loads.torque) <= most) & (np.minimum(cage.width, cage.depth) > 0), 1, np.nan)
    flow, tangent = possible * np.abs(loads.torque) / (2 * cage.area), np.tan(np.radians(alpha))
    chord = flow * cage.perimeter / (2 * tangent) + loads.axial / 2
    top, bottom = (np.maximum(chord + sign * loads.moment / cage.depth, 0) / beam.fyl for sign in (-1, 1))
    return Required(
        longitudinal_area=top + bottom,
        stirrup_rate=flow * tangent / beam.fyt,
        strut_angle=possible * alpha,
        shear_flow_thickness=effective_wall(beam, cage),
        most_torque=most,
        details={"top": top, "bottom": bottom},
    )


def bars_by_face(beam: Beam, loads: Loads, required: Required, brief: Brief) -> Reinforced:
    """The lightest single layer on each face, with stirrups, that the space truss accepts."""
    parts = np.array_split(np.arange(beam.fc.size), beam.fc.size // _ROWS_AT_ONCE + 1)
    found = [_choose(take(beam, rows), take(loads, rows), take(required, rows), brief) for rows in parts]
    bars, stirrups = (np.concatenate([getattr(part, name) for part in found]) for name in ("bars", "stirrup"))
    return Reinforced(concatenated([part.beam for part in found]), bars, stirrups)


def _choose(beam: Beam, loads: Loads, required: Required, brief: Brief) -> Reinforced:
    catalogue, size = CATALOGUES[brief.bar_sizes], beam.fc.size
    hoops = stirrup_options(beam, catalogue, brief.spacing_step)
    hoops = replace(hoops, amount=np.where(hoops.number <= spacing_limit(beam)[:, None], hoops.amount, np.nan))
    layer = _layer_options(beam, catalogue)
    lists = [short_list(layer, required.details[face], _CHOICES) for face in ("top", "bottom")]
    lists.append(short_list(hoops, required.stirrup_rate, _CHOICES))
    row, *picks = np.indices((size, _CHOICES, _CHOICES, _CHOICES)).reshape(4, -1)
    top, bottom, hoop = (take(options, (row, pick)) for options, pick in zip(lists, picks, strict=True))
    trial = replace(
        take(beam, row),
        top_area=top.amount,
        bottom_area=bottom.amount,
        longitudinal_area=top.amount + bottom.amount,
        bar_diameter=np.maximum(top.diameter, bottom.diameter),
        stirrup_area=hoop.amount * hoop.number,
        stirrup_diameter=hoop.diameter,
        spacing=hoop.number,
    )
    with np.errstate(invalid="ignore"):
        result = space_truss(trial, brief.materials, take(brief.nominal(loads), row))
    tangent = np.tan(np.radians(result.strut_angle))
    # Beside a negligible torque even the smallest stirrups are far more than it needs, and their angle means nothing.
    sound_angle = (tangent >= TANGENT_LIMITS[0]) & (tangent <= TANGENT_LIMITS[1]) | negligible(beam, loads, brief)[row]
    good = (result.torque >= np.abs(loads.torque[row]) / brief.factor) & sound_angle
    volume = trial.longitudinal_area + hoop.amount * Cage.of(trial).perimeter
    cost = np.where(good, volume * (1 + FIXING_COST * (top.number + bottom.number + 1000 / hoop.number)), np.inf)
    cost = verified_costs(trial, take(loads, row), brief, row, cost)
    best = np.arange(size) * _CHOICES**3 + cost.reshape(size, _CHOICES**3).argmin(axis=1)
    chosen, blank = take(trial, best), np.where(np.isfinite(cost[best]), 1, np.nan)
    steel = ("top_area", "bottom_area", "longitudinal_area", "stirrup_area", "spacing")
    faces = {"top": top, "bottom": bottom}
    names = [
        written(BarGroup(int(bars.number[k]), catalogue.bars[bars.size[k]], face) for face, bars in faces.items())
        for k in best
    ]
    stirrups = [catalogue.stirrups[hoop.size[k]].name for k in best]
    reinforced = replace(chosen, **{name: getattr(chosen, name) * blank for name in steel})
    return Reinforced(reinforced, np.array(names, dtype=object), np.array(stirrups, dtype=object))


def _layer_options(beam: Beam, catalogue: Catalogue) -> Options:
    size, count = (grid.ravel() for grid in np.meshgrid(np.arange(len(catalogue.bars)), np.arange(2, 40)))
    area, diameter = sizes_of(catalogue.bars, size)
    column = map_arrays(beam, lambda values: values[:, None])
    gap = (column.width - 2 * (details.cover(column) + _ASSUMED_STIRRUP) - diameter) / (count - 1)
    fits = (gap >= np.maximum(diameter, 25) + diameter) & (gap <= details.WIDEST_SPACING)
    return Options(*np.broadcast_arrays(size, count, area, diameter, np.where(fits, count * area, np.nan)))

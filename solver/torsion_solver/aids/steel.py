"""The real bars and stirrups that suit one section, and the range of steel that its aids show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .. import details
from ..beam import Beam
from ..codes.basis import CodeBasis
from ..design.bars import Bar, BarGroup, Catalogue
from ..design.detailing import CLOSEST_SPACING, bar_options
from ..errors import InputError
from ..models.calibrated import stm_calibrated
from ..models.stm import solve_beam
from ..results import Mode
from ..truss.normalised import chart_position
from ..verification.arrangement import outside_wall, truss_spacing_limit
from ..verification.basis import Basis
from .by_code import code_values, legs_needed
from .trials import with_steel

_SPACINGS = {  # the usual ones, and finer ones for a section that allows few of those
    False: (np.array([75, 100, 125, 150, 175, 200, 250, 300.0]), np.arange(50, 130, 10.0)),
    True: (25.4 * np.array([3, 4, 5, 6, 7, 8, 10, 12]), 25.4 * np.arange(2, 5.1, 0.5)),
}
_MARGIN = 1.4  # of the range, beyond the most steel that is of use
_BEYOND = 1.5  # tables go on so far past the range
_EVERYDAY_BAR = 15  # mm; the range reaches the first set of such bars


@dataclass(frozen=True)
class Stirrup:
    bar: Bar
    spacing: float
    legs: int = 2

    @property
    def rate(self) -> float:
        """At/s, of one leg."""
        return self.bar.area / self.spacing


@dataclass(frozen=True)
class Steel:
    bar_sets: tuple[BarGroup, ...]  # by size, and then by count; some of these and of the stirrups lie beyond the range
    stirrups: tuple[Stirrup, ...]  # by size, and then from the widest spacing
    widest_spacing: float
    most_area: float
    most_rate: float

    @property
    def extremes(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The diameters of the thinnest stirrup and bar, and of the thickest."""
        stirrups, bars = ([own.bar.diameter for own in listed] for listed in (self.stirrups, self.bar_sets))
        return (min(stirrups), min(bars)), (max(stirrups), max(bars))


def steel_for(section: Beam, basis: Basis | CodeBasis, catalogue: Catalogue, inches: bool) -> Steel:
    """`section` is a flat array of one."""
    (area, rate), sizes = _most_useful(section, basis), 3 if isinstance(basis, CodeBasis) else 4
    stirrups = [own for bar in catalogue.stirrups for own in stirrups_of(section, bar, basis, inches)]
    if not stirrups:
        raise InputError(
            f"no stirrup at {CLOSEST_SPACING:g} mm (2 in) or more suits it: it is too small, or its wall too thin"
        )
    rate = max(_MARGIN * rate, 1.6 * stirrups[0].rate)
    shown = _nearest_sizes([own for own in stirrups if own.rate < 0.95 * rate], 0.42 * rate, sizes)
    stirrups = [own for own in stirrups if own.bar in shown]
    widest = min(max(own.spacing for own in stirrups if own.bar == bar) for bar in shown)
    bar_sets = _bar_sets(section, basis, catalogue, max(stirrups, key=lambda own: own.spacing))
    everyday = next((own for own in bar_sets if own.bar.diameter >= _EVERYDAY_BAR), bar_sets[0])
    area = max(_MARGIN * area, 1.15 * everyday.area)
    bar_sets = [own for own in bar_sets if own.area < _BEYOND * area]
    shown = _nearest_sizes(bar_sets, 0.7 * area, sizes)
    stirrups = [own for own in stirrups if own.spacing <= widest]
    return Steel(tuple(own for own in bar_sets if own.bar in shown), tuple(stirrups), widest, area, rate)


def fitting(catalogue: Catalogue, section: Beam) -> Catalogue:
    """The sizes of which any bar and any stirrup fit the wall together, if there is one."""
    room = np.nan_to_num(section.wall - section.cover, nan=np.inf).item()
    stirrups = tuple(own for own in catalogue.stirrups if own.diameter <= 0.4 * room) or catalogue.stirrups[:1]
    bars = tuple(own for own in catalogue.bars if own.diameter + stirrups[-1].diameter <= room)
    return Catalogue(bars or catalogue.bars[:1], stirrups)


def stirrups_of(section: Beam, bar: Bar, basis: Basis | CodeBasis, inches: bool) -> list[Stirrup]:
    """From the widest spacing that is allowed to the closest that can be built."""
    beam, legs = replace(section, stirrup_diameter=np.array([bar.diameter]), bar_diameter=np.array([10.0])), 2
    if isinstance(basis, CodeBasis):
        limit = code_values(section, basis, (bar.diameter, 32.0))["most_spacing"]
        legs = legs_needed(section, basis, bar.diameter)
    else:
        limit = np.minimum(details.spacing_limit(beam), truss_spacing_limit(beam)).item()
    spacings = _SPACINGS[inches][limit < 125][::-1]
    return [] if outside_wall(beam) else [Stirrup(bar, s, legs) for s in spacings.tolist() if s <= limit]


def _bar_sets(section: Beam, basis: Basis | CodeBasis, catalogue: Catalogue, widest: Stirrup) -> list[BarGroup]:
    options = bar_options(section, catalogue)
    fitting = zip(
        *(values[~np.isnan(options.amount)].tolist() for values in (options.size, options.number)), strict=True
    )
    found = [BarGroup(int(count), catalogue.bars[size]) for size, count in sorted(fitting)]
    found = [own for own in found if own.count <= 2 * found[0].count + 2]  # nobody fixes a swarm of thin bars
    if isinstance(basis, CodeBasis):
        least = code_values(section, basis, (widest.bar.diameter, 16.0), spacing=widest.spacing).get("least_bar", 0)
        found = [own for own in found if own.bar.diameter >= least]
    if not found:
        raise InputError("no standard bars fit in it: it is too small for its cover, or its wall too thin")
    return found


def _nearest_sizes(options: Sequence[BarGroup] | Sequence[Stirrup], amount: float, count: int) -> list[Bar]:
    """The sizes that give about this much steel with few bars, or with wide spacing."""
    lightest: dict[Bar, float] = {}
    for own in options:
        lightest.setdefault(own.bar, own.area if isinstance(own, BarGroup) else own.rate)
    return sorted(lightest, key=lambda bar: abs(np.log(1.3 * lightest[bar] / amount)))[:count]


def _most_useful(section: Beam, basis: Basis | CodeBasis) -> tuple[float, float]:
    """Al and At/s: the most that both yield, or what a code's section limit takes."""
    if isinstance(basis, CodeBasis):
        at_45 = replace(basis, theta=basis.theta or 45.0)
        v = code_values(section, at_45, (10.0, 16.0))
        share = v["most_torque"] / v["Td"]
        share /= _MARGIN if basis.code == "ec2" else 1  # its limit is far beyond any ductile steel
        return share * v["Al"], share * v["At_s"]
    unit = chart_position(with_steel(section, np.ones(1), np.ones(1), (10, 16)), basis.materials)
    shares = np.geomspace(0.03, 1.2, 80)
    area, rate = shares / unit.phi_l, shares / unit.phi_t
    solve = solve_beam if basis.model == "stm" else stm_calibrated
    yielding = np.flatnonzero(solve(with_steel(section, area, rate, (10, 16)), basis.materials).mode == Mode.I)
    last = yielding.max(initial=0)
    return float(area[last]), float(rate[last])

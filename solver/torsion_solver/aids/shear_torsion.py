"""The shear and torque that a code lets a section carry together, with each practical stirrup.

Whatever passes under some actions passes under less, so each limit is found by halving along rays from the origin.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import atan, degrees

import numpy as np

from .. import findings
from ..arrays import Array
from ..beam import Beam
from ..codes.assessment import CONCRETE, STIRRUPS, Assessment
from ..codes.basis import CodeBasis
from ..codes.ec2.shear import LEVER_ARM
from ..design.bars import Bar, Catalogue
from ..errors import InputError
from .by_code import assessed, code_values, laid, least_steel
from .steel import Stirrup, stirrups_of
from .trials import Diameters, with_steel

_DETAILING = (findings.LEAST_STIRRUPS, findings.STIRRUP_SPACING, findings.LEG_SPACING, findings.WALL_INSIDE)
_EDGE = 1e-5  # the rays stop this short of the axes, where an action that is exactly zero has rules of its own
_CHORD_ERROR = 5e-4  # of the section's limit
_LADDER_STEP = 0.045  # of the same, between one curve and the next
_SMALLEST_CURVE = 0.17  # of the same: a smaller one has no room for its name

Line = tuple[Array, Array]  # shear and torque
Test = Callable[[Assessment], Array]


@dataclass(frozen=True)
class Need:
    """Longitudinal steel in proportion to an action."""

    per_unit: float
    least: float

    def at(self, action: float) -> float:
        return max(self.per_unit * action, self.least)


@dataclass(frozen=True, eq=False)
class ShearTorsion:
    limit: Line
    threshold: Line | None
    curves: dict[Stirrup, Line]  # each encloses the one before, if it has as many legs
    most: Line  # that any of them carries
    bars: Need  # all round, for the torque
    chord: Need | None  # at the top and again at the bottom, for the shear
    bar_sizes: tuple[Bar, Bar]  # from the thinnest that the curves hold for, to the thickest
    depth: float  # effective, with the thickest
    most_bar_gap: float
    flattest_angle: float


@dataclass(frozen=True, eq=False)
class _Plane:
    section: Beam
    basis: CodeBasis
    bar_diameters: tuple[float, float]
    scale: tuple[float, float]  # the shear and the torque that a radius of 1 stands for
    least_torque: float = 0.0  # a smaller one is taken as this

    def actions(self, angle: Array, radius: Array) -> Line:
        return self.scale[0] * radius * np.cos(angle), self.scale[1] * radius * np.sin(angle)

    def radii(self, stirrups: Sequence[Stirrup], test: Test, which: Array, angle: Array, halvings: int = 14) -> Array:
        """How far along each ray its stirrup passes, with thin bars and with thick."""
        table = np.array([(own.rate, own.bar.diameter, own.spacing, own.legs) for own in stirrups])
        rate, diameter, spacing, legs = table[np.tile(which, 2)].T
        diameters = diameter, np.repeat(self.bar_diameters, which.size)
        section = laid(with_steel(self.section, np.ones(rate.size), rate, diameters, spacing), legs)
        radius, step = np.zeros(which.size), 1.5
        for _ in range(halvings):
            step /= 2
            shear, torque = (np.tile(values, 2) for values in self.actions(angle, radius + step))
            radius += step * test(assessed(section, self.basis, np.maximum(torque, self.least_torque), shear)).reshape(
                2, -1
            ).all(axis=0)
        return radius

    def traced(self, stirrups: Sequence[Stirrup], test: Test) -> list[tuple[Array, Array]]:
        """The angles and radii of each one's limit. Rays are added wherever a chord strays from it."""
        which, angle = (grid.ravel() for grid in np.meshgrid(np.arange(len(stirrups)), _rays(41), indexing="ij"))
        radius, due = self.radii(stirrups, test, which, angle), np.flatnonzero(np.diff(which) == 0)
        for _ in range(4):
            gaps, shares = np.repeat(due, 3), np.tile([0.25, 0.5, 0.75], due.size)
            between = angle[gaps] + shares * (angle[gaps + 1] - angle[gaps])
            found = self.radii(stirrups, test, which[gaps], between)
            error = np.abs(found - _on_chord(angle, radius, gaps, between)).reshape(-1, 3).max(axis=1)
            if not (kept := np.repeat(error > _CHORD_ERROR, 3)).any():
                break
            pairs = (which, which[gaps]), (angle, between), (radius, found), (which < 0, kept)
            which, angle, radius, added = (np.insert(old, gaps[kept] + 1, new[kept]) for old, new in pairs)
            due = np.flatnonzero(added[1:] | added[:-1])
        return [(angle[which == k], radius[which == k]) for k in range(len(stirrups))]


def _rays(count: int) -> Array:
    return np.linspace(_EDGE, np.pi / 2 - _EDGE, count)


def _on_chord(angle: Array, radius: Array, gaps: Array, between: Array) -> Array:
    """The radius of the straight line from each of these points to the next."""
    (a, b), (p, q) = (angle[gaps], angle[gaps + 1]), (radius[gaps], radius[gaps + 1])
    return np.asarray(p * q * np.sin(b - a) / np.maximum(p * np.sin(between - a) + q * np.sin(b - between), 1e-300))


def _holds(found: Assessment, groups: Sequence[str], others: Sequence[findings.Finding] = ()) -> Array:
    ratios = [own.ratio(found.values) for own in found.requirements if own.group in groups or own.finding in others]
    return np.asarray(~np.any(np.array(ratios) > 1, axis=0))


def _within_limit(found: Assessment) -> Array:
    return _holds(found, [CONCRETE])


def _carried(found: Assessment) -> Array:
    return _holds(found, [CONCRETE, STIRRUPS], _DETAILING)


def _negligible(found: Assessment) -> Array:
    v = found.values
    return np.asarray(_within_limit(found) & (~v["needs_steel"] if "needs_steel" in v else v["Td"] == 0))


def shear_torsion(section: Beam, basis: CodeBasis, catalogue: Catalogue, inches: bool) -> ShearTorsion:
    """Without axial force, and with one layer of bars at each face. `section` is a flat array of one."""
    thinnest, thickest = _usual_bars(section, catalogue)
    whole = _Plane(section, basis, (thinnest.diameter, thickest.diameter), _scale(section, basis))
    # Under ACI's threshold every curve would step outwards along one line, and none could be told from the next.
    step = code_values(section, basis, (10.0, 12.0))["Tth"] if basis.code == "aci318" else 0.0
    plane = replace(whole, least_torque=1.0001 * step)
    plain, more = _ladders(
        plane, [own for bar in catalogue.stirrups for own in stirrups_of(section, bar, basis, inches)]
    )
    stirrups = plain + more
    sizes = [min(own.bar.diameter for own in stirrups), max(own.bar.diameter for own in stirrups)]
    ample = [Stirrup(replace(stirrups[0].bar, diameter=size, area=1e4), 100.0) for size in sizes]
    limit = _combined(plane.traced(ample, _within_limit))
    threshold = _combined([*whole.traced(ample, _negligible), limit])
    curves = [_combined([own, limit]) for own in plane.traced(stirrups, _carried)]
    extremes = (sizes[0], thinnest.diameter), (sizes[1], thickest.diameter)
    flattest = basis.theta or (45.0 if basis.code == "aci318" else degrees(atan(1 / basis.annex.most_cot)))
    bars, chord = _longitudinal(section, replace(basis, theta=flattest), extremes)
    heaviest = code_values(section, basis, extremes[1])
    return ShearTorsion(
        limit=plane.actions(*limit),
        threshold=plane.actions(*threshold) if threshold[1][-1] > 0 else None,
        curves={stirrup: plane.actions(*curve) for stirrup, curve in zip(stirrups, curves, strict=True)},
        most=plane.actions(*_combined(curves, np.max)),
        bars=bars,
        chord=chord,
        bar_sizes=(thinnest, thickest),
        depth=heaviest["d"],
        most_bar_gap=heaviest["most_bar_gap"],
        flattest_angle=flattest,
    )


def _usual_bars(section: Beam, catalogue: Catalogue) -> tuple[Bar, Bar]:
    def nearest(diameter: float) -> Bar:
        return min(catalogue.bars, key=lambda bar: abs(bar.diameter - diameter))

    return nearest(12), nearest(20 if section.depth < 400 else 25 if section.depth < 900 else 32)


def _scale(section: Beam, basis: CodeBasis) -> tuple[float, float]:
    """A little over the section's limits in shear alone and in torsion alone."""
    beams = with_steel(
        section, np.ones(4), np.full(4, 100.0), (np.array([6.0, 6, 20, 20]), np.array([10.0, 10, 32, 32]))
    )
    shear = 1e12 * np.array([1, 0, 1, 0])
    most = 1e12 / assessed(laid(beams), basis, 1e12 - shear, shear).utilisation(CONCRETE)
    return float(most[::2].max()), float(most[1::2].max())


def _combined(lines: Sequence[tuple[Array, Array]], choose: Callable[..., Array] = np.min) -> tuple[Array, Array]:
    """The innermost of several limits, or the outermost, on the rays of them all."""
    angle = np.unique(np.concatenate([own for own, _ in lines]))
    radii = [
        _on_chord(own, radius, np.clip(np.searchsorted(own, angle) - 1, 0, own.size - 2), angle)
        for own, radius in lines
    ]
    return angle, choose(radii, axis=0)


def _ladders(plane: _Plane, plain: Sequence[Stirrup]) -> tuple[list[Stirrup], list[Stirrup]]:
    """Stirrups with the fewest legs; and some with two more, for what those cannot carry."""
    options = sorted(plain, key=lambda own: own.rate * (1 + 25 / own.spacing))  # close stirrups cost labour
    options += [] if plane.section.wall > 0 else [replace(own, legs=own.legs + 2) for own in options]
    which, angle = (grid.ravel() for grid in np.meshgrid(np.arange(len(options)), _rays(25), indexing="ij"))
    radii = plane.radii(options, _carried, which, angle, halvings=10).reshape(len(options), -1)
    radii[(radii.min(axis=1) == 0) | (radii.mean(axis=1) < _SMALLEST_CURVE)] = 0
    if not (first := _rungs(radii[: len(plain)], np.zeros(radii.shape[1]))):
        raise InputError("no standard stirrup meets the code in it")
    second = _rungs(np.maximum(radii[len(plain) :], radii[first[-1]]), radii[first[-1]])
    return [options[k] for k in first], [options[len(plain) + k] for k in second]


def _rungs(radii: Array, start: Array) -> list[int]:
    """In their order, each that encloses the last and adds enough to it. Less is enough near the end."""
    chosen, last = list[int](), start
    for k, own in enumerate(radii):
        near_end = own.mean() > radii.mean(axis=1).max() - _LADDER_STEP / 3
        if (own - last).min() > -0.005 and (own - last).mean() > _LADDER_STEP / (3 if near_end else 1):
            chosen, last = [*chosen, k], own
    return chosen


def _longitudinal(section: Beam, basis: CodeBasis, extremes: tuple[Diameters, ...]) -> tuple[Need, Need | None]:
    """At the basis's angle, which is the flattest: a steeper one needs less."""
    found = [code_values(section, basis, diameters) for diameters in extremes]
    bars = Need(max(v["Al"] / v["Td"] for v in found), least_steel(section, basis, extremes)[0])
    if "chord" not in (v := found[0]):
        return bars, None
    # Where the concrete takes the shear, the moment is shifted by d, which asks more than a steep strut does.
    shifted = v["Vc"] / (LEVER_ARM * v["fy_m"]) * (v["cot"] < 2 / LEVER_ARM)
    return bars, Need(v["cot"] / (2 * v["fy_m"]), shifted)

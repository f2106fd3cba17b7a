"""The beam that every model takes. Units are N, mm and MPa."""

from dataclasses import dataclass
from typing import Required, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, broadcast, checked, filled
from .errors import InputError
from .geometry import area_ratio, perimeter_ratio, shape_factor


class BeamValues(TypedDict, total=False):
    """What a beam has besides its outline; `Beam` describes each."""

    fc: Required[ArrayLike]
    fyl: Required[ArrayLike]
    fyt: Required[ArrayLike]
    longitudinal_area: ArrayLike
    stirrup_area: ArrayLike
    spacing: ArrayLike
    wall: ArrayLike
    left_wall: ArrayLike
    top_wall: ArrayLike
    right_wall: ArrayLike
    bottom_wall: ArrayLike
    cover: ArrayLike
    bar_diameter: ArrayLike
    stirrup_diameter: ArrayLike
    bar_spacing: ArrayLike
    aggregate_size: ArrayLike
    top_area: ArrayLike
    bottom_area: ArrayLike


WALLS = ("left_wall", "top_wall", "right_wall", "bottom_wall")
_MAY_BE_ZERO = ("longitudinal_area", "stirrup_area", "cover", "top_area", "bottom_area")


@dataclass(frozen=True, kw_only=True, eq=False)
class Beam:
    """One beam, or an array of them. Make it with `rectangle`, `circle` or `outline`.

    Every field is an array of one common shape, with NaN for a value that was not given.

    Attributes
    ----------
    kind
        "rectangle", "circle" or "outline".
    width, depth, area, perimeter
        Of the outline, any void included, in mm and mm². The depth is in the plane of the bending moment.
    fc, fyl, fyt
        The cylinder strength, and the yield strengths of the bars and of the stirrups, in MPa. These are required.
    longitudinal_area, stirrup_area, spacing
        All the bars and one leg of a stirrup, in mm², and the stirrups' spacing in mm. A strength needs all three.
    top_area, bottom_area
        The parts of the bars along those faces, in mm².
    wall, left_wall, top_wall, right_wall, bottom_wall
        Of a hollow section, in mm. Only ca-stm tells the four apart.
    cover
        Clear, to the stirrup, in mm. Without it, stm-calibrated allows for none.
    bar_diameter, stirrup_diameter, bar_spacing, aggregate_size
        In mm. A model that needs one assumes it if it is not given, and says so.

    Examples
    --------
    >>> Beam.rectangle([300, 400], 500, fc=30, fyl=420, fyt=420).area.tolist()
    [150000.0, 200000.0]
    """

    kind: Array  # "rectangle", "circle" or "outline"
    width: Array
    depth: Array  # in the plane of the bending moment
    area: Array  # Ac, within the outline, any void included
    perimeter: Array  # pc
    fc: Array  # cylinder strength
    fyl: Array
    fyt: Array
    longitudinal_area: Array  # Al, all the bars
    stirrup_area: Array  # At, one leg
    spacing: Array  # s
    wall: Array  # of a hollow section; the thinnest, if they differ
    left_wall: Array  # each is `wall` unless given; only ca-stm tells them apart
    top_wall: Array
    right_wall: Array
    bottom_wall: Array
    cover: Array  # clear, to the stirrup
    bar_diameter: Array
    stirrup_diameter: Array
    bar_spacing: Array  # of the longitudinal bars along a face
    aggregate_size: Array
    top_area: Array  # the part of Al along the top face
    bottom_area: Array

    @classmethod
    def rectangle(cls, width: ArrayLike, depth: ArrayLike, **values: Unpack[BeamValues]) -> "Beam":
        """A solid rectangle, or a box if `wall` is given.

        Parameters
        ----------
        width, depth
            In mm.
        **values
            fc, fyl, fyt and the rest, as `Beam` lists them.

        Returns
        -------
        Beam
            Of the shape that all the values broadcast to.

        Examples
        --------
        >>> float(Beam.rectangle(600, 900, wall=150, fc=30, fyl=420, fyt=420).aspect_ratio)
        1.5
        """
        b, h = broadcast(width=checked("width", width), depth=checked("depth", depth)).values()
        return assemble("rectangle", values, width=b, depth=h, area=b * h, perimeter=2 * (b + h))

    @classmethod
    def circle(cls, diameter: ArrayLike, **values: Unpack[BeamValues]) -> "Beam":
        """A solid circle, or a tube if `wall` is given.

        Parameters
        ----------
        diameter
            In mm.
        **values
            fc, fyl, fyt and the rest, as `Beam` lists them.

        Returns
        -------
        Beam
            Of the shape that all the values broadcast to.

        Examples
        --------
        >>> round(float(Beam.circle(500, fc=30, fyl=420, fyt=420).perimeter))
        1571
        """
        d = checked("diameter", diameter)
        return assemble("circle", values, width=d, depth=d, area=np.pi * d * d / 4, perimeter=np.pi * d)

    @classmethod
    def outline(cls, area: ArrayLike, perimeter: ArrayLike, **values: Unpack[BeamValues]) -> "Beam":
        """Any convex outline, taken as the rectangle with its area and perimeter, or else the square.

        Parameters
        ----------
        area, perimeter
            In mm² and mm.
        **values
            fc, fyl, fyt and the rest, as `Beam` lists them.

        Returns
        -------
        Beam
            Of the shape that all the values broadcast to.

        Examples
        --------
        >>> float(Beam.outline(150_000, 1600, fc=30, fyl=420, fyt=420).width)
        300.0
        """
        ac, pc = broadcast(area=checked("area", area), perimeter=checked("perimeter", perimeter)).values()
        if np.any(pc * pc < 4 * np.pi * ac * (1 - 1e-3)):
            raise InputError("the perimeter is too short for the area: not even a circle encloses so much")
        width, depth = equivalent_sides(ac, pc)
        return assemble("outline", values, width=width, depth=depth, area=ac, perimeter=pc)

    @property
    def shape(self) -> tuple[int, ...]:
        return np.shape(self.area)

    @property
    def short_side(self) -> Array:
        return np.asarray(np.minimum(self.width, self.depth))

    @property
    def long_side(self) -> Array:
        return np.asarray(np.maximum(self.width, self.depth))

    @property
    def aspect_ratio(self) -> Array:
        """n."""
        return self.long_side / self.short_side

    @property
    def eta_l(self) -> Array:
        """ηL = Al fyl/(Ac fc)."""
        return np.asarray(self.longitudinal_area * self.fyl / (self.area * self.fc))

    @property
    def eta_t(self) -> Array:
        """ηt = At pc fyt/(s Ac fc)."""
        return np.asarray(self.stirrup_area * self.perimeter * self.fyt / (self.spacing * self.area * self.fc))

    @property
    def mean_fy(self) -> Array:
        return np.asarray((self.fyl + self.fyt) / 2)


def equivalent_sides(area: Array, perimeter: Array) -> tuple[Array, Array]:
    """The rectangle with this area and perimeter, or the square with this perimeter if there is none."""
    half_difference = np.sqrt(np.maximum(perimeter**2 / 16 - area, 0))
    return perimeter / 4 - half_difference, perimeter / 4 + half_difference


def steel_by_face(beam: Beam) -> tuple[Array, Array, Array]:
    """The bars at the top, at the bottom and on the two sides together. A total alone is half top, half bottom."""
    top, bottom = (filled(area, beam.longitudinal_area / 2) for area in (beam.top_area, beam.bottom_area))
    return top, bottom, np.maximum(beam.longitudinal_area - top - bottom, 0)


def concrete_area(beam: Beam) -> Array:
    """Of a rectangle, less its void."""
    void = (beam.width - beam.left_wall - beam.right_wall) * (beam.depth - beam.top_wall - beam.bottom_wall)
    return np.asarray(beam.area - np.nan_to_num(void))


def torque_scale(beam: Beam) -> Array:
    """fc Ac²/pc, which turns M̄ into N·mm."""
    return np.asarray(beam.fc * beam.area**2 / beam.perimeter)


def thickness_scale(beam: Beam) -> Array:
    """Ac/pc, which turns τ into mm."""
    return np.asarray(beam.area / beam.perimeter)


def centreline(beam: Beam, thickness: Array) -> tuple[Array, Array]:
    """A0 and p0 of a shear-flow zone of this thickness."""
    tau, g = thickness / thickness_scale(beam), shape_factor(beam.aspect_ratio)
    return beam.area * area_ratio(tau, g), beam.perimeter * perimeter_ratio(tau, g)


def require_steel(beam: Beam) -> None:
    """Steel may be left out of a beam that is to be designed, but not out of one that is analysed."""
    for name in ("longitudinal_area", "stirrup_area", "spacing"):
        if np.isnan(getattr(beam, name)).any():
            raise InputError(f"the beam has no {name}")


def assemble(kind: str | Array, values: BeamValues, **outline: Array) -> Beam:
    """Check a beam's values and bring them to one shape; `kind` may differ from beam to beam."""
    names = BeamValues.__annotations__
    if unknown := set(values) - set(names):
        raise InputError(f"a beam has no {min(unknown)}; it takes {', '.join(names)}")
    if missing := BeamValues.__required_keys__ - set(values):
        raise InputError(f"a beam needs {', '.join(sorted(missing))}")
    given = {
        name: checked(
            name,
            values.get(name, np.nan),  # type: ignore[arg-type]
            least=0 if name in _MAY_BE_ZERO else None,
            optional=name not in BeamValues.__required_keys__,
        )
        for name in names
    }
    parts = broadcast(kind=np.asarray(kind), **outline, **given)
    top_and_bottom = parts["top_area"] + parts["bottom_area"]
    parts["longitudinal_area"] = filled(parts["longitudinal_area"], top_and_bottom)
    if np.any(np.isnan(parts["top_area"]) != np.isnan(parts["bottom_area"])):
        raise InputError("give top_area and bottom_area together")
    if np.any(top_and_bottom > parts["longitudinal_area"] * 1.01):  # 1% allows for rounded areas
        raise InputError("top_area and bottom_area together exceed longitudinal_area")
    if np.any(3 * parts["cover"] > np.minimum(parts["width"], parts["depth"])):
        raise InputError("cover must be at most a third of the short side")
    left, top, right, bottom = walls = np.array([filled(parts[name], parts["wall"]) for name in WALLS])
    if np.any(np.isnan(walls).any(axis=0) & ~np.isnan(walls).all(axis=0)):
        raise InputError("give all four walls, or wall for those that are left out")
    if np.any((left + right > parts["width"]) | (top + bottom > parts["depth"])):
        raise InputError("two opposite walls are thicker than the section; leave wall out for a solid one")
    parts |= dict(zip(WALLS, walls, strict=True)) | {"wall": walls.min(axis=0)}
    return Beam(**parts)

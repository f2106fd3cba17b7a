"""One section, with all that its aids depend on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from torsion_solver import Beam, InputError
from torsion_solver.aids.steel import Steel, Stirrup, fitting, steel_for
from torsion_solver.arrays import filled, map_arrays
from torsion_solver.beam import WALLS
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.design.bars import BarGroup, Catalogue, catalogue_named
from torsion_solver.verification.basis import Basis

from ..diagrams.common import round_up
from ..results.designs import BAR_SIZES
from ..units import INCH, Units, units_named

MODELS = ("stm-calibrated", "stm", "hsu-1990", "space-truss")
_USUAL_COVER = {"si": 40.0, "us": 1.5 * INCH}
TELLING = ("width", "depth", "area", "cover", "fc", "fyl", "fyt", *WALLS)  # one section from another
STRAY = "as its section, cover or materials are not in the list"
_STEEL_FIELDS = "longitudinal_area stirrup_area spacing top_area bottom_area bar_diameter stirrup_diameter bar_spacing"


@dataclass(frozen=True)
class Case:
    """A user's load case. The sizes of its actions are in N and mm."""

    name: str
    torque: float
    shear: float = 0.0
    bent: bool = False
    beyond: str = ""  # why no aid covers it


@dataclass(frozen=True, eq=False)
class Subject:
    section: Beam  # a flat array of one, without steel
    basis: Basis | CodeBasis
    system: str
    catalogue: Catalogue
    cover_assumed: bool
    beams: tuple[str, ...] = ()  # the user's names for it
    cases: tuple[Case, ...] = ()
    twin: int = 0  # from 2 upwards, among sections of one size

    @property
    def units(self) -> Units:
        return units_named(self.system)

    def number(self, value: float | np.ndarray, kind: str, digits: int = 4) -> str:
        """In the user's units."""
        shown = float(f"{np.asarray(value).item() / self.units[kind].size:.{digits}g}")
        return f"{shown:.10g}"

    def quantity(self, value: float | np.ndarray, kind: str, digits: int = 4) -> str:
        return f"{self.number(value, kind, digits)} {self.units[kind].name}"

    @property
    def label(self) -> str:
        s = self.section
        sides = f"{self.number(s.width, 'length')} × {self.quantity(s.depth, 'length')}"
        outline = {"circle": f"Ø {self.quantity(s.width, 'length')}", "outline": f"as {sides}"}.get(s.kind[0], sides)
        return (
            outline
            + (f", wall {self.number(s.wall, 'length')}" if s.wall > 0 else "")
            + f" ({self.twin})" * bool(self.twin)
        )

    @property
    def slug(self) -> str:
        """For the names of files and sheets."""
        s = self.section
        width, depth = (self.number(side, "length") for side in (s.width, s.depth))
        outline = {"circle": f"d{width}", "outline": f"as-{width}x{depth}"}.get(s.kind[0], f"{width}x{depth}")
        return (
            outline
            + (f"-wall-{self.number(s.wall, 'length')}" if s.wall > 0 else "")
            + f"-{self.twin}" * bool(self.twin)
        )

    @cached_property
    def steel(self) -> Steel:
        """Its range ends at round numbers."""
        found = steel_for(self.section, self.basis, self.catalogue, self.system == "us")
        ends = ((found.most_area, "area"), (found.most_rate, "area per length"))
        area, rate = (round_up(value / self.units[kind].size) * self.units[kind].size for value, kind in ends)
        return replace(found, most_area=area, most_rate=rate)

    def written(self, steel: BarGroup | Stirrup) -> str:
        """As on a drawing."""
        if isinstance(steel, BarGroup):
            return steel.bar.times(steel.count)
        spacing = self.number(steel.spacing, "length") + "in" * (self.system == "us")
        return f"{steel.bar.with_legs(steel.legs)}@{spacing}"


def subject_of(beam: Beam, basis: Basis | CodeBasis, system: str, bar_sizes: str | None) -> Subject:
    """Without its cover a section would seem much too strong, so one is assumed if none is given."""
    units_named(system)
    if not isinstance(beam, Beam) or beam.fc.size != 1:
        raise InputError("an aid is for one Beam")
    if isinstance(basis, Basis) and basis.model not in MODELS:
        raise InputError(f"aids take the models {', '.join(MODELS)}, not {basis.model!r}")
    section = replace(map_arrays(beam, np.ravel), **dict.fromkeys(_STEEL_FIELDS.split(), np.full(1, np.nan)))
    cover = filled(section.cover, np.minimum(_USUAL_COVER[system], section.short_side / 5))
    assumed, section = bool(np.isnan(section.cover)), replace(section, cover=cover)
    subject = Subject(
        section, basis, system, fitting(catalogue_named(bar_sizes or BAR_SIZES[system]), section), assumed
    )
    method = "--code" if isinstance(basis, CodeBasis) else basis.model
    if section.kind != "rectangle" and method in ("--code", "space-truss"):
        raise InputError(f"{subject.label}: {method} takes rectangles only")
    return subject


def same_section(first: Subject, second: Subject) -> bool:
    one, other = ([getattr(own.section, name) for name in TELLING] for own in (first, second))
    return bool(np.allclose(one, other, rtol=1e-6, equal_nan=True))


def told_apart(subjects: Sequence[Subject]) -> list[Subject]:
    """Sections of one size, with other materials or cover, are numbered."""
    slugs = [own.slug for own in subjects]
    counts = (slugs[: place + 1].count(slug) for place, slug in enumerate(slugs))
    return [replace(own, twin=count * (count > 1)) for own, count in zip(subjects, counts, strict=True)]

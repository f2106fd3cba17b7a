"""A reinforced rectangle as the codes see it: face by face."""

from dataclasses import dataclass, replace

import numpy as np

from .. import details, flexure
from ..arrays import Array, filled
from ..beam import Beam, concrete_area, steel_by_face
from ..verification.arrangement import Arrangement

FACES = ("top", "bottom")
OPPOSITE = {"top": "bottom", "bottom": "top"}
_LEG_PITCH = 50.0


@dataclass(frozen=True, eq=False)
class Section:
    beam: Beam
    bars: dict[str, Array]  # the area at the top, at the bottom, and on the two sides together
    inset: dict[str, Array]  # from the top and the bottom face to the centroid of its bars
    legs: Array
    bar_gap: Array  # the widest between neighbours; NaN if only areas are known
    smallest_bar: Array

    @property
    def web(self) -> Array:
        """bw."""
        return filled(self.beam.left_wall + self.beam.right_wall, self.beam.width)

    @property
    def gross_area(self) -> Array:
        return concrete_area(self.beam)

    @property
    def hollow(self) -> Array:
        return ~np.isnan(self.beam.wall)

    @property
    def leg_rate(self) -> Array:
        return np.asarray(self.beam.stirrup_area / self.beam.spacing)

    @property
    def leg_gap(self) -> Array:
        """Across the width. A box has its legs in its webs, so it has none."""
        across = (self.beam.width - 2 * details.stirrup_depth(self.beam)) / np.maximum(self.legs - 1, 1)
        return np.where(self.hollow, np.nan, across)

    def effective_depth(self, face: str) -> Array:
        return np.asarray(self.beam.depth - self.inset[face])

    def on_stretched_face(self, moment: Array, by_face: dict[str, Array]) -> Array:
        """Without a moment, the lesser of the two."""
        top, bottom = by_face["top"], by_face["bottom"]
        return np.select([moment > 0, moment < 0], [bottom, top], np.minimum(top, bottom))

    def shear_depth(self, moment: Array) -> Array:
        return self.on_stretched_face(moment, {face: self.effective_depth(face) for face in FACES})


def section_of(beam: Beam, arrangement: Arrangement) -> Section:
    width, depth = (side - 2 * details.bar_depth(beam) for side in (beam.width, beam.depth))
    loose = np.isnan(beam.top_area) & (arrangement.loose_count >= 4)
    across, at_sides = _spread(arrangement.loose_count, width, depth)
    counts = {face: np.where(loose, across, getattr(arrangement, f"{face}_count")) for face in FACES}
    share = beam.longitudinal_area * across / arrangement.loose_count
    laid = replace(beam, **{f"{face}_area": np.where(loose, share, getattr(beam, f"{face}_area")) for face in FACES})
    bars, inset = dict(zip((*FACES, "sides"), steel_by_face(laid), strict=True)), {}
    bars["sides"] = np.maximum(bars["sides"] - np.where(loose, 0, filled(arrangement.unpaired_area, 0)), 0)
    gaps, height = [], beam.depth
    for face in FACES:
        own = replace(laid, bar_diameter=filled(getattr(arrangement, f"{face}_diameter"), details.bar_diameter(beam)))
        inset[face] = flexure.face_depth(own, bars[face], counts[face])
        in_layer = np.minimum(counts[face], details.bar_layer(own)[1])
        gaps.append((beam.width - 2 * details.bar_depth(own)) / np.maximum(in_layer - 1, 1))
        height = height - details.bar_depth(own)
    gaps.append(height / (np.where(loose, at_sides, arrangement.side_count) // 2 + 1))
    widest = np.max([*gaps, filled(beam.bar_spacing, 0)], axis=0)  # the bars are spread evenly, unless that says not
    return Section(beam, bars, inset, _legs(beam, arrangement), widest, arrangement.smallest_diameter)


def _legs(beam: Beam, arrangement: Arrangement) -> Array:
    """No more count than have room: two in each web of a box, or one every 50 mm."""
    room = np.where(np.isnan(beam.wall), (beam.width - 2 * details.stirrup_depth(beam)) // _LEG_PITCH + 1, 4)
    return np.asarray(np.minimum(filled(arrangement.legs, 2), np.maximum(room, 2)))


def _spread(count: Array, width: Array, depth: Array) -> tuple[Array, Array]:
    """How many bars lie along the top, and how many on the two sides, when the widest gap is least."""
    gaps = count // 2  # along the top and down one side
    fewer = np.clip(np.floor(gaps * width / (width + depth)), 1, np.maximum(gaps - 1, 1))
    more = np.minimum(fewer + 1, np.maximum(gaps - 1, 1))
    widest = [np.maximum(width / own, depth / np.maximum(gaps - own, 1)) for own in (fewer, more)]
    along = np.where(widest[1] <= widest[0], more, fewer)
    return along + 1, 2 * (gaps - along - 1)

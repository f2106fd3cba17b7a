"""Ordinary bending of a rectangle or a box, with axial force: plane sections and a rectangular stress block."""

from dataclasses import dataclass

import numpy as np

from . import details
from .arrays import Array, Values, filled
from .beam import Beam, concrete_area, steel_by_face
from .materials import steel_stress

CRUSHING_STRAIN = 0.003  # of ACI's block
_HALVINGS = 36


@dataclass(frozen=True, eq=False)
class StressBlock:
    stress: Array
    depth_ratio: Array  # of the depth to the neutral axis
    crushing_strain: Array


def aci_block(fc: Array, full_depth_fc: float = 28.0, step: float = 7.0) -> StressBlock:
    """0.85 fc over β1 of the compression zone (ACI 318, 22.2.2.4)."""
    ratio = np.clip(0.85 - 0.05 * (fc - full_depth_fc) / step, 0.65, 0.85)
    return StressBlock(0.85 * fc, ratio, np.full(np.shape(fc), CRUSHING_STRAIN))


@dataclass(frozen=True, eq=False)
class BentSection:
    """A section as seen from its compressed face. The layers of steel lie along the first axis."""

    width: Array
    depth: Array
    near_flange: Array  # a solid section is all near flange
    far_flange: Array
    webs: Array  # together
    block: StressBlock
    fy: Array
    areas: Array
    depths: Array
    modulus: float
    near_bars_pull: bool = True  # whether the first layer counts where it lies below the neutral axis


@dataclass(frozen=True, eq=False)
class Bent:
    """A section as its concrete crushes."""

    neutral_axis: Array
    block_area: Array
    block_arm: Array  # from mid-depth
    near_force: Array  # in the first layer of bars; tension is positive
    far_force: Array  # in the last
    axial: Array
    moment: Array  # about mid-depth


def face_depth(beam: Beam, area: Array, count: Values = np.nan) -> Array:
    """From a face to the centroid of its bars, which take further layers if one cannot hold them."""
    diameter = details.bar_diameter(beam)
    (pitch, across), count = (
        details.bar_layer(beam),
        filled(np.asarray(count), np.round(area / (np.pi * np.maximum(diameter, 1) ** 2 / 4))),
    )
    full, rest = np.divmod(count, across)
    mean_layer = (across * full * (full - 1) / 2 + rest * full) / np.maximum(count, 1)
    # Bars that are not tied to a face may lie all round, and need no second layer.
    return np.asarray(np.minimum(details.bar_depth(beam) + pitch * mean_layer * (beam.top_area >= 0), beam.depth / 2))


def vertical_section(beam: Beam, sagging: Array | bool, modulus: float) -> BentSection:
    top, bottom, sides = steel_by_face(beam)
    near, far = np.where(sagging, top, bottom), np.where(sagging, bottom, top)
    return BentSection(
        width=beam.width,
        depth=beam.depth,
        near_flange=np.where(np.isnan(beam.wall), beam.depth, np.where(sagging, beam.top_wall, beam.bottom_wall)),
        far_flange=filled(np.where(sagging, beam.bottom_wall, beam.top_wall), 0),
        webs=filled(beam.left_wall + beam.right_wall, beam.width),
        block=aci_block(beam.fc),
        fy=beam.fyl,
        areas=np.array([near, sides, far]),
        depths=np.array([face_depth(beam, near), beam.depth / 2, beam.depth - face_depth(beam, far)]),
        modulus=modulus,
    )


def lateral_section(beam: Beam, modulus: float) -> BentSection:
    """With half the bars at each side, and the thinner side wall in compression."""
    depth, flange = details.bar_depth(beam), np.minimum(beam.left_wall, beam.right_wall)
    return BentSection(
        width=beam.depth,
        depth=beam.width,
        near_flange=filled(flange, beam.width),
        far_flange=filled(flange, 0),
        webs=filled(beam.top_wall + beam.bottom_wall, beam.depth),
        block=aci_block(beam.fc),
        fy=beam.fyl,
        areas=np.array([beam.longitudinal_area / 2] * 2),
        depths=np.array([depth, beam.width - depth]),
        modulus=modulus,
    )


def axial_strengths(beam: Beam, modulus: float) -> tuple[Array, Array]:
    """The sizes of the most tension and the most compression."""
    bars = beam.longitudinal_area
    steel = bars * np.minimum(beam.fyl, modulus * CRUSHING_STRAIN)
    return bars * beam.fyl, 0.85 * beam.fc * (concrete_area(beam) - bars) + steel


def bending_strength(section: BentSection, axial: Values = 0.0) -> Array:
    """Mn about mid-depth, under an axial force that the section can carry. Tension is positive.

    It is negative where uneven bars can carry that force only with a moment the other way.
    """
    return bent(section, axial).moment


def bent(section: BentSection, axial: Values) -> Bent:
    low, high = np.zeros(section.depth.shape), np.ones(section.depth.shape)
    for _ in range(_HALVINGS if low.size else 1):  # on c/(c + h), which spans every depth c of the neutral axis
        share = (low + high) / 2
        state = _state(section, section.depth * share / (1 - share))
        low, high = np.where(state.axial > axial, share, low), np.where(state.axial > axial, high, share)
    return state


def _state(s: BentSection, neutral_axis: Array) -> Bent:
    block = np.minimum(s.block.depth_ratio * neutral_axis, s.depth)
    void_start = np.minimum(s.near_flange, block)
    void_end = np.minimum(np.maximum(s.depth - s.far_flange, void_start), block)
    whole, void = s.width * block, (s.width - s.webs) * (void_end - void_start)
    stress = steel_stress(s.block.crushing_strain * (s.depths / neutral_axis - 1), s.fy, s.modulus)
    if not s.near_bars_pull:
        stress[0] = np.minimum(stress[0], 0)
    bars = s.areas * (stress + s.block.stress * (s.depths < block))  # a bar within the block displaces concrete
    arm = (whole * (s.depth - block) - void * (s.depth - void_start - void_end)) / (2 * (whole - void))
    concrete = s.block.stress * (whole - void)
    moment = (bars * (s.depths - s.depth / 2)).sum(axis=0) + concrete * arm
    return Bent(neutral_axis, whole - void, arm, bars[0], bars[-1], bars.sum(axis=0) - concrete, moment)

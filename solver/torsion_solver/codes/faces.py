"""The bars that each face needs for bending and torsion together. The two codes differ only in their constants."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from .. import findings, flexure
from ..actions import Loads
from ..arrays import Array, scattered, take
from .assessment import BARS, Requirement, Values
from .section import FACES, OPPOSITE, Section

STEEL_MODULUS = 200_000.0


def bending(
    section: Section,
    loads: Loads,
    block: flexure.StressBlock,
    fy: Array,
    deepest_axis: Array,
    factor: Callable[[Array], Array],
) -> Values:
    """For each face, `Am`: the bars that the moment and the axial force take, or what their compression frees.

    `factor` is the code's own on the strength, for a strain in the bars. `deepest_axis` is the x/d that is ductile.
    Side bars are left to torsion, and bars at the compressed face count only in compression.
    """
    beam, values = section.beam, Values()
    thrust = np.minimum(loads.axial, 0) / factor(np.ones(fy.shape))  # nominal, for a section whose bars yield amply
    for face in FACES:
        near, bars = OPPOSITE[face], section.bars[face]
        depth, near_depth = section.effective_depth(face), section.inset[near]
        # Tension counts by its moment about the opposite bars, and thrust by the strength that it gives the section.
        moment = loads.moment * (1 if face == "bottom" else -1) + np.maximum(loads.axial, 0) * (
            beam.depth / 2 - near_depth
        )
        stretched = moment > 0
        part = take(section, stretched), face, take(block, stretched), fy[stretched], thrust[stretched]
        state = scattered(_bent(*part), stretched)
        strain = block.crushing_strain * (depth / state.neutral_axis - 1)
        nominal = np.where(loads.axial > 0, np.minimum(state.moment, bars * fy * (depth - near_depth)), state.moment)
        with np.errstate(divide="ignore", invalid="ignore"):
            taken = np.where(bars > 0, bars * moment / (factor(strain) * nominal), moment / (0.9 * depth * fy))
        too_deep = (state.neutral_axis - deepest_axis * depth) * (loads.moment != 0)
        own = {
            "As": bars,
            "d": depth,
            "m": moment,
            "x": state.neutral_axis,
            "Ab": state.block_area,
            "zc": state.block_arm,
            "Fs": state.far_force,
            "Fc": -state.near_force,
            "strain": strain,
            "Mn": nominal,
            "phi": factor(strain),
            "Am": np.where(stretched, taken, moment / (0.9 * section.effective_depth(near) * fy)),
            "axis": np.where(loads.moment != 0, state.neutral_axis / depth, np.nan),
            # The further bars at the opposite face that would lift the neutral axis far enough.
            "relief": np.nan_to_num(np.maximum(too_deep, 0)) * block.depth_ratio * block.stress * beam.width / fy,
        }
        values |= {f"{name}_{face}": value for name, value in own.items()}
    more = {"block_stress": block.stress, "block_ratio": block.depth_ratio, "ecu": block.crushing_strain}
    return values | more | {"As_sides": section.bars["sides"], "most_axis": deepest_axis}


def _bent(section: Section, face: str, block: flexure.StressBlock, fy: Array, axial: Array) -> flexure.Bent:
    near = OPPOSITE[face]
    bent_section = replace(
        flexure.vertical_section(section.beam, face == "bottom", STEEL_MODULUS),
        block=block,
        fy=fy,
        areas=np.array([section.bars[near], section.bars[face]]),
        depths=np.array([section.inset[near], section.effective_depth(face)]),
        near_bars_pull=False,
    )
    return flexure.bent(bent_section, axial)


def with_torsion(values: Values, torsion_bars: Array, own_share: Array, chord: Array | float = 0.0) -> Values:
    """A face carries its bending and its `own_share` of the torsion alone; with half the side bars, half of it."""
    found = Values()
    for face in FACES:
        others = values[f"Am_{face}"] + chord
        found |= {
            f"own_{face}": others + own_share * torsion_bars,
            f"half_{face}": others + torsion_bars / 2,
            f"As_half_{face}": values[f"As_{face}"] + values["As_sides"] / 2,
        }
    return found


def face_requirements(clause: str) -> list[Requirement]:
    return [
        Requirement(clause, f"{face} bars{words}", f"{demand}_{face}", f"{limit}_{face}", findings.BARS, BARS, face)
        for face in FACES
        for words, demand, limit in (("", "own", "As"), (" with half the side bars", "half", "As_half"))
    ]

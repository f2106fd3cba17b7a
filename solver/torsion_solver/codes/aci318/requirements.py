"""A section against ACI 318-19."""

from functools import partial

import numpy as np

from ... import details, findings
from ...actions import Loads
from ...arrays import Array
from ...flexure import aci_block
from .. import faces
from ..assessment import CONCRETE, STIRRUPS, Assessment, Requirement, Values, where_applies
from ..basis import CodeBasis
from ..section import FACES, Section
from . import bending, shear, torsion
from .edition import INCH_POUND, PHI, SI, Edition

REQUIREMENTS = (
    Requirement("22.7.7.1", "section limit", "stress", "most_stress", findings.STRUTS, CONCRETE),
    Requirement("22.7.6.1, 22.5.8.1", "stirrups", "leg_need", "leg_rate", findings.STIRRUPS, STIRRUPS),
    *faces.face_requirements("9.5.4.3"),
    Requirement("9.6.3.4", "least stirrups", "least_rate", "rate", findings.LEAST_STIRRUPS),
    Requirement("9.6.4.2", "least outer legs", "least_leg_rate", "leg_rate", findings.LEAST_STIRRUPS),
    Requirement("9.7.6.2.2, 9.7.6.3.3", "spacing of stirrups", "s", "most_spacing", findings.STIRRUP_SPACING),
    Requirement("9.7.6.2.2", "spacing of legs", "leg_gap", "most_leg_gap", findings.LEG_SPACING),
    Requirement("9.7.5.1", "spacing of bars", "bar_gap", "most_bar_gap", findings.BAR_SPACING),
    Requirement("9.7.5.2", "size of bars", "least_bar", "smallest_bar", findings.BAR_SIZE),
    Requirement("9.7.6.3.4", "wall inside the stirrup", "least_inside", "inside", findings.WALL_INSIDE),
    *(
        Requirement(clause, f"{face} bars: {what}", f"{demand}_{face}", limit.format(face), finding, face=face)
        for face in FACES
        for clause, what, demand, limit, finding in (
            ("9.6.1", "least for bending", "least", "As_{}", findings.LEAST_BARS),
            ("9.6.4.3", "least with torsion", "least_twisted", "As_{}", findings.LEAST_BARS),
            ("9.3.3.1", "tension-controlled", "axis", "most_axis", findings.DUCTILITY),
        )
    ),
)


def assess(section: Section, loads: Loads, compatibility: Array, basis: CodeBasis, designing: bool) -> Assessment:
    beam, e = section.beam, INCH_POUND if basis.inch_pound else SI
    v = _torsion(section, loads, compatibility, basis.theta or 45.0, e)
    v |= _shear(section, loads, v, e)
    v |= _bars(section, loads, v, e)
    twisted = v["Td"] > 0
    v |= {
        "most_spacing": np.fmin(v["shear_spacing"], where_applies(twisted, np.minimum(v["ph"] / 8, e.foot * e.length))),
        "least_leg_rate": where_applies(twisted, v["minimum"] / 2),
        "most_bar_gap": where_applies(twisted, e.foot * e.length),
        "least_bar": where_applies(twisted, np.maximum(0.042 * beam.spacing, e.thinnest_bar * e.length)),
        "least_inside": where_applies(twisted & section.hollow, v["Aoh"] / v["ph"] / 2),
        "inside": beam.wall - details.stirrup_depth(beam),
        "twisted": twisted,
        "leg_rate": section.leg_rate,
    }
    found = {
        findings.CODE_MATERIALS.naming(what="fc below 17 MPa (2500 psi)"): beam.fc < SI.least_fc,
        findings.TORSION_NEGLECTED.naming(clause="22.7.1.1"): (loads.torque != 0) & (np.abs(loads.torque) < v["Tth"]),
        findings.COMPATIBILITY.naming(clause="22.7.3.2"): compatibility & (np.abs(loads.torque) > v["Tcr"]),
        findings.ACI_STEEL_CAP: (beam.fyt > SI.most_fy_in_shear) | (twisted & (beam.fyl > SI.most_fy_in_shear)),
    }
    return Assessment(v, REQUIREMENTS, found)


def _torsion(section: Section, loads: Loads, compatibility: Array, theta: float, e: Edition) -> Values:
    beam, size = section.beam, np.abs(loads.torque)
    enclosed, perimeter = details.inset(beam, details.stirrup_depth(beam))
    fyt, fy = (np.minimum(own, e.most_fy_in_shear * e.stress) for own in (beam.fyt, beam.fyl))
    threshold = torsion.threshold_torque(beam.fc, section.gross_area, beam.perimeter, loads.axial, e)
    cracking = torsion.cracking_torque(beam.fc, beam.area, section.gross_area, beam.perimeter, loads.axial, e)
    # Tension can cancel the cracking torque. That is no reason to design for none, so it then gives no relief.
    relieved = compatibility & (loads.axial <= 0)
    torque = np.where(size < threshold, 0, np.where(relieved, np.minimum(size, cracking), size))
    cot = np.full(size.shape, 1 / np.tan(np.radians(theta)))
    rate = torsion.torsion_stirrups(torque, enclosed, fyt, cot)
    least = torsion.least_torsion_bars(beam.fc, beam.area, section.web, rate, perimeter, fyt, fy, e)
    return {
        "Aoh": enclosed,
        "ph": perimeter,
        "fyt_v": fyt,
        "fy_v": fy,
        "Tth": threshold,
        "Tcr": where_applies(relieved, cracking),
        "Td": torque,
        "cot": cot,
        "At_s": rate,
        "Al": torsion.torsion_bars(rate, perimeter, fyt, fy, cot),
        "Al_min": where_applies(torque > 0, least),
        "share": (beam.width - 2 * details.stirrup_depth(beam)) / perimeter,
        "vt": torsion.torsion_stress(torque, enclosed, perimeter, beam.wall),
    }


def _shear(section: Section, loads: Loads, v: Values, e: Edition) -> Values:
    beam, depth = section.beam, section.shear_depth(loads.moment)
    web_area, least = section.web * depth, shear.least_stirrups(beam.fc, section.web, v["fyt_v"], e)
    applied, ratio = np.abs(loads.shear) / web_area, section.on_stretched_face(loads.moment, section.bars) / web_area
    has_minimum = section.legs * section.leg_rate >= least
    concrete = shear.concrete_shear_stress(beam.fc, depth, ratio, loads.axial / section.gross_area, has_minimum, e)
    steel = np.maximum(applied / PHI - concrete, 0)
    rate = steel * section.web / v["fyt_v"]
    needs_minimum = (v["Td"] > 0) | (applied > PHI * e.threshold * e.root(beam.fc, capped=True))
    along, across = (
        where_applies(needs_minimum | (rate > 0), own) for own in shear.spacing_limits(beam.fc, depth, steel, e)
    )
    return {
        "d": depth,
        "rho": ratio,
        "has_minimum": has_minimum,
        "Vc": concrete * web_area,
        "Av_s": rate,
        "leg_need": v["At_s"] + rate / section.legs,
        "least_rate": where_applies(needs_minimum, least),
        "minimum": least,
        "stress": np.where(section.hollow, applied + v["vt"], np.hypot(applied, v["vt"])),
        "most_stress": PHI * (concrete + e.struts * e.root(beam.fc)),
        "shear_spacing": along,
        "most_leg_gap": across,
    }


def _bars(section: Section, loads: Loads, v: Values, e: Edition) -> Values:
    beam = section.beam
    fy, block = (
        np.minimum(beam.fyl, e.most_fy * e.stress),
        aci_block(beam.fc, e.full_block_fc * e.stress, e.block_step * e.stress),
    )
    found = faces.bending(
        section, loads, block, fy, bending.tension_controlled_axis(fy), partial(bending.strength_factor, fy=fy)
    )
    found |= faces.with_torsion(found, v["Al"], v["share"])
    width = np.minimum(beam.width, 2 * section.web)  # for a flange in tension (9.6.1.2)
    for face in FACES:
        taken = found[f"Am_{face}"]
        least = bending.least_bending_bars(beam.fc, width, found[f"d_{face}"], fy, taken, e)
        # The minimum for torsion is not relieved by compression (9.5.4.5).
        spread = np.maximum(v["share"] * v["Al_min"], (v["Al_min"] - found["As_sides"]) / 2)
        found |= {
            f"least_{face}": where_applies(taken > 0, least),
            f"least_twisted_{face}": np.maximum(taken, 0) + spread,
        }
    return found | {"fy_m": fy}

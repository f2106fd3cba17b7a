"""Strengths and curves from the combined-action model."""

from dataclasses import replace

import numpy as np

from ... import findings, response
from ...actions import Loads
from ...arrays import Array
from ...beam import Beam
from ...details import bar_depth
from ...errors import InputError
from ...materials import SOFTENING_LAWS, Materials
from ...own_law import Law
from ...response import Response
from ...results import Strength, failure_mode, withheld
from .correcting import cases
from .following import CRACKING, CRUSHING, Paths, at_event, follow, refined_peak
from .panels import AXIAL_REACHED, CENTRE, LATERAL, LOAD, MEASURES, SHEAR, STIRRUP, VERTICAL, Box, evaluate, make_box

STEEL_LAYOUTS = ("bars", "thesis")
PANELS = ("left", "top", "right", "bottom")
_RECTANGLES_ONLY = findings.RECTANGLES_ONLY.naming(model="ca-stm")
_BARELY_CRACKED = 8  # principal strain over the cracking strain


def ca_stm(
    beam: Beam,
    materials: Materials,
    loads: Loads,
    steel_layout: str = "bars",
    tension_stiffening: bool = True,
    softening: Law | None = None,
) -> Strength:
    """The peak torque as the actions grow in proportion, with the axial force held."""
    with np.errstate(all="ignore"):
        box = _box(beam, materials, loads, steel_layout, tension_stiffening, softening)
        return _strength(beam, loads, box, follow(box))[0]


def ca_stm_curve(
    beam: Beam,
    materials: Materials,
    loads: Loads,
    steel_layout: str = "bars",
    tension_stiffening: bool = True,
    softening: Law | None = None,
) -> Response:
    """The whole response of one beam. If it stalls, the curve ends there and says so."""
    if not loads.torque[0] or beam.kind[0] != "rectangle":
        raise InputError(findings.PANELS_NEED_TORQUE if not loads.torque[0] else _RECTANGLES_ONLY)
    with np.errstate(all="ignore"):
        box = _box(beam, materials, loads, steel_layout, tension_stiffening, softening)
        paths = follow(box)
        if not paths.count[0]:
            raise InputError("ca-stm stalled at its first step")
        result, peak = _strength(beam, loads, box, paths)
        x, events, notes = _with_events(box, paths, peak if result.torque[0] > 0 else None)
        state = evaluate(cases(box, np.zeros(x.shape[1], int)), x[:, None])
    torque = x[LOAD] * box.unit[0, 0]
    details = {"curvature_vertical": -2 * x[VERTICAL] / box.depth, "curvature_lateral": -2 * x[LATERAL] / box.width}
    details["axial_strain"] = x[CENTRE]
    for name, values in {
        "surface_strain": state.surface_strain[:, 0],
        "longitudinal_strain": state.strain_l[:, 0],
        "stirrup_strain": x[STIRRUP],
        "shear_strain": x[SHEAR],
        "td": state.td[:, 0],
    }.items():
        details |= {f"{name}_{panel}": row for panel, row in zip(PANELS, values, strict=True)}
    if not paths.finished[0]:
        notes.append(f"stalled at a surface strain of {state.surface_strain[:, 0, -1].max():.5f}: the curve ends early")
    return Response(
        twist=np.append(0, state.twist[0]),
        torque=np.append(0, torque),
        events={name: place + 1 for name, place in events.items()},
        details={
            name: np.append(values[0] if name.startswith("td") else 0, values) for name, values in details.items()
        },
        warnings=(*(text for text, where in result.warnings.items() if where[0]), *notes),
    )


def _box(beam: Beam, materials: Materials, loads: Loads, layout: str, stiffening: bool, softening: Law | None) -> Box:
    if layout not in STEEL_LAYOUTS:
        raise InputError(f"steel_layout must be {' or '.join(STEEL_LAYOUTS)}, not {layout!r}")
    if softening is None:  # the model's own law, unless the user has written one
        softening = "belarbi-hsu" if materials.softening in SOFTENING_LAWS else materials.softening
    # A case without torque is refused later. Pure torsion stands in for it, so that it holds up no other.
    idle = loads.torque == 0
    solvable = Loads(**{name: np.where(idle, name == "torque", value) for name, value in vars(loads).items()})
    return make_box(beam, solvable, replace(materials, softening=softening), layout, stiffening)


def _strength(beam: Beam, loads: Loads, box: Box, paths: Paths) -> tuple[Strength, Array]:
    each, last = np.arange(paths.count.size), np.maximum(paths.count - 1, 0)
    top = np.nan_to_num(paths.x[LOAD], nan=-1).argmax(axis=0)
    x = refined_peak(
        box, *(paths.x[:, step, each] for step in (np.maximum(top - 1, 0), top, np.minimum(top + 1, last)))
    )
    state, final = evaluate(box, x[:, None]), paths.measures[:, last, each]
    measures, panel = state.measures[:, 0], np.nan_to_num(state.surface_strain[:, 0]).argmax(axis=0)
    cracking = (measures[CRACKING] < _BARELY_CRACKED) & (box.fcr > 0) & (measures[CRUSHING] < 0.3)
    past_peak = (paths.x[LOAD, last, each] < 0.9999 * x[LOAD]) & (~cracking | (final[1:3].max(axis=0) > 2))
    at_end = measures[CRUSHING:] > 1 - 1e-6
    flow = np.abs(state.flow[:, 0])
    details = {"b0": state.b0[0], "h0": state.h0[0], "twist": state.twist[0]}
    for name in "td", "strut_stress", "tension", "cos_squared", "flow", "strain_l":
        details |= {f"{name}_{side}": row for side, row in zip(PANELS, getattr(state, name)[:, 0], strict=True)}
    details |= {f"strain_t_{side}": row for side, row in zip(PANELS, x[STIRRUP], strict=True)}
    result = Strength(
        torque=x[LOAD] * box.unit[0],
        mode=failure_mode(measures[1] > 0.995, measures[2] > 0.995),  # a peak often is the moment of yield
        strut_angle=np.degrees(np.arccos(np.sqrt(state.cos_squared[panel, 0, each]))),
        shear_flow_thickness=state.td[panel, 0, each],
        governs=np.select(
            [*at_end, cracking], ["crushing", "5% steel strain", "cracking"], "the peak of the curve"
        ).astype(object),
        warnings={
            findings.STALLED_LATE: ~paths.finished & past_peak,
            findings.LEAPT: paths.first_leap <= top,
            findings.LEVER_ARM: ((loads.moment != 0) & (state.h0[0] > 1.05 * (beam.depth - 2 * bar_depth(beam)))),
            findings.PEAK_AT_CRACKING: cracking,
            findings.REVERSAL: flow.min(axis=0) < 0.1 * flow.max(axis=0),
            findings.THIN_WALL: ~np.isnan(beam.wall)
            & (state.td[panel, 0, each] >= box.walls[panel, 0, each] * (1 - 1e-6)),
        },
        details=details,
    )
    result = withheld(result, beam.kind != "rectangle", _RECTANGLES_ONLY)
    result = withheld(result, loads.torque == 0, findings.PANELS_NEED_TORQUE)
    answered = ~np.isnan(result.torque) | (paths.count == 0)
    overloaded = answered & paths.finished & (loads.axial != 0) & (x[LOAD] < AXIAL_REACHED)
    result = withheld(result, overloaded, findings.AXIAL_EXHAUSTS, torque=0.0)
    return withheld(result, answered & ~paths.finished & ~past_peak, findings.STALLED), x


def _with_events(box: Box, paths: Paths, peak: Array | None) -> tuple[Array, dict[str, int], list[str]]:
    """One case's states with those of its events among them, the place of each event, and any that were missed."""
    x, measures = paths.x[:, : paths.count[0], 0], paths.measures[:, : paths.count[0], 0]
    kinds = np.array([k for k in range(0 if box.fcr[0] else 1, 3) if measures[k, 0] < 1 <= measures[k].max()], int)
    after = (measures[kinds] >= 1).argmax(axis=1)
    ends = x[:, after - 1], x[:, after], measures[:, after - 1], measures[:, after]
    states, solved, _ = at_event(cases(box, np.zeros(kinds.size, int)), kinds, *ends)
    found = {MEASURES[kind]: (states[:, k], after[k] - 1) for k, kind in enumerate(kinds) if solved[k]}
    if peak is not None:
        top = x[LOAD].argmax()
        onward = top + 1 < x.shape[1] and (peak[:11, 0] - x[:11, top]) @ (x[:11, top + 1] - x[:11, top]) > 0
        found[response.PEAK] = peak[:, 0], top if onward else max(top - 1, 0)
    # Each event lies some way along the step that follows its state.
    order = list(map(float, range(x.shape[1])))
    for state, step in found.values():
        chord = x[:11, min(step + 1, x.shape[1] - 1)] - x[:11, step]
        order.append(
            step + float(np.clip((state[:11] - x[:11, step]) @ chord / (chord @ chord + 1e-300), 1e-9, 1 - 1e-9))
        )
    rank = np.argsort(np.argsort(order, kind="stable"))
    events = {name: int(rank[x.shape[1] + k]) for k, name in enumerate(found)}
    if paths.finished[0]:
        events[response.FAILURE] = len(order) - 1
    merged = np.column_stack([x, *(state for state, _ in found.values())])[:, np.argsort(order, kind="stable")]
    if peak is not None:  # a peak that is a corner is found most exactly as the yield that makes it
        events[response.PEAK] = int(merged[LOAD].argmax())
    notes = [f"the point of {MEASURES[kind]} did not converge, and is not marked" for kind in kinds[~solved]]
    return merged, dict(sorted(events.items(), key=lambda item: item[1])), notes

"""Torque–twist curves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from torsion_solver import InputError, Materials, response, torque_twist

from ..figures.chart import Axis, Chart, Curve, Marks
from ..results.curves import Traced
from ..specimens import B1, B1_TEST
from ..units import SYSTEMS, Units
from .common import conditions, round_up, short_name

MOST_DRAWN = 6
_EVENTS = (response.CRACKING, response.BARS_YIELD, response.STIRRUPS_YIELD, response.FAILURE, response.PEAK)


def curve_chart(traced: Sequence[Traced], units: Units) -> Chart:
    if not 0 < len(traced) <= MOST_DRAWN:
        raise InputError(f"a plot takes 1 to {MOST_DRAWN} curves, not {len(traced)}; choose with --beam or --model")
    twist, moment = units["twist"], units["moment"]
    names, models = {t.name for t in traced}, {t.model for t in traced}
    curves, points = [], dict[str, list[tuple[float, float]]]()
    for series, t in enumerate(traced):
        x, y = t.response.twist / twist.size, t.response.torque / moment.size
        parts = [short_name(t.name or f"beam {series + 1}", 16)] * (len(names) > 1 or len(models) < len(traced))
        label = ", ".join(parts + [t.model] * (len(models) > 1 or not parts))
        near = int(np.nanargmin(np.abs(x - np.nanmax(x) * (0.85 - 0.12 * series))))
        curves.append(Curve(f"{t.name} {t.model}", x, y, "series", series, None, label, (x[near], y[near]), label))
        for event, place in t.response.events.items():
            points.setdefault(event, []).append((x[place], y[place]))
    marks = [
        Marks(event, np.array(points[event])[:, 0], np.array(points[event])[:, 1], "event", series, legend=event)
        for series, event in enumerate(_EVENTS)
        if event in points
    ]
    widest, highest = (max(np.nanmax(getattr(curve, axis)) for curve in curves) for axis in "xy")
    return Chart(
        name="torque-twist",
        title="Torque against twist",
        conditions=f"Beam {short_name(traced[0].name)}"
        if len(names) == 1 and traced[0].name not in ("", "beam")
        else "",
        x=Axis(f"twist_{twist.suffix}", f"Twist ({twist.name})", 0, round_up(1.03 * widest)),
        y=Axis(f"T_{moment.suffix}", f"Torque, $T$ ({moment.name})", 0, round_up(1.08 * highest)),
        curves=tuple(curves),
        marks=tuple(marks),
        square=False,
    )


def b1_curves(materials: Materials) -> Chart:
    traced = [Traced("B1", model, torque_twist(B1, model, materials=materials)) for model in ("stm", "smmt", "ca-stm")]
    return replace(
        curve_chart(traced, SYSTEMS["si"]),
        conditions=conditions(f"Beam B1 of Hsu (1968), which failed at {B1_TEST} kN·m", materials),
        caption="The softened truss (stm) has no tension in the concrete, so it starts out cracked; its strength is "
        "the torque at failure. The others model cracking, and their strength is the peak. Twist has not been "
        "compared with tests.",
    )

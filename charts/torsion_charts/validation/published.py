"""Tables from the source papers, rebuilt beside what they print."""

import numpy as np

from torsion_solver import Beam, Materials, mode_names, solve_beam, solve_normalised, strength
from torsion_solver.arrays import Array
from torsion_solver.beam import torque_scale
from torsion_solver.fits import PUBLISHED

from ..formats.table import Series, Table, texts
from ..units import SYSTEMS
from .bundled import published_rows

NOT_REPRODUCED = (
    "The thesis's own results cannot be reproduced from what it prints. Its other specimens cannot be run: that of "
    "Tirasit lacks its ties, and its load ratios imply three different shear spans; those of Rahal & Collins lack "
    "their strengths and longitudinal steel."
)


def leu_lee_table_2() -> Table:
    """The paper's Table 2 by its own procedure (mean fy, its fitted formulas, a = 0.4), beside the printed values."""
    rows = published_rows("leu-lee-2000.csv")

    def printed(name: str) -> Array:
        return np.array([float(row[name] or "nan") for row in rows])

    def beams(fyl: Array, fyt: Array) -> Beam:
        steel = printed("Al_mm2"), printed("At_mm2"), printed("s_mm")
        return Beam.rectangle(
            printed("x_mm"),
            printed("y_mm"),
            fc=printed("fc_MPa"),
            fyl=fyl,
            fyt=fyt,
            longitudinal_area=steel[0],
            stirrup_area=steel[1],
            spacing=steel[2],
        )

    real = beams(printed("fyl_MPa"), printed("fyt_MPa"))
    averaged, solved = beams(real.mean_fy, real.mean_fy), solve_beam(real)
    eta_lb, eta_tb, m_xub = (top / (bottom + real.mean_fy) for top, bottom in PUBLISHED["MPa"].values())
    phi_l, phi_t, balanced = averaged.eta_l / eta_lb, averaged.eta_t / eta_tb, m_xub * torque_scale(real)
    read = solve_normalised(phi_l, phi_t, 0.4, 1.5)
    table = [
        Series("id", texts([row["specimen"] for row in rows])),
        Series("T_test", 1e6 * printed("T_test_kNm"), "moment"),
    ]
    for name, values in ("phi_l", phi_l), ("phi_t", phi_t), ("phi_s", read.phi_s):
        table += [Series(name, values, decimals=2), Series(f"{name}_printed", printed(name), decimals=2)]
    for name, values in ("Tb", balanced), ("T_chart", read.phi_s * balanced), ("T_stm", solved.torque):
        table += [Series(name, values, "moment"), Series(f"{name}_printed", 1e6 * printed(f"{name}_kNm"), "moment")]
    for name, modes in ("mode_chart", read.mode), ("mode_stm", solved.mode):
        table += [Series(name, mode_names(modes)), Series(f"{name}_printed", texts([row[name] for row in rows]))]
    return table


def combined_action_specimens(materials: Materials) -> Table:
    """From Table 4.5 of the CA-STM thesis: two beams of McMullen & Warwaruk and T-3 of Lampert & Thürlimann."""
    beams = Beam.rectangle(
        [150, 150, 500],
        [300, 300, 500],
        wall=[45, 45, 80],
        fc=[34, 34, 26],
        fyl=[360, 360, 390],
        fyt=[360, 360, 390],
        top_area=[157, 567, 603],
        bottom_area=[567, 567, 2211],
        stirrup_area=78.5,
        spacing=[83, 83, 100],
    )
    per_metre = SYSTEMS["si"]["twist"].size
    table = [Series("id", texts(["MW1", "MW2", "T-3"]))]
    for name, torques, twists in (
        ("test", (13.2, 18.2, 106), (2.76, 3.31, 2.30)),
        ("printed", (15.4, 19.9, 96), (3.86, 3.55, 2.33)),
    ):
        table += [
            Series(f"T_{name}", 1e6 * np.array(torques), "moment"),
            Series(f"twist_{name}", per_metre * np.array(twists), "twist"),
        ]
    for layout in "bars", "thesis":
        result = strength(beams, "ca-stm", materials=materials, steel_layout=layout)
        table += [
            Series(f"T_{layout}_layout", result.torque, "moment"),
            Series(f"twist_{layout}_layout", result.details["twist"], "twist"),
        ]
    return table

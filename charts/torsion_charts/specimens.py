"""Beams for the worked examples."""

from torsion_solver import Beam

# Hsu's (1968) beam B1, as Leu & Lee (2000) list it, with the details from Ju et al. (2020).
B1 = Beam.rectangle(
    254,
    381,
    fc=27.58,
    fyl=313.71,
    fyt=341.29,
    longitudinal_area=506.7,
    stirrup_area=71.26,
    spacing=152.4,
    cover=14.05,
    bar_diameter=13,
    stirrup_diameter=10,
    bar_spacing=212.9,
)
B1_TEST = 22.26  # kN·m

WORKED_SECTION = Beam.rectangle(
    300, 500, fc=30, fyl=400, fyt=400, longitudinal_area=2000, stirrup_area=78.5, spacing=100, cover=30, bar_diameter=20
)

COVERED_SECTION = Beam.rectangle(
    400, 600, fc=45, fyl=420, fyt=420, longitudinal_area=2000, stirrup_area=113, spacing=125, cover=40
)

# The section whose aids are drawn if no other is given.
AID_SECTION = Beam.rectangle(400, 600, fc=30, fyl=420, fyt=420, cover=25)

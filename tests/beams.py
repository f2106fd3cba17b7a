"""Beams that several tests use."""

from importlib.resources import files

import pandas as pd

from torsion_solver import Beam


def rectangle(b, h, fc, fyl, fyt, al, at, s, **more):
    return Beam.rectangle(b, h, fc=fc, fyl=fyl, fyt=fyt, longitudinal_area=al, stirrup_area=at, spacing=s, **more)


def published(name):
    return pd.read_csv(files("torsion_charts") / "data" / name)


# Hsu's (1968) beam B1, as Leu & Lee (2000) list it.
B1 = rectangle(254, 381, 27.58, 313.71, 341.29, 506.7, 71.26, 152.4)

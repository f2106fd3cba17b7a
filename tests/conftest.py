import io
from dataclasses import dataclass

import pandas as pd
import pytest
from hypothesis import settings

from local import LOOPBACK
from torsion_charts import building
from torsion_charts.cli import main
from torsion_charts.diagrams import catalogue

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")

FEW = ["modes-eta-a"]


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def table(self):
        return pd.read_csv(io.StringIO(self.out), dtype={"id": str}, keep_default_na=False, na_values=[""])


@pytest.fixture
def run(capfd, tmp_path, monkeypatch):
    """Run the command line in a scratch folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Run(status, *capfd.readouterr())

    return run


@pytest.fixture
def few_charts(monkeypatch):
    """The real build, cut down to one chart and its page of the book."""
    entries, plan = catalogue.entries, building.plan_book
    monkeypatch.setattr(catalogue, "entries", lambda s: [own for own in entries(s) if own.names[0] in FEW])
    monkeypatch.setattr(building, "plan_book", lambda own: [page for page in plan(own) if not page.write])


@pytest.fixture(scope="module")
def cluster():
    """A Dask cluster of our own, on loopback."""
    from distributed import LocalCluster

    with LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster:
        yield cluster

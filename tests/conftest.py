import io
from dataclasses import dataclass

import pandas as pd
import pytest
from hypothesis import settings

from torsion_charts.cli import main

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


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

"""What release 0.1.0 stored still opens, whole. Those files are frozen: never write them again."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from torsion_charts import check
from torsion_charts.files.config import read_config

STORED = Path(__file__).parent / "data/release-0.1.0"


@pytest.mark.filterwarnings("error::UserWarning")  # as of a column that is not understood
@pytest.mark.parametrize("name", ["checked.csv", "checked-us.xlsx", "designed.csv", "designed-us.xlsx"])
def test_results(name):
    stored = pd.read_csv(STORED / name) if name.endswith("csv") else pd.read_excel(STORED / name, engine="calamine")
    again = check(STORED / name, stored.model[0], units="us" if "-us" in name else "si")
    assert again[["id", "status"]].values.tolist() == stored[["id", "status"]].values.tolist()
    numbers = stored.select_dtypes("number").dropna(axis=1).columns.intersection(again.columns)
    assert len(numbers) >= 13
    assert again[numbers].to_numpy() == approx(stored[numbers].to_numpy(), rel=1e-5)


def test_settings():
    settings = read_config(STORED / "settings.toml").settings
    assert (settings.grades, settings.paper, settings.style, settings.size) == ((400, 500), "letter", "black", "single")
    assert (settings.formats, settings.n) == (("pdf", "svg"), (1, 1.5, 2, 2.5, 3))


def test_a_manifest_is_repeated_in_its_own_folder(run, few_charts, tmp_path):
    shutil.copy(STORED.parent / "manifest-format-1.json", tmp_path / "manifest.json")
    assert run("build", "--config", "manifest.json", "--out", ".", "--jobs", 1).status == 0
    assert (
        read_config(tmp_path / "manifest.json").settings
        == read_config(STORED.parent / "manifest-format-1.json").settings
    )

"""One build, examined from every side."""

import json

import pandas as pd
import pytest
from PIL import Image
from pypdf import PdfReader
from pytest import approx

from torsion_charts.cli import main

QUICK = ["--grades", "420", "--dpi", "100"]
PAPER_CHARTS = "modes-section modes-eta-a modes-eta-n modes-phi-a modes-phi-n balanced-steel strength-contours"
PAPER_CHARTS = [*PAPER_CHARTS.split(), "balanced-torque", "strut-angle"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("build")
    assert main(["build", "--out", str(folder), "--jobs", "2", *QUICK]) == 0
    return folder


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("name", PAPER_CHARTS)
def test_each_chart_has_its_picture_and_numbers(built, name):
    with Image.open(built / f"charts/{name}.png") as picture:
        assert picture.width == int(190 / 25.4 * 100)
        assert picture.convert("L").getextrema()[0] < 50
    assert (built / f"charts/{name}.pdf").read_bytes().startswith(b"%PDF")
    numbers = pd.read_csv(built / f"charts/{name}.csv")
    assert len(numbers) > 100
    assert numbers.iloc[:, 2:].notna().all(axis=None)


def test_strength_table(built):
    table = pd.read_csv(built / "tables/strength.csv")
    assert list(table) == ["a", "n", "phi_l", "phi_t", "phi_s", "alpha_deg", "mode"]
    assert len(table) == 6 * 5 * 60 * 60
    rows = table.set_index(["a", "n", "phi_l", "phi_t"])
    assert rows.loc[0.4, 1.5, 0.6, 0.5].tolist() == [0.615019, 43.410, "I"]
    assert rows.loc[0.6, 1.5, 0.3, 1.5].tolist() == [0.546427, 60.470, "III"]


def test_balanced_table(built):
    table = pd.read_csv(built / "tables/balanced.csv")
    assert list(table) == ["fy_MPa", "a", "n", "eta_lb", "eta_tb", "m_xub"]
    row = table.set_index(["fy_MPa", "n"]).loc[420, 1.5]
    assert row.tolist() == approx([0.6, 0.121720, 0.147753, 0.196591], abs=5e-7)


def test_manifest_lists_what_was_written(built):
    manifest = json.loads((built / "manifest.json").read_text())
    assert {*manifest["files"], "manifest.json"} == set(contents(built))
    assert manifest["format_version"] == 1
    assert manifest["settings"]["grades"] == [420]


def test_the_manifest_rebuilds_the_same_bytes_with_one_worker(built, run, tmp_path):
    result = run("build", "--config", built / "manifest.json", "--jobs", 1)
    assert (result.status, result.out, result.err.count("\n")) == (0, "", 1)
    first, second = contents(built), contents(tmp_path / "output")
    assert [name for name in first if first[name] != second[name]] == []


def test_the_book(built):
    book = PdfReader(built / "chart-book.pdf")
    marks = [mark for entry in book.outline if isinstance(entry, list) for mark in entry]
    assert len(marks) == len(book.pages) - 1
    contents = "".join(book.pages[0].extract_text().split())
    for mark in marks:
        index, title = book.get_destination_page_number(mark), "".join(mark.title.split())
        page, text = book.pages[index], "".join(book.pages[index].extract_text().split())
        assert (page.mediabox.width, page.mediabox.height) == approx((595.28, 841.89), abs=0.01)
        assert title in text
        assert f"{index + 1}{title}" in contents
        assert not page.images
    assert "22.27kN" in "".join(book.pages[2].extract_text().split())  # B1 is 22.266 kN·m

import json
from dataclasses import asdict
from pathlib import Path

import pytest

from torsion_charts.files.config import read_config
from torsion_charts.settings import DEFAULTS, updated


def test_default_table_grid():
    assert DEFAULTS.phi_l == DEFAULTS.phi_t == tuple(k / 20 for k in range(1, 61))
    assert DEFAULTS.a == (0.3, 0.4, 0.5, 0.6, 0.7, 0.8)


def test_lists_and_ranges():
    settings = updated(DEFAULTS, {"n": "3, 1:2:0.5,1", "fit-fy": "300-500", "section": "300 × 500", "style": "Color"})
    assert (settings.n, settings.fit_fy, settings.section, settings.style) == (
        (1, 1.5, 2, 3),
        (300, 500),
        (300, 500),
        "colour",
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_config_as_editors_save_it(tmp_path, encoding):
    path = tmp_path / "settings.toml"
    path.write_bytes('# Träger\r\ngrades = [400, 460]\r\nsoftening = "belarbi-hsu"\r\n'.encode(encoding))
    settings = read_config(path).settings
    assert (settings.grades, settings.materials.softening) == ((400, 460), "belarbi-hsu")


@pytest.mark.parametrize(
    ("options", "config", "message"),
    [
        (["--grades", "42"], "", "--grades must be 1 to 20 numbers from 150 to 1000"),
        (["--dpi", "nan"], "", "--dpi must be a whole number from 50 to 1200"),
        (["--phi-l", "0:3:0"], "", "--phi-l must be"),
        (["--formats", "png,bmp"], "", "one of png, pdf, svg, eps, tiff"),
        (["--crushing-strain", "0.005"], "", "twice the peak strain"),
        (["--jobs", "0"], "", "--jobs"),
        (["--colour"], "", "--colour"),
        ([], "grade = 400", "unknown key 'grade'; the keys are grades,"),
        ([], "dpi = true", "dpi must be a whole number"),
        ([], "fit_fy = [420, 280]", "fit_fy must be a rising range"),
        ([], "grades = [", "cannot be read as settings"),
        ([], '{"package": "torsion-charts", "format_version": 99}', "newer torsion-charts"),
    ],
)
def test_a_bad_setting_gets_one_line_and_writes_nothing(run, tmp_path, options, config, message):
    (tmp_path / "settings.toml").write_text(config)
    result = run("build", "--config", "settings.toml", *options)
    assert result.status == 2
    assert message in result.err
    assert result.err.count("\n") == 1
    assert not (tmp_path / "output").exists()


def test_a_manifest_of_format_1_opens_whole():
    """The file is frozen: never regenerate it."""
    path = Path(__file__).parent.parent / "data" / "manifest-format-1.json"
    stored, read = json.loads(path.read_text())["settings"], json.loads(json.dumps(asdict(read_config(path).settings)))
    assert {key: read[key] for key in stored} == stored
    assert stored["grades"] == [400, 500]


@pytest.mark.parametrize(
    ("given", "grades"), [("60ksi", (414,)), ("40,60 ksi", (276, 414)), (["60000 psi", "500MPa"], (414, 500))]
)
def test_stresses_with_units(given, grades):
    assert updated(DEFAULTS, {"grades": given}).grades == grades


def test_a_stress_without_its_unit_names_the_one_expected(run):
    assert "MPa" in run("table", "--fy", 60).err

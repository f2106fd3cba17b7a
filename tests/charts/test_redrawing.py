"""build --only."""

import hashlib
import json
import shutil
from pathlib import Path

import pytest
from PIL import Image

SMALL = ["--dpi", 50, "--phi-l", "0.5,1", "--phi-t", "0.5,1", "--a", 0.6, "--n", 2, "--jobs", 1]


def contents(folder="output"):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


def true_manifest():
    files, manifest = contents(), json.loads(Path("output/manifest.json").read_text())
    del files["manifest.json"]
    assert manifest["files"] == sorted(files)
    assert manifest["sha256"] == {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    return manifest


def test_it_takes_the_settings_of_the_folder(run, few_charts):
    run("build", *SMALL, "--softening", "1/(1 + 150*er)")
    before = contents()
    Path("output/charts/modes-eta-a.png").unlink()
    assert run("build", "--only", "modes-eta-a").status == 0
    assert contents() == before


def test_other_settings_are_noted_and_repeated(run, few_charts):
    run("build", *SMALL)
    before = contents()
    assert (
        "charts/modes-eta-a.pdf" in run("build", "--only", "modes-eta-a", "--size", "slide", "--formats", "png,svg").err
    )
    after, manifest = contents(), true_manifest()
    changed = {name for name in after if after[name] != before.get(name)}
    assert changed == {"manifest.json", "charts/modes-eta-a.png", "charts/modes-eta-a.svg"}
    assert (manifest["settings"]["size"], manifest["redrawn"][0]["settings"]["size"]) == ("double", "slide")
    run("build", "--config", "output/manifest.json", "--out", "again", "--jobs", 1)
    assert contents("again") == after
    run("build", "--only", "modes-eta-a")
    assert true_manifest()["redrawn"][0]["files"] == ["charts/modes-eta-a.svg"]


def test_into_an_empty_folder_and_by_pattern(run):
    assert run("build", "--only", "sheet-460-*", "--grades", 460, "--size", "slide", "--dpi", 72).status == 0
    assert len(true_manifest()["files"]) == 6
    assert Image.open("output/charts/sheet-460-full.png").size == (960, 540)


def test_a_folder_of_the_first_release(run):
    Path("output").mkdir()
    shutil.copy(Path(__file__).parents[1] / "data/manifest-format-1.json", "output/manifest.json")
    assert run("build", "--only", "correction-cover", "--dpi", 50).status == 0
    assert true_manifest()["package_version"] == "0.1.0"


def test_an_edited_chart_is_kept(run):
    run("build", "--only", "correction-*", "--dpi", 50)
    for name in "cover", "concrete":
        Path(f"output/charts/correction-{name}.csv").write_text("mine")
    run("build", "--only", "correction-cover")
    run("build", "--only", "correction-concrete")
    assert [data for name, data in contents().items() if "edited" in name] == [b"mine", b"mine"]


@pytest.mark.parametrize(
    ("name", "words"), [("sheet-460-full", "give --grades"), ("nine", "strut-angle"), (",", "name")]
)
def test_unknown_names(run, name, words):
    result = run("build", "--only", name)
    assert (result.status, words in result.err, Path("output").exists()) == (2, True, False)

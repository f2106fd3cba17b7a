"""explorer.html in a real browser, opened from disk."""

import io
import os
import re
import shutil
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

from torsion_charts import check
from torsion_charts.explorer.page import explorer_page
from torsion_solver import Materials, solve_normalised

LINK = "b=300&h=500&fc=30&fyl=420&fyt=420&Al=804&At=78.5&s=150"  # 51.68 kN·m, mode I
QUIET = "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
PAPER = Materials()
OTHER = Materials(softening="0.25 + 0.7*exp(-(60*er)^1.5)", crushing_strain=0.003, steel_modulus=190_000)
OUTPUTS = {"Tn": "Tn_kNm", "Tn_calibrated": "Tn_calibrated_kNm", "alpha": "alpha_deg", "td": "td_mm"}


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not program:
        stop = pytest.fail if os.environ.get("TORSION_CHARTS_NEEDS_BROWSER") else pytest.skip
        stop("the explorer was not tested, since Chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[f"--{flag}" for flag in QUIET.split()])


@pytest.fixture(scope="module")
def pages():
    return {materials: explorer_page(materials) for materials in (PAPER, OTHER)}


@pytest.fixture
def opened(browser, pages, tmp_path):
    """Every test also finds that there was no error, and no request for another file."""
    context, path, faults = browser.new_context(viewport={"width": 1366, "height": 900}), tmp_path / "explorer.html", []

    def opened(address=LINK, materials=PAPER, mark="#"):
        path.write_text(pages[materials], "utf-8")
        page = context.new_page()
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("request", lambda own: own.url.startswith((path.as_uri(), "blob:")) or faults.append(own.url))
        page.goto(f"{path.as_uri()}{mark}{address}")
        return page

    yield opened
    context.close()
    assert faults == []


def value(page, name):
    return float(page.get_attribute(f"#{name}", "data-value"))


def indices(page):
    return [float(own) for own in page.inner_text("#indices").split(",")]


def on_screen(page, phi_l, phi_t, extent=1.2):
    box = page.locator("#drawing > rect[stroke]").evaluate("frame => frame.getBoundingClientRect().toJSON()")
    return box["x"] + box["width"] * phi_l / extent, box["y"] + box["height"] * (1 - phi_t / extent)


def test_it_is_small_and_whole(pages):
    assert len(pages[OTHER].encode()) < 300_000
    assert not re.search(r"\bsrc=|@import|innerHTML|href=\"(?!data:)", pages[OTHER])


@pytest.mark.parametrize("materials", [PAPER, OTHER])
def test_seeded_beams_agree_with_check(opened, materials):
    random, count = np.random.default_rng(16), 200
    b, s = random.uniform(200, 800, count), random.uniform(60, 330, count)
    h, steel = b * random.uniform(0.5, 4, count), 0.002 * 25 ** random.random((2, count))
    beams = {"b": b, "h": h, "fc": random.uniform(12, 120, count), "s": s, "Al": steel[0] * b * h}
    beams |= dict(zip(("fyl", "fyt"), random.uniform(240, 700, (2, count)), strict=True))
    beams |= {
        "At": np.minimum(steel[1] * b * h * s / (2 * (b + h)), 1900),
        "T": b * b * h * random.uniform(0, 2e-6, count),
    }
    beams = pd.DataFrame(beams | {"cover": np.where(b > 700, np.nan, random.uniform(10, 33, count))}).clip(lower=6)
    expected = check(beams, materials=materials)
    links = ["&".join(f"{key}={own!r}" for key, own in row.items() if own == own) for row in beams.to_dict("records")]
    found = opened(materials=materials).evaluate(
        """async (links) => {
            const results = [];
            for (const link of links) {
                location.hash = link;
                await new Promise((done) => addEventListener("hashchange", done, { once: true }));
                const outputs = [...document.querySelectorAll("output")].map((own) => [own.id, +own.dataset.value]);
                const codes = [...document.querySelectorAll("#findings li")].map((own) => own.dataset.code);
                const texts = { numeral: document.getElementById("mode").textContent.split(" ")[0] };
                results.push({ ...Object.fromEntries(outputs), ...texts, codes, status: byId("status").textContent });
            }
            return results;
        }""",
        links,
    )
    found = pd.DataFrame(found)
    for name, column in (OUTPUTS | {"utilisation": "utilisation"}).items():
        assert (found[name] / (1e6 if "Tn" in name else 1)).tolist() == approx(expected[column].tolist(), rel=1e-6)
    assert (found.numeral.tolist(), len(set(found.numeral))) == (expected["mode"].tolist(), 4)
    assert list(map(set, found.codes)) == [set(own.split()) for own in expected.findings]
    statuses = {"Too": "too weak", "Not": "not verified", "Within": "ok"}
    assert [statuses[own.split()[0]] for own in found.status] == expected.status.tolist()


@pytest.mark.parametrize("materials", [PAPER, OTHER])
def test_sliders_redraw_true_lines_and_leave_the_beam(opened, materials):
    page = opened(materials=materials)
    before = value(page, "Tn")
    page.get_by_label("Grade of the lines").fill("550")
    page.locator("#ratio").fill("3")
    x, y, side = (float(page.get_attribute("#frame rect", name)) for name in ("x", "y", "width"))
    lines = page.locator("[data-line*='=']").evaluate_all(
        "all => all.map((own) => [own.dataset.line, own.getAttribute('d')])"
    )
    assert len(lines) > 40
    for name, path in lines:
        points = np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", path), float)
        points = (np.vstack([points, (points[1:] + points[:-1]) / 2]) - [x, y + side]) * [1.2, -1.2] / side
        points = points[(points.max(axis=1) < 1.2) & (points.min(axis=1) > 0.05)]
        solved, (quantity, level) = solve_normalised(*points.T, 550 / materials.fy_per_a, 3, materials), name.split("=")
        drawn, within = (solved.phi_s, 0.002) if quantity == "phi_s" else (solved.alpha_deg, 0.05)
        assert drawn == approx(float(level), abs=within)
    assert (value(page, "Tn"), "not those of the beam" in page.text_content("#chart")) == (before, True)
    assert opened(page.url.partition("#")[2], materials).inner_text("#grade-value") == "550 MPa"
    page.get_by_role("button", name="Back to the beam").click()
    assert page.inner_text("#grade-value") == "420 MPa"


def test_typing_and_links(opened):
    page = opened()
    assert (page.inner_text("#Tn"), page.inner_text("#mode").split()[0]) == ("51.68 kN·m", "I")
    for label, text in ("All bars", "6T20"), ("One leg", "#4"), ("Clear cover", "32,5"), ("Factored torque", "-30"):
        page.get_by_label(label).fill(text)
    beam = {"section": "300x500", "fc": 30, "fy": 420, "bars": "6T20", "stirrups": "#4@150mm", "cover": 32.5}
    assert value(page, "Tn_calibrated") / 1e6 == approx(check(beam).Tn_calibrated_kNm[0], rel=1e-6)
    again = opened(page.url.partition("#")[2])
    assert (again.inner_text("#results"), again.input_value("#field-Al")) == (page.inner_text("#results"), "6T20")


def test_units(opened):
    page = opened()
    before = value(page, "Tn")
    page.get_by_label("Units", exact=True).select_option("us")
    assert (page.input_value("#field-b"), page.inner_text("#Tn-us"), value(page, "Tn")) == (
        "11.811",
        "38.11 kip·ft",
        before,
    )
    typed = {"b": 12, "h": 24, "fc": 4000, "fyl": 60000, "fyt": 60000, "Al": 2.4, "At": 0.2, "s": 6, "T": 30}
    for name, number in typed.items():
        page.fill(f"#field-{name}", str(number))
    assert value(page, "utilisation") == approx(check(typed, units="us").utilisation[0], rel=1e-6)
    assert ("b=304.8" in page.url, opened(page.url.partition("#")[2]).input_value("#field-fc")) == (True, "4000")


def test_dragging_keys_and_hovering(opened):
    page = opened()
    page.mouse.move(*on_screen(page, *indices(page)[:2]))
    page.mouse.down()
    page.mouse.move(*on_screen(page, 1.1, 0.3), steps=4)
    page.mouse.up()
    assert (indices(page)[:2], page.inner_text("#mode").split()[0]) == (approx([1.1, 0.3], abs=0.005), "II")
    moved = {"section": "300x500", "fc": 30, "fy": 420, "s": 150} | {
        k: page.input_value(f"#field-{k}") for k in ("Al", "At")
    }
    assert value(page, "Tn") / 1e6 == approx(check(moved).Tn_kNm[0], rel=1e-6)
    assert f"Al={moved['Al']}" in page.url
    start = indices(page)
    page.focus("#point")
    for key in "ArrowUp", "Shift+ArrowUp", "ArrowLeft":
        page.keyboard.press(key)
    assert indices(page)[:2] == approx([start[0] - 0.01, start[1] + 0.11], abs=0.0015)
    page.mouse.move(*on_screen(page, 0.6, 0.9))
    phi_s, alpha = map(float, re.search(r"φs = ([\d.]+), α = ([\d.]+)", page.inner_text("#reading")).groups())
    solved = solve_normalised(0.6, 0.9, 0.6, 5 / 3)
    assert (phi_s, alpha) == (approx(solved.phi_s, abs=0.003), approx(solved.alpha_deg, abs=0.2))


def test_bad_input_gives_a_message_and_no_number(opened):
    page = opened()
    for name, text in (
        *(("b", own) for own in ("", "abc", "-300", "0x120", "1e999", "1,200", "12")),
        *(("Al", own) for own in ("0", "3T20", "5T16", "2T16+2T20", "100000", "4#10")),
        *(("At", own) for own in ("#10", "#6", "T10@150")),
        ("cover", "120"),
        ("T", "much"),
        ("factor", "1.5"),
    ):
        sound = page.input_value(f"#field-{name}")
        page.fill(f"#field-{name}", text)
        assert page.inner_text(f"#error-{name}"), text
        assert not re.search(r"\d", page.inner_text("#results") + page.inner_text("#steel"))
        assert page.is_hidden("#point")
        page.fill(f"#field-{name}", sound)
    assert page.inner_text("#Tn") == "51.68 kN·m"
    assert opened("b=300&h=500").inner_text("#error-fc") == "Give a value."


def test_the_address_is_only_text(opened):
    markup = "<img src=x onerror=alert(1)>"
    page = opened(f"{LINK}&T=5&{markup}=1&units={markup}&grade={markup}&__proto__=1&wall=50")
    assert ("Not verified" in page.inner_text("#status"), "wall=50" in page.inner_text("#status")) == (True, True)
    other = opened(LINK.replace("804", markup) + "&cover=%E0%A4%A")
    assert (other.input_value("#field-Al"), page.locator("img").count(), other.locator("img").count()) == (markup, 0, 0)


def test_the_sketch_the_tests_and_the_saved_chart(opened):
    page = opened()
    assert float(page.get_attribute("#core", "x")) == value(page, "td")
    page.get_by_label("Published tests").check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as SVG").click()
    saved = ElementTree.parse(download.value.path()).getroot()
    assert len(saved.find(".//*[@id='test-marks']")) == 169
    assert "building-code" in "".join(saved.itertext())


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_it_prints_on_one_sheet(opened, paper):
    many_cautions = "b=200&h=1800&fc=115&fyl=700&fyt=240&Al=100&At=10&s=400&cover=60&T=500&tests=1&grade=500&n=2"
    assert len(PdfReader(io.BytesIO(opened(many_cautions, OTHER).pdf(format=paper))).pages) == 1


@pytest.mark.parametrize("width", [320, 390, 800, 1366])
def test_it_fits_and_is_labelled(opened, width):
    page = opened(f"{LINK}&tests=1&grade=600&n=2", OTHER)
    page.set_viewport_size({"width": width, "height": 800})
    page.wait_for_function("byId('chart').viewBox.baseVal.width === byId('sheet').clientWidth")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator("input, select").evaluate_all("all => all.every((own) => own.labels.length)")
    frame = page.locator("#chart").bounding_box()
    boxes = page.locator("#chart text:not(.halo)").evaluate_all(
        "all => all.map((own) => own.getBoundingClientRect().toJSON())"
    )
    for k, own in enumerate(boxes):
        assert frame["x"] - 1 <= own["left"] <= own["right"] <= frame["x"] + frame["width"] + 1
        for other in boxes[:k]:
            across = min(own["right"], other["right"]) - max(own["left"], other["left"])
            assert min(across, min(own["bottom"], other["bottom"]) - max(own["top"], other["top"]) - 3) <= 0


@pytest.mark.parametrize(
    "more", ["bars=4T10", "stirrup=T10@300", "fy=280", "Al=2000&Al=804", "M=50", "units=imperial", "grade=600"]
)
def test_a_link_that_says_two_things_is_not_passed(opened, more):
    assert re.match(r"Not verified. The link holds", opened(f"{LINK}&T=20&{more}").inner_text("#status"))
    assert "The link holds" in opened(f"{LINK}&T=90&{more}").inner_text("#status")


def test_the_reason_comes_first_and_the_suggested_steel_passes(opened):
    page = opened(LINK.replace("s=150", "s=400") + "&T=20&cover=40")
    assert page.get_attribute("#findings li", "data-code") == "stirrups-miss-cracks"
    bars, stirrups = re.search(r"(\w+) with (\S+)", page.inner_text("#steel")).groups()
    beam = {"section": "300x500", "fc": 30, "fy": 420, "cover": 40, "T": 20, "bars": bars, "stirrups": stirrups}
    assert check(beam).status[0] == "ok"


def test_other_units_give_a_field_in_error_another_try(opened):
    page = opened()
    page.fill("#field-b", "12")
    page.select_option("#units", "us")
    assert (page.inner_text("#error-b"), "b=304.8" in page.url) == ("", True)
    assert "always in SI" in opened(LINK.replace("300", "12") + "&units=us").inner_text("#error-b")


def test_a_us_beam_typed_before_the_switch_keeps_its_torque(opened):
    page = opened()
    beam = {"b": 12, "h": 20, "cover": 1.5, "fc": 4000, "fyl": 60000, "fyt": 60000, "s": 6, "T": 30}
    for name, text in (beam | {"Al": "6#5", "At": "#4"}).items():
        page.fill(f"#field-{name}", str(text))
    page.select_option("#units", "us")
    assert (page.input_value("#field-T"), "kN·m or kip·ft" in page.inner_text("#error-T")) == ("30", True)
    assert page.inner_text("#status").startswith("No result")
    page.fill("#field-T", "30.0")
    checked = check(beam | {"bars": "6#5", "stirrups": "#4@6"}, "stm-calibrated", units="us")
    assert value(page, "utilisation_calibrated") == approx(checked.utilisation[0], rel=1e-6)


@pytest.mark.parametrize(("name", "text", "reloaded"), [("fyl", "60", False), ("b", "", False), ("b", "12", True)])
def test_a_torque_is_not_converted_beside_a_field_in_error(opened, name, text, reloaded):
    page = opened()
    page.fill(f"#field-{name}", text)
    page.fill("#field-T", "30")
    if reloaded:
        page.reload()
    page.select_option("#units", "us")
    assert (page.input_value("#field-T"), "kN·m or kip·ft" in page.inner_text("#error-T")) == ("30", True)
    assert not re.search("MPa|mm", page.inner_text(f"#error-{name}"))


def test_a_link_in_us_numbers_has_its_torque_queried(opened):
    page = opened("b=12&h=24&cover=1.5&fc=4000&fy=60000&bars=6%236&stirrup=%234&s=6&T=45&units=us")
    assert (page.input_value("#field-T"), "kN·m or kip·ft" in page.inner_text("#error-T")) == ("45", True)


def test_no_cover_is_said_and_saved_cautions_stand_apart(opened):
    assert "no allowance for cover" in opened(f"{LINK}&T=20&cover=0").inner_text("#status")
    page = opened(f"{LINK}&T=35&cover=30")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as SVG").click()
    starts = [text for text in ElementTree.parse(download.value.path()).getroot().itertext() if text.startswith("•")]
    assert len(starts) == page.locator("#findings li").count() == 2


def test_the_limits_that_it_states_are_taken(opened):
    page = opened(f"{LINK}&units=us")
    for name in "fc", "fyl", "b", "cover":
        page.fill(f"#field-{name}", "1e9")
        for limit in re.findall(r"[\d.]+\b", page.inner_text(f"#error-{name}")):
            page.fill(f"#field-{name}", limit)
            assert not page.inner_text(f"#error-{name}").startswith("Give")


def test_a_beam_after_a_question_mark_is_read(opened):
    page = opened(f"{LINK}&T=60", mark="?")
    assert page.inner_text("#status").startswith("Too weak")
    page.fill("#field-T", "20")
    page.reload()
    assert (page.input_value("#field-T"), page.inner_text("#status").split()[0]) == ("20", "Within")
    assert opened(f"from=mail#{LINK}&T=20", mark="?").inner_text("#status").startswith("Within")


def test_a_saved_chart_says_why_it_is_not_verified(opened):
    page = opened(LINK.replace("s=150", "s=400") + "&T=10&wall=90")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as SVG").click()
    saved = " ".join(" ".join(ElementTree.parse(download.value.path()).getroot().itertext()).split())
    assert (page.locator("#findings li").first.text_content() in saved, "wall=90" in saved) == (True, True)


def test_a_finger_drags_the_point(opened):
    page = opened()
    page.set_viewport_size({"width": 390, "height": 800})
    touch = page.context.new_cdp_session(page)
    touch.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    page.wait_for_function("byId('chart').viewBox.baseVal.width < 400")
    page.locator("#chart").scroll_into_view_if_needed()
    (x, y), end = on_screen(page, *indices(page)[:2]), on_screen(page, 0.5, 0.9)
    for kind, share in ("touchStart", 0), *(("touchMove", k / 6) for k in range(1, 7)):
        place = {"x": x + share * (end[0] - x), "y": y + share * (end[1] - y)}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [place]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert indices(page)[:2] == approx([0.5, 0.9], abs=0.01)

"""The real file, recalculated by formualizer with its inputs changed."""

import io

import formualizer
import numpy as np
import openpyxl
import pytest
from openpyxl.formula.translate import Translator
from pytest import approx
from python_calamine import CalamineWorkbook

from beams import rectangle
from torsion_charts import check
from torsion_charts.settings import DEFAULTS, updated
from torsion_charts.tables.workbook import lookup_workbook
from torsion_solver import Materials, balanced_point, mode_names, solve_beam, solve_normalised, strength

pytestmark = pytest.mark.filterwarnings("ignore:Print area")  # openpyxl cannot hold one of whole columns

NAMES = ["b_mm", "h_mm", "fc_MPa", "fyl_MPa", "fyt_MPa", "Al_mm2", "At_mm2", "s_mm"]
S1 = dict(zip(NAMES, [300, 500, 30, 420, 420, 804, 78.5, 150], strict=True))  # 51.68 kN·m, mode I
SMALL = {"phi_l": "0.1:1:0.1", "phi_t": "0.2:1.4:0.1", "a": "0.6", "n": "1.5,2"}


class Calculator:
    def __init__(self, content):
        self.content, self.book = content, formualizer.Workbook.from_bytes(content)
        names = openpyxl.load_workbook(io.BytesIO(content), read_only=True).defined_names
        self.cells = {}
        for name, definition in names.items():
            sheet, cell = next(definition.destinations)
            if ":" not in cell:
                self.cells[name] = (sheet, *openpyxl.utils.coordinate_to_tuple(cell.replace("$", "")))

    def __call__(self, inputs, *outputs):
        for name, value in inputs.items():
            self.book.set_value(*self.cells[name], value)
        self.book.evaluate_all()
        return [self.book.get_value(*self.cells[name]) for name in outputs]


@pytest.fixture(scope="module")
def calculator():
    return Calculator(lookup_workbook(DEFAULTS))


def test_agrees_with_the_solver(calculator):
    random = np.random.default_rng(4)
    points = np.column_stack([0.2 * 15 ** random.random((1500, 2)), random.uniform([240, 1], [550, 4], (1500, 2))])
    corners = [(x, y, fy, n) for x in (0.2, 3) for y in (0.2, 3) for fy in (240, 550) for n in (1, 4)]
    modes = set()
    for phi_l, phi_t, fy, n in [*points.tolist(), *corners]:
        point, area, perimeter = balanced_point(fy / 700, n), 300 * 300 * n, 600 * (1 + n)
        steel = phi_l * point.eta_lb * area * 30 / fy, phi_t * point.eta_tb * area * 30 * 150 / (perimeter * fy)
        values = [300, 300 * n, 30, fy, fy, *map(float, steel), 150]
        torque, angle, mode = calculator(dict(zip(NAMES, values, strict=True)), "Tn_kNm", "strut_angle", "failure_mode")
        exact = solve_beam(rectangle(*values))
        assert -0.007 <= torque * 1e6 / exact.torque - 1 <= 0.001
        assert angle == approx(exact.strut_angle, abs=0.3)
        near = np.array([-0.02, 0, 0.02])
        assert mode in mode_names(solve_normalised(phi_l + near[:, None], phi_t + near, fy / 700, n).mode)
        modes.add(mode)
    assert modes == {"I", "II", "III", "IV"}


def test_each_steel_has_its_own_yield_strength(calculator):
    beam = dict(zip(NAMES, [400, 600, 35, 500, 280, 2513, 113.1, 100], strict=True))
    assert calculator(beam, "Tn_kNm") == approx([142.95], rel=0.03)


def test_us_column(calculator):
    beam = {
        "b_in": 12,
        "h_in": 24,
        "fc_psi": 4000,
        "fyl_psi": 6e4,
        "fyt_psi": 6e4,
        "Al_in2": 2.64,
        "At_in2": 0.2,
        "s_in": 8,
    }
    torque, mode = calculator(beam, "Tn_kipft", "failure_mode_US")
    assert (torque * 1.355818, mode) == (approx(83.57, rel=0.007), "II")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Al_mm2": 9000}, "Off the table: φL"),
        ({"At_mm2": 5}, "Off the table: φt"),
        ({"fyl_MPa": 600, "fyt_MPa": 600}, "Off the table: a (fy)"),
        ({"h_mm": 1300}, "Off the table: n"),
        ({"fc_MPa": 4000}, "Check the units"),
        ({"s_mm": 0}, "Check the units"),
        ({"b_mm": "wide"}, "Needs 8 numbers"),
    ],
)
def test_never_extrapolates(calculator, change, message):
    assert calculator(S1 | change, "Tn_kNm", "failure_mode") == [message, message]


@pytest.mark.parametrize(
    ("torque", "spacing", "status"),
    [
        (38, 150, "ok"),
        (-39, 150, "too weak"),
        (0, 150, "no torque"),
        (10, 210, "not verified"),
        ("x", 150, "T is not a number"),
    ],
)
def test_the_status_has_a_torque_behind_it(calculator, torque, spacing, status):
    found, utilisation = calculator(S1 | {"cover_mm": 15, "T_kNm": torque, "s_mm": spacing}, "status", "utilisation")
    assert found == status
    if torque in (38, -39):
        assert utilisation == approx(abs(torque) / (0.75 * 51.68), rel=0.007)


def test_the_calibrated_strength_agrees_with_the_solver(calculator):
    random, errors = np.random.default_rng(5), []
    for b, n, fc, cover, bars, stirrups in random.uniform(
        [250, 1, 20, 15, 0.004, 0.1], [700, 3, 80, 55, 0.015, 0.3], (150, 6)
    ).tolist():
        values = [b, b * n, fc, 420, 420, bars * b * b * n, stirrups * b, 120]
        (read,) = calculator(dict(zip(NAMES, values, strict=True)) | {"cover_mm": cover}, "Tn_calibrated_kNm")
        errors.append(read * 1e6 / strength(rectangle(*values, cover=cover), "stm-calibrated").torque - 1)
    assert -0.007 <= np.percentile(errors, 5) <= max(errors) <= 0.001  # a few lie beyond the tables, and read lower


def test_cover_enters_the_status(calculator):
    found = [calculator(S1 | {"T_kNm": 35, "cover_mm": cover}, "status", "Tn_kNm") for cover in (40, None, "thick", 4)]
    assert [status for status, _ in found] == ["not verified", "ok", "Check the cover", "Check the cover"]
    assert found[0][1] == found[1][1]
    us = {"b_in": 16, "h_in": 24, "fc_psi": 7000, "Al_in2": 3.5, "At_in2": 0.2, "s_in": 5, "cover_in": 1.5}
    exact = check(us | {"fy_psi": 6e4}, "stm-calibrated", units="us").Tn_kipft[0]
    assert calculator(us, "Tn_calibrated_kipft") == [approx(exact, rel=0.007)]
    calculator({"cover_mm": 40})


def test_no_torque_is_no_pass(calculator):
    assert calculator(S1 | {"T_kNm": None}, "status", "utilisation") == ["no load", ""]
    assert calculator(S1 | {"T_kNm": 10, "Al_mm2": 9000}, "status") == ["Off the table: φL"]


def test_stored_values_are_the_recalculated_ones(calculator):
    fresh = formualizer.Workbook.from_bytes(calculator.content)
    fresh.evaluate_all()
    stored = CalamineWorkbook.from_filelike(io.BytesIO(calculator.content))
    for name in "Calculator", "Schedule SI", "Schedule US":
        numbers = 0
        for row, cells in enumerate(stored.get_sheet_by_name(name).to_python(skip_empty_area=False), start=1):
            for column, value in enumerate(cells, start=1):
                if fresh.get_formula(name, row, column):
                    expected = approx(value, rel=1e-9) if isinstance(value, float) else value
                    assert fresh.get_value(name, row, column) == expected, (name, row, column)
                    numbers += isinstance(value, float)
        assert numbers > 35


def test_a_schedule_row_fills_down(calculator):
    book = formualizer.Workbook.from_bytes(calculator.content)
    sheet = openpyxl.load_workbook(io.BytesIO(calculator.content), read_only=True)["Schedule SI"]
    headings, row = sheet.iter_rows(min_row=5, max_row=6)
    for cell in row[11:]:
        formula = Translator(cell.value, cell.coordinate).translate_formula(row_delta=94)
        book.set_formula("Schedule SI", 100, cell.column, formula)
    for column, value in enumerate([250, 250, 27.5, 420, 420, 1400, 113.1, 100], start=2):
        book.set_value("Schedule SI", 100, column, value)
    book.evaluate_all()
    torque = book.get_value("Schedule SI", 100, [cell.value for cell in headings].index("Tn (kN·m)") + 1)
    assert torque * 1e6 == approx(solve_beam(rectangle(250, 250, 27.5, 420, 420, 1400, 113.1, 100)).torque, rel=0.007)


def test_own_grid_and_materials():
    calculator = Calculator(lookup_workbook(updated(DEFAULTS, SMALL | {"softening": "belarbi-hsu"})))
    exact = solve_beam(rectangle(*S1.values()), Materials(softening="belarbi-hsu"))
    assert calculator(S1, "Tn_kNm", "failure_mode") == [approx(exact.torque / 1e6, rel=0.007), "I"]
    assert calculator({"fyl_MPa": 430}, "Tn_kNm") == ["Off the table: a (fy)"]


def test_layout_and_portable_functions():
    book = openpyxl.load_workbook(io.BytesIO(lookup_workbook(updated(DEFAULTS, SMALL))))
    assert book.sheetnames[0] == "Calculator"
    assert all(sheet.freeze_panes for sheet in book.worksheets[1:-1])
    assert len(book["Calculator"].data_validations.dataValidation) == 22
    formulas = [cell.value for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    tokens = (token for formula in set(formulas) for token in openpyxl.formula.Tokenizer(formula).items)
    used = {token.value[:-1] for token in tokens if token.type == "FUNC" and token.subtype == "OPEN"}
    assert used == {
        "ABS",
        "AND",
        "CONCATENATE",
        "COUNT",
        "COUNTA",
        "IF",
        "INDEX",
        "MATCH",
        "MAX",
        "MIN",
        "OR",
        "ROUND",
        "SQRT",
    }


@pytest.mark.parametrize(
    ("change", "torque"), [({"fyl_MPa": 550}, 30), ({"fyl_MPa": 900, "Al_mm2": 600, "At_mm2": 200}, 50)]
)
def test_unequal_steels_do_not_pass_a_beam_that_is_too_weak(calculator, change, torque):
    beam = S1 | change | {"fyt_MPa": 220, "cover_mm": 15, "T_kNm": torque}
    assert (check(beam).status[0], *calculator(beam, "status")) == ("too weak", "not verified")


@pytest.mark.parametrize(
    "grid", [["--fy", "500"], ["--fy", "60ksi"], ["--fy", "550", "--n", "2,3", "--phi-l", "1:2:0.1"]]
)
def test_a_workbook_opens_on_its_own_table(run, grid):
    assert run("table", *grid, "--out", "t.xlsx").status == 0
    book = openpyxl.load_workbook("t.xlsx", data_only=True)
    shown = [cell for sheet in book.worksheets[:3] for row in sheet.values for cell in row if isinstance(cell, str)]
    assert not [text for text in shown if text.startswith(("Off the table:", "#"))]
    assert "yes" in shown


@pytest.mark.parametrize(
    "law", ["0.2 + 0.8*exp(-(er/0.01)^2)", "min(0.9, 1/(1 + ln(1 + 200*er)))", "1 - tanh(5*er)^0.3"]
)
def test_a_formula_for_softening_is_live(law):
    calculator = Calculator(lookup_workbook(updated(DEFAULTS, SMALL | {"softening": law, "a": "0.6,0.7"})))
    beam = S1 | {"fyl_MPa": 460, "fyt_MPa": 460}
    exact = solve_beam(rectangle(*beam.values()), Materials(softening=law))
    assert calculator(beam, "Tn_kNm") == [approx(exact.torque / 1e6, rel=0.007)]


def test_each_table_prints_one_block():
    book = openpyxl.load_workbook(io.BytesIO(lookup_workbook(updated(DEFAULTS, SMALL | {"a": "0.5,0.6"}))))
    for name in "Strength", "Angle", "Mode", "Thickness":
        rows = book[name][book[name].print_area.partition("!")[2].replace("$", "")]
        assert (len(rows), {(row[0].value, row[1].value) for row in rows}) == (10, {(0.6, 1.5)})

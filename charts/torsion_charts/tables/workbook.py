"""lookup.xlsx: a calculator, the tables behind it, and notes."""

import numpy as np

from torsion_solver import Beam, InputError, SweepResult, chart_position, solve_beam, solve_normalised, sweep
from torsion_solver.beam import torque_scale
from torsion_solver.geometry import shape_factor

from ..assumptions import constants_text
from ..formats.book import MOST_COLUMNS, MOST_ROWS, Book
from ..settings import Settings
from ..units import SYSTEMS
from ..validation.headline import LEFT_OUT, TESTS, UNCORRECTED
from .calculator_sheets import write_calculator, write_schedule
from .grids import grid_points
from .table_sheets import HEAD_ROWS, KEY_COLUMNS, calculator_tables, write_tables

MOST_POINTS = 2_000_000  # four tables of this size stay within Google Sheets' ten million cells
_SAMPLES = 20_000


def check_fits_sheet(settings: Settings) -> None:
    blocks = len(settings.a) * len(settings.n)
    rows = blocks * max(len(settings.phi_l), len(settings.phi_t)) + HEAD_ROWS
    columns, points = len(settings.phi_t) + KEY_COLUMNS, grid_points(settings)
    if rows > MOST_ROWS or columns > MOST_COLUMNS or points > MOST_POINTS:
        raise InputError(
            f"the grid has {points:,} points, in {rows:,} rows and {columns:,} columns; a workbook takes at most "
            f"{MOST_POINTS:,} points, {MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns. Use a coarser grid, or "
            "export CSV with the table command"
        )


def lookup_workbook(settings: Settings) -> bytes:
    check_fits_sheet(settings)
    grid = sweep(settings.phi_l, settings.phi_t, settings.a, settings.n, jobs=1, materials=settings.materials)
    tables = calculator_tables(settings, grid)
    accuracy = f"{_interpolation_error(settings, grid)} {_unequal_steel_error(settings)}"
    book = Book("Torsion lookup tables")
    write_calculator(book, settings, tables, accuracy)
    for system in SYSTEMS:
        write_schedule(book, settings, tables, system)
    write_tables(book, settings, grid, tables)
    _write_notes(book, settings, accuracy)
    return book.finish()


def _interpolation_error(settings: Settings, grid: SweepResult) -> str:
    """Measured for this very grid, which may be the user's own."""
    from scipy.interpolate import RegularGridInterpolator

    axes, random = (grid.phi_l, grid.phi_t, grid.a, grid.n), np.random.default_rng(0)
    floors = [max(axis[0], min(0.2, axis[-1])) for axis in axes[:2]] + [grid.a[0], grid.n[0]]
    points = [random.uniform(low, axis[-1], _SAMPLES) for low, axis in zip(floors, axes, strict=True)]
    exact = solve_normalised(points[0], points[1], points[2], points[3], settings.materials)
    places = np.column_stack([*points[:3], shape_factor(points[3])])
    varied = [axis.size > 1 for axis in axes]
    if not any(varied) or not exact.phi_s.all():
        return "The tables hold too few points to interpolate."
    knots = [axis for axis, used in zip((*axes[:3], shape_factor(grid.n)), varied, strict=True) if used]
    strength, angle = (
        RegularGridInterpolator(knots, table.squeeze(), bounds_error=False, fill_value=None)(places[:, varied])
        for table in (grid.phi_s, grid.alpha_deg)
    )
    error = strength / exact.phi_s - 1
    return (
        f"With equal yield strengths and both indices above {max(floors[:2]):g}, interpolation puts the strength "
        f"within {error.min():+.2%} and {error.max():+.2%} of the solved model, and the angle within "
        f"{np.abs(angle - exact.alpha_deg).max():.2f}°; with less steel it reads lower."
    )


def _unequal_steel_error(settings: Settings) -> str:
    bars, stirrups = np.meshgrid(np.geomspace(300, 7000, 60), np.geomspace(30, 650, 60))
    fyl, fyt = np.array([420, 280])[:, None, None], np.array([280, 420])[:, None, None]
    beams = Beam.rectangle(
        400, 600, fc=30, fyl=fyl, fyt=fyt, longitudinal_area=bars, stirrup_area=stirrups, spacing=120
    )
    at = chart_position(beams, settings.materials)
    read = solve_normalised(at.phi_l, at.phi_t, at.a, at.n, settings.materials).phi_s * at.balanced.m_xub
    error = (read * torque_scale(beams) / solve_beam(beams, settings.materials).torque - 1)[
        np.maximum(at.phi_l, at.phi_t) <= 3
    ]
    return (
        "Unequal yield strengths cost nothing well inside mode I. Elsewhere 420 MPa steel with 280 MPa steel errs "
        f"by a further {error.min():+.1%} to {error.max():+.1%}, and the mode can be wrong near a boundary; "
        "torsion-charts check has no such error."
    )


def _write_notes(book: Book, settings: Settings, accuracy: str) -> None:
    sheet, materials = book.sheet("Notes", "Notes", settings.paper), settings.materials
    extents = ", ".join(
        f"{symbol} {axis[0]:g} to {axis[-1]:g}"
        for symbol, axis in (("φL", settings.phi_l), ("φt", settings.phi_t), ("a", settings.a), ("n", settings.n))
    )
    notes = {
        "Model": "The softened truss model of Leu & Lee (2000), at the crushing strain: pure torsion of a solid "
        "rectangle with symmetric bars and closed stirrups, or of a box whose wall, less the lost cover δ, "
        "is as thick as the shear-flow zone.",
        "Constants": f"Computed with {constants_text(materials)}.",
        "Calibration": "Tn is too high for strong concrete and thick cover. The calibrated strength corrects for both, "
        "by reading the tables again for weaker concrete and a smaller section. Without a cover, it corrects the "
        "concrete alone.",
        "Safety": f"Both are mean strengths. With the paper's constants, {TESTS} tests over Tn have {UNCORRECTED}. "
        f"Over the calibrated strength, with each series left out of its fit, they have {LEFT_OUT}. This is not a "
        "building-code check.",
        "Status": "ok: the applied torque is within the factor times both strengths, and the stirrups are close enough "
        "to form a truss. It holds for pure torsion, with a bar in each corner; where top and bottom differ, count "
        "twice the lighter face. Bending, shear and axial force need steel of their own.",
        "Symbols": "Ac and pc are the area and perimeter of the outline. ηL = Al fyl/(Ac fc), "
        "ηt = At pc fyt/(s Ac fc). φL, φt and φs are ηL, ηt and the strength, each over its balanced value.",
        "Modes": "Before the concrete crushes: I, both steels yield; II, only the stirrups; III, only the "
        "longitudinal bars; IV, neither. Within 0.02 of a boundary the calculator may name either side.",
        "Range": f"{extents}. Beyond these the calculator says so and gives no number.",
        "Interpolation": "Linear in φL, φt and a, and in G = 4 n/(1 + n)² in place of n. Each table has one block of "
        "rows for each a and n, with φL down and φt across. Do not sort the tables or insert rows in them.",
        "Printing": "Each table prints one block, the nearest to a = 0.6 and n = 1.5. For another, print a selection.",
        "Accuracy": accuracy,
        "Format": "Written by torsion-charts; workbook format 2. It holds no macros.",
    }
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 14)
    sheet.set_column(1, 1, 95)
    sheet.fit_to_pages(1, 0)
    for row, (topic, text) in enumerate(notes.items(), start=2):
        sheet.write_string(row, 0, topic, book.look("strong"))
        sheet.write_string(row, 1, text, book.look("text"))
        sheet.set_row(row, 15 * (len(text) // 95 + 1) + 6)

"""Options of the commands that read beams, and the end that those commands share."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..settings import DEFAULT_FACTOR, DEFAULTS, updated
from .options import PATH, Command, deliver, together
from .running import BAD_INPUT, NOT_OK, say

if TYPE_CHECKING:
    from ..formats.table import Table
    from ..schedule.columns import ReadOptions
    from ..schedule.schedule import Schedule

# Named here as well as in the solver, whose import would slow --help; a test keeps the two alike.
MODEL_NAMES = (
    "stm",
    "stm-calibrated",
    "hsu-1990",
    "ju-simple",
    "smmt",
    "multi-potential",
    "space-truss",
    "ca-stm",
    "aci318",
    "ec2",
)
PROGRAM_NAMES = ("etabs", "staad", "robot", "midas", "rfem", "scia", "eurocode", "sap2000", "sap", "rstab", "plain")
CURVE_MODELS = ("stm", "stm-calibrated", "smmt", "multi-potential", "ca-stm")
FORMATS = ("text", "csv", "json", "xlsx")
_MOST_MESSAGES = 50

# Each field that an option can give: its flags and its help.
_SECTION = {
    "id": ("--id", "A name for the beam."),
    "b": ("--b", "Width."),
    "h": ("--h", "Depth."),
    "section": ("--section", "Both at once: 300x500."),
    "diameter": ("--diameter", "Of a circle."),
    "area": ("--area", "Of any other outline, with --perimeter."),
    "perimeter": ("--perimeter", "Of that outline."),
    "wall": ("--wall", "Thickness, if hollow."),
    "cover": ("--cover", "Clear cover to the stirrups."),
    "fc": ("--fc", "Cylinder strength of the concrete."),
    "fy": ("--fy", "Yield strength of both steels."),
    "fyl": ("--fyl", "Of the longitudinal bars alone."),
    "fyt": ("--fyt", "Of the stirrups alone."),
}
_STEEL = {
    "bars": ("--bars", "All longitudinal bars: 4T16, 6#5, 4-20M."),
    "stirrups": ("--stirrups", "T10@150, #4@8in."),
    "Al": ("--al --Al", "Area of all longitudinal bars."),
    "Al_top": ("--al-top", "The part of it at the top."),
    "Al_bottom": ("--al-bottom", "The part of it at the bottom."),
    "At": ("--at --At", "Area of one stirrup leg."),
    "s": ("--s", "Stirrup spacing."),
    "At_s": ("--at-s", "At/s, in place of the two."),
    "bar_diameter": ("--bar-diameter", "If the bars are given as an area."),
    "aggregate": ("--aggregate", "Largest aggregate size."),
}
_ACTIONS = {
    "T": ("--torque --T", "Applied torque."),
    "M": ("--moment --M", "Bending moment; positive stretches the bottom."),
    "V": ("--shear --V", "Shear force."),
    "N": ("--axial --N", "Axial force; tension positive."),
}


def _value_options(fields: dict[str, tuple[str, str]]) -> list[Callable[[Any], Any]]:
    return [
        click.option(*flags.split(), f"value_{name}", metavar="X", help=text) for name, (flags, text) in fields.items()
    ]


def beam_options(steel: bool = True, actions: bool = True, without: Sequence[str] = ()) -> Callable[[Command], Command]:
    """FILE, the values that describe a beam or stand in for a column, and how to read the file."""
    fields = _SECTION | (_STEEL if steel else {}) | (_ACTIONS if actions else {})
    return together(
        click.argument("file", type=PATH, required=False),
        *_value_options({name: own for name, own in fields.items() if name not in without}),
        click.option(
            "--units",
            type=click.Choice(["si", "us"], case_sensitive=False),
            default="si",
            help="Of results, and of bare numbers: mm, MPa, kN, kN m; or in, psi, kip, kip ft.  [default: si]",
        ),
        click.option("--sheet", metavar="NAME", help="Of a workbook, by name or number."),
        click.option("--column", multiple=True, metavar="FIELD=HEADING", help="As in b_cm=Breite, or ignore=Size."),
        click.option(
            "--from",
            "program",
            type=click.Choice(PROGRAM_NAMES, case_sensitive=False),
            metavar="PROGRAM",
            help=f"Whose table of forces it is: {', '.join(PROGRAM_NAMES)}.  [default: by its headings]",
        ),
        click.option("--decimal", type=click.Choice(["point", "comma"]), help="Settles numbers like 1,200."),
        click.option("--hash-bars", type=click.Choice(["us", "mm"]), help="Whether #10 is a US size or 10 mm."),
        click.option("--cube-factor", type=click.FloatRange(0.5, 1), metavar="X", help="Cylinder over cube strength."),
        click.option("--encoding", metavar="NAME", help="Of a CSV file that is not Unicode or Windows-1252."),
    )


loads_options = together(
    click.option(
        "--loads", type=PATH, metavar="FILE", help="Forces in a file of their own, joined to the beams by name."
    ),
    click.option("--loads-sheet", metavar="NAME", help="Of that file, if it is a workbook."),
    click.option(
        "--envelope", is_flag=True, help="One governing row for each beam; in a design, one cage for all its cases."
    ),
)
result_options = together(
    click.option("--format", "file_format", type=click.Choice(FORMATS), help="[default: by --out, or text]"),
    click.option("--out", type=PATH, metavar="FILE", help="Write here instead of to standard output."),
)
factor_option = click.option(
    "--factor", type=float, default=DEFAULT_FACTOR, show_default=True, metavar="X", help="On the strength."
)
ignore_option = click.option(
    "--ignore",
    multiple=True,
    metavar="LIST",
    help="Of M, V, N, My and Vz: actions that other steel carries. Without this, one that is not checked is never ok.",
)


def model_option(names: Sequence[str], default: str) -> Callable[[Command], Command]:
    choice, text = (
        click.Choice([*names, "all"], case_sensitive=False),
        f"{', '.join(names)}, or all.  [default: {default}]",
    )
    return click.option("--model", type=choice, default=default, metavar="NAME", help=text)


combined_options = together(
    click.option(
        "--steel-layout",
        type=click.Choice(["bars", "thesis"]),
        help="ca-stm: top and bottom steel at its bars, or shared as in the thesis.  [default: bars]",
    ),
    click.option("--no-tension-stiffening", is_flag=True, help="ca-stm: the concrete carries no tension."),
)


ratio_options = together(
    click.option("--m-over-t", type=float, metavar="X", help="Bending moment over torque."),
    click.option("--v-over-t", type=float, metavar="X", help="Shear over torque, per m (per ft with --units us)."),
)


def take_ratios(options: dict[str, Any]) -> dict[str, float]:
    """The moment and the shear that go with a torque of 1 N·mm."""
    length = 1000 if options["units"] == "si" else 304.8
    given = {"moment": (options["m_over_t"], 1), "shear": (options["v_over_t"], length)}
    return {name: ratio / size for name, (ratio, size) in given.items() if ratio is not None}


def take_model_options(options: dict[str, Any], model: str) -> dict[str, Any]:
    """Those that only some models take, if they were given. Call it before the settings are taken."""
    given = {name: value for name in ("theta", "steel_layout") if (value := options.pop(name, None)) is not None}
    if options.pop("no_tension_stiffening", False):
        given["tension_stiffening"] = False
    if options["softening"] and model in ("ca-stm", "all"):  # its own default is Belarbi–Hsu
        given["softening"] = updated(DEFAULTS, {"softening": options["softening"]}).softening
    return given


def read_options(options: dict[str, Any]) -> "ReadOptions":
    from ..schedule.columns import ReadOptions

    if wrong := [text for text in options["column"] if "=" not in text]:
        raise click.UsageError(f"--column takes FIELD=HEADING, not {wrong[0]!r}")
    values = {
        key.removeprefix("value_"): text
        for key, text in options.items()
        if key.startswith("value_") and text is not None
    }
    how = {
        name: options[name] for name in ("units", "sheet", "decimal", "hash_bars", "cube_factor", "encoding", "program")
    }
    columns = tuple(text.partition("=")[::2] for text in options["column"])
    return ReadOptions(columns=columns, values=values, **how)


def take_schedule(
    options: dict[str, Any],
    purpose: str = "check",
    outputs: Sequence[Path | None] = (),
    by_code: bool = False,
    sheet_each: bool = False,
) -> "Schedule":
    """Read the beams that a command's options describe, and report on the reading.

    With `sheet_each`, every row is to get a sheet of a report.
    """
    from ..schedule.reader import Forces, read_schedule

    file, paths = options["file"], [path.resolve() for path in outputs if path]
    loads, sheet = options.get("loads"), options.get("loads_sheet")
    for own in filter(None, (file, loads)):
        if any(path.exists() and own.exists() and path.samefile(own) for path in paths):
            raise click.UsageError(f"that would overwrite the schedule {own}; choose another name")
    if sheet and not loads:
        raise click.UsageError("--loads-sheet needs --loads")
    if len(set(paths)) < len(paths):
        raise click.UsageError("two outputs have the same name")
    reading = replace(read_options(options), by_code=by_code, vet_size=_check_sheets if sheet_each else None)
    schedule = read_schedule(file, reading, purpose, Forces(loads, sheet) if loads else None)
    if not (file or loads) and schedule.problems[0]:
        raise click.UsageError(schedule.problems[0])
    for note in schedule.notes:
        say(f"Note: {note}")
    return schedule


def _check_sheets(rows: int) -> None:
    from ..report.document import check_report

    check_report(rows, "")


def chosen_rows(schedule: "Schedule", wanted: Sequence[str]) -> tuple[list[int], list[str]]:
    """The good beams that --beam names, and the problems of the rows that it names."""
    if absent := set(wanted) - set(schedule.names):
        raise click.UsageError(f"--beam: there is no beam named {min(absent)!r}")
    rows = [place for place, name in enumerate(schedule.good_names) if not wanted or name in wanted]
    return rows, [
        text * (not wanted or name in wanted) for name, text in zip(schedule.names, schedule.problems, strict=True)
    ]


def report_problems(names: Sequence[str], problems: Sequence[str]) -> bool:
    """Say what is wrong with each row; true if anything is."""
    wrong = [f"{problem} [{name[:40]}]" for name, problem in zip(names, problems, strict=True) if problem]
    for line in wrong[:_MOST_MESSAGES]:
        say(f"Error: {line}")
    if len(wrong) > _MOST_MESSAGES:
        say(f"Error: and {len(wrong) - _MOST_MESSAGES:,} more rows")
    return bool(wrong)


def rendered(
    table: "Table", system: str, file_format: str, out: Path | None, overview: Sequence[str], notes: Sequence[str]
) -> str | bytes:
    from ..formats import exports, text
    from ..units import SYSTEMS

    units = SYSTEMS[system]
    if file_format == "text":
        return text.as_text(table, units, overview, notes)
    for note in notes:
        say(note)
    if file_format == "xlsx":
        return exports.as_workbook(table, units, "Results", notes)
    return exports.as_json(table, units) if file_format == "json" else exports.as_csv(table, units, bool(out))


def finish(table: "Table", schedule: "Schedule", content: str | bytes, out: Path | None) -> int:
    """Deliver the results, and give the exit status."""
    from torsion_solver.verification.status import FAILING, NO_RESULT

    from ..formats.table import by_name
    from ..results.outcome import common_reasons, tally

    deliver(content, out)
    columns = by_name(table)
    bad = report_problems(schedule.names, schedule.problems)
    if len(set(columns["model"])) == 1:  # side by side, a model that does not apply is no fault of the input
        reasons = columns["reason"] * (columns["status"] == NO_RESULT)
        bad |= report_problems(columns["id"].tolist(), [reason.split("; ")[0] for reason in reasons])
    if out:
        for line in tally(table), *common_reasons(table):
            say(line)
    return BAD_INPUT if bad else NOT_OK if set(FAILING) & set(columns["status"]) else 0

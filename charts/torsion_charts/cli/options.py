"""Options that several commands share."""

import sys
from collections.abc import Callable, Iterable
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..settings import DEFAULTS, FORMATS, Settings, updated
from ..values import NotAllowed, Parser
from .running import PENDING

if TYPE_CHECKING:
    from ..figures.chart import Chart

Command = TypeVar("Command", bound=Callable[..., Any])
PATH = click.Path(path_type=Path)
_PLACEHOLDERS: dict[Any, str] = {"section": "BxH", "softening": "LAW"}  # by name, or else by type
_PLACEHOLDERS |= {float: "NUMBER", int: "NUMBER", str: "NAME", tuple[float, float]: "RANGE"}


def together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """Several options as one decorator, in the order given."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def setting_options(*groups: str, **shown: str) -> Callable[[Command], Command]:
    """--config, and an option for each setting in these groups. `shown` are defaults that the command changes."""
    options = [
        click.option(
            "--" + f.name.replace("_", "-"),
            metavar=_PLACEHOLDERS.get(f.name) or _PLACEHOLDERS.get(f.type, "LIST"),
            help=f"{f.metadata['help']}  [default: {shown.get(f.name, f.metadata['shown'])}]",
        )
        for f in fields(Settings)
        if f.metadata["group"] in groups
    ]
    config = click.option("--config", type=PATH, metavar="FILE", help="Settings as TOML; options override them.")
    return together(*options, config)


def take_settings(options: dict[str, Any]) -> Settings:
    """Remove the settings from a command's options, and check them."""
    from ..files.config import read_config

    config = options.pop("config")
    return with_typed(read_config(config).settings if config else DEFAULTS, take_typed(options))


def take_typed(options: dict[str, Any]) -> dict[str, Any]:
    return {f.name: value for f in fields(Settings) if (value := options.pop(f.name, None)) is not None}


def with_typed(stored: Settings, typed: dict[str, Any]) -> Settings:
    settings = updated(stored, typed)
    settings.materials  # noqa: B018 - checks the constants against each other
    return settings


def _check_jobs(context: click.Context, option: click.Parameter, jobs: int | None) -> int | None:
    if jobs == 0:
        raise click.BadParameter("give 1 or more workers, or -1 for every core")
    return jobs


def _join_cluster(context: click.Context, option: click.Parameter, address: str | None) -> None:
    if address:
        from .cluster import on_cluster

        context.with_resource(on_cluster(address))


parallel_options = together(
    click.option("--jobs", type=int, metavar="N", callback=_check_jobs, help="Workers.  [default: every core]"),
    click.option(
        "--scheduler",
        metavar="ADDRESS",
        callback=_join_cluster,
        expose_value=False,
        help="Of a Dask cluster to work on.",
    ),
)


def output_format(chosen: str | None, out: Path | None, allowed: tuple[str, ...]) -> str:
    """--format, or else the ending of --out, or else the first that is allowed."""
    ending = out.suffix.lower().removeprefix(".") if out else ""
    if ending in ("xlsx", "xls", "ods", "pdf", "json") and ending != (chosen or (ending if ending in allowed else "")):
        raise click.UsageError(
            f"--out {out} does not suit the format; name a {' or '.join([chosen] if chosen else allowed)} file"
        )
    if chosen == "xlsx" and not out:
        raise click.UsageError("a workbook needs a file: give --out NAME.xlsx")
    return chosen or (ending if ending in allowed else allowed[0])


def deliver(content: str | bytes | Iterable[bytes], out: Path | None) -> None:
    """To the file that the user named, once the command has ended well; or else to standard output."""
    if out:
        click.get_current_context().meta.setdefault(PENDING, {})[out] = content
    elif isinstance(content, str):
        sys.stdout.write(content)
    else:
        sys.stdout.buffer.writelines([content] if isinstance(content, bytes) else content)


def check_picture(path: Path | None) -> None:
    if path and _picture_format(path) not in FORMATS:
        raise click.UsageError(f"the name of a picture must end in .{', .'.join(FORMATS)}, not {path.name!r}")


def picture_bytes(chart: "Chart", path: Path, settings: Settings, size: str | None = None) -> bytes:
    """A chart in the format that `path` ends in."""
    from ..figures.canvas import figure_bytes
    from ..figures.layout import chart_figure

    return figure_bytes(chart_figure(chart, settings.style, size or settings.size), _picture_format(path), settings.dpi)


def _picture_format(path: Path) -> str:
    ending = path.suffix.lower().removeprefix(".")
    return "tiff" if ending == "tif" else ending


def parsed(option: str, parse: Parser, value: Any) -> Any:
    try:
        return parse(value)
    except NotAllowed as rule:
        raise click.UsageError(f"{option} must be {rule}, not {value!r}") from None

"""Run a command so that whatever stops it ends as one line and an exit status."""

import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from . import COMMANDS
from .interruption import interruptible

PENDING = "pending files"  # in the context: what a command has delivered, to be written together as it ends
NOT_OK, BAD_INPUT, FAILED = 1, 2, 3


def say(message: str) -> None:
    """One line on standard error."""
    click.echo("".join(c for c in " ".join(message.split()) if c.isprintable()), err=True)


def run(arguments: list[str]) -> int:
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure") and not stream.isatty():
            stream.reconfigure(encoding="utf-8")  # Windows would otherwise refuse names outside its code page
    # After an interruption, joblib's helper process would remark on the locks that it tidies up.
    os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
    try:
        with _plain_warnings(), interruptible():
            return _invoke(*arguments)
    except BrokenPipeError:  # the reader, such as `head`, has all it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception as error:
        if os.environ.get("TORSION_CHARTS_DEBUG"):
            raise
        message, status = _explained(error)
        say(f"Error: {message}")
        return status


def _invoke(name: str, *arguments: str) -> int:
    if name == "--version":
        from importlib.metadata import version

        click.echo(f"torsion-charts {version('torsion-charts')}")
        return 0
    if name not in COMMANDS:
        raise click.UsageError(f"there is no command {name!r}; the commands are {', '.join(COMMANDS)}")
    command: click.Command = getattr(import_module(f".{name}", __package__), name)
    look: dict[str, Any] = {"help_option_names": ["-h", "--help"], "max_content_width": 110}
    try:
        with command.make_context(f"torsion-charts {name}", list(arguments), **look) as context:
            _check_outputs(context)
            status = command.invoke(context)
            _save(context.meta.get(PENDING, {}))
    except click.exceptions.Exit as done:
        return done.exit_code
    sys.stdout.flush()
    return int(status or 0)


def _check_outputs(context: click.Context) -> None:
    """Before the work, and not after it."""
    from ..files.writing import check_folder, check_writable

    for option in context.command.params:
        if option.name in ("out", "plot", "report") and (path := context.params[option.name]):
            (check_folder if option.metavar == "DIR" else check_writable)(path)
            if (config := context.params.get("config")) and path.exists() and config.exists() and path.samefile(config):
                raise click.UsageError(f"that would overwrite the settings {config}; choose another name")


def _save(files: dict[Path, Any]) -> None:
    from ..files.writing import save_named

    save_named(files)
    for path in files:
        say(f"Wrote {path}")


def _explained(error: Exception) -> tuple[str, int]:
    if isinstance(error, click.ClickException):
        return error.format_message(), BAD_INPUT

    from concurrent.futures import BrokenExecutor

    from torsion_solver import ConvergenceError, InputError

    from ..files.staging import OutputError

    if isinstance(error, InputError):
        return str(error), BAD_INPUT
    if isinstance(error, ConvergenceError | OutputError | ConnectionError):
        return str(error), FAILED
    if isinstance(error, BrokenExecutor):
        return "a worker was killed, perhaps for lack of memory; nothing was changed. Try --jobs 1.", FAILED
    if isinstance(error, MemoryError):
        return "out of memory; nothing was changed. Ask for less at a time.", FAILED
    if isinstance(error, OSError):
        return f"cannot write {error.filename or 'the output'}: {error.strerror or error}", FAILED
    return f"unexpected {type(error).__name__}: {error} (TORSION_CHARTS_DEBUG=1 shows where)", FAILED


@contextmanager
def _plain_warnings() -> Iterator[None]:
    def show(message: Any, *_: Any, **__: Any) -> None:
        if not isinstance(message, DeprecationWarning):  # between libraries; nothing the user can act on
            say(f"Warning: {message}")

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield

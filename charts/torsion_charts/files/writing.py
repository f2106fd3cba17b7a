"""Write files whole or not at all.

Everything is written beside its destination first and then renamed into place. If one rename fails, or the
user interrupts, those already done are undone.
"""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from torsion_solver import InputError

_PREFIX = ".torsion-charts-"


class OutputError(Exception):
    """A file could not be written; the message says which and why."""


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`, which is made if need be and not left behind empty."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        existing = made[-1].parent if made else folder
        if not existing.is_dir():
            raise InputError(f"{existing} is a file, not a folder")
        folder.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(folder)
        stage = Path(tempfile.mkdtemp(prefix=f"{_PREFIX}{os.getpid()}-", dir=folder))
        try:
            yield stage
        finally:
            shutil.rmtree(stage, ignore_errors=True)
    except OSError as error:
        raise OutputError(f"cannot write in {folder}: {error.strerror or error}; nothing was changed") from None
    finally:
        for path in made:
            with suppress(OSError):
                path.rmdir()


def write(folder: Path, name: str, content: bytes | str | Iterable[bytes]) -> None:
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, str):
        content = content.encode()
    with path.open("wb") as file:
        file.writelines([content] if isinstance(content, bytes) else content)


def publish(stage: Path, folder: Path, names: Iterable[str]) -> None:
    """Move staged files into `folder`: all of them or none."""
    done: list[tuple[Path, Path | None]] = []
    try:
        for number, name in enumerate(names):
            target = folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            done.append((target, _backup(target, stage / f".previous-{number}")))
            (stage / name).replace(target)
    except BaseException as error:
        for changed, previous in reversed(done):
            with suppress(OSError):
                previous.replace(changed) if previous else changed.unlink()
        if isinstance(error, OSError):
            hint = " (is it open in another program?)" if isinstance(error, PermissionError) else ""
            raise OutputError(f"cannot replace {target}: {error.strerror}{hint}; nothing was changed") from None
        raise


def save_files(folder: Path, contents: Mapping[str, bytes | str | Iterable[bytes]]) -> None:
    with staging(folder) as stage:
        for name, content in contents.items():
            write(stage, name, content)
        publish(stage, folder, contents)


def save_file(path: Path, content: bytes | str | Iterable[bytes]) -> None:
    """Write a file that the user named."""
    if path.is_dir():
        raise InputError(f"{path} is a folder; give a file name")
    if path.exists() and not path.is_file():  # a pipe or a device must be written to, never replaced
        write(path.parent, path.name, content)
    else:
        target = path.resolve() if path.is_symlink() else path
        save_files(target.parent, {target.name: content})


def _backup(target: Path, copy: Path) -> Path | None:
    if not target.exists():
        return None
    try:
        os.link(target, copy)
    except OSError:  # not every file system has links
        shutil.copy2(target, copy)
    return copy


def _clear_abandoned(folder: Path) -> None:
    """Remove the scratch folders of runs that were killed outright."""
    for path in folder.glob(f"{_PREFIX}*-*"):
        import psutil

        owner = path.name.removeprefix(_PREFIX).split("-")[0]
        if owner.isdigit() and not psutil.pid_exists(int(owner)):
            shutil.rmtree(path, ignore_errors=True)

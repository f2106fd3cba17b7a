"""Scratch folders beside the destination, from which files are renamed into place."""

import hashlib
import os
import platform
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from torsion_solver import InputError

_PREFIX = ".torsion-charts-"
_ABANDONED_AFTER = 2 * 24 * 3600  # seconds without a change


class OutputError(Exception):
    """A file could not be written; the message says which and why."""


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`, which is made if need be and not left behind empty."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    stage = folder / f"{_PREFIX}{os.getpid()}-{_place()}-{secrets.token_hex(4)}"
    try:
        existing = made[-1].parent if made else folder
        if not existing.is_dir():
            raise InputError(f"{existing} is a file, not a folder")
        folder.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(folder)
        # On Windows a private folder gives its files an owner-only ACL, which they would keep when they are renamed.
        stage.mkdir(0o777 if os.name == "nt" else 0o700)
        yield stage
    except OSError as error:
        raise OutputError(f"cannot write in {folder}: {error.strerror or error}; nothing was changed") from None
    finally:
        try:
            _tidy(stage, made)
        except KeyboardInterrupt:
            _tidy(stage, made)
            raise


def _tidy(stage: Path, made: list[Path]) -> None:
    shutil.rmtree(stage, ignore_errors=True)
    for path in made:
        with suppress(OSError):
            path.rmdir()


@cache
def _place() -> str:
    """Names the machine and the container, since a process id means nothing outside them."""
    parts = [platform.node()]
    with suppress(OSError):
        parts += [Path("/proc/sys/kernel/random/boot_id").read_text(), str(Path("/proc/self/ns/pid").readlink())]
    return hashlib.sha256(" ".join(parts).encode()).hexdigest()[:10]


def _clear_abandoned(folder: Path) -> None:
    """Remove the scratch folders of runs that were killed outright: at once if they ran here, and else when old."""
    for path in folder.glob(f"{_PREFIX}*-*"):
        import psutil

        owner, place, *_ = path.name.removeprefix(_PREFIX).split("-")
        with suppress(OSError):
            changed = max(own.lstat().st_mtime for own in (path, *path.rglob("*")))
            if owner.isdigit() and (
                not psutil.pid_exists(int(owner)) if place == _place() else time.time() - changed > _ABANDONED_AFTER
            ):
                shutil.rmtree(path, ignore_errors=True)

"""A build replaces and removes only the files that an earlier build wrote and nobody has changed since."""

import itertools
import os
import shutil
import warnings
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from torsion_solver import InputError

from . import manifest
from .writing import publish


def refuse_foreign(folder: Path, names: Collection[str]) -> None:
    own = manifest.own_files(folder)
    foreign = [n for n in names if os.path.lexists(folder / n) and (n not in own or not (folder / n).is_file())]
    if foreign:
        more = f" (and {len(foreign) - 1} more)" if len(foreign) > 1 else ""
        raise InputError(
            f"{folder / foreign[0]}{more} was not written by a build in this folder and would be overwritten; "
            "move it, or choose another folder with --out"
        )


def publish_build(stage: Path, folder: Path, names: Collection[str], whole: bool = True) -> None:
    """Put a staged build in place, its manifest last. Only a `whole` one removes the files that it did not write."""
    refuse_foreign(folder, names)
    listed = manifest.own_files(folder)
    own = {name: listed[name] for name in listed if (whole or name in names) and (folder / name).is_file()}
    now = {name: manifest.checksum(folder / name) for name in own}
    edited = [name for name in names if name in own and now[name] not in (own[name], manifest.checksum(stage / name))]
    kept = {name: _free_name(folder, name) for name in edited}
    for name, copy in kept.items():
        shutil.copy2(folder / name, stage / copy)
    publish(stage, folder, [*kept.values(), *names, manifest.NAME])
    for name, copy in kept.items():
        warnings.warn(f"{folder / name} had been edited; that version is kept as {folder / copy}", stacklevel=2)
    # Charts from other settings would pass for part of this build.
    for name in own.keys() - set(names):
        if now[name] == own[name]:
            with suppress(OSError):
                (folder / name).unlink()


def _free_name(folder: Path, name: str) -> str:
    stem, _, suffix = name.rpartition(".")
    names = (f"{stem}.edited-{number}.{suffix}" for number in itertools.count(1))
    return next(candidate for candidate in names if not os.path.lexists(folder / candidate))

"""Write files whole or not at all, and all of a command's files or none.

Everything is written beside its destination first and then renamed into place. If one rename fails, or the
user interrupts, those already done are undone.
"""

import os
import shutil
import sys
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from torsion_solver import InputError

from .staging import OutputError, staging

Content = bytes | str | Iterable[bytes]


def write(folder: Path, name: str, content: Content) -> None:
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, str):
        content = content.encode()
    with path.open("wb") as file:
        file.writelines([content] if isinstance(content, bytes) else content)


def publish(stage: Path, folder: Path, names: Iterable[str]) -> None:
    """Move staged files into `folder`."""
    _move_all({folder / name: stage / name for name in names})


def save_files(folder: Path, contents: Mapping[str, Content]) -> None:
    with staging(folder) as stage:
        for name, content in contents.items():
            write(stage, name, content)
        publish(stage, folder, contents)


def save_named(contents: Mapping[Path, Content]) -> None:
    """Write the files that the user named, wherever each lies."""
    # A pipe or a device must be written to, never replaced.
    streams = [path for path in contents if path.exists() and not path.is_file()]
    with ExitStack() as stack:
        staged = {}
        for path in contents:
            check_writable(path)
            if path not in streams:
                target = path.resolve() if path.is_symlink() else path
                stage = stack.enter_context(staging(target.parent))
                write(stage, target.name, contents[path])
                staged[target] = stage / target.name
        for path in streams:
            write(path.parent, path.name, contents[path])
        _move_all(staged)


def check_writable(path: Path) -> None:
    """So that a long run does not end in this."""
    if path.is_dir():
        raise InputError(f"{path} is a folder; give a file name")
    if path.exists() and not os.access(path, os.W_OK):
        raise OutputError(f"{path} is read-only; nothing was changed")
    if not path.exists() or path.is_file():
        check_folder((path.resolve() if path.is_symlink() else path).parent)


def check_folder(folder: Path) -> None:
    with staging(folder):
        pass


def _move_all(staged: Mapping[Path, Path]) -> None:
    done: list[tuple[Path, Path | None]] = []
    try:
        for number, (target, source) in enumerate(staged.items()):
            target.parent.mkdir(parents=True, exist_ok=True)
            done.append((target, _backup(target, source.with_name(f".previous-{number}"))))
            _take_permissions(source, target)
            source.replace(target)
    except BaseException as error:
        for changed, previous in reversed(done):
            with suppress(OSError):
                previous.replace(changed) if previous else changed.unlink()
        if isinstance(error, OSError):
            hint = " (is it open in another program?)" if isinstance(error, PermissionError) else ""
            raise OutputError(f"cannot replace {target}: {error.strerror}{hint}; nothing was changed") from None
        raise


def _take_permissions(new: Path, old: Path) -> None:
    """As far as this user and this file system allow. There may be no old file."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(new, -1, old.stat().st_gid)
            os.chown(new, old.stat().st_uid, -1)
    with suppress(OSError):
        shutil.copystat(old, new)  # with the ACL, on Linux
        os.utime(new)


def _backup(target: Path, copy: Path) -> Path | None:
    if not target.exists():
        return None
    try:
        os.link(target, copy)
    except OSError:  # not every file system has links
        shutil.copy2(target, copy)
    return copy

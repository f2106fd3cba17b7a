"""manifest.json: what a build wrote, from which settings. It is also how a build knows its own files."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path, PurePosixPath
from typing import Any

from torsion_solver import InputError

from ..settings import Settings
from .decoding import decode

NAME = "manifest.json"
FORMAT_VERSION = 1


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def manifest_text(settings: Settings, folder: Path, names: Iterable[str]) -> str:
    files = sorted(names)
    document = {
        "format_version": FORMAT_VERSION,
        "package": "torsion-charts",
        "package_version": version("torsion-charts"),
        "settings": asdict(settings),
        "files": files,
        "sha256": {name: checksum(folder / name) for name in files},
    }
    return json.dumps(document, indent=2) + "\n"


def check_version(document: Any, path: Path) -> None:
    if not isinstance(document, dict) or document.get("package") != "torsion-charts":
        raise InputError(f"{path} is not a torsion-charts manifest")
    if document.get("format_version") not in range(1, FORMAT_VERSION + 1):
        raise InputError(f"{path} was written by a newer torsion-charts; upgrade to use it")


def own_files(folder: Path) -> dict[str, str]:
    """The checksum of each file that the last build wrote into this folder."""
    path = folder / NAME
    if not path.exists():
        return {}
    try:
        document = json.loads(decode(path.read_bytes(), str(path)))
    except ValueError:
        document = None
    try:
        check_version(document, path)
    except InputError as error:
        raise InputError(f"{error}; move it, or choose another folder with --out") from None
    sums = document.get("sha256")
    return (
        {name: value for name, value in sums.items() if _stays_within(folder, name)} if isinstance(sums, dict) else {}
    )


def _stays_within(folder: Path, name: str) -> bool:
    return ".." not in PurePosixPath(name.replace("\\", "/")).parts and (folder / name).is_relative_to(folder)

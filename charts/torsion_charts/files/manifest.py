"""manifest.json: what a build wrote, from which settings. It is also how a build knows its own files."""

import hashlib
import json
from collections.abc import Collection, Iterable
from dataclasses import asdict, dataclass, field, replace
from importlib.metadata import version
from pathlib import Path, PurePosixPath
from typing import Any

from torsion_solver import InputError

from ..settings import DEFAULTS, Settings, updated
from .decoding import decode

NAME = "manifest.json"
FORMAT_VERSION = 1


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _version() -> str:
    return version("torsion-charts")


@dataclass(frozen=True)
class Redrawn:
    """Files that `build --only` wrote otherwise than the rest."""

    package_version: str
    settings: dict[str, Any]  # those that differ
    files: tuple[str, ...]


@dataclass(frozen=True)
class Manifest:
    settings: Settings
    sums: dict[str, str] = field(default_factory=dict)
    redrawn: tuple[Redrawn, ...] = ()
    package_version: str = field(default_factory=_version)

    def listing(self, folder: Path, names: Iterable[str]) -> "Manifest":
        return replace(self, sums=self.sums | {name: checksum(folder / name) for name in names})

    def still_in(self, folder: Path) -> "Manifest":
        return self._without([name for name in self.sums if not (folder / name).is_file()])

    def redrawing(self, settings: Settings, names: Collection[str]) -> "Manifest":
        rest, usual = self._without(names), asdict(self.settings)
        own = Redrawn(
            _version(), {key: value for key, value in asdict(settings).items() if value != usual[key]}, (*names,)
        )
        differs = bool(names) and bool(own.settings or own.package_version != self.package_version)
        return replace(rest, redrawn=rest.redrawn + (own,) * differs)

    def settings_of(self, name: str) -> Settings:
        return updated(self.settings, next((own.settings for own in self.redrawn if name in own.files), {}), NAME)

    def _without(self, names: Collection[str]) -> "Manifest":
        groups = (replace(own, files=tuple(name for name in own.files if name not in names)) for own in self.redrawn)
        sums = {name: value for name, value in self.sums.items() if name not in names}
        return replace(self, sums=sums, redrawn=tuple(own for own in groups if own.files))

    def text(self) -> str:
        document = {
            "format_version": FORMAT_VERSION,
            "package": "torsion-charts",
            "package_version": self.package_version,
            "settings": asdict(self.settings),
            **({"redrawn": list(map(asdict, self.redrawn))} if self.redrawn else {}),
            "files": sorted(self.sums),
            "sha256": dict(sorted(self.sums.items())),
        }
        return json.dumps(document, indent=2) + "\n"


def from_document(document: Any, path: Path) -> Manifest:
    check_version(document, path)
    if not isinstance(values := document.get("settings"), dict):
        raise InputError(f"{path} holds no settings")
    try:
        redrawn = tuple(
            Redrawn(str(own["package_version"]), dict(own["settings"]), tuple(map(str, own["files"])))
            for own in document.get("redrawn", ())
        )
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{path}: its list of redrawn files is damaged") from None
    sums = _sums(document, path.parent)
    return Manifest(updated(DEFAULTS, values, str(path)), sums, redrawn, str(document.get("package_version", "")))


def check_version(document: Any, path: Path) -> None:
    if not isinstance(document, dict) or document.get("package") != "torsion-charts":
        raise InputError(f"{path} is not a torsion-charts manifest")
    if document.get("format_version") not in range(1, FORMAT_VERSION + 1):
        raise InputError(f"{path} was written by a newer torsion-charts; upgrade to use it")


def of_folder(folder: Path) -> Manifest | None:
    return from_document(document, folder / NAME) if (document := _document(folder)) else None


def own_files(folder: Path) -> dict[str, str]:
    """The checksum of each file that builds wrote into this folder."""
    return _sums(_document(folder), folder)


def _document(folder: Path) -> Any:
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
    return document


def _sums(document: dict[str, Any], folder: Path) -> dict[str, str]:
    sums = document.get("sha256")
    return {name: sums[name] for name in sums if _stays_within(folder, name)} if isinstance(sums, dict) else {}


def _stays_within(folder: Path, name: str) -> bool:
    return ".." not in PurePosixPath(name.replace("\\", "/")).parts and (folder / name).is_relative_to(folder)

"""Read settings from a TOML file, or from the manifest of an earlier build."""

import json
import tomllib
from pathlib import Path

from torsion_solver import InputError

from ..settings import DEFAULTS, updated
from .decoding import decode, read_bytes
from .manifest import Manifest, from_document


def read_config(path: Path) -> Manifest:
    """A TOML file is as the manifest of a build that wrote nothing."""
    text = decode(read_bytes(path, 50_000_000), str(path))
    try:
        if text.lstrip().startswith("{"):
            return from_document(json.loads(text), path)
        return Manifest(updated(DEFAULTS, tomllib.loads(text.replace("\xa0", " ")), str(path)))
    except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(f"{path} cannot be read as settings: {error}") from None

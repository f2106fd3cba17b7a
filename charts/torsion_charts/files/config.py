"""Read settings from a TOML file, or from the manifest of an earlier build."""

import json
import tomllib
from pathlib import Path

from torsion_solver import InputError

from ..settings import DEFAULTS, Settings, updated
from .decoding import decode, read_bytes
from .manifest import check_version


def read_config(path: Path) -> Settings:
    text = decode(read_bytes(path, 50_000_000), str(path))
    try:
        if text.lstrip().startswith("{"):
            document = json.loads(text)
            check_version(document, path)
            values = document.get("settings")
        else:
            values = tomllib.loads(text.replace("\xa0", " "))
    except (json.JSONDecodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(f"{path} cannot be read as settings: {error}") from None
    if not isinstance(values, dict):
        raise InputError(f"{path} holds no settings")
    return updated(DEFAULTS, values, str(path))

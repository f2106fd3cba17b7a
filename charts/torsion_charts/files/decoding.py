"""Bytes to text, for every file that a user gives."""

import codecs
import re
import warnings
from pathlib import Path

from torsion_solver import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1) if path.stat().st_size <= most else None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if data is None or len(data) > most:
        raise InputError(f"{path} is larger than the limit of {most // 10**6} MB")
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """UTF-8 or UTF-16, with or without a mark; failing those, Windows-1252."""
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    start = data[:400]
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    for codec in [encoding] if encoding else [marked] if marked else ["utf-8", "cp1252"]:
        try:
            text = data.decode(codec)
        except UnicodeError:
            continue
        except LookupError:
            raise InputError(f"unknown encoding {codec!r}; try utf-8, cp1250 or cp1251") from None
        if "\0" not in text:
            if not encoding and codec == "cp1252" and re.search(r"[^\0-\x7f]{3}|Ã[^\0-\x7f]", text):
                warnings.warn(f"{name} was read as Windows-1252; if names look wrong, give --encoding", stacklevel=2)
            return text.replace("\ufeff", "").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{name} is not text in {encoding or 'UTF-8, UTF-16 or Windows-1252'}; save it as UTF-8")

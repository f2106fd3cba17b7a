"""Turn a file into rows of cells."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from torsion_solver import InputError

from ..files.decoding import decode, read_bytes
from .grid import HEADER_REACH, MOST_BYTES, Grid, Score, check_rows

# Takes the start of a large text file, and about how many rows of data it has in all. It raises if that shows a fault.
Preview = Callable[[Grid, int], None]
_LARGE, _START = 20_000, 2000  # lines


def read_grid(path: Path, sheet: str | None, encoding: str | None, score: Score, preview: Preview) -> Grid:
    """A file's contents decide how it is read, whatever it is called."""
    data = read_bytes(path, MOST_BYTES)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from .workbooks import read_workbook  # only workbooks wait for calamine

        return read_workbook(data, str(path), sheet, score)
    if sheet:
        raise InputError(f"--sheet needs a workbook, and {path} is text")
    check_rows(max(data.count(b"\n"), data.count(b"\r")), str(path), spare=HEADER_REACH)
    text, first_row = decode(data, str(path), encoding), 1
    delimiters = [",", ";", "\t", "|"]
    if declared := re.match(r'"?sep=(.)"?\1*\n', text, flags=re.I):
        text, delimiters, first_row = text[declared.end() :], [declared[1]], 2
    try:
        start = text[:100_000]
        delimiter = max(delimiters, key=lambda d: score(list(itertools.islice(_reader(start, d), HEADER_REACH))))
        if text.count("\n") > _LARGE:
            rows = list(itertools.islice(_reader(text[:2_000_000], delimiter), _START))
            preview(Grid(str(path), rows[:-1], delimiter, first_row), _lines_of_data(text))
        return Grid(str(path), list(_reader(text, delimiter)), delimiter, first_row)
    except csv.Error as error:
        raise InputError(
            f"{path} cannot be read as CSV ({error}); look for a quotation mark that is not closed"
        ) from None


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _lines_of_data(text: str) -> int:
    """Those with a digit."""
    return text.count("\n") + (not text.endswith("\n")) - len(re.findall(r"(?m)^[^\d\n]*\n", text))

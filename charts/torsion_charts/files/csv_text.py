"""Rows to CSV."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_text(rows: Iterable[Sequence[str]], delimiter: str = ",") -> str:
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def csv_cell(text: str) -> str:
    """In quotes if it needs them, between commas."""
    return '"' + text.replace('"', '""') + '"' if re.search('[,"\r\n]', text) else text


def as_plain_text(text: str) -> str:
    """A user's text, behind an apostrophe if a spreadsheet would run it as a formula.

    >>> as_plain_text("=A1"), as_plain_text("B1")
    ("'=A1", 'B1')
    """
    return "'" + text if text.lstrip(" ").startswith(_FORMULA_STARTS) else text

"""What calamine does not tell of .ods and .xls files. It reads their errors, and .ods merges, as empty cells."""

import io
import re
from xml.etree import ElementTree

from torsion_solver import InputError

Place = tuple[int, int]
Broken = dict[Place, str]
Merged = list[tuple[Place, Place]]
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_MOST_REPEATS = 10_000  # of an error; each refuses a row


def ods_errors_and_merges(content: bytes, title: str) -> tuple[Broken, Merged]:
    broken, merged, row = Broken(), Merged(), 0
    if not re.search(rb'-spanned=|:formula=|"error"', content):
        return broken, merged
    table = next(
        own for own in ElementTree.fromstring(content).iter(f"{_TABLE}table") if own.get(f"{_TABLE}name") == title
    )
    for line in table.iter(f"{_TABLE}table-row"):
        column, height = 0, _count(line, "rows-repeated")
        for cell in line:
            width, down, across = (
                _count(cell, name) for name in ("columns-repeated", "rows-spanned", "columns-spanned")
            )
            if down * across > 1:
                merged.append(((row, column), (row + down - 1, column + across - 1)))
            if error := _ods_error(cell):
                places = (divmod(k, width) for k in range(min(height * width, _MOST_REPEATS)))
                broken |= {(row + below, column + beside): error for below, beside in places}
            column += width
        row += height
    return broken, merged


def _count(element: ElementTree.Element, name: str) -> int:
    text = element.get(f"{_TABLE}number-{name}", "1")
    return max(int(text), 1) if text.isdecimal() else 1


def _ods_error(cell: ElementTree.Element) -> str:
    kinds, text = [value for key, value in cell.attrib.items() if key.endswith("}value-type")], "".join(cell.itertext())
    formula = f"{_TABLE}formula" in cell.attrib
    if "error" in kinds or (formula and re.match(r"#[A-Z]|Err:", text)):
        return text if text.startswith("#") else f"#{text or 'error'}"
    return "#formula that was never calculated" * (formula and not kinds and not len(cell))


def xls_errors(data: bytes, title: str) -> Broken:
    import xlrd

    try:
        sheet = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True).sheet_by_name(title)
    except Exception as error:  # it raises many kinds for a damaged file
        raise InputError(f"this .xls file cannot be searched for errors ({error}); save it as .xlsx") from None
    return {
        (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#error")
        for row in range(sheet.nrows)
        for column, kind in enumerate(sheet.row_types(row))
        if kind == xlrd.XL_CELL_ERROR
    }

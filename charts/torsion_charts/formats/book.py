"""What every workbook of ours shares."""

import io
from datetime import datetime
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell_fast
from xlsxwriter.worksheet import Worksheet

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "text": {"text_wrap": True, "valign": "top"},
    "words": {"text_wrap": True, "valign": "top", "align": "left", "indent": 1},  # clear of a number on their left
    "strong": {"bold": True, "valign": "top"},
    "band": {"bold": True, "bg_color": "#DCE6F1", "bottom": 1},
    "heading": {"bold": True, "bg_color": "#DCE6F1", "bottom": 1, "align": "center", "text_wrap": True},
    "key": {"bold": True, "bg_color": "#F2F2F2", "align": "center"},
    "input": {"bg_color": "#FFF2CC", "font_color": "#0000C0", "border": 1, "border_color": "#999999"},
    "step": {"align": "right"},
    "figure": {"bold": True, "align": "right"},
    "centre": {"align": "center"},
    "result": {"bold": True, "align": "right", "bg_color": "#F2F2F2"},
    "passed": {"bg_color": "#C6EFCE", "font_color": "#006100"},
    "failed": {"bg_color": "#FFC7CE", "font_color": "#9C0006"},
    "remark": {"text_wrap": True, "valign": "top", "font_color": "#9C0006"},
}
_LOOKS |= {f"flagged {name}": _LOOKS[name] | _LOOKS["failed"] | {"italic": True} for name in ("text", "words")}


class _Sheet(Worksheet):  # type: ignore[misc]
    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        """The same bytes as XlsxWriter's for a formatted number, in a third of the time. Tables hold 360 000."""
        if type(cell).__name__ != "Number" or not cell.format:
            return super()._write_cell(row, col, cell)  # type: ignore[no-any-return]
        address, look = xl_rowcol_to_cell_fast(row, col), cell.format._get_xf_index()
        self.fh.write(f'<c r="{address}" s="{look}"><v>{cell.number:.16G}</v></c>')
        return None


class Book:
    """A workbook in memory, whose bytes depend on its contents alone and whose text is never a formula."""

    def __init__(self, title: str) -> None:
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self.workbook = xlsxwriter.Workbook(self._buffer, options)
        self.workbook.set_properties({"title": title, "created": datetime(2000, 1, 1)})
        self._formats: dict[tuple[str, int | None, str], Any] = {}

    def look(self, name: str, decimals: int | None = None, after: str = "") -> Any:
        """`after` is shown behind a number, which stays a number."""
        if (key := (name, decimals, after)) not in self._formats:
            digits = {} if decimals is None else {"num_format": f"{0:.{decimals}f}" + f'"{after}"' * bool(after)}
            self._formats[key] = self.workbook.add_format(_LOOKS[name] | digits)
        return self._formats[key]

    def sheet(self, name: str, title: str | None = None, paper: str = "a4") -> Any:
        sheet = self.workbook.add_worksheet(name, _Sheet)
        sheet.set_paper(9 if paper == "a4" else 1)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&A&RPage &P of &N")
        if title:
            sheet.write_string(0, 0, title, self.look("title"))
        return sheet

    def finish(self) -> bytes:
        self.workbook.close()
        return self._buffer.getvalue()

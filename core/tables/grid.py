"""Any table file as numbered rows of cells, which can be gone through again and again without being held."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from core.errors import Refusal
from core.tables import limits
from core.tables.separators import find_separator
from core.tables.text import to_utf8
from core.tables.workbook import Sheet, sheets_as_csv, workbook_format
from core.words import listed

Line = tuple[int, list[str]]

_OTHER_FILES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"\x1f\x8b": "compressed"}
_CONTROLS = re.compile(r"[\x01-\x08\x0e\x10-\x13\x15-\x19\x1c-\x1e]")
_GUARDED_FORMULA = re.compile(r"'+[=+\-@\t\r]")
# Read after the file's last line: a quote that was never closed swallows it.
_END = "\x00"


@dataclass(frozen=True)
class Grid:
    # csv, tsv, xlsx, xls or ods.
    format: str
    content: bytes
    separator: str = ","
    sheet: str = ""
    warning: str = ""
    # What the workbook holds that whoever opens it does not see.
    unseen: tuple[str, ...] = ()
    hidden_rows: frozenset[int] = frozenset()
    # Their places in a row.
    hidden_columns: frozenset[int] = frozenset()

    @property
    def warnings(self) -> list[str]:
        return list(filter(None, [self.warning, *self.unseen]))

    def lines(self) -> Iterator[Line]:
        """The rows that hold anything, numbered as a spreadsheet would number them."""
        text = io.TextIOWrapper(io.BytesIO(self.content), "utf-8", "replace", newline="")
        rows = csv.reader(chain(text, [_END]), delimiter=self.separator, skipinitialspace=True)
        number, strip, padded = 0, str.strip, self._may_be_padded
        try:
            for number, row in enumerate(rows, 1):
                cells = list(map(strip, row)) if padded else row
                if any(cells):
                    if _END in cells[-1]:
                        break
                    if (number > 2 and len(cells) > 1) or any(cells[1:]) or not _is_decoration(cells[0]):
                        yield number, cells
        except csv.Error as error:
            raise Refusal(f"Row {number + 1}: a cell is endless. Is a quotation mark left open?") from error
        if row != [_END]:
            raise Refusal(f"Row {number}: a quotation mark is opened and never closed.")

    @cached_property
    def _may_be_padded(self) -> bool:
        """Most large files come from programs and have no spaces around their cells, which saves trimming them."""
        marks = {b'"', b"\t", b" \n", b" \r", b" " + self.separator.encode(), b"\xc2\xa0", b"\xe2\x80", b"\xe3\x80\x80"}
        return self.content.endswith(b" ") or any(mark in self.content for mark in marks - {self.separator.encode()})

    def text(self, cell: str) -> str:
        """A cell without what a CSV file adds to keep a spreadsheet from evaluating it."""
        if self.sheet or not cell.startswith(("'", '="')):
            return cell
        if cell.startswith('="'):
            return cell[2:-1] if cell.endswith('"') and cell.count('"') == 2 else cell
        return cell[1:] if _GUARDED_FORMULA.match(cell) else cell


def open_grids(data: bytes, encoding: str = "") -> list[Grid]:
    """One for a text file, and one for each sheet of a workbook."""
    limits.check_size(data)
    if kind := workbook_format(data):
        sheets = sheets_as_csv(data)
        hidden = [f"“{each.name}”" for each in sheets if each.content is None]
        grids = [_sheet_grid(kind, each, hidden) for each in sheets if each.content is not None]
        if hidden and not grids:
            raise Refusal(f"Only hidden sheets may hold anything: {listed(hidden)}. Unhide the one to read.")
    else:
        grids = [text_grid(*as_text(data, encoding))]
    if not any(next(grid.lines(), None) for grid in grids):
        raise Refusal("The file is empty.")
    return grids


def _sheet_grid(kind: str, sheet: Sheet, hidden_sheets: list[str]) -> Grid:
    rows, columns = sheet.hidden or (set(), {})
    letters = [_letters(column) for column in sorted(columns)]
    unseen = [
        f"Hidden in the workbook, and not read: sheet {listed(hidden_sheets)}." if hidden_sheets else "",
        f"Hidden in the workbook, but read like the others: row {listed(sorted(rows))}." if rows else "",
        f"Hidden in the workbook, but read like the others: column {listed(letters)}." if letters else "",
        "" if sheet.hidden else "The sheet's formats cannot be read, so a cell that shows 12.5 % is taken as 0.125.",
    ]
    hidden = frozenset(rows), frozenset(columns.values())
    return Grid(kind, to_utf8(sheet.content or b"")[0], ",", sheet.name, "", tuple(filter(None, unseen)), *hidden)


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def as_text(data: bytes, encoding: str = "") -> tuple[bytes, str]:
    """A text file in UTF-8, and a warning if its encoding was guessed."""
    limits.check_size(data)
    limits.check_lines(data)
    for mark, kind in _OTHER_FILES.items():
        if data.startswith(mark):
            raise Refusal(f"The file is {kind}, not a table. Export the data as CSV or xlsx.")
    content, warning = to_utf8(data, encoding)
    head = content[:4000].decode(errors="ignore")
    if len(_CONTROLS.findall(head)) > max(2, len(head) / 50):
        raise Refusal("The file is neither text nor a spreadsheet.")
    return content, warning


def text_grid(content: bytes, warning: str = "") -> Grid:
    separator = find_separator(content[:100_000].decode(errors="ignore"))
    return Grid("tsv" if separator == "\t" else "csv", content, separator, warning=warning)


def _is_decoration(cell: str) -> bool:
    return cell.startswith(("```", "sep="))

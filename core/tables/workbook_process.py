"""Turns the workbook on standard input into CSV, sheet by sheet, on standard output.

It is a program of its own because the spreadsheet library aborts or loops on some damaged files, which no
`except` can catch. It imports no package of the project, so that it starts quickly.
"""

import csv
import io
import marshal
import re
import runpy
import struct
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MEMORY_BYTES = 3 * 2**30
# A row and a column, from 0.
Place = tuple[int, int]
# The first and the last cell of a merged block.
Block = tuple[Place, Place]
# The hidden rows, from 1, and for each hidden column of the sheet its place in the CSV.
Hidden = tuple[set[int], dict[int, int]]
# A hidden sheet has no content, and one whose formats cannot be read has no `Hidden`.
Sheet = tuple[str, bytes | None, Hidden | None]
_MOST_ROWS = 2**20

_XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
# The FORMULA and BOOLERR records that hold an error, and what makes each a plain TRUE.
_XLS_ERROR_RECORDS = {
    rb"(\x06\x00..(...\x00)..)\x02\x00(.)\x00\x00\x00\xff\xff": b"\x01\x00\x01\x00\x00\x00\xff\xff",
    # Not the like bytes with which a number or a formula in cell I518 begins.
    rb"(?<!\x03\x02\x0e\x00|\x06\x00.\x00)(\x05\x02\x08\x00(...\x00)..)(.)\x01": b"\x01\x00",
}


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # A spreadsheet shows 15 digits; the rest is binary noise.
        return f"{cell:.15g}"
    if isinstance(cell, datetime):
        return (cell + timedelta(microseconds=500)).isoformat(" ", "milliseconds").removesuffix(".000")
    return str(cell)


def _sheets(data: bytes, most_cells: int) -> list[Sheet] | str:
    marked, errors = (data, {}) if data.startswith(b"PK") else _xls_errors(data)
    book, found = CalamineWorkbook.from_filelike(io.BytesIO(marked)), list[Sheet]()
    try:
        looks = _beside("workbook_looks.py")["looks_of"](data)
    except Exception:
        # The cells themselves may still be sound.
        looks = None
    for each in book.sheets_metadata:
        if each.typ != SheetTypeEnum.WorkSheet:
            continue
        if each.visible != SheetVisibleEnum.Visible:
            found.append((each.name, None, None))
            continue
        sheet, own = book.get_sheet_by_name(each.name), None if looks is None else looks[each.name]
        if sheet.end is None:
            continue
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            return "cells"
        output = io.TextIOWrapper(content := io.BytesIO(), "utf-8", "replace", newline="", write_through=True)
        # The rows above the first filled one come too, so row numbers are the spreadsheet's.
        rows: Iterable[list[Any]] = sheet.iter_rows()
        width, hidden = sheet.end[1] + 1, (set[int](), dict[int, int]())
        if own and (own.percent or own.hidden_rows or own.hidden_columns):
            rows = _with_looks(rows, width, own, hidden)
        if (blocks := sheet.merged_cell_ranges or (own.merged if own else [])) or errors:
            rows = _as_shown(rows, width, blocks, errors)
        csv.writer(output).writerows(map(_text, row) for row in rows)
        found.append((each.name, content.getvalue(), hidden if own else None))
    return found


def _beside(name: str) -> dict[str, Any]:
    return runpy.run_path(str(Path(__file__).with_name(name)))


def _with_looks(rows: Iterable[list[Any]], width: int, looks: Any, hidden: Hidden) -> Iterator[list[Any]]:
    """Gives 0.125 as the 12.5 % that it shows, and notes in `hidden` what is hidden and holds anything."""
    hidden_rows = {number for span in looks.hidden_rows for number in span[:_MOST_ROWS]}
    hidden_columns = {column for span in looks.hidden_columns for column in span[:width] if column < width}
    for number, row in enumerate(rows):
        left = width - len(row)
        for at, cell in enumerate(row):
            if cell == "":
                continue
            if number in hidden_rows:
                hidden[0].add(number + 1)
            if left + at in hidden_columns:
                hidden[1][left + at] = at
            if type(cell) in (float, int) and (number, left + at) in looks.percent:
                row[at] = f"{100 * cell:.14g} %"
        yield row


def _as_shown(
    rows: Iterable[list[Any]], width: int, blocks: list[Block], errors: dict[Place, str]
) -> Iterator[list[Any]]:
    """A lot, piece or time that is merged over several rows holds for each of them, but a reading counts once.

    So only dates are repeated, and labels that stand before everything else in their row. An average gets neither.
    """
    is_summary = _beside("words.py")["is_summary"]
    ends: dict[int, dict[int, int]] = defaultdict(dict)
    for (top, column), (bottom, _) in blocks:
        ends[top][column] = bottom
    # By place in the row: the last row of its block, and its content.
    carried: dict[int, tuple[int, object]] = {}
    for number, row in enumerate(rows):
        # The library leaves off empty columns at the left.
        left = width - len(row)
        if errors:
            row = [errors.get((number, left + at), cell) if cell is True else cell for at, cell in enumerate(row)]
        carried = {at: each for at, each in carried.items() if each[0] >= number}
        first = next((at for at, cell in enumerate(row) if cell != ""), None)
        if carried and first is not None and not is_summary(str(row[first])):
            for at, (_, cell) in carried.items():
                is_label = at < first and not (isinstance(cell, float) and cell % 1)
                if row[at] == "" and (is_label or isinstance(cell, date | time)):
                    row[at] = cell
        for column, bottom in ends.pop(number, {}).items():
            if left <= column < width:
                carried[column - left] = bottom, row[column - left]
        yield row


def _xls_errors(data: bytes) -> tuple[bytes, dict[Place, str]]:
    """The library reads #DIV/0! as a blank. This is the file with TRUE in such cells, and what they showed."""
    marked, errors = bytearray(data), {}
    for record, true in _XLS_ERROR_RECORDS.items():
        for found in re.finditer(record, data, re.DOTALL):
            if shown := _XLS_ERRORS.get(found[3][0]):
                errors[struct.unpack("<HH", found[2])] = shown
                marked[found.end(1) : found.end()] = true
    return bytes(marked), errors


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))


if __name__ == "__main__":
    _limit_memory()
    try:
        answer = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]))
    except PasswordError:
        answer = "password"
    sys.stdout.buffer.write(marshal.dumps(answer))

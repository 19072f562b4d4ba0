"""What a workbook shows otherwise than it stores, and the spreadsheet library does not tell.

workbook_process.py runs it, so it imports no package of the project either.
"""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable
from xml.parsers import expat

# A row and a column, from 0.
Place = tuple[int, int]
# The first and the last cell of a merged block.
Block = tuple[Place, Place]
Attributes = dict[str, str]

_TRUE = ("1", "true")
_BUILT_IN_PERCENT = {"9": "0%", "10": "0.00%"}
_HIDDEN = re.compile(rb"""hidden=["'](?:1|true)""")
_ODS_LOOKS = re.compile(rb'rows-spanned="(?!1")|table:visibility=|value-type="percentage"')
# An ods file writes the unused rest of a sheet as one cell that is repeated to its end.
_MOST_REPEATS = 5000


class Looks:
    def __init__(self) -> None:
        self.hidden_rows: list[range] = []
        self.hidden_columns: list[range] = []
        self.percent: set[Place] = set()
        # Only of ods: the library knows those of xlsx and xls.
        self.merged: list[Block] = []


def looks_of(data: bytes) -> dict[str, Looks]:
    """By the sheet's name."""
    found: dict[str, Looks] = defaultdict(Looks)
    if not data.startswith(b"PK"):
        _xls(data, found)
    elif "content.xml" in (archive := zipfile.ZipFile(io.BytesIO(data))).namelist():
        _ods(archive.read("content.xml"), found)
    else:
        _xlsx(archive, found)
    return found


def _is_percent(number_format: str) -> bool:
    """A % in quotes or behind a backslash is only printed: the cell holds 12.5, not 0.125."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", number_format)


def _walk(xml: bytes, enter: Callable[[str, Attributes], None]) -> None:
    if xml and b"<!ENTITY" not in xml:
        parser = expat.ParserCreate()
        parser.StartElementHandler = lambda tag, said: enter(tag.rpartition(":")[2], said)
        parser.Parse(xml, True)


def _xlsx(archive: zipfile.ZipFile, found: dict[str, Looks]) -> None:
    names = {name.lower(): name for name in archive.namelist()}

    def part(name: str) -> bytes:
        return archive.read(names[name.lower()]) if name.lower() in names else b""

    def elements(name: str) -> list[tuple[str, Attributes]]:
        listed: list[tuple[str, Attributes]] = []
        _walk(part(name), lambda tag, said: listed.append((tag, said)))
        return listed

    formats, styles, of_cells = dict(_BUILT_IN_PERCENT), list[str](), False
    for tag, said in elements("xl/styles.xml"):
        of_cells = tag == "cellXfs" or (of_cells and tag != "cellStyleXfs")
        if tag == "numFmt" and not styles:
            formats[said.get("numFmtId", "")] = said.get("formatCode", "")
        elif tag == "xf" and of_cells:
            styles.append(formats.get(said.get("numFmtId", ""), ""))
    percent = {str(number) for number, style in enumerate(styles) if _is_percent(style)}
    targets = {said.get("Id"): said.get("Target", "") for _, said in elements("xl/_rels/workbook.xml.rels")}
    for tag, said in elements("xl/workbook.xml"):
        if tag == "sheet":
            target = next((targets.get(text, "") for name, text in said.items() if name.endswith(":id")), "")
            xml = part(posixpath.join("/xl", target).lstrip("/"))
            if _HIDDEN.search(xml) or any(f' s="{style}"'.encode() in xml for style in percent):
                _xlsx_sheet(xml, percent, found[said.get("name", "")])


def _xlsx_sheet(xml: bytes, percent: set[str], looks: Looks) -> None:
    row, named, since = -1, "", 0

    def enter(tag: str, said: Attributes) -> None:
        nonlocal row, named, since
        if tag == "c":
            # A cell without an address follows the one before it.
            named, since = (said["r"], 0) if "r" in said else (named, since + 1)
            if said.get("s") in percent:
                looks.percent.add((row, _column(named) + since))
        elif tag == "row":
            row, named, since = int(said.get("r", row + 2)) - 1, "", 0
            if said.get("hidden") in _TRUE:
                looks.hidden_rows.append(range(row, row + 1))
        elif tag == "col" and said.get("hidden") in _TRUE:
            looks.hidden_columns.append(range(int(said["min"]) - 1, int(said["max"])))

    _walk(xml, enter)


def _column(address: str) -> int:
    number = 0
    for letter in address.rstrip("0123456789").upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _ods(content: bytes, found: dict[str, Looks]) -> None:
    looks, rows, column = Looks(), range(0), 0

    def enter(tag: str, said: Attributes) -> None:
        nonlocal looks, rows, column
        hidden = said.get("table:visibility", "visible") != "visible"
        if tag == "table":
            looks, rows, column = found[said.get("table:name", "")], range(0), 0
        elif tag == "table-row":
            rows, column = range(rows.stop, rows.stop + int(said.get("table:number-rows-repeated", 1))), 0
            looks.hidden_rows += [rows] * hidden
        elif tag in ("table-column", "table-cell", "covered-table-cell"):
            columns = range(column, column := column + int(said.get("table:number-columns-repeated", 1)))
            looks.hidden_columns += [columns] * hidden
            if (height := int(said.get("table:number-rows-spanned", 1))) > 1:
                looks.merged.append(((rows.start, columns.start), (rows.start + height - 1, columns.start)))
            if said.get("office:value-type") == "percentage":
                looks.percent.update((row, at) for row in rows[:_MOST_REPEATS] for at in columns[:_MOST_REPEATS])

    if _ODS_LOOKS.search(content):
        _walk(content, enter)


def _xls(data: bytes, found: dict[str, Looks]) -> None:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, logfile=io.StringIO(), ignore_workbook_corruption=True
    )
    formats = {key for key, each in book.format_map.items() if _is_percent(each.format_str or "")}
    percent = {number for number, style in enumerate(book.xf_list) if style.format_key in formats}
    for sheet in book.sheets():
        looks = found[sheet.name]
        looks.hidden_rows = [range(at, at + 1) for at, row in sheet.rowinfo_map.items() if row.hidden]
        looks.hidden_columns = [range(at, at + 1) for at, column in sheet.colinfo_map.items() if column.hidden]
        cells = ((row, column) for row in range(sheet.nrows) for column in range(sheet.ncols))
        looks.percent = {place for place in cells if sheet.cell_xf_index(*place) in percent}

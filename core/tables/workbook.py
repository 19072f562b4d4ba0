"""xlsx, xls and ods."""

import io
import marshal
import re
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path
from typing import NamedTuple

from core.errors import Refusal
from core.tables import limits
from core.tables.numbers import UNSAVED

_PROGRAM = Path(__file__).with_name("workbook_process.py")
_DAMAGED = "The spreadsheet cannot be opened: it is damaged, or not a spreadsheet. Save it again as xlsx or CSV."
_REFUSALS = {
    "password": "The spreadsheet is protected by a password. Save a copy without one.",
    "cells": f"The spreadsheet spans more than {limits.SHEET_CELLS:,} cells, which is the limit. Save it as CSV.",
}
_XLSX_ERROR = re.compile(rb'(<c [^>]{0,80}?\bt=")e"')
_ODS_ERROR = b' calcext:value-type="error"'
# A program that writes formulas leaves their values out or, where it asks for all to be calculated, writes 0.
_XLSX_FORMULA = rb"<c\b([^>]*)(?<!/)><f\b[^>]*?(?:/>|>[^<]*</f>)(?:<v ?/>|<v>%b</v>)?</c>"
_XLSX_UNSAVED = {False: re.compile(_XLSX_FORMULA % b""), True: re.compile(_XLSX_FORMULA % b"0?")}
_ODS_UNSAVED = re.compile(rb"<table:table-cell(?![^>]*office:value-type)(?=[^>]*table:formula=)([^>]*)/>")
_MARKS_OF_ERRORS = {True: (_ODS_ERROR, b"table:formula="), False: (b' t="e"', b"</f>")}


class Sheet(NamedTuple):
    name: str
    # As CSV; None for a hidden sheet.
    content: bytes | None
    # The hidden rows, and each hidden column's place in the CSV. None if the formats could not be read.
    hidden: tuple[set[int], dict[int, int]] | None


def workbook_format(data: bytes) -> str:
    """By its content, since files are often misnamed. Empty for anything else."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return "xls"
    if data.startswith(b"PK\x03\x04"):
        return "ods" if b"opendocument" in data[:200] or b"META-INF/manifest.xml" in data[-5000:] else "xlsx"
    return ""


def sheets_as_csv(data: bytes) -> list[Sheet]:
    """Each sheet that is hidden or holds anything."""
    if data.startswith(b"PK"):
        data = _checked_archive(data)
    command = [sys.executable, "-P", str(_PROGRAM), str(limits.SHEET_CELLS)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=30 + 10 * len(data) / limits.MB)
    except subprocess.TimeoutExpired as error:
        raise Refusal(_DAMAGED) from error
    if done.returncode:
        raise Refusal(_REFUSALS["cells"] if re.search(rb"memory allocation|Cell limit", done.stderr) else _DAMAGED)
    answer = marshal.loads(done.stdout)
    if isinstance(answer, str):
        raise Refusal(_REFUSALS[answer])
    return [Sheet(*each) for each in answer]


def _checked_archive(data: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(each.file_size for each in archive.infolist())
            if unpacked <= limits.UNPACKED_BYTES:
                marked = _with_errors_as_text(archive) if _may_have_errors(archive) else {}
                return _repacked(archive, marked) if marked else data
    except (zipfile.BadZipFile, zlib.error, ValueError, OSError, EOFError, RuntimeError) as error:
        raise Refusal(_DAMAGED) from error
    limit = limits.UNPACKED_BYTES // limits.MB
    raise Refusal(f"The spreadsheet unpacks to {unpacked // limits.MB} MB; the limit is {limit} MB.")


def _may_have_errors(archive: zipfile.ZipFile) -> bool:
    for name in filter(_is_sheet, archive.namelist()):
        with archive.open(name) as sheet:
            tail = b""
            while block := sheet.read(limits.MB):
                if any(mark in tail + block for mark in _MARKS_OF_ERRORS[name == "content.xml"]):
                    return True
                tail = block[-len(_ODS_ERROR) :]
    return False


def _with_errors_as_text(archive: zipfile.ZipFile) -> dict[str, bytes]:
    """The sheets that have a #DIV/0! or a formula without a value, which the library would read as a blank."""
    names, marked = dict.fromkeys(archive.namelist()), {}
    uncalculated = "xl/workbook.xml" in names and b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    for name in filter(_is_sheet, names):
        content = original = archive.read(name)
        if name == "content.xml":
            # Without this empty value, the cell's shown text is read.
            content = content.replace(b' office:string-value=""' + _ODS_ERROR, b"")
            as_text = rb'<table:table-cell\1 office:value-type="string" office:string-value="%b"/>'
            content = _ODS_UNSAVED.sub(as_text % UNSAVED.encode(), content)
        else:
            content = _XLSX_UNSAVED[uncalculated].sub(_unsaved_as_text, _XLSX_ERROR.sub(rb'\1str"', content))
        if content != original:
            marked[name] = content
    return marked


def _repacked(archive: zipfile.ZipFile, changed: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed[name] if name in changed else archive.read(name))
    return output.getvalue()


def _unsaved_as_text(cell: re.Match[bytes]) -> bytes:
    # This one was calculated, and shows nothing.
    if b't="str"' in cell[1]:
        return cell[0]
    return b'<c%b t="str"><v>%b</v></c>' % (re.sub(rb' t="\w*"', b"", cell[1]), UNSAVED.encode())


def _is_sheet(name: str) -> bool:
    return name == "content.xml" or (name.startswith("xl/worksheets/") and name.endswith(".xml"))

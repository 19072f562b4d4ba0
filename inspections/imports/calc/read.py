"""Reads a file of readings, whatever its format. The content decides, since files are often misnamed."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from core.errors import Refusal
from core.tables import separators
from core.tables.grid import Grid, as_text, open_grids, text_grid
from core.tables.workbook import workbook_format
from inspections.imports.calc import calypso, modus, qif, reports
from inspections.imports.calc.aqdef import read as aqdef
from inspections.imports.calc.options import ReadOptions
from inspections.imports.calc.result import Doubt, FileReading, FileResult, Problems
from inspections.imports.calc.tables.read import read_grids


def read_readings(
    data: bytes,
    name: str,
    *,
    columns: Mapping[str, str] | None = None,
    companion: bytes = b"",
    options: ReadOptions | None = None,
    problems: Problems | None = None,
) -> FileResult:
    """`columns` names the heading for a role (value, piece, subgroup, sample_size, …) instead of guessing it.

    `companion` is the .dfx of a .dfd, or the _hdr.txt of a _chr.txt. A row that cannot be read is a refusal,
    unless `problems` collects them; then it is a gap.
    """
    options = options or ReadOptions()
    if columns:
        options = replace(options, columns={role: heading for role, heading in columns.items() if heading})
    try:
        result = _read(data, name, companion, options, problems or Problems())
    except Refusal as refusal:
        raise _naming(name, refusal) from refusal
    if not isinstance(result.readings, list):
        result.readings = _stream(name, result.readings)
    elif all(each.is_gap for each in result.readings):
        result.warnings.append(Doubt("The file holds no measurements."))
    return result


def _read(data: bytes, name: str, companion: bytes, options: ReadOptions, problems: Problems) -> FileResult:
    if workbook_format(data):
        return _of_grids(open_grids(data), options, problems)
    content, warning = as_text(data, options.encoding or qif.declared_encoding(data))
    second, second_warning = as_text(companion, options.encoding)
    if not content or content.isspace():
        raise Refusal("The file is empty.")
    if qif.is_xml(content):
        result = qif.read(content, problems)
    elif aqdef.is_aqdef(content, name):
        result = aqdef.read(content, second, problems)
    elif calypso.is_calypso(content):
        result = calypso.read(content, second, options, problems)
    else:
        reports.refuse_known_reports(content)
        if (grid := text_grid(content)).separator in (" ", separators.NONE):
            reports.refuse_fixed_width(content)
        result = _of_grids([grid], options, problems)
    result.warnings[:0] = dict.fromkeys(filter(None, [warning, second_warning]))
    return result


def _of_grids(grids: list[Grid], options: ReadOptions, problems: Problems) -> FileResult:
    if len(grids) == 1 and modus.is_modus(grids[0]):
        return modus.read(grids[0], options, problems)
    return read_grids(grids, options, problems)


def _stream(name: str, readings: Iterable[FileReading]) -> Iterator[FileReading]:
    try:
        yield from readings
    except Refusal as refusal:
        raise _naming(name, refusal) from refusal


def _naming(name: str, refusal: Refusal) -> Refusal:
    return Refusal(f"{name}: {refusal}", field=refusal.field)

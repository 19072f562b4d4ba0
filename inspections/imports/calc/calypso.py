"""Zeiss Calypso table files: _chr.txt holds the results, and _hdr.txt says when they were measured."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal

from core.errors import Refusal
from core.tables.dates import parse_moment
from core.tables.grid import text_grid
from core.tables.numbers import is_number, quantity, whole
from core.tables.table import is_unit_row
from core.tables.units import usual_spelling
from core.tables.words import is_summary
from inspections.imports.calc import proof
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.options import ReadOptions
from inspections.imports.calc.result import Doubt, FileCharacteristic, FileReading, FileResult, LotDetails, Problems

Record = dict[str, str]
# The zero of a form tolerance, which is no limit.
_NATURAL_BOUNDARY = "2"
_EVIDENCE = ("deviation", "exceed")


def is_calypso(content: bytes) -> bool:
    head = content[:4000].lower()
    return b"planid" in head and b"partnb" in head


def read(content: bytes, header: bytes, options: ReadOptions, problems: Problems) -> FileResult:
    runs = {(run.get("planid"), run.get("partnb")): run for _, run in _records(header)}
    characteristics: dict[tuple[str, str], FileCharacteristic] = {}
    readings, notes = [], Notes([])
    for row, record in _records(content):
        if not {"id", "actual"} <= record.keys():
            raise Refusal("This Calypso file holds no results. They are in the one whose name ends in _chr.txt.")
        run = runs.get((record["planid"], record["partnb"]), {})
        numbers = {name: _number(row, name, record, problems) for name in ("actual", "nominal", "lowertol", "uppertol")}
        if not record["id"]:
            problems.add(row, "id", "The characteristic has no name.")
            continue
        own = _described(record, run, numbers)
        characteristic = characteristics.setdefault((record["planid"], record["id"]), own)
        if (own.min, own.max) != (characteristic.min, characteristic.max):
            notes.gather(proof.CHANGING_LIMITS, own.name)
        verdict = None if numbers["actual"] is None else _proven(row, record, numbers["actual"], own, notes)
        details = LotDetails(*(run.get(name, "") for name in ("order", "manufacturingmachinenumber", "", "shift")))
        readings.append(
            FileReading(
                characteristic,
                row,
                numbers["actual"],
                piece=run.get("partsn") or whole(record["partnb"]) or None,
                time=_time(run, options.date_order),
                lot=run.get("lotid") or None,
                verdict=verdict,
                gauge=run.get("dmeid") or None,
                lot_details=details,
            )
        )
    notes.close()
    warnings = notes.warnings
    if header and not any(reading.time for reading in readings):
        warnings.append("The _hdr.txt file gives no time for this plan and piece.")
    if b"END" not in content[-2000:].upper():
        warnings.append(Doubt("The file lacks its last line, END. Was it still being written?"))
    last_row = readings[-1].row if readings else 0
    return FileResult("calypso", list(characteristics.values()), readings, warnings, rows=last_row)


def _records(content: bytes) -> Iterator[tuple[int, Record]]:
    """Columns are found by name, because sites add their own. Rows are often shorter than the heading."""
    names: list[str] = []
    for row, cells in text_grid(content).lines():
        lowered = [cell.lower() for cell in cells]
        if {"planid", "partnb"} <= set(lowered):
            names = lowered
        elif names and any(cells[1:]) and not (_is_end(cells) or is_summary(cells[0]) or is_unit_row(cells)):
            yield row, {name: cell for name, cell in zip(names, cells + [""] * len(names), strict=False) if name}


def _is_end(cells: list[str]) -> bool:
    return "END" in (cells[0], "".join(cells))


def _number(row: int, name: str, record: Record, problems: Problems) -> Decimal | None:
    try:
        return quantity(record[name])[0] if record.get(name) else None
    except Refusal as refusal:
        problems.add(row, name, refusal)
        return None


def _described(record: Record, run: Record, numbers: dict[str, Decimal | None]) -> FileCharacteristic:
    def limit(side: str) -> Decimal | None:
        deviation = numbers[f"{side}tol"]
        if deviation is None or record.get(f"nat{side}tolid", "").partition(".")[0] == _NATURAL_BOUNDARY:
            return None
        return (numbers["nominal"] or 0) + deviation

    return FileCharacteristic(
        record["id"],
        part=record["planid"] or None,
        unit=usual_spelling(record.get("unit") or run.get("lengthunit", "")) or None,
        nominal=numbers["nominal"],
        min=limit("lower"),
        max=limit("upper"),
        part_revision=run.get("partrv") or None,
    )


def _proven(row: int, record: Record, value: Decimal, own: FileCharacteristic, notes: Notes) -> str | None:
    deviation, excess = (quantity(text)[0] if is_number(text := record.get(name, "")) else None for name in _EVIDENCE)
    if deviation is not None:
        proof.check_deviation(row, value, own, deviation, notes)
    return proof.own_verdict(row, value, own, excess, None, notes)


def _time(run: Record, order: str) -> datetime | None:
    try:
        return parse_moment(f"{run['date']} {run.get('time', '')}".strip(), order) if run.get("date") else None
    except Refusal as refusal:
        raise Refusal(f"In the _hdr.txt file, {refusal}", field=refusal.field) from refusal

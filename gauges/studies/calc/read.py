"""A study's readings from a CSV file or a spreadsheet."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, product
from typing import NamedTuple

from core.errors import Refusal
from core.tables import Row, Table, numbers, words
from core.tables.grid import Line, open_grids
from core.tables.headings import Choices, quoted
from core.tables.table import table_of
from core.tables.units import convert
from gauges.studies.calc.columns import Columns, crossed_columns, repeats_columns
from gauges.studies.calc.sheet import Cell, Sheet

_BARE_ROWS = 10_000


@dataclass(frozen=True)
class StudyFile:
    sheet: Sheet
    unit: str
    warnings: list[str]


class _Entry(NamedTuple):
    part: str
    operator: str
    trial: str
    row: Row
    column: str


def read_crossed(data: bytes, unit: str = "", choices: Choices | None = None) -> StudyFile:
    """With `unit`, readings that name another one are converted."""
    columns = crossed_columns(data, choices or Choices())
    _check_columns(columns)
    table = table_of(columns.placed, ["operator"])
    by_pair: dict[tuple[str, str], list[_Entry]] = defaultdict(list)
    for entry in _entries(table, columns):
        by_pair[entry.part, entry.operator].append(entry)
    if not by_pair:
        raise Refusal("No row has a trial's number, so there are no readings.")
    trials = max(Counter(map(len, by_pair.values())).items(), key=lambda each: each[::-1])[0]
    parts, operators = (tuple(dict.fromkeys(names)) for names in zip(*by_pair, strict=True))
    values = {}
    for part, operator in product(parts, operators):
        for trial, entry in enumerate(_repeats(by_pair[part, operator], part, operator, trials), 1):
            values[Cell(part, operator, trial)] = _value(entry, unit)
    first = by_pair[parts[0], operators[0]][0]
    _, own_unit = first.row.quantity(first.column) or (None, "")
    return StudyFile(Sheet(parts, operators, trials, values), unit or own_unit, _warnings(table, columns))


def read_repeats(data: bytes, unit: str = "", choices: Choices | None = None) -> StudyFile:
    """For a type 1 study: a column headed value, or nothing but numbers."""
    choices = choices or Choices()
    grid, *others = (each for each in open_grids(data, choices.encoding) if next(each.lines(), None))
    lines = [(number, list(filter(None, cells))) for number, cells in islice(grid.lines(), _BARE_ROWS)]
    placed = choices.roles or choices.sheet or choices.heading_row is not None
    if not placed and all(numbers.is_number(cell) for _, cells in lines for cell in cells):
        unread = [f"Only the sheet “{grid.sheet}” is read."] if others else []
        return StudyFile(Sheet.of_one_part(_bare_column(lines, unit)), unit, [*grid.warnings, *unread])
    columns = repeats_columns(data, choices)
    if not columns.readings:
        _name_stray_text(lines)
        raise Refusal(f"No row names the column value. {_candidates(columns)}", field="roles")
    table = table_of(columns.placed, ["value"])
    values = [_value(_Entry("", "", "", row, "value"), unit) for row in table.rows]
    return StudyFile(Sheet.of_one_part(values), unit, _warnings(table, columns))


def _check_columns(columns: Columns) -> None:
    """Without a column of parts, the numbered columns are the parts, and the rows the trials."""
    if "operator" not in columns.labels:
        headings = quoted(columns.layout.headings)
        raise Refusal(f"No row names the column operator. The headings seem to be {headings}.", field="roles")
    if not columns.layout.first_rows:
        raise Refusal("The file has headings, but no readings.")
    by_part = "trial" in columns.labels and columns.readings and "value" not in columns.readings
    found = {"part": "part" in columns.labels or by_part, "value": columns.readings}
    if missing := " and ".join(name for name in found if not found[name]):
        advice = "An R&R file has the columns part, operator and value." if missing != "value" else _candidates(columns)
        raise Refusal(f"No column is headed {missing}. {advice}", field="roles")


def _candidates(columns: Columns) -> str:
    return f"The readings may be under {quoted(columns.unread)}." if columns.unread else "Say which holds the readings."


def _warnings(table: Table, columns: Columns) -> list[str]:
    warnings = list(table.warnings)
    if columns.guessed:
        warnings.append(
            f"No column is headed value, so the readings are taken from {quoted(columns.reading_headings)}."
        )
    if columns.unread:
        warnings.append(f"These columns hold numbers, and are not read: {quoted(columns.unread)}.")
    return warnings


def _name_stray_text(lines: list[Line]) -> None:
    """In a bare column, one slip is a likelier cause than a missing heading."""
    texts = [(number, cell) for number, cells in lines for cell in cells if not numbers.is_number(cell)]
    if texts and 2 * sum(len(cells) == 1 and numbers.is_number(cells[0]) for _, cells in lines) > len(lines):
        number, cell = texts[0]
        raise Refusal(f"Row {number}: “{cell[:40]}” is not a number. Mend it, or head the column of readings “value”.")


def _bare_column(lines: list[Line], unit: str) -> list[Decimal]:
    if len(lines) == _BARE_ROWS:
        raise Refusal(f"The file has {_BARE_ROWS:,} numbers or more, far more than a study takes.")
    for number, cells in lines:
        if len(cells) > 1:
            raise Refusal(f"Row {number} has several numbers. Head the column of readings “value”.")
    return [convert(*numbers.quantity(cells[0]), unit) for _, cells in lines]


def _entries(table: Table, columns: Columns) -> Iterator[_Entry]:
    readings = {name: columns.key(name) for name in columns.readings}
    if "value" in readings:
        for row in table.rows:
            yield _Entry(_name(row, "part"), _name(row, "operator"), numbers.whole(row.text("trial")), row, "value")
    elif "part" in table.columns:
        for row, (name, operator) in _filled_down(table, "part", "operator"):
            yield from (_Entry(name, operator, trial, row, column) for trial, column in readings.items())
    else:
        for row, (operator,) in _filled_down(table, "operator"):
            # The form's own averages and ranges stand between the trials.
            if (trial := numbers.whole(row.text("trial"))).isdecimal():
                yield from (_Entry(name, operator, trial, row, column) for name, column in readings.items())


def _filled_down(table: Table, *columns: str) -> Iterator[tuple[Row, list[str]]]:
    """A form names an operator or a part once, over several rows."""
    names = [""] * len(columns)
    for row in table.rows:
        names = [_name(row, column, above) for column, above in zip(columns, names, strict=True)]
        yield row, names


def _name(row: Row, column: str, above: str = "") -> str:
    if not (name := numbers.whole(words.tidy(row.text(column))) or above):
        raise row.refusal(column, "it is empty.")
    return name


def _repeats(entries: list[_Entry], part: str, operator: str, trials: int) -> list[_Entry]:
    who, seen = f"part {part}, operator {operator}", set()
    for entry in entries:
        if entry.trial and entry.trial in seen:
            raise Refusal(f"Row {entry.row.line}: {who}, trial {entry.trial} comes twice.")
        seen.add(entry.trial)
    if len(entries) < trials:
        raise Refusal(f"A reading is missing: {who} has {len(entries)} of {trials}.")
    if len(entries) > trials:
        raise Refusal(f"Row {entries[trials].row.line}: {who} has {len(entries)} readings, and the others {trials}.")
    return sorted(entries, key=lambda entry: (len(entry.trial), entry.trial))


def _value(entry: _Entry, unit: str) -> Decimal:
    value = entry.row.number(entry.column, unit)
    if value is None:
        who = f" of part {entry.part}, operator {entry.operator}" if entry.part else ""
        raise Refusal(f"Row {entry.row.line}: the reading{who} is missing.")
    return value

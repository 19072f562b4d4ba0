"""Names what looks like a result and was not read, and what was read under a name that is none."""

import re
from collections.abc import Sequence

from core.tables.numbers import UNSAVED, is_number
from core.tables.words import key
from core.words import listed
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.result import Doubt, LimitsDoubt
from inspections.imports.calc.tables.column import Column
from inspections.imports.calc.tables.heading import is_spoilt
from inspections.imports.calc.tables.layout import Layout
from inspections.imports.calc.tables.roles import (
    LIMIT_ROLES,
    READING_ROLES,
    STATISTICS,
    is_extreme,
    is_statistic,
    role_of,
    verdict_of,
)
from inspections.imports.calc.tables.titles import titles_in

UNREAD_COLUMNS = Doubt("Not read, though it looks like results: column {}. Give it a meaning, or leave it out.")
UNREAD_ROWS = Doubt("Not read, though it looks like results: row {}.")
_UNKNOWN = "Not read, since its meaning is not known: column {}."
_UNREAD_LIMITS = LimitsDoubt("Not read, though it is headed like a limit: column {}.")
_STATISTICS = "Left out as worked out from the readings: column {}."
_FOLDED = Doubt("Column {} numbers pieces too, and was not read. If the list is folded, put it in one column.")
_ABOVE = "Not read: the numbers above the headings in row {}."
_NAMELESS = Doubt("{} has no heading, so its readings are named by its number. Is the file a table of readings?")
_LIMIT_NAME = Doubt("Read as a characteristic of its own, though it may be another's limit or deviation: {}.")
_ANSWERS = {"yes", "no", "y", "n", "p", "f", "true", "false", "ja", "nein", "tak", "nie", "oui", "non", "in", "out"}
_MAY_HOLD_RESULTS = ("", "value", "result", "verdict", "size", "defects")


def is_result(cell: str) -> bool:
    """A whole number is not enough: it is as likely a cavity or a line."""
    if is_number(cell):
        return not cell.isdigit()
    if is_spoilt(cell) and any(map(str.isdigit, cell)):
        return True
    return cell == UNSAVED or bool(verdict_of(cell, among_verdicts=True)) or key(cell) in _ANSWERS or cell == "+"


def is_unexplained(column: Column) -> bool:
    """True for a column that is left out without anyone having said so, and whose heading gives no reason."""
    return column.is_left_out_by_guess and role_of(column.heading) in _MAY_HOLD_RESULTS


def _fails_in_a_remark(column: Column) -> bool:
    failed = (verdict_of(cell) not in (None, "good") for cell in column.cells)
    return column.is_left_out_by_guess and any(failed)


def name_unread(layout: Layout, notes: Notes) -> None:
    numbering = [column.heading for column in layout.columns if column.role == "piece" and column.heading]
    for column in layout.columns:
        word, label = (
            role_of(column.heading),
            f"“{column.label}”" if column.heading else column.label.removeprefix("Column "),
        )
        if column.is_left_out_by_guess and any(map(is_number, column.cells[:60])):
            if is_extreme(column.heading) or word in (*STATISTICS, "deviation", "excess", "bonus"):
                notes.gather(_STATISTICS, label)
            elif is_unexplained(column) and (is_statistic(column.heading) or column.heading in ("R", "s", "σ")):
                notes.gather(_STATISTICS, label)
                continue
        if column.is_left_out_by_guess and word in LIMIT_ROLES and column.cells and not is_extreme(column.heading):
            notes.gather(_UNREAD_LIMITS, label)
        if is_unexplained(column):
            if any(map(is_result, column.cells)):
                notes.gather(UNREAD_COLUMNS, label)
            elif word != "size" and _may_be_results(column):
                notes.gather(_UNKNOWN, label)
        elif _fails_in_a_remark(column):
            notes.gather(UNREAD_COLUMNS, label)
        elif column.is_left_out_by_guess and column.cells and column.heading in numbering:
            notes.gather(_FOLDED, label)
        elif not column.heading and (column.role == "measure" or (column.role == "value" and layout.pieces_across)):
            notes.gather(_NAMELESS, column.label)
    if not layout.limit_rows:
        _name_limits_read_as_readings([column for column in layout.columns if column.role in READING_ROLES], notes)
    for row, cells in layout.head.above:
        under = [cells[at] for at in layout.reading_columns if at < len(cells) and is_result(cells[at])]
        label = next(filter(None, cells))
        if under and cells not in layout.head.rows and not titles_in(cells) and not is_statistic(label):
            notes.gather(UNREAD_ROWS if is_number(label) or label[-1].isdigit() else _ABOVE, row)
    _name_hidden(layout, notes)


def _may_be_results(column: Column) -> bool:
    """Whole numbers, or a choice of two or three words."""
    if column.mostly(is_number):
        return not column.counts_up
    return 1 < len(set(column.cells)) < 4 and all(map(str.isalpha, column.cells))


def _name_limits_read_as_readings(columns: Sequence[Column], notes: Notes) -> None:
    """“Bore nominal” beside “Bore actual”."""
    halves = {column: re.split(r"[\s_]+(?=[^\s_]+$)", column.heading[:200]) for column in columns if not column.chosen}
    stems = [parts[0] for parts in halves.values()]
    for column, parts in halves.items():
        is_figure = len(parts) == 2 and role_of(parts[1]) in (*LIMIT_ROLES, "deviation") and not is_extreme(parts[1])
        if is_figure and stems.count(parts[0]) > 1:
            notes.gather(_LIMIT_NAME, f"“{column.label}”")


def _name_hidden(layout: Layout, notes: Notes) -> None:
    grid = layout.grid
    for warning in grid.warnings:
        notes.warn(warning)
    rows = sorted(row for row in grid.hidden_rows if row > layout.heading[0])
    columns = [f"“{layout.columns[at].label}”" for at in layout.reading_columns if at in grid.hidden_columns]
    if places := [f"{kind} {listed(names)}" for kind, names in (("row", rows), ("column", columns)) if names]:
        notes.warn(Doubt(f"Are the hidden readings meant to count? They are in {' and '.join(places)}."))

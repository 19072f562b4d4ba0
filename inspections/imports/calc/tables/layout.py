"""Where a table's headings, limits and data are, and what each column means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import dropwhile, islice, pairwise, zip_longest

from core.errors import Refusal
from core.tables import limits
from core.tables.grid import Grid, Line
from core.tables.table import HEADING_WITHIN, SAMPLE_ROWS, is_unit_row
from core.tables.units import known_unit, split_heading
from core.tables.words import is_summary, key
from inspections.imports.calc.options import ReadOptions
from inspections.imports.calc.result import LimitsDoubt
from inspections.imports.calc.tables import heading as headings
from inspections.imports.calc.tables.column import Column, number_or_none
from inspections.imports.calc.tables.guess import guess_roles
from inspections.imports.calc.tables.heading import is_reading, is_spoilt, limit_role
from inspections.imports.calc.tables.roles import READING_ROLES, ROLES, is_extreme, is_statistic, role_of
from inspections.imports.calc.tables.second_look import look_again
from inspections.imports.calc.tables.titles import label_of


@dataclass
class Head:
    """All that stands before a table's data."""

    # Row 0 with no cells where there are no headings. Two rows are joined.
    names: Line = field(default_factory=lambda: (0, []))
    units: list[str] = field(default_factory=list)
    # Rows such as “Upper limit, 50.025, 20.1” beside the headings, by their role.
    limit_rows: dict[str, Line] = field(default_factory=dict)
    # The rows from which those three were read, which each page of an export may repeat.
    rows: list[list[str]] = field(default_factory=list)
    # Titles and export details.
    above: list[Line] = field(default_factory=list)


@dataclass(frozen=True)
class Layout:
    grid: Grid
    head: Head
    columns: list[Column]
    # The first rows of data.
    sample: list[Line]
    warnings: list[str]

    def index(self, role: str) -> int:
        """-1 if no column has the role."""
        return self._places.get(role, -1)

    @cached_property
    def _places(self) -> dict[str, int]:
        places = {column.role: index for index, column in reversed(list(enumerate(self.columns)))}
        return {"piece": places.get("piece_in_group", -1)} | places

    @property
    def heading(self) -> Line:
        return self.head.names

    @property
    def limit_rows(self) -> dict[str, Line]:
        return self.head.limit_rows

    @cached_property
    def reading_columns(self) -> list[int]:
        found = [index for index, column in enumerate(self.columns) if column.role in READING_ROLES]
        return found or [index for index in [self.index("verdict")] if index >= 0]

    @cached_property
    def value_columns(self) -> list[Column]:
        return [column for column in self.columns if column.role == "value"]

    @cached_property
    def pieces_across(self) -> bool:
        """True where each row is a characteristic, and each column of readings a piece."""
        values, names = self.value_columns, self.index("characteristic")
        if not values or names < 0 or self.index("piece") >= 0:
            return False
        is_serial = any(map(str.isdigit, values[0].heading)) and not role_of(values[0].heading)
        return len(values) > 1 or (is_serial and self.columns[names].is_distinct)


def lay_out(grid: Grid, options: ReadOptions) -> Layout:
    lines = list(islice(grid.lines(), HEADING_WITHIN + SAMPLE_ROWS))
    if max((len(cells) for _, cells in lines), default=0) > limits.COLUMNS:
        raise Refusal(f"The table has more than {limits.COLUMNS:,} columns, which is the limit.")
    place = _heading_place(lines, options)
    if place is not None:
        head, body = _head(lines, place)
    elif options.heading_row is None:
        body = list(dropwhile(lambda line: not any(is_reading(each) or is_spoilt(each) for each in line[1]), lines))
        head = Head(above=lines[: len(lines) - len(body)])
    else:
        head, body = Head(), lines

    columns = _columns(head, [cells for _, cells in body if cells not in head.rows])
    _apply(options, columns)
    warnings = guess_roles(columns)
    _keep_named_readings(options, columns)
    _part_by_limits(head, columns)
    warnings += look_again(columns) + _drop_extremes(head, columns)
    return Layout(grid, head, columns, body, warnings + _doubts(columns, body))


def _head(lines: list[Line], place: int) -> tuple[Head, list[Line]]:
    head, body = Head(lines[place], above=lines[:place], rows=[lines[place][1]]), lines[place + 1 :]
    by_rows = any(role_of(cell) in ("characteristic", "feature_name") for cell in head.names[1])
    if head.above and headings.is_upper_heading(head.above[-1], head.names):
        head.rows.append(head.above.pop()[1])
        head.names = head.names[0], headings.joined(head.rows[1], head.rows[0])
    elif body and not _describes(body[0][1], by_rows) and headings.is_lower_heading(head.names, body[0]):
        head.rows.append(body.pop(0)[1])
        head.names = head.names[0], headings.joined(*head.rows)
    while body and (role := _describes(body[0][1], by_rows)):
        head.rows.append(body[0][1])
        if role == "units":
            head.units = body.pop(0)[1]
        else:
            head.limit_rows[role] = body.pop(0)
    # Under the data, Min and Max sum it up.
    below = [line for line in body if not is_extreme(next(filter(None, line[1])))]
    for line in [] if by_rows else [*reversed(head.above), *below]:
        if (role := limit_role(line[1])) and head.limit_rows.setdefault(role, line) is line:
            head.rows.append(line[1])
    return head, body


def _describes(cells: list[str], by_rows: bool) -> str:
    """What a row under the headings says of the columns; empty if it is data."""
    if is_unit_row(cells):
        return "units"
    return "" if by_rows else limit_role(cells) or ("callout" if headings.is_callout_row(cells) else "")


def _drop_extremes(head: Head, columns: Sequence[Column]) -> list[str]:
    """Rows headed Min and Max are no limits if they hold each column's least and greatest reading."""
    rows = [head.limit_rows.get(role) for role in ("lower", "upper")]
    if not (rows[0] and rows[1] and all(is_extreme(next(filter(None, row[1]))) for row in rows if row)):
        return []
    for column, least, most in zip(columns, rows[0][1], rows[1][1], strict=False):
        values = [each for each in map(number_or_none, column.cells) if each is not None]
        extremes = (min(values), max(values)) if values else (None, None)
        if column.role in READING_ROLES and (number_or_none(least), number_or_none(most)) != extremes:
            return []
    said = f"Rows {rows[0][0]} and {rows[1][0]} hold the least and the greatest reading"
    # With a coarse gauge, one column may well touch both of its limits.
    if sum(column.role in READING_ROLES for column in columns) < 2:
        return [LimitsDoubt(f"{said}, but were taken as limits.")]
    del head.limit_rows["lower"], head.limit_rows["upper"]
    return [LimitsDoubt(f"{said}, so they were not taken as limits.")]


def _part_by_limits(head: Head, columns: Sequence[Column]) -> None:
    """Columns headed 1, 2, 3 are balloons, not a subgroup, where each has limits of its own."""
    values = {at: column for at, column in enumerate(columns) if column.role == "value" and not column.chosen}
    stated = ({cells[at] for at in values if at < len(cells)} - {""} for _, cells in head.limit_rows.values())
    if any(len(texts) > 1 for texts in stated):
        for column in values.values():
            column.role = "measure"


def _doubts(columns: Sequence[Column], body: Sequence[Line]) -> list[str]:
    """What the first rows show to be open to another reading."""
    doubts = []
    for index, column in enumerate(columns):
        if column.role in ("date", "time") and column.cells and _may_begin_with_year(column.cells[0]):
            doubts.append(
                f"The year of “{column.cells[0][:8]}” was taken to stand last. If it stands first, write it in full."
            )
        if column.role == "piece" and any(each.role == "characteristic" for each in columns):
            named = [(row, any(cells[index : index + 1])) for row, cells in body if any(map(is_reading, cells))]
            for (row, has_piece), (_, next_has) in pairwise(named):
                if next_has and not has_piece:
                    doubts.append(f"Row {row} names no piece. Such rows get a number, not the piece above them.")
                    break
    return doubts


def _may_begin_with_year(text: str) -> bool:
    """26/03/14 is a more recent day if the year comes first."""
    found = re.match(r"(\d\d)[./-]\d\d[./-](\d\d)\b", text, re.ASCII)
    return bool(found and max(12, int(found[2])) < int(found[1]) <= date.today().year % 100)


def _heading_place(lines: Sequence[Line], options: ReadOptions) -> int | None:
    if options.heading_row is None:
        named = [*options.columns.values(), *(name for name, role in options.roles.items() if role in READING_ROLES)]
        return headings.find_heading(lines, set(map(key, named)) - {""})
    place = next((at for at, line in enumerate(lines) if line[0] == options.heading_row), None)
    if place is None and options.heading_row:
        raise Refusal(f"Row {options.heading_row} is empty, or too far down to hold headings.", field="heading_row")
    return place


def _columns(head: Head, rows: list[list[str]]) -> list[Column]:
    names = head.names[1]
    by_name = any(role_of(cell) in headings.NAMING for cell in names)
    labelled = [(next(filter(None, cells)), cells) for cells in rows]
    sums_up = is_summary if by_name else is_statistic
    data = [cells for label, cells in labelled if not (sums_up(label) or label_of(label))] or rows
    by_column = list(zip_longest(*data, fillvalue=""))
    # A cell beyond the headings is a stray, unless many rows have one.
    while len(by_column) > len(names) > 0 and 2 * sum(map(bool, by_column[-1])) <= len(data):
        by_column.pop()
    columns: list[Column] = []
    labels: set[str] = set()
    for number, (heading, unit, cells) in enumerate(zip_longest(names, head.units, by_column, fillvalue=""), 1):
        text = " ".join(str(heading).split())
        label = f"Column {number}" if not text else f"{text} (column {number})" if text in labels else text
        labels.add(label)
        own = list(cells) or [""] * len(data)
        columns.append(Column(label, text, known_unit(str(unit)) or split_heading(text)[1], own))
    if len(head.rows) > 1 and names not in head.rows:
        for at, column in enumerate(columns):
            column.halves = tuple(row[at] for row in head.rows[:2] if at < len(row) and row[at])
    return columns


def _apply(options: ReadOptions, columns: Sequence[Column]) -> None:
    given = {label.casefold(): role for label, role in options.roles.items()}
    for column in columns:
        column.role = given.get(column.label.casefold(), "")
    for role, heading in options.columns.items():
        named = _find(heading, columns)
        for column in columns:
            column.role = "" if column.role == role else column.role
        named.role = "defects" if role == "value" and role_of(named.heading) == "defects" else role
    for column in columns:
        column.chosen = bool(column.role)
    for role in dict.fromkeys(column.role for column in columns if column.role):
        having = [f"“{column.label}”" for column in columns if column.role == role]
        if role not in ROLES:
            raise Refusal(f"“{role}” is not a role of a column. There are {', '.join(ROLES)}.", field="roles")
        if len(having) > 1 and role not in (*READING_ROLES, "ignore"):
            raise Refusal(f"{' and '.join(having)} cannot both be “{ROLES[role]}”.", field="roles")


def _keep_named_readings(options: ReadOptions, columns: Sequence[Column]) -> None:
    if "value" in options.columns:
        named = _find(options.columns["value"], columns)
        for column in columns:
            if column.role in READING_ROLES and column is not named:
                column.role = "ignore"
            # Whoever names the one column to read needs no word about the others.
            column.chosen |= column.role == "ignore"


def _find(heading: str, columns: Sequence[Column]) -> Column:
    """By its heading, as loosely as need be, or by its number."""
    wanted = key(heading)
    matches = (
        [column for column in columns if column.label == heading],
        [column for column in columns if wanted and key(column.label) == wanted],
        [column for column in columns if wanted and key(split_heading(column.label)[0]) == wanted],
        [column for number, column in enumerate(columns, 1) if str(number) == heading],
    )
    if found := next(filter(None, matches), None):
        return found[0]
    there = ", ".join(column.label for column in columns[:30])
    raise Refusal(f"There is no column “{heading}”. The columns are: {there}.")

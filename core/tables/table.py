"""A table with named columns, read whole."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from core.errors import Refusal
from core.tables import limits, words
from core.tables.dates import DateColumn
from core.tables.grid import Grid, Line
from core.tables.headings import HEADING_WITHIN as HEADING_WITHIN
from core.tables.headings import Choices, Layout, find_layout, quoted
from core.tables.numbers import NumberColumn, is_number
from core.tables.units import convert, known_unit, split_heading

SAMPLE_ROWS = 300


@dataclass
class Column:
    """What a cell's neighbours say about how to read it."""

    cells: list[str] = field(default_factory=list)
    # From the heading, or from a row of units under it.
    unit: str = ""
    date_order: str = ""
    first_unit: str = ""

    @cached_property
    def numbers(self) -> NumberColumn:
        return NumberColumn(self.cells[:SAMPLE_ROWS])

    @cached_property
    def dates(self) -> DateColumn:
        return DateColumn(lambda: self.cells, self.date_order)


@dataclass(frozen=True)
class Row:
    """One row under the header. A column that the file lacks reads as blank."""

    line: int
    cells: dict[str, str]
    columns: Mapping[str, Column] = field(default_factory=dict, repr=False, compare=False)

    def text(self, column: str) -> str:
        return self.cells.get(column, "")

    def quantity(self, column: str) -> tuple[Decimal, str] | None:
        """The number, and the unit that its cell or its heading gives."""
        if not self.text(column):
            return None
        try:
            value, unit = self._column(column).numbers.read(self.text(column))
        except Refusal as refusal:
            raise self.refusal(column, str(refusal)) from refusal
        return value, unit or self._column(column).unit

    def number(self, column: str, unit: str = "") -> Decimal | None:
        """With `unit`, a number in another unit is converted. Without, the column must keep to one unit."""
        found = self.quantity(column)
        if found is None:
            return None
        own = self._column(column)
        own.first_unit = own.first_unit or own.unit or found[1]
        if not unit and found[1] and found[1] != own.first_unit:
            raise self.refusal(column, f"“{self.text(column)}” is not in {own.first_unit}, like the rest.")
        try:
            return convert(*found, unit)
        except Refusal as refusal:
            raise self.refusal(column, str(refusal)) from refusal

    def moment(self, column: str) -> datetime | None:
        try:
            return self._column(column).dates.read(self.text(column)) if self.text(column) else None
        except Refusal as refusal:
            raise self.refusal(column, str(refusal), refusal.field) from refusal

    def day(self, column: str) -> date | None:
        moment = self.moment(column)
        return moment.date() if moment else None

    def refusal(self, column: str, cause: str, form_field: str | None = None) -> Refusal:
        return Refusal(f"Row {self.line}, column {column}: {cause}", field=form_field)

    def _column(self, column: str) -> Column:
        return self.columns.get(column) or Column()


@dataclass(frozen=True)
class Table:
    columns: list[str]
    rows: list[Row]
    # What was guessed or left out, for the user to see.
    warnings: list[str] = field(default_factory=list)
    # The headings that match no wanted column.
    unused: list[str] = field(default_factory=list)


def read_table(
    data: bytes,
    columns: Mapping[str, Sequence[str]],
    *,
    required: Sequence[str] = (),
    date_order: str = "",
    encoding: str = "",
) -> Table:
    """`columns` maps each wanted column to other headings that mean the same; rows are keyed by the former.

    Case, accents, punctuation and a unit in a heading do not matter. `date_order` is dmy or mdy.
    """
    layout = find_layout(data, columns, required, Choices(encoding=encoding))
    if not layout.places:
        raise _lacking(required or list(columns))
    return table_of(layout, required, date_order)


def is_unit_row(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell.strip("-–[]() ")]
    in_brackets = all(cell[0] in "[(" and cell[-1] in "])" and not cell[1].isdigit() for cell in filled)
    return in_brackets or all(map(known_unit, filled))


def overflow(cells: Sequence[str], width: int, grid: Grid) -> str:
    """Why a row with more cells than headings cannot be trusted; empty if it can."""
    if grid.separator != "," or not any(cells[width:]):
        return ""
    return "It has more cells than there are headings. Is a decimal comma or a text with a comma not in quotes?"


def table_of(layout: Layout, required: Sequence[str] = (), date_order: str = "") -> Table:
    if missing := [column for column in required if column not in layout.places]:
        raise _lacking(missing)
    grid, heading, places = layout.grid, layout.heading, layout.places
    line, names = heading
    unchosen = [name for index, name in enumerate(names) if index not in layout.chosen]
    for index in places.values():
        if index not in layout.chosen and names[index] and unchosen.count(names[index]) > 1:
            raise Refusal(f"Row {line}: two columns are headed “{names[index]}”. Rename or remove one.")
    columns = {name: Column([], split_heading(names[index])[1], date_order) for name, index in places.items()}
    warnings = grid.warnings
    if others := [sheet for sheet in layout.sheets if sheet != grid.sheet]:
        warnings.append(f"Only the sheet “{grid.sheet}” is read. The workbook also has {quoted(others)}.")
    body = list(_body(grid, heading))
    if body and is_unit_row(body[0][1]):
        units = dict(enumerate(body.pop(0)[1]))
        for name, index in places.items():
            columns[name].unit = known_unit(units.get(index, "")) or columns[name].unit
    summaries = 0
    while summaries < len(body) - 1 and _sums_up(body[-summaries - 1][1], [places[each] for each in required]):
        summaries += 1
    for number, cells in body[len(body) - summaries :]:
        warnings.append(f"Row {number} (“{next(filter(None, cells))}”) sums up the others and was left out.")
    rows = [
        Row(number, {name: grid.text(cells[index]) for name, index in places.items() if index < len(cells)}, columns)
        for number, cells in body[: len(body) - summaries]
    ]
    for name, column in columns.items():
        column.cells = [row.text(name) for row in rows]
    filled = {index for cells in [names, *(cells for _, cells in body)] for index, cell in enumerate(cells) if cell}
    unread = filled - {*places.values(), *layout.chosen}
    return Table(list(places), rows, warnings, [name for index, name in enumerate(layout.headings) if index in unread])


def _lacking(columns: Sequence[str]) -> Refusal:
    return Refusal(f"No row names the column{'s' * (len(columns) > 1)} {', '.join(columns)}. Add a row of headings.")


def _sums_up(cells: list[str], required: list[int]) -> bool:
    """The label alone is not enough: a class may be called N, and a characteristic Range."""
    label, *figures = filter(None, cells)
    incomplete = any(index >= len(cells) or not cells[index] for index in required)
    return words.is_summary(label) and (incomplete or (len(label) > 2 and all(map(is_number, figures))))


def _body(grid: Grid, heading: Line) -> Iterator[Line]:
    for number, cells in grid.lines():
        if number > heading[0] + limits.WHOLE_TABLE_ROWS:
            raise Refusal(f"The table has more than {limits.WHOLE_TABLE_ROWS:,} rows, which is the limit.")
        # Exports that were joined or paged repeat their headings.
        if number > heading[0] and cells != heading[1]:
            if cause := overflow(cells, len(heading[1]), grid):
                raise Refusal(f"Row {number}: {cause}")
            yield number, cells

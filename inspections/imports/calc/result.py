"""The one plain result that every file format gives."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from core.errors import Refusal

PROBLEMS_KEPT = 1000


@dataclass(frozen=True)
class FileCharacteristic:
    name: str
    part: str | None = None
    unit: str | None = None
    nominal: Decimal | None = None
    min: Decimal | None = None
    max: Decimal | None = None
    subgroup_size: int | None = None
    # measured, go_no_go or counted.
    method: str = "measured"
    # hole or shaft.
    feature: str | None = None
    part_name: str | None = None
    part_revision: str | None = None
    # Of the gauge, and of the master in a gauge study.
    resolution: Decimal | None = None
    master_value: Decimal | None = None
    # Where its name was put together: the parts by which a plan may know it.
    short_names: tuple[str, ...] = field(default=(), compare=False)


class LotDetails(NamedTuple):
    order_number: str = ""
    machine: str = ""
    operator: str = ""
    shift: str = ""


class FileReading(NamedTuple):
    """What the file lacks is None. A blank cell gives a reading with neither value nor verdict: a gap."""

    characteristic: FileCharacteristic
    row: int
    value: Decimal | None
    piece: str | None = None
    time: datetime | None = None
    subgroup: str | None = None
    sample_size: Decimal | None = None
    lot: str | None = None
    # Of a GO/NO-GO check. Beside a value, it is one that limits cannot give, as with a bonus tolerance.
    verdict: str | None = None
    excluded: bool = False
    gauge: str | None = None
    lot_details: LotDetails | None = None
    # Stands for a piece without a number, where a file has several readings of each.
    run: str | None = None
    # Only in an export. An imported reading is recorded under whoever imports it.
    inspector: str | None = None
    # What the file's status column says of a size, or of its piece. It is checked, and decides nothing.
    status: str | None = None

    @property
    def is_gap(self) -> bool:
        return self.value is None and not self.verdict


class Doubt(str):
    """A warning that the file may have been misread. The page asks about it before anything is imported."""


class LimitsDoubt(Doubt):
    """It concerns only the file's limits, which matter where a plan is made from them."""


class Problem(NamedTuple):
    """Why a row, or with row 0 the whole file, cannot be imported. `option` names the setting that mends it."""

    row: int
    column: str
    cause: str
    option: str = ""

    def __str__(self) -> str:
        place = ", column ".join(filter(None, [f"Row {self.row}" if self.row else "", self.column]))
        return f"{place}: {self.cause}" if place else self.cause


@dataclass
class Problems:
    """Stops at the first problem, or with `collect` counts them all and keeps the first thousand."""

    collect: bool = False
    kept: list[Problem] = field(default_factory=list)
    count: int = 0

    def add(self, row: int, column: str, cause: str | Refusal) -> None:
        problem = Problem(row, column, str(cause), getattr(cause, "field", None) or "")
        if not self.collect:
            raise Refusal(str(problem), field=problem.option or None)
        self.count += 1
        if len(self.kept) < PROBLEMS_KEPT or not row:
            self.kept.append(problem)


@dataclass(frozen=True)
class TableView:
    """How a table was understood, for the preview."""

    sheets: list[str]
    sheet: str
    heading_row: int
    headings: list[str]
    roles: list[str]
    first_rows: list[tuple[int, list[str]]]
    has_lower_tolerance: bool = False


@dataclass
class FileResult:
    """`readings` may be a stream: go through it once, and read the other fields afterwards."""

    format: str
    characteristics: list[FileCharacteristic]
    readings: Iterable[FileReading]
    warnings: list[str] = field(default_factory=list)
    table: TableView | None = None
    # About how many rows there are, for a progress bar.
    rows: int = 0
    # What was taken from above a table's headings, for want of a column: part, lot, piece, date, machine, …
    titles: dict[str, str] = field(default_factory=dict)

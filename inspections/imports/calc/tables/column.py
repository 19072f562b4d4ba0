"""A table's column, with its first cells."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from core.errors import Refusal
from core.tables.numbers import quantity


@dataclass(eq=False)
class Column:
    # Unique in its table; a column without a heading is “Column 3”.
    label: str
    heading: str
    unit: str
    # One for each of the first rows of data, blanks too.
    by_row: list[str]
    role: str = ""
    # True where a person gave the role.
    chosen: bool = False
    # Of a heading that was joined from two rows.
    halves: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.cells = list(filter(None, self.by_row))

    def mostly(self, test: Callable[[str], object]) -> bool:
        first = self.cells[:60]
        return 2 * sum(bool(test(cell)) for cell in first) >= len(first) > 0

    @property
    def named(self) -> str:
        return f"The column “{self.heading}”" if self.heading else self.label

    @property
    def is_left_out_by_guess(self) -> bool:
        return self.role == "ignore" and not self.chosen

    @property
    def is_distinct(self) -> bool:
        return len(set(self.cells)) == len(self.cells)

    @property
    def counts_up(self) -> bool:
        if not all(re.fullmatch(r"[0-9]{1,9}(\.0)?", cell) for cell in self.cells) or len(set(self.cells)) < 2:
            return False
        return all(float(after) - float(before) in (0, 1) for before, after in pairwise(self.cells))

    @property
    def numbers(self) -> list[Decimal | None]:
        """Of the first rows, which are enough to judge by."""
        return list(map(number_or_none, self.by_row[:100]))


def number_or_none(text: str) -> Decimal | None:
    try:
        return quantity(text)[0] if text else None
    except Refusal:
        return None

"""Reads the cells of one column. Values and times repeat a great deal, so answers are remembered."""

from datetime import datetime, time
from decimal import Decimal
from functools import lru_cache

from core.errors import Refusal
from core.tables.dates import DateColumn, parse_clock
from core.tables.numbers import NumberColumn
from core.tables.units import convert
from inspections.imports.calc.tables.layout import Layout
from inspections.imports.calc.tables.roles import verdict_of


class ReadingCells:
    def __init__(self, layout: Layout, index: int) -> None:
        self.index, self.label = index, layout.columns[index].label
        self._numbers = NumberColumn(layout.columns[index].cells)
        self.size = lru_cache(max(64, 50_000 // len(layout.columns)))(self._size)

    def _size(self, text: str, row_unit: str, wanted: str | None) -> Decimal:
        value, unit = self._numbers.read(text)
        if (unit or row_unit) and not wanted:
            raise Refusal(f"“{text}” is in {unit or row_unit}, but the readings before it have no unit.")
        return convert(value, unit or row_unit, wanted or "")


def checked_verdict(text: str) -> str:
    if verdict := verdict_of(text, among_verdicts=True):
        return verdict
    raise Refusal(f"“{text[:40]}” is not a GO/NO-GO result, such as good, rework, scrap, OK or NOK.")


class TimeCells:
    """A date and a time of day, in one column or in two."""

    def __init__(self, layout: Layout, date_order: str) -> None:
        self._dates, self._times = (_date_column(layout, role, date_order) for role in ("date", "time"))
        self.label = " and ".join(column.label for column in layout.columns if column.role in ("date", "time"))
        self.moment = lru_cache(1024)(self._moment)

    def _moment(self, day: str, clock: str) -> datetime:
        if not day or not clock:
            return self._dates.read(day) if day else self._times.read(clock)
        time_of_day = parse_clock(clock) or _day_fraction(clock)
        if time_of_day is None:
            return self._times.read(clock)
        return datetime.combine(self._dates.read(day).date(), time_of_day)


def _date_column(layout: Layout, role: str, order: str) -> DateColumn:
    index = layout.index(role)
    return DateColumn(lambda: (cells[index] for _, cells in layout.grid.lines() if index < len(cells)), order)


def _day_fraction(text: str) -> time | None:
    """A spreadsheet's time of day that has lost its format."""
    if not (text[:2] in ("0.", "0,") and text[2:].isascii() and text[2:].isdigit()):
        return None
    seconds = min(86399, round(float(f"0.{text[2:]}") * 86400))
    return time(seconds // 3600, seconds // 60 % 60, seconds % 60)

"""Checks a table's rows against their own deviations, excesses, statuses and counts."""

from decimal import Decimal

from core.errors import Refusal
from core.tables.numbers import quantity
from core.tables.units import convert
from core.tables.words import key
from inspections.calc.plausible import plausible
from inspections.imports.calc import proof
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.result import Doubt, FileCharacteristic
from inspections.imports.calc.tables.column import number_or_none
from inspections.imports.calc.tables.layout import Layout
from inspections.imports.calc.tables.roles import is_extreme, role_of
from inspections.imports.calc.tables.unread import UNREAD_ROWS

_EVIDENCE = ("deviation", "excess", "bonus")
_STATUS = Doubt("The status in row {} is no word that Gaugebook knows, so the readings were not checked against it.")
_EXTREME = Doubt("The reading in row {} counts as good, but the Min or Max beside it is out of tolerance.")
_COUNTS = Doubt("The file counts other pieces in tolerance than its limits give in row {}. Does a bonus apply?")


class Evidence:
    def __init__(self, layout: Layout, notes: Notes) -> None:
        self._layout, self._notes, self._places = layout, notes, list(map(layout.index, _EVIDENCE))
        words = enumerate(role_of(column.heading) for column in layout.columns)
        self._counting = [(at, word) for at, word in words if word in ("good_count", "bad_count")]
        left_out = enumerate(layout.columns if len(layout.reading_columns) == 1 else ())
        self._extremes = [at for at, each in left_out if each.role == "ignore" and is_extreme(each.heading)]
        self.has_figures = max(self._places) >= 0 or bool(self._extremes)

    def verdict(self, row: int, cells: list[str], value: Decimal, own: FileCharacteristic) -> str | None:
        deviation, excess, bonus = (self._figure(cells, at, own.unit or "") for at in self._places)
        if deviation is not None:
            proof.check_deviation(row, value, own, deviation, self._notes)
        for at in self._extremes if not (excess or proof.excess_of(value, own.min, own.max)) else ():
            # One that is far off is no size, but a deviation.
            size, span = self._figure(cells, at, own.unit or ""), plausible(own.min, own.max)
            if size is not None and span and size in span and proof.excess_of(size, own.min, own.max):
                self._notes.gather(_EXTREME, row)
        return proof.own_verdict(row, value, own, excess, bonus, self._notes)

    def _figure(self, cells: list[str], at: int, unit: str) -> Decimal | None:
        """Evidence that cannot be read proves nothing, and is no reason to refuse the reading."""
        try:
            value, own = quantity(cells[at])
            own = own or self._layout.columns[at].unit
            return None if own and not unit else convert(value, own, unit)
        except Refusal:
            return None

    def check_counts(self, row: int, cells: list[str], of: FileCharacteristic) -> None:
        """A capability report counts the pieces in or out of tolerance."""
        for at, word in self._counting:
            values = [each for at in self._layout.reading_columns if (each := number_or_none(cells[at])) is not None]
            bad = sum(bool(proof.excess_of(each, of.min, of.max)) for each in values)
            if number_or_none(cells[at]) not in (None, bad if word == "bad_count" else len(values) - bad):
                self._notes.gather(_COUNTS, f"{row} ({of.name})")

    def check_status(
        self, row: int, cells: list[str], text: str, status: str | None, of: FileCharacteristic | None
    ) -> None:
        if any(cells[at] for at in self._layout.reading_columns):
            if not status and key(text):
                self._notes.gather(_STATUS, f"{row} (“{text[:20]}”)")
        elif status and not (of and of.method == "go_no_go"):
            self._notes.gather(UNREAD_ROWS, f"{row} (“{text[:20]}” without a reading)")

"""Tells apart the pieces and subgroups whose labels a log uses again each day."""

from collections import Counter
from datetime import date, datetime, timedelta

from inspections.imports.calc.notes import Notes
from inspections.imports.calc.result import Doubt

_RETURNING = Doubt("The subgroup label {} comes again later, where it was read as another subgroup.")
# A night shift runs past midnight, but not for this long without a reading.
_PAUSE = timedelta(hours=12)


def in_group(group: str, piece: str) -> str:
    """“2026-03-02/4”: the label of a piece whose number alone does not tell it from others."""
    return f"{group}/{piece}" if group else piece


def without_group(label: str) -> str:
    return label.rpartition("/")[2]


class Rounds:
    """For pieces that are numbered anew each day, shift or subgroup, or several times a day."""

    def __init__(self) -> None:
        self._seen: Counter[tuple[object, ...]] = Counter()

    def labels(self, series: object, piece: str, time: datetime | None, shift: str, subgroup: str) -> tuple[str, str]:
        """The piece's and its subgroup's."""
        group = " ".join(filter(None, [f"{time:%Y-%m-%d}" if time else "", shift, subgroup]))
        self._seen[series, group, piece] += 1
        if (count := self._seen[series, group, piece]) > 1 or not group:
            group = f"{group} #{count}".strip()
        return in_group(group, piece), group


class Subgroups:
    def __init__(self, notes: Notes) -> None:
        self._notes = notes
        self._names: dict[tuple[object, ...], str] = {}
        # By lot and label: its present name, the day on which that began, and when it was last seen.
        self._latest: dict[tuple[str, str], tuple[str, date, datetime]] = {}
        self._before = ""
        self._rows: Counter[tuple[object, ...]] = Counter()

    def on_day(self, lot: str, label: str, time: datetime) -> str:
        before, self._before, day = self._before, label, time.date()
        name, began, then = self._latest.get((lot, label), (label, day, time))
        if began != day:
            # One numbered subgroup may take days to fill; “early” cannot.
            goes_on = before == label and (any(map(str.isdigit, label)) or _gap(time, then) < _PAUSE)
            if not goes_on and ((before == label and time > then) or (lot, label, day) not in self._names):
                name, began = f"{label[:60]} {day}", day
                self._notes.gather(_RETURNING, f"“{label}”")
            elif not goes_on:
                # A file that is sorted by characteristic comes to each day again.
                name, began = self._names[lot, label, day], day
        self._names[lot, label, day], self._latest[lot, label] = name, (name, began, time)
        return name

    def of_row(self, series: object, label: str) -> str:
        """Where a row holds a whole subgroup, two rows are never one."""
        self._rows[series, label] += 1
        count = self._rows[series, label]
        return label if count == 1 else f"{label} #{count}"


def _gap(one: datetime, other: datetime) -> timedelta:
    return abs(one.replace(tzinfo=None) - other.replace(tzinfo=None))

"""Corrects the guessed roles by what the first rows show when the columns are taken together."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from core.tables.numbers import is_number
from core.tables.words import key
from inspections.imports.calc.proof import rounding
from inspections.imports.calc.result import Doubt, LimitsDoubt
from inspections.imports.calc.tables.column import Column
from inspections.imports.calc.tables.roles import LIMIT_ROLES, READING_ROLES, is_extreme, role_of

_SERIAL = re.compile("seri|^sn$|^jsn$|matricola|сери|序列|シリアル|일련")
_CLOCK = re.compile(r"[ T]+\d{1,2}:.*|(?<=^\d{5})[.,]\d+$")


def look_again(columns: Sequence[Column]) -> list[str]:
    """Changes only what was guessed, and returns what has to be said."""
    if not columns:
        return []
    table = _Table(columns)
    return [*table.extremes(), *table.names(), *table.numbering(), *table.subgroups(), *table.evidence()]


class _Table:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns

    def _having(self, *roles: str) -> list[Column]:
        return [column for column in self._columns if column.role in roles]

    def _rows(self, *roles: str) -> list[tuple[str, ...]]:
        """The cells under those roles, row by row."""
        blank = [""] * len(self._columns[0].by_row)
        return list(zip(blank, *(column.by_row for column in self._having(*roles)), strict=True))

    def extremes(self) -> list[str]:
        """Min and Max are no limits if they sum up their row, or if a tolerance gives the limits."""
        found = [each for each in self._having("lower", "upper") if is_extreme(each.heading) and not each.chosen]
        if not found:
            return []
        tolerances = self._rows("lower_deviation", "upper_deviation", "tolerance")
        has_tolerance = bool(self._having("nominal")) and any(map(any, tolerances))
        readings = list(zip(*(column.numbers for column in self._having(*READING_ROLES)), strict=True))
        sums_up = []
        for column in found:
            extreme = min if column.role == "lower" else max
            for own, row in zip(column.numbers, readings, strict=False):
                if own is not None and (values := [each for each in row if each is not None]):
                    sums_up.append(abs(extreme(values) - own) * 3 <= rounding(own) * (len(values) > 1))
        if not has_tolerance and (len(sums_up) < 2 or 5 * sum(sums_up) < 4 * len(sums_up)):
            return []
        for column in found:
            column.role = "ignore"
        named = " and ".join(f"“{column.heading}”" for column in found)
        if has_tolerance:
            return []
        return [
            LimitsDoubt(f"{named} hold the least or greatest reading of each row, so they were not taken as limits.")
        ]

    def names(self) -> list[str]:
        named = next(iter(self._having("characteristic")), None)
        if named is None:
            return self._name_by_limits()
        # Balloon numbers: one to each characteristic.
        for column in self._having("piece"):
            is_own = named.is_distinct and column.is_distinct and len(column.cells) > 1
            if is_own and not column.chosen and role_of(column.heading) in ("", "item"):
                column.role = "ignore"
        for column in self._having("ignore"):
            if role_of(column.heading) == "feature_name" and not column.chosen and not self._having("of_feature"):
                features = defaultdict(set)
                for name, feature in zip(self._rows("characteristic", "axis"), column.by_row, strict=True):
                    features[name].add(feature)
                if any(len(own - {""}) > 1 for own in features.values()):
                    column.role = "of_feature"
        return []

    def _name_by_limits(self) -> list[str]:
        """Where the limits differ from row to row, each row is a characteristic, whatever its name is headed."""
        limits = [row for row in self._rows("nominal", "lower", "upper", "callout") if any(row)]
        if self._having("method") or 2 * sum(one != other for one, other in pairwise(limits)) < max(1, len(limits) - 1):
            return []
        open_to_it = [
            column
            for column in self._having("ignore", "piece", "part")
            if column.cells and not column.chosen and role_of(column.heading) in ("", "item", "counter", "name")
        ]
        open_to_it = [each for each in open_to_it if each.role != "ignore" or not each.mostly(is_number)]
        if not open_to_it:
            return []
        column = min(open_to_it, key=lambda each: each.mostly(is_number))
        column.role = "characteristic"
        for each in self._having("measure"):
            each.role = each.role if each.chosen else "value"
        if len(set(column.cells)) == len(column.by_row):
            for each in open_to_it:
                each.role = "ignore" if each.role == "piece" else each.role
        return [f"{column.named} was taken as the characteristic, since the limits differ from row to row."]

    def numbering(self) -> list[str]:
        """Pieces 1 to 5 on each of four days are twenty pieces."""
        samples = [each for each in self._having("subgroup") if role_of(each.heading) == "sample"]
        column = next(iter(self._having("piece") or samples), None)
        if column is None or column.chosen or len(self._having("value")) > 1 or self._having("method"):
            return []
        if _SERIAL.search(key(column.heading)) or any(key(each.heading) == "trial" for each in self._columns):
            return []
        if not column.mostly(re.compile(r"\D{0,8}\d{1,3}(?:\.0)?").fullmatch) or not self._starts_anew(column):
            return []
        column.role = "piece_in_group"
        return [
            Doubt(
                f"The numbers under “{column.label}” start anew, so each round was read as other pieces and as one "
                "subgroup. If the same pieces were measured again, give the column the meaning Piece."
            )
        ]

    def _starts_anew(self, column: Column) -> bool:
        groups = [each for each in self._having("subgroup", "shift") if each is not column]
        last: dict[tuple[object, ...], tuple[object, ...]] = {}
        before: dict[tuple[str, ...], str] = {}
        anew, count = [], 0
        series = self._rows("part", "lot", "characteristic", "axis", "of_feature")
        # A log may write each date only once.
        times = self._rows("date", "time")
        for at in range(1, len(times)):
            times[at] = times[at] if any(times[at]) else times[at - 1]
        for at, (own, label, when) in enumerate(zip(series, column.by_row, times, strict=True)):
            if not label:
                continue
            days = [_CLOCK.sub("", cell) for cell in when if not re.match(r"\d{1,2}:|0[.,]", cell)]
            now = (days, [each.by_row[at] for each in groups]), when
            if (then := last.get((own, label))) is not None:
                if then[0] == now[0] and (then[1] == when or before[own] == label):
                    return False
                anew.append(label)
            last[own, label], before[own], count = now, label, count + 1
        return len(set(anew)) > 1 and column.cells[0] in anew and 4 * len(anew) >= count

    def subgroups(self) -> list[str]:
        values = [] if self._having("characteristic") else [each for each in self._having("value") if not each.chosen]
        if not _lie_apart(values):
            return []
        span = f"“{values[0].label}” to “{values[-1].label}”"
        return [Doubt(f"{span} were read as one characteristic, but their sizes are far apart.")]

    def evidence(self) -> list[str]:
        """A deviation belongs to one reading. Beside several, it is not known to which; without limits, from what."""
        if len(self._having(*READING_ROLES)) > 1 or not self._having(*LIMIT_ROLES, "callout"):
            for column in self._having("deviation", "excess", "bonus"):
                column.role = column.role if column.chosen else "ignore"
        return []


def _lie_apart(columns: Sequence[Column]) -> bool:
    """By far more than any process scatters."""
    values = [own for column in columns if len(own := [each for each in column.numbers if each is not None]) > 1]
    middles = list(map(median, values))
    return len(values) > 1 and max(middles) - min(middles) > 50 * max(max(own) - min(own) for own in values) > 0

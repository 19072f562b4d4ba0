"""Ranges, intervals and counts as gauge registers write them."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from core import exact
from core.errors import Refusal
from core.tables import Row, words
from core.tables.units import usual_spelling
from gauges.calc.due import add_months

_PERIODS = {
    words.key(word): months
    for months, known in {
        1: "monthly, monatlich",
        3: "quarterly, vierteljährlich",
        6: "semi-annual, semi-annually, half-yearly, twice a year, halbjährlich",
        12: "annual, annually, yearly, every year, jährlich",
        24: "biennial, biennially",
    }.items()
    for word in known.split(", ")
}
_INTERVAL_COLUMNS = {"interval": "m", "interval days": "d", "interval weeks": "w", "interval years": "y"}
_DAYS_IN = {"m": 30.4375, "y": 365.25, "j": 365.25, "w": 7, "d": 1, "t": 1}
_INTERVAL = re.compile(r"(?:every |alle )?(\d{1,5}(?:[.,]\d{1,2}|[.,]0+)?)[\s-]*([^\W\d]*)(?:\(s\))?\.?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_RANGE = re.compile(
    r"[Øø⌀]?\s*(?P<least>-?[\d.,]+?)\s*(?P<first_unit>mm|in|[\"″”]|)\s*(?:[-–—…~]|\.{2,3}|to|bis)\s*"
    r"(?P<most>\+?[.,]?\d[\d.,]*)\s*(?P<unit>\D*)",
    re.IGNORECASE,
)
# An instrument that switches units lists both ranges: 0-150 mm / 0-6".
_SECOND_RANGE = re.compile(r"(?<=[^\d\s])\s*[/(]\s*[\d.].*")


class Span(NamedTuple):
    least: Decimal
    most: Decimal
    unit: str


def span_in(row: Row, column: str) -> Span | None:
    """None unless the cell is a range such as 0–25 mm."""
    match = _RANGE.fullmatch(_SECOND_RANGE.sub("", row.text(column)[:100].replace("−", "-").replace("''", '"')))
    if not match:
        return None
    first, second = usual_spelling(match["first_unit"]), usual_spelling(match["unit"])
    if first and second and first != second:
        return None
    try:
        least, most = exact.parse(match["least"]), exact.parse(match["most"])
    except Refusal:
        return None
    return Span(least, most, second or first or row.columns[column].unit)


def months_in(row: Row) -> int | None:
    """Days and weeks become the whole months that they hold, give or take a few days: 90 days are 3 months."""
    column = next((name for name in _INTERVAL_COLUMNS if row.text(name)), "interval")
    text = row.text(column).casefold()
    if not text or words.key(text) in _PERIODS:
        return _PERIODS.get(words.key(text))
    if match := _INTERVAL.fullmatch(text):
        days = float(match[1].replace(",", ".")) * _DAYS_IN.get(match[2][:1] or _INTERVAL_COLUMNS[column], 0)
        if months := int((days + 3) / _DAYS_IN["m"]):
            return months
    raise row.refusal(column, f"“{row.text(column)}” is not an interval of a month or more, such as 12 or 1 year.")


def months_between(first: date | None, last: date | None) -> int | None:
    if not first or not last:
        return None
    months = (last.year - first.year) * 12 + last.month - first.month
    return max(1, months - (add_months(first, months).toordinal() - last.toordinal() > 15))


def count_in(row: Row, column: str) -> int | None:
    """A count has no decimals, so 2,000 and 2.000 are thousands."""
    if _THOUSANDS.fullmatch(text := row.text(column)):
        return int(re.sub(r"[.,]", "", text))
    number = row.number(column)
    if number is not None and number != int(number):
        raise row.refusal(column, f"“{row.text(column)}” is not a whole number.")
    return None if number is None else int(number)

"""Numbers as they stand in people's tables: either decimal mark, grouped thousands, a unit behind."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from core import exact
from core.errors import Refusal
from core.tables.units import known_unit

# Stands in a workbook's cell for a formula that was never calculated.
UNSAVED = "#NO VALUE!"

_PLAIN = re.compile(r"-?\d{1,9}(?:\.\d{1,9})?", re.ASCII)
_PARTS = re.compile(r"[Øø⌀∅$€]?\s*([+\-−–]?)\s*([\d.,][\d.,' ]*+(?:[eE][+\-−]?\d+)?)\s*(.*)", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
# Could be a size with three decimals, or some thousands.
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def quantity(text: str) -> tuple[Decimal, str]:
    """A cell's number and its unit, if it has one. A single comma or point is a decimal mark."""
    if _PLAIN.fullmatch(text):
        return exact.storable(Decimal(text)), ""
    sign, digits, unit = _split(text)
    grouped = None if _TWO_WAYS.fullmatch(digits) else _GROUPED.fullmatch(digits)
    if grouped:
        digits = grouped[1].replace(grouped[2], "") + (f".{grouped[3]}" if grouped[3] else "")
    if not re.fullmatch(r"\d*[.,]?\d*(?:[eE].*)?", digits):
        raise _not_a_number(text)
    return exact.parse(sign + digits), unit


def is_number(text: str) -> bool:
    try:
        quantity(text)
    except Refusal:
        return False
    return True


def whole(label: str) -> str:
    """A program that keeps every number as a float writes piece 12 as 12.0."""
    return label[:-2] if label[-2:] in (".0", ",0") and label[:-2].isdigit() else label


class NumberColumn:
    """Reads a column's cells, and refuses a “1,250” that its neighbours show may mean 1250."""

    def __init__(self, sample: Iterable[str]) -> None:
        self._decimal_marks: set[str] = set()
        # The sizes that leave no doubt, and those that do, by their mark.
        self._sizes: dict[str, list[Decimal]] = {"": [], ".": [], ",": []}
        for text in set(filter(is_number, sample)):
            digits = _split(text)[1]
            doubtful = _TWO_WAYS.fullmatch(digits)
            self._sizes[doubtful[1] if doubtful else ""].append(abs(quantity(text)[0]))
            if not doubtful and (mark := re.search(r"([.,])\d*$", digits)) and digits.count(mark[1]) == 1:
                self._decimal_marks.add(mark[1])
        self._suspect = {","} - self._decimal_marks | ({"."} if self._decimal_marks == {","} else set())

    def read(self, text: str) -> tuple[Decimal, str]:
        value, unit = quantity(text)
        for mark in self._suspect:
            if mark in text and _TWO_WAYS.fullmatch(_split(text)[1]) and self._may_be_thousands(abs(value), mark):
                raise Refusal(
                    f"“{text}” may mean {exact.text(value)} or {exact.text(value * 1000)}, as the column's other "
                    "numbers are written differently. Write it like them."
                )
        return value, unit

    def _may_be_thousands(self, size: Decimal, mark: str) -> bool:
        others = self._sizes[""] + self._sizes["." if mark == "," else ","]
        if any(size * 4 <= other * 5 <= size * 6 for other in others):
            return False
        return bool(self._decimal_marks) or any(other > size * 30 for other in others)


def _split(text: str) -> tuple[str, str, str]:
    plain = unicodedata.normalize("NFKC", text[:80].replace("º", "°").replace("″", '"')).replace("’", "'").strip()
    if plain.endswith("-") and plain[0].isdigit():
        plain = f"-{plain[:-1]}"
    found = _PARTS.fullmatch(plain)
    if not found or len(text) > 80 or (found[3] and not known_unit(found[3])):
        raise _not_a_number(text)
    return found[1], found[2].strip(), known_unit(found[3])


def _not_a_number(text: str) -> Refusal:
    if text == UNSAVED:
        return Refusal("Its formula has no saved value. Open the file in a spreadsheet program, and save it again.")
    if re.fullmatch(r"\([\d.,]+\)", text):
        return Refusal(f"“{text[:40]}” may be negative or a reference size. Write it without brackets.")
    return Refusal(f"“{text[:40]}” is not a number.")

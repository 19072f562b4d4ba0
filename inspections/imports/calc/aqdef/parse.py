"""Sorts a file's lines into the keys of its parts, characteristics and values."""

import io
import re
from collections import defaultdict
from dataclasses import dataclass, field

from core.errors import Refusal
from core.tables import limits
from inspections.imports.calc.aqdef import keys as k
from inspections.imports.calc.result import Problems

KEY_LINE = re.compile(r"[Kk](\d{4,5})(?:/(\d{1,6}))?(?:/(\d{1,9}))?(?:/\d+)*(?:[ \t\xa0](.*))?", re.ASCII)
_KEPT = {k.VALUE, k.ATTRIBUTE, k.TIME, k.BATCH, k.TEXT, k.GAUGE, k.SERIAL, k.INSPECTED, k.DEFECTS, k.ORDER, k.SUBGROUP}
_CARRIED_OVER = (k.TIME, k.BATCH, k.GAUGE)
Keys = dict[int, str]
# A value, its attribute and its time: the reader checks those itself.
_PLAIN_FIELDS = 3
# These point into catalogues, so a size or a date in one has slipped there.
_CATALOGUED = (k.EVENTS, k.CAVITY, k.OPERATOR, k.MACHINE, k.GAUGE)
_SIZE_OR_DATE = re.compile(r"[+-]?\d*\.\d+(?:[eE][+-]?\d+)?|[+-]?\d*,(?:0\d+|\d{3,})|\d+([./-])\d+\1\d+(?:[/ T].*)?")


@dataclass(slots=True)
class Value:
    characteristic: int
    row: int
    keys: Keys


@dataclass
class Parsed:
    """Index 0 holds the defaults for all parts, or all characteristics."""

    stated_count: str = ""
    parts: dict[int, Keys] = field(default_factory=lambda: defaultdict(dict))
    characteristics: dict[int, Keys] = field(default_factory=lambda: defaultdict(dict))
    part_of: dict[int, int] = field(default_factory=dict)
    # The row of each description key, for messages.
    rows: dict[tuple[int, int], int] = field(default_factory=dict)
    gauges: dict[str, str] = field(default_factory=dict)
    values: list[Value] = field(default_factory=list)
    # Attribute characteristics whose values are written like measured ones.
    irregular: set[int] = field(default_factory=set)

    def describing(self, index: int, key: int) -> str:
        return self.characteristics[index].get(key) or self.characteristics[0].get(key, "")


class Parser:
    def __init__(self, problems: Problems) -> None:
        self.parsed, self._problems = Parsed(), problems
        self._part = 1
        self._values: dict[int, list[Value]] = defaultdict(list)
        # The values to which a key with index 0 applies.
        self._current: dict[int, Value] = {}

    def feed(self, content: bytes) -> None:
        for row, line in enumerate(io.TextIOWrapper(io.BytesIO(content), "utf-8", "replace"), 1):
            line = line.strip(" \t\n")
            if found := KEY_LINE.fullmatch(line):
                self._key_line(row, found)
            elif line and not line.startswith("```"):
                self._value_line(row, line)
            if len(self.parsed.values) > limits.ROWS:
                raise Refusal(f"The file has more than {limits.ROWS:,} values, which is the limit. Split it.")

    def _key_line(self, row: int, found: re.Match[str]) -> None:
        key, content = int(found[1]), found[4] or ""
        entries = [(int(found[2]), content)] if found[2] else enumerate(content.split(k.NEXT_CHARACTERISTIC), 1)
        for index, entry in entries:
            text = entry.strip()
            if key == k.COUNT:
                self.parsed.stated_count = text
            elif key in _KEPT:
                self._value_key(row, key, index, int(found[3] or 0), text)
            elif 1000 <= key < 2000:
                self._part = index or self._part
                self.parsed.parts[index][key] = text
            elif 2000 <= key < 3000 or 8000 <= key < 9000:
                self._declare(index)
                self.parsed.characteristics[index][key] = text
                self.parsed.rows[index, key] = row
            elif key == k.CATALOGUE_GAUGE_NUMBER:
                self.parsed.gauges[str(index)] = text

    def _declare(self, index: int) -> None:
        if index:
            self.parsed.part_of.setdefault(index, self._part)

    def _value_key(self, row: int, key: int, index: int, number: int, text: str) -> None:
        own = self._values[index]
        if key in (k.VALUE, k.INSPECTED) and index and not 0 < number <= len(own):
            self._add(index, row, {key: text})
        elif key == k.VALUE and not index:
            self._problems.add(row, "K0001", "A value with index 0 belongs to no characteristic.")
        elif not index and not number:
            for value in self._current.values():
                value.keys[key] = text
        else:
            for values in [own] if index else list(self._values.values()):
                if values and number <= len(values):
                    values[number - 1].keys[key] = text

    def _value_line(self, row: int, line: str) -> None:
        slots = line.rstrip(k.NEXT_CHARACTERISTIC).split(k.NEXT_CHARACTERISTIC)
        declared = self.parsed.part_of
        if not declared:
            # A title above the keys.
            return
        if not all(index in declared for index in range(1, len(slots) + 1)):
            self._problems.add(
                row, "", f"It has {len(slots)} values, but {len(declared)} characteristics are described."
            )
            return
        self._current = {}
        # A short line leaves gaps, so that the characteristics stay in step piece by piece.
        for index in declared:
            self._slot(row, index, slots[index - 1].split(k.NEXT_FIELD) if index <= len(slots) else [""])

    def _slot(self, row: int, index: int, fields: list[str]) -> None:
        counted = self.parsed.describing(index, k.TYPE) in k.ATTRIBUTE_TYPES
        if counted and fields[0].strip() and not "".join(fields[1:2]).strip():
            self.parsed.irregular.add(index)
            counted = False
        layout = k.ATTRIBUTE_FIELDS if counted else k.VARIABLE_FIELDS
        if len(fields) > _PLAIN_FIELDS and (stray := _stray(layout, fields)):
            self._problems.add(row, "", f"“{stray[:40]}” is in no field that can hold it. Is a separator 0x0F missing?")
        keys = {key: text.strip() for key, text in zip(layout, fields, strict=False) if key in _KEPT and text.strip()}
        if self._values[index]:
            before = self._values[index][-1].keys
            keys = {key: before[key] for key in _CARRIED_OVER if key in before} | keys
        self._add(index, row, keys)

    def _add(self, index: int, row: int, keys: Keys) -> None:
        self._declare(index)
        if index in self._current:
            self._current = {}
        self._current[index] = value = Value(index, row, keys)
        self._values[index].append(value)
        self.parsed.values.append(value)


def _stray(layout: tuple[int, ...], fields: list[str]) -> str:
    """The first field that is more than the layout has, or that holds what its place cannot."""
    slipped = (
        text
        for key, text in zip(layout, fields, strict=False)
        if key in _CATALOGUED and _SIZE_OR_DATE.fullmatch(text.strip())
    )
    return next(slipped, "") or next(filter(str.strip, fields[len(layout) :]), "")

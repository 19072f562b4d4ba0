"""Which columns of a study's file hold the parts, the operators, the trials and the readings."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from core.tables import numbers, words
from core.tables.headings import IGNORE, Choices, Layout, find_layout
from core.tables.units import split_heading

ROLES = {IGNORE: "Leave out", "part": "Part", "operator": "Operator", "trial": "Trial", "value": "Reading"}
REPEATS_ROLES = {role: ROLES[role] for role in (IGNORE, "value")}
# Far more than a study has.
_JUDGED_ROWS = 5000
_MOST_COLUMNS = 300
_TRIAL_HEADINGS = (
    "trial, run, repeat, replicate, repetition, rep, try, round, trials, replicates, durchgang, versuch, wiederholung, "
    "messreihe, essai, répétition, ensayo, prueba, réplica, repetición, prova, próba, seria, powtórzenie, pokus, "
    "попытка, 次数, 试验"
)
_TRIALS = _TRIAL_HEADINGS.split(", ")
# Each of these may hold the parts.
_PARTS = ("part", "part_or_piece", "piece", "sample")
_COLUMNS: dict[str, list[str]] = {
    **{name: [] for name in (*_PARTS, "operator", "value", "result")},
    "piece": ["pieces", "specimen", "samples", "pièces", "piezas"],
    "trial": [*_TRIALS, *(f"{word} {no}" for word in _TRIALS for no in ("no", "number", "nr"))],
}
_NUMBERED = re.compile(r"(\D{0,40}?)(\d{1,3})(?:[.,]0)?\W*|(\d{1,3})(?:st|nd|rd|th|\.)?\s*(\D{1,40})")


def _keys(*columns: str) -> frozenset[str]:
    return frozenset(words.key(word) for column in columns for word in words.HEADINGS[column])


_READING_WORDS = _keys("value", "result")
_TRIAL_WORDS = frozenset(map(words.key, _TRIALS))
_PART_WORDS = _keys(*_PARTS)
_NO_READINGS = _keys("date", "time", "nominal", "lower", "upper", "lot", "gauge", "subgroup", "operator") | _PART_WORDS
_NO_READINGS |= _TRIAL_WORDS | {"tolerance", "tol", "reference", "runorder", "stdorder", "order"}


@dataclass(frozen=True)
class Columns:
    layout: Layout
    # The index of the part's, the operator's and the trial's column, as far as the file has them.
    labels: dict[str, int]
    # The columns of readings, each under its number, or a single one under “value”.
    readings: dict[str, int]
    # Columns of numbers that are not read.
    unread: list[str] = field(default_factory=list)
    # Only the cells tell that these are the readings.
    guessed: bool = False

    @property
    def placed(self) -> Layout:
        places = self.labels | {self.key(name): index for name, index in self.readings.items()}
        return replace(self.layout, places=dict(sorted(places.items(), key=lambda each: each[1])))

    @property
    def reading_headings(self) -> list[str]:
        return [self.layout.headings[index] for index in self.readings.values()]

    def key(self, reading: str) -> str:
        """A numbered column goes by its heading, so that a refusal names that."""
        return reading if reading == "value" else f"“{self.layout.headings[self.readings[reading]]}”"

    def preview(self) -> dict[str, Any]:
        roles = {index: role for role, index in self.labels.items()}
        return self.layout.preview(roles | dict.fromkeys(self.readings.values(), "value"))


def crossed_columns(data: bytes, choices: Choices) -> Columns:
    layout = find_layout(data, _COLUMNS, ["operator"], choices, repeatable=["value"], also_heading=_numbered)
    return _Search(layout, _labels(layout)).columns()


def repeats_columns(data: bytes, choices: Choices) -> Columns:
    layout = find_layout(data, {"value": words.HEADINGS["value"] + words.HEADINGS["result"]}, ["value"], choices)
    search = _Search(layout, {})
    readings = search.chosen() or search.named()
    return Columns(layout, {}, readings, search.unread(readings))


def _numbered(heading: str) -> tuple[str, int] | None:
    """“Messung 2” and “2nd trial” as their word and their number."""
    found = _NUMBERED.fullmatch(split_heading(words.tidy(heading))[0])
    if not found:
        return None
    word = re.sub(r"\b(no|nr)\W*$", "", found[1] or found[4] or "", flags=re.IGNORECASE)
    return words.key(word), int(found[2] or found[3])


def _body(layout: Layout) -> list[list[str]]:
    lines = (cells for number, cells in layout.grid.lines() if number > layout.heading[0])
    rows = [cells for cells in islice(lines, _JUDGED_ROWS) if cells != layout.heading[1]]
    return [cells for cells in rows if not words.is_summary(next(filter(None, cells))) or all(cells)] or rows


def _labels(layout: Layout) -> dict[str, int]:
    """Beside a column of pieces, a “part” that never changes is the drawing's number."""
    labels = {role: layout.places[role] for role in ("operator", "trial") if role in layout.places}
    parts = [layout.places[name] for name in _PARTS if name in layout.places]
    # In a form with a column for each part, “Messung” numbers the trials.
    numbered = sum(bool(_numbered(each)) for each in layout.heading[1])
    if not parts and numbered > 1 and "value" in layout.places and "value" not in layout.chosen.values():
        labels.setdefault("trial", layout.places["value"])
    rows = _body(layout) if len(parts) > 1 else []
    for index in parts:
        if index in layout.chosen or len({cell for cells in rows for cell in cells[index : index + 1]} - {""}) > 1:
            return labels | {"part": index}
    return labels | ({"part": parts[0]} if parts else {})


@dataclass
class _Search:
    layout: Layout
    labels: dict[str, int]

    def columns(self) -> Columns:
        series = self._series()
        known = next((each for word, each in series.items() if self._heads_readings(word)), {})
        # Beside a row for each reading, numbered columns are something else; beside a row for each part, an average is.
        one_row_each = len(self._groups) == len(self._rows)
        named = {} if known and ("part" not in self.labels or (len(known) > 1 and one_row_each)) else self.named()
        readings = self.chosen() or named or known
        guessed = False
        if not readings or (readings is named and self._counts(named["value"])):
            guess = self._guess(series)
            readings, guessed = guess or readings, bool(guess)
        return Columns(self.layout, self.labels, readings, self.unread(readings), guessed)

    def chosen(self) -> dict[str, int]:
        chosen = [index for index, role in self.layout.chosen.items() if role == "value"]
        if len(chosen) == 1:
            return {"value": chosen[0]}
        own = {str(found[1]): index for index in chosen if (found := _numbered(self.layout.headings[index]))}
        return own if len(own) == len(chosen) else {str(number): index for number, index in enumerate(chosen, 1)}

    def named(self) -> dict[str, int]:
        """“Result” may hold verdicts, and “Messung” the trial's number."""
        best = [self.layout.places[name] for name in ("value", "result") if name in self.layout.places]
        others = [index for index in self._free if words.key(self._name(index)) in _READING_WORDS]
        found = [index for index in [*best, *others] if self._is_numbers(index) and not self._counts(index)]
        found = found or [index for index in best if index == self.layout.places.get("value")]
        return {"value": found[0]} if found else {}

    def unread(self, readings: dict[str, int]) -> list[str]:
        names = dict(enumerate(self.layout.headings))
        return [names.get(index, f"Column {index + 1}") for index in self._results if index not in readings.values()]

    def _heads_readings(self, word: str) -> bool:
        own = _TRIAL_WORDS | _PART_WORDS if "part" in self.labels else _PART_WORDS
        return not word or word in own or word in _READING_WORDS

    def _series(self) -> dict[str, dict[str, int]]:
        """Columns that share a word and are numbered. A printed form has more of them than most studies fill."""
        series: dict[str, dict[str, int]] = defaultdict(dict)
        for index in self._free:
            if (found := _numbered(self._name(index))) and any(self._cells(index)):
                series[found[0]].setdefault(str(found[1]), index)
        return dict(sorted(series.items(), key=lambda each: -len(each[1])))

    def _guess(self, series: dict[str, dict[str, int]]) -> dict[str, int]:
        """Only where nothing else can be the readings. Whole numbers under an unknown heading may be codes."""
        results = [index for index in self._results if index < len(self.layout.headings)]
        if not results or "part" not in self.labels:
            return {}
        if only := next((each for each in series.values() if len(each) > 1 and set(each.values()) == {*results}), {}):
            return only
        fullest = max(results, key=lambda index: sum(map(bool, self._cells(index))))
        measured = any(re.search(r"[.,]\d", cell) for cell in self._cells(fullest))
        return {"value": fullest} if measured and all(self._copies(each, fullest) for each in results) else {}

    @cached_property
    def _rows(self) -> list[list[str]]:
        return _body(self.layout)

    @cached_property
    def _free(self) -> list[int]:
        taken = {*self.labels.values(), *self.layout.chosen}
        width = max(map(len, [self.layout.heading[1], *self._rows]))
        return [index for index in range(min(width, _MOST_COLUMNS)) if index not in taken]

    @cached_property
    def _groups(self) -> list[list[int]]:
        """The rows of each part and operator. A form names either once, over several rows."""
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        columns = [self._cells(self.labels[role]) for role in ("part", "operator") if role in self.labels]
        names = ("",) * len(columns)
        for row in range(len(self._rows)):
            names = tuple(words.tidy(cells[row]) or above for cells, above in zip(columns, names, strict=True))
            groups[names].append(row)
        return list(groups.values())

    @cached_property
    def _results(self) -> list[int]:
        """The columns that look like readings."""
        return [
            index
            for index in self._free
            if self._is_numbers(index)
            and len(set(self._cells(index)) - {""}) > 1
            and words.key(self._name(index)) not in _NO_READINGS
            and not words.is_summary(self._name(index))
            and not self._counts(index)
            and not any(self._copies(index, label) for label in self.labels.values())
        ]

    def _name(self, index: int) -> str:
        return split_heading("".join(self.layout.heading[1][index : index + 1]))[0]

    def _cells(self, index: int) -> list[str]:
        return [cells[index] if index < len(cells) else "" for cells in self._rows]

    def _is_numbers(self, index: int) -> bool:
        filled = list(islice(filter(None, self._cells(index)), 100))
        return 2 * sum(map(numbers.is_number, filled)) > len(filled)

    def _counts(self, index: int) -> bool:
        """It numbers the rows, or the trials of each part."""
        cells = self._cells(index)
        return _is_count(cells) or all(_is_count(cells[row] for row in rows) for rows in self._groups)

    def _copies(self, index: int, other: int) -> bool:
        return all(cell in ("", twin) for cell, twin in zip(self._cells(index), self._cells(other), strict=True))


def _is_count(cells: Iterable[str]) -> bool:
    found = list(map(numbers.whole, cells))
    return set(found) == {str(number) for number in range(1, len(found) + 1)}

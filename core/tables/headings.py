"""Finds the sheet and the row that head a table, and which of its columns are wanted."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from core.errors import Refusal
from core.tables import limits, words
from core.tables.grid import Grid, Line, open_grids
from core.tables.units import split_heading
from core.words import listed

# Titles and export details may fill this many rows above the headings.
HEADING_WITHIN = 100
IGNORE = "ignore"
_SHOWN_ROWS = 5
_NUMBER_SIGN = re.compile(r"[#№]|\bn[°º]", re.IGNORECASE)

# A heading's columns, each with its rank.
_Meanings = dict[str, list[tuple[int, str]]]


@dataclass(frozen=True)
class Choices:
    """What a person says about a table, where it is not understood by itself."""

    sheet: str = ""
    # 0 if there are no headings.
    heading_row: int | None = None
    # A heading to its column, or to “ignore”.
    roles: Mapping[str, str] = field(default_factory=dict)
    date_order: str = ""
    encoding: str = ""


@dataclass(frozen=True)
class Layout:
    grid: Grid
    heading: Line
    # Each wanted column that was found, with its index.
    places: dict[str, int]
    # The columns whose role a person gave, by index.
    chosen: dict[int, str] = field(default_factory=dict)
    # Every sheet that holds anything, and whether it has the required columns.
    sheets: dict[str, bool] = field(default_factory=dict)

    @cached_property
    def first_rows(self) -> list[Line]:
        return list(islice((line for line in self.grid.lines() if line[0] > self.heading[0]), _SHOWN_ROWS))

    @cached_property
    def headings(self) -> list[str]:
        """A name of its own for each column, also for those without a heading."""
        return _distinct(self.heading[1])

    def preview(self, roles: Mapping[int, str] | None = None) -> dict[str, Any]:
        """For `ColumnsForm`. `roles` stand in for the places."""
        roles = {index: column for column, index in self.places.items()} if roles is None else roles
        return {
            "sheets": list(self.sheets),
            "sheet": self.grid.sheet,
            "heading_row": self.heading[0],
            "headings": self.headings,
            "roles": [roles.get(index, IGNORE) for index in range(len(self.headings))],
            "first_rows": [(number, [cell[:60] for cell in cells]) for number, cells in self.first_rows],
        }


def find_layout(
    data: bytes,
    columns: Mapping[str, Sequence[str]],
    required: Sequence[str],
    choices: Choices,
    *,
    repeatable: Collection[str] = (),
    also_heading: Callable[[str], object] = lambda cell: False,
) -> Layout:
    """The likeliest one, even if it lacks a required column: a person can then say which that is.

    `also_heading` knows headings that `columns` cannot list.
    """
    grids = [grid for grid in open_grids(data, choices.encoding) if next(grid.lines(), None)]
    meanings = _meanings(columns)
    given = {words.tidy(heading).casefold(): role for heading, role in choices.roles.items()}

    def merit(layout: Layout) -> tuple[bool, int]:
        complete = bool(layout.places) and set(required) <= layout.places.keys()
        others = sum(bool(also_heading(cell)) for cell in layout.heading[1][: limits.COLUMNS]) if complete else 0
        return complete, len({*layout.places.values(), *layout.chosen}) + others

    best = []
    for grid in grids:
        lines = _heading_rows(grid, choices.heading_row if choices.sheet in ("", grid.sheet) else None)
        layouts = [_layout(grid, line, meanings, given) for line in lines]
        found = max(layouts, key=merit)
        best.append(found if merit(found)[1] else max(layouts, key=lambda each: sum(map(bool, each.heading[1]))))
    sheets = {each.grid.sheet: merit(each)[0] for each in best if each.grid.sheet}
    if choices.sheet and choices.sheet not in sheets:
        has = f"It has {quoted(sheets)}." if sheets else "It is no workbook."
        raise Refusal(f"The file has no sheet “{choices.sheet}”. {has}", field="sheet")
    best = [each for each in best if choices.sheet in ("", each.grid.sheet)]
    # The first sheet that will do; but a cover sheet may have one or two of the headings by chance.
    complete, most = max(map(merit, best))
    found = next(each for each in best if merit(each) >= (complete, most / 2))
    layout = replace(found, sheets=sheets)
    _check_roles(layout, choices.roles, repeatable)
    return layout


def quoted(names: Collection[str], most: int = 12) -> str:
    """“A”, “B” and 3 more."""
    return listed([f"“{name[:60]}”" for name in islice(names, most)], most, of=len(names))


def _heading_rows(grid: Grid, number: int | None) -> list[Line]:
    if number is None:
        return list(islice(grid.lines(), HEADING_WITHIN))
    if number == 0:
        return [(0, [""] * max(len(cells) for _, cells in islice(grid.lines(), HEADING_WITHIN)))]
    line = next((line for line in grid.lines() if line[0] >= number), (0, []))
    return [line if line[0] == number else (number, [])]


def _meanings(columns: Mapping[str, Sequence[str]]) -> _Meanings:
    """The caller's own words come before the common ones."""
    own = [(column, column) for column in columns] + [(name, each) for each in columns for name in columns[each]]
    common = [(name, column) for column in columns for name in words.HEADINGS.get(column, ())]
    meanings: _Meanings = {}
    for rank, (name, column) in enumerate(own + common):
        for spelling in {name.casefold(), words.key(name) or name}:
            meanings.setdefault(spelling, []).append((rank, column))
    return meanings


def _layout(grid: Grid, line: Line, meanings: _Meanings, given: Mapping[str, str]) -> Layout:
    cells = line[1][: limits.COLUMNS]
    named = enumerate(_distinct(cells) if given else [])
    chosen = {index: role for index, name in named if (role := _given_role(name, given))}
    places = {role: index for index, role in reversed(chosen.items()) if role != IGNORE}
    found: list[tuple[int, int, str]] = []
    for index, cell in enumerate(cells):
        if index not in chosen:
            loose = map(words.key, (_NUMBER_SIGN.sub("no", cell), cell, split_heading(cell)[0]))
            meant = next(filter(None, map(meanings.get, (cell.casefold(), *loose))), [])
            found += [(rank, index, column) for rank, column in meant]
    # A heading whose first meaning is taken gets its second: beside “Asset no”, “Gauge” is the name.
    for _, index, column in sorted(found):
        if column not in places and index not in places.values():
            places[column] = index
    return Layout(grid, line, dict(sorted(places.items(), key=lambda each: each[1])), chosen)


def _given_role(heading: str, given: Mapping[str, str]) -> str:
    return given.get(heading.casefold()) or given.get(split_heading(heading)[0].casefold(), "")


def _distinct(cells: Sequence[str]) -> list[str]:
    names: dict[str, str] = {}
    for number, cell in enumerate(cells[: limits.COLUMNS], 1):
        name = words.tidy(cell) or f"Column {number}"
        while name.casefold() in names:
            name = f"{name} (column {number})"
        names[name.casefold()] = name
    return list(names.values())


def _check_roles(layout: Layout, roles: Mapping[str, str], repeatable: Collection[str]) -> None:
    names = layout.headings
    known = {each.casefold() for name in names for each in (name, split_heading(name)[0])}
    for heading, role in roles.items():
        if role != IGNORE and words.tidy(heading).casefold() not in known:
            raise Refusal(f"No column is headed “{heading}”. The headings are {quoted(names)}.", field="roles")
    for role in set(layout.chosen.values()) - {IGNORE, *repeatable}:
        if len(several := [names[index] for index, each in layout.chosen.items() if each == role]) > 1:
            raise Refusal(f"Only one column can be the {role}, not {quoted(several)}.", field="roles")

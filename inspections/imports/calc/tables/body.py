"""A table's rows of data, without repeated headings, titles, remarks and rows that sum up the others."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import lru_cache
from math import inf

from core.errors import Refusal
from core.tables.grid import Line
from core.tables.numbers import is_number, quantity
from core.tables.table import overflow
from core.tables.words import is_summary, key
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.result import Doubt, Problems
from inspections.imports.calc.tables.heading import is_reading
from inspections.imports.calc.tables.layout import Layout
from inspections.imports.calc.tables.roles import LIMIT_ROLES, is_statistic, role_of
from inspections.imports.calc.tables.titles import Titles, label_of, read_titles, titles_in, with_part_named
from inspections.imports.calc.tables.unread import UNREAD_COLUMNS, UNREAD_ROWS, is_result, is_unexplained

_SUMMARIES = "Left out as summing up the others: row {}."
_ODD_PIECE = Doubt("Read as a piece, though it is not labelled like the others: row {}. Is it a statistic or a limit?")
_OTHER_LIMITS = Doubt("Row {} gives other limits than those beside the headings, and was not read.")
_FREE_TEXT = ("", "note", "notes", "comment", "comments", "remark", "remarks", "bemerkung", "kommentar")
_WHOLE = re.compile(r"[+-]?\d+")
# Among numbered pieces these sum up. Anywhere else they may be names.
_SYMBOLS = re.compile(r"(?:[Øø⌀∅σsR]|[xX][\u0304\u0305])\W*|(?i:average|mean|mittelwert|moyenne) .*")
# “Part 3” alone in a row may be a piece that was not measured. It is a title only above repeated headings.
_ONLY_ABOVE_HEADINGS = ("part", "part_name", "piece")

_sums_up, _is_statistic = lru_cache(4096)(is_summary), lru_cache(4096)(is_statistic)
_role_of = lru_cache(4096)(role_of)


class Block:
    """What the rows between the data say of those below them. A change makes a new one."""

    __slots__ = ("title", "titles")

    def __init__(self, titles: Titles, title: str = "") -> None:
        self.titles, self.title = titles, title


Row = tuple[int, list[str], Block]


def data_rows(layout: Layout, notes: Notes, problems: Problems) -> Iterator[Row]:
    """Each row has one cell more than there are columns: a blank, which index -1 gives for a missing column."""
    before = last = None
    for line in _without_summing_pieces(layout, _Body(layout, notes, problems).rows(), notes):
        if last:
            yield last
        before, last = last, line
    if last and before and _is_unlabelled_average(layout, before[:2], last[:2]):
        notes.gather(_SUMMARIES, f"{last[0]} (the average)")
        notes.take_back(_ODD_PIECE, last[0])
    elif last:
        yield last


class _Body:
    def __init__(self, layout: Layout, notes: Notes, problems: Problems) -> None:
        self._layout, self._notes, self._problems = layout, notes, problems
        self._block, self._waiting = Block(read_titles(layout.head.above)), Titles()
        # For each column, its place under headings that came again in another order.
        self._places: list[int] = []
        self._piece, self._name, self._method = map(layout.index, ("piece", "characteristic", "method"))
        self._time = max(layout.index("date"), layout.index("time"))
        self._naming = {layout.index(role) for role in ("characteristic", "part", "lot")}
        self._of_a_reading = [*layout.reading_columns, *map(layout.index, ("verdict", "piece", *LIMIT_ROLES))]
        self._measured = set[str]() if self._name < 0 or layout.pieces_across else _measured_names(layout, self._name)

    def rows(self) -> Iterator[Row]:
        """One flat loop, because it runs a million times."""
        layout, piece, name = self._layout, self._piece, self._name
        if not layout.sample:
            return
        grid, heading, start, width = layout.grid, layout.heading[1], layout.sample[0][0], len(layout.columns)
        guarded = not grid.sheet and (b"'" in grid.content or b'="' in grid.content)
        plain_width = width if len(heading) in (0, width) else -1
        spaced = max((cells for _, cells in layout.sample[:5]), key=len) if grid.separator == " " and heading else []
        splittable, repeated = _before_unused_columns(layout), layout.head.rows
        words = {cell for cell in heading if cell and not is_reading(cell)} if self._method < 0 else set()
        lead = next((at for at, cell in enumerate(heading) if cell), 0)
        openings = words | {"".join(cells[lead : lead + 1]) for cells in repeated}
        reading, is_usual = layout.reading_columns[0], _test_of_labels(layout)
        watched = [at for at, column in enumerate(layout.columns) if is_unexplained(column) and not column.cells]
        axis, above = layout.index("axis"), ""
        for number, cells in grid.lines():
            if number < start:
                continue
            opening = cells[lead] if len(cells) > lead else ""
            if opening in openings and (cells in repeated or (opening in words and self._is_heading(cells, words))):
                self._new_headings(number, cells)
                continue
            if self._places:
                cells = [cells[at] if 0 <= at < len(cells) else "" for at in self._places]
            elif len(cells) != plain_width:
                if not self._fits(number, cells, spaced):
                    continue
                cells = (cells + [""] * width)[:width]
            cells.append("")
            if splittable and (cause := _split_number(cells, splittable)):
                self._problems.add(number, "", cause)
                continue
            if axis >= 0 and cells[axis] and name >= 0:
                above = cells[name] = cells[name] or above
            first = cells[0] or next(filter(None, cells), "#")
            # Most rows begin with a number, or name a piece by one or by a serial, and need no closer look.
            if not first.isdigit():
                nameless, label = name >= 0 and not cells[name], cells[piece]
                is_serial = label[-1:].isdigit() and " " not in label and cells[reading][-1:].isdigit()
                is_plain = not nameless and (is_serial or (label.isdigit() and cells.count("") < width))
                if not is_plain and self._is_no_data(number, cells, first, nameless):
                    continue
            if is_usual and not is_usual(cells[piece]) and (cells[piece] or name < 0) and cells[reading]:
                self._notes.gather(_ODD_PIECE, number)
            if watched:
                for at in (at for at in watched if cells[at] and is_result(cells[at])):
                    self._notes.gather(UNREAD_COLUMNS, f"“{layout.columns[at].label}”")
            yield number, [grid.text(cell) for cell in cells] if guarded else cells, self._block

    def _fits(self, number: int, cells: list[str], spaced: list[str]) -> bool:
        layout = self._layout
        heading, width = layout.heading[1], len(layout.columns)
        if not any(map(is_reading, cells)) and (found := titles_in(cells)) and (spaced or len(cells) > width):
            self._take_titles(found)
            return False
        cause = overflow(cells, len(heading) or width, layout.grid) or (spaced and _misfit(cells, spaced, heading))
        if cause:
            self._problems.add(number, "", cause)
        elif any(map(is_result, cells[width:])):
            self._notes.gather(UNREAD_ROWS, f"{number} (beyond the last heading)")
        return not cause

    def _is_no_data(self, number: int, cells: list[str], first: str, nameless: bool) -> bool:
        layout, piece = self._layout, self._piece
        place = cells.index(first) if first in cells else -1
        # A characteristic may be called “Range”, and a piece “Max”.
        is_name = place in self._naming and not nameless and (cells[piece] or (piece < 0 and place == self._name))
        label = cells[piece] if is_name else first
        if not (is_name and (cells[self._time] or cells[self._method])):
            if _sums_up(label) or (not cells[self._time] and _is_statistic(label)):
                self._notes.gather(_SUMMARIES, f"{number} ({label})")
                return True
            if self._name < 0 and _role_of(label) in LIMIT_ROLES:
                self._notes.gather(_OTHER_LIMITS, number)
                return True
        reading = cells[layout.reading_columns[0]]
        if cells[self._method] or (reading[-1:].isdigit() and reading != first and (is_name or not label_of(first))):
            return False
        is_alone = cells.count("") >= len(layout.columns)
        is_blank = not any(cells[at] for at in self._of_a_reading)
        if (label_of(first) and not is_name) or not any(is_reading(cells[at]) for at in layout.reading_columns):
            found = titles_in(cells)
            self._take_titles(found)
            if label_of(first) and _is_titles(cells, layout):
                return True
            if found.keys() - set(_ONLY_ABOVE_HEADINGS) and not cells[self._time] and (is_blank or is_alone):
                return True
        if is_blank and self._name >= 0 and not nameless and cells[self._name] not in self._measured:
            self._block = Block(self._block.titles, cells[self._name])
            return True
        return is_alone and ((first[0] == "#" and not first.isupper()) or _is_remark(first, place, layout))

    def _take_titles(self, found: Titles) -> None:
        self._waiting |= found
        waits = set(_ONLY_ABOVE_HEADINGS) - ({"piece"} if self._name >= 0 > self._piece else set())
        if at_once := {role: text for role, text in found.items() if role not in waits}:
            self._block = Block(self._block.titles | at_once, self._block.title)

    def _is_heading(self, cells: list[str], words: set[str]) -> bool:
        """For a row that begins like the headings."""
        is_wordy = any(cells[1:]) and not any(map(is_reading, cells))
        return sum(cell in words for cell in cells) > 1 or (is_wordy and not _is_titles(cells, self._layout))

    def _new_headings(self, number: int, cells: list[str]) -> None:
        """Each page of a report has headings, which may be in another order."""
        layout, waiting, self._waiting = self._layout, with_part_named(self._waiting), Titles()
        if waiting:
            self._block = Block(self._block.titles | waiting, self._block.title)
        if cells in layout.head.rows:
            self._places = []
            return
        self._places = [
            cells.index(each.heading) if each.heading in filter(None, cells) else -1 for each in layout.columns
        ]
        unknown = [cell for at, cell in enumerate(cells) if cell and at not in self._places]
        if unknown and min(self._places[at] for at in layout.reading_columns) < 0:
            raise Refusal(
                f"Row {number} begins another table, with a column “{unknown[0][:40]}”. Save it as a file of its own."
            )
        for cell in unknown:
            self._notes.gather(UNREAD_COLUMNS, f"“{cell[:40]}” from row {number} on")


def _test_of_labels(layout: Layout) -> Callable[[str], object] | None:
    """What most pieces' labels are like. A row with another is often a statistic or a limit in unknown words."""
    if layout.index("piece") < 0 or layout.index("method") >= 0:
        return None
    column = layout.columns[layout.index("piece")]
    return next((test for test in (str.isdigit, re.compile(r"\d").search) if column.mostly(test)), None)


def _is_titles(cells: list[str], layout: Layout) -> bool:
    """Nothing but labels, each with its text. Under “Part, Bore”, the row “Part, Depth” is headings."""
    found, filled = titles_in(cells), list(filter(None, cells))
    is_as_wide = len(filled) >= len(layout.columns) and filled[0] in layout.heading[1]
    return 0 < len(filled) <= 2 * len(found) and not (is_as_wide and found.keys() <= set(_ONLY_ABOVE_HEADINGS))


def _measured_names(layout: Layout, place: int) -> set[str]:
    last = max(place, layout.reading_columns[0])
    return {cells[place] for _, cells in layout.sample if len(cells) > last and cells[layout.reading_columns[0]]}


def _without_summing_pieces(layout: Layout, rows: Iterator[Row], notes: Notes) -> Iterator[Row]:
    """A piece called “Ø”, or “Average” behind a lot's number. Only a table that begins or ends with one is searched."""
    piece, time, method = layout.index("piece"), layout.index("time"), layout.index("method")
    labels = layout.columns[piece].cells if piece >= 0 else []
    if not (labels and labels[0].isdigit()):
        return rows

    def sums_up(label: str) -> bool:
        return not label.isdigit() and (_is_statistic(label) or bool(_SYMBOLS.fullmatch(label)))

    def others() -> Iterator[Row]:
        for row in rows:
            cells = row[1]
            if sums_up(cells[piece]) and not (cells[time] or cells[method]):
                notes.gather(_SUMMARIES, f"{row[0]} ({cells[piece]})")
                notes.take_back(_ODD_PIECE, row[0])
            else:
                yield row

    end = (
        line.split(layout.grid.separator) for line in layout.grid.content[-2000:].decode(errors="ignore").splitlines()
    )
    return others() if any(map(sums_up, [*labels, *(cells[piece] for cells in end if piece < len(cells))])) else rows


def _before_unused_columns(layout: Layout) -> list[int]:
    """Where commas separate, the sizes whose decimals could slip into the next cell unnoticed."""
    if layout.grid.separator != "," or layout.grid.sheet:
        return []

    def may_take_decimals(at: int) -> bool:
        """Not a column of numbers of its own, such as a cavity's."""
        rows = [cells for _, cells in layout.sample if len(cells) > at + 1 and cells[at + 1].isdigit()]
        if any(not _WHOLE.fullmatch(cells[at]) for cells in rows):
            return False
        return 2 * len(rows) <= len(layout.sample) or key(layout.columns[at + 1].heading) in _FREE_TEXT

    sizes = [at for at, column in enumerate(layout.columns[:-1]) if column.role in ("value", "measure")]
    return [at for at in sizes if layout.columns[at + 1].role == "ignore" and may_take_decimals(at)]


def _split_number(cells: list[str], places: list[int]) -> str:
    for at in places:
        if cells[at + 1].isdigit() and _WHOLE.fullmatch(cells[at]):
            number = f"{cells[at]},{cells[at + 1]}"
            return f"Is “{number[:40]}” one size, with a decimal comma that is not in quotes? Write it with a point."
    return ""


def _misfit(cells: list[str], full: list[str], heading: list[str]) -> str:
    """Where spaces separate the cells, a blank one leaves no trace and the rest move up. `full` has none."""
    surplus = [cell for cell in heading[len(full) :] if key(cell) not in _FREE_TEXT]
    if (surplus or len(cells) > len(heading)) and any(map(is_number, cells)) and key(heading[-1]) not in _FREE_TEXT:
        return "Its cells do not match the headings, and spaces do not show where each ends. Save the file as CSV."
    if not 1 < len(cells) < len(full) or not is_number(cells[-1]) or is_summary(cells[0]):
        return ""
    size = quantity(cells[-1])[0]
    own, *later = (abs(quantity(cell)[0] - size) if is_number(cell) else inf for cell in full[len(cells) - 1 :])
    if own <= min(later):
        return ""
    return "It has fewer cells than the other rows, and spaces do not show which is blank. Save the file as CSV."


def _is_remark(text: str, place: int, layout: Layout) -> bool:
    """A lone text beside the readings, such as a signature under the table."""
    return place not in layout.reading_columns and (" " in text or not any(map(str.isdigit, text)))


def _is_unlabelled_average(layout: Layout, before: Line, last: Line) -> bool:
    """It stands apart from the rows above, and equals their mean to its last digit."""
    filled = [index for index, cell in enumerate(last[1]) if cell]
    if not filled or not set(filled) <= set(layout.reading_columns) or not all(is_number(last[1][at]) for at in filled):
        return False
    index = filled[0]
    value = quantity(last[1][index])[0]
    usual = max(_decimals(quantity(cell)[0]) for cell in ["0", *layout.columns[index].cells[:-1]] if is_number(cell))
    lacks_its_label = any(cell for at, cell in enumerate(before[1]) if at not in layout.reading_columns)
    if not (lacks_its_label or _decimals(value) > usual + (last[0] == before[0] + 1)):
        return False
    total, count = Decimal(0), 0
    for number, cells, _ in _Body(layout, Notes([]), Problems(collect=True)).rows():
        if number < last[0] and is_number(cells[index]):
            total, count = total + quantity(cells[index])[0], count + 1
    return count > 1 and abs(total / count - value) <= Decimal(1).scaleb(-_decimals(value)) / 2


def _decimals(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))

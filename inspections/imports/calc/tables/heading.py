"""Finds the row of headings among titles, export details and data."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import zip_longest

from core.errors import Refusal
from core.tables.dates import is_moment
from core.tables.grid import Line
from core.tables.numbers import is_number
from core.tables.table import HEADING_WITHIN, is_unit_row
from core.tables.words import key
from fits import Callout, parse_callout
from inspections.imports.calc.tables.roles import LIMIT_ROLES, is_extreme, is_statistic, role_of, verdict_of
from inspections.imports.calc.tables.titles import is_row_of_labels, titles_in

_NO_VALUE = re.compile(
    r"#.+[!?]|#?n/?a|nan|null|none|-?inf(inity)?|err(or)?|[-–?]+|(about|approx|ca|[~<>≈])[. ]*\d\S*|\d+[.,]\d\w*",
    re.IGNORECASE,
)
# More rows with numbers than this are data, not details about the export.
_MOST_DETAILS = 12
NAMING = ("characteristic", "feature_name", "name", "item")
_OF_A_ROW = ("piece", "part_or_piece", "sample", "counter", "date", "time", "lot", "part", "subgroup", *NAMING)


def is_reading(cell: str) -> bool:
    return is_number(cell) or verdict_of(cell) is not None


def is_spoilt(cell: str) -> bool:
    """True for what stands where a reading should, such as “n/a” or “about 50.01”."""
    return bool(_NO_VALUE.fullmatch(cell))


def without_plus_minus(text: str) -> str:
    return text.removeprefix("±").removeprefix("+/-").removeprefix("+-").strip()


def read_callout(text: str, unit: str = "") -> Callout | None:
    """None for anything but one tolerance with limits."""
    if not any(map(str.isdigit, text)) or is_number(text):
        return None
    try:
        callout = parse_callout(text, unit=unit if unit in ("mm", "in") else "mm")
    except Refusal:
        return None
    return callout if len(callout.tolerances) == 1 else None


def limit_role(cells: list[str]) -> str:
    """Of a row such as “Upper limit, 50.025, 20.1”."""
    role = role_of(next(filter(None, cells)))
    return role if role in (*LIMIT_ROLES, "unit", "callout") else ""


def is_callout_row(cells: list[str]) -> bool:
    """“, 50 H7, 20 g6” under the names."""
    if cells[0] and role_of(cells[0]) in _OF_A_ROW:
        return False
    filled = [cell for cell in cells if cell and not role_of(cell)][:20]
    return bool(filled) and not any(map(is_reading, filled)) and 2 * sum(map(_is_tolerance, filled)) >= len(filled)


def _is_tolerance(cell: str) -> bool:
    # “1-2” may be a piece, and 2026-03 is no range.
    return not re.fullmatch(r"[\d-]+", cell) and (bool(read_callout(cell)) or cell.startswith("±"))


def is_upper_heading(upper: Line, lower: Line) -> bool:
    """True if two rows are one row of headings, and the upper is no title."""
    (_, above), (_, below) = upper, lower
    filled = [[at for at, cell in enumerate(cells) if cell] for cells in (above, below)]
    if upper[0] + 1 != lower[0] or any(map(is_number, above)) or any(map(is_moment, above)) or limit_role(above):
        return False
    if is_unit_row(above) or is_callout_row(above) or any(cell.endswith(":") for cell in above):
        return False
    names = [below[at] for at in filled[1]]
    if len(set(names)) < len(names) or filled[0][0] < filled[1][0]:
        return len(filled[0]) > 1 or filled[0][0] > filled[1][0]
    if len(filled[0]) > 1 and filled[0][0] > filled[1][0] and role_of(names[0]) in _OF_A_ROW:
        return set(filled[0]) < set(filled[1]) and not titles_in(above)
    return filled[0] == filled[1] and role_of(above[filled[0][0]]) in _OF_A_ROW and not titles_in(above)


def is_lower_heading(upper: Line, lower: Line) -> bool:
    """For a row that `find_heading` took for the first of the data."""
    filled = [cell for cell in lower[1] if cell]
    if upper[0] + 1 != lower[0] or len(filled) < 2 or (lower[1][0] and not role_of(lower[1][0])):
        return False
    # 1, 2, 3 under one heading that spans them.
    if _counts_up(filled) and any(
        cell.isdigit() and not over for over, cell in zip_longest(upper[1], lower[1], fillvalue="")
    ):
        filled = [cell for cell in filled if not cell.isdigit()]
    return not any(
        is_reading(cell)
        or (is_spoilt(cell) and "+" not in filled)
        or is_moment(cell)
        or re.match(r"[+\-−]?[.,]?\d", cell)
        for cell in filled
    )


def joined(upper: list[str], lower: list[str]) -> list[str]:
    """An upper heading holds for the columns up to the next one, as when cells are merged."""
    names, over = [], ""
    has_value = any(role_of(cell) in ("value", "result", *NAMING) for cell in [*upper, *lower])
    for above, below in zip_longest(upper, lower, fillvalue=""):
        over = above or (over if below and role_of(over) not in _OF_A_ROW else "")
        is_unique = lower.count(below) == 1
        if not (over and below):
            names.append(over or below)
        elif role_of(over) in _OF_A_ROW and not (below.isdigit() and is_unique):
            names.append(over)
        elif role_of(both := f"{over} {below}") or not is_unique:
            names.append(both)
        elif role_of(over) in ("value", "result", *_OF_A_ROW) or role_of(below) in _OF_A_ROW:
            names.append(below)
        elif is_extreme(below) and not role_of(over) and not has_value:
            # The least and the greatest size of a bore, not anyone's limits.
            names.append(both)
        else:
            names.append(
                below if role_of(below) in LIMIT_ROLES or (role_of(below) and (role_of(over) or not above)) else both
            )
    return names


def find_heading(lines: Sequence[Line], named: Collection[str]) -> int | None:
    """Its place in `lines`, or None if there are no headings. `named` holds the keys of headings a person gave."""
    rows = [cells for _, cells in lines]
    numeric = _numeric_columns(rows)
    best: tuple[tuple[int, ...], int] | None = None
    data_above: list[list[str]] = []
    for place, cells in enumerate(rows[:HEADING_WITHIN]):
        if any(_labels_details(rows, at) for at in (place, place - 1) if at >= 0):
            continue
        filled = [cell for cell in cells if cell]
        over_numbers = [cells[index] for index in numeric if index < len(cells) and cells[index]]
        roles = ["value" if key(cell) in named else role_of(cell) for cell in filled if not is_number(cell)]
        known = sum(map(bool, roles))
        # “Nonconforming” and “Scrap” are headings too.
        is_wordy = 2 * known > len(filled) or (known and not all(map(is_reading, over_numbers)))
        has_readings = any(map(is_number if is_wordy else is_reading, over_numbers))
        if has_readings and not (known and (_counts_up(over_numbers) or _heads_pieces(roles, over_numbers))):
            data_above.append(cells)
            continue
        if 2 * sum(cell.endswith(":") for cell in filled) > len(filled) and "value" not in roles:
            continue
        if best and best[0][0] and len(filled) == 1 and titles_in(cells):
            continue
        if any(map(is_moment, filled)) or (not known and (is_unit_row(cells) or any(map(is_spoilt, over_numbers)))):
            continue
        if roles[:1] == ["unit"] and filled[1:] and is_unit_row(filled[1:]):
            continue
        if not known and len(filled) == 1 and _is_title(lines[place : place + 2]):
            continue
        if best and best[0][0] and (is_callout_row(cells) or (limit_role(cells) and 2 * known <= len(filled))):
            continue
        covers = 2 * len(over_numbers) >= len(numeric)
        if "value" in roles or {"result", "callout"} <= set(roles) or has_readings or 2 * known > len(filled) > 1:
            score = (covers, known + 1, -place)
        elif place < len(rows) - 1 and (_are_details(data_above, rows[place:]) or _are_limits(data_above, best)):
            score = (covers, 0, place)
        else:
            continue
        best = max(best or (score, place), (score, place))
    return best[1] if best and best[0][0] else None


def _labels_details(rows: Sequence[list[str]], place: int) -> bool:
    """“Part, Lot, Date” with one row under it, and then the table's own headings."""
    after = next(iter(rows[place + 2 : place + 3]), [])
    return (
        is_row_of_labels(rows[place])
        and any(map(role_of, after))
        and not any(map(is_reading, after))
        and after != rows[place]
    )


def _numeric_columns(rows: Sequence[list[str]]) -> list[int]:
    """Judged by the later rows, which are surely data."""
    data = [cells for cells in rows if any(map(is_reading, cells)) and not is_statistic(next(filter(None, cells)))]
    later = data[len(data) // 2 :][-60:]
    balance: Counter[int] = Counter()
    for cells in later:
        balance.update({index: 1 if is_reading(cell) else -1 for index, cell in enumerate(cells) if cell})
    return sorted(index for index, count in balance.items() if count > 0)


def _is_title(lines: Sequence[Line]) -> bool:
    """A lone text that a blank row parts from the data, or that reads like “Source: lab”."""
    return lines[-1][0] > lines[0][0] + 1 or ": " in "".join(lines[0][1])


def _counts_up(cells: Sequence[str]) -> bool:
    """Columns may be headed 1, 2, 3: the pieces of a first-article sheet, or the readings of a subgroup."""
    numbers = [cell for cell in cells if is_reading(cell)]
    return len(numbers) > 1 and numbers == [str(count) for count in range(1, len(numbers) + 1)]


def _heads_pieces(roles: Sequence[str], cells: Sequence[str]) -> bool:
    """“Characteristic, Nominal, 1001, 1004”: behind the words stand serial numbers."""
    numbers = [cell for cell in cells if is_reading(cell)]
    is_serial = all(map(str.isdigit, numbers)) and len(set(numbers)) == len(numbers)
    return is_serial and any(role in NAMING for role in roles) and 2 * sum(map(bool, roles)) > len(roles)


def _are_limits(above: Sequence[list[str]], best: tuple[tuple[int, ...], int] | None) -> bool:
    """Some machines write many rows about each column, its limits among them, before its heading."""
    limits = [cells for cells in above if limit_role(cells) and not is_extreme(next(filter(None, cells)))]
    return bool(limits) and not (best and best[0][0] and best[0][1])


def _are_details(above: Sequence[list[str]], below: Sequence[list[str]]) -> bool:
    """True if the rows with numbers so far are like “Quantity, 200”."""
    labels = [next(filter(None, cells)) for cells in above]
    later = {next(filter(None, cells)) for cells in below}
    return len(labels) <= _MOST_DETAILS and not any(re.search(r"\d", label) or label in later for label in labels)

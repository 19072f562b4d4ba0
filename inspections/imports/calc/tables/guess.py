"""Guesses each column's role from its heading and its first cells."""

import re
from collections.abc import Sequence
from statistics import median

from core.errors import Refusal
from core.tables.dates import is_moment, parse_clock, parse_moment
from core.tables.numbers import is_number, whole
from core.tables.units import split_heading
from core.tables.words import key
from inspections.imports.calc.result import Doubt
from inspections.imports.calc.tables.column import Column
from inspections.imports.calc.tables.heading import NAMING, is_reading
from inspections.imports.calc.tables.roles import (
    LIMIT_ROLES,
    READING_ROLES,
    ROLES,
    STATISTICS,
    are_verdicts,
    is_extreme,
    is_statistic,
    role_of,
    ticks_mean_otherwise,
)

# x1, x2, … or Reading 1, Reading 2, …: readings of one characteristic side by side.
_NUMBERED = re.compile(r"(.*?)[\s_#.-]*(\d{1,3})")
_SIDE_BY_SIDE = ("value", "sample", "piece", "part_or_piece", "counter", "result")
_SYMBOLS = re.compile(r"[Øø⌀∅σsRn]|[xX][\u0304\u0305]")
_STATING = {*LIMIT_ROLES, "callout"}
# Plain words come first, so that “Serial” is the piece although “No.” stands before it, and “LSL” beats “Min”.
_ORDER = [
    "extreme",
    "result",
    "size",
    "feature_name",
    "name",
    "item",
    "balloon",
    "axis",
    "part_or_piece",
    "sample",
    "lot",
    "counter",
]


def guess_roles(columns: Sequence[Column]) -> list[str]:
    """Gives a role to each column that has none, and returns warnings about the guesses that need one."""
    warnings: list[str] = []
    words = {column.label: _word(column) for column in columns if not column.role}
    present = {column.role for column in columns} | set(words.values())
    if present & {"piece", "part_or_piece", "item"}:
        present.add("named pieces")

    def give(column: Column, role: str) -> None:
        taken = role not in READING_ROLES and any(each.role == role for each in columns)
        column.role = "ignore" if taken else role
        present.add(column.role)

    open_columns = [column for column in columns if not column.role]
    ranks = {column: "extreme" if is_extreme(column.heading) else words[column.label] for column in open_columns}
    others = [column for column in open_columns if not words[column.label] and _holds_readings(column)]
    one_a_row = bool(present & {*READING_ROLES, "result"}) or len(others) < 2 or _are_alike(others)
    for column in sorted(open_columns, key=lambda each: _ORDER.index(ranks[each]) if ranks[each] in _ORDER else -1):
        if role := _settle(words[column.label], column, present, one_a_row):
            give(column, role)
    if "time" in present and "date" not in present:
        warnings += _drop_bare_clock(columns)

    unknown = [column for column in columns if not column.role]
    if not present & {"value", "defects"}:
        for column, role in _by_cells(unknown, present, warnings):
            give(column, role)
            if column.role not in (*READING_ROLES, "ignore"):
                warnings.append(f"{column.named} was taken as the {ROLES[column.role].lower()}.")
    for column in columns:
        column.role = column.role or "ignore"
    return warnings


def stem_of(columns: Sequence[Column]) -> str | None:
    """The “dm” of dm1, dm2 and dm3. None if the headings are not numbered like that."""
    numbered = [_NUMBERED.fullmatch(split_heading(column.heading)[0][:40]) for column in columns]
    if not numbered or len({key(found[1]) if found else None for found in numbered}) > 1:
        return None
    return numbered[0][1] if numbered[0] else None


def is_plain_stem(stem: str) -> bool:
    """True for one that only says “reading”."""
    return key(stem) in ("", "x", "obs", "observation", "trial", "rep") or role_of(stem) in _SIDE_BY_SIDE


def _word(column: Column) -> str:
    """The heading's known meaning, unless the cells speak against it."""
    word = role_of(column.heading)
    numeric = column.mostly(is_number)
    if ticks_mean_otherwise(column.heading, column.cells):
        return "ignore"
    # Elsewhere these are codes, but with decimals they are sizes.
    if (
        key(column.heading) in ("shift", "zone", "segment")
        and numeric
        and not column.mostly(lambda cell: whole(cell).isdigit())
    ):
        return ""
    if word in ("date", "time") and numeric and not any(map(_may_be_date, column.cells[:60])):
        return "" if key(column.heading) == "data" else "ignore"
    if word in LIMIT_ROLES and are_verdicts(column.cells[:60]):
        return ""
    if word in LIMIT_ROLES and re.search(r"\d", "".join(column.cells)):
        return word
    if word in (*LIMIT_ROLES, "deviation", "excess", "bonus") and column.cells and not numeric:
        return "ignore"
    if word in ("axis", "feature_name") and numeric:
        return "characteristic" if word == "feature_name" else ""
    return word


def _settle(word: str, column: Column, present: set[str], one_a_row: bool) -> str:
    """`one_a_row` is true if a row's readings can all be of one characteristic."""
    numeric, has_readings = column.mostly(is_number), bool(present & set(READING_ROLES))
    match word:
        case "item" if "characteristic" not in present and not numeric and one_a_row and _are_names(column):
            return "characteristic"
        case "balloon" if "characteristic" not in present and present & {"value", "result", *_STATING}:
            return "characteristic"
        case "callout" if numeric:
            is_nominal = len(set(column.cells)) == 1 or present & {"value", "result", *NAMING}
            return "nominal" if is_nominal else ""
        case "balloon":
            return "ignore" if "characteristic" in present else "piece"
        case "excess" | "bonus" if not has_readings and not present & _STATING:
            return ""
        case "size" if key(column.heading) == "n" and "statistic" in present:
            return "ignore"
        case "part_or_piece" | "item":
            several = len(set(column.cells)) > (1 if numeric else 3) or (column.is_distinct and len(column.cells) > 1)
            short = len(column.cells) == 1 and column.cells[0].isdigit() and len(column.cells[0]) < 4
            return "piece" if (several or short) and "piece" not in present else "part"
        case "sample":
            repeats = not column.is_distinct and "characteristic" not in present
            return "subgroup" if repeats or "piece" in present else "piece"
        case "lot" if len(column.cells) > 4 and column.is_distinct and not present & {"piece", "characteristic"}:
            return "piece"
        case "counter":
            return "piece" if "characteristic" not in present or not column.is_distinct else "ignore"
        case "size" if "defects" in present and numeric:
            return "sample_size"
        case "size":
            return ("ignore" if has_readings or column.counts_up else "") if numeric else _unit_or_ignore(column)
        case "result":
            return ("ignore" if has_readings else "value") if numeric else "verdict"
        case "feature_name":
            return "characteristic" if column.cells else "ignore"
        case "name":
            names = not numeric and one_a_row and (not column.is_distinct or _are_names(column))
            return "characteristic" if column.cells and (names or "nominal" in present) else ""
        case "characteristic" if numeric and not has_readings and not present & _STATING:
            return ""
        case "axis" if "characteristic" not in present:
            return "characteristic" if column.cells else "ignore"
        case "defects" if "value" in present:
            return "ignore"
        case _ if word in STATISTICS:
            return "ignore"
    return word


def _are_names(column: Column) -> bool:
    """Bore and Length are; SN-A and SN-B, or HSG-50 and PIN-20, are not."""
    words = {found[0].casefold() for cell in column.cells if (found := re.search(r"[^\W\d_]{3,}|[^\0-\u2fff]+", cell))}
    is_code = re.compile(r"[^a-z\u0080-\uffff]*\d.*").fullmatch
    return len(words) >= min(2, len(column.cells)) and not column.mostly(is_code)


def _holds_readings(column: Column) -> bool:
    return column.mostly(is_reading) or are_verdicts(column.cells[:60])


def _unit_or_ignore(column: Column) -> str:
    return "unit" if key(column.heading) == "units" else "ignore"


def _by_cells(unknown: Sequence[Column], present: set[str], warnings: list[str]) -> list[tuple[Column, str]]:
    """For a table in which no heading says “value”."""
    readings = list(filter(_holds_readings, unknown))
    counter = readings.pop(0) if len(readings) > 1 and readings[0].counts_up and not readings[0].unit else None
    dates = [column for column in unknown if column.mostly(is_moment)]
    placed = {*readings, *dates, counter}
    texts = [column for column in unknown if column.cells and column not in placed]
    found = [(column, "date") for column in dates[:1]]
    if len(readings) == 1 and texts and not texts[0].is_distinct and not readings[0].heading:
        found.append((texts.pop(0), "characteristic"))
    by_name = "characteristic" in present or any(role == "characteristic" for _, role in found)
    if counter:
        found.append((counter, "piece" if counter.is_distinct or by_name else "subgroup"))
    if texts and texts[0].is_distinct and texts[0] is unknown[0]:
        found.append((texts[0], "piece"))
    plain = [each for each in readings if not (is_statistic(each.heading) or _SYMBOLS.fullmatch(each.heading))]
    if "measure" in present or not readings:
        return found + [(column, "measure") for column in readings]
    if by_name and (pieces := _pieces(plain or readings, bool(present & _STATING))):
        return found + [(column, "value") for column in pieces]
    if not by_name and plain and _side_by_side(plain, present, warnings):
        return found + [(column, "value") for column in plain]
    return found + [(column, "measure") for column in readings]


def _pieces(columns: list[Column], has_limits: bool) -> list[Column]:
    """Beside a column of names: those that are pieces. None are if they hold different things, such as X, Y and Z."""
    alike = [column for column in columns if any(map(str.isdigit, column.heading)) or _kin(column, columns)]
    if len(alike) > max(1, len(columns) / 2):
        return alike
    rows = [[each for each in row if each is not None] for row in zip(*(each.numbers for each in columns), strict=True)]
    apart = [5 * (max(row) - min(row)) > max(map(abs, row)) for row in rows if len(row) > 1]
    return [] if not has_limits and 2 * sum(apart) > len(apart) else columns


def _kin(column: Column, columns: Sequence[Column]) -> bool:
    """SN-A is kin to SN-B."""
    start = re.match(r"\w+[\W_](?=\w{1,2}$)", column.heading[:80])
    return bool(start) and any(
        each is not column and each.heading.startswith(start[0]) for each in columns[:50] if start
    )


def _are_alike(columns: Sequence[Column]) -> bool:
    return all(column.heading.isdigit() or _kin(column, columns) for column in columns) or bool(
        (stem := stem_of(columns)) is not None and (is_plain_stem(stem) or role_of(stem))
    )


def _side_by_side(columns: Sequence[Column], present: set[str], warnings: list[str]) -> bool:
    """True if the columns hold one characteristic, so that each row is a subgroup."""
    headed, stem = any(column.heading for column in columns), stem_of(columns)
    span = f"“{columns[0].label}” to “{columns[-1].label}”"
    if not headed and len(columns) == 1:
        return True
    if stem is not None and is_plain_stem(stem):
        return True
    # D1, D2 and D3 of a named piece are three diameters, however alike they are.
    of_pieces = "named pieces" in present
    if (headed and stem is None) or len(columns) < 3 or of_pieces or not _are_one_population(columns):
        return False
    # “Hole 1” is as likely the first hole as the first reading.
    if stem and len(stem) > 3 and " " in columns[0].heading:
        warnings.append(f"{span} were read as characteristics. If they are one, give each the meaning Reading.")
        return False
    cause = "If they are several, read them as named readings."
    warnings.append(Doubt(f"{span} were read as one characteristic, with a subgroup in each row. {cause}"))
    return True


def _are_one_population(columns: Sequence[Column]) -> bool:
    """Their middles lie no further apart than the readings within one of them."""
    values = [[each for each in column.numbers if each is not None] for column in columns]
    if min(map(len, values)) < 2:
        return False
    middles = list(map(median, values))
    return max(middles) - min(middles) <= 2 * median(max(own) - min(own) for own in values)


def _drop_bare_clock(columns: Sequence[Column]) -> list[str]:
    for column in columns:
        if column.role == "time" and column.mostly(parse_clock):
            column.role = "ignore"
            return [f"{column.named} has times of day but there is no date, so it was left out."]
    return []


def _may_be_date(cell: str) -> bool:
    try:
        return is_moment(cell) or bool(parse_moment(cell))
    except Refusal:
        return False

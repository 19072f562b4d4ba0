"""Reads a gauge register that was kept in a spreadsheet."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from core import exact
from core.errors import Refusal
from core.tables import Row, words
from core.tables.headings import Choices, Layout, find_layout, quoted
from core.tables.table import table_of
from core.tables.units import convert, usual_spelling
from gauges.calc.kind_words import CLASS_IN_NAME, guessed_kind, is_for_a_thread, kind_named
from gauges.calc.kinds import FEATURE_OF, LIMIT_KINDS, Kind
from gauges.calc.register_cells import Span, count_in, months_between, months_in, span_in
from gauges.calc.register_words import COLUMNS, guessed_status, status_of
from gauges.calc.wear import LONGEST_MONTHS

MOST_ROWS = 10_000
DOUBTS = {"keep": "They are right: import them as they are", "drop": "Leave these values out"}
_TEXTS = ("number", "callout", "maker", "serial", "place", "note")
SIZE_COLUMNS = {
    "range_min": "range from",
    "range_max": "range to",
    "go_worn": "worn out at",
    "permissible_error": "permissible error",
    **{name: name for name in ("resolution", "uncertainty")},
    **{name.replace(" ", "_").replace("-", "_"): name for name in COLUMNS if name.endswith((" min", " max"))},
}
_GAUGE = ("gauge", "gage")
_COUNTERS = ("no", "nr", "")
_NOTHING = ("-", "–", "—", "--", "n/a", "na", "n.a.", "none")
_NO_CALIBRATION = re.compile(r"ncr|cnr|tbd|ref(erence)?( only)?|(no cal\w*|not) (required|req\w*)\.?", re.IGNORECASE)
# Coarser than any rule or tape.
_COARSEST = {"mm": Decimal(2), "in": Decimal("0.125")}


@dataclass(frozen=True)
class RegisterChoices(Choices):
    # A word of the status column to one of STATUSES.
    statuses: Mapping[str, str] = field(default_factory=dict)
    # A gauge's number, a word of the kind column or a name, to its kind.
    kinds: Mapping[str, str] = field(default_factory=dict)
    # One of DOUBTS. Unanswered, the values are kept and their gauges flagged.
    doubts: str = ""
    # Whether known gauges are updated, and the numbers of those that are not.
    update: bool = False
    leave: list[str] = field(default_factory=list)


class Known(NamedTuple):
    """What the register has of a gauge, so that its row need not say it."""

    kind: str
    unit: str


@dataclass(frozen=True)
class Entry:
    """One gauge. `fields` are named as in the register."""

    line: int
    fields: dict[str, Any]
    status: str
    holder: str
    calibrated_on: date | None
    due_on: date | None
    certificate: str
    # False where it has sizes, and nothing in its row says their unit.
    unit_given: bool
    # Its interval is a bare number that may mean days or years.
    interval_in_doubt: bool
    # The status as the file words it.
    status_word: str = ""
    kind_guessed: bool = False
    # False where the interval comes from the two dates.
    interval_given: bool = False
    # Values that can be stored, but can hardly be right.
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class RegisterFile:
    entries: list[Entry] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Each word of the status column and what it is taken for; empty where it is not understood.
    statuses: dict[str, str] = field(default_factory=dict)
    # The words that tell no kind, and the kind that a person gave them, if any.
    kinds: dict[str, str] = field(default_factory=dict)


def register_layout(data: bytes, choices: Choices) -> Layout:
    """A column headed “Gauge” holds the numbers, unless it reads like names and another column can hold them."""
    layout = find_layout(data, COLUMNS, ["number"], choices)
    at = layout.places.get("number")
    if at is None or at in layout.chosen or "name" in layout.places or layout.headings[at].casefold() not in _GAUGE:
        return layout
    if not any(guessed_kind(cell) for _, cells in layout.first_rows for cell in cells[at : at + 1]):
        return layout
    numbers = [word for word in COLUMNS["number"] if word not in (*_GAUGE, *_COUNTERS)]
    other = find_layout(data, COLUMNS | {"number": numbers}, ["number"], choices)
    return other if "number" in other.places else layout


def read_register(data: bytes, *, date_order: str = "") -> RegisterFile:
    choices = RegisterChoices(date_order=date_order)
    return read_entries(register_layout(data, choices), choices, {})


def read_entries(layout: Layout, choices: RegisterChoices, known: Mapping[str, Known]) -> RegisterFile:
    """Every row's fault is collected, so that one round of mending is enough. `known` goes by casefolded number."""
    table = table_of(layout, ["number"], choices.date_order)
    if not 0 < len(table.rows) <= MOST_ROWS:
        raise Refusal(f"The file has {len(table.rows):,} gauges; it may have 1 to {MOST_ROWS:,}.")
    found = RegisterFile(warnings=list(table.warnings))
    if table.unused:
        found.warnings.append(f"These columns are not read: {', '.join(table.unused)}.")
        heading, numbers = layout.headings[layout.places["number"]], [row.text("number") for row in table.rows]
        if words.key(heading) in _COUNTERS and numbers == [str(at) for at in range(1, len(numbers) + 1)]:
            found.warnings.append(f"“{heading}” is taken as the gauge's number, but may only count the rows.")
    rows, sheet = table.rows, layout.grid.sheet
    if "status" not in table.columns and status_of(sheet) in ("away", "lost", "retired"):
        found.warnings.append(f"The sheet's name, “{sheet}”, is taken as the status of its gauges.")
        rows = [replace(row, cells=row.cells | {"status": sheet}) for row in rows]
    if "due" in table.columns and "last calibration" not in table.columns:
        found.warnings.append(
            "The file has due dates but no dates of calibration, so its new gauges count as not calibrated. "
            "Each one's note has its due date."
        )
        rows = list(map(_with_due_date_as_note, rows))
    reader = _Reader(found, choices, known)
    for row in rows:
        try:
            found.entries.append(reader.entry(_tidied(row)))
        except Refusal as refusal:
            if refusal.field:
                raise
            found.faults.append(str(refusal))
    if guessed := [word for word in found.statuses if reader.guesses_status(word)]:
        found.warnings.append(f"These statuses are taken as away, so their gauges cannot be used: {quoted(guessed)}.")
    found.warnings.extend(_warnings(found.entries))
    return found


def _warnings(entries: list[Entry]) -> Iterator[str]:
    if unitless := sum(not each.unit_given for each in entries):
        yield f"Sizes without a unit are taken as mm: {unitless} of the gauges. A Unit column says otherwise."
    if doubtful := [each for each in entries if each.interval_in_doubt]:
        yield (
            f"Intervals are taken as months, but look like days or years in {_rows(doubtful)}. "
            "If they are, head the column “Interval, days” or “Interval, years”."
        )
    instruments = [each for each in entries if each.fields["kind"] == Kind.INSTRUMENT]
    if rangeless := [each for each in instruments if each.fields["callout"] and each.fields["range_max"] is None]:
        yield (
            f"An instrument's size is no range such as 0–25 mm in {_rows(rangeless)}. "
            "It is kept as text, and the instrument serves every size."
        )


def _rows(entries: list[Entry]) -> str:
    lines = ", ".join(str(each.line) for each in entries[:10])
    return f"row{'s' * (len(entries) > 1)} {lines}{' and more' * (len(entries) > 10)}"


def _with_due_date_as_note(row: Row) -> Row:
    """A calibration is evidence, so none is made up to fit the date."""
    due = row.text("due") and f"Due by the imported list: {row.text('due')}"
    return replace(row, cells=row.cells | {"due": "", "note": "\n".join(filter(None, [row.text("note"), due]))})


def _tidied(row: Row) -> Row:
    """Registers fill what does not apply with a dash or n/a, wrap long cells, and write an error as ±0.004."""
    cells = {name: text if name == "note" else words.tidy(text) for name, text in row.cells.items()}
    for name in ("permissible error", "uncertainty"):
        cells[name] = re.sub(r"^(±|\+/?-) ?", "", cells.get(name, ""))
    for name in cells:
        if name.startswith(("interval", "due", "last")) and _NO_CALIBRATION.fullmatch(cells[name]):
            cells[name] = ""
    return replace(row, cells={name: text for name, text in cells.items() if text.casefold() not in _NOTHING})


@dataclass
class _Reader:
    found: RegisterFile
    choices: RegisterChoices
    known: Mapping[str, Known]

    @cached_property
    def _statuses(self) -> dict[str, str]:
        return {words.tidy(word).casefold(): status for word, status in self.choices.statuses.items()}

    @cached_property
    def _kinds(self) -> dict[str, str]:
        return {words.tidy(word).casefold(): kind for word, kind in self.choices.kinds.items()}

    def guesses_status(self, word: str) -> bool:
        return bool(guessed_status(word)) and word.casefold() not in self._statuses and not status_of(word)

    def entry(self, row: Row) -> Entry:
        if not row.text("number"):
            raise row.refusal("number", "The gauge has no number.")
        known = self.known.get(row.text("number").casefold())
        # Both before either is refused, so that a person is asked everything at once.
        status, (kind, guessed) = self._status(row), self._kind(row, known)
        if not status:
            cause = f"“{row.text('status')}” is none of in service, away, failed, lost and retired. Say which it means."
            raise row.refusal("status", cause)
        if not kind:
            raise row.refusal("kind", "Say which it is: plug, snap, ring, other (limit gauge), instrument or master.")
        fields, unit_given = _described(row, kind, known)
        calibrated_on, due_on = _dates(row)
        months, by_dates = months_in(row), months_between(calibrated_on, due_on)
        in_doubt = bool(months and row.text("interval").isdecimal() and _is_odd(months, by_dates))
        doubts = dict(_implausible_sizes(fields))
        if by_dates and by_dates > (months + max(2, months // 4) if months else LONGEST_MONTHS):
            interval = f", and the interval is {_period(months)}" if months else ""
            doubts["due"] = f"The due date {due_on} is {_period(by_dates)} after the last calibration{interval}."
        if self.choices.doubts == "drop":
            fields |= dict.fromkeys(doubts.keys() & fields.keys())
            if "due" in doubts:
                due_on = by_dates = None
        fields |= {"interval_months": months or by_dates, "interval_uses": count_in(row, "interval uses")}
        return Entry(
            line=row.line,
            fields=fields,
            status=status,
            holder=row.text("holder"),
            calibrated_on=calibrated_on,
            due_on=due_on,
            certificate=row.text("certificate"),
            unit_given=unit_given,
            interval_in_doubt=in_doubt,
            status_word=row.text("status"),
            kind_guessed=guessed,
            interval_given=bool(months),
            doubts=tuple(doubts.values()),
        )

    def _status(self, row: Row) -> str:
        if not (word := row.text("status")):
            return "in_service"
        status = self._statuses.get(word.casefold()) or status_of(word) or guessed_status(word)
        return self.found.statuses.setdefault(word, status)

    def _kind(self, row: Row, known: Known | None) -> tuple[Kind | None, bool]:
        """The kind, and whether it is a guess. A guess never overrules the register."""
        stated, guess = kind_named(row.text("kind")), _guess(row)
        said = [self._kinds.get(row.text(column).casefold(), "") for column in ("number", "kind", "name")]
        if not guess and not known:
            asked = row.text("kind") or row.text("name") or row.text("number")
            self.found.kinds[asked] = self._kinds.get(asked.casefold(), "")
        if chosen := next(filter(None, said), ""):
            return Kind(chosen), False
        if stated and stated == guess:
            return stated, False
        return (Kind(known.kind), False) if known else (guess, True)


def _guess(row: Row) -> Kind | None:
    """From the kind, or else from the name; but a “plug” named “Thread plug M10” is a thread gauge."""
    stated, named = kind_named(row.text("kind")) or guessed_kind(row.text("kind")), guessed_kind(row.text("name"))
    kind = stated or named
    if kind in (Kind.PLUG, Kind.RING) and not row.text("go min"):
        return Kind.OTHER if named == Kind.OTHER or is_for_a_thread(row.text("callout")) else kind
    spans = filter(None, (span_in(row, column) for column in ("range", "callout")))
    if not kind and (row.text("resolution") or any(span.least == 0 for span in spans)):
        return Kind.INSTRUMENT
    return kind


def _described(row: Row, kind: Kind, known: Known | None) -> tuple[dict[str, Any], bool]:
    """The gauge's texts and sizes, and whether their unit is sure."""
    fields: dict[str, Any] = {name: row.text(name) for name in _TEXTS}
    span, fields["callout"] = _range_and_callout(row, kind)
    given_unit = usual_spelling(row.text("unit")) or (span and span.unit) or _unit_of_sizes(row)
    unit = given_unit or (known.unit if known else "mm")
    fields |= {name: row.number(column, unit) for name, column in SIZE_COLUMNS.items()}
    if span:
        try:
            fields["range_min"], fields["range_max"] = (convert(end, span.unit, unit) for end in span[:2])
        except Refusal as refusal:
            raise row.refusal("range", str(refusal)) from refusal
    fields |= {"kind": kind, "unit": unit, "name": row.text("name")}
    if kind in FEATURE_OF and not fields["callout"] and (named := CLASS_IN_NAME.search(fields["name"])):
        fields["callout"] = named[0]
    return fields, bool(given_unit or known) or all(fields[name] is None for name in SIZE_COLUMNS)


def _range_and_callout(row: Row, kind: Kind) -> tuple[Span | None, str]:
    """One column often holds both. The kind tells them apart: 24.98-25.02 is a plug's limits, and 10-32 a thread."""
    text, callout = row.text("range"), row.text("callout")
    if not text:
        span = None if kind in LIMIT_KINDS or row.text("range to") else span_in(row, "callout")
        return span, "" if span else callout
    if span := span_in(row, "range"):
        return span, callout
    if kind in LIMIT_KINDS and callout in ("", text) and re.search(r"\d", text):
        return None, text
    raise row.refusal("range", f"“{text}” is not a range such as 0–25 mm.")


def _unit_of_sizes(row: Row) -> str:
    """Errors are often given in µm, so only a unit that gauges work in counts."""
    units = (found[1] for column in SIZE_COLUMNS.values() if (found := row.quantity(column)))
    return next((unit for unit in units if unit in ("mm", "in")), "")


def _dates(row: Row) -> tuple[date | None, date | None]:
    calibrated_on, due_on = row.day("last calibration"), row.day("due")
    if due_on and not calibrated_on:
        raise row.refusal("last calibration", "A due date needs the date of the last calibration.")
    if due_on and calibrated_on and due_on <= calibrated_on:
        raise row.refusal("due", f"{due_on} is not after the last calibration, {calibrated_on}.")
    return calibrated_on, due_on


def _implausible_sizes(fields: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Mostly micrometres in a column of millimetres."""
    least, most, unit = fields["range_min"], fields["range_max"], fields["unit"]
    coarsest, place = _COARSEST.get(unit), "for a gauge"
    if least is not None and most is not None and least < most:
        coarsest, place = (most - least) / 10, f"for a range of {exact.text(least)} … {exact.text(most)} {unit}"
    for name in ("resolution", "permissible_error", "uncertainty"):
        if coarsest and fields[name] and fields[name] > coarsest:
            yield name, f"The {SIZE_COLUMNS[name]} of {exact.text(fields[name])} {unit} is too large {place}."


def _is_odd(months: int, by_dates: int | None) -> bool:
    return not by_dates / 4 < months < by_dates * 4 if by_dates else months > LONGEST_MONTHS


def _period(months: int) -> str:
    return f"{months // 12} years" if months >= 36 else "1 month" if months == 1 else f"{months} months"

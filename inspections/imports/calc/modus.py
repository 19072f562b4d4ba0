"""Renishaw MODUS results as CSV: one block a feature, and one row for each thing that was measured on it."""

import re
from collections import Counter
from datetime import datetime
from decimal import Decimal
from itertools import islice

from core.errors import Refusal
from core.tables.dates import is_moment, parse_moment
from core.tables.grid import Grid
from core.tables.numbers import is_number, quantity
from core.tables.table import HEADING_WITHIN
from core.tables.units import known_unit
from core.tables.words import key
from inspections.imports.calc import proof
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.options import ReadOptions
from inspections.imports.calc.result import Doubt, FileCharacteristic, FileReading, FileResult, Problems

Record = dict[str, str]
_COLUMNS = {"actual", "nominal", "lotol", "hitol"}
_ZONES = re.compile(
    "runout|circularity|roundness|cylindricity|position|concentricity|flatness|straightness|angularity|parallel|"
    "perpendicular|squareness|symmetry"
)
_COUNT = re.compile(r"(in|out)(?: tolerance count)?: ?(\d+)", re.IGNORECASE)
_FEATURE = re.compile(r"(?:^|--)[A-Za-z][\w ]*:(?! )")
_FIGURE = re.compile(r"[+\-−]?[.,]?\d")
_POINTS = "Not read, since they list a profile's single points: the rows from {} on."


def is_modus(grid: Grid) -> bool:
    return any(map(_is_heading, (cells for _, cells in islice(grid.lines(), HEADING_WITHIN))))


def read(grid: Grid, options: ReadOptions, problems: Problems) -> FileResult:
    report = _Report(options, problems, Notes(grid.warnings))
    for row, cells in grid.lines():
        report.take(row, cells)
    report.end()
    report.notes.close()
    rows = report.readings[-1].row if report.readings else 0
    return FileResult("modus", list(report.characteristics.values()), report.readings, report.notes.warnings, rows=rows)


def _is_heading(cells: list[str]) -> bool:
    return known_unit(cells[0]) in ("mm", "in") and set(map(key, cells[:20])) >= _COLUMNS


class _Report:
    """A file may hold several reports, each of one piece."""

    def __init__(self, options: ReadOptions, problems: Problems, notes: Notes) -> None:
        self.characteristics: dict[tuple[str | None, str], FileCharacteristic] = {}
        self.readings: list[FileReading] = []
        self.notes, self._options, self._problems = notes, options, problems
        self._begin()

    def _begin(self) -> None:
        self._columns: list[str] = []
        self._part = self._unit = self._feature = ""
        self._time: datetime | None = None
        self._names, self._judged, self._stated = Counter[str](), Counter[str](), dict[str, int]()
        self._in_points = False

    def take(self, row: int, cells: list[str]) -> None:
        text, record = " ".join(filter(None, cells)), dict(zip(self._columns, cells, strict=False))
        in_points, self._in_points = self._in_points, is_number(cells[0]) and bool(self._columns)
        if _is_heading(cells):
            self._columns, self._unit = list(map(key, cells)), known_unit(cells[0])
        elif not self._columns:
            self._above_headings(row, text)
        elif text.lower() == "end of report":
            self.end()
            self._begin()
        elif count := _COUNT.fullmatch(text):
            self._stated[count[1].lower()] = int(count[2])
        elif self._in_points:
            if not in_points:
                self.notes.gather(_POINTS, row)
        elif not any(cells[1:]) and _FEATURE.match(text):
            self._feature = _FEATURE.sub(" ", text).strip()
        elif cells[0] and not cells[0].endswith(":") and any(map(_FIGURE.match, cells[1:])):
            try:
                self._result(row, cells[0], record)
            except Refusal as refusal:
                self._problems.add(row, cells[0], refusal)

    def end(self) -> None:
        if self._stated and any(self._judged[side] != count for side, count in self._stated.items()):
            theirs = " and ".join(f"{count} {side}" for side, count in self._stated.items())
            ours = f"{self._judged['in']} in and {self._judged['out']} out"
            self.notes.warn(Doubt(f"The report counts {theirs} of tolerance, but {ours} were read."))
        elif self._names and not self._stated:
            self.notes.warn(Doubt("The report lacks its closing count of results. Was it still being written?"))

    def _above_headings(self, row: int, text: str) -> None:
        if not is_moment(text):
            self._part = self._part if self._time else text
            return
        try:
            self._time = parse_moment(text, self._options.date_order)
        except Refusal as refusal:
            self._problems.add(row, "", refusal)

    def _result(self, row: int, label: str, record: Record) -> None:
        value, kind = quantity(record.get("actual", ""))[0], key(label)
        nominal, below, above, deviation, excess = (
            _number(record, name) for name in ("nominal", "lotol", "hitol", "deviation", "error")
        )
        if _ZONES.search(kind):
            nominal, lower, upper = None, None, nominal if above is None else above
        elif "profile" in kind:
            # Under ACTUAL and NOMINAL stand its lowest and its highest deviation. The worse one decides.
            middle = ((below or 0) + (above or 0)) / Decimal(2)
            value = max(value, value if nominal is None else nominal, key=lambda each: abs(each - middle))
            nominal, lower, upper, deviation = None, below, above, None
        else:
            lower, upper = (None if each is None else (nominal or 0) + each for each in (below, above))
        name = f"{self._feature} {label}".strip()
        self._names[name] += 1
        name += f" ({self._names[name]})" * (self._names[name] > 1)
        is_angle = kind.startswith("angle") or kind.endswith("angle")
        own = FileCharacteristic(name, self._part or None, "°" if is_angle else self._unit, nominal, lower, upper)
        first = self.characteristics.setdefault((own.part, name), own)
        if first != own:
            self.notes.gather(proof.CHANGING_LIMITS, name)
        if deviation is not None and nominal is not None:
            proof.check_deviation(row, value, own, deviation, self.notes)
        verdict = proof.own_verdict(row, value, own, excess or Decimal(0), None, self.notes)
        if lower is not None or upper is not None:
            self._judged["out" if verdict or proof.excess_of(value, lower, upper) else "in"] += 1
        self.readings.append(FileReading(first, row, value, time=self._time, verdict=verdict))


def _number(record: Record, column: str) -> Decimal | None:
    """A frame's datums stand in the columns of the tolerances."""
    text = record.get(column, "")
    return None if not text or text[0].isalpha() else quantity(text)[0]

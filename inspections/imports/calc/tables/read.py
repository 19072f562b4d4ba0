"""Readings from a table: one a row, one characteristic a column, or several of one characteristic side by side."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cached_property, lru_cache
from itertools import takewhile
from operator import itemgetter

from core.errors import Refusal
from core.tables.dates import parse_moment
from core.tables.grid import Grid
from core.tables.numbers import NumberColumn, whole
from core.tables.words import key
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.options import ReadOptions
from inspections.imports.calc.result import (
    Doubt,
    FileReading,
    FileResult,
    LotDetails,
    Problems,
    TableView,
)
from inspections.imports.calc.tables.body import data_rows
from inspections.imports.calc.tables.cells import ReadingCells, TimeCells, checked_verdict
from inspections.imports.calc.tables.evidence import Evidence
from inspections.imports.calc.tables.layout import Layout, lay_out
from inspections.imports.calc.tables.limits import Limits
from inspections.imports.calc.tables.numbering import Rounds, Subgroups
from inspections.imports.calc.tables.plan import DESCRIBING, Meaning, Plan
from inspections.imports.calc.tables.roles import verdict_of
from inspections.imports.calc.tables.titles import Titles
from inspections.imports.calc.tables.unread import name_unread

SHOWN_ROWS = 8
MOST_CHARACTERISTICS = 20_000
_ROW = ("piece", "date", "time", "subgroup", "lot", "gauge", "sample_size", "verdict", "excluded")
_NO = ("", "no", "n", "0", "false", "nein")
_SEVERAL_ROWS = "Measured in several rows, of which charts use the first: {}."


def read_grids(grids: Sequence[Grid], options: ReadOptions, problems: Problems) -> FileResult:
    layout, others = _choose_sheet(grids, options)
    grid, notes = layout.grid, Notes(list(layout.warnings))
    if others:
        notes.warn(Doubt(f"Only the sheet “{grid.sheet}” was read, not “{'”, “'.join(others)}”."))
    view = TableView(
        sheets=[each.sheet for each in grids if each.sheet],
        sheet=grid.sheet,
        heading_row=layout.heading[0],
        headings=[column.label for column in layout.columns],
        roles=[column.role for column in layout.columns],
        first_rows=[line for line in layout.sample if line[1] not in layout.head.rows][:SHOWN_ROWS],
        has_lower_tolerance=layout.index("lower_deviation") >= 0 or "lower_deviation" in layout.limit_rows,
    )
    name_unread(layout, notes)
    notes.close()
    table = _Table(layout, options, notes, problems)
    readings: Iterator[FileReading] = iter(())
    if layout.reading_columns:
        readings = table.readings()
    else:
        cause = f"No column holds readings. The columns are: {', '.join(view.headings[:20])}."
        problems.add(0, "", Refusal(cause, field="roles") if layout.sample else "The table holds no numbers.")
    rows = max(grid.content.count(b"\n"), grid.content.count(b"\r"))
    return FileResult(grid.format, table.plan.characteristics, readings, notes.warnings, view, rows, table.titles)


def _choose_sheet(grids: Sequence[Grid], options: ReadOptions) -> tuple[Layout, list[str]]:
    """The sheet that is most plainly a table of readings, and the names of the others that may be."""
    if options.sheet and grids[0].sheet:
        names = ", ".join(grid.sheet for grid in grids)
        grids = [grid for grid in grids if grid.sheet.casefold() == options.sheet.casefold()]
        if not grids:
            raise Refusal(f"There is no sheet “{options.sheet}”. The sheets are: {names}.", field="sheet")
    layouts, refusals = [], []
    for grid in grids:
        try:
            layouts.append(lay_out(grid, options))
        except Refusal as refusal:
            refusals.append(refusal)
    if not layouts:
        raise refusals[0]
    usable = [layout for layout in layouts if layout.reading_columns and layout.sample] or layouts[:1]
    best = max(usable, key=lambda layout: (layout.heading[0] > 0, layout.index("value") >= 0, len(layout.sample) > 5))
    return best, [layout.grid.sheet for layout in usable if layout is not best]


class _Table:
    def __init__(self, layout: Layout, options: ReadOptions, notes: Notes, problems: Problems) -> None:
        self.plan = Plan(layout, Limits(layout, options.lower_sign, notes, problems), notes)
        # The first of each kind that was taken.
        self.titles: Titles = {}
        self._layout, self._options, self._notes, self._problems = layout, options, notes, problems

    def readings(self) -> Iterator[FileReading]:
        """One flat loop, because it runs a million times."""
        layout, plan, notes, problems = self._layout, self.plan, self._notes, self._problems
        of_row, of_plan = (itemgetter(*map(layout.index, roles)) for roles in (_ROW, DESCRIBING))
        of_lot = itemgetter(*map(layout.index, LotDetails._fields))
        has_details = any(layout.index(role) >= 0 for role in LotDetails._fields)
        size_column, times = layout.columns[layout.index("sample_size")], TimeCells(layout, self._options.date_order)
        sizes = NumberColumn(size_column.cells)
        pieces_across, evidence = layout.pieces_across, Evidence(layout, notes)
        described = self._described()
        subgroup_a_row = len(layout.value_columns) > 1 and not pieces_across
        labelling = (column for column in layout.columns if column.role in ("piece", "piece_in_group", "subgroup"))
        labels = [cell for column in labelling for cell in column.cells]
        as_floats = bool(labels) and all(whole(label) != label for label in labels)
        rounds = Rounds() if layout.index("piece_in_group") >= 0 else None
        # An export's subgroups are as they were stored.
        subgroups = Subgroups(notes) if layout.index("method") < 0 else None
        status_of = lru_cache(256)(lambda text: verdict_of(text, among_verdicts=True))
        moment_of, new, rows_of = times.moment, tuple.__new__, set[object]()
        latest, titles, titled_time, titled_details, last_time = None, Titles(), None, None, None

        for count, (row, cells, block) in enumerate(data_rows(layout, notes, problems), 1):
            piece, day, clock, subgroup, lot, gauge, size_text, verdict_text, invalid = of_row(cells)
            description = of_plan(cells)
            if block is not latest:
                latest, (titles, titled_time) = block, self._taken(block.titles)
                titled_details = LotDetails(*(titles.get(role, "") for role in LotDetails._fields))
                titled_details = titled_details if any(titled_details) else None
            time, size, sound, where = titled_time, None, True, times.label
            try:
                if day or clock:
                    time = moment_of(day, clock)
                if size_text:
                    where = size_column.label
                    size = sizes.read(size_text)[0]
            except Refusal as refusal:
                problems.add(row, where, refusal)
                sound = False
            if as_floats:
                piece, subgroup = whole(piece), whole(subgroup)
            details = LotDetails(*of_lot(cells)) if has_details else titled_details
            if titles or block.title:
                piece, lot = piece or titles.get("piece", ""), lot or titles.get("lot", "")
                description = description, titles.get("part"), titles.get("unit"), block.title
                if details and titled_details:
                    details = LotDetails(*(own or titled for own, titled in zip(details, titled_details, strict=True)))
            if subgroup_a_row:
                piece, subgroup = "", subgroup or piece
                if subgroup and subgroups:
                    subgroup = subgroups.of_row((lot, description), subgroup)
                subgroup = subgroup or str(count)
            elif rounds and piece:
                time = last_time = time or last_time
                piece, subgroup = rounds.labels(
                    (lot, description), piece, time, details.shift if details else "", subgroup
                )
            elif subgroup and time and subgroups:
                subgroup = subgroups.on_day(lot, subgroup, time)
            excluded = bool(invalid) and key(invalid) not in _NO
            status = status_of(verdict_text) if verdict_text else None

            for column, known in described:
                if not (meaning := known.get(description)):
                    _check_room(plan, known)
                    meaning = known[description] = plan.describe(row, cells, column.index, titles, block.title)
                characteristic, unit, own = meaning
                text, value, verdict = cells[column.index], None, None
                if characteristic is None:
                    if text:
                        problems.add(row, column.label, f"“{text[:40]}” has no characteristic beside it.")
                    continue
                try:
                    if characteristic.method == "go_no_go":
                        verdict = checked_verdict(text or verdict_text) if sound and (text or verdict_text) else None
                    elif text:
                        value = column.size(text, unit, characteristic.unit)
                        if evidence.has_figures and own and own.unit == characteristic.unit and sound:
                            verdict = evidence.verdict(row, cells, value, own)
                except Refusal as refusal:
                    problems.add(row, column.label, refusal)
                label = column.label if pieces_across else piece or None
                found = (
                    characteristic, row, value if sound else None, label, time, subgroup or None, size, lot or None,
                    verdict, excluded, gauge or None, details, None, None, None if value is None else status,
                )  # fmt: skip
                yield new(FileReading, found)

            if verdict_text and status != "good":
                evidence.check_status(row, cells, verdict_text, status, characteristic)
            if pieces_across and characteristic:
                if (lot, time, characteristic) in rows_of:
                    notes.gather(_SEVERAL_ROWS, characteristic.name)
                rows_of.add((lot, time, characteristic))
                evidence.check_counts(row, cells, characteristic)
        notes.close()

    def _described(self) -> list[tuple[ReadingCells, dict[object, Meaning]]]:
        """Each column of readings, with what its rows have meant so far. Pieces side by side share that."""
        layout, known = self._layout, defaultdict[object, dict[object, Meaning]](dict)
        columns = [(at, layout.columns[at]) for at in layout.reading_columns]
        kinds = {at: each.unit if layout.pieces_across and each.role == "value" else at for at, each in columns}
        return [(ReadingCells(layout, at), known[kind]) for at, kind in kinds.items()]

    def _taken(self, titles: Titles) -> tuple[Titles, datetime | None]:
        """Those for which the table has no column, and their time."""
        layout, moment = self._layout, None
        taken = {role: text for role, text in titles.items() if layout.index(role) < 0}
        if self._options.titles == "ignore":
            taken = {role: text for role, text in taken.items() if role == "unit"}
        # A serial number above a column of sizes is the gauge's or the first piece's.
        if layout.index("characteristic") < 0 or layout.pieces_across or not self._names_one_piece:
            taken.pop("piece", None)
        if "date" in taken and layout.index("time") < 0:
            text = f"{taken['date']} {'' if ':' in taken['date'] else taken.get('time', '')}".strip()
            try:
                moment = parse_moment(text, self._options.date_order)
            except Refusal as refusal:
                self._notes.warn(Doubt(f"The date above the headings was not taken: {refusal}"))
        if moment is None:
            taken = {role: text for role, text in taken.items() if role not in ("date", "time")}
        self.titles.update(taken | self.titles)
        return taken, moment

    @cached_property
    def _names_one_piece(self) -> bool:
        """Before the headings come again, few characteristics have more than one row."""
        layout = self._layout
        places = [layout.index(role) for role in ("of_feature", "characteristic", "axis")]
        rows = takewhile(lambda cells: cells not in layout.head.rows, (cells for _, cells in layout.sample))
        names = [tuple(cells[at] for at in places if 0 <= at < len(cells)) for cells in rows]
        return 2 * len(set(names)) > len(names)


def _check_room(plan: Plan, known: dict[object, Meaning]) -> None:
    if max(len(plan.characteristics), len(known)) >= MOST_CHARACTERISTICS:
        raise Refusal(
            f"The table describes more than {MOST_CHARACTERISTICS:,} characteristics, which is the limit. "
            "Does the right column name them?",
            field="roles",
        )

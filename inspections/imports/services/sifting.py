"""Goes through a file once: places each reading, judges it, and sifts out those that are stored already."""

from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, time, timedelta
from functools import cached_property, lru_cache
from itertools import islice

from django.utils import timezone

from core import exact
from core.errors import Refusal
from core.models import Shop
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.proof import Statuses
from inspections.imports.calc.read import read_readings
from inspections.imports.calc.result import FileReading, FileResult, Problems
from inspections.imports.calc.sources import Source
from inspections.imports.calc.tables.numbering import without_group
from inspections.imports.services.duplicates import Duplicates, Result, Wanted
from inspections.imports.services.gauge_match import GaugeMatch
from inspections.imports.services.lot_match import LotMatch, LotTarget
from inspections.imports.services.piece_match import PieceMatch
from inspections.imports.services.plan_match import PlanMatch, Target, check_length
from inspections.imports.services.staging import Stage
from inspections.imports.services.unnumbered import EDITED_SHARE, GAP, Unnumbered, fingerprint
from inspections.services.batches import CHUNK_ROWS, Row, stored_time
from inspections.services.readings import UNCONFIRMED


@dataclass
class Series:
    """One characteristic's readings in one lot."""

    key: tuple[int, int]
    spec: int
    lot: LotTarget
    # How many rows the file has had for it, gaps too.
    place: int = 0
    # The place of its last reading that counts.
    last: int = 0
    repeats: dict[object, int] = field(default_factory=dict)


Placed = tuple[Target, Series]
Chunk = Sequence[tuple[FileReading, Placed]]
# A file in which more of the stored pieces than this have other values holds other measurements.
REMEASURED_SHARE = 0.4


class Sifting:
    """The preview and the import both run this, so they cannot disagree. Only the import has a stage."""

    def __init__(self, source: Source, choices: Choices, stage: Stage | None = None) -> None:
        self.source, self._choices, self.zone, self.now = source, choices, Shop.get().zone, timezone.now()
        self.problems = Problems(collect=True)
        self.result = self._read(self.problems)
        self.plan = PlanMatch(choices, self.result.titles, stage, self.problems)
        self.lots = LotMatch(choices, self.result.titles, stage, self.zone)
        self.pieces, self.statuses = PieceMatch(self.result, choices), Statuses()
        self.gauges, self._duplicates = GaugeMatch(choices.gauge), Duplicates(self.zone)
        self.row = self.flagged = self.in_future = self.repeats = 0
        # The rows whose piece and time are stored with another value.
        self.differing: list[int] = []
        self._series: dict[tuple[int, int], Series] = {}
        self._placed: dict[tuple[int, str | None], Placed | None] = {}
        self._alive: list[object] = []
        self._unnumbered: dict[int, Unnumbered] = {}
        self._when = lru_cache(256)(self._moment)

    @property
    def blocked(self) -> bool:
        whole_file = any(not problem.row for problem in self.problems.kept)
        return whole_file or (self.problems.count > 0 and not self._choices.skip_problems)

    def chunks(self) -> Iterator[list[Row]]:
        """The new readings, as `batches.insert_readings` takes them."""
        readings, known = iter(self.result.readings), self._placed
        while chunk := list(islice(readings, CHUNK_ROWS)):
            placed: Chunk = [
                (each, at) for each in chunk if (at := known.get((id(each[0]), each.lot)) or self._place(each))
            ]
            if self.pieces.relabels(self.lots.targets.values()):
                placed = [(self.pieces.relabelled(each, at[1].lot), at) for each, at in placed]
            placed = self._look_up(placed)
            self.row = chunk[-1].row
            yield self._rows(placed)
        for series in self._series.values():
            series.repeats.clear()
        self.plan.finish(self.result.characteristics)
        for each in self.lots.targets.values():
            if each.line.readings and each.lot.is_closed:
                cause = f"Lot {each.lot} is {each.lot.status}. Reopen it, or choose another lot."
                self.problems.add(0, "", Refusal(cause, field="lot"))

    def stored_ids(self) -> set[int]:
        """After the last chunk: the stored readings that the file holds."""
        return self._duplicates.held.union(*(each.held() for each in self._unnumbered.values()))

    def _read(self, problems: Problems) -> FileResult:
        name, data, _, companion = self.source
        return read_readings(data, name, companion=companion, options=self._choices.read_options, problems=problems)

    def _place(self, reading: FileReading) -> Placed | None:
        # By identity, since hashing a characteristic's limits is slow. So the object must be kept alive.
        key = id(reading.characteristic), reading.lot
        if key not in self._placed:
            placed = None
            if target := self.plan.target(reading.characteristic):
                lot, characteristic = self.lots.target(target.part, reading), target.characteristic
                series = Series((lot.lot.pk, characteristic.pk), characteristic.spec.pk, lot)
                placed = target, self._series.setdefault(series.key, series)
            self._placed[key] = placed
            self._alive.append(reading.characteristic)
        return self._placed[key]

    def _look_up(self, placed: Chunk) -> Chunk:
        wanted: dict[int, Wanted] = {}
        by_group = self.pieces.by_group or self.pieces.follows_lot
        for reading, (_, series) in placed if any(each.has_readings for each in self.lots.targets.values()) else ():
            if series.lot.has_readings:
                own = wanted.get(series.key[0]) or wanted.setdefault(series.key[0], Wanted(series.lot.former_zones))
                if piece := reading.piece or reading.run:
                    own.pieces.add(piece)
                    if by_group:
                        own.pieces.add(without_group(piece))
                elif reading.time:
                    own.characteristics.add(series.key[1])
                    own.times.add(reading.time)
        self._duplicates.load(wanted)
        if self._duplicates.pieces:
            placed = [(self._as_stored(each, at), at) for each, at in placed] if by_group else placed
            self._compare(placed)
        return placed

    def _as_stored(self, reading: FileReading, at: Placed) -> FileReading:
        """A log's first day may have come alone, when nothing showed that its numbers would start anew."""
        result, plain = self._result(reading, at[0]), without_group(reading.piece or "")
        if result is not None and reading.time:
            time = reading.time, self._when(reading.time)[1]
            if self._duplicates.has_at_time(at[1].key, plain, time, result):
                return reading._replace(piece=plain)
        return reading

    def _compare(self, placed: Chunk) -> None:
        """Without times, equal values prove nothing where most others differ: a gauge shows few distinct ones."""
        cells: dict[int, dict[object, bool]] = defaultdict(dict)
        lots = {}
        for reading, (target, series) in placed:
            if self._own_time(reading, series) or series.lot.is_same_data is not None:
                continue
            piece, result = reading.piece or reading.run or "", self._result(reading, target)
            if (
                result is not None
                and self._duplicates.standing[*series.key, piece, 0]
                and piece not in series.lot.reworks
            ):
                own, lots[series.key[0]] = cells[series.key[0]], series.lot
                own[series.key, piece] = own.get((series.key, piece)) or self._duplicates.has_result(
                    series.key, piece, result
                )
        for pk, lot in lots.items():
            differing = list(cells[pk].values()).count(False)
            most = EDITED_SHARE * len(cells[pk]) if self._is_titled else max(1, REMEASURED_SHARE * len(cells[pk]))
            lot.is_same_data = differing <= most

    def _rows(self, placed: Chunk) -> list[Row]:
        """One flat loop, because it runs a million times."""
        rows: list[Row] = []
        gauges, when, tomorrow = self.gauges, self._when, self.now + timedelta(1)
        known_pieces = self._duplicates.pieces
        for reading, (target, series) in placed:
            _, row, value, piece, moment, subgroup, sample_size, _, said, excluded, gauge_text, _, run, _, status = (
                reading
            )
            series.place += 1
            if value is None and not said:
                continue
            lot, piece, usage, size, caveat = series.lot, piece or run, gauges[gauge_text], None, ""
            gauge = usage.gauge if usage else None
            gauge_id = gauge.pk if gauge else None
            taken_at, time_text = when(moment)
            try:
                if value is not None:
                    size, verdict, caveat = target.judged.get((value, gauge_id)) or target.judge(value, gauge)
                elif gauge:
                    caveat = target.caveat(gauge, has_size=False)
                if (piece and len(piece) > 80) or (subgroup and len(subgroup) > 80):
                    check_length("piece", piece or "", 80)
                    check_length("subgroup", subgroup or "", 80)
                sample = None if sample_size is None else exact.to_integer(sample_size)
            except Refusal as refusal:
                self.problems.add(row, "", refusal)
                continue
            if said:
                verdict = said if size is None else target.with_files_verdict(said, verdict)
            if (status or verdict != "good") and not excluded:
                self.statuses.see(reading, verdict)
            after_gap = 0 < series.last < series.place - 1
            series.last = series.last if excluded else series.place
            label, stage, earlier = piece or str(series.place), 0, 0
            if lot.has_readings and (not piece or piece in known_pieces):
                if self._is_stored(reading, series, piece, verdict if size is None else size):
                    lot.line.duplicates += 1
                    continue
                label = piece or self._numbering(series).piece(series.place)
                stage = lot.stage(label, taken_at) if label in lot.reworks else 0
                earlier = self._duplicates.standing[*series.key, label, stage]
            cell = (label, stage) if stage else label
            repeat = series.repeats.get(cell, 0) if piece else 0
            if piece and not excluded:
                series.repeats[cell] = repeat + 1
            problem = usage.problem_at(taken_at) if usage else ""
            lot.line.readings += 1
            target.line.readings += 1
            repeat += earlier
            if problem or caveat or repeat or verdict != "good" or taken_at > tomorrow or target.far_sizes:
                self.flagged += bool(problem)
                self.repeats += bool(repeat)
                if caveat:
                    target.noted[gauge_id, caveat] += 1
                if size in target.far_sizes and size is not None and not excluded:
                    target.note_far(row, size)
                    caveat = caveat if self._choices.confirmed else f"{UNCONFIRMED} {caveat}".strip()[:200]
                self.in_future += taken_at > tomorrow
                target.line.not_good += verdict != "good" and not excluded
            lot_id, characteristic_id = series.key
            rows.append(
                (
                    lot_id, characteristic_id, series.spec, label, size, sample, verdict, stage, repeat,
                    subgroup or "", excluded, gauge_id, problem, time_text,
                    row if piece else series.place, bool(piece), bool(moment), after_gap, caveat,
                )
            )  # fmt: skip
        return rows

    def _is_stored(self, reading: FileReading, series: Series, piece: str | None, result: int | str) -> bool:
        moment = self._own_time(reading, series)
        if piece and not moment and series.lot.is_same_data is False:
            return False
        # A bare date is shared by a whole day's readings, so it tells no more than the row does.
        if not piece and (moment is None or moment.time() == time()):
            return self._numbering(series).is_stored(series.key[1], series.place)
        found = self._duplicates.find(series.key, piece, (moment, self._when(moment)[1]) if moment else None, result)
        if found == "differs":
            self.differing.append(reading.row)
        return bool(found)

    @property
    def _is_titled(self) -> bool:
        """Such a sheet is of one day, lot or machine, so it has to agree closely to pass for a longer export."""
        return bool(self.result.titles.keys() - {"part", "unit"})

    def _own_time(self, reading: FileReading, series: Series) -> datetime | None:
        """One by which the reading can be known. A title's date may be the export's, which a longer one changes."""
        is_unsure = "date" in self.result.titles or (series.lot.has_other_times and self.result.format == "qif")
        return None if is_unsure else reading.time

    def _numbering(self, series: Series) -> Unnumbered:
        lot = series.key[0]
        if lot not in self._unnumbered:
            self._unnumbered[lot] = Unnumbered(
                lot, self._fingerprints[lot], self.zone, series.lot.former_zones, strict=self._is_titled
            )
        return self._unnumbered[lot]

    @cached_property
    def _fingerprints(self) -> dict[int, dict[int, "array[int]"]]:
        """A second pass over the file, needed only where readings without a piece meet stored ones."""
        found: dict[int, dict[int, array[int]]] = defaultdict(lambda: defaultdict(lambda: array("q")))
        for reading in self._read(Problems(collect=True)).readings:
            if placed := self._place(reading):
                lot, characteristic = placed[1].key
                found[lot][characteristic].append(self._fingerprint(reading, placed[0]))
        return found

    def _fingerprint(self, reading: FileReading, target: Target) -> int:
        result, timed = self._result(reading, target), reading.time and "date" not in self.result.titles
        return GAP if result is None else fingerprint(result, self._when(reading.time)[0] if timed else None)

    def _result(self, reading: FileReading, target: Target) -> Result | None:
        try:
            if reading.value is not None:
                return (target.judged.get((reading.value, None)) or target.judge(reading.value, None))[0]
        except Refusal:
            return None
        return reading.verdict

    def _moment(self, given: datetime | None) -> tuple[datetime, str]:
        """A file's times are the shop's. A reading without one gets the time of the import."""
        moment = given or self.now
        moment = datetime.combine(moment, moment.time(), moment.tzinfo or self.zone).astimezone(UTC)
        return moment, stored_time(moment)

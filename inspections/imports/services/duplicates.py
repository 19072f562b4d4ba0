"""Tells which of a file's readings are stored already. Each stored reading answers for one row only."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

from django.db import connection
from django.db.models import BigIntegerField, CharField, F, Q, QuerySet
from django.db.models.expressions import RawSQL
from django.db.models.functions import Cast, Coalesce, Left

from inspections.models import Reading
from inspections.services.batches import stored_time

# A size as it is stored, or the verdict of a GO/NO-GO check.
Result = int | str
# A stored reading's result, and the id that it shares with its corrections, any of which a file may hold.
Stored = tuple[Result, int]
# Times match to the second, since that is what exports show.
_SECOND = len("2026-01-01 00:00:00")


@dataclass
class Wanted:
    """What a chunk of the file needs of one lot."""

    former_zones: Mapping[int, ZoneInfo]
    pieces: set[str] = field(default_factory=set)
    # Of the readings without a piece. The times are the file's own.
    characteristics: set[int] = field(default_factory=set)
    times: set[datetime] = field(default_factory=set)


class Duplicates:
    """Looks up one chunk of the file at a time, so a large lot needs little memory."""

    def __init__(self, zone: ZoneInfo) -> None:
        self._zone = zone
        # The stored readings that have answered for a row, and those of them whose value differs from the row's.
        self._answered: set[int] = set()
        self._differing: set[int] = set()
        self.load({})

    def load(self, wanted: Mapping[int, Wanted]) -> None:
        self.pieces: set[str] = set()
        # How many readings that count each cell has: by lot, characteristic, piece and stage.
        self.standing: Counter[tuple[int, int, str, int]] = Counter()
        self._by_time: dict[tuple[object, ...], list[Stored]] = defaultdict(list)
        self._by_result: dict[tuple[object, ...], list[Stored]] = defaultdict(list)
        self._former_zones = {zone for each in wanted.values() for zone in each.former_zones.values()}
        readings = with_sizes(Reading.objects.visible()).annotate(
            chain=Coalesce("original", "pk", output_field=BigIntegerField()),
            second=Left(Cast("taken_at", CharField()), _SECOND),
        )
        fields = ("characteristic", "size", "verdict", "chain", "second")
        for lot, own in wanted.items():
            of_pieces = readings.filter(_of_pieces(lot, own.pieces))
            for row in of_pieces.values_list(*fields, "piece", "has_time", "stage", "superseded", "excluded"):
                characteristic, size, verdict, chain, second, piece, has_time, stage, superseded, excluded = row
                stored = (verdict if size is None else size, chain)
                self.pieces.add(piece)
                self.standing[lot, characteristic, piece, stage] += not (superseded or excluded)
                self._by_result[lot, characteristic, piece, stored[0], has_time].append(stored)
                if has_time:
                    self._by_time[lot, characteristic, piece, second].append(stored)
            times = {_in(zone, time) for zone in {self._zone, *own.former_zones.values()} for time in own.times}
            at_times = readings.filter(characteristic__in=own.characteristics, taken_at__in=times, has_piece=False)
            for characteristic, size, verdict, chain, second, its_lot, batch in at_times.values_list(
                *fields, "lot", "batch"
            ):
                if its_lot == lot:
                    key = (lot, characteristic, None, second)
                    zone = own.former_zones.get(batch)
                    self._by_time[(*key, zone) if zone else key].append((verdict if size is None else size, chain))
            # These are under two keys, since an export gives them with their piece and in today's zone.
            earlier = of_pieces.filter(batch__in=own.former_zones, has_time=True) if own.former_zones else None
            for row in () if earlier is None else earlier.values_list(*fields, "piece", "batch"):
                characteristic, size, verdict, chain, second, piece, batch = row
                stored = (verdict if size is None else size, chain)
                self._by_time[lot, characteristic, piece, second, own.former_zones[batch]].append(stored)

    def find(
        self, series: tuple[int, int], piece: str | None, time: tuple[datetime, str] | None, result: Result
    ) -> str:
        """“same”, “differs” for another value at the same piece and time, or empty for a new reading.

        `time` is the file's, and its text as it would be stored now.
        """
        at_time = self._at_time(series, piece, *time) if time else None
        if self._take(at_time, result) or self._take(self._by_result.get((*series, piece, result, False)), result):
            return "same"
        if not time:
            return "same" if self._take(self._by_result.get((*series, piece, result, True)), result) else ""
        return "differs" if piece and self._take(at_time, None) else ""

    @property
    def held(self) -> set[int]:
        """The stored readings that the file has held so far."""
        return self._answered - self._differing

    def has_result(self, series: tuple[int, int], piece: str, result: Result) -> bool:
        return any((*series, piece, result, has_time) in self._by_result for has_time in (False, True))

    def has_at_time(self, series: tuple[int, int], piece: str, time: tuple[datetime, str], result: Result) -> bool:
        return any(own == result for own, _ in self._at_time(series, piece, *time) or ())

    def _at_time(self, series: tuple[int, int], piece: str | None, time: datetime, text: str) -> list[Stored] | None:
        # The shop's clock runs through one hour twice a year, and a file does not say which of the two it means.
        found = self._by_time.get((*series, piece, text[:_SECOND])) or self._by_time.get(
            (*series, piece, stored_time(_in(self._zone, time).replace(fold=1))[:_SECOND])
        )
        for zone in self._former_zones:
            if earlier := self._by_time.get((*series, piece, stored_time(_in(zone, time))[:_SECOND], zone)):
                found = earlier + (found or [])
        return found

    def _take(self, candidates: list[Stored] | None, result: Result | None) -> bool:
        for place, (own, chain) in enumerate(candidates or ()):
            if chain not in self._answered and result in (own, None):
                self._answered.add(chain)
                if result is None:
                    self._differing.add(chain)
                del (candidates or [])[place]
                return True
        return False


def _in(zone: ZoneInfo, time: datetime) -> datetime:
    return time if time.tzinfo else time.replace(tzinfo=zone)


def _of_pieces(lot: int, pieces: Collection[str]) -> Q:
    if connection.vendor != "postgresql":
        return Q(lot=lot, piece__in=pieces)
    # One look into the index a piece. Left to itself the planner, whose statistics predate this import, reads the lot.
    of_piece = f"SELECT id FROM {Reading._meta.db_table} WHERE lot_id = %s AND piece = wanted OFFSET 0"
    ids = f"SELECT unnest(ARRAY(SELECT id FROM unnest(%s::text[]) wanted, LATERAL ({of_piece}) found))"
    return Q(pk__in=RawSQL(ids, [list(pieces), lot]))


def with_sizes(readings: QuerySet[Reading]) -> QuerySet[Reading]:
    """Adds `size`, the stored integer, which is far quicker to load than a Decimal."""
    return readings.annotate(size=Cast(F("value"), BigIntegerField()))

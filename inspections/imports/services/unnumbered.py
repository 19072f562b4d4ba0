"""Readings without a piece: which of them an earlier import holds, and which numbers the others get."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from inspections.imports.services.duplicates import Result, with_sizes
from inspections.models import Reading

# An export in which this share of the values was edited is still the same data.
EDITED_SHARE = 0.1
GAP = 0


def fingerprint(result: Result, time: datetime | None) -> int:
    return hash((result, time)) or 1


class Unnumbered:
    """For one lot that has readings. `in_file` holds each characteristic's fingerprints, row by row.

    Row and value count as a match only against an import that agrees with the file nearly throughout. A gauge
    shows few distinct values, so another day's file meets the same value in the same row quite often.
    """

    def __init__(
        self,
        lot: int,
        in_file: Mapping[int, Sequence[int]],
        zone: ZoneInfo,
        former_zones: Mapping[int, ZoneInfo],
        *,
        strict: bool = False,
    ) -> None:
        self._readings = Reading.objects.visible().filter(lot=lot)
        self._in_file, self._zone, self._former_zones = in_file, zone, former_zones
        self._matched: dict[int, bytearray] = {key: bytearray(len(rows) + 1) for key, rows in in_file.items()}
        self._pieces: dict[int, str] = {}
        agreement: dict[int, Counter[bool]] = defaultdict(Counter)
        for batch, _, _, _, _, agrees in self._compared():
            agreement[batch][agrees] += 1
        same = self._same = {batch for batch, counts in agreement.items() if _is_same_data(counts, strict)}
        for batch, _, characteristic, place, piece, agrees in self._compared() if same else ():
            if batch in same:
                self._pieces.setdefault(place, piece)
                self._matched[characteristic][place] |= agrees
        labels = self._readings.filter(characteristic__in=list(in_file)).values_list("piece", flat=True)
        self._last = max((int(each) for each in labels.iterator(10_000) if each.isdecimal()), default=0)

    def is_stored(self, characteristic: int, place: int) -> bool:
        return bool(self._matched[characteristic][place])

    def held(self) -> set[int]:
        """The stored readings that the file holds."""
        return {pk for batch, pk, *_, agrees in self._compared() if agrees and batch in self._same}

    def piece(self, place: int) -> str:
        if place not in self._pieces:
            self._last += 1
            self._pieces[place] = str(self._last)
        return self._pieces[place]

    def _compared(self) -> Iterator[tuple[int, int, int, int, str, bool]]:
        earlier = self._readings.filter(
            has_piece=False, original=None, source_row__lte=max(map(len, self._in_file.values()))
        )
        fields = ("batch", "pk", "characteristic", "source_row", "piece", "size", "verdict", "has_time", "taken_at")
        rows = with_sizes(earlier).values_list(*fields).iterator(10_000)
        for batch, pk, characteristic, place, piece, size, verdict, has_time, time in rows:
            theirs = self._in_file.get(characteristic, ())
            if place <= len(theirs) and theirs[place - 1] != GAP:
                result = verdict if size is None else size
                # A file without times of its own may have had its title's when it was stored.
                agrees = theirs[place - 1] in (fingerprint(result, None), has_time and fingerprint(result, time))
                if not agrees and has_time and batch in self._former_zones:
                    as_read_now = time.astimezone(self._former_zones[batch]).replace(tzinfo=self._zone)
                    agrees = theirs[place - 1] == fingerprint(result, as_read_now.astimezone(UTC))
                yield batch, pk, characteristic, place, piece, agrees


def _is_same_data(agreeing: Counter[bool], strict: bool) -> bool:
    return agreeing[True] > agreeing[False] and agreeing[False] <= max(
        0 if strict else 1, EDITED_SHARE * agreeing.total()
    )

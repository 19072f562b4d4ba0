"""Finds the lot that a reading belongs to, or opens it. Without a stage it only looks."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

from django.utils import timezone

from core.errors import Refusal
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.result import FileReading, LotDetails
from inspections.imports.calc.summary import LotLine
from inspections.imports.models import Import, ImportedLot
from inspections.imports.services.plan_match import check_length, pretend_ids
from inspections.imports.services.staging import Stage
from inspections.models import Lot, Part
from inspections.services import pieces

# One name for all files without a lot, so that a longer export under another file name meets its first half.
DEFAULT_LOT = "Imported"
MOST_LOTS = 20_000


@dataclass
class LotTarget:
    lot: Lot
    line: LotLine
    # As they were when the lot's readings were first looked at.
    imports: list[tuple[int, str, int]] = field(default_factory=list)
    has_readings: bool = False
    # By batch, for the imports that were made while the shop had another time zone.
    former_zones: dict[int, ZoneInfo] = field(default_factory=dict)
    # For each reworked piece: from when on its readings belong to which stage.
    reworks: dict[str, list[tuple[datetime, int]]] = field(default_factory=dict)
    # True if an earlier file numbered its pieces anew each day or subgroup.
    by_group: bool = False
    # True if it has readings whose times a file would now give otherwise: the first release misread those of QIF.
    has_other_times: bool = False
    # Whether the file goes on from what is stored, so that an equal value is the same reading. None until they meet.
    is_same_data: bool | None = None

    def stage(self, piece: str, taken_at: datetime) -> int:
        return max((stage for since, stage in self.reworks[piece] if since <= taken_at), default=0)


class LotMatch:
    def __init__(self, choices: Choices, titles: Mapping[str, str], stage: Stage | None, zone: ZoneInfo) -> None:
        self.targets: dict[tuple[int, str], LotTarget] = {}
        self.overruled: set[str] = set()
        self._choices, self._titles, self._stage, self._zone = choices, titles, stage, zone

    def target(self, part: Part, reading: FileReading) -> LotTarget:
        only_named = "lot" in self._titles and self._choices.titles != "use"
        number = self._choices.lot or (None if only_named else reading.lot) or DEFAULT_LOT
        if reading.lot and reading.lot != number:
            self.overruled.add(reading.lot)
        if (part.pk, number) not in self.targets:
            if len(self.targets) >= MOST_LOTS:
                raise Refusal(f"The file names more than {MOST_LOTS:,} lots, which is the limit.", field="roles")
            lot = Lot.objects.filter(part=part.pk, number=number).first()
            target = _existing(lot, part, self._zone) if lot else self._new(part, number, reading)
            self.targets[part.pk, number] = target
        return self.targets[part.pk, number]

    def _new(self, part: Part, number: str, reading: FileReading) -> LotTarget:
        check_length("lot number", number, 80)
        is_its_own = reading.lot == number or (self._titles and not reading.lot and number != DEFAULT_LOT)
        details = (reading.lot_details if is_its_own else None) or LotDetails()
        lot = Lot(part=part, number=number, quantity=1, revision=part.revision, serials=_is_serial(reading))
        lot.order_number, lot.machine, lot.operator = (text[:80] for text in details[:3])
        lot.shift = details.shift[:40]
        if time := reading.time:
            lot.opened_at = min(lot.opened_at, time if time.tzinfo else timezone.make_aware(time))
        lot.pk = self._stage.create(lot, part=part, number=number).pk if self._stage else next(pretend_ids)
        return LotTarget(lot, LotLine(part.number, number, lot.pk if self._stage else None, is_new=True))


def imports_of(lot: Lot) -> list[tuple[int, str, int]]:
    """It changes whenever an import into the lot is published, withdrawn, or handed readings."""
    return list(ImportedLot.objects.filter(lot=lot).order_by("pk").values_list("pk", "source__state", "readings"))


def _existing(lot: Lot, part: Part, zone: ZoneInfo) -> LotTarget:
    imports, reworks = imports_of(lot), defaultdict(list)
    for each in pieces.reworks(lot):
        reworks[each.piece].append((each.decided_at.replace(microsecond=0), each.stage + 1))
    of_summary = (f"source__summary__{name}" for name in ("time_zone", "table__roles", "format", "questions"))
    standing = lot.imports.filter(source__state=Import.State.IMPORTED)
    earlier = list(standing.values_list("source__batch", *of_summary)) if imports else []
    former = {batch: ZoneInfo(name) for batch, name, *_ in earlier if name and name != zone.key}
    by_group = any("piece_in_group" in (roles or ()) for _, _, roles, _, _ in earlier)
    other_times = any(kind == "qif" and questions is None for *_, kind, questions in earlier)
    line = LotLine(part.number, lot.number, lot.pk)
    return LotTarget(
        lot, line, imports, lot.tallies.exists() or bool(imports), former, dict(reworks), by_group, other_times
    )


def _is_serial(reading: FileReading) -> bool:
    return not (reading.piece or reading.run or "1").isdecimal()

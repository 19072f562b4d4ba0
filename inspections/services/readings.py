"""Stores single readings and corrections."""

from datetime import datetime
from decimal import Decimal

from django.db import IntegrityError, transaction
from django.utils import timezone

from core import exact
from core.errors import Conflict, Refusal
from core.models import Person
from core.roles import Right
from core.services import audit
from core.tables import units
from gauges.models import Gauge
from gauges.services import use
from inspections.calc.verdicts import Verdict, judge
from inspections.models import Characteristic, Lot, Reading, Specification
from inspections.services import lots, pieces, progress
from inspections.signals import reading_corrected, readings_changed, readings_questioned

UNGUARDED = "No guard band applied: no gauge uncertainty was on record."
UNCONFIRMED = "Far from the limits, and imported without being confirmed."


@transaction.atomic
def record_reading(
    *,
    lot: Lot,
    characteristic: Characteristic,
    piece: str,
    by: Person,
    value: Decimal | None = None,
    verdict: str = "",
    sample_size: Decimal | None = None,
    gauge: Gauge | None = None,
    taken_at: datetime | None = None,
    stage: int | None = None,
    spec: Specification | None = None,
    caveat: str = "",
    idempotency_key: str | None = None,
) -> Reading:
    """A measured size has a `value`; a GO/NO-GO check has a `verdict` instead.

    A reading with `taken_at` was delayed and cannot be taken again, so what would refuse a live one only flags it.
    `stage` and `spec` are the piece's stage and the limits when it was typed, in case they have changed since.
    """
    by.require(Right.INSPECT)
    lot, piece, spec = lots.locked(lot), _label(piece), spec or characteristic.spec
    if characteristic.part_id != lot.part_id:
        raise Refusal(f"{characteristic} is not a characteristic of this lot's part.", field="characteristic")
    current = pieces.stage(lot, piece)
    reading = Reading(
        lot=lot,
        characteristic=characteristic,
        spec=spec,
        piece=piece,
        stage=current if stage is None else min(stage, current),
        value=value,
        sample_size=sample_size,
        verdict=_verdict(spec, value, verdict, gauge),
        gauge=gauge,
        inspector=by,
        taken_at=taken_at or timezone.now(),
        idempotency_key=idempotency_key,
    )
    _check_cell_is_free(reading)
    on_arrival = _check_circumstances(reading, [caveat] if caveat else [], delayed=taken_at is not None)
    reading.caveat = _with_guard_caveat(on_arrival, reading)
    with pieces.changing(lot, piece):
        _insert(reading)
    if gauge:
        use.record_uses(gauge, at=reading.taken_at)
    if on_arrival:
        audit.note(lot, f"Stored the delayed reading of {reading}", by=by, why=on_arrival)
    lots.settle(lot)
    readings_changed.send(Reading, characteristic_ids=[characteristic.pk])
    if reading.verdict != Verdict.GOOD:
        why = f"A later reading of {characteristic} is not good."
        readings_questioned.send(Reading, readings=Reading.objects.filter(pk=reading.pk), why=why)
    return reading


@transaction.atomic
def correct_reading(
    *,
    reading: Reading,
    why: str,
    by: Person,
    value: Decimal | None = None,
    verdict: str = "",
    sample_size: Decimal | None = None,
    idempotency_key: str | None = None,
) -> Reading:
    """The correction is judged by the original's limits and keeps its gauge, time and batch."""
    by.require(Right.INSPECT)
    lot, why = lots.locked(reading.lot), audit.reason(why)
    with pieces.changing(lot, reading.piece):
        if not Reading.objects.standing().filter(pk=reading.pk).update(superseded=True):
            raise Conflict("This reading has already been corrected or withdrawn.")
        correction = Reading.objects.get(pk=reading.pk)
        correction.pk, correction.superseded, correction.idempotency_key = None, False, idempotency_key
        correction.original_id = reading.original_id or reading.pk
        correction.value, correction.verdict = value, _verdict(reading.spec, value, verdict, reading.gauge)
        correction.sample_size = sample_size or reading.sample_size
        correction.inspector, correction.stored_at, correction.why = by, timezone.now(), why
        lasting = correction.caveat.replace(UNGUARDED, "").replace(UNCONFIRMED, "").strip()
        correction.caveat = _with_guard_caveat(lasting, correction)
        _insert(correction)
    before, after = ({"value": each.value, "verdict": each.verdict} for each in (reading, correction))
    audit.note(lot, f"Corrected {reading}", by=by, why=why, before=before, after=after)
    lots.settle(lot)
    readings_changed.send(Reading, characteristic_ids=[reading.characteristic_id])
    reading_corrected.send(Reading, correction=correction)
    readings_questioned.send(Reading, readings=Reading.objects.filter(pk=reading.pk), why=f"Corrected: {why}")
    return correction


def guard_band(spec: Specification, gauge: Gauge | None) -> Decimal | None:
    if not spec.guarded:
        return None
    width: Decimal | None = spec.guard_band
    if width or gauge is None or gauge.uncertainty is None:
        return width
    return in_unit(gauge.uncertainty, gauge, spec)


def guard_caveat(spec: Specification, gauge: Gauge | None) -> str:
    """What a size's record must say where the plan asks for a guard band and there is no width for one."""
    return UNGUARDED if spec.guarded and guard_band(spec, gauge) is None else ""


def in_unit(figure: Decimal, gauge: Gauge, spec: Specification) -> Decimal:
    """One of the gauge's own figures, in the unit of the limits."""
    return units.convert(figure, gauge.unit, spec.unit) if units.convertible(gauge.unit, spec.unit) else figure


def _label(piece: str) -> str:
    label = piece.strip()
    if not 0 < len(label) <= 80:
        raise Refusal("Name the piece, in at most 80 characters.", field="piece")
    return label


def _verdict(spec: Specification, value: Decimal | None, given: str, gauge: Gauge | None) -> Verdict:
    if value is not None:
        return judge(exact.storable(value), spec.lower, spec.upper, spec.feature, guard_band(spec, gauge))
    if given not in list(Verdict):
        raise Refusal("Give the measured size.", field="value")
    return Verdict(given)


def _with_guard_caveat(others: str, reading: Reading) -> str:
    guard = guard_caveat(reading.spec, reading.gauge) if reading.method == Characteristic.Method.MEASURED else ""
    return f"{guard} {others.strip()}".strip()[:200]


def _check_cell_is_free(reading: Reading) -> None:
    cell = {"piece": reading.piece, "characteristic": reading.characteristic_id, "stage": reading.stage}
    # Most cells have never had a reading, and the plain query tells so in half the time.
    if not Reading.objects.filter(lot=reading.lot_id, **cell).exists():
        return
    for other in progress.counted(reading.lot).filter(**cell)[:1]:
        raise Conflict(f"{reading} already has a reading: {other.shown}, by {other.inspector}.")


def _check_circumstances(reading: Reading, caveats: list[str], *, delayed: bool) -> str:
    """Refuses a live reading, or says what had changed when a delayed one arrived."""
    if obstacle := _obstacle(reading.lot, reading.piece):
        if not delayed:
            raise Refusal(" ".join(obstacle), field="lot")
        caveats.append(obstacle[0])
    if reading.gauge:
        standing = use.standing(reading.gauge)
        reading.gauge_problem = standing.problem_at(reading.taken_at)
        if reading.gauge_problem and not delayed:
            raise Refusal(f"Gauge {reading.gauge} is {reading.gauge_problem}.", field="gauge")
        if delayed and not reading.gauge_problem and (since := standing.problem_at(timezone.now())):
            caveats.append(f"The gauge is {since}.")
    return " ".join(["On arrival:", *caveats]) if caveats else ""


def _obstacle(lot: Lot, piece: str) -> tuple[str, str] | None:
    """Why the lot takes no reading of this piece now, and what to do about it."""
    if lot.is_closed:
        return f"The lot is {lot.status}.", "Reopen it to add readings."
    if not (lot.rejected_from or lot.awaits_first_off) or progress.counted(lot).filter(piece=piece).exists():
        return None
    inspected = progress.inspected(lot)
    if lot.rejected_from and inspected >= lot.due:
        return "The lot is rejected.", "Start sorting it to inspect more than its sample."
    # After a first-off piece that failed, the next one may try.
    if lot.awaits_first_off and inspected > progress.unfit(lot).count():
        return "The first-off piece is not approved.", "Finish and approve it before the rest."
    return None


def _insert(reading: Reading) -> None:
    try:
        reading.save(force_insert=True)
    except IntegrityError as error:
        raise Conflict(f"{reading} clashes with a reading saved just now.") from error

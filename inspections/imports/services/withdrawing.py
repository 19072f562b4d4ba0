"""The job that withdraws an import. Its readings stay as evidence, but count nowhere."""

from django.db.models import Exists, OuterRef, Q

from core import jobs
from core.errors import Refusal
from core.models import Person
from core.services import audit
from inspections.imports.models import Import
from inspections.imports.services.figures import Recount
from inspections.imports.services.handing_over import hand_over, relying_on
from inspections.imports.services.lot_match import imports_of
from inspections.imports.services.publishing import ATTEMPTS
from inspections.imports.services.staging import Overtaken
from inspections.models import Batch, Lot, Reading
from inspections.services import batches, lots
from inspections.signals import readings_changed, readings_questioned


def withdraw_readings(run: jobs.Run, record: Import, why: str, by: Person, *, keep_shared: bool = True) -> None:
    assert record.batch is not None
    for _ in range(ATTEMPTS):
        try:
            relying = relying_on(record)
            for heir in relying if keep_shared else ():
                hand_over(run, record, heir, by)
            return _withdraw(run, record, record.batch, why, by, relying, keep_shared)
        except Overtaken:
            continue
    raise Refusal("Other imports kept changing the same lots, so nothing was withdrawn. Try again.")


def _withdraw(
    run: jobs.Run, record: Import, batch: Batch, why: str, by: Person, relying: list[Import], kept: bool
) -> None:
    run.progress(10, "Counting the pieces that remain")
    touched = list(Lot.objects.filter(imports__source=record))
    imports = {lot.pk: imports_of(lot) for lot in touched}
    recount = Recount(touched, removing=batch)
    run.progress(60, "Counting the gauges' uses")
    uses, first_now = batches.count_uses(batch.readings.all()), _first_without(batch, touched)
    characteristics = sorted(batch.readings.values_list("characteristic", flat=True).distinct())
    with run.finishing():
        locked = recount.lock()
        if any(imports_of(lot) != imports[lot.pk] for lot in locked) or relying_on(record) != relying:
            raise Overtaken
        recount.store()
        Batch.objects.filter(pk=batch.pk).update(state=Batch.State.WITHDRAWN)
        for start in range(0, len(first_now), batches.CHUNK_ROWS):
            some = first_now[start : start + batches.CHUNK_ROWS]
            Reading.objects.filter(Q(pk__in=some) | Q(original__in=some)).update(repeat=0)
        for lot in locked:
            audit.note(lot, "Withdrew an import", by=by, why=why, before={"file": record})
            lots.settle(lot)
            lots.hold_if_lacking(lot)
        batches.record_uses(uses, sign=-1)
        Import.objects.filter(pk=record.pk).update(state=Import.State.WITHDRAWN, withdrawn_why=why)
        audit.note(record, "Withdrawn", by=by, why=why)
        for other in () if kept else relying:
            audit.note(other, f"Lost the readings that it shared with {record}", by=by, why=why)
        readings_changed.send(Reading, characteristic_ids=characteristics)
        readings_questioned.send(Reading, readings=Reading.objects.filter(batch=batch), why=f"Withdrawn: {why}")


def _first_without(batch: Batch, touched: list[Lot]) -> list[int]:
    """Readings that were stored as repeats of the withdrawn ones. They become first readings, which charts use."""
    remaining = Reading.objects.visible().exclude(batch=batch).filter(excluded=False, original=None)
    cell = {name: OuterRef(name) for name in ("lot", "piece", "characteristic", "stage")}
    earlier = remaining.filter(repeat__lt=OuterRef("repeat"), **cell)
    repeats = remaining.filter(lot__in=touched, repeat__gt=0)
    return list(repeats.filter(~Exists(earlier)).values_list("pk", flat=True))

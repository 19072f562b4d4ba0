"""Before an import is withdrawn: the readings that a later file holds too go to that file's import."""

from django.db import transaction
from django.db.models import F, Q

from core import jobs
from core.errors import Refusal
from core.models import Person
from core.services import audit
from core.words import counted
from inspections.imports.models import Import, ImportedLot
from inspections.imports.services.sifting import Sifting
from inspections.imports.services.staging import Overtaken, with_pause
from inspections.models import Lot, Reading
from inspections.services import lots
from inspections.services.batches import CHUNK_ROWS


def relying_on(record: Import) -> list[Import]:
    """Later imports that found readings stored already in its lots. The same file again is not one of them."""
    own = set(record.lots.values_list("lot", flat=True))
    later = Import.objects.filter(state=Import.State.IMPORTED, batch__gt=record.batch_id, summary__duplicates__gt=0)

    def shares_a_lot(other: Import) -> bool:
        listed = other.summary["lots"]
        return other.summary["lot_count"] > len(listed) or any(
            line["duplicates"] and line["id"] in own for line in listed
        )

    others = later.select_related("file", "companion").order_by("batch")
    return [other for other in others if shares_a_lot(other) and _content(other) != _content(record)]


def hand_over(run: jobs.Run, record: Import, heir: Import, by: Person) -> None:
    """Both imports stand meanwhile, so no figure changes, and a job that dies here has lost nothing."""
    run.progress(5, f"Looking for the readings that {heir} holds too")
    try:
        sifting = Sifting(heir.source(), heir.chosen)
        for _ in sifting.chunks():
            run.progress(5, f"Looking for the readings that {heir} holds too")
    except Refusal as refusal:
        raise Refusal(
            f"It is not known which readings {heir} holds too, so nothing was withdrawn. {refusal}"
        ) from refusal
    held = sifting.stored_ids()
    for lot in Lot.objects.filter(imports__source=record):
        own = Reading.objects.filter(lot=lot, batch=record.batch_id, original=None).values_list("pk", flat=True)
        shared = [pk for pk in own.iterator(CHUNK_ROWS) if pk in held]
        for start in range(0, len(shared), CHUNK_ROWS):
            with with_pause():
                _move(run, lot, shared[start : start + CHUNK_ROWS], record, heir, by)


@transaction.atomic
def _move(run: jobs.Run, lot: Lot, ids: list[int], record: Import, heir: Import, by: Person) -> None:
    run.progress(5, f"Handing readings over to {heir}")
    lots.locked(lot)
    if not Import.objects.filter(pk=heir.pk, state=Import.State.IMPORTED).update(readings=F("readings") + len(ids)):
        raise Overtaken
    Reading.objects.filter(Q(pk__in=ids) | Q(original__in=ids)).update(batch=heir.batch_id)
    if not heir.lots.filter(lot=lot).update(readings=F("readings") + len(ids)):
        ImportedLot.objects.create(source=heir, lot=lot, readings=len(ids))
    Import.objects.filter(pk=record.pk).update(readings=F("readings") - len(ids))
    record.lots.filter(lot=lot).update(readings=F("readings") - len(ids))
    what, why = (
        f"{counted(len(ids), 'reading')} of lot {lot}",
        f"Both files hold them, and {record} is being withdrawn.",
    )
    audit.note(record, f"Handed {what} over to {heir}", by=by, why=why)
    audit.note(heir, f"Took over {what} from {record}", by=by, why=why)


def _content(record: Import) -> tuple[str, str]:
    return record.file.sha256, record.companion.sha256 if record.companion else ""

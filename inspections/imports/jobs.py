from django.utils import timezone

from core import jobs
from core.models import Job
from core.roles import Right
from inspections.imports.services import imports, publishing, staging, withdrawing
from inspections.models import Batch


@jobs.handler("imports.check", right=Right.INSPECT)
def check_file(run: jobs.Run, import_id: int) -> None:
    imports.check(run, imports.of_job(run, import_id)[0])


@jobs.handler("imports.import", right=Right.INSPECT)
def import_file(run: jobs.Run, import_id: int) -> None:
    publishing.import_file(run, *imports.of_job(run, import_id))


@jobs.handler("imports.withdraw", right=Right.INSPECT)
def withdraw(run: jobs.Run, import_id: int, why: str, keep_shared: bool = True) -> None:
    record, by = imports.of_job(run, import_id)
    withdrawing.withdraw_readings(run, record, why, by, keep_shared=keep_shared)


@jobs.handler("imports.clear", right=Right.INSPECT)
def clear(run: jobs.Run, batch_id: int) -> None:
    staging.discard(batch_id)


@jobs.periodic
def clear_abandoned_batches() -> None:
    """An import that failed for good leaves rows that nobody sees, and names that nobody else can use."""
    under_way = [Job.State.QUEUED, Job.State.RUNNING]
    for batch in Batch.objects.filter(state=Batch.State.STAGING).exclude(source__job__state__in=under_way):
        title, key = f"Clear away the unfinished import of {batch}", f"imports.clear {batch.pk} {timezone.now():%F}"
        jobs.enqueue("imports.clear", {"batch_id": batch.pk}, title=title, by=None, key=key)

"""An import's steps: upload, adjust, commit or discard, and withdraw."""

from dataclasses import asdict, replace
from typing import Any

from django.db import transaction

from core import jobs
from core.errors import Conflict, Refusal
from core.models import Person
from core.roles import Right
from core.services import audit, files
from core.tables.workbook import workbook_format
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.sources import Source
from inspections.imports.calc.summary import Summary
from inspections.imports.models import Import
from inspections.imports.services import mappings
from inspections.imports.services.preview import first_problems, preview, unreadable

# A file up to this size is checked while the person waits; a job checks a larger one. Workbooks are packed.
AT_ONCE_BYTES = 300_000
AT_ONCE_WORKBOOK_BYTES = 100_000


def upload(*, source: Source, choices: Choices, by: Person, at_once: bool = False) -> Import:
    """Keep the file as a draft with its preview or, `at_once`, go straight on to import it."""
    by.require(Right.INSPECT)
    summary = None
    if _is_small(source):
        choices = mappings.recall(source, choices)
        summary = preview(source, choices)
        if at_once and summary.blocked:
            refusal = first_problems(summary)
            raise Refusal(f"{source.name}: {refusal}", field=refusal.field)
    packed = files.pack(source.name, source.data)
    second = files.pack(source.companion_name, source.companion) if source.companion else None
    with transaction.atomic():
        file, companion = files.store_packed(packed, by=by), files.store_packed(second, by=by) if second else None
        record = Import(file=file, companion=companion, uploaded_by=by, choices=asdict(choices))
        record.summary = asdict(summary) if summary else {}
        audit.create(record, by=by, action="Uploaded")
        if at_once:
            return commit(record=record, by=by)
        return record if summary else _start(record, "imports.check", "Check", by)


def adjust(*, record: Import, by: Person, **changes: Any) -> Import:
    """Change some of the choices, and check the file again."""
    by.require(Right.INSPECT)
    # What was confirmed was the last preview.
    choices, summary = replace(replace(record.chosen, confirmed=False), **changes), None
    if record.file.size <= AT_ONCE_BYTES and _is_small(source := record.source()):
        choices, summary = _checked(source, choices)
    with transaction.atomic():
        record = _open(record)
        record.state, record.job = Import.State.DRAFT, None
        record.choices, record.summary = asdict(choices), asdict(summary) if summary else {}
        record.save()
        return record if summary else _start(record, "imports.check", "Check", by)


def check(run: jobs.Run, record: Import) -> None:
    """The job that makes a large file's preview."""
    run.progress(0, "Opening the file")
    choices, summary = _checked(record.source(), record.chosen, run)
    with run.finishing():
        Import.objects.filter(pk=record.pk, job=run.job).update(choices=asdict(choices), summary=asdict(summary))


@transaction.atomic
def commit(*, record: Import, by: Person, confirmed: bool = False) -> Import:
    """Unless its questions are `confirmed`, here or in its choices, the import is flagged."""
    by.require(Right.INSPECT)
    record = _open(record)
    if record.summary.get("blocked"):
        raise first_problems(Summary(**record.summary))
    if record.summary.get("creates_plan"):
        by.require(Right.MANAGE)
    record.state = Import.State.IMPORTING
    if confirmed:
        record.choices |= {"confirmed": True}
        record.save(update_fields=["choices"])
    return _start(record, "imports.import", "Import", by)


def ready_for(person: Person) -> list[Import]:
    """The person's own drafts that need nothing more."""
    drafts = Import.objects.filter(state=Import.State.DRAFT, uploaded_by=person, summary__blocked=False).order_by("pk")
    allowed = drafts if person.may(Right.MANAGE) else drafts.filter(summary__creates_plan=False)
    return [record for record in allowed if not record.summary.get("questions")]


@transaction.atomic
def discard(*, record: Import, by: Person) -> Import:
    by.require(Right.INSPECT)
    record = _open(record)
    record.job = None
    record.save(update_fields=["job"])
    return audit.change(record, {"state": Import.State.DISCARDED}, by=by, action="Discarded")


@transaction.atomic
def withdraw(*, record: Import, why: str, by: Person, keep_shared: bool = True) -> Import:
    """With `keep_shared`, the readings that a later import's file holds too stay, as that import's."""
    by.require(Right.INSPECT)
    record = Import.objects.select_for_update(no_key=True).get(pk=record.pk)
    if record.state != Import.State.IMPORTED or record.is_busy:
        raise Conflict("Only a finished import can be withdrawn, and only once.")
    return _start(record, "imports.withdraw", "Withdraw", by, why=audit.reason(why), keep_shared=keep_shared)


def of_job(run: jobs.Run, import_id: int) -> tuple[Import, Person]:
    """A failed job can be tried again, but not once its import has moved on."""
    record = Import.objects.select_related("file").get(pk=import_id)
    if record.job_id != run.job.pk or run.job.requested_by is None:
        raise Refusal("The import has been changed since. Go on from its page.")
    return record, run.job.requested_by


def _checked(source: Source, choices: Choices, run: jobs.Run | None = None) -> tuple[Choices, Summary]:
    def progress(share: float) -> None:
        if run:
            run.progress(100 * share, "Checking every row")

    choices = mappings.recall(source, choices)
    try:
        return choices, preview(source, choices, progress)
    except Refusal as refusal:
        return choices, unreadable(refusal)


def _is_small(source: Source) -> bool:
    most = AT_ONCE_WORKBOOK_BYTES if workbook_format(source.data) else AT_ONCE_BYTES
    return len(source.data) + len(source.companion) <= most


def _open(record: Import) -> Import:
    record = Import.objects.select_for_update(no_key=True).get(pk=record.pk)
    if not record.is_open:
        raise Conflict(f"{record} is {record.state} already.")
    return record


def _start(record: Import, kind: str, verb: str, by: Person, **arguments: str | bool) -> Import:
    link = record.get_absolute_url()
    record.job = jobs.enqueue(kind, {"import_id": record.pk, **arguments}, title=f"{verb} {record}", by=by, link=link)
    record.save(update_fields=["state", "job"])
    return record

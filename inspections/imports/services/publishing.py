"""The import job: stage the readings, then show them all at once."""

from dataclasses import asdict
from operator import itemgetter

from django.db import InterfaceError, OperationalError

from core import jobs
from core.errors import Refusal
from core.models import Person
from core.services import audit
from inspections.calc.verdicts import Verdict
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.sources import Source
from inspections.imports.calc.summary import Summary
from inspections.imports.models import Import, ImportedLot
from inspections.imports.services import mappings, staging
from inspections.imports.services.figures import Recount
from inspections.imports.services.lot_match import LotTarget, imports_of
from inspections.imports.services.preview import first_problems, summarise
from inspections.imports.services.sifting import Sifting
from inspections.imports.services.staging import Overtaken, Stage
from inspections.models import Batch, Characteristic, Lot, Part, Reading
from inspections.services import batches, bulk, lots
from inspections.signals import readings_changed, readings_questioned

ATTEMPTS = 10
# Of the progress bar; counting the pieces takes the rest.
STAGING_PERCENT = 85


def import_file(run: jobs.Run, record: Import, by: Person) -> None:
    # What a killed worker left.
    staging.discard(record.batch_id)
    source = record.source()
    choices = record.chosen if record.summary else mappings.recall(source, record.chosen)
    for _ in range(ATTEMPTS):
        stage = Stage(run, record, by)
        try:
            with stage:
                return _stage_and_publish(stage, record, source, choices)
        except Overtaken as overtaken:
            staging.discard(stage.batch.pk)
            staging.wait_for(overtaken.holder, run)
        except (OperationalError, InterfaceError):
            raise
        except Exception:
            staging.discard(stage.batch.pk)
            raise
    raise Refusal("Other imports kept changing the same lots, so nothing was imported. Try again.")


def _stage_and_publish(stage: Stage, record: Import, source: Source, choices: Choices) -> None:
    sifting = Sifting(source, choices, stage)
    characteristics: set[int] = set()
    for rows in sifting.chunks():
        stage.percent = STAGING_PERCENT * sifting.row / max(1, sifting.result.rows)
        stage.step = f"Storing readings: row {sifting.row:,} of about {sifting.result.rows:,}"
        characteristics.update(map(itemgetter(1), rows))
        # After a problem the rest is only read, to report every problem at once.
        stage.add_readings([] if sifting.blocked else rows)
    stage.flush()
    summary = summarise(sifting, choices)
    if summary.blocked:
        Import.objects.filter(pk=record.pk, job=stage.run.job).update(summary=asdict(summary), choices=asdict(choices))
        raise first_problems(summary)
    # A question that has come up since the preview was not among those that were confirmed.
    asked = record.summary.get("questions", []) if record.summary else summary.questions
    summary.unconfirmed = any(not choices.confirmed or each not in asked for each in summary.questions)

    stage.run.progress(STAGING_PERCENT, "Counting the pieces")
    if summary.readings > 10 * batches.CHUNK_ROWS:
        bulk.refresh_statistics(
            Reading,
            [
                "id",
                "lot_id",
                "characteristic_id",
                "batch_id",
                "piece",
                "verdict",
                "superseded",
                "excluded",
                "original_id",
            ],
        )
    targets = list(sifting.lots.targets.values())
    recount = Recount([each.lot for each in targets if each.line.readings], adding=stage.batch)
    _size_new_lots(targets, recount)
    uses = batches.count_uses(stage.batch.readings.all()) if any(sifting.gauges.values()) else {}
    with stage.run.finishing():
        _check_unchanged(targets)
        recount.store()
        _reveal(stage, record, sifting)
        for lot in recount.lock():
            lots.settle(lot)
        batches.record_uses(uses)
        _record(record, targets, summary, choices, stage.by)
        mappings.remember(sifting.plan.part_ids, choices)
        readings_changed.send(Reading, characteristic_ids=sorted(characteristics))
        _announce_faults(stage.batch, targets, recount, record)


def _announce_faults(batch: Batch, targets: list[LotTarget], recount: Recount, record: Import) -> None:
    """Only in a lot that had readings can a piece have been relied on."""
    known = [each.lot.pk for each in targets if each.has_readings and each.line.readings]
    if faulty := [lot for lot in known if recount.figures[lot].nonconformances]:
        faults = batch.readings.filter(lot__in=faulty, excluded=False).exclude(verdict=Verdict.GOOD)
        readings_questioned.send(Reading, readings=faults, why=f"A later reading, from {record}, is not good.")


def _size_new_lots(targets: list[LotTarget], recount: Recount) -> None:
    """A new lot is as large as its file says. One for which the file has only gaps is not opened."""
    new = [each.lot for each in targets if each.line.is_new]
    Lot.with_staged.filter(pk__in=[lot.pk for lot in new if lot.pk not in recount.figures]).delete()
    filled = [lot for lot in new if lot.pk in recount.figures]
    for lot in filled:
        lot.quantity = max(1, recount.figures[lot.pk].pieces_by_day.total())
    Lot.with_staged.bulk_update(filled, ["quantity"], batch_size=200)


def _check_unchanged(targets: list[LotTarget]) -> None:
    """Takes the lots' locks. If another import came between, what is a duplicate has to be decided again."""
    for each in sorted((each for each in targets if not each.line.is_new), key=lambda each: each.lot.pk):
        lot = lots.locked(each.lot)
        if imports_of(lot) != each.imports or (each.line.readings and lot.is_closed):
            raise Overtaken


def _reveal(stage: Stage, record: Import, sifting: Sifting) -> None:
    Batch.objects.filter(pk=stage.batch.pk).update(state=Batch.State.PUBLISHED)
    for model in (Part, Characteristic, Lot):
        model.with_staged.filter(staged_in=stage.batch).update(staged_in=None)
    why = f"From the file {record}."
    for part in sifting.plan.new_parts:
        audit.note(part, "Created", by=stage.by, why=why)
    for each in sifting.plan.added:
        audit.note(each.part, f"Added {each}", by=stage.by, why=why)
        audit.note(each, "Set the limits", by=stage.by, why=why, after={"limits": each.spec.limits_text})


def _record(record: Import, targets: list[LotTarget], summary: Summary, choices: Choices, by: Person) -> None:
    filled = [each for each in targets if each.line.readings]
    ImportedLot.objects.bulk_create(
        ImportedLot(source=record, lot=each.lot, readings=each.line.readings) for each in filled
    )
    for each in filled:
        action = "Opened by an import" if each.line.is_new else "Imported readings"
        audit.note(each.lot, action, by=by, after={"file": record, "readings": each.line.readings})
    done = {"summary": asdict(summary), "choices": asdict(choices), "readings": summary.readings}
    Import.objects.filter(pk=record.pk).update(state=Import.State.IMPORTED, **done)
    counts = {"readings": summary.readings, "already stored": summary.duplicates, "left out": summary.problem_count}
    audit.note(record, "Imported", by=by, after={name: count for name, count in counts.items() if count})
    if summary.questions:
        action = "Nobody confirmed the questions" if summary.unconfirmed else "Confirmed the questions"
        audit.note(record, action, by=by, after={"questions": len(summary.questions)})

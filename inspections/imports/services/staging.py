"""Writes into a batch that nothing sees yet, in transactions short enough for inspectors not to notice."""

import gc
import random
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, Self, TypeVar

from django.db import IntegrityError, connection, connections, transaction

from core import jobs
from core.models import Job, Person
from core.roles import Right
from inspections.imports.models import Import
from inspections.models import Batch, Characteristic, Lot, Part, Reading, Specification
from inspections.services import batches

Staged = TypeVar("Staged", Part, Characteristic, Lot)
# SQLite has no queue for its one writer: a waiting one tries again now and then, and must find it free.
PAUSE_SHARE = 0.6


class Overtaken(Exception):
    """Another import got to the same records first, so this one has to look at them again."""

    def __init__(self, holder: int | None = None) -> None:
        super().__init__()
        self.holder = holder


class Stage:
    def __init__(self, run: jobs.Run, record: Import, by: Person) -> None:
        self.run, self.by, self.percent, self.step = run, by, 0.0, "Reading the file"
        self._free_until = 0.0
        self._writer = ThreadPoolExecutor(1, "import")
        self._pending: Future[None] | None = None
        with self._writing():
            self.batch = Batch.objects.create(name=record.file.name, created_by=by)
            Import.objects.filter(pk=record.pk).update(batch=self.batch)

    def __enter__(self) -> Self:
        # The writing thread must get the interpreter back at once, or it holds the database's lock while it waits.
        self._interpreter = sys.getswitchinterval(), gc.get_threshold()
        sys.setswitchinterval(0.0002)
        # Millions of short-lived tuples would otherwise have the collector go through everything again and again.
        gc.set_threshold(200_000)
        return self

    def __exit__(self, *_: object) -> None:
        self._writer.submit(connections.close_all)
        self._writer.shutdown()
        sys.setswitchinterval(self._interpreter[0])
        gc.set_threshold(*self._interpreter[1])

    def add_readings(self, rows: Sequence[batches.Row]) -> None:
        """In a thread, so that the database stores one chunk while the next is read."""
        self.flush()
        # Another thread's connection would not see what an enclosing transaction wrote.
        if len(rows) < batches.CHUNK_ROWS // 2 or connection.in_atomic_block:
            self._insert(rows)
        else:
            self._pending = self._writer.submit(self._insert, rows)

    def flush(self) -> None:
        pending, self._pending = self._pending, None
        if pending:
            pending.result()

    def create(self, record: Staged, **identity: Any) -> Staged:
        """`identity` is what no other record of its kind may share."""
        if not isinstance(record, Lot):
            self.by.require(Right.MANAGE)
        record.staged_in = self.batch
        self.flush()
        try:
            with self._writing():
                record.save()
        except IntegrityError as error:
            holder = type(record).with_staged.filter(**identity).values_list("staged_in", flat=True).first()
            raise Overtaken(holder) from error
        return record

    def set_limits(self, characteristic: Characteristic, spec: Specification) -> None:
        with self._writing():
            spec.characteristic, spec.created_by = characteristic, self.by
            spec.save()
            characteristic.in_force = spec
            characteristic.save(update_fields=["in_force"])

    def _insert(self, rows: Sequence[batches.Row]) -> None:
        with self._writing():
            batches.insert_readings(self.batch, rows)

    @contextmanager
    def _writing(self) -> Iterator[None]:
        time.sleep(max(0, self._free_until - time.monotonic()))
        with transaction.atomic():
            start = time.monotonic()
            # This also stops a worker that was given up for dead.
            self.run.progress(self.percent, self.step)
            yield
        self._free_until = time.monotonic() + _pause(start)


def discard(batch_id: int | None) -> None:
    """Delete what an unfinished import wrote. A published batch is left alone."""
    if not Batch.objects.filter(pk=batch_id or 0, state=Batch.State.STAGING).exists():
        return
    table, deleted = Reading._meta.db_table, 1
    while deleted:
        # In plain SQL: Django would load every reading to look for records that point to it.
        with with_pause(), connection.cursor() as cursor:
            some = f"SELECT id FROM {table} WHERE batch_id = %s LIMIT {batches.CHUNK_ROWS}"
            cursor.execute(f"DELETE FROM {table} WHERE id IN ({some})", [batch_id])
            deleted = cursor.rowcount
    for model in (Lot, Characteristic, Part):
        for pk in model.with_staged.filter(staged_in=batch_id).values_list("pk", flat=True):
            with with_pause():
                _delete(model, pk)
    with transaction.atomic():
        Import.objects.filter(batch=batch_id).update(batch=None)
        Batch.objects.filter(pk=batch_id or 0).delete()


def wait_for(batch_id: int | None, run: jobs.Run) -> None:
    """Until another import has published or dropped its batch. One whose worker died is cleared away."""
    # Two that stood in each other's way must not start again in step.
    time.sleep(random.uniform(0, 0.2))
    while Batch.objects.filter(pk=batch_id or 0, state=Batch.State.STAGING).exists():
        if Import.objects.filter(batch=batch_id, job__state=Job.State.RUNNING).exists():
            run.progress(0, "Waiting for another import into the same part or lot")
            time.sleep(0.5)
        else:
            discard(batch_id)


@transaction.atomic
def _delete(model: type[Lot] | type[Characteristic] | type[Part], pk: int) -> None:
    if model is Characteristic:
        Characteristic.with_staged.filter(pk=pk).update(in_force=None)
        Specification.objects.filter(characteristic=pk).delete()
    model.with_staged.filter(pk=pk).delete()


@contextmanager
def with_pause() -> Iterator[None]:
    """For one of many writes, so that others get their turn."""
    start = time.monotonic()
    yield
    time.sleep(_pause(start))


def _pause(start: float) -> float:
    return PAUSE_SHARE * (time.monotonic() - start) if connection.vendor == "sqlite" else 0

from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone

from core import exact
from core.guards import Guard
from core.models import ExactField, Person
from gauges.models import Gauge
from inspections.calc.verdicts import Verdict
from inspections.models.batch import Batch
from inspections.models.lot import Lot
from inspections.models.part import Characteristic, Specification

VERDICTS = [(verdict.value, verdict.capitalize()) for verdict in Verdict]


class Readings(models.QuerySet["Reading"]):
    def visible(self, also: Batch | None = None) -> Self:
        """Without the readings of unfinished and withdrawn imports, except those of `also`."""
        hidden = Batch.objects.filter(state__in=[Batch.State.STAGING, Batch.State.WITHDRAWN])
        if also:
            hidden = hidden.exclude(pk=also.pk)
        return self.filter(Q(batch=None) | ~Q(batch__in=hidden))

    def standing(self) -> Self:
        """The readings that count: visible, and not replaced by a correction."""
        return self.visible().filter(superseded=False)

    def first_pass(self) -> Self:
        """What charts use: each piece's first measurement, as corrected."""
        return self.standing().filter(stage=0, repeat=0, excluded=False)


class Reading(models.Model):
    """One check of one piece. It is never changed: a correction supersedes it.

    The table grows to many millions of rows, so it has only the indexes in `Meta`.
    """

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="readings", db_index=False)
    characteristic = models.ForeignKey(Characteristic, models.PROTECT, related_name="readings", db_index=False)
    spec = models.ForeignKey(Specification, models.PROTECT, related_name="readings", db_index=False)
    piece = models.CharField(max_length=80)
    # Null for a GO/NO-GO check.
    value = ExactField(null=True)
    sample_size = ExactField(null=True, help_text="For a count of defects: the pieces or units inspected.")
    verdict = models.CharField(max_length=13, choices=VERDICTS)
    stage = models.PositiveSmallIntegerField(default=0, help_text="How often the piece had been reworked.")
    repeat = models.PositiveIntegerField(default=0, help_text="Files can hold several readings of one piece.")
    subgroup = models.CharField(max_length=80, blank=True, help_text="As a file names it.")
    excluded = models.BooleanField(default=False, help_text="Its file marks it as invalid; it counts nowhere.")
    gauge = models.ForeignKey(Gauge, models.PROTECT, null=True, related_name="readings", db_index=False)
    gauge_problem = models.CharField(max_length=80, blank=True, help_text="Why the gauge was unusable then.")
    caveat = models.CharField(
        max_length=200, blank=True, default="", db_default="", help_text="What limits the trust in its verdict."
    )
    inspector = models.ForeignKey(Person, models.PROTECT, related_name="+", db_index=False)
    taken_at = models.DateTimeField(default=timezone.now)
    stored_at = models.DateTimeField(default=timezone.now)

    superseded = models.BooleanField(default=False)
    # The first reading in this chain of corrections. A correction keeps its time and its place in charts.
    original = models.ForeignKey("self", models.PROTECT, null=True, related_name="corrections", db_index=False)
    why = models.TextField(blank=True)
    idempotency_key = models.CharField(max_length=80, null=True)  # noqa: DJ001

    batch = models.ForeignKey(Batch, models.PROTECT, null=True, related_name="readings", db_index=False)
    source_row = models.PositiveIntegerField(null=True)
    # False where the file lacked it, and the import supplied one.
    has_piece = models.BooleanField(default=True)
    has_time = models.BooleanField(default=True)
    after_gap = models.BooleanField(default=False, db_default=False, help_text="Its file had a blank just before it.")

    objects = Readings.as_manager()
    guard = Guard(
        # Withdrawing an import moves up the readings that repeated its own, and hands those that a later file holds
        # too over to that one. Both imports stand at that moment, so no change of batch hides or revives a reading.
        changeable=("superseded", "repeat", "batch_id"),
        refuse_change_when="(OLD.superseded AND NOT NEW.superseded) OR CASE "
        "WHEN COALESCE(NEW.batch_id, 0) = COALESCE(OLD.batch_id, 0) THEN FALSE ELSE (SELECT COUNT(*) "
        "FROM inspections_batch WHERE id IN (OLD.batch_id, NEW.batch_id) AND state = 'published') < 2 END",
        deletable_when="(SELECT state FROM inspections_batch WHERE id = OLD.batch_id) = 'staging'",
    )

    class Meta:
        indexes = [
            models.Index(fields=["lot", "piece", "characteristic"], name="reading_by_piece"),
            models.Index(fields=["characteristic", "taken_at"], name="reading_by_time"),
            models.Index(fields=["gauge", "taken_at"], name="reading_by_gauge", condition=Q(gauge__isnull=False)),
            models.Index(fields=["lot", "id"], name="reading_as_typed", condition=Q(batch=None)),
            models.Index(fields=["batch"], name="reading_by_batch", condition=Q(batch__isnull=False)),
            models.Index(fields=["original"], name="reading_by_original", condition=Q(original__isnull=False)),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["lot", "piece", "characteristic", "stage", "repeat"],
                condition=Q(batch=None, superseded=False),
                name="one_typed_reading_a_cell",
            ),
            models.UniqueConstraint(
                fields=["idempotency_key"],
                condition=Q(idempotency_key__isnull=False),
                name="one_reading_a_key",
            ),
            models.CheckConstraint(condition=Q(original=None) | ~Q(why=""), name="a_correction_has_a_reason"),
        ]

    def __str__(self) -> str:
        return f"{self.characteristic} of piece {self.piece}"

    @property
    def method(self) -> str:
        """A file can hold either kind of result for any characteristic."""
        if self.value is None:
            return Characteristic.Method.GO_NO_GO
        return Characteristic.Method.MEASURED if self.sample_size is None else Characteristic.Method.COUNTED

    @property
    def shown(self) -> str:
        if self.value is None:
            return dict(self.spec.check_choices).get(self.verdict, self.get_verdict_display())
        if self.sample_size is not None:
            return f"{exact.text(self.value)}/{exact.text(self.sample_size)}"
        return exact.text(self.value, self.spec.places)

    @property
    def flags(self) -> str:
        return " ".join(filter(None, [self.gauge_problem and f"The gauge was {self.gauge_problem}.", self.caveat]))

    @property
    def remarks(self) -> str:
        remarks = [
            "Replaced by a correction." if self.superseded else "",
            f"Correction: {self.why}" if self.original_id else "",
            "After rework." if self.stage else "",
            "Marked invalid in its file." if self.excluded else "",
            self.flags,
        ]
        return " ".join(filter(None, remarks))

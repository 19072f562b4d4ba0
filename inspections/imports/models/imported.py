from django.db import models
from django.urls import reverse
from django.utils import timezone

from core.guards import Guard
from core.models import Job, Person, StoredFile
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.sources import Source
from inspections.models import Batch, Lot, Part


class Import(models.Model):
    """One uploaded file, from its preview to its readings."""

    class State(models.TextChoices):
        DRAFT = "draft"
        IMPORTING = "importing"
        IMPORTED = "imported"
        WITHDRAWN = "withdrawn"
        DISCARDED = "discarded"

    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    companion = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT, db_index=True)
    choices = models.JSONField(default=dict, editable=False)
    # Empty until the file has been checked with these choices.
    summary = models.JSONField(default=dict, editable=False)
    readings = models.PositiveIntegerField(null=True, editable=False, help_text="How many it stored.")
    batch = models.OneToOneField(Batch, models.PROTECT, null=True, related_name="source", editable=False)
    # The latest: checking, importing or withdrawing.
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+", editable=False)
    uploaded_by = models.ForeignKey(Person, models.PROTECT, related_name="+", editable=False)
    uploaded_at = models.DateTimeField(default=timezone.now, editable=False)
    withdrawn_why = models.TextField(blank=True, editable=False)

    guard = Guard(changeable=("state", "choices", "summary", "readings", "batch_id", "job_id", "withdrawn_why"))

    def __str__(self) -> str:
        return self.file.name

    def get_absolute_url(self) -> str:
        return reverse("imports:import", args=[self.pk])

    @property
    def chosen(self) -> Choices:
        return Choices(**self.choices)

    @property
    def is_busy(self) -> bool:
        return self.job is not None and self.job.is_under_way

    @property
    def is_open(self) -> bool:
        """It may still be adjusted, imported or discarded."""
        failed = self.state == self.State.IMPORTING and not self.is_busy
        return failed or self.state == self.State.DRAFT

    @property
    def status(self) -> tuple[str, str]:
        """Its badge's tone and word."""
        if self.is_busy:
            return "busy", {"draft": "Checking", "imported": "Withdrawing"}.get(self.state, "Importing")
        if self.state == self.State.IMPORTING:
            return "bad", "Failed"
        if self.state == self.State.DRAFT:
            unblocked = "Has questions" if self.summary.get("questions") else "Ready to import"
            return "warn", "Has problems" if self.summary.get("blocked", True) else unblocked
        if self.state == self.State.IMPORTED and self.summary.get("unconfirmed"):
            return "warn", "Imported, unconfirmed"
        return "good" if self.state == self.State.IMPORTED else "plain", self.get_state_display()

    def source(self) -> Source:
        companion = (self.companion.name, self.companion.read()) if self.companion else ("", b"")
        return Source(self.file.name, self.file.read(), *companion)


class ImportedLot(models.Model):
    """A lot to which an import added readings."""

    source = models.ForeignKey(Import, models.PROTECT, related_name="lots")
    lot = models.ForeignKey(Lot, models.PROTECT, related_name="imports")
    readings = models.PositiveIntegerField()

    # Readings go over to a later import that holds them too, when their own is withdrawn.
    guard = Guard(changeable=("readings",))


class RememberedMapping(models.Model):
    """What people corrected in the last import for a part, since its next file will be like that one."""

    part = models.OneToOneField(Part, models.PROTECT, related_name="+")
    roles = models.JSONField(default=dict)
    names = models.JSONField(default=dict)
    date_order = models.CharField(max_length=3, blank=True)

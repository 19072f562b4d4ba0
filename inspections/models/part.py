from decimal import Decimal
from typing import ClassVar, Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from core import exact
from core.errors import Refusal
from core.guards import Guard
from core.models import ExactField, Person, StoredFile
from fits import Feature, Tolerance, parse_callout
from fits.calc.callout import lookalike
from inspections.calc.verdicts import Verdict
from inspections.models.batch import Stageable, Unstaged


class Part(Stageable):
    number = models.CharField("part number", max_length=80, unique=True)
    name = models.CharField(max_length=200, blank=True)
    revision = models.CharField(max_length=20, blank=True)
    unit_cost = models.DecimalField(
        max_digits=12, decimal_places=2, null=True, blank=True, validators=[MinValueValidator(Decimal(0))]
    )
    drawing = models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+")
    first_off = models.BooleanField("needs a first-off piece", default=False, db_default=False)

    objects: ClassVar[Unstaged[Self]] = Unstaged()
    with_staged: ClassVar[models.Manager[Self]] = models.Manager()

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("inspections:part", args=[self.pk])


class Characteristic(Stageable):
    """A thing to inspect. It keeps its identity through revisions; its limits are in `Specification`."""

    class Method(models.TextChoices):
        MEASURED = "measured"
        GO_NO_GO = "go_no_go", "GO/NO-GO"
        # The reading is a number of defects, found in `Reading.sample_size` pieces or units.
        COUNTED = "counted", "Defects counted"

    part = models.ForeignKey(Part, models.PROTECT, related_name="characteristics")
    name = models.CharField(max_length=200)
    position = models.PositiveIntegerField(default=0)
    unit = models.CharField(max_length=20, blank=True)
    method = models.CharField(max_length=10, choices=Method, default=Method.MEASURED)
    subgroup_size = models.PositiveIntegerField(default=1, validators=[MinValueValidator(1), MaxValueValidator(10_000)])
    retired = models.BooleanField(default=False)
    # Null only inside the transaction that creates the characteristic. Not unique: PostgreSQL would then take a
    # revision for a change of key, and every new reading would wait for it, some in deadlock.
    in_force = models.ForeignKey("Specification", models.PROTECT, null=True, related_name="+", editable=False)

    objects: ClassVar[Unstaged[Self]] = Unstaged()
    with_staged: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["part", "name"],
                name="one_name_a_part",
                violation_error_message="The part already has a characteristic of that name.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("inspections:characteristic", args=[self.pk])

    @property
    def spec(self) -> "Specification":
        """The limits in force. Load them with `select_related("in_force")`."""
        assert self.in_force is not None
        return self.in_force

    @property
    def is_measured(self) -> bool:
        return self.method == self.Method.MEASURED


class Specification(models.Model):
    """One revision of a characteristic's limits. A reading keeps the one that judged it."""

    characteristic = models.ForeignKey(Characteristic, models.PROTECT, related_name="specifications")
    revision = models.PositiveIntegerField(default=1)
    callout = models.CharField(max_length=200, blank=True)
    unit = models.CharField(max_length=20, blank=True)
    nominal = ExactField(null=True, blank=True)
    lower = ExactField("lower limit", null=True, blank=True)
    upper = ExactField("upper limit", null=True, blank=True)
    feature = models.CharField(max_length=5, blank=True, choices=[(each.value, each.capitalize()) for each in Feature])
    guarded = models.BooleanField("guard band", default=False)
    guard_band = ExactField("guard band width", null=True, blank=True, help_text="Blank takes the gauge's uncertainty.")
    created_by = models.ForeignKey(Person, models.PROTECT, related_name="+", editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    # Readings protect the revisions that judged them; an abandoned import deletes its own.
    guard = Guard(deletable_when="TRUE")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["characteristic", "revision"], name="one_revision_a_number"),
            models.CheckConstraint(
                condition=models.Q(lower=None) | models.Q(upper=None) | models.Q(lower__lte=models.F("upper")),
                name="limits_in_order",
                violation_error_message="The lower limit is above the upper limit.",
            ),
        ]

    def __str__(self) -> str:
        return self.callout or self.limits_text

    @property
    def tolerance(self) -> Tolerance:
        return Tolerance(
            self.lower, self.upper, self.nominal, self.unit, Feature(self.feature) if self.feature else None
        )

    @property
    def callout_refused(self) -> bool:
        """A look-alike such as 4-M8, stored with the limits of the class or range that it was taken for."""
        return bool(lookalike(self.callout, self.unit))

    @property
    def callout_warnings(self) -> list[str]:
        """Why its limits may not be those that the drawing means."""
        if seems := lookalike(self.callout, self.unit):
            return [
                f"{self.callout} was read as {self.limits_text}, and these limits still judge its readings. {seems}"
            ]
        try:
            return list(parse_callout(self.callout, unit=self.unit).warnings) if self.callout else []
        except Refusal:
            # A class of a company's table, which leaves no doubt.
            return []

    @property
    def places(self) -> int:
        return max(exact.usual_places(self.unit), exact.places(self.lower, self.upper))

    @property
    def has_limits(self) -> bool:
        return self.lower is not None or self.upper is not None

    @property
    def guard_text(self) -> str:
        if self.guard_band:
            return f"{exact.text(self.guard_band, self.places)} {self.unit}".strip()
        return "The gauge's uncertainty" if self.guarded else ""

    @property
    def check_choices(self) -> list[tuple[str, str]]:
        """The results of a GO/NO-GO check. With neither limits nor a side it is a look, not a limit gauge."""
        if not self.has_limits and not self.feature:
            return [(Verdict.GOOD, "Good"), (Verdict.NONCONFORMING, "Not good")]
        return [(Verdict.GOOD, "Good"), (Verdict.REWORK, "GO does not pass"), (Verdict.SCRAP, "NO-GO passes")]

    @property
    def limits_text(self) -> str:
        lower, upper = (None if limit is None else exact.text(limit, self.places) for limit in (self.lower, self.upper))
        text = f"{lower} … {upper}" if lower and upper else f"max {upper}" if upper else f"min {lower}" if lower else ""
        return f"{text} {self.unit}".strip() if text else "no limits"

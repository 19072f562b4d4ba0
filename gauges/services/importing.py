"""Imports an existing register: all of it or nothing."""

from dataclasses import dataclass, field, replace

from django.db import IntegrityError, transaction

from core.errors import Conflict, Refusal
from core.models import Person, Shop
from core.roles import Right
from core.services import audit
from core.tables.headings import Layout
from gauges.calc.register_file import Entry, Known, RegisterChoices, RegisterFile, read_entries, register_layout
from gauges.design.calc import STANDARDS
from gauges.design.services.settings import default_standard
from gauges.models import Calibration, Gauge, Loan, StatusChange, ToolroomSettings
from gauges.services import register, updating
from gauges.services.updating import Update

SHOWN_FAULTS = 20
# Each goes through the services, and holds up other writers meanwhile.
MOST_UPDATES = 500
_NOTE_LENGTH = 2000


@dataclass(frozen=True)
class Plan:
    """What an import would store. Known gauges are left as they are unless asked, so a file can be sent again."""

    gauges: list[Gauge] = field(default_factory=list)
    calibrations: list[Calibration] = field(default_factory=list)
    # The numbers of the known gauges that stay as they are.
    known: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # The known gauges whose row differs, and those of them that are updated.
    differing: list[Update] = field(default_factory=list)
    updates: list[Update] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    # The row of each new gauge, by its number, also where the row has a fault.
    entries: dict[str, Entry] = field(default_factory=dict)
    file: RegisterFile = field(default_factory=RegisterFile)
    sheets: list[str] = field(default_factory=list)

    @property
    def updated(self) -> list[str]:
        return [each.gauge.number for each in self.updates]

    @property
    def guessed_kinds(self) -> dict[str, str]:
        return {each.number: each.kind for each in self.gauges if self.entries[each.number].kind_guessed}


def plan_import(*, data: bytes, date_order: str = "", choices: RegisterChoices | None = None) -> Plan:
    choices = choices or RegisterChoices()
    choices = replace(choices, date_order=date_order or choices.date_order)
    return plan_of(register_layout(data, choices), choices)


def plan_of(layout: Layout, choices: RegisterChoices) -> Plan:
    stored = {gauge.number.casefold(): gauge for gauge in Gauge.objects.all()}
    file = read_entries(layout, choices, {number: Known(each.kind, each.unit) for number, each in stored.items()})
    plan = Plan(faults=file.faults, warnings=file.warnings, file=file, sheets=list(layout.sheets))
    shop, usual_months = Shop.get(), ToolroomSettings.get().interval_months
    voided = set(Calibration.objects.exclude(void_reason="").values_list("gauge", "day"))
    lines: dict[str, int] = {}
    for entry in file.entries:
        number = entry.fields["number"]
        if (first := lines.setdefault(number.casefold(), entry.line)) != entry.line:
            plan.faults.append(f"Row {entry.line}: {number} is also in row {first}.")
        elif gauge := stored.get(number.casefold()):
            _compare(plan, updating.plan_update(gauge, entry, voided, shop), choices)
        else:
            try:
                _add(plan, entry, shop, usual_months, choices)
            except Refusal as refusal:
                plan.faults.append(f"Row {entry.line}: {refusal}")
    _sum_up(plan, usual_months, choices)
    return plan


def import_register(
    *, name: str, data: bytes, by: Person, date_order: str = "", choices: RegisterChoices | None = None
) -> Plan:
    by.require(Right.TOOLROOM)
    return store_plan(plan=plan_import(data=data, date_order=date_order, choices=choices), name=name, by=by)


def store_plan(*, plan: Plan, name: str, by: Person) -> Plan:
    by.require(Right.TOOLROOM)
    if plan.faults:
        more = f" There are {len(plan.faults) - SHOWN_FAULTS} more." if len(plan.faults) > SHOWN_FAULTS else ""
        raise Refusal(f"Nothing was imported. {' '.join(plan.faults[:SHOWN_FAULTS])}{more}")
    try:
        with transaction.atomic():
            _store_updates(plan, f"Updated from {name}", by)
            _store_new(plan, f"Imported from {name}", by)
    except IntegrityError as error:
        raise Conflict("One of these gauges was registered just now. Import the file again.") from error
    return plan


def _store_updates(plan: Plan, origin: str, by: Person) -> None:
    # All at once, since a failed calibration goes on to lock recalls, which come after gauges.
    updated = Gauge.objects.filter(pk__in=[each.gauge.pk for each in plan.updates])
    list(updated.select_for_update(no_key=True).order_by("pk").values_list("pk"))
    for update in plan.updates:
        try:
            updating.apply_update(update, origin, by)
        except Refusal as refusal:
            raise type(refusal)(
                f"Nothing was imported. Row {update.entry.line}, {update.gauge}: {refusal}"
            ) from refusal
        _note_doubts(update.gauge, update.entry, by)


def _store_new(plan: Plan, origin: str, by: Person) -> None:
    Gauge.objects.bulk_create(plan.gauges, batch_size=500)
    for calibration in plan.calibrations:
        calibration.recorded_by, calibration.note = by, origin
    Calibration.objects.bulk_create(plan.calibrations, batch_size=500)
    Loan.objects.bulk_create(Loan(gauge=each, holder=each.holder, issued_by=by) for each in plan.gauges if each.holder)
    StatusChange.objects.bulk_create(
        StatusChange(gauge=each, status=each.status, why=origin, made_by=by)
        for each in plan.gauges
        if each.status != Gauge.Status.IN_SERVICE
    )
    for gauge in plan.gauges:
        entry = plan.entries[gauge.number]
        facts = {"name": gauge.name, "interval": gauge.interval_text, **dict(gauge.size_facts)}
        facts |= {"kind, guessed": gauge.get_kind_display()} if entry.kind_guessed else {}
        facts |= {"status in the file": entry.status_word} if entry.status_word else {}
        audit.note(gauge, origin, by=by, after=facts)
        _note_doubts(gauge, entry, by)


def _note_doubts(gauge: Gauge, entry: Entry, by: Person) -> None:
    if entry.doubts:
        audit.note(gauge, "The file had an implausible value", by=by, why=" ".join(entry.doubts))


def _add(plan: Plan, entry: Entry, shop: Shop, usual_months: int, choices: RegisterChoices) -> None:
    plan.entries[entry.fields["number"]] = entry
    _doubt(plan, entry)
    try:
        fields = register.completed(entry.fields)
    except Refusal:
        fields = entry.fields
        plan.warnings.append(f"Row {entry.line}: “{fields['callout']}” gives no gauge sizes, and is kept as text.")
    gauge = Gauge(**register.named(fields), holder=entry.holder)
    if entry.status in Gauge.Status.values:
        gauge.status = entry.status
    if not gauge.interval_months and not gauge.interval_uses:
        gauge.interval_months = usual_months
    if entry.doubts and not choices.doubts:
        flagged = f"{gauge.note}\nTo check: {' '.join(entry.doubts)}".strip()
        gauge.note = flagged if len(flagged) <= _NOTE_LENGTH else gauge.note
    updating.check(gauge, updating.NOT_TYPED)
    if entry.calibrated_on:
        plan.calibrations.append(updating.last_calibration(gauge, entry, shop))
    plan.gauges.append(gauge)


def _compare(plan: Plan, update: Update, choices: RegisterChoices) -> None:
    changes = update.changes
    if changes or update.kept:
        plan.differing.append(update)
    wanted = choices.update and changes and update.gauge.number.casefold() not in map(str.casefold, choices.leave)
    if wanted and len(plan.updates) < MOST_UPDATES:
        plan.updates.append(update)
        _doubt(plan, update.entry)
    else:
        plan.known.append(update.entry.fields["number"])


def _doubt(plan: Plan, entry: Entry) -> None:
    plan.doubts.extend(f"Row {entry.line}, {entry.fields['number']}: {doubt}" for doubt in entry.doubts)


def _sum_up(plan: Plan, usual_months: int, choices: RegisterChoices) -> None:
    new = [each.fields for each in plan.entries.values()]
    if without := sum(not fields["interval_months"] and not fields["interval_uses"] for fields in new):
        plan.warnings.append(f"Gauges without an interval get the usual {usual_months} months: {without} of them.")
    if designed := sum(bool(gauge.design) for gauge in plan.gauges):
        standard = STANDARDS[default_standard()]
        plan.warnings.append(f"Gauges with a callout and no sizes get those of {standard}: {designed} of them.")
    if guessed := len(plan.guessed_kinds):
        plan.warnings.append(f"The kind is a guess for {guessed} of the gauges.")
    if len(plan.updates) == MOST_UPDATES:
        plan.warnings.append(f"One import updates up to {MOST_UPDATES} gauges. Import the file again for any others.")
    if not choices.doubts:
        plan.warnings.extend(plan.doubts)

"""Brings a known gauge up to its row in a register's file. History is only ever added to."""

from copy import copy
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from core import exact
from core.errors import Conflict, Refusal
from core.models import Person, Shop
from core.services import audit
from gauges.calc.calibration import Result
from gauges.calc.due import due_date
from gauges.calc.register_file import SIZE_COLUMNS, Entry
from gauges.models import Calibration, Gauge
from gauges.models.sizes import SIZES
from gauges.services import calibrations, history, loans, register

NOT_TYPED = ["design", "order_line", "supplier"]
_TEXTS = ("name", "maker", "serial", "place", "note")
_FIGURES = [name for name in SIZE_COLUMNS if name not in SIZES]
_SHOWN = (*_TEXTS, "kind", "unit", "callout", *SIZES, *_FIGURES, "interval_months", "interval_uses")
_DERIVED = {
    "status": "Status",
    "holder": "Holder",
    "calibrated_on": "Last calibration",
    "result": "Result",
    "due_on": "Due",
}


class Change(NamedTuple):
    label: str
    before: str
    after: str


@dataclass
class Update:
    gauge: Gauge
    entry: Entry
    # The gauge as it would be.
    after: Gauge
    fields: dict[str, Any] = field(default_factory=dict)
    calibration: Calibration | None = None
    # Where the file differs and the register stands, with the reason.
    kept: list[str] = field(default_factory=list)

    @property
    def changes(self) -> list[Change]:
        return [
            Change(_label(name), _text(self.gauge, name), _text(self.after, name))
            for name in (*_SHOWN, *_DERIVED)
            if getattr(self.gauge, name) != getattr(self.after, name)
        ]


def plan_update(gauge: Gauge, entry: Entry, voided: set[tuple[int, date]], shop: Shop) -> Update:
    """A blank cell changes nothing. `voided` has the gauge and the day of every void calibration."""
    update = Update(gauge, entry, copy(gauge))
    _try(update, {name: entry.fields[name] for name in _TEXTS if entry.fields[name]})
    _try(update, {"kind": entry.fields["kind"]})
    _plan_sizes(update)
    intervals = ["interval_uses", *(["interval_months"] if entry.interval_given else [])]
    _try(update, {name: entry.fields[name] for name in intervals if entry.fields[name]})
    if "interval_months" in update.fields and gauge.calibrated_on and gauge.result != Result.FAILED:
        update.after.due_on = due_date(gauge.calibrated_on, update.after.interval_months)
    _plan_calibration(update, voided, shop)
    _plan_custody(update, shop.today())
    return update


def apply_update(update: Update, origin: str, by: Person) -> None:
    """Call this inside the import's transaction."""
    gauge, after = history.locked(copy(update.gauge)), update.after
    if any(getattr(gauge, name) != getattr(update.gauge, name) for name in (*_SHOWN, *_DERIVED)):
        raise Conflict("It was changed just now. Import the file again.")
    if update.fields:
        register.change_gauge(gauge=gauge, by=by, why=origin, **update.fields)
    if update.calibration:
        update.calibration.gauge, update.calibration.note = gauge, origin
        calibrations.take_over(calibration=update.calibration, by=by)
    if after.status != gauge.status:
        register.set_status(gauge=gauge, status=after.status, why=origin, by=by)
    if gauge.holder and gauge.holder != after.holder:
        loans.take_back(gauge=gauge, by=by)
    if gauge.holder != after.holder:
        loans.issue(gauge=gauge, holder=after.holder, by=by)
    audit.note(gauge, "Updated from a file", by=by, why=origin)


def last_calibration(gauge: Gauge, entry: Entry, shop: Shop) -> Calibration:
    """The row's calibration, unsaved. It is entered in the gauge's summary."""
    result = Result.FAILED if entry.status == "failed" else Result.PASSED
    calibration = Calibration(gauge=gauge, result=result, judged=False, certificate_number=entry.certificate)
    calibrations.open_term(calibrations.dated(calibration, entry.calibrated_on, shop))
    if entry.due_on and calibration.left_good:
        calibration.due_on = entry.due_on
    check(calibration, ["gauge", "recorded_by"])
    gauge.result, gauge.calibrated_on, gauge.due_on = result, calibration.day, calibration.due_on
    gauge.uses_allowed = calibration.uses_allowed
    gauge.due_at_uses = calibration.uses_allowed and gauge.uses + calibration.uses_allowed
    return calibration


def check(record: Gauge | Calibration, unset: list[str]) -> None:
    """The model's own checks, without those that would cost a query a row."""
    empty = [each.name for each in record._meta.concrete_fields if getattr(record, each.attname) is None]
    try:
        record.clean_fields(exclude=[*unset, *empty])
        record.clean()
    except ValidationError as error:
        name, messages = next(iter(error.message_dict.items()))
        faulty: Any = record._meta.get_field(name)
        raise Refusal(f"{faulty.verbose_name}: {' '.join(messages)}") from error


def _try(update: Update, fields: dict[str, Any]) -> None:
    changed = {name: value for name, value in fields.items() if getattr(update.after, name) != value}
    if not changed:
        return
    after = copy(update.after)
    for name, value in changed.items():
        setattr(after, name, value)
    try:
        check(after, NOT_TYPED)
    except Refusal as refusal:
        update.kept.append(f"The file's {', '.join(map(_label, changed)).lower()} cannot be taken. {refusal}")
    else:
        update.after, update.fields = after, update.fields | changed


def _plan_sizes(update: Update) -> None:
    """A limit gauge with other sizes is another gauge, which its calibrations never checked."""
    gauge, given = update.gauge, update.entry.fields
    try:
        fields = register.completed(given)
    except Refusal:
        # A callout that gives no sizes is only compared.
        fields = given if gauge.callout else given | {"callout": ""}
    sizes = {name: fields[name] for name in (*SIZES, *_FIGURES) if fields[name] is not None}
    if fields["unit"] != gauge.unit:
        if any(getattr(gauge, name) is not None and name not in sizes for name in (*SIZES, *_FIGURES)):
            update.kept.append(f"Its sizes are in {gauge.unit}, and the file's in {fields['unit']}.")
            return
        sizes["unit"] = fields["unit"]
    if gauge.callout or any(getattr(gauge, name) is not None for name in SIZES):
        # Sizes that only follow from the callout may be of another standard than the gauge was made to.
        stated = [name for name in SIZES if name in sizes and (name.startswith("part") or given[name] is not None)]
        renamed = not stated and fields["callout"].replace(" ", "") not in ("", gauge.callout.replace(" ", ""))
        if renamed or any(sizes[name] != getattr(gauge, name) for name in stated):
            update.kept.append("The file gives it another callout or other limits. Change those on its own page.")
            return
        sizes = {name: size for name, size in sizes.items() if name not in SIZES}
    elif fields["callout"]:
        sizes |= {"callout": fields["callout"], "design": fields.get("design", {})}
    _try(update, sizes)


def _plan_calibration(update: Update, voided: set[tuple[int, date]], shop: Shop) -> None:
    gauge, entry = update.gauge, update.entry
    day, last, fails = entry.calibrated_on, gauge.calibrated_on, entry.status == "failed"
    if day and last and day < last:
        update.kept.append(f"Its calibration of {last} is later than the file's of {day}.")
    elif not day or day == last:
        if fails and gauge.result != Result.FAILED:
            update.kept.append("The file says that it failed, with no later date. Record that on its own page.")
        elif entry.due_on and entry.due_on != update.after.due_on and gauge.result != Result.FAILED:
            update.kept.append(f"The file's due date, {entry.due_on}, comes with no new calibration.")
    elif (gauge.pk, day) in voided:
        update.kept.append(f"Its calibration of {day} was voided.")
    elif gauge.result == Result.FAILED and not fails:
        update.kept.append(f"It failed on {last}. Record the calibration of {day} on its own page.")
    elif gauge.status == Gauge.Status.RETIRED:
        update.kept.append(f"It is retired, so the calibration of {day} is not recorded.")
    else:
        try:
            update.calibration = last_calibration(update.after, entry, shop)
        except Refusal as refusal:
            update.kept.append(f"The file's calibration cannot be taken. {refusal}")


def _plan_custody(update: Update, today: date) -> None:
    entry, after = update.entry, update.after
    if entry.status_word and entry.status in Gauge.Status.values and entry.status != after.status:
        if after.status == Gauge.Status.RETIRED:
            update.kept.append(f"It is retired, and the file says “{entry.status_word}”.")
        else:
            after.status = entry.status
            after.holder = "" if entry.status in (Gauge.Status.AWAY, Gauge.Status.RETIRED) else after.holder
    if entry.holder and entry.holder.casefold() != after.holder.casefold():
        in_calibration = after.result not in ("", Result.FAILED) and (after.due_on or today) >= today
        if after.status == Gauge.Status.IN_SERVICE and in_calibration and after.uses_left != 0:
            _try(update, {"holder": entry.holder})
            update.fields.pop("holder", None)
        else:
            update.kept.append(f"It cannot be used, so it is not issued to {entry.holder}.")


def _label(name: str) -> str:
    found: Any = Gauge._meta.get_field(name)
    return _DERIVED.get(name) or f"{found.verbose_name[0].upper()}{found.verbose_name[1:]}"


def _text(gauge: Gauge, name: str) -> str:
    value = getattr(gauge, name)
    if name in ("kind", "status", "result"):
        return str(getattr(gauge, f"get_{name}_display")())
    return exact.text(value) if isinstance(value, Decimal) else str(value or "")

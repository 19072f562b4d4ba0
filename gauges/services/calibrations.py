"""Records calibrations and extensions."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from core.errors import Conflict, Refusal
from core.models import Person, Shop
from core.roles import Right
from core.services import audit, files
from gauges.calc.calibration import Check, Result, go_limits, judge
from gauges.calc.due import add_months, due_date
from gauges.calc.kinds import Kind
from gauges.models import Calibration, CalibrationPoint, DueChange, Gauge
from gauges.services import history, use
from gauges.signals import calibration_failed, calibration_voided

EARLIEST = date(1950, 1, 1)
MOST_POINTS = 200
LONGEST_EXTENSION_MONTHS = 60


@transaction.atomic
def calibrate(
    *,
    gauge: Gauge,
    by: Person,
    day: date | None = None,
    points: Sequence[Mapping[str, Decimal | None]] = (),
    result: str = "",
    attachment: "UploadedFile[bytes] | None" = None,
    **details: Any,
) -> Calibration:
    """Sizes (`go`, `no_go`) or `points` (`reference`, `found`, `left`) are judged here.

    Without them, `result` is what an outside certificate says.
    """
    by.require(Right.TOOLROOM)
    if history.locked(gauge).status == Gauge.Status.RETIRED and day in (None, Shop.get().today()):
        raise Refusal(f"{gauge} is retired. Put it back in service first.")
    calibration = dated(Calibration(gauge=gauge, recorded_by=by, **details), day, Shop.get())
    calibration.performed_by = calibration.performed_by or ("" if calibration.certificate_number else str(by))
    if attachment:
        calibration.certificate = files.store_upload(attachment, by=by)
    rows = [_point(number, point) for number, point in enumerate(points, 1)]
    _check_master(calibration)
    _decide(calibration, [*_member_checks(calibration), *_point_checks(calibration, rows)], result)
    _place_in_its_day(calibration)
    open_term(calibration)
    return _record(calibration, rows, by)


@transaction.atomic
def take_over(*, calibration: Calibration, by: Person) -> Calibration:
    """Records an unsaved calibration that a register's file lists, with the file's result and due date."""
    by.require(Right.TOOLROOM)
    history.locked(calibration.gauge)
    calibration.recorded_by = by
    _place_in_its_day(calibration)
    return _record(calibration, [], by)


def _record(calibration: Calibration, points: list[CalibrationPoint], by: Person) -> Calibration:
    gauge = calibration.gauge
    earlier_that_day = gauge.usage.filter(day=history.utc_day(calibration.at), last_at__lte=calibration.at).first()
    calibration.uses_that_day = earlier_that_day.count if earlier_that_day else 0
    audit.create(calibration, by=by, action="Recorded")
    for point in points:
        point.calibration = calibration
    CalibrationPoint.objects.bulk_create(points)
    audit.note(gauge, f"Calibration of {calibration.day}: {calibration.result}", by=by)
    history.summarise(gauge)
    if calibration.result != Result.PASSED:
        calibration_failed.send(Calibration, calibration=calibration)
    return calibration


def dated(calibration: Calibration, day: date | None, shop: Shop) -> Calibration:
    today = shop.today()
    calibration.day = day = day or today
    if not EARLIEST <= day <= today:
        raise Refusal(f"{day} is {'in the future' if day > today else 'too long ago'}.", field="day")
    calibration.recorded_at = timezone.now()
    calibration.at = calibration.recorded_at if day == today else datetime.combine(day, time(), shop.zone)
    return calibration


def _place_in_its_day(calibration: Calibration) -> None:
    """A failure that is dated back follows all that its day has. A pass follows only such a failure, as its repair."""
    if calibration.is_dated_back:
        others = calibration.gauge.calibrations.filter(void_reason="", day=calibration.day)
        if calibration.left_good:
            others = others.filter(result=Result.FAILED, at__lt=F("recorded_at"))
        calibration.at = max([calibration.at, *others.values_list("at", flat=True)])


def open_term(calibration: Calibration) -> None:
    if calibration.left_good:
        gauge = calibration.gauge
        calibration.interval_months, calibration.uses_allowed = gauge.interval_months, gauge.interval_uses
        calibration.due_on = due_date(calibration.day, gauge.interval_months)


@transaction.atomic
def void(*, calibration: Calibration, why: str, by: Person) -> Calibration:
    """For one entered in error. It stays on record, and counts for nothing. Its recall stays open."""
    by.require(Right.TOOLROOM)
    why, gauge = audit.reason(why), history.locked(calibration.gauge)
    if not Calibration.objects.filter(pk=calibration.pk, void_reason="").update(void_reason=why):
        raise Conflict("This calibration is already void.")
    calibration.void_reason = why
    audit.note(calibration, "Voided", by=by, why=why)
    audit.note(gauge, f"Voided the calibration of {calibration.day}", by=by, why=why)
    _catch_up_with_interval(gauge, calibration, by)
    history.summarise(gauge)
    calibration_voided.send(Calibration, calibration=calibration)
    return calibration


def _catch_up_with_interval(gauge: Gauge, voided: Calibration, by: Person) -> None:
    """The calibration that holds again may be from before the gauge got its present interval."""
    past = history.History(gauge)
    if not past.calibrations or (past.calibrations[-1].at, past.calibrations[-1].pk) > (voided.at, voided.pk):
        return
    last = past.calibrations[-1]
    terms = [(due_date(last.day, last.interval_months), last.uses_allowed)]
    terms += last.due_changes.filter(kind=DueChange.Kind.INTERVAL).values_list("due_on", "uses_allowed")
    stale = {
        "interval_months": terms[-1][0] != due_date(last.day, gauge.interval_months),
        "interval_uses": terms[-1][1] != gauge.interval_uses,
    }
    apply_interval(gauge, [name for name in stale if stale[name]], f"The calibration of {voided.day} is void.", by)


def apply_interval(gauge: Gauge, changed: Collection[str], why: str, by: Person) -> None:
    """Moves the running term's months, uses or both, as the `changed` fields say. The other keeps any extension."""
    past, months, uses = history.History(gauge), "interval_months" in changed, "interval_uses" in changed
    if (months or uses) and past.calibrations and (last := past.calibrations[-1]).left_good:
        ruling = past.rulings(last)[-1]
        DueChange.objects.create(
            calibration=last,
            kind=DueChange.Kind.INTERVAL,
            due_on=due_date(last.day, gauge.interval_months) if months else ruling.due_on,
            uses_allowed=gauge.interval_uses if uses else ruling.uses_allowed,
            why=why,
            made_by=by,
        )


@transaction.atomic
def extend(*, gauge: Gauge, why: str, by: Person, due_on: date | None = None, more_uses: int | None = None) -> Gauge:
    """It holds from now on, so the days for which the gauge was overdue stay so."""
    by.require(Right.MANAGE)
    why, today = audit.reason(why), Shop.get().today()
    if history.locked(gauge).due_on is None and gauge.uses_allowed is None:
        raise Refusal(f"{gauge} has no running calibration interval to extend.")
    if not due_on and not more_uses:
        raise Refusal("Give a new due date, or a number of further uses.", field="due_on")
    if due_on:
        if gauge.due_on is None:
            raise Refusal(f"{gauge} is due by uses alone.", field="due_on")
        first, last = max(today, gauge.due_on + timedelta(days=1)), add_months(today, LONGEST_EXTENSION_MONTHS)
        if not first <= due_on <= last:
            raise Refusal(f"The new due date lies between {first} and {last}.", field="due_on")
    allowed = gauge.uses_allowed
    if more_uses:
        if allowed is None or gauge.due_at_uses is None:
            raise Refusal(f"{gauge} is due by date alone.", field="more_uses")
        allowed += max(0, gauge.uses - gauge.due_at_uses) + more_uses
    last_calibration = history.History(gauge).calibrations[-1]
    change = DueChange(calibration=last_calibration, kind=DueChange.Kind.EXTENSION, why=why, made_by=by)
    change.due_on, change.uses_allowed = due_on or gauge.due_on, allowed
    audit.save(change)
    before, after = ({"due date": each.due_on, "uses allowed": each.uses_allowed} for each in (gauge, change))
    audit.note(gauge, "Extended", by=by, why=why, before=before, after=after)
    history.summarise(gauge)
    return gauge


def doubtful_period(calibration: Calibration) -> tuple[Calibration | None, datetime]:
    """The last good calibration before this failed one, and the moment until which the gauge was in doubt."""
    good = [each for each in history.History(calibration.gauge).calibrations if each.left_good]
    place = (calibration.at, calibration.pk)
    last_good = next((each for each in reversed(good) if each.surely_precedes(calibration)), None)
    mended = next((each for each in good if (each.at, each.pk) >= place), None)
    if mended is None:
        return last_good, timezone.now()
    # A calibration entered on a later day has no time of day, so all of its day is in doubt.
    next_morning = datetime.combine(mended.day + timedelta(days=1), time(), Shop.get().zone)
    return last_good, min(mended.recorded_at, next_morning)


def _point(number: int, given: Mapping[str, Decimal | None]) -> CalibrationPoint:
    reference, found = given.get("reference"), given.get("found")
    if reference is None or found is None:
        raise Refusal(f"Point {number} needs its reference size and what was found.")
    return CalibrationPoint(reference=reference, found=found, left=given.get("left"))


def _check_master(calibration: Calibration) -> None:
    if (master := calibration.master) is None:
        return
    if master == calibration.gauge or master.kind not in (Kind.MASTER, Kind.INSTRUMENT):
        raise Refusal("The master is another gauge: a master or an instrument.", field="master")
    if problem := use.standing(master).problem_at(calibration.at):
        raise Refusal(f"On {calibration.day}, {master} was {problem}.", field="master")


def _member_checks(calibration: Calibration) -> list[Check]:
    gauge = calibration.gauge
    given = [name for name in ("go", "no_go", "go_left", "no_go_left") if getattr(calibration, name) is not None]
    if not given:
        return []
    for name, label in (("go", "GO"), ("no_go", "NO-GO")):
        if getattr(gauge, name) is None and {name, f"{name}_left"}.intersection(given):
            raise Refusal(f"{gauge} has no {label} limits to judge a size by.", field=name)
        if getattr(gauge, name) and name not in given:
            raise Refusal(f"Give the {label} size too.", field=name)
    if gauge.go:
        earlier = gauge.calibrations.filter(void_reason="", at__lte=calibration.at).exclude(result=Result.FAILED)
        allowed = go_limits(gauge.go, gauge.go_worn, new=gauge.came_new and not earlier.exists())
        calibration.go_min, calibration.go_max = allowed.min, allowed.max
    calibration.no_go_min, calibration.no_go_max = gauge.no_go_min, gauge.no_go_max
    _check_plausible(calibration)
    return list(calibration.members.values())


def _check_plausible(calibration: Calibration) -> None:
    go, no_go = calibration.members.get("GO"), calibration.members.get("NO-GO")
    if go and no_go and go.found not in go.allowed and go.found in no_go.allowed and no_go.found in go.allowed:
        raise Refusal("The GO and NO-GO sizes seem to be swapped.", field="go")
    for label, check in calibration.members.items():
        if check.slip is not None:
            allowed, field = calibration.gauge.text(check.allowed), label.lower().replace("-", "_")
            raise Refusal(f"{check.slip} is nowhere near {allowed}. Check the {label} size and the gauge.", field=field)


def _point_checks(calibration: Calibration, points: Sequence[CalibrationPoint]) -> list[Check]:
    gauge = calibration.gauge
    if not points:
        return []
    if gauge.is_limit_gauge or len(points) > MOST_POINTS:
        raise Refusal(f"Points are for instruments and masters, up to {MOST_POINTS} of them.")
    if gauge.permissible_error is None:
        raise Refusal(f"{gauge} has no permissible error to judge points by. Give it one in the register.")
    calibration.permissible_error = gauge.permissible_error
    checks = [point.against(gauge.permissible_error) for point in points]
    for point, check in zip(points, checks, strict=True):
        if check.slip is not None:
            advice = "Type what the gauge showed, not its error. If it is broken, fail it with a note and no points."
            raise Refusal(f"{check.slip} is nowhere near its reference, {point.reference}. {advice}")
    return checks


def _decide(calibration: Calibration, checks: Sequence[Check], given: str) -> None:
    """The sizes decide. A person may still fail a gauge whose sizes are good, since it may be damaged."""
    judged = judge(checks) if checks else None
    if not judged and not given:
        raise Refusal("Give what was measured, or the result from a certificate.", field="result")
    if judged and given and given not in (judged, Result.FAILED):
        raise Refusal(f"By these sizes the result is “{judged}”, not “{given}”.", field="result")
    calibration.result = given or str(judged)
    calibration.judged = calibration.result == judged
    certified = calibration.certificate or calibration.certificate_number
    if not calibration.judged and not certified:
        if calibration.left_good:
            raise Refusal("Without sizes, give the certificate's number or attach it.", field="certificate_number")
        if not calibration.note.strip():
            raise Refusal("Say what is wrong with the gauge, or give the certificate.", field="note")

"""Starts, imports, changes and withdraws gauge studies."""

from collections.abc import Sequence
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone

from core.errors import Refusal
from core.models import Person, Shop
from core.roles import Right
from core.services import audit, files
from core.tables import words
from core.tables.headings import Choices
from fits.services.callouts import read_callout
from gauges.calc.kinds import Kind
from gauges.models import Gauge
from gauges.services import use
from gauges.studies.calc import crossed, type1
from gauges.studies.calc.read import read_crossed, read_repeats
from gauges.studies.calc.sheet import Sheet
from gauges.studies.calc.tolerance import read_tolerance
from gauges.studies.models import Study
from gauges.studies.models.study import NAME_LENGTH, WITHDRAWN
from gauges.studies.services import readings, results, settings

# The whole grid must fit one form.
MOST_READINGS = 900


@transaction.atomic
def start_study(
    *,
    kind: str,
    gauge: Gauge,
    trials: int,
    parts: Sequence[str] = (),
    operators: Sequence[str] = (),
    by: Person,
    **terms: Any,
) -> Study:
    """An empty grid to type into. `terms` are name, tolerance (a width or a callout), reference and method."""
    by.require(Right.TOOLROOM)
    readings.require_usable(gauge)
    plan = Sheet(tuple(parts), tuple(operators), trials, {}) if kind == Study.Kind.CROSSED else _one_part(trials)
    return _create(Study(kind=kind, gauge=gauge, studied_on=Shop.get().today()), plan, terms, by)


@transaction.atomic
def import_study(
    *,
    kind: str,
    gauge: Gauge,
    file_name: str,
    data: bytes,
    studied_on: date | None = None,
    choices: Choices | None = None,
    by: Person,
    **terms: Any,
) -> Study:
    """A study that has been measured already. If its gauge was not usable that day, it is kept with a remark."""
    by.require(Right.TOOLROOM)
    shop = Shop.get()
    day = studied_on or shop.today()
    if not date(1970, 1, 2) <= day <= shop.today():
        raise Refusal("The date must lie between 1970 and today.", field="studied_on")
    moment = min(timezone.now(), datetime.combine(day, time.max, shop.zone))
    problem = use.standing(gauge).problem_at(moment)
    try:
        file = (read_crossed if kind == Study.Kind.CROSSED else read_repeats)(data, gauge.unit, choices)
        _check_plan(kind, file.sheet)
    except Refusal as refusal:
        raise Refusal(str(refusal), field="file") from refusal
    remarks = [*([f"{gauge} was {problem} on {day}."] if problem else []), *file.warnings]
    stored = files.store(name=file_name, data=data, by=by)
    study = _create(Study(kind=kind, gauge=gauge, studied_on=day, file=stored, remarks=remarks), file.sheet, terms, by)
    readings.add_readings(study, file.sheet.values, by=by, at=moment)
    return results.judge(study, by)


@transaction.atomic
def change_study(*, study: Study, why: str, by: Person, **terms: Any) -> Study:
    """The terms decide the verdict, so changing them needs a reason."""
    by.require(Right.TOOLROOM)
    study = readings.locked(study)
    return results.judge(audit.change(study, _checked_terms(study, terms), by=by, why=audit.reason(why)), by)


@transaction.atomic
def withdraw_study(*, study: Study, why: str, by: Person) -> Study:
    by.require(Right.TOOLROOM)
    return audit.change(readings.locked(study), {"state": WITHDRAWN}, by=by, why=audit.reason(why), action="Withdrawn")


def _one_part(trials: int) -> Sheet:
    return Sheet(("",), ("",), trials, {})


def _create(study: Study, plan: Sheet, terms: dict[str, Any], by: Person) -> Study:
    if study.gauge.kind != Kind.INSTRUMENT:
        raise Refusal(f"{study.gauge} gives no readings. A study needs a measuring instrument.", field="gauge")
    _check_plan(study.kind, plan)
    study.unit, study.resolution, study.trials, study.started_by = (
        study.gauge.unit,
        study.gauge.resolution,
        plan.trials,
        by,
    )
    if study.is_crossed:
        study.parts, study.operators = list(plan.parts), list(plan.operators)
        study.method, study.pooling_level = "anova", settings.current().pooling_level
    for name, value in _checked_terms(study, terms).items():
        setattr(study, name, value)
    return audit.create(study, by=by)


def _check_plan(kind: str, plan: Sheet) -> None:
    if plan.size > MOST_READINGS:
        raise Refusal(f"That makes {plan.size:,} readings; a study holds up to {MOST_READINGS}.", field="trials")
    if kind != Study.Kind.CROSSED:
        type1.check_plan(plan)
        return
    crossed.check_plan(plan)
    for field, names in (("parts", plan.parts), ("operators", plan.operators)):
        if len(set(map(words.tidy, names))) < len(names) or not all(0 < len(name) <= NAME_LENGTH for name in names):
            raise Refusal(f"The {field} need different names, of up to {NAME_LENGTH} characters.", field=field)


def _checked_terms(study: Study, terms: dict[str, Any]) -> dict[str, Any]:
    """Only those that its kind has. A blank method or pooling level stays as it is."""
    own = ("method", "pooling_level") if study.is_crossed else ("reference",)
    checked = {name: terms[name] for name in ("name", *own) if terms.get(name) not in (None, "")}
    if "tolerance" in terms:
        checked["tolerance"] = _width(terms["tolerance"], study.unit)
    if "pooling_level" in checked:
        crossed.checked_pooling(checked["pooling_level"])
    if not study.is_crossed:
        for name, what in (("tolerance", "the tolerance"), ("reference", "the size of the master")):
            if checked.get(name, getattr(study, name)) is None:
                raise Refusal(f"A type 1 study needs {what}.", field=name)
    return checked


def _width(tolerance: Decimal | str | None, unit: str) -> Decimal | None:
    return None if tolerance in (None, "") else read_tolerance(str(tolerance), unit, read_callout)

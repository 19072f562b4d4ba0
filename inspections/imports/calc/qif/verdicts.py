"""One measurement's result. Its figures and its status are held against each other."""

from decimal import Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element

from core import exact
from inspections.calc.verdicts import Verdict, judge, worst
from inspections.imports.calc.qif.document import is_true, status_of, text, words
from inspections.imports.calc.qif.items import Item
from inspections.imports.calc.qif.limits import Span
from inspections.imports.calc.result import Doubt

_VERDICTS = {
    "PASS": Verdict.GOOD,
    "FAIL": Verdict.NONCONFORMING,
    "REWORK": Verdict.REWORK,
    "INDETERMINATE": Verdict.UNCERTAIN,
}
_WITHOUT_VERDICT = ("", "BASIC", "BASIC_OR_TED", "UNDEFINED")
_NO_RESULT = ("SYSERROR", "NOT_ANALYZED")
_FAILED = ("FAIL", "REWORK")
# A measuring program judges the value as it prints it, so it may pass one that is out by this share of the zone.
_ROUNDING = Decimal("0.001")

UNEXPLAINED = Doubt("The file fails these, though their figures are within the limits. They count as not good: {}.")
_SIZE_PASSED = Doubt("The file passes these, though they are outside their limits. The limits decide: {}.")
_ZONE_PASSED = Doubt("The file passes these, though they exceed their tolerance. Its status is kept: {}.")
_CHECK_PASSED = Doubt("The file passes these, though it lists their value as failing. They count as not good: {}.")
_OWN_STATUS = Doubt("These have a status that QIF does not define, so their limits alone judge them: {}.")
_NOT_MEASURED = "Left unread, since the file marks them as not measured or not analysed: {}."
_NO_VALUE = "Left unread, since they have neither a value nor a verdict: {}."
_SPREAD_OUT = "These are not good, though the value is within the limits, since MaxValue or MinValue is not: {}."
_EXTREME = "These have no Value, so the worse of MaxValue and MinValue is read: {}."


class Result(NamedTuple):
    """With neither value nor verdict, the measurement is left unread."""

    value: Decimal | None = None
    # Only where the value and the limits would not give it.
    verdict: Verdict | None = None
    is_good: bool = True
    # A sentence for `Notes`, and what to show beside the place.
    note: str = ""
    shown: str = ""


def result_of(item: Item, measurement: Element) -> Result:
    status = status_of(measurement)
    if status in _NO_RESULT:
        return Result(note=_NOT_MEASURED, shown=status)
    # A composite frame fails with any of its segments.
    if status not in _FAILED and any(status_of(each) in _FAILED for each in measurement):
        status = "FAIL"
    if item.characteristic.method != "measured":
        return _check(item, measurement, status)
    value = item.number(measurement, "RoughnessAverageValue" if "SurfaceTexture" in measurement.tag else "Value")
    extremes = _numbers(item, measurement, "MaxValue", "MinValue")
    if value is None and not extremes:
        return _status_alone(status)
    taken = max(extremes, key=item.limits.span.excess) if value is None else value
    judged = _size if item.limits.zone is None else _zone
    result = judged(item, measurement, status, taken, extremes)
    if not result.note and status not in (*_VERDICTS, *_WITHOUT_VERDICT):
        return result._replace(note=_OWN_STATUS, shown=status[:40])
    return result._replace(note=_EXTREME) if value is None and not result.note else result


def _size(item: Item, measurement: Element, status: str, value: Decimal, extremes: list[Decimal]) -> Result:
    span, said = item.limits.span, _VERDICTS.get(status, Verdict.GOOD)
    outside = [each for each in (value, *extremes) if not span.holds(each)]
    if not outside:
        unexplained = status in _FAILED and span != Span()
        verdict = None if said == Verdict.GOOD else said
        return Result(value, verdict, verdict is None, UNEXPLAINED if unexplained else "", exact.text(value))
    note, shown = _SIZE_PASSED if status == "PASS" else "", exact.text(outside[0])
    if not span.holds(value):
        # The plan tells rework from scrap.
        return Result(value, None, False, note, shown)
    by_extremes = worst(judge(each, span.lower, span.upper, item.characteristic.feature) for each in outside)
    return Result(value, by_extremes, False, note or _SPREAD_OUT, shown)


def _zone(item: Item, measurement: Element, status: str, value: Decimal, extremes: list[Decimal]) -> Result:
    """Bonus tolerance, offset zones and pairs of profile values cannot be judged from limits alone."""
    span, band, said = item.limits.span, item.limits.band, _VERDICTS.get(status)
    deviations = _numbers(item, measurement, "WorstPositiveDeviation", "WorstNegativeDeviation")
    figures = [(span.excess(each), each) for each in (value, *extremes)]
    excess, furthest = max(figures + [(band.excess(each), each) for each in deviations])
    bonus = item.number(measurement, "Bonus")
    excess -= bonus or 0
    if said == Verdict.GOOD:
        if excess > _ROUNDING * (item.limits.zone or 0) and not (bonus is None and _may_be_wider(item)):
            return Result(value, said, True, _ZONE_PASSED, exact.text(furthest))
        return Result(value, said)
    if said is None:
        verdict = Verdict.NONCONFORMING if excess > 0 else Verdict.GOOD
        return Result(value, None if (excess <= 0) == span.holds(value) else verdict, excess <= 0)
    explained = excess > 0 or said == Verdict.UNCERTAIN or _fails_elsewhere(item, measurement)
    return Result(value, said, False, "" if explained else UNEXPLAINED, exact.text(value))


def _may_be_wider(item: Item) -> bool:
    has_bonus = text(item.definition, "MaterialCondition").startswith(("MAXIMUM", "LEAST"))
    return has_bonus or is_true(item.definition, "OffsetZone") or "NonUniform" in item.definition.tag


def _fails_elsewhere(item: Item, measurement: Element) -> bool:
    """In its datums, in a lower segment, or in a zone that is narrower in places."""
    narrower = any("PerUnit" in each.tag or "ToPoint" in each.tag for each in item.definition)
    return narrower or text(measurement, "DatumsOk") in ("false", "0") or any(map(status_of, measurement))


def _check(item: Item, measurement: Element, status: str) -> Result:
    value = text(measurement, "Value")
    passing, failing = (set(map(words, item.nominal.iterfind(f"{name}/*"))) for name in ("PassValues", "FailValues"))
    if value in failing - passing and status not in _FAILED:
        return Result(None, Verdict.NONCONFORMING, False, _CHECK_PASSED if status == "PASS" else "", value[:40])
    return _status_alone("PASS" if value in passing and status in _WITHOUT_VERDICT else status)


def _status_alone(status: str) -> Result:
    """As from a hard gauge."""
    if status == "PASS" or status in _FAILED:
        return Result(None, _VERDICTS[status], status == "PASS")
    return Result(note=_NO_VALUE, shown=status[:40])


def _numbers(item: Item, measurement: Element, *paths: str) -> list[Decimal]:
    return [found for path in paths if (found := item.number(measurement, path)) is not None]

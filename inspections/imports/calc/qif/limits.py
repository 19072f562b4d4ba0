"""A characteristic's limits, from each of the ways in which QIF states them."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element

from core import exact
from core.errors import Refusal
from core.tables.units import convertible
from fits.calc import iso286
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.qif.document import NOTHING, Document, first, is_true, status_of, text
from inspections.imports.calc.qif.units import Units
from inspections.imports.calc.result import Doubt

_NEGATIVE = Doubt("A tolerance is negative, and is read without its sign: {}.")
_REVERSED = Doubt("The tolerance is negative, with MinValue above MaxValue. The two are read the other way round: {}.")
_WRONG_FLAG = Doubt("DefinedAsLimit fits neither the nominal nor the readings, and is read the other way: {}.")
_UNUSABLE = Doubt("The file gives no limits that can be used, so its own status judges these: {}.")


class Span(NamedTuple):
    lower: Decimal | None = None
    upper: Decimal | None = None

    def holds(self, value: Decimal) -> bool:
        return (self.lower is None or value >= self.lower) and (self.upper is None or value <= self.upper)

    def excess(self, value: Decimal) -> Decimal:
        """How far the value lies beyond its nearer limit; negative within both."""
        below = [] if self.lower is None else [self.lower - value]
        return max(below if self.upper is None else [*below, value - self.upper], default=Decimal(0))


class Limits(NamedTuple):
    nominal: Decimal | None = None
    span: Span = Span()
    # The width of a geometric tolerance or a roughness, whose verdict is the file's.
    zone: Decimal | None = None
    # Where the signed deviations of a profile must lie.
    band: Span = Span()
    # hole or shaft, where an ISO class says so.
    feature: str | None = None


@dataclass
class LimitsReader:
    """For one characteristic."""

    document: Document
    units: Units
    unit: str
    name: str
    notes: Notes

    def read(self, nominal: Element, definition: Element, measurements: Sequence[Element]) -> Limits:
        target = self._number(nominal, "TargetValue")
        if text(definition, "DimensionType").startswith(("BASIC", "REFERENCE")):
            return Limits(target)
        for name in ("ToleranceValue", "RoughnessAverage"):
            if (zone := self._number(definition, name)) is not None:
                return self._zone(definition, zone, target)
        # Only a user-defined unit has its limits in the nominal.
        stated = first(*definition.findall("Tolerance"), nominal)
        span = self._span(stated, target, measurements)
        if span == Span() and (fit := definition.find("LimitsAndFitsSpecification")) is not None:
            return self._by_class(fit, target)
        if span == Span() and (definition is NOTHING or stated is not nominal or text(stated, "MaxValue", "MinValue")):
            self.notes.gather(_UNUSABLE, self.name)
        return Limits(target, span)

    def _zone(self, definition: Element, zone: Decimal, target: Decimal | None) -> Limits:
        if zone < 0:
            self.notes.gather(_NEGATIVE, f"{self.name} ({exact.text(zone)})")
        zone, band = abs(zone), Span()
        if "Profile" in definition.tag:
            # ASME gives the zone's outer side, and ISO its middle.
            upper = self._number(definition, "OuterDisposition")
            if upper is None:
                upper = exact.storable((self._number(definition, "UnequallyDisposedZone") or 0) + zone / 2)
            band = Span(upper - zone, upper)
        # At a point the value is a signed deviation. Along a line or a surface it is the width that was needed.
        return Limits(target, band if definition.tag.startswith("PointProfile") else Span(None, zone), zone, band)

    def _span(self, stated: Element, target: Decimal | None, measurements: Sequence[Element]) -> Span:
        holder = first(self.document.follow(stated, "DefinitionId", ("Tolerance", "ToleranceDefinition")), stated)
        ends = ("MinValue", "MaxValue")
        as_limits = Span(*(self._number(holder, end) for end in ends))
        deviations = (self.units.deviation(holder, end, self.unit) for end in ends)
        as_deviations = Span(*(None if each is None or target is None else target + each for each in deviations))
        span, other = (as_limits, as_deviations) if is_true(stated, "DefinedAsLimit") else (as_deviations, as_limits)
        if span.lower is not None and span.upper is not None and span.lower > span.upper:
            self.notes.gather(_REVERSED, self.name)
            return Span(span.upper, span.lower)
        if target is not None and not span.holds(target) and other.holds(target) and None not in other:
            passed = self._passed(measurements)
            if any(map(other.holds, passed)) and not any(map(span.holds, passed)):
                self.notes.gather(_WRONG_FLAG, self.name)
                return other
        return span

    def _by_class(self, fit: Element, target: Decimal | None) -> Limits:
        letter, grade = text(fit, "FormVariance"), text(fit, "Grade").removeprefix("IT")
        letter = {"HOLE": letter.upper(), "SHAFT": letter.lower()}.get(fit.get("zoneVariance", ""), letter)
        try:
            if target is None or not convertible(self.unit or "mm", "mm"):
                raise Refusal("A class needs its size.")
            found = iso286.tolerance(self.units.convert(target, self.unit, "mm"), letter, grade)
        except Refusal:
            self.notes.gather(_UNUSABLE, f"{self.name} ({letter}{grade})")
            return Limits(target)
        span = Span(*(self.units.convert(each, "mm", self.unit) for each in (found.limits.min, found.limits.max)))
        return Limits(target, span, feature=found.feature and found.feature.value)

    def _passed(self, measurements: Sequence[Element]) -> list[Decimal]:
        try:
            values = [self._number(each, "Value") for each in measurements if status_of(each) == "PASS"]
        except Refusal:
            return []
        return [each for each in values if each is not None]

    def _number(self, element: Element, path: str) -> Decimal | None:
        return self.units.number(element, path, self.unit)

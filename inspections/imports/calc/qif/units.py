"""QIF's numbers. Each kind of quantity has the file's own unit, and any one number may name another."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element

from core import exact
from core.errors import Refusal
from core.tables import units
from inspections.imports.calc.qif.document import text, words

_ANGLES = ("AngleCharacteristic", "AngleFrom", "AngleBetween", "AngularCoordinate")
_KINDS = ("Linear", "Angular", "Area", "Force", "Mass", "Pressure", "Speed", "Temperature", "Time", "Unit")
# The schema's names, as a plan writes them.
_SYMBOLS = {
    "Area": {"square millimeter": "mm²", "square meter": "m²", "square inch": "in²"},
    "Force": {"newton": "N", "kilonewton": "kN", "kilogram": "kgf", "pound": "lbf"},
    "Mass": {"gram": "g", "kilogram": "kg", "pound": "lb", "ounce": "oz"},
    "Pressure": {"pascal": "Pa", "kilopascal": "kPa", "megapascal": "MPa"},
    "Speed": {"meter per second": "m/s", "mmpersecond": "mm/s"},
    "Temperature": {"kelvin": "K", "celsius": "°C", "fahrenheit": "°F"},
    "Time": {"second": "s", "minute": "min", "hour": "h"},
}
_SI = {"Linear": "m", "Angular": "radian", "Area": "m²", "Force": "N", "Mass": "kg", "Pressure": "Pa"}
_SI |= {"Speed": "m/s", "Temperature": "K", "Time": "s"}


class Conversion(NamedTuple):
    """In the SI unit, a value is (value + offset) × factor."""

    factor: Decimal
    offset: Decimal


def kind_of(item: Element) -> str:
    """Linear, Angular, Force and so on; Unit for a quantity that QIF has no kind for, such as hardness."""
    own = item.tag.removeprefix("UserDefined").removesuffix("CharacteristicItem")
    return own if own in _KINDS else "Angular" if item.tag.startswith(_ANGLES) else "Linear"


class Units:
    """The units of one kind of quantity."""

    def __init__(self, root: Element, kind: str) -> None:
        self._kind, self._attribute = kind, "unitName" if kind == "Unit" else f"{kind.lower()}Unit"
        # The PMI unit is the one of the characteristics and their measurements.
        primary = (f"FileUnits/PrimaryUnits/{prefix}{kind}Unit/UnitName" for prefix in ("PMI", ""))
        self._primary = self._spelt(text(root, *primary))
        if kind == "Unit" and len(own := root.findall("FileUnits/UserDefinedUnits/*")) == 1:
            self._primary = self._spelt(text(own[0], "UnitName"))
        self._declared = {
            self._spelt(text(each, "UnitName")): each
            for prefix in ("", "PMI")
            for each in root.iterfind(f"FileUnits/*/{prefix}{kind}Unit")
        }

    def unit_for(self, holders: Iterable[Element]) -> str:
        """The unit of one characteristic's numbers; empty where the file states none."""
        if self._primary and self._kind in ("Linear", "Angular"):
            return self._primary
        named = (each.get(self._attribute, "") for holder in holders for each in holder.iter())
        return self._spelt(next(filter(None, named), "")) or self._primary

    def number(self, element: Element, path: str, unit: str) -> Decimal | None:
        found = element.find(path)
        if found is None or not words(found):
            return None
        value = _to_stated_places(exact.parse(words(found)), found.get("decimalPlaces", ""))
        return self.convert(value, self._spelt(found.get(self._attribute, "")) or self._primary, unit)

    def deviation(self, element: Element, path: str, unit: str) -> Decimal | None:
        """A difference converts without the offset: ±9 °F is ±5 °C."""
        value, found = self.number(element, path, unit), element.find(path)
        if value is None or found is None:
            return None
        return value - self.convert(Decimal(0), self._spelt(found.get(self._attribute, "")) or self._primary, unit)

    def convert(self, value: Decimal, own: str, wanted: str) -> Decimal:
        if not own or not wanted or units.convertible(own, wanted):
            return units.convert(value, own, wanted)
        source, target = self._conversion(own), self._conversion(wanted)
        if not source or not target:
            raise Refusal(f"{exact.text(value)} {own} cannot be given in {wanted}.")
        return exact.storable((value + source.offset) * source.factor / target.factor - target.offset)

    def _conversion(self, unit: str) -> Conversion | None:
        declared = self._declared.get(unit)
        if declared is None or declared.find("UnitConversion") is None:
            return Conversion(Decimal(1), Decimal(0)) if unit == _SI.get(self._kind) else None
        factor, offset = text(declared, "UnitConversion/Factor"), text(declared, "UnitConversion/Offset") or "0"
        # A factor needs more than the nine decimals that a size keeps.
        return Conversion(Decimal(factor.replace(",", ".")), exact.parse(offset)) if exact.parse(factor) > 0 else None

    def _spelt(self, name: str) -> str:
        symbols, name = _SYMBOLS.get(self._kind), " ".join(name.split())
        if symbols is None:
            return units.usual_spelling(name)
        return symbols.get(name.lower()) or symbols.get(name.lower().removesuffix("s"), name)


def _to_stated_places(value: Decimal, places: str) -> Decimal:
    """By the schema, digits beyond `decimalPlaces` mean nothing. But a tolerance must not vanish."""
    if len(places) != 1 or places not in "012345678":
        return value
    return value.quantize(Decimal(1).scaleb(-int(places)), ROUND_HALF_UP) or value

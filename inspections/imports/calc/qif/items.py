"""The file's characteristics: one for each characteristic item."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, partial
from xml.etree.ElementTree import Element

from core.errors import Refusal
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.qif.document import NOTHING, Document, first, measurements_of, text, words
from inspections.imports.calc.qif.limits import Limits, LimitsReader
from inspections.imports.calc.qif.units import Units, kind_of
from inspections.imports.calc.result import FileCharacteristic, Problems

_CHECKED = ("UserDefinedAttribute", "Thread", "Weld")
_OF_A_SIZE = ("Diameter", "Width", "SphericalDiameter")
_FEATURES = {"INTERNAL": "hole", "EXTERNAL": "shaft"}
_NO_UNIT = "The file states no unit for these, so they are taken as they stand: {}."


@dataclass(frozen=True)
class Item:
    characteristic: FileCharacteristic
    limits: Limits
    nominal: Element
    definition: Element
    units: Units

    def number(self, element: Element, path: str) -> Decimal | None:
        return self.units.number(element, path, self.characteristic.unit or "")


class Plan:
    def __init__(self, document: Document, notes: Notes, problems: Problems) -> None:
        self._document, self._notes, self._problems = document, notes, problems
        self._units, self._names = cache(partial(Units, document.root)), set[str]()
        self._measurements: dict[Element, list[Element]] = defaultdict(list)
        self._components: dict[Element, Element] = {}
        for results in document.root.iter("MeasurementResults"):
            for measurement in measurements_of(results):
                self._measurements[item := document.item_of(measurement)].append(measurement)
                if item not in self._components:
                    self._components[item] = document.component(results, measurement)
        self._subgroup_sizes = _subgroup_sizes(document.root)
        self._product = text(document.root, "Product/Header/Name")
        self.items = {each: self._item(each) for each in document.root.findall("Characteristics/CharacteristicItems/*")}

    def _item(self, item: Element) -> Item:
        name, measurements, units = self._name(item), self._measurements[item], self._units(kind_of(item))
        nominal = self._document.follow(item, "CharacteristicNominalId", "CharacteristicNominal")
        definition = self._document.follow(nominal, "CharacteristicDefinitionId", "CharacteristicDefinition")
        checked, unit, limits = item.tag.startswith(_CHECKED), "", Limits()
        if not checked:
            unit = units.unit_for([nominal, definition, *measurements[:1]])
            try:
                reader = LimitsReader(self._document, units, unit, name, self._notes)
                limits = reader.read(nominal, definition, measurements)
            except Refusal as refusal:
                self._problems.add(0, "", f"Characteristic {name}: {refusal}")
            if measurements and not unit:
                self._notes.gather(_NO_UNIT, name)
        part = self._document.part(nominal, self._components.get(item, NOTHING))
        number = text(part, "ModelNumber", "Name", "Header/Name") or part.get("label", "").strip() or self._product
        characteristic = FileCharacteristic(
            name,
            part=number or None,
            unit=unit or None,
            nominal=limits.nominal,
            min=limits.span.lower,
            max=limits.span.upper,
            subgroup_size=self._subgroup_sizes.get(first(*measurements[:1]).get("id", "")),
            method="go_no_go" if checked else "measured",
            feature=limits.feature or self._feature(item, nominal),
            part_name=text(part, "Name") if text(part, "Name") not in ("", number) else None,
            part_revision=text(part, "Version") or None,
        )
        return Item(characteristic, limits, nominal, definition, units)

    def _name(self, item: Element) -> str:
        """Stored plans are matched by these names, so the rule must stay."""
        name = text(item, "Name", "CharacteristicDesignator/Designator", "KeyCharacteristic/Designator")
        name = name or f"Item {item.get('id')}"
        name = f"{name} (item {item.get('id')})" if name in self._names else name
        self._names.add(name)
        return name

    def _feature(self, item: Element, nominal: Element) -> str | None:
        follow = self._document.follow
        feature = first(
            follow(follow(item, "FeatureItemIds/Id", "FeatureItem"), "FeatureNominalId", "FeatureNominal"),
            follow(nominal, "FeatureNominalIds/Id", "FeatureNominal"),
        )
        side = text(follow(feature, "FeatureDefinitionId", "FeatureDefinition"), "InternalExternal")
        return _FEATURES.get(side) if item.tag.startswith(_OF_A_SIZE) else None


def _subgroup_sizes(root: Element) -> dict[str, int]:
    """By a measurement's id, where the file's own study took it in a subgroup of several."""
    groups = (group.findall("*/Ids/Id") for group in root.iterfind("Statistics//Subgroups/Subgroup"))
    return {words(each): len(group) for group in groups if len(group) > 1 for each in group}

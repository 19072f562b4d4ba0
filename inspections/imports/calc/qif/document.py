"""Finds the way through a QIF document: its references, its measurements and the part that they belong to."""

from collections import defaultdict
from xml.etree.ElementTree import Element

NOTHING = Element("")
# QIF 3 says Measurement where QIF 2 says Actual.
_LISTS = ("CharacteristicMeasurements", "CharacteristicActuals")


class Document:
    def __init__(self, root: Element) -> None:
        self.root = root
        self._by_id: dict[str, list[Element]] = defaultdict(list)
        for element in root.iter():
            if key := element.get("id", "").strip():
                self._by_id[key].append(element)
        self._parts = root.findall("Product/PartSet/Part")
        self._listing = {
            words(each): part for part in reversed(self._parts) for each in part.iterfind("CharacteristicNominalIds/Id")
        }
        root_part = self.follow(root, "Product/RootPart/Id", "Part")
        self._main_part = first(root_part, *self._parts, *root.findall("Product/AssemblySet/Assembly"))

    def follow(self, element: Element, path: str, kind: str | tuple[str, ...]) -> Element:
        """What the reference at `path` points to. `kind` ends its tag: in QIF 2.0 two kinds may share an id."""
        reference = element.find(path)
        if reference is None or reference.get("xId"):
            return NOTHING
        return next((each for each in self._by_id.get(words(reference), ()) if each.tag.endswith(kind)), NOTHING)

    def other_file(self, element: Element, path: str) -> str:
        """The address of the document into which the reference points; empty for one within this file."""
        reference = element.find(path)
        if reference is None or not reference.get("xId"):
            return ""
        documents = [each for each in self._by_id.get(words(reference), ()) if each.tag == "ExternalQIFDocument"]
        return text(first(*documents), "URI", "QPId")[:80] or "without a name"

    def item_of(self, measurement: Element) -> Element:
        return self.follow(measurement, "CharacteristicItemId", "CharacteristicItem")

    def component(self, results: Element, measurement: Element) -> Element:
        """The workpiece that was measured. Nothing, where the results hold several and do not say which."""
        own = self.follow(measurement, "ActualComponentId", "ActualComponent")
        if own is not NOTHING:
            return own
        if not has_several_pieces(results):
            return self.follow(results, "ActualComponentIds/Id", "ActualComponent")
        feature = first(
            self.follow(measurement, "FeatureMeasurementIds/Id", "FeatureMeasurement"),
            self.follow(measurement, "FeatureActualIds/Id", "FeatureActual"),
        )
        return self.follow(feature, "ActualComponentId", "ActualComponent")

    def part(self, nominal: Element, component: Element) -> Element:
        """In an assembly, the part of the component that was measured, or the one that lists the nominal."""
        if len(self._parts) < 2:
            return self._main_part
        placed = self.follow(self.follow(component, "AsmPathId", "AsmPath"), "ComponentIds/Id[last()]", "Component")
        listing = self._listing.get(nominal.get("id", ""), NOTHING)
        return first(self.follow(placed, "Part/Id", "Part"), listing, self._main_part)


def measurements_of(results: Element) -> list[Element]:
    return [each for name in _LISTS for each in results.iterfind(f"MeasuredCharacteristics/{name}/*")]


def has_several_pieces(results: Element) -> bool:
    listed = results.find("ActualComponentIds")
    return listed is not None and len(listed) > 1


def status_of(element: Element) -> str:
    """The schema's word, or the writer's own."""
    return text(element, "Status/*").upper()


def first(*elements: Element) -> Element:
    return next((each for each in elements if each is not NOTHING), NOTHING)


def text(element: Element, *paths: str) -> str:
    """At the first of the paths that has any."""
    return next(filter(None, (" ".join(element.findtext(path, "").split()) for path in paths)), "")


def words(element: Element) -> str:
    return " ".join((element.text or "").split())


def is_true(element: Element, path: str) -> bool:
    return text(element, path).lower() in ("true", "1")

"""The readings of each set of results, with their piece, lot and time."""

import hashlib
from datetime import UTC, datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element

from core.errors import Refusal
from core.tables.dates import parse_moment
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.qif.document import (
    NOTHING,
    Document,
    first,
    has_several_pieces,
    measurements_of,
    text,
)
from inspections.imports.calc.qif.items import Item, Plan
from inspections.imports.calc.qif.verdicts import UNEXPLAINED, Result, result_of
from inspections.imports.calc.result import Doubt, FileReading, LotDetails, Problems

_WHICH_PIECE = Doubt("The results are of several pieces, and do not say to which these belong: {}.")
_PIECE_FAILED = Doubt("The file does not pass these pieces, though every reading of them is good: {}.")
_MORE_FIGURES = "Only the verdict of a thread's size or of a frame's lower segment is read, not its value: {}."
_NOT_PASSED = ("FAIL", "REWORK", "SYSERROR")
_RUN_LENGTH = 13


class Measured(NamedTuple):
    element: Element
    item: Item
    component: Element
    result: Result
    reading: FileReading


class Readings:
    def __init__(self, document: Document, plan: Plan, notes: Notes, problems: Problems) -> None:
        self._document, self._plan, self._notes, self._problems = document, plan, notes, problems
        # XML has no rows, so a reading's row is its place among the file's measurements.
        self.row = 0
        self._runs: dict[str, str] = {}
        # Of results and of components.
        self._faulty: set[Element] = set()
        self._not_passed: dict[Element, str] = {}
        root = document.root
        self._of_all = first(*root.findall("*/InspectionTraceability"))
        self._order = text(root, *(f"PreInspectionTraceability/{kind}OrderNumber" for kind in ("Purchase", "")))

    def of(self, results: Element) -> list[FileReading]:
        run, found = self._run(results), []
        for measurement in measurements_of(results):
            self.row += 1
            try:
                found.append(self._measured(results, run, measurement))
            except Refusal as refusal:
                self._problems.add(self.row, "", f"Measurement {measurement.get('id', '')}: {refusal}")
        self._note(results, found)
        return [each.reading for each in found if not each.reading.is_gap]

    def _measured(self, results: Element, run: str, measurement: Element) -> Measured:
        item = self._plan.items.get(self._document.item_of(measurement))
        if item is None:
            if other := self._document.other_file(measurement, "CharacteristicItemId"):
                raise Refusal(f"Its characteristic is in another file, {other}. Export plan and results as one file.")
            key = text(measurement, "CharacteristicItemId")[:20]
            raise Refusal(f"Its characteristic, item {key}, is not in this file.")
        component, result = self._document.component(results, measurement), result_of(item, measurement)
        # From the nearest to the widest.
        traces = [*component.findall("Traceability"), *results.findall("InspectionTraceability"), self._of_all]
        reading = FileReading(
            item.characteristic,
            self.row,
            result.value,
            piece=text(component, "SerialNumber") or None,
            time=_time(measurement, traces),
            lot=text(component, "Traceability/LotNumber") or None,
            verdict=result.verdict and result.verdict.value,
            gauge=text(self._traced([measurement, *traces], "MeasurementDeviceIds/Id", ""), "Name") or None,
            lot_details=self._details(measurement, traces),
            run=f"{run}-{component.get('id', '')}" if has_several_pieces(results) else run,
        )
        return Measured(measurement, item, component, result, reading)

    def _run(self, results: Element) -> str:
        """Stands for a piece without a serial number. Stored readings are matched by it, so the rule must stay."""
        content = f"{results.get('id')} {' '.join(''.join(results.itertext()).split())}"
        whole = text(results, "ThisResultsInstanceQPId") or hashlib.sha256(content.encode()).hexdigest()
        # Some writers count up only an id's last digits.
        return whole[:_RUN_LENGTH] if self._runs.setdefault(whole[:_RUN_LENGTH], whole) == whole else whole

    def _details(self, measurement: Element, traces: list[Element]) -> LotDetails:
        process = self._traced([measurement, *traces], "ManufacturingProcessId", "ManufacturingProcessTraceability")
        orders = (text(each, "PurchaseOrderNumber", "OrderNumber") for each in traces)
        return LotDetails(
            order_number=next(filter(None, orders), self._order),
            machine=text(process, "MachineIdentifier"),
            operator=text(process, "OperatorIdentifier"),
            shift=text(process, "Shift"),
        )

    def _traced(self, holders: list[Element], path: str, kind: str) -> Element:
        """What the nearest holder refers to. A list of several says nothing of one reading."""
        holder = next((each for each in holders if each.find(path) is not None), NOTHING)
        return self._document.follow(holder, path, kind) if len(holder.findall(path)) == 1 else NOTHING

    def _note(self, results: Element, found: list[Measured]) -> None:
        # A profile's two values share one status, which either of them explains.
        zones = (each for each in found if each.item.limits.zone is not None and not each.result.is_good)
        explained = {(each.component, each.reading.characteristic.name) for each in zones if not each.result.note}
        for each in found:
            name, note, shown = each.reading.characteristic.name, each.result.note, each.result.shown
            if note and not (note == UNEXPLAINED and (each.component, name) in explained):
                place = f"{name} of piece {_piece(results, each)}"
                self._notes.gather(note, f"{place} ({shown})" if shown else place)
            if any(map(_is_unread_figure, each.element)):
                self._notes.gather(_MORE_FIGURES, name)
            if each.component is NOTHING and has_several_pieces(results):
                self._notes.gather(_WHICH_PIECE, f"{name} (id {each.element.get('id')})")
            if not each.result.is_good:
                self._faulty.update([results, each.component])
        for each in {each.component: each for each in found}.values():
            for holder, path in ((results, "InspectionStatus/*"), (each.component, "Status/*")):
                if (status := text(holder, path).upper()) in _NOT_PASSED:
                    self._not_passed[holder] = f"{_piece(results, each)} ({status})"

    def finish(self) -> None:
        """Only now is it known whether any of a piece's results explains its status."""
        for holder, place in self._not_passed.items():
            if holder not in self._faulty:
                self._notes.gather(_PIECE_FAILED, place)


def _piece(results: Element, measured: Measured) -> str:
    return measured.reading.piece or f"id {first(measured.component, results).get('id', '')}"


def _is_unread_figure(element: Element) -> bool:
    return element.tag in ("PitchDiameter", "FunctionalSize") or bool(
        "CompositeSegment" in element.tag and text(element, "Value")
    )


def _time(measurement: Element, traces: list[Element]) -> datetime | None:
    """By the schema an inspection's start and end are GMT. A time stamp is taken to be on their clock."""
    moments = (_moment(each, name) for each in traces for name in ("InspectionStart", "InspectionEnd"))
    inspected = next(filter(None, moments), None)
    moment = _moment(measurement, "TimeStamp") or inspected
    if moment and inspected and not moment.tzinfo and not inspected.tzinfo:
        return moment.replace(tzinfo=UTC)
    return moment


def _moment(element: Element, path: str) -> datetime | None:
    found = text(element, path)
    # .NET writes the year 1 for a time that was never set.
    return parse_moment(found) if found and not found.startswith("0001-") else None

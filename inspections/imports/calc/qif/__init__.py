"""QIF 2.0, 2.1 and 3 results. A measurement leads to its item, the item to its nominal, and that to its tolerance."""

import codecs
import re

from core.errors import Refusal
from inspections.imports.calc import xml_tree
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.qif.document import Document
from inspections.imports.calc.qif.items import Plan
from inspections.imports.calc.qif.readings import Readings
from inspections.imports.calc.result import FileResult, Problems


def is_xml(content: bytes) -> bool:
    return bool(re.match(rb"\s*<(?:\?xml|!|(?:\w+:)?QIF|html)", content[:1000], re.IGNORECASE))


def declared_encoding(data: bytes) -> str:
    """Only a code page counts: an editor that saves as UTF-8 or UTF-16 leaves the declaration as it was."""
    found = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?!utf)[\w-]{1,30})["']""", data[:200], re.IGNORECASE)
    try:
        if found:
            data.decode()
    except UnicodeDecodeError:
        return found[1].decode() if found and _is_encoding(found[1].decode()) else ""
    return ""


def read(content: bytes, problems: Problems) -> FileResult:
    root = xml_tree.parse(content)
    if root.tag != "QIFDocument":
        raise Refusal("The file is XML or a web page, but not a QIF document.")
    document, notes = Document(root), Notes([], most=5, between="; ")
    plan = Plan(document, notes, problems)
    reader = Readings(document, plan, notes, problems)
    readings = [each for results in root.iter("MeasurementResults") for each in reader.of(results)]
    reader.finish()
    notes.close()
    return FileResult(
        "qif", [item.characteristic for item in plan.items.values()], readings, notes.warnings, rows=reader.row
    )


def _is_encoding(name: str) -> bool:
    try:
        return bool(codecs.lookup(name))
    except LookupError:
        return False

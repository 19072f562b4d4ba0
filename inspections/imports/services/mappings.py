"""Remembers, for each part, what people corrected in the preview."""

from collections.abc import Iterable
from dataclasses import replace

from core.errors import Refusal
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.read import read_readings
from inspections.imports.calc.result import FileResult, Problems
from inspections.imports.calc.sources import Source
from inspections.imports.models import RememberedMapping
from inspections.models import Lot


def recall(source: Source, choices: Choices) -> Choices:
    """The choices, completed by those of the last import for the file's part."""
    if not RememberedMapping.objects.exists():
        return choices
    number = choices.part or _part_in_file(source, choices) or _part_of_lot(choices.lot)
    last = RememberedMapping.objects.filter(part__number__iexact=number).first()
    if last is None or choices.remembered_from == number:
        return choices
    roles = choices.roles or ({} if choices.columns else last.roles)
    names, date_order = last.names | choices.names, choices.date_order or last.date_order
    return replace(choices, roles=roles, names=names, date_order=date_order, remembered_from=number)


def remember(parts: Iterable[int], choices: Choices) -> None:
    roles = choices.roles | {heading: role for role, heading in choices.columns.items()}
    mapping = {"roles": roles, "names": choices.names, "date_order": choices.date_order}
    for part in parts:
        if any(mapping.values()):
            RememberedMapping.objects.update_or_create(part_id=part, defaults=mapping)
        else:
            RememberedMapping.objects.filter(part=part).delete()


def first_look(source: Source, choices: Choices) -> FileResult | None:
    """The file as far as its first reading; None if it cannot be read."""
    try:
        result = read_readings(source.data, source.name, options=choices.read_options, problems=Problems(collect=True))
        next(iter(result.readings), None)
    except Refusal:
        return None
    return result


def _part_in_file(source: Source, choices: Choices) -> str:
    result = first_look(source, choices)
    if result is None or ("part" in result.titles and _part_of_lot(choices.lot)):
        return ""
    return next((each.part or "" for each in result.characteristics), "")


def _part_of_lot(number: str) -> str:
    return Lot.objects.filter(number=number).values_list("part__number", flat=True).first() or ""

"""What a preview has to say beside its problems: warnings, and among them the doubts that the page asks about."""

from collections.abc import Sequence
from hashlib import sha256

from core.words import counted, listed
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.proof import far_doubt
from inspections.imports.calc.result import Doubt, LimitsDoubt
from inspections.imports.calc.tables.titles import in_words
from inspections.imports.models import Import
from inspections.imports.services.lot_match import DEFAULT_LOT
from inspections.imports.services.plan_match import Target
from inspections.imports.services.sifting import Sifting
from inspections.services.readings import UNGUARDED


def warnings_of(sifting: Sifting, choices: Choices) -> list[str]:
    warnings = [*sifting.result.warnings, *sifting.gauges.warnings]
    if choices.remembered_from and (choices.roles or choices.names or choices.date_order):
        warnings.append(f"The settings of the last import for part {choices.remembered_from} were used as a start.")
    warnings += _on_lots(sifting, choices) + _on_pieces(sifting) + _on_first_release(sifting)
    if sifting.flagged:
        warnings.append(f"The gauge was not usable at the time of {counted(sifting.flagged, 'reading')}.")
    warnings += _on_caveats(sifting.plan.targets)
    if sifting.in_future:
        future = counted(sifting.in_future, "reading")
        warnings.append(Doubt(f"The date of {future} is in the future. Are day and month swapped?"))
    far = [far_doubt(each.characteristic.name, *each.far) for each in sifting.plan.targets if each.far]
    return [*warnings, *sifting.plan.warnings, *sifting.statuses.doubts, *far]


def questions_among(warnings: Sequence[str], sifting: Sifting) -> list[str]:
    """Nothing is asked about a file that adds nothing."""
    if not sifting.plan.added and not any(each.line.readings for each in sifting.lots.targets.values()):
        return []
    doubts = [each for each in warnings if isinstance(each, Doubt)]
    return [each for each in doubts if sifting.plan.added or not isinstance(each, LimitsDoubt)]


def _on_lots(sifting: Sifting, choices: Choices) -> list[str]:
    warnings: list[str] = []
    titles = {role: text for role, text in sifting.result.titles.items() if role != "unit"}
    if choices.part or titles.get("part") not in [each.part for each in sifting.plan.lines]:
        titles.pop("part", None)
    if choices.lot or choices.titles != "use":
        titles.pop("lot", None)
    if titles and choices.titles == "use":
        warnings.append(Doubt(f"Above its headings the file names {in_words(titles)}. Do its readings belong there?"))
    elif titles:
        warnings.append(f"Taken from above the headings: {in_words(titles)}.")
    if lots := sorted(sifting.lots.overruled):
        text = f"The file names lot {listed(lots, 5)}, but all its readings go to lot {choices.lot or DEFAULT_LOT}."
        text += "" if choices.lot else " Choose the lot, or set titles to “use”."
        warnings.append(Doubt(text) if "lot" in sifting.result.titles else text)
    elif not choices.lot and any(
        each.line.number == DEFAULT_LOT and each.line.readings for each in sifting.lots.targets.values()
    ):
        warnings.append(f"Readings for which the file names no lot go to the lot “{DEFAULT_LOT}”.")
    return warnings


def _on_pieces(sifting: Sifting) -> list[str]:
    warnings: list[str] = []
    if prefixes := [f"“{each}/”" for each in sifting.pieces.prefixes.values() if each]:
        warnings.append(
            f"The lot holds pieces from another lot's file, so these have {listed(prefixes, 5)} before their labels."
        )
    if sifting.pieces.follows_lot:
        warnings.append("As in the lot's earlier file, the pieces are taken to be numbered anew each day or subgroup.")
    if rows := sifting.differing:
        warnings.append(
            Doubt(
                f"Row {listed(rows)}: the piece has another value stored for the same time, which stays. "
                "Correct that reading, or withdraw its import and import this file again."
            )
        )
    new = sum(each.line.readings for each in sifting.lots.targets.values())
    # A machine's file measures a pattern of holes under one name, and an export holds its lot's repeats.
    table = sifting.result.table
    meets_stored = any(each.line.duplicates for each in sifting.lots.targets.values())
    if table and "method" not in table.roles and sifting.repeats + meets_stored > 1 and 4 * sifting.repeats >= new:
        warnings.append(
            Doubt(
                f"{counted(sifting.repeats, 'reading')} would repeat an earlier one of the same piece, and so show in "
                "no chart. If these are other pieces, choose another lot, or read their column as numbered anew."
            )
        )
    return warnings


def _on_first_release(sifting: Sifting) -> list[str]:
    """It read some files otherwise, so their readings are not known again."""
    data = sifting.source.data
    earlier = Import.objects.filter(state=Import.State.IMPORTED, readings__gt=0, file__size=len(data))
    earlier = earlier.exclude(summary__has_key="questions")
    if not any(each.line.readings for each in sifting.lots.targets.values()) or not earlier.exists():
        return []
    return [
        Doubt(f"An earlier version imported this very file as {name} (import {pk}). Withdraw that, or both will count.")
        for pk, name in earlier.filter(file__sha256=sha256(data).hexdigest()).values_list("pk", "file__name")[:1]
    ]


def _on_caveats(targets: Sequence[Target]) -> list[str]:
    warnings = [
        f"{target.misfits[key]} That is noted on {counted(count, 'reading')}."
        for target in targets
        for key, count in target.noted.items()
        if key in target.misfits
    ]
    if unguarded := sum(count for each in targets for (_, caveat), count in each.noted.items() if UNGUARDED in caveat):
        warnings.append(
            f"There is no guard band for {counted(unguarded, 'reading')}, though the plan asks for one. "
            "Name a gauge whose uncertainty is on record, or give the band a width."
        )
    return warnings

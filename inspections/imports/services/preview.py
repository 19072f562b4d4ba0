"""Says what an import of a file would do, and stores nothing."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

from django.utils import timezone

from core import exact
from core.errors import Refusal
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.result import Problem
from inspections.imports.calc.sources import Source
from inspections.imports.calc.summary import LISTED, Summary
from inspections.imports.services.remarks import questions_among, warnings_of
from inspections.imports.services.sifting import Sifting
from inspections.services.batches import COLUMNS, Row

SHOWN_READINGS = 8
SHOWN_COLUMNS = 60


def preview(source: Source, choices: Choices, progress: Callable[[float], None] = lambda share: None) -> Summary:
    """A file that no choice can make readable is a refusal."""
    sifting, first = None, list[Row]()
    try:
        sifting = Sifting(source, choices)
        for rows in sifting.chunks():
            first += rows[: SHOWN_READINGS - len(first)]
            progress(sifting.row / max(1, sifting.result.rows))
    except Refusal as refusal:
        if sifting is None and not refusal.field:
            raise
        if sifting is None:
            return unreadable(refusal)
        sifting.problems.add(0, "", refusal)
    return summarise(sifting, choices, first)


def unreadable(refusal: Refusal) -> Summary:
    problem = Problem(0, "", str(refusal), refusal.field or "")
    return Summary(problem_count=1, blocked=True, problems=[problem._asdict()])


def summarise(sifting: Sifting, choices: Choices, first: Sequence[Row] = ()) -> Summary:
    lots = [each.line for each in sifting.lots.targets.values() if each.line.readings or each.line.duplicates]
    if not lots and not sifting.plan.added and not sifting.problems.count:
        sifting.problems.add(0, "", "The file holds no readings.")
    table = asdict(sifting.result.table) if sifting.result.table else None
    if table:
        table["first_rows"] = [
            (row, [cell[:60] for cell in cells[:SHOWN_COLUMNS]]) for row, cells in table["first_rows"]
        ]
    warnings = warnings_of(sifting, choices)
    questions = questions_among(warnings, sifting)[:LISTED]
    # Whatever is cut off a long list, it is no question.
    plain = [each for each in warnings if each not in questions][: LISTED - len(questions)]
    return Summary(
        format=sifting.result.format,
        time_zone=sifting.zone.key,
        readings=sum(each.readings for each in lots),
        duplicates=sum(each.duplicates for each in lots),
        not_good=sum(each.not_good for each in sifting.plan.lines),
        flagged=sifting.flagged,
        problem_count=sifting.problems.count,
        blocked=sifting.blocked,
        creates_plan=bool(sifting.plan.added),
        new_parts=[part.number for part in sifting.plan.new_parts],
        problems=[each._asdict() for each in sorted(sifting.problems.kept, key=lambda each: each.row)],
        warnings=[str(each) for each in warnings if each in questions or each in plain],
        questions=list(map(str, questions)),
        titles=sifting.result.titles,
        title_lots=sifting.pieces.prefixes,
        characteristics=sorted(sifting.plan.lines, key=lambda line: line.match != "unknown")[:LISTED],
        lot_count=len(lots),
        lots=lots[:LISTED],
        first_readings=[_shown(sifting, dict(zip(COLUMNS, row, strict=True))) for row in first],
        table=table,
    )


def first_problems(summary: Summary) -> Refusal:
    """One line, for a command or a failed job."""
    named = [Problem(**each) for each in summary.problems[:3]]
    more = f" And {summary.problem_count - len(named):,} more." if summary.problem_count > len(named) else ""
    return Refusal(f"{' '.join(map(str, named))}{more} Nothing was imported.", field=named[0].option or None)


def _shown(sifting: Sifting, row: dict[str, Any]) -> dict[str, Any]:
    target = sifting.plan.by_id(row["characteristic_id"])
    size: Decimal | None = None if row["value"] is None else exact.from_integer(row["value"])
    taken_at = timezone.localtime(datetime.fromisoformat(row["taken_at"]).replace(tzinfo=UTC))
    return {
        "piece": row["piece"],
        "characteristic": target.name,
        "value": None if size is None else exact.text(size, target.spec.places),
        "unit": target.unit,
        "verdict": row["verdict"],
        "time": f"{taken_at:%Y-%m-%d %H:%M:%S}" if row["has_time"] else None,
    }

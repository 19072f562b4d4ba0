"""What an import will do, or did. It is stored as JSON, so it holds only plain values."""

from dataclasses import dataclass, field
from typing import Any

LISTED = 200


@dataclass
class CharacteristicLine:
    part: str
    # As the file names it, and as the plan does.
    name: str
    plan_name: str = ""
    id: int | None = None
    limits: str = ""
    # found, new, unknown or left_out.
    match: str = "unknown"
    readings: int = 0
    not_good: int = 0


@dataclass
class LotLine:
    part: str
    number: str
    id: int | None = None
    is_new: bool = False
    readings: int = 0
    duplicates: int = 0


@dataclass
class Summary:
    format: str = ""
    # In which the file's times were read. The shop's may change later.
    time_zone: str = ""
    readings: int = 0
    duplicates: int = 0
    not_good: int = 0
    # Readings from a gauge that was not usable at the time.
    flagged: int = 0
    problem_count: int = 0
    # True while a problem stands in the way.
    blocked: bool = False
    creates_plan: bool = False
    new_parts: list[str] = field(default_factory=list)
    problems: list[dict[str, Any]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Those of the warnings that ask whether the file was read rightly.
    questions: list[str] = field(default_factory=list)
    # True once it has been imported although nobody confirmed them.
    unconfirmed: bool = False
    titles: dict[str, str] = field(default_factory=dict)
    # For each lot that a title names: what was put before its pieces' labels.
    title_lots: dict[str, str] = field(default_factory=dict)
    characteristics: list[CharacteristicLine] = field(default_factory=list)
    lot_count: int = 0
    lots: list[LotLine] = field(default_factory=list)
    first_readings: list[dict[str, Any]] = field(default_factory=list)
    table: dict[str, Any] | None = None

from dataclasses import dataclass, field, fields

from inspections.imports.calc.options import ReadOptions


@dataclass(frozen=True)
class Choices:
    """Where a file's readings go, and how it is read. What is blank is left to the file."""

    part: str = ""
    lot: str = ""
    # For the readings whose file names no gauge.
    gauge: str = ""
    # The file's name of a characteristic to the plan's; "" leaves it out.
    names: dict[str, str] = field(default_factory=dict)
    add_to_plan: bool = False
    skip_problems: bool = False
    # Someone has looked at the preview's questions, and says that the file was read rightly.
    confirmed: bool = False

    columns: dict[str, str] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)
    sheet: str = ""
    heading_row: int | None = None
    date_order: str = ""
    encoding: str = ""
    lower_sign: str = ""
    titles: str = ""
    # The part whose remembered mapping is already among these choices.
    remembered_from: str = ""

    @property
    def read_options(self) -> ReadOptions:
        return ReadOptions(**{each.name: getattr(self, each.name) for each in fields(ReadOptions)})

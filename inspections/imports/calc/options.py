from collections.abc import Mapping
from dataclasses import dataclass, field

LOWER_SIGNS = {"signed": "Keeps its sign: 0.022 is +0.022", "subtract": "Is subtracted: 0.022 is −0.022"}
TITLES = {"use": "Take them", "ignore": "Leave them out"}


@dataclass(frozen=True)
class ReadOptions:
    """What a person can say about a file where the guess is wrong or there is none."""

    # Role to heading. The column must exist, and no other keeps that role.
    columns: Mapping[str, str] = field(default_factory=dict)
    # Heading to role. Headings that the file lacks are passed over, so a remembered set fits any file.
    roles: Mapping[str, str] = field(default_factory=dict)
    sheet: str = ""
    # 0 says that there are no headings.
    heading_row: int | None = None
    date_order: str = ""
    encoding: str = ""
    # One of LOWER_SIGNS; blank leaves it to the file's other rows.
    lower_sign: str = ""
    # One of TITLES. Blank takes all but the lot, which an import only names.
    titles: str = ""

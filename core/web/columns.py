"""The form behind core/parts/columns.html: a table file's first rows, and what each of its columns means."""

from collections.abc import Collection, Mapping
from typing import Any, ClassVar

from django import forms
from django.core import signing

from core.errors import Refusal
from core.tables.code_pages import CODE_PAGES
from core.tables.dates import ORDERS

SHOWN_COLUMNS = 60
_SALT = "import choices"


def sealed(choices: Mapping[str, Any]) -> str:
    """For a hidden field, where no record holds the choices between one look at a file and the next."""
    return signing.dumps(dict(choices), salt=_SALT, compress=True)


def unsealed(text: str) -> dict[str, Any]:
    try:
        return dict(signing.loads(text, salt=_SALT)) if text else {}
    except signing.BadSignature as error:
        raise Refusal("This page is out of date. Choose the file again.") from error


class ColumnsForm(forms.Form):
    """`table` says how the file was read: sheets, sheet, heading_row, headings, roles and first_rows.

    It is empty for a file that is no table or could not be read. `initial` holds what was chosen before.
    """

    # What a column can be, with its label, and those roles that several columns may have.
    roles: ClassVar[Mapping[str, str]] = {}
    repeatable: ClassVar[Collection[str]] = ("ignore",)
    has_dates: ClassVar[bool] = True

    sheet = forms.ChoiceField(required=False)
    heading_row = forms.IntegerField(
        label="Headings in row", min_value=0, max_value=10_000, required=False, help_text="0 if there are none."
    )
    date_order = forms.ChoiceField(
        label="Dates like 03/04/2026", choices={"": "As the other dates show"} | ORDERS, required=False
    )
    encoding = forms.ChoiceField(label="Text encoding", choices={"": "Automatic"} | CODE_PAGES, required=False)

    def __init__(self, table: Mapping[str, Any], initial: Mapping[str, Any], **bound: Any) -> None:
        self.table = table
        found = {name: table.get(name) for name in ("sheet", "heading_row") if table}
        super().__init__(initial={**initial, **found}, **bound)
        sheets = table.get("sheets", [])
        self.fields["sheet"] = forms.ChoiceField(choices=[(name, name) for name in sheets], required=False)
        unwanted = {
            "sheet": len(sheets) < 2,
            "heading_row": not table and initial.get("heading_row") is None,
            "date_order": not self.has_dates or (not table and not initial.get("date_order")),
            "encoding": bool(sheets),
        }
        for name in filter(unwanted.get, unwanted):
            del self.fields[name]
        self.settings = [self[name] for name in self.fields]
        for number, (heading, role) in enumerate(self._columns()):
            self.add_choice(f"role_{number}", f"Meaning of the column {heading}", self.roles, role, required=True)

    def columns(self) -> list[tuple[str, forms.BoundField]]:
        return [(heading, self[f"role_{number}"]) for number, (heading, _) in enumerate(self._columns())]

    def first_rows(self) -> list[tuple[int, list[str]]]:
        width = len(self._columns())
        return [(row, [*cells, *[""] * width][:width]) for row, cells in self.table.get("first_rows", [])]

    @property
    def starts_over(self) -> bool:
        """Another sheet or heading row has other columns, so what was chosen for these does not hold."""
        return "sheet" in self.changed_data or "heading_row" in self.changed_data

    def changes(self) -> dict[str, Any]:
        """What was only guessed stays a guess, so that it follows the other changes."""
        data, changed = self.cleaned_data, self.changed_data
        changes = {field.name: data[field.name] for field in self.settings if field.name in changed}
        if self.starts_over:
            return {"heading_row": None} | changes | {"roles": {}}
        if any(name.startswith("role_") for name in changed) or not self.table:
            changes["roles"] = {heading: data[field.name] for heading, field in self.columns()}
        return changes

    def clean(self) -> None:
        chosen = [self.cleaned_data.get(field.name) for _, field in self.columns()]
        for role, label in self.roles.items():
            if role not in self.repeatable and chosen.count(role) > 1:
                raise forms.ValidationError(f"Only one column can be “{label}”.")

    def add_choice(
        self, name: str, label: str, choices: Mapping[str, str], initial: str, *, required: bool = False
    ) -> None:
        """A small list to choose from, for a table's cell."""
        widget = forms.Select(attrs={"aria-label": label, "class": "form-select-sm"})
        self.fields[name] = forms.ChoiceField(choices=choices, initial=initial, required=required, widget=widget)

    def _columns(self) -> list[tuple[str, str]]:
        return list(zip(self.table.get("headings", []), self.table.get("roles", []), strict=True))[:SHOWN_COLUMNS]

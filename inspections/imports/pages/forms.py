from typing import Any
from zlib import crc32

from django import forms

from core.errors import Refusal
from core.web.columns import ColumnsForm
from core.web.forms import DateInput, ReasonForm
from core.words import listed
from gauges.models import Gauge
from inspections.imports.calc.options import LOWER_SIGNS, TITLES
from inspections.imports.calc.tables.roles import READING_ROLES, ROLES
from inspections.imports.models import Import
from inspections.imports.services import exports
from inspections.models import Characteristic, Lot, Part

SUGGESTIONS = 300
# A plan's characteristic is sent with this before its name, so no name can be taken for "leave out".
_NAME = "name:"
LEAVE_OUT = "out"


def _suggesting(label: str, name: str, help_text: str) -> forms.CharField:
    widget = forms.TextInput(attrs={"list": f"{name}-numbers", "autocomplete": "off"})
    return forms.CharField(label=label, max_length=80, required=False, widget=widget, help_text=help_text)


class TargetForm(forms.Form):
    part = _suggesting("Part", "part", "Blank takes the file's.")
    lot = _suggesting("Lot", "lot", "Blank takes the file's. A new number opens a lot.")
    gauge = _suggesting("Gauge", "gauge", "For readings that name none.")

    def suggestions(self) -> dict[str, Any]:
        lots = Lot.objects.filter(status=Lot.Status.OPEN).order_by("-pk")
        if part := self.initial.get("part"):
            lots = lots.filter(part__number=part)
        return {
            "part": Part.objects.order_by("number").values_list("number", "name")[:SUGGESTIONS],
            "lot": lots.values_list("number", "part__number")[:SUGGESTIONS],
            "gauge": Gauge.objects.usable().order_by("number").values_list("number", "name")[:SUGGESTIONS],
        }


class SeveralFiles(forms.FileField):
    class Input(forms.FileInput):
        allow_multiple_selected = True

    widget = Input

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        return [forms.FileField.clean(self, each) for each in data or [None]]


class UploadForm(TargetForm):
    files = SeveralFiles(label="Files", help_text="Choose a .dfd with its .dfx, and a _chr.txt with its _hdr.txt.")  # type: ignore[assignment]
    field_order = ["files"]


class AdjustForm(ColumnsForm, TargetForm):
    """Has a choice for each of the file's columns and characteristics, too."""

    roles = ROLES
    repeatable = (*READING_ROLES, "ignore")

    lower_sign = forms.ChoiceField(
        label="A lower tolerance", choices={"": "As the other rows show"} | LOWER_SIGNS, required=False
    )
    titles = forms.ChoiceField(
        label="Lot, part and date above the headings", choices=TITLES | {"": "Take all but the lot"}, required=False
    )
    add_to_plan = forms.BooleanField(
        label="Add characteristics that the plan lacks (a manager imports it)", required=False
    )
    skip_problems = forms.BooleanField(label="Leave out the readings that have a problem", required=False)

    def __init__(self, record: Import, **bound: Any) -> None:
        self.lines: list[dict[str, Any]] = record.summary.get("characteristics", [])
        self.chosen = record.chosen
        super().__init__(record.summary.get("table") or {}, record.choices, **bound)
        self._add_names()
        self._drop_needless_settings(record.summary)
        self.confirmation = None
        if questions := record.summary.get("questions"):
            # Named by the questions, so that a tick never answers others that have come up meanwhile.
            name = f"confirm_{crc32(repr(questions).encode())}"
            self.fields[name] = forms.BooleanField(
                label="I have checked these: import the file as it is read", required=False
            )
            self.confirmation = self[name]

    @property
    def has_new_choices(self) -> bool:
        return any(not name.startswith("confirm_") for name in self.changed_data)

    def check_answers(self) -> None:
        if self.confirmation is not None and not self.cleaned_data[self.confirmation.name]:
            raise Refusal("Nothing is imported yet. Confirm the questions, or change how the file is read.")

    def characteristics(self) -> list[tuple[dict[str, Any], Any]]:
        return [(line, f"name_{at}" in self.fields and self[f"name_{at}"]) for at, line in enumerate(self.lines)]

    def changes(self) -> dict[str, Any]:
        data, changed, changes = self.cleaned_data, self.changed_data, super().changes()
        if self.starts_over:
            return changes
        names = dict(self.chosen.names)
        for line, field in self.characteristics():
            if field and field.name in changed:
                names.pop(line["name"], None)
                if data[field.name]:
                    names[line["name"]] = "" if data[field.name] == LEAVE_OUT else data[field.name].removeprefix(_NAME)
        return changes | {"names": names}

    def _drop_needless_settings(self, summary: dict[str, Any]) -> None:
        needed = {
            "lower_sign": self.table.get("has_lower_tolerance") or self.chosen.lower_sign,
            "titles": set(summary.get("titles", ())) - {"unit"} or self.chosen.titles == "ignore",
        }
        for name in [name for name in needed if not needed[name]]:
            del self.fields[name]
        self.settings = [field for field in self.settings if field.name in self.fields]

    def _add_names(self) -> None:
        plans: dict[str, list[str]] = {}
        in_plans = Characteristic.objects.filter(part__number__in={line["part"] for line in self.lines}, retired=False)
        for part, name in in_plans.values_list("part__number", "name"):
            plans.setdefault(part, []).append(name)
        for number, line in enumerate(self.lines):
            given = self.chosen.names.get(line["name"])
            # A measuring machine's plan is long, and every choice lists all of it.
            if len(self.lines) <= 40 or line["match"] == "unknown" or given is not None:
                automatic = {"found": line["plan_name"], "new": "New characteristic"}.get(line["match"], "Choose…")
                names = [name for name in plans.get(line["part"], []) if given is not None or name != automatic]
                choices = {"": automatic if given is None else "By its name"}
                choices |= {_NAME + name: name for name in [*names, *filter(None, [given])]} | {LEAVE_OUT: "Leave out"}
                initial = "" if given is None else _NAME + given if given else LEAVE_OUT
                self.add_choice(f"name_{number}", f"Characteristic for {line['name']}", choices, initial)


class WithdrawForm(ReasonForm):
    def __init__(self, relying: list[Import], **bound: Any) -> None:
        super().__init__(**bound)
        if relying:
            self.fields["keep_shared"] = forms.TypedChoiceField(
                label=f"Readings that a later file holds too ({listed(relying, 5)})",
                choices={
                    "keep": "They stay, as that file's",
                    "withdraw": "Withdraw them too, although that file stands",
                },
                coerce="keep".__eq__,
                initial="keep",
                widget=forms.RadioSelect,
            )


class ExportForm(forms.Form):
    kind = forms.ChoiceField(label="Format", choices=exports.KINDS, widget=forms.RadioSelect, initial="xlsx")
    since = forms.DateField(label="From", required=False, widget=DateInput)
    until = forms.DateField(label="To", required=False, widget=DateInput)

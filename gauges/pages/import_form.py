"""The preview of a register's file, and what a person can say about it."""

import hashlib
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any, Self

from django import forms

from core.errors import Refusal
from core.tables.headings import IGNORE, Layout
from core.web.columns import ColumnsForm, sealed
from gauges.calc.kinds import Kind
from gauges.calc.register_file import DOUBTS, RegisterChoices, register_layout
from gauges.calc.register_words import COLUMNS, STATUSES, status_of
from gauges.models import Gauge
from gauges.services import importing
from gauges.services.updating import Update

SHOWN = 100
_KINDS = {kind.value: kind.label for kind in Kind}
_ASK = {"": "Choose…"}
_LABELS = {
    "callout": "Size or callout",
    "interval": "Interval, months",
    **{f"interval {unit}": f"Interval, {unit}" for unit in ("days", "weeks", "years", "uses")},
}


def heading_of(column: str) -> str:
    return column.capitalize().replace("No-go", "NO-GO").replace("Go ", "GO ")


@dataclass(frozen=True)
class Preview:
    choices: RegisterChoices
    layout: Layout | None
    plan: importing.Plan

    @classmethod
    def of(cls, data: bytes, choices: RegisterChoices) -> Self:
        layout = None
        try:
            layout = register_layout(data, choices)
            if "number" not in layout.places:
                raise Refusal("No column is known as the gauge's number. Choose it under Columns.")
            return cls(choices, layout, importing.plan_of(layout, choices))
        except Refusal as refusal:
            return cls(choices, layout, importing.Plan(faults=[str(refusal)]))

    @property
    def is_ready(self) -> bool:
        return not self.plan.faults and bool(self.choices.doubts or not self.plan.doubts)

    @property
    def warnings(self) -> list[str]:
        """Doubts have a place of their own."""
        doubts = set(self.plan.doubts)
        return [each for each in self.plan.warnings if each not in doubts]

    @property
    def digest(self) -> str:
        """It changes when someone else's work changes what the page showed."""
        differences = [(each.gauge.pk, each.changes, each.kept) for each in self.plan.differing]
        return hashlib.sha256(repr((list(self.plan.entries), differences)).encode()).hexdigest()

    @property
    def next_sheet(self) -> str:
        if not self.layout or not self.layout.sheets:
            return ""
        sheets = list(self.layout.sheets)
        return next(filter(self.layout.sheets.get, sheets[sheets.index(self.layout.grid.sheet) + 1 :]), "")


class CheckForm(ColumnsForm):
    roles = {IGNORE: "Leave out"} | {column: _LABELS.get(column) or heading_of(column) for column in COLUMNS}

    def __init__(self, preview: Preview, page: int, **bound: Any) -> None:
        super().__init__(preview.layout.preview() if preview.layout else {}, asdict(preview.choices), **bound)
        self.preview, plan = preview, preview.plan
        self.pages = max(1, -(-max(len(plan.gauges), len(plan.differing)) // SHOWN))
        self.page = min(max(page, 1), self.pages)
        shown = slice((self.page - 1) * SHOWN, self.page * SHOWN)
        self._gauges, self._differing = plan.gauges[shown], plan.differing[shown]
        # A wrong kind may be why a row is refused.
        planned = {gauge.number for gauge in plan.gauges}
        refused = {number: each.fields["kind"] for number, each in plan.entries.items() if number not in planned}
        self._statuses = self._ask("status", plan.file.statuses, STATUSES)
        self._words = self._ask("word", plan.file.kinds | refused, _KINDS)
        for number, gauge in enumerate(self._gauges):
            self.add_choice(f"kind_{number}", f"Kind of {gauge}", _KINDS, str(gauge.kind))
        self.fields["doubts"] = forms.ChoiceField(
            label="What about them?", choices=DOUBTS, widget=forms.RadioSelect, required=False
        )
        self.fields["update"] = forms.BooleanField(label="Update these gauges from the file", required=False)
        for number, each in enumerate(self._differing):
            self.fields[f"leave_{number}"] = forms.BooleanField(
                required=False,
                initial=each.gauge.number in preview.choices.leave,
                widget=forms.CheckboxInput(attrs={"aria-label": f"Leave {each.gauge} as it is"}),
            )

    @cached_property
    def state(self) -> str:
        return sealed({"choices": asdict(self.preview.choices), "page": self.page, "digest": self.preview.digest})

    def statuses(self) -> list[tuple[str, forms.BoundField, bool]]:
        """Each word, its choice, and whether that is a guess."""
        chosen = self.preview.choices.statuses
        return [(word, field, not status_of(word) and word not in chosen) for word, field in self._statuses]

    def words(self) -> list[tuple[str, forms.BoundField]]:
        return self._words

    def gauges(self) -> list[tuple[Gauge, forms.BoundField, bool]]:
        entries = self.preview.plan.entries
        return [(each, self[f"kind_{at}"], entries[each.number].kind_guessed) for at, each in enumerate(self._gauges)]

    def differing(self) -> list[tuple[Update, forms.BoundField]]:
        return [(each, self[f"leave_{at}"]) for at, each in enumerate(self._differing)]

    @property
    def only_confirms(self) -> bool:
        return self.changed_data == ["doubts"] and self.cleaned_data["doubts"] == "keep"

    def choices(self) -> RegisterChoices:
        before, data, changes = self.preview.choices, self.cleaned_data, self.changes()
        kinds = [*self._words, *((gauge.number, field) for gauge, field, _ in self.gauges())]
        left = {each.gauge.number: data[field.name] for each, field in self.differing()}
        if self.starts_over:
            changes.setdefault("sheet", self.table.get("sheet", ""))
        if "encoding" in changes:
            changes["roles"] = {}
        return replace(
            before,
            **changes,
            statuses={**before.statuses, **self._answers(self._statuses)},
            kinds={**before.kinds, **self._answers(kinds)},
            # The answer holds for the values that were shown.
            doubts="" if changes or "update" in self.changed_data else data["doubts"],
            update=data["update"] and not self.starts_over,
            leave=[number for number, leave in (dict.fromkeys(before.leave, True) | left).items() if leave],
        )

    def _ask(self, name: str, found: dict[str, str], choices: dict[str, str]) -> list[tuple[str, forms.BoundField]]:
        """The open questions come first, so that each round brings more of a long list."""
        asked = sorted(found, key=lambda word: bool(found[word]))[:SHOWN]
        for number, word in enumerate(asked):
            offered = choices if found[word] else _ASK | choices
            self.add_choice(f"{name}_{number}", f"Meaning of {word}", offered, str(found[word]))
        return [(word, self[f"{name}_{number}"]) for number, word in enumerate(asked)]

    def _answers(self, asked: list[tuple[str, forms.BoundField]]) -> dict[str, str]:
        answers = {word: self.cleaned_data[field.name] for word, field in asked if field.name in self.changed_data}
        return {word: answer for word, answer in answers.items() if answer}

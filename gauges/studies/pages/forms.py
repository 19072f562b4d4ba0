"""The terms of a study, as its pages ask for them."""

import re
from typing import Any

from django import forms

from core.tables import words
from core.web.forms import DateInput, ReasonForm, SizeField
from gauges.calc.kinds import Kind
from gauges.models import Gauge
from gauges.studies.calc.crossed import METHODS
from gauges.studies.models import Study
from gauges.studies.models.settings import POOLING_HELP
from gauges.studies.services.studies import MOST_READINGS

_ONLY_FOR = {
    Study.Kind.CROSSED: {"method", "pooling_level", "parts", "operators"},
    Study.Kind.TYPE1: {"reference"},
}
_FILE_HELP = {
    Study.Kind.CROSSED: "CSV or spreadsheet with the columns part, operator and value, or with numbered columns.",
    Study.Kind.TYPE1: "CSV or spreadsheet with a column headed value, or nothing but the readings.",
}


class InstrumentField(forms.ModelChoiceField[Gauge]):
    def label_from_instance(self, obj: Gauge) -> str:
        return f"{obj} {obj.name}"


class NamesField(forms.CharField):
    def clean(self, value: Any) -> list[str]:
        return list(filter(None, map(words.tidy, re.split(r"[,;\n]", super().clean(value)))))


class PartsField(NamesField):
    def clean(self, value: Any) -> list[str]:
        names = super().clean(value)
        if len(names) == 1 and names[0].isdecimal() and len(names[0]) <= 3:
            return [str(number) for number in range(1, int(names[0]) + 1)]
        return names


class TermsForm(forms.Form):
    field_order = ["gauge", "name"]
    name = forms.CharField(label="What is measured", max_length=200, help_text="The part and its characteristic.")
    tolerance = forms.CharField(
        max_length=200, required=False, help_text="A callout such as 50 H7, or the distance between the limits."
    )
    reference = SizeField(label="Size of the master", help_text="From its certificate.")
    method = forms.ChoiceField(choices=METHODS)

    def __init__(self, kind: Study.Kind, **options: Any) -> None:
        super().__init__(**options)
        foreign = set().union(*(names for other, names in _ONLY_FOR.items() if other != kind))
        self.fields = {name: field for name, field in self.fields.items() if name not in foreign}
        self.fields["tolerance"].required = kind == Study.Kind.TYPE1


def _instrument() -> InstrumentField:
    instruments = Gauge.objects.filter(kind=Kind.INSTRUMENT).exclude(status=Gauge.Status.RETIRED)
    return InstrumentField(instruments.order_by("number"), label="Instrument")


class StartForm(TermsForm):
    gauge = _instrument()
    parts = PartsField(initial="10", max_length=4000, help_text="How many, or their names with commas between.")
    operators = NamesField(initial="A, B, C", max_length=1000, help_text="Their names, with commas between.")
    trials = forms.IntegerField(initial=3, min_value=1, max_value=MOST_READINGS)

    def __init__(self, kind: Study.Kind, **options: Any) -> None:
        super().__init__(kind, **options)
        if kind == Study.Kind.TYPE1:
            self.fields["trials"].label, self.fields["trials"].initial = "Readings", 50


class ImportForm(TermsForm):
    gauge = _instrument()
    studied_on = forms.DateField(label="Date", widget=DateInput)
    file = forms.FileField()

    def __init__(self, kind: Study.Kind, **options: Any) -> None:
        super().__init__(kind, **options)
        self.fields["file"].help_text = _FILE_HELP[kind]


class ChangeForm(TermsForm):
    pooling_level = SizeField(help_text=POOLING_HELP)
    why = ReasonForm.base_fields["why"]

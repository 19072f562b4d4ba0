"""A study's file between one try and the next, with its columns to choose."""

from dataclasses import asdict, replace
from functools import cached_property
from typing import Any

from django.core.files.uploadedfile import UploadedFile

from core.errors import Refusal
from core.models import StoredFile
from core.services import files
from core.tables.headings import IGNORE, Choices, quoted
from core.web.access import Request
from core.web.columns import ColumnsForm, sealed, unsealed
from gauges.studies.calc.columns import REPEATS_ROLES, ROLES, Columns, crossed_columns, repeats_columns
from gauges.studies.models import Study


class CrossedForm(ColumnsForm):
    roles = ROLES
    repeatable = (IGNORE, "value")
    has_dates = False


class RepeatsForm(ColumnsForm):
    roles = REPEATS_ROLES
    has_dates = False


class Upload:
    """A file that reads by itself is imported at once. Any other is kept, and shown with its columns."""

    def __init__(self, request: Request, kind: Study.Kind) -> None:
        self._request, self._crossed = request, kind == Study.Kind.CROSSED
        state = {} if request.FILES else unsealed(request.POST.get("state", ""))
        self.file = StoredFile.objects.filter(pk=state["file"]).first() if state else None
        self._name, self._data = (self.file.name, self.file.read()) if self.file else ("", b"")
        self._choices = Choices(**state.get("choices", {}))
        self._answers = self._form(data=request.POST) if self.file else None
        self._seen = False
        if self._answers and self._answers.is_valid():
            self._take(self._answers)

    @property
    def note(self) -> str:
        return "Several columns of readings are the trials or, without a column of parts, the parts." * self._crossed

    @property
    def state(self) -> str:
        return sealed({"file": self.file and self.file.pk, "choices": asdict(self._choices)})

    @cached_property
    def form(self) -> ColumnsForm:
        return self._answers if self._answers and self._answers.errors else self._form()

    def read(self, upload: "UploadedFile[bytes] | None") -> tuple[str, bytes, Choices]:
        if upload:
            self._name, self._data = upload.name or "file", files.read_upload(upload)
        return self._name, self._data, self._choices

    def check_seen(self) -> None:
        """A guess is shown before it is imported, and so are the columns of another sheet."""
        if self._answers and not self._seen:
            raise Refusal("Check the columns below, and choose Import again.", field="file")
        if self._crossed and (columns := self._columns()) and columns.guessed:
            guess = quoted(columns.reading_headings)
            raise Refusal(f"The readings seem to be under {guess}. Check below, and choose Import again.", field="file")

    def keep(self) -> None:
        if not self.file and self._columns():
            self.file = files.store(name=self._name, data=self._data, by=self._request.user)

    def _take(self, answers: ColumnsForm) -> None:
        changes = answers.changes()
        self._seen = not answers.starts_over and "encoding" not in changes
        if self._seen:
            # To choose Import confirms what was guessed. What was only left unread still draws its warning.
            shown = {heading: (field.initial, answers.cleaned_data[field.name]) for heading, field in answers.columns()}
            ignored = {heading for heading, role in self._choices.roles.items() if role == IGNORE}
            changes["roles"] = {
                heading: roles[1] for heading, roles in shown.items() if set(roles) != {IGNORE} or heading in ignored
            }
            changes["heading_row"] = answers.table.get("heading_row")
        else:
            changes["roles"] = {}
        self._choices = replace(self._choices, **{"sheet": answers.table.get("sheet", "")} | changes)

    def _columns(self) -> Columns | None:
        try:
            return (crossed_columns if self._crossed else repeats_columns)(self._data, self._choices)
        except Refusal:
            return None

    def _form(self, **bound: Any) -> ColumnsForm:
        columns, form = self._columns(), CrossedForm if self._crossed else RepeatsForm
        return form(columns.preview() if columns else {}, asdict(self._choices), **bound)

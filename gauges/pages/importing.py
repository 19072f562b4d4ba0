"""Importing a register: upload, look it over, import."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode

from core.documents import sheets
from core.errors import Refusal
from core.models import StoredFile
from core.roles import Right
from core.services import files
from core.tables.dates import ORDERS
from core.web.access import Request, needs
from core.web.columns import unsealed
from core.web.downloads import download
from core.web.forms import form_page, posted
from core.words import counted
from gauges.calc.register_file import RegisterChoices, register_layout
from gauges.calc.register_words import COLUMNS
from gauges.pages.import_form import CheckForm, Preview, heading_of
from gauges.services import importing

_RARE = ("range from", "range to", "interval days", "interval weeks", "interval years")


class UploadForm(forms.Form):
    file = forms.FileField(help_text="A spreadsheet or a CSV file, with one gauge a row.")
    date_order = forms.ChoiceField(
        label="Dates", required=False, choices=[("", "Work it out from the file"), *ORDERS.items()]
    )


@needs(Right.TOOLROOM)
def upload(request: Request) -> HttpResponse:
    def save(data: dict[str, Any]) -> str:
        content = files.read_upload(data["file"])
        choices = RegisterChoices(date_order=data["date_order"])
        layout = register_layout(content, choices)
        try:
            importing.plan_of(layout, choices)
        except Refusal as refusal:
            # Any other is shown with the file's columns, where it can be mended.
            if refusal.field == "date_order":
                raise
        file = files.store(name=data["file"].name, data=content, by=request.user)
        return f"{reverse('gauges:import-check', args=[file.pk])}?{urlencode({'date_order': data['date_order']})}"

    form = UploadForm(**posted(request))
    return form_page(
        request,
        form,
        save,
        title="Import a register",
        submit="Check the file",
        back=reverse("gauges:register"),
        template="gauges/import.html",
        intro="You will see what was read before anything is imported.",
    )


@needs(Right.TOOLROOM)
def check(request: Request, pk: int) -> HttpResponse:
    file = get_object_or_404(StoredFile, pk=pk)
    order = asked if (asked := request.GET.get("date_order", "")) in ORDERS else ""
    state, data = unsealed(request.POST.get("state", "")), file.read()
    first = {"date_order": order, "sheet": request.GET.get("sheet", "")}
    preview, page = Preview.of(data, RegisterChoices(**state.get("choices", first))), state.get("page", 1)
    if request.method != "POST":
        return _page(request, file, CheckForm(preview, page))
    if state:
        if state["digest"] != preview.digest:
            messages.warning(request, "The register has changed meanwhile. Nothing is imported: look this over again.")
            return _page(request, file, CheckForm(preview, page))
        form = CheckForm(preview, page, data=request.POST)
        if not form.is_valid():
            return _page(request, file, form)
        if form.has_changed():
            preview = Preview.of(data, form.choices())
        # An answer that only confirms what was shown needs no second look.
        unseen = form.has_changed() and not form.only_confirms
        if unseen and "commit" in request.POST:
            messages.info(request, "The preview now shows your changes. Nothing is imported yet.")
        if unseen or "commit" not in request.POST:
            page += {"next": 1, "previous": -1}.get(request.POST.get("turn", ""), 0)
            return _page(request, file, CheckForm(preview, 1 if form.starts_over else page))
    if not preview.is_ready:
        messages.warning(request, "Nothing is imported yet. See what is open below.")
        return _page(request, file, CheckForm(preview, page))
    return _store(request, file, preview)


def _store(request: Request, file: StoredFile, preview: Preview) -> HttpResponse:
    plan = importing.store_plan(plan=preview.plan, name=file.name, by=request.user)
    count = len(plan.gauges)
    updated = f", and {len(plan.updates)} updated" if plan.updates else ""
    messages.success(request, f"{counted(count, 'gauge')} {'was' if count == 1 else 'were'} imported{updated}.")
    if sheet := preview.next_sheet:
        messages.info(request, f"The sheet “{sheet}” seems to hold gauges too. It is not imported yet.")
        return redirect(f"{request.path}?{urlencode({'sheet': sheet, 'date_order': preview.choices.date_order})}")
    return redirect("gauges:register")


def _page(request: Request, file: StoredFile, form: CheckForm) -> HttpResponse:
    context = {"title": f"Import {file}", "form": form, "preview": form.preview, "plan": form.preview.plan}
    return render(request, "gauges/import_check.html", context)


def blank_sheet(request: Request) -> HttpResponse:
    heading = [heading_of(column) for column in COLUMNS if column not in _RARE]
    return download("Gauge register.xlsx", sheets.to_xlsx([sheets.Sheet("Register", heading, [])]))

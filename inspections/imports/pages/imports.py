"""The list of imports, and one import's page: its preview, its progress or its result."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from core.roles import Right
from core.web.access import Request, needs
from core.web.forms import attempt, form_page, posted
from core.web.listing import Column, list_page
from inspections.imports.filters import ImportFilter
from inspections.imports.models import Import
from inspections.imports.pages.forms import AdjustForm, WithdrawForm
from inspections.imports.services import imports
from inspections.imports.services.handing_over import relying_on
from inspections.models import Batch

FORMATS = {
    "csv": "CSV",
    "tsv": "TSV",
    "aqdef": "Q-DAS AQDEF",
    "calypso": "Zeiss Calypso",
    "qif": "QIF",
    "modus": "Renishaw MODUS",
}
COLUMNS = [
    Column("File", "file.name", sort="file__name", link=True),
    Column("Status", lambda row: row.status[1], sort="state", kind="badge", tone=lambda row: row.status[0]),
    Column("Into", lambda row: _lots(row.summary)),
    Column("Readings", "readings", sort="readings", kind="number", show=lambda row: _readings(row)),
    Column("Uploaded by", "uploaded_by"),
    Column("Uploaded", "uploaded_at", sort="id"),
]


def import_list(request: Request) -> HttpResponse:
    rows = Import.objects.select_related("file", "job", "uploaded_by").order_by("-pk")
    return list_page(
        request,
        rows,
        COLUMNS,
        title="Imports",
        empty="Import a spreadsheet, or the results of a measuring machine, and it appears here.",
        search=["file__name"],
        filters=ImportFilter,
        template="imports/list.html",
        ready=len(imports.ready_for(request.user)) if request.user.may(Right.INSPECT) else 0,
    )


def import_detail(request: Request, pk: int) -> HttpResponse:
    record = _get(pk)
    editable = record.is_open and not record.is_busy and request.user.may(Right.INSPECT)
    return _page(request, record, AdjustForm(record) if editable else None)


@needs(Right.INSPECT)
@require_POST
def import_adjust(request: Request, pk: int) -> HttpResponse:
    """Both of the preview's buttons come here, so that a change is always shown before it is imported."""
    record = _get(pk)
    form = AdjustForm(record, data=request.POST)

    def save(_: dict[str, Any]) -> Import:
        if "commit" in request.POST and not form.has_new_choices:
            form.check_answers()
            return imports.commit(record=record, by=request.user, confirmed=form.confirmation is not None)
        if "commit" in request.POST:
            messages.info(request, "The preview now shows your changes. Nothing is imported yet.")
        return imports.adjust(record=record, by=request.user, **form.changes())

    return redirect(record) if attempt(form, save) else _page(request, record, form)


@needs(Right.INSPECT)
@require_POST
def import_all(request: Request) -> HttpResponse:
    for record in imports.ready_for(request.user):
        imports.commit(record=record, by=request.user)
    return redirect("imports:imports")


@needs(Right.INSPECT)
@require_POST
def import_discard(request: Request, pk: int) -> HttpResponse:
    messages.success(request, f"{imports.discard(record=_get(pk), by=request.user)} was discarded.")
    return redirect("imports:imports")


@needs(Right.INSPECT)
def import_withdraw(request: Request, pk: int) -> HttpResponse:
    record = _get(pk)
    relying = relying_on(record) if record.state == Import.State.IMPORTED else []
    exception = ", except those that stay with a later file" if relying else ""
    return form_page(
        request,
        WithdrawForm(relying, **posted(request)),
        lambda data: imports.withdraw(record=record, by=request.user, **data),
        title="Withdraw the import",
        submit="Withdraw",
        back=record,
        intro=f"Its readings ({record.readings or 0:,}) and their corrections stop counting everywhere{exception}. The "
        "file and the records are kept as evidence, and so are the parts and lots that it created.",
    )


def batch_detail(request: Request, pk: int) -> HttpResponse:
    """Where a reading's batch leads: to its import or, if no file brought it, to its readings."""
    batch = get_object_or_404(Batch, pk=pk)
    return redirect(Import.objects.filter(batch=batch).first() or f"{reverse('inspections:readings')}?batch={pk}")


def _get(pk: int) -> Import:
    return get_object_or_404(Import.objects.select_related("file", "companion", "job", "uploaded_by"), pk=pk)


def _page(request: Request, record: Import, form: AdjustForm | None) -> HttpResponse:
    summary = record.summary
    lines = form.characteristics() if form else [(line, None) for line in summary.get("characteristics", [])]
    context = {
        "record": record,
        "summary": summary,
        "format": FORMATS.get(summary.get("format", ""), summary.get("format")),
        "form": form,
        "handed_over": 0 if record.readings is None else summary["readings"] - record.readings,
        "warnings": [each for each in summary.get("warnings", []) if each not in summary.get("questions", [])],
        "characteristics": lines,
        "needs_manager": summary.get("creates_plan") and not request.user.may(Right.MANAGE),
    }
    return render(request, "imports/import.html", context)


def _lots(summary: dict[str, Any]) -> str:
    named = [f"{each['part']}, lot {each['number']}" for each in summary.get("lots", [])[:1]]
    more = summary.get("lot_count", 0) - 1
    return f"{named[0]} and {more:,} more" if more > 0 else "".join(named)


def _readings(record: Import) -> str:
    return "" if record.readings is None else f"{record.readings:,}"

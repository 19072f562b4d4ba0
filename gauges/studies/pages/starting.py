"""The two ways to a new study: an empty grid, or a file."""

from typing import Any

from django.http import HttpResponse
from django.urls import reverse

from core.errors import Refusal
from core.models import Shop
from core.roles import Right
from core.web.access import Request, needs
from core.web.forms import form_page, posted
from gauges.studies.models import Study
from gauges.studies.pages.forms import ImportForm, StartForm
from gauges.studies.pages.upload import Upload
from gauges.studies.services import studies

_INTROS = {
    Study.Kind.CROSSED: (
        "Several operators measure the same parts several times, in random order and without seeing earlier "
        "readings. Take the parts from the whole spread of the process."
    ),
    Study.Kind.TYPE1: (
        "One operator measures one master of known size 25 to 50 times, putting it down between readings. "
        "It shows whether the instrument alone is good enough for the tolerance."
    ),
}


@needs(Right.TOOLROOM)
def start(request: Request) -> HttpResponse:
    kind = _kind(request)

    def save(data: dict[str, Any]) -> str:
        return reverse("studies:grid", args=[studies.start_study(kind=kind, **data, by=request.user).pk])

    form = StartForm(kind, **posted(request), initial=request.GET.dict())
    return form_page(request, form, save, title="Start a gauge study", submit="Start", **_page(kind))


@needs(Right.TOOLROOM)
def import_study(request: Request) -> HttpResponse:
    kind = _kind(request)

    upload = Upload(request, kind)

    def save(data: dict[str, Any]) -> Study:
        name, content, choices = upload.read(data.pop("file"))
        try:
            upload.check_seen()
            return studies.import_study(
                kind=kind, file_name=name, data=content, choices=choices, **data, by=request.user
            )
        except Refusal as refusal:
            if refusal.field == "file":
                upload.keep()
                form.fields["file"].required = not upload.file
            raise

    form = ImportForm(kind, **posted(request), initial={"studied_on": Shop.get().today(), **request.GET.dict()})
    form.fields["file"].required = not upload.file
    page: dict[str, Any] = _page(kind) | {"importing": True, "upload": upload}
    return form_page(request, form, save, title="Import a gauge study", submit="Import", **page)


def _kind(request: Request) -> Study.Kind:
    return Study.Kind.TYPE1 if request.GET.get("kind") == Study.Kind.TYPE1 else Study.Kind.CROSSED


def _page(kind: Study.Kind) -> dict[str, Any]:
    shown = {"kind": kind, "kinds": Study.Kind.choices, "intro": _INTROS[kind]}
    return shown | {"back": reverse("studies:list"), "template": "studies/start.html"}

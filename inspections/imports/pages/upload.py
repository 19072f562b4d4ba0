from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.urls import reverse

from core.errors import Refusal
from core.roles import Right
from core.services.files import read_upload
from core.web.access import Request, needs
from core.web.forms import form_page, posted
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.sources import Source, pair_up
from inspections.imports.models import Import
from inspections.imports.pages.forms import UploadForm
from inspections.imports.services import imports


@needs(Right.INSPECT)
def upload(request: Request) -> HttpResponse:
    def save(data: dict[str, Any]) -> Import | str:
        files = {file.name: file for file in data.pop("files")}
        records, refusals = [], []
        for name, companion in pair_up(list(files)):
            try:
                source = Source(
                    name, read_upload(files[name]), companion, read_upload(files[companion]) if companion else b""
                )
                records.append(imports.upload(source=source, choices=Choices(**data, titles="use"), by=request.user))
            except Refusal as refusal:
                refusals.append(str(refusal))
        if not records:
            raise Refusal(" ".join(refusals), field="files")
        for cause in refusals:
            messages.error(request, cause)
        return records[0] if len(records) == 1 else f"{reverse('imports:imports')}?state=draft"

    form = UploadForm(**posted(request), initial={name: request.GET.get(name, "") for name in ("part", "lot")})
    title, back = "Import readings", reverse("imports:imports")
    return form_page(
        request, form, save, title=title, submit="Show the preview", back=back, template="imports/upload.html"
    )

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from core.roles import Right
from core.web.access import Request, needs
from core.web.forms import form_page, posted
from core.web.listing import Column, list_page
from inspections.models import Part
from inspections.pages.lots import with_counts
from inspections.services import pasting, plans

COLUMNS = [
    Column("Part", "number", sort="number", link=True),
    Column("Name", "name", sort="name"),
    Column("Revision", "revision", sort="revision"),
    Column("Unit cost", "unit_cost", sort="unit_cost", kind="number"),
]


class PartForm(forms.Form):
    number = forms.CharField(label="Part number", max_length=80)
    name = forms.CharField(max_length=200, required=False)
    revision = forms.CharField(max_length=20, required=False)
    unit_cost = forms.DecimalField(
        min_value=0, max_digits=12, decimal_places=2, required=False, help_text="What one scrapped piece costs."
    )
    drawing = forms.FileField(required=False)
    first_off = forms.BooleanField(label="A lot's first-off piece must be approved before the rest", required=False)


class EditPartForm(PartForm):
    cost_was_wrong = forms.BooleanField(
        label="The old unit cost was wrong: correct it for the lots that were opened with it", required=False
    )
    field_order = ["number", "name", "revision", "unit_cost", "cost_was_wrong"]


class PasteForm(forms.Form):
    text = forms.CharField(
        label="Rows from the spreadsheet",
        max_length=200_000,
        strip=False,
        widget=forms.Textarea({"rows": "12", "wrap": "off", "class": "pasted", "spellcheck": "false"}),
    )
    why = forms.CharField(
        label="Reason", max_length=2000, required=False, help_text="Needed only where a row changes limits in force."
    )


def part_list(request: Request) -> HttpResponse:
    return list_page(
        request,
        Part.objects.order_by("number"),
        COLUMNS,
        title="Parts",
        empty="A manager adds the first part and its characteristics; an imported file with limits does so too.",
        search=["number", "name"],
        add=("Add a part", reverse("inspections:part-add")) if request.user.may(Right.MANAGE) else None,
    )


def part_detail(request: Request, pk: int) -> HttpResponse:
    part = get_object_or_404(Part.objects.select_related("drawing"), pk=pk)
    characteristics = list(part.characteristics.select_related("in_force"))
    context = {
        "part": part,
        "title": f"{part} {part.name}".strip(),
        "plan": [each for each in characteristics if not each.retired],
        "doubted": [each for each in characteristics if not each.retired and each.spec.callout_warnings],
        "retired": [each for each in characteristics if each.retired],
        "lots": with_counts(part.lots.order_by("-opened_at", "-pk"))[:8],
    }
    return render(request, "inspections/part.html", context)


@needs(Right.MANAGE)
def part_add(request: Request) -> HttpResponse:
    return form_page(
        request,
        PartForm(**posted(request)),
        lambda data: plans.add_part(by=request.user, **data),
        title="Add a part",
        back=reverse("inspections:parts"),
    )


@needs(Right.MANAGE)
def part_edit(request: Request, pk: int) -> HttpResponse:
    part = get_object_or_404(Part, pk=pk)
    initial = {name: getattr(part, name) for name in PartForm.base_fields if name != "drawing"}
    return form_page(
        request,
        EditPartForm(**posted(request), initial=initial),
        lambda data: plans.change_part(part=part, by=request.user, **data),
        title="Edit the part",
        intro="Lots keep the revision and unit cost with which they were opened. Without a new file the drawing stays.",
        back=Part.objects.get(pk=pk),
    )


@needs(Right.MANAGE)
def plan_paste(request: Request, pk: int) -> HttpResponse:
    part = get_object_or_404(Part, pk=pk)

    def save(data: dict[str, Any]) -> None:
        pasted = pasting.paste_plan(part=part, by=request.user, **data)
        messages.success(request, "The plan is stored. Check its limits against the drawing.")
        if pasted.unused_columns:
            messages.warning(request, f"These columns were not used: {', '.join(pasted.unused_columns)}.")

    form = PasteForm(**posted(request))
    return form_page(request, form, save, title="Paste a plan", back=part, template="inspections/paste.html")

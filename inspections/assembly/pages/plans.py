from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from core import exact
from core.roles import Right
from core.web.access import Request, needs
from core.web.downloads import download
from core.web.forms import ReasonForm, attempt, form_page, posted
from core.web.listing import Column, list_page
from fits import Feature
from fits.services.callouts import respelt
from inspections.assembly.calc.groups import limits_text, read_clearance, read_limits
from inspections.assembly.documents.bin_labels import bin_labels
from inspections.assembly.filters import PlanFilter
from inspections.assembly.models import AssemblyPlan
from inspections.assembly.models.mating import PARTS
from inspections.assembly.pages.forms import AdoptForm, Asked, PlannerForm
from inspections.assembly.pages.shown import act, comparison_shown, groups_shown
from inspections.assembly.services import mates, planner, plans, sorting_gauges

PLANS = AssemblyPlan.objects.select_related(*PARTS, "created_by", "adopted_by")
COLUMNS = [
    Column("Plan", str, sort="id", link=True),
    Column("Holes", "hole.part", sort="hole__part__number", link=lambda plan: plan.hole),
    Column("Shafts", "shaft.part", sort="shaft__part__number", link=lambda plan: plan.shaft),
    Column("Wanted fit", "fit", sort="fit"),
    Column("Groups", lambda plan: len(plan.figures["groups"]), kind="number"),
    Column("Way to cut", "get_way_display", sort="way"),
    Column("Status", "get_status_display", sort="status", kind="badge", tone="tone"),
    Column("Made", "created_at", sort="created_at"),
]


def plan_list(request: Request) -> HttpResponse:
    return list_page(
        request,
        PLANS.order_by("-pk"),
        COLUMNS,
        title="Assembly plans",
        empty="Plan groups for a fit that the processes cannot hold. Lots can also be sorted without a plan.",
        search=["fit", "hole__part__number", "shaft__part__number"],
        filters=PlanFilter,
        add=("Plan groups", reverse("assembly:planner")),
    )


def planner_page(request: Request) -> HttpResponse:
    return _planner(request, saving=False)


@needs(Right.MANAGE)
@require_POST
def plan_add(request: Request) -> HttpResponse:
    """It takes the planner's own query, so what is saved is what was shown."""
    return _planner(request, saving=True)


def _planner(request: Request, *, saving: bool) -> HttpResponse:
    asked = Asked(request.GET)
    hole, shaft = (asked.cleaned_data.get(side) for side in Feature)
    if (hole or shaft) and "way" not in request.GET:
        hole, shaft = mates.guess(hole, shaft)
    form = PlannerForm(hole, shaft, data=request.GET if "way" in request.GET else None, initial=request.GET.dict())
    if saving and hole and shaft:
        plan = attempt(form, lambda brief: plans.save_plan(hole=hole, shaft=shaft, by=request.user, **brief))
        if plan:
            return redirect(plan)
    figures = attempt(form, lambda brief: planner.work_out(hole=hole, shaft=shaft, **brief))
    context = {
        "title": "Plan groups",
        "chooser": asked.chooser(hole, shaft),
        "hole": hole,
        "shaft": shaft,
        "form": form,
    }
    # Choosing the characteristics afterwards keeps what was typed.
    if request.GET.get("hole_spread") and request.GET.get("shaft_spread"):
        context["typed"] = {
            name: request.GET[name] for name in form.fields if name in request.GET and "lots" not in name
        }
    return render(request, "assembly/planner.html", context | (_shown(figures) if figures else {}))


def plan_detail(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(PLANS, pk=pk)
    in_force = plan.status == AssemblyPlan.Status.IN_FORCE
    again = {"hole": plan.hole_id, "shaft": plan.shaft_id, "fit": respelt(plan.fit), **plan.brief, "way": plan.way}
    context = {
        "plan": plan,
        "typed_fit": again["fit"],
        "gauges": sorting_gauges.for_plan(plan),
        "revised_since": [plan.characteristic(side) for side in Feature if in_force and not plan.governs(side)],
        "again": urlencode(again, doseq=True),
    }
    return render(request, "assembly/plan.html", context | _shown(plan.figures))


@needs(Right.MANAGE)
def plan_adopt(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(PLANS, pk=pk)
    places = exact.usual_places(plan.unit)
    replaced = AssemblyPlan.objects.in_force().about(plan.hole, plan.shaft).exclude(pk=plan.pk)
    left = (plans.left_unsorted(each, leave=(plan.hole_id, plan.shaft_id)) for each in replaced)
    return form_page(
        request,
        AdoptForm(**posted(request)),
        lambda data: plans.adopt(plan=plan, by=request.user, **data),
        title=f"Adopt {str(plan).lower()}",
        submit="Adopt the plan",
        back=plan,
        done="The plan is in force.",
        template="assembly/adopt.html",
        changes=[(plan.characteristic(side), limits_text(plan.limits(side), places)) for side in Feature],
        replaced=replaced,
        unsorted={lot: pieces for each in left for lot, pieces in each.items()},
    )


@needs(Right.MANAGE)
def plan_retire(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(PLANS, pk=pk)
    restoring = "Both characteristics go back to the limits they had before, unless they have been revised since."
    return form_page(
        request,
        ReasonForm(**posted(request)),
        lambda data: plans.retire(plan=plan, by=request.user, **data),
        title=f"Retire {str(plan).lower()}",
        submit="Retire the plan",
        back=plan,
        intro=restoring if plan.status == AssemblyPlan.Status.IN_FORCE else "",
        template="assembly/retire.html",
        unsorted=plans.left_unsorted(plan),
    )


@needs(Right.TAKE_PART)
@require_POST
def plan_gauges(request: Request, pk: int) -> HttpResponse:
    plan = get_object_or_404(PLANS, pk=pk)
    done = "The toolroom has been asked for the sorting gauges."
    return act(request, plan, lambda: sorting_gauges.request_gauges(plan=plan, by=request.user), done)


def plan_labels(request: Request, pk: int, kind: str) -> HttpResponse:
    return download(*bin_labels(get_object_or_404(PLANS, pk=pk), kind))


def _shown(figures: dict[str, Any]) -> dict[str, Any]:
    shown = groups_shown(figures, read_clearance(figures), figures["unit"], outline="drawing")
    sizes = [figures[side][name] for side in Feature for name in ("min", "max", "aim")]
    places = max(exact.usual_places(figures["unit"]), exact.places(*map(exact.parse, sizes)))
    fields = [
        {
            "label": f"{side.capitalize()}s",
            "limits": limits_text(read_limits(own), places),
            "drawing": limits_text(read_limits(own["drawing"]), places),
            **{name: own[name] and exact.parse(own[name]) for name in ("spread", "aim", "move")},
        }
        for side in Feature
        for own in [figures[side]]
    ]
    return shown | {"fields": fields, "places": places, "comparison": comparison_shown(figures, figures["way"])}

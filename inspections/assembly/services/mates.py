"""Which characteristics and lots go together, and what a form can fill in from that."""

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Sum

from core import exact
from core.errors import Refusal
from fits import Feature, Limits, Tolerance
from fits.services.callouts import read_callout, respelt
from inspections.assembly.calc.groups import callout_of
from inspections.assembly.models import AssemblyPlan, AssemblyRun, Pick
from inspections.models import Characteristic, Lot, Reading, Specification, Tally

OTHER = {Feature.HOLE: Feature.SHAFT, Feature.SHAFT: Feature.HOLE}
UNUSABLE = (Lot.Status.ON_HOLD, Lot.Status.REJECTED)
OFFERED_LOTS = 24


def candidates(side: Feature) -> QuerySet[Characteristic]:
    """A size that does not say whether it is a hole or a shaft can be either."""
    measured = Characteristic.objects.filter(method=Characteristic.Method.MEASURED, retired=False)
    found = measured.exclude(in_force__feature=OTHER[side]).select_related("part", "in_force")
    return found.order_by("part__number", "position", "pk")


def check(hole: Characteristic, shaft: Characteristic) -> None:
    for side, each in zip(Feature, (hole, shaft), strict=True):
        if each.method != Characteristic.Method.MEASURED:
            raise Refusal(f"{each} of {each.part} is not measured, so it has no sizes to sort by.", field=side)
        if each.spec.feature == OTHER[side]:
            raise Refusal(f"{each} of {each.part} is a {OTHER[side]}, not a {side}.", field=side)
    if hole == shaft:
        raise Refusal("The hole and the shaft must be two characteristics.", field="shaft")
    if hole.unit != shaft.unit:
        raise Refusal(
            f"The units differ: {hole} of {hole.part} is in {hole.unit or 'no unit'}, and {shaft} of {shaft.part} "
            f"in {shaft.unit or 'no unit'}. Both must be measured in one unit.",
            field="shaft",
        )


def check_lots(side: Feature, characteristic: Characteristic, lots: list[Lot]) -> None:
    for lot in lots:
        if lot.part_id != characteristic.part_id:
            raise Refusal(f"Lot {lot} is not a lot of {characteristic.part}.", field=f"{side}_lots")
        if not sizes(characteristic).filter(lot=lot).exists():
            raise Refusal(f"Lot {lot} has no readings of {characteristic}.", field=f"{side}_lots")


def sizes(characteristic: Characteristic) -> QuerySet[Reading]:
    """Narrow it by lot. The characteristic is given by its limits, so that the lot's index is the one used."""
    specs = Specification.objects.filter(characteristic=characteristic)
    return Reading.objects.standing().filter(spec__in=specs, excluded=False, value__isnull=False)


def plan_for(hole: Characteristic, shaft: Characteristic) -> AssemblyPlan | None:
    return AssemblyPlan.objects.in_force().filter(hole=hole, shaft=shaft).first()


def last_run(hole: Characteristic, shaft: Characteristic) -> AssemblyRun | None:
    return AssemblyRun.objects.filter(hole=hole, shaft=shaft).order_by("pk").last()


def mate_of(side: Feature, known: Characteristic) -> Characteristic | None:
    """By the plan in force, the last run, or else the same nominal size."""
    earlier = AssemblyPlan.objects.in_force().filter(**{side: known}).first()
    if found := earlier or AssemblyRun.objects.filter(**{side: known}).order_by("pk").last():
        return found.characteristic(OTHER[side])
    alike = candidates(OTHER[side]).filter(unit=known.unit, in_force__nominal=known.spec.nominal).exclude(pk=known.pk)
    return alike.order_by("-in_force__feature", "-pk").first() if known.spec.nominal is not None else None


def guess(
    hole: Characteristic | None, shaft: Characteristic | None, lot: Lot | None = None
) -> tuple[Characteristic | None, Characteristic | None]:
    """Completes what is known to a pair of characteristics, as far as it can."""
    if not hole and not shaft:
        last = AssemblyRun.objects.order_by("pk").last()
        if last and not lot:
            return last.hole, last.shaft
        own = Q(part=lot.part_id) if lot else Q()
        found = [(side, each) for side in Feature for each in candidates(side).filter(own, in_force__feature=side)[:5]]
        side, known = next((each for each in found if mate_of(*each)), found[0] if found else (None, None))
        hole, shaft = (known, None) if side == Feature.HOLE else (None, known)
    if hole and not shaft:
        shaft = mate_of(Feature.HOLE, hole)
    elif shaft and not hole:
        hole = mate_of(Feature.SHAFT, shaft)
    return hole, shaft


def offered_lots(characteristic: Characteristic, also: Lot | None = None) -> list[Lot]:
    """The part's newest lots that have sizes, with the pieces `measured`, and `sorted_before` by a confirmed run."""
    confirmed = Pick.objects.filter(lot=OuterRef("pk")).exclude(state=Pick.State.PROPOSED)
    tally = Tally.objects.filter(lot=OuterRef("pk")).values("lot").annotate(all=Sum("pieces")).values("all")
    lots = Lot.objects.filter(Exists(sizes(characteristic).filter(lot=OuterRef("pk"))), part=characteristic.part_id)
    lots = lots.annotate(sorted_before=Exists(confirmed), measured=Subquery(tally))
    newest = list(lots.order_by("-pk")[:OFFERED_LOTS])
    return [*newest, *(lots.filter(pk=also.pk) if also and also not in newest else ())]


def usual_clearance(hole: Characteristic, shaft: Characteristic) -> Limits | None:
    """The plan's range, or else the last run's, or else what the two parts' limits give."""
    if earlier := plan_for(hole, shaft) or last_run(hole, shaft):
        return earlier.clearance
    # Limits that were widened for another mate say nothing of the fit with this one.
    if AssemblyPlan.objects.in_force().about(hole, shaft).exists():
        return None
    if hole.spec.lower is None or hole.spec.upper is None or shaft.spec.lower is None or shaft.spec.upper is None:
        return None
    return Limits(hole.spec.lower - shaft.spec.upper, hole.spec.upper - shaft.spec.lower)


def drawn_fit(hole: Characteristic, shaft: Characteristic) -> str:
    """The fit that the two characteristics were drawn with, as a callout; empty if they make none."""
    if plan := plan_for(hole, shaft):
        return respelt(plan.fit, plan.unit)
    try:
        a, b = (_tolerance(each.spec) for each in (hole, shaft))
        if a.grade and b.grade and a.class_name and b.class_name and a.nominal and a.nominal == b.nominal:
            return f"{exact.text(a.nominal)} {a.class_name}/{b.class_name}"
        return " // ".join(callout_of(each.limits, each.nominal, each.unit) for each in (a, b))
    except Refusal:
        return ""


def _tolerance(spec: Specification) -> Tolerance:
    return read_callout(spec.callout, unit=spec.unit, stored=True).one_tolerance() if spec.callout else spec.tolerance

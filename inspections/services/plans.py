"""Parts and their characteristics."""

from decimal import Decimal
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Max

from core.errors import Refusal
from core.models import Person
from core.roles import Right
from core.services import audit, files
from core.tables import units
from fits import Tolerance
from fits.services.callouts import read_callout
from inspections.models import Characteristic, Part, Specification

LIMITS = ("callout", "lower", "upper", "nominal", "unit", "feature", "guarded", "guard_band")


@transaction.atomic
def add_part(*, number: str, by: Person, drawing: "UploadedFile[bytes] | None" = None, **details: Any) -> Part:
    by.require(Right.MANAGE)
    stored = files.store_upload(drawing, by=by) if drawing else None
    return audit.create(Part(number=number.strip(), drawing=stored, **details), by=by)


@transaction.atomic
def change_part(
    *,
    part: Part,
    by: Person,
    drawing: "UploadedFile[bytes] | None" = None,
    why: str = "",
    cost_was_wrong: bool = False,
    **fields: Any,
) -> Part:
    """Lots keep the revision and the unit cost under which they were opened, unless that cost was missing or wrong."""
    by.require(Right.MANAGE)
    cost = Part.objects.select_for_update(no_key=True).get(pk=part.pk).unit_cost
    if cost not in (None, fields.get("unit_cost", cost)):
        if cost_was_wrong:
            why = f"The unit cost was wrong, and is corrected for its lots too. {why}".strip()
        else:
            costed = part.lots.filter(former_cost=None).order_by("pk").select_for_update(no_key=True)
            part.lots.filter(pk__in=costed).update(former_cost=cost)
    if drawing:
        fields["drawing"] = files.store_upload(drawing, by=by)
    return audit.change(part, fields, by=by, why=why)


@transaction.atomic
def add_characteristic(
    *,
    part: Part,
    name: str,
    by: Person,
    method: str = Characteristic.Method.MEASURED,
    subgroup_size: int = 1,
    **limits: Any,
) -> Characteristic:
    """`limits` are the arguments of `specify`."""
    by.require(Right.MANAGE)
    spec = specify(**{"unit": "" if method == Characteristic.Method.COUNTED else "mm", **limits})
    if method == Characteristic.Method.COUNTED:
        spec.unit = ""
    position = (part.characteristics.aggregate(last=Max("position"))["last"] or 0) + 1
    characteristic = Characteristic(
        part=part, name=name.strip(), unit=spec.unit, method=method, subgroup_size=subgroup_size, position=position
    )
    audit.create(characteristic, by=by, under=part)
    return _put_in_force(characteristic, spec, revision=1, by=by)


@transaction.atomic
def change_characteristic(*, characteristic: Characteristic, by: Person, **fields: Any) -> Characteristic:
    """Changes what no verdict depends on: name, subgroup size, whether it is retired, and its method while unused."""
    by.require(Right.MANAGE)
    if fields.get("method", characteristic.method) != characteristic.method and characteristic.readings.exists():
        raise Refusal("It has readings, so its method stays. Retire it and add another.", field="method")
    return audit.change(characteristic, fields, by=by)


@transaction.atomic
def move_characteristic(*, characteristic: Characteristic, position: int, by: Person) -> Characteristic:
    """`position` counts from 1, among the characteristics that are in the plan."""
    by.require(Right.MANAGE)
    plan = list(characteristic.part.characteristics.filter(retired=False).exclude(pk=characteristic.pk))
    plan.insert(max(0, position - 1), characteristic)
    for number, each in enumerate(plan, 1):
        each.position = number
    Characteristic.objects.bulk_update(plan, ["position"])
    audit.note(characteristic.part, f"Moved {characteristic} to place {characteristic.position}", by=by)
    return characteristic


@transaction.atomic
def revise_characteristic(*, characteristic: Characteristic, why: str, by: Person, **limits: Any) -> Characteristic:
    """Put new limits in force. Earlier readings keep their limits and verdicts."""
    by.require(Right.MANAGE)
    characteristic = Characteristic.objects.select_for_update(no_key=True).get(pk=characteristic.pk)
    spec = specify_again(characteristic, limits)
    if characteristic.method == Characteristic.Method.COUNTED:
        spec.unit = characteristic.unit
    if spec.unit != characteristic.unit:
        if characteristic.readings.exists():
            raise Refusal(f"{characteristic} has readings in {characteristic.unit}; a revision keeps the unit.")
        audit.change(characteristic, {"unit": spec.unit}, by=by)
    return _put_in_force(characteristic, spec, characteristic.spec.revision + 1, by=by, why=audit.reason(why))


def specify_again(characteristic: Characteristic, limits: dict[str, Any]) -> Specification:
    """A callout that it has had keeps its limits, even one such as 4-M8 that is refused for a new characteristic."""
    stored = characteristic.specifications.filter(callout=limits.get("callout", "").strip()).exists()
    return specify(**carried_over(characteristic.spec, limits), stored=stored)


def carried_over(old: Specification, limits: dict[str, Any]) -> dict[str, Any]:
    """A revision keeps the unit, the side and the guard band unless it names them."""
    guard = () if limits.keys() & {"guarded", "guard_band"} else ("guarded", "guard_band")
    return {name: getattr(old, name) for name in ("unit", "feature", *guard)} | limits


def specify(
    *,
    callout: str = "",
    lower: Decimal | None = None,
    upper: Decimal | None = None,
    nominal: Decimal | None = None,
    unit: str = "mm",
    feature: str = "",
    guarded: bool = False,
    guard_band: Decimal | None = None,
    stored: bool = False,
) -> Specification:
    """Unsaved limits, from a callout or from plain figures. `stored` is as in `read_callout`."""
    callout, unit = callout.strip(), units.usual_spelling(unit)
    if callout:
        tolerance = _read(callout, unit, stored)
        if (lower, upper) not in ((None, None), (tolerance.min, tolerance.max)):
            raise Refusal("Give a callout or plain limits, not both.", field="callout")
        if feature and tolerance.feature not in (None, feature):
            raise Refusal(f"{callout} is a {tolerance.feature}, not a {feature}.", field="feature")
        lower, upper, nominal = tolerance.min, tolerance.max, tolerance.nominal
        unit, feature = tolerance.unit, tolerance.feature or feature
    if lower is not None and upper is not None and lower > upper:
        raise Refusal("The lower limit is above the upper limit.", field="lower")
    if guard_band is not None and guard_band < 0:
        raise Refusal("A guard band cannot be negative.", field="guard_band")
    if guard_band and lower is not None and upper is not None and 2 * guard_band >= upper - lower:
        raise Refusal("The guard bands would cover the whole tolerance.", field="guard_band")
    limits = {"lower": lower, "upper": upper, "nominal": nominal, "unit": unit, "feature": feature}
    return Specification(callout=callout, guarded=guarded or bool(guard_band), guard_band=guard_band or None, **limits)


def _read(callout: str, unit: str, stored: bool) -> Tolerance:
    """A callout of bare figures, such as max 0.8, is in the unit that stands beside it."""
    try:
        tolerance = read_callout(callout, unit=unit or "mm", stored=stored).one_tolerance()
    except Refusal as refusal:
        refusal.field = "callout"
        raise
    if unit not in ("", "mm", tolerance.unit):
        raise Refusal(f"{callout} is in {tolerance.unit}, not in {unit}.", field="unit")
    return tolerance


def _put_in_force(
    characteristic: Characteristic, spec: Specification, revision: int, *, by: Person, why: str = ""
) -> Characteristic:
    spec.characteristic, spec.revision, spec.created_by = characteristic, revision, by
    audit.create(spec, by=by, why=why, action="Set the limits", under=characteristic)
    characteristic.in_force = spec
    characteristic.save(update_fields=["in_force"])
    return characteristic


def only_part() -> Part | None:
    """A new shop with one part need not be asked which it means."""
    parts = list(Part.objects.all()[:2])
    return parts[0] if len(parts) == 1 else None

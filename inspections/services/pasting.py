"""Takes a whole plan from a spreadsheet: all of it, or nothing."""

from dataclasses import dataclass

from django.db import transaction

from core.errors import Refusal
from core.models import Person
from core.roles import Right
from inspections.calc.pasted_plan import PlanLine, read_plan
from inspections.models import Characteristic, Part
from inspections.services import plans


@dataclass(frozen=True)
class Pasted:
    characteristics: list[Characteristic]
    unused_columns: list[str]


@transaction.atomic
def paste_plan(*, part: Part, text: str, by: Person, why: str = "") -> Pasted:
    """New names are added. A known name whose limits differ is revised, which needs a reason."""
    by.require(Right.MANAGE)
    try:
        lines, unused = read_plan(text)
    except Refusal as refusal:
        raise Refusal(str(refusal), field="text") from refusal
    known = {" ".join(each.name.split()): each for each in part.characteristics.select_related("in_force")}
    taken = []
    for line in lines:
        try:
            if line.name in known:
                taken.append(_update(known[line.name], line, why, by))
            else:
                taken.append(plans.add_characteristic(part=part, name=line.name, by=by, **line.details, **line.limits))
        except Refusal as refusal:
            field = "why" if refusal.field == "why" else "text"
            raise Refusal(f"Row {line.line}, {line.name}: {refusal}", field=field) from refusal
    return Pasted(taken, unused)


def _update(characteristic: Characteristic, line: PlanLine, why: str, by: Person) -> Characteristic:
    plans.change_characteristic(characteristic=characteristic, retired=False, by=by, **line.details)
    old, new = characteristic.spec, plans.specify_again(characteristic, line.limits)
    if all(getattr(new, name) == getattr(old, name) for name in plans.LIMITS):
        return characteristic
    if not why.strip():
        raise Refusal("Its limits change, so give a reason.", field="why")
    return plans.revise_characteristic(characteristic=characteristic, why=why, by=by, **line.limits)

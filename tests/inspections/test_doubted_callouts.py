"""Callouts that are stored though they are no fit, and callouts that look like inches."""

from decimal import Decimal as D
from functools import partial

import pytest

from core.errors import Refusal
from gauges.services import designs, register
from inspections.assembly.services import mates
from inspections.models import Characteristic
from inspections.services import pasting, plans
from tests.inspections import factories


@pytest.fixture
def stored(manager):
    """As format 1 took them."""
    return partial(factories.characteristic, manager, stored=True)


@pytest.mark.parametrize(
    ("callout", "lower", "upper", "mended"), [("4-M8", "3.984", "4.002", "4 M8"), ("10-32", "10", "32", "10 to 32")]
)
def test_it_keeps_its_limits_and_is_flagged_until_it_is_revised(
    stored, manager, api, pages, callout, lower, upper, mended
):
    old, office = stored(callout), pages(manager)
    address = f"/api/v1/characteristics/{old.pk}/"
    assert factories.reading(manager, factories.lot(manager, old.part), old, 1, lower).verdict == "good"
    for page in (old, old.part):
        assert f"{callout} was read as" in office.get(page.get_absolute_url()).text

    assert pasting.paste_plan(part=old.part, text=f"Bore\t{callout}", by=manager).characteristics == [old]
    form = {"callout": callout, "unit": "mm", "guard_band": "0.001", "why": "A guard band"}
    assert office.post(f"{old.get_absolute_url()}revise/", form).status_code == 302
    found = api(manager).get(address).json()
    limits = found["limits"]
    assert (limits["revision"], limits["callout"]) == (2, callout)
    assert (D(limits["lower"]), D(limits["upper"]), found["callout_refused"]) == (D(lower), D(upper), True)
    assert "thread" in found["warnings"][0]

    plans.revise_characteristic(characteristic=old, callout=mended, why="It was meant", by=manager)
    found = api(manager).get(address).json()
    assert (found["callout_refused"], found["warnings"]) == (False, [])
    assert "was read as" not in office.get(old.part.get_absolute_url()).text
    # As retiring an assembly plan does.
    assert plans.revise_characteristic(characteristic=old, callout=callout, why="Back", by=manager).spec.callout_refused


def test_a_new_one_is_refused(stored, manager):
    old = stored("4-M8")
    with pytest.raises(Refusal, match="Row 1, Other: This seems to be a count of threads"):
        pasting.paste_plan(part=old.part, text="Other\t4-M8", by=manager)
    with pytest.raises(Refusal, match="count of radii"):
        plans.revise_characteristic(characteristic=old, callout="4-R5", why="New drawing", by=manager)


def test_its_gauges_and_its_mate_go_on_working(stored, manager, toolroom, pages):
    hole, shaft = stored("4-M8"), factories.characteristic(manager, "4 h7")
    assert mates.drawn_fit(hole, shaft) == "4 M8/h7"
    item = designs.for_tolerance(hole.spec.callout, hole.spec.tolerance)
    assert (item["callout"], item["part_min"], item["part_max"]) == ("4 M8", D("3.984"), D("4.002"))
    plug = register.register_gauge(by=toolroom, **item | {"callout": "4-M8"})
    plug = register.change_gauge(gauge=plug, callout="4-M8", place="Drawer 2", by=toolroom)
    assert designs.designed(plug).go == plug.go
    assert "?callout=4+M8&amp;" in pages(toolroom).get(plug.get_absolute_url()).text


def test_a_callout_that_looks_like_inches_is_stored_with_a_warning(manager, api, pages):
    part, office = plans.add_part(number="P", by=manager), pages(manager)
    form = {"name": "Pin", "method": "measured", "subgroup_size": 1, "unit": "mm", "callout": ".500 ±.002"}
    assert "looks like inches" in office.post(f"/parts/{part.pk}/characteristics/add/", form, follow=True).text
    pasted = office.post(f"/parts/{part.pk}/paste/", {"text": "Slot\t.250 ±.005"}, follow=True)
    assert "Write .250 ±.005 in" in pasted.text

    for unit, warnings in (("mm", 1), ("in", 0)):
        given = {"part": part.pk, "name": unit, "callout": ".500 ±.002", "unit": unit}
        made = api(manager).post("/api/v1/characteristics/", given, format="json").json()
        assert (len(made["warnings"]), made["callout_refused"]) == (warnings, False)
    assert Characteristic.objects.get(name="Pin").spec.upper == D("0.502")

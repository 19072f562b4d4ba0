from datetime import date
from decimal import Decimal as D

import pytest

from core.errors import Conflict
from core.services import audit
from gauges.calc.register_file import RegisterChoices
from gauges.models import Gauge
from gauges.services import calibrations, importing, loans, register
from gauges.signals import calibration_failed
from tests.gauges.factories import certify, limit_gauge

UPDATE = RegisterChoices(update=True)


@pytest.fixture
def gauge(toolroom, clock):
    clock("2026-10-01")
    sizes = {"range_min": D(0), "range_max": D(25), "resolution": D("0.001")}
    made = register.register_gauge(number="A", name="Micrometer", kind="instrument", maker="M", **sizes, by=toolroom)
    certify(toolroom, made, date(2026, 3, 1))
    return made


@pytest.fixture
def update(toolroom):
    """Imports one row, and checks that the gauge then is what the preview showed."""

    def run(number="A", **cells):
        data = f"Number;{';'.join(cells)}\n{number};{';'.join(cells.values())}\n".replace("_", " ").encode()
        plan = importing.import_register(name="r.csv", data=data, choices=UPDATE, by=toolroom)
        for each in plan.differing:
            each.gauge.refresh_from_db()
            assert each.changes == []
        return " ".join(reason for each in plan.differing for reason in each.kept)

    return run


def now(*names):
    return Gauge.objects.values_list(*names).get(number="A")


def test_changes_are_audited_and_blank_cells_change_nothing(gauge, update):
    assert update(name="Outside micrometer", maker="", freq="6", holder="Lathe 1", status="Active") != ""
    assert now("name", "maker", "due_on", "holder") == ("Outside micrometer", "M", date(2026, 9, 1), "")
    change = audit.entries(gauge).get(action="Changed")
    assert (change.why, change.before["interval, months"]) == ("Updated from r.csv", "12")


def test_a_later_calibration_is_added_with_its_due_date(gauge, update, toolroom):
    loans.issue(gauge=gauge, holder="Mill", by=toolroom)
    assert update(last_cal="2026-09-15", due="2027-03-31", freq="6", cert_no="K-2", holder="Lathe 1") == ""
    assert now("calibrated_on", "due_on", "holder") == (date(2026, 9, 15), date(2027, 3, 31), "Lathe 1")
    assert sorted(gauge.calibrations.values_list("certificate_number", "void_reason")) == [("C-1", ""), ("K-2", "")]
    entries = audit.entries(gauge).count()
    update(last_cal="2026-09-15", due="2027-03-31", freq="6", cert_no="K-2", holder="Lathe 1")
    assert audit.entries(gauge).count() == entries


def test_a_later_failure_is_announced_like_any_other(gauge, update):
    heard = []

    def hear(calibration, **_):
        heard.append(calibration.day)

    calibration_failed.connect(hear)
    update(last_cal="2026-09-15", status="Failed")
    calibration_failed.disconnect(hear)
    assert (now("result", "due_on"), heard) == (("failed", None), [date(2026, 9, 15)])


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ({"last_cal": "2025-03-01"}, "later than the file's"),
        ({"last_cal": "2026-03-01", "due": "2027-09-01"}, "no new calibration"),
        ({"last_cal": "2026-03-01", "status": "failed"}, "no later date"),
        ({"last_cal": "2026-12-01"}, "in the future"),
        ({"range": "0-1 in"}, "in mm, and the file's in in"),
        ({"resolution": "0"}, "above 0"),
    ],
)
def test_what_the_register_keeps_is_said(gauge, update, cells, reason):
    assert reason in update(**cells)
    assert now("result", "due_on", "range_max", "resolution") == ("passed", date(2027, 3, 1), 25, D("0.001"))


def test_a_file_undoes_no_failure_voiding_or_retirement(gauge, update, toolroom):
    calibrations.void(calibration=certify(toolroom, gauge, date(2026, 6, 1)), why="Wrong gauge", by=toolroom)
    assert "was voided" in update(last_cal="2026-06-01")
    certify(toolroom, gauge, date(2026, 7, 1), "failed")
    assert "It failed on 2026-07-01" in update(last_cal="2026-08-01", status="OK")
    register.set_status(gauge=gauge, status="retired", why="Bent", by=toolroom)
    assert "It is retired" in update(status="Active")
    assert now("result", "status") == ("failed", "retired")


def test_a_status_takes_the_gauge_back_and_a_guess_changes_no_kind(gauge, update, toolroom):
    loans.issue(gauge=gauge, holder="Mill", by=toolroom)
    update(status="Out for cal", name="Setting micrometer")
    assert now("status", "holder", "kind") == ("away", "", "instrument")


def test_a_limit_gauge_keeps_its_sizes_and_one_without_gets_them(update, toolroom):
    limit_gauge(toolroom, number="A")
    assert update(size="25H7") == ""
    assert "another callout" in update(size="25 H8")
    assert now("callout", "part_max") == ("25 H7", D("25.021"))
    bare = register.register_gauge(number="B", name="Plug", kind="plug", by=toolroom)
    update("B", size="25 H7")
    bare.refresh_from_db()
    assert bare.go_worn == D("24.997")


def test_a_change_since_the_plan_stores_nothing(gauge, toolroom):
    plan = importing.plan_import(data=b"Tag;Name\nA;Mic\nB;Caliper\n", choices=UPDATE)
    certify(toolroom, gauge, result="failed")
    with pytest.raises(Conflict, match="Row 2, A: It was changed just now"):
        importing.store_plan(plan=plan, name="r.csv", by=toolroom)
    assert list(Gauge.objects.values_list("name", flat=True)) == ["Micrometer"]

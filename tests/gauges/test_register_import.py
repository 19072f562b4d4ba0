from datetime import date
from decimal import Decimal as D

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from core.errors import Refusal
from gauges.calc.register_file import read_register
from gauges.models import Gauge
from gauges.services import history, use
from gauges.services.importing import import_register
from tests.gauges.factories import days_ago, instrument, limit_gauge, thread_plug

REGISTER = """Gauge register, toolroom
Gage ID;Description;Type;Range;Resolution;Accuracy (µm);Location;Issued to;Status;Frequency;Last cal;Cert no
007;Micrometer;;0-25 mm;0,001;4;Cabinet;Lathe 1;Active;6 months;31.08.2026;K-1
P-2;Plug gauge Ø25 H7;;;;;;;;1 year;15.01.2025;
T-3;Thread plug M10 6H;Plug;;;;;;scrapped;;;
B-4;Gauge blocks;;;;;;;;730 days;01.03.2026;
"""


def entry(**cells):
    cells = {"number": "A", "kind": "other", **cells}
    file = read_register(f"{';'.join(cells)}\n{';'.join(cells.values())}\n".replace("_", " ").encode())
    return file.faults[0] if file.faults else file.entries[0]


def test_a_register_as_a_shop_keeps_it(toolroom, clock):
    clock("2026-10-01")
    import_register(name="register.csv", data=REGISTER.encode("cp1252"), by=toolroom)
    gauges = {gauge.number: gauge for gauge in Gauge.objects.with_state()}
    assert {number: (each.kind, each.state, each.due_on) for number, each in gauges.items()} == {
        "007": ("instrument", "usable", date(2027, 2, 28)),
        "P-2": ("plug", "overdue", date(2026, 1, 15)),
        "T-3": ("other", "retired", None),
        "B-4": ("master", "usable", date(2028, 3, 1)),
    }
    micrometer = gauges["007"]
    assert (micrometer.range_max, micrometer.resolution, micrometer.permissible_error) == (25, D("0.001"), D("0.004"))
    assert (micrometer.loans.get().holder, micrometer.calibrations.get().certificate_number) == ("Lathe 1", "K-1")
    assert gauges["P-2"].go_worn == D("24.997")
    for gauge in gauges.values():
        stored = (gauge.result, gauge.calibrated_on, gauge.due_on)
        history.summarise(gauge)
        assert stored == (gauge.result, gauge.calibrated_on, gauge.due_on)
        assert gauge.is_usable == (not use.standing(gauge).problem_at(timezone.now()))


def test_every_fault_is_named_and_nothing_is_stored(toolroom):
    tomorrow = days_ago(-1)
    data = f"Number,Kind,Last calibration\nA,plug,2020-01-05\na,plug,\nB,wrench,\nC,plug,soon\nD,plug,{tomorrow}\n"
    with pytest.raises(Refusal) as refusal:
        import_register(name="r.csv", data=data.encode(), by=toolroom)
    for fault in ("Row 3: a is also in row 2", "Row 4, column kind", "Row 5, column last", f"Row 6: {tomorrow}"):
        assert fault in str(refusal.value)
    assert not Gauge.objects.exists()


def test_known_gauges_are_left_alone(toolroom):
    thread_plug(toolroom)
    plan = import_register(name="r.csv", data=b"Number,Name\ntp-1,Caliper\nC-2,Caliper\n", by=toolroom)
    assert plan.known == ["tp-1"]
    assert dict(Gauge.objects.values_list("number", "kind")) == {"TP-1": "other", "C-2": "instrument"}


@pytest.mark.parametrize(
    ("cells", "months"),
    [
        ({"interval": "12"}, 12),
        ({"interval": "Annual"}, 12),
        ({"interval": "2 Jahre"}, 24),
        ({"interval": "26 weeks"}, 6),
        ({"interval_(days)": "90"}, 3),
        ({"interval_(days)": "45"}, 1),
        ({"last_calibration": "2026-01-31", "due": "2026-07-30"}, 6),
    ],
)
def test_intervals(cells, months):
    assert entry(**cells).fields["interval_months"] == months


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"interval": "7 days"}, "a month or more"),
        ({"interval": "500 uses"}, "a month or more"),
        ({"range": "large"}, "not a range"),
        ({"status": "purple"}, "none of"),
        ({"due": "2026-01-01", "last calibration": ""}, "needs the date of the last calibration"),
    ],
)
def test_cells_that_cannot_be_read(cells, fault):
    assert fault in entry(**cells)


def test_dashes_are_blanks_and_odd_spaces_are_spaces():
    read = entry(number="A\xa01", resolution="n/a", interval="-", last_calibration="N/A")
    assert (read.fields["number"], read.fields["resolution"], read.calibrated_on) == ("A 1", None, None)


def test_a_callout_that_gives_no_sizes_is_kept_as_text(toolroom):
    plan = import_register(name="r.csv", data=b"Number;Kind;Size\nP-1;plug;class ZZ\n", by=toolroom)
    assert "Row 2: “class ZZ” gives no gauge sizes" in plan.warnings[0]
    assert Gauge.objects.values_list("callout", "go_min").get() == ("class ZZ", None)


def test_the_pages_ask_which_way_dates_run_then_show_and_import(toolroom, pages):
    client, data = pages(toolroom), b"Number,Name,Last calibration\nC-1,Caliper,03/04/2026\n"
    asked = client.post("/gauges/import/", {"file": SimpleUploadedFile("r.csv", data)})
    assert "date_order" in asked.context["form"].errors
    check = client.post("/gauges/import/", {"file": SimpleUploadedFile("r.csv", data), "date_order": "mdy"}).url
    assert "2026-03-04" in client.get(check).text
    assert not Gauge.objects.exists()
    client.post(check)
    assert Gauge.objects.get().due_on == date(2027, 3, 4)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_exported_register_reads_back(toolroom, pages, kind):
    gauges = [instrument(toolroom, range_min=D(0), range_max=D(25)), limit_gauge(toolroom), thread_plug(toolroom)]
    file = read_register(pages(toolroom).get(f"/gauges/?export={kind}").content)
    assert (file.faults, file.warnings) == ([], [])
    for gauge, read in zip(gauges, file.entries, strict=True):
        assert read.fields == {name: getattr(gauge, name) for name in read.fields}
        assert (read.calibrated_on, read.due_on) == (gauge.calibrated_on, gauge.due_on)


@pytest.mark.parametrize(("text", "uses"), [("2,000", 2000), ("1.500", 1500), ("20 000", 20000), ("500.0", 500)])
def test_a_count_of_uses_may_group_its_thousands(text, uses):
    assert entry(interval_uses=text).fields["interval_uses"] == uses


@pytest.mark.parametrize("text", ["±0.004", "+/- 0,004", "± 4 µm"])
def test_an_error_may_be_written_as_plus_or_minus(text):
    assert entry(accuracy=text).fields["permissible_error"] == D("0.004")


@pytest.mark.parametrize(
    ("name", "kind", "callout"),
    [
        ("Plug gauge for bore 25 H7", "plug", "25 H7"),
        ("Standard plug Ø20M7 GO/NO-GO", "plug", "20M7"),
        ("Snap gauge for pin 20 m6 (spare)", "snap", "20 m6"),
        ("Setting ring 50 H7", "master", ""),
        ("Air plug 25 H6", "instrument", ""),
        ("Plug gauge M10x1.5 6H", "other", ""),
        ("Ring gauge 1/4-20 UNC 2A", "other", ""),
    ],
)
def test_the_name_tells_the_kind(name, kind, callout):
    fields = entry(kind="", name=name).fields
    assert (fields["kind"], fields["callout"]) == (kind, callout)


def test_sizes_without_a_unit_draw_a_warning():
    (warning,) = read_register(b"Number;Name;Range\n1;Caliper;0-6\n2;Caliper;0-6 in\n3;Caliper;\n").warnings
    assert "taken as mm: 1 of the gauges" in warning


def test_a_range_is_converted_to_the_gauges_unit():
    fields = entry(unit="mm", range="1-2 in").fields
    assert (fields["range_min"], fields["range_max"], fields["unit"]) == (D("25.4"), D("50.8"), "mm")


def test_an_interval_that_may_be_in_days_or_years_draws_a_warning():
    rows = ["180;2026-09-01;2027-02-28", "1;2026-03-01;2027-03-01", "90;;", "12;2026-03-01;2027-03-31", "10 years;;"]
    lines = ["Number;Kind;Frequency;Last cal;Due", *(f"{n};other;{row}" for n, row in enumerate(rows))]
    (warning,) = read_register("\n".join(lines).encode()).warnings
    assert "taken as months" in warning
    assert "rows 2, 3, 4." in warning

"""A register's headings, sizes, kinds and implausible values, without a database."""

from decimal import Decimal as D

import pytest

from core.documents.sheets import Sheet, to_xlsx
from gauges.calc.kind_words import guessed_kind
from gauges.calc.register_file import read_register
from tests.gauges.test_register_import import entry


def entries(*lines):
    file = read_register("\n".join(lines).encode())
    assert file.faults == []
    return file.entries


@pytest.mark.parametrize(
    "heading", ["Asset #", "Tag", "ID No.", "Tool No", "Control No", "Control #", "Equipment ID", "Gage №", "Inv. No"]
)
def test_headings_of_the_number_come_before_a_row_counter(heading):
    (read,) = entries(f"No;{heading};Instrument", "1;A-7;Caliper")
    assert (read.fields["number"], read.fields["name"]) == ("A-7", "Caliper")


def test_a_column_headed_gauge_holds_numbers_or_names():
    assert entries("Gauge;Tag;Type", "G-1;red;Caliper")[0].fields["number"] == "G-1"
    assert entries("Gauge;Asset #", "Caliper;A-7")[0].fields["number"] == "A-7"


def test_a_sheet_of_scrapped_gauges_brings_none_into_service():
    file = read_register(to_xlsx([Sheet("Scrapped", ["Tag", "Name"], [["A", "Caliper"]])]))
    assert (file.entries[0].status, "taken as the status" in file.warnings[0]) == ("retired", True)


def test_a_row_counter_as_the_number_draws_a_warning():
    assert "may only count the rows" in read_register(b"#;Plant code;Name\n1;A-7;Caliper\n").warnings[1]


@pytest.mark.parametrize(
    ("headings", "interval"),
    [
        ("Freq;Date Calibrated;Next Due Date", "6"),
        ("Cal. Freq. (mos);Date of Last Cal;Cal Due Date", "6"),
        ("Calibration Cycle;Last Calibrated On;Expiry date", "Semi-annual"),
        ("Frequency (weeks);Kalibriert am;Fällig am", "26"),
        ("Cal interval (yrs);Last Cal.;Recal due", "0.5"),
    ],
)
def test_headings_of_the_calibration(headings, interval):
    (read,) = entries(f"Tag;Name;{headings}", f"A;Caliper;{interval};2026-01-15;2026-07-31")
    assert (read.fields["interval_months"], read.interval_given) == (6, True)
    assert (str(read.calibrated_on), str(read.due_on), read.doubts) == ("2026-01-15", "2026-07-31", ())


@pytest.mark.parametrize("heading", ["Size", "Size/Range"])
@pytest.mark.parametrize(
    ("name", "size", "read"),
    [
        ("Micrometer", "0-25 mm", (0, 25, "mm", "")),
        ("Caliper", '0-6"', (0, 6, "in", "")),
        ("Micrometer", '1" - 2"', (1, 2, "in", "")),
        ("Bore gauge", ".7-1.4 in", (D("0.7"), D("1.4"), "in", "")),
        ("Caliper", '0~150mm / 0-6"', (0, 150, "mm", "")),
        ("Digimatic", "0-25 mm", (0, 25, "mm", "")),
        ("Plug gauge", "25 H7", (None, None, "mm", "25 H7")),
        ("Plug gauge", "24.98-25.02", (None, None, "mm", "24.98-25.02")),
        ("Thread plug", "10-32", (None, None, "mm", "10-32")),
    ],
)
def test_one_column_of_ranges_and_callouts(heading, name, size, read):
    fields = entries(f"Tag;Name;{heading}", f"A;{name};{size}")[0].fields
    assert tuple(fields[each] for each in ("range_min", "range_max", "unit", "callout")) == read


def test_a_callout_among_the_ranges_and_a_size_that_is_no_range():
    assert entry(kind="plug", range="25 H7").fields["callout"] == "25 H7"
    assert "no range such as 0–25 mm in row 2" in read_register(b"Tag;Name;Size\nA;Micrometer;2 in\n").warnings[0]


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("plug", "Bore plug gauge|Plug gauge for valve block|Valve block plug gage|Caliper bore plug gauge|Bore plug"),
        ("plug", "Master cylinder plug gauge|Bore gauge GO/NO-GO 25 H7|Grenzlehrdorn|Plug gauge, standard length"),
        ("snap", "Snap gauge for dial shaft|Height snap gauge|Pin gap gauge|Limit gauge 20 h6"),
        ("ring", "Ring gauge for block pin|Plain ring"),
        ("other", "Thread ring gauge|Plug gauge for M8x1 6H|Pin gauge set|Taper plug gauge|Gewindelehrdorn"),
        ("instrument", "Bore gauge with setting ring|Thread micrometer|Dial snap gauge|Standard caliper|Height gage"),
        ("master", "Setting ring for bore gauge|Micrometer standard|Gage block set|Master ring gauge|Height master"),
        (None, "Fixture for plug|Widget"),
    ],
)
def test_the_noun_tells_the_kind(kind, names):
    assert {name: guessed_kind(name) for name in names.split("|")} == dict.fromkeys(names.split("|"), kind)


def test_only_a_kinds_own_name_is_no_guess():
    guessed = [entry(kind=kind, name="Caliper").kind_guessed for kind in ("Instrument", "Plug gage", "Vernier", "")]
    assert guessed == [False, False, True, True]


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        ({"range": "0-25", "resolution": "50"}, "resolution of 50 mm is too large for a range of 0 … 25 mm"),
        ({"range": "0-25", "accuracy": "4"}, "permissible error of 4 mm"),
        ({"resolution": "10"}, "resolution of 10 mm"),
        ({"interval": "1 year", "last_cal": "2026-03-01", "due": "2062-03-01"}, "36 years after the last"),
        ({"interval": "6", "last_cal": "2026-03-01", "due": "2027-03-01"}, "12 months after the last"),
        ({"last_cal": "2026-03-01", "due": "2036-03-01"}, "10 years after the last"),
        ({"range": "0-1000", "resolution": "1", "interval": "12", "last_cal": "2026-03-01", "due": "2027-03-31"}, ""),
    ],
)
def test_implausible_values(cells, doubt):
    assert [doubt in each for each in entry(**cells).doubts] == [True] * bool(doubt)


def test_a_list_with_due_dates_alone_imports_without_a_calibration_made_up():
    file = read_register(b"Asset #;Name;Next Due Date\nA-7;Caliper;2027-03-01\n")
    (read,) = file.entries
    assert (read.calibrated_on, read.due_on, read.fields["note"]) == (
        None,
        None,
        "Due by the imported list: 2027-03-01",
    )
    assert "count as not calibrated" in file.warnings[0]

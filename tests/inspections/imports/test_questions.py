"""Where a file's readings go, and what the page asks before they do."""

from datetime import UTC, datetime
from decimal import Decimal as D

import pytest

from core.services import audit
from inspections.imports.models import Import
from inspections.imports.services import imports
from inspections.models import Lot, Reading
from inspections.services import readings
from tests.inspections import factories
from tests.inspections.imports.support import commit, draft, imported, stored
from tests.inspections.imports.test_api import URL, upload
from tests.inspections.imports.test_pages import files, submit
from tests.inspections.imports.test_properties import QIF
from tests.support.jobs import work_off

FAR = "Piece,Pin\n1,25.40\n2,1.001\n"


@pytest.fixture
def pin(manager, bore):
    return factories.characteristic(manager, "1.000 ±0.002 in", part=bore.part, name="Pin")


def sheet(title, *values):
    return f"{title}\nPiece,Bore\n" + "".join(f"{piece},{value}\n" for piece, value in enumerate(values, 1))


def log(*days):
    return "Date,Piece,Bore\n" + "".join(f"2026-03-0{day},{piece},50.01\n" for day in days for piece in range(1, 6))


def as_released(record):
    """The first release kept neither titles nor questions."""
    summary = {key: each for key, each in record.summary.items() if key not in ("questions", "titles", "title_lots")}
    Import.objects.filter(pk=record.pk).update(summary=summary)


def test_the_page_asks_what_typing_asks(pages, inspector, lot, pin):
    client, record = pages(inspector), draft(inspector, FAR, lot="L")
    assert record.summary["questions"] == ["Pin, row 2: 25.4 is far from the limits. Is the gauge set to millimetres?"]
    assert (record.status[1], imports.ready_for(inspector)) == ("Has questions", [])
    page = submit(client, record, commit="")
    assert ("Confirm the questions" in page.text, Import.objects.get().state) == (True, "draft")
    submit(client, record, commit="", **{page.context["form"].confirmation.name: "on"})
    work_off()
    assert stored("value", "caveat") == [("25.4", ""), ("1.001", "")]
    assert (Import.objects.get().status[1], audit.entries(record).first().action) == (
        "Imported",
        "Confirmed the questions",
    )


def test_a_tick_does_not_answer_a_question_that_came_up_since(pages, inspector, lot, pin):
    client, record = pages(inspector), draft(inspector, "Piece,Pin,Bore\n1,25.40,5.0\n", lot="L", names={"Bore": ""})
    tick = client.get(record.get_absolute_url()).context["form"].confirmation.name
    imports.adjust(record=record, names={}, by=inspector)
    submit(client, record, commit="", **{tick: "on"})
    assert Import.objects.get().state == "draft"


@pytest.mark.parametrize("confirmed", [False, True])
def test_the_api_imports_as_before_and_flags_what_nobody_confirmed(api, inspector, lot, pin, confirmed):
    client = api(inspector)
    url = f"{URL}{upload(client, FAR, lot='L').json()['id']}/"
    assert client.post(f"{url}commit/", {"confirmed": True} if confirmed else {}).status_code == 202
    work_off()
    summary = client.get(url).json()["summary"]
    assert (summary["readings"], summary["unconfirmed"], summary["warnings"]) == (
        2,
        not confirmed,
        summary["questions"],
    )
    assert [bool(each.flags) for each in Reading.objects.order_by("pk")] == [not confirmed, False]
    mended = readings.correct_reading(reading=Reading.objects.get(piece="1"), value=D(1), why="Was in mm", by=inspector)
    assert mended.flags == ""


def test_a_files_status_is_held_against_the_plan(inspector, lot):
    text = "Piece,Bore,Result\n1,50.01,OK\n2,50.03,OK\n3,50.01,NOK\n4,50.03,NOK\n"
    first, second = draft(inspector, text, lot="L").summary["questions"]
    assert ("is good in row 3," in first, "is not good in row 4," in second) == (True, True)


def test_a_files_pass_by_its_bonus_does_not_overrule_a_tighter_plan(manager, lot, bore):
    for name, callout in (("Same", "0.2 max"), ("Tighter", "0.1 max")):
        factories.characteristic(manager, callout, part=bore.part, name=name)
    imported(manager, "Feature,Nominal,+Tol,Meas,Bonus\nSame,0,0.2,0.25,0.1\nTighter,0,0.2,0.25,0.1\n", lot="L")
    assert stored("verdict") == [("good",), ("nonconforming",)]


def test_a_doubt_about_limits_is_asked_only_where_they_make_the_plan(manager, lot):
    text = "Characteristic,Nominal,+Tol,-Tol,1\nBore,50,0.035,0.022,50.024\n"
    assert [len(draft(manager, text, part=part).summary["questions"]) for part in ("P", "NEW")] == [0, 1]


def test_the_page_takes_lot_part_date_and_machine_from_the_titles_and_asks(pages, inspector, bore):
    client, text = pages(inspector), sheet("Part: P\nLot W-51\nDate: 2026-03-02\nMachine: Lathe 2", "50.01")
    page = client.post("/imports/upload/", {"files": files(a_csv=text)}, follow=True)
    assert "names part P, lot W-51, date 2026-03-02, machine Lathe 2. Do its readings belong there?" in page.text
    submit(client, Import.objects.get(), commit="", **{page.context["form"].confirmation.name: "on"})
    work_off()
    assert list(Lot.objects.values_list("number", "machine")) == [("W-51", "Lathe 2")]
    assert Reading.objects.get().taken_at == datetime(2026, 3, 2, tzinfo=UTC)


@pytest.mark.parametrize("first_is_old", [False, True])
def test_files_of_two_titled_lots_keep_the_default_lot_and_lose_nothing(inspector, bore, first_is_old):
    first, second = sheet("Lot W-51", "50.01", "50.02"), sheet("Lot W-52", "50.01", "50.02")
    record = imported(inspector, first, part="P")
    if first_is_old:
        as_released(record)
    record = imported(inspector, second, part="P")
    assert "The file names lot W-52, but all its readings go to lot Imported." in record.summary["warnings"][0]
    assert stored("lot__number", "piece", "repeat") == [
        ("Imported", each, "0") for each in ("1", "2", "W-52/1", "W-52/2")
    ]
    assert [imported(inspector, text + "3,50.0\n", part="P").readings for text in (first, second)] == [1, 1]


def test_equal_values_are_no_duplicates_where_most_pieces_differ(inspector, lot):
    imported(inspector, sheet("", "50.01", "50.02", "50.01", "50.00", "50.01"), lot="L")
    other = sheet("", "50.01", "50.01", "50.02", "50.02", "50.01")
    record = imported(inspector, other, lot="L")
    assert (record.readings, "5 readings would repeat" in record.summary["questions"][0]) == (5, True)
    assert imported(inspector, other, lot="L").readings == 0


@pytest.mark.parametrize("headings", ["Piece,Bore", "Bore"])
def test_a_longer_export_with_a_later_date_in_its_title_adds_only_what_is_new(inspector, lot, headings):
    rows = [f"{piece},50.0{piece}"[-len(headings) - 1 :] for piece in range(3)]
    counts = [
        imported(inspector, "\n".join([f"Date: 2026-03-0{n} 08:00", headings, *rows[:n]]), lot="L").readings
        for n in (2, 3)
    ]
    assert counts == [2, 1]


@pytest.mark.parametrize(
    "files_in_turn", [[(2, 3, 4, 5)], [(2,), (2, 3, 4, 5)], [(2, 3), (3, 4), (5,), (2,), (2, 3, 4, 5)]]
)
def test_a_daily_log_reaches_the_charts_whole_however_it_is_exported(inspector, lot, files_in_turn):
    for days in files_in_turn:
        imported(inspector, log(*days), lot="L")
    assert (Reading.objects.count(), Reading.objects.first_pass().values("piece").distinct().count()) == (20, 20)


def test_one_sheet_a_day_is_asked_about_and_the_answer_is_remembered(inspector, lot):
    imported(inspector, log(2), lot="L")
    record = draft(inspector, log(3), lot="L")
    assert "5 readings would repeat" in record.summary["questions"][0]
    commit(inspector, imports.adjust(record=record, roles={"Piece": "piece_in_group"}, by=inspector))
    assert imported(inspector, log(4), lot="L").summary["questions"] == []
    assert Reading.objects.first_pass().count() == 15


def test_a_file_that_the_first_release_read_otherwise_is_not_doubled_in_silence(inspector, lot):
    text = log(2, 3).replace("Piece", "Sample")
    as_released(record := imported(inspector, text, lot="L", roles={"Sample": "subgroup"}))
    assert (
        f"(import {record.pk}). Withdraw that"
        in draft(inspector, text, lot="L", roles={"x": "ignore"}).summary["questions"][-1]
    )


@pytest.mark.parametrize(
    "titles", [("Date: 2026-03-01", "Date: 2026-03-02"), ("Machine: M1", "Machine: M2"), ("", "Lot W-52")]
)
def test_another_days_or_machines_sheet_loses_no_reading_that_happens_to_agree(inspector, lot, titles):
    imported(inspector, sheet(titles[0], "50.01", "50.02"), lot="L")
    assert imported(inspector, sheet(titles[1], "50.01", "50.00"), lot="L").readings == 2


@pytest.mark.parametrize("text", ["Piece,Bore\n,diameter\n1,50.01\n", "Piece,Feature,Axis,Value\n1,Bore,D,50.01\n"])
def test_a_name_that_was_put_together_finds_the_plans_shorter_one(inspector, lot, text):
    assert imported(inspector, text, lot="L").summary["questions"][0].endswith("so its readings go to Bore.")
    assert stored("characteristic__name") == [("Bore",)]


def test_a_qif_file_whose_times_the_first_release_took_as_the_shops_is_known_again(manager):
    def results(start):
        trace = f"<InspectionTraceability><InspectionStart>{start}</InspectionStart></InspectionTraceability>"
        return QIF.replace("<Results>", f"<Results>{trace}")

    # As that release stored 08:00 in a shop one hour east of Greenwich.
    as_released(imported(manager, results("2026-03-02T08:00:00+01:00"), part="Q", add_to_plan=True))
    summary = draft(manager, results("2026-03-02T08:00:00"), part="Q").summary
    assert (summary["readings"], summary["duplicates"]) == (0, 1)

from decimal import Decimal as D

import pytest

from core.errors import Conflict, NotAllowed, Refusal
from core.services import audit
from inspections.imports.services import imports
from inspections.models import Reading
from inspections.services import decisions, dispositions, readings, sheet
from inspections.signals import readings_questioned
from tests.gauges import factories as gauges
from tests.inspections import factories
from tests.inspections.imports.support import imported, stored, withdraw
from tests.support.jobs import work_off

FILE = "Piece,Value\n1,50.1\n2,50.01\n"


def test_a_withdrawn_import_counts_nowhere_but_stays_on_record(inspector, toolroom, lot, bore):
    gauge, questioned = gauges.instrument(toolroom), []
    factories.reading(inspector, lot, bore, "9", "50.02")
    record = imported(inspector, FILE, lot="L", gauge="MIC-1")
    readings.correct_reading(reading=Reading.objects.get(piece="2"), value=D("49.9"), why="Typo", by=inspector)
    readings_questioned.connect(listener := lambda readings, why, **_: questioned.append((readings.count(), why)))
    withdraw(inspector, record)
    readings_questioned.disconnect(listener)
    for each in (gauge, record):
        each.refresh_from_db()
    assert (stored(), Reading.objects.count()) == ([("9", "50.02")], 4)
    assert (lot.tallies.get().pieces, lot.nonconformances.count(), gauge.uses) == (1, 0, 0)
    assert (record.state, record.withdrawn_why, questioned) == ("withdrawn", "Wrong lot", [(3, "Withdrawn: Wrong lot")])
    assert imported(inspector, FILE, lot="L").readings == 2


def test_the_right_file_reaches_the_charts_once_the_wrong_one_is_withdrawn(inspector, lot):
    wrong = imported(inspector, FILE, lot="L")
    imported(inspector, "Piece,Value\n1,50.02\n1,50.021\n", lot="L")
    withdraw(inspector, wrong)
    assert list(Reading.objects.first_pass().values_list("value", flat=True)) == [D("50.02")]


def test_withdrawing_needs_a_reason_and_the_right_and_happens_once(inspector, toolroom, lot):
    record = imported(inspector, FILE, lot="L")
    with pytest.raises(Refusal, match="reason"):
        imports.withdraw(record=record, why=" ", by=inspector)
    with pytest.raises(NotAllowed):
        withdraw(toolroom, record)
    withdraw(inspector, record)
    with pytest.raises(Conflict):
        withdraw(inspector, record)


@pytest.mark.parametrize(("typed", "status"), [(False, "on_hold"), (True, "accepted")])
def test_an_accepted_lot_goes_on_hold_if_it_needed_the_withdrawn_readings(manager, bore, typed, status):
    lot = factories.lot(manager, bore.part, number="L", quantity=1)
    if typed:
        factories.reading(manager, lot, bore, "1", "50.02")
    record = imported(manager, "Piece,Value\n1,50.01\n", lot="L")
    decisions.accept_lot(lot=lot, by=manager)
    withdraw(manager, record)
    lot.refresh_from_db()
    assert lot.status == status


@pytest.mark.parametrize("typed", [False, True])
@pytest.mark.parametrize("action", ["scrap", "rework"])
def test_a_disposition_lapses_with_the_withdrawn_fault_that_it_was_for(inspector, lot, bore, action, typed):
    wrong = imported(inspector, FILE, lot="L")
    dispositions.dispose(lot=lot, piece="1", action=action, cause="Tool wear", by=inspector)
    withdraw(inspector, wrong)
    assert sheet.rows(lot, ["1"])[0].stage == 0
    if typed:
        factories.reading(inspector, lot, bore, "1", "49.99")
    else:
        imported(inspector, "Piece,Value\n1,49.99\n", lot="L")
    assert list(Reading.objects.first_pass().values_list("value", flat=True)) == [D("49.99")]
    assert list(lot.nonconformances.values_list("outcome", "decided")) == [("rework", False)]


@pytest.mark.parametrize(
    ("first", "more"),
    [
        (FILE, "3,50.02\n"),
        ("50.1\n50.01\n", "50.02\n"),
        ("Piece,Time,Value\n1,2026-03-14 08:00,50.1\n2,,50.01\n", "3,,50.02\n"),
    ],
)
def test_readings_that_a_longer_export_holds_too_stay_when_the_first_is_withdrawn(
    inspector, toolroom, lot, first, more
):
    gauge = gauges.instrument(toolroom)
    short, longer = (imported(inspector, text, lot="L", gauge="MIC-1") for text in (first, first + more))
    readings.correct_reading(reading=Reading.objects.get(piece="2"), value=D("50.011"), why="Typo", by=inspector)
    dispositions.dispose(lot=lot, piece="1", action="scrap", cause="Tool wear", by=inspector)
    withdraw(inspector, short)
    for each in (gauge, short, longer):
        each.refresh_from_db()
    assert sorted(stored(batch=longer.batch)) == [("1", "50.1"), ("2", "50.011"), ("3", "50.02")]
    assert list(lot.nonconformances.values_list("piece", "outcome", "decided")) == [("1", "scrap", True)]
    assert (gauge.uses, short.readings, longer.readings, longer.lots.get().readings) == (3, 0, 3, 3)
    assert audit.entries(longer).first().action == "Took over 2 readings of lot L from file.csv"
    withdraw(inspector, longer)
    assert (stored(), lot.nonconformances.count()) == ([], 0)


def test_only_what_both_files_hold_stays(pages, inspector, lot):
    heading = "Piece,Time,Value\n1,2026-03-14 08:00,50.01\n"
    first = imported(inspector, heading + "2,2026-03-14 08:01,50.1\n9,,50.02\n", lot="L")
    imported(inspector, heading + "2,2026-03-14 08:01,50.01\n", lot="L")
    withdraw(inspector, first)
    assert (stored(), lot.tallies.get().pieces) == ([("1", "50.01")], 1)
    assert "1 of its readings went to a later import" in pages(inspector).get(first.get_absolute_url()).text


def test_the_same_file_again_keeps_nothing(inspector, lot):
    first, _ = (imported(inspector, FILE, lot="L") for _ in range(2))
    withdraw(inspector, first)
    assert stored() == []


def test_the_page_names_the_later_file_and_can_withdraw_the_shared_readings_too(pages, inspector, lot):
    first, later = imported(inspector, FILE, lot="L"), imported(inspector, FILE + "3,50.02\n", "week.csv", lot="L")
    client, url = pages(inspector), f"/imports/{first.pk}/withdraw/"
    assert "a later file holds too (week.csv)" in client.get(url).text
    client.post(url, {"why": "Wrong gauge", "keep_shared": "withdraw"})
    work_off()
    assert stored() == [("3", "50.02")]
    assert audit.entries(later).first().action == "Lost the readings that it shared with file.csv"

"""A table is read rightly, or the reader says what it doubts. In these inputs “ / ” is a new line."""

import json
from decimal import Decimal as D
from pathlib import Path

import pytest

from config.cli import main
from core.errors import Refusal
from inspections.imports.calc.options import ReadOptions
from inspections.imports.calc.proof import by_own_limits
from inspections.imports.calc.result import Doubt
from tests.core.tables import test_table
from tests.inspections.imports.support import read
from tests.inspections.imports.test_reading_machine_files import aqdef
from tests.inspections.imports.test_sample_files import verdict


def table(text, **options):
    return read(text.replace(" / ", "\n"), options=ReadOptions(**options))


def plan(result):
    return {
        each.name: " ".join(f"{float(end):g}" for end in (each.min, each.max) if end is not None)
        for each in result.characteristics
    }


def doubts(result):
    readings = [each for each in result.readings if not each.is_gap]
    return [each for each in [*result.warnings, *by_own_limits(readings)] if isinstance(each, Doubt)]


TWO = " / 1,50.01,20.01 / 2,50.02,19.99"


@pytest.mark.parametrize(
    ("text", "expected", "pieces"),
    [
        ("Piece,Bore,Shaft / ,diameter,diameter" + TWO, {"Bore diameter": "", "Shaft diameter": ""}, "1 2"),
        ("Piece,Bore,Shaft / No.,diameter,length" + TWO, {"Bore diameter": "", "Shaft length": ""}, "1 2"),
        (",Bore,Shaft / Piece,size,length" + TWO, {"Bore size": "", "Shaft length": ""}, "1 2"),
        ("Piece,A,,B, / ,X,Y,X,Y / 1,5.1,5.2,8.1,8.2", dict.fromkeys(["A X", "A Y", "B X", "B Y"], ""), "1"),
        ("Piece,Bore,Shaft / ,50 H7,20 ±0.1" + TWO, {"Bore": "50 50.025", "Shaft": "19.9 20.1"}, "1 2"),
        ("Piece,Bore,Shaft / Spec,Ø50 +0.1/0,19.9-20.1" + TWO, {"Bore": "50 50.1", "Shaft": "19.9 20.1"}, "1 2"),
        (
            "Piece,Bore,Shaft" + TWO + " / LSL,50,19.9 / USL,50.1,20.1 / Cpk,1.2,1.3",
            {"Bore": "50 50.1", "Shaft": "19.9 20.1"},
            "1 2",
        ),
        (
            "Characteristic,Nominal,Tolerance,,Results, / ,,Upper,Lower,1,2 / Bore,50,0.1,-0.2,50.01,50.02",
            {"Bore": "49.8 50.1"},
            "1 2",
        ),
        ("Characteristic,Limits,,Actual / ,Min,Max, / Bore,50,50.1,50.01", {"Bore": "50 50.1"}, ""),
        ("Characteristic,Min,Max,1,2 / Bore,9.9,10.1,10.02,9.98", {"Bore": "9.9 10.1"}, "1 2"),
        (
            "Characteristic,1,2,Min,Max,Cpk,LSL,USL / Bore,10.02,9.98,9.98,10.02,0.4,9.9,10.1",
            {"Bore": "9.9 10.1"},
            "1 2",
        ),
        (
            "Feature,LSL,USL,Actual / A,n/a,0.1,0.02 / B,-,0.2,0.02 / C,5,6,5.5",
            {"A": "0.1", "B": "0.2", "C": "5 6"},
            "",
        ),
        (
            "Feature,Nominal,Tolerance,Actual / Pin,10,-0.1,9.95 / Slot,10,+0.1,10.05",
            {"Pin": "9.9 10", "Slot": "10 10.1"},
            "",
        ),
        (
            "5. Char No.,8. Requirement,9. Results / 1,10 ±0.1,10.05 / 2,10 ±0.1,10.0",
            dict.fromkeys("12", "9.9 10.1"),
            "",
        ),
        ("Item,Characteristic,Value / 1,Bore,50.01 / 2,Bore,50.02", {"Bore": ""}, "1 2"),
        (
            "Balloon,1,2 / USL,5.1,8.1 / LSL,4.9,7.9 / A1,5.0,8.0 / A2,5.01,8.02",
            {"1": "4.9 5.1", "2": "7.9 8.1"},
            "A1 A2",
        ),
        ("Piece,Bore,,Length / ,min,max, / 1,5.01,5.02,20.1", {"Bore min": "", "Bore max": "", "Length": ""}, "1"),
        ("Feature,Nominal,Tolerance,,Measurements, / ,,+,-,1,2 / A,5,0.1,0.1,5.0,5.01", {"A": "4.9 5.1"}, "1 2"),
        ("Piece,Bore,Excess / 1,50.01,0.2 / 2,50.02,0.4", {"Bore": "", "Excess": ""}, "1 2"),
        ("Piece,Bore / Lot W-51, / 1,50.01 / 2,50.02 / Std. deviation,0.007", {"Bore": ""}, "1 2"),
        ("Lot:,,Operator:,JB / Part:,,Date:, / Piece,Bore / 1,50.01", {"Bore": ""}, "1"),
        ("Piece,Zone,Spec / 1,20.1,3.2 / 2,20.2,3.1", {"Zone": "", "Spec": ""}, "1 2"),
        ("Item,Actual / Bore,25.02 / Length,80.03", {"Bore": "", "Length": ""}, ""),
        ("Item,SN-A,SN-B / Bore,25.02,25.01 / Length,80.03,80.01", {"Bore": "", "Length": ""}, "SN-A SN-B"),
        ("Item,Bore,Length / A1,25.02,80.01 / A2,25.03,80.01", {"Bore": "", "Length": ""}, "A1 A2"),
        (
            "Item,Nominal,Tol (+),Tol (-),Actual / 1,25,0.1,0.1,25.02 / 2,80,0.2,0.1,80.03",
            {"1": "24.9 25.1", "2": "79.9 80.2"},
            "",
        ),
        (
            "Item,Description,Nominal,Tol,Actual / 1,Bore,25,±0.1,25.02 / 2,Hole,20,H7,20.01",
            {"Bore": "24.9 25.1", "Hole": "20 20.021"},
            "",
        ),
        ("Feature,1001,1004 / Bore,25.02,25.01 / Length,80.03,80.01", {"Bore": "", "Length": ""}, "1001 1004"),
        ("Characteristic,LSL,USL,17 / Bore,24.9,25.1,25.02", {"Bore": "24.9 25.1"}, "17"),
        ("Feature,X,Y / CIR1,10.01,20.02", {"CIR1 X": "", "CIR1 Y": ""}, ""),
        ("Dimension,Axis,Meas / LOC1,X,10.01 / ,Y,20.02", {"LOC1 X": "", "LOC1 Y": ""}, ""),
        ("Piece,Feature,Characteristic,Value / 1,C1,Dia,5.0 / 1,C2,Dia,8.0", {"C1 Dia": "", "C2 Dia": ""}, "1"),
        ("Characteristic,Nominal,Lower tol,Upper tol,Actual / Bore,10,9.9,10.1,10.05", {"Bore": "9.9 10.1"}, ""),
        (
            "Characteristic,Requirement,Result / Bore,50 H7,50.01 / Thread,M8-6H,OK",
            {"Bore": "50 50.025", "Thread": ""},
            "",
        ),
        ("Piece,D1,D2,D3 / 1,5.01,5.02,5.01 / 2,5.02,5.0,5.01", {"D1": "", "D2": "", "D3": ""}, "1 2"),
        ("Nr,D1,D2,D3 / 1,5.01,8.02,12.01 / 2,5.02,8.0,12.01", {"D1": "", "D2": "", "D3": ""}, "1 2"),
        ("Sample,x1,x2,x3,R,s / 1,1.1,1.2,1.3,0.2,0.1 / 2,1.2,1.4,1.3,0.2,0.1", {"value": ""}, ""),
    ],
)
def test_layouts_that_leave_no_doubt(text, expected, pieces):
    result = table(text)
    assert (plan(result), doubts(result)) == (expected, [])
    assert " ".join(dict.fromkeys(each.piece for each in result.readings if each.piece)) == pieces


@pytest.mark.parametrize("marks", ["✓ X", "✔ ✗", "OK x", "☑️ ❌"])
def test_ticks_and_crosses_are_a_check(marks):
    good, failed = marks.split()
    result = table(f"Piece,Bore,Thread / 1,50.01,{good} / 2,50.02,{failed}")
    assert [each.verdict for each in result.readings] == [None, "good", None, "nonconforming"]


SIGNS = "Characteristic,Nominal,+Tol,-Tol,Meas,OutTol / "


@pytest.mark.parametrize(
    ("rows", "sign", "limits", "asks"),
    [
        ("A,30,+0.035,+0.022,30.03,", "", "30.022 30.035", False),
        ("A,30,0.035,0.022,30.03, / B,9,0.1,-0.1,9,", "", "30.022 30.035", True),
        ("A,30,0.035,0.022,30.03, / B,9,0.1,0.1,9,", "", "29.978 30.035", False),
        ("A,30,0.035,0.022,30.01,0.012", "", "30.022 30.035", False),
        ("A,30,0.035,-0.022,30.019,0.003", "", "30.022 30.035", False),
        ("A,30,-0.006,0.017,29.99,", "", "29.983 29.994", False),
        ("A,30,0.035,-0.022,30.03,", "", "29.978 30.035", False),
        ("A,30,0.035,-0.022,30.03, / B,9,0.1,0.1,9,", "", "30.022 30.035", True),
        ("A,30,0.035,0.022,30.03,", "", "29.978 30.035", True),
        ("A,30,0.035,0.022,30.03,", "signed", "30.022 30.035", False),
    ],
)
def test_the_sign_of_a_lower_tolerance_is_proven_or_asked_about(rows, sign, limits, asks):
    result = table(SIGNS + rows, lower_sign=sign)
    assert (plan(result)["A"], ["lower tolerance of A" in each for each in doubts(result)]) == (limits, [True] * asks)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (
            "Feature,Nominal,Actual,Dev / A,10,9.85,-0.15 / B,20,20.0,0.5",
            "own deviation is not the reading less the nominal in row 3",
        ),
        (
            SIGNS + "A,10,0.1,-0.1,10.15,0",
            "out-of-tolerance figure does not follow from the limits as they were read in row 2",
        ),
        ("Feature,LSL,USL,Actual,Status / A,9.9,10.1,10.15,PASS", "status is good in row 2"),
        ("Feature,LSL,USL,Actual,Status / A,9.9,10.1,10.05,FAIL", "status is not good in row 2"),
        ("Piece,Value,Status / 1,10.05,Hold", "status in row 2 (“Hold”)"),
        ("Piece,Value,Status / 1,10.05,OK / 2,,NOK", "row 3 (“NOK” without a reading)"),
        (
            "Piece,Characteristic,Value,LSL,USL / 1,Dia,5.0,4.9,5.1 / 2,Dia,5.0,4.8,5.1",
            "limits change within the file for Dia",
        ),
        ("Feature,LSL,USL,Actual / A,9.9,10.1,0.02", "A, row 2: 0.02 is far from the limits"),
        ("Characteristic,1,2,3,Min,Max / Bore,10.02,10.15,9.98,9.98,10.15", "not taken as limits"),
        ("Feature,Nominal,+Tol,-Tol,Actual / A,10,0.1,(0.1),10.02", "tolerance for A cannot be read"),
        ("Feature,Nominal,Tol,Tol,Actual / A,10,0.1,0.3,10.02", "headed like a limit: column “Tol (column 4)”"),
        ("Feature,1,2 / A,10.02,10.03 / Total,10.02,10.03", "may only sum up the others: “Total”"),
        ("Piece,Bore,Cracked / 1,50.01, / 2,50.02,✓", "looks like results: column “Cracked”"),
        ("Piece,Bore,OK,NOK / 1,50.01,✓, / 2,50.02,,✓", "looks like results: column “OK”, “NOK”"),
        ("Piece,Bore,Remarks / 1,50.01,OK / 2,50.02,NOK", "looks like results: column “Remarks”"),
        ("Piece,Bore,Result / 1,50.01,PASS / 2,50.02,FAIL", "status is not good in row 3"),
        ("Piece,Bore / ,50.00 / 1,50.01 / 2,50.02 / Yield,98.5", "not labelled like the others: row 2, 5"),
        ("Feature,Nominal,+Tol,-Tol,Meas,Min,Max / A,5,0.1,0.1,5.05,5.01,5.2", "Min or Max beside it is out"),
        ("Sample,X1,X2 / 1,10.01,85.02 / 2,10.02,85.01", "their sizes are far apart"),
        ("No.,Value,No.,Value / 1,5.01,3,5.02 / 2,5.02,4,5.0", "If the list is folded"),
        ("Piece,Bore / Min,10.00 / Max,10.02 / 1,10.00 / 2,10.02", "but were taken as limits"),
        ("Max,50.02,20.01 / Min,50.01,19.99 / Piece,Bore,Shaft" + TWO, "so they were not taken as limits"),
        ("Feature,Tol,Actual / A,0.1,10.02", "no nominal for A"),
        ("1,50.01,20.1 / 2,50.02,20.2", "Column 2, Column 3 has no heading"),
        ("Piece,Bore nominal,Bore actual / 1,50,50.01 / 2,50,50.02", "another's limit or deviation: “Bore nominal”"),
        ("Piece,Bore,Thread / 1,50.01,X / 2,50.02,X", "looks like results: column “Thread”"),
        ("Piece,Bore,Burr / 1,50.01,yes / 2,50.02,no", "looks like results: column “Burr”"),
        ("Piece,Value,Length / 1,50.01,20.1", "looks like results: column “Length”"),
        ("Piece,Bore,Thread" + " / 1,50.01," * 450 + " / 2,50.01,NOK", "looks like results: column “Thread”"),
        ("Piece;Bore / 1;50,01;50,02 / 2;50,02 / 3;50,02", "row 2 (beyond the last heading)"),
        ("Sample,dm1,dm2,dm3 / 1,5.01,5.03,5.01 / 2,5.03,5.0,5.02", "“dm1” to “dm3” were read as one characteristic"),
        ("Date: 03/04/2026 / Piece,Value / 1,50.01", "date above the headings was not taken"),
    ],
    ids=lambda text: text[:40],
)
def test_what_cannot_be_proven_is_doubted(text, doubt):
    assert [doubt in each for each in doubts(table(text))] == [True]


def test_a_pieces_status_is_explained_by_any_of_its_readings():
    text = "Piece,Feature,Value,LSL,USL,Result / 1,A,5.2,4.9,5.1,NOK / 1,B,8.0,7.9,8.1,NOK"
    assert doubts(table(text)) == doubts(table("Feature,LSL,USL,1,2,Result / A,4.9,5.1,5.0,5.2,NOK")) == []


def test_a_column_that_someone_left_out_is_not_asked_about():
    assert table("Piece,Value,Length / 1,50.01,20.1", roles={"Length": "ignore"}).warnings == []


def test_a_bonus_passes_a_position_and_an_excess_fails_a_profile():
    result = table(
        "Dimension,Axis,NOMINAL,MEAS,+TOL,-TOL,BONUS,OUTTOL / L1,DF,10,10.12,0.1,0.1,0.2,0.02 / "
        "L1,TP,MMC,0.25,0.2,,0.1,0 / L2,TP,MMC,0.35,0.2,,0.1,0.05 / P,M,0,0.004,0.005,0.005,,0.001"
    )
    assert [verdict(each) for each in result.readings] == ["nonconforming", "good", "nonconforming", "nonconforming"]
    assert ["row 5 out of tolerance" in each for each in doubts(result)] == [True]


def test_headings_that_come_again_in_another_order_are_followed():
    result = table("Piece,Bore,Length / 1,50.01,20.0 / Piece,Length,Bore / 2,20.1,50.02")
    assert [each.value for each in result.readings if each.characteristic.name == "Bore"] == [D("50.01"), D("50.02")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Piece,Bore,Length / 1,50.01,20.0 / Piece,Depth,Width / 2,20.1,50.02", "Row 3 begins another table"),
        ("Part,Bore / 1,50.01 / Part,Depth / 2,20.1", "Row 3 begins another table"),
        ("Name   Value / Hole 1   50.01 / Hole 2   50.02", "Row 2: Its cells do not match the headings"),
        ("Report, day shift / CA =    95,554 / CA =    94,751", "fixed columns"),
        (
            "Circle 1 /   X   10,001   10,000 / Circle 2 /   X   20,001   20,000 / Circle 3 /   D   6,001   6,000",
            "fixed",
        ),
    ],
)
def test_what_would_be_cut_up_wrongly_is_refused(text, cause):
    with pytest.raises(Refusal, match=cause):
        table(text)


@pytest.mark.parametrize(
    "titles",
    [
        "Lot W-51 / Part HSG-50 / Date 2026-03-02 / Machine: Lathe 2",
        "Lot,W-51 / Part no.,HSG-50 / Date,02.03.2026 / Machine,Lathe 2 / ",
        "Inspection report - Part HSG-50 Lot W-51 / Date: 2 March 2026; Machine: Lathe 2",
        "Part:,HSG-50,Batch:,W-51 / Datum:,02.03.2026,Maschine:,Lathe 2",
        "Part,Lot,Date,Machine / HSG-50,W-51,2026-03-02,Lathe 2 / ",
    ],
)
def test_lot_part_date_and_machine_are_read_from_above_the_headings(titles):
    text = f"{titles} / Piece,Bore,Shaft{TWO}"
    assert {
        (each.lot, each.characteristic.part, str(each.time.date()), each.lot_details.machine)
        for each in table(text).readings
    } == {("W-51", "HSG-50", "2026-03-02", "Lathe 2")}
    assert {(each.lot, each.time) for each in table(text, titles="ignore").readings} == {(None, None)}


def test_other_dates_and_a_sheets_unit_are_not_the_readings():
    result = table("Cal due date: 2026-05-01 / Lot 2 of 3 / Units: mm / Piece,Bore,Angle / 1,50.01,45.1")
    assert {(each.time, each.lot, each.characteristic.unit) for each in result.readings} == {(None, None, None)}


def test_a_title_holds_until_the_next_and_a_lot_size_is_no_lot():
    result = table("Lot size 200 / Lot W-51 / Piece,Bore / 1,50.01 /  / Lot W-52 / Piece,Bore / 1,50.03")
    assert [each.lot for each in result.readings] == ["W-51", "W-52"]


@pytest.mark.parametrize("heading", ["Piece", "Sample", "No."])
@pytest.mark.parametrize("date_once", [False, True])
def test_a_daily_log_is_twenty_pieces_in_four_subgroups(heading, date_once):
    days = [(f"2026-03-0{day}", piece) for day in range(2, 6) for piece in range(1, 6)]
    rows = "".join(f" / {'' if date_once and piece > 1 else day},{piece},50.01" for day, piece in days)
    result = table(f"Date,{heading},Bore{rows}")
    assert [(each.piece, each.subgroup) for each in result.readings] == [(f"{day}/{piece}", day) for day, piece in days]
    assert ["start anew" in each for each in doubts(result)] == [True]
    assert len({each.piece for each in table(f"Date,{heading},Bore{rows}", roles={heading: "piece"}).readings}) == 5


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("Subgroup,Piece,Bore / 1,1,5.1 / 1,2,5.2 / 2,1,5.1 / 2,2,5.0", 4),
        (
            "Time,Piece,Bore / 2.3.26 08:00,1,5.1 / 2.3.26 08:01,2,5.2 / 2.3.26 09:00,1,5.1 / 2.3.26 09:01,2,5.0",
            4,
        ),
        ("Date,Serial,Bore / 2026-03-02,1,5.1 / 2026-03-02,2,5.2 / 2026-03-03,1,5.1 / 2026-03-03,2,5.0", 2),
        ("Date,Piece,Bore / 2026-03-02,1,5.1 / 2026-03-02,2,5.2 / 2026-03-02,3,5.1 / 2026-03-03,2,5.0", 3),
        ("Date,Lot,Piece,Bore / 2026-03-02,A,1,5.1 / 2026-03-02,A,2,5.2 / 2026-03-03,B,1,5.1 / 2026-03-03,B,2,5.0", 2),
    ],
)
def test_numbers_start_anew_by_subgroup_or_hour_but_not_for_serials_rework_or_another_lot(text, pieces):
    assert len({each.piece for each in table(text).readings}) == pieces


def test_a_night_shifts_subgroup_runs_past_midnight():
    times = ["02 23:50", "03 00:10", "03 23:50", "04 00:10"]
    result = table("Time,Subgroup,Value" + "".join(f" / 2026-03-{time},night,5.1" for time in times))
    assert [each.subgroup for each in result.readings] == ["night"] * 2 + ["night 2026-03-03"] * 2


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_workbook_says_what_it_hides_and_gives_percentages_as_it_shows_them(kind):
    result = read((Path(test_table.__file__).parent / "files" / f"hidden-and-percent.{kind}").read_bytes())
    moisture = [each for each in result.readings if each.characteristic.name == "Moisture"]
    assert [(each.value, each.characteristic.unit) for each in moisture] == [(D("12.5"), "%"), (14, "%"), (7, "%")]
    assert "not read: sheet “Before”" in result.warnings[0]
    assert doubts(result) == ["Are the hidden readings meant to count? They are in row 3 and column “Old”."]


def test_a_formula_without_a_saved_value_is_no_gap():
    with pytest.raises(Refusal, match="Row 3, column Bore: Its formula has no saved value"):
        read(test_table.xlsx([["Piece", "Bore"], [1, 50.01], [2, "=B2+0.01"]]))
    only_formulas = read(test_table.xlsx([["Piece", "Bore", "Wall"], [1, 50.01, "=B2/2"]]))
    assert ["column “Wall”" in each for each in doubts(only_formulas)] == [True]


@pytest.mark.parametrize("line", ["1;0;;;;;;;;;2.5|2", "1;0;1.1.2026/8:00;2,02;0;1.1.2026/8:00", "K0001/0 5"])
def test_no_aqdef_value_vanishes_among_the_fields(line):
    with pytest.raises(Refusal, match="Row 10"):
        read(aqdef(f"{line}\n"))


def test_a_modus_report_is_held_against_its_own_count():
    head = "P-1 / 20-Mar-2026 13:05 / (mm),ACTUAL,NOMINAL,LO-TOL,HI-TOL,DEVIATION,GRAPHIC,ERROR, / Circle:C1 / "
    result = table(head + "Diameter,30.030,30.000,+0.022,+0.035,0.030,---*, / In:,2 / Out:,0")
    assert (plan(result), doubts(result)) == (
        {"C1 Diameter": "30.022 30.035"},
        ["The report counts 2 in and 0 out of tolerance, but 1 in and 0 out were read."],
    )
    with pytest.raises(Refusal, match="Row 5, column Angle: “31:15:00” is not a number"):
        table(head + "Angle,31:15:00,30:00:00,-0:30:00,+0:30:00,1:15:00,-->,0:45:00,")


def test_a_file_without_readings_is_no_success(tmp_path, capsys):
    (path := tmp_path / "a.csv").write_text("Piece,Value\n1,\n2,\n")
    assert (main(["read", str(path)]), "no readings" in capsys.readouterr().err) == (2, True)
    path.write_text(aqdef(""))
    main(["read", str(path), "--json"])
    assert json.loads(capsys.readouterr().out)["warnings"] == ["The file holds no measurements."]


def test_a_first_article_form_with_numbered_fields():
    result = table(
        "1. Part Number,2. Part Name,3. Serial Number,4. FAIR Number / PN-100,Bracket,SN7,F-22 /  / "
        "5. Char No.,6. Reference Location,8. Requirement,9. Results,10. Tooling / "
        "1,A2,10 ±0.1,10.2,CMM / 2,Note 1,Break all edges,Accept,By eye"
    )
    assert plan(result) == {"1": "9.9 10.1", "2": ""}
    assert [(each.characteristic.part, each.piece, verdict(each)) for each in result.readings] == [
        ("PN-100", "SN7", "nonconforming"),
        ("PN-100", "SN7", "good"),
    ]

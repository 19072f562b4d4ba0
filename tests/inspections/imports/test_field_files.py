"""Files from the field, and the smallest forms of their faults. The right values are published with them."""

import json
from decimal import Decimal as D

import pytest

from config.cli import main
from core.errors import Refusal
from inspections.imports.calc.result import Doubt
from inspections.models import Lot, Reading
from tests.inspections.imports.support import draft, imported
from tests.inspections.imports.test_sample_files import sample, verdict
from tests.support.needs import reference


def limits(result):
    return {each.name: (each.min, each.max) for each in result.characteristics}


def bad(result):
    return [(each.characteristic.name, each.piece) for each in result.readings if verdict(each) != "good"]


def doubts(result):
    return [each for each in result.warnings if isinstance(each, Doubt)]


def spc(capsys, name):
    assert main(["spc", str(reference(f"imports/{name}")), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_nists_workbook():
    result = sample("imports/field/nist_cover_MultiSPC.xlsx")
    pieces = {each.piece for each in result.readings}
    assert (len(result.characteristics), len(pieces), len(result.readings)) == (27, 20, 540)
    assert all(piece.startswith("COVER_RESULTS_A") for piece in pieces)
    assert limits(result)["FLATNESS1"] == (None, D("0.05"))
    assert [own for name, own in limits(result).items() if "DIAMETER2" in name] == [(D("4.2"), D("4.8"))] * 4
    # 0.557 against 0.25, which the report counts as in tolerance.
    assert [name for name, _ in bad(result)] == ["POSITION2"]
    assert ["row 19 (POSITION2)" in each for each in doubts(result)] == [True]


def test_the_pc_dmis_workbook():
    result = sample("imports/field/pcdmis_excel_chinese.xlsx")
    assert (len(result.characteristics), len(result.readings), doubts(result)) == (181, 181, [])
    assert limits(result)["位置4 X"] == (D("81.85"), D("82.15"))
    assert [name for name, _ in bad(result)] == ["LOC107 Y"]
    assert {(each.characteristic.unit, each.piece[:18], str(each.time)) for each in result.readings} == {
        ("mm", "GB5R032230215A0006", "2023-02-15 14:32:30")
    }


def test_the_modus_csv():
    result = sample("imports/field/modus_report.csv")
    by_name = {each.characteristic.name: each for each in result.readings}
    assert limits(result)["CIR001 Diameter"] == (D("1.2559"), D("1.2637"))
    assert limits(result)["CIR001 Circularity"] == (None, D("0.0039"))
    assert by_name["CUR001 Surf-Profile"].value == D("0.0004")
    assert [by_name[name].characteristic.unit for name in ("CIR001 Diameter", "CYL001 LINE001 Angle")] == ["in", "°"]
    # The report's own count is 16 in and 4 out.
    assert (sum(own != (None, None) for own in limits(result).values()), len(bad(result))) == (20, 4)
    assert result.warnings == ["Not read, since they list a profile's single points: the rows from 21, 65 on."]


def test_the_actl_file():
    result = sample("imports/field/cmm_sample.ACTL")
    assert (len(result.characteristics), len(result.readings), len(bad(result)), doubts(result)) == (21, 21, 6, [])


def test_a_bare_grid_of_thicknesses_with_statistics_under_it():
    result = sample("imports/field/purdue_cmm_0041.csv")
    values = [each.value for each in result.readings]
    assert (len(result.characteristics), len(values)) == (1, 121)
    # The file's own mean is of the unrounded sizes.
    assert abs(sum(values) / 121 - D("0.198045")) < D("0.0001")
    assert "row 12 (Thickness_Mean), 13 (Thickness_StdDev)" in result.warnings[-1]


def test_dm1_to_dm5_are_a_subgroup(capsys):
    answer = spc(capsys, "field/jasp_SPCSubgroups_Wide.csv")
    assert (answer["chart"], answer["n"]) == ("xbar-r", 100)
    assert (answer["mean"], answer["sigma_within"]) == pytest.approx((-7.08, 1.762737), abs=1e-4)


def test_subgroup_labels_that_repeat_from_day_to_day(capsys):
    assert len({each.subgroup for each in sample("imports/small/subgroup_labels_repeat.csv").readings}) == 4
    assert spc(capsys, "small/subgroup_labels_repeat.csv")["sigma_within"] == pytest.approx(0.01055, abs=5e-6)


@pytest.mark.parametrize(
    ("name", "expected", "pieces", "not_good"),
    [
        ("min_max_are_statistics", {"Bore": "9.9 10.1"}, ["1", "2", "3"], [("Bore", "2")]),
        ("lower_tolerance_is_positive", {"Shaft p6": "30.022 30.035"}, ["1", "2"], [("Shaft p6", "1")]),
        ("feature_name_column", {"Bore": "", "Length": ""}, [None], []),
        (
            "one_feature_three_axes",
            {"LOC1 X": "81.85 82.15", "LOC1 Y": "134.85 135.15", "LOC1 D": "9.95 10.05"},
            [None],
            [],
        ),
        ("serials_as_headings", {"Bore": "", "Length": ""}, ["SN-A", "SN-B"], []),
        ("one_piece", {"Bore": "29.9 30.1", "Length": "39.9 40.1"}, ["1"], []),
    ],
)
def test_small_tables(name, expected, pieces, not_good):
    result = sample(f"imports/small/{name}.csv")
    assert limits(result) == {name: tuple(map(D, text.split())) or (None, None) for name, text in expected.items()}
    assert list(dict.fromkeys(each.piece for each in result.readings)) == pieces
    assert (len(result.readings), bad(result), doubts(result)) == (len(expected) * len(pieces), not_good, [])


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("field/mitutoyo_qv_sample2.txt", "fixed columns.*row 5 is “CA = 95,554”"),
        ("small/decimal_comma_in_text.txt", "fixed columns.*row 3 is “CA = 95,554”"),
        ("small/surplus_fields.dfq", "Row 5: “2.02”"),
        *((name, "DMIS") for name in ("small/not_a_csv.dmo", "dmis/housing.dmo", "dmis/plate_dialect.dmo")),
        *((f"pcdmis/{name}.txt", "PC-DMIS text") for name in ("bracket_mm", "cover_fcf_inch")),
        ("pcdmis/shaft_signed.rtf", "RTF"),
        ("dmis/lever_modus.res", "MODUS text"),
    ],
)
def test_what_is_no_table_is_refused(name, cause):
    with pytest.raises(Refusal, match=cause):
        sample(f"imports/{name}")


@pytest.mark.parametrize(
    ("name", "pieces", "count", "not_good"),
    [("pcdmis_excel_chinese.xlsx", 1, 181, 1), ("modus_report.csv", 1, 22, 4), ("cmm_sample.ACTL", 1, 21, 6)],
)
def test_a_machines_table_makes_its_plan_and_imports_once(manager, name, pieces, count, not_good):
    data = reference(f"imports/field/{name}").read_bytes()
    imported(manager, data)
    assert (Lot.objects.get().quantity, Reading.objects.count()) == (pieces, count)
    assert (Reading.objects.exclude(verdict="good").count(), draft(manager, data).summary["readings"]) == (not_good, 0)

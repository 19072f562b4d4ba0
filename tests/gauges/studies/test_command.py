import json

import pytest

from config.cli import main
from tests.gauges.studies.samples import csv_of
from tests.support.documents import pdf_text
from tests.support.needs import reference


@pytest.fixture
def grr(capsys, tmp_path):
    def run(data, *words):
        (tmp_path / "study.csv").write_bytes(data)
        status = main(["grr", str(tmp_path / "study.csv"), *words])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(("method", "percent", "ndc"), [("anova", 27.86, 4), ("range", 26.68, 5)])
def test_the_aiag_study(grr, method, percent, ndc):
    result = json.loads(grr(reference("spc/aiag_grr.csv").read_bytes(), "--method", method, "--json")[1])
    assert (result["method"], round(result["percent_study_variation"], 2), result["ndc"]) == (method, percent, ndc)
    assert result["percent_tolerance"] is None


@pytest.mark.parametrize("tolerance", ["40", "40,0", "25 ±20"])
def test_components_are_standard_deviations(grr, tolerance):
    result = json.loads(grr(csv_of(), "--tolerance", tolerance, "--json")[1])
    # The parts' mean square is 405.33, against 5.33 of the interaction.
    variances = {"repeatability": 0.5, "reproducibility": 35 / 12, "grr": 41 / 12, "part": 100, "total": 100 + 41 / 12}
    assert {name: result[name] ** 2 for name in variances} == pytest.approx(variances)
    assert result["percent_tolerance"] == pytest.approx(27.726, abs=1e-3)


def test_no_scatter_at_all_gives_nulls_and_a_warning(grr, tmp_path):
    data = csv_of({"A": [(5, 5), (5, 5)], "B": [(5, 5), (5, 5)]})
    status, out, err = grr(data, "--json", "--pdf", str(tmp_path / "r.pdf"))
    result = json.loads(out)
    assert (status, result["verdict"], result["percent_study_variation"], result["ndc"]) == (0, "unproven", None, None)
    assert "resolution is too coarse" in err


def test_table_and_pdf(grr, tmp_path):
    out = grr(csv_of(), "--tolerance", "40", "--pdf", str(tmp_path / "r.pdf"))[1]
    for text in (out, pdf_text((tmp_path / "r.pdf").read_bytes())):
        assert all(each in text for each in ("27.73", "27.7 % of the tolerance", "Operator × part"))


@pytest.mark.parametrize(
    ("data", "words", "cause"),
    [
        (csv_of().replace(b"2,B,1,19\n", b""), [], "study.csv: A reading is missing: part 2, operator B"),
        (b"", [], "empty"),
        (csv_of(), ["--tolerance", "0"], "--tolerance"),
        (csv_of(), ["--tolerance", "wide"], "--tolerance"),
        (csv_of(), ["--pooling", "2"], "--pooling"),
        (csv_of(), ["--column", "size=value"], "The roles are"),
        (csv_of(), ["--column", "value=Bore"], "No column is headed “Bore”"),
        (csv_of(), ["--column", "part=part", "--column", "part=trial"], "Only one column"),
        (csv_of().replace(b"value", b"code"), [], "may be under “code”. (Use --column"),
    ],
)
def test_bad_input_is_one_line(grr, data, words, cause):
    status, out, err = grr(data, *words, "--json")
    assert (status, out, err.count("\n"), cause in err) == (2, "", 1, True)


@pytest.mark.parametrize(
    ("name", "words", "grr_value", "part", "warned"),
    [
        ("field/jasp_msaGaugeRRCrossed_long.csv", [], 0.397404, 3.294861, "taken from “Dm”"),
        ("field/jasp_msaGaugeRRCrossed_long.csv", ["--column", "value=Dm"], 0.397404, 3.294861, "read: “DmMissing5”."),
        # From the sums of squares, in NumPy.
        ("field/jasp_msaGaugeRRCrossed_wide.csv", [], 0.920992, 1.706431, "not read: “Measurement1Missing5”"),
        ("small/grr_german_headings.csv", [], 0.002973, None, ""),
        # By hand: the pooled mean square is 0.055 / 5, and that of the parts 1.805.
        ("small/grr_trials_as_columns.csv", [], 0.011**0.5, (1.794 / 4) ** 0.5, ""),
    ],
)
def test_studies_from_the_field(grr, name, words, grr_value, part, warned):
    status, out, err = grr(reference(f"imports/{name}").read_bytes(), *words, "--json")
    result = json.loads(out)
    assert (status, result["grr"]) == (0, pytest.approx(grr_value, abs=5e-7))
    assert part is None or result["part"] == pytest.approx(part, abs=5e-7)
    assert warned in err

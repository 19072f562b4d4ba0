"""What a drawing says that is not a fit, and the fits that look like it."""

import csv
from decimal import Decimal as D

import pytest
from django.urls import reverse

from config.cli import main
from fits import CalloutError, parse_callout
from fits.services.callouts import respelt
from tests.fits.support import part
from tests.support.needs import reference


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ("4-M8|4–M8|4 - M8|4-М8|2-M12 THRU|4-M8x1|4X M8|4xM8|4-M8-6H|50 H7 // 4-M8", "a count of threads"),
        ("4-R5|4-R0.5|4X R5|R3 4 PLCS", "a count of radii"),
        ("2-C1|2-C10|4-C0.5", "a count of chamfers"),
        ("2X 10|4x 6|2X 10 h7|2X 12.5 ±0.1|4-Ø10 H7|25 ±0.1 (4X)|4-6.6 +0.2", "a count of sizes"),
        ("Ø6 x 10|Ø6x10|Ø6×10|⌀6 X 10|Ø6 х 10|2x Ø6 x 10|Ø10x8|Ø6 x 25|6x10|6 x 10|50×7|Ø10x1.5", "depth or length"),
        ("Ø10H7x12|Ø10 H7 x 12|Ø10 H7 x4|Ø10H7x6|8P9x7|Ø40 H7×6|10 H7 (+0.015/0) x12", "depth or length"),
        ("Ø10 H7 ↧12|12 +0.5 DEEP", "depth or length"),
        ('10-32|10 – 32|4-40|0-80|1-8|Ø10-32|6-32 THRU|.250-20|0.5-13|1/4-20|1/4"-20|1"-8|1 1/2-6', "unified thread"),
        ("M6|M10x1.25-6g-LH|#4-40 UNC-2B|10-32 UNF|G1/4 A|R1/4|1/8 NPT|Tr20x4", "a thread"),
        ("0.5x45°|.030 X 45°|1x45|C1", "a chamfer"),
        ("3X 120°", "3 angles"),
        ("2X 45°", "a chamfer of 2 at 45°, or a count"),
        ("12X Ø.12 ↧1.00 ⌵Ø.26 X 82°|⌴Ø11 +0.2", "counterbore or countersink"),
        ("12.70 ±0.05 [.500 ±.002]", "two units"),
        ("25 (20)|12.70 [.500]", "in brackets"),
        ("(25)|25 REF|25 BSC", "basic or reference"),
        ("Ra 1.6|Rz 25 max", "roughness"),
        ("HRC 58-62|600 HV10", "hardness"),
        ("□20 ±0.1|SW17 h13", "across flats"),
        ("⌖ Ø0.2 Ⓜ A B C|POS 0.2 MMC A B C|runout 0.03 A|.002 TIR", "geometric tolerance"),
        ("4x Ø50 Q7", "without I, L, O, Q and W"),
    ],
)
def test_a_refusal_says_what_the_text_seems_to_be(texts, words):
    for text in texts.split("|"):
        with pytest.raises(CalloutError) as refused:
            parse_callout(text)
        assert words in str(refused.value), text


@pytest.mark.parametrize(
    ("texts", "low", "high"),
    [
        ("4 M8|4M8|Ø4-M8", "3.984", "4.002"),
        ("4 R5", "3.981", "3.986"),
        ("2 X10", "1.940", "1.980"),
        ("50 x7|Ø50 x7|50-x7|50 mm x7", "50.097", "50.122"),
        ("50-H7|4X Ø50 H7|4×Ø50 H7", "50", "50.025"),
        ("50-m6", "50.009", "50.025"),
        ("24.98-25.02", "24.98", "25.02"),
        ("10-20", "10", "20"),
        ("10-32 mm|10 to 32|10.0-32.0", "10", "32"),
        ("Ø3-4|R3-4", "3", "4"),
        ("1 -2 +0.5", "-1", "1.5"),
    ],
)
def test_what_only_looks_like_them_is_read_without_a_word(texts, low, high):
    for text in texts.split("|"):
        assert (part(text).min, part(text).max, parse_callout(text).warnings) == (D(low), D(high), ()), text


@pytest.mark.parametrize("text", ["10 H7/x12", "10 H8 / x 8", "10 H8-x8", "50-M7/h6", "50X7/h6", "50H7x6"])
def test_fits_with_those_letters_are_read(text):
    assert parse_callout(text).fit


def test_every_unified_thread_is_refused_in_mm_and_in_inches():
    with reference("threads/unified_series.csv").open() as file:
        rows = list(csv.DictReader(file))
    sizes = [(size, row) for row in rows for size in (row["size"].lstrip("#"), row["D_in"])]
    texts = [f"{size}-{row[series]}" for size, row in sizes for series in ("UNC", "UNF", "UNEF") if row[series]]
    assert len(texts) > 150
    for text in texts:
        for unit in ("mm", "in"):
            with pytest.raises(CalloutError, match="unified thread"):
                parse_callout(text, unit=unit)
    assert parse_callout("10-32", unit="N").one_tolerance().max == 32


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (".500 ±.002|1.250 +.001/-.000|Ø.2500/.2505|2.50 ±.01|4X Ø.266 ±.003 THRU|0,264 ±0,004|.002 max", "inches"),
        ("50x6|Ø6 x10|50H7x6", "read as a tolerance class"),
        ("(25 ±0.1)", "for reference"),
        ('.500 ±.002 in|.500" ±.002|.500 ±.002 mm|40 ±.1|0.5 ±0.02|25.000 ±0.005|max 0.005|.75/.76 // .74/.745 in', ""),
    ],
)
def test_a_text_that_may_mean_something_else_is_read_with_a_warning(texts, words):
    for text in texts.split("|"):
        assert [words in each for each in parse_callout(text).warnings] == [True] * bool(words), text


def test_the_inch_warning_reaches_the_command_the_api_and_the_pages(capsys, api, pages, inspector):
    assert parse_callout(".500 ±.002", unit="in").warnings == ()
    assert main(["fit", ".500 ±.002", "--json"]) == 0
    out, err = capsys.readouterr()
    assert '"min": "0.498"' in out
    assert err.startswith("warning: .500 ±.002: This looks like inches")
    query = {"callout": ".500 ±.002"}
    assert "looks like inches" in api(inspector).get("/api/v1/fits/limits/", query).json()["warnings"][0]
    for name in ("fits:callout", "design:gauge"):
        assert "looks like inches" in pages(inspector).get(reverse(name), query).text


@pytest.mark.parametrize(
    ("stored", "typed"), [("4-M8", "4 M8"), ("10-32", "21 ±11"), ("Ø10H7x12", "10 H7/x12"), ("Ø50 H7", "Ø50 H7")]
)
def test_a_stored_callout_keeps_its_limits_and_can_be_typed_again(stored, typed):
    assert respelt(stored) == typed
    old, new = parse_callout(stored, stored=True), parse_callout(typed)
    assert [each.limits for each in old.tolerances] == [each.limits for each in new.tolerances]

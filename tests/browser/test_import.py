import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import click, fill, follow, menu
from tests.browser.test_first_day import PASSWORD
from tests.support.browser import open_page
from tests.support.documents import pdf_text
from tests.support.needs import reference

pytestmark = pytest.mark.slow

FILE = "Week 11\n\nNo.;D1 [mm];Date\n1;50,012;03/04/2026\n2;50,031;03/04/2026\nAverage;50,0215;\n"


def test_an_inspector_settles_a_files_questions_imports_it_and_withdraws_it(page_as):
    page = page_as("inspector")
    page.goto("/imports/upload/")
    page.get_by_label("Files").set_input_files({"name": "week.csv", "mimeType": "text/csv", "buffer": FILE.encode()})
    page.get_by_label("Part", exact=True).fill("HSG-50")
    page.get_by_label("Lot", exact=True).fill("FROM-A-FILE")
    page.get_by_role("button", name="Show the preview").click()
    expect(page.get_by_text("may be day first or month first").first).to_be_visible()

    page.get_by_label("Characteristic for D1").select_option(label="Bore")
    page.get_by_label("Dates like").select_option("dmy")
    page.get_by_role("button", name="Check again").first.click()
    expect(page.get_by_text("2026-04-03").first).to_be_visible()
    page.get_by_role("button", name="Import 2 readings").click()
    expect(page.locator("h1")).to_contain_text("Imported", timeout=60_000)

    page.get_by_role("link", name="Withdraw").click()
    page.get_by_label("Reason").fill("Wrong part")
    page.get_by_role("button", name="Withdraw").click()
    expect(page.locator("h1")).to_contain_text("Withdrawn", timeout=60_000)


def test_nists_first_article_goes_from_an_empty_shop_to_an_spc_report(browser, installation):
    cover = reference("imports/field/nist_fair_cover.qif")
    with installation(demo=False) as server:
        page = open_page(browser, server)
        page.goto(re.findall(r"http://\S+/set-up/\S+", server.log.read_text())[-1])
        fill(page, {"Shop name": "Small shop", "Your user name": "owner", **PASSWORD})
        click(page, "Create the admin")
        menu(page, "Inspection", "Import readings")
        page.get_by_label("Files").set_input_files(cover)
        click(page, "Show the preview")
        click(page, "Import 560 readings")
        expect(page.locator("h1")).to_contain_text("Imported")
        follow(page, "Imported")
        shown = page.locator("main")
        expect(shown.locator(".figures .panel")).to_contain_text(
            ["19 good", "1 bad", "0 not inspected", "20 in the lot"]
        )
        expect(page.get_by_role("row", name=cover.name)).to_contain_text("560")
        expect(page.get_by_role("row", name="Piece 20")).to_contain_text("Flatness 1")

        follow(page, "SPC report")
        click(page, "Make the report")
        pdf = shown.get_by_role("link", name="PDF")
        expect(pdf).to_be_visible()
        assert "Diameter 7" in pdf_text(page.request.get(pdf.get_attribute("href")).body())

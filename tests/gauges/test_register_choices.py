"""What a person says about a register's file, on the page and in the API."""

import json
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from core.documents.sheets import Sheet, to_xlsx
from core.services import audit
from gauges.models import Gauge
from gauges.services.register import change_gauge
from tests.gauges.factories import instrument
from tests.gauges.forms import shown_values

ODD = b"""Plant code;Thing;Status
A;Bore plug gauge;Reference only
B;Widget;Quarantine
C;Caliper;Out for cal
"""
DOUBTFUL = b"Tag;Name;Range;Resolution;Freq;Last cal;Due\nA;Micrometer;0-25 mm;50;1 year;2026-03-01;2062-03-01\n"
SHEETS = to_xlsx(
    [
        Sheet("Cover", ["No", "Changed by"], [[1, "Ann"]]),
        Sheet("Instruments", ["Tag", "Name", "Place"], [["C-1", "Caliper", "Bench"]]),
        Sheet("Plugs", ["Tag", "Name", "Size"], [["P-1", "Plug gauge", "25 H7"]]),
    ]
)


class Page:
    def __init__(self, client, data):
        self.client = client
        self.address = client.post("/gauges/import/", {"file": SimpleUploadedFile("r", data)}).url
        self.shown = client.get(self.address)

    def send(self, **changes):
        answer = self.client.post(self.address, shown_values(self.shown) | changes)
        if answer.status_code == 302:
            self.address, answer = answer.url, self.client.get(answer.url)
        self.shown = answer
        return answer.text


@pytest.fixture
def page(pages, toolroom):
    return lambda data: Page(pages(toolroom), data)


@pytest.fixture
def post(api, toolroom):
    def send(data, **fields):
        fields = {name: json.dumps(value) if isinstance(value, dict) else value for name, value in fields.items()}
        fields["file"] = SimpleUploadedFile("r", data)
        return api(toolroom).post("/api/v1/gauges/import/", fields, format="multipart")

    return send


def stored(*names):
    return list(Gauge.objects.order_by("number").values_list(*names))


def test_the_page_asks_for_columns_then_words_and_shows_its_guesses(page):
    preview = page(ODD)
    assert "No column is known as the gauge" in preview.shown.text
    assert "Only one column can be “Number”" in preview.send(role_0="number", role_1="number")
    text = preview.send(role_1="name")
    assert all(each in text for each in ("Meaning of Reference only", "Meaning of Widget", "taken as away"))
    assert preview.send(status_0="retired", word_0="master").count(">Guess<") == 3
    assert "Nothing is imported yet" in preview.send(kind_0="ring", commit="")
    assert not Gauge.objects.exists()
    assert "3 gauges were imported" in preview.send(commit="")
    assert stored("kind", "status") == [("ring", "retired"), ("master", "away"), ("instrument", "away")]


def test_the_api_takes_the_same_answers(post):
    roles = {"Plant code": "number", "thing": "name"}
    asked = post(ODD, roles=roles, check_only=True).json()
    assert asked["statuses"] == {"Reference only": "", "Quarantine": "away", "Out for cal": "away"}
    assert post(ODD, roles=roles).status_code == 400
    done = post(ODD, roles=roles, statuses={"reference only": "retired"}, kinds={"Widget": "master"}).json()
    assert done["guessed_kinds"] == {"A": "plug", "C": "instrument"}
    assert stored("kind", "status") == [("plug", "retired"), ("master", "away"), ("instrument", "away")]


def test_other_sheets_are_named_chosen_and_offered_next(page, post):
    assert "also has “Cover”, “Plugs”" in post(SHEETS, check_only=True).json()["warnings"][0]
    assert post(SHEETS, check_only=True, sheet="Plugs").json()["gauges"] == ["P-1"]
    assert "no sheet “Rings”" in post(SHEETS, sheet="Rings").text
    assert "Kind of P-1" in page(SHEETS).send(sheet="Plugs")
    preview = page(SHEETS)
    assert "“Plugs” seems to hold gauges too" in preview.send(commit="")
    preview.send(commit="")
    assert stored("number") == [("C-1",), ("P-1",)]


def test_the_page_asks_about_implausible_values(page, clock):
    clock("2026-10-01")
    preview = page(DOUBTFUL)
    assert "Needs an answer" in preview.send(commit="")
    assert "2027-03-01" in preview.send(doubts="drop", commit="")
    assert not Gauge.objects.exists()
    preview.send(commit="")
    assert stored("resolution", "due_on", "note") == [(None, date(2027, 3, 1), "")]


def test_implausible_values_can_be_confirmed(page, clock):
    clock("2026-10-01")
    page(DOUBTFUL).send(doubts="keep", commit="")
    assert stored("resolution", "due_on", "note") == [(50, date(2062, 3, 1), "")]


def test_without_an_answer_the_api_stores_them_flagged(post, clock):
    clock("2026-10-01")
    done, gauge = post(DOUBTFUL).json(), Gauge.objects.get()
    assert len(set(done["doubts"]) & set(done["warnings"])) == 2
    assert (gauge.resolution, gauge.note.startswith("To check: The resolution of 50 mm")) == (50, True)
    assert "36 years" in audit.entries(gauge).first().why


def test_a_kind_can_be_changed_on_any_page_of_a_long_list(page):
    preview = page("\n".join(["Tag;Name", *(f"G{n:03};Plug gauge" for n in range(101))]).encode())
    assert "Kind of G100" in preview.send(kind_1="snap", turn="next")
    preview.send(kind_0="ring")
    preview.send(commit="")
    assert dict(Gauge.objects.exclude(kind="plug").values_list("number", "kind")) == {"G001": "snap", "G100": "ring"}


def test_known_gauges_are_updated_only_when_asked_and_as_shown(page, toolroom):
    first, _ = instrument(toolroom, "A", place="Bench"), instrument(toolroom, "B")
    preview = page(b"Tag;Place\nA;Cabinet\nB;Lathe\n")
    assert "Place: Bench → <strong>Cabinet</strong>" in preview.shown.text
    assert "Update 1 gauge<" in preview.send(update="on", leave_1="on")
    change_gauge(gauge=first, place="Store", by=toolroom)
    assert "The register has changed meanwhile" in preview.send(commit="")
    assert stored("place") == [("Store",), ("",)]
    preview.send(commit="")
    assert stored("place") == [("Cabinet",), ("",)]


def test_the_api_shows_what_would_change_and_updates(post, toolroom):
    instrument(toolroom, "A", place="Bench")
    data = b"Tag;Place\nA;Cabinet\n"
    left = post(data).json()
    change = {"label": "Place", "before": "Bench", "after": "Cabinet"}
    assert (left["known"], left["differing"]) == (["A"], [{"gauge": "A", "changes": [change], "kept": []}])
    assert post(data, update=True, leave=["a"]).json()["updated"] == []
    assert (post(data, update=True).json()["updated"], stored("place")) == (["A"], [("Cabinet",)])

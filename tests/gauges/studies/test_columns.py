import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from core.documents.sheets import Sheet, to_xlsx
from core.errors import Refusal
from core.tables.headings import Choices
from gauges.studies.calc.read import read_crossed, read_repeats
from gauges.studies.models import Study
from gauges.studies.services import results
from tests.gauges.factories import days_ago, instrument
from tests.gauges.forms import shown_values
from tests.gauges.studies.samples import INTERACTING, repeats, sheet_of, started

SHEET = sheet_of(INTERACTING)


def long(heading, row="{p};{o};{v}"):
    cells = enumerate(SHEET.values.items(), 1)
    rows = [row.format(n=n, p=cell.part, o=cell.operator, t=cell.trial, v=value) for n, (cell, value) in cells]
    return "\n".join([heading, *rows]).encode()


def wide(heading, row="{p};{o};{a};{b}"):
    pairs = [(p, o, *SHEET.repeats(p, o)) for o in SHEET.operators for p in SHEET.parts]
    return "\n".join([heading, *(row.format(p=p, o=o, a=a, b=b) for p, o, a, b in pairs)]).encode()


@pytest.mark.parametrize(
    "data",
    [
        long("Parts;Operators;Response"),
        long("Teil;Prüfer;Ergebnis"),
        long("Part;Operator;Trial;Value", "{p}.0;{o};{t}.0;{v}"),
        long("Część;Kontroler;Wynik"),
        long("Detal;Operator;Pomiar;Wynik", "{p};{o};{t};{v}"),
        long("Sample #;Technician;Result (mm)"),
        long("StdOrder;RunOrder;Parts;Operators;Measurement", "{n};{n};{p};{o};{v}"),
        long("Part number;Teil;Prüfer;Messung;Messwert;Ergebnis", "HSG;{p};{o};{t};{v};i.O."),
        long("Part;Operator;Value;Nominal", "{p};{o};{v};{p}0"),
        wide("Teil;Prüfer;Messung 1;Messung 2"),
        wide("Teil;Prüfer;1. Messung;2. Messung"),
        wide("Part;Operator;Measurement 1 [mm];Measurement 2 [mm]"),
        wide("Part;Operator;Rep 1;Rep 2"),
        wide("Part;Operator;Trial1;Trial2"),
        wide("Part;Operator;Trial #1;Trial #2;Average;Result", "{p};{o};{a};{b};{a}.5;OK"),
        wide("Detal;Operator;Pomiar_1;Pomiar_2"),
        "Prüfer;Messung;Teil 1;Teil 2;Teil 3\nA;1;10;20;30\n;2;11;21;31\nB;1;13;19;33\n;2;14;20;34".encode(),
    ],
    ids=lambda data: data.decode().partition("\n")[0],
)
def test_headings_that_studies_use(data):
    file = read_crossed(data)
    assert (file.sheet, file.warnings) == (SHEET, [])


@pytest.mark.parametrize("odd", ["Ann\xa0Lee", "Ann  Lee", "Ann\u202fLee", "Ann Lee\u200b"])
def test_an_odd_space_makes_no_second_operator(odd):
    data = long("Part;Operator;Value").decode().replace(";A;", f";{odd};", 3).replace(";A;", ";Ann Lee;")
    assert read_crossed(data.encode()).sheet.operators == ("Ann Lee", "B")


def test_typed_names_that_look_alike_are_refused(toolroom):
    with pytest.raises(Refusal, match="different names"):
        started(toolroom, operators=["Ann Lee", "Ann\xa0Lee"])


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (long("Run;Part;Operator;Bore", "{n};{p};{o};{v}.0"), "taken from “Bore”"),
        (wide("Part;Operator;dm1;dm2"), "taken from “dm1”, “dm2”"),
        (long("Part;Operator;Value;Length", "{p};{o};{v};{n}.5"), "not read: “Length”"),
        (wide("Part;Operator;Trial 1;Trial 2;Again", "{p};{o};{a};{b};{a}.5"), "not read: “Again”"),
        (wide("Part;Operator;Trial 1;Trial 2", "{p};{o};{a};{b};{a}.5"), "not read: “Column 5”"),
    ],
)
def test_what_is_guessed_or_left_unread_is_named(data, named):
    file = read_crossed(data)
    assert file.sheet == SHEET
    assert [named in each for each in file.warnings] == [True]


def test_between_two_unknown_columns_a_person_chooses():
    data = long("Widget;Who;Bore;Length", "{p};{o};{v}.0;{n}.5")
    roles = {"widget": "part", "Who": "operator"}
    with pytest.raises(Refusal, match="may be under “Bore”, “Length”"):
        read_crossed(data, choices=Choices(roles=roles))
    file = read_crossed(data, choices=Choices(roles=roles | {"Bore": "value", "Length": "ignore"}))
    assert (file.sheet, file.warnings) == (SHEET, [])


def test_several_chosen_columns_are_the_trials():
    choices = Choices(roles={"First": "value", "Again": "value"})
    assert read_crossed(wide("Part;Operator;First;Again"), choices=choices).sheet == SHEET


def test_a_fault_in_a_numbered_column_names_its_heading():
    with pytest.raises(Refusal, match="Row 2, column “Rep 2”: “x11” is not a number"):
        read_crossed(wide("Part;Operator;Rep 1;Rep 2", "{p};{o};{a};x{b}"))


def test_trials_are_never_taken_for_parts():
    with pytest.raises(Refusal, match="No column is headed part"):
        read_crossed(wide("Run;Operator;Trial 1;Trial 2"))


def test_a_type_1_file_names_and_takes_other_columns():
    data = b"No;Result;Length\n1;20.001;5.1\n2;19.999;5.2\n"
    assert read_repeats(data).warnings == ["These columns hold numbers, and are not read: “Length”."]
    chosen = read_repeats(data, choices=Choices(roles={"Length": "value"}))
    assert list(map(str, chosen.sheet.repeats("", ""))) == ["5.1", "5.2"]


def terms(toolroom):
    return {"gauge": instrument(toolroom).pk, "name": "Bore", "method": "anova", "studied_on": days_ago(3)}


def test_the_page_keeps_the_file_and_asks_for_its_columns(pages, toolroom):
    client, address, data = pages(toolroom), reverse("studies:import"), long("Widget;Who;Bore")
    asked = client.post(address, terms(toolroom) | {"file": SimpleUploadedFile("s.csv", data)})
    twice = client.post(address, shown_values(asked) | {"role_0": "part", "role_1": "part", "role_2": "value"})
    assert "Only one column can be “Part”" in twice.text
    client.post(address, shown_values(twice) | {"role_1": "operator"})
    study = Study.objects.get()
    assert (results.sheet_of(study), study.file.read(), study.remarks) == (SHEET, data, [])


def test_the_page_shows_a_guess_before_it_is_imported(pages, toolroom):
    client, address, data = pages(toolroom), reverse("studies:import"), long("Part;Operator;Bore", "{p};{o};{v}.0")
    asked = client.post(address, terms(toolroom) | {"file": SimpleUploadedFile("s.csv", data)})
    assert ("seem to be under “Bore”" in asked.text, Study.objects.exists()) == (True, False)
    assert "required" not in str(asked.context["form"]["file"])
    client.post(address, shown_values(asked))
    assert results.sheet_of(Study.objects.get()) == SHEET


def test_the_page_offers_the_other_sheets(pages, toolroom):
    rows = [[cell.part, cell.operator, float(value)] for cell, value in SHEET.values.items()]
    data = to_xlsx([Sheet(name, ["Part", "Operator", "Value"], rows[cut:]) for name, cut in (("Old", 1), ("New", 0))])
    client, address = pages(toolroom), reverse("studies:import")
    asked = client.post(address, terms(toolroom) | {"file": SimpleUploadedFile("s.xlsx", data)})
    client.post(address, shown_values(client.post(address, shown_values(asked) | {"sheet": "New"})))
    assert Study.objects.get().remarks == ["Only the sheet “New” is read. The workbook also has “Old”."]


def test_the_api_takes_roles(api, toolroom):
    form = terms(toolroom) | {"kind": "type1", "tolerance": "0.05", "reference": "20"}
    data = "\n".join(["Pin;Room", *(f"{value};20.{n}" for n, value in enumerate(repeats()))]).encode()

    def post(**more):
        upload = {"file": SimpleUploadedFile("s.csv", data)}
        return api(toolroom).post("/api/v1/studies/import/", form | upload | more, format="multipart")

    assert "may be under “Pin”, “Room”" in post().text
    assert [post(roles=roles).status_code for roles in ("[]", "{", '{"Pin": "size"}', '{"Pin": []}')] == [400] * 4
    study = post(roles=json.dumps({"Pin": "value"})).json()
    assert (study["trials"], study["remarks"]) == (25, ["These columns hold numbers, and are not read: “Room”."])

"""QIF 2.0, 2.1 and 3. Expected values are the files' own statuses, the schema's rules, and hand calculations."""

from collections import Counter
from datetime import UTC, datetime
from decimal import Decimal as D
from xml.etree import ElementTree

import pytest

from core.errors import Refusal
from core.models import Shop
from inspections.calc.verdicts import judge
from inspections.imports.calc.result import Doubt
from inspections.models import Characteristic, Lot, Reading
from tests.inspections.imports.support import commit, draft, imported, read, stored
from tests.support.jobs import work_off
from tests.support.needs import reference

MM = "<PrimaryUnits><LinearUnit><UnitName>mm</UnitName></LinearUnit></PrimaryUnits>"
TEN = "<TargetValue>10</TargetValue>"
HOLE = """<Features><FeatureDefinitions><CircleFeatureDefinition id="20"><InternalExternal>INTERNAL</InternalExternal>
</CircleFeatureDefinition></FeatureDefinitions><FeatureNominals><CircleFeatureNominal id="21">
<FeatureDefinitionId>20</FeatureDefinitionId></CircleFeatureNominal></FeatureNominals></Features>"""
OF_HOLE = TEN + "<FeatureNominalIds><Id>21</Id></FeatureNominalIds>"


def tags(**values):
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items())


def tolerance(low="-0.1", high="0.1", as_limits="false"):
    return tags(Tolerance=tags(MaxValue=high, MinValue=low, DefinedAsLimit=as_limits))


def unit(kind, name, factor="", offset="0"):
    conversion = tags(UnitConversion=tags(Factor=factor, Offset=offset)) if factor else ""
    return tags(**{f"{kind}Unit": tags(UnitName=name) + conversion})


def qif(*measured, kind="Diameter", definition=None, nominal=TEN, units=MM, piece="", results="", more=""):
    """One characteristic, Bore, on piece S1. Each of `measured` is a status and the measurement's other elements."""
    measurements = "".join(
        f"<{kind}CharacteristicMeasurement id='{number}'>"
        f"{tags(Status=tags(CharacteristicStatusEnum=status), CharacteristicItemId=3)}{figures}"
        f"</{kind}CharacteristicMeasurement>"
        for number, (status, figures) in enumerate(measured, 100)
    )
    return f"""<QIFDocument xmlns="http://qifstandards.org/xsd/qif3"><FileUnits>{units}</FileUnits>{more}
    <Product><PartSet><Part id="9"><ModelNumber>P</ModelNumber></Part></PartSet></Product><Characteristics>
    <CharacteristicDefinitions><{kind}CharacteristicDefinition id="1">
    {tolerance() if definition is None else definition}</{kind}CharacteristicDefinition></CharacteristicDefinitions>
    <CharacteristicNominals><{kind}CharacteristicNominal id="2">{tags(CharacteristicDefinitionId=1)}{nominal}
    </{kind}CharacteristicNominal></CharacteristicNominals>
    <CharacteristicItems><{kind}CharacteristicItem id="3">{tags(Name="Bore", CharacteristicNominalId=2)}
    </{kind}CharacteristicItem></CharacteristicItems></Characteristics>
    <Results><MeasurementResultsSet><MeasurementResults id="4">{results}
    {tags(MeasuredCharacteristics=tags(CharacteristicMeasurements=measurements), ActualComponentIds=tags(Id=5))}
    </MeasurementResults></MeasurementResultsSet><ActualComponentSets><ActualComponentSet>
    <ActualComponent id="5"><SerialNumber>S1</SerialNumber>{piece}</ActualComponent>
    </ActualComponentSet></ActualComponentSets></Results></QIFDocument>"""


def one(status="PASS", value="10", **file):
    return qif((status, tags(Value=value)), **file)


def verdict(reading):
    found = reading.characteristic
    return reading.verdict or judge(reading.value, found.min, found.max, found.feature)


def doubts(result):
    return [each for each in result.warnings if isinstance(each, Doubt)]


def limits(result):
    [found] = result.characteristics
    return found.min, found.max, found.unit


@pytest.mark.parametrize(
    ("name", "characteristics", "pieces", "readings", "failed", "doubted"),
    [
        ("field/nist_fair_cover.qif", 28, 20, 560, 1, 0),
        ("field/nist_incoming_Cover.QIF", 12, 20, 541, 0, 1),
        ("field/qif20_results.QIF", 11, 1, 11, 3, 0),
        ("field/qif3_pts.QIF", 23, 1, 27, 12, 0),
        ("small/fails_by_its_max_value.qif", 1, 1, 1, 1, 0),
        ("small/version_2.qif", 1, 1, 1, 1, 0),
        ("qif/QIF_Results_Sample.QIF", 11, 1, 13, 4, 0),
        ("qif/WIDGET_QIF_RESULTS.QIF", 26, 1, 42, 5, 0),
        ("qif/SheetMetal_QIF_Results_6_samples.QIF", 21, 6, 228, 14, 0),
    ],
)
def test_each_reading_of_a_public_file_gets_its_own_status(name, characteristics, pieces, readings, failed, doubted):
    path = reference(f"imports/{name}")
    result = read(path.read_bytes())
    own = [each.text == "FAIL" for each in ElementTree.parse(path).iterfind(".//{*}CharacteristicStatusEnum")]
    assert (len(own), sum(own)) == (readings, failed)
    assert [verdict(each) != "good" for each in result.readings] == own
    assert len(result.characteristics) == characteristics
    assert len({each.piece or each.run for each in result.readings}) == pieces
    assert len(doubts(result)) == doubted


def test_the_nist_first_article_makes_its_plan_in_an_empty_shop(manager):
    imported(manager, reference("imports/field/nist_fair_cover.qif").read_bytes(), "cover.qif")
    lot, diameter = Lot.objects.get(), Characteristic.objects.get(name="Diameter 7")
    assert (lot.part.number, lot.quantity, lot.part.characteristics.count()) == ("nist_mtc_crada_cover", 20, 28)
    assert Counter(stored("verdict")) == {("good",): 559, ("nonconforming",): 1}
    assert (diameter.spec.lower, diameter.spec.upper) == (D("4.2"), D("4.8"))
    assert stored(characteristic=diameter)[0] == ("1", "4.526")


def test_the_nist_incoming_inspection_passes_and_warns_of_its_negative_tolerance(manager):
    record = draft(manager, reference("imports/field/nist_incoming_Cover.QIF").read_bytes(), "cover.qif")
    work_off()
    record = commit(manager, record)
    assert (Counter(stored("verdict")), Lot.objects.get().quantity) == ({("good",): 541}, 20)
    assert any("negative" in each and "PERPENDICULARITY1 (-0.13)" in each for each in record.summary["warnings"])
    assert Reading.objects.filter(characteristic__name="DIAMETER3").count() == 200


@pytest.mark.parametrize(
    ("status", "figures", "said", "doubt"),
    [
        ("PASS", {"Value": "10.1", "MaxValue": "10.1", "MinValue": "9.9"}, None, ""),
        ("FAIL", {"Value": "10.05", "MaxValue": "10.15"}, "scrap", ""),
        ("FAIL", {"Value": "9.95", "MinValue": "9.85"}, "rework", ""),
        ("PASS", {"Value": "10", "MaxValue": "10.15", "MinValue": "9.85"}, "scrap", "outside their limits"),
        ("FAIL", {"Value": "10.15"}, None, ""),
        ("PASS", {"Value": "10.15"}, None, "Bore of piece S1 (10.15)"),
        ("FAIL", {"Value": "10"}, "nonconforming", "within the limits"),
        ("REWORK", {"Value": "10"}, "rework", "within the limits"),
        ("INDETERMINATE", {"Value": "10.099"}, "uncertain", ""),
        ("UNDEFINED", {"Value": "10"}, None, ""),
        ("N.I.O.", {"Value": "10"}, None, "does not define"),
        ("FAIL", {}, "nonconforming", ""),
        ("PASS", {}, "good", ""),
    ],
)
def test_a_size_and_its_status_are_held_against_each_other(status, figures, said, doubt):
    result = read(qif((status, tags(**figures)), nominal=OF_HOLE, more=HOLE))
    assert [each.verdict for each in result.readings] == [said]
    assert [doubt in each for each in doubts(result)] == [True] * bool(doubt)


def test_without_a_value_the_worse_extreme_is_read():
    result = read(qif(("FAIL", tags(MaxValue="10.05", MinValue="9.8"))))
    assert (result.readings[0].value, verdict(result.readings[0])) == (D("9.8"), "nonconforming")


def test_what_is_no_result_is_named_and_not_read():
    broken = [("SYSERROR", tags(Value=0)), ("NOT_ANALYZED", tags(Value=10)), ("INDETERMINATE", "")]
    result = read(qif(*broken, ("PASS", tags(Value="10.02"))))
    assert [(each.row, each.value) for each in result.readings] == [(4, D("10.02"))]
    assert "Bore of piece S1 (SYSERROR); Bore of piece S1 (NOT_ANALYZED)" in result.warnings[0]
    assert "neither a value nor a verdict" in result.warnings[1]
    assert read(qif(*broken)).warnings[-1] == "The file holds no measurements."


def test_many_of_a_kind_make_one_doubt():
    [doubt] = read(qif(*(("PASS", tags(Value=11 + n)) for n in range(8)))).warnings
    assert doubt.endswith("Bore of piece S1 (15) and 3 more.")


def test_a_piece_that_fails_with_good_readings_is_doubted():
    failed = tags(InspectionStatus=tags(InspectionStatusEnum="FAIL"))
    assert "S1 (FAIL)" in doubts(read(one(results=failed)))[0]
    assert read(one("FAIL", "11", results=failed)).warnings == []


@pytest.mark.parametrize(
    ("ends", "as_limits"),
    [({"MaxValue": 62, "MinValue": 58}, "true"), ({"MaxValue": 2, "MinValue": -2}, "false")],
)
def test_a_user_defined_unit_keeps_its_unit_and_limits(ends, as_limits):
    def in_hrc(**values):
        return "".join(f"<{name} unitName='HRC'>{value}</{name}>" for name, value in values.items())

    nominal = in_hrc(TargetValue=60, **ends) + tags(DefinedAsLimit=as_limits)
    result = read(qif(("FAIL", in_hrc(Value=65)), kind="UserDefinedUnit", definition="", nominal=nominal))
    assert (limits(result), result.warnings) == ((58, 62, "HRC"), [])
    assert (result.readings[0].value, verdict(result.readings[0])) == (65, "nonconforming")


@pytest.mark.parametrize(
    ("kind", "declared", "symbol"),
    [
        ("UserDefinedForce", unit("Force", "newton"), "N"),
        ("UserDefinedMass", unit("Mass", "g", "0.001"), "g"),
        ("UserDefinedTemperature", unit("Temperature", "Celsius", "1", "273.15"), "°C"),
        ("UserDefinedPressure", unit("Pressure", "psi", "6894.757"), "psi"),
        ("UserDefinedArea", unit("Area", "square meter") + unit("PMIArea", "square millimeter", "0.000001"), "mm²"),
        ("UserDefinedSpeed", unit("Speed", "m/min"), "m/min"),
        ("UserDefinedTime", unit("Time", "seconds"), "s"),
        ("UserDefinedAngular", unit("Angular", "degree"), "°"),
        ("AngleBetween", unit("Angular", "radian") + unit("PMIAngular", "degree"), "°"),
        ("Angularity", unit("Angular", "degree"), "mm"),
        ("ConicalTaper", unit("Angular", "degree"), "mm"),
        ("UserDefinedForce", "", None),
    ],
)
def test_each_kind_of_quantity_has_its_own_unit(kind, declared, symbol):
    result = read(one(kind=kind, units=tags(PrimaryUnits=declared + unit("Linear", "mm"))))
    assert limits(result) == (D("9.9"), D("10.1"), symbol)
    assert ["states no unit" in each for each in result.warnings] == [True] * (not symbol)


@pytest.mark.parametrize(
    ("kind", "primary", "other", "value", "expected"),
    [
        ("Linear", ("mm",), ("inch", "0.0254"), "0.4", "10.16"),
        ("Linear", ("mm", "0.001"), ("foot", "0.3048"), "0.05", "15.24"),
        ("Angular", ("degree", "0.017453292519943"), ("radian",), "0.174532925", "10"),
        ("Temperature", ("Celsius", "1", "273.15"), ("Fahrenheit", "0.5555555555556", "459.67"), "50", "10"),
    ],
)
def test_a_value_in_another_unit_is_converted(kind, primary, other, value, expected):
    units = tags(PrimaryUnits=unit(kind, *primary), OtherUnits=unit(kind, *other))
    figures = f"<Value {kind.lower()}Unit='{other[0]}'>{value}</Value>"
    result = read(qif(("UNDEFINED", tags(Value=10)), ("UNDEFINED", figures), kind=f"UserDefined{kind}", units=units))
    assert round(result.readings[1].value, 6) == D(expected)


def test_digits_beyond_the_stated_places_mean_nothing():
    result = read(qif(("PASS", "<Value decimalPlaces='3'>10.1004</Value>")))
    assert (result.readings[0].value, result.warnings) == (D("10.1"), [])


@pytest.mark.parametrize(
    ("definition", "low", "high", "doubt"),
    [
        (tolerance("0.1", "-0.1"), "9.9", "10.1", "negative"),
        (tolerance("9.9", "10.1"), "9.9", "10.1", "DefinedAsLimit"),
        (tolerance(as_limits="true"), "9.9", "10.1", "DefinedAsLimit"),
        (tolerance("0.001", "0.1"), "10.001", "10.1", ""),
        (tags(Tolerance=tags(DefinitionId=30, DefinedAsLimit="false")), "9.8", "10.3", ""),
        (tags(LimitsAndFitsSpecification=tags(FormVariance="H", Grade=7)), "10", "10.015", ""),
        (tags(LimitsAndFitsSpecification=tags(FormVariance="Q", Grade=7)), None, None, "no limits"),
        (tags(Tolerance=tags(DefinitionId=99, DefinedAsLimit="false")), None, None, "no limits"),
        (tags(DimensionType="REFERENCE_OR_AUXILIARY") + tolerance(), None, None, ""),
        (tags(NonTolerance="MEASURED"), None, None, ""),
    ],
)
def test_the_ways_to_state_limits(definition, low, high, doubt):
    shared = f"<LinearTolerance id='30'>{tags(MaxValue='0.3', MinValue='-0.2')}</LinearTolerance>"
    result = read(one(value="10.01", definition=definition, more=shared))
    assert limits(result) == (low and D(low), high and D(high), "mm")
    assert [doubt in each for each in doubts(result)] == [True] * bool(doubt)


@pytest.mark.parametrize(
    ("disposed", "low", "high"),
    [
        ({}, "-0.2", "0.2"),
        ({"OuterDisposition": "0.1"}, "-0.3", "0.1"),
        ({"UnequallyDisposedZone": "0.1"}, "-0.1", "0.3"),
        ({"UnequallyDisposedZone": "-0.2"}, "-0.4", "0"),
    ],
)
def test_a_profile_zone_may_lie_off_centre(disposed, low, high):
    zone = {"definition": tags(ToleranceValue="0.4", **disposed), "nominal": ""}
    assert limits(read(one(value="0", kind="PointProfile", **zone))) == (D(low), D(high), "mm")
    worst = [tags(Value="0.3", WorstPositiveDeviation=D(high) + D(over)) for over in ("0", "0.01")]
    surface = read(qif(*(("UNDEFINED", each) for each in worst), kind="SurfaceProfile", **zone))
    assert [verdict(each) for each in surface.readings] == ["good", "nonconforming"]


@pytest.mark.parametrize(
    ("condition", "status", "figures", "said", "doubted"),
    [
        ("MAXIMUM", "PASS", tags(Value="0.25"), "good", False),
        ("MAXIMUM", "PASS", tags(Value="0.25", Bonus="0.05"), "good", False),
        ("MAXIMUM", "PASS", tags(Value="0.25", Bonus="0.02"), "good", True),
        ("MAXIMUM", "UNDEFINED", tags(Value="0.25", Bonus="0.05"), "good", False),
        ("NONE", "PASS", tags(Value="0.25"), "good", True),
        ("NONE", "FAIL", tags(Value="0.1"), "nonconforming", True),
        ("NONE", "FAIL", tags(Value="0.1", MaxValue="0.3"), "nonconforming", False),
        (
            "NONE",
            "PASS",
            tags(Value="0.1", SecondCompositeSegmentPositionMeasurement=tags(Status=tags(Enum="FAIL"))),
            "nonconforming",
            False,
        ),
    ],
)
def test_a_geometric_tolerance_keeps_its_status(condition, status, figures, said, doubted):
    definition = tags(ToleranceValue="0.2", MaterialCondition=condition)
    result = read(qif((status, figures), kind="Position", definition=definition, nominal=""))
    assert (result.readings[0].verdict, bool(doubts(result))) == (said, doubted)


def test_roughness_threads_and_attributes():
    rough = {"kind": "SurfaceTexture", "definition": tags(RoughnessAverage="0.0016"), "nominal": ""}
    result = read(qif(("FAIL", "<RoughnessAverageValue linearUnit='um'>2</RoughnessAverageValue>"), **rough))
    assert (limits(result), result.readings[0].value) == ((None, D("0.0016"), "mm"), D("0.002"))

    thread = read(qif(("FAIL", tags(PitchDiameter="9.3")), kind="Thread", definition="", nominal=""))
    assert (thread.readings[0].verdict, thread.characteristics[0].method) == ("nonconforming", "go_no_go")
    assert "not its value: Bore" in thread.warnings[0]

    listed = tags(PassValues=tags(StringValue="clean"), FailValues=tags(StringValue="burr"))
    looks = [("UNDEFINED", tags(Value="clean")), ("UNDEFINED", tags(Value="burr")), ("PASS", tags(Value="burr"))]
    result = read(qif(*looks, kind="UserDefinedAttribute", definition="", nominal=listed))
    assert [each.verdict for each in result.readings] == ["good", "nonconforming", "nonconforming"]
    assert len(doubts(result)) == 1


@pytest.mark.parametrize(
    ("of_results", "of_piece", "stamp", "expected"),
    [
        ("2026-03-02T08:00:00", "", "", "2026-03-02T08:00:00+00:00"),
        ("2026-03-02T08:00:00+01:00", "", "", "2026-03-02T08:00:00+01:00"),
        ("2026-03-02T08:00:00", "2026-03-02T08:10:00", "", "2026-03-02T08:10:00+00:00"),
        ("2026-03-02T08:00:00", "", "2026-03-02T08:12:00", "2026-03-02T08:12:00+00:00"),
        ("2026-03-02T08:00:00", "", "0001-01-01T00:00:00", "2026-03-02T08:00:00+00:00"),
        ("", "", "2026-03-02T08:12:00.1234567Z", "2026-03-02T08:12:00.123456+00:00"),
        ("", "", "2026-03-02T08:12:00", "2026-03-02T08:12:00"),
    ],
)
def test_the_nearest_time_counts_and_an_inspections_start_is_gmt(of_results, of_piece, stamp, expected):
    text = qif(
        ("PASS", tags(TimeStamp=stamp, Value=10)),
        results=tags(InspectionTraceability=tags(InspectionStart=of_results)),
        piece=tags(Traceability=tags(InspectionStart=of_piece)),
    )
    assert read(text).readings[0].time.isoformat() == expected


def test_a_component_gives_its_lot_time_and_machine(manager):
    Shop.objects.update_or_create(pk=Shop.get().pk, defaults={"time_zone": "Europe/Warsaw"})
    trace = tags(LotNumber="W-51", ManufacturingProcessId=40, InspectionStart="2026-03-02T08:00:00")
    process = f"<ManufacturingProcessTraceability id='40'>{tags(MachineIdentifier='Lathe 2', Shift='B')}"
    imported(manager, one(piece=tags(Traceability=trace), more=f"{process}</ManufacturingProcessTraceability>"))
    reading = Reading.objects.get()
    assert (reading.lot.number, reading.lot.machine, reading.lot.shift) == ("W-51", "Lathe 2", "B")
    assert reading.taken_at == datetime(2026, 3, 2, 8, tzinfo=UTC)


def test_results_of_several_pieces_go_to_the_one_that_each_measurement_names():
    text = qif(*(("PASS", tags(ActualComponentId=each, Value=10)) for each in (6, 5, "")))
    second = f"<ActualComponent id='6'>{tags(SerialNumber='S2')}</ActualComponent></ActualComponentSet>"
    result = read(text.replace("<Id>5</Id>", "<Id>5</Id><Id>6</Id>").replace("</ActualComponentSet>", second))
    assert [each.piece for each in result.readings] == ["S2", "S1", None]
    assert "several pieces" in doubts(result)[0]


def test_pieces_whose_ids_differ_only_at_the_end_stay_apart():
    text = one(results=tags(ThisResultsInstanceQPId="fd43400a-29bf-4ec6-b96c-e2f846eb6ff7"))
    results = text[text.index("<MeasurementResults ") : text.index("</MeasurementResultsSet>")]
    result = read(text.replace(results, results + results.replace("6ff7", "6ff8")))
    assert [each.run for each in result.readings] == ["fd43400a-29bf", "fd43400a-29bf-4ec6-b96c-e2f846eb6ff8"]


def test_qif_2_may_give_two_kinds_one_id():
    text = one().replace("Measurement id", "Actual id").replace("CharacteristicMeasurement", "CharacteristicActual")
    result = read(text.replace('<MeasurementResults id="4">', '<MeasurementResults id="1">'))
    assert (limits(result), len(result.readings)) == ((D("9.9"), D("10.1"), "mm"), 1)


def test_in_an_assembly_a_characteristic_belongs_to_the_part_that_lists_it():
    second = f"<Part id='10'>{tags(ModelNumber='Q', CharacteristicNominalIds=tags(Id=2))}</Part></PartSet>"
    assert read(one().replace("</PartSet>", second)).characteristics[0].part == "Q"


def test_the_files_own_study_gives_the_subgroup_size():
    group = tags(Subgroups=tags(Subgroup=tags(MeasuredIds=tags(Ids="<Id>100</Id><Id>101</Id>"))))
    text = qif(*[("PASS", tags(Value=10))] * 2, more=tags(Statistics=tags(Study=group)))
    assert read(text).characteristics[0].subgroup_size == 2


def test_results_without_their_plan_are_refused_and_name_its_file():
    other = f"<ExternalQIFDocument id='50'>{tags(URI='Plan.QIF')}</ExternalQIFDocument>"
    text = one(more=other).replace("<CharacteristicItemId>3<", "<CharacteristicItemId xId='3'>50<")
    with pytest.raises(Refusal, match=r"Measurement 100: Its characteristic is in another file, Plan\.QIF"):
        read(text)

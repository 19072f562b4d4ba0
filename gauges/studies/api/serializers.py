from rest_framework import serializers

from core.api.base import Id, Plain, Reason, RecordSerializer, Size
from core.api.tables import Meanings, TableChoices
from gauges.models import Gauge
from gauges.studies.calc.columns import ROLES
from gauges.studies.calc.crossed import METHODS
from gauges.studies.models import Study, StudyReading
from gauges.studies.models.study import NAME_LENGTH
from gauges.studies.services.studies import MOST_READINGS


def _names() -> serializers.ListField:
    return serializers.ListField(
        child=serializers.CharField(max_length=NAME_LENGTH), max_length=MOST_READINGS, required=False
    )


def _statistic() -> serializers.FloatField:
    return serializers.FloatField(required=False, allow_null=True)


class StudySerializer(RecordSerializer[Study]):
    parts = _names()
    operators = _names()
    remarks = serializers.ListField(child=serializers.CharField(), read_only=True)

    class Meta:
        model = Study
        fields = [
            *("id", "kind", "gauge", "name", "studied_on", "unit", "tolerance", "reference", "resolution"),
            *("method", "pooling_level", "parts", "operators", "trials", "file", "started_by", "state", "headline"),
            "remarks",
        ]


class StudyTerms(Plain):
    name = serializers.CharField(max_length=200)
    tolerance = serializers.CharField(
        max_length=200, required=False, allow_null=True, help_text="The distance between the limits, or a callout."
    )
    reference = Size(required=False, help_text="Type 1: the size of the master.")
    method = serializers.ChoiceField(list(METHODS.items()), required=False)
    pooling_level = Size(required=False, help_text="The shop's own if left out.")


class NewStudyTerms(StudyTerms):
    kind = serializers.ChoiceField(Study.Kind.choices)
    gauge = Id(queryset=Gauge.objects.all())


class NewStudy(NewStudyTerms):
    parts = _names()
    operators = _names()
    trials = serializers.IntegerField(min_value=1, max_value=MOST_READINGS)


class StudyImport(NewStudyTerms, TableChoices):
    studied_on = serializers.DateField(required=False)
    file = serializers.FileField()
    roles = Meanings(ROLES, "A column's heading to its role.")


class StudyChange(StudyTerms, Reason):
    pass


class StudyCell(Plain):
    part = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    operator = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    trial = serializers.IntegerField(min_value=1, max_value=MOST_READINGS)
    value = Size()


class StudyEntry(Plain):
    readings = serializers.ListField(child=StudyCell(), max_length=MOST_READINGS)
    why = serializers.CharField(max_length=2000, required=False, help_text="Needed to change a stored reading.")


class StudyReadingSerializer(RecordSerializer[StudyReading]):
    class Meta:
        model = StudyReading
        fields = ["id", "study", "part", "operator", "trial", "value", "entered_by", "entered_at"]


class AnovaLine(Plain):
    name = serializers.CharField()
    df = serializers.IntegerField()
    ss, ms, f, p = (_statistic() for _ in range(4))


class StudyResult(Plain):
    """An R&R study has the keys of the `grr` command; a type 1 study has those from `n` on."""

    verdict = serializers.CharField()
    summary = serializers.CharField()
    warnings = serializers.ListField(child=serializers.CharField())
    method = serializers.CharField(required=False)
    repeatability, reproducibility, grr, part, total, operator, interaction = (_statistic() for _ in range(7))
    percent_study_variation, percent_tolerance, interaction_p = (_statistic() for _ in range(3))
    ndc, parts, operators, trials = (serializers.IntegerField(required=False, allow_null=True) for _ in range(4))
    pooled = serializers.BooleanField(required=False)
    anova = AnovaLine(many=True, required=False)
    n = serializers.IntegerField(required=False)
    mean, s, bias, bias_p, cg, cgk, percent_resolution = (_statistic() for _ in range(7))

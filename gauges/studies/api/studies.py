import django_filters
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.base import FILE, Reason, Records
from core.errors import Refusal
from core.filters import IdFilter
from core.roles import Right
from core.services import files
from core.tables.headings import Choices
from core.web.downloads import download
from gauges.studies.api import serializers
from gauges.studies.api.serializers import StudySerializer
from gauges.studies.calc.describe import describe
from gauges.studies.calc.sheet import Cell
from gauges.studies.documents.report import study_report
from gauges.studies.filters import StudyFilter
from gauges.studies.models import Study, StudyReading
from gauges.studies.services import readings, results, studies


class Studies(Records[Study]):
    queryset = Study.objects.all()
    serializer_class = StudySerializer
    filterset_class = StudyFilter
    right = Right.TOOLROOM

    @extend_schema(request=serializers.NewStudy, responses={201: StudySerializer})
    def create(self, request: Request) -> Response:
        """Start a study whose readings come later."""
        return self.answer(studies.start_study(**self.given(serializers.NewStudy), by=self.person), 201)

    @extend_schema(request=serializers.StudyChange)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Change its terms, with a reason; it is judged again."""
        given = {"why": ""} | self.given(serializers.StudyChange)
        return self.answer(studies.change_study(study=self.get_object(), **given, by=self.person))

    @extend_schema(request=serializers.StudyImport, responses={201: StudySerializer})
    @action(["POST"], detail=False, url_path="import", url_name="import", parser_classes=[MultiPartParser])
    def import_study(self, request: Request) -> Response:
        given = self.given(serializers.StudyImport)
        upload = given.pop("file")
        chosen = {name: given.pop(name) for name in ("sheet", "heading_row", "roles", "encoding") if name in given}
        given["choices"] = Choices(**chosen)
        study = studies.import_study(file_name=upload.name, data=files.read_upload(upload), **given, by=self.person)
        return self.answer(study, 201)

    @extend_schema(request=serializers.StudyEntry)
    @action(["POST"], detail=True, url_path="readings", url_name="readings", right=Right.TAKE_PART)
    def record_readings(self, request: Request, pk: str) -> Response:
        given = self.given(serializers.StudyEntry)
        values = {Cell(each["part"], each["operator"], each["trial"]): each["value"] for each in given["readings"]}
        if len(values) < len(given["readings"]):
            raise Refusal("Two readings name the same part, operator and trial.", field="readings")
        why = given.get("why", "")
        return self.answer(readings.record_readings(study=self.get_object(), values=values, why=why, by=self.person))

    @extend_schema(responses=serializers.StudyResult)
    @action(["GET"], detail=True)
    def result(self, request: Request, pk: str) -> Response:
        """Its figures and verdict. While a reading is missing, the error names it."""
        result = results.result_of(self.get_object())
        return Response(describe(result.figures, result.findings))

    @extend_schema(responses=FILE)
    @action(["GET"], detail=True)
    def report(self, request: Request, pk: str) -> HttpResponse:
        return download(*study_report(self.get_object()))

    @extend_schema(request=Reason)
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.answer(studies.withdraw_study(study=self.get_object(), **self.given(Reason), by=self.person))


class StudyReadingFilter(django_filters.FilterSet):
    study = IdFilter()


class StudyReadings(Records[StudyReading]):
    """Every reading that was entered. Where a cell has several, the latest corrects the others."""

    queryset = StudyReading.objects.all()
    serializer_class = serializers.StudyReadingSerializer
    filterset_class = StudyReadingFilter

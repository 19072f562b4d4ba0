from typing import Any

import django_filters
from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.base import FILE, Plain, Reason, Records, RecordSerializer, Size
from core.api.tables import Meanings, TableChoices
from core.roles import Right
from core.services import files
from core.tables.dates import ORDERS
from core.web.downloads import download
from gauges.calc.due import State
from gauges.calc.kinds import Kind
from gauges.calc.register_file import DOUBTS, RegisterChoices
from gauges.calc.register_words import COLUMNS, STATUSES
from gauges.documents.labels import PER_SHEET, labels_pdf
from gauges.filters import GaugeFilter
from gauges.models import Gauge
from gauges.models.sizes import SIZES
from gauges.services import calibrations, importing, loans, register, wear
from gauges.services.history import History

_TYPED = [
    *("number", "name", "kind", "unit", "callout", *SIZES, "maker", "serial", "supplier", "place", "note"),
    *("range_min", "range_max", "resolution", "permissible_error", "uncertainty"),
    *("interval_months", "interval_uses", "came_new"),
]


class GaugeSerializer(RecordSerializer[Gauge]):
    state = serializers.ChoiceField([state.value for state in State], read_only=True)
    uses_left = serializers.IntegerField(read_only=True, allow_null=True)

    class Meta:
        model = Gauge
        fields = [
            *("id", *_TYPED, "order_line", "status", "state", "holder"),
            *("uses", "result", "calibrated_on", "due_on", "uses_left"),
        ]
        extra_kwargs = {"number": {"required": False}, "name": {"required": False}}


class GaugeChangeSerializer(RecordSerializer[Gauge]):
    why = serializers.CharField(max_length=2000, required=False)

    class Meta:
        model = Gauge
        fields = [*_TYPED, "why"]


class GaugeStatusSerializer(Reason):
    status = serializers.ChoiceField(Gauge.Status.choices)


class GaugeIssueSerializer(Plain):
    holder = serializers.CharField(max_length=120)


class GaugeExtensionSerializer(Reason):
    due_on = serializers.DateField(required=False)
    more_uses = serializers.IntegerField(required=False, min_value=1, max_value=10**8)


class WearSampleSerializer(Plain):
    day = serializers.DateField()
    uses = serializers.IntegerField()
    size = Size()


class WearSerializer(Plain):
    samples = WearSampleSerializer(many=True)
    lacking = serializers.CharField(help_text="Why there is no forecast; empty if there is one.")
    share_worn = serializers.FloatField(allow_null=True)
    uses_left = serializers.IntegerField(allow_null=True)
    uses_a_day = serializers.FloatField()
    worn_on = serializers.DateField(allow_null=True)
    lead_days = serializers.IntegerField()
    order_by = serializers.DateField(allow_null=True)
    suggested_months = serializers.IntegerField(allow_null=True)
    advice = serializers.CharField()


class GaugeLabelsSerializer(Plain):
    skip = serializers.IntegerField(default=0, min_value=0, max_value=PER_SHEET - 1)


class RegisterUploadSerializer(TableChoices):
    file = serializers.FileField()
    date_order = serializers.ChoiceField(list(ORDERS), required=False)
    check_only = serializers.BooleanField(default=False, help_text="Store nothing, and list every fault.")
    roles = Meanings(["ignore", *COLUMNS], "A column's heading to its role.")
    statuses = Meanings(STATUSES, "A word of the status column to what it means.")
    kinds = Meanings([kind.value for kind in Kind], "A gauge's number, type or name to its kind.")
    doubts = serializers.ChoiceField(
        list(DOUBTS), required=False, help_text="For implausible values. Left out, they are kept and flagged."
    )
    update = serializers.BooleanField(required=False, help_text="Update the gauges that the register has.")  # type: ignore[assignment]
    leave = serializers.ListField(
        child=serializers.CharField(), max_length=1000, required=False, help_text="Numbers that are not updated."
    )


class RegisterChangeSerializer(Plain):
    label = serializers.CharField()  # type: ignore[assignment]
    before = serializers.CharField()
    after = serializers.CharField()


class RegisterDifferenceSerializer(Plain):
    gauge = serializers.CharField()
    changes = RegisterChangeSerializer(many=True, help_text="What an update changes.")
    kept = serializers.ListField(child=serializers.CharField(), help_text="What it does not change, and why.")


class RegisterImportSerializer(Plain):
    gauges = serializers.ListField(child=serializers.CharField(), help_text="The numbers of the new gauges.")
    known = serializers.ListField(child=serializers.CharField(), help_text="Already in the register, and untouched.")
    faults = serializers.ListField(child=serializers.CharField())
    warnings = serializers.ListField(child=serializers.CharField())
    sheets = serializers.ListField(child=serializers.CharField())
    statuses = serializers.DictField(
        child=serializers.CharField(), source="file.statuses", help_text="Blank where a word is not understood."
    )
    guessed_kinds = serializers.DictField(child=serializers.CharField(), help_text="By the gauge's number.")
    doubts = serializers.ListField(child=serializers.CharField(), help_text="Implausible values.")
    differing = RegisterDifferenceSerializer(many=True, help_text="The known gauges whose row differs.")
    updated = serializers.ListField(child=serializers.CharField(), help_text="The numbers of the updated gauges.")


class NumberedGaugeFilter(GaugeFilter):
    number = django_filters.CharFilter(lookup_expr="iexact", max_length=40)

    class Meta:
        model = Gauge
        fields: list[str] = []


class Gauges(Records[Gauge]):
    queryset = Gauge.objects.all()
    serializer_class = GaugeSerializer
    filterset_class = NumberedGaugeFilter
    right = Right.TOOLROOM

    def get_queryset(self) -> QuerySet[Gauge]:
        return Gauge.objects.none() if getattr(self, "swagger_fake_view", False) else Gauge.objects.with_state()

    def answer(self, record: Gauge, status: int = 200) -> Response:
        return super().answer(self.get_queryset().get(pk=record.pk), status)

    def create(self, request: Request) -> Response:
        return self.answer(register.register_gauge(by=self.person, **self.given(GaugeSerializer)), 201)

    @extend_schema(request=GaugeChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        return self._do(register.change_gauge, GaugeChangeSerializer)

    @extend_schema(request=GaugeStatusSerializer)
    @action(["POST"], detail=True)
    def status(self, request: Request, pk: str) -> Response:
        return self._do(register.set_status, GaugeStatusSerializer)

    @extend_schema(request=GaugeIssueSerializer)
    @action(["POST"], detail=True)
    def issue(self, request: Request, pk: str) -> Response:
        return self._do(loans.issue, GaugeIssueSerializer)

    @extend_schema(request=None)
    @action(["POST"], detail=True, url_path="return", url_name="return")
    def take_back(self, request: Request, pk: str) -> Response:
        return self.answer(loans.take_back(gauge=self.get_object(), by=self.person))

    @extend_schema(request=GaugeExtensionSerializer)
    @action(["POST"], detail=True, right=Right.MANAGE)
    def extend(self, request: Request, pk: str) -> Response:
        return self._do(calibrations.extend, GaugeExtensionSerializer)

    @extend_schema(responses=WearSerializer)
    @action(["GET"], detail=True, url_path="wear", url_name="wear")
    def wear_forecast(self, request: Request, pk: str) -> Response:
        history = History(self.get_object())
        outlook = wear.outlook(history.gauge)
        advice = wear.interval_advice(history, outlook.worn_on)
        found = vars(outlook) | {"order_by": outlook.order_by, "samples": history.samples}
        found |= {"lacking": history.forecast().lacking, "suggested_months": advice and advice.months}
        return Response(WearSerializer(found | {"advice": advice.reason if advice else ""}).data)

    @extend_schema(parameters=[GaugeLabelsSerializer], responses=FILE, filters=True)
    @action(["GET"], detail=False)
    def labels(self, request: Request) -> HttpResponse:
        gauges, site = self.filter_queryset(self.get_queryset()).order_by("number"), request.build_absolute_uri("/")
        return download("Gauge labels.pdf", labels_pdf(gauges, site=site, **self.given(GaugeLabelsSerializer)))

    @extend_schema(request=RegisterUploadSerializer, responses=RegisterImportSerializer)
    @action(["POST"], detail=False, url_path="import", url_name="import", parser_classes=[MultiPartParser])
    def import_register(self, request: Request) -> Response:
        given = self.given(RegisterUploadSerializer)
        upload, check_only = given.pop("file"), given.pop("check_only")
        data, choices = files.read_upload(upload), RegisterChoices(**given)
        if check_only:
            plan = importing.plan_import(data=data, choices=choices)
        else:
            plan = importing.import_register(name=upload.name, data=data, choices=choices, by=self.person)
        return Response(RegisterImportSerializer(plan).data)

    def _do(self, service: Any, serializer: type[serializers.BaseSerializer[Any]]) -> Response:
        gauge = self.get_object()
        service(gauge=gauge, by=self.person, **self.given(serializer))
        return self.answer(gauge)

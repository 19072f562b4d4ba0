"""Parts, their characteristics, and each revision of their limits."""

from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.base import Plain, Records, RecordSerializer, Size
from core.filters import IdFilter
from core.roles import Right
from inspections.models import Characteristic, Part, Specification
from inspections.services import pasting, plans, sheet


class PartSerializer(RecordSerializer[Part]):
    class Meta:
        model = Part
        fields = ["id", "number", "name", "revision", "unit_cost", "first_off", "drawing"]
        read_only_fields = ["drawing"]
        extra_kwargs: dict[str, Any] = {"number": {"validators": []}}


class PartChanges(PartSerializer):
    cost_was_wrong = serializers.BooleanField(
        write_only=True, required=False, help_text="The new unit cost also holds for the lots opened with the old one."
    )

    class Meta(PartSerializer.Meta):
        fields = [*PartSerializer.Meta.fields, "cost_was_wrong"]


class PartDrawing(Plain):
    drawing = serializers.FileField()


class PastedPlan(Plain):
    text = serializers.CharField(max_length=200_000, trim_whitespace=False)
    why = serializers.CharField(max_length=2000, required=False, help_text="Needed where limits change.")


class SpecificationSerializer(RecordSerializer[Specification]):
    class Meta:
        model = Specification
        fields = ["id", "characteristic", "revision", *plans.LIMITS, "created_by", "created_at"]


class CharacteristicSerializer(RecordSerializer[Characteristic]):
    limits = SpecificationSerializer(source="in_force", read_only=True)
    callout_refused = serializers.BooleanField(
        source="in_force.callout_refused",
        read_only=True,
        help_text="The callout, such as 4-M8, was taken for a class or a range. Its limits stay until a revision.",
    )
    warnings = serializers.ListField(
        child=serializers.CharField(),
        source="in_force.callout_warnings",
        read_only=True,
        help_text="Why the limits may not be those that the callout means.",
    )

    class Meta:
        model = Characteristic
        fields = [
            *("id", "part", "name", "position", "unit", "method", "subgroup_size", "retired", "limits"),
            *("callout_refused", "warnings"),
        ]
        read_only_fields = ["part", "position", "unit"]


class NewLimits(RecordSerializer[Specification]):
    class Meta:
        model = Specification
        fields = [*plans.LIMITS]


class RevisedLimits(NewLimits):
    why = serializers.CharField(max_length=2000)

    class Meta(NewLimits.Meta):
        fields = [*plans.LIMITS, "why"]


class NewCharacteristic(RecordSerializer[Characteristic]):
    """A callout, or plain limits."""

    class Meta:
        model = Characteristic
        fields = ["part", "name", "method", "subgroup_size"]

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | NewLimits().get_fields()


class PlanPosition(Plain):
    position = serializers.IntegerField(min_value=1, max_value=100_000)


class GaugeOffer(Plain):
    id = serializers.IntegerField(source="gauge.pk")
    number = serializers.CharField(source="gauge.number")
    name = serializers.CharField(source="gauge.name")
    guard_band = Size(allow_null=True)
    warning = serializers.CharField()


class GaugeLabel(Plain):
    label = serializers.CharField(max_length=300, help_text="A gauge's number, or the address on its label.")  # type: ignore[assignment]


class PartFilter(django_filters.FilterSet):
    number = django_filters.CharFilter()


class CharacteristicFilter(django_filters.FilterSet):
    part = IdFilter()
    retired = django_filters.BooleanFilter()


class SpecificationFilter(django_filters.FilterSet):
    characteristic = IdFilter()


class Parts(Records[Part]):
    queryset = Part.objects.all()
    serializer_class = PartSerializer
    filterset_class = PartFilter
    right = Right.MANAGE

    def create(self, request: Request) -> Response:
        return self.answer(plans.add_part(by=self.person, **self.given(PartSerializer)), 201)

    @extend_schema(request=PartChanges)
    def partial_update(self, request: Request, pk: str) -> Response:
        return self.answer(plans.change_part(part=self.get_object(), by=self.person, **self.given(PartChanges)))

    @extend_schema(request=PartDrawing)
    @action(["POST"], detail=True, parser_classes=[MultiPartParser])
    def drawing(self, request: Request, pk: str) -> Response:
        return self.answer(plans.change_part(part=self.get_object(), by=self.person, **self.given(PartDrawing)))

    @extend_schema(request=PastedPlan, responses=CharacteristicSerializer(many=True), filters=False)
    @action(["POST"], detail=True, pagination_class=None)
    def plan(self, request: Request, pk: str) -> Response:
        """Adds or revises characteristics from rows of tab-separated text."""
        pasted = pasting.paste_plan(part=self.get_object(), by=self.person, **self.given(PastedPlan))
        return Response(CharacteristicSerializer(pasted.characteristics, many=True).data)


class Characteristics(Records[Characteristic]):
    queryset = Characteristic.objects.select_related("in_force")
    serializer_class = CharacteristicSerializer
    filterset_class = CharacteristicFilter
    right = Right.MANAGE

    @extend_schema(request=NewCharacteristic)
    def create(self, request: Request) -> Response:
        return self.answer(plans.add_characteristic(by=self.person, **self.given(NewCharacteristic)), 201)

    def partial_update(self, request: Request, pk: str) -> Response:
        found, given = self.get_object(), self.given(CharacteristicSerializer)
        return self.answer(plans.change_characteristic(characteristic=found, by=self.person, **given))

    @extend_schema(request=RevisedLimits)
    @action(["POST"], detail=True)
    def revise(self, request: Request, pk: str) -> Response:
        """Puts new limits in force; earlier readings keep theirs. Unit, feature and guard band stay if left out."""
        found, given = self.get_object(), self.given(RevisedLimits)
        return self.answer(plans.revise_characteristic(characteristic=found, by=self.person, **given))

    @extend_schema(request=PlanPosition)
    @action(["POST"], detail=True)
    def move(self, request: Request, pk: str) -> Response:
        found, given = self.get_object(), self.given(PlanPosition)
        return self.answer(plans.move_characteristic(characteristic=found, by=self.person, **given))

    @extend_schema(responses=GaugeOffer(many=True), filters=False)
    @action(["GET"], detail=True, pagination_class=None)
    def gauges(self, request: Request, pk: str) -> Response:
        """The usable gauges that fit."""
        return Response(GaugeOffer(sheet.offers(self.get_object()), many=True).data)

    @extend_schema(parameters=[GaugeLabel], responses=GaugeOffer)
    @action(["GET"], detail=True)
    def scan(self, request: Request, pk: str) -> Response:
        """The scanned gauge, or why it cannot be used here."""
        return Response(GaugeOffer(sheet.scanned(self.get_object(), **self.given(GaugeLabel))).data)


class Specifications(Records[Specification]):
    queryset = Specification.objects.filter(characteristic__staged_in=None)
    serializer_class = SpecificationSerializer
    filterset_class = SpecificationFilter

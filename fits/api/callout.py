"""Limits of callouts, and the standards' tables."""

from typing import Any

from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.base import Door, Plain, Size
from fits.api.shapes import FitsSizeQuery, callout_field, optional, text, texts
from fits.calc import grades, iso2768
from fits.calc.callout import Callout
from fits.calc.describe import describe
from fits.calc.fit_diagrams import MOST_COMPARED
from fits.services import approved, calculators
from fits.services.callouts import read_callout


class CalloutQuery(Plain):
    callout = callout_field()


class ComparisonQuery(Plain):
    callout = serializers.ListField(child=callout_field(), min_length=1, max_length=MOST_COMPARED)


class GradeQuery(FitsSizeQuery):
    spread = optional("The spread that a process achieves, in mm")


class CalloutFit(Plain):
    kind = serializers.ChoiceField(["clearance", "transition", "interference"])
    basis = serializers.ChoiceField(["hole", "shaft", "compound"])
    min_clearance = Size()
    max_clearance = Size()
    name = text()
    use = text()
    standing = text(help_text="preferred, selected or null")
    nearest_iso = text()


class CalloutLimits(Plain):
    input = serializers.CharField()
    unit = serializers.CharField()
    nominal = Size(allow_null=True)
    # Inline, since `class` cannot be an attribute's name.
    tolerances = inline_serializer(
        "CalloutTolerance",
        {
            **{name: text() for name in ("feature", "class", "grade", "nearest_iso", "table_note")},
            **{name: Size(allow_null=True) for name in ("upper", "lower", "min", "max")},
            "notations": serializers.DictField(child=serializers.CharField()),
            "processes": texts(),
        },
        many=True,
    )
    fit = CalloutFit(allow_null=True)
    approved = serializers.BooleanField(allow_null=True, help_text="Null without a list, or without classes")
    nearest_approved = text()
    warnings = texts()


class GradeAtSize(Plain):
    grade = serializers.CharField()
    tolerance = Size()
    purpose = serializers.CharField()
    processes = texts()


class GradeLadder(Plain):
    held = text(help_text="The finest grade that the spread holds")
    grades = GradeAtSize(many=True)


class GeneralTolerance(Plain):
    general_class = serializers.CharField()
    name = serializers.CharField()
    linear = Size(allow_null=True)
    radius = Size(allow_null=True)
    angle_minutes = Size(help_text="For an angle whose shorter side has this size")


class Callouts(Door):
    @extend_schema(parameters=[CalloutQuery], responses=CalloutLimits)
    @action(["GET"], detail=False)
    def limits(self, request: Request) -> Response:
        """The limits of a callout, explained."""
        return Response(_answer(read_callout(self.given(CalloutQuery)["callout"])))

    @extend_schema(parameters=[ComparisonQuery], responses=CalloutLimits(many=True))
    @action(["GET"], detail=False)
    def comparison(self, request: Request) -> Response:
        """Several callouts in one unit. One without a size takes that of the one before."""
        return Response([_answer(each) for each in calculators.compare(self.given(ComparisonQuery)["callout"])])

    @extend_schema(parameters=[GradeQuery], responses=GradeLadder)
    @action(["GET"], detail=False)
    def grades(self, request: Request) -> Response:
        """The IT grades at a size, and the one that a spread holds."""
        return Response(GradeLadder(grades.ladder(**self.given(GradeQuery))).data)

    @extend_schema(parameters=[FitsSizeQuery], responses=GeneralTolerance(many=True))
    @action(["GET"], detail=False, url_path="general-tolerances")
    def general_tolerances(self, request: Request) -> Response:
        """The ± deviations of ISO 2768-1 at a size."""
        return Response(GeneralTolerance(iso2768.deviations_at(**self.given(FitsSizeQuery)), many=True).data)


def _answer(callout: Callout) -> dict[str, Any]:
    review = approved.review(callout)
    return {
        "input": callout.text,
        **describe(callout, explained=True),
        "approved": review.approved,
        "nearest_approved": review.nearest,
        "warnings": [*callout.warnings, *filter(None, [review.warning])],
    }

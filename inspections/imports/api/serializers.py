from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api.base import Plain, Reason, RecordSerializer
from core.tables.code_pages import CODE_PAGES
from core.tables.dates import ORDERS
from core.tables.table import HEADING_WITHIN
from inspections.imports.calc.options import LOWER_SIGNS, TITLES
from inspections.imports.calc.tables.roles import ROLES
from inspections.imports.models import Import


def _text(most: int, help_text: str) -> serializers.CharField:
    return serializers.CharField(max_length=most, required=False, allow_blank=True, help_text=help_text)


class ImportCommitSerializer(Plain):
    confirmed = serializers.BooleanField(
        required=False, help_text="The file was read rightly, whatever its questions. Otherwise they flag the import."
    )


class ImportWithdrawSerializer(Reason):
    keep_shared = serializers.BooleanField(
        required=False, default=True, help_text="Readings that a later import's file holds too stay, as that import's."
    )


class ImportTargetSerializer(ImportCommitSerializer):
    part = _text(80, "Part number, in place of the file's.")
    lot = _text(80, "Lot number, in place of the file's. A lot that does not exist is opened.")
    gauge = _text(80, "Gauge number, for readings that name none.")
    add_to_plan = serializers.BooleanField(required=False, help_text="Add the characteristics that the plan lacks.")
    skip_problems = serializers.BooleanField(required=False, help_text="Leave out what cannot be read.")
    sheet = _text(100, "The workbook's sheet.")
    heading_row = serializers.IntegerField(
        min_value=0, max_value=100 * HEADING_WITHIN, required=False, allow_null=True, help_text="0 for no headings."
    )
    date_order = serializers.ChoiceField(list(ORDERS), required=False, allow_blank=True)
    encoding = serializers.ChoiceField(["utf-8", *CODE_PAGES], required=False, allow_blank=True)
    lower_sign = serializers.ChoiceField(
        list(LOWER_SIGNS), required=False, allow_blank=True, help_text="How a lower tolerance such as 0.022 is meant."
    )
    titles = serializers.ChoiceField(
        list(TITLES),
        required=False,
        allow_blank=True,
        help_text="The lot, part and date above a table's headings. Blank takes all but the lot.",
    )


class ImportUploadSerializer(ImportTargetSerializer):
    file = serializers.FileField()
    companion = serializers.FileField(required=False, help_text="The .dfx of a .dfd, or the _hdr.txt of a _chr.txt.")
    commit = serializers.BooleanField(required=False, help_text="Import it straight away, without a preview.")


class ImportChoicesSerializer(ImportTargetSerializer):
    roles = serializers.DictField(
        child=serializers.ChoiceField(list(ROLES)), required=False, help_text="A column's heading to its role."
    )
    names = serializers.DictField(
        child=serializers.CharField(max_length=200, allow_blank=True),
        required=False,
        help_text="A characteristic's name in the file to its name in the plan; blank leaves it out.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        names = [*attrs.get("roles", ()), *attrs.get("names", ())]
        if len(names) > 10_000 or not all(len(name) <= 300 and name.isprintable() for name in names):
            raise serializers.ValidationError("Give at most 10,000 headings and names, each one short line of text.")
        return attrs


class ImportProblemSerializer(Plain):
    row = serializers.IntegerField(help_text="0 for the whole file.")
    column = serializers.CharField()
    cause = serializers.CharField()
    option = serializers.CharField(help_text="The choice that can mend it.")


class ImportCharacteristicSerializer(Plain):
    part = serializers.CharField()
    name = serializers.CharField()
    plan_name = serializers.CharField()
    id = serializers.IntegerField(allow_null=True)
    limits = serializers.CharField()
    match = serializers.ChoiceField(["found", "new", "unknown", "left_out"])
    readings = serializers.IntegerField()
    not_good = serializers.IntegerField()


class ImportLotSerializer(Plain):
    part = serializers.CharField()
    number = serializers.CharField()
    id = serializers.IntegerField(allow_null=True)
    is_new = serializers.BooleanField()
    readings = serializers.IntegerField()
    duplicates = serializers.IntegerField()


class ImportTableSerializer(Plain):
    sheets = serializers.ListField(child=serializers.CharField())
    sheet = serializers.CharField()
    heading_row = serializers.IntegerField()
    headings = serializers.ListField(child=serializers.CharField())
    roles = serializers.ListField(child=serializers.CharField())


class ImportSummarySerializer(Plain):
    format = serializers.CharField()
    readings = serializers.IntegerField(help_text="New ones.")
    duplicates = serializers.IntegerField(help_text="Those that are stored already.")
    not_good = serializers.IntegerField()
    flagged = serializers.IntegerField(help_text="From a gauge that was not usable at the time.")
    blocked = serializers.BooleanField()
    creates_plan = serializers.BooleanField()
    problem_count = serializers.IntegerField()
    problems = ImportProblemSerializer(many=True)
    warnings = serializers.ListField(child=serializers.CharField())
    questions = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="Those of the warnings that the page asks about."
    )
    unconfirmed = serializers.BooleanField(required=False, help_text="Imported, though nobody confirmed the questions.")
    titles = serializers.DictField(child=serializers.CharField(), required=False, help_text="From above the headings.")
    characteristics = ImportCharacteristicSerializer(many=True)
    lots = ImportLotSerializer(many=True)
    table = ImportTableSerializer(allow_null=True)


class ImportSerializer(RecordSerializer[Import]):
    name = serializers.CharField(source="file.name")

    class Meta:
        model = Import
        fields = [
            *("id", "name", "file", "companion", "state", "readings", "batch", "job"),
            *("uploaded_by", "uploaded_at", "withdrawn_why"),
        ]


class ImportDetailSerializer(ImportSerializer):
    choices = ImportChoicesSerializer()
    summary = serializers.SerializerMethodField(help_text="Null until the file has been checked.")

    class Meta(ImportSerializer.Meta):
        fields = [*ImportSerializer.Meta.fields, "choices", "summary"]

    @extend_schema_field(ImportSummarySerializer(allow_null=True))
    def get_summary(self, record: Import) -> Any:
        return ImportSummarySerializer(record.summary).data if record.summary else None

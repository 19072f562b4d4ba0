"""The optional fields with which an upload says how its table is read."""

from collections.abc import Iterable
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api.base import Plain
from core.tables.code_pages import CODE_PAGES

MOST_WORDS = 10_000


@extend_schema_field({"type": "object", "additionalProperties": {"type": "string"}})
class Meanings(serializers.JSONField):
    """Words of a file, each to one of `allowed`. It is JSON text, since an upload is a form."""

    def __init__(self, allowed: Iterable[str], help_text: str) -> None:
        self.allowed = list(allowed)
        super().__init__(required=False, help_text=f"{help_text} A JSON object; one of: {', '.join(self.allowed)}.")

    def to_internal_value(self, data: Any) -> dict[str, str]:
        given = super().to_internal_value(data)
        if not isinstance(given, dict) or len(given) > MOST_WORDS:
            raise serializers.ValidationError(f"Give a JSON object of up to {MOST_WORDS:,} entries.")
        for word, meaning in given.items():
            if meaning not in self.allowed:
                raise serializers.ValidationError(f"“{word[:60]}” must be one of: {', '.join(self.allowed)}.")
        return given


class TableChoices(Plain):
    sheet = serializers.CharField(max_length=100, required=False, help_text="The workbook's sheet.")
    heading_row = serializers.IntegerField(min_value=0, max_value=10_000, required=False, help_text="0 for none.")
    encoding = serializers.ChoiceField(["utf-8", *CODE_PAGES], required=False, allow_blank=True)

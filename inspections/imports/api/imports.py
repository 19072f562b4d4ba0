from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core.api.base import Records
from core.roles import Right
from core.services.files import read_upload, safe_name
from inspections.imports.api.serializers import (
    ImportChoicesSerializer,
    ImportCommitSerializer,
    ImportDetailSerializer,
    ImportSerializer,
    ImportUploadSerializer,
    ImportWithdrawSerializer,
)
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.sources import Source
from inspections.imports.filters import ImportFilter
from inspections.imports.models import Import
from inspections.imports.services import imports


class Imports(Records[Import]):
    queryset = Import.objects.select_related("file")
    filterset_class = ImportFilter
    right = Right.INSPECT

    def get_serializer_class(self) -> Any:
        return ImportSerializer if self.action == "list" else ImportDetailSerializer

    @extend_schema(request={"multipart/form-data": ImportUploadSerializer}, responses={201: ImportDetailSerializer})
    def create(self, request: Request) -> Response:
        """Upload a file. A small one has its `summary` at once; a large one when its `job` is done."""
        given = self.given(ImportUploadSerializer)
        file, other, at_once = given.pop("file"), given.pop("companion", None), given.pop("commit", False)
        companion = (other.name, read_upload(other)) if other else ("", b"")
        source = Source(safe_name(file.name), read_upload(file), *companion)
        return self.answer(
            imports.upload(source=source, choices=Choices(**given), by=self.person, at_once=at_once), 201
        )

    @extend_schema(request=ImportChoicesSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Change a draft's choices, and check its file again."""
        record = self.get_object()
        return self.answer(imports.adjust(record=record, by=self.person, **self.given(ImportChoicesSerializer)))

    @extend_schema(request=ImportCommitSerializer, responses={202: ImportDetailSerializer})
    @action(["POST"], detail=True)
    def commit(self, request: Request, pk: str) -> Response:
        return self.answer(
            imports.commit(record=self.get_object(), by=self.person, **self.given(ImportCommitSerializer)), 202
        )

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def discard(self, request: Request, pk: str) -> Response:
        return self.answer(imports.discard(record=self.get_object(), by=self.person))

    @extend_schema(request=ImportWithdrawSerializer, responses={202: ImportDetailSerializer})
    @action(["POST"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.answer(
            imports.withdraw(record=self.get_object(), by=self.person, **self.given(ImportWithdrawSerializer)), 202
        )

"""The database itself keeps evidence as it is."""

import pytest
from django.db import IntegrityError, connection, transaction

from inspections.services import dispositions
from tests.inspections import factories


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE inspections_reading SET value = value + 1",
        "UPDATE inspections_reading SET verdict = 'good'",
        "UPDATE inspections_reading SET superseded = TRUE; UPDATE inspections_reading SET superseded = FALSE",
        "DELETE FROM inspections_reading WHERE batch_id IS NULL",
        "DELETE FROM inspections_reading WHERE batch_id IS NOT NULL",
        "UPDATE inspections_reading SET batch_id = NULL",
        "UPDATE inspections_reading SET batch_id = (SELECT MAX(id) FROM inspections_batch)",
        "UPDATE inspections_batch SET state = 'staging'",
        "UPDATE inspections_specification SET upper = upper + 1",
        "DELETE FROM inspections_disposition",
        "UPDATE core_auditentry SET why = 'edited'",
        "DELETE FROM core_auditentry",
        "DELETE FROM core_person",
    ],
)
def test_raw_sql_cannot_change_evidence(manager, statement):
    bore = factories.characteristic(manager)
    lot = factories.measured_lot(manager, bore, ["50.030"], quantity=5)
    factories.reading(manager, lot, bore, 2, "50.031")
    dispositions.dispose(lot=lot, piece="1", action="scrap", cause="Setting", by=manager)
    *allowed, refused = statement.split(";")
    with connection.cursor() as cursor:
        for each in allowed:
            cursor.execute(each)
        with pytest.raises(IntegrityError, match="evidence"), transaction.atomic():
            cursor.execute(refused)

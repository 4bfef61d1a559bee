import pytest
from lxml import etree

from cascade.base.errors import Location
from cascade.document.document import Document
from cascade.document.editing.events import Stepped
from cascade.multiquery.interpreter import Machine
from cascade.multiquery.program import Loaded

STEP = '<constraint test="true()"/>'


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        (STEP + STEP, [False, True]),
        (f'{STEP}<label name="end"/>', [True]),
        (f"{STEP}<cut/>", [False]),
        (f"<multiquery>{STEP}</multiquery>", [True]),
        (f"<multiquery>{STEP}</multiquery>{STEP}", [False, True]),
    ],
)
def test_a_step_is_final_if_nothing_is_left_to_run(tmp_path, entries, expected):
    path = tmp_path / "query.xml"
    path.write_text(f"<multiquery>{entries}</multiquery>")
    document, events = Document(etree.fromstring("<s/>"), Location("in.xml")), []
    document.journal.observer = events.append
    assert Machine(Loaded.read(path, False).program, document).first_analysis()
    assert [event.is_final for event in events if isinstance(event, Stepped)] == expected

from pathlib import Path

import pytest

from cascade.corpus.opening import open_corpus
from cascade.formats.xml import unchanged


@pytest.fixture
def read(files):
    def as_xml(text, name="corpus.txt", **options):
        files({name: text})
        return "".join(unchanged(open_corpus(Path(name), **options).xml))

    return as_xml

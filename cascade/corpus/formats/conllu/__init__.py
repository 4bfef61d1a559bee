"""CoNLL-U and CoNLL-U Plus."""

from cascade.corpus.formats.base import Format
from cascade.corpus.formats.conllu.reading import read, resembles
from cascade.corpus.formats.conllu.rows import NAME
from cascade.corpus.formats.conllu.writing import write

FORMAT = Format(NAME, resembles, read, write, block="s")

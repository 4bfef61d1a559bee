"""CoNLL-U and CoNLL-U Plus."""

from cascade.formats.base import Format
from cascade.formats.conllu.reading import read, resembles
from cascade.formats.conllu.rows import NAME
from cascade.formats.conllu.writing import finish, write

FORMAT = Format(NAME, resembles, read, write, block="s", marks_spacing=True, finish=finish)

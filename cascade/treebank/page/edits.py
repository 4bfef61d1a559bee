"""The corrections that the page can ask for. Their nodes and words are those of the best tree."""

from collections.abc import Callable

from cascade.treebank.page.fields import Fields
from cascade.treebank.session.editor import Editor
from cascade.treebank.session.sentence_session import SentenceSession


def edits(sentence: SentenceSession, fields: Fields) -> dict[str, Callable[[], None]]:
    editor, number, text = Editor(sentence), fields.number, fields.text

    def words() -> tuple[int, int]:
        return number("first"), number("last") + 1

    return {
        "correct": lambda: sentence.correct(*words(), text("labels").split()),
        "above": lambda: editor.insert_above(number("node"), text("label")),
        "below": lambda: editor.insert_below(number("node"), text("label")),
        "relabel": lambda: editor.relabel(number("node"), text("label")),
        "function": lambda: editor.set_function(number("node"), text("function")),
        "remove": lambda: editor.remove(number("node")),
        "edges": lambda: editor.move_edges(number("node"), *words()),
        "move": lambda: editor.move(number("node"), number("parent")),
        "set": lambda: editor.set(number("node"), text("attribute"), fields.optional_text("value")),
        "empty": lambda: editor.insert_empty(
            number("parent"), number("before"), text("form"), text("labels").split()
        ),
        "tag": lambda: editor.set_tag(number("word"), text("tag")),
        "reading": lambda: editor.pick_reading(number("word"), number("reading")),
        "form": lambda: editor.set_form(number("word"), text("form")),
        "split": lambda: editor.split_word(number("word"), number("at")),
        "join": lambda: editor.join_words(*words()),
        "break": lambda: editor.break_before(number("word"), fields.flag("holds")),
    }

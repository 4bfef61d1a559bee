"""The corrections that the page can ask for, by their names."""

from collections.abc import Callable

from cascade.base.errors import CascadeError
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.word_table import features_in
from cascade.treebank.session.editor import Editor
from cascade.treebank.session.sentence_session import SentenceSession


def _tag(editor: Editor, first: int, tags: list[str], column: str | None) -> None:
    """Tag words in turn: in a column, or else with the tags that the tree shows."""
    if not tags:
        raise CascadeError("give a tag")
    if column is None:
        editor.set_tags(dict(enumerate(tags, first)), with_functions=True)
    else:
        editor.tag({word: {column: tag} for word, tag in enumerate(tags, first)})


def _change_features(sentence: SentenceSession, words: range, changes: list[str]) -> None:
    """Change some features and keep the others. Case=Acc sets one, -Case removes it, and _ all."""
    sentence.placed.places(words.start, words.stop)  # it refuses numbers that no words have
    values = {}
    for word in words:
        features = features_in(sentence.placed.columns(word)["feats"])
        for change in changes:
            if change == "_":
                features.clear()
            elif change.startswith("-"):
                features.pop(change[1:].partition("=")[0], None)
            else:
                features |= features_in(change)
        written = (f"{name}={value}" if value else name for name, value in features.items())
        values[word] = {"feats": "|".join(written)}
    Editor(sentence).tag(values)


def _set_relation(sentence: SentenceSession, word: int, relation: str) -> None:
    sentence.placed.word(word)  # it refuses a number that no word has
    arc = sentence.placed.arcs[word]
    if arc is None or arc.head is None:
        raise CascadeError("give the word a head first")
    Editor(sentence).attach(word, arc.head - 1 if arc.head else None, relation)


def corrections_of(sentence: SentenceSession, fields: Fields) -> dict[str, Callable[[], None]]:
    editor, number, text = Editor(sentence), fields.number, fields.text

    def words() -> tuple[int, int]:
        return number("first"), number("last") + 1

    return {
        "correct": lambda: sentence.correct(*words(), text("labels").split()),
        "above": lambda: editor.insert(number("node"), text("label")),
        "below": lambda: editor.insert(number("node"), text("label"), is_below=True),
        "relabel": lambda: editor.relabel(number("node"), text("label")),
        "function": lambda: editor.set_function(number("node"), text("function")),
        "remove": lambda: editor.remove(number("node")),
        "edges": lambda: editor.move_edges(number("node"), *words()),
        "move": lambda: editor.move(number("node"), number("parent")),
        "set": lambda: editor.set(number("node"), text("attribute"), fields.optional_text("value")),
        "empty": lambda: editor.insert_empty(
            number("parent"), number("before"), text("form"), text("labels").split()
        ),
        "attach": lambda: editor.attach(
            number("word"), fields.optional_number("head"), text("relation")
        ),
        "relation": lambda: _set_relation(sentence, number("word"), text("relation")),
        "tag": lambda: _tag(
            editor, number("word"), text("tags").split(), fields.optional_text("column")
        ),
        "lemma": lambda: editor.tag({number("word"): {"lemma": text("lemma")}}),
        "features": lambda: _change_features(sentence, range(*words()), text("changes").split()),
        "token": lambda: editor.split_token(number("word"), text("forms").split()),
        "reading": lambda: editor.pick_reading(number("word"), number("reading")),
        "form": lambda: editor.set_forms(number("word"), number("word") + 1, [text("form")]),
        "split": lambda: editor.set_forms(
            number("word"), number("word") + 1, text("forms").split()
        ),
        "join": lambda: editor.join_words(*words()),
        "break": lambda: editor.break_before(number("word"), fields.flag("holds")),
    }

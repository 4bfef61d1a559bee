"""What an annotator can do to a sentence's best tree."""

from cascade.document.words.model import label_of
from cascade.treebank.session.phrase_editor import PhraseEditor
from cascade.treebank.session.word_editor import WordEditor, settings
from cascade.treebank.statements.phrases import PhraseValue
from cascade.treebank.trees import repairs
from cascade.treebank.trees.phrase_edits import full_label


class Editor(PhraseEditor, WordEditor):
    """Turns edits into statements. Each edit is one action, which one undo takes back."""

    def set(self, node: int, attribute: str, value: str | None) -> None:
        """Set an attribute of a word or phrase."""
        element, placed = self._node(node), self._placed
        name = repairs.attribute_name(element, attribute)
        value = value and repairs.checked(value, may_be_empty=True)
        for word in placed.words:
            if word.element is element:
                self._sentence.say(*settings(word, {name: value}))
                return
        if name == "function":
            self.set_function(node, value or "")
            return
        chain = self._replaced(self._phrase(node), [full_label(element)])
        self._sentence.say(chain, PhraseValue(*chain.extent, label_of(element), name, value))

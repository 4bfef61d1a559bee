"""Brings sentences to their gold on the annotation page, and counts each key and click.

It looks at the page as a person would: it takes an option only if that is in sight, and clicks a
word in the sentence to bring its cells into sight. Shift counts as a key.
"""

import json

_STATE = "import('./static/state.js').then(({ state }) => %s)"
_VIEW = _STATE % "[state.view.columns, state.view.arcs, state.selection?.head]"
_NAMES = _STATE % "Object.values(state.names).flat()"
_IN_SIGHT = """element => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""
_OPTIONS = f"""Promise.resolve([...document.querySelectorAll("#options div")].map(
  option => [option.firstChild.textContent, ({_IN_SIGHT})(option)]))"""
# These two do in one call what Playwright's locators do in several, at thrice the cost.
_BOXES = f"""Promise.resolve([...document.querySelectorAll(%s)].map(
  each => ({{ ...each.getBoundingClientRect().toJSON(), is_in_sight: ({_IN_SIGHT})(each) }})))"""
_IDLE = """new Promise((resolve, reject) => {
  const look = () => document.querySelector("body[aria-busy=false]") && resolve(watch.disconnect());
  const watch = new MutationObserver(look);
  watch.observe(document.body, { attributeFilter: ["aria-busy"] });
  setTimeout(reject, 30000, new Error("the page stays busy"));
  look();
})"""
_KEYS = {"upos": "Space", "xpos": "t", "lemma": "l", "feats": "f", "head": "h", "relation": "r"}
_FIELDS = {"upos": 3, "xpos": 4, "lemma": 2, "feats": 5, "head": 6, "relation": 7}


def wait_until_idle(page):
    page.evaluate(_IDLE)


def gold_of(conllu):
    """Read each sentence as a list of its words' values."""
    sentences = [[line.split("\t") for line in each.split("\n")] for each in conllu.split("\n\n")]
    words = [[row for row in rows if row[0].isdigit()] for rows in sentences]
    return [
        [{name: "" if row[at] == "_" else row[at] for name, at in _FIELDS.items()} for row in rows]
        for rows in words
        if rows
    ]


def without_annotation(conllu):
    rows = [line.split("\t") for line in conllu.split("\n")]
    bare = [[*row[:2], *"_" * 7, row[9]] if len(row) == 10 else row for row in rows]
    return "\n".join("\t".join(row) for row in bare)


def _feature_changes(present, wanted):
    old, new = ([each for each in feats.split("|") if each] for feats in (present, wanted))
    kept = {each.split("=")[0] for each in new}
    gone = [f"-{name}" for each in old if (name := each.split("=")[0]) not in kept]
    return [*(each for each in new if each not in old), *gone]


class Annotator:
    def __init__(self, page, has_mouse):
        self.page, self.has_mouse = page, has_mouse
        self.strokes = self.corrections = 0

    def press(self, *keys):
        for key in keys:
            self.strokes += 1 + (key.startswith("Shift+") or key.isupper() or key in '$:|_"')
            (self.page.keyboard.type if len(key) == 1 else self.page.keyboard.press)(key)

    def click(self, box):
        self.strokes += 1
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def _read(self, script):
        return json.loads(self.page.evaluate(f"{script}.then(JSON.stringify)"))  # far quicker

    def _boxes(self, selector):
        return self._read(_BOXES % json.dumps(selector))

    def _look(self):
        wait_until_idle(self.page)
        columns, arcs, self._selected = self._read(_VIEW)
        self._words = [
            {**values, "head": "", "relation": ""}
            | ({"head": str((-1 if arc["head"] is None else arc["head"]) + 1)} if arc else {})
            | ({"relation": arc["relation"]} if arc else {})
            for values, arc in zip(columns, arcs, strict=True)
        ]

    def annotate(self, gold):
        """Correct the open sentence, a column at a time, and accept it."""
        for _ in range(len(gold) * len(_KEYS)):
            self._look()
            wrong = [
                (column, word)
                for column in _KEYS
                for word, values in enumerate(gold)
                if self._words[word][column] != values[column]
            ]
            if not wrong:
                self.press("Enter")
                return
            column, word = wrong[0]
            self._correct(word, column, gold[word])
            self.corrections += 1
        raise AssertionError(f"the corrections do not hold: {wrong}")

    def _correct(self, word, column, gold):
        present = self._words[word]
        if column == "feats":
            changes = _feature_changes(present["feats"], gold["feats"])
            self._open(word, column, changes[0].lstrip("-").split("=")[0])
            self._answer(changes)
            return
        self._open(word, column)
        if column == "head":
            self._attach(gold["head"], gold["relation"], present["relation"])
        elif column == "lemma" and not self._take(gold["lemma"]):
            self.press(*gold["lemma"], "Enter")
        elif column != "lemma":
            self._answer([gold[column] or "_"])

    def _open(self, word, column, feature=None):
        if not self.has_mouse:
            step = {1: "ArrowRight", -1: "ArrowLeft"}.get(word - (self._selected or 0))
            if word != self._selected:
                self.press(*[step] if step and self._selected is not None else str(word + 1))
            self.press(_KEYS[column])
            return
        row = f'[data-cell="{word}"][data-column={column}]'

        def target():
            if column == "relation":
                return self._boxes(f'[data-arc="{word}"] rect')[-1]
            return (self._boxes(f'{row}[data-feature="{feature}"]') or self._boxes(row))[-1]

        if not (box := target())["is_in_sight"]:
            self.click(*self._boxes(f'#text [data-word="{word}"]'))
            box = target()
        if box["is_in_sight"]:
            self.click(box)
        else:
            self.press(_KEYS[column])

    def _attach(self, head, relation, present):
        word = f'#tree [data-word="{int(head) - 1}"]'
        (box,) = self._boxes(word) if self.has_mouse and head != "0" else [None]
        (pane,) = self._boxes("#tree")
        if relation == present or head == "0":
            self.press(*head, "Enter")
        elif box and pane["x"] < box["x"] < pane["x"] + pane["width"] - box["width"]:
            self.click(box)
            self._answer([relation])
        else:
            self.press(*head, relation[0])
            self._answer([relation], begun=1)

    def _options(self):
        return self._read(_OPTIONS)

    def _take(self, wanted):
        """Finish with this option, if one key or click does that."""
        options = self._options()
        if options[:1] == [[wanted, True]]:
            self.press("Tab")
        elif self.has_mouse and [wanted, True] in options:
            self.click(self._boxes("#options div")[options.index([wanted, True])])
        else:
            return False
        return True

    def _answer(self, names, begun=0):
        """Type names until an option has the rest. A feature is typed by its value."""
        for at, name in enumerate(names):
            rest, letters = " ".join(names[at:]), self._letters(name)[begun:]
            while not self._take(rest):
                options = [text for text, _ in self._options()]
                if rest != name and options[:1] == [name]:
                    self.press("ArrowRight")
                    break
                if not letters:
                    self.press("Enter" if rest == name else "Space")
                    break
                self.press(letters.pop(0))
            else:
                break
        if self._boxes("#prompt[open]"):  # it has asked about a new name
            self.press("Shift+Enter")

    def _letters(self, name):
        """Spell a name as briefly as the options allow."""
        known = self._read(_NAMES)
        values = [each.split("=")[-1].lower() for each in known]
        short = name.split("=")[-1].lower()
        if name in known and values.count(short) > 1:
            return list(name.lower())
        return list(short if name in known or name.startswith("-") else name)

/** What each key does. A line of SECTIONS is `name: [key, title, function]`, and makes its button and help too. */
import * as actions from "./actions.js";
import { $, fill, make, tell } from "./dom.js";
import * as correcting from "./correcting.js";
import * as folding from "./folding.js";
import * as review from "./review.js";
import * as selecting from "./selecting.js";
import * as tagging from "./tagging.js";
import * as words from "./words.js";
import { change, enqueue, redraw } from "./requests.js";
import { state } from "./state.js";
import { toggleFit, turn, zoom } from "./tree.js";

const now = (run) => () => state.view && run();
const queued = (run) => () => enqueue(now(run));
const moving = (run) => () => enqueue(run);

/** One Enter too many must not accept the next sentence unseen. */
const onceSeen = (run) => () => {
  const seen = state.view?.sentence;
  enqueue(now(() => state.view.sentence === seen && run()));
};

const SECTIONS = {
  Correct: {
    typeLabel: ["A…Z", "Begin a label", now(correcting.label)],
    label: ["Space", "Label", now(correcting.label)],
    remove: ["d", "No phrase", now(correcting.remove)],
    tag: ["t", "Tag", now(tagging.tag)],
    undo: ["u", "Undo", queued(() => change("undo"))],
    redo: ["z", "Redo", queued(() => change("redo"))],
  },
  Finish: {
    accept: ["Enter", "Accept", onceSeen(() => actions.accept(false))],
    force: ["Shift+Enter", "Accept anyway", onceSeen(() => actions.accept(true))],
    skip: ["s", "Skip", queued(actions.skip)],
    reject: ["x", "Reject", queued(() => change("reject"))],
    note: ["e", "Note", now(actions.note)],
  },
  Select: {
    left: ["←", "Word to the left", now(() => selecting.moveWord(-1, false))],
    right: ["→", "Word to the right", now(() => selecting.moveWord(1, false))],
    extendLeft: ["Shift+←", "Extend to the left", now(() => selecting.moveWord(-1, true))],
    extendRight: ["Shift+→", "Extend to the right", now(() => selecting.moveWord(1, true))],
    parent: ["p", "Phrase above", now(selecting.selectParent)],
    child: ["c", "Child, or next node", now(selecting.selectNextNode)],
    doubt: ["v", "Next doubt", now(selecting.selectDoubt)],
    clear: ["Esc", "Select nothing", now(() => selecting.select(null))],
  },
  Phrases: {
    relabel: ["r", "Relabel", now(correcting.relabel)],
    above: ["w", "Insert above", now(correcting.above)],
    below: ["b", "Insert below", now(correcting.below)],
    move: ["m", "Move", now(correcting.move)],
    startEarlier: ["h", "Start a word earlier", queued(correcting.moveEdge(0, -1))],
    startLater: ["j", "Start a word later", queued(correcting.moveEdge(0, 1))],
    endEarlier: ["k", "End a word earlier", queued(correcting.moveEdge(1, -1))],
    endLater: ["l", "End a word later", queued(correcting.moveEdge(1, 1))],
    setFunction: ["f", "Function", now(correcting.setFunction)],
    index: ["i", "Index", now(correcting.index)],
    empty: ["*", "Empty element", now(correcting.empty)],
    set: ["a", "Attribute", now(correcting.set)],
  },
  Words: {
    form: ["'", "Correct the form", now(words.form)],
    split: ["/", "Split the word", now(words.split)],
    join: ["_", "Join words", now(words.join)],
    toggleBreak: ["|", "Begin a sentence here", now(words.toggleBreak)],
    joinNext: ["&", "Join the next sentence", queued(() => change("join-next"))],
  },
  Answer: {
    yes: ["y", "Yes", queued(() => actions.decide(true))],
    no: ["n", "No", queued(() => actions.decide(false))],
    up: ["↑", "Row above", queued(() => selecting.moveRow(-1))],
    down: ["↓", "Row below", queued(() => selecting.moveRow(1))],
    more: [";", "More rows", queued(actions.moreRows)],
    takeBack: ["Backspace", "Take back", queued(actions.takeBack)],
    first: ["1", "The first annotator’s", queued(() => change("settle", { choice: 0 }))],
    second: ["2", "The second annotator’s", queued(() => change("settle", { choice: 1 }))],
  },
  View: {
    trees: ["o", "Other trees", queued(actions.toggleTrees)],
    previousTree: [",", "Previous tree", queued(() => actions.turnTree(-1))],
    nextTree: [".", "Next tree", queued(() => actions.turnTree(1))],
    larger: ["+", "Larger", now(() => zoom(1.2))],
    smaller: ["-", "Smaller", now(() => zoom(1 / 1.2))],
    fit: ["0", "Fit", now(toggleFit)],
    turn: ["%", "Upright or sideways", now(turn)],
    fold: ["<", "Fold", queued(folding.toggleFold)],
    foldAll: [">", "Fold or open all", queued(folding.toggleAllFolds)],
    help: ["?", "All keys", () => $("help").showModal()],
  },
  Sentences: {
    previous: ["[", "Previous", moving(() => actions.step(-1))],
    next: ["]", "Next", moving(() => actions.step(1))],
    unfinished: ["}", "Next unfinished", moving(actions.nextUnfinished)],
    find: ["g", "Go to, or search", actions.find],
    filter: ["q", "Filter", review.filter],
    variations: ["#", "Variations", review.variations],
    list: ["\\", "List", () => $("sidebar").toggleAttribute("hidden")],
  },
};
const COMMANDS = Object.assign({}, ...Object.values(SECTIONS));
const NAMES = { ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc", " ": "Space", "=": "+" };
const PLACES = { BracketLeft: "[", BracketRight: "]", Comma: ",", Period: "." };
const MAY_REPEAT = /[↑↓←→[\],.+-]$|^[hjkl]$/;

function perform(run) {
  tell();
  run();
  redraw();
}

export function button(name, text = COMMANDS[name][1]) {
  const [key, , run] = COMMANDS[name];
  const onclick = ({ currentTarget }) => {
    currentTarget.blur(); // or Enter would press it again
    perform(run);
  };
  return make("button", { className: name, onclick }, text, make("kbd", {}, key));
}

/** On a Cyrillic, Hebrew or Arabic keyboard, a key counts for its place. */
function keyOf({ key, code, shiftKey }) {
  if (/[^ -~]/.test(key)) return PLACES[code] ?? code.replace("Key", "").toLowerCase();
  if (key.length === 1) return NAMES[key] ?? key;
  return (shiftKey ? "Shift+" : "") + (NAMES[key] ?? key);
}

function onKey(event) {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isShortcut || $("prompt").open || $("review").open) return;
  if (event.key === "Enter" && !$("help").open && event.target.closest("button")) return;
  const key = keyOf(event);
  const beginLabel = [key, "", now(() => correcting.label(event.key))];
  const command = /^\p{Lu}$/u.test(event.key) ? beginLabel : Object.values(COMMANDS).find(([own]) => own === key);
  if (!command) return;
  event.preventDefault();
  if ($("help").open) $("help").close();
  else if (!event.repeat || MAY_REPEAT.test(key)) perform(command[2]);
}

export function installKeys() {
  document.addEventListener("keydown", onKey);
  for (const holder of document.querySelectorAll("[data-commands]")) {
    holder.append(...holder.dataset.commands.split(" ").map((name) => button(name)));
  }
  const section = ([title, commands]) =>
    make("section", {}, make("h2", {}, title), ...Object.keys(commands).map((name) => button(name)));
  $("help").addEventListener("click", () => $("help").close(), { capture: true });
  fill("keys", ...Object.entries(SECTIONS).map(section));
  $("help").onclick = () => $("help").close();
}

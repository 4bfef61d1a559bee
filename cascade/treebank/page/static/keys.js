/**
 * What each key does. A line of SECTIONS is `name: [key, title, function]`, and makes its button and help too.
 * A fourth entry limits it to the times when PHRASES are drawn, or ARCS.
 */
import * as actions from "./actions.js";
import * as attaching from "./attaching.js";
import { isOption, settle, settleRest } from "./disputes.js";
import { $, fill, make, tell } from "./dom.js";
import * as correcting from "./correcting.js";
import { features } from "./features.js";
import * as folding from "./folding.js";
import * as review from "./review.js";
import * as selecting from "./selecting.js";
import * as tagging from "./tagging.js";
import * as words from "./words.js";
import { change, enqueue, redraw } from "./requests.js";
import { showsArcs, state } from "./state.js";
import { toggleFit, turn, zoom } from "./tree.js";

const [PHRASES, ARCS] = ["for-phrases", "for-arcs"];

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
    typeLabel: ["A…Z", "Begin a label", now(correcting.label), PHRASES],
    label: ["Space", "Label", now(correcting.label), PHRASES],
    remove: ["d", "No phrase", now(correcting.remove), PHRASES],
    tag: ["t", "Tag", now(tagging.tag), PHRASES],
    head: ["h", "Head", now(attaching.head), ARCS],
    relation: ["r", "Relation", now(attaching.relation), ARCS],
    typeUpos: ["A…Z", "Begin a UPOS", now(tagging.upos), ARCS],
    upos: ["Space", "UPOS", now(tagging.upos), ARCS],
    xpos: ["t", "XPOS", now(tagging.xpos), ARCS],
    lemma: ["l", "Lemma", now(tagging.lemma), ARCS],
    features: ["f", "Features", now(features), ARCS],
    set: ["a", "Attribute", now(correcting.set)],
    anew: ["!", "Propose anew", queued(() => change("propose"))],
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
    parent: ["p", "Phrase above", now(selecting.selectParent), PHRASES],
    child: ["c", "Child, or next node", now(selecting.selectNextNode), PHRASES],
    toHead: ["p", "The word’s head", now(attaching.selectHead), ARCS],
    number: ["1…9", "A word by its number", () => tell("Type the number that stands under the word."), ARCS],
    doubt: ["v", "Next doubt", now(selecting.selectDoubt)],
    clear: ["Esc", "Select nothing", now(() => selecting.select(null))],
  },
  Phrases: {
    relabel: ["r", "Relabel", now(correcting.relabel), PHRASES],
    above: ["w", "Insert above", now(correcting.above), PHRASES],
    below: ["b", "Insert below", now(correcting.below), PHRASES],
    move: ["m", "Move", now(correcting.move), PHRASES],
    startEarlier: ["h", "Start a word earlier", queued(correcting.moveEdge(0, -1)), PHRASES],
    startLater: ["j", "Start a word later", queued(correcting.moveEdge(0, 1)), PHRASES],
    endEarlier: ["k", "End a word earlier", queued(correcting.moveEdge(1, -1)), PHRASES],
    endLater: ["l", "End a word later", queued(correcting.moveEdge(1, 1)), PHRASES],
    setFunction: ["f", "Function", now(correcting.setFunction), PHRASES],
    index: ["i", "Index", now(correcting.index), PHRASES],
    empty: ["*", "Empty element", now(correcting.empty), PHRASES],
  },
  Words: {
    form: ["'", "Correct the form", now(words.form)],
    split: ["/", "Split the word", now(words.split)],
    splitToken: [":", "Multiword token", now(words.splitToken), ARCS],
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
    settle: ["1…9", "An annotator’s answer", () => tell("Press the number of the answer.")],
    settleRest: ["$", "The same annotator’s other answers", queued(settleRest)],
  },
  View: {
    showArcs: ["@", "Arcs", now(actions.toggleArcs), PHRASES],
    showPhrases: ["@", "Phrases", now(actions.toggleArcs), ARCS],
    trees: ["o", "Other trees", queued(actions.toggleTrees)],
    previousTree: [",", "Previous tree", queued(() => actions.turnTree(-1))],
    nextTree: [".", "Next tree", queued(() => actions.turnTree(1))],
    larger: ["+", "Larger", now(() => zoom(1.2))],
    smaller: ["-", "Smaller", now(() => zoom(1 / 1.2))],
    fit: ["0", "Fit", now(toggleFit)],
    turn: ["%", "Upright or sideways", now(turn), PHRASES],
    fold: ["<", "Fold", queued(folding.toggleFold), PHRASES],
    foldAll: [">", "Fold or open all", queued(folding.toggleAllFolds), PHRASES],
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
  const [key, , run, drawn = ""] = COMMANDS[name];
  const onclick = ({ currentTarget }) => {
    currentTarget.blur(); // or Enter would press it again
    perform(run);
  };
  return make("button", { className: `${name} ${drawn}`, onclick }, text, make("kbd", {}, key));
}

/** On a Cyrillic, Hebrew or Arabic keyboard, a key counts for its place. */
function keyOf({ key, code, shiftKey }) {
  if (/[^ -~]/.test(key)) return PLACES[code] ?? code.replace("Key", "").toLowerCase();
  if (key.length === 1) return NAMES[key] ?? key;
  return (shiftKey ? "Shift+" : "") + (NAMES[key] ?? key);
}

/** A digit goes on with a word's number, or else answers a disagreement, or else begins a number. */
function functionForDigit(digit) {
  if (isOption(digit) && !selecting.isTypingNumber()) return () => settle(digit - 1);
  return showsArcs() && (digit > 0 || selecting.isTypingNumber()) ? now(() => selecting.typeDigit(digit)) : null;
}

function functionFor(key, typed) {
  const drawn = showsArcs() ? ARCS : PHRASES;
  if (/^\p{Lu}$/u.test(typed)) return now(() => (drawn === ARCS ? tagging.upos : correcting.label)(typed));
  const forDigit = /^\d$/.test(key) && functionForDigit(Number(key));
  return forDigit || Object.values(COMMANDS).find(([own, , , only = drawn]) => own === key && only === drawn)?.[2];
}

function onKey(event) {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isShortcut || $("prompt").open || $("review").open) return;
  if (event.key === "Enter" && !$("help").open && event.target.closest("button")) return;
  const key = keyOf(event);
  const run = functionFor(key, event.key);
  if (!/^\d$/.test(key)) selecting.endNumber();
  if (!run) return;
  event.preventDefault();
  if ($("help").open) $("help").close();
  else if (!event.repeat || MAY_REPEAT.test(key)) perform(run);
}

export function installKeys() {
  document.addEventListener("keydown", onKey);
  for (const holder of document.querySelectorAll("[data-commands]")) {
    holder.append(...holder.dataset.commands.split(" ").map((name) => button(name)));
  }
  const section = ([title, commands]) =>
    make("section", { className: title === "Phrases" ? PHRASES : "" }, make("h2", {}, title), ...Object.keys(commands).map((name) => button(name)));
  $("help").addEventListener("click", () => $("help").close(), { capture: true });
  fill("keys", ...Object.entries(SECTIONS).map(section));
  $("help").onclick = () => $("help").close();
}

/** One table makes the keys, the buttons and the help. */
import * as actions from "./actions.js";
import { $, fill, make, tell } from "./dom.js";
import * as repairing from "./repairing.js";
import * as selecting from "./selecting.js";
import { change, enqueue, redraw } from "./session.js";
import { state } from "./state.js";
import { zoom } from "./tree.js";

const now = (run) => () => state.view && run();
const queued = (run) => () => enqueue(now(run));
const moving = (run) => () => enqueue(run);

const SECTIONS = {
  Decide: {
    yes: ["Y", "Yes", queued(() => actions.decide(true))],
    no: ["N", "No", queued(() => actions.decide(false))],
    up: ["↑", "Row above", queued(() => selecting.moveRow(-1))],
    down: ["↓", "Row below", queued(() => selecting.moveRow(1))],
    more: ["M", "More rows", queued(actions.moreRows)],
    takeBack: ["Backspace", "Take back", queued(actions.takeBack)],
    undo: ["U", "Undo", queued(() => change("undo"))],
  },
  Finish: {
    accept: ["Enter", "Accept", queued(() => actions.accept(false))],
    force: ["Shift+Enter", "Accept anyway", queued(() => actions.accept(true))],
    skip: ["S", "Skip", queued(actions.skip)],
    reject: ["X", "Reject all", queued(() => change("reject"))],
    note: ["E", "Note", now(actions.note)],
  },
  Select: {
    left: ["←", "Word to the left", now(() => selecting.moveWord(-1, false))],
    right: ["→", "Word to the right", now(() => selecting.moveWord(1, false))],
    extendLeft: ["Shift+←", "Extend to the left", now(() => selecting.moveWord(-1, true))],
    extendRight: ["Shift+→", "Extend to the right", now(() => selecting.moveWord(1, true))],
    parent: ["P", "Phrase above", now(selecting.selectParent)],
    child: ["C", "Child, or next node", now(selecting.selectNextNode)],
    violation: ["V", "Next violation", now(selecting.selectViolation)],
    clear: ["Esc", "Select nothing", now(() => selecting.select(null))],
  },
  Repair: {
    wrap: ["W", "Wrap", now(repairing.wrap)],
    unwrap: ["D", "Unwrap", now(repairing.unwrap)],
    relabel: ["R", "Relabel", now(repairing.relabel)],
    set: ["A", "Attribute", now(repairing.set)],
  },
  View: {
    trees: ["T", "Whole trees", queued(actions.toggleTrees)],
    previousTree: [",", "Previous tree", queued(() => actions.turnTree(-1))],
    nextTree: [".", "Next tree", queued(() => actions.turnTree(1))],
    larger: ["+", "Larger", now(() => zoom(1.2))],
    smaller: ["-", "Smaller", now(() => zoom(1 / 1.2))],
    fit: ["0", "Fit", now(() => zoom(null))],
    help: ["?", "Keys", () => $("help").showModal()],
  },
  Sentences: {
    previous: ["[", "Previous", moving(() => actions.step(-1))],
    next: ["]", "Next", moving(() => actions.step(1))],
    unfinished: ["F", "Next unfinished", moving(actions.nextUnfinished)],
    find: ["G", "Go to, or search", actions.find],
    list: ["L", "Hide or show the list", () => $("sidebar").toggleAttribute("hidden")],
  },
};
const COMMANDS = Object.assign({}, ...Object.values(SECTIONS));
const NAMES = { ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc", "=": "+" };
const PLACES = { BracketLeft: "[", BracketRight: "]", Comma: ",", Period: "." };
const MAY_REPEAT = /[↑↓←→[\],.+-]$/;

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
  if (/[^ -~]/.test(key)) return PLACES[code] ?? code.replace("Key", "");
  if (key.length === 1) return NAMES[key] ?? key.toUpperCase();
  return (shiftKey ? "Shift+" : "") + (NAMES[key] ?? key);
}

function onKey(event) {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isShortcut || $("prompt").open) return;
  if (event.key === "Enter" && event.target.closest("button")) return;
  const key = keyOf(event);
  const command = Object.values(COMMANDS).find(([own]) => own === key);
  if (!command) return;
  event.preventDefault();
  if ($("help").open) $("help").close();
  else if (!event.repeat || MAY_REPEAT.test(key)) perform(command[2]);
}

export function installCommands() {
  document.addEventListener("keydown", onKey);
  for (const holder of document.querySelectorAll("[data-commands]")) {
    holder.append(...holder.dataset.commands.split(" ").map((name) => button(name)));
  }
  const line = ([key, text]) => make("p", {}, text, make("kbd", {}, key));
  const section = ([title, commands]) =>
    make("section", {}, make("h2", {}, title), ...Object.values(commands).map(line));
  fill("keys", ...Object.entries(SECTIONS).map(section));
  $("help").onclick = () => $("help").close();
}

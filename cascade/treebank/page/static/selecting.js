/** The selection moves at once; the rows that belong to it follow from the server. */
import { unfoldSelection } from "./folding.js";
import { enqueue, look, redraw } from "./requests.js";
import { allRows, cursor, doubts, sameSpan, selectedSpan, state } from "./state.js";

let latest = 0;

export function select(selection, node = null) {
  Object.assign(state, { selection, node, row: null });
  redraw();
  if (!unfoldSelection() && !state.view?.hasRows) return;
  const mine = (latest += 1);
  enqueue(() => mine === latest && state.view && look());
}

export function selectWord(head, extend) {
  select({ anchor: extend && state.selection ? state.selection.anchor : head, head });
}

export function selectSpan([start, end], node = null) {
  select(start < end ? { anchor: start, head: end - 1 } : null, node);
}

export const selectNode = (node) => selectSpan(state.view.nodes[node].span, node);

/** The node that was picked, or else the lowest that spans just the selected words. */
export function selectedNode() {
  const span = selectedSpan();
  if (state.node !== null || !span) return state.node;
  const found = state.view.nodes.findLastIndex((node) => sameSpan(node.span, span));
  return found < 0 ? null : found;
}

/** A step of 1 is to the right, whichever way the words run. */
export function moveWord(step, extend) {
  const forward = state.view.isRightToLeft ? -step : step;
  const last = state.view.words.length - 1;
  const head = state.selection ? state.selection.head + forward : forward > 0 ? 0 : last;
  if (last >= 0) selectWord(Math.max(0, Math.min(head, last)), extend);
}

export function selectParent() {
  const { nodes } = state.view;
  const [node, words] = [selectedNode(), selectedSpan()];
  const holds = ({ span }) => span[0] <= words[0] && words[1] <= span[1];
  if (node !== null) selectNode(nodes[node].parent ?? node);
  else selectNode(words ? nodes.findLastIndex(holds) : 0);
}

/** In document order, which reaches empty nodes too. */
export function selectNextNode() {
  selectNode(((selectedNode() ?? -1) + 1) % state.view.nodes.length);
}

/** Violations come first, and then the phrases or arcs that are least sure. */
export function selectDoubt() {
  const violated = state.view.violations.map(({ node }) => node).filter((node) => node in state.view.nodes);
  const nodes = [...new Set([...violated, ...doubts()])];
  if (nodes.length) selectNode(nodes[(nodes.indexOf(state.node) + 1) % nodes.length]);
}

const NUMBER_MS = 1000;
let [typedNumber, typedAt] = [0, 0];

export const endNumber = () => (typedNumber = 0);

export const isTypingNumber = () => typedNumber > 0 && performance.now() - typedAt < NUMBER_MS;

/** Selects a word by its number. Digits that follow each other quickly make one number, if a word has it. */
export function typeDigit(digit) {
  const [longer, size] = [10 * typedNumber + digit, state.view.words.length];
  [typedNumber, typedAt] = [isTypingNumber() && longer <= size ? longer : digit, performance.now()];
  if (0 < typedNumber && typedNumber <= size) selectWord(typedNumber - 1, false);
}

export function moveRow(step) {
  state.row = Math.max(0, Math.min(cursor() + step, allRows().length - 1));
}

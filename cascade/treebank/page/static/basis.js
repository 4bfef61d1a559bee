/** What a correction is about: the words or the node that were in view at its key. */
import { quote, tell } from "./dom.js";
import { change, enqueue } from "./requests.js";
import { selectedNode } from "./selecting.js";
import { selectedSpan, state } from "./state.js";

/** Gives the function that sends a correction. `basis` is the part of the view that its numbers refer to. */
export function begin(basis) {
  const seen = state.view;
  const isInView = () => ["sentence", "index", basis].every((key) => `${state.view?.[key]}` === `${seen[key]}`);
  const overtaken = "The tree changed before that correction was made. Please repeat it.";
  return (action, fields) => enqueue(() => (isInView() ? change(action, fields) : tell(overtaken)));
}

export const atWords = (correction) => (typed) => {
  if (!state.selection) return tell("Select some words first: drag over them, or use ← → and Shift.");
  return correction(selectedSpan(), begin("words"), typed);
};

export const atWord = (correction) =>
  atWords(([word, end], send, typed) => (end > word + 1 ? tell("Select one word.") : correction(word, send, typed)));

export const atNode = (correction) => () => {
  const node = selectedNode();
  if (node === null) return tell("Select a word or a phrase first: ← → and then p, or a click.");
  return correction(node, state.view.nodes[node], begin("digest"));
};

export const bounds = ([start, end]) => ({ first: start, last: end - 1 });

export const wordsOf = (span) => `“${quote(state.view, span)}”`;

export const wordAt = (word) => wordsOf([word, word + 1]);

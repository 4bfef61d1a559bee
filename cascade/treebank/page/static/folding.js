/** Folding phrases. A fold is kept by its words, so it outlasts a new parse. */
import { tell } from "./dom.js";
import { look } from "./requests.js";
import { sameSpan, selectedSpan, state } from "./state.js";

const holds = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];

/** Folds the lowest phrase of several words that holds the selection, or opens the fold that does. */
export function toggleFold() {
  const span = selectedSpan();
  const phrase = span && state.view.nodes.findLast((node) => node.isPhrase && node.span[1] - node.span[0] > 1 && holds(node.span, span));
  if (!phrase) return tell("Select a phrase to fold, or a word in it.");
  const others = state.folds.filter((fold) => !holds(fold, span));
  state.folds = others.length < state.folds.length ? others : [...others, phrase.span];
  return look();
}

/** Opens all folds. If there are none, it folds the phrases that hold nothing to look at. */
export function toggleAllFolds() {
  const { nodes, words, doubtful, violations } = state.view;
  const marked = [...Object.keys(doubtful), ...violations.map(({ node }) => node)].flatMap((node) => nodes[node] ?? []);
  const wanted = [...marked.map(({ span }) => span), ...(state.selection ? [selectedSpan()] : [])];
  const isFoldable = ({ isPhrase, span }) => isPhrase && span[1] - span[0] > 2 && span[1] - span[0] <= words.length / 3;
  const spans = nodes.filter(isFoldable).map(({ span }) => span);
  state.folds = state.folds.length ? [] : spans.filter((span) => !wanted.some((each) => holds(span, each)));
  return look();
}

/** Opens the folds that hide the selection. Says whether there were any. */
export function unfoldSelection() {
  const [span, before] = [selectedSpan(), state.folds.length];
  state.folds = state.folds.filter((fold) => !span || sameSpan(fold, span) || !holds(fold, span));
  return state.folds.length < before;
}

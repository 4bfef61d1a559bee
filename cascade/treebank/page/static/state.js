export const NO_CHANGES = { added: [], removed: [] };

/** What this tab knows. Everything that must last is in the server's store. */
export const state = {
  run: null,
  title: "",
  texts: [],
  statuses: [],
  author: "",
  hasRules: false,
  isLearning: false,
  /** The sentences that two annotators disagree on, and those that pass a filter; or null. */
  disputed: null,
  filtered: null,
  number: 0,
  /** What the last step did to the tree. */
  changes: NO_CHANGES,
  wordChanges: [],
  /** Whether arcs are drawn, or phrases. Null leaves that to the treebank. */
  showsArcs: null,
  /** The labels, tags, features and relations that have been used, by kind, the commonest first. */
  names: {},
  /** The server's last view of the sentence; null if it cannot be analysed. */
  view: null,
  /** The selected words run from `anchor` to `head`, inclusive. */
  selection: null,
  node: null,
  /** Where the cursor was put; null leaves it at the best question. */
  row: null,
  rows: 8,
  /** Null fits the tree to the window, as far as it stays readable. */
  zoom: null,
  /** The spans of words whose phrases are folded. */
  folds: [],
  /** Whether the tree lies on its side. Null leaves that to its size. */
  isSideways: null,
};

export function selectedSpan() {
  if (!state.selection) return null;
  const { anchor, head } = state.selection;
  return [Math.min(anchor, head), Math.max(anchor, head) + 1];
}

export const showsArcs = () => state.showsArcs ?? Boolean(state.view?.showsArcs);

/** The head of the selected word, while arcs are drawn. */
export const selectedHead = () => (state.view.showsArcs ? state.view.arcs[state.selection?.head]?.head : undefined);

/** The sentences to work through. */
export const listed = () => state.filtered ?? state.disputed ?? [...state.texts.keys()];

/** The doubtful phrases, or the nodes of the words with doubtful arcs; the least sure first. */
export function doubts() {
  const { doubtful } = state.view;
  return Object.keys(doubtful).map(Number).sort((one, other) => doubtful[one] - doubtful[other]);
}

export const askedSpan = () => state.view.dispute?.span ?? currentRow()?.span;

export const GROUPS = ["open", "decided", "inferred"];

export const allRows = () =>
  GROUPS.flatMap((group) => state.view.groups[group].rows.map((row) => ({ ...row, group })));

/** It never comes to rest on a decision by itself, or one key too many would reverse that. */
export function cursor() {
  const isAsking = state.view.groups.open.total && state.view.status !== "accepted";
  return state.row ?? (isAsking ? 0 : -1);
}

export const currentRow = () => allRows()[cursor()];

export const sameSpan = (one, other) => one[0] === other[0] && one[1] === other[1];

export const covers = (span, word) => Boolean(span) && span[0] <= word && word < span[1];

export const isResolved = ({ count, bound }) => count === "1" && bound === "exactly";

/** What this tab knows. Everything that must last is in the server's store. */
export const state = {
  run: null,
  title: "",
  texts: [],
  statuses: [],
  number: 0,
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
};

export function selectedSpan() {
  if (!state.selection) return null;
  const { anchor, head } = state.selection;
  return [Math.min(anchor, head), Math.max(anchor, head) + 1];
}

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

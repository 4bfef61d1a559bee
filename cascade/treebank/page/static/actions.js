/** Deciding, accepting and moving about. These run in the queue of requests. */
import { tell } from "./dom.js";
import { contains, prompt } from "./prompt.js";
import { refreshProgress } from "./progress.js";
import { change, enqueue, look, open } from "./requests.js";
import { currentRow, listed, showsArcs, state } from "./state.js";

export async function decide(answer, row = currentRow()) {
  if (!row) return tell("There is nothing to decide here.");
  if (row.group === "inferred") return tell("This follows from your decisions: take one back.");
  if (row.answer !== answer) await change("decide", { key: row.key, answer });
}

/** The decision under the cursor, or else the latest. */
export function takeBack() {
  const row = currentRow();
  return decide(null, row?.group === "decided" ? row : (state.view.groups.decided.rows[0] ?? null));
}

export async function step(by) {
  const numbers = listed().filter((at) => state.statuses[at] !== "joined");
  const next = by > 0 ? numbers.find((at) => at > state.number) : numbers.findLast((at) => at < state.number);
  if (next !== undefined) await open(next);
}

/** Skipped sentences come round again when the others are done. */
export async function nextUnfinished() {
  const [{ statuses, number }, numbers] = [state, listed()];
  const others = [...numbers.filter((at) => at > number), ...numbers.filter((at) => at < number)];
  const next =
    others.find((at) => !["accepted", "rejected", "skipped", "joined"].includes(statuses[at])) ??
    others.find((at) => statuses[at] === "skipped");
  if (next === undefined) tell("No other sentence is unfinished. cascade export writes the treebank.");
  else await open(next);
}

/** Under a filter it goes to the next that passes, since those under review are often finished. */
export async function accept(force) {
  if (state.view.status !== "accepted" || state.view.index !== null) await change("accept", { force });
  if (state.view.wasRefused) return;
  try {
    await (state.filtered ? step(1) : nextUnfinished());
  } finally {
    refreshProgress();
  }
}

export async function skip() {
  await change("skip");
  await nextUnfinished();
}

export function turnTree(by) {
  const { index, count, bound } = state.view;
  const next = index === null ? 0 : Math.max(0, index + by);
  if (bound !== "at least" && next >= Number(count.replaceAll(",", ""))) {
    return tell(next ? "This is the last analysis." : "There is no analysis.");
  }
  return look({ index: next });
}

export const toggleTrees = () => (state.view.index === null ? turnTree(0) : look({ index: null }));

/** The keys take their new meanings at once, before the drawing has come. */
export function toggleArcs() {
  Object.assign(state, { showsArcs: !showsArcs(), node: null, zoom: null });
  enqueue(() => state.view && look());
}

export function moreRows() {
  state.rows *= 3;
  return look();
}

/** Notes that could not be saved, to be offered again. */
const drafts = new Map();

export async function note() {
  const { sentence, note: old } = state.view;
  const text = await prompt(`Note on sentence ${sentence + 1}`, { initial: drafts.get(sentence) ?? old });
  if (text === null || text === old) return;
  drafts.set(sentence, text);
  enqueue(async () => {
    if (state.number !== sentence) await open(sentence);
    await change("note", { text });
    drafts.delete(sentence);
  });
}

function search(typed) {
  const entries = state.texts.map((text, at) => ({
    value: String(at + 1),
    text: `${at + 1} · ${state.statuses[at]} · ${text}`,
  }));
  return entries.filter(({ text }) => contains(text, typed));
}

export async function find() {
  const reply = await prompt("Go to a sentence: its number, its status, or some words", { suggest: search });
  if (!reply) return;
  const number = (/^\d+$/.test(reply) ? reply : search(reply)[0]?.value) - 1;
  if (number in state.texts) enqueue(() => open(number));
  else tell("There is no such sentence.");
}

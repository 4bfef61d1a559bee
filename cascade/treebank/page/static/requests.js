/** Talks to the server, one task at a time, so that keys take effect in the order typed. */
import { wordChanges } from "./changes.js";
import { tell } from "./dom.js";
import { allRows, NO_CHANGES, sameSpan, selectedSpan, state } from "./state.js";

const [STALE, CHECKING_MS, READING_MS] = [409, 300, 30];
let [checking, reading] = [null, null];
let queue = Promise.resolve();
let waiting = 0;
let failures = 0;

export const redraw = () => document.dispatchEvent(new Event("redraw"));

export async function ask(question, fields = {}) {
  const response = await fetch(`api/${question}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(fields),
  }).catch(() => {
    throw new Error("The server does not answer. Start cascade annotate again, and repeat this.");
  });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.error), { status: response.status });
  return answer;
}

/** What was typed ahead of a failure is dropped: it was meant for another state. */
export function enqueue(task) {
  const failuresBefore = failures;
  waiting += 1;
  document.body.ariaBusy = "true";
  queue = queue
    .then(() => failures === failuresBefore && task())
    .catch((error) => {
      failures += 1;
      tell(error.message);
    })
    .then(() => {
      waiting -= 1;
      document.body.ariaBusy = String(waiting > 0);
      redraw();
    });
}

function focus() {
  const [start, end] = selectedSpan() ?? [];
  return { sentence: state.number, index: state.view?.index, start, end, rows: state.rows, folds: state.folds.flat(), showsArcs: state.showsArcs };
}

/** The server checks old decisions a little at a time, so it is asked until it has done. */
export async function loadCorpus() {
  const { run, statuses, unchecked } = await ask("statuses");
  if (run !== state.run) {
    await loadNames();
    Object.assign(state, await ask("corpus"), { filtered: null });
  }
  state.statuses = statuses;
  clearTimeout(checking);
  if (unchecked) checking = setTimeout(refreshList, CHECKING_MS);
}

/** If the server is away, the next key will say so. */
export async function refreshList() {
  await loadCorpus().catch(() => {});
  document.dispatchEvent(new Event("relist"));
}

/** The server reads a large corpus a little at a time, so it is asked until it has done. */
async function loadNames() {
  const { names, unread } = await ask("vocabulary");
  state.names = names;
  clearTimeout(reading);
  if (unread) reading = setTimeout(() => loadNames().catch(() => {}), READING_MS);
}

/** Whether arcs are drawn for each kind of disagreement that needs one drawing or the other. */
const NEEDS_ARCS = { arc: true, phrases: false, empty: false };

async function show(view) {
  const isNewKind = view.sentence !== state.view?.sentence || view.dispute?.kind !== state.view.dispute?.kind;
  if (view.run !== state.run) await loadCorpus();
  if (view.digest !== state.view?.digest) {
    const [was, is] = [state.view?.nodes[state.node], view.nodes[state.node]];
    const isStillThere = was?.isPhrase && is?.isPhrase && sameSpan(was.span, is.span);
    Object.assign(state, { node: isStillThere ? state.node : null, changes: NO_CHANGES, wordChanges: [] });
  }
  if (selectedSpan()?.[1] > view.words.length) state.selection = null;
  Object.assign(state, { view, number: view.sentence });
  Object.assign(state.statuses, view.statuses);
  state.statuses[view.sentence] = view.status;
  if (state.row >= allRows().length) state.row = null;
  if (isNewKind && NEEDS_ARCS[view.dispute?.kind] === !view.showsArcs) {
    state.showsArcs = !view.showsArcs;
    await look();
  }
}

export async function open(number) {
  Object.assign(state, { number, selection: null, node: null, row: null, rows: 8, changes: NO_CHANGES, wordChanges: [], folds: [] });
  history.replaceState(null, "", `#${number + 1}`);
  try {
    await show(await ask("look", { ...focus(), index: null, isAnew: true }));
  } catch (error) {
    state.view = null;
    throw error;
  } finally {
    state.isSideways = null;
  }
}

async function startAfresh(cause) {
  await loadCorpus();
  await open(Math.min(state.number, state.texts.length - 1));
  throw new Error(`${cause}. Your last step was not taken; this is the sentence as it is now.`);
}

/** Looking must not pick up another tab's change unnoticed. */
export async function look(fields = {}) {
  const view = await ask("look", { ...focus(), ...fields });
  if (view.run !== state.view.run) await startAfresh("the server has been restarted");
  if (view.revision !== state.view.revision) {
    await startAfresh("this sentence has been changed elsewhere");
  }
  if (state.view.wasRefused && view.index === state.view.index) {
    Object.assign(view, { wasRefused: true, violations: state.view.violations });
  }
  await show(view);
}

export async function change(action, fields = {}) {
  const before = state.view;
  const { run, revision, digest, status } = before;
  try {
    const view = await ask("change", { ...focus(), run, revision, digest, action, ...fields });
    state.row = null;
    await show(view);
    state.changes = view.changes ?? NO_CHANGES;
    state.wordChanges = wordChanges(before, view);
    if ([status, view.status].includes("accepted")) await loadNames();
  } catch (error) {
    if (error.status === STALE) await startAfresh(error.message);
    throw error;
  }
}

/** The values that insertion constraints allow at a node, as a map from their targets. */
export async function offers(node) {
  const offered = node === null ? {} : await ask("offers", { ...focus(), node });
  return new Map(Object.entries(offered));
}

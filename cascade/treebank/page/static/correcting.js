/** Correcting phrases and words. Each correction is about what was in view at its key. */
import { quote, tell } from "./dom.js";
import { choose, complete, contains, prompt } from "./prompt.js";
import { selectedNode, selectSpan } from "./selecting.js";
import { change, enqueue, offers } from "./requests.js";
import { sameSpan, selectedSpan, state } from "./state.js";

/** `basis` is the part of the view that the correction's numbers refer to. */
export function begin(basis) {
  const seen = state.view;
  const isInView = () => ["sentence", "index", basis].every((key) => `${state.view?.[key]}` === `${seen[key]}`);
  const overtaken = "The tree changed before that correction was made. Please repeat it.";
  return (action, fields) => enqueue(() => (isInView() ? change(action, fields) : tell(overtaken)));
}

const atWords = (correction) => (typed) => {
  if (!state.selection) return tell("Select some words first: drag over them, or use ← → and Shift.");
  return correction(selectedSpan(), begin("words"), typed);
};

const atNode = (correction) => () => {
  const node = selectedNode();
  if (node === null) return tell("Select a word or a phrase first: ← → and then p, or a click.");
  return correction(node, state.view.nodes[node], begin("svg"));
};

const phrasesOver = (span) => state.view.nodes.filter((node) => node.isPhrase && sameSpan(node.span, span));

/** The phrase that was picked, or else the lowest over the selected words. */
function selectedPhrase() {
  const { nodes } = state.view;
  if (nodes[state.node]?.isPhrase) return state.node;
  return state.selection ? nodes.indexOf(phrasesOver(selectedSpan()).at(-1)) : -1;
}

const atPhrase = (correction) => () => {
  const node = selectedPhrase();
  if (node < 0) return tell("Select a phrase first: a word with ← →, then its phrase with p.");
  return correction(node, state.view.nodes[node], begin("svg"));
};

const bounds = ([start, end]) => ({ first: start, last: end - 1 });
const wordsOf = (span) => quote(state.view.words, span);
const described = ({ fullLabel, span }) => `${fullLabel} “${wordsOf(span)}”`;
const labels = () => complete(state.labels.ranked(state.view.labels));

/** What insertion constraints allow above a node comes first. */
function parentLabels(node) {
  const [known, allowed] = [state.labels.ranked(state.view.labels), []];
  offers(node).then((offered) => allowed.push(...(offered.get("parent") ?? [])), () => {});
  return (typed) => complete([...new Set([...allowed, ...known])])(typed);
}

export const label = atWords(async (span, send, typed) => {
  const present = phrasesOver(span).map(({ fullLabel }) => fullLabel).join(" ");
  const question = `“${wordsOf(span)}” is (outermost first; empty for no phrase)`;
  const reply = await prompt(question, typed ?? present, parentLabels(selectedNode()), Boolean(typed));
  if (reply !== null) send("correct", { ...bounds(span), labels: reply });
});

export function remove() {
  const picked = state.view.nodes[state.node];
  if (picked?.isPhrase || picked?.isEmpty) return begin("svg")("remove", { node: state.node });
  if (picked && !state.selection) return tell("Select the empty element itself: c goes down to it.");
  return atWords((span, send) => send("correct", { ...bounds(span), labels: "" }))();
}

export const relabel = atPhrase(async (node, { fullLabel }, send) => {
  const reply = await prompt(`Relabel ${fullLabel} as`, fullLabel, parentLabels(node + 1));
  if (reply) send("relabel", { node, label: reply.trim() });
});

const insert = (where) => async (node, shown, send) => {
  const reply = await prompt(`New phrase ${where} ${described(shown)}`, "", labels());
  if (reply) send(where, { node, label: reply.trim() });
};
export const above = () => (selectedNode() === null ? label() : atNode(insert("above"))());
export const below = atPhrase(insert("below"));

const functionOf = ({ attributes }) => new Map(attributes).get("function") ?? "";
const INDEX = /(^|-)(\d+)$/;
const indices = () => state.view.nodes.flatMap((node) => functionOf(node).match(INDEX)?.[2] ?? []);

export const setFunction = atPhrase(async (node, shown, send) => {
  const known = complete(state.functions.ranked([]));
  const reply = await prompt(`Function of ${described(shown)}, such as SBJ`, functionOf(shown), known);
  if (reply !== null) send("function", { node, function: reply.trim() });
});

export const index = atPhrase(async (node, shown, send) => {
  const old = functionOf(shown);
  const initial = old.match(INDEX)?.[2] ?? String(Math.max(0, ...indices()) + 1);
  const reply = await prompt(`Index of ${described(shown)}; give the same to what it goes with`, initial);
  if (reply === null) return;
  send("function", { node, function: [old.replace(INDEX, ""), reply.trim()].filter(Boolean).join("-") });
});

export const empty = atWords(async ([start, end]) => {
  const [{ nodes, words }, send] = [state.view, begin("svg")];
  const traces = indices().flatMap((each) => [`*T*-${each}`, `*-${each}`]);
  const known = complete([...traces, "*", "*T*", "*U*", "0", ...state.view.labels]);
  const reply = await prompt("Empty element, after its phrases, such as NP-SBJ *T*-1", "", known);
  if (!reply?.trim()) return;
  const hosts = (before, word, side) =>
    nodes
      .map((node, parent) => ({ node, value: { parent, before }, text: `${side} “${words[word]}” in ${described(node)}` }))
      .filter(({ node }, at) => (node.isPhrase || !at) && node.span[0] <= word && word < node.span[1])
      .reverse();
  const place = await choose("Where?", [...hosts(start, start, "before"), ...hosts(end, end - 1, "after")]);
  const parts = reply.trim().split(/\s+/);
  if (place) send("empty", { ...place, form: parts.pop(), labels: parts.join(" ") });
});

/** `edge` is 0 for the phrase's start, and 1 for its end. The selection goes with it. */
export const moveEdge = (edge, by) => async () => {
  const node = selectedPhrase();
  if (node < 0) return tell("Select a phrase first: a word with ← →, then its phrase with p.");
  const { span: old, fullLabel } = state.view.nodes[node];
  const span = old.with(edge, old[edge] + by);
  if (span[0] < 0 || span[0] >= span[1] || span[1] > state.view.words.length) return tell("The edge can go no further.");
  await change("edges", { node, ...bounds(span) });
  const moved = state.view.nodes.findIndex((each) => each.fullLabel === fullLabel && sameSpan(each.span, span));
  selectSpan(span, moved < 0 ? null : moved);
};

export const move = atNode(async (node, shown, send) => {
  const [start, end] = shown.span;
  const isInside = ({ span }) => start <= span[0] && span[1] <= end;
  const parents = state.view.nodes
    .map((each, value) => ({ each, value, text: described(each) }))
    .filter(({ each, value }) => (each.isPhrase || !value) && value !== shown.parent && !isInside(each))
    .filter(({ each }) => each.span[0] <= end && start <= each.span[1]);
  const parent = await choose(`Move ${described(shown)} into`, parents.reverse());
  if (parent !== null) send("move", { node, parent });
});

const among = (offered, pick) => async (typed) =>
  [...new Set(pick(await offered) ?? [])].filter((value) => contains(value, typed));

export const set = atNode(async (node, { label: name, attributes }, send) => {
  const [offered, present] = [offers(node), new Map(attributes)];
  const names = among(offered, (targets) => [
    ...[...targets.keys()].filter((target) => target.startsWith("@")).map((target) => target.slice(1)),
    ...present.keys(),
  ]);
  const attribute = await prompt(`Which attribute of ${name}?`, "", names);
  if (!attribute) return;
  const values = among(offered, (targets) => targets.get(`@${attribute}`));
  const value = await prompt(`${attribute} (empty removes it)`, present.get(attribute), values);
  if (value !== null) send("set", { node, attribute, value: value || null });
});

const atWord = (correction) =>
  atWords(([word, end], send) => (end > word + 1 ? tell("Select one word.") : correction(word, state.view.words[word], send)));

const ANOTHER_TAG = -1;

/** An ambiguous word offers its readings first. */
export const tag = atWord(async (word, text, send) => {
  const readings = state.view.readings[word].map((each, value) => ({ value, text: each }));
  if (readings.length) {
    const reading = await choose(`Reading of “${text}”`, [...readings, { value: ANOTHER_TAG, text: "another tag…" }]);
    if (reading === null) return;
    if (reading !== ANOTHER_TAG) return send("reading", { word, reading });
  }
  const reply = await prompt(`Tag of “${text}”`, state.view.tags[word], complete(state.tags.ranked([])));
  if (reply) send("tag", { word, tag: reply.trim() });
});

export const form = atWord(async (word, text, send) => {
  const reply = await prompt(`Spell “${text}” as`, text);
  if (reply && reply !== text) send("form", { word, form: reply });
});

export const split = atWord(async (word, text, send) => {
  const letters = [...text];
  const cut = (at) => ({ value: at, text: `${letters.slice(0, at).join("")} ${letters.slice(at).join("")}` });
  const at = await choose(`Split “${text}” into`, letters.map((_, each) => cut(each)).slice(1));
  if (at !== null) send("split", { word, at });
});

/** One word is joined with the next. */
export const join = atWords(([start, end], send) => send("join", bounds([start, Math.max(end, start + 2)])));

export const toggleBreak = atWords(([word], send) => {
  const isThere = state.view.said.some(({ label, span }) => label === "sentence break" && span[0] === word);
  send("break", { word, holds: !isThere });
});

/** Correcting phrases, empty elements and attributes. */
import { atNode, atWords, begin, bounds, wordAt, wordsOf } from "./basis.js";
import { among, areFunctions, complete, labels, lastName, used } from "./completion.js";
import { tell } from "./dom.js";
import { choose, contains, prompt } from "./prompt.js";
import { selectedNode, selectSpan } from "./selecting.js";
import { change, offers } from "./requests.js";
import { sameSpan, selectedSpan, state } from "./state.js";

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
  return correction(node, state.view.nodes[node], begin("digest"));
};

const described = ({ fullLabel, span }) => `${fullLabel} ${wordsOf(span)}`;

/** What insertion constraints allow above a node comes first. */
function parentLabels(node) {
  let settings = labels();
  offers(node).then((offered) => (settings = labels(offered.get("parent"))), () => {});
  return { suggest: (typed) => settings.suggest(typed), review: (...reply) => settings.review(...reply) };
}

export const label = atWords(async (span, send, typed) => {
  const present = phrasesOver(span).map(({ fullLabel }) => fullLabel).join(" ");
  const question = `${wordsOf(span)} is (outermost first; empty for no phrase)`;
  const reply = await prompt(question, { initial: typed ?? present, isBegun: Boolean(typed), ...parentLabels(selectedNode()) });
  if (reply !== null) send("correct", { ...bounds(span), labels: reply });
});

export function remove() {
  const picked = state.view.nodes[state.node];
  if (picked?.isPhrase || picked?.isEmpty) return begin("digest")("remove", { node: state.node });
  if (picked && !state.selection) return tell("Select the empty element itself: c goes down to it.");
  return atWords((span, send) => send("correct", { ...bounds(span), labels: "" }))();
}

export const relabel = atPhrase(async (node, { fullLabel }, send) => {
  const reply = await prompt(`Relabel ${fullLabel} as`, { initial: fullLabel, ...parentLabels(node + 1) });
  if (reply) send("relabel", { node, label: reply.trim() });
});

const insert = (where) => async (node, shown, send) => {
  const reply = await prompt(`New phrase ${where} ${described(shown)}`, labels());
  if (reply) send(where, { node, label: reply.trim() });
};
export const above = () => (selectedNode() === null ? label() : atNode(insert("above"))());
export const below = atPhrase(insert("below"));

const functionOf = ({ attributes }) => new Map(attributes).get("function") ?? "";
const INDEX = /(^|-)(\d+)$/;
const indices = () => state.view.nodes.flatMap((node) => functionOf(node).match(INDEX)?.[2] ?? []);

export const setFunction = atPhrase(async (node, shown, send) => {
  const known = among(used("function"), areFunctions);
  const reply = await prompt(`Function of ${described(shown)}, such as SBJ`, { initial: functionOf(shown), ...known });
  if (reply !== null) send("function", { node, function: reply.trim() });
});

export const index = atPhrase(async (node, shown, send) => {
  const old = functionOf(shown);
  const initial = old.match(INDEX)?.[2] ?? String(Math.max(0, ...indices()) + 1);
  const reply = await prompt(`Index of ${described(shown)}; give the same to what it goes with`, { initial });
  if (reply === null) return;
  send("function", { node, function: [old.replace(INDEX, ""), reply.trim()].filter(Boolean).join("-") });
});

export const empty = atWords(async ([start, end]) => {
  const [{ nodes }, send] = [state.view, begin("digest")];
  const traces = indices().flatMap((each) => [`*T*-${each}`, `*-${each}`]);
  const suggest = complete([...traces, "*", "*T*", "*U*", "0", ...used("label")]);
  const review = (line, insists) => {
    const [phrases, form] = lastName(line.trim());
    const { reply, objection, options } = labels().review(phrases, insists);
    return { reply: `${reply} ${form}`, objection, options: options?.map((each) => ({ ...each, value: `${each.value} ${form}` })) };
  };
  const reply = await prompt("Empty element, after its phrases, such as NP-SBJ *T*-1", { suggest, review });
  if (!reply?.trim()) return;
  const hosts = (before, word, side) =>
    nodes
      .map((node, parent) => ({ node, value: { parent, before }, text: `${side} ${wordAt(word)} in ${described(node)}` }))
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

const narrowing = (offered, pick) => async (typed) =>
  [...new Set(pick(await offered) ?? [])].filter((value) => contains(value, typed));

export const set = atNode(async (node, { label: name, attributes }, send) => {
  const [offered, present] = [offers(node), new Map(attributes)];
  const names = narrowing(offered, (targets) => [
    ...[...targets.keys()].filter((target) => target.startsWith("@")).map((target) => target.slice(1)),
    ...present.keys(),
  ]);
  const attribute = await prompt(`Which attribute of ${name}?`, { suggest: names });
  if (!attribute) return;
  const values = narrowing(offered, (targets) => targets.get(`@${attribute}`));
  const value = await prompt(`${attribute} (empty removes it)`, { initial: present.get(attribute), suggest: values });
  if (value !== null) send("set", { node, attribute, value: value || null });
});

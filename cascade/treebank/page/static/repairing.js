/** Repairs by hand. Each is about what was on the screen when its key was pressed. */
import { tell } from "./dom.js";
import { contains, prompt } from "./prompt.js";
import { selectedNode } from "./selecting.js";
import { change, enqueue, offers } from "./session.js";
import { selectedSpan, state } from "./state.js";

/** `basis` is the part of the view that the repair's numbers refer to. */
function begin(basis) {
  const seen = state.view;
  const isInView = () => ["sentence", "index", basis].every((key) => `${state.view?.[key]}` === `${seen[key]}`);
  const overtaken = "The tree changed before that repair was made. Please repeat it.";
  return (action, fields) => enqueue(() => (isInView() ? change(action, fields) : tell(overtaken)));
}

const among = (offered, pick) => async (typed) =>
  [...new Set(pick(await offered) ?? [])].filter((value) => contains(value, typed));

const parentsOf = (node) => among(offers(node), (offered) => offered.get("parent"));

const atNode = (repair) => () => {
  const node = selectedNode();
  if (node === null) return tell("Select a node first: a word with ← →, then its phrase with P.");
  return repair(node, state.view.nodes[node], begin("svg"));
};

export async function wrap() {
  if (!state.selection) return tell("Select some words first, with ← → and Shift.");
  const [[start, end], send] = [selectedSpan(), begin("words")];
  const label = await prompt("Wrap the selected words in", "", parentsOf(selectedNode()));
  if (label !== null) send("wrap", { start, end, label });
}

export const unwrap = atNode((node, _, send) => send("unwrap", { node }));

export const relabel = atNode(async (node, { label: old }, send) => {
  const child = state.view.nodes[node + 1]?.parent === node ? node + 1 : null;
  const label = await prompt(`Relabel ${old} as`, old, parentsOf(child));
  if (label !== null) send("relabel", { node, label });
});

export const set = atNode(async (node, { label, attributes }, send) => {
  const [offered, present] = [offers(node), new Map(attributes)];
  const names = among(offered, (targets) => [
    ...[...targets.keys()].filter((name) => name.startsWith("@")).map((name) => name.slice(1)),
    ...present.keys(),
  ]);
  const attribute = await prompt(`Which attribute of ${label}?`, "", names);
  if (!attribute) return;
  const values = among(offered, (targets) => targets.get(`@${attribute}`));
  const value = await prompt(`${attribute} (empty removes it)`, present.get(attribute), values);
  if (value !== null) send("set", { node, attribute, value: value || null });
});

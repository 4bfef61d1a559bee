/** Under the tree: what to do next, what is doubtful, what has just changed, and what was said. */
import { nameOf, quoted } from "./discriminants.js";
import { disagreement } from "./disputes.js";
import { fill, make, percent, quote } from "./dom.js";
import { button } from "./keys.js";
import { selectNode, selectSpan } from "./selecting.js";
import { currentRow, doubts, state } from "./state.js";

const MOST_DOUBTS = 4;

const say = (text, ...buttons) => [make("span", {}, text), ...buttons];

const arcAt = (word) => ({ label: state.view.arcs[word].relation, span: [word, word + 1], head: state.view.arcs[word].head });

/** Says what leads to a word, since its head may be out of sight. */
function aboutArc(word) {
  const { arcs, doubtful, wordNodes } = state.view;
  const likelihood = doubtful[wordNodes[word]];
  const arc = arcs[word] && chip("arc", arcAt(word), null, likelihood !== undefined && percent(likelihood));
  return say(arc || "No head yet.", ...["head", "relation", "upos", "xpos", "lemma", "features"].map((name) => button(name)));
}

function question() {
  const [view, row] = [state.view, currentRow()];
  const about = (text) => make("span", {}, make("b", {}, nameOf(row)), " over ", quoted(row.span), text);
  if (view.wasRefused) return say("Not accepted: see what is marked in red.", button("force"));
  if (view.dispute) return disagreement(view.dispute);
  if (view.index !== null) return say("Is this the right tree?", button("accept"));
  if (row?.group === "open") return [about(" ?"), button("yes"), button("no")];
  if (row?.group === "decided") return [about(""), button("takeBack")];
  if (state.selection && view.showsArcs) return aboutArc(state.selection.head);
  if (state.selection) return say("Type a label in capitals, or", ...["label", "remove", "tag", "parent"].map((name) => button(name)));
  if (view.annotators.length) return say("No disagreement is left.", button("accept"));
  if (view.status === "accepted") return say("Accepted and saved.", button("accept", "Next sentence"));
  if (view.showsArcs && !view.arcs.some(Boolean)) return say("No arcs yet. Drag a word onto its head, or select it and press h.", button("accept"));
  if (view.count === "0" && !view.isCorrected) return say("No analysis. Select words with ← → and Shift, and type a label.");
  const hasDoubts = Object.keys(view.doubtful).length > 0;
  return say("Select what is wrong, or", button("accept"), hasDoubts && button("doubt"));
}

function chip(className, { label, span, head }, onclick = () => selectSpan(span), remark = "") {
  const source = Number.isInteger(head) && [make("small", {}, " ← "), make("bdi", {}, quote(state.view, [head, head + 1]))];
  const words = make("span", {}, make("bdi", {}, quote(state.view, span, 2)), ...(source || []));
  return make("span", { className: `chip ${className}`, onclick }, make("b", {}, label), words, remark && make("small", {}, remark));
}

const line = (title, chips) => chips.length > 0 && make("p", {}, make("span", { className: "heading" }, title), ...chips);

export function drawFeedback() {
  fill("question", ...question());
  const { nodes, doubtful, said, overruled, groups, showsArcs } = state.view;
  const changed = (kind) => state.changes[kind].map(([label, ...span]) => chip(kind, { label, span }));
  const doubt = (node) => chip("doubt", showsArcs ? arcAt(nodes[node].span[0]) : nodes[node], () => selectNode(node), percent(doubtful[node]));
  fill(
    "feedback",
    line("Changed", [...changed("added"), ...changed("removed"), ...state.wordChanges.map((each) => chip("added", each))]),
    line("Overruled", overruled.map((each) => chip("overruled", each))),
    line("You said", said.toReversed().map((each) => chip("said", each))),
    !groups.open.total && line("Least sure", doubts().slice(0, MOST_DOUBTS).map(doubt)),
  );
}

/** Under the tree: what is doubtful, what has just changed, and what the annotator has said. */
import { fill, make, percent, quote } from "./dom.js";
import { selectNode, selectSpan } from "./selecting.js";
import { doubts, state } from "./state.js";

const MOST_DOUBTS = 6;

function chip(className, { label, span }, onclick = () => selectSpan(span), remark = "") {
  const words = make("bdi", {}, quote(state.view.words, span, 2));
  return make("span", { className: `chip ${className}`, onclick }, make("b", {}, label), words, remark && make("small", {}, remark));
}

const line = (title, chips) => chips.length > 0 && make("p", {}, make("span", { className: "heading" }, title), make("span", {}, ...chips));

export function drawFeedback() {
  const { nodes, doubtful, said, overruled, groups } = state.view;
  const changed = (kind) => state.changes[kind].map(([label, ...span]) => chip(kind, { label, span }));
  const doubt = (node) => chip("doubt", nodes[node], () => selectNode(node), percent(doubtful[node]));
  fill(
    "feedback",
    line("Changed", [...changed("added"), ...changed("removed")]),
    line("Overruled", overruled.map((each) => chip("overruled", each))),
    line("You said", said.map((each) => chip("said", each))),
    !groups.open.total && line("Least sure", doubts().slice(0, MOST_DOUBTS).map(doubt)),
  );
}

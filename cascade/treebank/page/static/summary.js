/** What stands above the tree. */
import { verdicts } from "./disputes.js";
import { $, counted, figure, fill, make } from "./dom.js";
import { STATUSES } from "./list.js";
import { selectedNode, selectNode } from "./selecting.js";
import { askedSpan, covers, isResolved, selectedHead, selectedSpan, state } from "./state.js";

const MANY_WORDS = 15;
/** Among arcs, the drawing shows these better than their values do. */
const DRAWN = ["id", "dephead", "rows-before", "rows-after", "token-joined", "pos-default"];
const WARNINGS = {
  conflict: "The rules or the corpus have changed, and no analysis fits what was decided here.",
  doubtful: "The words have changed in the corpus. Check that the tree still fits.",
  ambiguous: "The rules or the corpus have changed, and there are new analyses to choose among.",
};

/** Where the corpus, a model or the annotator has made the tree, the number of analyses says nothing. */
const isCounted = ({ isModelled, isCorrected, count, status }) => state.hasRules && !isCorrected && status !== "disputed" && (!isModelled || count === "0");

function showing({ index, count, bound, status, isCorrected, isRanked, isShallow }) {
  if (index !== null) return `Tree ${figure(index + 1)} of ${bound === "exactly" ? "" : bound} ${count}`;
  if (["accepted", "ambiguous", "conflict", "doubtful"].includes(status)) return status === "accepted" ? "Accepted tree" : "As you left it";
  if (status === "disputed") return "Disputed tree";
  if (isCorrected) return "Corrected tree";
  if (count === "0") return "No analysis";
  if (isRanked) return "The best tree";
  if (!state.hasRules) return "As the corpus has it";
  if (isShallow) return "What the rules found";
  return isResolved(state.view) ? "The only analysis" : "The first analysis";
}

function words() {
  const [asked, selected] = [askedSpan(), selectedSpan()];
  return state.view.words.flatMap((word, at) => {
    const className = covers(selected, at) ? "selected" : covers(asked, at) ? "asked" : at === selectedHead() ? "head" : "";
    const element = make("span", { className }, word);
    element.dataset.word = at;
    return [state.view.breaks.includes(at) && make("b", { className: "break", title: "Another sentence begins here" }, "‖ "), element, " "];
  });
}

function notices({ status, remarks, countRemarks, note, violations, nodes, wordNodes, annotators }) {
  const violation = ({ node, message }) =>
    make(
      "p",
      { className: "violation", onclick: () => nodes[node] && selectNode(node) },
      !wordNodes.includes(node) && make("b", {}, nodes[node]?.label),
      make("bdi", {}, message),
    );
  return [
    WARNINGS[status] && make("p", { className: "warning" }, WARNINGS[status]),
    ...violations.map(violation),
    verdicts(annotators),
    note && !annotators.some((each) => each.note === note) && make("p", { className: "noted" }, make("b", {}, "Note"), make("bdi", {}, note)),
    ...[...remarks, ...(isCounted(state.view) ? countRemarks : [])].map((remark) => make("p", {}, remark)),
  ];
}

export function drawHeader() {
  const status = state.statuses[state.number];
  document.title = `${state.number + 1} · ${state.title} · Cascade`;
  fill("position", `Sentence ${figure(state.number + 1)} of ${figure(state.texts.length)}`);
  fill("scope", state.filtered ? `${figure(state.filtered.length)} in the filter` : state.disputed && `${figure(state.disputed.length)} disputed`);
  fill("status", STATUSES[status][1]);
  $("status").className = status;
  document.body.classList.toggle("learning", state.isLearning);
}

export function drawSummary() {
  const { view } = state;
  const noun = view.count === "1" ? " analysis" : " analyses";
  if (isCounted(view)) fill("count", view.bound !== "exactly" && `${view.bound} `, make("b", {}, view.count), noun);
  else fill("count");
  fill("corrections", view.corrections > 0 && counted(view.corrections, "correction"));
  fill("authors", view.authors.length > 0 && `by ${view.authors.join(", ")}`);
  fill("text", ...words());
  $("text").classList.toggle("long", view.words.length > MANY_WORDS);
  $("text").dir = view.isRightToLeft ? "rtl" : "ltr";
  fill("notices", ...notices(view));
  fill("showing", showing(view));
  document.body.classList.toggle("paging", view.index !== null);
  document.body.classList.toggle("arcs", view.showsArcs);
  const node = view.nodes[selectedNode()];
  const values = node?.attributes.filter(([name]) => !(view.showsArcs && DRAWN.includes(name))).map(([name, value]) => make("span", {}, `${name}=`, make("bdi", {}, value)));
  fill("node", ...(node ? [make("b", {}, node.label), ...values] : []));
}

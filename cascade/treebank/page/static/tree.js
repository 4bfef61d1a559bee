/** The server's drawing, scaled and marked. */
import { $, tell } from "./dom.js";
import { selectedNode } from "./selecting.js";
import { allRows, askedSpan, covers, sameSpan, selectedSpan, state } from "./state.js";

/** A tree that would have to be smaller than the smallest fit is scrolled instead. */
const [SMALLEST_FIT, SCROLLED, LARGEST_FIT] = [0.65, 0.85, 1.3];
/** A tree is laid on its side if it would be smaller than this upright, and gains by it. */
const SMALLEST_UPRIGHT = 0.75;
const UNLIKELY = 0.7;
let [source, svg, scale] = [null, null, 1];

export function zoom(factor) {
  state.zoom = Math.max(0.2, Math.min(scale * factor, 3));
}

const parsed = (drawing) => new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement;

function fitting(drawing = svg) {
  const { width, height } = drawing.viewBox.baseVal;
  return Math.min(($("tree").clientWidth - 2) / width, ($("tree").clientHeight - 4) / height, LARGEST_FIT);
}

export function toggleFit() {
  if (state.zoom !== null) state.zoom = null;
  else state.zoom = fitting() < SMALLEST_FIT ? fitting() : Math.max(fitting(), 1);
}

export function turn() {
  if (allRows().length) tell("The tree stays upright while there are questions under its words.");
  else state.isSideways = !state.isSideways;
}

/** The way up is settled once for a sentence, so that no correction turns its tree. */
function chosenDrawing() {
  const { svg: upright, sideways } = state.view;
  if (!sideways || allRows().length) return upright;
  state.isSideways ??= fitting(parsed(upright)) < Math.min(SMALLEST_UPRIGHT, fitting(parsed(sideways)));
  return state.isSideways ? sideways : upright;
}

const isSideways = () => source === state.view.sideways;

/** Shades the edges beyond which the tree goes on. */
export function shadeEdges() {
  const { scrollLeft, scrollWidth, clientWidth, classList } = $("tree");
  classList.toggle("more-left", scrollLeft > 8);
  classList.toggle("more-right", scrollLeft + clientWidth < scrollWidth - 8);
}

export const treeWidth = () => svg.viewBox.baseVal.width * scale;

/** The left and right edges of some words, in pixels. */
export function edges([start, end]) {
  const first = Math.min(start, state.view.words.length - 1);
  const touches = ({ dataset: { word, start: from = word, end: to = Number(word) + 1 } }) => from < Math.max(end, first + 1) && first < to;
  const columns = [...svg.querySelectorAll("[data-left]")].filter(touches);
  const xs = columns.flatMap(({ dataset }) => [dataset.left * scale, dataset.right * scale]);
  return xs.length ? [Math.min(...xs), Math.max(...xs)] : [0, 0];
}

function resize() {
  const { width, height } = svg.viewBox.baseVal;
  scale = state.zoom ?? (fitting() < SMALLEST_FIT ? SCROLLED : fitting());
  const before = svg.style.height;
  Object.assign(svg.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  return svg.style.height !== before;
}

function mark() {
  const { nodes, violations, groups, doubtful, said } = state.view;
  const [span, picked, asked] = [selectedSpan(), selectedNode(), askedSpan()];
  for (const group of svg.querySelectorAll("g")) {
    const [number, word] = [Number(group.dataset.node), Number(group.dataset.word)];
    const node = nodes[number];
    const affirms = (each) => each.answer && each.label === node.label && sameSpan(each.span, node.span);
    const isAdded = ([label, ...words]) => label === node.fullLabel && sameSpan(words, node.span);
    const states = (each) => node.isPhrase && sameSpan(each.span, node.span) && each.label.split(" ").includes(node.fullLabel);
    group.classList.toggle("asked", covers(asked, word));
    group.classList.toggle("unsure", number in doubtful);
    group.classList.toggle("unlikely", doubtful[number] < UNLIKELY);
    group.classList.toggle("changed", Boolean(node) && state.changes.added.some(isAdded));
    group.classList.toggle("selected", covers(span, word) || number === picked);
    group.classList.toggle("violated", violations.some((each) => each.node === number));
    group.classList.toggle("affirmed", Boolean(node) && (groups.decided.rows.some(affirms) || said.some(states)));
  }
}

let revealed = null;

/** Scrolls only when attention has moved, so as not to fight the scroll bar. */
function reveal(isNew) {
  const [pane, head] = [$("tree"), state.selection?.head];
  const span = head === undefined ? (askedSpan() ?? [0, 1]) : state.node === null ? [head, head + 1] : selectedSpan();
  const attention = `${state.number} ${span} ${state.node}`;
  if (isNew) pane.scrollTop = isSideways() ? pane.scrollTop : pane.scrollHeight;
  if (!isNew && attention === revealed) return;
  revealed = attention;
  const [left, right] = edges(span);
  if (left < pane.scrollLeft || right > pane.scrollLeft + pane.clientWidth) {
    const spare = Math.max(0, pane.clientWidth - (right - left)) / 2;
    pane.scrollLeft = state.view.isRightToLeft ? right + spare - pane.clientWidth : left - spare;
  }
  const inView = state.node === null ? `[data-word="${span[0]}"]` : `[data-node="${state.node}"]`;
  svg.querySelector(inView)?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function drawTree() {
  const drawing = chosenDrawing();
  if (drawing !== source || !svg.isConnected) {
    [source, svg] = [drawing, parsed(drawing)];
    $("tree").replaceChildren(svg);
  }
  const isNew = resize();
  mark();
  return () => reveal(isNew);
}

/** The server's drawing, scaled and marked. */
import { $ } from "./dom.js";
import { selectedNode } from "./selecting.js";
import { askedSpan, covers, sameSpan, selectedSpan, state } from "./state.js";

/** A tree that would have to be smaller than the smallest fit is scrolled instead. */
const [SMALLEST_FIT, SCROLLED, LARGEST_FIT] = [0.6, 0.85, 1.3];
const UNLIKELY = 0.7;
let [source, svg, scale] = [null, null, 1];

export function zoom(factor) {
  state.zoom = Math.max(0.2, Math.min(scale * factor, 3));
}

function fitting() {
  const { width, height } = svg.viewBox.baseVal;
  return Math.min(($("tree").clientWidth - 2) / width, ($("tree").clientHeight - 16) / height, LARGEST_FIT);
}

export function toggleFit() {
  if (state.zoom !== null) state.zoom = null;
  else state.zoom = fitting() < SMALLEST_FIT ? fitting() : Math.max(fitting(), 1);
}

/** Shades the edges beyond which the tree goes on. */
export function shadeEdges() {
  const { scrollLeft, scrollWidth, clientWidth, classList } = $("tree");
  classList.toggle("more-left", scrollLeft > 8);
  classList.toggle("more-right", scrollLeft + clientWidth < scrollWidth - 8);
}

export const treeWidth = () => svg.viewBox.baseVal.width * scale;

/** The left and right edges of some words, in pixels. */
export function edges([start, end]) {
  const words = [...svg.querySelectorAll("[data-word]")];
  const columns = words.slice(Math.min(start, words.length - 1), Math.max(end, start + 1));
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
  if (isNew) pane.scrollTop = pane.scrollHeight;
  if (!isNew && attention === revealed) return;
  revealed = attention;
  const [left, right] = edges(span);
  if (left < pane.scrollLeft || right > pane.scrollLeft + pane.clientWidth) {
    const spare = Math.max(0, pane.clientWidth - (right - left)) / 2;
    pane.scrollLeft = state.view.isRightToLeft ? right + spare - pane.clientWidth : left - spare;
  }
  const inView = state.node === null ? `[data-word="${head}"]` : `[data-node="${state.node}"]`;
  svg.querySelector(inView)?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function drawTree() {
  if (state.view.svg !== source || !svg.isConnected) {
    source = state.view.svg;
    svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    $("tree").replaceChildren(svg);
  }
  const isNew = resize();
  mark();
  return () => reveal(isNew);
}

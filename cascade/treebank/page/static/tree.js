/** The server's drawing, scaled and marked. */
import { $, tell } from "./dom.js";
import { mark } from "./marks.js";
import { allRows, askedSpan, selectedSpan, state } from "./state.js";

/** A tree that would have to be smaller than the smallest fit is scrolled instead. */
const [SMALLEST_FIT, SCROLLED, LARGEST_FIT] = [0.65, 0.85, 1.3];
/** A tree is laid on its side if it would be smaller than this upright, and gains by it. */
const SMALLEST_UPRIGHT = 0.75;
/** The table under arcs has smaller letters than a tree. */
const [SMALLEST_TABLE, SCROLLED_TABLE] = [0.85, 1];
/** A selected word is kept so far from the edges, where the headings may cover it. */
const TABLE_MARGIN = 80;
/** So many pixels may be hidden without a shaded edge. */
const SLACK = 16;
let [source, svg, scale] = [null, null, 1];

export function zoom(factor) {
  state.zoom = Math.max(0.2, Math.min(scale * factor, 3));
}

const parsed = (drawing) => new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement;

function fitting(drawing = svg) {
  const { width, height } = drawing.viewBox.baseVal;
  return Math.min(($("tree").clientWidth - 2) / width, ($("tree").clientHeight - 4) / height, LARGEST_FIT);
}

/** The scale that fits the window, or else one at which the drawing is scrolled. */
function readable() {
  if (!state.view.showsArcs) return fitting() < SMALLEST_FIT ? SCROLLED : fitting();
  if (fitting() >= SMALLEST_TABLE) return fitting();
  const fittingHeight = ($("tree").offsetHeight - 20) / svg.viewBox.baseVal.height;
  return Math.max(SMALLEST_TABLE, Math.min(fittingHeight, SCROLLED_TABLE));
}

export function toggleFit() {
  if (state.zoom !== null) state.zoom = null;
  else state.zoom = fitting() < readable() ? fitting() : Math.max(fitting(), 1);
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

/** Shades the edges beyond which the tree goes on, and keeps the table's headings in sight. */
export function followScrolling() {
  if (!svg?.isConnected) return $("tree").classList.remove("more-left", "more-right");
  const [pane, drawing] = [$("tree").getBoundingClientRect(), svg.getBoundingClientRect()];
  const [left, right] = [pane.left - drawing.left, drawing.right - pane.left - $("tree").clientWidth];
  $("tree").classList.toggle("more-left", left > SLACK);
  $("tree").classList.toggle("more-right", right > SLACK);
  const shift = state.view.isRightToLeft ? -Math.max(0, drawing.right - pane.right) : Math.max(0, left);
  svg.querySelector(".headings")?.setAttribute("transform", `translate(${shift / scale})`);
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
  scale = state.zoom ?? readable();
  const before = svg.style.height;
  Object.assign(svg.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  return svg.style.height !== before;
}

let revealed = null;

/** Scrolls only when attention has moved, so as not to fight the scroll bar. */
function reveal(isNew) {
  const [pane, head] = [$("tree"), state.selection?.head];
  const span = head === undefined ? (askedSpan() ?? [0, 1]) : state.node === null ? [head, head + 1] : selectedSpan();
  const attention = `${state.number} ${span} ${state.node} ${state.view.showsArcs}`;
  if (isNew) pane.scrollTop = isSideways() ? pane.scrollTop : pane.scrollHeight;
  if (!isNew && attention === revealed) return;
  revealed = attention;
  const [left, right] = edges(span);
  const margin = state.view.showsArcs ? TABLE_MARGIN : 0;
  if (left - margin < pane.scrollLeft || right + margin > pane.scrollLeft + pane.clientWidth) {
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
  mark(svg);
  return () => reveal(isNew);
}

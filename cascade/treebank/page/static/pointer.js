/**
 * The pointer. Dragging over words selects them, and dragging a phrase onto another moves it.
 * Under arcs, dragging a word onto another attaches it, and a click on a relation or a cell edits that.
 */
import { attach, head, relation } from "./attaching.js";
import { begin } from "./basis.js";
import { $, tell } from "./dom.js";
import { features } from "./features.js";
import { selectNode, selectWord } from "./selecting.js";
import { covers, selectedSpan, state } from "./state.js";
import { lemma, upos, xpos } from "./tagging.js";

const [EDGE, SCROLL] = [30, 16];
const EDITORS = { head, upos, xpos, lemma, feats: features };
let dragged = null;

const under = ({ clientX, clientY }) =>
  document.elementFromPoint(clientX, clientY)?.closest("[data-word], [data-node], [data-arc], [data-cell]")?.dataset ?? {};

function onDown(event) {
  const { word, node } = under(event);
  if (event.button || !state.view || !(word || node)) return;
  if (word && state.view.showsArcs && event.target.closest("#tree")) dragged = { dependent: word, send: begin("words") };
  else dragged = word ? { word } : { node, send: begin("digest") };
  if (word) selectWord(Number(word), event.shiftKey);
  else selectNode(Number(node));
}

function onMove(event) {
  if (!dragged) return;
  const { word, node } = under(event);
  if (dragged.word && word && Number(word) !== state.selection?.head) selectWord(Number(word), true);
  document.body.classList.toggle("moving", Boolean(dragged.node) && node !== dragged.node);
  document.body.classList.toggle("attaching", Boolean(dragged.dependent) && word !== dragged.dependent);
  const { left, right } = $("tree").getBoundingClientRect();
  if (event.clientX < left + EDGE) $("tree").scrollLeft -= SCROLL;
  if (event.clientX > right - EDGE) $("tree").scrollLeft += SCROLL;
}

function onUp(event) {
  const { word, node, arc } = under(event);
  const { classList } = document.body;
  if (classList.contains("moving") && node && !word && node !== dragged.node) {
    dragged.send("move", { node: Number(dragged.node), parent: Number(node) });
  }
  const isOnRoot = state.view?.arcs[arc]?.head === null;
  if (classList.contains("attaching") && (word || isOnRoot) && word !== dragged.dependent) {
    attach(Number(dragged.dependent), isOnRoot ? null : Number(word), dragged.send);
  }
  endDragging();
}

function endDragging() {
  dragged = null;
  document.body.classList.remove("moving", "attaching");
}

/** A click among the selected words edits them all, where that makes sense. */
function onClick(event) {
  const { arc, cell, column, feature } = event.target.closest("[data-arc], [data-cell]")?.dataset ?? {};
  if (!(arc || cell)) return;
  const word = Number(arc ?? cell);
  tell();
  if (!covers(selectedSpan(), word) || !["upos", "xpos", "feats"].includes(column)) selectWord(word, false);
  (arc ? relation : EDITORS[column])(feature);
}

export function installPointer() {
  addEventListener("pointerdown", onDown);
  addEventListener("pointermove", onMove);
  addEventListener("pointerup", onUp);
  addEventListener("pointercancel", endDragging);
  $("tree").addEventListener("click", onClick);
}

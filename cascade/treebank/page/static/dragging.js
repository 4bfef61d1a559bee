/** The pointer: dragging over words selects them, and dragging a phrase onto another moves it. */
import { begin } from "./basis.js";
import { $ } from "./dom.js";
import { selectNode, selectWord } from "./selecting.js";
import { state } from "./state.js";

const [EDGE, SCROLL] = [30, 16];
let dragged = null;

const under = ({ clientX, clientY }) =>
  document.elementFromPoint(clientX, clientY)?.closest("[data-word], [data-node]")?.dataset ?? {};

function onDown(event) {
  const { word, node } = under(event);
  if (event.button || !state.view || !(word || node)) return;
  dragged = word ? { word } : { node, send: begin("digest") };
  if (word) selectWord(Number(word), event.shiftKey);
  else selectNode(Number(node));
}

function onMove(event) {
  if (!dragged) return;
  const { word, node } = under(event);
  if (dragged.word && word && Number(word) !== state.selection?.head) selectWord(Number(word), true);
  document.body.classList.toggle("moving", Boolean(dragged.node) && node !== dragged.node);
  const { left, right } = $("tree").getBoundingClientRect();
  if (event.clientX < left + EDGE) $("tree").scrollLeft -= SCROLL;
  if (event.clientX > right - EDGE) $("tree").scrollLeft += SCROLL;
}

function onUp(event) {
  const { word, node } = under(event);
  const isOnAnother = dragged?.node && node && !word && node !== dragged.node;
  if (isOnAnother && document.body.classList.contains("moving")) {
    dragged.send("move", { node: Number(dragged.node), parent: Number(node) });
  }
  dragged = null;
  document.body.classList.remove("moving");
}

export function installDragging() {
  addEventListener("pointerdown", onDown);
  addEventListener("pointermove", onMove);
  addEventListener("pointerup", onUp);
  addEventListener("pointercancel", () => (dragged = null));
}

import { installKeys } from "./keys.js";
import { $, fill } from "./dom.js";
import { alignDiscriminants, drawDiscriminants } from "./discriminants.js";
import { drawEntries, drawList } from "./list.js";
import { drawFeedback } from "./feedback.js";
import { installPointer } from "./pointer.js";
import { installProgress } from "./progress.js";
import { installReview } from "./review.js";
import { enqueue, loadCorpus, open, refreshList } from "./requests.js";
import { allRows, listed, state } from "./state.js";
import { drawHeader, drawSummary } from "./summary.js";
import { drawTree, followScrolling } from "./tree.js";

function draw() {
  if (!(state.number in state.texts)) return;
  drawList();
  drawHeader();
  if (!state.view) {
    for (const id of ["count", "corrections", "authors", "feedback", "notices", "showing", "node", "tree", "question", "discriminants"]) fill(id);
    return fill("text", state.texts[state.number]);
  }
  drawSummary();
  drawFeedback();
  $("discriminants").hidden = !allRows().length;
  const reveal = drawTree();
  drawDiscriminants();
  reveal();
  alignDiscriminants();
  followScrolling();
}

/** The sentence that the address names, or else the first that is unfinished. */
async function start() {
  await loadCorpus();
  const named = Number(location.hash.slice(1)) - 1;
  const unfinished = listed().find((at) => !["accepted", "rejected", "joined"].includes(state.statuses[at]));
  await open(named in state.texts ? named : (unfinished ?? 0));
}

installKeys();
installPointer();
installReview();
installProgress();
$("sidebar").hidden = innerWidth < 1000;
document.addEventListener("relist", () => state.number in state.texts && drawList());
document.addEventListener("redraw", draw);
addEventListener("resize", draw);
addEventListener("hashchange", () => enqueue(start));
document.addEventListener("visibilitychange", () => document.hidden || refreshList());
$("list").addEventListener("scroll", drawEntries);
$("tree").addEventListener("scroll", alignDiscriminants);
$("tree").addEventListener("scroll", followScrolling);
$("discriminants").addEventListener("wheel", (event) => ($("tree").scrollLeft += event.deltaX), { passive: true });
enqueue(start);

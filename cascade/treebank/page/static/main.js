import { installCommands } from "./commands.js";
import { $, fill } from "./dom.js";
import { alignLanes, drawLanes } from "./lanes.js";
import { drawEntries, drawList } from "./list.js";
import { drawLedger } from "./ledger.js";
import { installDragging } from "./dragging.js";
import { installProgress } from "./progress.js";
import { drawQuestion } from "./question.js";
import { installReview } from "./review.js";
import { enqueue, loadCorpus, open, refreshList } from "./session.js";
import { allRows, listed, state } from "./state.js";
import { drawHeader, drawSummary } from "./summary.js";
import { drawTree, shadeEdges } from "./tree.js";

function draw() {
  if (!(state.number in state.texts)) return;
  drawList();
  drawHeader();
  if (!state.view) {
    for (const id of ["count", "authors", "ledger", "notices", "showing", "node", "tree", "question", "lanes"]) fill(id);
    return fill("text", state.texts[state.number]);
  }
  drawSummary();
  drawQuestion();
  drawLedger();
  $("lanes").hidden = !allRows().length;
  const reveal = drawTree();
  drawLanes();
  reveal();
  alignLanes();
  shadeEdges();
}

/** The sentence that the address names, or else the first that is unfinished. */
async function start() {
  await loadCorpus();
  const named = Number(location.hash.slice(1)) - 1;
  const unfinished = listed().find((at) => !["accepted", "rejected", "joined"].includes(state.statuses[at]));
  await open(named in state.texts ? named : (unfinished ?? 0));
}

installCommands();
installDragging();
installReview();
installProgress();
$("sidebar").hidden = innerWidth < 1000;
document.addEventListener("relist", () => state.number in state.texts && drawList());
document.addEventListener("redraw", draw);
addEventListener("resize", draw);
addEventListener("hashchange", () => enqueue(start));
document.addEventListener("visibilitychange", () => document.hidden || refreshList());
$("list").addEventListener("scroll", drawEntries);
$("tree").addEventListener("scroll", alignLanes);
$("tree").addEventListener("scroll", shadeEdges);
$("lanes").addEventListener("wheel", (event) => ($("tree").scrollLeft += event.deltaX), { passive: true });
enqueue(start);

import { installCommands } from "./commands.js";
import { $, fill } from "./dom.js";
import { alignLanes, drawLanes } from "./lanes.js";
import { drawEntries, drawList } from "./list.js";
import { enqueue, loadCorpus, open } from "./session.js";
import { state } from "./state.js";
import { drawHeader, drawSummary } from "./summary.js";
import { drawTree } from "./tree.js";

function draw() {
  if (!(state.number in state.texts)) return;
  drawList();
  drawHeader();
  if (!state.view) {
    for (const id of ["count", "notices", "showing", "node", "tree", "question", "lanes"]) fill(id);
    return fill("text", state.texts[state.number]);
  }
  drawSummary();
  const reveal = drawTree();
  drawLanes();
  reveal();
  alignLanes();
}

/** The sentence that the address names, or else the first that is unfinished. */
async function start() {
  await loadCorpus();
  const named = Number(location.hash.slice(1)) - 1;
  const unfinished = state.statuses.findIndex((status) => !["accepted", "rejected"].includes(status));
  await open(named in state.texts ? named : Math.max(0, unfinished));
}

/** Other tabs may have been at work. If the server is away, the next key will say so. */
async function refreshList() {
  await loadCorpus().catch(() => {});
  if (state.number in state.texts) drawList();
}

installCommands();
document.addEventListener("redraw", draw);
addEventListener("resize", draw);
addEventListener("hashchange", () => enqueue(start));
document.addEventListener("visibilitychange", () => document.hidden || refreshList());
$("list").addEventListener("scroll", drawEntries);
$("tree").addEventListener("scroll", alignLanes);
$("lanes").addEventListener("wheel", (event) => ($("tree").scrollLeft += event.deltaX), { passive: true });
enqueue(start);

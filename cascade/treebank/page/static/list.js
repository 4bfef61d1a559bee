/** The list of sentences. Only the entries in sight exist. */
import { $, figure, fill, make, tell } from "./dom.js";
import { enqueue, open } from "./requests.js";
import { listed, state } from "./state.js";

const HEIGHT = 30;
export const STATUSES = {
  accepted: ["✓", "accepted"],
  rejected: ["✗", "rejected"],
  conflict: ["!", "in conflict"],
  disputed: ["≠", "disputed"],
  doubtful: ["~", "in doubt"],
  joined: ["↑", "joined to the one before"],
  ambiguous: ["?", "ambiguous again"],
  open: ["◐", "in progress"],
  skipped: ["»", "skipped"],
  new: ["○", "new"],
};
let revealed = null;

function entry(number, place) {
  const status = state.statuses[number];
  const onclick = () => {
    tell();
    enqueue(() => open(number));
  };
  const element = make(
    "div",
    { className: number === state.number ? "entry current" : "entry", onclick },
    make("small", {}, String(number + 1)),
    make("span", { className: status, title: STATUSES[status][1] }, STATUSES[status][0]),
    make("bdi", {}, state.texts[number]),
  );
  Object.assign(element.style, { top: `${place * HEIGHT}px`, height: `${HEIGHT}px` });
  return element;
}

export function drawEntries() {
  const { scrollTop, clientHeight } = $("list");
  const first = Math.floor(scrollTop / HEIGHT);
  const inSight = listed().slice(first, first + Math.ceil(clientHeight / HEIGHT) + 1);
  fill("entries", ...inSight.map((number, at) => entry(number, first + at)));
}

export function drawList() {
  const counts = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, 0]));
  for (const status of state.statuses) counts[status] += 1;
  const present = Object.keys(counts).filter((status) => counts[status]);
  fill("title", state.title);
  fill("author", state.author && `${state.disputed ? "Adjudicating" : "Annotating"} as ${state.author}`);
  fill("tally", present.map((status) => `${figure(counts[status])} ${STATUSES[status][1]}`).join(" · "));
  Object.assign($("progress"), { max: state.texts.length, value: counts.accepted + counts.rejected });
  $("entries").style.height = `${listed().length * HEIGHT}px`;
  const [list, top] = [$("list"), listed().indexOf(state.number) * HEIGHT];
  const isHidden = top < list.scrollTop || top + HEIGHT > list.scrollTop + list.clientHeight;
  if (revealed !== state.number && isHidden) list.scrollTop = top - list.clientHeight / 2;
  revealed = state.number;
  drawEntries();
}

/** The list of sentences. Only the entries in sight exist. */
import { $, figure, fill, make, tell } from "./dom.js";
import { enqueue, open } from "./session.js";
import { state } from "./state.js";

const HEIGHT = 30;
export const STATUSES = {
  accepted: ["✓", "accepted"],
  rejected: ["✗", "rejected"],
  conflict: ["!", "in conflict"],
  doubtful: ["~", "in doubt"],
  joined: ["↑", "joined to the one before"],
  ambiguous: ["?", "ambiguous again"],
  open: ["◐", "in progress"],
  skipped: ["»", "skipped"],
  new: ["○", "new"],
};
let revealed = null;

function entry(number) {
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
  Object.assign(element.style, { top: `${number * HEIGHT}px`, height: `${HEIGHT}px` });
  return element;
}

export function drawEntries() {
  const { scrollTop, clientHeight } = $("list");
  const first = Math.floor(scrollTop / HEIGHT);
  const length = Math.min(Math.ceil(clientHeight / HEIGHT) + 1, state.texts.length - first);
  fill("entries", ...Array.from({ length }, (_, at) => entry(first + at)));
}

export function drawList() {
  const counts = Object.fromEntries(Object.keys(STATUSES).map((status) => [status, 0]));
  for (const status of state.statuses) counts[status] += 1;
  const present = Object.keys(counts).filter((status) => counts[status]);
  fill("title", state.title);
  fill("tally", present.map((status) => `${figure(counts[status])} ${STATUSES[status][1]}`).join(" · "));
  Object.assign($("progress"), { max: state.texts.length, value: counts.accepted + counts.rejected });
  $("entries").style.height = `${state.texts.length * HEIGHT}px`;
  const [list, top] = [$("list"), state.number * HEIGHT];
  const isHidden = top < list.scrollTop || top + HEIGHT > list.scrollTop + list.clientHeight;
  if (revealed !== state.number && isHidden) list.scrollTop = top - list.clientHeight / 2;
  revealed = state.number;
  drawEntries();
}

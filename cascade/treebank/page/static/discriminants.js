/** The discriminants, each a bar as wide as its words. */
import { decide } from "./actions.js";
import { button } from "./keys.js";
import { $, figure, fill, make, percent, quote, tell } from "./dom.js";
import { enqueue, redraw } from "./requests.js";
import { allRows, currentRow, cursor, GROUPS, state } from "./state.js";
import { edges, treeWidth } from "./tree.js";

export const nameOf = ({ label, attribute, value }) => (attribute ? `${label} ${attribute}=${value}` : label);

export const quoted = (span) => make("bdi", { className: "quoted" }, quote(state.view, span));

function answerButton(row, text, title, answer) {
  const onclick = (event) => {
    event.stopPropagation();
    tell();
    enqueue(() => decide(answer, row));
  };
  return make("button", { title, onclick, tabIndex: -1 }, text);
}

function discriminant(row, at) {
  const controls = {
    open: [answerButton(row, "✓", "Yes", true), answerButton(row, "✗", "No", false)],
    decided: [answerButton(row, "↶", "Take back", null)],
    inferred: [],
  }[row.group];
  const verdict = row.group === "open" ? percent(row.share) : row.answer ? "yes" : "no";
  const caption = make("span", {}, make("b", {}, nameOf(row)), make("small", {}, verdict), ...controls);
  const bar = make("div", { className: "bar" }, caption);
  const [left, right] = edges(row.span);
  Object.assign(bar.style, { marginLeft: `${left + 1}px`, width: `${right - left - 2}px` });
  const answer = row.answer === null ? "" : row.answer ? "yes" : "no";
  const className = `discriminant ${row.group} ${answer} ${at === cursor() ? "current" : ""}`;
  const onclick = () => {
    state.row = at;
    redraw();
  };
  const pointer = make("span", { className: "pointer" }, make("b", {}, nameOf(row)), " ", quoted(row.span));
  return make("div", { className, onclick }, bar, pointer);
}

/** Keeps the bars under their words, and points to those that are out of sight. */
export function alignDiscriminants() {
  const pane = $("discriminants");
  pane.scrollLeft = $("tree").scrollLeft;
  const [left, right] = [pane.scrollLeft, pane.scrollLeft + pane.clientWidth];
  pane.style.setProperty("--left", `${left}px`);
  pane.style.setProperty("--right", `${right}px`);
  for (const bar of pane.querySelectorAll(".bar")) {
    bar.parentNode.classList.toggle("to-left", bar.offsetLeft + bar.offsetWidth < left + 8);
    bar.parentNode.classList.toggle("to-right", bar.offsetLeft > right - 8);
  }
}

function section(group, discriminants) {
  const { total, rows } = state.view.groups[group];
  if (!total) return [];
  const isCut = rows.length < total;
  const size = isCut ? `${rows.length} of ${figure(total)}` : figure(total);
  const scope = state.selection ? " in the selected words" : "";
  return [make("h3", {}, make("span", {}, `${group} · ${size}${scope}`, isCut && button("more"))), ...discriminants];
}

let revealed = null;

export function drawDiscriminants() {
  const rows = allRows();
  const discriminants = rows.map(discriminant);
  const table = make(
    "div",
    { className: "table" },
    ...GROUPS.flatMap((group) => section(group, discriminants.filter((_, at) => rows[at].group === group))),
  );
  table.style.setProperty("--tree-width", `${treeWidth()}px`);
  fill("discriminants", table);
  const [pane, current] = [$("discriminants"), discriminants[cursor()]];
  const attention = `${cursor()} ${currentRow()?.key}`;
  if (current && attention !== revealed) {
    const lowest = current.offsetTop + current.offsetHeight - pane.clientHeight;
    pane.scrollTop = cursor() ? Math.max(lowest, Math.min(pane.scrollTop, current.offsetTop)) : 0;
  }
  revealed = attention;
}

/** The line that says what to do next. */
import { button } from "./keys.js";
import { counted, fill, make } from "./dom.js";
import { nameOf, quoted } from "./discriminants.js";
import { currentRow, state } from "./state.js";

const say = (text, ...buttons) => [make("span", {}, text), ...buttons];

function disagreement({ left, span, options, authors }) {
  const answer = (name, at) => button(name, make("span", {}, make("small", {}, authors[at]), " ", make("b", {}, options[at])));
  const count = make("small", {}, ` ${counted(left, "disagreement")} left`);
  return [make("span", {}, quoted(span), count), ...["first", "second"].map(answer)];
}

function question() {
  const [view, row] = [state.view, currentRow()];
  const about = (text) => make("span", {}, make("b", {}, nameOf(row)), " over ", quoted(row.span), text);
  if (view.wasRefused) return say("Not accepted: this tree violates a constraint.", button("force"));
  if (view.dispute) return disagreement(view.dispute);
  if (view.index !== null) return say("Is this the right tree?", button("accept"));
  if (row?.group === "open") return [about(" ?"), button("yes"), button("no")];
  if (row?.group === "decided") return [about(""), button("takeBack")];
  if (state.selection) return say("Type a label in capitals, or", ...["label", "remove", "tag", "parent"].map((name) => button(name)));
  if (view.status === "accepted") return say("Accepted and saved.", button("accept", "Next sentence"));
  if (view.count === "0" && !view.isCorrected) return say("No analysis. Select words with ← → and Shift, and type a label.");
  const hasDoubts = Object.keys(view.doubtful).length > 0;
  return say("Select what is wrong, or", button("accept"), hasDoubts && button("doubt"));
}

export const drawQuestion = () => fill("question", ...question());

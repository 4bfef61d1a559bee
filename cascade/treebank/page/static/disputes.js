/** Adjudication: the next question about a disputed sentence, and what its annotators have said. */
import { nextUnfinished } from "./actions.js";
import { quoted } from "./discriminants.js";
import { counted, directed, make, tell } from "./dom.js";
import { STATUSES } from "./list.js";
import { change, enqueue } from "./requests.js";
import { state } from "./state.js";

/** The questions whose answer brings a whole tree with it. */
const TAKING_ALL = ["sentences", "words", "tree"];
/** Who gave the answer that was taken last. */
let trusted = [];

const namesOf = (choice) => state.view.dispute.authors[choice].split(", ");

/** A rejection ends the dispute, so the page moves on, or Enter would accept the sentence after all. */
async function take(choice) {
  await change("settle", { choice });
  if (state.view.status === "rejected") await nextUnfinished();
}

export const settle = (choice) =>
  enqueue(() => {
    if (!isOption(choice + 1)) return;
    trusted = namesOf(choice);
    return take(choice);
  });

/** Answers the sentence's other questions as the same annotator does, as far as they have a say. */
export async function settleRest() {
  const number = state.number;
  const theirs = () => state.view.dispute?.options.findIndex((_, at) => namesOf(at).some((name) => trusted.includes(name))) ?? -1;
  if (theirs() < 0) return tell("First take one of the answers, by its number.");
  while (state.number === number && theirs() >= 0) await take(theirs());
}

/** Whether a digit names one of the options. */
export const isOption = (digit) => 0 < digit && digit <= (state.view?.dispute?.options.length ?? 0);

export function disagreement({ kind, left, span, subject, options, authors }) {
  const answer = (option, choice) => {
    const onclick = ({ currentTarget }) => {
      currentTarget.blur(); // or Enter would press it again
      tell();
      settle(choice);
    };
    return make("button", { onclick }, make("small", {}, authors[choice]), " ", make("b", {}, directed(option)), make("kbd", {}, String(choice + 1)));
  };
  const count = make("small", {}, ` ${counted(left, "disagreement")} left`, TAKING_ALL.includes(kind) && "; the answer takes that annotator’s whole tree");
  return [make("span", {}, /\w$/.test(subject) ? `${subject}: ` : `${subject} `, quoted(span), count), ...options.map(answer)];
}

/** A line that says what each annotator did with the sentence, with their notes. */
export function verdicts(annotators) {
  const verdict = ({ name, status, note }) =>
    make("span", {}, make("b", {}, name), make("span", { className: status in STATUSES ? status : "" }, STATUSES[status]?.[1] ?? status), note && make("q", { dir: "auto" }, note));
  return annotators.length > 0 && make("p", { className: "verdicts" }, ...annotators.map(verdict));
}

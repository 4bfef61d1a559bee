/** Adjudication: the next question about a disputed sentence, and what its annotators have said. */
import { quoted } from "./discriminants.js";
import { counted, directed, make, tell } from "./dom.js";
import { STATUSES } from "./list.js";
import { change, enqueue } from "./requests.js";
import { state } from "./state.js";

export const settle = (choice) => enqueue(() => state.view && change("settle", { choice }));

/** Whether a digit names one of the options. */
export const isOption = (digit) => 0 < digit && digit <= (state.view?.dispute?.options.length ?? 0);

export function disagreement({ left, span, subject, options, authors }) {
  const answer = (option, choice) => {
    const onclick = ({ currentTarget }) => {
      currentTarget.blur(); // or Enter would press it again
      tell();
      settle(choice);
    };
    return make("button", { onclick }, make("small", {}, authors[choice]), " ", make("b", {}, directed(option)), make("kbd", {}, String(choice + 1)));
  };
  const count = make("small", {}, ` ${counted(left, "disagreement")} left`);
  return [make("span", {}, /\w$/.test(subject) ? `${subject}: ` : `${subject} `, quoted(span), count), ...options.map(answer)];
}

/** A line that says what each annotator did with the sentence, with their notes. */
export function verdicts(annotators) {
  const verdict = ({ name, status, note }) =>
    make("span", {}, make("b", {}, name), make("span", { className: status in STATUSES ? status : "" }, STATUSES[status]?.[1] ?? status), note && make("q", { dir: "auto" }, note));
  return annotators.length > 0 && make("p", { className: "verdicts" }, ...annotators.map(verdict));
}

/** Finding trees to look at again. */
import { $, directed, make, tell } from "./dom.js";
import { STATUSES } from "./list.js";
import { choose } from "./prompt.js";
import { selectSpan } from "./selecting.js";
import { ask, enqueue, open } from "./requests.js";
import { state } from "./state.js";

async function applyFilter() {
  const given = [...new FormData($("filters"))].filter(([, value]) => value);
  const fields = Object.fromEntries(given);
  if (fields.note === "*") fields.note = "";
  try {
    const { sentences } = given.length ? await ask("filter", fields) : { sentences: null };
    if (sentences?.length === 0) throw new Error("No sentence passes this filter.");
    state.filtered = sentences;
  } catch (error) {
    $("fault").textContent = error.message;
    return;
  }
  $("review").close();
  document.activeElement.blur();
  if (state.filtered) await open(state.filtered[0]);
}

export function filter() {
  $("fault").textContent = "";
  $("review").showModal();
}

async function listVariations() {
  const { ways } = await ask("variations");
  if (!ways.length) return tell("No words are annotated in two ways.");
  const options = ways.flatMap(({ text, count, places }) =>
    places.map((value) => ({ value, text: `${value[0] + 1} · ${directed(text)} · ${count}×` })),
  );
  const goTo = async ([sentence, ...span]) => {
    await open(sentence);
    selectSpan(span);
  };
  choose("The same words, annotated differently", options).then((place) => place && enqueue(() => goTo(place)));
}

export const variations = () => enqueue(listVariations);

export function installReview() {
  const form = $("filters");
  form.elements.status.append(...Object.entries(STATUSES).map(([value, [, text]]) => make("option", { value }, text)));
  const submit = (event) => {
    event.preventDefault();
    event.stopPropagation();
    enqueue(applyFilter);
  };
  form.onsubmit = submit;
  form.elements.status.onkeydown = (event) => event.key === "Enter" && submit(event);
  form.onreset = () => enqueue(applyFilter);
}

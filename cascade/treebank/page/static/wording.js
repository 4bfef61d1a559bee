/** Correcting words, and where sentences end. */
import { atWords, bounds } from "./correcting.js";
import { tell } from "./dom.js";
import { choose, complete, prompt } from "./prompt.js";
import { state } from "./state.js";

const atWord = (correction) =>
  atWords(([word, end], send) => (end > word + 1 ? tell("Select one word.") : correction(word, state.view.words[word], send)));

const ANOTHER_TAG = -1;

/** An ambiguous word offers its readings first. */
export const tag = atWord(async (word, text, send) => {
  const readings = state.view.readings[word].map((each, value) => ({ value, text: each }));
  if (readings.length) {
    const reading = await choose(`Reading of “${text}”`, [...readings, { value: ANOTHER_TAG, text: "another tag…" }]);
    if (reading === null) return;
    if (reading !== ANOTHER_TAG) return send("reading", { word, reading });
  }
  const reply = await prompt(`Tag of “${text}”`, state.view.tags[word], complete(state.tags.ranked([])));
  if (reply) send("tag", { word, tag: reply.trim() });
});

export const form = atWord(async (word, text, send) => {
  const reply = await prompt(`Spell “${text}” as`, text);
  if (reply && reply !== text) send("form", { word, form: reply });
});

export const split = atWord(async (word, text, send) => {
  const letters = [...text];
  const cut = (at) => ({ value: at, text: `${letters.slice(0, at).join("")} ${letters.slice(at).join("")}` });
  const at = await choose(`Split “${text}” into`, letters.map((_, each) => cut(each)).slice(1));
  if (at !== null) send("split", { word, at });
});

/** One word is joined with the next. */
export const join = atWords(([start, end], send) => send("join", bounds([start, Math.max(end, start + 2)])));

export const toggleBreak = atWords(([word], send) => {
  const isThere = state.view.said.some(({ label, span }) => label === "sentence break" && span[0] === word);
  send("break", { word, holds: !isThere });
});

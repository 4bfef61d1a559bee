/** Correcting the forms of words, and where words and sentences end. */
import { atWord, atWords, bounds, wordAt } from "./basis.js";
import { choose, prompt } from "./prompt.js";
import { state } from "./state.js";

export const form = atWord(async (word, send) => {
  const initial = state.view.words[word];
  const reply = await prompt(`Spell ${wordAt(word)} as`, { initial });
  if (reply && reply !== initial) send("form", { word, form: reply });
});

export const split = atWord(async (word, send) => {
  const letters = [...state.view.words[word]];
  const cut = (at) => ({ value: at, text: `${letters.slice(0, at).join("")} ${letters.slice(at).join("")}` });
  const at = await choose(`Split ${wordAt(word)} into`, letters.map((_, each) => cut(each)).slice(1));
  if (at !== null) send("split", { word, at });
});

/** One word is joined with the next. */
export const join = atWords(([start, end], send) => send("join", bounds([start, Math.max(end, start + 2)])));

export const toggleBreak = atWords(([word], send) => {
  const isThere = state.view.said.some(({ label, span }) => label === "sentence break" && span[0] === word);
  send("break", { word, holds: !isThere });
});

export const splitToken = atWord(async (word, send) => {
  const review = (reply) => (/\S\s+\S/.test(reply) ? { reply } : { objection: "Give two or more words, with spaces between them." });
  const question = `The words that the token ${wordAt(word)} stands for, such as “de le” for “du”`;
  const forms = await prompt(question, { initial: state.view.words[word], review, isBegun: true });
  if (forms) send("token", { word, forms });
});

/** Correcting the forms of words, and where words and sentences end. */
import { atWord, atWords, bounds, wordAt } from "./basis.js";
import { contains, prompt } from "./prompt.js";
import { state } from "./state.js";

export const form = atWord(async (word, send) => {
  const initial = state.view.words[word];
  const reply = await prompt(`Spell ${wordAt(word)} as`, { initial });
  if (reply && reply !== initial) send("form", { word, form: reply });
});

export const split = atWord(async (word, send) => {
  const whole = state.view.words[word];
  const letters = [...whole];
  const cuts = letters.map((_, at) => `${letters.slice(0, at).join("")} ${letters.slice(at).join("")}`).slice(1);
  const suggest = (typed) => cuts.filter((cut) => contains(cut, typed)).map((cut) => ({ value: cut, text: cut, isLikely: true }));
  const review = (reply) =>
    /\S\s+\S/.test(reply) && reply.replace(/\s/g, "") === whole.replace(/\s/g, "")
      ? { reply }
      : { objection: "Give the same letters, with spaces between the parts.", options: suggest("") };
  const forms = await prompt(`Split ${wordAt(word)} into`, { suggest, review });
  if (forms) send("split", { word, forms });
});

/** One word is joined with the next. */
export const join = atWords(([start, end], send) => send("join", bounds([start, Math.max(end, start + 2)])));

export const toggleBreak = atWords(([word], send) => {
  const isThere = state.view.breaks.includes(word);
  send("break", { word, holds: !isThere });
});

export const splitToken = atWord(async (word, send) => {
  const review = (reply) => (/\S\s+\S/.test(reply) ? { reply } : { objection: "Give two or more words, with spaces between them." });
  const question = `The words that the token ${wordAt(word)} stands for, such as “de le” for “du”`;
  const forms = await prompt(question, { initial: state.view.words[word], review, isBegun: true });
  if (forms) send("token", { word, forms });
});

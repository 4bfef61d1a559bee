/** Correcting the tags of words. */
import { atWord, atWords, wordAt, wordsOf } from "./basis.js";
import { among, beginsWith, used } from "./completion.js";
import { counted } from "./dom.js";
import { choose, prompt } from "./prompt.js";
import { selectWord } from "./selecting.js";
import { state } from "./state.js";

const [ANOTHER_TAG, NONE] = [-1, "_"];

const moveOn = (word) => selectWord(Math.min(word, state.view.words.length - 1), false);

/** Several tags go to as many words, from the first selected. One tag goes to all the selected words. */
async function askTags([start, end], send, { title, kinds, column, present, typed }) {
  const [size, left] = [end - start, state.view.words.length - start];
  const names = new Set(kinds.flatMap((kind) => used(kind, state.view.likely[start][kind])));
  const { suggest, review } = among([...names], (name) => Boolean(column) && name === NONE);
  const fitting = (line, insists) => {
    const count = line.trim().split(/\s+/).length;
    const fits = size === 1 ? count <= left : count === 1 || count === size;
    return fits ? review(line, insists) : { objection: `These are ${count} tags for ${counted(size === 1 ? left : size, "word")}.` };
  };
  const question = `${title} of ${wordsOf([start, end])}; ${size === 1 ? "further tags go to the next words" : "one for all, or one for each"}`;
  const initial = typed ?? present.slice(start, end).join(" ").trim();
  const reply = await prompt(question, { initial, suggest, review: fitting, separator: " ", isBegun: Boolean(typed) });
  if (!reply) return;
  const tags = reply.includes(" ") ? reply.split(" ") : Array(size).fill(reply);
  send("tag", { word: start, tags: tags.join(" "), column });
  moveOn(start + tags.length);
}

/** An ambiguous word offers its readings first. */
export const tag = atWords(async ([word, end], send) => {
  const readings = state.view.readings[word].map((each, value) => ({ value, text: each }));
  if (readings.length && end === word + 1) {
    const reading = await choose(`Reading of ${wordAt(word)}`, [...readings, { value: ANOTHER_TAG, text: "another tag…" }]);
    if (reading === null) return;
    if (reading !== ANOTHER_TAG) {
      send("reading", { word, reading });
      return moveOn(end);
    }
  }
  return askTags([word, end], send, { title: "Tag", kinds: ["xpos", "upos"], present: state.view.tags });
});

const inColumn = (column) =>
  atWords((span, send, typed) => {
    const present = state.view.columns.map((values) => values[column]);
    return askTags(span, send, { title: column.toUpperCase(), kinds: [column], column, present, typed });
  });

export const upos = inColumn("upos");
export const xpos = inColumn("xpos");

/** It offers the lemmas that this form has had, the form itself, and the lemmas of words that begin alike. */
export const lemma = atWord(async (word, send) => {
  const { words, columns, likely } = state.view;
  const [initial, form] = [columns[word].lemma, words[word]];
  const lemmas = [...new Set([...likely[word].lemma, form.toLowerCase(), form, initial])].filter(Boolean);
  const suggest = (typed) => lemmas.filter((each) => beginsWith(each, typed)).map((each) => ({ value: each, text: each, isName: true }));
  const reply = await prompt(`Lemma of ${wordAt(word)} (empty removes it)`, { initial, suggest });
  if (reply !== null) send("lemma", { word, lemma: reply });
});

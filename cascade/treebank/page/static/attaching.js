/** Correcting arcs. Here the head of the root is null. */
import { atWord, wordAt } from "./basis.js";
import { among, beginsWith, used } from "./completion.js";
import { $ } from "./dom.js";
import { prompt } from "./prompt.js";
import { selectWord } from "./selecting.js";
import { state } from "./state.js";

const ROOT = "root";
/** The number of a head, and the first letter of the relation. */
const HEAD_AND_MORE = /^(\d+)(\D)$/;

async function askRelation(word, head, typed) {
  const { arcs, likely } = state.view;
  const { suggest, review } = among(used("relation", likely[word].relation).filter((name) => head === null || name !== ROOT), (name) => name === ROOT);
  const single = (line, insists) => (/\S\s+\S/.test(line) ? { objection: "A relation has no spaces." } : review(line, insists));
  const present = (arcs[word]?.head === null) === (head === null) ? (arcs[word]?.relation ?? "") : "";
  const question = head === null ? `Relation of the root ${wordAt(word)}` : `Relation of ${wordAt(word)} to ${wordAt(head)}`;
  return prompt(question, { initial: typed ?? present, suggest, review: single, isBegun: typed !== undefined });
}

/** Asks for the relation, unless the word becomes the root of a treebank that has a name for that. */
export async function attach(word, head, send, typed) {
  const isPlain = head === null && !typed && (used("relation").includes(ROOT) || !used("relation").length);
  const relation = isPlain ? ROOT : await askRelation(word, head, typed);
  if (relation) send("attach", { word, head, relation });
}

/** The word of the drawing that lies at a point, under the open prompt. */
function pointedWord({ clientX: x, clientY: y }) {
  const holds = ({ left, right, top, bottom }) => left <= x && x <= right && top <= y && y <= bottom;
  return [...$("tree").querySelectorAll("[data-word]")].find((word) => holds(word.getBoundingClientRect()))?.dataset.word;
}

/** A number and Enter keeps the relation. A letter after the number begins another. */
export const head = atWord(async (word, send) => {
  const { words, arcs, isRightToLeft } = state.view;
  const heads = [ROOT, ...words].map((form, number) => ({ form, value: `${number} `, text: `${number} ${form}`, isName: true })).toSpliced(word + 1, 1);
  const suggest = (typed) => heads.filter(({ form, value }) => value.startsWith(typed) || beginsWith(form, typed));
  const isHead = (line) => heads.some(({ value }) => value === `${line.match(/^\d+(?=\D?$)/)} `);
  const review = (reply) => (isHead(reply) ? { reply } : { objection: `Give the number of another word, up to ${words.length}, or 0 for the root.`, options: suggest(reply) });
  const pointed = (event) => pointedWord(event) && `${Number(pointedWord(event)) + 1} `;
  const reply = await prompt(`Head of ${wordAt(word)}: its number, then any new relation`, { suggest, review, pointed, endsAt: HEAD_AND_MORE, isRightToLeft });
  if (reply === null) return;
  const [, number, more] = reply.match(HEAD_AND_MORE) ?? [reply, reply];
  const [chosen, old] = [Number(number) ? number - 1 : null, arcs[word]];
  if (!more && old?.relation && (old.head === null) === (chosen === null)) send("attach", { word, head: chosen, relation: old.relation });
  else await attach(word, chosen, send, more?.trim() || undefined);
});

export const relation = atWord(async (word, send) => {
  const arc = state.view.arcs[word];
  if (arc?.head === undefined) return head();
  const reply = await askRelation(word, arc.head);
  if (reply) send("relation", { word, relation: reply });
});

export const selectHead = atWord((word) => selectWord(state.view.arcs[word]?.head ?? word, false));

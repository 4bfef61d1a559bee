/** What a step has done to the arcs and the values of words. */

const valuesByName = (feats) => new Map(feats.split("|").filter(Boolean).map((feature) => [feature.split("=")[0], feature]));

function* changesOf(word, before, after) {
  const [span, arc, old, now] = [[word, word + 1], after.arcs[word], before.columns[word], after.columns[word]];
  if (arc && JSON.stringify(arc) !== JSON.stringify(before.arcs[word])) yield { span, column: "head", label: arc.relation, head: arc.head };
  for (const column of ["upos", "xpos", "lemma"]) {
    if (old[column] !== now[column]) yield { span, column, label: now[column] || `no ${column}` };
  }
  const [had, has] = [valuesByName(old.feats), valuesByName(now.feats)];
  for (const feature of new Set([...had.keys(), ...has.keys()])) {
    if (had.get(feature) !== has.get(feature)) yield { span, column: "feats", feature, label: has.get(feature) ?? `no ${feature}` };
  }
}

/** Lists the changes between two views of a sentence. There are none to tell if its words differ in number. */
export const wordChanges = (before, after) =>
  before.words.length === after.words.length ? after.words.flatMap((_, word) => [...changesOf(word, before, after)]) : [];

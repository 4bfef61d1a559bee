/** Correcting features. An answer lists changes: Case=Acc sets a feature, and -Case removes it. */
import { atWords, bounds, wordsOf } from "./basis.js";
import { beginsWith, lastName, questioning, speltOut, used } from "./completion.js";
import { prompt } from "./prompt.js";
import { state } from "./state.js";

const NONE = "_";
const nameOf = (feature) => feature.split("=")[0];

const featuresIn = (feats) => feats.split("|").filter((feature) => feature && feature !== NONE);

/** The changes that lead from some features to others. */
function changesBetween(present, wanted) {
  const removed = present.map(nameOf).filter((name) => !wanted.map(nameOf).includes(name));
  return [...wanted.filter((feature) => !present.includes(feature)), ...removed.map((name) => `-${name}`)];
}

/**
 * Lists of changes to offer: single ones, and those that lead to all the features of a word like this one.
 * Other values of the word's own features come first.
 */
function offered(present, bundles) {
  const ways = bundles.map((feats) => changesBetween(present, featuresIn(feats)));
  const singles = used("feature", bundles.flatMap(featuresIn)).filter((feature) => !present.includes(feature));
  const isOwn = (feature) => present.map(nameOf).includes(nameOf(feature));
  const alone = (changes) => changes.map((change) => [change]);
  const all = [...ways, ...alone(singles.filter(isOwn)), ...alone(changesBetween(present, [])), ...alone(singles)];
  return [...new Map(all.filter((changes) => changes.length).map((changes) => [changes.join(" "), changes])).values()];
}

/** With the `name` of a feature, it offers only changes of that one until something else is typed. */
export const features = atWords(async ([word, end], send, name) => {
  const { columns, likely } = state.view;
  const each = columns.slice(word, end).map(({ feats }) => featuresIn(feats));
  const present = each[0].filter((feature) => each.every((others) => others.includes(feature)));
  const options = offered(present, end > word + 1 ? [] : likely[word].feats);
  const known = used("feature", each.flat().map((feature) => `-${nameOf(feature)}`));
  const suggest = (typed) => {
    const [others, last] = lastName(typed);
    const before = speltOut(others, known);
    const isNamed = (change) => nameOf(change).replace(/^-/, "") === name;
    const fits = (change) => (name && !typed ? isNamed(change) : beginsWith(change, last));
    const fitting = options.filter((changes) => changes.some(fits) && (!before || changes.length === 1));
    const order = (changes) => (typed || name ? 2 * Number(changes.length > 1) - Number(changes.some(isNamed)) : 0);
    const option = (changes) => ({ value: before + changes.join(" "), text: changes.join(" "), isName: true });
    return fitting.sort((one, other) => order(one) - order(other)).map(option);
  };
  const review = (line, insists) => questioning(known, (change) => change === NONE)(line.replaceAll("|", " "), insists);
  const changes = await prompt(`Features of ${wordsOf([word, end])}: Case=Acc sets one, and -Case removes it`, { suggest, review, separator: " " });
  if (changes) send("features", { ...bounds([word, end]), changes });
});

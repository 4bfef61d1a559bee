/** Completing labels, tags, features and relations, and asking about one that was never used. */
import { state } from "./state.js";

const MOST_TYPOS = 2;
const lower = (text) => text.toLowerCase();

/** The names of a kind that have been used, the commonest first, after those that go `first`. */
export const used = (kind, first = []) => [...new Set([...first, ...state.names[kind], ...state.view.names[kind]])];

/** Whether the name begins so, or its part after a colon or an equals sign does. */
export const beginsWith = (name, typed) => [name, ...name.split(/[:=]/).slice(1)].some((part) => lower(part).startsWith(lower(typed)));

/** Parts a line into what stands before its last name, and that name. */
export const lastName = (typed) => typed.match(/^(.*?)(\S*)$/s).slice(1);

const isSpelling = (typed, name) => [name, name.split("=")[1]].some((part) => part && lower(part) === lower(typed));

/** Puts for each word of a line the one name that differs only in case, or the one feature with this value. */
export const speltOut = (line, names) =>
  line.replace(/\S+/g, (typed) => {
    const same = names.filter((name) => isSpelling(typed, name));
    return same.length === 1 ? same[0] : typed;
  });

/** Completes the last name typed, and mends the case of all. A name typed in full comes first. */
export const complete = (names) => (typed) => {
  const [others, last] = lastName(typed);
  const before = speltOut(others, names);
  const exactness = (name) => Number(name === last) + Number(lower(name) === lower(last));
  return names
    .filter((name) => beginsWith(name, last))
    .sort((one, other) => exactness(other) - exactness(one))
    .map((name) => ({ value: before + name, text: name, isName: true }));
};

/** The edit distance, in which two swapped letters count as one typo. */
function typos(one, other) {
  const rows = [[...Array(other.length + 1).keys()]];
  for (let i = 1; i <= one.length; i += 1) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= other.length; j += 1) {
      row[j] = Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + Number(one[i - 1] !== other[j - 1]));
      if (i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1]) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows.at(-1).at(-1);
}

/** The names that may have been meant: those that begin so, and then those that are spelt alike. */
function alike(typed, names) {
  const distance = (name) => (isSpelling(typed, name) ? -1 : beginsWith(name, typed) ? 0 : typos(lower(typed), lower(name)));
  const most = Math.min(MOST_TYPOS, typed.length - 1);
  return names.filter((name) => distance(name) <= most).sort((one, other) => distance(one) - distance(other));
}

/** A prompt's `review`, which objects to the first name that is neither among these nor `isAllowed`. */
export const questioning = (names, isAllowed = () => false) => (line, insists) => {
  const typed = line.split(/\s+/).filter(Boolean);
  const at = typed.findIndex((name) => !names.includes(name) && !isAllowed(name));
  if (insists || at < 0) return { reply: typed.join(" ") };
  const option = (name) => ({ value: speltOut(typed.with(at, name).join(" "), names), text: name, isName: true });
  return { objection: `“${typed[at]}” has never been used. Shift+Enter uses it anyway.`, options: alike(typed[at], names).map(option) };
};

/** The settings of a prompt for some of these names. */
export const among = (names, isAllowed) => ({ suggest: complete(names), review: questioning(names, isAllowed) });

/** Whether these are function labels that have been used, with any indices: SBJ-1. */
export const areFunctions = (text) => text.split(/[-=]/).every((part) => /^\d*$/.test(part) || used("function").includes(part));

/** A label is known if its category and each of its functions are. */
export const labels = (first = []) => {
  const names = used("label", first);
  const hasKnownParts = (label) => {
    const [, category, functions] = label.match(/^([^-=]+)[-=](.+)$/) ?? [];
    return names.includes(category) && areFunctions(functions);
  };
  return among(names, hasKnownParts);
};

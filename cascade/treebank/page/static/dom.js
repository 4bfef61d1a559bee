export const $ = (id) => document.getElementById(id);

/** Strings among the children become text, never markup. */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

export function fill(id, ...children) {
  $(id).replaceChildren(...children.filter(Boolean));
}

export const figure = (number) => number.toLocaleString("en");

export const counted = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

export function percent(share) {
  return share < 0.01 ? "<1%" : share > 0.99 ? ">99%" : `${Math.round(share * 100)}%`;
}

/** Keeps a text's direction from affecting what stands around it, and the other way round. */
const isolated = (text, isRightToLeft) => `${isRightToLeft ? "\u2067" : "\u2066"}${text}\u2069`;

const LEFTWARD = String.raw`[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]`;
const LEFTWARD_WORDS = new RegExp(String.raw`${LEFTWARD}(?:[\s\p{M}\p{Cf}]*${LEFTWARD})*\p{M}*`, "gu");

/** Lets a bracketing of Arabic or Hebrew words run as they do, so that its brackets face them. Other text runs as English does. */
export function directed(text) {
  if (!text.includes("[") || !text.match(LEFTWARD_WORDS)) return text.replace(LEFTWARD_WORDS, (words) => isolated(words, true));
  return isolated(text.replace(/[A-Za-z][\w=:|$-]*/g, (label) => isolated(label, false)), true);
}

/** Of a long span, only so many words at each end. */
export function quote({ words, isRightToLeft }, span, atEachEnd = 4) {
  const quoted = words.slice(...span);
  if (quoted.length > 2 * atEachEnd + 1) quoted.splice(atEachEnd, quoted.length - 2 * atEachEnd, "…");
  return isRightToLeft ? isolated(quoted.join(" "), true) : quoted.join(" ");
}

/** With no text, takes the message away. */
export function tell(text = "") {
  $("message").textContent = text.charAt(0).toUpperCase() + text.slice(1);
  $("message").hidden = !text;
}

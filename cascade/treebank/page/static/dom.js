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

/** Of a long span, only so many words at each end. */
export function quote(words, span, atEachEnd = 4) {
  const quoted = words.slice(...span);
  if (quoted.length > 2 * atEachEnd + 1) quoted.splice(atEachEnd, quoted.length - 2 * atEachEnd, "…");
  return quoted.join(" ");
}

/** With no text, takes the message away. */
export function tell(text = "") {
  $("message").textContent = text.charAt(0).toUpperCase() + text.slice(1);
  $("message").hidden = !text;
}

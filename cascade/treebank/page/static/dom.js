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

/** With no text, takes the message away. */
export function tell(text = "") {
  $("message").textContent = text.charAt(0).toUpperCase() + text.slice(1);
  $("message").hidden = !text;
}

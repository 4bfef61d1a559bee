import { $, fill, make, tell } from "./dom.js";

const MOST_OPTIONS = 200;

/**
 * Asks for a line of text, and gives null if that is cancelled.
 * `suggest(typed)` gives or promises the options: strings, or objects with a `value` and a `text`.
 * If the first option `isLikely`, Enter takes it. With `isBegun`, typing goes on after `initial`.
 */
export function prompt(question, initial = "", suggest = () => [], isBegun = false) {
  const [dialog, input] = [$("prompt"), $("reply")];
  let [options, chosen, loading, isChoosing] = [[], -1, null, false];
  return new Promise((resolve) => {
    const finish = (reply) => {
      dialog.close();
      input.blur();
      resolve(reply);
    };
    const entry = (option, at) => {
      const className = `${at === chosen ? "chosen" : ""} ${option.isName ? "name" : ""}`;
      const onclick = () => finish(option.value ?? option);
      return make("div", { className, onclick, dir: "auto" }, option.text ?? option);
    };
    const draw = () => {
      const rest = options.length > MOST_OPTIONS && make("p", {}, "Type to see the others.");
      fill("options", ...options.slice(0, MOST_OPTIONS).map(entry), rest);
      $("options").children[chosen]?.scrollIntoView({ block: "nearest" });
    };
    const take = (suggested) => {
      [options, chosen] = [suggested, suggested[0]?.isLikely ? 0 : -1];
      draw();
    };
    const offer = (typed) => {
      const suggested = suggest(typed);
      const isLate = suggested instanceof Promise;
      isChoosing = false;
      take(isLate ? [] : suggested);
      loading = isLate && suggested.then(take, (error) => tell(error.message));
    };
    input.oninput = () => offer(input.value);
    input.onkeydown = async (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.isComposing || !(step || ["Enter", "Tab"].includes(event.key))) return;
      event.preventDefault();
      event.stopPropagation();
      isChoosing ||= Boolean(step);
      if (isChoosing && loading) await loading; // an arrow may be quicker than the server
      const reply = options[chosen]?.value ?? options[chosen] ?? input.value;
      if (event.key === "Enter") return finish(reply);
      if (step) chosen = Math.max(-1, Math.min(chosen + step, options.length - 1, MOST_OPTIONS - 1));
      else if (typeof reply === "string") input.value = reply;
      draw();
    };
    dialog.oncancel = () => finish(null);
    $("asking").textContent = question;
    input.value = initial;
    dialog.showModal();
    input.setSelectionRange(isBegun ? initial.length : 0, initial.length);
    offer(isBegun ? initial : "");
  });
}

export const contains = (text, typed) => text.toLowerCase().includes(typed.toLowerCase());

/** Completes the last name typed, in whatever case. A name typed in full comes first. */
export const complete = (names) => (typed) => {
  const [, before, last] = typed.match(/^(.*?)(\S*)$/s);
  const exactness = (name) => Number(name === last) + Number(name.toLowerCase() === last.toLowerCase());
  return names
    .filter((name) => name.toLowerCase().startsWith(last.toLowerCase()))
    .sort((one, other) => exactness(other) - exactness(one))
    .map((name) => ({ value: before + name, text: name, isName: true, isLikely: Boolean(last) }));
};

/** The value of one of the options, or null. Typing narrows them. */
export async function choose(question, options) {
  const narrowed = (typed) =>
    options.filter(({ text }) => contains(text, typed)).map(({ text, value }) => ({ text, value: [value], isLikely: true }));
  const reply = await prompt(question, "", narrowed);
  return Array.isArray(reply) ? reply[0] : null;
}

/** The line in which the annotator types an answer, with options under it. */
import { $, fill, make, tell } from "./dom.js";

const MOST_OPTIONS = 200;

/**
 * Asks for a line of text, and gives null if that is cancelled. Enter takes what was typed, or the
 * option that the arrows have marked. Tab takes the first option.
 *
 * - `suggest(typed)` gives or promises the options: strings, or objects with a `value` and a `text`.
 *   If the first `isLikely`, it is marked from the start.
 * - `review(reply, insists)` gives `{ reply }` to finish with, or else an `{ objection, options }`.
 *   Shift insists.
 * - The right arrow completes a name, and puts the `separator` after it.
 * - With `isBegun`, typing goes on after `initial`. Text that matches `endsAt` needs no Enter.
 * - `pointed(event)` gives the answer that a click beside the prompt means. Else it cancels, if nothing was typed.
 */
export function prompt(question, settings = {}) {
  const { initial = "", suggest = () => [], review = (reply) => ({ reply }), isBegun, endsAt, pointed, isRightToLeft, separator = "" } = settings;
  const [dialog, input] = [$("prompt"), $("reply")];
  let [options, chosen, loading, isChoosing] = [[], -1, null, false];
  const valueAt = (at) => options[at]?.value ?? options[at] ?? input.value;
  return new Promise((resolve) => {
    const finish = (reply) => {
      dialog.close();
      input.blur();
      resolve(reply);
    };
    const confirm = (value, insists) => {
      const { reply, objection, options: instead = [] } = review(value, insists);
      if (!objection) return finish(reply);
      input.value = value;
      input.focus();
      fill("objection", objection);
      take(instead);
    };
    const entry = (option, at) => {
      const className = `${at === chosen ? "chosen" : ""} ${option.isName ? "name" : ""}`;
      const hint = at === 0 && chosen < 0 && make("kbd", {}, "Tab");
      return make("div", { className, onclick: () => confirm(valueAt(at), false), dir: isRightToLeft ? "rtl" : option.isName ? "auto" : "ltr" }, make("span", {}, option.text ?? option), hint);
    };
    const draw = () => {
      const rest = options.length > MOST_OPTIONS && make("p", {}, "Type to see the others.");
      fill("options", ...options.slice(0, MOST_OPTIONS).map(entry), rest);
      $("options").children[Math.max(chosen, 0)]?.scrollIntoView({ block: "nearest" });
    };
    const take = (suggested) => {
      [options, chosen] = [suggested, suggested[0]?.isLikely ? 0 : -1];
      draw();
    };
    const offer = (typed) => {
      const suggested = suggest(typed);
      const isLate = suggested instanceof Promise;
      isChoosing = false;
      fill("objection");
      take(isLate ? [] : suggested);
      loading = isLate && suggested.then(take, (error) => tell(error.message)).then(() => (loading = null));
    };
    input.oninput = () => (endsAt?.test(input.value) ? confirm(input.value, false) : offer(input.value));
    input.onkeydown = async (event) => {
      const { key, shiftKey, isComposing } = event;
      const step = { ArrowDown: 1, ArrowUp: -1 }[key];
      const completes = key === "ArrowRight" && input.selectionStart === input.value.length;
      if (isComposing || !(step || completes || key === "Enter" || key === "Tab")) return;
      event.preventDefault();
      event.stopPropagation();
      isChoosing ||= key !== "Enter";
      if (isChoosing && loading) await loading; // a key may be quicker than the server
      const offered = valueAt(Math.max(chosen, 0));
      if (key === "Enter") return confirm(valueAt(chosen), shiftKey);
      if (key === "Tab") return confirm(offered, false);
      if (step) {
        chosen = Math.max(-1, Math.min(chosen + step, options.length - 1, MOST_OPTIONS - 1));
        draw();
      } else if (typeof offered === "string") offer((input.value = offered + separator));
    };
    dialog.oncancel = () => finish(null);
    dialog.onmousedown = (event) => event.target === input || event.preventDefault(); // typing goes on after a click
    dialog.onpointerdown = (event) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (left <= event.clientX && event.clientX <= right && top <= event.clientY && event.clientY <= bottom) return;
      event.preventDefault();
      event.stopPropagation();
      const value = pointed?.(event);
      if (value) confirm(value, false);
      else if (input.value === initial) finish(null);
    };
    $("asking").textContent = question;
    $("options").dir = isRightToLeft ? "rtl" : "ltr";
    input.value = initial;
    dialog.showModal();
    input.setSelectionRange(isBegun ? initial.length : 0, initial.length);
    offer(isBegun ? initial : "");
  });
}

export const contains = (text, typed) => text.toLowerCase().includes(typed.toLowerCase());

/** The value of one of the options, or null. Typing narrows them. */
export async function choose(question, options) {
  const suggest = (typed) =>
    options.filter(({ text }) => contains(text, typed)).map(({ text, value }) => ({ text, value: [value], isLikely: true }));
  const review = (reply) => (Array.isArray(reply) ? { reply } : { objection: "Pick one of these, or press Esc.", options: suggest("") });
  return (await prompt(question, { suggest, review }))?.[0] ?? null;
}

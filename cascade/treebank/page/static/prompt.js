import { $, fill, make, tell } from "./dom.js";

const MOST_OPTIONS = 200;

/**
 * Asks for a line of text, and gives null if that is cancelled.
 * `suggest(typed)` gives or promises the options: strings, or objects with a `value` and a `text`.
 */
export function prompt(question, initial = "", suggest = () => []) {
  const [dialog, input] = [$("prompt"), $("reply")];
  let [options, chosen, loading, isChoosing] = [[], -1, null, false];
  return new Promise((resolve) => {
    const finish = (reply) => {
      dialog.close();
      input.blur();
      resolve(reply);
    };
    const entry = (option, at) => {
      const className = at === chosen ? "chosen" : "";
      const onclick = () => finish(option.value ?? option);
      return make("div", { className, onclick, dir: "auto" }, option.text ?? option);
    };
    const draw = () => {
      const rest = options.length > MOST_OPTIONS && make("p", {}, "Type to see the others.");
      fill("options", ...options.slice(0, MOST_OPTIONS).map(entry), rest);
      $("options").children[chosen]?.scrollIntoView({ block: "nearest" });
    };
    const offer = (typed) => {
      [options, chosen, isChoosing] = [[], -1, false];
      draw();
      loading = Promise.resolve(suggest(typed))
        .then((suggested) => (options = suggested))
        .then(draw, (error) => tell(error.message));
    };
    input.oninput = () => offer(input.value);
    input.onkeydown = async (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.isComposing || !(step || event.key === "Enter")) return;
      event.preventDefault();
      event.stopPropagation();
      isChoosing ||= Boolean(step);
      if (isChoosing) await loading; // an arrow may be quicker than the server
      if (!step) return finish(options[chosen]?.value ?? options[chosen] ?? input.value);
      chosen = Math.max(-1, Math.min(chosen + step, options.length - 1, MOST_OPTIONS - 1));
      draw();
    };
    dialog.oncancel = () => finish(null);
    $("asking").textContent = question;
    input.value = initial;
    dialog.showModal();
    input.select();
    offer("");
  });
}

export const contains = (text, typed) => text.toLowerCase().includes(typed.toLowerCase());

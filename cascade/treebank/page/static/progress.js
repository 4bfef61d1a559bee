/** Corrections a sentence over time, and what the learner is doing. */
import { $, counted, fill } from "./dom.js";
import { ask } from "./requests.js";

const [WIDTH, HEIGHT, RECENT, MOST_BARS, LEARNER_MS] = [200, 48, 20, 100, 4000];
const mean = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

/** A bar is one sentence, or the mean of a run where there are many. The line is a moving mean. */
function plot(corrections) {
  const run = Math.ceil(corrections.length / MOST_BARS);
  const starts = Array.from({ length: Math.ceil(corrections.length / run) }, (_, at) => at * run);
  const bars = starts.map((start) => mean(corrections.slice(start, start + run)));
  const trend = starts.map((start) => mean(corrections.slice(Math.max(0, start + 1 - RECENT), start + run)));
  const [step, top] = [WIDTH / Math.max(bars.length, 10), Math.max(1, ...bars, ...trend)];
  const y = (value) => HEIGHT - 1 - ((HEIGHT - 2) * value) / top;
  $("bars").setAttribute("d", bars.map((value, at) => `M${at * step} ${HEIGHT}V${y(value)}h${step * 0.8}V${HEIGHT}z`).join(""));
  $("trend").setAttribute("points", trend.map((value, at) => `${(at + 0.4) * step},${y(value)}`).join(" "));
}

async function drawProgress() {
  const { corrections } = await ask("progress");
  $("plot").hidden = !corrections.length;
  if (!corrections.length) return;
  const recent = corrections.slice(-RECENT);
  plot(corrections);
  const pace = `${mean(recent).toFixed(1)} corrections a sentence in the last ${recent.length} trees`;
  fill("pace", recent.length > 1 ? pace : `${counted(recent[0], "correction")} in the first tree`);
}

async function drawLearner() {
  if (!document.hidden) fill("learner", (await ask("learner")).state);
}

/** Nothing waits for these. If the server is away, the next key will say so. */
const quietly = (draw) => () => draw().catch(() => {});
export const refreshProgress = quietly(drawProgress);

export function installProgress() {
  refreshProgress();
  quietly(drawLearner)();
  setInterval(quietly(drawLearner), LEARNER_MS);
}

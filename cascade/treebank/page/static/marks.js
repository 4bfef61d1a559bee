/** The colours of the drawing: what is selected, doubtful, stated, new or violated. */
import { selectedNode } from "./selecting.js";
import { askedSpan, covers, sameSpan, selectedHead, selectedSpan, state } from "./state.js";

const UNLIKELY = 0.7;

const doubtMarks = (node) => ({ unsure: node in state.view.doubtful, unlikely: state.view.doubtful[node] < UNLIKELY });

const isViolated = (node) => state.view.violations.some((each) => each.node === node);

function nodeMarks(dataset) {
  const { nodes, groups, said, showsArcs } = state.view;
  const [number, word] = [Number(dataset.node), Number(dataset.word)];
  const node = nodes[number];
  const affirms = (each) => each.answer && each.label === node.label && sameSpan(each.span, node.span);
  const isAdded = ([label, ...words]) => label === node.fullLabel && sameSpan(words, node.span);
  const states = (each) => node.isPhrase && !each.column && sameSpan(each.span, node.span) && each.label.split(" ").includes(node.fullLabel);
  return {
    ...(showsArcs ? {} : doubtMarks(number)),
    asked: covers(askedSpan(), word),
    selected: covers(selectedSpan(), word) || number === selectedNode(),
    head: word === selectedHead(),
    violated: isViolated(number),
    changed: Boolean(node) && state.changes.added.some(isAdded),
    affirmed: Boolean(node) && (groups.decided.rows.some(affirms) || said.some(states)),
  };
}

const isStated = (word, column) => state.view.said.some((each) => each.column === column && each.span[0] === word);

const isChanged = (word, column, feature) =>
  state.wordChanges.some((each) => each.span[0] === word && each.column === column && each.feature === feature);

function arcMarks(word) {
  const node = state.view.wordNodes[word];
  return {
    ...doubtMarks(node),
    asked: state.view.dispute?.kind === "arc" && covers(askedSpan(), word),
    selected: covers(selectedSpan(), word),
    violated: isViolated(node),
    changed: isChanged(word, "head"),
    affirmed: isStated(word, "head"),
  };
}

function cellMarks({ dataset: { cell, column, feature }, textContent }) {
  const word = Number(cell);
  return {
    current: covers(selectedSpan(), word),
    changed: isChanged(word, column, feature),
    affirmed: Boolean(textContent) && isStated(word, column),
  };
}

export function mark(svg) {
  for (const group of svg.querySelectorAll(".phrase, .word, .arc, .cell")) {
    const { arc, cell } = group.dataset;
    const marks = arc ? arcMarks(Number(arc)) : cell ? cellMarks(group) : nodeMarks(group.dataset);
    for (const [name, holds] of Object.entries(marks)) group.classList.toggle(name, holds);
  }
}

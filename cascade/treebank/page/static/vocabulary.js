/** The labels or tags that this tab has met, for completion. */
export class Vocabulary {
  #counts = new Map();

  meet(names) {
    for (const name of names.filter(Boolean)) this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1);
  }

  /** With the `others`: the commonest first, and then the shortest. */
  ranked(others) {
    const count = (name) => this.#counts.get(name) ?? 0;
    const names = [...new Set([...this.#counts.keys(), ...others])];
    return names.sort((one, other) => count(other) - count(one) || one.length - other.length);
  }
}

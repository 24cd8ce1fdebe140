// The sources that were given, and what the current recipe makes of them.

import { recipe } from "./choices.js";
import { titleOf } from "./record.js";
import { outcome } from "./server.js";
import { listResults } from "./sources.js";

const AT_A_TIME = 3;

const currentRecipe = () => JSON.stringify(recipe());

/** An entry is `{ source, index, result, madeWith }`. It lacks the last two until it is converted. */
class Batch extends EventTarget {
  #entriesBySource = new Map();
  #run = null;
  #selected = null;

  get entries() {
    return [...this.#entriesBySource.values()].flat();
  }

  get selected() {
    const own = this.#entriesBySource.get(this.#selected?.source);
    return own?.[this.#selected.index] ?? own?.[0];
  }

  /** Null when nothing is being converted. */
  get progress() {
    const total = this.#entriesBySource.size;
    return this.#run && { done: total - this.#outdated().length, total };
  }

  add(sources) {
    if (!sources.length) return;
    for (const source of sources.filter((given) => !this.#entriesBySource.has(given))) {
      this.#entriesBySource.set(source, [{ source, index: 0 }]);
    }
    this.select({ source: sources[0], index: 0 });
    this.convert();
  }

  select({ source, index }) {
    this.#selected = { source, index };
    this.#changed();
  }

  remove(sources) {
    for (const source of sources) this.#entriesBySource.delete(source);
    if (!this.selected) this.#selected = this.entries[0];
    if (!this.#entriesBySource.size) this.#abort();
    this.#changed();
  }

  /** Gives up the sources that are not done. */
  stop() {
    this.#abort();
    for (const source of this.#outdated()) {
      this.#keep(source, [failure(source, "stopped before it was done")], currentRecipe());
    }
    this.#changed();
  }

  /** Brings every source up to date with the recipe, and resolves when they are. */
  async convert() {
    if (this.#run?.madeWith !== currentRecipe()) {
      this.#abort();
      if (this.#outdated().length) this.#start(currentRecipe());
      this.#changed();
    }
    while (this.#run) await this.#run.finished;
  }

  #start(madeWith) {
    const run = { madeWith, controller: new AbortController(), taken: new Set() };
    this.#run = run;
    const workers = Array.from({ length: AT_A_TIME }, () => this.#work(run));
    run.finished = Promise.all(workers).finally(() => {
      if (this.#run !== run) return;
      this.#run = null;
      this.#changed();
    });
  }

  async #work({ madeWith, controller: { signal }, taken }) {
    let source;
    while ((source = this.#outdated(madeWith).find((other) => !taken.has(other)))) {
      taken.add(source);
      const { answer, problem } = await outcome(listResults(source, JSON.parse(madeWith), signal));
      taken.delete(source);
      if (signal.aborted) return;
      const results = answer?.length ? answer : [failure(source, problem?.message ?? "no records")];
      if (this.#entriesBySource.has(source)) this.#keep(source, results, madeWith);
      this.#changed();
    }
  }

  #keep(source, results, madeWith) {
    const entries = results.map((result, index) => ({ source, index, result, madeWith }));
    this.#entriesBySource.set(source, entries);
  }

  #outdated(madeWith = currentRecipe()) {
    const firsts = [...this.#entriesBySource.values()].map(([first]) => first);
    return firsts.filter((entry) => entry.madeWith !== madeWith).map(({ source }) => source);
  }

  #abort() {
    this.#run?.controller.abort();
    this.#run = null;
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}

function failure(source, error) {
  return { source: source.name, status: "failed", error, warnings: [], unused: [], fields: [] };
}

export const nameOf = ({ source, result }) => (result ? titleOf(result) : source.name);

export const batch = new Batch();

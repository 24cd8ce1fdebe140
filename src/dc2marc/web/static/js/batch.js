// The sources that were given, and what the current recipe makes of them.

import { recipe } from "./choices.js";
import { outcome } from "./server.js";
import { listResults } from "./sources.js";

const AT_A_TIME = 3;

class Batch extends EventTarget {
  /** By source: its results, and the recipe that made them. */
  #made = new Map();
  #run = null;
  #selected = null;

  /** One for each result, and one without a result for each source that is still to be done. */
  get entries() {
    return [...this.#made].flatMap(([source, { results, madeWith }]) =>
      results.length
        ? results.map((result, index) => ({ source, index, result, madeWith }))
        : [{ source, index: 0 }],
    );
  }

  get selected() {
    const own = this.entries.filter(({ source }) => source === this.#selected?.source);
    return own[this.#selected?.index] ?? own[0];
  }

  /** Null when nothing is being converted. */
  get progress() {
    return this.#run && { done: this.#made.size - this.#outdated().length, total: this.#made.size };
  }

  add(sources) {
    if (!sources.length) return;
    for (const source of sources) if (!this.#made.has(source)) this.#made.set(source, { results: [] });
    this.#selected = { source: sources[0], index: 0 };
    this.convert();
    this.#changed();
  }

  select({ source, index }) {
    this.#selected = { source, index };
    this.#changed();
  }

  remove(sources) {
    for (const source of sources) this.#made.delete(source);
    if (!this.selected) this.#selected = this.entries[0];
    if (!this.#made.size) this.#abort();
    this.#changed();
  }

  /** Gives up the sources that are not done. */
  stop() {
    this.#abort();
    const madeWith = JSON.stringify(recipe());
    for (const source of this.#outdated()) {
      this.#made.set(source, { results: [failure(source, "stopped before it was done")], madeWith });
    }
    this.#changed();
  }

  /** Brings every source up to date with the recipe, and resolves when they are. */
  async convert() {
    const madeWith = JSON.stringify(recipe());
    if (this.#run?.madeWith !== madeWith) {
      this.#abort();
      if (this.#outdated().length) this.#start(madeWith);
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
      if (this.#made.has(source)) this.#made.set(source, { results, madeWith });
      this.#changed();
    }
  }

  #outdated(madeWith = JSON.stringify(recipe())) {
    return [...this.#made.keys()].filter((source) => this.#made.get(source).madeWith !== madeWith);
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

export const batch = new Batch();

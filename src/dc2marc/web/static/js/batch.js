// The sources that the user has added, and their results with the current options.

import { conversionOptions } from "./choices.js";
import { titleOf } from "./record.js";
import { outcome } from "./server.js";
import { listResults } from "./sources.js";

const MAX_PARALLEL_REQUESTS = 3;

const currentOptions = () => JSON.stringify(conversionOptions());

/**
 * Holds an entry `{ source, index, result, optionsJson }` for each record.
 * An entry has no `result` and no `optionsJson` until its source has been converted.
 */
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

  /** `{ done, total }`, or null when nothing is being converted. */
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

  /** Stops converting, and marks the unfinished sources as failed. */
  stop() {
    this.#abort();
    for (const source of this.#outdated()) {
      this.#store(source, [failure(source, "stopped before it was done")], currentOptions());
    }
    this.#changed();
  }

  /** Converts each source that has no result with the current options. Resolves when all do. */
  async convert() {
    if (this.#run?.optionsJson !== currentOptions()) {
      this.#abort();
      if (this.#outdated().length) this.#start(currentOptions());
      this.#changed();
    }
    while (this.#run) await this.#run.finished;
  }

  #start(optionsJson) {
    const run = { optionsJson, controller: new AbortController(), taken: new Set() };
    this.#run = run;
    const workers = Array.from({ length: MAX_PARALLEL_REQUESTS }, () => this.#work(run));
    run.finished = Promise.all(workers).finally(() => {
      if (this.#run !== run) return;
      this.#run = null;
      this.#changed();
    });
  }

  async #work({ optionsJson, controller: { signal }, taken }) {
    let source;
    while ((source = this.#outdated(optionsJson).find((other) => !taken.has(other)))) {
      taken.add(source);
      const call = listResults(source, JSON.parse(optionsJson), signal);
      const { answer, problem } = await outcome(call);
      taken.delete(source);
      if (signal.aborted) return;
      const results = answer?.length ? answer : [failure(source, problem?.message ?? "no records")];
      if (this.#entriesBySource.has(source)) this.#store(source, results, optionsJson);
      this.#changed();
    }
  }

  #store(source, results, optionsJson) {
    const entries = results.map((result, index) => ({ source, index, result, optionsJson }));
    this.#entriesBySource.set(source, entries);
  }

  #outdated(optionsJson = currentOptions()) {
    const firsts = [...this.#entriesBySource.values()].map(([first]) => first);
    return firsts.filter((entry) => entry.optionsJson !== optionsJson).map(({ source }) => source);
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

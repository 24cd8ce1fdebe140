// The one page or file that is open in Convert, and its results with the current options.

import { conversionOptions } from "../choices.js";
import { titleOf } from "../results/record.js";
import { outcome } from "../server.js";
import { listResults } from "../sources.js";

/**
 * Holds an entry `{ source, index, result, optionsJson }` for each record.
 * Until the source has been converted, there is one entry, without `result` and `optionsJson`.
 */
class Current extends EventTarget {
  /** All that were chosen together. Only the first is shown, but a collection can take them all. */
  sources = [];
  entries = [];
  #index = 0;
  #run = null;

  get source() {
    return this.sources[0];
  }

  get selected() {
    return this.entries[this.#index] ?? this.entries[0];
  }

  open(sources) {
    this.#run?.controller.abort();
    this.#run = null;
    this.sources = sources;
    this.entries = [{ source: this.source, index: 0 }];
    this.select(0);
    this.convert();
  }

  select(index) {
    this.#index = index;
    this.dispatchEvent(new Event("change"));
  }

  /** Converts the source unless it has results with the current options. Resolves when it has. */
  async convert() {
    const optionsJson = JSON.stringify(conversionOptions());
    if (this.source && (this.#run ?? this.entries[0]).optionsJson !== optionsJson) {
      this.#run?.controller.abort();
      const controller = new AbortController();
      const finished = this.#load(this.source, optionsJson, controller.signal);
      this.#run = { optionsJson, controller, finished };
    }
    while (this.#run) await this.#run.finished;
  }

  async #load(source, optionsJson, signal) {
    const { answer, problem } = await outcome(listResults(source, JSON.parse(optionsJson), signal));
    if (signal.aborted) return;
    const results = answer?.length ? answer : [failure(source, problem?.message ?? "no records")];
    this.entries = results.map((result, index) => ({ source, index, result, optionsJson }));
    this.#run = null;
    this.select(this.#index);
  }
}

function failure(source, error) {
  return { source: source.name, status: "failed", error, warnings: [], unused: [], fields: [] };
}

export const nameOf = ({ source, result }) => (result ? titleOf(result) : source.name);

export const current = new Current();

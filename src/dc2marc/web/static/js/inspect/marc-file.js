// A MARC file in the browser. The server keeps nothing, so each call carries the file.

import { post } from "../server.js";
import { requireSmallEnough } from "../setup.js";

export class MarcFile {
  #overrides;
  #page = [];

  constructor(file, overrides) {
    this.file = file;
    this.#overrides = overrides;
  }

  check() {
    return this.#post("api/check");
  }

  async record(number) {
    const among = (records) => records.find((record) => record.number === number);
    if (!among(this.#page))
      this.#page = (await this.#post("workbench/records", { number })).records;
    return among(this.#page);
  }

  repair(to, charset) {
    return this.#post("workbench/repair", { to, charset });
  }

  async #post(path, query) {
    requireSmallEnough(this.file);
    return post(path, { ...this.#overrides, ...query }, this.file);
  }
}

// The way through a list from inside the editor.
//
// A record's neighbours are found when it is opened, and are then kept. A correction or a mark may
// move the record to another place in the list, and stepping on from there would skip records.

import { outcome } from "../../server.js";
import { recordsLink, withoutPage } from "../records/address.js";

export class Trail {
  /** The numbers of the record that was opened last and of its neighbours, for the table's focus. */
  lastOpened = [];
  #collection;
  #query;
  #places = new Map();
  #lastStep = null;

  constructor(collection, query) {
    this.#collection = collection;
    this.#query = withoutPage(query);
  }

  isOf(query) {
    return JSON.stringify(withoutPage(query)) === JSON.stringify(this.#query);
  }

  /** Returns `{ previous, next, place, page, count }`, or `{}` if the server does not tell. */
  async enter(number) {
    const { from, to, back } = this.#lastStep ?? {};
    const cameFrom = to === number ? { [back]: from } : {};
    this.#lastStep = null;
    let place = this.#places.get(number);
    if (!place || (to === number && place[back] !== from)) {
      const path = `records/${number}/neighbours`;
      const { answer } = await outcome(this.#collection.get(path, this.#query));
      place = { ...answer, ...cameFrom };
      if (answer) this.#places.set(number, place);
    }
    this.lastOpened = [number, place.next, place.previous];
    return place;
  }

  /** Opens the "next" or "previous" record. */
  step(from, side) {
    const to = this.#places.get(from)[side];
    this.#lastStep = { from, to, back: side === "next" ? "previous" : "next" };
    location.assign(this.link(to));
  }

  link(number) {
    return recordsLink(this.#collection, this.#query, number);
  }

  listLink(page) {
    return recordsLink(this.#collection, { ...this.#query, page });
  }
}

// The collection that is open: calls to its routes, and its status, which is kept up to date.

import { outcome, send } from "../server.js";
import { addressOf } from "../views.js";

export const COLLECTIONS = "workbench/collections";
const BUSY_POLL_MS = 700;
const IDLE_POLL_MS = 15_000; // to notice a harvest that the schedule or the command line starts

// Each request renews the session, so an unattended page must stop asking.
const UNATTENDED_MS = 10 * 60_000;

let lastInput = Date.now();
for (const type of ["keydown", "pointerdown"]) {
  addEventListener(type, () => (lastInput = Date.now()), { capture: true });
}

export const isBusy = (status) => Boolean(status.harvest || status.mapping);

/** Calls a route and returns its JSON. A Blob is sent as it is, and any other body as JSON. */
export async function call(method, url, { query = {}, body, signal } = {}) {
  const pairs = Object.entries(query).filter(([, value]) => (value ?? "") !== "");
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await send(pairs.length ? `${url}?${new URLSearchParams(pairs)}` : url, {
    method,
    signal,
    body: isJson ? JSON.stringify(body) : body,
    headers: isJson ? { "Content-Type": "application/json" } : {},
  });
  return response.json();
}

export class OpenCollection {
  /** What status.py answers, or null until it first has. */
  status = null;
  /** Why the status could not be read, or null. */
  problem = null;
  #changes = new EventTarget();
  #timer;
  #requests = 0;
  #isClosed = false;

  constructor(name) {
    this.name = name;
  }

  /** Returns the address of one of its routes, such as `url("records/12")`. */
  url(path = "") {
    return `${COLLECTIONS}/${encodeURIComponent(this.name)}${path && "/"}${path}`;
  }

  /** Returns the `href` of one of its tabs, such as `link("records", 12)`. */
  link(...parts) {
    return addressOf("collections", this.name, ...parts);
  }

  get(path, query, signal) {
    return call("GET", this.url(path), { query, signal });
  }

  /** Calls a route that changes something, and then reads the status again. */
  async change(method, path, body, query) {
    try {
      return await call(method, this.url(path), { body, query });
    } finally {
      this.refresh();
    }
  }

  /** Calls the listener whenever the status has changed, until the signal is aborted. */
  onStatus(listener, signal) {
    this.#changes.addEventListener("status", () => listener(this.status), { signal });
  }

  async refresh() {
    clearTimeout(this.#timer);
    const request = ++this.#requests;
    const { answer = this.status, problem = null } = await outcome(this.get(""));
    if (this.#isClosed || request !== this.#requests) return;
    const before = JSON.stringify([this.status, this.problem?.message]);
    Object.assign(this, { status: answer, problem });
    if (JSON.stringify([answer, problem?.message]) !== before) {
      this.#changes.dispatchEvent(new Event("status"));
    }
    if (!answer || problem?.status === 401) return;
    this.#pollLater();
  }

  #pollLater() {
    const busy = isBusy(this.status);
    const poll = () =>
      busy || Date.now() - lastInput < UNATTENDED_MS ? this.refresh() : this.#pollLater();
    this.#timer = setTimeout(poll, busy ? BUSY_POLL_MS : IDLE_POLL_MS);
  }

  close() {
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }
}

// Calls to the server. Addresses are relative, so that a proxy may put it under any path.

import { askToSignIn } from "./session/sign-in.js";

export const SESSION = "workbench/session";
const NOT_SIGNED_IN = 401;
const BUSY = 503;
const RETRIES = 3;
const NO_ANSWER = "the server does not answer";
// A browser refuses to send such a file, and gives the same error as for a server that is down.
const CHANGED_FILE = "or the file has changed since it was chosen";

let signIns = 0;

/** A server error (RFC 9457). A mistake in a crosswalk also has `file`, `line` and `cause`. */
export class Problem extends Error {
  constructor({ detail, ...details }) {
    super(detail);
    Object.assign(this, details);
  }
}

export async function getJson(path) {
  return (await send(path)).json();
}

export async function getBlob(path) {
  return (await send(path)).blob();
}

export async function post(path, query, body, signal) {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values]
      .flat()
      .filter((value) => (value ?? "") !== "")
      .map((value) => [name, value]),
  );
  const response = await send(`${path}?${new URLSearchParams(pairs)}`, {
    method: "POST",
    body,
    signal,
  });
  return response.json();
}

/** Waits for a call, and returns `{ answer }` if it succeeds or `{ problem }` if it fails. */
export async function outcome(call) {
  try {
    return { answer: await call };
  } catch (error) {
    if (error instanceof Problem) return { problem: error };
    if (error instanceof TypeError || error instanceof DOMException) {
      return { problem: new Problem({ detail: NO_ANSWER }) };
    }
    throw error;
  }
}

/**
 * Calls `fetch`, and throws a Problem if the server answers with an error. The call is repeated
 * if the server is busy, and after signing in if the server asks for that.
 */
export async function send(url, options = {}, retries = RETRIES) {
  const signInsBefore = signIns;
  const headers = { ...options.headers, "Dc2marc-Workbench": "1" }; // see protection.py
  const response = await fetch(url, { ...options, headers }).catch((error) => {
    const mayHaveFile = options.body instanceof Blob || options.body instanceof FormData;
    throw mayHaveFile ? new Problem({ detail: `${NO_ANSWER}, ${CHANGED_FILE}` }) : error;
  });
  if (response.ok) return response;
  const isOurs = response.headers.get("Content-Type") === "application/problem+json";
  if (isOurs && response.status === NOT_SIGNED_IN) {
    // The user may have signed in while this answer was on its way.
    if (signIns > signInsBefore || (await askToSignIn(signIn))) return send(url, options, retries);
  }
  if (response.status === BUSY && retries) {
    const seconds = Number(response.headers.get("Retry-After")) || 1;
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    return send(url, options, retries - 1);
  }
  throw new Problem(isOurs ? await response.json() : { detail: `HTTP ${response.status}` });
}

/**
 * Returns a function that runs `work(isLatest, ...its arguments)` once the calls pause.
 * Runs never overlap, so that fast typing cannot fill the server's workers with slow requests.
 */
export function latestOnly(pauseMs, work) {
  let calls = 0;
  let running = Promise.resolve();
  return (...given) => {
    const own = ++calls;
    const isLatest = () => own === calls;
    const attempt = () => isLatest() && work(isLatest, ...given);
    setTimeout(() => (running = running.then(attempt, attempt)), pauseMs);
  };
}

async function signIn(password) {
  const body = new URLSearchParams({ password });
  const result = await outcome(send(SESSION, { method: "POST", body }));
  if (!result.problem) signIns += 1;
  return result;
}

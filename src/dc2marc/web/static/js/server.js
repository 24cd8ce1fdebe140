// Calls to the server. Addresses are relative, so that a proxy may put it under any path.

const BUSY = 503;
const RETRIES = 3;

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
      const detail = "the server does not answer, or the file has changed since it was chosen";
      return { problem: new Problem({ detail }) };
    }
    throw error;
  }
}

async function send(url, options, retries = RETRIES) {
  const response = await fetch(url, options);
  if (response.ok) return response;
  if (response.status === BUSY && retries) {
    const seconds = Number(response.headers.get("Retry-After")) || 1;
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    return send(url, options, retries - 1);
  }
  const isOurs = response.headers.get("Content-Type") === "application/problem+json";
  throw new Problem(isOurs ? await response.json() : { detail: `HTTP ${response.status}` });
}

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

const MIN_INTERVAL_MS = 250;
const MAX_INTERVAL_MS = 5000;
/** A check that takes long is made less often: it gets one part in this many of the time. */
const TIME_SHARE = 100;

/** Calls `check` now and then, without keeping the process alive. */
export function poll(check: () => void, delay = MIN_INTERVAL_MS): void {
  setTimeout(() => {
    const started = performance.now();
    check();
    const fairDelay = (performance.now() - started) * TIME_SHARE;
    poll(check, Math.min(Math.max(fairDelay, MIN_INTERVAL_MS), MAX_INTERVAL_MS));
  }, delay).unref();
}

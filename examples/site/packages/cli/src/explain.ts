import { InventoryError } from 'dynkit';

/** An error and its causes, on one line. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof InventoryError) {
    // Its own message already includes the cause.
    if (error.kind !== 'HookFailed') return error.message;
    const place = `${String(error.hook)}, from ${error.source?.package}`;
    return `plugin ${error.key}: ${explain(error.cause ?? error.message)} (in ${place})`;
  }
  return error.cause ? `${error.message}: ${explain(error.cause)}` : error.message;
}

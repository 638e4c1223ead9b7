// Starting and stopping plugins is written once, as generators, and one of these two drivers runs it.

/** A place where the work may have to wait. */
export interface Pause {
  /** What to do for a caller that cannot wait. Often that is to throw. */
  now(): unknown;
  /** What to do, and wait for, for a caller that can. */
  later(): unknown;
}

/** Each `yield` gives what its pause gave, or throws what it threw. */
export type Steps<R> = Generator<Pause, R, unknown>;

export function runNow<R>(steps: Steps<R>): R {
  let step = steps.next();
  while (!step.done) {
    let value: unknown;
    try {
      value = step.value.now();
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(value);
  }
  return step.value;
}

export async function runLater<R>(steps: Steps<R>): Promise<R> {
  let step = steps.next();
  while (!step.done) {
    let value: unknown;
    try {
      value = await step.value.later();
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(value);
  }
  return step.value;
}

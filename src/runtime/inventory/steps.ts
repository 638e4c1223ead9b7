// Starting and stopping plugins is written once, as generators, and one of these two drivers runs it.

/** Each `yield` stands for an `await`. Work that is told that its caller cannot wait never yields. */
export type Steps<R> = Generator<unknown, R, any>;

export const runNow = <R>(steps: Steps<R>): R => steps.next().value as R;

export async function runLater<R>(steps: Steps<R>): Promise<R> {
  let step = steps.next();
  while (!step.done)
    step = await Promise.resolve(step.value).then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  return step.value;
}

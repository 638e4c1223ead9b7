// One interceptor serves every class, and every contender.
export interface Call {
  readonly funcName: string | symbol;
  readonly argValues: unknown[];
  proceed(): unknown;
}

export const log = { started: 0, finished: 0 };

export function interceptor(call: Call): unknown {
  log.started += (call.funcName as string).length + call.argValues.length;
  const result = call.proceed();
  log.finished++;
  return result;
}

export async function asyncInterceptor(call: Call): Promise<unknown> {
  log.started += (call.funcName as string).length + call.argValues.length;
  const result = await call.proceed();
  log.finished++;
  return result;
}

/** Passes are whole, so this is the same however many a contender made. */
export const outcome = () => log.started / (log.finished || 1);

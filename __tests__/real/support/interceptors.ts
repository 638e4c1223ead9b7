import type { Interceptor } from 'dynkit';

/** An interceptor, and the dotted names of the methods that it has seen. */
export function tracer(): { tracing: Interceptor; seen: string[] } {
  const seen: string[] = [];
  const tracing: Interceptor = (invocation) => {
    if (invocation.kind === 'method') seen.push([...invocation.path, String(invocation.funcName)].join('.'));
    return invocation.proceed();
  };
  return { tracing, seen };
}

/** The one in the manual. */
export const retry: Interceptor = {
  callAsync: (invocation) => invocation.proceed().catch(() => invocation.proceed()),
};

export { ProxyError } from './member.js';
export type { Remote } from './remote.js';
export type { DynamicProxy, Interceptor, InvocationInfo, ProxyClass } from './types.js';

export { ProxyError } from './member.js';
export type { DynamicProxy, Interceptor, InvocationInfo, ProxyClass, Remote } from './types.js';

export { ProxyError } from './error.js';
export type { DynamicProxy, Interceptor, InvocationInfo, ProxyClass, Remote } from './types.js';

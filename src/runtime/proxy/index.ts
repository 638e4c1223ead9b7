export { ProxyError } from './member.js';
export type { Remote } from './remote.js';
export { handlers, only } from './select.js';
export type {
  DynamicProxy,
  Interceptor,
  InvocationInfo,
  MemberInfo,
  ProxyClass,
  Reflected,
  ReflectedProxyClass,
} from './types.js';

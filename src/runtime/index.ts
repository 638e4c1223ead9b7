/// <reference lib="esnext.disposable" preserve="true" />
export { DynamicCallError } from './call/error.js';
export type {
  Context,
  DynamicCalls,
  GroupCalls,
  MethodInfo,
  MethodSchemas,
  SelfType,
  ValidatedCalls,
} from './call/types.js';
export { clone } from './clone/clone.js';
export { CLONE, type CloneChild, registerClone } from './clone/copiers.js';
export { CloneError } from './clone/error.js';
export { CodecError } from './codec/error.js';
export type { CustomCodec, Issue, Schema, Validation } from './codec/types.js';
export { DynkitError } from './errors.js';
export { CompatibilityError, GlobalError } from './globals/errors.js';
export { shareProcessLocals } from './globals/share.js';
export type { ProcessCounter, ProcessLocal, ThreadLocal } from './globals/types.js';
export { InventoryError } from './inventory/error.js';
export type { ProfileRow } from './inventory/host/profile.js';
export type { PluginFailure, PluginHost, StartOptions, UpdateOptions } from './inventory/host/types.js';
export type { PluginMaker } from './inventory/maker.js';
export type { Placement, PluginKey, Source } from './inventory/placement.js';
export type {
  Collector,
  HostInventory,
  Inventory,
  ListedEntry,
  PluginContext,
  PluginEntry,
} from './inventory/types.js';
export { ProxyError } from './proxy/error.js';
export type { Remote } from './proxy/remote.js';
export { handlers, only } from './proxy/select.js';
export type {
  DynamicProxy,
  Interceptor,
  InvocationInfo,
  MemberInfo,
  ProxyClass,
  Reflected,
  ReflectedProxyClass,
} from './proxy/types.js';
export { TraitError } from './trait/error.js';
export type { DynClass, DynImpl, DynObject } from './trait/types.js';
export type { Codec, TypeInfo } from './type-info.js';
export type { Json, JsonSchema, Path, Tags } from './types.js';

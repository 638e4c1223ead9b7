/// <reference lib="esnext.disposable" preserve="true" />
export type { Channel } from './channels.js';
export { connect, type ConnectOptions } from './connect.js';
export { RpcError } from './error.js';
export { handler } from './handler.js';
export type { Limits } from './limits.js';
export { serve, type ServerOptions } from './server.js';

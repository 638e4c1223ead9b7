// The messages of JSON-RPC 2.0. The id comes early in each, where a peer that refuses a large one looks for it.

export type Id = string | number | null;

/** Without an id it is a notification. */
export interface RpcRequest {
  readonly id?: Id | undefined;
  readonly method: string;
  readonly params?: any;
  /** Our own member: the overload that is meant, counted back from the last. */
  readonly overload?: unknown;
}

/** A response, which has one of the two. */
export interface Answer {
  readonly result?: unknown;
  readonly error?: unknown;
}

export interface WireError {
  readonly code: number;
  readonly message: string;
  readonly data?: unknown;
}

/** Takes the text of the answer to one message. It is called once, and with nothing if no answer is due. */
export type Reply = (text?: string) => void;

// The specification gives these their codes and their words.
export const PARSE_ERROR: WireError = { code: -32700, message: 'Parse error' };
export const INVALID_REQUEST: WireError = { code: -32600, message: 'Invalid Request' };
export const METHOD_NOT_FOUND: WireError = { code: -32601, message: 'Method not found' };
export const INTERNAL_ERROR: WireError = { code: -32603, message: 'Internal error' };

export function requestText({ method, params, overload }: RpcRequest, id?: number): string {
  return JSON.stringify({ jsonrpc: '2.0', id, method, params, overload });
}

export function resultText(id: Id | undefined, result: unknown): string | undefined {
  return id === undefined ? id : JSON.stringify({ jsonrpc: '2.0', id, result });
}

export function errorText(id: Id | undefined, error: WireError): string | undefined {
  return id === undefined ? id : JSON.stringify({ jsonrpc: '2.0', id, error });
}

/** `JSON.parse` rounds a larger number, so its answer would go to no call, or to another. */
export function isId(id: unknown): id is Id {
  return typeof id === 'number'
    ? Math.abs(id) <= Number.MAX_SAFE_INTEGER
    : id === null || typeof id === 'string';
}

/** The first id in a text that is not parsed. */
export function idIn(text: string): Id {
  return JSON.parse(/"id"\s*:\s*(-?[1-9]\d{0,15}|0|"[\w .:-]*")\s*[,}]/.exec(text)?.[1] ?? 'null') as Id;
}

import type { PluginOptions } from '../../expand/options.js';

export interface Request {
  readonly text: string;
  readonly file: string;
  readonly options: PluginOptions | undefined;
  /** In watch mode, the file to write when this expansion has gone stale. */
  readonly signal: string | undefined;
}

/** Neither member is there for a file without macros. */
export interface Reply {
  readonly code?: string | undefined;
  readonly error?: string;
}

/** JSON leaves U+2028 and U+2029 as they are, and a reader of lines would stop at them. */
export function asLine(message: Request | Reply): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`;
  return `${JSON.stringify(message).replace(/[\u2028\u2029]/g, escape)}\n`;
}

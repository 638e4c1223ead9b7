import path from 'node:path';
import { DyloError } from '../../runtime/dylo/error.js';

export interface Settings {
  readonly moduleFolder: string | undefined;
  readonly build: '0' | '1' | 'verbose';
  readonly isProduction: boolean;
}

/** Read at each attempt, so that a program can correct its environment and try again. */
export function readSettings(): Settings {
  const { DYLO_MOD_DIR, DYLO_BUILD, NODE_ENV } = process.env;
  if (DYLO_MOD_DIR && !path.isAbsolute(DYLO_MOD_DIR)) {
    throw new DyloError(
      'InvalidSetting',
      `DYLO_MOD_DIR must be an absolute path, but is "${DYLO_MOD_DIR}". Did you mean ${path.resolve(DYLO_MOD_DIR)}?`,
    );
  }
  const isProduction = NODE_ENV === 'production';
  const build = DYLO_BUILD || (isProduction ? '0' : '1');
  if (build !== '0' && build !== '1' && build !== 'verbose') {
    throw new DyloError('InvalidSetting', `DYLO_BUILD must be 0, 1 or verbose, but is "${build}".`);
  }
  return { moduleFolder: DYLO_MOD_DIR || undefined, build, isProduction };
}

export type Log = (message: string) => void;

/** Logs under `DYLO_DEBUG`, with the time since this call. */
export function startLog(name: string): Log {
  const { DYLO_DEBUG } = process.env;
  if (!DYLO_DEBUG || DYLO_DEBUG === '0') return () => {};
  const start = performance.now();
  return (message) =>
    void process.stderr.write(`dylo ${name} +${(performance.now() - start).toFixed(1)} ms: ${message}\n`);
}

import { Problem } from '../../model/problem.js';
import type { ModuleState } from '../build/state.js';
import { compileCode, type ModuleInterface, readModuleInterface } from '../extract/index.js';
import { fingerprintOf } from '../fingerprint.js';

const STRING_OR_FILLER = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`)|\/\*[^]*?\*\/|\/\/.*|\s+/g;

export function interfaceOf({ directory, source, manifest }: ModuleState): ModuleInterface {
  if (source) return readModuleInterface(directory, source);
  throw new Problem(
    `Its source entry, ${manifest.dylo?.entry ?? manifest.source ?? 'src/index.ts'}, does not exist.`,
    'Create it, or name another in package.json: "dylo": { "entry": "lib/main.ts" }.',
  );
}

/** Changes with the types and the copied code, but not with comments, layout or the bodies of methods. */
export function fingerprintOfInterface({ declarations, code }: ModuleInterface): string {
  const types = declarations.module.replace(STRING_OR_FILLER, '$1');
  return fingerprintOf(types + compileCode(code.text, 'module'));
}

/** The fingerprint of the sources as they are now. Returns nothing where the checker is not installed. */
export function currentFingerprint(state: ModuleState): string | undefined {
  try {
    compileCode('', 'module');
  } catch {
    return undefined;
  }
  return fingerprintOfInterface(interfaceOf(state));
}

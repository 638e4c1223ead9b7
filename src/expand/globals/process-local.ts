import type * as t from '@babel/types';
import { Problem } from '../../model/problem.js';
import { shortHash } from '../../files/hash.js';
import { textUnlessOfKind } from '../../read/index.js';
import type { ProcessSite } from '../../runtime/globals/format.js';
import type { Macro, MacroUse } from '../use.js';
import { type Declaration, emitDeclaration, keyOf, siteOf } from './declaration.js';
import { evidentType } from './evident-type.js';

/** Shared memory holds no text, so keys and exporters are known there by number. Zero means none. */
function numbersFor({ file }: MacroUse, key: string): { hash: string; exporter: number | undefined } {
  const { name, version } = file.package;
  const exporter = (parseInt(shortHash(version).slice(0, 8), 16) % 0x7fff) + 1;
  return {
    hash: `0x1${shortHash(`${name} ${key}`).slice(0, 15)}`,
    exporter: file.options.globals === 'export' ? exporter : undefined,
  };
}

/** What `init` is, if threads cannot share it. The checker starts only where syntax does not tell. */
function unsharableType(use: MacroUse, init: t.Node): string | undefined {
  const evident = evidentType(init, use.reference.scope);
  if (evident) return ['a number', 'a bigint', 'a boolean'].includes(evident) ? undefined : evident;
  if (!/\.(tsx|[cm]?ts)$/.test(use.file.path)) return undefined;
  try {
    const text = use.readTypes((call) =>
      textUnlessOfKind(call.argumentType(0), ['number', 'bigint', 'boolean']),
    );
    return text && `of type \`${text}\``;
  } catch (error) {
    // The output does not depend on the type, so one that cannot be read is left to the runtime's check.
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/**
 *     const requests = process_local(0)
 *
 * becomes
 *
 *     const requests = _processLocal({ package: 'server', …, key: 'requests', hash: '0x1c4…' }, 0)
 */
export const process_local: Macro<Declaration<ProcessSite>> = {
  read(use) {
    const example = 'const requests = process_local(0)';
    const [init, options] = use.expectCall({ example, typeArguments: [0, 0], arguments: [1, 2] });
    const type = unsharableType(use, init!);
    if (type) {
      use.fail(
        `The initial value is ${type}, but threads can share only a number, a bigint or a boolean.`,
        'For any other value, use thread_local(() => value), which keeps one for each thread.',
        init,
      );
    }
    const key = keyOf(use, options);
    return { site: { ...siteOf(use, key), ...numbersFor(use, key) }, value: init! };
  },

  emit: (declaration, use) => emitDeclaration('processLocal', declaration, use),
};

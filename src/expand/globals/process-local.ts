import * as t from '@babel/types';
import { shortHash } from '../../project/hash.js';
import type { MacroUse } from '../core/use.js';
import { evidentType } from './evident-type.js';
import { keyOf } from './key.js';
import { siteNode } from './site.js';

/** Shared memory holds no text, so keys and exporters are known there by number. Zero means none. */
function numbersFor({ unit }: MacroUse, key: string): { hash: string; exporter: number | undefined } {
  const { name, version } = unit.package;
  const exporter = (parseInt(shortHash(version).slice(0, 8), 16) % 0x7fff) + 1;
  return {
    hash: `0x1${shortHash(`${name} ${key}`).slice(0, 15)}`,
    exporter: unit.options.globals === 'export' ? exporter : undefined,
  };
}

/**
 *     const requests = process_local(0)
 *
 * becomes
 *
 *     const requests = _processLocal({ package: 'server', …, key: 'requests', hash: '0x1c4…' }, 0)
 */
export function process_local(use: MacroUse): void {
  const example = 'const requests = process_local(0)';
  const [init, options] = use.expectCall({ example, typeArguments: [0, 0], arguments: [1, 2] });
  const type = evidentType(init!, use.reference.scope);
  if (type && !['a number', 'a bigint', 'a boolean'].includes(type)) {
    use.fail(
      `The initial value is ${type}, but threads can share only a number, a bigint or a boolean.`,
      'For any other value, use thread_local(() => value), which keeps one for each thread.',
      init,
    );
  }
  const key = keyOf(use, options);
  const site = siteNode(use, key, numbersFor(use, key));
  use.replace(t.callExpression(use.host.helper('processLocalV1'), [site, init!]));
}

import * as t from '@babel/types';
import { unwrap } from '../literals.js';
import type { Macro, MacroUse } from '../use.js';
import { type Declaration, emitDeclaration, siteOf } from './declaration.js';
import { evidentType } from './evident-type.js';

const EXAMPLE = 'compatibility_check({ protocol: 2, timers: TIMERS_ENABLED })';

function checkPairs(use: MacroUse, pairs: t.Node): void {
  const { scope } = use.reference;
  const whole = evidentType(pairs, scope) ?? 'an object';
  if (whole !== 'an object')
    use.fail(`The pairs are ${whole}, not an object.`, `Write it like this: ${EXAMPLE}`, pairs);
  const object = unwrap(pairs);
  for (const entry of t.isObjectExpression(object) ? object.properties : []) {
    const type = t.isObjectProperty(entry)
      ? evidentType(entry.value, scope)
      : t.isObjectMethod(entry, { kind: 'method' }) && 'a function';
    if (type && !['a string', 'a number', 'a boolean', 'undefined'].includes(type)) {
      use.fail(
        `This value is ${type}, which copies cannot compare.`,
        'Use a string, a number or a boolean, or undefined for a key that is absent.',
        entry,
      );
    }
  }
}

/**
 *     compatibility_check({ protocol: 2 })
 *
 * becomes
 *
 *     _compatibilityCheck({ package: 'tracing', version: '1.0.0', file: 'src/state', … }, { protocol: 2 })
 */
export const compatibility_check: Macro<Declaration> = {
  read(use) {
    const [pairs] = use.expectCall({ example: EXAMPLE, typeArguments: [0, 0], arguments: [1, 1] });
    checkPairs(use, pairs!);
    return { site: siteOf(use, ''), value: pairs! };
  },

  emit: (declaration, use) => emitDeclaration('compatibilityCheck', declaration, use),
};

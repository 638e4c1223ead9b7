import { emitRequiredMembers } from '../../emit/required-members.js';
import { pureCall } from '../../emit/syntax.js';
import { readInterface } from '../../read/service/members.js';
import { summarize } from '../../read/summary.js';
import type { MacroUse } from '../use.js';

/**
 *     clone_dyn<Drawable>()
 *
 * becomes
 *
 *     _cloner('`Drawable`', { methods: ['draw'], properties: [] })
 */
export function expandCloner(use: MacroUse): void {
  const example = 'clone_dyn<Drawable>(), or @clone_dyn on a class';
  const [options] = use.expectCall({ example, typeArguments: [1, 1], arguments: [0, 1] });
  use.options(options, {});
  const { subject, members } = use.readTypes(({ typeArguments }) => {
    const type = typeArguments[0]!;
    // A union has no one list of members, and `clone` keeps an array an array.
    const members = summarize(type).kind === 'object' ? readInterface(type).members : undefined;
    return { subject: type.subject, members };
  });
  use.replace(
    pureCall(use.prelude.helper('clonerV1'), subject, members && emitRequiredMembers(use, members)),
  );
}

import { readInterface } from '../../checker/members.js';
import { summarize } from '../../checker/summary.js';
import { pureCall } from '../core/literals.js';
import { emitRequiredMembers } from '../core/required-members.js';
import type { MacroUse } from '../core/use.js';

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
  use.replace(pureCall(use.host.helper('clonerV1'), subject, members && emitRequiredMembers(use, members)));
}

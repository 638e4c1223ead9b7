import { emitRequiredMembers } from '../../emit/members.js';
import { pureCall } from '../../emit/syntax.js';
import { type RequiredMembers, requiredMembersOf } from '../../model/service.js';
import { readService, summarize } from '../../read/index.js';
import type { Macro, MacroUse } from '../use.js';
import { type ClassModel, emitClass, readClass } from './class.js';

interface Cloner {
  readonly subject: string;
  readonly required: RequiredMembers | undefined;
}

function readCloner(use: MacroUse): Cloner {
  const example = 'clone_dyn<Drawable>(), or @clone_dyn on a class';
  const [options] = use.expectCall({ example, typeArguments: [1, 1], arguments: [0, 1] });
  use.options(options, {});
  return use.readTypes(({ typeArguments }) => {
    const type = typeArguments[0]!;
    // A union has no one list of members, and `clone` keeps an array an array.
    const service = summarize(type).kind === 'object' ? readService(type, ({ head }) => head) : undefined;
    return { subject: type.subject, required: service && requiredMembersOf(service.members) };
  });
}

/**
 *     clone_dyn<Drawable>()
 *
 * becomes
 *
 *     _cloner('`Drawable`', { methods: ['draw'], properties: [] })
 */
function emitCloner({ subject, required }: Cloner, use: MacroUse): void {
  const { prelude } = use;
  use.replace(
    pureCall(prelude.helper('clonerV1'), subject, required && emitRequiredMembers(prelude, required)),
  );
}

/** As a call it makes a cloner, and as a decorator it rewrites a class. */
export const clone_dyn: Macro<Cloner | ClassModel> = {
  read: (use) => (use.decorator ? readClass(use, use.decorator.parentPath) : readCloner(use)),
  emit: (model, use) => ('cls' in model ? emitClass(model, use) : emitCloner(model, use)),
};

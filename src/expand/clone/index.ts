import { CodecScope } from '../../emit/codec/scope.js';
import { emitRequiredMembers } from '../../emit/members.js';
import { pureCall } from '../../emit/syntax.js';
import { type RequiredMembers, requiredMembersOf } from '../../model/service.js';
import type { Shape } from '../../model/shape.js';
import {
  type CheckedType,
  isObjectType,
  readCopyShape,
  readService,
  refuseUnseenSharedMarks,
} from '../../read/index.js';
import type { Macro, MacroUse } from '../use.js';
import { Captures } from './captures.js';
import { type ClassModel, emitClass, readClass } from './class.js';
import { CopyWriter } from './declared.js';

interface Cloner {
  readonly subject: string;
  readonly required?: RequiredMembers;
  /** Present with `{ declared: true }`. */
  readonly shape?: Shape;
}

function readCloner(use: MacroUse): Cloner {
  const example = 'clone_dyn<Drawable>(), or @clone_dyn on a class';
  const [options] = use.expectCall({ example, typeArguments: [1, 1], arguments: [0, 1] });
  const { declared = false } = use.options(options, { declared: 'boolean' });
  const read = (type: CheckedType): Cloner => {
    const { subject } = type;
    if (declared) return { subject, shape: readCopyShape(type) };
    refuseUnseenSharedMarks(type);
    // A union has no one list of members, and `clone` keeps an array an array.
    if (!isObjectType(type)) return { subject };
    return { subject, required: requiredMembersOf(readService(type, ({ head }) => head).members) };
  };
  return use.readTypes(({ typeArguments }) => read(typeArguments[0]!), { allowsOpenTypes: !declared });
}

/**
 *     clone_dyn<Drawable>()
 *
 * becomes
 *
 *     _cloner('`Drawable`', { methods: ['draw'], properties: [] })
 */
function emitCloner({ subject, required, shape }: Cloner, use: MacroUse): void {
  const { prelude } = use;
  // What this file copies may hold its closures, so they are labelled as they are beside a marked class.
  Captures.of(prelude);
  if (shape) {
    const scope = CodecScope.of(prelude);
    const copy = new CopyWriter(scope).functionFor(shape);
    return use.replace(pureCall(prelude.helper('declaredCloner'), subject, scope.finish(copy)));
  }
  use.replace(
    pureCall(prelude.helper('cloner'), subject, required && emitRequiredMembers(prelude, required)),
  );
}

/** As a call it makes a cloner, and as a decorator it rewrites a class. */
export const clone_dyn: Macro<Cloner | ClassModel> = {
  read: (use) => (use.decorator ? readClass(use, use.decorator.parentPath) : readCloner(use)),
  emit: (model, use) => ('cls' in model ? emitClass(model, use) : emitCloner(model, use)),
};

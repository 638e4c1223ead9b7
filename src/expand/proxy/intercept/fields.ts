// Wraps the functions that each instance holds itself, wherever the class gives it one.
import * as t from '@babel/types';
import { access, classMembers, expression, identifier, statement } from '../../../emit/syntax.js';
import { constructorOf, parameterPropertiesOf } from '../../clone/members.js';
import { keyOfMember, uniquePrivateName } from '../../decorators.js';
import { staticKey } from '../../literals.js';
import type { MacroUse } from '../../use.js';
import type { Interception } from './read.js';

/** A copy gets the arrow functions of its own fields anew, wrappers and all. Any other wrapper would be the original's. */
export function requireCopyable(use: MacroUse, { path, others, fields, writes }: Interception): void {
  const { text, macroNames } = use.file;
  const cls = path.node;
  if (!macroNames.has('clone_dyn') || !/@\s*clone_dyn\b/.test(text.slice(cls.start!, cls.body.start!)))
    return;
  const isBound = ({ start, end }: t.Node): boolean =>
    /\.bind\(this\)/.test(text.slice(start ?? 0, end ?? 0));
  const bound = [...fields, ...writes.map(({ whole }) => whole)].find(isBound);
  const declared = cls.body.body.filter((node) => t.isClassProperty(node)).filter((node) => !node.declare);
  const given = [...cls.body.body.flatMap(parameterPropertiesOf), ...declared.map(staticKey)];
  const name = others.find(({ head }) => head.form === 'function' && !given.includes(head.name))?.head.name;
  if (!bound && name === undefined) return;
  use.fail(
    `${bound ? 'This field' : `The inherited field \`${name}\``} would be wrapped for one instance, so a copy by @clone_dyn would act on its original.`,
    'Make it a method, or an arrow-function field of this class, or mark it /** @skip */.',
    t.isClassProperty(bound) ? bound.key : bound,
  );
}

function callsSuper(node: t.Node): boolean {
  let isFound = false;
  t.traverseFast(node, (inner) => void (isFound ||= t.isCallExpression(inner) && t.isSuper(inner.callee)));
  return isFound;
}

/** Gives the runtime's site, which the decorators of a class share, unless its instances can hold no function. */
export function wrapFields(use: MacroUse, model: Interception): t.Expression | undefined {
  const { prelude } = use;
  const { path, aim, others, fields, writes, mayHold } = model;
  const cls = path.node;
  const parameters = cls.body.body.flatMap(parameterPropertiesOf).filter(mayHold);
  if (fields.length + writes.length + others.length + parameters.length === 0) return undefined;
  const site = prelude.shared(cls, () => prelude.variable('site'));
  const keys = fields.map((field) => keyOfMember(use, field));
  const view = (): t.Expression => expression`${prelude.helper('intercepting')}(this, ${site})`;
  const wrapHeld = (): t.Expression => expression`${prelude.helper('interceptHeld')}(this, ${site})`;
  const wrapHeldAt = (at: number): unknown =>
    cls.body.body.splice(
      at,
      0,
      ...classMembers`#${uniquePrivateName(use, path, 'held').id} = ${wrapHeld()};`,
    );

  // This waits for the other macros, which must see the class as written.
  prelude.hoistLast(() => {
    fields.forEach((field, at) => {
      field.value &&= expression`${prelude.helper('interceptField')}(this, ${site}, ${keys[at]}, ${field.value})`;
    });
    for (const { node } of writes) {
      if (t.isMemberExpression(node)) node.object = view();
      else if (t.isMemberExpression(node.callee)) {
        node.callee = prelude.helper('assignIntercepted');
        node.arguments.splice(1, 0, t.cloneNode(site));
      }
    }
    // A base's functions are wrapped before any field can take them.
    if (others.length > 0) wrapHeldAt(0);
    // The variable that has a computed key may belong to a later evaluation of the class.
    if (fields.some((field) => staticKey(field) === undefined)) wrapHeldAt(cls.body.body.length);
    const body = aim?.static ? undefined : constructorOf(path)?.node.body.body;
    // The parameter gets the wrapper too, so that a listener which is added by one name can be removed by the other.
    const given = parameters.flatMap((name) => [
      statement`${access(view(), name)} = ${access(expression`this`, name)};`,
      statement`${identifier(name)} = ${access(expression`this`, name)};`,
    ]);
    body?.splice(body.findLastIndex(callsSuper) + 1, 0, ...given);
    // The constructor may have handed `this` to other code.
    body?.push(statement`${wrapHeld()};`);
    return [];
  });
  return expression`${site} || (${site} = {})`;
}

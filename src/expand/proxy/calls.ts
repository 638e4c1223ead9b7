// The code by which a proxy reaches its target.
import type * as t from '@babel/types';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { access, expression, toNode } from '../../emit/syntax.js';
import type { Operation } from './read.js';

const HINTS = [
  'target',
  'args',
  'chain',
  'key',
  'own',
  'operation',
  'stored',
  'isSet',
  'result',
  'nothing',
] as const;

export type Locals = Readonly<Record<(typeof HINTS)[number], t.Identifier>>;

/** The variables of generated methods. Nothing in the user's file has their names. */
export function localsOf(prelude: Prelude): Locals {
  return prelude.shared(
    localsOf,
    () => Object.fromEntries(HINTS.map((hint) => [hint, prelude.uniqueName(hint)])) as Locals,
  );
}

function usualArguments(prelude: Prelude, { signatures }: Operation): t.Expression[] {
  return signatures[0]!.parameters.map((_, index) => access(localsOf(prelude).args, toNode(index)));
}

/** A method is called directly with its usual number of arguments, which is faster than a spread. */
function targetCall(prelude: Prelude, operation: Operation, key = keyNode(prelude, operation)): t.Expression {
  const { target, args } = localsOf(prelude);
  const { kind, signatures } = operation;
  const slot = access(target, key);
  if (kind === 'get') return slot;
  if (kind === 'set') return expression`void (${slot} = ${args}[0])`;
  if (signatures.length !== 1) return expression`${slot}(...${args})`;
  const usual = usualArguments(prelude, operation);
  return expression`${args}.length === ${usual.length} ? ${slot}(${usual}) : ${slot}(...${args})`;
}

/**
 * `proceed()` inside a method. The engine inlines only so much code, so what is rare goes the runtime's way: a missing
 * target or method, and a number of arguments that the type does not allow.
 */
export function wovenCall(prelude: Prelude, member: Operation, key: t.Expression): t.Expression {
  const { target, args, chain, own, operation } = localsOf(prelude);
  const slot = access(target, key);
  const usual = usualArguments(prelude, member);
  const countVaries = member.signatures[0]!.parameters.some(({ optional, rest }) => optional || rest);
  const exists = expression`${target} != null && typeof ${slot} === 'function'`;
  const [isUsual, call] = countVaries
    ? [exists, targetCall(prelude, member, key)]
    : [expression`${args}.length === ${usual.length} && ${exists}`, expression`${slot}(${usual})`];
  return expression`${isUsual} ? ${own}(${chain}, ${call}) : ${prelude.helper('callTarget')}(${chain}, ${operation}, ${args})`;
}

export function forwarder(prelude: Prelude, operation: Operation): t.Expression {
  const { target, args } = localsOf(prelude);
  return expression`(${target}, ${args}) => ${targetCall(prelude, operation)}`;
}

/** The method of a proxy that `only` has left no interceptor for it. */
export function directMethod(prelude: Prelude, operation: Operation): t.Expression | undefined {
  const { target, args, own } = localsOf(prelude);
  const call = expression`${access(target, keyNode(prelude, operation))}(...${args})`;
  if (operation.selfResult === 'never') return expression`(${target}) => (...${args}) => ${call}`;
  return operation.selfResult === 'returned'
    ? expression`(${target}, ${own}) => (...${args}) => ${own}(${call})`
    : undefined;
}

// The members with tags of the user's own that `@intercept` on a class does not reach.
import * as t from '@babel/types';
import { isInstalled } from '../../../files/paths.js';
import type { Attributes } from '../../../model/attributes.js';
import { isSkipped } from '../../../model/service.js';
import { isOwnTag } from '../../../model/tags.js';
import { type CheckedMember, type DeclaredClass, isUndescribed } from '../../../read/index.js';
import type { MacroUse } from '../../use.js';
import type { Tags } from '../table.js';

export type LeftOut = readonly [name: string, tags: Tags];

function leftOutOf(name: string, member: { attributes: Attributes }): LeftOut[] {
  const tags = new Map([...member.attributes.tags].filter((tag) => isOwnTag(...tag)));
  return tags.size > 0 && !isSkipped(member) ? [[name, tags]] : [];
}

/** Whether it is a public member of the instances. */
export function isPublicMember(node: Extract<t.ClassBody['body'][number], { key: unknown }>): boolean {
  return (
    !t.isPrivateName(node.key) &&
    !node.static &&
    ((node as t.ClassMethod).accessibility ?? 'public') === 'public'
  );
}

/** These are accessors, data, statics and what is not public. One with a decorator of its own is left to that. */
export function readLeftOut(
  use: MacroUse,
  cls: DeclaredClass,
  { body: { body } }: t.Class,
  membersOfType: readonly CheckedMember[],
): LeftOut[] {
  const { text } = use.file;
  const sourceOf = ({ start, end }: t.Node): string => text.slice(start!, end!);
  const members = body.flatMap((node) => {
    if (!('key' in node) || typeof node.end !== 'number') return [];
    const head = text.slice(node.leadingComments?.[0]?.start ?? node.start!, node.key.start!);
    return { node, name: sourceOf(node.key), head };
  });
  const decorator = `@${sourceOf(use.reference.node)}(`;
  const decorated = new Set(members.filter(({ head }) => head.includes(decorator)).map(({ name }) => name));
  const hidden = members
    .filter(({ name, head, node }) => !isPublicMember(node) && head.includes('@') && name !== 'constructor')
    .flatMap(({ name, node }) => leftOutOf(name, cls.memberBefore(text.length - node.end!)));
  const accessors = new Set(
    members
      .filter(({ node }) => t.isClassAccessorProperty(node) || (node as t.ClassMethod).kind === 'get')
      .map(({ name }) => name),
  );
  const data = membersOfType.flatMap((member) => {
    const { head } = member;
    const isData = accessors.has(head.name) || (head.form === 'property' && !isUndescribed(member));
    const isTheirs = !head.location || isInstalled(head.location.file);
    return isData && !isTheirs ? leftOutOf(head.name, head) : [];
  });
  return [...data, ...hidden].filter(([name]) => !decorated.has(name));
}

import { isObject } from '../objects.js';
import { type Backing, type Layout, layOut, type ProxyMemberSpec } from './layout.js';
import { noTarget } from './error.js';
import { define } from './member.js';

/** A property that `nested` proxies in turn. Nothing of it is made, and the target is not read, until it is used. */
export function proxyGroup(
  specsOf: () => readonly ProxyMemberSpec[],
  backing?: Backing,
): ProxyMemberSpec['group'] {
  return (owner, key, find) => {
    const path = Object.freeze([...owner.path, key]);
    class Group {}
    define(Group, 'name', { value: [owner.className, ...path].join('.') });
    let layout: Layout | undefined;
    const laidOut = (): Layout =>
      (layout ??= layOut(Group.prototype, { ...owner, path }, specsOf(), backing));
    const reads = new WeakMap<object, [held: unknown, proxy: object]>();
    return {
      members: () => laidOut().members(),
      descriptor: {
        get(): unknown {
          const chain = find(this);
          const held: unknown = chain?.target?.[key];
          if (!chain || (chain.target && !isObject(held))) return held;
          let read = reads.get(chain.proxy as object);
          // The second is a group's own proxy, assigned back.
          if (!read || (read[0] !== held && read[1] !== held)) {
            const groupLayout = laidOut();
            reads.set(chain.proxy as object, (read = [held, new Group()]));
            groupLayout.attach(read[1], held, chain.routes ?? { all: [chain.interceptor] });
          }
          return read[1];
        },
        set(value: unknown): void {
          (find(this)?.target ?? noTarget({ ...owner, key }))[key] = value;
        },
      },
    };
  };
}
